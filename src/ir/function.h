// A flow graph: the blocks and edges of a method, or the nodes and edges of a DOT digraph.
// Block 0 is the entry. A block's id is its index, and a transform makes a new graph.
#ifndef JCFG_IR_FUNCTION_H
#define JCFG_IR_FUNCTION_H

#include "classfile/code.h"
#include "graph/digraph.h"

enum { MOST_EDGES = 1000000 };

typedef enum {
    EDGE_NEXT, // and every edge of a digraph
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
    Text label;    // an exception's type in internal form, empty for any; a digraph's own label
} Edge;

typedef struct {
    const Edge *items;
    int count;
} Edges;

// Why a block starts where it does; several may hold.
enum {
    STARTS_METHOD = 1 << 0,
    STARTS_AT_TARGET = 1 << 1,
    STARTS_AFTER_JUMP = 1 << 2,
    STARTS_TRY = 1 << 3,
    STARTS_AFTER_TRY = 1 << 4,
    STARTS_HANDLER = 1 << 5,
};

// What a digraph says about one of its nodes.
typedef struct {
    Text label; // lines, parted by newlines; empty if it has none of its own
    TextList uses;
    TextList definitions;
} DigraphNode;

typedef struct {
    Text name;                       // B3, B3', or a digraph's name for the node
    const Instruction *instructions; // in the order of execution; none in a digraph
    int instruction_count;
    unsigned starts;
    TextList caught;         // a catch node's types, as in Edge.label, each once
    const DigraphNode *node; // NULL in a method
} Block;

typedef struct {
    const Code *code; // NULL for a digraph
    const Block *blocks;
    int block_count;
    const Edge *edges; // numbered as in `graph`
    Digraph graph;
} FlowGraph;

// `edges` are sorted by their source. The result points to both arrays.
FlowGraph flow_assemble(Arena *arena, const Code *code, const Block *blocks, int block_count,
                        const Edge *edges, int edge_count);

static inline Edges flow_edges(const FlowGraph *flow, int block)
{
    int first = flow->graph.first_edge[block];
    return (Edges){flow->edges + first, flow->graph.first_edge[block + 1] - first};
}

static inline bool block_is_catch(const Block *block)
{
    return block->caught.count > 0;
}

// NULL in a digraph.
const Instruction *block_last(const Block *block);

// The block's first edge of this kind, or NULL.
const Edge *flow_edge_of_kind(const FlowGraph *flow, int block, EdgeKind kind);

// Whether a handler of this type leaves nothing for those after it.
bool type_catches_all(Text type);

// Whether the block leads to the virtual exit: it returns, or throws with no catch-all around it.
// In a digraph, whether it has no successor.
bool flow_block_leaves(const FlowGraph *flow, int block);

// As in the JSON: "next", "false", ...
const char *edge_kind_name(EdgeKind kind);

#endif
