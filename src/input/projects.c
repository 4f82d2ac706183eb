#include "input/projects.h"

#include "archive/jar.h"
#include "base/words.h"
#include "input/kinds.h"
#include "input/walk.h"

typedef enum { PART_OF_PROGRAM, PART_LIBRARY, PART_ASIDE, PART_WRAPPER } ProjectPart;

// `path` starts at the project's top. Gradle leaves its own product in build/libs.
static ProjectPart part_of(Text path)
{
    bool is_archive = jar_role_of_name(path) == JAR_ARCHIVE;
    if (word_place(text_after_last(path, '/'), "gradle-wrapper.jar,maven-wrapper.jar") >= 0)
        return PART_WRAPPER;
    for (Text before = {0}, step; path.length > 0; before = step) {
        step = text_take_until(&path, '/');
        bool is_in_set = text_equal(before, TEXT("main")) || text_equal(before, TEXT("test"));
        if (text_starts_with(step, TEXT(".")) || (is_in_set && text_equal(step, TEXT("resources"))))
            return PART_ASIDE;
        if (is_archive && !text_equal(before, TEXT("build")) &&
            (text_equal(step, TEXT("lib")) || text_equal(step, TEXT("libs"))) &&
            !memchr(path.bytes, '/', path.length))
            return PART_LIBRARY;
    }
    return PART_OF_PROGRAM;
}

static ProjectPart part_in(Text folder, const InputFile *file)
{
    return part_of(text_slice(file->path, folder.length, file->path.length));
}

static bool is_program_source(Text folder, const InputFile *file)
{
    return is_named_java(file->path) && part_in(folder, file) == PART_OF_PROGRAM;
}

ProjectState project_keep_code(Arena *arena, Text folder, InputFiles *files, int first,
                               TextList *class_path)
{
    int source_count = 0;
    for (int i = first; i < files->count; i++)
        source_count += is_program_source(folder, &files->items[i]);
    if (source_count == 0)
        return PROJECT_BUILT;
    InputFiles kept = {0};
    TextList libraries = *class_path;
    for (int i = first; i < files->count; i++) {
        const InputFile *file = &files->items[i];
        ProjectPart part = part_in(folder, file);
        bool has_classes = part != PART_WRAPPER && walk_finds_anything(file, 0);
        if (has_classes && part == PART_OF_PROGRAM)
            return PROJECT_BUILT;
        if (part == PART_LIBRARY)
            LIST_ADD(arena, libraries, file->path);
        if (has_classes || is_program_source(folder, file))
            LIST_ADD(arena, kept, *file);
    }
    *class_path = libraries;
    files->count = first;
    for (int i = 0; i < kept.count; i++)
        files->items[files->count++] = kept.items[i];
    return kept.count > source_count ? PROJECT_SOURCES_AND_CLASSES : PROJECT_SOURCES;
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
