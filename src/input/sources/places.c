#include "input/sources/places.h"

#include <stdlib.h>

#include "base/memory.h"
#include "system/files.h"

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

static void add_prefix_if_present(Arena *arena, SourceRoot *project, Text prefix)
{
    if (is_folder(path_concat(arena, project->path, TEXT("/"), prefix).bytes))
        LIST_ADD(arena, project->prefixes, prefix);
}

static void add_source_set(Arena *arena, SourceRoot *project, Text set)
{
    for (int i = 0; i < COUNT_OF(languages); i++)
        add_prefix_if_present(
            arena, project, text_format(arena, "src/%.*s/%s/", TEXT_IN_MESSAGE(set), languages[i]));
}

// `likely_set` is main, test or one of the project's own; it may be empty.
static void add_layouts(Arena *arena, SourceRoot *project, Text likely_set)
{
    if (likely_set.length > 0)
        add_source_set(arena, project, likely_set);
    add_source_set(arena, project, TEXT("main"));
    add_source_set(arena, project, TEXT("test"));
    for (int i = 0; i < COUNT_OF(other_source_folders); i++)
        add_prefix_if_present(arena, project, text_from(other_source_folders[i]));
}

bool places_add_given(Arena *arena, SourceRoots *roots, Text path, Error *error)
{
    if (!source_roots_add(arena, roots, path, error))
        return false;
    SourceRoot *root = &roots->items[roots->count - 1];
    root->tree = "";
    source_root_find_modules(arena, root);
    if (!root->zip)
        add_layouts(arena, root, TEXT(""));
    return true;
}

// Nobody asked for these places, so one that is not there is no error.
static SourceRoot *add_if_present(Arena *arena, SourceRoots *roots, Text path, SearchScope scope)
{
    Error ignored;
    if (!source_roots_add(arena, roots, path, &ignored))
        return NULL;
    roots->items[roots->count - 1].scope = scope;
    return &roots->items[roots->count - 1];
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
static void add_project(Arena *arena, SourceRoots *roots, Text top, Text below)
{
    SourceRoot *project = add_if_present(arena, roots, top, SCOPE_PACKAGES);
    if (project) {
        project->prefixes.count = 0;
        project->tree = "src/";
        add_layouts(arena, project, source_set_of(below));
    }
    add_if_present(arena, roots, path_concat(arena, top, TEXT("/"), below), SCOPE_JAVA_FILES);
}

// A package may be called `build` too, so every output folder above counts, the nearest first.
static void add_projects(Arena *arena, SourceRoots *roots, Text folder)
{
    char *real_path = realpath(text_copy(arena, folder).bytes, NULL);
    if (!real_path)
        return;
    Text whole = text_from(real_path);
    for (Text at = whole; at.length > 1; at = folder_of(at)) {
        size_t below = at.length < whole.length ? at.length + 1 : whole.length;
        if (is_output_folder(text_after_last(at, '/')))
            add_project(arena, roots, folder_of(at), text_slice(whole, below, whole.length));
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

void places_add_nearby(Arena *arena, SourceRoots *roots, const Unit *unit)
{
    if (unit->entry.length == 0) {
        add_if_present(arena, roots, folder_of(unit->file), SCOPE_FOLDER);
    } else {
        add_if_present(arena, roots, unit->file, SCOPE_PACKAGES);
        bool is_jdk = text_ends_with(unit->file, TEXT("/lib/modules")) ||
                      text_ends_with(unit->file, TEXT(".jmod"));
        Text path =
            is_jdk ? path_concat(arena, folder_of(unit->file), TEXT("/../lib"), TEXT("/src.zip"))
                   : sources_jar_of(arena, unit);
        SourceRoot *jar = add_if_present(arena, roots, path, SCOPE_PACKAGES);
        if (jar)
            source_root_find_modules(arena, jar);
    }
    add_projects(arena, roots, folder_of(unit->file));
}
