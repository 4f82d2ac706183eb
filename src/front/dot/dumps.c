// The graphs that compilers dump. They are made to be looked at, so what a block is called, and
// when an edge is taken, has to be read from the labels.
//
// GCC (-fdump-tree-cfg-graph) puts a whole file in one digraph:
//     subgraph "cluster_sum" { fn_0_basic_block_7 [label="<bb 7>: if (i < n) goto <bb 3>; ..."] }
// LLVM (opt -passes=dot-cfg) writes one for each function, and its edges leave from named fields:
//     digraph "CFG for 'sum' function" { Node0x1ce72a60 [label="{%5: ... |{<s0>T|<s1>F}}"] }
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/textmap.h"
#include "front/dot/digraph.h"

// Each takes what it names off the front of `rest`, if it is there.

static bool take(Text *rest, const char *prefix)
{
    bool found = text_starts_with(*rest, text_from(prefix));
    *rest = found ? text_slice(*rest, strlen(prefix), rest->length) : *rest;
    return found;
}

static bool take_integer(Text *rest, int *value)
{
    enum { MOST_DIGITS = 9 };
    int sign = take(rest, "-") ? -1 : 1;
    size_t digits = 0;
    for (*value = 0; digits < rest->length && digits < MOST_DIGITS && rest->bytes[digits] >= '0' &&
                     rest->bytes[digits] <= '9';
         digits++)
        *value = *value * 10 + sign * (rest->bytes[digits] - '0');
    *rest = text_slice(*rest, digits, rest->length);
    return digits > 0;
}

static Text take_last_line(Text *lines)
{
    Text last = text_after_last(*lines, '\n');
    lines->length -= last.length + (last.length < lines->length);
    return text_trim(last);
}

// What is no simple case, such as a range, stays a label.
static void set_outcome(Edge *edge, Text outcome)
{
    Text rest = outcome;
    int value;
    if (text_equal(outcome, TEXT("T")) || text_equal(outcome, TEXT("F")))
        edge->kind = outcome.bytes[0] == 'T' ? EDGE_TRUE : EDGE_FALSE;
    else if (text_equal(outcome, TEXT("def")) || text_equal(outcome, TEXT("default")))
        edge->kind = EDGE_DEFAULT;
    else if (take_integer(&rest, &value) && rest.length == 0)
        *edge = (Edge){.from = edge->from, .to = edge->to, .kind = EDGE_CASE, .value = value};
    else
        edge->label = outcome;
}

static void put_false_first(Edge *edges, int count)
{
    if (count == 2 && edges[0].kind == EDGE_TRUE) {
        Edge taken = edges[0];
        edges[0] = edges[1];
        edges[1] = taken;
    }
}

// LLVM breaks a long line, and begins the rest with three dots.
static Text join_broken_lines(Arena *arena, Text lines)
{
    Buffer joined = {0};
    while (lines.length > 0) {
        Text line = text_take_until(&lines, '\n');
        buffer_add(&joined, take(&line, "...") || joined.length == 0 ? "" : "\n");
        buffer_add_text(&joined, line);
    }
    return buffer_finish(&joined, arena);
}

static void read_llvm_block(Arena *arena, DotNode *node, Edge *edges, const Text *ports, int count)
{
    // One field stands for all the edges past the 64th.
    enum { MOST_FIELDS = 64 };
    for (int i = count - 1; i >= 0; i--) {
        if (i > MOST_FIELDS || ports[i].length == 0)
            continue;
        Text field = take_last_line(&node->label);
        if (i < MOST_FIELDS)
            set_outcome(&edges[i], field);
    }
    put_false_first(edges, count);
    Text code = join_broken_lines(arena, node->label);
    Text name = text_trim(text_take_until(&code, '\n'));
    name.length -= text_ends_with(name, TEXT(":"));
    node->name = name.length > 0 ? name : node->name;
    // A block that has only a number says so again.
    Text rest = code;
    node->label = text_ends_with(text_trim(text_take_until(&rest, '\n')), TEXT(":")) ? rest : code;
}

static bool read_llvm(Arena *arena, DotDigraph *graph)
{
    Text name = graph->name;
    Text ending = TEXT("' function");
    if (!take(&name, "CFG for '") || !text_ends_with(name, ending) ||
        !text_starts_with(graph->nodes.items[0].name, TEXT("Node0x")))
        return false;
    graph->name = text_slice(name, 0, name.length - ending.length);
    Digraph adjacency = dot_adjacency(arena, graph);
    for (int id = 0; id < graph->nodes.count; id++) {
        int first = adjacency.first_edge[id];
        int count = digraph_targets(&adjacency, id).count;
        read_llvm_block(arena, &graph->nodes.items[id], count ? graph->edges.items + first : NULL,
                        count ? graph->ports.items + first : NULL, count);
    }
    return true;
}

// A block with two ways out ends in `if (...)`, `goto <bb 3>;`, `else`, `goto <bb 8>;`. The edges'
// colours would tell less, since a back edge is blue either way.
static void read_gcc_branch(const DotDigraph *graph, Text code, Edge *edges, int count)
{
    take_last_line(&code);
    if (count != 2 || !text_equal(take_last_line(&code), TEXT("else")))
        return;
    Text jump = take_last_line(&code);
    if (!take(&jump, "goto <"))
        return;
    Text target = text_take_until(&jump, '>');
    for (int i = 0; i < count; i++)
        edges[i].kind =
            text_equal(graph->nodes.items[edges[i].to].name, target) ? EDGE_TRUE : EDGE_FALSE;
    put_false_first(edges, count);
}

// `switch (x) <default: <L3> [INV], case 2 ... 3: <L1> [INV]>`, and a target begins with `<L1>:`.
static void read_gcc_switch(Arena *arena, const DotDigraph *graph, Text code, Edge *edges,
                            int count)
{
    Text cases = take_last_line(&code);
    if (!take(&cases, "switch ("))
        return;
    text_take_until(&cases, '<');
    TextMap places = {0};
    for (int i = 0; i < count; i++) {
        Text start = graph->nodes.items[edges[i].to].label;
        Text line = text_take_until(&start, '\n');
        while (text_starts_with(line, TEXT("# "))) // a φ
            line = text_take_until(&start, '\n');
        *textmap_place(&places, arena, text_take_until(&line, ':')) = i;
    }
    Buffer *outcomes = ARENA_NEW(arena, Buffer, count);
    while (cases.length > 0) {
        Text target = text_trim(text_take_until(&cases, ','));
        take(&target, "case ");
        Text values = text_take_until(&target, ':');
        take(&target, " ");
        int place = textmap_get(&places, text_take_until(&target, ' '));
        if (place == TEXTMAP_ABSENT)
            continue;
        buffer_add(&outcomes[place], outcomes[place].length > 0 ? ", " : "");
        buffer_add_text(&outcomes[place], values);
    }
    for (int i = 0; i < count; i++)
        set_outcome(&edges[i], buffer_finish(&outcomes[i], arena));
}

// Functions are told by their numbers, since overloads share one cluster.
static bool parse_gcc_name(Text name, Text *function, int *block)
{
    if (!take(&name, "fn_"))
        return false;
    *function = text_take_until(&name, '_');
    return take(&name, "basic_block_") && take_integer(&name, block) && name.length == 0;
}

static void name_gcc_block(Arena *arena, DotNode *node, int number)
{
    node->name = number == 0   ? TEXT("ENTRY")
                 : number == 1 ? TEXT("EXIT")
                               : text_format(arena, "bb %d", number);
    Text rest = node->label;
    Text heading = text_take_until(&rest, '\n');
    if (text_equal(heading, node->name) ||
        text_ends_with(heading, text_format(arena, "<bb %d>:", number)))
        node->label = rest;
}

typedef struct {
    int function;
    int number;
    int node;
} GccBlock;

static int compare_blocks(const void *a, const void *b)
{
    const GccBlock *left = a;
    const GccBlock *right = b;
    if (left->function != right->function)
        return left->function - right->function;
    // ENTRY is 0 and comes first anyway; EXIT is 1.
    return left->number == 1 || right->number == 1 ? (left->number == 1) - (right->number == 1)
                                                   : left->number - right->number;
}

static bool read_gcc(Arena *arena, DotDigraph *graph, DotDigraphs *functions)
{
    int count = graph->nodes.count;
    TextMap numbers = {0};
    GccBlock *blocks = ARENA_NEW(arena, GccBlock, count);
    for (int id = 0; id < count; id++) {
        Text function;
        if (!parse_gcc_name(graph->nodes.items[id].name, &function, &blocks[id].number))
            return false;
        blocks[id].function = textmap_intern(&numbers, arena, function);
        blocks[id].node = id;
    }
    for (int i = 0; i < graph->edges.count; i++)
        if (blocks[graph->edges.items[i].from].function !=
            blocks[graph->edges.items[i].to].function)
            return false;
    for (int id = 0; id < count; id++)
        name_gcc_block(arena, &graph->nodes.items[id], blocks[id].number);

    // The file has the blocks of loops first.
    qsort(blocks, (size_t)count, sizeof(GccBlock), compare_blocks);
    Digraph adjacency = dot_adjacency(arena, graph);
    int *ids = arena_ints(arena, count, 0);
    IntList nodes = {0};
    for (int i = 0; i < count; i++) {
        const DotNode *node = &graph->nodes.items[blocks[i].node];
        int edge_count = digraph_targets(&adjacency, blocks[i].node).count;
        if (edge_count > 0) {
            Edge *edges = graph->edges.items + adjacency.first_edge[blocks[i].node];
            read_gcc_branch(graph, node->label, edges, edge_count);
            read_gcc_switch(arena, graph, node->label, edges, edge_count);
        }
        LIST_ADD(arena, nodes, blocks[i].node);
        if (i + 1 < count && blocks[i + 1].function == blocks[i].function)
            continue;
        DotDigraph function =
            dot_select(arena, graph, &adjacency, (Nodes){nodes.items, nodes.count}, ids);
        function.name = node->cluster;
        function.is_dump = true;
        take(&function.name, "cluster_");
        LIST_ADD(arena, *functions, function);
        nodes.count = 0;
    }
    return true;
}

DotDigraphs dot_functions(Arena *arena, DotDigraph graph)
{
    DotDigraphs functions = {0};
    graph.is_dump = read_llvm(arena, &graph);
    if (graph.is_dump || !read_gcc(arena, &graph, &functions))
        LIST_ADD(arena, functions, graph);
    return functions;
}
