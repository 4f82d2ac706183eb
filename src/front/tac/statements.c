// No word is reserved that need not be: `print = 1` assigns a variable, since `=` follows the name.
#include "front/tac/statements.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "front/tac/expressions.h"

#define BECOMES ":= <- = ← ⟵ ≔"

static bool take_number(Cursor *cursor, TacLabel *label)
{
    enum { MOST_DIGITS = 9 };
    size_t digits = strspn(cursor->at, "0123456789");
    if (digits == 0 || digits > MOST_DIGITS)
        return false;
    label->number = (int)strtol(cursor->at, NULL, 10);
    label->text = cursor_take(cursor, digits);
    return true;
}

// L1, 3 or (3).
static bool take_label(Cursor *cursor, TacLabel *label)
{
    *label = (TacLabel){.number = NO_NUMBER, .line = cursor->line};
    const char *start = cursor->at;
    bool has_brackets = cursor_accept(cursor, "(");
    if (!take_number(cursor, label) && (label->text = cursor_take_name(cursor)).length == 0)
        return false;
    if (has_brackets && !cursor_accept(cursor, ")"))
        return false;
    label->text = has_brackets && label->number != NO_NUMBER
                      ? (Text){start, (size_t)(cursor->taken_end - start)}
                      : label->text;
    return true;
}

// `L1:` or `label L1`; or a number, as `3)`, `(3)`, `3.`, `3:` or bare before a word.
static bool take_definition(Cursor *cursor, TacLabel *label)
{
    Cursor ahead = *cursor;
    bool is_announced = cursor_accept(&ahead, "label") && !cursor_sees(&ahead, ": (");
    if (!is_announced)
        ahead = *cursor;
    if (!take_label(&ahead, label) || cursor_sees(&ahead, ":="))
        return false;
    bool is_number = label->number != NO_NUMBER;
    bool is_bare = ahead.at > ahead.taken_end && isalpha((unsigned char)*ahead.at);
    if (!cursor_accept(&ahead, is_number ? ": ) ." : ":") && !is_announced &&
        !(is_number && (is_bare || label->text.bytes[0] == '(')))
        return false;
    *cursor = ahead;
    return true;
}

static void mean(TacParser *parser, TacInstruction *instruction, StatementKind kind,
                 const Expression *target, const Expression *value)
{
    LIST_ADD(parser->arena, instruction->meaning,
             (Statement){kind, NO_POSITION, NO_LINE, target, value});
}

static bool take_goto(Cursor *cursor)
{
    Cursor ahead = *cursor;
    if (!cursor_accept(&ahead, "go") || !cursor_accept(&ahead, "to"))
        return cursor_accept(cursor, "goto jump jmp");
    *cursor = ahead;
    return true;
}

static void parse_target(Cursor *cursor, TacInstruction *jump)
{
    Cursor ahead = *cursor;
    if (take_label(&ahead, &jump->targets[jump->target_count++]))
        *cursor = ahead;
    else
        cursor_expected(cursor, "a label or a statement's number");
    cursor_accept(cursor, ":");
}

// After `if` or one of its kin.
static void parse_branch(TacParser *parser, TacExtent extent, bool is_denied,
                         TacInstruction *branch)
{
    Cursor *cursor = &parser->cursor;
    parser->in_condition = true;
    const Expression *condition = tac_expression(parser);
    parser->in_condition = false;
    mean(parser, branch, STATEMENT_IF, NULL,
         is_denied ? tac_apply(parser, OPERATOR_NOT, condition, NULL) : condition);
    branch->flow = TAC_BRANCHES;
    cursor_accept(cursor, "then , : ?");
    if (!take_goto(cursor)) {
        if (extent == TAC_PROGRAM)
            cursor_expected(cursor, "'goto' and a label after the condition");
        return;
    }
    parse_target(cursor, branch);
    if (cursor_accept(cursor, "else")) {
        take_goto(cursor);
        parse_target(cursor, branch);
    }
}

static bool is_place(const Expression *place)
{
    return place->kind == EXPRESSION_VARIABLE || place->kind == EXPRESSION_ELEMENT ||
           place->kind == EXPRESSION_FIELD ||
           (place->kind == EXPRESSION_POINTER && place->text.bytes[0] == '*');
}

static void assign(TacParser *parser, TacInstruction *instruction, const Expression *target,
                   const Expression *value)
{
    if (!is_place(target))
        cursor_fail(&parser->cursor,
                    "only x, a[i], r.f or *p can be assigned; it stands on the left");
    mean(parser, instruction, STATEMENT_ASSIGN, target, value);
}

// After `read`, or a word like it.
static void parse_input(TacParser *parser, Text word, TacInstruction *instruction)
{
    bool has_brackets = cursor_accept(&parser->cursor, "(");
    do
        assign(parser, instruction, tac_operand(parser), tac_call(parser, word, NULL));
    while (cursor_accept(&parser->cursor, ","));
    if (has_brackets && !cursor_accept(&parser->cursor, ")"))
        cursor_expected(&parser->cursor, "')'");
}

// After `print` or `param`. A bracket may enclose all the operands, or begin the first.
static const Expression *parse_output(TacParser *parser, Text word)
{
    Cursor start = parser->cursor;
    if (cursor_accept(&parser->cursor, "(")) {
        const Expression *call = tac_call(parser, word, ")");
        if (cursor_ends_statement(&parser->cursor))
            return call;
        parser->cursor = start;
    }
    return tac_call(parser, word, "");
}

// x = y, x += y, x++, or a call.
static void parse_assignment(TacParser *parser, TacExtent extent, TacInstruction *instruction)
{
    Cursor *cursor = &parser->cursor;
    Cursor start = *cursor;
    const Expression *left = tac_operand(parser);
    Cursor ahead = *cursor;
    Operator operation = tac_take_operator(&ahead);
    if (!cursor_sees(cursor, "==") && cursor_accept(cursor, BECOMES)) {
        assign(parser, instruction, left, tac_expression(parser));
    } else if (cursor_accept(cursor, "++ --")) {
        assign(parser, instruction, left,
               tac_apply(parser, operation, left, tac_integer(parser, 1)));
    } else if (operation != OPERATOR_COUNT && cursor_accept(&ahead, "=") &&
               tac_apply(parser, operation, left, left)->type != TYPE_BOOLEAN) {
        *cursor = ahead;
        assign(parser, instruction, left,
               tac_apply(parser, operation, left, tac_expression(parser)));
    } else if (left->kind == EXPRESSION_CALL && cursor_ends_statement(cursor)) {
        mean(parser, instruction, STATEMENT_EVALUATE, NULL, left);
    } else if (extent == TAC_BLOCK && !cursor_ends_statement(cursor)) {
        *cursor = start;
        parse_branch(parser, extent, false, instruction);
        // An exercise on expressions may show them bare.
        Statement *bare = instruction->meaning.items;
        if (!cursor->has_failed && bare->value->type != TYPE_BOOLEAN &&
            cursor->taken_end[-1] != '?')
            bare->kind = STATEMENT_EVALUATE;
    } else if (extent == TAC_PROGRAM && left->kind == EXPRESSION_VARIABLE &&
               cursor_ends_statement(cursor)) {
        cursor_expected(cursor, "':' after a label, or '=' after a variable");
    } else if (!cursor->has_failed) {
        *cursor = start;
        cursor_expected(cursor, "a statement such as 'x = y', a label such as 'L1:', or a "
                                "comment after '#'");
    }
}

static void parse_instruction(TacParser *parser, TacExtent extent, TacInstruction *instruction)
{
    Cursor *cursor = &parser->cursor;
    Cursor ahead = *cursor;
    Text word = cursor_take_name(&ahead);
    if (word.length > 0 && cursor_sees(&ahead, BECOMES " [")) {
        parse_assignment(parser, extent, instruction);
        return;
    }
    if (take_goto(cursor)) {
        instruction->flow = TAC_JUMPS;
        parse_target(cursor, instruction);
    } else if (cursor_accept(cursor, "ifFalse if_false ifNot ifz unless")) {
        parse_branch(parser, extent, true, instruction);
    } else if (cursor_accept(cursor, extent == TAC_BLOCK ? "if while" : "if ifTrue ifnz")) {
        parse_branch(parser, extent, false, instruction);
    } else if (cursor_accept(cursor, "return ret")) {
        instruction->flow = TAC_STOPS;
        mean(parser, instruction, STATEMENT_RETURN, NULL,
             cursor_ends_statement(cursor) ? NULL : tac_expression(parser));
    } else if (cursor_sees(cursor, "halt stop exit end nop skip") &&
               cursor_ends_statement(&ahead)) {
        instruction->flow = cursor_sees(cursor, "nop skip") ? TAC_GOES_ON : TAC_STOPS;
        *cursor = ahead;
        mean(parser, instruction, STATEMENT_EVALUATE, NULL,
             expression_new(parser->arena, EXPRESSION_NAME, TYPE_UNKNOWN, word, 0));
    } else if (cursor_accept(cursor, "read input receive")) {
        parse_input(parser, word, instruction);
    } else if (cursor_accept(cursor, "print write output param")) {
        mean(parser, instruction, STATEMENT_EVALUATE, NULL, parse_output(parser, word));
    } else if (cursor_sees(cursor, "int long float double bool boolean char var let") &&
               cursor_take_name(&ahead).length > 0) {
        if (!cursor_sees(&ahead, BECOMES))
            cursor_fail(cursor, "variables need no declaration; leave it out");
        cursor_take_name(cursor);
        parse_assignment(parser, extent, instruction);
    } else if (cursor_sees(cursor, "else")) {
        cursor_fail(cursor, "'else' belongs on the line of its 'if': if x goto L else goto M");
    } else if (cursor_sees(cursor, "func function proc procedure def endfunc begin")) {
        cursor_fail(cursor, "a file holds one routine, without a heading; leave this line out");
    } else if (cursor_sees(cursor, "while for do repeat switch { }")) {
        cursor_fail(cursor, "three-address code has no loops or braces of its own; use "
                            "labels with 'if ... goto', or name the file .java if it is Java");
    } else {
        parse_assignment(parser, extent, instruction);
    }
}

bool tac_parse(Arena *arena, Text text, TacExtent extent, Scope *scope, TacCode *code, Error *error)
{
    TacParser parser = {.cursor = cursor_at(text.bytes, error), .arena = arena, .scope = scope};
    Cursor *cursor = &parser.cursor;
    *code = (TacCode){0};
    if (memchr(text.bytes, '\0', text.length)) {
        int line = 1;
        for (const char *at = text.bytes; *at; at++)
            line += *at == '\n';
        return FAIL(error, "line %d: has a zero byte; save the file as plain text", line);
    }
    while (*cursor->at) {
        TacLabel label;
        if (cursor_accept(cursor, "\n ;"))
            continue;
        if (code->instructions.count > MOST_TAC_STATEMENTS)
            break;
        if (take_definition(cursor, &label)) {
            label.place = code->instructions.count;
            LIST_ADD(arena, code->labels, label);
            continue;
        }
        TacInstruction instruction = {.text.bytes = cursor->at, .line = cursor->line};
        parse_instruction(&parser, extent, &instruction);
        if (!cursor_ends_statement(cursor))
            cursor_expected(cursor, instruction.target_count > 0
                                        ? "the end of the statement"
                                        : "an operator or the end of the statement");
        if (cursor->has_failed)
            return false;
        instruction.text.length = (size_t)(cursor->taken_end - instruction.text.bytes);
        LIST_ADD(arena, code->instructions, instruction);
    }
    if (code->instructions.count > MOST_TAC_STATEMENTS)
        return FAIL(error, "passes the limit of %d statements; split it up", MOST_TAC_STATEMENTS);
    return !cursor->has_failed;
}
