// A graph of libcgraph under construction, and what a scene's parts become in it, whoever places
// them.
#ifndef JCFG_OUTPUT_GRAPHVIZ_CANVAS_H
#define JCFG_OUTPUT_GRAPHVIZ_CANVAS_H

#include <cgraph.h>

#include "output/graphviz/labels.h"

// clang-format off
#define ATTRIBUTES(X) \
    X(arrowsize) X(bb) X(class) X(color) X(fillcolor) X(fixedsize) X(fontcolor) X(fontname) \
    X(fontsize) X(height) X(id) X(label) X(labeljust) X(labelloc) X(lp) X(margin) X(mclimit) \
    X(nodesep) X(notranslate) X(nslimit) X(nslimit1) X(outputorder) X(pad) X(penwidth) \
    X(peripheries) X(pos) X(ranksep) X(remincross) X(searchsize) X(shape) X(style) X(tailport) \
    X(weight) X(width)
// clang-format on

#define AS_ENUM(name) ATTR_##name,
typedef enum { ATTRIBUTES(AS_ENUM) ATTRIBUTE_COUNT } Attribute;
#undef AS_ENUM

enum { INCH = 72, PICTURE_PADDING = 9 };

// The subjects of one picture.
typedef struct {
    const Scene *scenes;
    int count;
    Legend legend;
} Picture;

typedef struct {
    Arena *arena;
    Agraph_t *graph;
    Buffer value; // of the next attribute; empty between uses
    Fit fit;
    const char *code_font;
    Agsym_t *symbols[AGINEDGE + 1][ATTRIBUTE_COUNT]; // by kind of object
} Canvas;

void canvas_open(Canvas *canvas, Arena *arena, const Picture *picture, Fit fit,
                 const char *code_font);
void canvas_close(Canvas *canvas);

// `object` is a graph, a node or an edge.
void canvas_set(Canvas *canvas, void *object, Attribute attribute, const char *value);
// These set the attribute to the canvas's `value`, and empty that.
void canvas_put(Canvas *canvas, void *object, Attribute attribute);
void canvas_put_html_label(Canvas *canvas, void *object);
// Adds to `value`, with at most three decimals.
void canvas_add_number(Canvas *canvas, double number);
void canvas_set_number(Canvas *canvas, void *object, Attribute attribute, double number);
void canvas_set_lines(Canvas *canvas, void *object, TextList lines);
void canvas_set_font(Canvas *canvas, void *object, Font font);

// Clusters, whose ids and classes are those of picture/look.h.
Agraph_t *canvas_add_cluster(Canvas *canvas, Agraph_t *parent, const Scene *scene, const char *kind,
                             Text name);
Agraph_t *canvas_add_panel(Canvas *canvas, const Scene *scene, const Diagram *diagram);
Agraph_t *canvas_add_frame(Canvas *canvas, Agraph_t *parent, const Scene *scene,
                           const Diagram *diagram, int frame);

Agnode_t *canvas_add_box(Canvas *canvas, Agraph_t *parent, const Box *box, Size size);
// `nodes` are those of the diagram's boxes.
Agedge_t *canvas_add_arrow(Canvas *canvas, Agraph_t *parent, Agnode_t *const *nodes,
                           const Arrow *arrow);

#endif
