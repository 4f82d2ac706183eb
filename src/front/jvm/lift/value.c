#include "front/jvm/lift/value.h"

#include <string.h>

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
        return TYPE_REFERENCE;
    }
}

Text type_merge(Text a, Text b)
{
    if (text_equal(a, b) || (type_letter(a) == 'Z' && text_equal(b, TYPE_ZERO_OR_ONE)))
        return a;
    if (type_letter(b) == 'Z' && text_equal(a, TYPE_ZERO_OR_ONE))
        return b;
    return type_of_letter(type_on_stack(a));
}

static void add_chain(Value *value, Piece *first, Piece *last)
{
    if (value->last)
        value->last->next = first;
    else
        value->first = first;
    value->last = last;
}

static void add_piece(Arena *arena, Value *value, Text text, const Temporary *temporary)
{
    Piece *piece = arena_uninitialized(arena, 1, sizeof(Piece));
    *piece = (Piece){text, temporary, NULL};
    add_chain(value, piece, piece);
}

void value_add_text(Arena *arena, Value *value, Text text)
{
    add_piece(arena, value, text, NULL);
}

void value_add(Arena *arena, Value *value, const char *string)
{
    add_piece(arena, value, (Text){string, strlen(string)}, NULL);
}

void value_absorb(Value *value, const Value *operand)
{
    value->variables |= operand->variables;
    value->carriers |= operand->carriers;
    if (operand->effect > value->effect)
        value->effect = operand->effect;
}

void value_add_operand(Arena *arena, Value *value, const Value *operand, Precedence least)
{
    bool needs_brackets = operand->precedence < least;
    if (needs_brackets)
        value_add(arena, value, "(");
    if (operand->first == operand->last)
        add_piece(arena, value, operand->first->text, operand->first->temporary);
    else
        add_chain(value, operand->first, operand->last);
    if (needs_brackets)
        value_add(arena, value, ")");
    value_absorb(value, operand);
}

Value value_atom(Arena *arena, Text text, Text type)
{
    Value value = {.type = type, .form = FORM_ATOM, .precedence = PRECEDENCE_PRIMARY};
    add_piece(arena, &value, text, NULL);
    return value;
}

Value value_of_temporary(Arena *arena, Temporary *temporary, Text type)
{
    Value value = value_atom(arena, (Text){0}, type);
    value.first->temporary = value.temporary = temporary;
    return value;
}

static Text piece_text(const Piece *piece)
{
    return piece->temporary ? piece->temporary->name : piece->text;
}

size_t value_length(const Value *value)
{
    size_t length = 0;
    for (const Piece *piece = value->first; piece; piece = piece->next)
        length += piece_text(piece).length;
    return length;
}

Text value_text(Arena *arena, const Value *value)
{
    char *bytes = arena_uninitialized(arena, value_length(value) + 1, 1);
    size_t length = 0;
    for (const Piece *piece = value->first; piece; piece = piece->next) {
        Text text = piece_text(piece);
        if (text.length > 0)
            memcpy(bytes + length, text.bytes, text.length);
        length += text.length;
    }
    bytes[length] = '\0';
    return (Text){bytes, length};
}
