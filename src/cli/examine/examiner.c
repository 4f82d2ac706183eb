#include "cli/examine/examiner.h"

#include "classfile/spelling.h"
#include "cli/examine/class_unit.h"
#include "cli/examine/examination.h"
#include "cli/examine/prepare.h"
#include "cli/examine/selection.h"
#include "cli/output/file_names.h"
#include "front/dot/digraph.h"

Examiner examiner_new(const Options *options, Renderer *renderer)
{
    Examiner examiner = {.options = options, .renderer = renderer};
    examiner.matched = ARENA_NEW(&examiner.arena, bool, options->patterns.count);
    examiner.match_recorded = ARENA_NEW(&examiner.arena, bool, options->patterns.count);
    return examiner;
}

void examiner_free(Examiner *examiner)
{
    if (examiner->sources)
        sources_close(examiner->sources);
    unpacker_free(&examiner->unpacker);
    buffer_free(&examiner->records);
    buffer_free(&examiner->name);
    buffer_free(&examiner->index_row);
    buffer_free(&examiner->body);
    arena_free(&examiner->method_arena);
    arena_free(&examiner->class_arena);
    arena_free(&examiner->arena);
}

void examination_report(const Examination *examination, Severity severity, const char *message)
{
    Buffer method = {0};
    if (examination->method)
        spell_method(&method, examination->class_file, examination->method, LONGEST_IN_DIAGNOSTIC);
    Place place = {examination->unit->source, examination->unit->entry, buffer_text(&method)};
    record_add_diagnostic(&examination->examiner->records, severity, place, text_from(message));
    buffer_free(&method);
}

static void record_reading(const Examination *examination, RecordKind kind, Text name)
{
    Examiner *examiner = examination->examiner;
    record_add(&examiner->records,
               &(Record){.kind = kind, .name = name, .progress = examination->unit->progress});
    for (int i = 0; i < examiner->options->patterns.count; i++) {
        if (examiner->matched[i] && !examiner->match_recorded[i])
            record_add(&examiner->records, &(Record){.kind = RECORD_MATCH, .number = i});
        examiner->match_recorded[i] = examiner->matched[i];
    }
}

static bool show(Examination *examination, const FlowGraph *flow, Subject *subject, Text file_name,
                 Error *error)
{
    Examiner *examiner = examination->examiner;
    Preparation preparation =
        prepare_subject(&examiner->method_arena, examiner->options, flow, subject, error);
    if (preparation != PREPARE_READY)
        return preparation == PREPARE_FILTERED;
    return examination_list(examination, subject, error) &&
           examination_deliver(examination, subject, file_name, error);
}

static bool examine_method(Examination *examination, Text file_name, Error *error)
{
    Arena *arena = &examination->examiner->method_arena;
    const Method *method = examination->method;
    Code *code = ARENA_NEW(arena, Code, 1);
    FlowGraph flow;
    if (!code_decode(arena, examination->class_file, method, code, error) ||
        !flow_build(arena, code, examination->examiner->options->style.exceptions, &flow, error))
        return false;
    Subject subject = {.source = examination->unit->source,
                       .class_name = examination->class_file->dotted_name,
                       .name = method->name,
                       .descriptor = method->descriptor};
    return show(examination, &flow, &subject, file_name, error);
}

static IntList select_methods(Examiner *examiner, const ClassFile *class_file)
{
    IntList selected = {0};
    if (!selects_class(examiner->options, class_file->dotted_name, examiner->matched))
        return selected;
    for (int i = 0; i < class_file->method_count; i++) {
        const Method *method = &class_file->methods[i];
        // One that should have code and has none is selected, to fail with a message.
        bool is_bodiless = !method->has_code && method->access & (ACC_ABSTRACT | ACC_NATIVE);
        if (!is_bodiless && selects_method(examiner->options, class_file->dotted_name, method->name,
                                           method->descriptor, examiner->matched))
            LIST_ADD(&examiner->class_arena, selected, i);
    }
    return selected;
}

static void warn_of_version(const Examination *examination)
{
    Error warning;
    error_set(&warning, "class file version %d is newer than %d, the latest that jcfg knows",
              examination->class_file->major_version, NEWEST_MAJOR_VERSION);
    examination_report(examination, WARNING, warning.message);
}

// The reading step of a class, which gives the indices of the selected methods.
static IntList read_class(Examination *examination)
{
    Examiner *examiner = examination->examiner;
    bool wrong_crc;
    Error error;
    const ClassFile *class_file = class_of_unit(&examiner->class_arena, &examiner->unpacker,
                                                examination->unit, &wrong_crc, &error);
    if (!class_file) {
        examination_report(examination, FAILURE, error.message);
        return (IntList){0};
    }
    examination->class_file = class_file;
    IntList selected = select_methods(examiner, class_file);
    record_reading(examination, RECORD_CLASS, class_file->name);
    if (wrong_crc && selected.count > 0)
        examination_report(examination, WARNING, "the CRC is wrong, so the entry may be damaged");
    if (class_file->major_version > NEWEST_MAJOR_VERSION && selected.count > 0)
        warn_of_version(examination);
    return selected;
}

static void examine_methods(Examination *examination, IntList selected)
{
    Examiner *examiner = examination->examiner;
    Supervisor supervisor = examination->supervisor;
    const Text *file_names = NULL;
    if (selected.count > 0 && examiner->options->to_folder)
        file_names = names_of_methods(&examiner->class_arena, examination->class_file);
    for (int i = 0; i < selected.count; i++) {
        int index = selected.items[i];
        Error error;
        examination->method = &examination->class_file->methods[index];
        StepOrder order = supervisor.before_step(supervisor.context, index, &error);
        Text file_name = file_names ? file_names[index] : TEXT("");
        if (order == STEP_FAIL ||
            (order == STEP_DO && !examine_method(examination, file_name, &error)))
            examination_report(examination, FAILURE, error.message);
        arena_reset(&examiner->method_arena);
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

static bool examine_digraph(Examination *examination, Error *error)
{
    Examiner *examiner = examination->examiner;
    const Options *options = examiner->options;
    const Unit *unit = examination->unit;
    FlowGraph flow;
    Subject subject = {.source = unit->source};
    if (!flow_read_dot(&examiner->method_arena, unit->contents.data, options->entries, &flow,
                       &subject.name, error))
        return false;
    if (subject.name.length == 0)
        subject.name = text_copy(&examiner->method_arena, stem_of(unit->source));
    bool selected = selects_class(options, TEXT(""), examiner->matched) &&
                    selects_method(options, TEXT(""), subject.name, TEXT(""), examiner->matched);
    record_reading(examination, RECORD_DIGRAPH, stem_of(unit->source));
    return !selected || show(examination, &flow, &subject, TEXT(""), error);
}

static void examine_contents(Examination *examination, StepOrder order)
{
    Examiner *examiner = examination->examiner;
    const Unit *unit = examination->unit;
    Error error;
    if (unit->kind == UNIT_CLASS) {
        size_t delivered = examiner->records.length;
        IntList selected = read_class(examination);
        if (order == STEP_SKIP)
            examiner->records.length = delivered;
        examine_methods(examination, selected);
    } else if (unit->kind != UNIT_DIGRAPH) {
        record_add_diagnostic(&examiner->records, unit->kind == UNIT_WARNING ? WARNING : FAILURE,
                              (Place){.file = unit->source, .entry = unit->entry},
                              text_of_bytes(unit->contents.data));
    } else if (!examine_digraph(examination, &error)) {
        examination_report(examination, FAILURE, error.message);
    }
}

void examine(Examiner *examiner, const Unit *unit, Supervisor supervisor)
{
    Examination examination = {.examiner = examiner, .unit = unit, .supervisor = supervisor};
    Error error;
    StepOrder order = supervisor.before_step(supervisor.context, STEP_READING, &error);
    if (order == STEP_FAIL)
        examination_report(&examination, FAILURE, error.message);
    else
        examine_contents(&examination, order);
    if (examination.kept_a_subject)
        arena_adopt(&examiner->arena, &examiner->class_arena);
    arena_reset(&examiner->class_arena);
    arena_reset(&examiner->method_arena);
}
