// The methods that no programmer wrote, or that no test is expected to call. JaCoCo's report leaves
// them out, branches and all.
#include "classfile/attributes.h"
#include "front/jvm/coverage/flow.h"

enum { ACC_PRIVATE = 0x0002, ACC_SYNTHETIC = 0x1000, MOST_ANNOTATION_DEPTH = 32 };

static void skip_element_value(Reader *reader, int depth);

// JVMS 4.7.16: the pairs of an annotation, or without names the elements of an array.
static void skip_element_values(Reader *reader, bool have_names, int depth)
{
    for (int left = read_u2(reader); left > 0 && !reader->overrun; left--) {
        read_bytes(reader, have_names ? 2 : 0);
        skip_element_value(reader, depth + 1);
    }
}

static void skip_element_value(Reader *reader, int depth)
{
    int tag = read_u1(reader);
    read_bytes(reader, tag == 'e' ? 4 : tag == '[' ? 0 : 2);
    reader->overrun |= depth > MOST_ANNOTATION_DEPTH;
    if (tag == '@' || tag == '[')
        skip_element_values(reader, tag == '@', depth);
}

// Lombok and other generators mark their code with an annotation that has Generated in its name.
static bool has_generated_annotation(const Pool *pool, Bytes annotations)
{
    Reader reader = reader_at(annotations, 0);
    for (int left = read_u2(&reader); left > 0 && !reader.overrun; left--) {
        Text name = text_after_last(text_after_last(pool_text(pool, read_u2(&reader)), '/'), '$');
        for (; name.length > 0; name = text_slice(name, 1, name.length))
            if (text_starts_with(name, TEXT("Generated")))
                return true;
        skip_element_values(&reader, true, 0);
    }
    return false;
}

// Of a class or a method.
static bool is_marked(const Pool *pool, int access, Bytes attributes, bool despite_synthetic)
{
    bool is_synthetic = access & ACC_SYNTHETIC;
    Reader reader = reader_at(attributes, 0);
    for (Attributes walk = attributes_begin(pool, &reader); attributes_next(&walk);) {
        is_synthetic |= attribute_is(&walk, TEXT("Synthetic"));
        if ((attribute_is(&walk, TEXT("RuntimeVisibleAnnotations")) ||
             attribute_is(&walk, TEXT("RuntimeInvisibleAnnotations"))) &&
            has_generated_annotation(pool, walk.body))
            return true;
    }
    return is_synthetic && !despite_synthetic;
}

static bool is_implicit_in_enum(const Code *code)
{
    const Method *method = code->method;
    return (text_equal(method->name, TEXT("values")) &&
            text_starts_with(method->descriptor, TEXT("()"))) ||
           code_matches(code, 0, "ldc aload_0 .valueOf checkcast areturn") ||
           (text_equal(method->descriptor, TEXT("(Ljava/lang/String;I)V")) &&
            code_matches(code, 0, "aload_0 aload_1 iload_2 .<init> return"));
}

// Its toString, hashCode and equals only hand over to a call site of the same name.
static bool is_implicit_in_record(const Code *code)
{
    if (code->instruction_count < 3 || code->instruction_count > 4)
        return false;
    const Instruction *call = &code->instructions[code->instruction_count - 2];
    return call->opcode == OP_INVOKEDYNAMIC &&
           text_equal(pool_member(&code->class_file->pool, call->operand).name, code->method->name);
}

bool method_is_generated(const Code *code)
{
    const ClassFile *class_file = code->class_file;
    const Method *method = code->method;
    // These are synthetic, yet hold what was written: in Java, in Scala and in Kotlin.
    bool is_written = text_starts_with(method->name, TEXT("lambda$")) ||
                      text_starts_with(method->name, TEXT("$anonfun$")) ||
                      text_ends_with(method->name, TEXT("$default"));
    // An empty private constructor is there so that nobody can call it.
    bool bars_instances = method->access & ACC_PRIVATE &&
                          text_equal(method->descriptor, TEXT("()V")) &&
                          code_matches(code, 0, "aload_0 .<init> return");
    return method->access & ACC_BRIDGE || bars_instances ||
           is_marked(&class_file->pool, class_file->access, class_file->attributes, false) ||
           is_marked(&class_file->pool, method->access, method->attributes, is_written) ||
           (text_equal(class_file->super_name, TEXT("java/lang/Enum")) &&
            is_implicit_in_enum(code)) ||
           (text_equal(class_file->super_name, TEXT("java/lang/Record")) &&
            is_implicit_in_record(code));
}
