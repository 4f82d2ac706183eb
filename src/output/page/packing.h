// A page's contents shrink to a fraction under gzip, which every browser can undo. common/unpack.js
// is the other half of this file.
#ifndef JCFG_OUTPUT_PAGE_PACKING_H
#define JCFG_OUTPUT_PAGE_PACKING_H

#include "base/buffer.h"

typedef enum { PACK_QUICKLY = 6, PACK_TIGHTLY = 10 } PackingLevel; // libdeflate's levels

// Adds `content` as gzip in base 85, where nothing means anything to a script element.
void buffer_add_packed(Buffer *out, Text content, PackingLevel level);

#endif
