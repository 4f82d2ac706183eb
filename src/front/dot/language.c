// DOT digraphs as an input language. Each node is a block.
#include "base/encoding.h"
#include "base/scanner.h"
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
    DotDigraph whole;
    if (!dot_read(arena, file, &whole, error))
        return false;
    DotDigraphs graphs = dot_functions(arena, whole);
    Routine *routines = ARENA_NEW(arena, Routine, graphs.count);
    for (int i = 0; i < graphs.count; i++) {
        DotDigraph *graph = &graphs.items[i];
        if (!dot_choose_entry(arena, graph, options->entries, &module->warning, error))
            return false;
        routines[i] = (Routine){.name = graph->name.length > 0 ? graph->name : module->path,
                                .descriptor = TEXT("")};
    }
    // LLVM's file is the hidden .sum.dot, and what is made of it should not be.
    if (graphs.count == 1 && graphs.items[0].is_dump)
        module->path = routines[0].name;
    module->routines = routines;
    module->routine_count = graphs.count;
    module->contents = graphs.items;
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
        blocks[edge->from].ending =
            edge->kind == EDGE_NEXT ? blocks[edge->from].ending : ENDS_IN_BRANCH;
        blocks[edge->from].size += (int)edge->label.length;
    }
    blocks_number_parts(arena, blocks, graph->nodes.count);
    *function = function_assemble(arena, function, blocks, graph->nodes.count, graph->edges.items,
                                  graph->edges.count);
    return true;
}

static bool lift_digraph(Arena *arena, const Function *function, Body *body, Error *error)
{
    (void)error;
    *body = dot_body(arena, graph_of(function), function);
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
    *listing = (Listing){.view = VIEW_BYTECODE, .blocks = blocks};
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
