#include "input/java/source.h"

#include <stdlib.h>

#include "base/encoding.h"
#include "base/unicode.h"
#include "classfile/class.h"
#include "input/java/outline.h"
#include "input/kinds.h"

// A larger file goes to javac as it is.
enum { MOST_FITTED_BYTES = 16 << 20 };

// Where the tree of packages starts: src/ for src/com/x/Foo.java in com.x. A file that does not
// lie in its package's folder has only its neighbours.
static Text source_root(Arena *arena, const JavaSource *source)
{
    Text folder = folder_prefix(source->file.path);
    folder = folder.length > 0 ? text_copy(arena, folder) : TEXT("./");
    Text tail = text_format(arena, "/%s/", source->package.bytes);
    if (text_ends_with(folder, tail))
        return text_slice(folder, 0, folder.length - tail.length + 1);
    char *real = realpath(folder.bytes, NULL);
    Text absolute = text_format(arena, "%s/", real ? real : "");
    free(real);
    if (text_ends_with(absolute, tail))
        return text_slice(absolute, 0, absolute.length - tail.length + 1);
    return folder;
}

static void decode(Arena *arena, JavaSource *source, Bytes bytes)
{
    Text raw = text_of_bytes(bytes);
    source->needs_copy =
        text_starts_with(raw, TEXT("\xef\xbb\xbf")) || memchr(raw.bytes, '\0', raw.length);
    for (size_t i = 0; i < bytes.size && source->encoding == ENCODED_ASCII; i++)
        if (bytes.data[i] & 0x80)
            source->encoding =
                source->needs_copy || utf8_is_valid(raw) ? ENCODED_UNICODE : ENCODED_LEGACY;
    source->text = decode_text_file(arena, bytes);
}

// Code outside the class of the file's name, or outside unbalanced braces, is a slip that javac
// explains best as it stands.
static void fit(Arena *arena, JavaSource *source, Text stem)
{
    Outline outline = outline_of(arena, source->text);
    bool is_meant_whole = outline.types.count > 0 && !outline.is_balanced;
    for (int i = 0; i < outline.types.count; i++)
        is_meant_whole |= text_equal(outline.types.items[i], stem);
    source->is_wrapped = (outline.has_members || outline.has_statements) && !is_meant_whole;
    source->types = outline.types;
    if (source->is_wrapped) {
        stem = is_java_identifier(stem) ? stem : TEXT("Snippet");
        source->text = outline_wrap(arena, &outline, source->text, stem);
        source->types = (TextList){0};
        LIST_ADD(arena, source->types, stem);
    } else if (outline.public_type.length > 0) {
        stem = outline.public_type;
    }
    source->name = text_format(arena, "%.*s.java", (int)stem.length, stem.bytes);
}

JavaSource *java_source(Arena *arena, const InputFile *file, bool keeps_encoding)
{
    Bytes bytes;
    Error ignored;
    if (file->is_held || !is_named_java(file->path) ||
        !input_load(arena, file, MOST_FITTED_BYTES, &bytes, &ignored) || starts_like_class(bytes))
        return NULL;
    JavaSource *source = ARENA_NEW(arena, JavaSource, 1);
    Text name = text_after_last(file->path, '/');
    *source = (JavaSource){.file = *file, .name = name, .text = text_of_bytes(bytes)};
    source->package = declared_package(arena, bytes);
    source->root = source_root(arena, source);
    if (bytes.size < file->size || text_equal(name, TEXT("module-info.java")))
        return source;
    if (!keeps_encoding)
        decode(arena, source, bytes);
    if (!memchr(source->text.bytes, '\0', source->text.length))
        fit(arena, source, text_slice(name, 0, name.length - strlen(".java")));
    source->needs_copy |= source->is_wrapped || !text_equal(source->name, name);
    return source;
}

bool is_class_called(Bytes bytes, Text path)
{
    Arena arena = {0};
    ClassFile class_file;
    Error ignored;
    bool is_it = class_read(&arena, bytes, &class_file, &ignored) &&
                 text_equal(text_after_last(class_file.name, '/'), text_after_last(path, '/'));
    arena_free(&arena);
    return is_it;
}
