#include "input/sources/sources.h"

#include <stdlib.h>

#include "base/memory.h"
#include "input/kinds.h"
#include "input/sources/package.h"
#include "input/sources/places.h"

typedef struct {
    Text package; // com/x, or empty
    Text name;    // Foo.java
    Text path;    // com/x/Foo.java
    Text release; // 11, for a variant in a multi-release jar; else empty
} SourceName;

// The files that have a name and a package: several where a project has a folder for each platform.
typedef struct {
    LIST_OF(SourceText) files;
    Error failure;
} Namesakes;

enum { MOST_NAMESAKES = 16, MOST_FILES_OF_A_CLASS = 64 };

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
    TextMap paths; // of that file, and of those that code was inlined from
    Namesakes *found[MOST_FILES_OF_A_CLASS];
};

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

static SourceName name_in(Arena *arena, Text beside, Text name)
{
    Text folders = folder_prefix(beside);
    return (SourceName){text_slice(folders, 0, folders.length > 0 ? folders.length - 1 : 0), name,
                        path_concat(arena, folders, name, TEXT("")), TEXT("")};
}

// The number in the last folder of the path that is called like META-INF/versions/11, or with
// `of_source` also like java11. Empty if there is none.
static Text release_in(Text path, bool of_source)
{
    Text release = TEXT("");
    for (Text rest = path; rest.length > 0; text_take_until(&rest, '/')) {
        Text stem = of_source && text_starts_with(rest, TEXT("java")) ? TEXT("java")
                                                                      : TEXT("META-INF/versions/");
        if (!text_starts_with(rest, stem))
            continue;
        size_t end = stem.length;
        while (end < rest.length && rest.bytes[end] >= '0' && rest.bytes[end] <= '9')
            end++;
        if (end > stem.length && end < rest.length && rest.bytes[end] == '/')
            release = text_slice(rest, stem.length, end);
    }
    return release;
}

// Some compilers record a whole path, of which only the last step counts. A class that records
// nothing is presumably named after its file, or nested in one that is.
static SourceName wanted_for(Arena *arena, const Module *module)
{
    Text simple_name = text_after_last(module->path, '/');
    Text name = text_after_last(text_after_last(module->source_file, '/'), '\\');
    if (module->source_file.length == 0)
        name = path_concat(arena, text_take_until(&simple_name, '$'), TEXT(".java"), TEXT(""));
    return name_in(arena, module->source_package.length > 0 ? module->source_package : module->path,
                   name);
}

static const SourceText *find_other(void *finder, Text path);

static SourceText source_of(Sources *sources, Text text, Text path)
{
    SourceText source = source_text_new(&sources->file_arena, text);
    source.path = path;
    source.find_other = find_other;
    source.finder = sources;
    return source;
}

// The variants of a class have sources of one name and package, and often of the same lines. Only
// their folders tell them apart.
static bool is_of_release(Text path, Text release)
{
    return text_equal(release_in(path, release.length > 0), release);
}

// Returns false if the file is there but cannot be read.
static bool try_file(Sources *sources, const SourceRoot *root, Text name, const SourceName *wanted,
                     Namesakes *found)
{
    Arena *arena = &sources->file_arena;
    Text path = path_concat(arena, root->path, TEXT("/"), name);
    if (!is_of_release(root->zip || wanted->release.length == 0 ? name : path, wanted->release))
        return true;
    Text text;
    SourceRead result = source_root_read(arena, root, name, &text, &found->failure);
    for (int i = 0; i < found->files.count && result == SOURCE_READ; i++)
        if (text_equal(found->files.items[i].text, text))
            return true;
    if (result == SOURCE_READ) {
        SourceText source = source_of(sources, text, root->zip ? TEXT("") : path);
        if (source_is_in_package(source.code, wanted->name, wanted->package))
            LIST_ADD(arena, found->files, source);
    }
    return result != SOURCE_UNREADABLE;
}

// Where Maven's and Gradle's projects keep the source of a variant.
static void search_variants(Sources *sources, const SourceRoot *root, const SourceName *wanted,
                            Namesakes *found)
{
    static const char *const layouts[][2] = {
        {"src/main/java", "/"}, {"src/java", "/java/"}, {"META-INF/versions/", "/"}};
    Arena *arena = &sources->file_arena;
    for (int i = 0; i < COUNT_OF(layouts) && found->files.count == 0; i++) {
        Text folder =
            path_concat(arena, text_from(layouts[i][0]), wanted->release, text_from(layouts[i][1]));
        try_file(sources, root, path_concat(arena, folder, wanted->path, TEXT("")), wanted, found);
    }
}

// A file may also lie outside its package's folders, as it does beside its class.
static bool search_root(Sources *sources, Arena *root_arena, SourceRoot *root,
                        const SourceName *wanted, Namesakes *found)
{
    if (root->scope == SCOPE_JAVA_FILES && !is_named_java(wanted->name))
        return true;
    if (root->scope == SCOPE_PACKAGES && wanted->release.length > 0)
        search_variants(sources, root, wanted, found);
    for (int is_bare = root->scope != SCOPE_PACKAGES; is_bare <= 1; is_bare++) {
        for (int i = 0; i < root->prefixes.count && found->files.count == 0; i++) {
            Text path = path_concat(&sources->file_arena, root->prefixes.items[i],
                                    is_bare ? wanted->name : wanted->path, TEXT(""));
            if (!try_file(sources, root, path, wanted, found))
                return false;
        }
    }
    bool is_settled = is_named_java(wanted->name) && (found->files.count > 0 || !root->zip);
    TextList listed = is_settled ? (TextList){0} : source_root_list(root_arena, root);
    for (int i = 0; i < listed.count && found->files.count < MOST_NAMESAKES; i++)
        if (text_equal(text_after_last(listed.items[i], '/'), wanted->name))
            try_file(sources, root, listed.items[i], wanted, found);
    return true;
}

// As messages call it.
static Text full_name(Arena *arena, const SourceName *wanted)
{
    Text suffix = wanted->release.length > 0 ? TEXT(" for release ") : TEXT("");
    return path_concat(arena, wanted->path, suffix, wanted->release);
}

static void search(Sources *sources, const SourceName *wanted, Namesakes *found)
{
    for (int i = 0; i < sources->given.count + sources->nearby.count; i++) {
        bool is_given = i < sources->given.count;
        SourceRoot *root =
            is_given ? &sources->given.items[i] : &sources->nearby.items[i - sources->given.count];
        if (!search_root(sources, is_given ? &sources->given_arena : &sources->nearby_arena, root,
                         wanted, found) ||
            found->files.count > 0)
            return;
    }
    Text name = full_name(&sources->file_arena, wanted);
    if (sources->given_problem.length > 0)
        error_set(&found->failure, "cannot find %.*s (--source-path %.250s)", TEXT_IN_MESSAGE(name),
                  sources->given_problem.bytes);
    else
        error_set(&found->failure, "cannot find %.*s%s", TEXT_IN_MESSAGE(name),
                  sources->given.count > 0 ? " on the source path" : " (try --source-path)");
}

static const SourceText *find_other(void *finder, Text path)
{
    Sources *sources = finder;
    Arena *arena = &sources->file_arena;
    int index = textmap_intern(&sources->paths, arena, path);
    if (index >= MOST_FILES_OF_A_CLASS || !stays_below(path))
        return NULL;
    if (!sources->found[index]) {
        SourceName wanted = name_in(arena, path, text_after_last(path, '/'));
        sources->found[index] = ARENA_NEW(arena, Namesakes, 1);
        search(sources, &wanted, sources->found[index]);
    }
    return sources->found[index]->files.count == 1 ? sources->found[index]->files.items : NULL;
}

static bool was_compiled_by_us(const Unit *unit)
{
    return unit->entry.length == 0 && is_named_java(unit->file);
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
    sources->file_path = full_name(arena, wanted);
    sources->paths = (TextMap){0};
    memset((void *)sources->found, 0, sizeof sources->found);
    Namesakes *found = ARENA_NEW(arena, Namesakes, 1);
    sources->found[textmap_intern(&sources->paths, arena, wanted->path)] = found;
    Text text;
    Text path = text_copy(arena, unit->file);
    if (was_compiled_by_us(unit) &&
        source_read_file(arena, path, &text, &found->failure) == SOURCE_READ)
        LIST_ADD(arena, found->files, source_of(sources, text, path));
    else
        search(sources, wanted, found);
}

// The one that matches better than any other.
static const SourceText *choose(const Namesakes *found, const Module *module, Error *error)
{
    const SourceText *best = NULL;
    int best_score = INT32_MIN;
    *error = found->failure;
    for (int i = 0, score; i < found->files.count; i++) {
        if (!module->language->match_source(module, &found->files.items[i], &score, error) ||
            score < best_score)
            continue;
        best = score > best_score ? &found->files.items[i] : NULL;
        best_score = score;
    }
    if (!best && best_score > INT32_MIN)
        error_set(error, "several files called %.*s could be its source",
                  TEXT_IN_MESSAGE(module->source_file));
    return best;
}

const SourceText *sources_find(Sources *sources, Arena *arena, const Unit *unit,
                               const Module *module, Error *error)
{
    SourceName wanted = wanted_for(arena, module);
    wanted.release = release_in(unit->entry.length > 0 ? unit->entry : unit->file, false);
    move_to(sources, unit);
    if (!stays_below(wanted.path)) {
        sources->file_path = (Text){0};
        error_set(error, "the class does not name a source file that can be looked for");
        return NULL;
    }
    if (!text_equal(full_name(arena, &wanted), sources->file_path))
        load(sources, unit, &wanted);
    const Namesakes *found = sources->found[0];
    if (was_compiled_by_us(unit) && found->files.count > 0)
        return found->files.items;
    return choose(found, module, error);
}

Text sources_latest_name(const Sources *sources, Arena *arena)
{
    return path_concat(arena, sources->origin, TEXT("!"), sources->file_path);
}

// Some file systems keep times only to two seconds.
bool source_is_newer(Arena *arena, const SourceText *source, const Unit *unit)
{
    struct stat written;
    struct stat compiled;
    return source->path.length > 0 && stat(source->path.bytes, &written) == 0 &&
           stat(text_copy(arena, unit->file).bytes, &compiled) == 0 &&
           written.st_mtime > compiled.st_mtime + 2;
}
