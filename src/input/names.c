#include "input/names.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>

#include "archive/jar.h"
#include "archive/jimage.h"
#include "base/memory.h"
#include "base/nearest.h"
#include "front/languages.h"
#include "input/inputs.h"
#include "input/java/javac.h"
#include "input/java/outline.h"
#include "input/kinds.h"

enum { MOST_NAME_BYTES = 1000, MOST_SLIPS = 2 };

static void add_jars_in(Arena *arena, Text folder, TextList *path)
{
    struct dirent **entries;
    int count = scandir(folder.length > 0 ? folder.bytes : ".", &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        Text name = text_from(entries[i]->d_name);
        if (text_ends_with(name, TEXT(".jar")) || text_ends_with(name, TEXT(".JAR")))
            LIST_ADD(arena, *path, text_format(arena, "%s%s", folder.bytes, name.bytes));
        free(entries[i]);
    }
    if (count >= 0)
        free((void *)entries);
}

TextList class_path_expand(Arena *arena, TextList given)
{
    const char *variable = given.count == 0 ? getenv("CLASSPATH") : NULL;
    for (Text rest = text_from(variable ? variable : ""); rest.length > 0;)
        LIST_ADD(arena, given, text_take_until(&rest, ':'));
    TextList path = {0};
    for (int i = 0; i < given.count; i++) {
        Text item = given.items[i];
        if (text_equal(text_after_last(item, '/'), TEXT("*")))
            add_jars_in(arena, text_copy(arena, folder_prefix(item)), &path);
        else
            LIST_ADD(arena, path, item.length > 0 ? text_copy(arena, item) : TEXT("."));
    }
    if (path.count == 0)
        LIST_ADD(arena, path, TEXT("."));
    return path;
}

// The names between dots, slashes, `#` and `::`, up to any parameters.
static TextList steps_of(Arena *arena, Text name)
{
    TextList steps = {0};
    Text head = text_take_until(&name, '(');
    for (size_t start = 0, end = 0; end <= head.length; end++) {
        if (end < head.length && !strchr("./#:", head.bytes[end]))
            continue;
        LIST_ADD(arena, steps, text_slice(head, start, end));
        end += text_starts_with(text_slice(head, end, head.length), TEXT("::"));
        start = end + 1;
    }
    return steps;
}

// A stack trace has `at module/` before a name.
static Text without_frame_prefix(Text name)
{
    Text rest = text_trim(name);
    if (!text_starts_with(rest, TEXT("at ")))
        return name;
    text_take_until(&rest, ' ');
    return text_from(text_after_last(text_take_until(&rest, '('), '/').bytes);
}

bool is_class_name(Text name)
{
    Arena arena = {0};
    TextList steps = steps_of(&arena, without_frame_prefix(name));
    bool is_name = name.length < MOST_NAME_BYTES && jar_role_of_name(name) == JAR_OTHER &&
                   !is_named_java(name) && !language_by_extension(name);
    for (int i = 0; i < steps.count; i++) // a method's name may be <init>, or a pattern
        is_name &= is_java_identifier(steps.items[i]) ||
                   (i > 0 && i == steps.count - 1 && steps.items[i].length > 0);
    arena_free(&arena);
    return is_name;
}

typedef LIST_OF(NamedClass) Readings;

// a.B.c may be a class c in a package a.B, one nested in B, or a method of B.
static Readings readings_of(Arena *arena, Text name)
{
    TextList steps = steps_of(arena, name);
    Readings readings = {0};
    bool has_parameters = strchr(name.bytes, '(');
    for (int count = steps.count - has_parameters; count > 0 && count >= steps.count - 1; count--) {
        Text method = count < steps.count ? text_from(steps.items[count].bytes) : TEXT("");
        for (int outermost = count - 1; outermost >= 0; outermost--) {
            Buffer path = {0};
            for (int i = 0; i < count; i++) {
                buffer_add(&path, i == 0 ? "" : i <= outermost ? "/" : "$");
                buffer_add_text(&path, steps.items[i]);
            }
            LIST_ADD(arena, readings,
                     (NamedClass){.path = buffer_finish(&path, arena), .method = method});
        }
    }
    return readings;
}

static bool is_file(Text path, struct stat *status)
{
    return stat(path.bytes, status) == 0 && S_ISREG(status->st_mode);
}

// A source stands in for a class that is missing or older. It cannot tell whether it has a nested
// class without being compiled, so it goes by the custom that a method's name is in lower case.
static bool find_in_folder(Arena *arena, Text folder, NamedClass *named)
{
    Text prefix =
        text_equal(folder, TEXT(".")) ? TEXT("") : text_format(arena, "%s/", folder.bytes);
    Text nested = named->path;
    Text outermost = text_take_until(&nested, '$');
    nested = text_after_last(nested, '$');
    Text compiled = text_format(arena, "%s%s.class", prefix.bytes, named->path.bytes);
    Text source =
        text_format(arena, "%s%.*s.java", prefix.bytes, (int)outermost.length, outermost.bytes);
    struct stat of_class;
    struct stat of_source;
    bool has_class = is_file(compiled, &of_class);
    bool has_source =
        is_file(source, &of_source) &&
        (has_class || nested.length == 0 ||
         (nested.bytes[0] <= 'Z' && nested.bytes[0] != '<' && !strpbrk(nested.bytes, "*?")));
    if (has_source && (!has_class || of_source.st_mtime > of_class.st_mtime))
        named->file = input_file(source, &of_source);
    else if (has_class)
        named->file = input_file(compiled, &of_class);
    return has_class || has_source;
}

static NamedClass *find_in_zip(Arena *arena, Zip *zip, int release, Readings readings, Error *error)
{
    const JarRole *roles = jar_roles(zip, release);
    for (NamedClass *named = readings.items; named < readings.items + readings.count; named++) {
        Text wanted = text_format(arena, "%s.class", named->path.bytes);
        for (int i = 0; i < zip->entries.count; i++) {
            const ZipEntry *entry = &zip->entries.items[i];
            if (roles[i] != JAR_CLASS || !text_equal(jar_plain_name(entry->name), wanted))
                continue;
            Packed packed;
            Unpacker unpacker = {0};
            Bytes bytes;
            named->entry = text_copy(arena, entry->name);
            if (zip_read(zip, entry, MOST_CLASS_BYTES, &packed, error) &&
                unpack(&unpacker, &packed, MOST_CLASS_BYTES, &bytes, error) != UNPACK_FAILED)
                named->bytes = text_bytes(text_copy(arena, text_of_bytes(bytes)));
            unpacker_free(&unpacker);
            return named;
        }
    }
    return NULL;
}

static NamedClass *find_in_image(Arena *arena, Jimage *image, Readings readings, Error *error)
{
    for (NamedClass *named = readings.items; named < readings.items + readings.count; named++) {
        JimageClass found;
        if (!jimage_find(image, named->path, &found))
            continue;
        named->path = text_format(arena, "%.*s/%s", (int)found.package.length, found.package.bytes,
                                  text_after_last(named->path, '/').bytes);
        named->entry =
            text_format(arena, "%.*s/%s.class", TEXT_IN_MESSAGE(found.module), named->path.bytes);
        Bytes bytes;
        if (found.is_compressed)
            error_set(error, "this runtime is compressed; set JAVA_HOME to a whole JDK");
        else if (window_read(&image->index, extent_part(found.data, 0, MOST_CLASS_BYTES), &bytes,
                             error))
            named->bytes = text_bytes(text_copy(arena, text_of_bytes(bytes)));
        return named;
    }
    return NULL;
}

static NamedClass *find_in(Arena *arena, Text place, int release, Readings readings)
{
    struct stat status;
    if (!is_file(place, &status)) {
        for (int i = 0; i < readings.count; i++)
            if (find_in_folder(arena, place, &readings.items[i]))
                return &readings.items[i];
        return NULL;
    }
    InputFile file = input_file(place, &status);
    Extent extent;
    Error error;
    if (!input_open(&file, &extent, &error))
        return NULL;
    NamedClass *named = NULL;
    Jimage image;
    Zip zip;
    if (jimage_open(&image, extent, &error)) {
        named = find_in_image(arena, &image, readings, &error);
    } else if (zip_open(&zip, extent, &error) == ZIP_OPENED) {
        named = find_in_zip(arena, &zip, release, readings, &error);
        zip_close(&zip);
    }
    window_free(&image.index);
    input_close(&file, extent);
    if (named)
        named->file = named->bytes.data ? file : input_problem(arena, place, error.message);
    return named;
}

NamedClass find_named_class(Arena *arena, Text name, TextList class_path, int release)
{
    static const char *const nearby[] = {
        ".", "src/main/java", "src", "target/classes", "build/classes/java/main", "out", "bin"};
    Readings readings = readings_of(arena, without_frame_prefix(name));
    Text image = jdk_file(arena, "lib/modules");
    NamedClass *named = NULL;
    for (int i = 0; i < class_path.count && !named; i++)
        named = find_in(arena, class_path.items[i], release, readings);
    for (int i = 0; i < COUNT_OF(nearby) && !named; i++)
        named = find_in(arena, text_from(nearby[i]), release, readings);
    if (!named && image.length > 0)
        named = find_in(arena, image, release, readings);
    if (named)
        return *named;
    Text problem = text_format(
        arena,
        "No such file or directory, and no such class on the class path, in this folder or %s; "
        "%s",
        image.length > 0 ? "in the JDK" : "in a JDK, for lack of JAVA_HOME",
        name.bytes[0] >= 'a' && is_java_identifier(name)
            ? "a method is chosen with -m NAME"
            : "give a class with its package, and its jar or folder with -cp");
    return (NamedClass){.file = input_problem(arena, name, problem.bytes)};
}

InputFile missing_file(Arena *arena, Text path)
{
    Text folder = text_copy(arena, folder_prefix(path));
    Nearest nearest = {.wanted = text_after_last(path, '/')};
    // Main.class may be yet to be compiled.
    if (text_ends_with(nearest.wanted, TEXT(".class")))
        nearest.wanted =
            text_format(arena, "%.*s.java", (int)(nearest.wanted.length - strlen(".class")),
                        nearest.wanted.bytes);
    DIR *stream = opendir(folder.length > 0 ? folder.bytes : ".");
    for (const struct dirent *child; stream && (child = readdir(stream));)
        if (is_named_java(text_from(child->d_name)))
            nearest_offer(arena, &nearest, text_from(child->d_name), text_from(child->d_name));
    if (stream)
        closedir(stream);
    Text problem = text_from(strerror(ENOENT));
    if (nearest.count > 0 && nearest.distances[0] <= MOST_SLIPS)
        problem = text_format(arena, "%s; did you mean %s%s?", problem.bytes, folder.bytes,
                              nearest.names[0].bytes);
    return input_problem(arena, path, problem.bytes);
}
