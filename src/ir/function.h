// A function: the blocks and edges of a method, a digraph or any other program that jcfg reads.
//
// The IR has two levels. This one is all that dominators, loops and the transforms need, and is
// cheap to make. The statements in the blocks (ir/body.h) are lifted only when someone asks.
// Block 0 is the entry. A block's id is its index, and a transform makes a new function.
#ifndef JCFG_IR_FUNCTION_H
#define JCFG_IR_FUNCTION_H

#include "base/text.h"
#include "graph/digraph.h"

enum { MOST_EDGES = 1000000 };

// A position says where in a function something stands, in the input's own terms: for a method it
// is a pc, and in three-address code a statement's number. A digraph has none, nor an empty block.
enum { NO_POSITION = -1, NO_LINE = -1 };

typedef enum {
    EDGE_NEXT,
    EDGE_FALSE,
    EDGE_TRUE,
    EDGE_GOTO,
    EDGE_CASE,
    EDGE_DEFAULT,
    EDGE_JSR,
    EDGE_EXCEPTION,
} EdgeKind;

typedef struct {
    int from;
    int to;
    EdgeKind kind;
    int32_t value; // of a case
    Text label;    // for an exception its type, empty for any; else what the input wrote on it
} Edge;

// A block's exception edges come last, and EDGE_FALSE before EDGE_TRUE.
typedef struct {
    const Edge *items;
    int count;
} Edges;

// What a block does last.
typedef enum {
    ENDS_PLAINLY,  // nothing that matters to its edges
    ENDS_IN_STORE, // it assigns a variable, and so its own handlers never see that value
    ENDS_IN_GOTO,
    ENDS_IN_BRANCH, // a conditional jump or a switch
    ENDS_IN_JSR,
    ENDS_IN_RET,
    ENDS_IN_THROW,
} Ending;

typedef struct {
    Text name;  // B3, B3', or the input's own name for it
    Text label; // what the input's jumps call it, if that is not its name; or nothing
    // What it runs, in order: the ids of blocks as the front end built them. A transform joins or
    // copies these, and the front end lifts whatever comes of it.
    Nodes parts;
    int first; // positions
    int last;
    int size; // what a copy costs: its instructions, or the bytes of its text
    Ending ending;
    bool is_lone_goto;
    bool is_exit;            // it leads to the virtual exit: it returns, or a throw may escape
    bool is_ignored_handler; // a handler starts in it, but --exceptions none took its edges
    TextList caught;         // a catch node's types, as in Edge.label, each once
} Block;

typedef struct Module Module;

typedef struct {
    const Module *module; // which has the language; see ir/language.h
    int routine;          // its index there
    void *code;           // the front end's own
    size_t longest;       // names and strings in its text are cut to this many characters
    bool has_handlers;    // whether or not they have edges
    const Block *blocks;
    int block_count;
    const Edge *edges; // numbered as in `graph`
    Digraph graph;
} Function;

// A function like `model` with these blocks and edges, to which it points. The edges are sorted by
// their source.
Function function_assemble(Arena *arena, const Function *model, const Block *blocks,
                           int block_count, const Edge *edges, int edge_count);

// For a front end: makes each block its own only part.
void blocks_number_parts(Arena *arena, Block *blocks, int count);

static inline Edges function_edges(const Function *function, int block)
{
    int first = function->graph.first_edge[block];
    return (Edges){function->edges + first, function->graph.first_edge[block + 1] - first};
}

static inline bool function_has_positions(const Function *function)
{
    return function->blocks[ENTRY_NODE].first != NO_POSITION;
}

static inline bool block_is_catch(const Block *block)
{
    return block->caught.count > 0;
}

// The block's first edge of this kind, or NULL.
const Edge *function_edge_of_kind(const Function *function, int block, EdgeKind kind);

// The graph along which values flow. If a `ret` can be reached, it has one more node, numbered
// block_count, which leads from each `ret` to the block behind each `jsr` and so saves an edge for
// every pair. A block's own edges keep their places in front of that to the extra node.
Digraph function_with_returns(Arena *arena, const Function *function);

// Whether this one among a node's edges in that graph is an exception's.
bool function_is_exception_edge(const Function *function, int node, int place);

// As in the JSON: "next", "false", ...
const char *edge_kind_name(EdgeKind kind);

#endif
