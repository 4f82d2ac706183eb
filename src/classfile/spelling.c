#include "classfile/spelling.h"

#include <math.h>

#include "base/escape.h"
#include "base/real.h"
#include "base/unicode.h"
#include "classfile/descriptor.h"

enum { LONGEST_PACKAGE = 200, MOST_ARGUMENTS_SHOWN = 4 };

#define ELLIPSIS "\xe2\x80\xa6"

void spell_qualified_class(Buffer *out, Text internal_name)
{
    size_t start = out->length;
    buffer_add_text(out, internal_name);
    for (size_t i = start; i < out->length; i++)
        if (out->bytes[i] == '/')
            out->bytes[i] = '.';
}

// A compiler joins a nested class to its host with one dollar sign, and no name starts with a
// digit.
static void spell_class_name(Buffer *out, Text internal_name, const Naming *naming)
{
    Text name = text_after_last(internal_name, '/');
    if (naming_class_clashes(naming, internal_name))
        spell_qualified_class(
            out, utf8_prefix(text_slice(internal_name, 0, internal_name.length - name.length),
                             LONGEST_PACKAGE));
    size_t start = out->length;
    buffer_add_cut(out, name, naming->longest);
    for (size_t i = start + 1; i + 1 < out->length && naming->dots_nests; i++) {
        if (out->bytes[i] != '$')
            continue;
        if (out->bytes[i + 1] < 'A' || out->bytes[i + 1] > 'Z')
            break;
        out->bytes[i] = '.';
    }
}

static void spell_any_type(Buffer *out, Text descriptor, bool qualified, const Naming *naming)
{
    size_t dimensions = 0;
    while (dimensions < descriptor.length && descriptor.bytes[dimensions] == '[')
        dimensions++;
    Text element = text_slice(descriptor, dimensions, descriptor.length);
    const char *primitive =
        element.length == 1 ? descriptor_primitive_name(element.bytes[0]) : NULL;
    if (element.length > 2 && element.bytes[0] == 'L')
        element = text_slice(element, 1, element.length - 1);

    if (primitive)
        buffer_add(out, primitive);
    else if (qualified)
        spell_qualified_class(out, element);
    else
        spell_class_name(out, element, naming);
    for (size_t i = 0; i < dimensions && i <= naming->longest; i++)
        buffer_add(out, i < naming->longest ? "[]" : ELLIPSIS);
}

void spell_type(Buffer *out, Text descriptor, const Naming *naming)
{
    spell_any_type(out, descriptor, false, naming);
}

void spell_qualified_type(Buffer *out, Text descriptor)
{
    spell_any_type(out, descriptor, true, &(Naming){.longest = UNCUT});
}

void spell_class(Buffer *out, Text internal_name, const Naming *naming)
{
    if (text_starts_with(internal_name, TEXT("[")))
        spell_type(out, internal_name, naming);
    else
        spell_class_name(out, internal_name, naming);
}

void spell_parameters(Buffer *out, Text descriptor, const char *separator, const Naming *naming)
{
    buffer_add_char(out, '(');
    Text rest = descriptor_parameters(descriptor);
    Text type;
    for (size_t i = 0; i <= naming->longest && (type = descriptor_take_type(&rest)).length > 0;
         i++) {
        if (i > 0)
            buffer_add(out, separator);
        if (i < naming->longest)
            spell_type(out, type, naming);
        else
            buffer_add(out, ELLIPSIS);
    }
    buffer_add_char(out, ')');
}

void spell_telling_type(Buffer *out, Member member, const Naming *naming)
{
    if (!naming_type_clashes(naming, member))
        return;
    bool is_method = text_starts_with(member.descriptor, TEXT("("));
    buffer_add(out, "/*");
    spell_type(out, is_method ? descriptor_return_type(member.descriptor) : member.descriptor,
               naming);
    buffer_add(out, "*/");
}

static void spell_character_in_string(Buffer *out, int32_t character)
{
    if (character == '"' || character == '\\')
        buffer_add_char(out, '\\');
    if (character < ' ' || character == 0x7f) {
        char control = (char)character;
        buffer_add_visible(out, (Text){&control, 1});
    } else {
        buffer_add_character(out, character);
    }
}

void spell_string(Buffer *out, Text raw, const Naming *naming)
{
    int number = naming_string_number(naming, raw);
    buffer_add_char(out, '"');
    for (size_t i = 0; i < naming->longest_string && raw.length > 0; i++)
        spell_character_in_string(out, modified_utf8_take(&raw));
    buffer_add(out, raw.length > 0 ? ELLIPSIS "\"" : "\"");
    if (number > 0)
        buffer_format(out, "/*%d*/", number);
}

static void spell_real(Buffer *out, double value, bool single)
{
    if (isfinite(value)) {
        buffer_add_real(out, value, single);
        buffer_add(out, single ? "f" : "");
        return;
    }
    buffer_add(out, single ? "Float." : "Double.");
    buffer_add(out, isnan(value) ? "NaN" : value > 0 ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY");
}

static void spell_handle(Buffer *out, MethodHandle handle, const Naming *naming)
{
    spell_class(out, handle.member.owner, naming);
    buffer_add(out, "::");
    buffer_add_cut(out, handle.kind == HANDLE_NEW ? TEXT("new") : handle.member.name,
                   naming->longest);
    spell_telling_type(out, handle.member, naming);
}

// Whether it is what the static method `of` in this class returns.
static bool is_made_by(const ClassFile *class_file, int constant, Text owner)
{
    const Pool *pool = &class_file->pool;
    Member maker = pool_method_handle(pool, dynamic_argument(class_file, constant, 0)).member;
    return pool_tag(pool, constant) == CONSTANT_DYNAMIC && text_equal(maker.owner, owner) &&
           text_equal(maker.name, TEXT("of"));
}

// `Suit.HEARTS`, which a pattern switch gives as EnumDesc.of(ClassDesc.of("Suit"), "HEARTS").
static bool spell_enum_label(Buffer *out, int index, const Naming *naming)
{
    const ClassFile *class_file = naming->class_file;
    int type = dynamic_argument(class_file, index, 1);
    if (!is_made_by(class_file, index, TEXT("java/lang/Enum$EnumDesc")) ||
        !is_made_by(class_file, type, TEXT("java/lang/constant/ClassDesc")))
        return false;
    Text name = pool_text(&class_file->pool, dynamic_argument(class_file, type, 1));
    spell_class_name(out, text_after_last(name, '.'), naming);
    buffer_add_char(out, '.');
    buffer_add_cut(out, pool_text(&class_file->pool, dynamic_argument(class_file, index, 2)),
                   naming->longest);
    return true;
}

// `int.class`, `Suit.HEARTS`, or else `dynamic(name, argument, ...)`.
static void spell_dynamic(Buffer *out, int index, const Naming *naming)
{
    const Pool *pool = &naming->class_file->pool;
    Member constant = pool_member(pool, index);
    Member maker = pool_method_handle(pool, dynamic_argument(naming->class_file, index, -1)).member;
    Text way = text_equal(maker.owner, TEXT("java/lang/invoke/ConstantBootstraps")) ? maker.name
                                                                                    : TEXT("");
    if (text_equal(way, TEXT("invoke")) && spell_enum_label(out, index, naming))
        return;
    if (text_equal(way, TEXT("primitiveClass"))) {
        spell_type(out, constant.name, naming);
        buffer_add(out, ".class");
        return;
    }
    if (text_equal(way, TEXT("nullConstant"))) {
        buffer_add(out, "null");
        return;
    }
    // A field is in the class that an argument names, or else in that of its own type.
    int owner = dynamic_argument(naming->class_file, index, 0);
    if (text_equal(way, TEXT("enumConstant")) ||
        (text_equal(way, TEXT("getStaticFinal")) && (owner || constant.descriptor.length > 1))) {
        if (owner)
            spell_class(out, pool_text(pool, owner), naming);
        else
            spell_type(out, constant.descriptor, naming);
        buffer_add_char(out, '.');
        buffer_add_cut(out, constant.name, naming->longest);
        return;
    }
    buffer_add(out, "dynamic(");
    buffer_add_cut(out, constant.name, naming->longest);
    for (int i = 0, argument;
         i < MOST_ARGUMENTS_SHOWN && (argument = dynamic_argument(naming->class_file, index, i));
         i++) {
        buffer_add(out, ", ");
        if (pool_tag(pool, argument) == CONSTANT_DYNAMIC)
            buffer_format(out, "#%d", argument);
        else
            spell_constant(out, argument, naming);
    }
    buffer_add_char(out, ')');
    if (naming_type_clashes(naming, constant))
        buffer_format(out, "/*#%d*/", index);
}

void spell_constant(Buffer *out, int index, const Naming *naming)
{
    const Pool *pool = &naming->class_file->pool;
    ConstantTag tag = pool_tag(pool, index);
    switch (tag) {
    case CONSTANT_INTEGER:
    case CONSTANT_LONG:
        buffer_add_int(out, pool_integer(pool, index));
        buffer_add(out, tag == CONSTANT_LONG ? "L" : "");
        break;
    case CONSTANT_FLOAT:
    case CONSTANT_DOUBLE:
        spell_real(out, pool_real(pool, index), tag == CONSTANT_FLOAT);
        break;
    case CONSTANT_STRING:
        spell_string(out, pool_raw_text(pool, index), naming);
        break;
    case CONSTANT_CLASS:
        spell_class(out, pool_text(pool, index), naming);
        buffer_add(out, ".class");
        break;
    case CONSTANT_METHOD_TYPE:
        spell_parameters(out, pool_text(pool, index), ", ", naming);
        spell_type(out, descriptor_return_type(pool_text(pool, index)), naming);
        break;
    case CONSTANT_METHOD_HANDLE:
        spell_handle(out, pool_method_handle(pool, index), naming);
        break;
    case CONSTANT_DYNAMIC:
        spell_dynamic(out, index, naming);
        break;
    default:
        buffer_format(out, "#%d", index);
    }
}

static void spell_named_parameters(Buffer *out, const DebugInfo *debug, const Naming *naming)
{
    const Method *method = debug->code->method;
    int first_slot = method->access & ACC_STATIC ? 0 : 1;
    Text rest = descriptor_parameters(method->descriptor);
    Text type;
    buffer_add_char(out, '(');
    for (int slot = first_slot; (type = descriptor_take_type(&rest)).length > 0;
         slot += descriptor_slots(type)) {
        bool is_variadic = method->access & ACC_VARARGS && type.bytes[0] == '[' &&
                           text_starts_with(rest, TEXT(")"));
        buffer_add(out, slot > first_slot ? ", " : "");
        spell_type(out, text_slice(type, is_variadic ? 1 : 0, type.length), naming);
        buffer_add(out, is_variadic ? "..." : "");
        const LocalVariable *variable = debug_variable(debug, slot, 0);
        if (variable) {
            buffer_add_char(out, ' ');
            buffer_add_cut(out, variable->name, naming->longest);
        }
    }
    buffer_add_char(out, ')');
}

void spell_signature(Buffer *out, const DebugInfo *debug, const Naming *naming)
{
    const Method *method = debug->code->method;
    if (!text_equal(method->name, TEXT("<init>")) && !text_equal(method->name, TEXT("<clinit>"))) {
        spell_type(out, descriptor_return_type(method->descriptor), naming);
        buffer_add_char(out, ' ');
    }
    spell_class(out, debug->code->class_file->name, naming);
    buffer_add_char(out, '.');
    buffer_add_cut(out, method->name, naming->longest);
    spell_named_parameters(out, debug, naming);
}
