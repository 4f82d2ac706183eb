// A drawing as a graph with every coordinate given, for Graphviz's engine nop2, which moves
// nothing.
#ifndef JCFG_OUTPUT_GRAPHVIZ_FROM_DRAWING_H
#define JCFG_OUTPUT_GRAPHVIZ_FROM_DRAWING_H

#include "output/graphviz/dot_graph.h"
#include "output/graphviz/spline.h"
#include "output/graphviz/svg.h"
#include "picture/drawing.h"

// `dashes` is how the format at hand draws a dashed line. Returns the cards that FIT_NONE leaves
// to be painted.
PaintedCards dot_graph_from_drawing(DotGraph *dot, const Drawing *drawing, Dashes dashes);

#endif
