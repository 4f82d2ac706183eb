// The part of flow_build that decides which entries of the exception table apply to which block.
#ifndef JCFG_FRONT_JVM_HANDLERS_H
#define JCFG_FRONT_JVM_HANDLERS_H

#include "front/jvm/blocks.h"

typedef struct {
    Block *items;
    int count;
    const int *at; // by pc: the block that starts there; at the code's length, `count`
} Blocks;

// The targets of a block in `applying` are its entries, in table order. Also tells each catch node
// what it catches. Returns false as soon as there are more than `most` pairs.
bool handlers_apply(Arena *arena, const Code *code, ExceptionMode mode, Blocks blocks, int most,
                    Digraph *applying);

#endif
