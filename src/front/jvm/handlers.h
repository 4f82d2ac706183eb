// The part of jvm_build that decides which entries of the exception table apply to which block.
#ifndef JCFG_FRONT_JVM_HANDLERS_H
#define JCFG_FRONT_JVM_HANDLERS_H

#include "front/jvm/method.h"

typedef struct {
    Block *items;
    int count;
    const int *first_instruction; // by block, and one past the last
    const int *at; // by pc: the block that starts there; at the code's length, `count`
} Blocks;

// Whether a handler of this type leaves nothing for those after it.
bool type_catches_all(Text type);

// The targets of a block in `applying` are its entries, in table order. Also tells each catch node
// what it catches. Returns false as soon as there are more than `most` pairs.
bool handlers_apply(Arena *arena, const Code *code, ExceptionMode mode, Blocks blocks, int most,
                    Digraph *applying);

#endif
