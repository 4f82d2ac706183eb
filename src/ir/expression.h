// Expressions, as trees. A leaf may hang in several places, and no node changes once its body has
// been lifted. Operands stand in the order in which they are computed.
#ifndef JCFG_IR_EXPRESSION_H
#define JCFG_IR_EXPRESSION_H

#include "base/text.h"

// A front end moves a deeper expression into a temporary, or refuses it, so a pass may recurse.
enum { MOST_EXPRESSION_DEPTH = 2000 };

typedef enum {
    TYPE_UNKNOWN,
    TYPE_BOOLEAN,
    TYPE_BYTE,
    TYPE_CHAR,
    TYPE_SHORT,
    TYPE_INT,
    TYPE_LONG,
    TYPE_FLOAT,
    TYPE_DOUBLE,
    TYPE_REFERENCE,
} Type;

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

// clang-format off
#define OPERATORS(X) \
    X(ADD, "+", SUM) X(SUBTRACT, "-", SUM) \
    X(EQUAL, "==", EQUALITY) X(NOT_EQUAL, "!=", EQUALITY) \
    X(LESS, "<", RELATION) X(AT_LEAST, ">=", RELATION) \
    X(GREATER, ">", RELATION) X(AT_MOST, "<=", RELATION) \
    X(MULTIPLY, "*", PRODUCT) X(DIVIDE, "/", PRODUCT) X(REMAINDER, "%", PRODUCT) \
    X(SHIFT_LEFT, "<<", SHIFT) X(SHIFT_RIGHT, ">>", SHIFT) X(SHIFT_UNSIGNED, ">>>", SHIFT) \
    X(AND, "&", AND) X(XOR, "^", XOR) X(OR, "|", OR) \
    X(NEGATE, "-", UNARY) X(COMPLEMENT, "~", UNARY) X(NOT, "!", UNARY)
// clang-format on

#define AS_OPERATOR(name, symbol, precedence) OPERATOR_##name,
typedef enum { OPERATORS(AS_OPERATOR) OPERATOR_COUNT } Operator;
#undef AS_OPERATOR

typedef struct {
    const char *symbol;
    Precedence precedence;
} OperatorInfo;

extern const OperatorInfo operator_table[OPERATOR_COUNT];

// The first operator that is written so, which for "-" is the binary one; or OPERATOR_COUNT.
Operator operator_of_symbol(const char *symbol);

// Beside each kind: how it is written, with T for its text and a, b, ... for its operands.
typedef enum {
    EXPRESSION_VARIABLE,      // T
    EXPRESSION_NUMBER,        // T             also a boolean or a character
    EXPRESSION_LITERAL,       // T             any other constant: "abc", null, String.class
    EXPRESSION_LOOSE_LITERAL, // T             one that needs brackets as an operand: Foo::bar
    EXPRESSION_NAME,          // T             no variable, yet it has a value: caught
    EXPRESSION_CLASS,         // T
    EXPRESSION_BLOCK,         // T             where a jump leads
    EXPRESSION_SUPER,         // T             another word for a, which is `this`
    EXPRESSION_UNARY,         // -a
    EXPRESSION_BINARY,        // a + b
    EXPRESSION_CAST,          // (T) a
    EXPRESSION_INSTANCEOF,    // a instanceof T
    EXPRESSION_CONCATENATION, // a + b + ...   of strings
    EXPRESSION_FIELD,         // a.T, or T
    EXPRESSION_ELEMENT,       // a[b]
    EXPRESSION_POINTER,       // *a, or &a     with the sign as its text
    EXPRESSION_METHOD,        // a.T, or T     what a call calls
    EXPRESSION_CALL,          // a(b, c, ...)
    EXPRESSION_ALLOCATION,    // new T         an object that is not yet constructed
    EXPRESSION_NEW,           // new T(a, b, ...)
    EXPRESSION_NEW_ARRAY,     // new T[a][b][]
    EXPRESSION_ARRAY,         // new T[] {a, b, ...}
    EXPRESSION_REFERENCE,     // a::T
    EXPRESSION_LAMBDA,        // (a, b) -> c   whose last operand is not computed yet
    EXPRESSION_BOOTSTRAP,     // dynamic[a, b, ...]
} ExpressionKind;

// A routine, by the path of its module, its name and its descriptor (see ir/language.h).
typedef struct {
    Text module;
    Text name;
    Text descriptor;
} Callee;

typedef struct Expression Expression;
struct Expression {
    ExpressionKind kind;
    Type type;
    Text text; // not yet escaped
    union {
        struct {
            int variable; // an index into the body's variables
            int version;  // in SSA form, likewise into its versions
        };
        int64_t integer;      // of a number, unless it is
        double real;          // a float or a double
        Operator operation;   // of a unary or binary expression
        int rank;             // of a new array: all its pairs of brackets
        const Callee *callee; // of a method, field, `super`, `new` or reference; NULL if not known
    };
    int depth; // 0 for a leaf
    int operand_count;
    const Expression *operands[];
};

// A node with room for `capacity` operands, which expression_add puts in.
Expression *expression_new(Arena *arena, ExpressionKind kind, Type type, Text text, int capacity);
void expression_add(Expression *expression, const Expression *operand);

static inline bool expression_is_comparison(const Expression *test)
{
    return test->kind == EXPRESSION_BINARY && test->operation >= OPERATOR_EQUAL &&
           test->operation <= OPERATOR_AT_MOST;
}

static inline bool expression_is_negation(const Expression *test)
{
    return test->kind == EXPRESSION_UNARY && test->operation == OPERATOR_NOT;
}

// `>=` for `a < b`; but OPERATOR_COUNT if an operand may be NaN, for which both are false.
Operator comparison_opposite(const Expression *comparison);

// The test that holds whenever this one does not.
const Expression *expression_negated(Arena *arena, const Expression *test);

#endif
