// Three-address code as it was written: a list of instructions, and the labels that stand between
// them. jcfg-tac(5) has the language.
#ifndef JCFG_FRONT_TAC_STATEMENTS_H
#define JCFG_FRONT_TAC_STATEMENTS_H

#include "front/tac/scope.h"

enum { MOST_TAC_BYTES = 4 << 20, MOST_TAC_STATEMENTS = 100000, NO_NUMBER = -1 };

// Where it is defined, or where a jump names it.
typedef struct {
    Text text;  // as written
    int number; // or NO_NUMBER for a word
    int line;
    int place; // the index of the instruction that it stands before; in a jump, not yet known
} TacLabel;

typedef enum { TAC_GOES_ON, TAC_JUMPS, TAC_BRANCHES, TAC_STOPS } TacFlow;

typedef struct {
    Text text; // without labels and comment
    int line;
    TacFlow flow;
    Statements meaning;  // without positions; none for a goto, and two for `read x, y`
    TacLabel targets[2]; // of the jump, and of its `else`
    int target_count;
} TacInstruction;

typedef struct {
    LIST_OF(TacInstruction) instructions;
    LIST_OF(TacLabel) labels;
} TacCode;

// A whole program, or what a block of a drawn graph holds. There the edges say where control goes,
// so a condition needs no `goto`, nor even an `if`.
typedef enum { TAC_PROGRAM, TAC_BLOCK } TacExtent;

// `text` is followed by a NUL. After a mistake, `code` has the instructions before it.
bool tac_parse(Arena *arena, Text text, TacExtent extent, Scope *scope, TacCode *code,
               Error *error);

#endif
