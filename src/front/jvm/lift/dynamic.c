// invokedynamic: what a call site does is up to its bootstrap method. Two are well known, those
// for string concatenation and for lambdas.
#include "classfile/descriptor.h"
#include "classfile/spelling.h"
#include "front/jvm/lift/translator.h"

// In a recipe of StringConcatFactory, these stand for the next argument and the next constant.
enum { RECIPE_ARGUMENT = 1, RECIPE_CONSTANT = 2 };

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

static CallSite read_call_site(Translator *t)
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
    Value value;
    int term_count;
    bool starts_with_string;
} Concatenation;

static void add_term(Translator *t, Concatenation *sum, const Value *term, Text type)
{
    if (sum->term_count <= 1 && text_equal(type, TYPE_STRING))
        sum->starts_with_string = true;
    if (sum->term_count++ > 0)
        value_add(t->arena, &sum->value, " + ");
    value_add_operand(t->arena, &sum->value, term, PRECEDENCE_PRODUCT);
    spend(t, 3 * sizeof(Piece));
}

static void add_string(Translator *t, Concatenation *sum, Text raw)
{
    spell_string(&t->spelling, raw, t->longest);
    Value term = value_atom(t->arena, take_spelling(t), TYPE_STRING);
    add_term(t, sum, &term, TYPE_STRING);
}

// Unless one of the first two terms is a string, the first + would add numbers.
static Value finish_concatenation(Translator *t, Concatenation *sum)
{
    if (sum->term_count == 0)
        return value_atom(t->arena, TEXT("\"\""), TYPE_STRING);
    sum->value.precedence = PRECEDENCE_SUM;
    if (sum->starts_with_string && sum->term_count > 1)
        return sum->value;
    Value value = {.precedence = PRECEDENCE_SUM};
    value_add(t->arena, &value, "\"\" + ");
    value_add_operand(t->arena, &value, &sum->value, PRECEDENCE_SUM);
    return value;
}

static bool recipe_fits(Translator *t, const CallSite *site, Text recipe)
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

static Value concatenation(Translator *t, const CallSite *site, Text recipe)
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

static bool is_concatenation(Translator *t, const CallSite *site, Text *recipe)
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

// `Foo::bar`, `Foo::new` or `object::bar`.
static Value method_reference(Translator *t, const MethodHandle *body, const Value *receiver)
{
    Value value = {.precedence = PRECEDENCE_ANY};
    if (receiver)
        value_add_operand(t->arena, &value, receiver, PRECEDENCE_PRIMARY);
    else
        value_add_text(t->arena, &value, class_name(t, body->member.owner));
    value_add(t->arena, &value, "::");
    value_add_text(t->arena, &value,
                   body->kind == HANDLE_NEW ? TEXT("new") : member_name(t, body->member.name));
    return value;
}

static void add_body(Translator *t, Value *value, const MethodHandle *body, const Value *arguments,
                     int count)
{
    int receivers = takes_receiver(body) ? 1 : 0;
    if (body->kind == HANDLE_NEW)
        value_add(t->arena, value, "new ");
    if (receivers > 0)
        value_add_operand(t->arena, value, arguments, PRECEDENCE_PRIMARY);
    else
        value_add_text(t->arena, value, class_name(t, body->member.owner));
    if (body->kind != HANDLE_NEW) {
        value_add(t->arena, value, ".");
        value_add_text(t->arena, value, member_name(t, body->member.name));
    }
    add_arguments(t, value, arguments + receivers, count - receivers);
}

// `(p0) -> Foo.lambda$main$0(x, p0)`. What it captures is computed now, not when it is called, so
// no computation may stand behind the arrow.
static Value capturing_lambda(Translator *t, const CallSite *site, const MethodHandle *body)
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
        arguments[captured + i] = value_atom(t->arena, numbered_name(t, "p", i), TYPE_REFERENCE);
    Value value = {.precedence = PRECEDENCE_ANY};
    add_arguments(t, &value, arguments + captured, own);
    value_add(t->arena, &value, " -> ");
    add_body(t, &value, body, arguments, captured + own);
    return value;
}

static Value lambda(Translator *t, const CallSite *site)
{
    MethodHandle body = pool_method_handle(&t->class_file->pool, constant_at(site, LAMBDA_BODY));
    const Value *captured = call_arguments(t, site->call.descriptor, site->argument_count, false);
    if (site->argument_count == 0)
        return method_reference(t, &body, NULL);
    if (site->argument_count == 1 && takes_receiver(&body))
        return method_reference(t, &body, captured);
    return capturing_lambda(t, site, &body);
}

static bool is_lambda(const Translator *t, const CallSite *site)
{
    const Pool *pool = &t->class_file->pool;
    return text_equal(site->bootstrap.owner, TEXT("java/lang/invoke/LambdaMetafactory")) &&
           pool_tag(pool, constant_at(site, LAMBDA_INTERFACE_TYPE)) == CONSTANT_METHOD_TYPE &&
           pool_method_handle(pool, constant_at(site, LAMBDA_BODY)).kind >= HANDLE_INVOKE_VIRTUAL;
}

// `dynamic[SwitchBootstraps.typeSwitch, String.class].typeSwitch(x, 0)`
static Value other_call(Translator *t, const CallSite *site)
{
    const Value *arguments = call_arguments(t, site->call.descriptor, site->argument_count, false);
    Value value = {.precedence = PRECEDENCE_PRIMARY};
    value_add(t->arena, &value, "dynamic[");
    value_add_text(t->arena, &value, class_name(t, site->bootstrap.owner));
    value_add(t->arena, &value, ".");
    value_add_text(t->arena, &value, member_name(t, site->bootstrap.name));
    for (int i = 0; i < site->constant_count && i < MOST_CONSTANTS_SHOWN; i++) {
        Value constant = pool_literal(t, constant_at(site, i));
        value_add(t->arena, &value, ", ");
        value_add_operand(t->arena, &value, &constant, PRECEDENCE_ANY);
    }
    value_add(t->arena, &value, site->constant_count > MOST_CONSTANTS_SHOWN ? ", …]." : "].");
    value_add_text(t->arena, &value, member_name(t, site->call.name));
    add_arguments(t, &value, arguments, site->argument_count);
    return value;
}

void translate_dynamic_call(Translator *t)
{
    CallSite site = read_call_site(t);
    Text recipe;
    Value value;
    if (is_concatenation(t, &site, &recipe))
        value = concatenation(t, &site, recipe);
    else if (is_lambda(t, &site))
        value = lambda(t, &site);
    else
        value = other_call(t, &site);
    value.form = FORM_EXPRESSION;
    finish_call(t, site.argument_count, value, site.call.descriptor);
}
