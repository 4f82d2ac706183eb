#include "cli/pipeline/class_unit.h"

const ClassFile *class_of_unit(Arena *arena, Unpacker *unpacker, const Unit *unit, bool *wrong_crc,
                               Error *error)
{
    Bytes bytes;
    UnpackResult result = unpack(unpacker, &unit->contents, MOST_CLASS_BYTES, &bytes, error);
    *wrong_crc = result == UNPACK_WRONG_CRC;
    if (result == UNPACK_FAILED)
        return NULL;
    const char *why_not = inputs_why_no_class(bytes);
    if (why_not) {
        error_set(error, "%s", why_not);
        return NULL;
    }
    bytes = text_bytes(text_copy(arena, text_of_bytes(bytes)));
    ClassFile *class_file = ARENA_NEW(arena, ClassFile, 1);
    return class_read(arena, bytes, class_file, error) ? class_file : NULL;
}
