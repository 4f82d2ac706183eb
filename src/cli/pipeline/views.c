// Chooses a subject's listing: the source if it can be found, else statements, else bytecode.
#include "cli/pipeline/unit_work.h"
#include "input/java/source.h"

// Of the warnings that name one occasion, only the first is printed.
static void warn_once(UnitWork work, Text occasion, const char *message, const char *view)
{
    Error warning;
    error_set(&warning, "%.400s; showing %s", message, view);
    work.occasion = occasion;
    work_report(&work, WARNING, warning.message);
}

// Looks once for a class, and warns once for a file: of one that has changed, since it will be
// quoted, and of a missing one only if the source was asked for.
static const SourceText *find_source(UnitWork *work)
{
    Pipeline *pipeline = work->pipeline;
    Arena *arena = &pipeline->module_arena;
    if (work->has_sought_source)
        return work->source;
    if (!pipeline->sources)
        pipeline->sources = sources_open(pipeline->options->source_path);
    Error reason;
    work->source = sources_find(pipeline->sources, arena, work->unit, work->module, &reason);
    work->has_sought_source = true;
    if (!work->source && pipeline->options->style.view != VIEW_SOURCE)
        return NULL;
    UnitWork whole_class = *work;
    whole_class.routine = STEP_READING;
    // For classes that name no file, such as Kotlin's facades, one warning does for a whole input.
    Text name = work->module->source_file.length > 0 ? sources_latest_name(pipeline->sources, arena)
                                                     : work->unit->source;
    if (!work->source) {
        warn_once(whole_class, name, reason.message, "statements");
    } else if (source_is_newer(arena, work->source, work->unit)) {
        error_set(&reason, "%.300s is newer than the class", work->source->path.bytes);
        warn_once(whole_class, work->source->path, reason.message, "it all the same");
    }
    return work->source;
}

static bool has_lines(Arena *arena, const Function *function)
{
    IntList lines = {0};
    Inlinings inlinings = {0};
    for (int block = 0; block < function->block_count && lines.count == 0; block++) {
        function_language(function)->add_lines(arena, function, block, &lines);
        function_language(function)->add_inlinings(arena, function, block, &inlinings);
    }
    return lines.count + inlinings.count > 0;
}

static void replace_with_source(UnitWork *work, Subject *subject)
{
    Arena *arena = &work->pipeline->method_arena;
    Text file = work->module->source_file;
    Error reason;
    if (!work->module->language->list_source)
        return;
    if (!has_lines(arena, &subject->analysis.function)) {
        // Other compilers leave the methods that they make up without lines, whatever they are
        // told.
        if (file.length == 0 || text_ends_with(file, TEXT(".java")))
            warn_once(*work, work->unit->source, "it has no line numbers (compile with -g)",
                      "statements");
    } else if ((subject->source_text = find_source(work)) &&
               !subject_list_source(arena, subject, &reason)) {
        warn_once(*work, sources_latest_name(work->pipeline->sources, arena), reason.message,
                  "statements");
    } else if (work->unit->java && java_lacks_columns(work->unit->java)) {
        UnitWork whole_class = *work;
        whole_class.routine = STEP_READING;
        warn_once(whole_class, work->unit->file,
                  "javac crashes when it records columns (-Xjcov), as on record patterns and casts "
                  "to A & B",
                  "whole lines and statements");
    }
}

bool work_list(UnitWork *work, Subject *subject, Error *error)
{
    const Options *options = work->pipeline->options;
    View view = options->style.view;
    subject->listing = (Listing){.view = VIEW_COMPACT};
    if (options->format->abilities & CAN_SHOW_SOURCE && work->module->language->list_source &&
        (subject->source_text = find_source(work)))
        subject->source_lines = subject->source_text->lines;
    if (!(options->format->abilities & CAN_SHOW_CODE) || view == VIEW_COMPACT)
        return true;
    // What was not compiled from anything is its own source.
    if (view == VIEW_SOURCE && !work->module->language->list_source)
        view = VIEW_BYTECODE;
    Error fallback;
    if (!subject_list(&work->pipeline->method_arena, subject, view, &fallback, error))
        return false;
    if (fallback.message[0] != '\0')
        warn_once(*work, TEXT(""), fallback.message, "bytecode");
    else if (view == VIEW_SOURCE)
        replace_with_source(work, subject);
    return true;
}
