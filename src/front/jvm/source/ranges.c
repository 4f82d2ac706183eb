// javac writes its table after it has rewritten lambdas, patterns, for-each loops and switches, and
// their ranges may start anywhere.
#include <ctype.h>

#include "base/unicode.h"
#include "front/jvm/source/fragments.h"

enum { COLUMN_BITS = 10, LONGEST_FRAGMENT = 1 << 16 };

Text code_before(const SourceText *source, Text code)
{
    Text before = between(source->code.bytes, code.bytes);
    while (before.length > 0 && isspace((unsigned char)end_of(before)[-1]))
        before.length--;
    return before;
}

static char character_after(const SourceText *source, Text code)
{
    const char *next = end_of(code);
    while (next < end_of(source->code) && isspace((unsigned char)*next))
        next++;
    return next < end_of(source->code) ? *next : ' ';
}

bool code_is_simple(Text code)
{
    if (code.length == 0 || code.length > LONGEST_FRAGMENT || code.bytes[0] == '{' ||
        code_has_word(TEXT("if else while do for try synchronized case default"),
                      code_first_word(code)))
        return false;
    int depth = 0;
    for (size_t i = 0; i < code.length && depth >= 0; i++) {
        char c = code.bytes[i];
        depth += (c == '(' || c == '{') - (c == ')' || c == '}');
        if (c == ';' && depth == 0 && i + 1 < code.length)
            return false;
    }
    return depth == 0;
}

Text header_around(const SourceText *source, Text code, Text keyword)
{
    if (character_after(source, code) != ')')
        return TEXT("");
    const char *start = code.bytes;
    for (int depth = 0; depth >= 0 && start > source->code.bytes; start--) {
        if (start[-1] == ';' || code.bytes - start > LONGEST_SOURCE_LINE)
            return TEXT("");
        depth += (start[-1] == ')') - (start[-1] == '(');
    }
    Text before = code_before(source, (Text){start, 0});
    return text_ends_with(before, keyword)
               ? between(end_of(before) - keyword.length, strchr(end_of(code), ')') + 1)
               : TEXT("");
}

// A tab is one column. So is a UTF-16 unit, or a byte if javac was not told that the file is UTF-8.
static const char *locate(const SourceText *source, uint32_t position, bool counts_bytes)
{
    int line = (int)(position >> COLUMN_BITS);
    int column = (int)(position & ((1U << COLUMN_BITS) - 1)) - 1;
    if (line < 1 || line > source_line_count(source))
        return NULL;
    Text rest = source_text_of(source, line);
    while (column > 0 && rest.length > 0) {
        size_t length = rest.length;
        int units = utf8_take(&rest) > UINT16_MAX ? 2 : 1;
        column -= counts_bytes ? (int)(length - rest.length) : units;
    }
    return column == 0 ? source->code.bytes + (rest.bytes - source->text.bytes) : NULL;
}

// Ends can be relied on, so one that splits a word or a statement means that the file has changed.
static Text *locate_ranges(const SourceLister *lister, CharacterRanges ranges, bool counts_bytes)
{
    Text *codes = ARENA_NEW(lister->arena, Text, ranges.count);
    for (int i = 0; i < ranges.count; i++) {
        const char *start = locate(lister->source, ranges.items[i].start, counts_bytes);
        const char *end = locate(lister->source, ranges.items[i].end, counts_bytes);
        if (!end || end == lister->source->code.bytes || isspace((unsigned char)end[-1]))
            return NULL;
        const char *written = source_text_at(lister->source, (Text){end, 0}).bytes;
        if (is_word_character(written[-1]) && is_word_character(written[0]))
            return NULL;
        end += written[0] == '<' ? strspn(end, "_") : 0; // the type arguments that were erased
        codes[i] = between(start && start < end ? start : end, end);
        if (ranges.items[i].flags & RANGE_STATEMENT && !strchr(";},", end[-1]) &&
            !strchr(";,:){}-", character_after(lister->source, codes[i])))
            return NULL;
    }
    return codes;
}

// Of `case String s when !s.isEmpty()`, the guard; nothing if the code is not behind `case`.
static Text guard_in(const SourceText *source, Text code)
{
    if (!text_ends_with(code_before(source, code), TEXT("case")))
        return TEXT("");
    for (size_t at = 0; at < code.length && at < LONGEST_SOURCE_LINE;) {
        Text word = code_first_word(text_slice(code, at, code.length));
        at = word.length > 0 ? at + word.length : code_skip(code, at);
        if (text_equal(word, TEXT("when")))
            return text_trim(text_slice(code, at, code.length));
    }
    return TEXT("");
}

// If the range starts too early: a statement from the start of its first line on, and a condition
// from the bracket or the semicolon before it.
static Text mended(const SourceLister *lister, const CharacterRange *range, Text code)
{
    Text first_line = source_code_of(lister->source, debug_line(lister->debug, range->first));
    // The statement that has a guard's range goes on to the next case, which the source does not
    // say.
    Text guard = guard_in(lister->source, code);
    if (guard.length > 0)
        return range->flags & RANGE_STATEMENT ? (Text){code.bytes, 0} : guard;
    if (code_is_simple(code) || code.length == 0)
        return code;
    if (range->flags & (RANGE_STATEMENT | RANGE_BLOCK))
        return first_line.length > 0 && first_line.bytes > code.bytes
                   ? between(first_line.bytes, end_of(code))
                   : code;
    const char *start = end_of(code);
    for (int depth = 0; start > code.bytes && end_of(code) - start < LONGEST_FRAGMENT; start--) {
        if (depth == 0 && strchr("({;", start[-1]))
            break;
        depth += (start[-1] == ')' || start[-1] == '}') - (start[-1] == '(' || start[-1] == '{');
    }
    return text_trim(between(start, end_of(code)));
}

const Text *ranges_locate(const SourceLister *lister, CharacterRanges ranges)
{
    Text *codes = locate_ranges(lister, ranges, false);
    codes = codes ? codes : locate_ranges(lister, ranges, true);
    for (int i = 0; codes && i < ranges.count; i++)
        codes[i] = mended(lister, &ranges.items[i], codes[i]);
    return codes;
}
