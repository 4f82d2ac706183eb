// A program in three-address code, with its jumps resolved and its leaders found.
//
// A place is the index of an instruction. One more place, behind the last, is the program's end.
#ifndef JCFG_FRONT_TAC_PROGRAM_H
#define JCFG_FRONT_TAC_PROGRAM_H

#include "front/tac/statements.h"

typedef struct {
    TacCode code; // in which each target has its place
    Variables variables;
    const int *numbers;   // by place: as written, or else counted from 1; NO_POSITION at the end
    const Text *labels;   // by place: the first word label, or nothing
    const int *block_at;  // by place
    IntList first_places; // by block, and then one more, where the last block ends
} TacProgram;

bool tac_read(Arena *arena, Bytes file, TacProgram *program, Error *error);

// Adds the blocks and edges.
void tac_build(Arena *arena, const TacProgram *program, Function *function);

// By block, as Language.explain_leaders.
const Text *tac_explain_leaders(Arena *arena, const TacProgram *program);

#endif
