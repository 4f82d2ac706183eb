// The calls into libgvc, and what differs between its versions and formats.
#ifndef JCFG_OUTPUT_GRAPHVIZ_GRAPHVIZ_H
#define JCFG_OUTPUT_GRAPHVIZ_GRAPHVIZ_H

#include <cgraph.h>

#include "output/format.h"
#include "output/graphviz/svg.h"

typedef enum {
    MEDIUM_SOURCE, // DOT without coordinates
    MEDIUM_TEXT,   // SVG and its like, which name fonts and need none
    MEDIUM_PAGE,   // PDF and PostScript
    MEDIUM_BITMAP,
} Medium;

typedef struct {
    struct GVC_s *context; // NULL for MEDIUM_SOURCE
    char format[64];
    Medium medium;
    const char *code_font; // what to call FACE_CODE
    bool paints_cards;     // the format is svg, and a drawing can go to the plugin of svg.h
} Graphviz;

// Each is 0 to leave the format's own.
typedef struct {
    int dpi;
    int longest_side; // in points; a larger picture is scaled down
} Scale;

// Whether the format is drawn by libraries for fonts and images, some of which start threads.
bool graphviz_may_start_threads(const char *format);

// Loads only the plugins that the format needs, and leaves the process fit to fork. Fails if the
// format cannot be written to memory.
Opening graphviz_open(Graphviz *graphviz, const char *format, Error *error);
void graphviz_close(Graphviz *graphviz);

// After either outcome, graphviz_forget frees the layout, and leaves the graph fit only to be
// closed.
bool graphviz_lay_out(Graphviz *graphviz, Agraph_t *graph, const char *engine, Error *error);
Size graphviz_size(Agraph_t *graph);
void graphviz_forget(Graphviz *graphviz, Agraph_t *graph);

// `cards` is NULL unless the graph leaves its cards to be painted.
bool graphviz_render(Graphviz *graphviz, Agraph_t *graph, const PaintedCards *cards, Scale scale,
                     Buffer *out, Error *error);

#endif
