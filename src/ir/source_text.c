#include "ir/source_text.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_TYPE_ARGUMENTS = 200, LONGEST_CHARACTER = 8 };

bool is_word_character(char c)
{
    return (c & 0x80) || isalnum((unsigned char)c) || c == '_' || c == '$';
}

// The length of what `rest` starts with, up to and with `closing`. Unless it may span lines, the
// line's end closes it too, so that a misread quote spoils no more.
static size_t length_through(Text rest, size_t from, Text closing, bool spans_lines)
{
    for (size_t i = from; i < rest.length; i++) {
        if (rest.bytes[i] == '\n' && !spans_lines)
            return i;
        if (rest.bytes[i] == closing.bytes[0] &&
            text_starts_with(text_slice(rest, i, rest.length), closing))
            return i + closing.length;
        i += rest.bytes[i] == '\\' && (closing.bytes[0] == '"' || closing.bytes[0] == '\'');
    }
    return rest.length;
}

static size_t comment_length(Text rest)
{
    if (text_starts_with(rest, TEXT("//")))
        return length_through(rest, 2, TEXT("\n"), false);
    return text_starts_with(rest, TEXT("/*")) ? length_through(rest, 2, TEXT("*/"), true) : 0;
}

static size_t literal_length(Text rest)
{
    if (text_starts_with(rest, TEXT("\"\"\"")))
        return length_through(rest, 3, TEXT("\"\"\""), true);
    size_t length = length_through(rest, 1, text_slice(rest, 0, 1), false);
    // Scala and Clojure also have quotes that nothing closes.
    return rest.bytes[0] == '"' || length <= LONGEST_CHARACTER ? length : 0;
}

// `<` opens them after a dot or a capitalized name, if only types follow up to its `>`.
static size_t type_arguments_length(Text text, size_t at)
{
    size_t name = at;
    while (name > 0 && is_word_character(text.bytes[name - 1]))
        name--;
    if (!isupper((unsigned char)text.bytes[name]) && (at == 0 || text.bytes[at - 1] != '.'))
        return 0;
    int depth = 0;
    for (size_t i = at; i < text.length && i < at + LONGEST_TYPE_ARGUMENTS; i++) {
        char c = text.bytes[i];
        depth += (c == '<') - (c == '>');
        if (depth == 0)
            return i + 1 - at;
        if (!is_word_character(c) && !strchr("<>.,?[] ", c))
            break;
    }
    return 0;
}

SourceText source_text_new(Arena *arena, Text text)
{
    char *code = (char *)text_copy(arena, text).bytes;
    for (size_t at = 0; at < text.length;) {
        Text rest = text_slice(text, at, text.length);
        char c = text.bytes[at];
        size_t length = c == '/'                ? comment_length(rest)
                        : c == '"' || c == '\'' ? literal_length(rest)
                        : c == '<'              ? type_arguments_length(text, at)
                                                : 0;
        for (size_t i = at; i < at + length; i++)
            if (code[i] != '\n')
                code[i] = c == '/' ? ' ' : '_';
        at += length > 0 ? length : 1;
    }
    SourceText source = {.text = text, .code = {code, text.length}};
    for (Text rest = text; rest.length > 0;)
        LIST_ADD(arena, source.lines, text_take_until(&rest, '\n'));
    return source;
}

Text source_code_of(const SourceText *source, int line)
{
    if (line < 1 || line > source_line_count(source))
        return TEXT("");
    Text text = source_text_of(source, line);
    return text_trim((Text){source->code.bytes + (text.bytes - source->text.bytes), text.length});
}

Text source_text_of(const SourceText *source, int line)
{
    return source->lines.items[line - 1];
}

Text source_text_at(const SourceText *source, Text code)
{
    return (Text){source->text.bytes + (code.bytes - source->code.bytes), code.length};
}

int source_line_at(const SourceText *source, Text code)
{
    int low = 0;
    for (int high = source_line_count(source); low < high;) {
        int middle = (low + high) / 2;
        if (source->lines.items[middle].bytes <= source_text_at(source, code).bytes)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Text code_first_word(Text code)
{
    size_t length = 0;
    while (length < code.length && is_word_character(code.bytes[length]))
        length++;
    return (Text){code.bytes, length};
}

bool code_has_word(Text code, Text word)
{
    for (size_t at = 0; at < code.length; at++) {
        Text found = code_first_word(text_slice(code, at, code.length));
        if (found.length > 0 && text_equal(found, word))
            return true;
        at += found.length;
    }
    return false;
}
