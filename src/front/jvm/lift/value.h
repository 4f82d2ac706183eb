// A value on the operand stack: the expression that would compute it, and what that would touch.
#ifndef JCFG_FRONT_JVM_LIFT_VALUE_H
#define JCFG_FRONT_JVM_LIFT_VALUE_H

#include "base/text.h"

// Types are descriptors. An int that can only be 0 or 1 may yet prove to be a boolean.
#define TYPE_ZERO_OR_ONE TEXT("0")
#define TYPE_REFERENCE TEXT("Ljava/lang/Object;")
#define TYPE_STRING TEXT("Ljava/lang/String;")

// Java's levels, from the loosest.
typedef enum {
    PRECEDENCE_ANY,
    PRECEDENCE_OR,
    PRECEDENCE_XOR,
    PRECEDENCE_AND,
    PRECEDENCE_EQUALITY,
    PRECEDENCE_RELATION,
    PRECEDENCE_SHIFT,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_UNARY,
    PRECEDENCE_PRIMARY,
} Precedence;

typedef enum {
    EFFECT_NONE,  // depends on variables alone
    EFFECT_READS, // reads a field, and cannot fail
    EFFECT_ACTS,  // may throw, or change what is not a variable
} Effect;

// Sets of names, folded into 64 bits. Two names on one bit cost a needless temporary at worst.
typedef uint64_t NameSet;

static inline NameSet name_bit(int number)
{
    return UINT64_C(1) << ((unsigned)number % 64);
}

typedef enum {
    FORM_EXPRESSION,    // must be written exactly once
    FORM_ATOM,          // a name or a short literal, which may be repeated
    FORM_INTEGER,       // such a literal whose value is `number`
    FORM_UNCONSTRUCTED, // from the `new` at pc `number`; written when its constructor is called
    FORM_UNFILLED,      // a new array that may yet get an initializer
    FORM_UNFILLED_COPY, // of the array just below it, to store the next element through
} Form;

// Holds a value from the statement that computes it to the end of the block.
typedef struct {
    Text name;              // settled when the block ends
    NameSet carriers_ahead; // those whose old value is read after this is assigned
} Temporary;

// Text is a chain of pieces, so that an expression of any depth grows in constant time.
typedef struct Piece {
    Text text;
    const Temporary *temporary; // if not NULL, its name is the text
    struct Piece *next;
} Piece;

typedef struct Filling Filling;

typedef struct {
    Piece *first;
    Piece *last;
    Text type;
    Form form;
    Precedence precedence;
    Effect effect;
    NameSet variables; // that it reads
    NameSet carriers;  // the same for s0, s1, ..., which carry values between blocks
    int pc;            // of the instruction that completed it
    int32_t number;
    bool is_this;
    Temporary *temporary; // if it is one
    char *used_as;        // if it is a carrier: where to note that it serves as a boolean or char
    Filling *filling;     // with FORM_UNFILLED
} Value;

struct Filling {
    int length;
    LIST_OF(Value) elements;
};

// The letter that starts a descriptor, or NUL.
static inline char type_letter(Text type)
{
    return type.length > 0 ? type.bytes[0] : '\0';
}

static inline bool letter_is_wide(char letter)
{
    return letter == 'J' || letter == 'D';
}

static inline bool value_is_wide(const Value *value)
{
    return letter_is_wide(type_letter(value->type));
}

// The type as the stack columns of opcodes.def give it: I, J, F, D or A.
char type_on_stack(Text type);
// The least that is known of a value with such a letter.
Text type_of_letter(char letter);
// A type that values of both have.
Text type_merge(Text a, Text b);

void value_add_text(Arena *arena, Value *value, Text text);
void value_add(Arena *arena, Value *value, const char *string);
// Adds an operand, in brackets if it binds more loosely than `least`, and takes on what it touches.
// This uses the operand up, unless it is a single piece.
void value_add_operand(Arena *arena, Value *value, const Value *operand, Precedence least);
// Only takes on what the operand touches.
void value_absorb(Value *value, const Value *operand);

Value value_atom(Arena *arena, Text text, Text type);
Value value_of_temporary(Arena *arena, Temporary *temporary, Text type);

size_t value_length(const Value *value);
Text value_text(Arena *arena, const Value *value);

#endif
