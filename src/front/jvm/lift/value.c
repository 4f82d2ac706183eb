#include "front/jvm/lift/value.h"

char type_on_stack(Text type)
{
    char letter = type_letter(type);
    if (letter == 'L' || letter == '[')
        return 'A';
    if (letter == 'F' || letter_is_wide(letter))
        return letter;
    return 'I';
}

Text type_of_letter(char letter)
{
    switch (letter) {
    case 'I':
        return TEXT("I");
    case 'J':
        return TEXT("J");
    case 'F':
        return TEXT("F");
    case 'D':
        return TEXT("D");
    default:
        return DESCRIPTOR_OBJECT;
    }
}

Text type_merge(Text a, Text b)
{
    if (text_equal(a, b) || (type_letter(a) == 'Z' && text_equal(b, DESCRIPTOR_ZERO_OR_ONE)))
        return a;
    if (type_letter(b) == 'Z' && text_equal(a, DESCRIPTOR_ZERO_OR_ONE))
        return b;
    return type_of_letter(type_on_stack(a));
}

Type type_in_ir(Text type)
{
    static const Type of_letter[UINT8_MAX + 1] = {
        ['Z'] = TYPE_BOOLEAN, ['B'] = TYPE_BYTE,      ['C'] = TYPE_CHAR,     ['S'] = TYPE_SHORT,
        ['I'] = TYPE_INT,     ['0'] = TYPE_INT,       ['J'] = TYPE_LONG,     ['F'] = TYPE_FLOAT,
        ['D'] = TYPE_DOUBLE,  ['L'] = TYPE_REFERENCE, ['['] = TYPE_REFERENCE};
    return of_letter[(uint8_t)type_letter(type)];
}

Value value_node(Arena *arena, ExpressionKind kind, Text text, Text type, int capacity)
{
    return (Value){.tree = expression_new(arena, kind, type_in_ir(type), text, capacity),
                   .type = type};
}

Value value_atom(Arena *arena, ExpressionKind kind, Text text, Text type)
{
    Value value = value_node(arena, kind, text, type, 0);
    value.form = FORM_ATOM;
    return value;
}

Value value_over(Arena *arena, ExpressionKind kind, Text text, Text type, const Value *operands,
                 int count)
{
    Value value = value_node(arena, kind, text, type, count);
    value_add(&value, operands, count);
    return value;
}

void value_add(Value *value, const Value *operands, int count)
{
    for (int i = 0; i < count; i++) {
        expression_add(value->tree, operands[i].tree);
        value_absorb(value, &operands[i]);
    }
}

void value_absorb(Value *value, const Value *operand)
{
    value->variables |= operand->variables;
    value->carriers |= operand->carriers;
    if (operand->effect > value->effect)
        value->effect = operand->effect;
}
