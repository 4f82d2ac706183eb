#include "input/java.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/textmap.h"
#include "base/unicode.h"
#include "classfile/class.h"
#include "input/kinds.h"

JavaSource *java_source(Arena *arena, const InputFile *file)
{
    Bytes head;
    Error ignored;
    if (file->is_held || !text_ends_with(file->path, TEXT(".java")) ||
        !input_load(arena, file, TEXT_HEAD_BYTES, &head, &ignored) || starts_like_class(head))
        return NULL;
    JavaSource *source = ARENA_NEW(arena, JavaSource, 1);
    source->file = *file;
    source->package = declared_package(arena, head);
    source->is_utf8 = head.size < file->size || utf8_is_valid(text_of_bytes(head));
    return source;
}

// With its last slash, or empty.
static Text folder_prefix(Text path)
{
    return text_slice(path, 0, path.length - text_after_last(path, '/').length);
}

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

// javac would take the name for an option, or for a file of options.
static void add_path(Buffer *buffer, Text path)
{
    if (text_starts_with(path, TEXT("-")) || text_starts_with(path, TEXT("@")))
        buffer_add(buffer, "./");
    buffer_add_text(buffer, path);
}

static Text source_path(Arena *arena, JavaSource *const *sources, int count)
{
    Buffer path = {0};
    TextMap roots = {0};
    for (int i = 0; i < count; i++) {
        Text root = source_root(arena, sources[i]);
        int known = roots.count;
        if (textmap_intern(&roots, arena, root) < known)
            continue;
        buffer_add(&path, known > 0 ? ":" : "");
        add_path(&path, root);
    }
    return buffer_finish(&path, arena);
}

static TextList arguments_for(Arena *arena, JavaSource *const *sources, int count, Text roots)
{
    static const char *const options[] = {
        "-g",      "-proc:none",  "-implicit:none",   "-Xprefer:source",
        "-nowarn", "-Xlint:none", "-XDsuppressNotes", "-sourcepath"};
    TextList arguments = {0};
    for (int i = 0; i < COUNT_OF(options); i++)
        LIST_ADD(arena, arguments, text_from(options[i]));
    LIST_ADD(arena, arguments, roots);
    bool all_utf8 = true;
    for (int i = 0; i < count; i++) {
        Buffer path = {0};
        add_path(&path, sources[i]->file.path);
        LIST_ADD(arena, arguments, buffer_finish(&path, arena));
        all_utf8 = all_utf8 && sources[i]->is_utf8;
    }
    LIST_ADD(arena, arguments, TEXT("-encoding"));
    LIST_ADD(arena, arguments, all_utf8 ? TEXT("UTF-8") : TEXT("windows-1252"));
    return arguments;
}

static bool is_source_of(const JavaSource *source, const ClassFile *class_file)
{
    Text package = folder_prefix(class_file->name);
    package.length -= package.length > 0;
    return text_equal(package, source->package) &&
           text_equal(class_file->source_file, text_after_last(source->file.path, '/'));
}

// The first source takes what no other claims.
static JavaSource *source_of(JavaSource *const *sources, int count, Bytes bytes)
{
    Arena arena = {0};
    ClassFile class_file;
    Error ignored;
    int index = class_read(&arena, bytes, &class_file, &ignored) ? count - 1 : 0;
    while (index > 0 && !is_source_of(sources[index], &class_file))
        index--;
    arena_free(&arena);
    return sources[index];
}

static JavacResult compile(Arena *arena, JavaSource *const *sources, int count, Text roots,
                           bool quiet)
{
    ClassList classes = {0};
    Error error;
    JavacResult result =
        javac_run(arena, arguments_for(arena, sources, count, roots), quiet, &classes, &error);
    Text problem = result == JAVAC_DONE ? TEXT("") : text_copy(arena, text_from(error.message));
    for (int i = 0; i < count; i++)
        sources[i]->file.problem = problem;
    for (int i = 0; i < classes.count; i++) {
        JavaSource *source = source_of(sources, count, classes.items[i]);
        LIST_ADD(arena, source->classes, classes.items[i]);
    }
    return result;
}

// Then their classes could not be told apart, and are likely to clash.
static bool have_duplicate_names(Arena *arena, JavaSource *const *sources, int count)
{
    TextMap names = {0};
    for (int i = 0; i < count; i++) {
        const char *name = text_after_last(sources[i]->file.path, '/').bytes;
        textmap_intern(&names, arena, text_format(arena, "%s/%s", sources[i]->package.bytes, name));
    }
    return names.count < count;
}

void java_compile(Arena *arena, JavaSource *const *sources, int count)
{
    Text roots = source_path(arena, sources, count);
    if (count > 1 && !have_duplicate_names(arena, sources, count) &&
        compile(arena, sources, count, roots, true) != JAVAC_REFUSED)
        return;
    // One error makes javac write nothing, but a bad file must not cost the good ones.
    for (int i = 0; i < count; i++) {
        Text own = source_path(arena, sources + i, 1);
        compile(arena, sources + i, 1, text_format(arena, "%s:%s", own.bytes, roots.bytes), false);
    }
}
