// The expressions of three-address code. Strictly a statement has one operator, but exercises
// often have more, so any expression is taken.
#ifndef JCFG_FRONT_TAC_EXPRESSIONS_H
#define JCFG_FRONT_TAC_EXPRESSIONS_H

#include "front/tac/cursor.h"
#include "front/tac/scope.h"

typedef struct {
    Cursor cursor;
    Arena *arena;
    Scope *scope;
    int nesting;
    bool in_condition; // where a single = compares
} TacParser;

// Neither returns NULL, even after a mistake. An operand has no binary operator outside brackets.
const Expression *tac_expression(TacParser *parser);
const Expression *tac_operand(TacParser *parser);

// Takes an operator of arithmetic or comparison; OPERATOR_COUNT if there is none.
Operator tac_take_operator(Cursor *cursor);

// `right` is NULL for a unary operator.
const Expression *tac_apply(TacParser *parser, Operator operation, const Expression *left,
                            const Expression *right);
const Expression *tac_integer(TacParser *parser, int value);

// A call of `name`. With `closing`, its arguments are parsed up to that bracket; with "", up to the
// end of the statement; with NULL, it has none.
const Expression *tac_call(TacParser *parser, Text name, const char *closing);

#endif
