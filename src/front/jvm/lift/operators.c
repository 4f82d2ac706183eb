// Variables, arithmetic, and the instructions that end a block.
#include "classfile/descriptor.h"
#include "classfile/idioms.h"
#include "front/jvm/lift/lifter.h"

static int position_of(const Lifter *t, const Instruction *instruction)
{
    const Instruction *first = t->blocks[t->block].items;
    return t->locals.webs.first_position[t->block] + (int)(instruction - first);
}

static Local *local_at_hand(const Lifter *t)
{
    return &t->locals.by_web[t->locals.webs.web_at[position_of(t, t->instruction)]];
}

// The table of variables is not verified, so its type counts only if the opcode agrees.
static Value variable_value(Lifter *t, char letter)
{
    const Local *local = local_at_hand(t);
    bool is_typed = local->type.length > 0 && type_on_stack(local->type) == letter;
    return local_value(t, local, is_typed ? local->type : type_of_letter(letter));
}

void lift_load(Lifter *t)
{
    yield(t, 0, variable_value(t, instruction_info(t->instruction)->pushes[0]));
}

void lift_store(Lifter *t)
{
    Local *local = local_at_hand(t);
    Value *value = listed_operands(t);
    if (local->type.length == 0 && local->is_assigned_once && !value->used_as)
        local->type = value->type;
    suit_type(t, value, local->type);
    perform_store(t, 1, local, value);
}

// A dead store may be struck out, so no later line may rely on it.
bool lift_dup_and_store(Lifter *t)
{
    const Instruction *store = next_instruction(t);
    if (!store || instruction_action(store) != ACTION_STORE ||
        !t->locals.webs.is_read[position_of(t, store)])
        return false;
    char letter = instruction_info(store)->pops[0];
    if (t->instruction->opcode != (letter_is_wide(letter) ? OP_DUP2 : OP_DUP))
        return false;
    Form form = peek(t, 1)->form;
    if (form != FORM_EXPRESSION && form != FORM_UNFILLED)
        return false;
    t->instruction = store;
    lift_store(t);
    yield(t, 0, variable_value(t, letter));
    return true;
}

Value binary_of(Lifter *t, const Value *left, const char *symbol, const Value *right, Text type)
{
    Value value =
        value_over(t->arena, EXPRESSION_BINARY, TEXT(""), type, (Value[]){*left, *right}, 2);
    value.tree->operation = operator_of_symbol(symbol);
    return value;
}

static Value unary_of(Lifter *t, Operator operation, const Value *operand, Text type)
{
    Value value = value_over(t->arena, EXPRESSION_UNARY, TEXT(""), type, operand, 1);
    value.tree->operation = operation;
    return value;
}

void lift_increment(Lifter *t)
{
    int delta = t->instruction->extra;
    Value variable = variable_value(t, 'I');
    Value amount = integer_literal(t, delta < 0 ? -delta : delta);
    Value sum = binary_of(t, &variable, delta < 0 ? "-" : "+", &amount, TEXT("I"));
    perform_store(t, 0, local_at_hand(t), &sum);
}

static bool are_booleans(const Value pair[])
{
    return type_letter(type_merge(pair[0].type, pair[1].type)) == 'Z';
}

static void suit_each_other(Lifter *t, Value pair[])
{
    suit_partner(t, &pair[0], pair[1].type);
    suit_partner(t, &pair[1], pair[0].type);
}

static bool is_integer(const Value *value, int32_t number)
{
    return value->form == FORM_INTEGER && value->number == number;
}

void lift_binary(Lifter *t)
{
    const OpcodeInfo *info = instruction_info(t->instruction);
    Value *pair = listed_operands(t);
    bool is_logical = strchr("&|^", info->symbol[0]) && are_booleans(pair);
    bool may_throw = info->can_throw && (pair[1].form != FORM_INTEGER || pair[1].number == 0);
    if (is_logical)
        suit_each_other(t, pair);
    if (t->instruction->opcode == OP_ISUB && type_letter(pair[0].type) == 'C' &&
        (is_integer(&pair[1], '0') || is_integer(&pair[1], 'a') || is_integer(&pair[1], 'A')))
        suit_type(t, &pair[1], pair[0].type);
    Text type = is_logical ? TEXT("Z") : type_of_letter(info->pushes[0]);
    Value value = t->instruction->opcode == OP_IXOR && is_integer(&pair[1], -1)
                      ? unary_of(t, OPERATOR_COMPLEMENT, &pair[0], type)
                      : binary_of(t, &pair[0], info->symbol, &pair[1], type);
    if (may_throw)
        value.effect = EFFECT_ACTS;
    yield(t, 2, value);
}

void lift_negation(Lifter *t)
{
    Text type = type_of_letter(instruction_info(t->instruction)->pushes[0]);
    yield(t, 1, unary_of(t, OPERATOR_NEGATE, listed_operands(t), type));
}

Value cast_of(Lifter *t, Text spelled_type, const Value *operand, Text type)
{
    return value_over(t->arena, EXPRESSION_CAST, spelled_type, type, operand, 1);
}

void lift_conversion(Lifter *t)
{
    const OpcodeInfo *info = instruction_info(t->instruction);
    Text type = t->instruction->opcode == OP_I2C ? TEXT("C") : type_of_letter(info->pushes[0]);
    Value cast = cast_of(t, text_from(info->symbol), listed_operands(t), type);
    if (t->instruction->opcode == OP_I2B || t->instruction->opcode == OP_I2S)
        cast.tree->type = t->instruction->opcode == OP_I2B ? TYPE_BYTE : TYPE_SHORT;
    yield(t, 1, cast);
}

// A merged block may hold jumps before its end.
static Value *operands_of_jump(Lifter *t, int count)
{
    operands(t, count);
    if (!next_instruction(t))
        end_block(t, count);
    return peek(t, count);
}

// The six tests come in pairs of opposites, from ifeq on.
static const char *opposite_symbol(const Instruction *branch)
{
    return opcode_table[OP_IFEQ + ((branch->opcode - OP_IFEQ) ^ 1)].symbol;
}

// With a NaN, fcmpl says "less" and fcmpg "greater", but Java's < and > are both false.
static bool jumps_on_nan(Opcode comparison, const char *symbol)
{
    if (comparison == OP_FCMPL || comparison == OP_DCMPL)
        return symbol[0] == '<';
    return comparison != OP_LCMP && symbol[0] == '>';
}

static void compare_and_branch(Lifter *t, const Instruction *branch)
{
    Opcode comparison = t->instruction->opcode;
    t->instruction = branch;
    const Value *pair = operands_of_jump(t, 2);
    const char *symbol = instruction_info(branch)->symbol;
    bool is_negated = jumps_on_nan(comparison, symbol);
    Value test =
        binary_of(t, &pair[0], is_negated ? opposite_symbol(branch) : symbol, &pair[1], TEXT("Z"));
    if (is_negated)
        test = unary_of(t, OPERATOR_NOT, &test, test.type);
    perform(t, 2, STATEMENT_IF, NULL, test.tree);
}

void lift_comparison(Lifter *t)
{
    const Value *pair = listed_operands(t);
    const Instruction *next = next_instruction(t);
    if (next && next->opcode >= OP_IFEQ && next->opcode <= OP_IFLE) {
        compare_and_branch(t, next);
        return;
    }
    Text mnemonic = text_from(instruction_info(t->instruction)->mnemonic);
    yield(t, 2,
          call_of(t, method_of(t, EXPRESSION_METHOD, NULL, mnemonic, NULL), pair, 2, TEXT("I")));
}

static Value test_against_zero(Lifter *t, const Value *value)
{
    const OpcodeInfo *info = instruction_info(t->instruction);
    if (is_integer(value, 1) &&
        (t->instruction->opcode == OP_IFEQ || t->instruction->opcode == OP_IFNE)) {
        Value outcome = integer_literal(t, t->instruction->opcode == OP_IFNE);
        suit_type(t, &outcome, TEXT("Z"));
        if (is_total_pattern(t->debug->code, t->debug->code->index_at[t->instruction->pc]))
            outcome.tree->text = TEXT("false /* the pattern cannot fail */");
        return outcome;
    }
    if (type_letter(value->type) == 'Z' && t->instruction->opcode == OP_IFNE)
        return *value;
    if (type_letter(value->type) == 'Z' && t->instruction->opcode == OP_IFEQ)
        return unary_of(t, OPERATOR_NOT, value, value->type);
    Value zero = info->pops[0] == 'A'
                     ? value_atom(t->arena, EXPRESSION_LITERAL, TEXT("null"), value->type)
                     : integer_literal(t, 0);
    return binary_of(t, value, info->symbol, &zero, TEXT("Z"));
}

void lift_branch(Lifter *t)
{
    const OpcodeInfo *info = instruction_info(t->instruction);
    int count = info->action == ACTION_IF_PAIR ? 2 : 1;
    listed_operands(t);
    Value *values = operands_of_jump(t, count);
    if (count == 2)
        suit_each_other(t, values);
    Value test = count == 2 ? binary_of(t, &values[0], info->symbol, &values[1], TEXT("Z"))
                            : test_against_zero(t, values);
    perform(t, count, STATEMENT_IF, NULL, test.tree);
}

void lift_jump(Lifter *t)
{
    if (next_instruction(t))
        return;
    bool is_goto = instruction_action(t->instruction) == ACTION_GOTO;
    end_block(t, 0);
    const Edge *edge = function_edge_of_kind(t->function, t->block, is_goto ? EDGE_GOTO : EDGE_JSR);
    perform(t, 0, is_goto ? STATEMENT_GOTO : STATEMENT_JSR, NULL,
            expression_new(t->arena, EXPRESSION_BLOCK, TYPE_UNKNOWN,
                           t->function->blocks[edge->to].name, 0));
}

void lift_switch(Lifter *t)
{
    listed_operands(t);
    perform(t, 1, STATEMENT_SWITCH, NULL, operands_of_jump(t, 1)->tree);
}

void lift_exit(Lifter *t)
{
    Action action = instruction_action(t->instruction);
    if (action == ACTION_RET) {
        end_block(t, 0);
        perform(t, 0, STATEMENT_RET, NULL, variable_value(t, 'A').tree);
    } else if (t->instruction->opcode == OP_RETURN) {
        end_block(t, 0);
        perform(t, 0, STATEMENT_RETURN, NULL, NULL);
    } else {
        listed_operands(t);
        Value *value = operands_of_jump(t, 1);
        if (t->instruction->opcode == OP_IRETURN)
            suit_type(t, value, descriptor_return_type(t->debug->code->method->descriptor));
        perform(t, 1, action == ACTION_THROW ? STATEMENT_THROW : STATEMENT_RETURN, NULL,
                value->tree);
    }
}
