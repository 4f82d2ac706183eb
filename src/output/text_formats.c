// The rows of the JSON and of the explanation.
#include "output/explain.h"
#include "output/format.h"
#include "output/json.h"

static bool write_json(Writer *writer, Arena *arena, Subject *subject, Buffer *out, Error *error)
{
    (void)arena;
    return json_write(subject, writer->style, out, error);
}

const Format json_format = {
    .names = "json",
    .extensions = "json,jsonl,ndjson",
    .noun = "JSON",
    .abilities = CAN_SHOW_CODE | CAN_SHOW_DATAFLOW | CAN_SHOW_PATH,
    .is_data = true,
    .needs = json_needs,
    .write_one = write_json,
};

static bool write_explanation(Writer *writer, Arena *arena, Subject *subject, Buffer *out,
                              Error *error)
{
    return explain_write(arena, subject, writer->style, out, error);
}

static void join_with_blank_line(Document *document, Text piece, const Metrics *metrics)
{
    (void)metrics;
    buffer_add(&document->ready, document->piece_count > 0 ? "\n" : "");
    buffer_add_text(&document->ready, piece);
}

const Format explanation_format = {
    .option = "explain",
    .extensions = "txt",
    .noun = "explanation",
    .abilities = CAN_SHOW_CODE | CAN_SHOW_NOTES | CAN_SHOW_DATAFLOW,
    .write_one = write_explanation,
    .join = join_with_blank_line,
};
