#include "ir/expression.h"

#include <string.h>

#define AS_ROW(name, symbol, precedence) {symbol, PRECEDENCE_##precedence},
const OperatorInfo operator_table[OPERATOR_COUNT] = {OPERATORS(AS_ROW)};

Operator operator_of_symbol(const char *symbol)
{
    Operator found = 0;
    while (found < OPERATOR_COUNT && strcmp(operator_table[found].symbol, symbol) != 0)
        found++;
    return found;
}

Expression *expression_new(Arena *arena, ExpressionKind kind, Type type, Text text, int capacity)
{
    Expression *expression =
        arena_uninitialized(arena, 1, sizeof(Expression) + (size_t)capacity * sizeof(Expression *));
    *expression = (Expression){.kind = kind, .type = type, .text = text};
    return expression;
}

void expression_add(Expression *expression, const Expression *operand)
{
    expression->operands[expression->operand_count++] = operand;
    if (operand->depth >= expression->depth)
        expression->depth = operand->depth + 1;
}

static bool may_be_nan(const Expression *expression)
{
    return expression->type == TYPE_FLOAT || expression->type == TYPE_DOUBLE;
}

// The table has the comparisons in pairs of opposites.
Operator comparison_opposite(const Expression *comparison)
{
    if (comparison->operation >= OPERATOR_LESS &&
        (may_be_nan(comparison->operands[0]) || may_be_nan(comparison->operands[1])))
        return OPERATOR_COUNT;
    return (Operator)(OPERATOR_EQUAL + ((comparison->operation - OPERATOR_EQUAL) ^ 1));
}

const Expression *expression_negated(Arena *arena, const Expression *test)
{
    if (expression_is_negation(test))
        return test->operands[0];
    if (test->kind == EXPRESSION_NUMBER && test->type == TYPE_BOOLEAN) {
        Text remark = test->text;
        text_take_until(&remark, ' ');
        Text text = text_format(arena, "%s%s%.*s", test->integer ? "false" : "true",
                                remark.length > 0 ? " " : "", (int)remark.length, remark.bytes);
        Expression *other = expression_new(arena, EXPRESSION_NUMBER, TYPE_BOOLEAN, text, 0);
        other->integer = !test->integer;
        return other;
    }
    bool has_opposite =
        expression_is_comparison(test) && comparison_opposite(test) != OPERATOR_COUNT;
    Expression *negated = expression_new(arena, has_opposite ? EXPRESSION_BINARY : EXPRESSION_UNARY,
                                         TYPE_BOOLEAN, TEXT(""), 2);
    negated->operation = has_opposite ? comparison_opposite(test) : OPERATOR_NOT;
    expression_add(negated, has_opposite ? test->operands[0] : test);
    if (has_opposite)
        expression_add(negated, test->operands[1]);
    return negated;
}
