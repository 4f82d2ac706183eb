// Fields, arrays, casts and monitors.
#include "classfile/spelling.h"
#include "front/jvm/lift/translator.h"

// `Foo.count`, or `object.count`.
static Value field_of(Translator *t, const Member *field, const Value *object)
{
    Value value = {.type = field->descriptor, .precedence = PRECEDENCE_PRIMARY};
    if (!object)
        value_add_text(t->arena, &value, class_name(t, field->owner));
    else if (object->is_this && !text_equal(field->owner, t->class_file->name))
        value_add(t->arena, &value, "super"); // this class may hide the field with its own
    else
        value_add_operand(t->arena, &value, object, PRECEDENCE_PRIMARY);
    value_add(t->arena, &value, ".");
    value_add_text(t->arena, &value, member_name(t, field->name));
    return value;
}

// Reading a static field may start its class's initializer. If that throws, only a handler in
// this method could tell which variables had been assigned.
static Effect effect_of_reading(const Translator *t, const Value *object)
{
    bool may_throw = object ? !object->is_this : t->flow->code->handler_count > 0;
    return may_throw ? EFFECT_ACTS : EFFECT_READS;
}

void translate_get(Translator *t)
{
    Member field = pool_member(&t->class_file->pool, t->instruction->operand);
    const Value *object = t->instruction->opcode == OP_GETFIELD ? operands(t, 1) : NULL;
    if (object)
        check_width(t, object, 'A');
    Value value = field_of(t, &field, object);
    value.effect = effect_of_reading(t, object);
    yield(t, object ? 1 : 0, value);
}

static void perform_assignment(Translator *t, int count, Value target, Value *value)
{
    suit_type(t, value, target.type);
    value_add(t->arena, &target, " = ");
    value_add_operand(t->arena, &target, value, PRECEDENCE_ANY);
    perform(t, count, target);
}

void translate_put(Translator *t)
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
static Text class_type(Translator *t, int dimensions)
{
    Text name = pool_text(&t->class_file->pool, t->instruction->operand);
    bool is_array = type_letter(name) == '[';
    buffer_add_repeated(&t->spelling, '[', dimensions);
    buffer_add(&t->spelling, is_array ? "" : "L");
    buffer_add_text(&t->spelling, name);
    buffer_add(&t->spelling, is_array ? "" : ";");
    return take_spelling(t);
}

static Text new_array_type(Translator *t)
{
    if (t->instruction->opcode != OP_NEWARRAY)
        return class_type(t, t->instruction->opcode == OP_ANEWARRAY ? 1 : 0);
    buffer_add_char(&t->spelling, '[');
    buffer_add_text(&t->spelling, instruction_array_type(t->instruction));
    return take_spelling(t);
}

// `new int[n][]`, with as many lengths as are given.
static Value array_creation(Translator *t, Text type, const Value *lengths, int count)
{
    size_t rank = 0;
    while (rank < type.length && type.bytes[rank] == '[')
        rank++;
    // As the operand of [i], it needs brackets.
    Value value = {.type = type, .precedence = PRECEDENCE_UNARY};
    buffer_add(&t->spelling, "new ");
    spell_type(&t->spelling, text_slice(type, rank, type.length), t->longest);
    value_add_text(t->arena, &value, take_spelling(t));
    for (int i = 0; i < count; i++) {
        value_add(t->arena, &value, "[");
        value_add_operand(t->arena, &value, &lengths[i], PRECEDENCE_ANY);
        value_add(t->arena, &value, "]");
    }
    for (size_t i = (size_t)count; i < rank; i++)
        buffer_add(&t->spelling, "[]");
    value_add_text(t->arena, &value, take_spelling(t));
    return value;
}

void translate_new_array(Translator *t)
{
    int count = t->instruction->opcode == OP_MULTIANEWARRAY ? t->instruction->extra : 1;
    const Value *lengths = operands(t, count);
    for (int i = 0; i < count; i++)
        check_width(t, &lengths[i], 'I');
    Value array = array_creation(t, new_array_type(t), lengths, count);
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
static Text element_type(const Translator *t, Text array_type, char letter)
{
    if (t->instruction->opcode == OP_CALOAD || t->instruction->opcode == OP_CASTORE)
        return TEXT("C");
    if (type_letter(array_type) != '[')
        return type_of_letter(letter);
    Text element = text_slice(array_type, 1, array_type.length);
    return type_on_stack(element) == letter ? element : type_of_letter(letter);
}

static Value element_of(Translator *t, const Value values[], char letter)
{
    Value value = {.type = element_type(t, values[0].type, letter),
                   .precedence = PRECEDENCE_PRIMARY,
                   .effect = EFFECT_ACTS};
    value_add_operand(t->arena, &value, &values[0], PRECEDENCE_PRIMARY);
    value_add(t->arena, &value, "[");
    value_add_operand(t->arena, &value, &values[1], PRECEDENCE_ANY);
    value_add(t->arena, &value, "]");
    return value;
}

void translate_array_load(Translator *t)
{
    yield(t, 2, element_of(t, listed_operands(t), instruction_info(t->instruction)->pushes[0]));
}

static Value initializer_of(Translator *t, const Value *array)
{
    Value value = array_creation(t, array->type, NULL, 0);
    value_add(t->arena, &value, " {");
    add_list(t, &value, array->filling->elements.items, array->filling->elements.count);
    value_add(t->arena, &value, "}");
    value_absorb(&value, array);
    return value;
}

// Takes the store as part of an initializer if the stack holds: the array, its copy, the next
// index, and the element.
static bool adds_element(Translator *t, char letter)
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

void translate_array_store(Translator *t)
{
    char letter = instruction_info(t->instruction)->pops[2];
    if (adds_element(t, letter))
        return;
    Value *values = listed_operands(t);
    perform_assignment(t, 3, element_of(t, values, letter), &values[2]);
}

void translate_array_length(Translator *t)
{
    Value value = {.type = TEXT("I"), .precedence = PRECEDENCE_PRIMARY, .effect = EFFECT_ACTS};
    value_add_operand(t->arena, &value, listed_operands(t), PRECEDENCE_PRIMARY);
    value_add(t->arena, &value, ".length");
    yield(t, 1, value);
}

void translate_type_check(Translator *t)
{
    const Value *object = listed_operands(t);
    Text name = class_name(t, pool_text(&t->class_file->pool, t->instruction->operand));
    Value value = {.type = TEXT("Z"), .precedence = PRECEDENCE_RELATION};
    if (t->instruction->opcode == OP_CHECKCAST) {
        value = cast_of(t, name, object, class_type(t, 0));
        value.effect = EFFECT_ACTS;
    } else {
        value_add_operand(t->arena, &value, object, PRECEDENCE_UNARY);
        value_add(t->arena, &value, " instanceof ");
        value_add_text(t->arena, &value, name);
    }
    yield(t, 1, value);
}

void translate_monitor(Translator *t)
{
    Value statement = {0};
    value_add(t->arena, &statement, instruction_info(t->instruction)->mnemonic);
    add_arguments(t, &statement, listed_operands(t), 1);
    perform(t, 1, statement);
}
