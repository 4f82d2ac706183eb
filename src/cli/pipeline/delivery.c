// Writes one subject in the chosen format, and makes the record that carries it.
#include "cli/pipeline/unit_work.h"
#include "output/index_row.h"

static void keep(UnitWork *work, Subject *subject)
{
    Pipeline *pipeline = work->pipeline;
    subject->source = text_copy(&pipeline->arena, subject->source);
    LIST_ADD(&pipeline->arena, pipeline->kept, *subject);
    arena_adopt(&pipeline->arena, &pipeline->method_arena);
    work->kept_a_subject = true;
}

static bool write_piece(UnitWork *work, Subject *subject, Error *error)
{
    Pipeline *pipeline = work->pipeline;
    Writer *writer = pipeline->writer;
    if (!writer_write(writer, &pipeline->method_arena, subject, 1, &pipeline->body, error))
        return false;
    if (writer->warning.message[0])
        work_report(work, WARNING, writer->warning.message);
    return true;
}

bool work_deliver(UnitWork *work, Subject *subject, Text file_name, Error *error)
{
    Pipeline *pipeline = work->pipeline;
    const Options *options = pipeline->options;
    pipeline->index_row.length = pipeline->body.length = 0;
    if (subject->analysis.body.warning &&
        analyses_with_needs(options->style.shown) & NEED(ACCESSES))
        work_report(work, WARNING, subject->analysis.body.warning);
    if (pipeline->keeps_subjects)
        keep(work, subject);
    else if (!write_piece(work, subject, error))
        return false;
    Record record = {.kind = RECORD_METHOD, .metrics = subject_metrics(subject)};
    if (options->to_folder)
        index_row_begin(subject, &record.metrics, options->format->folder_plan == FILE_PER_CLASS,
                        &pipeline->index_row);
    record.file_name = file_name;
    record.index_row = buffer_text(&pipeline->index_row);
    record.body = buffer_text(&pipeline->body);
    record_add(&pipeline->records, &record);
    return true;
}
