// Precedence climbing: parse an operand, then take operators for as long as they bind tightly
// enough, each with a right side that may hold only tighter ones.
#include "front/tac/expressions.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

#define MINUS "- − – ‐ ‑"

// A spelling stands before any shorter one that begins it.
static const struct {
    Operator operation;
    const char *spellings;
} binary_operators[] = {
    {OPERATOR_SHIFT_UNSIGNED, ">>>"},
    {OPERATOR_SHIFT_RIGHT, ">>"},
    {OPERATOR_SHIFT_LEFT, "<<"},
    {OPERATOR_NOT_EQUAL, "!= <> ≠"},
    {OPERATOR_AT_MOST, "<= ≤ ⩽"},
    {OPERATOR_AT_LEAST, ">= ≥ ⩾"},
    {OPERATOR_EQUAL, "== ="},
    {OPERATOR_LESS, "<"},
    {OPERATOR_GREATER, ">"},
    {OPERATOR_ADD, "+"},
    {OPERATOR_SUBTRACT, MINUS},
    {OPERATOR_MULTIPLY, "* × ∗ · ⋅"},
    {OPERATOR_DIVIDE, "/ ÷ div"},
    {OPERATOR_REMAINDER, "% mod"},
    {OPERATOR_AND, "&"},
    {OPERATOR_OR, "|"},
    {OPERATOR_XOR, "^ xor"},
};

#define CONJUNCTION "&& and ∧"
#define DISJUNCTION "|| or ∨"

Operator tac_take_operator(Cursor *cursor)
{
    if (cursor_ends_statement(cursor) || cursor_sees(cursor, "&& ||"))
        return OPERATOR_COUNT;
    for (int i = 0; i < COUNT_OF(binary_operators); i++)
        if (cursor_accept(cursor, binary_operators[i].spellings))
            return binary_operators[i].operation;
    return OPERATOR_COUNT;
}

static void check_depth(TacParser *parser, int depth)
{
    if (depth < MOST_EXPRESSION_DEPTH)
        return;
    Error mistake;
    error_set(&mistake, "an expression passes the limit of %d levels; split it up",
              MOST_EXPRESSION_DEPTH);
    cursor_fail(&parser->cursor, mistake.message);
}

static Expression *node(TacParser *parser, ExpressionKind kind, Text text, const Expression *first,
                        const Expression *second)
{
    Expression *made = expression_new(parser->arena, kind, TYPE_UNKNOWN, text, 2);
    if (first)
        expression_add(made, first);
    if (second)
        expression_add(made, second);
    check_depth(parser, made->depth);
    return made;
}

const Expression *tac_apply(TacParser *parser, Operator operation, const Expression *left,
                            const Expression *right)
{
    Expression *made =
        node(parser, right ? EXPRESSION_BINARY : EXPRESSION_UNARY, TEXT(""), left, right);
    Precedence level = operator_table[operation].precedence;
    made->operation = operation;
    if (operation == OPERATOR_NOT || level == PRECEDENCE_EQUALITY || level == PRECEDENCE_RELATION ||
        (right && level <= PRECEDENCE_AND && left->type == TYPE_BOOLEAN &&
         right->type == TYPE_BOOLEAN))
        made->type = TYPE_BOOLEAN;
    return made;
}

static Expression *number(TacParser *parser, Type type, Text text, int64_t value)
{
    Expression *made = expression_new(parser->arena, EXPRESSION_NUMBER, type, text, 0);
    made->integer = value;
    return made;
}

const Expression *tac_integer(TacParser *parser, int value)
{
    return number(parser, TYPE_LONG, text_format(parser->arena, "%d", value), value);
}

// A leading zero does not make it octal. One too large to compute with is a mere literal.
static const Expression *parse_number(TacParser *parser, bool is_negative)
{
    const char *at = parser->cursor.at;
    char *integer_end;
    char *real_end;
    double real = strtod(at, &real_end);
    errno = 0;
    int64_t integer = strtoll(at, &integer_end, at[1] == 'x' || at[1] == 'X' ? 16 : 10);
    bool is_too_large = errno == ERANGE;
    Text text = cursor_take(&parser->cursor, (size_t)(real_end - at));
    if (is_negative)
        text = text_format(parser->arena, "-%.*s", (int)text.length, text.bytes);
    Expression *made = number(parser, TYPE_LONG, text, is_negative ? -integer : integer);
    if (real_end > integer_end) {
        made->type = TYPE_DOUBLE;
        made->real = is_negative ? -real : real;
    } else if (is_too_large) {
        made->kind = EXPRESSION_LITERAL;
    }
    return made;
}

static bool sees_number(const Cursor *cursor)
{
    return isdigit((unsigned char)cursor->at[*cursor->at == '.']);
}

static const Expression *parse_string(TacParser *parser)
{
    Cursor *cursor = &parser->cursor;
    const char *closing = *cursor->at == '"' ? "\"" : *cursor->at == '\'' ? "'" : "”";
    const char *end = cursor->at + 1;
    for (; *end && *end != '\n' && strncmp(end, closing, strlen(closing)) != 0; end++)
        end += *end == '\\' && end[1] && end[1] != '\n';
    if (!*end || *end == '\n') {
        cursor_fail(cursor, "this string never ends; close it on the same line");
        return tac_integer(parser, 0);
    }
    Text text = cursor_take(cursor, (size_t)(end - cursor->at) + strlen(closing));
    return node(parser, EXPRESSION_LITERAL, text, NULL, NULL);
}

static void expect_bracket(TacParser *parser, const char *bracket)
{
    if (!cursor_accept(&parser->cursor, bracket))
        cursor_expected(&parser->cursor, *bracket == ')' ? "')'" : "']'");
}

// `first`, unless NULL, is an argument that has been taken already.
static const Expression *finish_call(TacParser *parser, Text name, const Expression *first,
                                     const char *closing)
{
    Cursor *cursor = &parser->cursor;
    LIST_OF(const Expression *) operands = {0};
    LIST_ADD(parser->arena, operands, node(parser, EXPRESSION_METHOD, name, NULL, NULL));
    if (first)
        LIST_ADD(parser->arena, operands, first);
    for (bool more = closing && !cursor_sees(cursor, closing) && !cursor_ends_statement(cursor);
         more; more = cursor_accept(cursor, ",")) {
        const Expression *argument = tac_expression(parser);
        LIST_ADD(parser->arena, operands, argument);
    }
    if (closing && *closing)
        expect_bracket(parser, closing);
    Expression *call =
        expression_new(parser->arena, EXPRESSION_CALL, TYPE_UNKNOWN, TEXT(""), operands.count);
    for (int i = 0; i < operands.count; i++)
        expression_add(call, operands.items[i]);
    check_depth(parser, call->depth);
    return call;
}

const Expression *tac_call(TacParser *parser, Text name, const char *closing)
{
    return finish_call(parser, name, NULL, closing);
}

// After `call`. In `call f, 2` the arguments are those of the `param` statements before it.
static const Expression *parse_call(TacParser *parser)
{
    Cursor *cursor = &parser->cursor;
    Text name = cursor_take_name(cursor);
    if (name.length == 0)
        cursor_expected(cursor, "the name of what is called");
    if (cursor_accept(cursor, "("))
        return tac_call(parser, name, ")");
    cursor_accept(cursor, ",");
    return finish_call(parser, TEXT("call"), node(parser, EXPRESSION_METHOD, name, NULL, NULL), "");
}

static const Expression *parse_primary(TacParser *parser)
{
    Cursor *cursor = &parser->cursor;
    if (sees_number(cursor))
        return parse_number(parser, false);
    if (cursor_sees(cursor, "\" ' “"))
        return parse_string(parser);
    if (cursor_accept(cursor, "(")) {
        const Expression *inner = tac_expression(parser);
        expect_bracket(parser, ")");
        return inner;
    }
    if (cursor_accept(cursor, "call"))
        return parse_call(parser);
    if (cursor_sees(cursor, "true false")) {
        bool value = cursor_sees(cursor, "true");
        return number(parser, TYPE_BOOLEAN, cursor_take_name(cursor), value);
    }
    if (cursor_sees(cursor, "null nil"))
        return node(parser, EXPRESSION_LITERAL, cursor_take_name(cursor), NULL, NULL);
    bool is_input = cursor_sees(cursor, "read");
    Text name = cursor_sees(cursor, "if then else goto") ? TEXT("") : cursor_take_name(cursor);
    if (name.length == 0)
        cursor_expected(cursor, "a variable or a number");
    if (cursor_accept(cursor, "("))
        return tac_call(parser, name, ")");
    return is_input ? tac_call(parser, name, NULL) : scope_leaf(parser->arena, parser->scope, name);
}

static const Expression *parse_postfix(TacParser *parser)
{
    Cursor *cursor = &parser->cursor;
    const Expression *value = parse_primary(parser);
    for (;;) {
        if (cursor_accept(cursor, "[")) {
            do
                value = node(parser, EXPRESSION_ELEMENT, TEXT(""), value, tac_expression(parser));
            while (cursor_accept(cursor, ","));
            expect_bracket(parser, "]");
        } else if (cursor->at[0] == '.' && isalpha((unsigned char)cursor->at[1])) {
            cursor_take(cursor, 1);
            value = node(parser, EXPRESSION_FIELD, cursor_take_name(cursor), value, NULL);
        } else {
            return value;
        }
    }
}

// The type's name in `(float) i`, or else nothing.
static Text take_cast(Cursor *cursor)
{
    Cursor ahead = *cursor;
    if (!cursor_accept(&ahead, "(") || !cursor_sees(&ahead, "int long float double"))
        return TEXT("");
    Text type = cursor_take_name(&ahead);
    if (!cursor_accept(&ahead, ")"))
        return TEXT("");
    *cursor = ahead;
    return type;
}

// Read as two signs, `i++ + 1` would lose its assignment. Only `a--1` means two.
static void refuse_step(Cursor *cursor)
{
    if (cursor_sees(cursor, "++ --") && !isdigit((unsigned char)cursor->at[2]))
        cursor_fail(cursor, "++ and -- cannot be part of an expression; write x = x + 1 on its "
                            "own, or begin a comment with #");
}

static const Expression *parse_prefix(TacParser *parser)
{
    Cursor *cursor = &parser->cursor;
    refuse_step(cursor);
    if (cursor_accept(cursor, MINUS " minus uminus"))
        return sees_number(cursor) ? parse_number(parser, true)
                                   : tac_apply(parser, OPERATOR_NEGATE, tac_operand(parser), NULL);
    if (cursor_accept(cursor, "+"))
        return tac_operand(parser);
    if (cursor_accept(cursor, "! ¬"))
        return tac_apply(parser, OPERATOR_NOT, tac_operand(parser), NULL);
    if (cursor_accept(cursor, "~"))
        return tac_apply(parser, OPERATOR_COMPLEMENT, tac_operand(parser), NULL);
    if (cursor_accept(cursor, "* ∗"))
        return node(parser, EXPRESSION_POINTER, TEXT("*"), tac_operand(parser), NULL);
    if (cursor_accept(cursor, "&")) {
        const Expression *place = tac_operand(parser);
        if (place->kind == EXPRESSION_VARIABLE)
            scope_take_address(parser->arena, parser->scope, place->text);
        return node(parser, EXPRESSION_POINTER, TEXT("&"), place, NULL);
    }
    Text type = take_cast(cursor);
    if (type.length == 0)
        return parse_postfix(parser);
    Expression *cast = node(parser, EXPRESSION_CAST, type, tac_operand(parser), NULL);
    cast->type = strchr("ilIL", type.bytes[0]) ? TYPE_LONG : TYPE_DOUBLE;
    return cast;
}

const Expression *tac_operand(TacParser *parser)
{
    check_depth(parser, ++parser->nesting);
    const Expression *operand = parse_prefix(parser);
    parser->nesting--;
    return operand;
}

static const Expression *parse_binary(TacParser *parser, Precedence least)
{
    Cursor *cursor = &parser->cursor;
    const Expression *left = tac_operand(parser);
    for (;;) {
        refuse_step(cursor);
        if (cursor_sees(cursor, "=< => =!"))
            cursor_fail(cursor, "the = comes last in a comparison; write <=, >= or !=");
        if (cursor_sees(cursor, "** ↑"))
            cursor_fail(cursor, "there is no operator for powers; write pow(x, y)");
        // Read as a comparison, the second half of `x = y = 0` would be an assignment lost.
        if (!parser->in_condition && cursor_sees(cursor, "=") && !cursor_sees(cursor, "=="))
            cursor_fail(cursor, "a statement can assign only once; part statements with ; or a "
                                "new line, and compare with ==");
        Cursor ahead = *cursor;
        Operator operation = tac_take_operator(&ahead);
        if (operation == OPERATOR_COUNT || operator_table[operation].precedence < least)
            return left;
        *cursor = ahead;
        left = tac_apply(parser, operation, left,
                         parse_binary(parser, operator_table[operation].precedence + 1));
    }
}

static const Expression *as_truth(TacParser *parser, const Expression *value)
{
    return value->type == TYPE_BOOLEAN
               ? value
               : tac_apply(parser, OPERATOR_NOT_EQUAL, value, tac_integer(parser, 0));
}

// The word binds loosely, as in Python: `not a < b` denies the comparison.
static const Expression *parse_negation(TacParser *parser)
{
    return cursor_accept(&parser->cursor, "not")
               ? tac_apply(parser, OPERATOR_NOT, parse_binary(parser, PRECEDENCE_ANY), NULL)
               : parse_binary(parser, PRECEDENCE_ANY);
}

// An expression assigns no variable, so && needs no short circuit, and is & on truth values.
static const Expression *parse_logic(TacParser *parser, Operator operation)
{
    bool is_or = operation == OPERATOR_OR;
    const Expression *all = NULL;
    do {
        const Expression *next = is_or ? parse_logic(parser, OPERATOR_AND) : parse_negation(parser);
        all = all ? tac_apply(parser, operation, as_truth(parser, all), as_truth(parser, next))
                  : next;
    } while (cursor_accept(&parser->cursor, is_or ? DISJUNCTION : CONJUNCTION));
    return all;
}

const Expression *tac_expression(TacParser *parser)
{
    return parse_logic(parser, OPERATOR_OR);
}
