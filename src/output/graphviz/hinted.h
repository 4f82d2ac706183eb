// A picture without coordinates, with the hints that make dot draw it well.
#ifndef JCFG_OUTPUT_GRAPHVIZ_HINTED_H
#define JCFG_OUTPUT_GRAPHVIZ_HINTED_H

#include "output/graphviz/canvas.h"

void hinted_draw(Canvas *canvas, const Picture *picture);

#endif
