#include "picture/measure.h"

#include <math.h>

#include "base/memory.h"
#include "base/unicode.h"

// Widths are in thousandths of the font's size. DejaVu is the widest of the common families.
enum { CELL = 605, FOREIGN = 1300, BOLD_PERCENT = 114 };

// At this size a browser may round each cell up to seven whole pixels.
enum { HINTED_SIZE = 8, HINTED_CELL = 657 };

static const char *const face_names[] = {"monospace", "Helvetica", "Helvetica-Bold"};

const char *face_name(Face face)
{
    return face_names[face];
}

Face face_named(const char *name)
{
    for (int face = 0; face < COUNT_OF(face_names); face++)
        if (strcmp(name, face_names[face]) == 0)
            return (Face)face;
    return FACE_CODE;
}

// Whether every common monospace font has the character: Latin, Greek, Russian, our punctuation.
static bool fills_one_cell(int32_t c)
{
    return c < 0x180 || (c >= 0x391 && c <= 0x3c9) || (c >= 0x400 && c <= 0x45f) || c == 0x2013 ||
           c == 0x2026;
}

// Any other character comes from whichever font has it, or is a box with its number in it.
// That box is wider than a Chinese character, and past U+FFFF wider than an emoji.
static int foreign_width(int32_t c)
{
    static const struct {
        int32_t first, last;
        int width;
    } ranges[] = {
        {0x0300, 0x036f, CELL},   {0x0b80, 0x0dff, 2000},   {0x1000, 0x109f, 2500},
        {0x2031, 0x2031, 1900},   {0x27f0, 0x27ff, 1900},   {0x2a0c, 0x2a0c, 1900},
        {0x2e3a, 0x2e3b, 3000},   {0xa980, 0xa9df, 2500},   {0xfdf0, 0xfdfd, 10000},
        {0x10000, 0x11fff, 2000}, {0x12000, 0x1254f, 4700}, {0x12550, 0x10ffff, 2000},
    };
    for (int i = 0; i < COUNT_OF(ranges) && c >= ranges[i].first; i++)
        if (c <= ranges[i].last)
            return ranges[i].width;
    return FOREIGN;
}

static int code_width(int32_t c)
{
    return fills_one_cell(c) ? CELL : foreign_width(c);
}

static int sans_width(int32_t c)
{
    if (c == 0xb7 || c == 0xa0)
        return 340;
    if (c >= 0x80)
        return c < 0x100 ? 1000 : foreign_width(c);
    if (strchr(" ',.:;Iijl|", c))
        return 340;
    if (strchr("!()-/[\\]frt", c))
        return 430;
    if (strchr("#%&+<=>@MW^mw~", c))
        return 1000;
    return c >= 'A' && c <= 'Z' ? 790 : 640;
}

double text_width(Text text, Font font)
{
    int64_t width = 0;
    while (text.length > 0) {
        if (font.face == FACE_CODE && (uint8_t)text.bytes[0] < 0x80) {
            width += CELL;
            text = (Text){text.bytes + 1, text.length - 1};
            continue;
        }
        int32_t c = utf8_take(&text);
        width += font.face == FACE_CODE ? code_width(c) : sans_width(c);
    }
    if (font.face == FACE_CODE && font.size == HINTED_SIZE)
        width = width * HINTED_CELL / CELL;
    if (font.face == FACE_BOLD_SANS)
        width = width * BOLD_PERCENT / 100;
    return (double)(width * font.size) / 1000;
}

int line_height(Font font)
{
    return (font.size * 6 + 4) / 5;
}

Size lines_size(TextList lines, Font font)
{
    double width = 0;
    for (int i = 0; i < lines.count; i++)
        width = fmax(width, text_width(lines.items[i], font));
    return (Size){ceil(width), lines.count * line_height(font)};
}

// How many bytes fit; at least one character's.
static size_t fitting_length(Text text, int columns)
{
    Text rest = text;
    for (int used = 0; rest.length > 0;) {
        size_t length = text.length - rest.length;
        used += character_columns(utf8_take(&rest));
        if (used > columns && length > 0)
            return length;
    }
    return text.length;
}

static bool has_odd_quotes(Text text, size_t end)
{
    bool odd = false;
    for (size_t at = 0; at < end; at++) {
        if (text.bytes[at] == '\\')
            at++;
        else if (text.bytes[at] == '"' && at > 0 && text.bytes[at - 1] == '\'')
            odd ^= at + 1 == text.length || text.bytes[at + 1] != '\'';
        else
            odd ^= text.bytes[at] == '"';
    }
    return odd;
}

// The last break in the second half of what fits: at a space, else after a bracket or a comma or
// before a dot. One within a string, where a space would go unseen, comes second. Failing those,
// an earlier space, if the rest then fits on one line.
static size_t break_position(Text text, size_t fitting)
{
    enum { LONGEST_COUNTED = 1000 };
    // What is left of a statement may start within a string, but never ends in one.
    bool starts_in_string = text.length <= LONGEST_COUNTED && has_odd_quotes(text, text.length);
    for (int in_string = 0; in_string <= 1; in_string++) {
        bool odd = in_string != starts_in_string;
        for (size_t at = fitting; at > fitting / 2; at--)
            if (text.bytes[at] == ' ' && has_odd_quotes(text, at) == odd)
                return at;
        for (size_t at = fitting; at > fitting / 2; at--)
            if ((text.bytes[at] == '.' || text.bytes[at - 1] == '(' || text.bytes[at - 1] == ',') &&
                has_odd_quotes(text, at) == odd)
                return at;
    }
    for (size_t at = fitting / 2; at > 0; at--)
        if (text.bytes[at] == ' ' && text.bytes[at - 1] != ' ' && text.length - at <= fitting)
            return at;
    return fitting;
}

Text take_line(Text *rest, int columns)
{
    Text text = *rest;
    size_t end = text.length <= (size_t)columns ? text.length : fitting_length(text, columns);
    if (end < text.length)
        end = break_position(text, end);
    size_t next = end;
    while (next < text.length && text.bytes[next] == ' ')
        next++;
    *rest = text_slice(text, next, text.length);
    return text_slice(text, 0, end);
}

void lines_add_wrapped(Arena *arena, TextList *lines, Text text, int columns)
{
    do {
        Text line = take_line(&text, columns);
        LIST_ADD(arena, *lines, line);
    } while (text.length > 0);
}
