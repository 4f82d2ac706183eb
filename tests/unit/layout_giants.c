#include "layout_giants.h"

static void add_if(Sketch *sketch, int part, int size)
{
    sketch_branch(sketch, 2 * part, 2 * part + 1, 2 * part + 2);
    sketch_edge(sketch, 2 * part + 1, 2 * part + 2);
    if (part == size - 1)
        sketch_edge(sketch, 2 * size, 2 * size + 1);
}

static void add_jump_to_end(Sketch *sketch, int part, int size)
{
    sketch_branch(sketch, 2 * part, 2 * part + 1, 2 * size + 1);
    sketch_edge(sketch, 2 * part + 1, 2 * part + 2);
}

static void add_else_if(Sketch *sketch, int part, int size)
{
    sketch_branch(sketch, 2 * part, 2 * part + 1, 2 * part + 2);
    sketch_edge(sketch, 2 * part + 1, 2 * size + 1);
}

static void add_case(Sketch *sketch, int part, int size)
{
    sketch_case(sketch, 0, 2 * part + 1);
    sketch_edge(sketch, 2 * part + 1, 2 * part + 2);
    sketch_edge(sketch, 2 * part + 2, 2 * size + 1);
}

static void add_case_that_falls_through(Sketch *sketch, int part, int size)
{
    sketch_case(sketch, 0, 2 * part + 1);
    sketch_edge(sketch, 2 * part + 1, 2 * part + 2);
    sketch_edge(sketch, 2 * part + 2, part < size - 1 ? 2 * part + 3 : 2 * size + 1);
}

static void add_case_in_loop(Sketch *sketch, int part, int size)
{
    sketch_case(sketch, 0, 2 * part + 1);
    sketch_branch(sketch, 2 * part + 1, 2 * part + 2, part % 2 == 0 ? 0 : 2 * size + 1);
    sketch_edge(sketch, 2 * part + 2, 0);
}

static void add_protected_if(Sketch *sketch, int part, int size)
{
    sketch_branch(sketch, 2 * part, 2 * part + 1, 2 * part + 2);
    sketch_edge(sketch, 2 * part + 1, 2 * part + 2);
    sketch_exception(sketch, 2 * part, 2 * size + 1);
    sketch_exception(sketch, 2 * part + 1, 2 * size + 1);
}

static void add_nested_if(Sketch *sketch, int part, int size)
{
    sketch_branch(sketch, part, part + 1, 2 * size + 1 - part);
    sketch_edge(sketch, size + part, size + part + 1);
    if (part == size - 1)
        sketch_edge(sketch, 2 * size, 2 * size + 1);
}

static void add_nested_loop(Sketch *sketch, int part, int size)
{
    sketch_branch(sketch, part, part + 1, 2 * size - part);
    sketch_edge(sketch, 2 * size - part - 1, part);
}

static void add_nested_loop_with_break(Sketch *sketch, int part, int size)
{
    sketch_branch(sketch, part, part + 1, 2 * size + 1);
    sketch_branch(sketch, 2 * size - part - 1, 2 * size - part, part);
}

static void add_loop_with_break(Sketch *sketch, int part, int size)
{
    sketch_branch(sketch, 2 * part, 2 * part + 1, 2 * size + 1);
    sketch_branch(sketch, 2 * part + 1, 2 * part + 2, 2 * part);
}

const Giant GIANTS[GIANT_COUNT] = {
    {"ifs in a row", add_if},
    {"jumps to one end", add_jump_to_end},
    {"a chain of else-ifs", add_else_if},
    {"a switch", add_case},
    {"a switch that falls through", add_case_that_falls_through},
    {"a switch in a loop", add_case_in_loop},
    {"ifs under one handler", add_protected_if},
    {"nested ifs", add_nested_if},
    {"nested loops", add_nested_loop},
    {"nested loops that all break out", add_nested_loop_with_break},
    {"loops in a row that all break out", add_loop_with_break},
};

Sketch sketch_giant(Arena *arena, const Giant *giant, int size)
{
    Sketch sketch = {.arena = arena};
    for (int box = 0; box < 2 * size + 2; box++)
        sketch_box(&sketch, 80 + box * 37 % 90, 40 + box % 3 * 12);
    for (int part = 0; part < size; part++)
        giant->add_part(&sketch, part, size);
    return sketch;
}
