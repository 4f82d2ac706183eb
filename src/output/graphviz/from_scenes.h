// A picture's scenes as a graph without coordinates, with the hints that make dot draw it well.
#ifndef JCFG_OUTPUT_GRAPHVIZ_FROM_SCENES_H
#define JCFG_OUTPUT_GRAPHVIZ_FROM_SCENES_H

#include "output/graphviz/dot_graph.h"

void dot_graph_from_scenes(DotGraph *dot, const Picture *picture);

#endif
