// The interactive page: one self-contained HTML file that shows what is embedded in it.
#ifndef JCFG_OUTPUT_PAGE_PAGE_H
#define JCFG_OUTPUT_PAGE_PAGE_H

#include "base/buffer.h"

// The URL fragment, without its #, that opens this method on its page.
void page_add_fragment(Buffer *out, Text class_name, Text name, Text descriptor);

#endif
