#include "cli/arguments/output_choice.h"

#include <ctype.h>
#include <unistd.h>

#include "analysis/test_paths.h"
#include "base/words.h"
#include "system/files.h"

static const char code_extensions[] = "class,jar,war,ear,aar,zip,jmod,java,kt,scala,groovy,clj";

// In lower case. NULL if the file has none.
static const char *extension_of(Arena *arena, const char *path)
{
    Text name = text_after_last(text_from(path), '/');
    Text extension = text_after_last(name, '.');
    if (extension.length == name.length || extension.length == 0)
        return NULL;
    char *lower = ARENA_NEW(arena, char, extension.length + 1);
    for (size_t i = 0; i < extension.length; i++)
        lower[i] = (char)tolower((uint8_t)extension.bytes[i]);
    return lower;
}

static void choose_format(Options *options, const char *extension)
{
    options->format_is_guessed = !options->format_name && extension;
    if (options->format_is_guessed)
        options->format = format_of_extension(extension);
    if (!options->format_name)
        options->format_name = options->to_folder ? "svg" : extension ? extension : "dot";
    if (!options->format)
        options->format = format_named(options->format_name);
}

// For a format that its own option has chosen.
static bool check_no_other_format(const Options *options, const char *extension, Error *error)
{
    // Not those of every format: a name that scripts may use for plain text has to stay one.
    static const char misleading[] = "dot,gv,svg,png,pdf,html,htm,json,jsonl,ndjson";
    if (options->format_name || (extension && word_place(text_from(extension), misleading) >= 0))
        return FAIL(error, "--%s writes plain text, and cannot be combined with the format %s",
                    options->format->option,
                    options->format_name ? options->format_name : extension);
    return true;
}

bool choose_output(Arena *arena, Options *options, Error *error)
{
    bool wants_paths =
        options->style.shown & TEST_PATH_ROWS && !options->format && !options->format_name;
    if (!wants_paths && !options->format && !options->output && !options->format_name &&
        isatty(STDOUT_FILENO)) {
        options->format = format_of_option("list");
        options->hint_at_drawing = true;
    }
    if (options->output && strcmp(options->output, "-") == 0)
        options->output = NULL;
    options->to_folder =
        options->output &&
        (text_ends_with(text_from(options->output), TEXT("/")) || is_folder(options->output));
    const char *extension =
        options->output && !options->to_folder ? extension_of(arena, options->output) : NULL;
    // `jcfg -o *.jar` is a slip that would otherwise cost the first jar.
    if (extension && word_place(text_from(extension), code_extensions) >= 0)
        return FAIL(error, "-o %s names an input, and will not be written", options->output);
    if (wants_paths && (!extension || strcmp(extension, "txt") == 0))
        options->format = format_of_option("test-paths");
    else if (!options->format)
        choose_format(options, extension);
    else if (!check_no_other_format(options, extension, error))
        return false;
    if (options->to_folder && options->format->folder_plan == NO_FOLDER)
        return FAIL(error, "the %s is one file, and %s is a folder", options->format->noun,
                    options->output);
    return true;
}
