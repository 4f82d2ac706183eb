// Source lines and variable names. These tables are optional and only label the picture, so
// whatever is malformed in them is ignored.
#ifndef JCFG_CLASSFILE_DEBUG_H
#define JCFG_CLASSFILE_DEBUG_H

#include "classfile/code.h"

typedef struct {
    int slot;
    int start_pc;
    int end_pc;
    Text name;
    Text descriptor;
} LocalVariable;

typedef struct {
    const Code *code;
    const int *line_at; // by pc; NULL without a LineNumberTable
    // By slot, then start_pc. From the LocalVariableTable, or failing that MethodParameters.
    const LocalVariable *variables;
    int variable_count;
} DebugInfo;

DebugInfo debug_read(Arena *arena, const Code *code);

// -1 if it has none.
int debug_line(const DebugInfo *debug, int pc);

// The variable in `slot` as the instruction at `pc` begins, or NULL.
const LocalVariable *debug_variable(const DebugInfo *debug, int slot, int pc);

// The variable that a load, store, iinc or ret refers to, or NULL. A variable's range starts only
// after the store that first sets it.
const LocalVariable *debug_variable_of(const DebugInfo *debug, const Instruction *instruction);

// What to call a slot that the class does not name: `this`, `arg0`, `v3`.
Text debug_default_name(Arena *arena, const Method *method, int slot);

#endif
