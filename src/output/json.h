// One subject as one line of JSON, as jcfg-json(5) describes it.
#ifndef JCFG_OUTPUT_JSON_H
#define JCFG_OUTPUT_JSON_H

#include "analysis/subject.h"
#include "base/buffer.h"

enum { MOST_JSON_BYTES = 128 << 20 };

// The rows that the subject's analysis must have.
AnalysisSet json_needs(const Style *style);

// Fails, adding nothing, if the blocks alone take more than MOST_JSON_BYTES.
bool json_write(const Subject *subject, const Style *style, Buffer *out, Error *error);

#endif
