// DOT digraphs as an input language. Each node is a block, whose outline reads the variables of its
// attribute `use`, and then assigns those of `def`.
#include <stdlib.h>

#include "base/encoding.h"
#include "base/scanner.h"
#include "base/textmap.h"
#include "front/dot/digraph.h"
#include "front/languages.h"

// Directed or not.
static bool recognizes_graph(Bytes head)
{
    Arena arena = {0};
    Text rest = decode_text_file(&arena, head);
    Text token = scan_token(&rest);
    if (token_is(token, "strict"))
        token = scan_token(&rest);
    bool result = token_is(token, "digraph") ||
                  (token_is(token, "graph") && memchr(rest.bytes, '{', rest.length));
    arena_free(&arena);
    return result;
}

static bool read_digraph(Arena *arena, Bytes file, const FrontOptions *options, Module *module,
                         Error *error)
{
    DotDigraph *graph = ARENA_NEW(arena, DotDigraph, 1);
    if (!dot_read(arena, file, options->entries, graph, error))
        return false;
    Routine *routine = ARENA_NEW(arena, Routine, 1);
    *routine = (Routine){.name = graph->name.length > 0 ? graph->name : module->path,
                         .descriptor = TEXT("")};
    module->routines = routine;
    module->routine_count = 1;
    module->contents = graph;
    return true;
}

static const DotDigraph *graph_of(const Function *function)
{
    return (const DotDigraph *)function->module->contents + function->routine;
}

static bool build_digraph(Arena *arena, const FrontOptions *options, Function *function,
                          Error *error)
{
    (void)options;
    (void)error;
    const DotDigraph *graph = graph_of(function);
    Block *blocks = ARENA_NEW(arena, Block, graph->nodes.count);
    for (int id = 0; id < graph->nodes.count; id++) {
        const DotNode *node = &graph->nodes.items[id];
        blocks[id] = (Block){.name = node->name,
                             .first = NO_POSITION,
                             .last = NO_POSITION,
                             .size = (int)(node->name.length + node->label.length) +
                                     node->uses.count + node->definitions.count,
                             .is_exit = true};
    }
    for (int i = 0; i < graph->edges.count; i++) {
        const Edge *edge = &graph->edges.items[i];
        blocks[edge->from].is_exit = false;
        blocks[edge->from].size += (int)edge->label.length;
    }
    blocks_number_parts(arena, blocks, graph->nodes.count);
    *function = function_assemble(arena, function, blocks, graph->nodes.count, graph->edges.items,
                                  graph->edges.count);
    return true;
}

static int compare_variables(const void *a, const void *b)
{
    return text_compare(((const Variable *)a)->name, ((const Variable *)b)->name);
}

static void declare(Arena *arena, TextList names, TextMap *numbers, Variables *variables)
{
    for (int i = 0; i < names.count; i++)
        if (textmap_intern(numbers, arena, names.items[i]) == variables->count)
            LIST_ADD(arena, *variables, (Variable){.name = names.items[i], .slot = NO_SLOT});
}

// In the order of their names.
static Variables list_variables(Arena *arena, const DotDigraph *graph, TextMap *numbers)
{
    Variables variables = {0};
    for (int id = 0; id < graph->nodes.count; id++) {
        declare(arena, graph->nodes.items[id].uses, numbers, &variables);
        declare(arena, graph->nodes.items[id].definitions, numbers, &variables);
    }
    if (variables.count > 0)
        qsort(variables.items, (size_t)variables.count, sizeof(Variable), compare_variables);
    for (int i = 0; i < variables.count; i++)
        *textmap_place(numbers, arena, variables.items[i].name) = i;
    return variables;
}

static void outline_node(Arena *arena, const DotNode *node, const Body *body,
                         const TextMap *numbers, Statements *statements)
{
    for (int i = 0; i < node->uses.count + node->definitions.count; i++) {
        bool uses = i < node->uses.count;
        Text name = uses ? node->uses.items[i] : node->definitions.items[i - node->uses.count];
        const Expression *leaf = body_leaf(arena, body, textmap_get(numbers, name), TYPE_UNKNOWN);
        LIST_ADD(arena, *statements,
                 (Statement){uses ? STATEMENT_USE : STATEMENT_DEFINE, NO_POSITION, NO_LINE,
                             uses ? NULL : leaf, uses ? leaf : NULL});
    }
}

static bool lift_digraph(Arena *arena, const Function *function, Body *body, Error *error)
{
    (void)error;
    const DotDigraph *graph = graph_of(function);
    TextMap numbers = {0};
    Statements *blocks = ARENA_NEW(arena, Statements, function->block_count);
    *body = (Body){list_variables(arena, graph, &numbers), blocks, .is_outline = true};
    for (int id = 0; id < function->block_count; id++) {
        Nodes parts = function->blocks[id].parts;
        for (int i = 0; i < parts.count; i++)
            outline_node(arena, &graph->nodes.items[parts.items[i]], body, &numbers, &blocks[id]);
    }
    return true;
}

// A block of several nodes shows the label of each, or else its name.
static bool list_labels(Arena *arena, const Function *function, Listing *listing, Error *error)
{
    (void)error;
    CodeLines *blocks = ARENA_NEW(arena, CodeLines, function->block_count);
    for (int id = 0; id < function->block_count; id++) {
        Nodes parts = function->blocks[id].parts;
        for (int i = 0; i < parts.count; i++) {
            const DotNode *node = &graph_of(function)->nodes.items[parts.items[i]];
            Text rest = node->label.length > 0 || parts.count == 1 ? node->label : node->name;
            while (rest.length > 0)
                LIST_ADD(arena, blocks[id],
                         (CodeLine){
                             NO_POSITION, NO_LINE, NO_POSITION, text_take_until(&rest, '\n'), {0}});
        }
    }
    *listing = (Listing){VIEW_BYTECODE, blocks, NULL};
    return true;
}

const Language dot_language = {
    .extensions = "dot,gv",
    .recognizes = recognizes_graph,
    .terms = {.exit = "x₀"},
    .read = read_digraph,
    .build = build_digraph,
    .lift = lift_digraph,
    .list = list_labels,
};
