#include "front/tac/cursor.h"

#include <ctype.h>
#include <strings.h>

#include "base/unicode.h"

// The length of the character at `at` if it is of that class, or else 0.
static size_t measure(const char *at, bool (*is_of_class)(int32_t))
{
    Text rest = {at, strnlen(at, 4)};
    return *at && is_of_class(utf8_take(&rest)) ? (size_t)(rest.bytes - at) : 0;
}

// Code that was copied from slides or a PDF has all of these.
static bool is_blank(int32_t c)
{
    return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == 0x1a || c == 0xa0 ||
           (c >= 0x2000 && c <= 0x200f) || c == 0x202f || c == 0x3000 || c == 0xfeff;
}

// Beyond ASCII, all but Unicode's blocks of punctuation, arrows and operators: so α and t₁ too.
static bool is_in_name(int32_t c)
{
    if (c < 0xc0)
        return c > 0 && c < 0x80 && (isalnum(c) || strchr("_$'", c));
    return c != 0xd7 && c != 0xf7 && !(c >= 0x2000 && c < 0x2070) && !(c >= 0x2190 && c < 0x3040) &&
           !(c >= 0xe000 && c < 0xf900) && !(c >= 0xfe00 && c <= 0xffff);
}

static size_t word_length(const char *at)
{
    size_t length = 0;
    for (size_t step; (step = measure(at + length, is_in_name)) > 0;)
        length += step;
    return length;
}

static void skip_blanks_and_comments(Cursor *cursor)
{
    for (;;) {
        const char *at = cursor->at;
        const char *closing = at[0] == '/' && at[1] == '*' ? strstr(at + 2, "*/") : NULL;
        if (closing)
            cursor->at = closing + 2;
        else if (at[0] == '#' || (at[0] == '/' && at[1] == '/'))
            cursor->at += strcspn(at, "\n");
        else
            cursor->at += measure(at, is_blank);
        if (cursor->at == at)
            break;
        for (; at < cursor->at; at++)
            cursor->line += *at == '\n';
    }
    if (cursor->at[0] == '/' && cursor->at[1] == '*')
        cursor_fail(cursor, "this comment never ends; close it with */");
}

Cursor cursor_at(const char *text, Error *error)
{
    Cursor cursor = {.at = text, .line = 1, .error = error};
    cursor_take(&cursor, 0);
    return cursor;
}

Text cursor_take(Cursor *cursor, size_t length)
{
    Text taken = {cursor->at, length};
    cursor->line += length > 0 && *cursor->at == '\n';
    cursor->taken_end = cursor->at += length;
    skip_blanks_and_comments(cursor);
    return taken;
}

static size_t match(const char *at, const char *spellings)
{
    for (Text rest = text_from(spellings); rest.length > 0;) {
        Text spelling = text_take_until(&rest, ' ');
        if (strncasecmp(at, spelling.bytes, spelling.length) == 0 &&
            !(isalpha((unsigned char)*at) && measure(at + spelling.length, is_in_name)))
            return spelling.length;
    }
    return 0;
}

bool cursor_accept(Cursor *cursor, const char *spellings)
{
    size_t length = match(cursor->at, spellings);
    if (length > 0)
        cursor_take(cursor, length);
    return length > 0;
}

bool cursor_sees(const Cursor *cursor, const char *spellings)
{
    return match(cursor->at, spellings) > 0;
}

Text cursor_take_name(Cursor *cursor)
{
    const char *at = cursor->at;
    size_t length = isdigit((unsigned char)*at) || *at == '\'' ? 0 : word_length(at);
    return length > 0 ? cursor_take(cursor, length) : TEXT("");
}

bool cursor_ends_statement(const Cursor *cursor)
{
    return *cursor->at == '\0' || *cursor->at == '\n' || *cursor->at == ';';
}

void cursor_fail(Cursor *cursor, const char *message)
{
    if (!cursor->has_failed)
        error_set(cursor->error, "line %d: %s", cursor->line, message);
    cursor->has_failed = true;
    cursor->at = "";
}

void cursor_expected(Cursor *cursor, const char *what)
{
    enum { MOST_QUOTED = 30 };
    Text rest = {cursor->at, strcspn(cursor->at, "\n")};
    Text found = text_trim(utf8_prefix(rest, MOST_QUOTED));
    Error mistake;
    if (memchr(rest.bytes, '\033', rest.length))
        error_set(&mistake, "has a terminal's colour codes; save the file as plain text");
    else if (found.length == 0)
        error_set(&mistake, "expected %s, but the line ends", what);
    else
        error_set(&mistake, "expected %s, but found '%.*s'", what, TEXT_IN_MESSAGE(found));
    cursor_fail(cursor, mistake.message);
}
