#include "base/unicode.h"

#include "base/memory.h"

static bool is_surrogate(int32_t character)
{
    return character >= 0xd800 && character <= 0xdfff;
}

// Zero if the text starts with no valid sequence of two or more bytes.
static size_t decode_sequence(Text text, int32_t *character)
{
    static const int32_t least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t lead = (uint8_t)text.bytes[0];
    size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (lead < 0xc0 || lead > 0xf4 || length > text.length)
        return 0;
    int32_t value = lead & (0x7f >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text.bytes[i] & 0xc0) != 0x80)
            return 0;
        value = value << 6 | (text.bytes[i] & 0x3f);
    }
    if (value < least_of_length[length] || value > 0x10ffff || is_surrogate(value))
        return 0;
    *character = value;
    return length;
}

int32_t utf8_take(Text *rest)
{
    int32_t character = (uint8_t)rest->bytes[0];
    size_t length = character < 0x80 ? 1 : decode_sequence(*rest, &character);
    if (length == 0) {
        character = -character;
        length = 1;
    }
    *rest = (Text){rest->bytes + length, rest->length - length};
    return character;
}

bool utf8_is_valid(Text text)
{
    while (text.length > 0)
        if (utf8_take(&text) < 0)
            return false;
    return true;
}

Text utf8_prefix(Text text, size_t count)
{
    if (text.length <= count)
        return text;
    Text rest = text;
    for (size_t i = 0; i < count && rest.length > 0; i++)
        utf8_take(&rest);
    return text_slice(text, 0, text.length - rest.length);
}

void buffer_add_character(Buffer *buffer, int32_t character)
{
    if (character < 0x80) {
        buffer_add_char(buffer, (char)character);
    } else if (is_surrogate(character)) {
        buffer_format(buffer, "\\u%04x", (unsigned)character);
    } else {
        int following = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
        buffer_add_char(buffer, (char)(0xff80 >> following | character >> (6 * following)));
        while (following-- > 0)
            buffer_add_char(buffer, (char)(0x80 | (character >> (6 * following) & 0x3f)));
    }
}

int32_t utf16_pair(int32_t high, int32_t low)
{
    if (high >> 10 != 0xd800 >> 10 || low >> 10 != 0xdc00 >> 10)
        return 0;
    return 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff));
}

int character_columns(int32_t character)
{
    static const struct {
        int32_t first, last;
        int columns;
    } ranges[] = {
        {0x0300, 0x036f, 0}, {0x1100, 0x115f, 2}, {0x2600, 0x27bf, 2},   {0x2e80, 0xa4cf, 2},
        {0xac00, 0xd7a3, 2}, {0xf900, 0xfaff, 2}, {0xfe00, 0xfe0f, 0},   {0xfe30, 0xfe6f, 2},
        {0xff00, 0xff60, 2}, {0xffe0, 0xffe6, 2}, {0x1f000, 0x3ffff, 2},
    };
    for (int i = 0; i < COUNT_OF(ranges) && character >= ranges[i].first; i++)
        if (character <= ranges[i].last)
            return ranges[i].columns;
    return 1;
}

static size_t ascii_prefix_length(Text text)
{
    size_t length = 0;
    for (uint64_t word; length + sizeof word <= text.length; length += sizeof word) {
        memcpy(&word, text.bytes + length, sizeof word);
        if (word & 0x8080808080808080)
            break;
    }
    while (length < text.length && (uint8_t)text.bytes[length] < 0x80)
        length++;
    return length;
}

int text_columns(Text text)
{
    size_t ascii = ascii_prefix_length(text);
    int columns = (int)ascii;
    for (text = text_slice(text, ascii, text.length); text.length > 0;)
        columns += character_columns(utf8_take(&text));
    return columns;
}

void buffer_add_cut(Buffer *out, Text name, size_t longest)
{
    Text shown = utf8_prefix(name, longest);
    buffer_add_text(out, shown);
    if (shown.length < name.length)
        buffer_add(out, "…");
}
