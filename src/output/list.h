// The table of --list, written row by row.
#ifndef JCFG_OUTPUT_LIST_H
#define JCFG_OUTPUT_LIST_H

#include "analysis/subject.h"
#include "base/buffer.h"

enum { LIST_NUMBER_COLUMNS = 6 };

typedef struct {
    Text method;
    Metrics metrics;
} ListRow;

// Zeroed, it is ready. The first rows are held back, so that the first column can fit them.
typedef struct {
    Arena arena;
    LIST_OF(ListRow) held;
    int method_width; // 0 until the heading is out
    int64_t methods;
    int64_t reducible;
    int64_t totals[LIST_NUMBER_COLUMNS];
} MethodList;

// `method` has been made visible (see base/escape.h).
void list_add(MethodList *list, Text method, const Metrics *metrics, Buffer *out);

// Adds the totals, unless there was no row, and frees the list.
void list_finish(MethodList *list, Buffer *out);

#endif
