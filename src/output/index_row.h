// One object of a folder's index.json. It is made in two parts, because a file's name is settled
// later than its contents.
#ifndef JCFG_OUTPUT_INDEX_ROW_H
#define JCFG_OUTPUT_INDEX_ROW_H

#include "analysis/subject.h"
#include "base/buffer.h"

// `on_page` says that the subject shares its file, and is found there by a fragment.
void index_row_begin(const Subject *subject, const Metrics *metrics, bool on_page, Buffer *out);
void index_row_end(Text file, Buffer *out);

#endif
