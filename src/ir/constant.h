// Numbers, and what the operators make of them. The rules are Java's (The Java Language
// Specification, chapters 5 and 15): integers wrap round, a shift takes only the low bits of its
// distance, and reals follow IEEE 754.
#ifndef JCFG_IR_CONSTANT_H
#define JCFG_IR_CONSTANT_H

#include "ir/expression.h"

// Each number has one form, so that two are the same if their members are: 0.0 is not -0.0, and all
// NaNs are one. A boolean, a byte, a char and a short count as an int.
typedef struct {
    Type type;    // TYPE_INT, TYPE_LONG, TYPE_FLOAT or TYPE_DOUBLE; TYPE_UNKNOWN if it is no number
    int64_t bits; // an integer itself, or those of a real as a double
} Constant;

static inline bool constant_is_real(Constant constant)
{
    return constant.type == TYPE_FLOAT || constant.type == TYPE_DOUBLE;
}

double constant_as_double(Constant constant);

// The value of a number, or of a cast or an operator whose operands have these values. There is
// none for any other expression, nor for an integer's division by zero.
Constant constant_fold(const Expression *expression, const Constant *operands);

#endif
