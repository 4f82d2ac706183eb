// What jcfg knows about each opcode. Everything here derives from the rows of opcodes.def.
#ifndef JCFG_CLASSFILE_OPCODES_H
#define JCFG_CLASSFILE_OPCODES_H

#include <stdbool.h>

typedef enum {
#define OPCODE(name, ...) OP_##name,
#include "classfile/opcodes.def"
#undef OPCODE
    OPCODE_COUNT
} Opcode;

// What follows the opcode.
typedef enum {
    OPERANDS_NONE,
    OPERANDS_IMPLIED, // nothing: the mnemonic holds a slot or a value, as in iload_2 and iconst_m1
    OPERANDS_BYTE,
    OPERANDS_SHORT,
    OPERANDS_SLOT,
    OPERANDS_SLOT_AND_DELTA,
    OPERANDS_CONSTANT_1, // a one-byte pool index
    OPERANDS_CONSTANT_2,
    OPERANDS_LONG_CONSTANT,
    OPERANDS_CLASS,
    OPERANDS_CLASS_AND_DIMENSIONS,
    OPERANDS_FIELD,
    OPERANDS_METHOD,
    OPERANDS_INTERFACE_METHOD,
    OPERANDS_CALL_SITE,
    OPERANDS_ARRAY_TYPE,
    OPERANDS_OFFSET_2,
    OPERANDS_OFFSET_4,
    OPERANDS_TABLE,
    OPERANDS_LOOKUP,
    OPERANDS_WIDE,
} Operands;

// What an instruction does. Those from ACTION_IF_ZERO on end a basic block.
typedef enum {
    ACTION_NOTHING,
    ACTION_CONSTANT,
    ACTION_LOAD,
    ACTION_STORE,
    ACTION_INCREMENT,
    ACTION_ARRAY_LOAD,
    ACTION_ARRAY_STORE,
    ACTION_SHUFFLE,
    ACTION_BINARY,
    ACTION_NEGATE,
    ACTION_CONVERT,
    ACTION_COMPARE,
    ACTION_GET,
    ACTION_PUT,
    ACTION_INVOKE,
    ACTION_NEW,
    ACTION_NEW_ARRAY,
    ACTION_ARRAY_LENGTH,
    ACTION_CAST,
    ACTION_INSTANCEOF,
    ACTION_MONITOR,
    ACTION_IF_ZERO, // compares one value with 0 or null
    ACTION_IF_PAIR, // compares two values
    ACTION_GOTO,
    ACTION_SWITCH,
    ACTION_JSR,
    ACTION_RET,
    ACTION_RETURN,
    ACTION_THROW,
} Action;

typedef struct {
    const char *mnemonic;
    Operands operands;
    int implied;    // the slot or value, for OPERANDS_IMPLIED
    int slot_width; // of the local variable that it names: 1 or 2, and 0 if it names none
    Action action;
    const char *pops; // see opcodes.def
    const char *pushes;
    bool can_throw;
    const char *symbol; // how Java writes the operation, where it has a way
} OpcodeInfo;

extern const OpcodeInfo opcode_table[OPCODE_COUNT];

static inline bool action_ends_block(Action action)
{
    return action >= ACTION_IF_ZERO;
}

static inline bool action_is_conditional(Action action)
{
    return action == ACTION_IF_ZERO || action == ACTION_IF_PAIR;
}

#endif
