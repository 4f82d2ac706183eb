// Calls of methods and constructors.
#include "base/memory.h"
#include "classfile/descriptor.h"
#include "classfile/spelling.h"
#include "front/jvm/lift/lifter.h"

const Callee *callee_of(Lifter *t, const Member *member)
{
    if (!member)
        return NULL;
    Callee *callee = arena_uninitialized(t->arena, 1, sizeof(Callee));
    *callee = (Callee){member->owner, member->name, member->descriptor};
    return callee;
}

Value method_of(Lifter *t, ExpressionKind kind, const Value *receiver, Text name,
                const Member *member)
{
    Value method = value_over(t->arena, kind, name, TEXT(""), receiver, receiver ? 1 : 0);
    method.tree->callee = callee_of(t, member);
    return method;
}

Value call_of(Lifter *t, Value callee, const Value *arguments, int count, Text type)
{
    Value call = value_node(t->arena, EXPRESSION_CALL, TEXT(""), type, count + 1);
    value_add(&call, &callee, 1);
    value_add(&call, arguments, count);
    return call;
}

Value construction_of(Lifter *t, Text class_name, const Member *constructor, const Value *arguments,
                      int count)
{
    Value object =
        value_over(t->arena, EXPRESSION_NEW, class_name, DESCRIPTOR_OBJECT, arguments, count);
    object.tree->callee = callee_of(t, constructor);
    return object;
}

int parameter_count(Lifter *t, Text descriptor)
{
    spend(t, descriptor.length);
    int count = 0;
    for (Text rest = descriptor_parameters(descriptor); descriptor_take_type(&rest).length > 0;)
        count++;
    return count;
}

Value *call_arguments(Lifter *t, Text descriptor, int count, bool shows_types)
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

void finish_call(Lifter *t, int count, Value call)
{
    call.effect = EFFECT_ACTS;
    if (type_letter(call.type) == 'V')
        perform(t, count, STATEMENT_EVALUATE, NULL, call.tree);
    else
        yield(t, count, call);
}

// An object that escapes is written in two steps, as the JVM takes them: `new Foo`, then a call
// of its <init>.
void lift_new(Lifter *t)
{
    Text name = class_name(t, pool_text(&t->class_file->pool, t->instruction->operand));
    Value object = value_atom(t->arena, EXPRESSION_ALLOCATION, name, DESCRIPTOR_OBJECT);
    object.form = FORM_UNCONSTRUCTED;
    object.number = t->instruction->pc;
    if (bitset_has(t->escaping, t->instruction->pc)) {
        object.form = FORM_EXPRESSION;

        object.effect = EFFECT_ACTS;
    }
    yield(t, 0, object);
}

static bool is_copy_of(const Value *value, int new_pc)
{
    return value->form == FORM_UNCONSTRUCTED && value->number == new_pc;
}

static int count_copies(Lifter *t, int new_pc, int depth)
{
    int copies = 0;
    for (int i = 0; i < depth; i++)
        copies += is_copy_of(&t->stack.items[i], new_pc);
    spend(t, (size_t)depth);
    return copies;
}

// The constructor turns every copy of the object into the finished one. Mostly there is one, just
// below.
static void construct(Lifter *t, const Member *constructor, const Value *object, int argument_count)
{
    int new_pc = object->number;
    int depth = t->stack.count - argument_count - 1;
    Value value = construction_of(t, object->tree->text, constructor, object + 1, argument_count);
    value.effect = EFFECT_ACTS;
    int copies = count_copies(t, new_pc, depth);
    if (copies == 0) {
        perform(t, argument_count + 1, STATEMENT_EVALUATE, NULL, value.tree);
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

// Where the method calls two overloads with arguments that read alike, as in `f(null)`, both get
// the casts that choose them. The first may have been lifted already.
static void tell_overloads_apart(Lifter *t, const Member *method, Value *arguments, int count)
{
    enum { SEVERAL_OVERLOADS = -2 };
    uint64_t key = text_quick_hash(method->owner) * 31 + text_quick_hash(method->name);
    for (int i = 0;
         i < count && spend(t, arguments[i].tree->text.length + arguments[i].type.length); i++)
        key = (key * 31 + text_quick_hash(arguments[i].tree->text)) * 31 +
              text_quick_hash(arguments[i].type);
    Text rest = descriptor_parameters(method->descriptor);
    int own = (int)(text_quick_hash(text_take_until(&(Text){rest.bytes, rest.length}, ')')) >> 33);
    int *known = textmap_place(&t->overloads, t->arena, (Text){(char *)&key, sizeof key});
    if (*known == TEXTMAP_ABSENT || *known == own) {
        *known = own;
        return;
    }
    t->must_restart |= *known != SEVERAL_OVERLOADS;
    *known = SEVERAL_OVERLOADS;
    for (int i = 0; i < count; i++) {
        Text type = descriptor_take_type(&rest);
        if (text_equal(type, arguments[i].type) ||
            (type_letter(type) == 'I' && arguments[i].form == FORM_INTEGER))
            continue;
        spell_type(&t->spelling, type, &t->naming);
        arguments[i] = cast_of(t, take_spelling(t), &arguments[i], type);
    }
}

// `super`, `List.super`, or either behind an object other than `this`.
static Value as_inherited(Lifter *t, const Member *method, const Value *object)
{
    if (pool_tag(&t->class_file->pool, t->instruction->operand) == CONSTANT_INTERFACE_METHOD) {
        spell_class(&t->spelling, method->owner, &t->naming);
        buffer_add_char(&t->spelling, '.');
    }
    buffer_add(&t->spelling, "super");
    return value_over(t->arena, object->is_this ? EXPRESSION_SUPER : EXPRESSION_FIELD,
                      take_spelling(t), object->type, object, 1);
}

static Value called_method(Lifter *t, const Member *method, const Value *object)
{
    bool is_constructor = text_equal(method->name, TEXT("<init>"));
    bool is_inherited = t->instruction->opcode == OP_INVOKESPECIAL &&
                        !text_equal(method->owner, t->class_file->name);
    if (object && object->is_this && is_constructor)
        return method_of(t, EXPRESSION_SUPER, object, is_inherited ? TEXT("super") : TEXT("this"),
                         method);
    Value receiver = !object                           ? class_value(t, method->owner)
                     : is_inherited && !is_constructor ? as_inherited(t, method, object)
                                                       : *object;
    return method_of(t, EXPRESSION_METHOD, &receiver,
                     is_constructor ? method->name : member_name(t, method), method);
}

void lift_call(Lifter *t)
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
    if (argument_count > 0)
        tell_overloads_apart(t, &method, arguments, argument_count);
    if (constructs) {
        construct(t, &method, first, argument_count);
        return;
    }
    Value callee = called_method(t, &method, has_receiver ? first : NULL);
    finish_call(
        t, count,
        call_of(t, callee, arguments, argument_count, descriptor_return_type(method.descriptor)));
}
