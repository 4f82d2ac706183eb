#include "front/dot/label.h"

#include <stdlib.h>
#include <strings.h>

#include "base/memory.h"
#include "base/unicode.h"

enum { LONGEST_ENTITY = 10 };

// XML's own, and those that a formula on a blackboard needs. Any other stays as it is written.
static const struct {
    const char *name;
    int32_t character;
} entities[] = {
    {"amp", '&'},     {"lt", '<'},       {"gt", '>'},      {"quot", '"'},    {"apos", '\''},
    {"nbsp", ' '},    {"not", 0xac},     {"middot", 0xb7}, {"times", 0xd7},  {"divide", 0xf7},
    {"Phi", 0x3a6},   {"phi", 0x3c6},    {"larr", 0x2190}, {"rarr", 0x2192}, {"empty", 0x2205},
    {"isin", 0x2208}, {"minus", 0x2212}, {"and", 0x2227},  {"or", 0x2228},   {"cap", 0x2229},
    {"cup", 0x222a},  {"ne", 0x2260},    {"le", 0x2264},   {"ge", 0x2265},   {"hellip", 0x2026},
};

// 0 if there is none of that name.
static int32_t entity_character(Text name)
{
    if (text_starts_with(name, TEXT("#"))) {
        bool is_hex = name.length > 1 && (name.bytes[1] == 'x' || name.bytes[1] == 'X');
        char *end;
        long value = strtol(name.bytes + 1 + is_hex, &end, is_hex ? 16 : 10);
        return end == name.bytes + name.length && value > 0 && value <= 0x10ffff ? (int32_t)value
                                                                                 : 0;
    }
    for (int i = 0; i < COUNT_OF(entities); i++)
        if (text_equal(name, text_from(entities[i].name)))
            return entities[i].character;
    return 0;
}

// `rest` follows an ampersand.
static void take_entity(Buffer *out, Text *rest)
{
    size_t room = rest->length < LONGEST_ENTITY ? rest->length : LONGEST_ENTITY;
    const char *end = memchr(rest->bytes, ';', room);
    Text name = {rest->bytes, end ? (size_t)(end - rest->bytes) : 0};
    int32_t character = entity_character(name);
    buffer_add_character(out, character ? character : '&');
    if (character)
        *rest = text_slice(*rest, name.length + 1, rest->length);
}

static char take_byte(Text *rest)
{
    char c = rest->bytes[0];
    *rest = text_slice(*rest, 1, rest->length);
    return c;
}

static void add_escape(Buffer *out, char letter, const LabelNames *names)
{
    switch (letter) {
    case 'n':
    case 'l':
    case 'r':
        buffer_add_char(out, '\n');
        break;
    case 'G':
        buffer_add_text(out, names->graph);
        break;
    case 'N':
        buffer_add_text(out, names->node);
        break;
    case 'T':
    case 'H':
        buffer_add_text(out, letter == 'T' ? names->tail : names->head);
        break;
    case 'E':
        buffer_add_text(out, names->tail);
        buffer_add(out, "->");
        buffer_add_text(out, names->head);
        break;
    default:
        buffer_add_char(out, letter);
    }
}

static bool at_line_start(const Buffer *out)
{
    return out->length == 0 || out->bytes[out->length - 1] == '\n';
}

static void add_space(Buffer *out)
{
    if (!at_line_start(out) && out->bytes[out->length - 1] != ' ')
        buffer_add_char(out, ' ');
}

static void end_line(Buffer *out)
{
    while (out->length > 0 && out->bytes[out->length - 1] == ' ')
        out->length--;
    if (!at_line_start(out))
        buffer_add_char(out, '\n');
}

static bool tag_is(Text tag, const char *name)
{
    size_t length = strlen(name);
    return tag.length >= length && strncasecmp(tag.bytes, name, length) == 0;
}

// `rest` follows a `<`. A table's rows become lines.
static void take_tag(Buffer *out, Text *rest)
{
    Text tag = text_take_until(rest, '>');
    if (tag_is(tag, "!--"))
        while (!text_ends_with(tag, TEXT("--")) && rest->length > 0)
            tag = text_take_until(rest, '>');
    else if (tag_is(tag, "br") || tag_is(tag, "/tr"))
        end_line(out);
    else if (tag_is(tag, "/td"))
        add_space(out);
}

// These return whether `c` was markup, which they have then dealt with.

static bool take_html_markup(Buffer *out, char c, Text *rest)
{
    bool is_space = c == ' ' || c == '\t' || c == '\n';
    if (is_space)
        add_space(out);
    else if (c == '<')
        take_tag(out, rest);
    return is_space || c == '<';
}

// A record's fields become lines, without the names of their ports.
static bool take_record_markup(Buffer *out, char c, Text *rest)
{
    if (c == ' ')
        add_space(out);
    else if (c == '|')
        end_line(out);
    else if (c == '<')
        text_take_until(rest, '>');
    return strchr(" |<{}", c) != NULL;
}

void label_add_text(Buffer *out, Text label, LabelKind kind, const LabelNames *names, size_t most)
{
    while (label.length > 0 && out->length <= most) {
        char c = take_byte(&label);
        if ((kind == LABEL_HTML && take_html_markup(out, c, &label)) ||
            (kind == LABEL_RECORD && take_record_markup(out, c, &label)))
            continue;
        if (c == '&')
            take_entity(out, &label);
        else if (c == '\\' && label.length > 0 &&
                 (kind != LABEL_HTML || strchr("GNTHE\\", label.bytes[0])))
            add_escape(out, take_byte(&label), names);
        else
            buffer_add_char(out, c);
    }
    while (out->length > 0 && strchr(" \n", out->bytes[out->length - 1]))
        out->length--;
}
