// A graph of libcgraph under construction, and what a scene's parts become in it, whoever places
// them.
#ifndef JCFG_OUTPUT_GRAPHVIZ_DOT_GRAPH_H
#define JCFG_OUTPUT_GRAPHVIZ_DOT_GRAPH_H

#include <cgraph.h>

#include "output/graphviz/labels.h"
#include "picture/picture.h"

// clang-format off
#define ATTRIBUTES(X) \
    X(arrowsize) X(bb) X(class) X(color) X(fillcolor) X(fixedsize) X(fontcolor) X(fontname) \
    X(fontsize) X(height) X(id) X(label) X(labeljust) X(labelloc) X(lp) X(margin) X(mclimit) \
    X(nodesep) X(notranslate) X(nslimit) X(nslimit1) X(outputorder) X(pad) X(penwidth) \
    X(peripheries) X(pos) X(ranksep) X(remincross) X(searchsize) X(shape) X(style) X(taillabel) \
    X(tailport) X(weight) X(width)
// clang-format on

#define AS_ENUM(name) ATTR_##name,
typedef enum { ATTRIBUTES(AS_ENUM) ATTRIBUTE_COUNT } Attribute;
#undef AS_ENUM

enum { INCH = 72, PICTURE_PADDING = 9 };

typedef struct {
    Arena *arena;
    Agraph_t *graph;
    Buffer value; // of the next attribute; empty between uses
    Fit fit;
    const char *code_font;
    Agsym_t *symbols[AGINEDGE + 1][ATTRIBUTE_COUNT]; // by kind of object
} DotGraph;

void dot_graph_open(DotGraph *dot, Arena *arena, const Picture *picture, Fit fit,
                    const char *code_font);
void dot_graph_close(DotGraph *dot);

// `object` is a graph, a node or an edge.
void dot_set(DotGraph *dot, void *object, Attribute attribute, const char *value);
// These set the attribute to the graph's `value`, and empty that.
void dot_put(DotGraph *dot, void *object, Attribute attribute);
void dot_put_html_label(DotGraph *dot, void *object);
// Adds to `value`, with at most three decimals.
void dot_add_number(DotGraph *dot, double number);
void dot_set_number(DotGraph *dot, void *object, Attribute attribute, double number);
void dot_set_lines(DotGraph *dot, void *object, TextList lines);
void dot_set_font(DotGraph *dot, void *object, Font font);

// Clusters, whose ids and classes are those of picture/look.h.
Agraph_t *dot_add_cluster(DotGraph *dot, Agraph_t *parent, const Scene *scene, const char *kind,
                          Text name);
Agraph_t *dot_add_panel(DotGraph *dot, const Scene *scene, const Diagram *diagram);
Agraph_t *dot_add_frame(DotGraph *dot, Agraph_t *parent, const Scene *scene, const Diagram *diagram,
                        int frame);

Agnode_t *dot_add_box(DotGraph *dot, Agraph_t *parent, const Box *box, Size size);
// `nodes` are those of the diagram's boxes. The arrow's text goes into the attribute `label`.
Agedge_t *dot_add_arrow(DotGraph *dot, Agraph_t *parent, Agnode_t *const *nodes, const Arrow *arrow,
                        Attribute label);

#endif
