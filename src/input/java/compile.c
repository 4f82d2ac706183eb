#include "input/java/compile.h"

#include <unistd.h>

#include "base/memory.h"
#include "classfile/class.h"
#include "input/java/messages.h"

enum { MOST_CRASHES = 16 };

typedef struct {
    Arena *arena;
    JavaSources all;
    TextList class_path;
    TextList options;
    bool wants_columns;
    bool ignores_modules;
    TextMap printed;
} Compilation;

bool javac_has_option(TextList options, const char *name)
{
    for (int i = 0; i < options.count; i++)
        if (text_starts_with(options.items[i], text_from(name)))
            return true;
    return false;
}

// Those of the batch come first, so that its sources see their own neighbours.
static TextList roots_for(const Compilation *compilation, JavaSources batch)
{
    TextList roots = {0};
    TextMap seen = {0};
    for (int i = 0; i < batch.count + compilation->all.count; i++) {
        Text root =
            (i < batch.count ? batch.items[i] : compilation->all.items[i - batch.count])->root;
        if (textmap_intern(&seen, compilation->arena, root) == roots.count)
            LIST_ADD(compilation->arena, roots, javac_path(compilation->arena, root));
    }
    return roots;
}

static bool has_module(Arena *arena, TextList roots)
{
    for (int i = 0; i < roots.count; i++)
        if (access(text_format(arena, "%smodule-info.java", roots.items[i].bytes).bytes, F_OK) == 0)
            return true;
    return false;
}

static void add_path_option(Arena *arena, TextList *options, Text name, TextList first,
                            TextList second)
{
    Buffer path = {0};
    for (int i = 0; i < first.count + second.count; i++) {
        buffer_add(&path, i > 0 ? ":" : "");
        buffer_add_text(&path, javac_path(arena, i < first.count ? first.items[i]
                                                                 : second.items[i - first.count]));
    }
    LIST_ADD(arena, *options, name);
    LIST_ADD(arena, *options, buffer_finish(&path, arena));
}

// A legacy encoding is likely to be that of the neighbours too. Only in mixed company is it
// converted.
static Text choose_encoding(JavaSources batch)
{
    bool has_legacy = false;
    bool needs_utf8 = false;
    for (int i = 0; i < batch.count; i++) {
        const JavaSource *source = batch.items[i];
        has_legacy |= source->encoding == ENCODED_LEGACY;
        needs_utf8 |= source->encoding == ENCODED_UNICODE || source->needs_copy;
    }
    for (int i = 0; i < batch.count; i++)
        batch.items[i]->needs_copy |= needs_utf8 && batch.items[i]->encoding == ENCODED_LEGACY;
    return has_legacy && !needs_utf8 ? TEXT("windows-1252") : TEXT("UTF-8");
}

static TextList options_for(const Compilation *compilation, JavaSources batch, TextList roots)
{
    // The messages are read, so they must be English.
    static const char *const always[] = {
        "-g",      "-proc:none",           "-implicit:none",   "-Xprefer:source",
        "-nowarn", "-Xlint:none",          "-XDsuppressNotes", "-Xmaxerrs",
        "10000",   "-J-Duser.language=en", "-encoding"};
    Arena *arena = compilation->arena;
    TextList options = {0};
    for (int i = 0; i < COUNT_OF(always); i++)
        LIST_ADD(arena, options, text_from(always[i]));
    LIST_ADD(arena, options, choose_encoding(batch));
    // javac finds sources on the class path too, but no module-info.java.
    if (compilation->ignores_modules) {
        add_path_option(arena, &options, TEXT("-cp"), roots, compilation->class_path);
    } else {
        add_path_option(arena, &options, TEXT("-sourcepath"), roots, (TextList){0});
        add_path_option(arena, &options, TEXT("-cp"), compilation->class_path, (TextList){0});
    }
    for (int i = 0; i < compilation->options.count; i++) {
        Text value = compilation->options.items[i];
        // An option and its value may come as one: '--release 11'.
        if (value.bytes[0] == '-' && value.bytes[strcspn(value.bytes, " =")] == ' ')
            LIST_ADD(arena, options, text_copy(arena, text_take_until(&value, ' ')));
        LIST_ADD(arena, options, value);
    }
    // javac wants to be told a release for it, and takes none but its own.
    if (javac_has_option(compilation->options, "--enable-preview") &&
        !javac_has_option(compilation->options, "--release") &&
        !javac_has_option(compilation->options, "--source") &&
        !javac_has_option(compilation->options, "-source")) {
        LIST_ADD(arena, options, TEXT("-source"));
        LIST_ADD(arena, options, text_format(arena, "%d", jdk_version(arena)));
    }
    return options;
}

// What a class says of its source.
static Text key_of(Arena *arena, Text package, Text name)
{
    return text_format(arena, "%.*s/%.*s", (int)package.length, package.bytes, (int)name.length,
                       name.bytes);
}

// The first source takes what no other claims.
static void share_out(Arena *arena, const JavacRun *run, bool are_twins)
{
    Arena scratch = {0};
    TextMap by_key = {0};
    for (int i = 0; i < run->sources.count; i++) {
        const JavaSource *source = run->sources.items[i];
        *textmap_place(&by_key, arena, key_of(arena, source->package, source->name)) = i;
    }
    for (int i = 0; i < run->classes.count; i++, arena_reset(&scratch)) {
        Bytes bytes = run->classes.items[i];
        ClassFile class_file;
        Error ignored;
        int index = TEXTMAP_ABSENT;
        if (class_read(&scratch, bytes, &class_file, &ignored)) {
            Text package = folder_prefix(class_file.name);
            package.length -= package.length > 0;
            index = textmap_get(&by_key, key_of(&scratch, package, class_file.source_file));
        }
        JavaSource *source = run->sources.items[index == TEXTMAP_ABSENT ? 0 : index];
        if (source->is_wrapped)
            java_unwrap(&bytes);
        ClassList *list = are_twins ? &source->twins : &source->classes;
        LIST_ADD(arena, *list, bytes);
    }
    arena_free(&scratch);
}

// A module that cannot be had as it is declared, since its libraries are on the class path or
// nowhere, is compiled as plain classes.
static JavacResult run_javac(Compilation *compilation, JavaSources batch, JavacRun *run)
{
    TextList roots = roots_for(compilation, batch);
    for (;;) {
        *run = (JavacRun){.options = options_for(compilation, batch, roots),
                          .sources = batch,
                          .messages = TEXT("")};
        JavacResult result = javac_run(compilation->arena, run);
        if (result != JAVAC_REFUSED || compilation->ignores_modules ||
            !strstr(run->messages.bytes, "module") || !has_module(compilation->arena, roots))
            return result;
        compilation->ignores_modules = true;
    }
}

// -Xjcov makes javac crash on some code. It takes the files in order, so the first unfinished one
// is to blame and must do with line numbers, and those behind it get another run.
static void compile_twins(Arena *arena, const JavacRun *plain)
{
    TextList options = plain->options;
    LIST_ADD(arena, options, TEXT("-Xjcov"));
    JavaSources left = plain->sources;
    for (int crashes = 0; left.count > 0 && crashes < MOST_CRASHES; crashes++) {
        JavacRun run = {.options = options, .sources = left, .messages = TEXT("")};
        for (int i = 0; i < left.count; i++)
            left.items[i]->twins.count = 0;
        javac_run(arena, &run);
        share_out(arena, &run, true);
        if (!strstr(run.messages.bytes, "javac.jvm.CRTable"))
            return;
        left = (JavaSources){0};
        for (int i = 0, unfinished = 0; i < run.sources.count; i++)
            if (java_lacks_columns(run.sources.items[i]) && unfinished++ > 0)
                LIST_ADD(arena, left, run.sources.items[i]);
    }
}

// Returns the sources that are still to be compiled: one error makes javac write nothing that can
// be relied on, but a bad file must not cost the good ones.
static JavaSources compile(Compilation *compilation, JavaSources batch)
{
    Arena *arena = compilation->arena;
    JavacRun run;
    JavaSources left = {0};
    JavacResult result = run_javac(compilation, batch, &run);
    if (result == JAVAC_DONE) {
        share_out(arena, &run, false);
        if (compilation->wants_columns)
            compile_twins(arena, &run);
        return left;
    }
    javac_blame(arena, &run, &compilation->printed);
    for (int i = 0; i < batch.count; i++) {
        Text *problem = &batch.items[i]->file.problem;
        if (result == JAVAC_UNAVAILABLE)
            *problem = text_copy(arena, text_from(run.error.message));
        else if (problem->length == 0 && batch.count == 1)
            *problem = TEXT("javac could not compile it");
        else if (problem->length == 0)
            LIST_ADD(arena, left, batch.items[i]);
    }
    return left;
}

static void compile_batch(Compilation *compilation, JavaSources batch)
{
    LIST_OF(JavaSources) pending = {0};
    LIST_ADD(compilation->arena, pending, batch);
    while (pending.count > 0) {
        batch = pending.items[--pending.count];
        JavaSources left = compile(compilation, batch);
        // If the errors are nobody's, halving finds those who lead to them.
        int half = left.count == batch.count ? left.count / 2 : 0;
        if (left.count > 0)
            LIST_ADD(compilation->arena, pending,
                     (JavaSources){left.items + half, left.count - half, 0});
        if (half > 0)
            LIST_ADD(compilation->arena, pending, (JavaSources){left.items, half, 0});
    }
}

// Takes the names of the source's file and classes, unless one of them is taken.
static bool take_names(Arena *arena, TextMap *taken, const JavaSource *source)
{
    for (int pass = 0; pass < 2; pass++) {
        for (int i = -1; i < source->types.count; i++) {
            Text key =
                key_of(arena, source->package, i < 0 ? source->name : source->types.items[i]);
            if (pass == 1)
                textmap_intern(taken, arena, key);
            else if (textmap_get(taken, key) != TEXTMAP_ABSENT)
                return false;
        }
    }
    return true;
}

// Moves from `sources` to the result all that can be compiled with the first.
static JavaSources take_batch(Arena *arena, JavaSources *sources, bool from_one_root)
{
    JavaSources batch = {0};
    JavaSources others = {0};
    TextMap taken = {0};
    for (int i = 0; i < sources->count; i++) {
        JavaSource *source = sources->items[i];
        bool is_near = !from_one_root || text_equal(source->root, sources->items[0]->root);
        JavaSources *list = is_near && take_names(arena, &taken, source) ? &batch : &others;
        LIST_ADD(arena, *list, source);
    }
    *sources = others;
    return batch;
}

void java_compile(Arena *arena, JavaSources sources, TextList class_path, TextList options,
                  bool wants_columns)
{
    Compilation compilation = {.arena = arena,
                               .all = sources,
                               .class_path = class_path,
                               .options = options,
                               .wants_columns = wants_columns};
    // Two classes of one name mean separate programs, such as a folder of exercises.
    JavaSources clashing = sources;
    take_batch(arena, &clashing, false);
    while (sources.count > 0)
        compile_batch(&compilation, take_batch(arena, &sources, clashing.count > 0));
}
