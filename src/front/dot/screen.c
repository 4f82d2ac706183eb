#include "front/dot/screen.h"

#include <strings.h>

#include "base/textmap.h"

enum {
    MOST_NESTED_BRACES = 100,
    ITEMS_PER_SUBGRAPH = 8,
    // cgraph keeps a value of every attribute at every node and edge.
    MOST_ATTRIBUTE_VALUES = 20000000,
    // Its scanner has a buffer of 16 KB.
    LONGEST_TOKEN = 16000,
};

// Any other token is a single character, and its own kind.
enum { TOKEN_NAME = 256, TOKEN_ARROW, TOKEN_SUBGRAPH, TOKEN_SUBGRAPH_NAME, TOKEN_BLANK };

// A pair of braces, and the statement under way in it. An edge statement joins each node of one
// operand to each of the next, and the counts here are upper bounds for those nodes.
typedef struct {
    int line;
    int64_t mentions_before; // 0 for a named subgraph, which may have been filled earlier
    int64_t items_before_statement;
    int64_t left_operand;
    int64_t operand;
} Group;

typedef struct {
    Text rest;
    int line;
    int previous; // the kind of the last token that was not blank
    const char *name_start;
    bool in_attributes;
    bool graph_has_ended;
    Group groups[MOST_NESTED_BRACES + 1];
    int depth;

    int64_t mentions;
    int64_t items;
    int64_t values_set;
    TextMap attributes;
    Arena arena;
    Error *error;
} Screen;

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_word_character(char c)
{
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           c == '.' || (uint8_t)c >= 0x80;
}

// These give the length of the token that starts `text`, or 0 if it never ends.

static size_t measure_word(Text text)
{
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (is_word_character(text.bytes[i]))
            length = i + 1;
        else if (text.bytes[i] != '-' || i != length)
            break;
    }
    return length;
}

static size_t measure_string(Text text)
{
    for (size_t i = 1; i < text.length; i += text.bytes[i] == '\\' ? 2 : 1)
        if (text.bytes[i] == '"')
            return i + 1;
    return 0;
}

static size_t measure_html(Text text)
{
    for (size_t i = 0, open = 0; i < text.length; i++) {
        open += text.bytes[i] == '<';
        if (text.bytes[i] == '>' && --open == 0)
            return i + 1;
    }
    return 0;
}

static size_t measure_comment(Text text)
{
    if (!text_starts_with(text, TEXT("/*")))
        return text_take_until(&text, '\n').length;
    for (size_t i = 3; i < text.length; i++)
        if (text.bytes[i - 1] == '*' && text.bytes[i] == '/')
            return i + 1;
    return 0;
}

static int kind_of_word(Text word)
{
    Text keyword = TEXT("subgraph");
    return word.length == keyword.length && strncasecmp(word.bytes, keyword.bytes, word.length) == 0
               ? TOKEN_SUBGRAPH
               : TOKEN_NAME;
}

static int classify_token(Text text, size_t *length)
{
    char first = text.bytes[0];
    *length = 1;
    if (first == '#' || text_starts_with(text, TEXT("//")) || text_starts_with(text, TEXT("/*"))) {
        *length = measure_comment(text);
        return TOKEN_BLANK;
    }
    if (text_starts_with(text, TEXT("->")) || text_starts_with(text, TEXT("--"))) {
        *length = 2;
        return TOKEN_ARROW;
    }
    if (first == '"' || first == '<') {
        *length = first == '"' ? measure_string(text) : measure_html(text);
        return TOKEN_NAME;
    }
    if (measure_word(text) > 0) {
        *length = measure_word(text);
        return kind_of_word(text_slice(text, 0, *length));
    }
    return text_trim(text_slice(text, 0, 1)).length == 0 ? TOKEN_BLANK : (uint8_t)first;
}

// cgraph would quietly read `2a`, `b.1` or `b-1` as two nodes.
static bool needs_quotes(Text word)
{
    size_t digits = 0;
    size_t dots = 0;
    for (size_t i = 0; i < word.length; i++) {
        digits += is_digit(word.bytes[i]);
        dots += word.bytes[i] == '.';
    }
    bool is_number = (word.bytes[0] == '-') + digits + dots == word.length && dots <= 1;
    return !is_number &&
           (dots > 0 || is_digit(word.bytes[0]) || memchr(word.bytes, '-', word.length));
}

// cgraph reads a string in pieces that end at each backslash, so a label of many lines may be long.
static size_t longest_piece(Text token)
{
    size_t longest = token.bytes[0] == '"' ? 0 : token.length;
    while (token.length > longest) {
        size_t length = text_take_until(&token, '\\').length;
        longest = length > longest ? length : longest;
    }
    return longest;
}

// To cgraph all beyond ASCII is a letter, so it would quietly read `a → b` as three nodes.
static bool is_typeset(Text word)
{
    static const char *const signs[] = {"→", "⟶", "⇒", "–", "—", "−", "“", "”", NULL};
    for (; word.length > 0; word = text_slice(word, 1, word.length))
        for (const char *const *sign = signs; (word.bytes[0] & 0x80) && *sign; sign++)
            if (text_starts_with(word, text_from(*sign)))
                return true;
    return false;
}

static bool check_token(Screen *screen, int kind, Text token)
{
    char first = screen->rest.bytes[0];
    const char *opened = first == '"' ? "string" : first == '<' ? "HTML label" : "comment";
    if (token.length == 0)
        return FAIL(screen->error, "syntax error in line %d: the %s never ends", screen->line,
                    opened);
    if (kind == TOKEN_BLANK)
        return true;
    if (screen->graph_has_ended)
        return FAIL(screen->error, "line %d follows the end of the graph; a file holds one digraph",
                    screen->line);
    if (longest_piece(token) > LONGEST_TOKEN)
        return FAIL(screen->error, "a name or value in line %d passes the limit of %d bytes",
                    screen->line, LONGEST_TOKEN);
    if (kind == TOKEN_ARROW && screen->depth == 0)
        return FAIL(screen->error, "syntax error in line %d: put the edges inside digraph { ... }",
                    screen->line);
    // cgraph takes both for the end of the file.
    if (kind == '@' || memchr(token.bytes, '\0', token.length))
        return FAIL(screen->error, "syntax error in line %d near %s", screen->line,
                    kind == '@' ? "'@'" : "a NUL byte");
    if (measure_word(token) > 0 && is_typeset(token))
        return FAIL(screen->error,
                    "syntax error in line %d near '%.*s'; type an arrow as -> and a quote as \"",
                    screen->line, TEXT_IN_MESSAGE(token));
    return measure_word(token) == 0 || !needs_quotes(token) ||
           FAIL(screen->error, "syntax error in line %d: '%.*s' needs double quotes", screen->line,
                TEXT_IN_MESSAGE(token));
}

static void begin_operand(Screen *screen)
{
    Group *group = &screen->groups[screen->depth];
    if (screen->previous == ',' || screen->previous == '-')
        return;
    if (screen->previous != TOKEN_ARROW)
        group->items_before_statement = screen->items;
    group->left_operand = screen->previous == TOKEN_ARROW ? group->operand : 0;
    group->operand = 0;
}

static void extend_operand(Screen *screen, int64_t nodes, int64_t own_items)
{
    Group *group = &screen->groups[screen->depth];
    group->operand += nodes;
    screen->items += (own_items + group->left_operand * nodes) * screen->depth;
}

static void count_name(Screen *screen, Text name)
{
    int previous = screen->previous;
    if (previous != '+')
        screen->name_start = name.bytes;
    if (screen->in_attributes || previous == '+' || previous == ':' || previous == '=')
        return;
    begin_operand(screen);
    screen->mentions++;
    extend_operand(screen, 1, 1);
}

static void count_attribute(Screen *screen, Text equals_sign)
{
    Text name = {screen->name_start, (size_t)(equals_sign.bytes - screen->name_start)};
    if (screen->previous == TOKEN_NAME)
        textmap_intern(&screen->attributes, &screen->arena, text_trim(name));
    screen->values_set += screen->items - screen->groups[screen->depth].items_before_statement;
}

static bool open_group(Screen *screen)
{
    bool is_named = screen->previous == TOKEN_SUBGRAPH_NAME;
    if (!is_named && screen->previous != TOKEN_SUBGRAPH)
        begin_operand(screen);
    if (screen->depth == MOST_NESTED_BRACES)
        return FAIL(screen->error, "in line %d, braces nest deeper than the limit of %d",
                    screen->line, MOST_NESTED_BRACES);
    screen->groups[++screen->depth] = (Group){.line = screen->line,
                                              .mentions_before = is_named ? 0 : screen->mentions,
                                              .items_before_statement = screen->items};
    return true;
}

static void close_group(Screen *screen)
{
    screen->graph_has_ended = screen->depth <= 1;
    if (screen->depth == 0)
        return;
    int64_t nodes = screen->mentions - screen->groups[screen->depth--].mentions_before;
    extend_operand(screen, nodes, ITEMS_PER_SUBGRAPH);
}

static bool count_token(Screen *screen, int kind, Text token)
{
    bool names_subgraph = screen->previous == TOKEN_SUBGRAPH ||
                          (screen->previous == TOKEN_SUBGRAPH_NAME && kind != '{');
    if (names_subgraph && (kind == TOKEN_NAME || kind == '+'))
        kind = TOKEN_SUBGRAPH_NAME;
    else if (kind == TOKEN_NAME)
        count_name(screen, token);
    else if (kind == TOKEN_SUBGRAPH)
        begin_operand(screen);
    else if (kind == '=')
        count_attribute(screen, token);
    else if (kind == '[' || kind == ']')
        screen->in_attributes = kind == '[';
    else if (kind == '}')
        close_group(screen);
    else if (kind == '{' && !open_group(screen))
        return false;
    screen->previous = kind;

    if (screen->items > MOST_DOT_ITEMS)
        return FAIL(screen->error, "in line %d the graph passes the limit of %d nodes and edges",
                    screen->line, MOST_DOT_ITEMS);
    return screen->values_set + screen->items * screen->attributes.count <= MOST_ATTRIBUTE_VALUES ||
           FAIL(screen->error, "in line %d the graph passes the limit of %d attribute values",
                screen->line, MOST_ATTRIBUTE_VALUES);
}

static void copy_token(Screen *screen, int kind, Text token, Buffer *out)
{
    for (size_t i = 0; i < token.length; i++) {
        char c = token.bytes[i];
        screen->line += c == '\n';
        if (i == 1 && c == '%' && kind == TOKEN_NAME)
            buffer_add_char(out, DOT_NAME_GUARD);
        // Left in the scanner's buffer, even a line end would count in the next file.
        if (!screen->graph_has_ended || kind != TOKEN_BLANK)
            buffer_add_char(out, kind != TOKEN_BLANK || c == '\n' ? c : ' ');
    }
}

static bool screen_tokens(Screen *screen, Buffer *out)
{
    while (screen->rest.length > 0) {
        size_t length;
        int kind = classify_token(screen->rest, &length);
        Text token = text_slice(screen->rest, 0, length);
        if (!check_token(screen, kind, token) ||
            (kind != TOKEN_BLANK && !count_token(screen, kind, token)))
            return false;
        copy_token(screen, kind, token, out);
        screen->rest = text_slice(screen->rest, length, screen->rest.length);
    }
    if (screen->depth > 0)
        return FAIL(screen->error, "syntax error in line %d: the '{' is never closed",
                    screen->groups[screen->depth].line);
    return screen->previous != TOKEN_BLANK || FAIL(screen->error, "holds no graph");
}

bool dot_screen(Text text, Buffer *out, Error *error)
{
    Screen screen = {
        .rest = text, .line = 1, .previous = TOKEN_BLANK, .name_start = text.bytes, .error = error};
    bool passed = screen_tokens(&screen, out);
    arena_free(&screen.arena);
    return passed;
}
