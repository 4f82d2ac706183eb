#include "front/tac/scope.h"

#include <stdlib.h>

Expression *scope_leaf(Arena *arena, Scope *scope, Text name)
{
    int place = textmap_intern(&scope->places, arena, name);
    if (place == scope->leaves.count)
        LIST_ADD(arena, scope->leaves,
                 expression_new(arena, EXPRESSION_VARIABLE, TYPE_UNKNOWN, name, 0));
    return scope->leaves.items[place];
}

void scope_take_address(Arena *arena, Scope *scope, Text name)
{
    scope_leaf(arena, scope, name)->kind = EXPRESSION_FIELD;
}

static int compare_names(const void *a, const void *b)
{
    return text_compare((*(Expression *const *)a)->text, (*(Expression *const *)b)->text);
}

Variables scope_close(Arena *arena, Scope *scope)
{
    Variables variables = {0};
    if (scope->leaves.count > 1)
        qsort(scope->leaves.items, (size_t)scope->leaves.count, sizeof(Expression *),
              compare_names);
    for (int i = 0; i < scope->leaves.count; i++) {
        Expression *leaf = scope->leaves.items[i];
        if (leaf->kind != EXPRESSION_VARIABLE)
            continue;
        leaf->variable = variables.count;
        LIST_ADD(arena, variables, (Variable){.name = leaf->text, .slot = NO_SLOT});
    }
    return variables;
}
