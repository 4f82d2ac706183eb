#include "front/jvm/source/conditions.h"

#include <string.h>

#include "base/memory.h"
#include "ir/source_text.h"

enum { LONGEST_CODE = 4000, DEEPEST_CODE = 64 };

// Java's levels of precedence, from the loosest, as far as they matter here.
typedef enum {
    LEVEL_SEPARATOR,
    LEVEL_ASSIGNMENT,
    LEVEL_CHOICE,
    LEVEL_LOGIC,
    LEVEL_BITS,
    LEVEL_EQUALITY,
    LEVEL_RELATION,
    LEVEL_TIGHTER,
} PrecedenceLevel;

typedef struct {
    PrecedenceLevel level;
    Text left;
    const char *symbol;
    Text right;
} Cut;

typedef struct {
    Arena *arena;
    bool into_bodies;
    TextList operands;
    TextList choices;
} OperandFinder;

size_t code_skip(Text code, size_t at)
{
    int depth = 0;
    do {
        char c = code.bytes[at++];
        depth += (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
    } while (depth > 0 && at < code.length);
    return at;
}

static Text after(Text code, size_t length)
{
    return text_trim(text_slice(code, length, code.length));
}

// Of the bracket at `at`.
static Text inside(Text code, size_t at)
{
    size_t end = code_skip(code, at);
    bool is_closed = end > at + 1 && strchr(")]}", code.bytes[end - 1]);
    return text_trim(text_slice(code, at + 1, end - is_closed));
}

Text code_in_header(Text code, const char *keyword)
{
    if (!text_equal(code_first_word(code), text_from(keyword)))
        return TEXT("");
    Text rest = after(code, strlen(keyword));
    return text_starts_with(rest, TEXT("(")) ? inside(rest, 0) : TEXT("");
}

static Cut cut_at(Text code, size_t at, bool into_bodies)
{
    // A symbol comes before those with which it starts. `+=` is cut at its `=`.
    static const struct {
        const char *symbol;
        PrecedenceLevel level;
    } symbols[] = {{">>>", LEVEL_TIGHTER}, {">>", LEVEL_TIGHTER},   {"<<", LEVEL_TIGHTER},
                   {"::", LEVEL_TIGHTER},  {"===", LEVEL_EQUALITY}, {"!==", LEVEL_EQUALITY},
                   {"==", LEVEL_EQUALITY}, {"!=", LEVEL_EQUALITY},  {"->", LEVEL_ASSIGNMENT},
                   {"<=", LEVEL_RELATION}, {">=", LEVEL_RELATION},  {"<", LEVEL_RELATION},
                   {">", LEVEL_RELATION},  {"&&", LEVEL_LOGIC},     {"||", LEVEL_LOGIC},
                   {"&", LEVEL_BITS},      {"|", LEVEL_BITS},       {"^", LEVEL_BITS},
                   {"?", LEVEL_CHOICE},    {":", LEVEL_CHOICE},     {"=", LEVEL_ASSIGNMENT},
                   {";", LEVEL_SEPARATOR}, {",", LEVEL_SEPARATOR},  {")", LEVEL_SEPARATOR},
                   {"}", LEVEL_SEPARATOR}, {"{", LEVEL_SEPARATOR}};
    Text rest = text_slice(code, at, code.length);
    for (int i = 0; i < COUNT_OF(symbols) - !into_bodies; i++) {
        const char *symbol = symbols[i].symbol;
        if (symbol[0] == rest.bytes[0] && text_starts_with(rest, text_from(symbol)))
            return (Cut){symbols[i].level, text_trim(text_slice(code, 0, at)), symbol,
                         after(rest, strlen(symbol))};
    }
    return (Cut){.level = LEVEL_TIGHTER, .symbol = ""};
}

// At the operator that is applied last.
static Cut loosest_cut(Text code, bool into_bodies)
{
    Cut loosest = {.level = LEVEL_TIGHTER, .symbol = ""};
    for (size_t at = 0; at < code.length && loosest.level > LEVEL_SEPARATOR;) {
        Cut cut = cut_at(code, at, into_bodies);
        if (cut.level < loosest.level ||
            (cut.level == LEVEL_EQUALITY && loosest.level == cut.level))
            loosest = cut;
        at = cut.symbol[0] ? at + strlen(cut.symbol) : code_skip(code, at);
    }
    return loosest;
}

static Text without_brackets(Text code)
{
    for (int i = 0;
         i < DEEPEST_CODE && text_starts_with(code, TEXT("(")) && code_skip(code, 0) == code.length;
         i++)
        code = inside(code, 0);
    return code;
}

// `a < b` from `!(a < b)`.
static Text without_negations(Text code, int *negations)
{
    code = without_brackets(code);
    while (text_starts_with(code, TEXT("!")) && *negations < DEEPEST_CODE &&
           loosest_cut(code, false).level == LEVEL_TIGHTER) {
        code = without_brackets(after(code, 1));
        ++*negations;
    }
    return code;
}

static void find_operands(OperandFinder *finder, Text code, bool is_tested, int depth);

// Returns whether the code starts with a keyword.
static bool find_behind_keyword(OperandFinder *finder, Text code, int depth)
{
    Text word = code_first_word(code);
    Text rest = after(code, word.length);
    if (code_has_word(TEXT("return else do yield throw assert"), word)) {
        find_operands(finder, rest, text_equal(word, TEXT("assert")), depth);
        return true;
    }
    if (!code_has_word(TEXT("if while for"), word) || !text_starts_with(rest, TEXT("(")))
        return false;
    Text header = inside(rest, 0);
    if (text_equal(word, TEXT("for")))
        find_operands(finder, text_take_until(&header, ';'), false, depth);
    find_operands(finder, text_equal(word, TEXT("for")) ? text_take_until(&header, ';') : header,
                  true, depth);
    find_operands(finder, after(rest, code_skip(rest, 0)), false, depth);
    return true;
}

// Between brackets, and in the negations of `(Object) !a` and `"" + !a + b`.
static void find_in_term(OperandFinder *finder, Text code, int depth)
{
    for (size_t at = 0, end; at < code.length; at = end) {
        end = code_skip(code, at);
        if (code.bytes[at] == '(' || code.bytes[at] == '[') {
            find_operands(finder, inside(code, at), false, depth);
        } else if (code.bytes[at] == '!' && at > 0) {
            while (end < code.length && code.bytes[end] != '+')
                end = code_skip(code, end);
            find_operands(finder, text_slice(code, at, end), false, depth);
        }
    }
}

// It takes the place of those that were found within it, from `first` on.
static void add_choice(OperandFinder *finder, int first, Text code, bool is_whole)
{
    if (is_whole)
        return;
    finder->choices.count = first;
    LIST_ADD(finder->arena, finder->choices, code);
}

static void find_operands(OperandFinder *finder, Text code, bool is_tested, int depth)
{
    code = without_brackets(text_trim(code));
    if (code.length == 0 || ++depth > DEEPEST_CODE)
        return;
    int negations = 0;
    Text core = without_negations(code, &negations);
    Cut cut = loosest_cut(core, finder->into_bodies);
    if (cut.level > LEVEL_SEPARATOR && find_behind_keyword(finder, core, depth))
        return;
    int first_choice = finder->choices.count;
    bool is_whole = is_tested && depth == 1;
    is_tested |= negations > 0;
    if (cut.level == LEVEL_SEPARATOR || cut.level == LEVEL_CHOICE || cut.level == LEVEL_LOGIC) {
        is_tested = cut.level == LEVEL_LOGIC || (cut.level == LEVEL_CHOICE && is_tested);
        find_operands(finder, cut.left, is_tested || cut.symbol[0] == '?', depth);
        find_operands(finder, cut.right, is_tested, depth);
        if (cut.level != LEVEL_SEPARATOR)
            add_choice(finder, first_choice, code, is_whole);
        return;
    }
    if (cut.level == LEVEL_TIGHTER) {
        find_in_term(finder, core, depth);
    } else if (cut.symbol[0] != '-' || finder->into_bodies) {
        find_operands(finder, cut.left, false, depth);
        find_operands(finder, cut.right, false, depth);
    }
    if (is_tested || cut.level == LEVEL_EQUALITY || cut.level == LEVEL_RELATION) {
        LIST_ADD(finder->arena, finder->operands, code);
        add_choice(finder, first_choice, code, is_whole);
    }
}

static OperandFinder search_code(Arena *arena, Text code, unsigned search)
{
    OperandFinder finder = {arena, .into_bodies = search & INTO_BODIES};
    if (code.length <= LONGEST_CODE)
        find_operands(&finder, code, search & AS_CONDITION, 0);
    return finder;
}

TextList condition_operands(Arena *arena, Text code, unsigned search)
{
    return search_code(arena, code, search).operands;
}

TextList condition_choices(Arena *arena, Text code, unsigned search)
{
    return search_code(arena, code, search).choices;
}

static bool compares_with_zero(const Expression *test)
{
    return expression_is_comparison(test) && test->operation <= OPERATOR_NOT_EQUAL &&
           test->operands[1]->kind == EXPRESSION_NUMBER && test->operands[1]->type <= TYPE_INT &&
           test->operands[1]->integer == 0;
}

static const Expression *named_part(const Expression *value)
{
    return value->kind == EXPRESSION_CALL ? value->operands[0] : value;
}

// Whether both end in one name. That tells Kotlin's `isNotEmpty()` from the `!isEmpty()` that it
// is compiled to.
static bool names_agree(Text code, const Expression *value)
{
    Text last = TEXT("");
    for (size_t at = 0; at < code.length;) {
        Text word = code_first_word(text_slice(code, at, code.length));
        if (code.bytes[at] == '!')
            return false;
        last = word.length > 0 ? word : last;
        at = word.length > 0 ? at + word.length : code_skip(code, at);
    }
    if (value->kind == EXPRESSION_INSTANCEOF)
        return code_has_word(code, TEXT("instanceof")) || code_has_word(code, TEXT("is"));
    if (value->kind == EXPRESSION_ELEMENT)
        return text_ends_with(code, TEXT("]"));
    return value->kind == EXPRESSION_VARIABLE ? last.length == code.length
                                              : text_equal(last, named_part(value)->text);
}

// A pattern may take several jumps, and only a plain test of the type is decided by one.
static bool is_part_of_pattern(Text code, const Expression *value)
{
    for (size_t at = 0; at < code.length; at = code_skip(code, at))
        if (text_equal(code_first_word(text_slice(code, at, code.length)), TEXT("instanceof")))
            return value->kind != EXPRESSION_INSTANCEOF || text_ends_with(code, TEXT(")"));
    return false;
}

Sense condition_sense(Text operand, const Expression *test, bool is_certain)
{
    if (memchr(operand.bytes, '\\', operand.length)) // a Unicode escape may be any operator
        return SENSE_UNKNOWN;
    int negations = expression_is_negation(test);
    test = negations > 0 ? test->operands[0] : test;
    Text code = without_negations(operand, &negations);
    Cut cut = loosest_cut(code, false);
    Operator written = operator_of_symbol(cut.level != LEVEL_EQUALITY ? cut.symbol
                                          : cut.symbol[0] == '='      ? "=="
                                                                      : "!=");
    bool compares = cut.level == LEVEL_EQUALITY || cut.level == LEVEL_RELATION;
    if (cut.level == LEVEL_EQUALITY && text_equal(cut.right, TEXT("false"))) {
        negations += written == OPERATOR_EQUAL;
        code = cut.left;
        compares = false;
    }
    if (!compares) {
        const Expression *value = compares_with_zero(test) ? test->operands[0] : test;
        if (expression_is_comparison(value) || (!is_certain && !names_agree(code, value)) ||
            (cut.level == LEVEL_TIGHTER && is_part_of_pattern(code, value)))
            return SENSE_UNKNOWN;
        negations += value != test && test->operation == OPERATOR_EQUAL;
    } else if (expression_is_comparison(test)) {
        // Some compilers drop `== true`, and test what is left against zero.
        bool may_be_dropped = !is_certain && code_has_word(code, TEXT("true"));
        if ((written != test->operation && written != comparison_opposite(test)) || may_be_dropped)
            return SENSE_UNKNOWN;
        negations += written != test->operation;
    } else if (cut.level == LEVEL_EQUALITY && !is_certain &&
               text_equal(named_part(test)->text, TEXT("areEqual"))) { // Kotlin's ==
        negations += written != OPERATOR_EQUAL;
    } else {
        return SENSE_UNKNOWN;
    }
    return negations % 2 ? SENSE_INVERTED : SENSE_SAME;
}
