#include "cli/pipeline/pipeline.h"

#include "cli/pipeline/file_names.h"
#include "cli/pipeline/prepare.h"
#include "cli/pipeline/selection.h"
#include "cli/pipeline/unit_work.h"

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
    shelf_clear(&pipeline->shelf);
    unpacker_free(&pipeline->unpacker);
    buffer_free(&pipeline->records);
    buffer_free(&pipeline->index_row);
    buffer_free(&pipeline->body);
    arena_free(&pipeline->method_arena);
    arena_free(&pipeline->module_arena);
    arena_free(&pipeline->arena);
}

void work_report(const UnitWork *work, Severity severity, const char *message)
{
    Buffer method = {0};
    if (work->routine != STEP_READING && !module_is_one_routine(work->module))
        module_spell_routine(&method, work->module, work->routine, NAME_QUALIFIED,
                             LONGEST_IN_DIAGNOSTIC);
    Place place = {work->unit->source, work->unit->entry, buffer_text(&method)};
    record_add_diagnostic(&work->pipeline->records, severity, place, text_from(message),
                          work->occasion);
    buffer_free(&method);
}

static void record_reading(const UnitWork *work)
{
    Pipeline *pipeline = work->pipeline;
    record_add(&pipeline->records, &(Record){.kind = RECORD_MODULE,
                                             .name = work->module->path,
                                             .body = work->unit->source,
                                             .progress = work->unit->progress});
    for (int i = 0; i < pipeline->options->patterns.count; i++) {
        if (pipeline->matched[i] && !pipeline->match_recorded[i])
            record_add(&pipeline->records, &(Record){.kind = RECORD_MATCH, .number = i});
        pipeline->match_recorded[i] = pipeline->matched[i];
    }
}

static bool run_on_method(UnitWork *work, Text file_name, Error *error)
{
    Pipeline *pipeline = work->pipeline;
    Arena *arena = &pipeline->method_arena;
    FrontOptions options = front_options(pipeline->options);
    options.neighbours = work->neighbours;
    Function function;
    if (!module_build(arena, work->module, work->routine, &options, &function, error))
        return false;
    const Routine *routine = &work->module->routines[work->routine];
    Subject subject = {.source = work->unit->source,
                       .class_name = work->module->name,
                       .name = routine->name,
                       .descriptor = routine->descriptor};
    Preparation preparation = prepare_subject(arena, pipeline->options, &function, &subject, error);
    if (preparation != PREPARE_READY)
        return preparation == PREPARE_FILTERED;
    subject.is_on_line = blocks_on_named_lines(arena, pipeline->options, work->unit->source,
                                               &subject.analysis.function);
    return work_list(work, &subject, error) && work_deliver(work, &subject, file_name, error);
}

// The reading step, which gives the indices of the selected methods.
static IntList read_module(UnitWork *work)
{
    Pipeline *pipeline = work->pipeline;
    FrontOptions options = front_options(pipeline->options);
    bool wrong_crc;
    Error error;
    work->module = unit_read(&pipeline->module_arena, &pipeline->unpacker, work->unit, &options,
                             &wrong_crc, &error);
    if (!work->module) {
        work_report(work, FAILURE, error.message);
        return (IntList){0};
    }
    IntList selected =
        select_routines(&pipeline->module_arena, &pipeline->method_arena, pipeline->options,
                        work->unit->source, work->module, pipeline->matched);
    record_reading(work);
    if (wrong_crc && selected.count > 0)
        work_report(work, WARNING, "the CRC is wrong, so the entry may be damaged");
    if (work->module->warning.length > 0 && selected.count > 0)
        work_report(work, WARNING, work->module->warning.bytes);
    return selected;
}

static void run_on_methods(UnitWork *work, IntList selected)
{
    Pipeline *pipeline = work->pipeline;
    Supervisor supervisor = work->supervisor;
    const Text *file_names = NULL;
    work->neighbours = neighbours_of(&pipeline->module_arena, &pipeline->shelf, work->unit,
                                     pipeline->options->input.release);
    if (selected.count > 0 && pipeline->options->to_folder && !module_is_one_routine(work->module))
        file_names = file_names_of_methods(&pipeline->module_arena, work->module);
    for (int i = 0; i < selected.count; i++) {
        int index = selected.items[i];
        Error error;
        work->routine = index;
        StepOrder order = supervisor.before_step(supervisor.context, index, &error);
        Text file_name = file_names ? file_names[index] : TEXT("");
        if (order == STEP_FAIL || (order == STEP_DO && !run_on_method(work, file_name, &error)))
            work_report(work, FAILURE, error.message);
        arena_reset(&pipeline->method_arena);
    }
}

static void run_on_contents(UnitWork *work, StepOrder order)
{
    Pipeline *pipeline = work->pipeline;
    const Unit *unit = work->unit;
    if (unit->kind == UNIT_MODULE) {
        size_t delivered = pipeline->records.length;
        IntList selected = read_module(work);
        if (order == STEP_SKIP)
            pipeline->records.length = delivered;
        run_on_methods(work, selected);
    } else {
        record_add_diagnostic(&pipeline->records, unit->kind == UNIT_WARNING ? WARNING : FAILURE,
                              (Place){.file = unit->source, .entry = unit->entry},
                              text_of_bytes(unit->contents.data), TEXT(""));
    }
}

void pipeline_run(Pipeline *pipeline, const Unit *unit, Supervisor supervisor)
{
    UnitWork work = {
        .pipeline = pipeline, .unit = unit, .supervisor = supervisor, .routine = STEP_READING};
    Error error;
    StepOrder order = supervisor.before_step(supervisor.context, STEP_READING, &error);
    if (order == STEP_FAIL)
        work_report(&work, FAILURE, error.message);
    else
        run_on_contents(&work, order);
    if (work.kept_a_subject)
        arena_adopt(&pipeline->arena, &pipeline->module_arena);
    arena_reset(&pipeline->module_arena);
    arena_reset(&pipeline->method_arena);
}
