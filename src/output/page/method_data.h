// All that the page knows about one subject, as one line of JSON: its facts, its source, and a
// drawing for each view, panel and setting of the switches. page/data.js describes the fields.
#ifndef JCFG_OUTPUT_PAGE_METHOD_DATA_H
#define JCFG_OUTPUT_PAGE_METHOD_DATA_H

#include "analysis/subject.h"
#include "base/buffer.h"

// A setting of the page's switches has one of these for each that is on.
enum { SWITCH_LOOPS = 1, SWITCH_CATCHES = 2, SWITCH_INTERVALS = 4, SWITCH_EXCEPTIONS = 8 };

unsigned switches_of_style(const Style *style);
const char *view_name(View view);

// The rows that a subject's analysis must have.
AnalysisSet method_data_needs(const Style *style);

// On failure `out` holds part of the line.
bool method_data_write(Arena *arena, const Subject *subject, const Style *style, Buffer *out,
                       Error *error);

#endif
