#include "ir/constant.h"

#include <math.h>
#include <string.h>

static const Constant no_number = {TYPE_UNKNOWN, 0};

// Cuts the bits down to the type.
static Constant integer(Type type, uint64_t bits)
{
    switch (type) {
    case TYPE_LONG:
        return (Constant){TYPE_LONG, (int64_t)bits};
    case TYPE_BYTE:
        return (Constant){TYPE_INT, (int8_t)bits};
    case TYPE_SHORT:
        return (Constant){TYPE_INT, (int16_t)bits};
    case TYPE_CHAR:
        return (Constant){TYPE_INT, (uint16_t)bits};
    default:
        return (Constant){TYPE_INT, (int32_t)bits};
    }
}

// A double has over twice a float's digits, so a sum, product or quotient of floats that is worked
// out as a double and then rounded is the float's own.
static Constant real(Type type, double value)
{
    Constant constant = {type, 0};
    value = isnan(value) ? NAN : type == TYPE_FLOAT ? (float)value : value;
    memcpy(&constant.bits, &value, sizeof value);
    return constant;
}

double constant_as_double(Constant constant)
{
    double value = (double)constant.bits;
    if (constant_is_real(constant))
        memcpy(&value, &constant.bits, sizeof value);
    return value;
}

// A real becomes the nearest integer towards zero that the type has, and NaN becomes 0.
static int64_t truncated(double value, int64_t most)
{
    if (isnan(value))
        return 0;
    return value >= (double)most ? most : value <= -(double)most - 1 ? -most - 1 : (int64_t)value;
}

static Constant convert(Constant from, Type type)
{
    if (type == TYPE_UNKNOWN || type == TYPE_REFERENCE)
        return no_number;
    // By way of a double, a long would be rounded twice.
    if (type == TYPE_FLOAT && !constant_is_real(from))
        return real(type, (float)from.bits);
    if (type == TYPE_FLOAT || type == TYPE_DOUBLE)
        return real(type, constant_as_double(from));
    if (constant_is_real(from))
        from.bits = truncated(constant_as_double(from), type == TYPE_LONG ? INT64_MAX : INT32_MAX);
    return integer(type, (uint64_t)from.bits);
}

// With a NaN, none of the three relations holds.
static Constant compare(Operator operation, bool is_less, bool is_equal, bool is_greater)
{
    const bool holds[] = {
        [OPERATOR_EQUAL] = is_equal,     [OPERATOR_NOT_EQUAL] = !is_equal,
        [OPERATOR_LESS] = is_less,       [OPERATOR_AT_LEAST] = is_greater || is_equal,
        [OPERATOR_GREATER] = is_greater, [OPERATOR_AT_MOST] = is_less || is_equal};
    bool compares = operation >= OPERATOR_EQUAL && operation <= OPERATOR_AT_MOST;
    return compares ? integer(TYPE_BOOLEAN, holds[operation]) : no_number;
}

static Constant fold_reals(Operator operation, Type type, double a, double b)
{
    switch (operation) {
    case OPERATOR_ADD:
        return real(type, a + b);
    case OPERATOR_SUBTRACT:
        return real(type, a - b);
    case OPERATOR_MULTIPLY:
        return real(type, a * b);
    case OPERATOR_DIVIDE:
        return real(type, a / b);
    case OPERATOR_REMAINDER:
        return real(type, fmod(a, b));
    case OPERATOR_NEGATE:
        return real(type, -a);
    default:
        return compare(operation, (a < b), a == b, (a > b));
    }
}

// C leaves the overflow of a signed integer undefined, so this works on unsigned ones.
static Constant fold_integers(Operator operation, Type type, int64_t a, int64_t b)
{
    uint64_t x = (uint64_t)a;
    uint64_t y = (uint64_t)b;
    uint64_t distance = y & (type == TYPE_LONG ? 63 : 31);
    switch (operation) {
    case OPERATOR_ADD:
        return integer(type, x + y);
    case OPERATOR_SUBTRACT:
        return integer(type, x - y);
    case OPERATOR_MULTIPLY:
        return integer(type, x * y);
    case OPERATOR_DIVIDE:
        return b == 0 ? no_number : integer(type, b == -1 ? -x : (uint64_t)(a / b));
    case OPERATOR_REMAINDER:
        return b == 0 ? no_number : integer(type, b == -1 ? 0 : (uint64_t)(a % b));
    case OPERATOR_SHIFT_LEFT:
        return integer(type, x << distance);
    case OPERATOR_SHIFT_RIGHT:
        return integer(type, a < 0 ? ~(~x >> distance) : x >> distance);
    case OPERATOR_SHIFT_UNSIGNED:
        return integer(type, (type == TYPE_LONG ? x : (uint32_t)x) >> distance);
    case OPERATOR_AND:
        return integer(type, x & y);
    case OPERATOR_XOR:
        return integer(type, x ^ y);
    case OPERATOR_OR:
        return integer(type, x | y);
    case OPERATOR_NEGATE:
        return integer(type, -x);
    case OPERATOR_COMPLEMENT:
        return integer(type, ~x);
    case OPERATOR_NOT:
        return integer(TYPE_BOOLEAN, x == 0);
    default:
        return compare(operation, (a < b), a == b, (a > b));
    }
}

// Both operands take the wider of their types, which Type lists from the narrowest.
static Constant apply(const Expression *expression, Constant a, Constant b)
{
    Operator operation = expression->operation;
    bool is_shift = operator_table[operation].precedence == PRECEDENCE_SHIFT;
    Type type = a.type > b.type ? a.type : b.type;
    if (type == TYPE_FLOAT || type == TYPE_DOUBLE)
        return fold_reals(operation, type, constant_as_double(convert(a, type)),
                          constant_as_double(convert(b, type)));
    // Where the language does not give a type, a truth value counts as any other integer.
    if (expression->type == TYPE_UNKNOWN)
        type = TYPE_LONG;
    else if (is_shift)
        type = a.type;
    return fold_integers(operation, type, a.bits, b.bits);
}

Constant constant_fold(const Expression *expression, const Constant *operands)
{
    switch (expression->kind) {
    case EXPRESSION_NUMBER:
        return expression->type == TYPE_FLOAT || expression->type == TYPE_DOUBLE
                   ? real(expression->type, expression->real)
                   : integer(expression->type, (uint64_t)expression->integer);
    case EXPRESSION_CAST:
        return convert(operands[0], expression->type);
    case EXPRESSION_UNARY:
    case EXPRESSION_BINARY:
        return apply(expression, operands[0], operands[expression->operand_count - 1]);
    default:
        return no_number;
    }
}
