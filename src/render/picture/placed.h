// A picture with every coordinate given, for Graphviz's engine nop2.
#ifndef JCFG_RENDER_PICTURE_PLACED_H
#define JCFG_RENDER_PICTURE_PLACED_H

#include "render/picture/sheet.h"
#include "render/picture/spline.h"

// `dashes` is how the format at hand draws a dashed line.
void placed_draw(Canvas *canvas, const Picture *picture, const Sheet *sheet, Dashes dashes);

#endif
