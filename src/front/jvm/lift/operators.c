// Variables, arithmetic, and the instructions that end a block.
#include "classfile/descriptor.h"
#include "front/jvm/lift/translator.h"

static int position_of(const Translator *t, const Instruction *instruction)
{
    const Instruction *first = t->flow->blocks[t->block].instructions;
    return t->variables.webs.first_position[t->block] + (int)(instruction - first);
}

static Variable *variable_at_hand(const Translator *t)
{
    return &t->variables.by_web[t->variables.webs.web_at[position_of(t, t->instruction)]];
}

// The table of variables is not verified, so its type counts only if the opcode agrees.
static Value variable_value(Translator *t, char letter)
{
    const Variable *variable = variable_at_hand(t);
    bool is_typed = variable->type.length > 0 && type_on_stack(variable->type) == letter;
    Value value =
        value_atom(t->arena, variable->name, is_typed ? variable->type : type_of_letter(letter));
    value.is_this = variable->is_this;
    value.variables = variable->is_this ? 0 : name_bit(variable->number);
    return value;
}

void translate_load(Translator *t)
{
    yield(t, 0, variable_value(t, instruction_info(t->instruction)->pushes[0]));
}

void translate_store(Translator *t)
{
    Variable *variable = variable_at_hand(t);
    Value *value = listed_operands(t);
    if (variable->type.length == 0 && variable->is_assigned_once && !value->used_as)
        variable->type = value->type;
    suit_type(t, value, variable->type);
    perform_store(t, 1, variable, value);
}

// A dead store may be struck out, so no later line may rely on it.
bool translate_dup_and_store(Translator *t)
{
    const Instruction *store = next_instruction(t);
    if (!store || instruction_action(store) != ACTION_STORE ||
        !t->variables.webs.is_read[position_of(t, store)])
        return false;
    char letter = instruction_info(store)->pops[0];
    if (t->instruction->opcode != (letter_is_wide(letter) ? OP_DUP2 : OP_DUP))
        return false;
    Form form = peek(t, 1)->form;
    if (form != FORM_EXPRESSION && form != FORM_UNFILLED)
        return false;
    t->instruction = store;
    translate_store(t);
    yield(t, 0, variable_value(t, letter));
    return true;
}

static Precedence precedence_of(const char *symbol)
{
    switch (symbol[0]) {
    case '|':
        return PRECEDENCE_OR;
    case '^':
        return PRECEDENCE_XOR;
    case '&':
        return PRECEDENCE_AND;
    case '=':
    case '!':
        return PRECEDENCE_EQUALITY;
    case '<':
    case '>':
        return symbol[1] == symbol[0] ? PRECEDENCE_SHIFT : PRECEDENCE_RELATION;
    case '+':
    case '-':
        return PRECEDENCE_SUM;
    default:
        return PRECEDENCE_PRODUCT;
    }
}

// Few readers know how shifts and bit operators rank, so these bracket any other operator.
static Value infix(Translator *t, const Value *left, const char *symbol, const Value *right)
{
    Precedence own = precedence_of(symbol);
    bool is_obscure = own <= PRECEDENCE_AND || own == PRECEDENCE_SHIFT;
    Value value = {.precedence = own};
    value_add_operand(t->arena, &value, left,
                      is_obscure && left->precedence != own ? PRECEDENCE_UNARY : own);
    value_add(t->arena, &value, " ");
    value_add(t->arena, &value, symbol);
    value_add(t->arena, &value, " ");
    value_add_operand(t->arena, &value, right, is_obscure ? PRECEDENCE_UNARY : own + 1);
    return value;
}

static Value prefix(Translator *t, const char *symbol, const Value *operand, Precedence least)
{
    Value value = {.type = operand->type, .precedence = PRECEDENCE_UNARY};
    value_add(t->arena, &value, symbol);
    value_add_operand(t->arena, &value, operand, least);
    return value;
}

void translate_increment(Translator *t)
{
    int delta = t->instruction->extra;
    Value variable = variable_value(t, 'I');
    Value amount = integer_literal(t, delta < 0 ? -delta : delta);
    Value sum = infix(t, &variable, delta < 0 ? "-" : "+", &amount);
    perform_store(t, 0, variable_at_hand(t), &sum);
}

static bool are_booleans(const Value pair[])
{
    return type_letter(type_merge(pair[0].type, pair[1].type)) == 'Z';
}

static void suit_each_other(Translator *t, Value pair[])
{
    suit_partner(t, &pair[0], pair[1].type);
    suit_partner(t, &pair[1], pair[0].type);
}

static bool is_integer(const Value *value, int32_t number)
{
    return value->form == FORM_INTEGER && value->number == number;
}

void translate_binary(Translator *t)
{
    const OpcodeInfo *info = instruction_info(t->instruction);
    Value *pair = listed_operands(t);
    bool is_logical = precedence_of(info->symbol) <= PRECEDENCE_AND && are_booleans(pair);
    bool may_throw = info->can_throw && (pair[1].form != FORM_INTEGER || pair[1].number == 0);
    if (is_logical)
        suit_each_other(t, pair);
    if (t->instruction->opcode == OP_ISUB && type_letter(pair[0].type) == 'C' &&
        (is_integer(&pair[1], '0') || is_integer(&pair[1], 'a') || is_integer(&pair[1], 'A')))
        suit_type(t, &pair[1], pair[0].type);
    Value value = t->instruction->opcode == OP_IXOR && is_integer(&pair[1], -1)
                      ? prefix(t, "~", &pair[0], PRECEDENCE_UNARY)
                      : infix(t, &pair[0], info->symbol, &pair[1]);
    value.type = is_logical ? TEXT("Z") : type_of_letter(info->pushes[0]);
    if (may_throw)
        value.effect = EFFECT_ACTS;
    yield(t, 2, value);
}

// The brackets of -(-a) keep it from reading as a decrement.
void translate_negation(Translator *t)
{
    Value value = prefix(t, "-", listed_operands(t), PRECEDENCE_PRIMARY);
    value.type = type_of_letter(instruction_info(t->instruction)->pushes[0]);
    yield(t, 1, value);
}

Value cast_of(Translator *t, Text spelled_type, const Value *operand, Text type)
{
    Value value = {.type = type, .precedence = PRECEDENCE_UNARY};
    value_add(t->arena, &value, "(");
    value_add_text(t->arena, &value, spelled_type);
    value_add(t->arena, &value, ") ");
    value_add_operand(t->arena, &value, operand, PRECEDENCE_UNARY);
    return value;
}

void translate_conversion(Translator *t)
{
    const OpcodeInfo *info = instruction_info(t->instruction);
    Text type = t->instruction->opcode == OP_I2C ? TEXT("C") : type_of_letter(info->pushes[0]);
    yield(t, 1, cast_of(t, text_from(info->symbol), listed_operands(t), type));
}

// A merged block may hold jumps before its end.
static Value *operands_of_jump(Translator *t, int count)
{
    operands(t, count);
    if (!next_instruction(t))
        end_block(t, count);
    return peek(t, count);
}

static void perform_keyword(Translator *t, int count, const char *opening, const Value *operand,
                            const char *closing)
{
    Value statement = {0};
    value_add(t->arena, &statement, opening);
    value_add_operand(t->arena, &statement, operand, PRECEDENCE_ANY);
    value_add(t->arena, &statement, closing);
    perform(t, count, statement);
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

static void compare_and_branch(Translator *t, const Instruction *branch)
{
    Opcode comparison = t->instruction->opcode;
    t->instruction = branch;
    const Value *pair = operands_of_jump(t, 2);
    const char *symbol = instruction_info(branch)->symbol;
    bool is_negated = jumps_on_nan(comparison, symbol);
    Value test = infix(t, &pair[0], is_negated ? opposite_symbol(branch) : symbol, &pair[1]);
    if (is_negated)
        test = prefix(t, "!", &test, PRECEDENCE_UNARY);
    perform_keyword(t, 2, "if (", &test, ")");
}

void translate_comparison(Translator *t)
{
    const Value *pair = listed_operands(t);
    const Instruction *next = next_instruction(t);
    if (next && next->opcode >= OP_IFEQ && next->opcode <= OP_IFLE) {
        compare_and_branch(t, next);
        return;
    }
    Value value = {.type = TEXT("I"), .precedence = PRECEDENCE_PRIMARY};
    value_add(t->arena, &value, instruction_info(t->instruction)->mnemonic);
    add_arguments(t, &value, pair, 2);
    yield(t, 2, value);
}

static Value test_against_zero(Translator *t, const Value *value)
{
    const OpcodeInfo *info = instruction_info(t->instruction);
    if (type_letter(value->type) == 'Z' && t->instruction->opcode == OP_IFNE)
        return *value;
    if (type_letter(value->type) == 'Z' && t->instruction->opcode == OP_IFEQ)
        return prefix(t, "!", value, PRECEDENCE_UNARY);
    Value zero = value_atom(t->arena, info->pops[0] == 'A' ? TEXT("null") : TEXT("0"), value->type);
    return infix(t, value, info->symbol, &zero);
}

void translate_branch(Translator *t)
{
    const OpcodeInfo *info = instruction_info(t->instruction);
    int count = info->action == ACTION_IF_PAIR ? 2 : 1;
    listed_operands(t);
    Value *values = operands_of_jump(t, count);
    if (count == 2)
        suit_each_other(t, values);
    Value test =
        count == 2 ? infix(t, &values[0], info->symbol, &values[1]) : test_against_zero(t, values);
    perform_keyword(t, count, "if (", &test, ")");
}

void translate_jump(Translator *t)
{
    if (next_instruction(t))
        return;
    bool is_goto = instruction_action(t->instruction) == ACTION_GOTO;
    end_block(t, 0);
    const Edge *edge = flow_edge_of_kind(t->flow, t->block, is_goto ? EDGE_GOTO : EDGE_JSR);
    Value target = value_atom(t->arena, t->flow->blocks[edge->to].name, TYPE_REFERENCE);
    perform_keyword(t, 0, is_goto ? "goto " : "jsr ", &target, "");
}

void translate_switch(Translator *t)
{
    listed_operands(t);
    perform_keyword(t, 1, "switch (", operands_of_jump(t, 1), ")");
}

void translate_exit(Translator *t)
{
    Action action = instruction_action(t->instruction);
    if (action == ACTION_RET) {
        end_block(t, 0);
        Value address = variable_value(t, 'A');
        perform_keyword(t, 0, "ret ", &address, "");
    } else if (t->instruction->opcode == OP_RETURN) {
        end_block(t, 0);
        perform(t, 0, value_atom(t->arena, TEXT("return"), TEXT("V")));
    } else {
        listed_operands(t);
        Value *value = operands_of_jump(t, 1);
        if (t->instruction->opcode == OP_IRETURN)
            suit_type(t, value, descriptor_return_type(t->flow->code->method->descriptor));
        perform_keyword(t, 1, action == ACTION_THROW ? "throw " : "return ", value, "");
    }
}
