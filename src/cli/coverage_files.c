#include "cli/coverage_files.h"

#include <errno.h>
#include <stdio.h>

#include "front/jvm/coverage/recording.h"

enum { MOST_COVERAGE_BYTES = 512 << 20, CHUNK_SIZE = 1 << 16 };

// It may be a pipe, whose size is not known.
static bool load(const char *path, Buffer *contents, Error *error)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return FAIL(error, "cannot read: %s", strerror(errno));
    while (!feof(file) && !ferror(file) && contents->length <= MOST_COVERAGE_BYTES) {
        buffer_reserve(contents, CHUNK_SIZE);
        contents->length += fread(contents->bytes + contents->length, 1, CHUNK_SIZE, file);
    }
    bool loaded = !ferror(file) || FAIL(error, "cannot read: %s", strerror(errno));
    fclose(file);
    return loaded && (contents->length <= MOST_COVERAGE_BYTES ||
                      FAIL(error, "is larger than the limit of %d MiB", MOST_COVERAGE_BYTES >> 20));
}

CoverageFiles coverage_files_read(Arena *arena, TextList paths, Reporter *reporter)
{
    Recording *recording = paths.count > 0 ? ARENA_NEW(arena, Recording, 1) : NULL;
    CoverageFiles files = {.recording = recording};
    for (int i = 0; i < paths.count; i++) {
        CoverageFile file = {.path = text_copy(arena, paths.items[i])};
        Buffer contents = {0};
        Error error;
        if (!load(file.path.bytes, &contents, &error) ||
            !recording_add(arena, recording, text_bytes(buffer_text(&contents)), &file.classes,
                           &error)) {
            report(reporter, FAILURE, (Place){.file = file.path}, "%s", error.message);
            recording->is_incomplete = file.is_settled = true;
        }
        buffer_free(&contents);
        LIST_ADD(arena, files.list, file);
    }
    return files;
}

void coverage_files_note(CoverageFiles *files, Text module)
{
    for (int i = 0; i < files->list.count; i++) {
        CoverageFile *file = &files->list.items[i];
        file->is_settled =
            file->is_settled || textmap_get(&file->classes, module) != TEXTMAP_ABSENT;
    }
}

void coverage_files_report_unmatched(const CoverageFiles *files, Reporter *reporter)
{
    for (int i = 0; i < files->list.count; i++)
        if (!files->list.items[i].is_settled)
            report(reporter, WARNING, (Place){.file = files->list.items[i].path},
                   "matches no class of the input: none of them ran, or it is of another program");
}
