#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

Text text_from(const char *string)
{
    return (Text){string, strlen(string)};
}

Text text_of_bytes(Bytes bytes)
{
    return (Text){(const char *)bytes.data, bytes.size};
}

Bytes text_bytes(Text text)
{
    return (Bytes){(const uint8_t *)text.bytes, text.length};
}

bool text_equal(Text a, Text b)
{
    return a.length == b.length && text_compare(a, b) == 0;
}

int text_compare(Text a, Text b)
{
    size_t common = a.length < b.length ? a.length : b.length;
    int order = common > 0 ? memcmp(a.bytes, b.bytes, common) : 0;
    return order != 0 ? order : (a.length > b.length) - (a.length < b.length);
}

bool text_starts_with(Text text, Text prefix)
{
    return text.length >= prefix.length && text_equal(text_slice(text, 0, prefix.length), prefix);
}

bool text_ends_with(Text text, Text suffix)
{
    return text.length >= suffix.length &&
           text_equal(text_slice(text, text.length - suffix.length, text.length), suffix);
}

// FNV-1a. File names depend on it, so it must stay as it is.
uint64_t text_hash(Text text)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < text.length; i++)
        hash = (hash ^ (uint8_t)text.bytes[i]) * 0x100000001b3;
    return hash;
}

uint64_t text_quick_hash(Text text)
{
    uint64_t hash = text.length;
    for (size_t at = 0; at < text.length; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        // The last word overlaps the one before it, if there is one.
        if (text.length >= sizeof word)
            memcpy(&word,
                   text.bytes + (at + sizeof word <= text.length ? at : text.length - sizeof word),
                   sizeof word);
        else
            for (size_t i = 0; i < text.length; i++)
                word = word << 8 | (uint8_t)text.bytes[i];
        hash = (hash ^ word) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    }
    hash *= 0xd6e8feb86659fd93;
    return hash ^ hash >> 32;
}

Text text_slice(Text text, size_t start, size_t end)
{
    return (Text){start > 0 ? text.bytes + start : text.bytes, end - start};
}

Text text_after_last(Text text, char separator)
{
    size_t start = text.length;
    while (start > 0 && text.bytes[start - 1] != separator)
        start--;
    return text_slice(text, start, text.length);
}

Text folder_prefix(Text path)
{
    return text_slice(path, 0, path.length - text_after_last(path, '/').length);
}

Text text_take_until(Text *rest, char separator)
{
    size_t end = 0;
    while (end < rest->length && rest->bytes[end] != separator)
        end++;
    Text taken = text_slice(*rest, 0, end);
    *rest = text_slice(*rest, end < rest->length ? end + 1 : end, rest->length);
    return taken;
}

static bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

Text text_trim(Text text)
{
    size_t start = 0;
    size_t end = text.length;
    while (start < end && is_space(text.bytes[start]))
        start++;
    while (end > start && is_space(text.bytes[end - 1]))
        end--;
    return text_slice(text, start, end);
}

Text text_copy(Arena *arena, Text text)
{
    char *copy = arena_uninitialized(arena, text.length + 1, 1);
    if (text.length > 0)
        memcpy(copy, text.bytes, text.length);
    copy[text.length] = '\0';
    return (Text){copy, text.length};
}

Text text_numbered(Arena *arena, Text stem, int number)
{
    size_t length = stem.length + 1;
    for (int rest = number; rest >= 10; rest /= 10)
        length++;
    char *bytes = arena_uninitialized(arena, length + 1, 1);
    memcpy(bytes, stem.bytes, stem.length);
    bytes[length] = '\0';
    for (size_t i = length; i > stem.length; number /= 10)
        bytes[--i] = (char)('0' + number % 10);
    return (Text){bytes, length};
}

Text text_format(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    char *bytes = arena_uninitialized(arena, length + 1, 1);
    va_start(arguments, format);
    vsnprintf(bytes, length + 1, format, arguments);
    va_end(arguments);
    return (Text){bytes, length};
}
