// A picture with every coordinate given, for Graphviz's engine nop2.
#ifndef JCFG_RENDER_PICTURE_PLACED_H
#define JCFG_RENDER_PICTURE_PLACED_H

#include "render/picture/sheet.h"

// `dash_period` is the length of a dash and its gap in the format at hand.
void placed_draw(Canvas *canvas, const Picture *picture, const Sheet *sheet, double dash_period);

#endif
