// The interactive page: one self-contained HTML file that shows what is embedded in it.
#ifndef JCFG_OUTPUT_PAGE_PAGE_H
#define JCFG_OUTPUT_PAGE_PAGE_H

#include "output/graphviz/picture.h"

// The NEED_ flags that a subject's analysis must meet.
unsigned page_needs(const Style *style);

// Adds all that the page holds on one subject to `methods`, or nothing if it fails. `renderer`
// makes SVG. The views other than the subject's own are listed here, in `arena`.
bool page_add_method(Arena *arena, Renderer *renderer, const Subject *subject, const Style *style,
                     Buffer *methods, Error *error);

// `methods` is what page_add_method added, for one subject or more. `index_url` leads to the
// folder's index, and is empty for a page that stands alone.
void page_write(Text title, Text methods, Text index_url, const Style *style, Buffer *out);

// The URL fragment, without its #, that opens this method on its page.
void page_add_fragment(Buffer *out, Text class_name, Text name, Text descriptor);

#endif
