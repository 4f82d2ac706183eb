// A picture with every coordinate given, for Graphviz's engine nop2.
#ifndef JCFG_OUTPUT_GRAPHVIZ_PLACED_H
#define JCFG_OUTPUT_GRAPHVIZ_PLACED_H

#include "output/graphviz/spline.h"
#include "picture/sheet.h"

// `dashes` is how the format at hand draws a dashed line.
void placed_draw(Canvas *canvas, const Picture *picture, const Sheet *sheet, Dashes dashes);

#endif
