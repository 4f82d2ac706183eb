// The part of code_decode that turns bytes into instructions.
#ifndef JCFG_CLASSFILE_DECODE_H
#define JCFG_CLASSFILE_DECODE_H

#include "classfile/code.h"

// Fills in the instructions, `index_at` and the switches, and checks where each branch leads.
bool decode_instructions(Arena *arena, Bytes bytecode, Code *code, Error *error);

static inline bool code_has_instruction_at(const Code *code, int pc)
{
    return pc >= 0 && pc < code->length && code->index_at[pc] >= 0;
}

#endif
