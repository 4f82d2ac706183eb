#include "classfile/modified_utf8.h"

#include "base/unicode.h"

enum { MALFORMED = -1 };

// Whether every byte lies from 1 to 127. Half of a class file is such text, hence eight at a time.
static bool is_plain_ascii(Text raw)
{
    const uint64_t ones = 0x0101010101010101;
    uint64_t word;
    uint64_t seen = 0;
    if (raw.length < sizeof word) {
        for (size_t i = 0; i < raw.length; i++)
            seen |= (uint8_t)raw.bytes[i] | (uint8_t)(raw.bytes[i] - 1);
        return seen < 0x80;
    }
    size_t last = raw.length - sizeof word;
    for (size_t i = 0; i < raw.length; i += sizeof word) {
        memcpy(&word, raw.bytes + (i < last ? i : last), sizeof word);
        seen |= word | (word - ones);
    }
    return (seen & ones << 7) == 0;
}

static int32_t read_unit(Reader *reader)
{
    int32_t unit = read_u1(reader);
    if (unit < 0x80)
        return unit > 0 ? unit : MALFORMED;
    if (unit < 0xc0 || unit >= 0xf0)
        return MALFORMED;
    int following = unit < 0xe0 ? 1 : 2;
    unit &= 0x3f >> following;
    while (following-- > 0) {
        int byte = read_u1(reader);
        if ((byte & 0xc0) != 0x80)
            return MALFORMED;
        unit = unit << 6 | (byte & 0x3f);
    }
    return unit;
}

bool modified_utf8_is_valid(Text raw)
{
    if (is_plain_ascii(raw))
        return true;
    Reader reader = reader_at(text_bytes(raw), 0);
    while (reader_left(&reader) > 0)
        if (read_unit(&reader) == MALFORMED)
            return false;
    return true;
}

int32_t modified_utf8_take(Text *rest)
{
    Reader reader = reader_at(text_bytes(*rest), 0);
    int32_t unit = read_unit(&reader);
    Reader ahead = reader;
    int32_t pair = unit >= 0xd800 ? utf16_pair(unit, read_unit(&ahead)) : 0;
    *rest = text_slice(*rest, pair ? ahead.position : reader.position, rest->length);
    return pair ? pair : unit;
}

Text modified_utf8_decode(Arena *arena, Text raw)
{
    if (is_plain_ascii(raw))
        return raw;
    Buffer text = {0};
    while (raw.length > 0)
        buffer_add_character(&text, modified_utf8_take(&raw));
    return buffer_finish(&text, arena);
}
