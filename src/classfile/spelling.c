#include "classfile/spelling.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/escape.h"
#include "base/unicode.h"
#include "classfile/descriptor.h"

#define ELLIPSIS "\xe2\x80\xa6"

void spell_qualified_class(Buffer *out, Text internal_name)
{
    size_t start = out->length;
    buffer_add_text(out, internal_name);
    for (size_t i = start; i < out->length; i++)
        if (out->bytes[i] == '/')
            out->bytes[i] = '.';
}

static void spell_any_type(Buffer *out, Text descriptor, bool qualified, size_t longest)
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
        buffer_add_cut(out, text_after_last(element, '/'), longest);
    for (size_t i = 0; i < dimensions && i <= longest; i++)
        buffer_add(out, i < longest ? "[]" : ELLIPSIS);
}

void spell_type(Buffer *out, Text descriptor, size_t longest)
{
    spell_any_type(out, descriptor, false, longest);
}

void spell_qualified_type(Buffer *out, Text descriptor)
{
    spell_any_type(out, descriptor, true, UNCUT);
}

void spell_class(Buffer *out, Text internal_name, size_t longest)
{
    if (text_starts_with(internal_name, TEXT("[")))
        spell_type(out, internal_name, longest);
    else
        buffer_add_cut(out, text_after_last(internal_name, '/'), longest);
}

void spell_parameters(Buffer *out, Text descriptor, const char *separator, size_t longest)
{
    buffer_add_char(out, '(');
    Text rest = descriptor_parameters(descriptor);
    Text type;
    for (size_t i = 0; i <= longest && (type = descriptor_take_type(&rest)).length > 0; i++) {
        if (i > 0)
            buffer_add(out, separator);
        if (i < longest)
            spell_type(out, type, longest);
        else
            buffer_add(out, ELLIPSIS);
    }
    buffer_add_char(out, ')');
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

void spell_string(Buffer *out, Text raw, size_t longest)
{
    buffer_add_char(out, '"');
    for (size_t i = 0; i < longest && raw.length > 0; i++)
        spell_character_in_string(out, modified_utf8_take(&raw));
    buffer_add(out, raw.length > 0 ? ELLIPSIS "\"" : "\"");
}

// Leaves in `digits` the fewest that read back as the same number, and returns how many.
static int shortest_digits(double value, bool single, char *digits, size_t size)
{
    for (int count = 1;; count++) {
        snprintf(digits, size, "%.*e", count - 1, value);
        if (single ? strtof(digits, NULL) == (float)value : strtod(digits, NULL) == value)
            return count;
    }
}

// As Double.toString: plain from 0.001 up to ten million, else with an exponent.
static void spell_finite(Buffer *out, double value, bool single)
{
    char digits[32];
    int count = shortest_digits(value, single, digits, sizeof digits);
    char *exponent_mark = strchr(digits, 'e');
    int exponent = (int)strtol(exponent_mark + 1, NULL, 10);
    if (exponent >= -3 && exponent < 7) {
        int decimals = count - 1 - exponent;
        buffer_format(out, "%.*f", decimals > 1 ? decimals : 1, strtod(digits, NULL));
    } else {
        *exponent_mark = '\0';
        buffer_format(out, "%s%sE%d", digits, count == 1 ? ".0" : "", exponent);
    }
    buffer_add(out, single ? "f" : "");
}

static void spell_real(Buffer *out, double value, bool single)
{
    if (isfinite(value)) {
        spell_finite(out, value, single);
        return;
    }
    buffer_add(out, single ? "Float." : "Double.");
    buffer_add(out, isnan(value) ? "NaN" : value > 0 ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY");
}

static void spell_handle(Buffer *out, MethodHandle handle, size_t longest)
{
    spell_class(out, handle.member.owner, longest);
    buffer_add(out, "::");
    buffer_add_cut(out, handle.kind == HANDLE_NEW ? TEXT("new") : handle.member.name, longest);
}

void spell_constant(Buffer *out, const Pool *pool, int index, size_t longest)
{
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
        spell_string(out, pool_raw_text(pool, index), longest);
        break;
    case CONSTANT_CLASS:
        spell_class(out, pool_text(pool, index), longest);
        buffer_add(out, ".class");
        break;
    case CONSTANT_METHOD_TYPE:
        spell_parameters(out, pool_text(pool, index), ", ", longest);
        spell_type(out, descriptor_return_type(pool_text(pool, index)), longest);
        break;
    case CONSTANT_METHOD_HANDLE:
        spell_handle(out, pool_method_handle(pool, index), longest);
        break;
    case CONSTANT_DYNAMIC:
        buffer_add(out, "dynamic(");
        buffer_add_cut(out, pool_member(pool, index).name, longest);
        buffer_add_char(out, ')');
        break;
    default:
        buffer_format(out, "#%d", index);
    }
}

static void spell_named_parameters(Buffer *out, const DebugInfo *debug, size_t longest)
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
        spell_type(out, text_slice(type, is_variadic ? 1 : 0, type.length), longest);
        buffer_add(out, is_variadic ? "..." : "");
        const LocalVariable *variable = debug_variable(debug, slot, 0);
        if (variable) {
            buffer_add_char(out, ' ');
            buffer_add_cut(out, variable->name, longest);
        }
    }
    buffer_add_char(out, ')');
}

void spell_signature(Buffer *out, const DebugInfo *debug, size_t longest)
{
    const Method *method = debug->code->method;
    if (!text_equal(method->name, TEXT("<init>")) && !text_equal(method->name, TEXT("<clinit>"))) {
        spell_type(out, descriptor_return_type(method->descriptor), longest);
        buffer_add_char(out, ' ');
    }
    spell_class(out, debug->code->class_file->name, longest);
    buffer_add_char(out, '.');
    buffer_add_cut(out, method->name, longest);
    spell_named_parameters(out, debug, longest);
}
