// Stack code becomes statements by running it on a stack of expressions instead of values.
//
// An expression waits on that stack until an instruction uses it, and so is written later than
// the JVM computes it. All rests on one rule: the waiting expressions are in the order of their
// effects, and no statement is written ahead of one that it could disturb. Such an expression goes
// into a temporary first.
//
//     statements.c  the order in which blocks are translated, and the finished lines
//     stack.c       that rule; dup, swap and pop
//     boundary.c    values that pass from block to block
//     operators.c   variables, arithmetic and jumps
//     objects.c     fields, arrays and casts
//     calls.c       methods and constructors
//     dynamic.c     invokedynamic
//     literals.c    constants and names
#ifndef JCFG_FRONT_JVM_LIFT_TRANSLATOR_H
#define JCFG_FRONT_JVM_LIFT_TRANSLATOR_H

#include "base/bitset.h"
#include "base/buffer.h"
#include "front/jvm/lift/value.h"
#include "front/jvm/lift/variables.h"
#include "ir/listing.h"

// A value on the stack as a block begins.
typedef struct {
    Value value;   // only its type counts, unless it is known
    bool is_known; // `this` or an unconstructed object on every path, so that it needs no carrier
    char used_as;
} Arrival;

// Who, besides a predecessor's statement, puts the top value on the stack.
typedef enum { GIFT_NONE, GIFT_CAUGHT, GIFT_RETURN_ADDRESS } Gift;

typedef struct {
    Arrival *arrivals;
    int depth;
    Gift gift;
    bool is_entered;
    bool is_reachable;
    bool passes_values_on;
} BlockEntry;

typedef struct {
    Value text;
    int store_pc;
} Statement;

typedef struct {
    Arena *arena;
    const FlowGraph *flow;
    const DebugInfo *debug;
    const ClassFile *class_file;
    size_t longest;
    Variables variables;
    Buffer spelling; // scratch; see take_spelling

    CodeLines *lines; // by block
    BlockEntry *entries;
    BitSet waiting;  // blocks whose entry has changed
    BitSet escaping; // by pc: a `new` whose object is used before it is constructed
    bool must_restart;

    // The block at hand. If no path reaches it, its stack need not add up.
    int block;
    bool is_reachable;
    const Instruction *instruction;
    LIST_OF(Value) stack;
    LIST_OF(Statement) statements;
    LIST_OF(Temporary *) temporaries;

    // A failure is noted, and the instruction at hand is carried through regardless.
    size_t spent; // bytes and steps
    bool failed;
    Error *error;
} Translator;

// statements.c

// Notes that the stack does not add up.
void fail_stack(Translator *t, const char *problem);
// Counts towards MOST_LISTING_BYTES; returns whether all is still well.
bool spend(Translator *t, size_t amount);
// The instruction after the one at hand in its block, or NULL.
const Instruction *next_instruction(const Translator *t);

// stack.c

// The top `count` values, lowest first; valid until the stack grows.
Value *peek(Translator *t, int count);
// The same, each made fit to be written as an operand.
Value *operands(Translator *t, int count);
// The same, as many as the opcode table lists.
Value *listed_operands(Translator *t);
void check_width(Translator *t, const Value *value, char letter);
// Replaces the top `count` values with one.
void yield(Translator *t, int count, Value value);
// Writes a statement that uses up the top `count` values.
void perform(Translator *t, int count, Value statement);
// The same for `variable = value`.
void perform_store(Translator *t, int count, const Variable *variable, const Value *value);
// Writes `target = value` at once.
void write_assignment(Translator *t, const Value *target, const Value *value, int store_pc);
// Moves the value at this depth from the bottom into a temporary.
void spill(Translator *t, int index);
// Does so for each of the lowest `count` values that has an effect.
void spill_effects(Translator *t, int count);
// Notes that an unconstructed object must be shown where it is allocated.
void note_escape(Translator *t, const Value *value);
void translate_shuffle(Translator *t);

// boundary.c

// Gives a block that no path has entered the stack that it would have.
void enter_from_nowhere(Translator *t, int block, bool is_handler);
void begin_block(Translator *t);
// Hands all but the top `count` values to the successors.
void end_block(Translator *t, int count);

// literals.c

// Empties t->spelling into the arena.
Text take_spelling(Translator *t);
Text class_name(Translator *t, Text internal_name);
Text member_name(Translator *t, Text name);
// `t1`, `s0`: a name that no variable has.
Text numbered_name(Translator *t, const char *prefix, int number);
Value integer_literal(Translator *t, int32_t number);
Value pool_literal(Translator *t, int index);
// Respells a value for a place of this type: 1 as true, 97 as 'a'.
void suit_type(Translator *t, Value *value, Text type);
// The same for a number that is compared or combined with a value of this type.
void suit_partner(Translator *t, Value *value, Text type);
// The same where the type decides how the value is turned into text, with a cast if need be.
void force_type(Translator *t, Value *value, Text type);
void translate_constant(Translator *t);

// operators.c

// `(type) operand`
Value cast_of(Translator *t, Text spelled_type, const Value *operand, Text type);
void translate_load(Translator *t);
void translate_store(Translator *t);
// Takes a dup and the store after it as one, if the variable can then stand for the copy.
bool translate_dup_and_store(Translator *t);
void translate_increment(Translator *t);
void translate_binary(Translator *t);
void translate_negation(Translator *t);
void translate_conversion(Translator *t);
void translate_comparison(Translator *t);
void translate_branch(Translator *t);
void translate_jump(Translator *t);
void translate_switch(Translator *t);
void translate_exit(Translator *t);

// objects.c

void translate_get(Translator *t);
void translate_put(Translator *t);
void translate_new_array(Translator *t);
void translate_array_load(Translator *t);
void translate_array_store(Translator *t);
void translate_array_length(Translator *t);
void translate_type_check(Translator *t);
void translate_monitor(Translator *t);

// calls.c

// Adds `a, b`.
void add_list(Translator *t, Value *value, const Value *items, int count);
int parameter_count(Translator *t, Text descriptor);
// The top `count` values, each respelled for its parameter; with `shows_types`, by force_type.
Value *call_arguments(Translator *t, Text descriptor, int count, bool shows_types);
// Adds `(a, b)`.
void add_arguments(Translator *t, Value *value, const Value *items, int count);
// Yields the call, or performs it if its type is void.
void finish_call(Translator *t, int count, Value call, Text descriptor);
void translate_new(Translator *t);
void translate_call(Translator *t);

// dynamic.c

void translate_dynamic_call(Translator *t);

#endif
