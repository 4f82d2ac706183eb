// What compilers make of a construct that the JVM lacks is known by its shape. Instructions go by
// their index.
#ifndef JCFG_CLASSFILE_IDIOMS_H
#define JCFG_CLASSFILE_IDIOMS_H

#include "classfile/code.h"

enum { NO_INSTRUCTION = -1 };

// Whether the instructions from `at` on are as the words of the pattern say. A word is the start of
// a mnemonic, or after a dot the name of the field, method or class that is the operand.
bool code_matches(const Code *code, int at, const char *pattern);

// Whether it is an iconst, a bipush or a sipush, whose operand is the number.
static inline bool instruction_pushes_int(const Instruction *instruction)
{
    return instruction_action(instruction) == ACTION_CONSTANT &&
           instruction_info(instruction)->pushes[0] == 'I';
}

// javac makes two switches of one on strings: the first, on the hash, chooses a number for the
// second. Given the first, this gives the second, and otherwise NO_INSTRUCTION.
int second_string_switch(const Code *code, int at);

// Whether this is the jump of `copy = component; if (true)`, which javac makes of a part of a
// record pattern that cannot fail.
bool is_total_pattern(const Code *code, int at);

#endif
