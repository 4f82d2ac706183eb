#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"

void buffer_reserve(Buffer *buffer, size_t size)
{
    if (size < buffer->capacity - buffer->length)
        return;
    if (size > SIZE_MAX / 2 - buffer->length)
        memory_exhausted();
    size_t needed = buffer->length + size + 1;
    size_t grown = buffer->capacity + buffer->capacity / 2 + 256;
    buffer->capacity = needed > grown ? needed : grown;
    buffer->bytes = memory_resize(buffer->bytes, buffer->capacity, 1);
}

// Numbers are much of what jcfg writes, and printf is several times slower than this.
void buffer_add_int(Buffer *buffer, int64_t value)
{
    // Most numbers in the JSON are ids of a few blocks.
    if (value >= 0 && value < 10) {
        buffer_add_char(buffer, (char)('0' + value));
        return;
    }
    char digits[20];
    size_t start = sizeof digits;
    uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do {
        digits[--start] = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude > 0);
    if (value < 0)
        buffer_add_char(buffer, '-');
    buffer_add_bytes(buffer, digits + start, sizeof digits - start);
}

void buffer_add_repeated(Buffer *buffer, char c, int count)
{
    if (count <= 0)
        return;
    buffer_reserve(buffer, (size_t)count);
    memset(buffer->bytes + buffer->length, c, (size_t)count);
    buffer->length += (size_t)count;
}

void buffer_format(Buffer *buffer, const char *format, ...)
{
    size_t length = 64;
    size_t room;
    do {
        buffer_reserve(buffer, length);
        room = buffer->capacity - buffer->length;
        va_list arguments;
        va_start(arguments, format);
        length = (size_t)vsnprintf(buffer->bytes + buffer->length, room, format, arguments);
        va_end(arguments);
    } while (length >= room);
    buffer->length += length;
}

Text buffer_text(const Buffer *buffer)
{
    return (Text){buffer->bytes ? buffer->bytes : "", buffer->length};
}

char *buffer_string(Buffer *buffer)
{
    buffer_reserve(buffer, 0);
    buffer->bytes[buffer->length] = '\0';
    return buffer->bytes;
}

Text buffer_take(Buffer *buffer, Arena *arena)
{
    Text text = text_copy(arena, buffer_text(buffer));
    buffer->length = 0;
    return text;
}

Text buffer_finish(Buffer *buffer, Arena *arena)
{
    Text text = buffer_take(buffer, arena);
    buffer_free(buffer);
    return text;
}

void buffer_free(Buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (Buffer){0};
}
