// SVG shrinks to a tenth under gzip, which every browser can undo.
#ifndef JCFG_OUTPUT_PAGE_PACKING_H
#define JCFG_OUTPUT_PAGE_PACKING_H

#include "base/buffer.h"

// Adds `content` as gzip in base64, where nothing means anything to HTML.
void buffer_add_packed(Buffer *out, Text content);

#endif
