#include "front/jvm/method.h"

const DebugInfo *jvm_debug(const Function *function)
{
    JvmMethod *method = function->code;
    if (!method->debug.code)
        method->debug = debug_read(method->arena, method->code);
    return &method->debug;
}

const Naming *jvm_naming(const Function *function)
{
    JvmMethod *method = function->code;
    if (!method->naming.class_file)
        method->naming = naming_of_code(method->arena, method->code, function->longest);
    return &method->naming;
}

static Instructions instructions_of_part(const JvmMethod *method, int part)
{
    int first = method->first_instruction[part];
    return (Instructions){method->code->instructions + first,
                          method->first_instruction[part + 1] - first};
}

Instructions jvm_instructions(Arena *arena, const Function *function, int block)
{
    Nodes parts = function->blocks[block].parts;
    if (parts.count == 1)
        return instructions_of_part(function->code, parts.items[0]);
    Instruction *joined = ARENA_NEW(arena, Instruction, function->blocks[block].size);
    int count = 0;
    for (int i = 0; i < parts.count; i++) {
        Instructions part = instructions_of_part(function->code, parts.items[i]);
        memcpy(joined + count, part.items, (size_t)part.count * sizeof(Instruction));
        count += part.count;
    }
    return (Instructions){joined, count};
}
