// A walk over a table of attributes (JVMS 4.7):
//
//     for (Attributes walk = attributes_begin(pool, &reader); attributes_next(&walk);)
//         if (attribute_is(&walk, TEXT("Code")))
#ifndef JCFG_CLASSFILE_ATTRIBUTES_H
#define JCFG_CLASSFILE_ATTRIBUTES_H

#include "classfile/pool.h"

typedef struct {
    const Pool *pool;
    Reader *reader;
    int left;
    Text name;
    Bytes body;
} Attributes;

static inline Attributes attributes_begin(const Pool *pool, Reader *reader)
{
    return (Attributes){.pool = pool, .reader = reader, .left = read_u2(reader)};
}

// False at the end of the table, or of the reader.
static inline bool attributes_next(Attributes *walk)
{
    if (walk->left-- == 0)
        return false;
    walk->name = pool_raw_text(walk->pool, read_u2(walk->reader));
    walk->body = read_bytes(walk->reader, read_u4(walk->reader));
    return !walk->reader->overrun;
}

static inline bool attribute_is(const Attributes *walk, Text name)
{
    return text_equal(walk->name, name);
}

static inline void attributes_skip(Reader *reader)
{
    for (int left = read_u2(reader); left > 0 && !reader->overrun; left--) {
        read_u2(reader);
        read_bytes(reader, read_u4(reader));
    }
}

#endif
