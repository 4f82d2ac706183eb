// A picture without coordinates, with the hints that make dot draw it well.
#ifndef JCFG_RENDER_PICTURE_HINTED_H
#define JCFG_RENDER_PICTURE_HINTED_H

#include "render/picture/canvas.h"

void hinted_draw(Canvas *canvas, const Picture *picture);

#endif
