// A method's Code attribute (JVMS 4.7.3), decoded. Decoding checks what a graph depends on: that
// each instruction is whole, its pool operand of the right kind, and each branch and handler at
// the start of an instruction. It does not verify types or the operand stack.
#ifndef JCFG_CLASSFILE_CODE_H
#define JCFG_CLASSFILE_CODE_H

#include "classfile/class.h"
#include "classfile/opcodes.h"

typedef struct {
    int pc;
    int operand;    // a slot, value, pool index, array type or target pc; a switch's default pc
    int extra;      // iinc's delta, multianewarray's dimensions; a switch's index in Code.switches
    uint8_t opcode; // an Opcode; after `wide`, the one that it widens
    uint8_t length; // in bytes; 0 for a switch
    bool wide;
} Instruction;

typedef struct {
    int32_t value;
    int target;
} SwitchCase;

typedef struct {
    const SwitchCase *cases; // in table order
    int count;
} SwitchTable;

typedef struct {
    int start_pc;
    int end_pc;
    int handler_pc;
    Text type; // in internal form; empty for any
} Handler;

typedef struct {
    const ClassFile *class_file;
    const Method *method;
    int max_stack;
    int max_locals; // raised, if need be, to hold the parameters and every slot that is used
    int length;     // in bytes
    const Instruction *instructions;
    int instruction_count;
    const int *index_at;  // by pc, up to `length`: the instruction that starts there, or -1
    IntList block_enders; // the indices of the jumps, returns and throws
    LIST_OF(SwitchTable) switches;
    const Handler *handlers;
    int handler_count;
    Bytes attributes; // from attributes_count on; see classfile/debug.h
} Code;

bool code_decode(Arena *arena, const ClassFile *class_file, const Method *method, Code *code,
                 Error *error);

static inline const OpcodeInfo *instruction_info(const Instruction *instruction)
{
    return &opcode_table[instruction->opcode];
}

static inline Action instruction_action(const Instruction *instruction)
{
    return instruction_info(instruction)->action;
}

// Whether the operand is a local variable's slot.
static inline bool instruction_has_slot(const Instruction *instruction)
{
    return instruction_info(instruction)->slot_width > 0;
}

// Whether the operand is a pc to jump to.
static inline bool instruction_has_target(const Instruction *instruction)
{
    Action action = instruction_action(instruction);
    return action >= ACTION_IF_ZERO && action <= ACTION_JSR;
}

// Empty for anything but a switch.
static inline SwitchTable instruction_cases(const Code *code, const Instruction *instruction)
{
    bool is_switch = instruction_action(instruction) == ACTION_SWITCH;
    return is_switch ? code->switches.items[instruction->extra] : (SwitchTable){0};
}

// The opcode's column, but false for an ldc of a number or a string, which links nothing.
bool instruction_can_throw(const Code *code, const Instruction *instruction);

// The descriptor of the elements that a newarray makes.
Text instruction_array_type(const Instruction *instruction);

#endif
