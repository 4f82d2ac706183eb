// Conditions in source code, and what they have to do with a jump.
//
// `a < b && !f(x)` compiles to one jump for each of its operands, `a < b` and `!f(x)`, and either
// may be taken when its operand is true or when it is false. Setting the operand's outermost
// operator beside that of the jump's test tells which.
//
// All text here is a slice of a SourceText's code. Its brackets need not be balanced.
#ifndef JCFG_FRONT_JVM_SOURCE_CONDITIONS_H
#define JCFG_FRONT_JVM_SOURCE_CONDITIONS_H

#include "ir/expression.h"

typedef enum { SENSE_UNKNOWN, SENSE_SAME, SENSE_INVERTED } Sense;

typedef enum {
    AS_CONDITION = 1 << 0, // the code is itself tested
    INTO_BODIES = 1 << 1,  // also look between braces and behind arrows
} OperandSearch;

// The operands that are tested in this code, in the order of their jumps.
TextList condition_operands(Arena *arena, Text code, unsigned search);

// The outermost values in this code that take jumps to compute: `a ? b : c`, `a && b`, `a < b`.
// Code that is itself tested is not among them.
TextList condition_choices(Arena *arena, Text code, unsigned search);

// How the operand's value relates to the test's. Unless `is_certain` that the one was compiled to
// the other as javac does it, a boolean's name has to agree as well.
Sense condition_sense(Text operand, const Expression *test, bool is_certain);

// Just past the character at `at` or, if that opens a bracket, past the one that closes it.
size_t code_skip(Text code, size_t at);

// What stands in the brackets of `keyword (...)`, if the code starts so; else empty.
Text code_in_header(Text code, const char *keyword);

#endif
