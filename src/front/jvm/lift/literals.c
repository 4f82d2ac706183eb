#include "classfile/spelling.h"
#include "front/jvm/lift/translator.h"

// A longer literal is not repeated; it goes into a temporary.
enum { LONGEST_ATOM = 40 };

Text take_spelling(Translator *t)
{
    if (spend(t, t->spelling.length))
        return buffer_take(&t->spelling, t->arena);
    t->spelling.length = 0;
    return TEXT("");
}

Text class_name(Translator *t, Text internal_name)
{
    spell_class(&t->spelling, internal_name, t->longest);
    return take_spelling(t);
}

Text member_name(Translator *t, Text name)
{
    return spend(t, name.length) ? identifier(t->arena, name, t->longest) : TEXT("");
}

Text numbered_name(Translator *t, const char *prefix, int number)
{
    if (!spend(t, (size_t)t->variables.most_underscores))
        return TEXT("");
    buffer_add(&t->spelling, prefix);
    buffer_add_int(&t->spelling, number);
    return variables_unused_name(&t->variables, take_spelling(t));
}

static Value literal(Translator *t, Text text, Text type)
{
    Value value = value_atom(t->arena, text, type);
    if (text.length > 0 && text.bytes[0] == '-')
        value.precedence = PRECEDENCE_UNARY;
    if (text.length > LONGEST_ATOM)
        value.form = FORM_EXPRESSION;
    return value;
}

Value integer_literal(Translator *t, int32_t number)
{
    buffer_add_int(&t->spelling, number);
    Text type = number == 0 || number == 1 ? TYPE_ZERO_OR_ONE : TEXT("I");
    Value value = literal(t, take_spelling(t), type);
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
        return TYPE_STRING;
    case CONSTANT_DYNAMIC:
        return pool_member(pool, index).descriptor;
    default:
        return TYPE_REFERENCE;
    }
}

Value pool_literal(Translator *t, int index)
{
    const Pool *pool = &t->class_file->pool;
    ConstantTag tag = pool_tag(pool, index);
    if (tag == CONSTANT_INTEGER)
        return integer_literal(t, (int32_t)pool_integer(pool, index));
    spell_constant(&t->spelling, pool, index, t->longest);
    Value value = literal(t, take_spelling(t), constant_type(pool, index));
    if (tag == CONSTANT_METHOD_HANDLE || tag == CONSTANT_METHOD_TYPE || tag == CONSTANT_DYNAMIC)
        value.precedence = PRECEDENCE_ANY;
    if (tag == CONSTANT_DYNAMIC) {
        value.form = FORM_EXPRESSION;
        value.effect = EFFECT_ACTS;
    }
    return value;
}

void translate_constant(Translator *t)
{
    const OpcodeInfo *info = instruction_info(t->instruction);
    char letter = info->pushes[0];
    if (letter == '*')
        yield(t, 0, pool_literal(t, t->instruction->operand));
    else if (letter == 'I')
        yield(t, 0, integer_literal(t, t->instruction->operand));
    else
        yield(t, 0, literal(t, text_from(info->symbol), type_of_letter(letter)));
}

static bool is_legible_character(int32_t c)
{
    return (c >= ' ' && c <= '~') || c == '\t' || c == '\n' || c == '\r';
}

static Text character_literal(Translator *t, int32_t c)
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

static void respell(Translator *t, Value *value, Text text, Text type)
{
    int pc = value->pc;
    *value = value_atom(t->arena, text, type);
    value->pc = pc;
}

void suit_type(Translator *t, Value *value, Text type)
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

void suit_partner(Translator *t, Value *value, Text type)
{
    if (type_letter(type) == 'Z' ||
        (value->form == FORM_INTEGER && is_legible_character(value->number)))
        suit_type(t, value, type);
}

static Value truth_of(Translator *t, const Value *number)
{
    Value truth = {.type = TEXT("Z"), .precedence = PRECEDENCE_EQUALITY};
    value_add_operand(t->arena, &truth, number, PRECEDENCE_SHIFT);
    value_add(t->arena, &truth, " != 0");
    return truth;
}

void force_type(Translator *t, Value *value, Text type)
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
