// The JVM switches on ints alone. For an enum, a string or a pattern a compiler makes up numbers,
// which mean nothing to the programmer. A case is named only by what the code itself proves.
#include "classfile/enums.h"
#include "classfile/idioms.h"
#include "classfile/spelling.h"
#include "front/jvm/lift/lifter.h"

typedef struct {
    Lifter *t;
    const Code *code;
    int at;      // the index of its instruction
    Edges cases; // in the order of its table
    int default_block;
    Statement *statement;
    CaseName *names; // by case
} Switch;

// Only if each case has a name, or else is a gap in the table. Returns whether that is so.
static bool drop_numbers(const Switch *found)
{
    bool has_names = false;
    for (int i = 0; i < found->cases.count; i++) {
        if (found->names[i].form != CASE_NUMBER)
            has_names = true;
        else if (found->cases.items[i].to != found->default_block)
            return false;
    }
    for (int i = 0; i < found->cases.count && has_names; i++)
        found->names[i].form = found->names[i].form == CASE_NUMBER ? CASE_FILLER : CASE_NAMED;
    return has_names;
}

static void name_case(const Switch *found, int index, CaseForm form, Text name)
{
    if (name.length > 0)
        found->names[index] = (CaseName){form, name};
}

static void name_characters(const Switch *found)
{
    for (int i = 0; i < found->cases.count; i++) {
        int32_t value = found->cases.items[i].value;
        if (value >= 0 && value <= UINT16_MAX)
            name_case(found, i, CASE_CHARACTER, character_literal(found->t, value));
    }
}

static void name_patterns(const Switch *found, const Instruction *call)
{
    for (int i = 0; i < found->cases.count && !found->t->failed; i++) {
        spell_pattern(found->t, call, found->cases.items[i].value);
        name_case(found, i, CASE_NUMBERED, take_spelling(found->t));
    }
}

static int32_t hash_code_of(Text raw)
{
    uint32_t hash = 0;
    while (raw.length > 0) {
        uint32_t c = (uint32_t)modified_utf8_take(&raw);
        if (c > UINT16_MAX)
            hash = hash * 31 + 0xd800 + ((c - 0x10000) >> 10);
        hash = hash * 31 + (c > UINT16_MAX ? 0xdc00 + (c & 0x3ff) : c);
    }
    return (int32_t)hash;
}

// Each hash leads to a comparison with a string that has it.
static void name_hashes(const Switch *found)
{
    Lifter *t = found->t;
    SwitchTable table = instruction_cases(found->code, &found->code->instructions[found->at]);
    for (int i = 0; i < table.count && !t->failed; i++) {
        int target = found->code->index_at[table.cases[i].target];
        if (!code_matches(found->code, target, "aload ldc .equals"))
            continue;
        int string = found->code->instructions[target + 1].operand;
        Text raw = pool_raw_text(&t->class_file->pool, string);
        if (pool_tag(&t->class_file->pool, string) != CONSTANT_STRING || !spend(t, raw.length) ||
            hash_code_of(raw) != table.cases[i].value)
            continue;
        spell_constant(&t->spelling, string, &t->naming);
        buffer_add(&t->spelling, ".hashCode()");
        name_case(found, i, CASE_NAMED, take_spelling(t));
    }
    drop_numbers(found);
}

// Fails unless each store to k between the switches is `if (s.equals("a")) k = n`, with an n of its
// own. A programmer may have written something that only looks like that.
static bool name_by_stores(const Switch *found, int first)
{
    const Code *code = found->code;
    int slot = code->instructions[found->at - 1].operand;
    for (int at = first + 1; at < found->at - 1; at++) {
        const Instruction *store = &code->instructions[at];
        Action action = instruction_action(store);
        if ((action != ACTION_STORE && action != ACTION_INCREMENT) || store->operand != slot)
            continue;
        if (!code_matches(code, at - 5, "aload ldc .equals ifeq") ||
            store[-5].operand != code->instructions[first - 2].operand ||
            !instruction_pushes_int(store - 1))
            return false;
        int number = store[-1].operand;
        if (number < 0 || number >= found->cases.count ||
            found->cases.items[number].value != number)
            continue;
        if (found->names[number].form != CASE_NUMBER)
            return false;
        spell_constant(&found->t->spelling, store[-4].operand, &found->t->naming);
        name_case(found, number, CASE_NUMBERED, take_spelling(found->t));
    }
    return true;
}

// A number's string is the one that the first switch compares with before it stores that number.
static void name_strings(const Switch *found)
{
    const Code *code = found->code;
    int first = found->at - 1;
    while (first >= 0 && instruction_action(&code->instructions[first]) != ACTION_SWITCH)
        first--;
    if (spend(found->t, (size_t)(found->at - first)) && first >= 0 &&
        second_string_switch(code, first) == found->at && !name_by_stores(found, first))
        memset(found->names, 0, sizeof(CaseName) * (size_t)found->cases.count);
}

static const ClassFile *class_called(const Lifter *t, Text name)
{
    if (text_equal(name, t->class_file->name))
        return t->class_file;
    Neighbours neighbours = jvm_neighbours(t->function);
    const Module *module = neighbours.find ? neighbours.find(neighbours.finder, name) : NULL;
    return module ? module->contents : NULL;
}

// Without a table, the numbers are the ordinals.
static void name_constants(const Switch *found, Text type, const Callee *table)
{
    Lifter *t = found->t;
    const ClassFile *holder = class_called(t, table ? table->module : type);
    for (int i = 0; holder && i < found->cases.count && !t->failed; i++) {
        Member constant =
            enum_constant(holder, table ? table->name : TEXT(""), found->cases.items[i].value);
        if (text_equal(constant.owner, type))
            name_case(found, i, CASE_NUMBERED, constant_name(t, constant.name));
    }
}

// The `a.name` of `a.name()`, or NULL.
static const Expression *method_without_arguments(const Expression *call)
{
    bool is_call = call->kind == EXPRESSION_CALL && call->operand_count == 1;
    return is_call && call->operands[0]->kind == EXPRESSION_METHOD && call->operands[0]->callee
               ? call->operands[0]
               : NULL;
}

// `switch (table[x.ordinal()])` and `switch (x.ordinal())` become `switch (x)`, but only if no case
// needs its number.
static void name_enum(const Switch *found)
{
    const Expression *index = found->statement->value;
    const Callee *table = NULL;
    if (index->kind == EXPRESSION_ELEMENT) {
        const Expression *array = index->operands[0];
        const Expression *member =
            array->kind == EXPRESSION_FIELD ? array : method_without_arguments(array);
        table = member ? member->callee : NULL;
        if (!table || !is_enum_table(table->name))
            return;
        index = index->operands[1];
    }
    const Expression *method = method_without_arguments(index);
    if (!method || !text_equal(method->callee->name, TEXT("ordinal")) ||
        method->operands[0]->kind == EXPRESSION_CLASS)
        return;
    name_constants(found, method->callee->module, table);
    if (drop_numbers(found))
        found->statement->value = method->operands[0];
}

// Kotlin switches on `x == null ? -1 : table[x.ordinal()]`.
static void name_nullable_enum(const Switch *found)
{
    const Pool *pool = &found->t->class_file->pool;
    const Instruction *last = &found->code->instructions[found->at];
    Member table = pool_member(pool, last[-4].operand);
    if (last[-5].operand != last->pc || !is_enum_table(table.name))
        return;
    name_constants(found, pool_member(pool, last[-2].operand).owner, callee_of(found->t, &table));
    if (found->cases.count > 0 && found->cases.items[0].value == -1)
        name_case(found, 0, CASE_NUMBERED, TEXT("null"));
}

void name_cases(Lifter *t, int block)
{
    const Code *code = t->debug->code;
    const Instruction *last = last_instruction(t->blocks[block]);
    const Edge *otherwise = function_edge_of_kind(t->function, block, EDGE_DEFAULT);
    Edges cases = {function_edges(t->function, block).items, instruction_cases(code, last).count};
    if (!t->case_names)
        t->case_names = ARENA_NEW(t->arena, CaseName, t->function->graph.edge_count);
    Statements statements = t->lifted[block];
    Switch found = {t,
                    code,
                    code->index_at[last->pc],
                    cases,
                    otherwise->to,
                    &statements.items[statements.count - 1],
                    t->case_names + t->function->graph.first_edge[block]};
    bool stands_alone = t->blocks[block].count == 1;
    if (found.statement->value->type == TYPE_CHAR)
        name_characters(&found);
    else if (!stands_alone && is_pattern_switch(t, last - 1))
        name_patterns(&found, last - 1);
    else if (code_matches(code, found.at - 1, ".hashCode"))
        name_hashes(&found);
    else if (code_matches(code, found.at - 1, "iload"))
        name_strings(&found);
    else if (code_matches(code, found.at - 8,
                          "ifnonnull pop iconst_m1 goto getstatic swap .ordinal iaload"))
        name_nullable_enum(&found);
    else
        name_enum(&found);
}
