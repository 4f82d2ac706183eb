// The outline of a method: each load, store and iinc, with variable n standing for slot n. It needs
// no look at the operand stack, so it is quick, and is there even for code that no JVM would load.
#include "classfile/descriptor.h"
#include "front/jvm/method.h"

static void add_slots_up_to(Arena *arena, const Method *method, Body *body, int slot)
{
    for (int next = body->variables.count; next <= slot; next++)
        LIST_ADD(arena, body->variables,
                 (Variable){.name = debug_default_name(arena, method, next), .slot = next});
}

static void add_parameter(Arena *arena, const Method *method, Body *body, int slot)
{
    add_slots_up_to(arena, method, body, slot);
    body->variables.items[slot].is_parameter = true;
}

static Statements outline_block(Arena *arena, const Function *function, int block, Body *body)
{
    Instructions instructions = jvm_instructions(arena, function, block);
    Statements statements = {0};
    for (int i = 0; i < instructions.count; i++) {
        const Instruction *instruction = &instructions.items[i];
        if (!instruction_has_slot(instruction))
            continue;
        add_slots_up_to(arena, jvm_code(function)->method, body, instruction->operand);
        const Expression *slot = body_leaf(arena, body, instruction->operand, TYPE_UNKNOWN);
        Action action = instruction_action(instruction);
        if (action != ACTION_STORE)
            LIST_ADD(arena, statements,
                     (Statement){STATEMENT_USE, instruction->pc, NO_LINE, NULL, slot});
        if (action == ACTION_STORE || action == ACTION_INCREMENT)
            LIST_ADD(arena, statements,
                     (Statement){STATEMENT_DEFINE, instruction->pc, NO_LINE, slot, NULL});
    }
    return statements;
}

Body jvm_lift_slots(Arena *arena, const Function *function)
{
    const Method *method = jvm_code(function)->method;
    Statements *blocks = ARENA_NEW(arena, Statements, function->block_count);
    int slot_count = jvm_code(function)->max_locals;
    Body body = {
        {ARENA_NEW(arena, Variable, slot_count), 0, slot_count}, blocks, .is_outline = true};
    int slot = 0;
    if (!(method->access & ACC_STATIC))
        add_parameter(arena, method, &body, slot++);
    Text rest = descriptor_parameters(method->descriptor);
    for (Text type; (type = descriptor_take_type(&rest)).length > 0;) {
        add_parameter(arena, method, &body, slot);
        slot += descriptor_slots(type) == 2 ? 2 : 1;
    }
    for (int block = 0; block < function->block_count; block++)
        blocks[block] = outline_block(arena, function, block, &body);
    return body;
}
