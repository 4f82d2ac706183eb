// What the blocks of a flow graph say, line by line, in each view.
#ifndef JCFG_IR_LISTING_H
#define JCFG_IR_LISTING_H

#include "classfile/debug.h"
#include "ir/function.h"

// A pool entry can be long and used often, so a method's text can dwarf its class.
enum { MOST_LISTING_BYTES = 64 << 20 };

typedef enum { VIEW_BYTECODE, VIEW_STATEMENTS, VIEW_SOURCE, VIEW_COMPACT } View;

typedef struct {
    int pc;       // NO_PC in a digraph
    int line;     // or NO_LINE
    int store_pc; // the store or iinc that this line consists of, to strike out if dead; or NO_PC
    Text text;    // not yet escaped, and not wrapped
} CodeLine;

typedef LIST_OF(CodeLine) CodeLines;

typedef struct {
    View view;
    const CodeLines *blocks; // by block; NULL with VIEW_COMPACT
} Listing;

// A jump is spelled with the block that its edge leads to, so it stays true after a transform.
// For `longest`, see classfile/spelling.h. Both fail past MOST_LISTING_BYTES.
bool listing_of_bytecode(Arena *arena, const FlowGraph *flow, const DebugInfo *debug,
                         size_t longest, Listing *listing, Error *error);
// Also fails if the operand stack does not add up.
bool listing_of_statements(Arena *arena, const FlowGraph *flow, const DebugInfo *debug,
                           size_t longest, Listing *listing, Error *error);

// Each block's lines of `source`, where items[0] is line 1. A branching block ends with its
// condition from `statements`. Fails, saying why, if the lines cannot belong to this method.
bool listing_of_source(Arena *arena, const FlowGraph *flow, const DebugInfo *debug,
                       const Listing *statements, TextList source, Listing *listing, Error *error);

// The labels of a digraph's nodes.
Listing listing_of_digraph(Arena *arena, const FlowGraph *flow);

#endif
