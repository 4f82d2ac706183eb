// One subject as one line of JSON, as jcfg-json(5) describes it.
#ifndef JCFG_RENDER_JSON_H
#define JCFG_RENDER_JSON_H

#include "base/buffer.h"
#include "render/subject.h"

// The NEED_ flags that the subject's analysis must meet.
unsigned json_needs(const Style *style);

void json_write(const Subject *subject, const Style *style, Buffer *out);

#endif
