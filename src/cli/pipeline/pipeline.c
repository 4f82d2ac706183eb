#include "cli/pipeline/pipeline.h"

#include "classfile/spelling.h"
#include "cli/pipeline/class_unit.h"
#include "cli/pipeline/file_names.h"
#include "cli/pipeline/prepare.h"
#include "cli/pipeline/selection.h"
#include "cli/pipeline/unit_work.h"
#include "front/dot/digraph.h"

Pipeline pipeline_new(const Options *options, Writer *writer)
{
    Pipeline pipeline = {.options = options, .writer = writer};
    pipeline.matched = ARENA_NEW(&pipeline.arena, bool, options->patterns.count);
    pipeline.match_recorded = ARENA_NEW(&pipeline.arena, bool, options->patterns.count);
    return pipeline;
}

void pipeline_free(Pipeline *pipeline)
{
    if (pipeline->sources)
        sources_close(pipeline->sources);
    unpacker_free(&pipeline->unpacker);
    buffer_free(&pipeline->records);
    buffer_free(&pipeline->index_row);
    buffer_free(&pipeline->body);
    arena_free(&pipeline->method_arena);
    arena_free(&pipeline->class_arena);
    arena_free(&pipeline->arena);
}

void work_report(const UnitWork *work, Severity severity, const char *message)
{
    Buffer method = {0};
    if (work->method)
        spell_method(&method, work->class_file, work->method, LONGEST_IN_DIAGNOSTIC);
    Place place = {work->unit->source, work->unit->entry, buffer_text(&method)};
    record_add_diagnostic(&work->pipeline->records, severity, place, text_from(message));
    buffer_free(&method);
}

static void record_reading(const UnitWork *work, RecordKind kind, Text name)
{
    Pipeline *pipeline = work->pipeline;
    record_add(&pipeline->records,
               &(Record){.kind = kind, .name = name, .progress = work->unit->progress});
    for (int i = 0; i < pipeline->options->patterns.count; i++) {
        if (pipeline->matched[i] && !pipeline->match_recorded[i])
            record_add(&pipeline->records, &(Record){.kind = RECORD_MATCH, .number = i});
        pipeline->match_recorded[i] = pipeline->matched[i];
    }
}

static bool show(UnitWork *work, const FlowGraph *flow, Subject *subject, Text file_name,
                 Error *error)
{
    Pipeline *pipeline = work->pipeline;
    Preparation preparation =
        prepare_subject(&pipeline->method_arena, pipeline->options, flow, subject, error);
    if (preparation != PREPARE_READY)
        return preparation == PREPARE_FILTERED;
    return work_list(work, subject, error) && work_deliver(work, subject, file_name, error);
}

static bool run_on_method(UnitWork *work, Text file_name, Error *error)
{
    Arena *arena = &work->pipeline->method_arena;
    const Method *method = work->method;
    Code *code = ARENA_NEW(arena, Code, 1);
    FlowGraph flow;
    if (!code_decode(arena, work->class_file, method, code, error) ||
        !flow_build(arena, code, work->pipeline->options->style.exceptions, &flow, error))
        return false;
    Subject subject = {.source = work->unit->source,
                       .class_name = work->class_file->dotted_name,
                       .name = method->name,
                       .descriptor = method->descriptor};
    return show(work, &flow, &subject, file_name, error);
}

static IntList select_methods(Pipeline *pipeline, const ClassFile *class_file)
{
    IntList selected = {0};
    if (!selects_class(pipeline->options, class_file->dotted_name, pipeline->matched))
        return selected;
    for (int i = 0; i < class_file->method_count; i++) {
        const Method *method = &class_file->methods[i];
        // One that should have code and has none is selected, to fail with a message.
        bool is_bodiless = !method->has_code && method->access & (ACC_ABSTRACT | ACC_NATIVE);
        if (!is_bodiless && selects_method(pipeline->options, class_file->dotted_name, method->name,
                                           method->descriptor, pipeline->matched))
            LIST_ADD(&pipeline->class_arena, selected, i);
    }
    return selected;
}

static void warn_of_version(const UnitWork *work)
{
    Error warning;
    error_set(&warning, "class file version %d is newer than %d, the latest that jcfg knows",
              work->class_file->major_version, NEWEST_MAJOR_VERSION);
    work_report(work, WARNING, warning.message);
}

// The reading step of a class, which gives the indices of the selected methods.
static IntList read_class(UnitWork *work)
{
    Pipeline *pipeline = work->pipeline;
    bool wrong_crc;
    Error error;
    const ClassFile *class_file =
        class_of_unit(&pipeline->class_arena, &pipeline->unpacker, work->unit, &wrong_crc, &error);
    if (!class_file) {
        work_report(work, FAILURE, error.message);
        return (IntList){0};
    }
    work->class_file = class_file;
    IntList selected = select_methods(pipeline, class_file);
    record_reading(work, RECORD_CLASS, class_file->name);
    if (wrong_crc && selected.count > 0)
        work_report(work, WARNING, "the CRC is wrong, so the entry may be damaged");
    if (class_file->major_version > NEWEST_MAJOR_VERSION && selected.count > 0)
        warn_of_version(work);
    return selected;
}

static void run_on_methods(UnitWork *work, IntList selected)
{
    Pipeline *pipeline = work->pipeline;
    Supervisor supervisor = work->supervisor;
    const Text *file_names = NULL;
    if (selected.count > 0 && pipeline->options->to_folder)
        file_names = file_names_of_methods(&pipeline->class_arena, work->class_file);
    for (int i = 0; i < selected.count; i++) {
        int index = selected.items[i];
        Error error;
        work->method = &work->class_file->methods[index];
        StepOrder order = supervisor.before_step(supervisor.context, index, &error);
        Text file_name = file_names ? file_names[index] : TEXT("");
        if (order == STEP_FAIL || (order == STEP_DO && !run_on_method(work, file_name, &error)))
            work_report(work, FAILURE, error.message);
        arena_reset(&pipeline->method_arena);
    }
}

static Text stem_of(Text path)
{
    Text name = text_equal(path, TEXT("-")) ? TEXT("stdin") : text_after_last(path, '/');
    Text extension = text_after_last(name, '.');
    return extension.length + 1 < name.length
               ? text_slice(name, 0, name.length - extension.length - 1)
               : name;
}

static bool run_on_digraph(UnitWork *work, Error *error)
{
    Pipeline *pipeline = work->pipeline;
    const Options *options = pipeline->options;
    const Unit *unit = work->unit;
    FlowGraph flow;
    Subject subject = {.source = unit->source};
    if (!flow_read_dot(&pipeline->method_arena, unit->contents.data, options->entries, &flow,
                       &subject.name, error))
        return false;
    if (subject.name.length == 0)
        subject.name = text_copy(&pipeline->method_arena, stem_of(unit->source));
    bool selected = selects_class(options, TEXT(""), pipeline->matched) &&
                    selects_method(options, TEXT(""), subject.name, TEXT(""), pipeline->matched);
    record_reading(work, RECORD_DIGRAPH, stem_of(unit->source));
    return !selected || show(work, &flow, &subject, TEXT(""), error);
}

static void run_on_contents(UnitWork *work, StepOrder order)
{
    Pipeline *pipeline = work->pipeline;
    const Unit *unit = work->unit;
    Error error;
    if (unit->kind == UNIT_CLASS) {
        size_t delivered = pipeline->records.length;
        IntList selected = read_class(work);
        if (order == STEP_SKIP)
            pipeline->records.length = delivered;
        run_on_methods(work, selected);
    } else if (unit->kind != UNIT_DIGRAPH) {
        record_add_diagnostic(&pipeline->records, unit->kind == UNIT_WARNING ? WARNING : FAILURE,
                              (Place){.file = unit->source, .entry = unit->entry},
                              text_of_bytes(unit->contents.data));
    } else if (!run_on_digraph(work, &error)) {
        work_report(work, FAILURE, error.message);
    }
}

void pipeline_run(Pipeline *pipeline, const Unit *unit, Supervisor supervisor)
{
    UnitWork work = {.pipeline = pipeline, .unit = unit, .supervisor = supervisor};
    Error error;
    StepOrder order = supervisor.before_step(supervisor.context, STEP_READING, &error);
    if (order == STEP_FAIL)
        work_report(&work, FAILURE, error.message);
    else
        run_on_contents(&work, order);
    if (work.kept_a_subject)
        arena_adopt(&pipeline->arena, &pipeline->class_arena);
    arena_reset(&pipeline->class_arena);
    arena_reset(&pipeline->method_arena);
}
