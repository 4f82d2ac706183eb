// A folder's index.html. It embeds the rows of index.json, since a page at file:// cannot load
// them. The page is written in pieces, so that the rows need never be in memory at once:
// the start, then the JSON array, which is packed a batch to a line, then the end.
//
// A row has `class`, `name`, `descriptor`, `source`, `file`, `signature` (as in add(int,String)),
// `blocks`, `edges`, `loops`, `depth`, `catches`, `complexity` and `reducible`. If the file is a
// page for a whole class, the row also has its `fragment`.
#ifndef JCFG_OUTPUT_PAGE_INDEX_PAGE_H
#define JCFG_OUTPUT_PAGE_INDEX_PAGE_H

#include "base/buffer.h"

void index_page_start(Text title, Buffer *out);
// `waiting` is the caller's, and holds the text that is not yet packed.
void index_page_add(Buffer *waiting, Text json, Buffer *out);
void index_page_end(Buffer *waiting, Buffer *out);

#endif
