#include "input/inputs.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "input/folders.h"
#include "input/java/compile.h"
#include "input/kinds.h"
#include "input/names.h"
#include "input/projects.h"
#include "input/walk.h"
#include "system/files.h"

typedef struct {
    Text name;
    int first_file;
    int end_file;
    const char *complaint_if_empty; // NULL if that is no fault
    Text warning;
    bool has_classes_too; // so a script that surveys them must not fail for a source's sake
    JavaSource **java;    // by file, each NULL unless it is compiled; NULL for a folder of classes
    NamedClass named;     // if it is the name of a class
} Argument;

struct Inputs {
    Arena arena; // holds the Inputs too
    InputOptions options;
    JavaSources sources;
    TextList methods;
    Text warning; // about the options
    Argument *arguments;
    int argument_count;
    InputFiles files;
    TextMap by_identity;
    double total_weight;
};

static bool is_standard_input(Text name)
{
    return text_equal(name, TEXT("-"));
}

static InputFile read_stream(Arena *arena, Text path)
{
    int descriptor = open(path.bytes, O_RDONLY);
    if (descriptor < 0)
        return input_problem(arena, path, strerror(errno));
    InputFile file = input_from_stream(arena, path, descriptor);
    close(descriptor);
    return file;
}

static InputFile named_file(Arena *arena, Text path)
{
    struct stat status;
    if (is_standard_input(path))
        return input_from_stream(arena, path, STDIN_FILENO);
    if (stat(path.bytes, &status) != 0)
        return errno == ENOENT ? missing_file(arena, path)
                               : input_problem(arena, path, strerror(errno));
    return S_ISREG(status.st_mode) ? input_file(path, &status) : read_stream(arena, path);
}

// A module's declaration has no code, and javac finds it by itself.
static void add_sources(Inputs *inputs, Argument *argument)
{
    Arena *arena = &inputs->arena;
    bool keeps_encoding = javac_has_option(inputs->options.javac_options, "-encoding");
    int count = inputs->files.count - argument->first_file;
    argument->java = ARENA_NEW(arena, JavaSource *, count);
    for (int i = 0; i < count; i++) {
        JavaSource *source =
            java_source(arena, &inputs->files.items[argument->first_file + i], keeps_encoding);
        argument->java[i] = source;
        if (source && !text_equal(source->name, TEXT("module-info.java")))
            LIST_ADD(arena, inputs->sources, source);
    }
}

static void add_folder(Inputs *inputs, Argument *argument)
{
    Arena *arena = &inputs->arena;
    folder_list(arena, argument->name, &inputs->files);
    argument->complaint_if_empty =
        "is a folder without class files or Java code; other files have to be named";
    ProjectState state = project_keep_code(arena, argument->name, &inputs->files,
                                           argument->first_file, &inputs->options.class_path);
    argument->has_classes_too = state == PROJECT_SOURCES_AND_CLASSES;
    if (state != PROJECT_BUILT)
        add_sources(inputs, argument);
    else
        argument->warning = project_duplicates(arena, &inputs->files, argument->first_file);
}

static void add_class_by_name(Inputs *inputs, Argument *argument)
{
    Arena *arena = &inputs->arena;
    NamedClass named = find_named_class(arena, argument->name, inputs->options.class_path,
                                        inputs->options.release);
    if (named.method.length > 0)
        LIST_ADD(arena, inputs->methods,
                 text_format(arena, "%s.%s", named.path.bytes, named.method.bytes));
    // Two methods of a class need it only once.
    for (const Argument *earlier = inputs->arguments; earlier < argument; earlier++)
        if (named.path.length > 0 && text_equal(earlier->named.path, named.path))
            return;
    argument->named = named;
    argument->complaint_if_empty = "its source file declares no class of that name; name the file";
    LIST_ADD(arena, inputs->files, named.file);
    add_sources(inputs, argument);
}

// Foo.java:42 is Foo.java, with a line for -m.
static Text without_line(Inputs *inputs, Text name)
{
    Text line = text_after_last(name, ':');
    if (line.length == 0 || line.length == name.length ||
        strspn(line.bytes, "0123456789") < line.length || access(name.bytes, F_OK) == 0)
        return name;
    LIST_ADD(&inputs->arena, inputs->methods, name);
    return text_copy(&inputs->arena, text_slice(name, 0, name.length - line.length - 1));
}

// Java passes over a place that is not there, and leaves the user to wonder.
static void warn_of_class_path(Inputs *inputs, TextList given)
{
    for (int i = 0; i < given.count; i++) {
        Text place = text_copy(&inputs->arena, given.items[i]);
        if (place.length > 0 && !text_ends_with(place, TEXT("*")) && access(place.bytes, F_OK) != 0)
            inputs->warning =
                text_format(&inputs->arena, "--class-path: %s: %s%s", place.bytes, strerror(errno),
                            strchr(place.bytes, ';') ? "; part the places with colons" : "");
    }
}

static void add_argument(Inputs *inputs, Argument *argument, Text name)
{
    name = without_line(inputs, name);
    *argument = (Argument){.name = name, .first_file = inputs->files.count};
    if (!is_standard_input(name) && is_folder(name.bytes)) {
        add_folder(inputs, argument);
    } else if (access(name.bytes, F_OK) != 0 && errno == ENOENT && is_class_name(name)) {
        add_class_by_name(inputs, argument);
    } else {
        LIST_ADD(&inputs->arena, inputs->files, named_file(&inputs->arena, name));
        add_sources(inputs, argument);
        if (!text_ends_with(name, TEXT("-info.java")))
            argument->complaint_if_empty = "declares no class";
    }
    argument->end_file = inputs->files.count;
}

static double weight_of(const InputFile *file)
{
    return (double)file->size + 1;
}

static void index_files(Inputs *inputs)
{
    for (int i = 0; i < inputs->files.count; i++) {
        const InputFile *file = &inputs->files.items[i];
        FileIdentity identity = {file->device, file->inode};
        int *index = textmap_place(&inputs->by_identity, &inputs->arena, identity_key(&identity));
        if (*index == TEXTMAP_ABSENT || !file->in_folder)
            *index = i;
        inputs->total_weight += weight_of(file);
    }
}

Inputs *inputs_open(char *const *arguments, int count, InputOptions options)
{
    Arena arena = {0};
    Inputs *inputs = ARENA_NEW(&arena, Inputs, 1);
    *inputs = (Inputs){.arena = arena, .options = options, .argument_count = count};
    inputs->options.class_path = class_path_expand(&inputs->arena, options.class_path);
    inputs->arguments = ARENA_NEW(&inputs->arena, Argument, count);
    for (int i = 0; i < count; i++)
        add_argument(inputs, &inputs->arguments[i],
                     text_copy(&inputs->arena, text_from(arguments[i])));
    warn_of_class_path(inputs, options.class_path);
    java_compile(&inputs->arena, inputs->sources, inputs->options.class_path, options.javac_options,
                 options.wants_columns);
    index_files(inputs);
    return inputs;
}

TextList inputs_named_methods(const Inputs *inputs)
{
    return inputs->methods;
}

static void walk_class(Walk *walk, const Origin *origin, Bytes bytes)
{
    walk_emit(walk, origin, &jvm_language, (Packed){.data = bytes, .size = bytes.size});
}

static void walk_java(Walk *walk, const Origin *origin, const JavaSource *source,
                      const Argument *argument)
{
    Text only = argument->named.path;
    if (source->file.problem.length > 0)
        walk_report(walk, origin, argument->has_classes_too ? UNIT_WARNING : UNIT_FAILURE,
                    source->file.problem.bytes);
    walk->java = source;
    for (int i = 0; i < source->classes.count; i++)
        if (only.length == 0 || is_class_called(source->classes.items[i], only))
            walk_class(walk, origin, source->classes.items[i]);
    walk->java = NULL;
}

static void walk_argument(const Inputs *inputs, const Argument *argument, Walk *walk, double *done)
{
    int64_t found_before = walk->found;
    walk->file = argument->name;
    if (argument->warning.length > 0)
        walk_report(walk, &(Origin){argument->name, TEXT(""), *done, *done}, UNIT_WARNING,
                    argument->warning.bytes);
    for (int i = argument->first_file; i < argument->end_file && !walk->stopped; i++) {
        const InputFile *file = &inputs->files.items[i];
        Origin origin = {file->path, TEXT(""), *done,
                         *done + weight_of(file) / inputs->total_weight};
        *done = origin.end;
        walk->file = is_standard_input(file->path) ? TEXT("") : file->path;
        const JavaSource *java = argument->java ? argument->java[i - argument->first_file] : NULL;
        if (argument->named.bytes.data)
            walk_class(walk, &(Origin){file->path, argument->named.entry, origin.start, origin.end},
                       argument->named.bytes);
        else if (java)
            walk_java(walk, &origin, java, argument);
        else
            walk_file(walk, &origin, file);
    }
    walk->file = argument->name;
    if (walk->found == found_before && argument->complaint_if_empty)
        walk_report(walk, &(Origin){argument->name, TEXT(""), *done, *done}, UNIT_FAILURE,
                    argument->complaint_if_empty);
}

void inputs_walk(Inputs *inputs, UnitVisitor *visit, void *context)
{
    Walk walk = {.visit = visit, .context = context, .release = inputs->options.release};
    double done = 0;
    if (inputs->warning.length > 0)
        walk_report(&walk, &(Origin){TEXT(""), TEXT(""), 0, 0}, UNIT_WARNING,
                    inputs->warning.bytes);
    for (int i = 0; i < inputs->argument_count && !walk.stopped; i++)
        walk_argument(inputs, &inputs->arguments[i], &walk, &done);
}

// Not everything in an input folder is an input: the last run's picture may lie there too.
bool inputs_include(const Inputs *inputs, const struct stat *file)
{
    FileIdentity identity = {file->st_dev, file->st_ino};
    int index = textmap_get(&inputs->by_identity, identity_key(&identity));
    if (index == TEXTMAP_ABSENT || !S_ISREG(file->st_mode))
        return false;
    const InputFile *input = &inputs->files.items[index];
    return !input->in_folder || walk_finds_anything(input, inputs->options.release);
}

void inputs_close(Inputs *inputs)
{
    for (int i = 0; i < inputs->files.count; i++)
        input_release(&inputs->files.items[i]);
    Arena arena = inputs->arena;
    arena_free(&arena);
}
