#include "cli/pipeline/selection.h"

bool selects_class(const Options *options, Text class_name, bool *matched)
{
    bool asked = false;
    bool selected = false;
    for (int i = 0; i < options->patterns.count; i++) {
        const Pattern *pattern = &options->patterns.items[i];
        asked |= pattern->selects_class;
        if (pattern->selects_class && pattern_matches_class(pattern, class_name))
            selected = matched[i] = true;
    }
    return selected || !asked;
}

bool pattern_fits_routine(const Pattern *pattern, Text input, const Module *module, int routine)
{
    const Routine *method = &module->routines[routine];
    return pattern_matches_method(pattern, module->name, method->name, method->descriptor) &&
           (pattern_matches_file(pattern, input, TEXT("")) ||
            pattern_matches_file(pattern, module->source_file, module->path));
}

IntList routine_lines(Arena *arena, const Options *options, const Module *module, int routine)
{
    FrontOptions front = front_options(options);
    Function function;
    Error ignored;
    IntList lines = {0};
    if (module->language->add_lines &&
        module_build(arena, module, routine, &front, &function, &ignored))
        for (int block = 0; block < function.block_count; block++)
            module->language->add_lines(arena, &function, block, &lines);
    return lines;
}

static bool has_line(IntList lines, int line)
{
    return nodes_find(nodes_sorted(lines), line) >= 0;
}

static bool asks_for_methods(const Options *options, Text class_name)
{
    for (int i = 0; i < options->patterns.count; i++) {
        const Pattern *pattern = &options->patterns.items[i];
        if (!pattern->selects_class &&
            (!pattern->is_input || pattern_matches_class(pattern, class_name)))
            return true;
    }
    return false;
}

static bool selects_routine(Arena *scratch, const Options *options, Text input,
                            const Module *module, int routine, bool *matched)
{
    bool selected = false;
    for (int i = 0; i < options->patterns.count; i++) {
        const Pattern *pattern = &options->patterns.items[i];
        if (pattern->selects_class || !pattern_fits_routine(pattern, input, module, routine))
            continue;
        if (pattern->line == 0 ||
            has_line(routine_lines(scratch, options, module, routine), pattern->line))
            selected = matched[i] = true;
        arena_reset(scratch);
    }
    return selected;
}

// `selected` grows meanwhile, so that a lambda brings its own.
static void add_lambdas(Arena *arena, Arena *scratch, const Module *module, IntList *selected)
{
    bool *is_selected = ARENA_NEW(arena, bool, module->routine_count);
    for (int i = 0; i < selected->count; i++)
        is_selected[selected->items[i]] = true;
    for (int i = 0; i < selected->count; i++, arena_reset(scratch)) {
        IntList lambdas = {0};
        module->language->add_lambdas(scratch, module, selected->items[i], &lambdas);
        for (const int *lambda = lambdas.items; lambdas.count-- > 0; lambda++) {
            if (!is_selected[*lambda] && !module->routines[*lambda].bodiless)
                LIST_ADD(arena, *selected, *lambda);
            is_selected[*lambda] = true;
        }
    }
    selected->count = nodes_sorted(*selected).count;
}

IntList select_routines(Arena *arena, Arena *scratch, const Options *options, Text input,
                        const Module *module, bool *matched)
{
    IntList selected = {0};
    if (!selects_class(options, module->name, matched))
        return selected;
    bool asked = asks_for_methods(options, module->name);
    for (int i = 0; i < module->routine_count; i++)
        if (!module->routines[i].bodiless &&
            (!asked || selects_routine(scratch, options, input, module, i, matched)))
            LIST_ADD(arena, selected, i);
    if (asked && options->lambdas && module->language->add_lambdas)
        add_lambdas(arena, scratch, module, &selected);
    return selected;
}

const bool *blocks_on_named_lines(Arena *arena, const Options *options, Text input,
                                  const Function *function)
{
    const Module *module = function->module;
    bool *is_on = NULL;
    for (int i = 0; i < options->patterns.count && module->language->add_lines; i++) {
        const Pattern *pattern = &options->patterns.items[i];
        if (pattern->line == 0 || !pattern_fits_routine(pattern, input, module, function->routine))
            continue;
        is_on = is_on ? is_on : ARENA_NEW(arena, bool, function->block_count);
        for (int block = 0; block < function->block_count; block++) {
            IntList lines = {0};
            module->language->add_lines(arena, function, block, &lines);
            is_on[block] |= has_line(lines, pattern->line);
        }
    }
    return is_on;
}
