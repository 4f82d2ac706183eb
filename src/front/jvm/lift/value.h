// A value on the operand stack: the expression that would compute it, and what that would touch.
#ifndef JCFG_FRONT_JVM_LIFT_VALUE_H
#define JCFG_FRONT_JVM_LIFT_VALUE_H

#include "ir/expression.h"

// Types are descriptors. An int that can only be 0 or 1 may yet prove to be a boolean.
#define DESCRIPTOR_ZERO_OR_ONE TEXT("0")
#define DESCRIPTOR_OBJECT TEXT("Ljava/lang/Object;")
#define DESCRIPTOR_STRING TEXT("Ljava/lang/String;")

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
    Expression *leaf; // without a name until that is settled, at the latest when the block ends
    NameSet carriers_ahead; // those whose old value is read after this is assigned
} Temporary;

typedef struct Filling Filling;

typedef struct {
    Expression *tree;
    Text type;
    Form form;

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

Type type_in_ir(Text type);

// A leaf, which may be repeated.
Value value_atom(Arena *arena, ExpressionKind kind, Text text, Text type);

// A node with room for `capacity` operands.
Value value_node(Arena *arena, ExpressionKind kind, Text text, Text type, int capacity);

// A node with just these operands.
Value value_over(Arena *arena, ExpressionKind kind, Text text, Text type, const Value *operands,
                 int count);

// Adds operands, and takes on what they touch.
void value_add(Value *value, const Value *operands, int count);

// Only takes on what the operand touches.
void value_absorb(Value *value, const Value *operand);

#endif
