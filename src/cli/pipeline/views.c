// Chooses a subject's listing: the source if it can be found, else statements, else bytecode.
#include "cli/pipeline/unit_work.h"

static void warn_of_fallback(const UnitWork *work, const Error *reason, const char *view)
{
    Error warning;
    error_set(&warning, "%.400s; showing %s", reason->message, view);
    work_report(work, WARNING, warning.message);
}

// Looks once for a class, and warns if the source was asked for.
static bool find_source(UnitWork *work)
{
    Pipeline *pipeline = work->pipeline;
    if (work->source_state != SOURCE_UNSOUGHT)
        return work->source_state == SOURCE_FOUND;
    if (!pipeline->sources)
        pipeline->sources = sources_open(pipeline->options->source_path);
    Error reason;
    bool found = sources_find(pipeline->sources, &pipeline->module_arena, work->unit, work->module,
                              &work->source_lines, &reason);
    work->source_state = found ? SOURCE_FOUND : SOURCE_MISSING;
    if (!found && pipeline->options->style.view == VIEW_SOURCE) {
        UnitWork whole_class = *work;
        whole_class.routine = STEP_READING;
        warn_of_fallback(&whole_class, &reason, "statements");
    }
    return found;
}

static void replace_with_source(UnitWork *work, Subject *subject)
{
    Listing source;
    Error reason;
    const Language *language = work->module->language;
    if (!language->list_source || !find_source(work))
        return;
    if (language->list_source(&work->pipeline->method_arena, &subject->analysis.function,
                              &subject->listing, work->source_lines, &source, &reason))
        subject->listing = source;
    else
        warn_of_fallback(work, &reason, "statements");
}

bool work_list(UnitWork *work, Subject *subject, Error *error)
{
    const Options *options = work->pipeline->options;
    View view = options->style.view;
    subject->listing = (Listing){.view = VIEW_COMPACT};
    if (options->format->abilities & CAN_SHOW_SOURCE && work->module->language->list_source &&
        find_source(work))
        subject->source_lines = work->source_lines;
    if (!(options->format->abilities & CAN_SHOW_CODE) || view == VIEW_COMPACT)
        return true;
    // What was not compiled from anything is its own source.
    if (view == VIEW_SOURCE && !work->module->language->list_source)
        view = VIEW_BYTECODE;
    Error fallback;
    if (!subject_list(&work->pipeline->method_arena, subject, view, &fallback, error))
        return false;
    if (fallback.message[0] != '\0')
        warn_of_fallback(work, &fallback, "bytecode");
    else if (view == VIEW_SOURCE)
        replace_with_source(work, subject);
    return true;
}
