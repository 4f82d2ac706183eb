#include "analysis/accesses.h"

#include <stdlib.h>

#include "base/textmap.h"
#include "classfile/descriptor.h"

typedef struct {
    Arena *arena;
    const FlowGraph *flow;
    const Search *search;
    Accesses *accesses;
    LIST_OF(Definition) definitions;
    int variable_count;
} Collector;

static int add_definition(Collector *collector, Definition definition)
{
    LIST_ADD(collector->arena, collector->definitions, definition);
    return collector->definitions.count - 1;
}

static void add_access(Collector *collector, int block, Access access)
{
    LIST_ADD(collector->arena, collector->accesses[block], access);
    // Nothing has verified max_locals.
    if (access.variable >= collector->variable_count)
        collector->variable_count = access.variable + 1;
}

static void define_parameters(Collector *collector, const Method *method)
{
    int slot = 0;
    if (!(method->access & ACC_STATIC))
        add_definition(collector, (Definition){slot++, NO_NODE, NO_PC});
    Text rest = descriptor_parameters(method->descriptor);
    for (Text type; (type = descriptor_take_type(&rest)).length > 0;) {
        add_definition(collector, (Definition){slot, NO_NODE, NO_PC});
        slot += descriptor_slots(type) == 2 ? 2 : 1;
    }
    collector->variable_count = slot;
}

static bool defines_slot(const Instruction *instruction)
{
    Action action = instruction_action(instruction);
    return action == ACTION_STORE || action == ACTION_INCREMENT;
}

// Returns each instruction's definition. After a transform, blocks are no longer in pc order.
static const int *define_stores(Collector *collector, const Code *code)
{
    int *found = arena_ints(collector->arena, code->instruction_count, NO_NODE);
    for (int id = collector->flow->block_count - 1; id >= 0; id--) {
        const Block *block = &collector->flow->blocks[id];
        for (int i = 0; i < block->instruction_count && search_reached(collector->search, id); i++)
            if (defines_slot(&block->instructions[i]))
                found[code->index_at[block->instructions[i].pc]] = id;
    }
    for (int i = 0; i < code->instruction_count; i++) {
        const Instruction *store = &code->instructions[i];
        found[i] =
            found[i] == NO_NODE
                ? NO_DEFINITION
                : add_definition(collector, (Definition){store->operand, found[i], store->pc});
    }
    return found;
}

static void collect_slots(Collector *collector, const Code *code)
{
    define_parameters(collector, code->method);
    const int *definition_of = define_stores(collector, code);
    for (int id = 0; id < collector->flow->block_count; id++) {
        const Block *block = &collector->flow->blocks[id];
        for (int i = 0; i < block->instruction_count && search_reached(collector->search, id);
             i++) {
            const Instruction *instruction = &block->instructions[i];
            if (!instruction_has_slot(instruction))
                continue;
            Access access = {instruction->operand, NO_DEFINITION,
                             i + 1 == block->instruction_count};
            if (instruction_action(instruction) != ACTION_STORE)
                add_access(collector, id, access);
            access.definition = definition_of[code->index_at[instruction->pc]];
            if (access.definition != NO_DEFINITION)
                add_access(collector, id, access);
        }
    }
}

static int compare_names(const void *a, const void *b)
{
    return text_compare(*(const Text *)a, *(const Text *)b);
}

static void add_new_names(Arena *arena, TextList mentioned, TextMap *numbers, TextList *names)
{
    for (int i = 0; i < mentioned.count; i++)
        if (textmap_intern(numbers, arena, mentioned.items[i]) == names->count)
            LIST_ADD(arena, *names, mentioned.items[i]);
}

static TextList number_names(Arena *arena, const FlowGraph *flow, TextMap *numbers)
{
    TextList names = {0};
    for (int id = 0; id < flow->block_count; id++) {
        add_new_names(arena, flow->blocks[id].node->uses, numbers, &names);
        add_new_names(arena, flow->blocks[id].node->definitions, numbers, &names);
    }
    if (names.count > 0)
        qsort(names.items, (size_t)names.count, sizeof(Text), compare_names);
    for (int i = 0; i < names.count; i++)
        *textmap_place(numbers, arena, names.items[i]) = i;
    return names;
}

// Returns the variables' names.
static const Text *collect_names(Collector *collector)
{
    TextMap numbers = {0};
    TextList names = number_names(collector->arena, collector->flow, &numbers);
    for (int id = 0; id < collector->flow->block_count; id++) {
        if (!search_reached(collector->search, id))
            continue;
        const DigraphNode *node = collector->flow->blocks[id].node;
        for (int i = 0; i < node->uses.count; i++)
            add_access(collector, id,
                       (Access){textmap_get(&numbers, node->uses.items[i]), NO_DEFINITION, false});
        for (int i = 0; i < node->definitions.count; i++) {
            int variable = textmap_get(&numbers, node->definitions.items[i]);
            int definition = add_definition(collector, (Definition){variable, id, NO_PC});
            add_access(collector, id, (Access){variable, definition, false});
        }
    }
    return names.items;
}

void variables_collect(Arena *arena, const FlowGraph *flow, const Search *search,
                       Dataflow *dataflow)
{
    Collector collector = {.arena = arena,
                           .flow = flow,
                           .search = search,
                           .accesses = ARENA_NEW(arena, Accesses, search->graph.node_count)};
    if (flow->code)
        collect_slots(&collector, flow->code);
    else
        dataflow->variable_names = collect_names(&collector);
    dataflow->variable_count = collector.variable_count;
    dataflow->definitions = collector.definitions.items;
    dataflow->definition_count = collector.definitions.count;
    dataflow->accesses = collector.accesses;
}
