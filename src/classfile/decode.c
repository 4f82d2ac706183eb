#include "classfile/decode.h"

enum { FIRST_ARRAY_TYPE = 4, LAST_ARRAY_TYPE = 11 };

#define TAG(name) (1U << CONSTANT_##name)
#define LOADABLE                                                                                   \
    (TAG(INTEGER) | TAG(FLOAT) | TAG(STRING) | TAG(CLASS) | TAG(METHOD_HANDLE) |                   \
     TAG(METHOD_TYPE) | TAG(DYNAMIC))

// The kinds of constant that an operand may name; zero for one that is no pool index.
static const uint32_t allowed_tags[OPERANDS_WIDE + 1] = {
    [OPERANDS_CONSTANT_1] = LOADABLE,
    [OPERANDS_CONSTANT_2] = LOADABLE,
    [OPERANDS_LONG_CONSTANT] = TAG(LONG) | TAG(DOUBLE) | TAG(DYNAMIC),
    [OPERANDS_CLASS] = TAG(CLASS),
    [OPERANDS_CLASS_AND_DIMENSIONS] = TAG(CLASS),
    [OPERANDS_FIELD] = TAG(FIELD),
    [OPERANDS_METHOD] = TAG(METHOD) | TAG(INTERFACE_METHOD),
    [OPERANDS_INTERFACE_METHOD] = TAG(INTERFACE_METHOD),
    [OPERANDS_CALL_SITE] = TAG(INVOKE_DYNAMIC),
};

static int read_signed(Reader *reader, bool wide)
{
    return wide ? (int16_t)read_u2(reader) : (read_u1(reader) ^ 0x80) - 0x80;
}

// A target beyond the range of int stays one that no method has.
static int read_far_target(Reader *reader, int pc)
{
    int64_t target = (int64_t)pc + (int32_t)read_u4(reader);
    return target > INT32_MAX ? INT32_MAX : (int)target;
}

static bool read_switch(Arena *arena, Reader *reader, Code *code, Instruction *instruction,
                        Error *error)
{
    bool is_table = instruction->opcode == OP_TABLESWITCH;
    read_bytes(reader, -reader->position % 4); // padding, of any value
    instruction->operand = read_far_target(reader, instruction->pc);
    int64_t low = is_table ? (int32_t)read_u4(reader) : 0;
    int64_t count = (int32_t)read_u4(reader);
    if (is_table)
        count = count - low + 1;
    if (count < (is_table ? 1 : 0) || count > (int64_t)reader_left(reader) / (is_table ? 4 : 8))
        return FAIL(error, "the table of the switch at pc %d does not fit the code",
                    instruction->pc);

    SwitchCase *cases = ARENA_NEW(arena, SwitchCase, count);
    for (int i = 0; i < count; i++) {
        cases[i].value = is_table ? (int32_t)(low + i) : (int32_t)read_u4(reader);
        cases[i].target = read_far_target(reader, instruction->pc);
    }
    instruction->extra = code->switches.count;
    LIST_ADD(arena, code->switches, (SwitchTable){cases, (int)count});
    return true;
}

static void read_operands(Reader *reader, const OpcodeInfo *info, Instruction *instruction)
{
    switch (info->operands) {
    case OPERANDS_NONE:
    case OPERANDS_IMPLIED:
        instruction->operand = info->implied;
        break;
    case OPERANDS_BYTE:
    case OPERANDS_SHORT:
        instruction->operand = read_signed(reader, info->operands == OPERANDS_SHORT);
        break;
    case OPERANDS_SLOT:
    case OPERANDS_CONSTANT_1:
    case OPERANDS_ARRAY_TYPE:
        instruction->operand = instruction->wide ? read_u2(reader) : read_u1(reader);
        break;
    case OPERANDS_SLOT_AND_DELTA:
        instruction->operand = instruction->wide ? read_u2(reader) : read_u1(reader);
        instruction->extra = read_signed(reader, instruction->wide);
        break;
    case OPERANDS_CLASS_AND_DIMENSIONS:
        instruction->operand = read_u2(reader);
        instruction->extra = read_u1(reader);
        break;
    case OPERANDS_INTERFACE_METHOD:
    case OPERANDS_CALL_SITE:
        instruction->operand = read_u2(reader);
        read_u2(reader); // two bytes that say nothing new
        break;
    case OPERANDS_OFFSET_2:
        instruction->operand = instruction->pc + read_signed(reader, true);
        break;
    case OPERANDS_OFFSET_4:
        instruction->operand = read_far_target(reader, instruction->pc);
        break;
    case OPERANDS_CONSTANT_2:
    case OPERANDS_LONG_CONSTANT:
    case OPERANDS_CLASS:
    case OPERANDS_FIELD:
    case OPERANDS_METHOD:
        instruction->operand = read_u2(reader);
        break;
    case OPERANDS_TABLE: // read_switch and read_opcode take these
    case OPERANDS_LOOKUP:
    case OPERANDS_WIDE:
        break;
    }
}

static bool read_opcode(Reader *reader, Instruction *instruction, Error *error)
{
    int pc = (int)reader->position;
    int opcode = read_u1(reader);
    bool wide = opcode == OP_WIDE;
    if (wide)
        opcode = read_u1(reader);
    if (opcode >= OPCODE_COUNT)
        return FAIL(error, "unknown opcode 0x%02x at pc %d", (unsigned)opcode, pc);
    Operands operands = opcode_table[opcode].operands;
    if (wide && !reader->overrun && operands != OPERANDS_SLOT &&
        operands != OPERANDS_SLOT_AND_DELTA)
        return FAIL(error, "wide at pc %d cannot modify %s", pc, opcode_table[opcode].mnemonic);
    *instruction = (Instruction){.pc = pc, .opcode = (uint8_t)opcode, .wide = wide};
    return true;
}

static bool has_valid_operand(const Code *code, const Instruction *instruction)
{
    Operands operands = instruction_info(instruction)->operands;
    if (operands == OPERANDS_ARRAY_TYPE)
        return instruction->operand >= FIRST_ARRAY_TYPE && instruction->operand <= LAST_ARRAY_TYPE;
    return allowed_tags[operands] == 0 ||
           (allowed_tags[operands] >> pool_tag(&code->class_file->pool, instruction->operand) & 1);
}

static void make_room_for_slot(Code *code, const Instruction *instruction)
{
    int width = instruction_info(instruction)->slot_width;
    int end = instruction->operand * (width > 0) + width;
    code->max_locals = end > code->max_locals ? end : code->max_locals;
}

static bool read_instruction(Arena *arena, Reader *reader, Code *code, Instruction *instruction,
                             Error *error)
{
    if (!read_opcode(reader, instruction, error))
        return false;
    const OpcodeInfo *info = instruction_info(instruction);
    if (info->action != ACTION_SWITCH) {
        read_operands(reader, info, instruction);
        instruction->length = (uint8_t)((int)reader->position - instruction->pc);
    } else if (!read_switch(arena, reader, code, instruction, error)) {
        return false;
    }
    if (reader->overrun)
        return FAIL(error, "the code ends inside the instruction at pc %d", instruction->pc);
    if (!has_valid_operand(code, instruction))
        return FAIL(error, "%s at pc %d has the invalid operand #%d", info->mnemonic,
                    instruction->pc, instruction->operand);
    make_room_for_slot(code, instruction);
    return true;
}

static bool check_target(const Code *code, const Instruction *jump, int target, Error *error)
{
    if (code_has_instruction_at(code, target))
        return true;
    return FAIL(
        error, "%s at pc %d jumps to %d, %s", instruction_info(jump)->mnemonic, jump->pc, target,
        target < 0 || target >= code->length ? "outside the code" : "inside an instruction");
}

static bool check_targets(const Code *code, const Instruction *jump, Error *error)
{
    SwitchTable table = instruction_cases(code, jump);
    for (int i = 0; i < table.count; i++)
        if (!check_target(code, jump, table.cases[i].target, error))
            return false;
    return !instruction_has_target(jump) || check_target(code, jump, jump->operand, error);
}

bool decode_instructions(Arena *arena, Bytes bytecode, Code *code, Error *error)
{
    Instruction *instructions = arena_uninitialized(arena, bytecode.size, sizeof(Instruction));
    int *index_at = arena_ints(arena, code->length + 1, -1);
    int *enders = arena_uninitialized(arena, bytecode.size, sizeof(int));
    int count = 0;
    int ender_count = 0;
    for (Reader reader = reader_at(bytecode, 0); reader_left(&reader) > 0; count++) {
        index_at[reader.position] = count;
        if (!read_instruction(arena, &reader, code, &instructions[count], error))
            return false;
        enders[ender_count] = count;
        ender_count += action_ends_block(instruction_action(&instructions[count]));
    }
    code->instructions = instructions;
    code->instruction_count = count;
    code->index_at = index_at;
    code->block_enders = (IntList){enders, ender_count, ender_count};

    for (int i = 0; i < ender_count; i++)
        if (!check_targets(code, &instructions[enders[i]], error))
            return false;
    return true;
}

Text instruction_array_type(const Instruction *instruction)
{
    static const char descriptors[] = "ZCFDBSIJ";
    return (Text){&descriptors[instruction->operand - FIRST_ARRAY_TYPE], 1};
}
