// Makes the product of one subject, and the record that carries it.
#include "base/escape.h"
#include "classfile/spelling.h"
#include "cli/examine/drawing.h"
#include "cli/examine/examination.h"
#include "output/explain.h"
#include "output/index_row.h"
#include "output/json.h"
#include "output/page/page.h"

enum { LONGEST_IN_LIST = 1000 };

static void keep(Examination *examination, Subject *subject)
{
    Examiner *examiner = examination->examiner;
    subject->source = text_copy(&examiner->arena, subject->source);
    LIST_ADD(&examiner->arena, examiner->kept, *subject);
    arena_adopt(&examiner->arena, &examiner->method_arena);
    examination->kept_a_subject = true;
}

static bool make_picture(Examination *examination, Subject *subject, Error *error)
{
    Examiner *examiner = examination->examiner;
    if (examiner->keeps_subjects) {
        keep(examination, subject);
        return true;
    }
    DrawOutcome drawing =
        draw(examiner->renderer, examiner->options, subject, 1, &examiner->body, error);
    if (drawing == DRAWN_WITHOUT_DOT)
        examination_report(examination, WARNING, error->message);
    return drawing != NOT_DRAWN;
}

static void make_name(const Examination *examination, const Subject *subject)
{
    Examiner *examiner = examination->examiner;
    Buffer *raw = &examiner->body;
    if (examination->method)
        spell_method(raw, examination->class_file, examination->method, LONGEST_IN_LIST);
    else
        spell_name(raw, subject->name, LONGEST_IN_LIST);
    buffer_add_visible(&examiner->name, buffer_text(raw));
    raw->length = 0;
}

static bool make_product(Examination *examination, Subject *subject, Error *error)
{
    Examiner *examiner = examination->examiner;
    const Style *style = &examiner->options->style;
    Arena *arena = &examiner->method_arena;
    switch (examiner->options->product) {
    case MAKE_PICTURE:
        return make_picture(examination, subject, error);
    case MAKE_PAGE:
        return page_add_method(arena, examiner->renderer, subject, style, &examiner->body, error);
    case MAKE_JSON:
        return json_write(subject, style, &examiner->body, error);
    case MAKE_EXPLANATION:
        return explain_write(arena, subject, style, &examiner->body, error);
    case MAKE_LIST:
        make_name(examination, subject);
    }
    return true;
}

bool examination_deliver(Examination *examination, Subject *subject, Text file_name, Error *error)
{
    Examiner *examiner = examination->examiner;
    const Options *options = examiner->options;
    examiner->name.length = examiner->index_row.length = examiner->body.length = 0;
    if (!make_product(examination, subject, error))
        return false;
    Record record = {.kind = RECORD_METHOD, .metrics = subject_metrics(subject)};
    if (options->to_folder)
        index_row_begin(subject, &record.metrics, options->product == MAKE_PAGE,
                        &examiner->index_row);
    record.name = buffer_text(&examiner->name);
    record.file_name = file_name;
    record.index_row = buffer_text(&examiner->index_row);
    record.body = buffer_text(&examiner->body);
    record_add(&examiner->records, &record);
    return true;
}
