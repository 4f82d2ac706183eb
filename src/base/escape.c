#include "base/escape.h"

#include "base/unicode.h"

bool character_is_invisible(int32_t c)
{
    bool control = c < 0x20 || (c >= 0x7f && c <= 0x9f);
    bool direction = c == 0x061c || c == 0x200e || c == 0x200f || (c >= 0x2028 && c <= 0x202e) ||
                     (c >= 0x2066 && c <= 0x2069);
    bool noncharacter = (c >= 0xfdd0 && c <= 0xfdef) || (c & 0xfffe) == 0xfffe;
    return control || direction || noncharacter || c == 0xfeff;
}

// Java and JSON spell these alike.
static void add_backslash_escape(Buffer *buffer, int32_t c)
{
    if (c == '\n' || c == '\r' || c == '\t')
        buffer_add(buffer, c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
    else if (c <= 0xffff)
        buffer_format(buffer, "\\u%04x", (unsigned)c);
    else
        buffer_format(buffer, "\\u%04x\\u%04x", 0xd7c0U + ((unsigned)c >> 10),
                      0xdc00U + ((unsigned)c & 0x3ff));
}

// What an output format writes for a printable ASCII character, or NULL for the character itself.
typedef const char *const Replacements[128];

static Replacements no_replacements = {0};

static size_t plain_prefix_length(Text text, Replacements replacements)
{
    size_t length = 0;
    for (; length < text.length; length++) {
        uint8_t c = (uint8_t)text.bytes[length];
        if (c < ' ' || c > '~' || replacements[c])
            break;
    }
    return length;
}

static void add_escaped(Buffer *buffer, Text text, Replacements replacements)
{
    for (;;) {
        size_t plain = plain_prefix_length(text, replacements);
        buffer_add_bytes(buffer, text.bytes, plain);
        if (plain == text.length)
            return;
        text = text_slice(text, plain, text.length);
        int32_t c = utf8_take(&text);
        if (c < 0)
            buffer_format(buffer, "%sx%02x", replacements['\\'] ? replacements['\\'] : "\\",
                          (unsigned)-c);
        else if (character_is_invisible(c))
            add_backslash_escape(buffer, c);
        else if (c < 0x80)
            buffer_add(buffer, replacements[c]);
        else
            buffer_add_character(buffer, c);
    }
}

void buffer_add_visible(Buffer *buffer, Text text)
{
    add_escaped(buffer, text, no_replacements);
}

Text text_visible(Arena *arena, Text text)
{
    if (plain_prefix_length(text, no_replacements) == text.length)
        return text;
    Buffer visible = {0};
    buffer_add_visible(&visible, text);
    return buffer_finish(&visible, arena);
}

void buffer_add_xml(Buffer *buffer, Text text)
{
    static Replacements entities = {
        ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;", ['"'] = "&quot;", ['\''] = "&#39;"};
    add_escaped(buffer, text, entities);
}

void buffer_add_json(Buffer *buffer, Text text)
{
    static Replacements quoted = {['"'] = "\\\"", ['\\'] = "\\\\"};
    buffer_add_char(buffer, '"');
    add_escaped(buffer, text, quoted);
    buffer_add_char(buffer, '"');
}

void buffer_add_url_path(Buffer *buffer, Text path)
{
    for (size_t i = 0; i < path.length; i++) {
        char c = path.bytes[i];
        bool alphanumeric = (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
        if (alphanumeric || (c != '\0' && strchr("/-._~", c)))
            buffer_add_char(buffer, c);
        else
            buffer_format(buffer, "%%%02X", (uint8_t)c);
    }
}
