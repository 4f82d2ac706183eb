#include "classfile/debug.h"

#include <stdlib.h>

#include "classfile/attributes.h"
#include "classfile/descriptor.h"

enum { UNKNOWN_LINE = -1 };

typedef LIST_OF(LocalVariable) LocalVariables;

static void read_line_numbers(Arena *arena, Bytes body, const Code *code, ArcList *rows)
{
    Reader reader = reader_at(body, 0);
    for (int left = read_u2(&reader); left > 0 && !reader.overrun; left--) {
        int pc = read_u2(&reader);
        int number = read_u2(&reader);
        if (!reader.overrun && pc < code->length)
            LIST_ADD(arena, *rows, (Arc){pc, number});
    }
}

// Of several numbers for one pc, a stack trace shows the first there, and the last after it.
static void spread_line_numbers(Arena *arena, ArcList rows, DebugInfo *debug)
{
    int length = debug->code->length;
    int *number_at = arena_ints(arena, length, UNKNOWN_LINE);
    bool has_several = false;
    for (int i = 0; i < rows.count; i++) {
        has_several |= number_at[rows.items[i].from] != UNKNOWN_LINE;
        number_at[rows.items[i].from] = rows.items[i].to;
    }
    for (int pc = 1; pc < length; pc++)
        if (number_at[pc] == UNKNOWN_LINE)
            number_at[pc] = number_at[pc - 1];
    for (int i = rows.count - 1; i >= 0 && has_several; i--)
        number_at[rows.items[i].from] = rows.items[i].to;
    debug->number_at = number_at;
    if (has_several)
        debug->numbers = digraph_from_arcs(arena, length, rows.items, rows.count);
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
    ArcList rows = {0};
    LocalVariables variables = {0};
    Reader reader = reader_at(code->attributes, 0);
    for (Attributes walk = attributes_begin(pool, &reader); attributes_next(&walk);) {
        if (attribute_is(&walk, TEXT("LineNumberTable"))) {
            read_line_numbers(arena, walk.body, code, &rows);
        } else if (attribute_is(&walk, TEXT("LocalVariableTable"))) {
            read_variables(arena, walk.body, pool, &variables);
        }
    }
    if (variables.count == 0)
        read_parameter_names(arena, code, &variables);
    if (variables.count > 1)
        qsort(variables.items, (size_t)variables.count, sizeof(LocalVariable), compare_variables);
    DebugInfo debug = {code, .variables = variables.items, .variable_count = variables.count};
    if (rows.count > 0)
        spread_line_numbers(arena, rows, &debug);
    return debug;
}

int debug_line_number(const DebugInfo *debug, int pc)
{
    bool has_one = debug->number_at && pc >= 0 && pc < debug->code->length;
    return has_one ? debug->number_at[pc] : UNKNOWN_LINE;
}

Nodes debug_line_numbers(const DebugInfo *debug, int pc)
{
    if (debug->numbers.node_count > 0 && digraph_targets(&debug->numbers, pc).count > 0)
        return digraph_targets(&debug->numbers, pc);
    return debug->number_at ? (Nodes){debug->number_at + pc, 1} : (Nodes){0};
}

int debug_line(const DebugInfo *debug, int pc)
{
    return smap_line(debug->code->class_file->source_map, debug_line_number(debug, pc)).line;
}

CharacterRanges debug_character_ranges(Arena *arena, const Code *code)
{
    CharacterRanges ranges = {0};
    Reader reader = reader_at(code->attributes, 0);
    for (Attributes walk = attributes_begin(&code->class_file->pool, &reader);
         attributes_next(&walk);) {
        Reader body = reader_at(walk.body, 0);
        for (int left = attribute_is(&walk, TEXT("CharacterRangeTable")) ? read_u2(&body) : 0;
             left > 0 && !body.overrun; left--) {
            CharacterRange range = {.first = read_u2(&body)};
            range.last = read_u2(&body);
            range.start = read_u4(&body);
            range.end = read_u4(&body);
            range.flags = read_u2(&body);
            if (!body.overrun && range.first <= range.last && range.last < code->length &&
                code->index_at[range.first] >= 0)
                LIST_ADD(arena, ranges, range);
        }
    }
    return ranges;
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
