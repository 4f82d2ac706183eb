#include "classfile/descriptor.h"

#include <string.h>

// Zero if the text starts with no type.
static size_t type_length(Text text)
{
    size_t at = 0;
    while (at < text.length && text.bytes[at] == '[')
        at++;
    if (at == text.length)
        return 0;
    switch (text.bytes[at]) {
    case 'L': {
        const char *end = memchr(text.bytes + at, ';', text.length - at);
        return end && end > text.bytes + at + 1 ? (size_t)(end - text.bytes) + 1 : 0;
    }
    case 'V':
        return at == 0 ? 1 : 0;
    default:
        return descriptor_primitive_name(text.bytes[at]) ? at + 1 : 0;
    }
}

const char *descriptor_primitive_name(char letter)
{
    static const char *const names[256] = {
        ['B'] = "byte", ['C'] = "char",  ['D'] = "double", ['F'] = "float",   ['I'] = "int",
        ['J'] = "long", ['S'] = "short", ['V'] = "void",   ['Z'] = "boolean",
    };
    return names[(uint8_t)letter];
}

Text descriptor_take_type(Text *rest)
{
    Text type = text_slice(*rest, 0, type_length(*rest));
    *rest = text_slice(*rest, type.length, rest->length);
    return type;
}

Text descriptor_parameters(Text descriptor)
{
    bool opens = descriptor.length > 0 && descriptor.bytes[0] == '(';
    return opens ? text_slice(descriptor, 1, descriptor.length) : TEXT("");
}

Text descriptor_return_type(Text descriptor)
{
    Text rest = descriptor_parameters(descriptor);
    for (Text type; (type = descriptor_take_type(&rest)).length > 0;)
        if (type.bytes[0] == 'V')
            return TEXT("");
    if (rest.length == 0 || rest.bytes[0] != ')')
        return TEXT("");
    rest = text_slice(rest, 1, rest.length);
    return type_length(rest) == rest.length ? rest : TEXT("");
}

int descriptor_slots(Text type)
{
    if (type.length == 0 || type.bytes[0] == 'V')
        return 0;
    return type.bytes[0] == 'J' || type.bytes[0] == 'D' ? 2 : 1;
}

int descriptor_parameter_slots(Text descriptor)
{
    int slots = 0;
    Text rest = descriptor_parameters(descriptor);
    for (Text type; (type = descriptor_take_type(&rest)).length > 0;)
        slots += descriptor_slots(type);
    return slots;
}
