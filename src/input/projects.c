#include "input/projects.h"

#include "archive/jar.h"
#include "input/java/source.h"
#include "input/walk.h"

typedef enum { PART_OF_PROGRAM, PART_LIBRARY, PART_OF_TOOLS } ProjectPart;

// `path` starts at the project's top. Gradle leaves its own product in build/libs.
static ProjectPart part_of(Text path)
{
    bool is_archive = jar_role_of_name(path) == JAR_ARCHIVE;
    if (text_ends_with(path, TEXT("-wrapper.jar")))
        return PART_OF_TOOLS;
    for (Text before = {0}, step; path.length > 0; before = step) {
        step = text_take_until(&path, '/');
        bool is_in_set = text_equal(before, TEXT("main")) || text_equal(before, TEXT("test"));
        if (text_starts_with(step, TEXT(".")) || (is_in_set && text_equal(step, TEXT("resources"))))
            return PART_OF_TOOLS;
        if (is_archive && !text_equal(before, TEXT("build")) &&
            (text_equal(step, TEXT("lib")) || text_equal(step, TEXT("libs"))) &&
            !memchr(path.bytes, '/', path.length))
            return PART_LIBRARY;
    }
    return PART_OF_PROGRAM;
}

bool project_keep_sources(Arena *arena, Text folder, InputFiles *files, int first,
                          TextList *class_path)
{
    InputFiles sources = {0};
    TextList libraries = *class_path;
    for (int i = first; i < files->count; i++)
        if (is_named_java(files->items[i].path) &&
            part_of(text_slice(files->items[i].path, folder.length, files->items[i].path.length)) ==
                PART_OF_PROGRAM)
            LIST_ADD(arena, sources, files->items[i]);
    for (int i = first; i < files->count && sources.count > 0; i++) {
        const InputFile *file = &files->items[i];
        ProjectPart part = part_of(text_slice(file->path, folder.length, file->path.length));
        if (part == PART_LIBRARY)
            LIST_ADD(arena, libraries, file->path);
        else if (part == PART_OF_PROGRAM && walk_finds_anything(file, 0))
            return false;
    }
    if (sources.count == 0)
        return false;
    *class_path = libraries;
    memcpy(files->items + first, sources.items, sizeof(InputFile) * (size_t)sources.count);
    files->count = first + sources.count;
    return true;
}

static const InputFile *find_loose_twin(const InputFiles *files, const TextMap *loose,
                                        const InputFile *archive)
{
    Extent extent;
    Zip zip;
    Error ignored;
    const InputFile *twin = NULL;
    if (!input_open(archive, &extent, &ignored))
        return NULL;
    if (zip_open(&zip, extent, &ignored) == ZIP_OPENED) {
        for (int i = 0; i < zip.entries.count && !twin; i++) {
            const ZipEntry *entry = &zip.entries.items[i];
            int index = textmap_get(loose, text_after_last(entry->name, '/'));
            if (index != TEXTMAP_ABSENT && files->items[index].size == entry->size &&
                text_ends_with(files->items[index].path, entry->name))
                twin = &files->items[index];
        }
        zip_close(&zip);
    }
    input_close(archive, extent);
    return twin;
}

Text project_duplicates(Arena *arena, const InputFiles *files, int first)
{
    TextMap loose = {0};
    for (int i = first; i < files->count; i++)
        if (jar_role_of_name(files->items[i].path) == JAR_CLASS)
            *textmap_place(&loose, arena, text_after_last(files->items[i].path, '/')) = i;
    for (int i = first; i < files->count && loose.count > 0; i++) {
        const InputFile *archive = &files->items[i];
        const InputFile *twin = jar_role_of_name(archive->path) == JAR_ARCHIVE
                                    ? find_loose_twin(files, &loose, archive)
                                    : NULL;
        if (twin)
            return text_format(arena,
                               "classes such as %s are also in %s, and count twice; name only the "
                               "archive or the folder of classes",
                               twin->path.bytes, archive->path.bytes);
    }
    return TEXT("");
}
