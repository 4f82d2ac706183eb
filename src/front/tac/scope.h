// The variables of a program that declares none. All mentions of a name share one leaf, so the
// variables can be numbered at the end, when all are known.
#ifndef JCFG_FRONT_TAC_SCOPE_H
#define JCFG_FRONT_TAC_SCOPE_H

#include "base/textmap.h"
#include "ir/body.h"

// Zeroed, it is empty.
typedef struct {
    TextMap places; // in `leaves`
    LIST_OF(Expression *) leaves;
} Scope;

// Points to `name`.
Expression *scope_leaf(Arena *arena, Scope *scope, Text name);

// Whatever has its address taken can change behind any pointer or call. As in a compiler, it is
// then a place in memory and no variable, and the analyses claim nothing about it.
void scope_take_address(Arena *arena, Scope *scope, Text name);

// Numbers the variables in the order of their names, and ends the scope's use.
Variables scope_close(Arena *arena, Scope *scope);

#endif
