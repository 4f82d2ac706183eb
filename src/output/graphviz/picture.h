// Pictures in every format of Graphviz, drawn in this process and into memory.
// Graphviz is not thread-safe, and dot can stall or crash: the caller isolates what it must.
#ifndef JCFG_OUTPUT_GRAPHVIZ_PICTURE_H
#define JCFG_OUTPUT_GRAPHVIZ_PICTURE_H

#include "output/format.h"
#include "picture/picture.h"

// Fails if Graphviz has no such format. Open one per process, and fork before its first picture.
Opening renderer_open(const char *format, Renderer **renderer, Error *error);
void renderer_close(Renderer *renderer);

// Adds one picture to `out`, with the subjects stacked. The style's order of intervals exists in
// each of them. Format "dot" has no coordinates, so there the engine does not matter.
bool picture_write(Renderer *renderer, const Subject *subjects, int count, const Style *style,
                   LayoutEngine engine, Buffer *out, Error *error);
// The same for a picture that is composed already.
bool picture_render(Renderer *renderer, const Picture *picture, LayoutEngine engine, Buffer *out,
                    Error *error);

#endif
