// What the files that compose a scene share.
#ifndef JCFG_PICTURE_COMPOSER_H
#define JCFG_PICTURE_COMPOSER_H

#include "base/buffer.h"
#include "picture/scene.h"

typedef struct {
    Arena *arena;
    Buffer text; // empty between uses
    const Subject *subject;
    const Analysis *analysis;
    const Function *function;
    const Style *style;
    Text prefix;
    const unsigned *marks; // by block
    Digraph steps;         // a block's targets are its places in the highlighted path, from 1
    bool has_struck;       // some row is struck through
} Composer;

// composer.c

Composer composer_begin(Arena *arena, const Subject *subject, const Style *style, Text prefix);
// Empties `text`, and returns its visible form.
Text composer_take(Composer *composer);
// The prefix, `stem` and `number`, such as m1_b3.
Text composer_id(Composer *composer, Text stem, int number);
// These add to `text`.
void composer_add_name(Composer *composer, int block);
void composer_add_names(Composer *composer, Nodes blocks);
// Ends a list that leaves out `count` items, if there are any.
void composer_add_rest(Composer *composer, int count);
// `1, 4..7`, with `dash` between the ends of a run; of very many, only the first.
// `names`, unless NULL, stand for the values. Without a dash there are no runs.
void composer_add_runs(Composer *composer, Nodes values, const Text *names, const char *dash);
// A pill with the block's name.
Box composer_pill(Composer *composer, Text stem, int block);

enum { MOST_LISTED = 32 };

// card.c

const Card *card_of(Composer *composer, int block, bool has_ports);
// `catch A | B`, for a handler.
Text catch_phrase(Composer *composer, int block);
// `columns` bounds the text without its lead. Further rows begin `hanging` columns further in.
void rows_add_wrapped(Composer *composer, Rows *rows, Row row, int columns, size_t hanging);

// notes.c: the facts of the analyses

// Whether any is to be shown that a pill has no room for.
bool notes_need_cards(const Composer *composer);

// The positions of a block's stores that are to be struck through, ascending.
Nodes notes_struck_stores(Composer *composer, int block);

// `listed` has a flag for each of those stores: whether the code has a line for it.
void notes_add(Composer *composer, int block, int columns, Nodes struck, const bool *listed,
               Card *card);

// Adds the few that a compact block shows, as does the dominator tree.
void notes_add_to_pill(Composer *composer, int block, int columns, TextList *lines);

// Adds a member of a fact to `text`.
void notes_add_member(Composer *composer, const Domain *domain, const void *context, int member);

// remarks.c

// Puts the facts that belong among a block's code there.
void remarks_add(Composer *composer, int block, Rows *code);

// arrows.c

// `box_of` maps a block to its box, or to NO_NODE if it is left out.
void arrows_add(Composer *composer, const int *box_of, Diagram *diagram);

// diagrams.c

void diagrams_add(Composer *composer, AnalysisId panel, Scene *scene);

#endif
