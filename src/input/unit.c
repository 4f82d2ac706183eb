// From a unit of input to the module that it holds.
#include "front/languages.h"
#include "input/inputs.h"
#include "input/kinds.h"

// An archive's entry is taken for a class by its name alone.
static const char *why_no_class(Bytes contents)
{
    if (starts_like_class(contents))
        return NULL;
    if (text_starts_with(text_of_bytes(contents), TEXT("PK\3\4")))
        return "is a zip archive, not a class file";
    const char *why = near_miss(contents);
    return why ? why : "is not a class file: it does not start with CAFEBABE";
}

static Text stem_of(Text path)
{
    Text name = text_equal(path, TEXT("-")) ? TEXT("stdin") : text_after_last(path, '/');
    Text extension = text_after_last(name, '.');
    return extension.length + 1 < name.length
               ? text_slice(name, 0, name.length - extension.length - 1)
               : name;
}

const Module *unit_read(Arena *arena, Unpacker *unpacker, const Unit *unit,
                        const FrontOptions *options, bool *wrong_crc, Error *error)
{
    Bytes bytes;
    UnpackResult result = unpack(unpacker, &unit->contents, MOST_CLASS_BYTES, &bytes, error);
    *wrong_crc = result == UNPACK_WRONG_CRC;
    if (result == UNPACK_FAILED)
        return NULL;
    const char *why_not = unit->language == &jvm_language ? why_no_class(bytes) : NULL;
    if (why_not) {
        error_set(error, "%s", why_not);
        return NULL;
    }
    bytes = text_bytes(text_copy(arena, text_of_bytes(bytes)));
    Module *module = ARENA_NEW(arena, Module, 1);
    return module_read(arena, unit->language, bytes, text_copy(arena, stem_of(unit->source)),
                       options, module, error)
               ? module
               : NULL;
}
