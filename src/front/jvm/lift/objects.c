// Fields, arrays, casts and monitors.
#include "classfile/enums.h"
#include "classfile/spelling.h"
#include "front/jvm/lift/lifter.h"

// `Foo.count`, or `object.count`.
static Value field_of(Lifter *t, const Member *field, const Value *object)
{
    Value holder = object ? *object : class_value(t, field->owner);
    // A class may hide a field with its own.
    Text held =
        holder.type.length > 2 ? text_slice(holder.type, 1, holder.type.length - 1) : TEXT("");
    if (holder.tree->kind == EXPRESSION_NEW)
        held = holder.tree->callee->module;
    bool is_own = text_equal(field->owner, holder.is_this ? t->class_file->name : held);
    if (holder.is_this && !is_own && text_equal(field->owner, t->class_file->super_name))
        holder = value_over(t->arena, EXPRESSION_SUPER, TEXT("super"), holder.type, object, 1);
    else if (object && !is_own && (holder.is_this || naming_owner_clashes(&t->naming, *field)))
        holder = cast_of(t, class_name(t, field->owner), object, holder.type);
    return value_over(t->arena, EXPRESSION_FIELD, member_name(t, field), field->descriptor, &holder,
                      1);
}

// Reading a static field may start its class's initializer. If that throws, only a handler in
// this method could tell which variables had been assigned.
static Effect effect_of_reading(const Lifter *t, const Value *object)
{
    bool may_throw = object ? !object->is_this : t->function->has_handlers;
    return may_throw ? EFFECT_ACTS : EFFECT_READS;
}

void lift_get(Lifter *t)
{
    Member field = pool_member(&t->class_file->pool, t->instruction->operand);
    const Value *object = t->instruction->opcode == OP_GETFIELD ? operands(t, 1) : NULL;
    if (object)
        check_width(t, object, 'A');
    Value value = field_of(t, &field, object);
    value.effect = effect_of_reading(t, object);
    value.tree->callee = !object && is_enum_table(field.name) ? callee_of(t, &field) : NULL;
    yield(t, object ? 1 : 0, value);
}

static void perform_assignment(Lifter *t, int count, Value target, Value *value)
{
    suit_type(t, value, target.type);
    perform(t, count, STATEMENT_ASSIGN, target.tree, value->tree);
}

void lift_put(Lifter *t)
{
    Member field = pool_member(&t->class_file->pool, t->instruction->operand);
    int count = t->instruction->opcode == OP_PUTFIELD ? 2 : 1;
    Value *values = operands(t, count);
    check_width(t, &values[count - 1], type_letter(field.descriptor));
    if (count == 2)
        check_width(t, values, 'A');
    perform_assignment(t, count, field_of(t, &field, count == 2 ? values : NULL),
                       &values[count - 1]);
}

// The descriptor for what a Class constant holds, with `dimensions` more brackets.
static Text class_type(Lifter *t, int dimensions)
{
    Text name = pool_text(&t->class_file->pool, t->instruction->operand);
    bool is_array = type_letter(name) == '[';
    buffer_add_repeated(&t->spelling, '[', dimensions);
    buffer_add(&t->spelling, is_array ? "" : "L");
    buffer_add_text(&t->spelling, name);
    buffer_add(&t->spelling, is_array ? "" : ";");
    return take_spelling(t);
}

static Text new_array_type(Lifter *t)
{
    if (t->instruction->opcode != OP_NEWARRAY)
        return class_type(t, t->instruction->opcode == OP_ANEWARRAY ? 1 : 0);
    buffer_add_char(&t->spelling, '[');
    buffer_add_text(&t->spelling, instruction_array_type(t->instruction));
    return take_spelling(t);
}

// The operands are the lengths of a new array, or else its elements.
static Value array_creation(Lifter *t, ExpressionKind kind, Text type, const Value *items,
                            int count)
{
    size_t rank = 0;
    while (rank < type.length && type.bytes[rank] == '[')
        rank++;
    spell_type(&t->spelling, text_slice(type, rank, type.length), &t->naming);
    Value value = value_over(t->arena, kind, take_spelling(t), type, items, count);
    value.tree->rank = (int)rank;
    return value;
}

void lift_new_array(Lifter *t)
{
    int count = t->instruction->opcode == OP_MULTIANEWARRAY ? t->instruction->extra : 1;
    const Value *lengths = operands(t, count);
    for (int i = 0; i < count; i++)
        check_width(t, &lengths[i], 'I');
    Value array = array_creation(t, EXPRESSION_NEW_ARRAY, new_array_type(t), lengths, count);
    if (count != 1 || lengths->form != FORM_INTEGER || lengths->number < 0) {
        array.effect = EFFECT_ACTS;
    } else if (lengths->number > 0) {
        array.form = FORM_UNFILLED;
        array.filling = ARENA_NEW(t->arena, Filling, 1);
        array.filling->length = lengths->number;
    }
    yield(t, count, array);
}

// `letter` is the element's, as the opcode table gives it.
static Text element_type(const Lifter *t, Text array_type, char letter)
{
    if (t->instruction->opcode == OP_CALOAD || t->instruction->opcode == OP_CASTORE)
        return TEXT("C");
    if (type_letter(array_type) != '[')
        return type_of_letter(letter);
    Text element = text_slice(array_type, 1, array_type.length);
    return type_on_stack(element) == letter ? element : type_of_letter(letter);
}

static Value element_of(Lifter *t, const Value values[], char letter)
{
    Value value = value_over(t->arena, EXPRESSION_ELEMENT, TEXT(""),
                             element_type(t, values[0].type, letter), values, 2);
    value.effect = EFFECT_ACTS;
    return value;
}

void lift_array_load(Lifter *t)
{
    yield(t, 2, element_of(t, listed_operands(t), instruction_info(t->instruction)->pushes[0]));
}

static Value initializer_of(Lifter *t, const Value *array)
{
    Value value = array_creation(t, EXPRESSION_ARRAY, array->type, array->filling->elements.items,
                                 array->filling->elements.count);
    value_absorb(&value, array);
    return value;
}

// Takes the store as part of an initializer if the stack holds: the array, its copy, the next
// index, and the element.
static bool adds_element(Lifter *t, char letter)
{
    operands(t, 2);
    if (peek(t, 3)->form != FORM_UNFILLED_COPY)
        return false;
    Value *array = peek(t, 4);
    Value *element = peek(t, 1);
    Filling *filling = array->filling;
    if (array[2].form != FORM_INTEGER || array[2].number != filling->elements.count)
        return false;
    check_width(t, element, letter);
    suit_type(t, element, element_type(t, array->type, letter));
    LIST_ADD(t->arena, filling->elements, *element);
    value_absorb(array, element);
    if (letter == 'A' && !text_equal(element_type(t, array->type, letter), element->type) &&
        !text_equal(array->type, TEXT("[Ljava/lang/Object;")))
        array->effect = EFFECT_ACTS; // ArrayStoreException
    t->stack.count -= 3;
    if (filling->elements.count == filling->length)
        yield(t, 1, initializer_of(t, array));
    return true;
}

void lift_array_store(Lifter *t)
{
    char letter = instruction_info(t->instruction)->pops[2];
    if (adds_element(t, letter))
        return;
    Value *values = listed_operands(t);
    perform_assignment(t, 3, element_of(t, values, letter), &values[2]);
}

void lift_array_length(Lifter *t)
{
    Value value =
        value_over(t->arena, EXPRESSION_FIELD, TEXT("length"), TEXT("I"), listed_operands(t), 1);
    value.effect = EFFECT_ACTS;
    yield(t, 1, value);
}

void lift_type_check(Lifter *t)
{
    const Value *object = listed_operands(t);
    Text name = class_name(t, pool_text(&t->class_file->pool, t->instruction->operand));
    bool is_cast = t->instruction->opcode == OP_CHECKCAST;
    Value value = is_cast ? cast_of(t, name, object, class_type(t, 0))
                          : value_over(t->arena, EXPRESSION_INSTANCEOF, name, TEXT("Z"), object, 1);
    if (is_cast)
        value.effect = EFFECT_ACTS;
    yield(t, 1, value);
}

void lift_monitor(Lifter *t)
{
    Text mnemonic = text_from(instruction_info(t->instruction)->mnemonic);
    Value callee = method_of(t, EXPRESSION_METHOD, NULL, mnemonic, NULL);
    finish_call(t, 1, call_of(t, callee, listed_operands(t), 1, TEXT("V")));
}
