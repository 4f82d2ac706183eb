#include "cli/pipeline/unmatched.h"

#include "base/escape.h"
#include "base/nearest.h"
#include "base/unicode.h"
#include "classfile/spelling.h"
#include "cli/pipeline/class_unit.h"
#include "cli/pipeline/selection.h"

// What stands in the place of a pattern's match.
typedef struct {
    Nearest nearest;
    Place bodiless;   // the first method that matches, but has no code
    const char *kind; // of that method
} Miss;

typedef struct {
    const Options *options;
    const bool *matched;
    bool *scratch_marks;
    Miss *misses; // by pattern
    Arena arena;
    Arena class_arena;
    Unpacker unpacker;
    Buffer spelled;
    Buffer compared;
} Survey;

// Names are compared without their packages, and a method's class only if the pattern gives one.
static Text comparable(Buffer *out, const Pattern *pattern, Text class_name, Text method_name)
{
    out->length = 0;
    if (pattern->class_part.length > 0) {
        spell_name(out, text_after_last(class_name, '.'), LONGEST_IN_DIAGNOSTIC);
        buffer_add_char(out, '.');
    }
    spell_name(out, method_name, LONGEST_IN_DIAGNOSTIC);
    return buffer_text(out);
}

static Text spelled_method(Survey *survey, const ClassFile *class_file, const Method *method)
{
    survey->spelled.length = 0;
    spell_method(&survey->spelled, class_file, method, LONGEST_IN_DIAGNOSTIC);
    return buffer_text(&survey->spelled);
}

static void note_bodiless(Survey *survey, Miss *miss, const Unit *unit, Text spelled, int access)
{
    if (miss->kind)
        return;
    miss->kind = access & ACC_NATIVE ? "native" : "abstract";
    miss->bodiless =
        (Place){text_copy(&survey->arena, unit->source), text_copy(&survey->arena, unit->entry),
                text_copy(&survey->arena, spelled)};
}

static void survey_methods(Survey *survey, const Unit *unit, const ClassFile *class_file,
                           const Pattern *pattern, Miss *miss)
{
    Text class_name = class_file->dotted_name;
    for (int i = 0; i < class_file->method_count; i++) {
        const Method *method = &class_file->methods[i];
        Text spelled = spelled_method(survey, class_file, method);
        if (pattern_matches_method(pattern, class_name, method->name, method->descriptor))
            note_bodiless(survey, miss, unit, spelled, method->access);
        else if (method->has_code)
            nearest_offer(&survey->arena, &miss->nearest,
                          comparable(&survey->compared, pattern, class_name, method->name),
                          spelled);
    }
}

static void survey_class(Survey *survey, const Unit *unit, const ClassFile *class_file)
{
    const Options *options = survey->options;
    Text name = class_file->dotted_name;
    bool selected = selects_class(options, name, survey->scratch_marks);
    for (int i = 0; i < options->patterns.count; i++) {
        const Pattern *pattern = &options->patterns.items[i];
        if (survey->matched[i])
            continue;
        if (pattern->selects_class)
            nearest_offer(&survey->arena, &survey->misses[i].nearest,
                          comparable(&survey->compared, pattern, name, TEXT("")),
                          utf8_prefix(name, LONGEST_IN_DIAGNOSTIC));
        else if (selected)
            survey_methods(survey, unit, class_file, pattern, &survey->misses[i]);
    }
}

static bool survey_unit(void *context, const Unit *unit)
{
    Survey *survey = context;
    bool wrong_crc;
    Error reported_already;
    const ClassFile *class_file = unit->kind != UNIT_CLASS
                                      ? NULL
                                      : class_of_unit(&survey->class_arena, &survey->unpacker, unit,
                                                      &wrong_crc, &reported_already);
    if (class_file)
        survey_class(survey, unit, class_file);
    arena_reset(&survey->class_arena);
    return true;
}

static void report_miss(const Options *options, const Pattern *pattern, const Miss *miss,
                        Reporter *reporter)
{
    if (miss->kind) {
        report(reporter, FAILURE, miss->bodiless, "is %s, and has no code", miss->kind);
        return;
    }
    Buffer nearest = {0};
    buffer_add(&nearest, miss->nearest.count > 0 ? "; did you mean " : "");
    buffer_add_nearest(&nearest, &miss->nearest);
    buffer_add(&nearest, miss->nearest.count > 0 ? "?" : "");
    Buffer visible = {0};
    buffer_add_visible(&visible, buffer_text(&nearest));
    report(reporter, FAILURE, place_of_inputs(options), "no %s matches '%.*s'%s",
           pattern->selects_class ? "class" : "method", TEXT_IN_MESSAGE(pattern->given),
           buffer_string(&visible));
    buffer_free(&visible);
    buffer_free(&nearest);
}

static void report_misses(const Options *options, Inputs *inputs, const bool *matched,
                          Reporter *reporter)
{
    int count = options->patterns.count;
    Survey survey = {.options = options, .matched = matched};
    survey.misses = ARENA_NEW(&survey.arena, Miss, count);
    survey.scratch_marks = ARENA_NEW(&survey.arena, bool, count);
    for (int i = 0; i < count; i++) {
        const Pattern *pattern = &options->patterns.items[i];
        comparable(&survey.compared, pattern, pattern->class_part, pattern->name_part);
        survey.misses[i].nearest.wanted = buffer_take(&survey.compared, &survey.arena);
    }
    inputs_walk(inputs, survey_unit, &survey);

    // Where -C has selected no class, -m had no chance.
    bool class_asked = false;
    bool class_found = false;
    for (int i = 0; i < count; i++) {
        class_asked |= options->patterns.items[i].selects_class;
        class_found |= options->patterns.items[i].selects_class && matched[i];
    }
    for (int i = 0; i < count; i++) {
        const Pattern *pattern = &options->patterns.items[i];
        if (!matched[i] && (pattern->selects_class || class_found || !class_asked))
            report_miss(options, pattern, &survey.misses[i], reporter);
    }
    buffer_free(&survey.spelled);
    buffer_free(&survey.compared);
    unpacker_free(&survey.unpacker);
    arena_free(&survey.class_arena);
    arena_free(&survey.arena);
}

void report_unmatched(const Options *options, Inputs *inputs, const bool *matched,
                      bool nothing_shown, Reporter *reporter)
{
    for (int i = 0; i < options->patterns.count; i++) {
        if (!matched[i]) {
            report_misses(options, inputs, matched, reporter);
            return;
        }
    }
    if (!nothing_shown || reporter->failures > 0)
        return;
    if (options->only || options->min_blocks > 1)
        report(reporter, FAILURE, place_of_inputs(options), "no method matches %s%s%s",
               options->only ? "--only" : "",
               options->only && options->min_blocks > 1 ? " and " : "",
               options->min_blocks > 1 ? "--min-blocks" : "");
    else
        report(reporter, FAILURE, place_of_inputs(options),
               "no method with code: there are none, or only abstract or native ones");
}
