// Asked for columns, javac no longer shortens a jump that leads to a goto, and so keeps gotos that
// it would have dropped. That is not the graph of the user's own build. So a .java input is also
// compiled plainly, and the plain class borrows the columns of its twin.
#include "front/jvm/source/fragments.h"

enum { LONGEST_GOTO_CHAIN = 64 };

static bool is_goto(const Code *code, int at)
{
    return instruction_action(&code->instructions[at]) == ACTION_GOTO;
}

// By instruction: the first from it on that is run and is no goto. It goes by its place among
// such, which is the same in both classes.
static const int *find_destinations(Arena *arena, const Code *code)
{
    int *places = ARENA_NEW(arena, int, code->instruction_count);
    for (int at = 1; at < code->instruction_count; at++)
        places[at] = places[at - 1] + !is_goto(code, at - 1);
    int *destinations = ARENA_NEW(arena, int, code->instruction_count);
    for (int at = 0; at < code->instruction_count; at++) {
        int end = at;
        for (int step = 0; step < LONGEST_GOTO_CHAIN && is_goto(code, end); step++)
            end = code->index_at[code->instructions[end].operand];
        destinations[at] = is_goto(code, end) ? NO_POSITION : places[end];
    }
    return destinations;
}

// By pc of the twin, up to its length: where the plain code goes on from there. NULL if the two
// differ in more than the twin's extra gotos.
static const int *align(Arena *arena, const Code *twin, const Code *plain)
{
    const int *of_twin = find_destinations(arena, twin);
    const int *of_plain = find_destinations(arena, plain);
    int *plain_pcs = arena_ints(arena, twin->length + 1, plain->length);
    int next = 0;
    for (int pc = 0; pc < twin->length && next < plain->instruction_count; pc++) {
        int at = twin->index_at[pc];
        plain_pcs[pc] = plain->instructions[next].pc;
        if (at < 0)
            continue;
        if (twin->instructions[at].opcode == plain->instructions[next].opcode &&
            of_twin[at] == of_plain[next])
            next++;
        else if (!is_goto(twin, at))
            return NULL;
    }
    return next == plain->instruction_count ? plain_pcs : NULL;
}

static bool decode_twin(const SourceLister *lister, Code *twin)
{
    Neighbours neighbours = jvm_neighbours(lister->function);
    const Module *own = lister->function->module;
    const Module *module =
        neighbours.find_twin ? neighbours.find_twin(neighbours.finder, own->path) : NULL;
    if (!module || module->routine_count != own->routine_count)
        return false;
    const ClassFile *class_file = module->contents;
    Error ignored;
    return code_decode(lister->arena, class_file, &class_file->methods[lister->function->routine],
                       twin, &ignored);
}

CharacterRanges columns_find(const SourceLister *lister)
{
    Arena *arena = lister->arena;
    Code twin;
    if (!decode_twin(lister, &twin))
        return debug_character_ranges(arena, lister->code);
    const int *plain_pcs = align(arena, &twin, lister->code);
    CharacterRanges ranges = debug_character_ranges(arena, &twin);
    CharacterRanges borrowed = {0};
    for (int i = 0; plain_pcs && i < ranges.count; i++) {
        CharacterRange range = ranges.items[i];
        range.first = plain_pcs[range.first];
        range.last = plain_pcs[range.last + 1] - 1;
        if (range.first <= range.last)
            LIST_ADD(arena, borrowed, range);
    }
    return borrowed;
}
