#include "classfile/idioms.h"

#include <string.h>

static bool instruction_matches(const Code *code, const Instruction *instruction, Text word)
{
    const OpcodeInfo *info = instruction_info(instruction);
    const Pool *pool = &code->class_file->pool;
    if (word.bytes[0] != '.')
        return strncmp(info->mnemonic, word.bytes, word.length) == 0;
    Text name = text_slice(word, 1, word.length);
    if (info->action == ACTION_NEW)
        return text_equal(pool_text(pool, instruction->operand), name);
    return (info->action == ACTION_INVOKE || info->action == ACTION_GET) &&
           text_equal(pool_member(pool, instruction->operand).name, name);
}

bool code_matches(const Code *code, int at, const char *pattern)
{
    for (Text rest = text_from(pattern); rest.length > 0; at++)
        if (at < 0 || at >= code->instruction_count ||
            !instruction_matches(code, &code->instructions[at], text_take_until(&rest, ' ')))
            return false;
    return true;
}

int second_string_switch(const Code *code, int at)
{
    if (instruction_action(&code->instructions[at]) != ACTION_SWITCH ||
        !code_matches(code, at - 4, "iconst_m1 istore aload .hashCode"))
        return NO_INSTRUCTION;
    int end = code->index_at[code->instructions[at].operand];
    bool follows = end > at && (code_matches(code, end, "iload lookupswitch") ||
                                code_matches(code, end, "iload tableswitch"));
    return follows ? end + 1 : NO_INSTRUCTION;
}

// The handler for the record's accessors tells it from another compiler's `while (true)`.
bool is_total_pattern(const Code *code, int at)
{
    enum { HANDLERS_SEARCHED = 256 };
    if (at < 3 || !code_matches(code, at - 1, "iconst_1 ifeq") ||
        instruction_action(&code->instructions[at - 2]) != ACTION_STORE ||
        instruction_action(&code->instructions[at - 3]) != ACTION_LOAD)
        return false;
    for (int i = 0; i < code->handler_count && i < HANDLERS_SEARCHED; i++)
        if (code_matches(code, code->index_at[code->handlers[i].handler_pc],
                         "astore .java/lang/MatchException"))
            return true;
    return false;
}
