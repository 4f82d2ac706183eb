#include "cli/pipeline/unmatched.h"

#include "base/escape.h"
#include "base/nearest.h"
#include "base/unicode.h"
#include "cli/pipeline/selection.h"

// What stands in the place of a pattern's match.
typedef struct {
    Nearest nearest;
    Place bodiless;      // the first method that matches, but has no code
    const char *kind;    // of that method
    bool has_place;      // some method fits but for the pattern's line
    bool can_have_lines; // its language has them
    int before, after;   // the nearest lines that have code; 0 for none
} Miss;

typedef struct {
    const Options *options;
    const bool *matched;
    bool *scratch_marks;
    Miss *misses; // by pattern
    Arena arena;
    Arena module_arena;
    Unpacker unpacker;
    Buffer spelled;
    Buffer compared;
} Survey;

// Names are compared without their packages, and a method's class only if the pattern gives one.
static Text comparable(Buffer *out, const Pattern *pattern, Text class_name, Text method_name)
{
    out->length = 0;
    if (pattern->class_part.length > 0) {
        buffer_add_cut(out, text_after_last(class_name, '.'), LONGEST_IN_DIAGNOSTIC);
        buffer_add_char(out, '.');
    }
    buffer_add_cut(out, method_name, LONGEST_IN_DIAGNOSTIC);
    return buffer_text(out);
}

static Text spelled_method(Survey *survey, const Module *module, int routine)
{
    survey->spelled.length = 0;
    module_spell_routine(&survey->spelled, module, routine, NAME_QUALIFIED, LONGEST_IN_DIAGNOSTIC);
    return buffer_text(&survey->spelled);
}

static void note_bodiless(Survey *survey, Miss *miss, const Unit *unit, Text spelled,
                          const char *kind)
{
    if (miss->kind)
        return;
    miss->kind = kind;
    miss->bodiless =
        (Place){text_copy(&survey->arena, unit->source), text_copy(&survey->arena, unit->entry),
                text_copy(&survey->arena, spelled)};
}

static void survey_lines(Survey *survey, const Module *module, int routine, int wanted, Miss *miss)
{
    IntList lines = routine_lines(&survey->module_arena, survey->options, module, routine);
    miss->has_place = true;
    miss->can_have_lines |= module->language->add_lines != NULL;
    for (int i = 0; i < lines.count; i++) {
        int line = lines.items[i];
        if (line < wanted && line > miss->before)
            miss->before = line;
        if (line > wanted && (miss->after == 0 || line < miss->after))
            miss->after = line;
    }
}

static void survey_methods(Survey *survey, const Unit *unit, const Module *module,
                           const Pattern *pattern, Miss *miss)
{
    Text class_name = module->name;
    for (int i = 0; i < module->routine_count; i++) {
        const Routine *method = &module->routines[i];
        Text spelled = spelled_method(survey, module, i);
        bool fits = pattern_fits_routine(pattern, unit->source, module, i);
        if (fits && pattern->line > 0)
            survey_lines(survey, module, i, pattern->line, miss);
        else if (fits)
            note_bodiless(survey, miss, unit, spelled, method->bodiless);
        else if (!method->bodiless)
            nearest_offer(&survey->arena, &miss->nearest,
                          comparable(&survey->compared, pattern, class_name, method->name),
                          spelled);
    }
}

static void survey_class(Survey *survey, const Unit *unit, const Module *module)
{
    const Options *options = survey->options;
    Text name = module->name;
    bool selected = selects_class(options, name, survey->scratch_marks);
    for (int i = 0; i < options->patterns.count; i++) {
        const Pattern *pattern = &options->patterns.items[i];
        if (survey->matched[i] || (pattern->selects_class && name.length == 0))
            continue;
        if (pattern->selects_class)
            nearest_offer(&survey->arena, &survey->misses[i].nearest,
                          comparable(&survey->compared, pattern, name, TEXT("")),
                          utf8_prefix(name, LONGEST_IN_DIAGNOSTIC));
        else if (selected)
            survey_methods(survey, unit, module, pattern, &survey->misses[i]);
    }
}

static bool survey_unit(void *context, const Unit *unit)
{
    Survey *survey = context;
    bool wrong_crc;
    Error reported_already;
    FrontOptions options = front_options(survey->options);
    const Module *module = unit->kind != UNIT_MODULE
                               ? NULL
                               : unit_read(&survey->module_arena, &survey->unpacker, unit, &options,
                                           &wrong_crc, &reported_already);
    if (module)
        survey_class(survey, unit, module);
    arena_reset(&survey->module_arena);
    return true;
}

static void report_missed_line(Place place, const Pattern *pattern, const Miss *miss,
                               Reporter *reporter)
{
    Buffer why = {0};
    if (!miss->has_place)
        buffer_add(&why, "none of these classes comes from that file; name its class or jar too");
    else if (!miss->can_have_lines)
        buffer_add(&why, "this kind of input has no lines of code; leave the number out");
    else if (miss->before == 0 && miss->after == 0)
        buffer_add(&why, "there are no line numbers; compile with -g, or name the method");
    else if (miss->before > 0 && miss->after > 0)
        buffer_format(&why, "the nearest lines with code are %d and %d", miss->before, miss->after);
    else
        buffer_format(&why, "the nearest line with code is %d", miss->before + miss->after);
    report(reporter, FAILURE, place, "no method matches '%.*s': %s",
           TEXT_IN_MESSAGE(pattern->given), buffer_string(&why));
    buffer_free(&why);
}

static void report_miss(const Options *options, const Pattern *pattern, const Miss *miss,
                        Reporter *reporter)
{
    if (miss->kind) {
        report(reporter, FAILURE, miss->bodiless, "is %s, and has no code", miss->kind);
        return;
    }
    if (miss->has_place || pattern->file.length > 0) {
        report_missed_line(place_of_inputs(options), pattern, miss, reporter);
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
    arena_free(&survey.module_arena);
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
