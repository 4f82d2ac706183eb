#include "input/walk.h"

#include "archive/jar.h"
#include "classfile/class.h"
#include "input/kinds.h"

static void emit(Walk *walk, const Origin *origin, UnitKind kind, const Language *language,
                 Packed contents)
{
    Unit unit = {kind,     origin->source, origin->entry, walk->file,
                 contents, origin->end,    language,      walk->java};
    walk->found += kind != UNIT_WARNING;
    walk->stopped = walk->stopped || !walk->visit(walk->context, &unit);
}

void walk_emit(Walk *walk, const Origin *origin, const Language *language, Packed contents)
{
    emit(walk, origin, UNIT_MODULE, language, contents);
}

static Packed plain(Bytes bytes)
{
    return (Packed){.data = bytes, .size = bytes.size};
}

void walk_report(Walk *walk, const Origin *origin, UnitKind kind, const char *message)
{
    emit(walk, origin, kind, NULL, plain(text_bytes(text_from(message))));
}

// A file while it is open.
typedef struct {
    Walk *walk;
    const Origin *origin;
    const InputFile *file;
    Extent extent;
    Window window;
} OpenFile;

static bool read_head(OpenFile *opened, uint64_t size, Bytes *head, Error *error)
{
    return window_read(&opened->window, extent_part(opened->extent, 0, size), head, error);
}

static bool emit_whole(OpenFile *opened, const Language *language, Error *error)
{
    Bytes bytes;
    if (opened->extent.size > MOST_CLASS_BYTES)
        return packed_too_large(MOST_CLASS_BYTES, error);
    if (!read_head(opened, opened->extent.size, &bytes, error))
        return false;
    walk_emit(opened->walk, opened->origin, language, plain(bytes));
    return true;
}

static bool emit_archive(OpenFile *opened, Zip *zip, Error *error)
{
    int64_t found_before = opened->walk->found;
    walk_archive(opened->walk, opened->origin, zip);
    bool done = opened->walk->found > found_before || opened->file->in_folder ||
                FAIL(error, "%s", why_no_classes(zip));
    zip_close(zip);
    return done;
}

static bool emit_text(OpenFile *opened, Error *error)
{
    Bytes head;
    if (!read_head(opened, TEXT_HEAD_BYTES, &head, error))
        return false;
    const char *first_step = first_step_for(opened->file->path);
    if (first_step)
        return FAIL(error, "%s", first_step);
    const Language *language = opened->file->in_folder ? NULL : language_by_contents(head);
    if (language)
        return emit_whole(opened, language, error);
    const char *why = near_miss(head);
    if (why)
        return FAIL(error, "%s", why);
    language = language_by_extension(opened->file->path);
    if (language)
        return emit_whole(opened, language, error);
    return FAIL(error, "is not a class file, an archive, a DOT digraph or three-address code");
}

// Whether a file that is neither a class nor an archive deserves a line.
static bool is_expected(const InputFile *file)
{
    return !file->in_folder || jar_role_of_name(file->path) != JAR_OTHER;
}

// A class may stand in front of a jar, but may also hold one in an attribute. One that is named as
// a class is spared the test.
static bool is_whole_class(OpenFile *opened)
{
    Arena arena = {0};
    Bytes bytes;
    ClassFile class_file;
    Error ignored;
    bool is_whole = jar_role_of_name(opened->file->path) == JAR_CLASS ||
                    (opened->extent.size <= MOST_CLASS_BYTES &&
                     read_head(opened, opened->extent.size, &bytes, &ignored) &&
                     class_read(&arena, bytes, &class_file, &ignored));
    arena_free(&arena);
    return is_whole;
}

static bool emit_contents(OpenFile *opened, Error *error)
{
    Bytes head;
    if (!read_head(opened, HEAD_BYTES, &head, error))
        return false;
    bool is_class = starts_like_class(head);
    if (is_class && is_whole_class(opened))
        return emit_whole(opened, &jvm_language, error);
    Zip zip;
    ZipResult result = zip_open(&zip, opened->extent, error);
    if (result == ZIP_OPENED)
        return emit_archive(opened, &zip, error);
    if (is_class)
        return emit_whole(opened, &jvm_language, error);
    return !is_expected(opened->file) || (result == ZIP_NONE && emit_text(opened, error));
}

void walk_file(Walk *walk, const Origin *origin, const InputFile *file)
{
    OpenFile opened = {.walk = walk, .origin = origin, .file = file};
    Error error;
    if (!input_open(file, &opened.extent, &error)) {
        if (file->problem.length > 0 || is_expected(file))
            walk_report(walk, origin, UNIT_FAILURE, error.message);
        return;
    }
    if (!emit_contents(&opened, &error))
        walk_report(walk, origin, UNIT_FAILURE, error.message);
    window_free(&opened.window);
    input_close(file, opened.extent);
}

static bool stop_at_once(void *context, const Unit *unit)
{
    (void)context, (void)unit;
    return false;
}

bool walk_finds_anything(const InputFile *file, int release)
{
    Walk walk = {.visit = stop_at_once, .release = release};
    walk_file(&walk, &(Origin){0}, file);
    return walk.found > 0;
}
