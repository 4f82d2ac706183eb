// Calls of methods and constructors.
#include "base/memory.h"
#include "classfile/descriptor.h"
#include "classfile/spelling.h"
#include "front/jvm/lift/translator.h"

void add_list(Translator *t, Value *value, const Value *items, int count)
{
    for (int i = 0; i < count; i++) {
        if (i > 0)
            value_add(t->arena, value, ", ");
        value_add_operand(t->arena, value, &items[i], PRECEDENCE_ANY);
    }
}

void add_arguments(Translator *t, Value *value, const Value *items, int count)
{
    value_add(t->arena, value, "(");
    add_list(t, value, items, count);
    value_add(t->arena, value, ")");
}

int parameter_count(Translator *t, Text descriptor)
{
    spend(t, descriptor.length);
    int count = 0;
    for (Text rest = descriptor_parameters(descriptor); descriptor_take_type(&rest).length > 0;)
        count++;
    return count;
}

Value *call_arguments(Translator *t, Text descriptor, int count, bool shows_types)
{
    Value *arguments = operands(t, count);
    Text rest = descriptor_parameters(descriptor);
    for (int i = 0; i < count; i++) {
        Text type = descriptor_take_type(&rest);
        check_width(t, &arguments[i], type_letter(type));
        if (shows_types)
            force_type(t, &arguments[i], type);
        else
            suit_type(t, &arguments[i], type);
    }
    return arguments;
}

void finish_call(Translator *t, int count, Value call, Text descriptor)
{
    call.type = descriptor_return_type(descriptor);
    call.effect = EFFECT_ACTS;
    if (type_letter(call.type) == 'V')
        perform(t, count, call);
    else
        yield(t, count, call);
}

// An object that escapes is written in two steps, as the JVM takes them: `new Foo`, then a call
// of its <init>.
void translate_new(Translator *t)
{
    buffer_add(&t->spelling, "new ");
    spell_class(&t->spelling, pool_text(&t->class_file->pool, t->instruction->operand), t->longest);
    Value object = value_atom(t->arena, take_spelling(t), TYPE_REFERENCE);
    object.form = FORM_UNCONSTRUCTED;
    object.number = t->instruction->pc;
    if (bitset_has(t->escaping, t->instruction->pc)) {
        object.form = FORM_EXPRESSION;
        object.precedence = PRECEDENCE_UNARY;
        object.effect = EFFECT_ACTS;
    }
    yield(t, 0, object);
}

static bool is_copy_of(const Value *value, int new_pc)
{
    return value->form == FORM_UNCONSTRUCTED && value->number == new_pc;
}

static int count_copies(Translator *t, int new_pc, int depth)
{
    int copies = 0;
    for (int i = 0; i < depth; i++)
        copies += is_copy_of(&t->stack.items[i], new_pc);
    spend(t, (size_t)depth);
    return copies;
}

// The constructor turns every copy of the object into the finished one. Mostly there is one, just
// below.
static void construct(Translator *t, const Value *object, int argument_count)
{
    int new_pc = object->number;
    int depth = t->stack.count - argument_count - 1;
    Value value = {.type = object->type, .precedence = PRECEDENCE_PRIMARY, .effect = EFFECT_ACTS};
    value_add_operand(t->arena, &value, object, PRECEDENCE_ANY);
    add_arguments(t, &value, object + 1, argument_count);
    int copies = count_copies(t, new_pc, depth);
    if (copies == 0) {
        perform(t, argument_count + 1, value);
    } else if (copies == 1 && is_copy_of(object - 1, new_pc)) {
        yield(t, argument_count + 2, value);
    } else {
        yield(t, argument_count + 1, value);
        spill(t, depth);
        for (int i = 0; i < depth; i++)
            if (is_copy_of(&t->stack.items[i], new_pc))
                t->stack.items[i] = t->stack.items[depth];
        t->stack.count--;
    }
}

// These have overloads that print the same number as 97, a or true.
static bool prints_by_type(const Member *method)
{
    static const char *const names[] = {"append", "insert", "print", "println", "valueOf"};
    if (!text_starts_with(method->owner, TEXT("java/lang/String")) &&
        !text_starts_with(method->owner, TEXT("java/io/Print")))
        return false;
    for (int i = 0; i < COUNT_OF(names); i++)
        if (text_equal(method->name, text_from(names[i])))
            return true;
    return false;
}

// These take their character as an int.
static bool seeks_character(const Member *method)
{
    return (text_equal(method->name, TEXT("indexOf")) ||
            text_equal(method->name, TEXT("lastIndexOf"))) &&
           text_equal(method->owner, TEXT("java/lang/String")) &&
           text_starts_with(method->descriptor, TEXT("(I"));
}

// Adds `object.`, `super.` or `List.super.`.
static void add_receiver(Translator *t, Value *call, const Member *method, const Value *object,
                         bool is_inherited)
{
    if (!is_inherited || !object->is_this) {
        value_add_operand(t->arena, call, object, PRECEDENCE_PRIMARY);
        value_add(t->arena, call, ".");
    }
    if (!is_inherited)
        return;
    if (pool_tag(&t->class_file->pool, t->instruction->operand) == CONSTANT_INTERFACE_METHOD) {
        value_add_text(t->arena, call, class_name(t, method->owner));
        value_add(t->arena, call, ".");
    }
    value_add(t->arena, call, "super.");
}

static Value callee_of(Translator *t, const Member *method, const Value *object)
{
    Value call = {.precedence = PRECEDENCE_PRIMARY};
    bool is_constructor = text_equal(method->name, TEXT("<init>"));
    bool is_inherited = t->instruction->opcode == OP_INVOKESPECIAL &&
                        !text_equal(method->owner, t->class_file->name);
    if (object && object->is_this && is_constructor) {
        value_add(t->arena, &call, is_inherited ? "super" : "this");
        return call;
    }
    if (object) {
        add_receiver(t, &call, method, object, is_inherited && !is_constructor);
    } else {
        value_add_text(t->arena, &call, class_name(t, method->owner));
        value_add(t->arena, &call, ".");
    }
    value_add_text(t->arena, &call, is_constructor ? method->name : member_name(t, method->name));
    return call;
}

void translate_call(Translator *t)
{
    Member method = pool_member(&t->class_file->pool, t->instruction->operand);
    int argument_count = parameter_count(t, method.descriptor);
    bool has_receiver = t->instruction->opcode != OP_INVOKESTATIC;
    int count = argument_count + has_receiver;
    const Value *first = peek(t, count);
    bool constructs = has_receiver && first->form == FORM_UNCONSTRUCTED &&
                      text_equal(method.name, TEXT("<init>"));
    if (has_receiver && !constructs)
        check_width(t, operands(t, count), 'A');
    Value *arguments =
        call_arguments(t, method.descriptor, argument_count, prints_by_type(&method));
    if (argument_count > 0 && seeks_character(&method))
        suit_partner(t, arguments, TEXT("C"));
    if (constructs) {
        construct(t, first, argument_count);
        return;
    }
    Value call = callee_of(t, &method, has_receiver ? first : NULL);
    add_arguments(t, &call, arguments, argument_count);
    finish_call(t, count, call, method.descriptor);
}
