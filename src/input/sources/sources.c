#include "input/sources/sources.h"

#include <stdlib.h>

#include "base/memory.h"
#include "input/kinds.h"
#include "input/sources/places.h"

// Classes come in runs, by jar or folder and then by source file, so one of each is remembered.
struct Sources {
    Arena given_arena;
    SourceRoots given;
    Text given_problem; // with the first element of the search path that is of no use

    Arena nearby_arena;
    Text origin; // the jar or folder that `nearby` belongs to
    SourceRoots nearby;

    Arena file_arena;
    Text file_path;
    bool is_found;
    TextList lines;
    Error failure;
};

typedef struct {
    Text package; // com/x, or empty
    Text name;    // Foo.java
    Text path;    // com/x/Foo.java
} SourceName;

Sources *sources_open(TextList search_path)
{
    Sources *sources = memory_resize(NULL, 1, sizeof(Sources));
    *sources = (Sources){0};
    Arena *arena = &sources->given_arena;
    for (int i = 0; i < search_path.count; i++) {
        Error reason;
        if (!places_add_given(arena, &sources->given, search_path.items[i], &reason) &&
            sources->given_problem.length == 0)
            sources->given_problem = text_format(
                arena, "%.*s: %s", TEXT_IN_MESSAGE(search_path.items[i]), reason.message);
    }
    return sources;
}

void sources_close(Sources *sources)
{
    if (!sources)
        return;
    source_roots_close(&sources->given);
    source_roots_close(&sources->nearby);
    arena_free(&sources->given_arena);
    arena_free(&sources->nearby_arena);
    arena_free(&sources->file_arena);
    free(sources);
}

static bool stays_below(Text path)
{
    if (memchr(path.bytes, '\0', path.length) || text_ends_with(path, TEXT("/")))
        return false;
    for (Text rest = path; rest.length > 0;) {
        Text step = text_take_until(&rest, '/');
        if (step.length == 0 || text_equal(step, TEXT(".")) || text_equal(step, TEXT("..")))
            return false;
    }
    return path.length > 0;
}

// Some compilers record a whole path, of which only the last step counts. A class that records
// nothing is presumably named after its file, or nested in one that is.
static SourceName wanted_for(Arena *arena, const Module *module)
{
    Text simple_name = text_after_last(module->path, '/');
    Text folders = text_slice(module->path, 0, module->path.length - simple_name.length);
    Text name = text_after_last(text_after_last(module->source_file, '/'), '\\');
    if (module->source_file.length == 0)
        name = path_concat(arena, text_take_until(&simple_name, '$'), TEXT(".java"), TEXT(""));
    return (SourceName){text_slice(folders, 0, folders.length > 0 ? folders.length - 1 : 0), name,
                        path_concat(arena, folders, name, TEXT(""))};
}

static bool is_java(Text name)
{
    return text_ends_with(name, TEXT(".java"));
}

// Only Java's declaration is understood; other languages get the benefit of the doubt.
static bool is_in_package(Arena *arena, Text text, const SourceName *wanted)
{
    return !is_java(wanted->name) ||
           text_equal(declared_package(arena, text_bytes(text)), wanted->package);
}

// A file may also lie outside its package's folders, as it does beside its class.
static SourceRead search_root(Arena *arena, const SourceRoot *root, const SourceName *wanted,
                              Text *text, Error *error)
{
    if (root->scope == SCOPE_JAVA_FILES && !is_java(wanted->name))
        return SOURCE_ABSENT;
    for (int i = 0; i < root->prefixes.count && root->scope == SCOPE_PACKAGES; i++) {
        Text path = path_concat(arena, root->prefixes.items[i], wanted->path, TEXT(""));
        SourceRead result = source_root_read(arena, root, path, text, error);
        if (result != SOURCE_ABSENT)
            return result;
    }
    for (int i = 0; i < root->prefixes.count; i++) {
        Text path = path_concat(arena, root->prefixes.items[i], wanted->name, TEXT(""));
        SourceRead result = source_root_read(arena, root, path, text, error);
        if (result == SOURCE_UNREADABLE ||
            (result == SOURCE_READ && is_in_package(arena, *text, wanted)))
            return result;
    }
    return SOURCE_ABSENT;
}

static bool search(Sources *sources, const SourceName *wanted, Text *text, Error *error)
{
    const SourceRoots *lists[] = {&sources->given, &sources->nearby};
    for (int list = 0; list < COUNT_OF(lists); list++) {
        for (int i = 0; i < lists[list]->count; i++) {
            SourceRead result =
                search_root(&sources->file_arena, &lists[list]->items[i], wanted, text, error);
            if (result != SOURCE_ABSENT)
                return result == SOURCE_READ;
        }
    }
    if (sources->given_problem.length > 0)
        return FAIL(error, "cannot find %.*s (--source-path %.250s)", TEXT_IN_MESSAGE(wanted->path),
                    sources->given_problem.bytes);
    return FAIL(error, "cannot find %.*s%s", TEXT_IN_MESSAGE(wanted->path),
                sources->given.count > 0 ? " on the source path" : " (try --source-path)");
}

static bool was_compiled_by_us(const Unit *unit)
{
    return unit->entry.length == 0 && is_java(unit->file);
}

static void move_to(Sources *sources, const Unit *unit)
{
    bool is_loose_class = unit->entry.length == 0 && !was_compiled_by_us(unit);
    Text origin = is_loose_class && unit->file.length > 0 ? folder_of(unit->file) : unit->source;
    if (text_equal(origin, sources->origin))
        return;
    source_roots_close(&sources->nearby);
    arena_reset(&sources->nearby_arena);
    sources->origin = text_copy(&sources->nearby_arena, origin);
    sources->file_path = (Text){0};
    if (unit->file.length > 0)
        places_add_nearby(&sources->nearby_arena, &sources->nearby, unit);
}

static void load(Sources *sources, const Unit *unit, const SourceName *wanted)
{
    Arena *arena = &sources->file_arena;
    arena_reset(arena);
    sources->file_path = text_copy(arena, wanted->path);
    sources->lines = (TextList){0};
    Text text = {0};
    sources->is_found =
        (was_compiled_by_us(unit) && source_read_file(arena, text_copy(arena, unit->file), &text,
                                                      &sources->failure) == SOURCE_READ) ||
        search(sources, wanted, &text, &sources->failure);
    while (sources->is_found && text.length > 0)
        LIST_ADD(arena, sources->lines, text_take_until(&text, '\n'));
}

bool sources_find(Sources *sources, Arena *arena, const Unit *unit, const Module *module,
                  TextList *lines, Error *error)
{
    SourceName wanted = wanted_for(arena, module);
    if (!stays_below(wanted.path))
        return FAIL(error, "the class does not name a source file that can be looked for");
    move_to(sources, unit);
    if (!text_equal(wanted.path, sources->file_path))
        load(sources, unit, &wanted);
    if (sources->is_found)
        *lines = sources->lines;
    else
        *error = sources->failure;
    return sources->is_found;
}
