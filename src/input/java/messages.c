#include "input/java/messages.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "input/java/outline.h"

enum { MOST_ERRORS_PRINTED = 100 };

#define NOT_COMPILED "javac could not compile it"

// A class that others cannot use.
typedef struct {
    Text name;
    Text folder; // of its file
    Text cause;  // the file with the error
} BrokenClass;

typedef LIST_OF(BrokenClass) BrokenClasses;

// `FILE:LINE: error: WHAT`, which indented lines and the source's own follow.
typedef struct {
    Text file;
    long line;
    Text what;
    bool is_error;
} Heading;

static bool read_heading(const char *line, Heading *heading)
{
    for (const char *at = line; (at = strstr(at, ".java:")); at++) {
        char *end;
        long number = strtol(at + strlen(".java:"), &end, 10);
        Text what = text_from(end);
        bool is_error = text_starts_with(what, TEXT(": error: "));
        if (is_error || text_starts_with(what, TEXT(": warning: "))) {
            *heading =
                (Heading){{line, (size_t)(at - line) + strlen(".java")}, number, what, is_error};
            return true;
        }
    }
    return false;
}

static Text without_double_slashes(Arena *arena, Text path)
{
    Buffer plain = {0};
    for (size_t i = 0; i < path.length; i++)
        if (i == 0 || path.bytes[i] != '/' || path.bytes[i - 1] != '/')
            buffer_add_char(&plain, path.bytes[i]);
    return buffer_finish(&plain, arena);
}

static Text advice(Arena *arena, const JavaSource *source, const char *what)
{
    const char *package = strstr(what, ": package ");
    const char *end = package ? strstr(package, " does not exist") : NULL;
    // To javac, the `system` of system.out is a package too.
    if (end && memchr(package, '.', (size_t)(end - package)))
        return text_format(arena,
                           NOT_COMPILED "%.*s is missing; name its library with -cp FILE.jar",
                           (int)(end - package), package);
    if (strstr(what, "preview feature"))
        return TEXT(NOT_COMPILED "; for a preview, add --javac-option=--enable-preview");
    if (strstr(what, "illegal character: '\\u201"))
        return TEXT(NOT_COMPILED "; retype the quotes or dashes that came from a PDF or a slide");
    if (strstr(what, "unmappable character"))
        return TEXT(NOT_COMPILED "; name its encoding with --javac-option='-encoding NAME'");
    if (source->is_wrapped)
        return TEXT(NOT_COMPILED "; outside a class, write either whole methods or only "
                                 "statements, and declare every variable");
    return TEXT(NOT_COMPILED);
}

static void fail(Arena *arena, JavaSource *source, Text problem, Text cause, BrokenClasses *broken)
{
    if (source->file.problem.length > 0)
        return;
    source->file.problem = problem;
    for (int i = 0; i < source->types.count; i++)
        LIST_ADD(arena, *broken,
                 (BrokenClass){source->types.items[i], folder_prefix(source->file.path), cause});
}

// The class's package goes by its folder's last name.
static bool uses(const JavaSource *source, const BrokenClass *broken)
{
    Text folder = broken->folder;
    folder.length -= folder.length > 0;
    folder = text_after_last(folder, '/');
    bool is_neighbour =
        text_equal(folder_prefix(source->file.path), broken->folder) ||
        (source->package.length > 0 && text_equal(text_after_last(source->package, '/'), folder));
    return java_surely_uses(source->text, folder, broken->name, is_neighbour);
}

static void blame_users(Arena *arena, JavaSources sources, BrokenClasses broken)
{
    for (int next = 0; next < broken.count; next++) {
        BrokenClass used = broken.items[next];
        for (int i = 0; i < sources.count; i++)
            if (sources.items[i]->file.problem.length == 0 && uses(sources.items[i], &used))
                fail(arena, sources.items[i],
                     text_format(arena, NOT_COMPILED ": it needs %.*s; mend that first",
                                 (int)used.cause.length, used.cause.bytes),
                     used.cause, &broken);
    }
}

// Returns the heading as the user should see it. `source` is NULL for a file that javac found.
static Text blame(Arena *arena, JavaSource *source, Heading heading, BrokenClasses *broken)
{
    if (source) {
        heading.file = source->file.path;
        heading.line -= source->is_wrapped && heading.line > 1;
        if (heading.is_error)
            fail(arena, source, advice(arena, source, heading.what.bytes), heading.file, broken);
    } else if (heading.is_error) {
        Text name = text_after_last(heading.file, '/');
        Text folder = folder_prefix(heading.file);
        LIST_ADD(arena, *broken,
                 (BrokenClass){text_take_until(&name, '.'),
                               text_equal(folder, TEXT("./")) ? TEXT("") : folder, heading.file});
    }
    return text_format(arena, "%.*s:%ld%s", (int)heading.file.length, heading.file.bytes,
                       heading.line, heading.what.bytes);
}

void javac_blame(Arena *arena, const JavacRun *run, TextMap *printed)
{
    TextMap by_path = {0};
    for (int i = 0; i < run->sources.count; i++)
        *textmap_place(&by_path, arena,
                       without_double_slashes(arena, run->sources.items[i]->compiled_path)) = i;
    BrokenClasses broken = {0};
    int known = printed->count;
    bool is_shown = true;
    for (Text rest = run->messages; rest.length > 0;) {
        Text line = text_copy(arena, text_take_until(&rest, '\n'));
        Heading heading;
        if (read_heading(line.bytes, &heading)) {
            int index = textmap_get(&by_path, heading.file);
            line = blame(arena, index == TEXTMAP_ABSENT ? NULL : run->sources.items[index], heading,
                         &broken);
            int number = textmap_intern(printed, arena, line);
            is_shown = number >= known && number < MOST_ERRORS_PRINTED;
        }
        const char *wrapping = strstr(line.bytes, WRAPPING_END);
        if (is_shown)
            fprintf(stderr, "%.*s\n", wrapping ? (int)(wrapping - line.bytes) : (int)line.length,
                    line.bytes);
    }
    blame_users(arena, run->sources, broken);
}
