#include "classfile/class.h"

#include "classfile/attributes.h"
#include "classfile/spelling.h"

static bool check_complete(const Reader *reader, const char *part, Error *error)
{
    return !reader->overrun || FAIL(error, "the class file is truncated in its %s", part);
}

static Bytes rest_of(Reader reader)
{
    return read_bytes(&reader, reader_left(&reader));
}

static bool read_header(Reader *reader, ClassFile *class_file, Error *error)
{
    if (read_u4(reader) != 0xcafebabe && !reader->overrun)
        return FAIL(error, "not a class file");
    class_file->minor_version = read_u2(reader);
    class_file->major_version = read_u2(reader);
    if (!check_complete(reader, "header", error))
        return false;
    if (class_file->major_version < OLDEST_MAJOR_VERSION)
        return FAIL(error, "class file version %d is older than Java 1.0's",
                    class_file->major_version);
    return true;
}

static bool read_names(Arena *arena, Reader *reader, ClassFile *class_file, Error *error)
{
    class_file->access = read_u2(reader);
    int this_class = read_u2(reader);
    class_file->super_name = pool_text(&class_file->pool, read_u2(reader));
    read_bytes(reader, 2 * (uint64_t)read_u2(reader)); // interfaces
    if (!check_complete(reader, "class names", error))
        return false;

    class_file->name = pool_text(&class_file->pool, this_class);
    if (pool_tag(&class_file->pool, this_class) != CONSTANT_CLASS || class_file->name.length == 0)
        return FAIL(error, "this_class (#%d) names no class", this_class);
    Buffer dotted = {0};
    spell_qualified_class(&dotted, class_file->name);
    class_file->dotted_name = buffer_finish(&dotted, arena);
    return true;
}

static bool skip_fields(Reader *reader, Error *error)
{
    for (int left = read_u2(reader); left > 0 && !reader->overrun; left--) {
        read_bytes(reader, 6); // access_flags, name_index, descriptor_index
        attributes_skip(reader);
    }
    return check_complete(reader, "fields", error);
}

static bool read_method(Reader *reader, const Pool *pool, Method *method, Error *error)
{
    method->access = read_u2(reader);
    int name = read_u2(reader);
    int descriptor = read_u2(reader);
    method->attributes = rest_of(*reader);
    for (Attributes walk = attributes_begin(pool, reader); attributes_next(&walk);) {
        if (attribute_is(&walk, TEXT("Code"))) {
            method->has_code = true;
            method->code = walk.body;
        } else if (attribute_is(&walk, TEXT("MethodParameters"))) {
            method->parameters = walk.body;
        }
    }
    if (!check_complete(reader, "methods", error))
        return false;
    if (pool_tag(pool, name) != CONSTANT_UTF8 || pool_tag(pool, descriptor) != CONSTANT_UTF8)
        return FAIL(error, "a method's name (#%d) or descriptor (#%d) is no text", name,
                    descriptor);
    method->name = pool_text(pool, name);
    method->descriptor = pool_text(pool, descriptor);
    return true;
}

static bool read_methods(Arena *arena, Reader *reader, ClassFile *class_file, Error *error)
{
    class_file->method_count = read_u2(reader);
    Method *methods = ARENA_NEW(arena, Method, class_file->method_count);
    class_file->methods = methods;
    class_file->twins = ARENA_NEW(arena, int, class_file->method_count + 1);
    class_file->enum_numbers = ARENA_NEW(arena, TextMap, 1);
    for (int i = 0; i < class_file->method_count; i++)
        if (!read_method(reader, &class_file->pool, &methods[i], error))
            return false;
    return check_complete(reader, "methods", error);
}

// The table only serves to name lambdas and concatenations, so a broken one is cut short.
static void read_bootstraps(Arena *arena, Bytes body, ClassFile *class_file)
{
    Reader reader = reader_at(body, 0);
    LIST_OF(Bootstrap) bootstraps = {0};
    for (int left = read_u2(&reader); left > 0 && !reader.overrun; left--) {
        int handle = read_u2(&reader);
        Bytes arguments = read_bytes(&reader, 2 * (uint64_t)read_u2(&reader));
        if (!reader.overrun)
            LIST_ADD(arena, bootstraps, (Bootstrap){handle, arguments});
    }
    class_file->bootstraps = bootstraps.items;
    class_file->bootstrap_count = bootstraps.count;
}

static bool read_class_attributes(Arena *arena, Reader *reader, ClassFile *class_file, Error *error)
{
    const Pool *pool = &class_file->pool;
    class_file->attributes = rest_of(*reader);
    for (Attributes walk = attributes_begin(pool, reader); attributes_next(&walk);) {
        if (attribute_is(&walk, TEXT("SourceFile"))) {
            Reader body = reader_at(walk.body, 0);
            class_file->source_file = pool_text(pool, read_u2(&body));
        } else if (attribute_is(&walk, TEXT("SourceDebugExtension"))) {
            class_file->source_map = smap_read(arena, text_of_bytes(walk.body));
        } else if (attribute_is(&walk, TEXT("BootstrapMethods"))) {
            read_bootstraps(arena, walk.body, class_file);
        }
    }
    if (reader_left(reader) > 0)
        return FAIL(error, "the class file has %zu extra bytes at its end", reader_left(reader));
    return check_complete(reader, "attributes", error);
}

bool class_read(Arena *arena, Bytes bytes, ClassFile *class_file, Error *error)
{
    Reader reader = reader_at(bytes, 0);
    *class_file = (ClassFile){.source_file = TEXT("")};
    return read_header(&reader, class_file, error) &&
           pool_read(arena, &reader, &class_file->pool, error) &&
           read_names(arena, &reader, class_file, error) && skip_fields(&reader, error) &&
           read_methods(arena, &reader, class_file, error) &&
           read_class_attributes(arena, &reader, class_file, error);
}
