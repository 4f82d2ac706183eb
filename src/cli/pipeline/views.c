// Chooses a subject's listing: the source if it can be found, else statements, else bytecode.
#include "classfile/spelling.h"
#include "cli/pipeline/unit_work.h"

static void warn_of_fallback(const UnitWork *work, const Error *reason, const char *view)
{
    Error warning;
    error_set(&warning, "%.400s; showing %s", reason->message, view);
    work_report(work, WARNING, warning.message);
}

// Looks, and warns, once for a class.
static bool find_source(UnitWork *work, const DebugInfo *debug)
{
    Pipeline *pipeline = work->pipeline;
    if (work->source_state != SOURCE_UNSOUGHT)
        return work->source_state == SOURCE_FOUND;
    if (!pipeline->sources)
        pipeline->sources = sources_open(pipeline->options->source_path);
    Error reason;
    bool found = sources_find(pipeline->sources, &pipeline->class_arena, work->unit,
                              debug->code->class_file, &work->source_lines, &reason);
    work->source_state = found ? SOURCE_FOUND : SOURCE_MISSING;
    if (!found) {
        UnitWork whole_class = *work;
        whole_class.method = NULL;
        warn_of_fallback(&whole_class, &reason, "statements");
    }
    return found;
}

static void replace_with_source(UnitWork *work, Subject *subject)
{
    Listing source;
    Error reason;
    if (!find_source(work, &subject->debug))
        return;
    if (listing_of_source(&work->pipeline->method_arena, &subject->analysis.flow, &subject->debug,
                          &subject->listing, work->source_lines, &source, &reason))
        subject->listing = source;
    else
        warn_of_fallback(work, &reason, "statements");
}

static bool list_method(UnitWork *work, View view, Subject *subject, Error *error)
{
    Arena *arena = &work->pipeline->method_arena;
    const FlowGraph *flow = &subject->analysis.flow;
    size_t longest = work->pipeline->options->format->is_data ? UNCUT : LONGEST_IN_PICTURE;
    Error reason;
    if (view != VIEW_BYTECODE &&
        listing_of_statements(arena, flow, &subject->debug, longest, &subject->listing, &reason)) {
        if (view == VIEW_SOURCE)
            replace_with_source(work, subject);
        return true;
    }
    if (!listing_of_bytecode(arena, flow, &subject->debug, longest, &subject->listing, error))
        return false;
    if (view != VIEW_BYTECODE)
        warn_of_fallback(work, &reason, "bytecode");
    return true;
}

bool work_list(UnitWork *work, Subject *subject, Error *error)
{
    const Options *options = work->pipeline->options;
    Arena *arena = &work->pipeline->method_arena;
    const FlowGraph *flow = &subject->analysis.flow;
    View view = options->style.view;
    subject->listing = (Listing){VIEW_COMPACT, NULL};
    const Format *format = options->format;
    if (!(format->abilities & CAN_SHOW_CODE) || (format->is_data && view == VIEW_COMPACT))
        return true;
    if (flow->code)
        subject->debug = debug_read(arena, flow->code);
    if (view == VIEW_COMPACT)
        return true;
    if (flow->code)
        return list_method(work, view, subject, error);
    subject->listing = listing_of_digraph(arena, flow);
    return true;
}
