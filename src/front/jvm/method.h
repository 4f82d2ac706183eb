// What the files of the JVM's front end share: a method as it stands behind a Function.
//
//     language.c  classes as modules, and the names of things
//     blocks.c    instructions to blocks and edges, as jcfg-graphs(7) defines them
//     bytecode.c  the bytecode view
//     source/     the source view
//     lambdas.c   which methods are the bodies of lambdas
//     slots.c     which slots each block reads and writes
//     lift/       instructions to statements
//     coverage/   a run that JaCoCo recorded, laid over the instructions
#ifndef JCFG_FRONT_JVM_METHOD_H
#define JCFG_FRONT_JVM_METHOD_H

#include "classfile/debug.h"
#include "classfile/naming.h"
#include "ir/language.h"

typedef struct {
    Arena *arena; // the function's
    const Code *code;
    const int *first_instruction; // by part, and one past the last
    const uint8_t *starts;        // by instruction: why a block starts there
    Neighbours neighbours;
    DebugInfo debug; // read on first use; see jvm_debug
    Naming naming;   // likewise; see jvm_naming
} JvmMethod;

typedef struct {
    const Instruction *items;
    int count;
} Instructions;

static inline const Code *jvm_code(const Function *function)
{
    return ((const JvmMethod *)function->code)->code;
}

static inline const Instruction *last_instruction(Instructions instructions)
{
    return &instructions.items[instructions.count - 1];
}

const DebugInfo *jvm_debug(const Function *function);
const Naming *jvm_naming(const Function *function);

static inline Neighbours jvm_neighbours(const Function *function)
{
    return ((const JvmMethod *)function->code)->neighbours;
}

// A block's instructions in the order of execution. They are copied if it has several parts.
Instructions jvm_instructions(Arena *arena, const Function *function, int block);

// Fails past MOST_EDGES, and if control can run off the end of the code.
bool jvm_build(Arena *arena, const Code *code, const FrontOptions *options, Function *function,
               Error *error);

// These are members of the Language.
const Text *jvm_explain_leaders(Arena *arena, const Function *function);
bool jvm_list(Arena *arena, const Function *function, Listing *listing, Error *error);
bool jvm_match_source(const Module *module, const SourceText *source, int *score, Error *error);
bool jvm_list_source(Arena *arena, const Function *function, const Body *body,
                     const Listing *statements, const SourceText *source, Listing *listing,
                     Error *error);
void jvm_add_lambdas(Arena *arena, const Module *module, int routine, IntList *routines);
Body jvm_lift_slots(Arena *arena, const Function *function);
// Fails if the operand stack does not add up, or the statements would be too large.
bool jvm_lift(Arena *arena, const Function *function, Body *body, Error *error);

#endif
