// Constants and names, and how a number is respelled where it serves as a boolean or a character.
#include "classfile/spelling.h"
#include "front/jvm/lift/lifter.h"

// A longer literal is not repeated; it goes into a temporary.
enum { LONGEST_ATOM = 40 };

Text take_spelling(Lifter *t)
{
    if (spend(t, t->spelling.length))
        return buffer_take(&t->spelling, t->arena);
    t->spelling.length = 0;
    return TEXT("");
}

Text class_name(Lifter *t, Text internal_name)
{
    spell_class(&t->spelling, internal_name, &t->naming);
    return take_spelling(t);
}

Value class_value(Lifter *t, Text internal_name)
{
    return value_atom(t->arena, EXPRESSION_CLASS, class_name(t, internal_name), DESCRIPTOR_OBJECT);
}

Text member_name(Lifter *t, const Member *member)
{
    Text name = spend(t, member->name.length)
                    ? identifier(t->arena, member->name, t->naming.longest)
                    : TEXT("");
    if (member->owner.length == 0 || !naming_type_clashes(&t->naming, *member))
        return name;
    buffer_add_text(&t->spelling, name);
    spell_telling_type(&t->spelling, *member, &t->naming);
    return take_spelling(t);
}

Text constant_name(Lifter *t, Text name)
{
    return spend(t, name.length)
               ? identifier(t->arena, name,
                            t->longest > LONGEST_WIDENED ? t->longest : LONGEST_WIDENED)
               : TEXT("");
}

Text numbered_name(Lifter *t, const char *prefix, int number)
{
    if (!spend(t, (size_t)t->locals.most_underscores))
        return TEXT("");
    buffer_add(&t->spelling, prefix);
    buffer_add_int(&t->spelling, number);
    return locals_unused_name(&t->locals, take_spelling(t));
}

Value local_value(Lifter *t, const Local *local, Text type)
{
    Value value = value_atom(t->arena, EXPRESSION_VARIABLE, local->name, type);
    value.tree->variable = local->variable;
    value.is_this = local->is_this;
    value.variables = local->is_this ? 0 : name_bit(local->number);
    return value;
}

static Value literal(Lifter *t, ExpressionKind kind, Text text, Text type)
{
    Value value = value_atom(t->arena, kind, text, type);
    if (text.length > LONGEST_ATOM)
        value.form = FORM_EXPRESSION;
    return value;
}

Value integer_literal(Lifter *t, int32_t number)
{
    buffer_add_int(&t->spelling, number);
    Text type = number == 0 || number == 1 ? DESCRIPTOR_ZERO_OR_ONE : TEXT("I");
    Value value = literal(t, EXPRESSION_NUMBER, take_spelling(t), type);
    value.tree->integer = number;
    value.form = FORM_INTEGER;
    value.number = number;
    return value;
}

static Text constant_type(const Pool *pool, int index)
{
    switch (pool_tag(pool, index)) {
    case CONSTANT_LONG:
        return TEXT("J");
    case CONSTANT_FLOAT:
        return TEXT("F");
    case CONSTANT_DOUBLE:
        return TEXT("D");
    case CONSTANT_STRING:
        return DESCRIPTOR_STRING;
    case CONSTANT_DYNAMIC:
        return pool_member(pool, index).descriptor;
    default:
        return DESCRIPTOR_OBJECT;
    }
}

Value pool_literal(Lifter *t, int index)
{
    const Pool *pool = &t->class_file->pool;
    ConstantTag tag = pool_tag(pool, index);
    if (tag == CONSTANT_INTEGER)
        return integer_literal(t, (int32_t)pool_integer(pool, index));
    spell_constant(&t->spelling, index, &t->naming);
    Value value = literal(t, EXPRESSION_NUMBER, take_spelling(t), constant_type(pool, index));
    if (tag == CONSTANT_LONG)
        value.tree->integer = pool_integer(pool, index);
    else if (tag == CONSTANT_FLOAT || tag == CONSTANT_DOUBLE)
        value.tree->real = pool_real(pool, index);
    else
        value.tree->kind = tag == CONSTANT_STRING || tag == CONSTANT_CLASS
                               ? EXPRESSION_LITERAL
                               : EXPRESSION_LOOSE_LITERAL;
    if (tag == CONSTANT_DYNAMIC) {
        value.form = FORM_EXPRESSION;
        value.effect = EFFECT_ACTS;
    }
    return value;
}

// What lconst_1, aconst_null and their like push.
static Value implied_literal(Lifter *t, const OpcodeInfo *info)
{
    char letter = info->pushes[0];
    Value value = literal(t, letter == 'A' ? EXPRESSION_LITERAL : EXPRESSION_NUMBER,
                          text_from(info->symbol), type_of_letter(letter));
    if (letter == 'J')
        value.tree->integer = info->implied;
    else
        value.tree->real = info->implied;
    return value;
}

void lift_constant(Lifter *t)
{
    const OpcodeInfo *info = instruction_info(t->instruction);
    char letter = info->pushes[0];
    if (letter == '*')
        yield(t, 0, pool_literal(t, t->instruction->operand));
    else if (letter == 'I')
        yield(t, 0, integer_literal(t, t->instruction->operand));
    else
        yield(t, 0, implied_literal(t, info));
}

static bool is_legible_character(int32_t c)
{
    return (c >= ' ' && c <= '~') || c == '\t' || c == '\n' || c == '\r';
}

Text character_literal(Lifter *t, int32_t c)
{
    static const char escaped[] = "\t\n\r'\\";
    static const char escapes[] = "tnr'\\";
    const char *found = is_legible_character(c) ? strchr(escaped, c) : NULL;
    if (found)
        buffer_format(&t->spelling, "'\\%c'", escapes[found - escaped]);
    else if (is_legible_character(c))
        buffer_format(&t->spelling, "'%c'", c);
    else
        buffer_format(&t->spelling, "'\\u%04x'", (unsigned)c);
    return take_spelling(t);
}

static void respell(Lifter *t, Value *value, Text text, Text type)
{
    Value respelled = value_atom(t->arena, EXPRESSION_NUMBER, text, type);
    respelled.tree->integer = value->number;
    respelled.pc = value->pc;
    *value = respelled;
}

void suit_type(Lifter *t, Value *value, Text type)
{
    char letter = type_letter(type);
    if (letter != 'Z' && letter != 'C')
        return;
    if (value->used_as)
        *value->used_as = letter;
    if (value->form != FORM_INTEGER || value->number < 0)
        return;
    if (letter == 'Z' && value->number <= 1)
        respell(t, value, value->number ? TEXT("true") : TEXT("false"), TEXT("Z"));
    else if (letter == 'C' && value->number <= UINT16_MAX)
        respell(t, value, character_literal(t, value->number), TEXT("C"));
}

void suit_partner(Lifter *t, Value *value, Text type)
{
    if (type_letter(type) == 'Z' ||
        (value->form == FORM_INTEGER && is_legible_character(value->number)))
        suit_type(t, value, type);
}

static Value truth_of(Lifter *t, const Value *number)
{
    Value zero = integer_literal(t, 0);
    return binary_of(t, number, "!=", &zero, TEXT("Z"));
}

void force_type(Lifter *t, Value *value, Text type)
{
    suit_type(t, value, type);
    char wanted = type_letter(type);
    char actual = type_letter(value->type);
    if (wanted == actual || (value->used_as && actual == '0'))
        return;
    if (wanted == 'Z')
        *value = truth_of(t, value);
    else if (wanted == 'C')
        *value = cast_of(t, TEXT("char"), value, type);
    else if (actual == 'C' || actual == 'Z')
        *value = cast_of(t, TEXT("int"), value, type);
}
