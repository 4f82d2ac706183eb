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
