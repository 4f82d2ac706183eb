// A value that is still on the stack when its block ends travels in a carrier, named after its
// depth from the bottom: s0, s1, ... Every path into a block thus agrees on the names.
#include "front/jvm/lift/lifter.h"

enum { SUPPLY_BIT = 63 };

static Value carrier(Lifter *t, int index, Supply supply, Text type)
{
    // What the JVM supplies is assigned by no statement, and so is no variable.
    Value value = value_atom(t->arena, EXPRESSION_NAME, TEXT(""), type);
    if (supply == SUPPLY_NONE)
        name_synthetic(t, value.tree, numbered_name(t, "s", index));
    else
        value.tree->text = locals_unused_name(
            &t->locals, supply == SUPPLY_CAUGHT ? TEXT("caught") : TEXT("returnAddress"));
    value.carriers = name_bit(supply == SUPPLY_NONE ? index : SUPPLY_BIT);
    return value;
}

static Supply supply_at(const BlockEntry *entry, int index)
{
    return index == entry->depth - 1 ? entry->supply : SUPPLY_NONE;
}

void begin_block(Lifter *t)
{
    BlockEntry *entry = &t->entries[t->block];
    t->stack.count = 0;
    for (int i = 0; i < entry->depth; i++) {
        Arrival *arrival = &entry->arrivals[i];
        Value value = arrival->value;
        if (!arrival->is_known) {
            value = carrier(t, i, supply_at(entry, i), value.type);
            value.used_as = &arrival->used_as;
        }
        value.pc = t->instruction->pc;
        LIST_ADD(t->arena, t->stack, value);
    }
    spend(t, sizeof(Arrival) * (size_t)entry->depth);
}

static bool is_known_as(const Arrival *arrival, const Value *value)
{
    if (!arrival->is_known || arrival->value.form != value->form)
        return false;
    return value->form == FORM_UNCONSTRUCTED ? value->number == arrival->value.number
                                             : value->is_this;
}

// Returns whether less is known than before.
static bool merge_arrival(Lifter *t, Arrival *arrival, const Value *value)
{
    if (is_known_as(arrival, value) || !spend(t, value->type.length))
        return false;
    check_width(t, value, type_letter(arrival->value.type));
    note_escape(t, value);
    Text type = type_merge(arrival->value.type, value->type);
    bool changed = arrival->is_known || !text_equal(type, arrival->value.type);
    if (arrival->is_known)
        note_escape(t, &arrival->value);
    arrival->is_known = false;
    arrival->value.type = type;
    return changed;
}

static void enter_first(Lifter *t, int block, const Value *values, int depth)
{
    BlockEntry *entry = &t->entries[block];
    entry->is_entered = true;
    entry->is_reachable = t->is_reachable;
    entry->depth = depth;
    entry->arrivals = depth > 0 ? ARENA_NEW(t->arena, Arrival, depth) : NULL;
    for (int i = 0; i < depth; i++) {
        bool is_known = values[i].is_this || values[i].form == FORM_UNCONSTRUCTED;
        entry->arrivals[i] = (Arrival){values[i], is_known, '\0'};
    }
    bitset_add(t->waiting, block);
}

// Dead code has no say in what a reachable block finds.
static void enter(Lifter *t, int block, const Value *values, int depth)
{
    BlockEntry *entry = &t->entries[block];
    if (!spend(t, (entry->is_entered ? 1 : sizeof(Arrival)) * (size_t)depth))
        return;
    if (!entry->is_entered) {
        enter_first(t, block, values, depth);
    } else if (entry->depth != depth) {
        fail_stack(t, "paths meet with stacks of different depths");
    } else if (entry->is_reachable == t->is_reachable) {
        for (int i = 0; i < depth; i++)
            if (merge_arrival(t, &entry->arrivals[i], &values[i]))
                bitset_add(t->waiting, block);
    }
}

void enter_from_nowhere(Lifter *t, int block, bool is_handler)
{
    Value exception = {.type = DESCRIPTOR_OBJECT};
    if (is_handler)
        t->entries[block].supply = SUPPLY_CAUGHT;
    enter(t, block, &exception, is_handler ? 1 : 0);
}

static void enter_subroutine(Lifter *t, int block)
{
    LIST_ADD(t->arena, t->stack, (Value){.type = DESCRIPTOR_OBJECT});
    enter(t, block, t->stack.items, t->stack.count);
    t->stack.count--;
}

static void enter_successors(Lifter *t, int depth)
{
    Edges edges = t->successors;
    for (int i = 0; i < edges.count; i++) {
        const Edge *edge = &edges.items[i];
        if (edge->kind == EDGE_EXCEPTION)
            enter_from_nowhere(t, edge->to, true);
        else if (edge->kind == EDGE_JSR)
            enter_subroutine(t, edge->to);
        else
            enter(t, edge->to, t->stack.items, depth);
    }
}

// Whether a successor looks for the value at this depth in this carrier. If one does, the value is
// respelled to suit the use that is made of it there.
static bool is_expected(Lifter *t, int index, Supply supply)
{
    Value *value = &t->stack.items[index];
    Edges edges = t->successors;
    spend(t, (size_t)edges.count);
    for (int i = 0; i < edges.count && edges.items[i].kind != EDGE_EXCEPTION; i++) {
        const BlockEntry *entry = &t->entries[edges.items[i].to];
        if (supply_at(entry, index) != supply)
            continue;
        if (index >= entry->depth)
            return true;
        const Arrival *arrival = &entry->arrivals[index];
        if (is_known_as(arrival, value))
            continue;
        if (arrival->used_as)
            suit_type(t, value, (Text){&arrival->used_as, 1});
        else if (type_letter(arrival->value.type) == 'Z')
            suit_type(t, value, arrival->value.type);
        return true;
    }
    return false;
}

// The carriers are all assigned at once in the JVM, but one by one here, from the bottom up. So
// whatever is higher and needs the old value, a branch's operands included, is computed first.
static void spill_readers(Lifter *t, int index, NameSet carriers)
{
    for (int i = index + 1; i < t->stack.count; i++)
        if (t->stack.items[i].carriers & carriers)
            spill(t, i);
    spend(t, (size_t)(t->stack.count - index));
}

static void load_carrier(Lifter *t, int index, Supply supply)
{
    Value *value = &t->stack.items[index];
    Value target = carrier(t, index, supply, value->type);
    target.pc = value->pc;
    if (value->form == FORM_ATOM && text_equal(value->tree->text, target.tree->text))
        return;
    spill_readers(t, index, target.carriers);
    Temporary *temporary = value->temporary;
    if (temporary && temporary->leaf->text.length == 0 &&
        !(temporary->carriers_ahead & target.carriers))
        *temporary->leaf = *target.tree;
    else
        write_assignment(t, &target, value);
    *value = target;
}

// An initializer cannot span blocks.
static void stop_all_filling(Lifter *t)
{
    for (int i = 0; i < t->stack.count; i++)
        if (t->stack.items[i].form == FORM_UNFILLED)
            spill(t, i);
}

// A ret belongs to each subroutine from whose start it can be reached.
static Edges successors_of(Lifter *t)
{
    const Function *function = t->function;
    Edges own = function_edges(function, t->block);
    Ending ending = function->blocks[t->block].ending;
    if (!t->follows_returns || (ending != ENDS_IN_JSR && ending != ENDS_IN_RET))
        return own;
    LIST_OF(Edge) edges = {0};
    BitSet reaches = bitset_new(t->arena, function->block_count);
    bitset_add(reaches, t->block);
    for (bool grew = ending == ENDS_IN_RET; grew && spend(t, (size_t)function->graph.edge_count);) {
        grew = false;
        for (int i = function->graph.edge_count - 1; i >= 0; i--) {
            const Edge *edge = &function->edges[i];
            if (edge->kind != EDGE_JSR && bitset_has(reaches, edge->to) &&
                !bitset_has(reaches, edge->from)) {
                bitset_add(reaches, edge->from);
                grew = true;
            }
        }
    }
    for (int i = 0; i < function->graph.edge_count && ending == ENDS_IN_RET; i++) {
        const Edge *call = &function->edges[i];
        const Edge *back = call->kind == EDGE_JSR && bitset_has(reaches, call->to)
                               ? function_edge_of_kind(function, call->from, EDGE_NEXT)
                               : NULL;
        if (back)
            LIST_ADD(t->arena, edges, *back);
    }
    for (int i = 0; i < own.count; i++)
        if (own.items[i].kind != EDGE_NEXT)
            LIST_ADD(t->arena, edges, own.items[i]);
    return (Edges){edges.items, edges.count};
}

void end_block(Lifter *t, int count)
{
    int depth = t->stack.count - count;
    t->successors = successors_of(t);
    stop_all_filling(t);
    enter_successors(t, depth);
    t->entries[t->block].passes_values_on = depth > 0;
    for (int i = 0; i < depth && !t->failed; i++) {
        bool is_carried = false;
        for (Supply supply = SUPPLY_NONE; supply <= SUPPLY_RETURN_ADDRESS; supply++) {
            if (is_expected(t, i, supply)) {
                load_carrier(t, i, supply);
                is_carried = true;
            }
        }
        if (t->stack.items[i].effect != EFFECT_NONE)
            spill(t, i);
        else if (!is_carried)
            write_use(t, &t->stack.items[i]);
    }
}
