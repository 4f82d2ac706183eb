#include "input/sources/places.h"

#include <stdlib.h>

#include "base/memory.h"

// A project's top is the parent of such a folder: Maven's and sbt's, Gradle's, IntelliJ's,
// Eclipse's, or one that was made for javac -d.
static const char *const output_folders[] = {"target", "build", "out", "bin", "classes"};

static const char *const languages[] = {"java", "kotlin", "scala", "groovy", "clojure"};

static const char *const other_source_folders[] = {
    "src/",
    "test/",
    "target/generated-sources/annotations/",
    "build/generated/sources/annotationProcessor/java/main/",
};

Text folder_of(Text path)
{
    size_t name_length = text_after_last(path, '/').length;
    if (name_length == path.length)
        return TEXT(".");
    size_t slash = path.length - name_length - 1;
    return text_slice(path, 0, slash > 0 ? slash : 1);
}

static void add_prefix_if_present(Arena *arena, Shelf *project, Text prefix)
{
    if (is_folder(path_concat(arena, project->path, TEXT("/"), prefix)))
        LIST_ADD(arena, project->prefixes, prefix);
}

static void add_source_set(Arena *arena, Shelf *project, Text set)
{
    for (int i = 0; i < COUNT_OF(languages); i++)
        add_prefix_if_present(
            arena, project, text_format(arena, "src/%.*s/%s/", TEXT_IN_MESSAGE(set), languages[i]));
}

// `likely_set` is main, test or one of the project's own; it may be empty.
static void add_layouts(Arena *arena, Shelf *project, Text likely_set)
{
    if (likely_set.length > 0)
        add_source_set(arena, project, likely_set);
    add_source_set(arena, project, TEXT("main"));
    add_source_set(arena, project, TEXT("test"));
    for (int i = 0; i < COUNT_OF(other_source_folders); i++)
        add_prefix_if_present(arena, project, text_from(other_source_folders[i]));
}

bool places_add_given(Arena *arena, Shelves *shelves, Text path, Error *error)
{
    if (!shelves_add(arena, shelves, path, error))
        return false;
    Shelf *shelf = &shelves->items[shelves->count - 1];
    shelf_find_modules(arena, shelf);
    if (!shelf->zip)
        add_layouts(arena, shelf, TEXT(""));
    return true;
}

// Nobody asked for these places, so one that is not there is no error.
static Shelf *add_if_present(Arena *arena, Shelves *shelves, Text path, Reach reach)
{
    Error ignored;
    if (!shelves_add(arena, shelves, path, &ignored))
        return NULL;
    shelves->items[shelves->count - 1].reach = reach;
    return &shelves->items[shelves->count - 1];
}

static bool is_output_folder(Text name)
{
    for (int i = 0; i < COUNT_OF(output_folders); i++)
        if (text_equal(name, text_from(output_folders[i])))
            return true;
    return false;
}

// From what follows the output folder: test-classes/..., or Gradle's classes/LANGUAGE/SET/...
static Text source_set_of(Text below)
{
    Text first = text_take_until(&below, '/');
    if (text_equal(first, TEXT("test-classes")) || text_equal(first, TEXT("test")))
        return TEXT("test");
    text_take_until(&below, '/');
    return text_equal(first, TEXT("classes")) ? text_take_until(&below, '/') : TEXT("");
}

// The top itself may be a home folder, so it is not searched. Only the folder that `below` mirrors
// is, for the sake of `javac -d out p/T.java`.
static void add_project(Arena *arena, Shelves *shelves, Text top, Text below)
{
    Shelf *project = add_if_present(arena, shelves, top, REACH_PACKAGES);
    if (project) {
        project->prefixes.count = 0;
        add_layouts(arena, project, source_set_of(below));
    }
    add_if_present(arena, shelves, path_concat(arena, top, TEXT("/"), below), REACH_JAVA_FILES);
}

// A package may be called `build` too, so every output folder above counts, the nearest first.
static void add_projects(Arena *arena, Shelves *shelves, Text folder)
{
    char *real_path = realpath(text_copy(arena, folder).bytes, NULL);
    if (!real_path)
        return;
    Text whole = text_from(real_path);
    for (Text at = whole; at.length > 1; at = folder_of(at)) {
        size_t below = at.length < whole.length ? at.length + 1 : whole.length;
        if (is_output_folder(text_after_last(at, '/')))
            add_project(arena, shelves, folder_of(at), text_slice(whole, below, whole.length));
    }
    free(real_path);
}

// For an archive within another, it would lie beside the outer one.
static Text sources_jar_of(Arena *arena, const Unit *unit)
{
    Text name = text_after_last(unit->source, '/');
    if (!text_equal(unit->source, unit->file))
        name = text_after_last(name, '!');
    size_t extension = text_after_last(name, '.').length;
    if (extension < name.length)
        name = text_slice(name, 0, name.length - extension - 1);
    return path_concat(arena, folder_of(unit->file), TEXT("/"),
                       path_concat(arena, name, TEXT("-sources"), TEXT(".jar")));
}

void places_add_nearby(Arena *arena, Shelves *shelves, const Unit *unit)
{
    if (unit->entry.length == 0) {
        add_if_present(arena, shelves, folder_of(unit->file), REACH_FOLDER);
    } else {
        add_if_present(arena, shelves, unit->file, REACH_PACKAGES);
        Shelf *jar = add_if_present(arena, shelves, sources_jar_of(arena, unit), REACH_PACKAGES);
        if (jar)
            shelf_find_modules(arena, jar);
    }
    add_projects(arena, shelves, folder_of(unit->file));
}
