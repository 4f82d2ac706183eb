#include "base/encoding.h"

#include "base/unicode.h"

enum { BYTE_ORDER_MARK = 0xfeff, REPLACEMENT_CHARACTER = 0xfffd };

typedef struct {
    enum { UTF_8, WINDOWS_1252, UTF_16, UTF_32 } form;
    bool big_endian;
} Encoding;

static uint32_t read_unit(Reader *reader, Encoding encoding)
{
    if (encoding.form == UTF_16)
        return encoding.big_endian ? (uint32_t)read_u2(reader) : read_le16(reader);
    return encoding.big_endian ? read_u4(reader) : read_le32(reader);
}

static bool starts_like(Bytes file, Encoding encoding)
{
    Reader reader = reader_at(file, 0);
    uint32_t first = read_unit(&reader, encoding);
    return !reader.overrun && (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80));
}

static Encoding detect(Bytes file)
{
    static const Encoding wide[] = {
        {UTF_32, false}, {UTF_32, true}, {UTF_16, false}, {UTF_16, true}};
    for (size_t i = 0; i < sizeof wide / sizeof wide[0]; i++)
        if (starts_like(file, wide[i]))
            return wide[i];
    Text text = text_of_bytes(file);
    bool is_utf8 = text_starts_with(text, TEXT("\xef\xbb\xbf")) || utf8_is_valid(text);
    return (Encoding){is_utf8 ? UTF_8 : WINDOWS_1252, false};
}

static int32_t read_windows_1252(Reader *reader)
{
    static const uint16_t from_0x80[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    int byte = read_u1(reader);
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

static int32_t read_utf8(Reader *reader)
{
    Text rest = text_slice(text_of_bytes(reader->bytes), reader->position, reader->bytes.size);
    int32_t character = utf8_take(&rest);
    reader->position = reader->bytes.size - rest.length;
    return character < 0 ? REPLACEMENT_CHARACTER : character;
}

static int32_t read_wide(Reader *reader, Encoding encoding)
{
    uint32_t unit = read_unit(reader, encoding);
    if (reader->overrun || unit > 0x10ffff)
        return REPLACEMENT_CHARACTER;
    if (encoding.form == UTF_32)
        return (int32_t)unit;
    Reader ahead = *reader;
    int32_t pair = utf16_pair((int32_t)unit, (int32_t)read_unit(&ahead, encoding));
    if (!pair)
        return (int32_t)unit;
    *reader = ahead;
    return pair;
}

static int32_t read_character(Reader *reader, Encoding encoding)
{
    if (encoding.form == UTF_8)
        return read_utf8(reader);
    return encoding.form == WINDOWS_1252 ? read_windows_1252(reader) : read_wide(reader, encoding);
}

Text decode_text_file(Arena *arena, Bytes file)
{
    Encoding encoding = detect(file);
    Reader reader = reader_at(file, 0);
    Buffer text = {0};
    int32_t previous = 0;
    while (reader_left(&reader) > 0) {
        int32_t character = read_character(&reader, encoding);
        bool is_mark = character == BYTE_ORDER_MARK && text.length == 0;
        if (!is_mark && !(character == '\n' && previous == '\r'))
            buffer_add_character(&text, character == '\r' ? '\n' : character);
        previous = character;
    }
    return buffer_finish(&text, arena);
}
