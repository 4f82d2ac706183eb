#include "classfile/debug.h"

#include <stdlib.h>

#include "classfile/attributes.h"
#include "classfile/descriptor.h"

enum { UNKNOWN_LINE = -1 };

typedef LIST_OF(LocalVariable) LocalVariables;

static void read_line_numbers(Bytes body, const Code *code, int *line_at)
{
    Reader reader = reader_at(body, 0);
    for (int left = read_u2(&reader); left > 0 && !reader.overrun; left--) {
        int pc = read_u2(&reader);
        int line = read_u2(&reader);
        // Of several lines for one pc, a stack trace shows the first.
        if (!reader.overrun && pc < code->length && line_at[pc] == UNKNOWN_LINE)
            line_at[pc] = line;
    }
}

static void read_variables(Arena *arena, Bytes body, const Pool *pool, LocalVariables *variables)
{
    Reader reader = reader_at(body, 0);
    for (int left = read_u2(&reader); left > 0 && !reader.overrun; left--) {
        LocalVariable variable = {.start_pc = read_u2(&reader)};
        variable.end_pc = variable.start_pc + read_u2(&reader);
        variable.name = pool_text(pool, read_u2(&reader));
        variable.descriptor = pool_text(pool, read_u2(&reader));
        variable.slot = read_u2(&reader);
        if (!reader.overrun && variable.name.length > 0)
            LIST_ADD(arena, *variables, variable);
    }
}

static void read_parameter_names(Arena *arena, const Code *code, LocalVariables *variables)
{
    const Method *method = code->method;
    Reader reader = reader_at(method->parameters, 0);
    Text rest = descriptor_parameters(method->descriptor);
    int slot = method->access & ACC_STATIC ? 0 : 1;
    for (int left = read_u1(&reader); left > 0; left--) {
        Text type = descriptor_take_type(&rest);
        Text name = pool_text(&code->class_file->pool, read_u2(&reader));
        read_u2(&reader); // access_flags
        if (type.length > 0 && name.length > 0)
            LIST_ADD(arena, *variables, (LocalVariable){slot, 0, code->length, name, type});
        slot += descriptor_slots(type);
    }
}

static int compare_variables(const void *left, const void *right)
{
    const LocalVariable *a = left;
    const LocalVariable *b = right;
    if (a->slot != b->slot)
        return a->slot - b->slot;
    if (a->start_pc != b->start_pc)
        return a->start_pc - b->start_pc;
    return a->end_pc != b->end_pc ? a->end_pc - b->end_pc : text_compare(a->name, b->name);
}

DebugInfo debug_read(Arena *arena, const Code *code)
{
    const Pool *pool = &code->class_file->pool;
    int *line_at = NULL;
    LocalVariables variables = {0};
    Reader reader = reader_at(code->attributes, 0);
    for (Attributes walk = attributes_begin(pool, &reader); attributes_next(&walk);) {
        if (attribute_is(&walk, TEXT("LineNumberTable"))) {
            line_at = line_at ? line_at : arena_ints(arena, code->length, UNKNOWN_LINE);
            read_line_numbers(walk.body, code, line_at);
        } else if (attribute_is(&walk, TEXT("LocalVariableTable"))) {
            read_variables(arena, walk.body, pool, &variables);
        }
    }
    for (int pc = 1; line_at && pc < code->length; pc++)
        if (line_at[pc] == UNKNOWN_LINE)
            line_at[pc] = line_at[pc - 1];
    if (variables.count == 0)
        read_parameter_names(arena, code, &variables);
    if (variables.count > 1)
        qsort(variables.items, (size_t)variables.count, sizeof(LocalVariable), compare_variables);
    return (DebugInfo){code, line_at, variables.items, variables.count};
}

int debug_line(const DebugInfo *debug, int pc)
{
    return debug->line_at && pc >= 0 && pc < debug->code->length ? debug->line_at[pc]
                                                                 : UNKNOWN_LINE;
}

// The slot's last variable to start at or before `pc`, or NULL.
static const LocalVariable *latest_variable(const DebugInfo *debug, int slot, int pc)
{
    int low = 0;
    int high = debug->variable_count;
    while (low < high) {
        int middle = (low + high) / 2;
        const LocalVariable *variable = &debug->variables[middle];
        if (variable->slot < slot || (variable->slot == slot && variable->start_pc <= pc))
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 && debug->variables[low - 1].slot == slot ? &debug->variables[low - 1] : NULL;
}

const LocalVariable *debug_variable(const DebugInfo *debug, int slot, int pc)
{
    // Ranges in one slot seldom nest, so a short look back finds the one around an ended one.
    enum { LOOK_BACK = 8 };
    const LocalVariable *latest = latest_variable(debug, slot, pc);
    for (int back = 0; latest && back < LOOK_BACK && back <= latest - debug->variables; back++)
        if (latest[-back].slot == slot && pc < latest[-back].end_pc)
            return latest - back;
    return NULL;
}

const LocalVariable *debug_variable_of(const DebugInfo *debug, const Instruction *instruction)
{
    if (instruction_action(instruction) == ACTION_STORE) {
        int next_pc = instruction->pc + instruction->length;
        const LocalVariable *variable = latest_variable(debug, instruction->operand, next_pc);
        if (variable && variable->start_pc == next_pc)
            return variable;
    }
    return debug_variable(debug, instruction->operand, instruction->pc);
}

Text debug_default_name(Arena *arena, const Method *method, int slot)
{
    int parameter_slot = method->access & ACC_STATIC ? 0 : 1;
    if (slot < parameter_slot)
        return TEXT("this");
    Text rest = descriptor_parameters(method->descriptor);
    Text type;
    for (int i = 0; parameter_slot <= slot && (type = descriptor_take_type(&rest)).length > 0;
         i++) {
        if (parameter_slot == slot)
            return text_numbered(arena, TEXT("arg"), i);
        parameter_slot += descriptor_slots(type);
    }
    return text_numbered(arena, TEXT("v"), slot);
}
