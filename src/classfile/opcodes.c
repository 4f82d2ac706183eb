#include "classfile/opcodes.h"

const OpcodeInfo opcode_table[OPCODE_COUNT] = {
#define SAFE false
#define THROWS true
#define OPCODE(name, mnemonic, operands, implied, slots, action, pops, pushes, can_throw, symbol)  \
    {mnemonic, OPERANDS_##operands, implied, slots, ACTION_##action, pops,                         \
     pushes,   can_throw,           symbol},
#include "classfile/opcodes.def"
};

_Static_assert(OP_JSR_W == 0xc9, "a row's place in opcodes.def is its opcode");
