#include <stdlib.h>

#include "../unit/exercise.h"
#include "classfile/code.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);

// Where things lie in a Code attribute with fields of the usual width.
enum { BYTECODE_OFFSET = 8, HANDLER_SIZE = 8, BRANCH_LENGTH = 3 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exercise_class((Bytes){data, size});
    return 0;
}

static int random_below(int bound, unsigned *state)
{
    return rand_r(state) % bound;
}

static const Instruction *any_instruction(const Code *code, unsigned *state)
{
    return &code->instructions[random_below(code->instruction_count, state)];
}

static uint8_t any_opcode(Operands operands, Operands or_else, unsigned *state)
{
    for (;;) {
        int opcode = random_below(OPCODE_COUNT, state);
        if (opcode_table[opcode].operands == operands || opcode_table[opcode].operands == or_else)
            return (uint8_t)opcode;
    }
}

static void put_u2(uint8_t *place, int value)
{
    place[0] = (uint8_t)(value >> 8);
    place[1] = (uint8_t)value;
}

static void change_code(const Code *code, uint8_t *bytecode, unsigned *state)
{
    const Instruction *victim = any_instruction(code, state);
    int target = any_instruction(code, state)->pc;
    if (code->handler_count > 0 && random_below(4, state) == 0) {
        int row = HANDLER_SIZE * random_below(code->handler_count, state);
        put_u2(&bytecode[code->length + 2 + row + 2 * random_below(3, state)], target);
    } else if (victim->length == BRANCH_LENGTH && random_below(4, state) > 0) {
        bytecode[victim->pc] = any_opcode(OPERANDS_OFFSET_2, OPERANDS_OFFSET_2, state);
        put_u2(&bytecode[victim->pc + 1], target - victim->pc);
    } else {
        for (int i = 0; i < victim->length; i++)
            bytecode[victim->pc + i] = any_opcode(OPERANDS_NONE, OPERANDS_IMPLIED, state);
    }
}

static bool change_a_method(Arena *arena, uint8_t *data, size_t size, unsigned *state)
{
    ClassFile class_file;
    Code code;
    Error ignored;
    if (!class_read(arena, (Bytes){data, size}, &class_file, &ignored) ||
        class_file.method_count == 0 || class_file.major_version == OLDEST_MAJOR_VERSION)
        return false;
    const Method *method = &class_file.methods[random_below(class_file.method_count, state)];
    if (!code_decode(arena, &class_file, method, &code, &ignored))
        return false;
    change_code(&code, data + (method->code.data - data) + BYTECODE_OFFSET, state);
    return true;
}

// Blind changes seldom get past the decoder, so half of them keep a method's instructions whole and
// its jumps valid. Those are what reach the analyses with graphs that no compiler makes.
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    Arena arena = {0};
    bool changed = random_below(2, &seed) && change_a_method(&arena, data, size, &seed);
    arena_free(&arena);
    return changed ? size : LLVMFuzzerMutate(data, size, most);
}
