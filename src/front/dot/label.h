// The text that a DOT label shows, with newlines between its lines. Markup is dropped, never
// obeyed.
#ifndef JCFG_FRONT_DOT_LABEL_H
#define JCFG_FRONT_DOT_LABEL_H

#include "base/buffer.h"

typedef enum { LABEL_PLAIN, LABEL_RECORD, LABEL_HTML } LabelKind;

// What the escapes \G, \N, \T and \H stand for; \E is made of the last two.
typedef struct {
    Text graph;
    Text node;
    Text tail;
    Text head;
} LabelNames;

// Stops adding once `out` holds more than `most` bytes.
void label_add_text(Buffer *out, Text label, LabelKind kind, const LabelNames *names, size_t most);

#endif
