// Source lines and variable names. These tables are optional and only label the picture, so
// whatever is malformed in them is ignored.
#ifndef JCFG_CLASSFILE_DEBUG_H
#define JCFG_CLASSFILE_DEBUG_H

#include "classfile/code.h"
#include "graph/digraph.h"

typedef struct {
    int slot;
    int start_pc;
    int end_pc;
    Text name;
    Text descriptor;
} LocalVariable;

typedef struct {
    const Code *code;
    const int *number_at; // by pc; NULL without a LineNumberTable
    Digraph numbers;      // from a pc to those that start there; empty if none has several
    // By slot, then start_pc. From the LocalVariableTable, or failing that MethodParameters.
    const LocalVariable *variables;
    int variable_count;
} DebugInfo;

DebugInfo debug_read(Arena *arena, const Code *code);

// What the LineNumberTable has for the instruction at `pc`: the number that a stack trace shows, or
// -1; and all of them. See classfile/smap.h for what they stand for.
int debug_line_number(const DebugInfo *debug, int pc);
Nodes debug_line_numbers(const DebugInfo *debug, int pc);

// Its line in the class's source file, which for inlined code is that of the call; or -1.
int debug_line(const DebugInfo *debug, int pc);

// A row of the CharacterRangeTable that `javac -Xjcov` writes.
typedef struct {
    int first;      // pcs
    int last;       // its last byte
    uint32_t start; // line << 10 | column
    uint32_t end;   // just past it
    int flags;
} CharacterRange;

enum { RANGE_STATEMENT = 0x1, RANGE_BLOCK = 0x2, RANGE_CONDITION = 0x8, RANGE_JUMP = 0x180 };

typedef LIST_OF(CharacterRange) CharacterRanges;

// Each starts at an instruction and ends within the code.
CharacterRanges debug_character_ranges(Arena *arena, const Code *code);

// The variable in `slot` as the instruction at `pc` begins, or NULL.
const LocalVariable *debug_variable(const DebugInfo *debug, int slot, int pc);

// The variable that a load, store, iinc or ret refers to, or NULL. A variable's range starts only
// after the store that first sets it.
const LocalVariable *debug_variable_of(const DebugInfo *debug, const Instruction *instruction);

// What to call a slot that the class does not name: `this`, `arg0`, `v3`.
Text debug_default_name(Arena *arena, const Method *method, int slot);

#endif
