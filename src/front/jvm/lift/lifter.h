// Stack code becomes statements by running it on a stack of expressions instead of values.
//
// An expression waits on that stack until an instruction uses it, and so is written later than
// the JVM computes it. All rests on one rule: the waiting expressions are in the order of their
// effects, and no statement is written ahead of one that it could disturb. Such an expression goes
// into a temporary first.
//
//     lift.c        the order in which blocks are lifted
//     stack.c       that rule; dup, swap and pop
//     boundary.c    values that pass from block to block
//     operators.c   variables, arithmetic and jumps
//     objects.c     fields, arrays and casts
//     calls.c       methods and constructors
//     dynamic.c     invokedynamic
//     switches.c    what the cases of a switch stand for
//     literals.c    constants and names
#ifndef JCFG_FRONT_JVM_LIFT_LIFTER_H
#define JCFG_FRONT_JVM_LIFT_LIFTER_H

#include "base/bitset.h"
#include "base/textmap.h"

#include "front/jvm/lift/locals.h"
#include "front/jvm/lift/value.h"

// A value on the stack as a block begins.
typedef struct {
    Value value;   // only its type counts, unless it is known
    bool is_known; // `this` or an unconstructed object on every path, so that it needs no carrier
    char used_as;
} Arrival;

// Who, besides a predecessor's statement, puts the top value on the stack.
typedef enum { SUPPLY_NONE, SUPPLY_CAUGHT, SUPPLY_RETURN_ADDRESS } Supply;

typedef struct {
    Arrival *arrivals;
    int depth;
    Supply supply;
    bool is_entered;
    bool is_reachable;
    bool passes_values_on;
} BlockEntry;

typedef struct {
    Arena *arena;
    const Function *function;
    const Instructions *blocks;
    const DebugInfo *debug;
    const ClassFile *class_file;
    size_t longest;
    Naming naming;
    Locals locals;
    TextMap synthetic; // the variables that we made up, by name
    TextMap overloads; // from a call as it reads to its parameters, both as hashes
    Variables variables;
    Buffer spelling; // scratch; see take_spelling

    Statements *lifted;   // by block
    CaseName *case_names; // by edge; NULL until one is known
    BlockEntry *entries;
    BitSet waiting;  // blocks whose entry has changed
    BitSet escaping; // by pc: a `new` whose object is used before it is constructed
    bool must_restart;
    bool follows_returns; // from each ret to behind its jsr, as a subroutine may change the stack

    // The block at hand. If no path reaches it, its stack need not add up.
    int block;
    Edges successors; // set as it ends
    bool is_reachable;
    const Instruction *instruction;
    LIST_OF(Value) stack;
    Statements statements;
    LIST_OF(Temporary *) temporaries;

    // A failure is noted, and the instruction at hand is carried through regardless.
    size_t spent; // bytes and steps
    bool failed;
    Error *error;
} Lifter;

// lift.c

// Notes that the stack does not add up.
void fail_stack(Lifter *t, const char *problem);
// Counts towards MOST_LISTING_BYTES; returns whether all is still well.
bool spend(Lifter *t, size_t amount);
// The instruction after the one at hand in its block, or NULL.
const Instruction *next_instruction(const Lifter *t);

// Makes `leaf` the variable of this name that has no slot.
void name_synthetic(Lifter *t, Expression *leaf, Text name);

// stack.c

// The top `count` values, lowest first; valid until the stack grows.
Value *peek(Lifter *t, int count);
// The same, each made fit to be written as an operand.
Value *operands(Lifter *t, int count);
// The same, as many as the opcode table lists.
Value *listed_operands(Lifter *t);
void check_width(Lifter *t, const Value *value, char letter);
// Replaces the top `count` values with one.
void yield(Lifter *t, int count, Value value);
// Writes a statement that uses up the top `count` values.
void perform(Lifter *t, int count, StatementKind kind, const Expression *target,
             const Expression *value);
// The same for `variable = value`.
void perform_store(Lifter *t, int count, const Local *local, const Value *value);
// Writes `target = value` at once, at the pc that completed the value.
void write_assignment(Lifter *t, const Value *target, const Value *value);

// Notes that a value without an effect is thrown away, though its variables have been read.
void write_use(Lifter *t, const Value *value);

// Moves the value at this depth from the bottom into a temporary.
void spill(Lifter *t, int index);
// Does so for each of the lowest `count` values that has an effect.
void spill_effects(Lifter *t, int count);
// Notes that an unconstructed object must be shown where it is allocated.
void note_escape(Lifter *t, const Value *value);
void lift_shuffle(Lifter *t);

// boundary.c

// Gives a block that no path has entered the stack that it would have.
void enter_from_nowhere(Lifter *t, int block, bool is_handler);
void begin_block(Lifter *t);
// Hands all but the top `count` values to the successors.
void end_block(Lifter *t, int count);

// literals.c

// Empties t->spelling into the arena.
Text take_spelling(Lifter *t);
Text class_name(Lifter *t, Text internal_name);
Value class_value(Lifter *t, Text internal_name);
Text member_name(Lifter *t, const Member *member);
// An enum's, for a case. The naming has not seen it, so it is cut as little as any name is.
Text constant_name(Lifter *t, Text name);
// `t1`, `s0`: a name that no variable has.
Text numbered_name(Lifter *t, const char *prefix, int number);
Value local_value(Lifter *t, const Local *local, Text type);
Value integer_literal(Lifter *t, int32_t number);
Text character_literal(Lifter *t, int32_t c);
Value pool_literal(Lifter *t, int index);
// Respells a value for a place of this type: 1 as true, 97 as 'a'.
void suit_type(Lifter *t, Value *value, Text type);
// The same for a number that is compared or combined with a value of this type.
void suit_partner(Lifter *t, Value *value, Text type);
// The same where the type decides how the value is turned into text, with a cast if need be.
void force_type(Lifter *t, Value *value, Text type);
void lift_constant(Lifter *t);

// operators.c

Value binary_of(Lifter *t, const Value *left, const char *symbol, const Value *right, Text type);

// `(type) operand`
Value cast_of(Lifter *t, Text spelled_type, const Value *operand, Text type);
void lift_load(Lifter *t);
void lift_store(Lifter *t);
// Takes a dup and the store after it as one, if the variable can then stand for the copy.
bool lift_dup_and_store(Lifter *t);
void lift_increment(Lifter *t);
void lift_binary(Lifter *t);
void lift_negation(Lifter *t);
void lift_conversion(Lifter *t);
void lift_comparison(Lifter *t);
void lift_branch(Lifter *t);
void lift_jump(Lifter *t);
void lift_switch(Lifter *t);
void lift_exit(Lifter *t);

// objects.c

void lift_get(Lifter *t);
void lift_put(Lifter *t);
void lift_new_array(Lifter *t);
void lift_array_load(Lifter *t);
void lift_array_store(Lifter *t);
void lift_array_length(Lifter *t);
void lift_type_check(Lifter *t);
void lift_monitor(Lifter *t);

// calls.c

int parameter_count(Lifter *t, Text descriptor);
// The top `count` values, each respelled for its parameter; with `shows_types`, by force_type.
Value *call_arguments(Lifter *t, Text descriptor, int count, bool shows_types);
const Callee *callee_of(Lifter *t, const Member *member);
// `receiver.name`, or just the name without a receiver. `member` is what it stands for, or NULL.
Value method_of(Lifter *t, ExpressionKind kind, const Value *receiver, Text name,
                const Member *member);
Value call_of(Lifter *t, Value callee, const Value *arguments, int count, Text type);

// `new Foo(a, b)`.
Value construction_of(Lifter *t, Text class_name, const Member *constructor, const Value *arguments,
                      int count);

// Yields the call, or performs it if its type is void.
void finish_call(Lifter *t, int count, Value call);
void lift_new(Lifter *t);
void lift_call(Lifter *t);

// dynamic.c

void lift_dynamic_call(Lifter *t);
// Whether this instruction calls typeSwitch or enumSwitch.
bool is_pattern_switch(const Lifter *t, const Instruction *call);
// Adds to t->spelling the label with this number of such a call: a class or a constant.
void spell_pattern(Lifter *t, const Instruction *call, int32_t number);

// switches.c

// For a block that is lifted for good, and ends in a switch.
void name_cases(Lifter *t, int block);

#endif
