#include "input/inputs.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "input/folders.h"
#include "input/java.h"
#include "input/kinds.h"
#include "input/walk.h"
#include "system/files.h"

typedef struct {
    Text name;
    int first_file;
    int end_file;
    const char *complaint_if_empty; // NULL if that is no fault
    JavaSource *java;               // NULL for any other input
} Argument;

struct Inputs {
    Arena arena; // holds the Inputs too
    int release;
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
        return input_problem(arena, path, strerror(errno));
    return S_ISREG(status.st_mode) ? input_file(path, &status) : read_stream(arena, path);
}

static Argument add_argument(Inputs *inputs, Text name)
{
    Arena *arena = &inputs->arena;
    Argument argument = {.name = name, .first_file = inputs->files.count};
    if (!is_standard_input(name) && is_folder(name.bytes)) {
        folder_list(arena, name, &inputs->files);
        argument.complaint_if_empty = "is a folder without class files";
    } else {
        InputFile file = named_file(arena, name);
        LIST_ADD(arena, inputs->files, file);
        argument.java = java_source(arena, &file);
        if (!text_ends_with(name, TEXT("package-info.java")))
            argument.complaint_if_empty = "declares no class";
    }
    argument.end_file = inputs->files.count;
    return argument;
}

static void compile_sources(Inputs *inputs)
{
    JavaSource **sources = ARENA_NEW(&inputs->arena, JavaSource *, inputs->argument_count);
    int count = 0;
    for (int i = 0; i < inputs->argument_count; i++)
        if (inputs->arguments[i].java)
            sources[count++] = inputs->arguments[i].java;
    if (count > 0)
        java_compile(&inputs->arena, sources, count);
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

Inputs *inputs_open(char *const *arguments, int count, int release)
{
    Arena arena = {0};
    Inputs *inputs = ARENA_NEW(&arena, Inputs, 1);
    *inputs = (Inputs){.arena = arena, .release = release, .argument_count = count};
    inputs->arguments = ARENA_NEW(&inputs->arena, Argument, count);
    for (int i = 0; i < count; i++)
        inputs->arguments[i] =
            add_argument(inputs, text_copy(&inputs->arena, text_from(arguments[i])));
    compile_sources(inputs);
    index_files(inputs);
    return inputs;
}

static void walk_java(Walk *walk, const Origin *origin, const JavaSource *source)
{
    if (source->file.problem.length > 0)
        walk_report(walk, origin, UNIT_FAILURE, source->file.problem.bytes);
    for (int i = 0; i < source->classes.count; i++) {
        Bytes bytes = source->classes.items[i];
        walk_emit(walk, origin, &jvm_language, (Packed){.data = bytes, .size = bytes.size});
    }
}

static void walk_argument(const Inputs *inputs, const Argument *argument, Walk *walk, double *done)
{
    int64_t found_before = walk->found;
    for (int i = argument->first_file; i < argument->end_file && !walk->stopped; i++) {
        const InputFile *file = &inputs->files.items[i];
        Origin origin = {file->path, TEXT(""), *done,
                         *done + weight_of(file) / inputs->total_weight};
        *done = origin.end;
        walk->file = is_standard_input(file->path) ? TEXT("") : file->path;
        if (argument->java)
            walk_java(walk, &origin, argument->java);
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
    Walk walk = {.visit = visit, .context = context, .release = inputs->release};
    double done = 0;
    for (int i = 0; i < inputs->argument_count && !walk.stopped; i++)
        walk_argument(inputs, &inputs->arguments[i], &walk, &done);
}

static bool stop_at_once(void *context, const Unit *unit)
{
    (void)context, (void)unit;
    return false;
}

// Not everything in an input folder is an input: the last run's picture may lie there too.
bool inputs_include(const Inputs *inputs, const struct stat *file)
{
    FileIdentity identity = {file->st_dev, file->st_ino};
    int index = textmap_get(&inputs->by_identity, identity_key(&identity));
    if (index == TEXTMAP_ABSENT || !S_ISREG(file->st_mode))
        return false;
    const InputFile *input = &inputs->files.items[index];
    if (!input->in_folder)
        return true;
    Walk walk = {.visit = stop_at_once, .release = inputs->release};
    walk_file(&walk, &(Origin){0}, input);
    return walk.found > 0;
}

void inputs_close(Inputs *inputs)
{
    for (int i = 0; i < inputs->files.count; i++)
        input_release(&inputs->files.items[i]);
    Arena arena = inputs->arena;
    arena_free(&arena);
}
