// Chooses a subject's listing: the source if it can be found, else statements, else bytecode.
#include "classfile/spelling.h"
#include "cli/examine/examination.h"

static void warn_of_fallback(const Examination *examination, const Error *reason, const char *view)
{
    Error warning;
    error_set(&warning, "%.400s; showing %s", reason->message, view);
    examination_report(examination, WARNING, warning.message);
}

// Looks, and warns, once for a class.
static bool find_source(Examination *examination, const DebugInfo *debug)
{
    Examiner *examiner = examination->examiner;
    if (examination->source_state != SOURCE_UNSOUGHT)
        return examination->source_state == SOURCE_FOUND;
    if (!examiner->sources)
        examiner->sources = sources_open(examiner->options->source_path);
    Error reason;
    bool found = sources_find(examiner->sources, &examiner->class_arena, examination->unit,
                              debug->code->class_file, &examination->source_lines, &reason);
    examination->source_state = found ? SOURCE_FOUND : SOURCE_MISSING;
    if (!found) {
        Examination whole_class = *examination;
        whole_class.method = NULL;
        warn_of_fallback(&whole_class, &reason, "statements");
    }
    return found;
}

static void replace_with_source(Examination *examination, Subject *subject)
{
    Listing source;
    Error reason;
    if (!find_source(examination, &subject->debug))
        return;
    if (listing_of_source(&examination->examiner->method_arena, &subject->analysis.flow,
                          &subject->debug, &subject->listing, examination->source_lines, &source,
                          &reason))
        subject->listing = source;
    else
        warn_of_fallback(examination, &reason, "statements");
}

static bool list_method(Examination *examination, View view, Subject *subject, Error *error)
{
    Arena *arena = &examination->examiner->method_arena;
    const FlowGraph *flow = &subject->analysis.flow;
    bool is_json = examination->examiner->options->product == MAKE_JSON;
    size_t longest = is_json ? UNCUT : LONGEST_IN_PICTURE;
    Error reason;
    if (view != VIEW_BYTECODE &&
        listing_of_statements(arena, flow, &subject->debug, longest, &subject->listing, &reason)) {
        if (view == VIEW_SOURCE)
            replace_with_source(examination, subject);
        return true;
    }
    if (!listing_of_bytecode(arena, flow, &subject->debug, longest, &subject->listing, error))
        return false;
    if (view != VIEW_BYTECODE)
        warn_of_fallback(examination, &reason, "bytecode");
    return true;
}

bool examination_list(Examination *examination, Subject *subject, Error *error)
{
    const Options *options = examination->examiner->options;
    Arena *arena = &examination->examiner->method_arena;
    const FlowGraph *flow = &subject->analysis.flow;
    View view = options->style.view;
    subject->listing = (Listing){VIEW_COMPACT, NULL};
    if (options->product == MAKE_LIST || (options->product == MAKE_JSON && view == VIEW_COMPACT))
        return true;
    if (flow->code)
        subject->debug = debug_read(arena, flow->code);
    if (view == VIEW_COMPACT)
        return true;
    if (flow->code)
        return list_method(examination, view, subject, error);
    subject->listing = listing_of_digraph(arena, flow);
    return true;
}
