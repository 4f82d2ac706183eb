// invokedynamic: what a call site does is up to its bootstrap method. Three are well known, those
// for string concatenation, for lambdas and for pattern switches.
#include "classfile/descriptor.h"
#include "classfile/spelling.h"
#include "front/jvm/lift/lifter.h"

// The places of LambdaMetafactory's constants.
enum { LAMBDA_INTERFACE_TYPE = 0, LAMBDA_BODY = 1 };

enum { MOST_CONSTANTS_SHOWN = 6 };

typedef struct {
    Member call;
    int argument_count;
    Member bootstrap;
    Bytes constants;
    int constant_count;
} CallSite;

static CallSite read_call_site(Lifter *t)
{
    const ClassFile *class_file = t->class_file;
    CallSite site = {.call = pool_member(&class_file->pool, t->instruction->operand)};
    site.argument_count = parameter_count(t, site.call.descriptor);
    if (site.call.bootstrap >= 0 && site.call.bootstrap < class_file->bootstrap_count) {
        const Bootstrap *bootstrap = &class_file->bootstraps[site.call.bootstrap];
        site.bootstrap = pool_method_handle(&class_file->pool, bootstrap->handle).member;
        site.constants = bootstrap->arguments;
        site.constant_count = (int)(bootstrap->arguments.size / 2);
    }
    return site;
}

// Its index in the pool; 0, which names no entry, past the last.
static int constant_at(const CallSite *site, int place)
{
    Reader reader = reader_at(site->constants, 2 * (uint64_t)place);
    return read_u2(&reader);
}

typedef struct {
    LIST_OF(Value) terms;
    bool starts_with_string;
} Concatenation;

static void add_term(Lifter *t, Concatenation *sum, const Value *term, Text type)
{
    if (sum->terms.count <= 1 && text_equal(type, DESCRIPTOR_STRING))
        sum->starts_with_string = true;
    LIST_ADD(t->arena, sum->terms, *term);
    spend(t, sizeof(Value));
}

static Value string_literal(Lifter *t, Text raw)
{
    spell_string(&t->spelling, raw, &t->naming);
    return value_atom(t->arena, EXPRESSION_LITERAL, take_spelling(t), DESCRIPTOR_STRING);
}

static void add_string(Lifter *t, Concatenation *sum, Text raw)
{
    Value term = string_literal(t, raw);
    add_term(t, sum, &term, DESCRIPTOR_STRING);
}

// Unless one of the first two terms is a string, the first + would add numbers.
static Value finish_concatenation(Lifter *t, const Concatenation *sum)
{
    Value empty = string_literal(t, TEXT(""));
    if (sum->terms.count == 0)
        return empty;
    Value value = value_node(t->arena, EXPRESSION_CONCATENATION, TEXT(""), DESCRIPTOR_STRING,
                             sum->terms.count + 1);
    if (!sum->starts_with_string || sum->terms.count == 1)
        value_add(&value, &empty, 1);
    value_add(&value, sum->terms.items, sum->terms.count);
    return value;
}

static bool recipe_fits(Lifter *t, const CallSite *site, Text recipe)
{
    int arguments = 0;
    int constants = 1;
    for (size_t i = 0; i < recipe.length; i++) {
        arguments += recipe.bytes[i] == RECIPE_ARGUMENT;
        constants += recipe.bytes[i] == RECIPE_CONSTANT;
    }
    return spend(t, recipe.length) && arguments == site->argument_count &&
           constants == site->constant_count;
}

static Value concatenation(Lifter *t, const CallSite *site, Text recipe)
{
    const Value *argument = call_arguments(t, site->call.descriptor, site->argument_count, true);
    Text types = descriptor_parameters(site->call.descriptor);
    Concatenation sum = {0};
    int place = 1;
    size_t start = 0;
    for (size_t i = 0; i < recipe.length && !t->failed; i++) {
        if (recipe.bytes[i] != RECIPE_ARGUMENT && recipe.bytes[i] != RECIPE_CONSTANT)
            continue;
        if (i > start)
            add_string(t, &sum, text_slice(recipe, start, i));
        start = i + 1;
        if (recipe.bytes[i] == RECIPE_ARGUMENT) {
            add_term(t, &sum, argument++, descriptor_take_type(&types));
        } else {
            Value constant = pool_literal(t, constant_at(site, place++));
            add_term(t, &sum, &constant, constant.type);
        }
    }
    if (start < recipe.length)
        add_string(t, &sum, text_slice(recipe, start, recipe.length));
    return finish_concatenation(t, &sum);
}

static bool is_concatenation(Lifter *t, const CallSite *site, Text *recipe)
{
    if (!text_equal(site->bootstrap.owner, TEXT("java/lang/invoke/StringConcatFactory")))
        return false;
    if (text_equal(site->bootstrap.name, TEXT("makeConcat"))) {
        buffer_add_repeated(&t->spelling, RECIPE_ARGUMENT, site->argument_count);
        *recipe = take_spelling(t);
        return true;
    }
    *recipe = pool_raw_text(&t->class_file->pool, constant_at(site, 0));
    return recipe_fits(t, site, *recipe);
}

static bool takes_receiver(const MethodHandle *body)
{
    return body->kind != HANDLE_INVOKE_STATIC && body->kind != HANDLE_NEW;
}

// `Foo::bar` or `Foo::new`; with a receiver, `object::bar`.
static Value method_named_by(Lifter *t, ExpressionKind kind, const MethodHandle *body,
                             const Value *receiver)
{
    Value holder = receiver ? *receiver : class_value(t, body->member.owner);
    Text name = body->kind == HANDLE_NEW ? TEXT("new") : member_name(t, &body->member);
    return method_of(t, kind, &holder, name, &body->member);
}

static Value call_of_body(Lifter *t, const MethodHandle *body, const Value *arguments, int count)
{
    if (body->kind == HANDLE_NEW)
        return construction_of(t, class_name(t, body->member.owner), &body->member, arguments,
                               count);
    int receivers = takes_receiver(body) ? 1 : 0;
    Value callee = method_named_by(t, EXPRESSION_METHOD, body, receivers > 0 ? arguments : NULL);
    return call_of(t, callee, arguments + receivers, count - receivers,
                   descriptor_return_type(body->member.descriptor));
}

// `(p0) -> Foo.lambda$main$0(x, p0)`. What it captures is computed now, not when it is called, so
// no computation may stand behind the arrow.
static Value capturing_lambda(Lifter *t, const CallSite *site, const MethodHandle *body)
{
    int captured = site->argument_count;
    Text signature = pool_text(&t->class_file->pool, constant_at(site, LAMBDA_INTERFACE_TYPE));
    int own = parameter_count(t, signature);
    if (!spend(t, sizeof(Value) * (size_t)own))
        own = 0;
    Value *arguments = ARENA_NEW(t->arena, Value, captured + own);
    for (int i = 0; i < captured; i++) {
        if (peek(t, captured - i)->form == FORM_EXPRESSION)
            spill(t, t->stack.count - captured + i);
        arguments[i] = *peek(t, captured - i);
    }
    for (int i = 0; i < own; i++)
        arguments[captured + i] =
            value_atom(t->arena, EXPRESSION_NAME, numbered_name(t, "p", i), DESCRIPTOR_OBJECT);
    Value call = call_of_body(t, body, arguments, captured + own);
    Value value = value_node(t->arena, EXPRESSION_LAMBDA, TEXT(""), DESCRIPTOR_OBJECT, own + 1);
    value_add(&value, arguments + captured, own);
    value_add(&value, &call, 1);
    return value;
}

static Value lambda(Lifter *t, const CallSite *site)
{
    MethodHandle body = pool_method_handle(&t->class_file->pool, constant_at(site, LAMBDA_BODY));
    const Value *captured = call_arguments(t, site->call.descriptor, site->argument_count, false);
    if (site->argument_count == 0)
        return method_named_by(t, EXPRESSION_REFERENCE, &body, NULL);
    if (site->argument_count == 1 && takes_receiver(&body))
        return method_named_by(t, EXPRESSION_REFERENCE, &body, captured);
    return capturing_lambda(t, site, &body);
}

static bool is_lambda(const Lifter *t, const CallSite *site)
{
    const Pool *pool = &t->class_file->pool;
    return text_equal(site->bootstrap.owner, TEXT("java/lang/invoke/LambdaMetafactory")) &&
           pool_tag(pool, constant_at(site, LAMBDA_INTERFACE_TYPE)) == CONSTANT_METHOD_TYPE &&
           pool_method_handle(pool, constant_at(site, LAMBDA_BODY)).kind >= HANDLE_INVOKE_VIRTUAL;
}

bool is_pattern_switch(const Lifter *t, const Instruction *call)
{
    if (call->opcode != OP_INVOKEDYNAMIC)
        return false;
    int bootstrap = dynamic_argument(t->class_file, call->operand, -1);
    return text_equal(pool_method_handle(&t->class_file->pool, bootstrap).member.owner,
                      TEXT("java/lang/runtime/SwitchBootstraps"));
}

static bool is_character_label(const Pool *pool, const Instruction *call, int label)
{
    Text type = pool_member(pool, call->operand).descriptor;
    return (text_starts_with(type, TEXT("(Ljava/lang/Character;")) ||
            text_starts_with(type, TEXT("(C"))) &&
           pool_tag(pool, label) == CONSTANT_INTEGER &&
           (uint64_t)pool_integer(pool, label) <= UINT16_MAX;
}

// An enumSwitch gives its constants as strings, and a typeSwitch its characters as numbers.
void spell_pattern(Lifter *t, const Instruction *call, int32_t number)
{
    const Pool *pool = &t->class_file->pool;
    int label = number >= 0 ? dynamic_argument(t->class_file, call->operand, number) : 0;
    Member bootstrap =
        pool_method_handle(pool, dynamic_argument(t->class_file, call->operand, -1)).member;
    if (number == -1)
        buffer_add(&t->spelling, "null");
    else if (pool_tag(pool, label) == CONSTANT_CLASS)
        spell_class(&t->spelling, pool_text(pool, label), &t->naming);
    else if (pool_tag(pool, label) == CONSTANT_STRING &&
             text_equal(bootstrap.name, TEXT("enumSwitch")))
        buffer_add_text(&t->spelling, constant_name(t, pool_text(pool, label)));
    else if (is_character_label(pool, call, label))
        buffer_add_text(&t->spelling, character_literal(t, (int32_t)pool_integer(pool, label)));
    else if (label != 0)
        spell_constant(&t->spelling, label, &t->naming);
    // A primitive type comes as a dynamic constant.
    if (pool_tag(pool, label) == CONSTANT_DYNAMIC &&
        text_ends_with(buffer_text(&t->spelling), TEXT(".class")))
        t->spelling.length -= strlen(".class");
}

// `typeSwitch(x, n)` returns the number of the first label from n on that x matches. The labels
// stand on the edges of the switch that follows, or else here: `typeSwitch(x, n, 0: A, 1: B)`.
static Value pattern_switch(Lifter *t, const CallSite *site)
{
    const Instruction *next = next_instruction(t);
    int labels = next && instruction_action(next) == ACTION_SWITCH ? 0 : site->constant_count;
    const Value *arguments = call_arguments(t, site->call.descriptor, site->argument_count, false);
    Value *all = ARENA_NEW(t->arena, Value, site->argument_count + labels);
    int count = 0;
    for (; count < site->argument_count; count++)
        all[count] = arguments[count];
    spend(t, sizeof(Value) * (size_t)labels);
    for (int i = 0; i < labels && !t->failed; i++) {
        buffer_format(&t->spelling, "%d: ", i);
        spell_pattern(t, t->instruction, i);
        all[count++] = value_atom(t->arena, EXPRESSION_LITERAL, take_spelling(t), TEXT(""));
    }
    Value callee = method_of(t, EXPRESSION_METHOD, NULL, member_name(t, &site->call), NULL);
    return call_of(t, callee, all, count, TEXT(""));
}

// `dynamic[ObjectMethods.bootstrap, Point.class, "x", Point::x].hashCode(this)`
static Value other_call(Lifter *t, const CallSite *site)
{
    const Value *arguments = call_arguments(t, site->call.descriptor, site->argument_count, false);
    int most = MOST_CONSTANTS_SHOWN;
    Value bootstrap =
        value_node(t->arena, EXPRESSION_BOOTSTRAP, TEXT(""), DESCRIPTOR_OBJECT, most + 2);
    Value method = method_named_by(t, EXPRESSION_METHOD,
                                   &(MethodHandle){HANDLE_INVOKE_STATIC, site->bootstrap}, NULL);
    value_add(&bootstrap, &method, 1);
    for (int i = 0; i < site->constant_count && i <= most; i++) {
        Value constant = i < most ? pool_literal(t, constant_at(site, i))
                                  : value_atom(t->arena, EXPRESSION_LITERAL, TEXT("…"), TEXT(""));
        value_add(&bootstrap, &constant, 1);
    }
    Value callee = method_of(t, EXPRESSION_METHOD, &bootstrap, member_name(t, &site->call), NULL);
    return call_of(t, callee, arguments, site->argument_count, TEXT(""));
}

void lift_dynamic_call(Lifter *t)
{
    CallSite site = read_call_site(t);
    Text recipe;
    Value value;
    if (is_concatenation(t, &site, &recipe))
        value = concatenation(t, &site, recipe);
    else if (is_lambda(t, &site))
        value = lambda(t, &site);
    else if (is_pattern_switch(t, t->instruction))
        value = pattern_switch(t, &site);
    else
        value = other_call(t, &site);
    value.form = FORM_EXPRESSION;
    value.type = descriptor_return_type(site.call.descriptor);
    value.tree->type = type_in_ir(value.type);
    finish_call(t, site.argument_count, value);
}
