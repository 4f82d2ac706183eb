// Text that grows on the heap. A zeroed Buffer is empty; its owner calls buffer_free.
#ifndef JCFG_BASE_BUFFER_H
#define JCFG_BASE_BUFFER_H

#include <string.h>

#include "base/text.h"

typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} Buffer;

// Makes room for `size` more bytes and a NUL.
void buffer_reserve(Buffer *buffer, size_t size);

static inline void buffer_add_bytes(Buffer *buffer, const void *bytes, size_t size)
{
    if (size >= buffer->capacity - buffer->length)
        buffer_reserve(buffer, size);
    if (size > 0)
        memcpy(buffer->bytes + buffer->length, bytes, size);
    buffer->length += size;
}

static inline void buffer_add_char(Buffer *buffer, char c)
{
    buffer_add_bytes(buffer, &c, 1);
}

static inline void buffer_add(Buffer *buffer, const char *string)
{
    buffer_add_bytes(buffer, string, strlen(string));
}

static inline void buffer_add_text(Buffer *buffer, Text text)
{
    buffer_add_bytes(buffer, text.bytes, text.length);
}

void buffer_add_int(Buffer *buffer, int64_t value);
void buffer_add_repeated(Buffer *buffer, char c, int count);
void buffer_format(Buffer *buffer, const char *format, ...) CHECKED_FORMAT(2);

// The contents, valid until the next change.
Text buffer_text(const Buffer *buffer);
char *buffer_string(Buffer *buffer);

// Moves the contents into the arena, ended by a NUL, and leaves the buffer empty for reuse.
Text buffer_take(Buffer *buffer, Arena *arena);
// The same, and frees the buffer.
Text buffer_finish(Buffer *buffer, Arena *arena);

void buffer_free(Buffer *buffer);

#endif
