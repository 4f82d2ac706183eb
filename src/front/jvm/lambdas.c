// A lambda's body is a method that the compiler adds to the class, and hands to an invokedynamic.
#include "front/jvm/method.h"

enum { SYNTHETIC_METHOD = 0x1000 };

// A method reference is handed over likewise, but leads to a method that someone wrote. Kotlin's
// lambdas are not always marked as the compiler's own, and are called f$lambda$0.
static bool is_lambda_body(const Method *method, Member handed)
{
    if (!text_equal(method->name, handed.name) ||
        !text_equal(method->descriptor, handed.descriptor))
        return false;
    for (Text rest = method->name; rest.length > 0;) {
        text_take_until(&rest, '$');
        if (text_starts_with(rest, TEXT("lambda")))
            return true;
    }
    return method->access & SYNTHETIC_METHOD;
}

static void add_bodies(Arena *arena, const ClassFile *class_file, Bytes arguments,
                       IntList *routines)
{
    // LambdaMetafactory's second constant.
    Reader reader = reader_at(arguments, 2);
    Member handed = pool_method_handle(&class_file->pool, read_u2(&reader)).member;
    if (!text_equal(handed.owner, class_file->name))
        return;
    for (int i = 0; i < class_file->method_count; i++)
        if (is_lambda_body(&class_file->methods[i], handed))
            LIST_ADD(arena, *routines, i);
}

void jvm_add_lambdas(Arena *arena, const Module *module, int routine, IntList *routines)
{
    const ClassFile *class_file = module->contents;
    Code code;
    Error reported_later;
    if (!code_decode(arena, class_file, &class_file->methods[routine], &code, &reported_later))
        return;
    for (int i = 0; i < code.instruction_count; i++) {
        if (code.instructions[i].opcode != OP_INVOKEDYNAMIC)
            continue;
        int bootstrap = pool_member(&class_file->pool, code.instructions[i].operand).bootstrap;
        if (bootstrap >= 0 && bootstrap < class_file->bootstrap_count)
            add_bodies(arena, class_file, class_file->bootstraps[bootstrap].arguments, routines);
    }
}
