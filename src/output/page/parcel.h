// All that the page knows about one subject, for page/parcel.js to read: pairs of a name and a
// text, all parted by NULs.
//
//   facts       the subject's JSON, without code or dataflow, and perhaps without its later orders
//   extras      JSON: what else the page says in words
//   bytecode    the picture in this view, as SVG; likewise statements, source and compact
//   derived     the derived sequence as SVG, unless the subject is a single block
//
// A picture has all the marks that the page's switches offer, and a style sheet takes them away.
#ifndef JCFG_OUTPUT_PAGE_PARCEL_H
#define JCFG_OUTPUT_PAGE_PARCEL_H

#include "output/graphviz/picture.h"

// The rows that a subject's analysis must have.
AnalysisSet parcel_needs(const Style *style);

// On failure `out` holds part of a parcel.
bool parcel_write(Arena *arena, Renderer *renderer, const Subject *subject, const Style *style,
                  Buffer *out, Error *error);

const char *parcel_view_name(View view);

#endif
