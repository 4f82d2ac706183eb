// The bytecode view. A jump is spelled with the block that its edge leads to, so it stays true
// after a transform.
#include "classfile/spelling.h"
#include "front/jvm/method.h"

typedef struct {
    const Function *function;
    const DebugInfo *debug;
    const Naming *naming;
    Buffer text;
} Speller;

static void spell_variable(Speller *speller, const Instruction *instruction)
{
    Buffer *out = &speller->text;
    if (instruction_info(instruction)->operands != OPERANDS_IMPLIED) {
        buffer_add_char(out, ' ');
        buffer_add_int(out, instruction->operand);
    }
    if (instruction->opcode == OP_IINC) {
        buffer_add(out, ", ");
        buffer_add_int(out, instruction->extra);
    }
    const LocalVariable *variable = debug_variable_of(speller->debug, instruction);
    if (variable) {
        buffer_add(out, "  ");
        buffer_add_cut(out, variable->name, speller->naming->longest);
    }
}

static void spell_target(Speller *speller, int block, const Instruction *jump)
{
    const Function *function = speller->function;
    Action action = instruction_action(jump);
    // A switch's targets stand on its edges, and a goto inside a merged block has no edge left.
    if (action == ACTION_SWITCH || jump->pc != function->blocks[block].last)
        return;
    EdgeKind kind = action == ACTION_GOTO ? EDGE_GOTO : action == ACTION_JSR ? EDGE_JSR : EDGE_TRUE;
    const Edge *edge = function_edge_of_kind(function, block, kind);
    if (edge) {
        buffer_add_char(&speller->text, ' ');
        buffer_add_text(&speller->text, function->blocks[edge->to].name);
    }
}

static void spell_member(Speller *speller, Member member, bool is_method)
{
    Buffer *out = &speller->text;
    if (member.owner.length > 0) {
        spell_class(out, member.owner, speller->naming);
        buffer_add_char(out, '.');
    }
    buffer_add_cut(out, member.name, speller->naming->longest);
    if (member.owner.length > 0)
        spell_telling_type(out, member, speller->naming);
    if (is_method)
        spell_parameters(out, member.descriptor, ", ", speller->naming);
}

static void spell_operand(Speller *speller, const Instruction *instruction)
{
    Buffer *out = &speller->text;
    const Pool *pool = &speller->debug->code->class_file->pool;
    Operands operands = instruction_info(instruction)->operands;
    switch (operands) {
    case OPERANDS_BYTE:
    case OPERANDS_SHORT:
        buffer_add_int(out, instruction->operand);
        break;
    case OPERANDS_CONSTANT_1:
    case OPERANDS_CONSTANT_2:
    case OPERANDS_LONG_CONSTANT:
        spell_constant(out, instruction->operand, speller->naming);
        break;
    case OPERANDS_CLASS:
    case OPERANDS_CLASS_AND_DIMENSIONS:
        spell_class(out, pool_text(pool, instruction->operand), speller->naming);
        if (operands == OPERANDS_CLASS_AND_DIMENSIONS)
            buffer_format(out, ", %d", instruction->extra);
        break;
    case OPERANDS_ARRAY_TYPE:
        spell_type(out, instruction_array_type(instruction), speller->naming);
        break;
    case OPERANDS_FIELD:
    case OPERANDS_METHOD:
    case OPERANDS_INTERFACE_METHOD:
    case OPERANDS_CALL_SITE:
        spell_member(speller, pool_member(pool, instruction->operand), operands != OPERANDS_FIELD);
        break;
    case OPERANDS_NONE: // spell_instruction takes these
    case OPERANDS_IMPLIED:
    case OPERANDS_SLOT:
    case OPERANDS_SLOT_AND_DELTA:
    case OPERANDS_OFFSET_2:
    case OPERANDS_OFFSET_4:
    case OPERANDS_TABLE:
    case OPERANDS_LOOKUP:
    case OPERANDS_WIDE:
        break;
    }
}

static void spell_instruction(Speller *speller, int block, const Instruction *instruction)
{
    const OpcodeInfo *info = instruction_info(instruction);
    buffer_add(&speller->text, info->mnemonic);
    if (instruction->wide)
        buffer_add(&speller->text, "_w"); // as javap writes it
    if (instruction_has_slot(instruction)) {
        spell_variable(speller, instruction);
    } else if (instruction_has_target(instruction)) {
        spell_target(speller, block, instruction);
    } else if (info->operands != OPERANDS_NONE && info->operands != OPERANDS_IMPLIED) {
        buffer_add_char(&speller->text, ' ');
        spell_operand(speller, instruction);
    }
}

static CodeLine list_instruction(Arena *arena, Speller *speller, int block,
                                 const Instruction *instruction)
{
    Action action = instruction_action(instruction);
    bool stores = action == ACTION_STORE || action == ACTION_INCREMENT;
    spell_instruction(speller, block, instruction);
    return (CodeLine){.position = instruction->pc,
                      .line = debug_line(speller->debug, instruction->pc),
                      .store = stores ? instruction->pc : NO_POSITION,
                      .text = buffer_take(&speller->text, arena)};
}

bool jvm_list(Arena *arena, const Function *function, Listing *listing, Error *error)
{
    Speller speller = {function, jvm_debug(function), jvm_naming(function), {0}};
    CodeLines *blocks = ARENA_NEW(arena, CodeLines, function->block_count);
    size_t total = 0;
    for (int id = 0; id < function->block_count; id++) {
        Instructions instructions = jvm_instructions(arena, function, id);
        int count = instructions.count;
        CodeLine *lines = arena_uninitialized(arena, (size_t)count, sizeof(CodeLine));
        for (int i = 0; i < count && total <= MOST_LISTING_BYTES; i++) {
            lines[i] = list_instruction(arena, &speller, id, &instructions.items[i]);
            total += lines[i].text.length;
        }
        blocks[id] = (CodeLines){lines, count, count};
    }
    buffer_free(&speller.text);
    *listing = (Listing){.view = VIEW_BYTECODE, .blocks = blocks};
    return total <= MOST_LISTING_BYTES ||
           FAIL(error, "its text passes the limit of %d MiB; try --view compact",
                MOST_LISTING_BYTES >> 20);
}
