// What the files that compose a scene share.
#ifndef JCFG_PICTURE_STAGE_H
#define JCFG_PICTURE_STAGE_H

#include "base/buffer.h"
#include "picture/scene.h"

typedef struct {
    Arena *arena;
    Buffer text; // empty between uses
    const Subject *subject;
    const Analysis *analysis;
    const FlowGraph *flow;
    const Style *style;
    Text prefix;
    const unsigned *marks; // by block
    Digraph steps;         // a block's targets are its places in the highlighted path, from 1
    Digraph dead;          // a block's targets are its dead definitions
    const int *dead_at;    // by pc: the dead definition there, or NO_NODE; NULL if none is shown
    BitSet struck;         // the dead definitions that a row is struck through for
} Stage;

// stage.c

Stage stage_begin(Arena *arena, const Subject *subject, const Style *style, Text prefix);
// Empties `text`, and returns its visible form.
Text stage_take(Stage *stage);
// The prefix, `stem` and `number`, such as m1_b3.
Text stage_id(Stage *stage, Text stem, int number);
// These add to `text`.
void stage_add_name(Stage *stage, int block);
void stage_add_names(Stage *stage, Nodes blocks);
// Ends a list that leaves out `count` items, if there are any.
void stage_add_rest(Stage *stage, int count);
// `1, 4..7`, with `dash` between the ends of a run; of very many, only the first.
void stage_add_runs(Stage *stage, Nodes values, const char *dash);
// A pill with the block's name.
Box stage_pill(Stage *stage, Text stem, int block);

enum { MOST_LISTED = 32 };

// card.c

const Card *card_of(Stage *stage, int block, bool has_ports);
// `columns` bounds the text without its lead. Further rows begin `hanging` columns further in.
void rows_add_wrapped(Stage *stage, Rows *rows, Row row, int columns, size_t hanging);

// notes.c: frontiers and dataflow

void notes_add(Stage *stage, int block, int columns, Card *card);
// Sets `dead`, `dead_at` and `struck`.
void notes_find_dead_stores(Stage *stage);
// Whether to strike through the row that consists of the store at `pc`.
bool notes_strike(Stage *stage, int pc);
// Adds `{B1, B7}` to `text`.
void notes_add_frontier(Stage *stage, int block);

// arrows.c

// `box_of` maps a block to its box, or to NO_NODE if it is left out.
void arrows_add(Stage *stage, const int *box_of, Diagram *diagram);

// diagrams.c

void diagrams_add(Stage *stage, Panel panel, Scene *scene);

#endif
