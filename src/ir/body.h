// A function's body: its variables, and the statements of each block. The statements view prints
// it, and every analysis of variables reads it, so they agree on what there is and on its name.
#ifndef JCFG_IR_BODY_H
#define JCFG_IR_BODY_H

#include "ir/cases.h"
#include "ir/expression.h"
#include "ir/function.h"

enum { NO_VARIABLE = -1, NO_SLOT = -1 };

typedef struct {
    Text name;
    int slot;          // or NO_SLOT. Assigning a variable ends the value of any other in its slot.
    bool is_parameter; // it has a value as the function begins
    bool is_synthetic; // the front end made it up: a temporary t1, or a carrier s0
} Variable;

// Beside each kind: how it is written.
typedef enum {
    STATEMENT_ASSIGN,   // target = value      to a variable, a field or an element
    STATEMENT_EVALUATE, // value
    STATEMENT_IF,       // if (value)          EDGE_TRUE is taken if it holds
    STATEMENT_SWITCH,   // switch (value)
    STATEMENT_GOTO,     // goto value
    STATEMENT_JSR,      // jsr value
    STATEMENT_RET,      // ret value
    STATEMENT_RETURN,   // return value        which may be NULL
    STATEMENT_THROW,    // throw value
    // These two have no text. They say only that `value` is read, or that `target` is assigned.
    STATEMENT_USE,
    STATEMENT_DEFINE,
} StatementKind;

typedef struct {
    StatementKind kind;
    int position; // of the instruction that completes it
    int line;
    const Expression *target;
    const Expression *value;
} Statement;

typedef LIST_OF(Statement) Statements;
typedef LIST_OF(Variable) Variables;

typedef struct {
    Variables variables;
    const Statements *blocks;
    const CaseName *case_names; // by edge; NULL if no case has a name
    bool is_outline;            // it has only STATEMENT_USE and STATEMENT_DEFINE
    const char *warning;        // for a user who asks about its variables, or NULL
} Body;

// The variable that a statement assigns, or NO_VARIABLE.
static inline int statement_defines(const Statement *statement)
{
    bool defines = statement->target && statement->target->kind == EXPRESSION_VARIABLE;
    return defines ? statement->target->variable : NO_VARIABLE;
}

// A leaf that reads or names one of the body's variables.
static inline Expression *body_leaf(Arena *arena, const Body *body, int variable, Type type)
{
    Expression *leaf =
        expression_new(arena, EXPRESSION_VARIABLE, type, body->variables.items[variable].name, 0);
    leaf->variable = variable;
    return leaf;
}

#endif
