#include "cli/pipeline/prepare.h"

#include "base/english.h"
#include "base/textmap.h"
#include "ir/transform.h"

static bool has_wanted_features(const Subject *subject, unsigned wanted)
{
    if (wanted == 0)
        return true;
    Metrics metrics = subject_metrics(subject);
    unsigned features =
        (metrics.loops > 0 ? ONLY_LOOPS : 0) | (metrics.catches > 0 ? ONLY_CATCH : 0) |
        (metrics.reducible ? 0 : ONLY_IRREDUCIBLE) |
        (metrics.unreachable > 0 ? ONLY_UNREACHABLE : 0) | (metrics.missed > 0 ? ONLY_MISSED : 0);
    return (features & wanted) == wanted;
}

static bool transform(Arena *arena, const Options *options, Subject *subject, Error *error)
{
    Analysis *analysis = &subject->analysis;
    subject->is_simplified = options->simplify != 0;
    if (subject->is_simplified) {
        Function simplified = function_simplify(arena, &analysis->function, options->simplify);
        *analysis = analysis_begin(arena, &simplified);
    }
    subject->is_split = options->split && !analysis->loops.reducible;
    if (subject->is_split) {
        Function split;
        if (!function_split(arena, &analysis->function, &split, error))
            return false;
        *analysis = analysis_begin(arena, &split);
    }
    return true;
}

static bool check_order(Arena *arena, int order, Analysis *analysis, Error *error)
{
    if (order <= 1)
        return true;
    if (!analysis_require(arena, analysis, NEED(DERIVED_SEQUENCE), error))
        return false;
    int count = analysis->intervals.order_count;
    return order <= count || FAIL(error, "has no intervals of order %d: it has %d order%s", order,
                                  count, plural(count));
}

static bool has_edge(const Function *function, int from, int to)
{
    Nodes targets = digraph_targets(&function->graph, from);
    for (int i = 0; i < targets.count; i++)
        if (targets.items[i] == to)
            return true;
    return false;
}

static bool find_path(Arena *arena, const Function *function, TextList names, Nodes *path,
                      Error *error)
{
    TextMap ids = {0};
    for (int id = 0; names.count > 0 && id < function->block_count; id++)
        *textmap_place(&ids, arena, function->blocks[id].name) = id;
    int *steps = ARENA_NEW(arena, int, names.count);
    for (int i = 0; i < names.count; i++) {
        steps[i] = textmap_get(&ids, names.items[i]);
        if (steps[i] == TEXTMAP_ABSENT)
            return FAIL(error, "--path: there is no block %.*s", TEXT_IN_MESSAGE(names.items[i]));
        if (i > 0 && !has_edge(function, steps[i - 1], steps[i]))
            return FAIL(error, "--path: no edge leads from %.*s to %.*s",
                        TEXT_IN_MESSAGE(names.items[i - 1]), TEXT_IN_MESSAGE(names.items[i]));
    }
    *path = (Nodes){steps, names.count};
    return true;
}

Preparation prepare_subject(Arena *arena, const Options *options, const Function *function,
                            Subject *subject, Error *error)
{
    Analysis *analysis = &subject->analysis;
    *analysis = analysis_begin(arena, function);
    if (options->only & ONLY_MISSED && !analysis_require(arena, analysis, NEED(COVERAGE), error))
        return PREPARE_FAILED;
    // --only comes first, or `--only irreducible --split` would select nothing.
    if (!has_wanted_features(subject, options->only))
        return PREPARE_FILTERED;
    if (!transform(arena, options, subject, error))
        return PREPARE_FAILED;
    if (analysis->function.block_count < options->min_blocks)
        return PREPARE_FILTERED;
    analysis->ssa_kind = options->style.ssa_kind;
    AnalysisSet needs = options->format->needs ? options->format->needs(&options->style) : 0;
    needs |= options->style.shown & NEED(COVERAGE); // the metrics have it, in any format
    bool ready = analysis_require(arena, analysis, needs, error) &&
                 check_order(arena, options->style.interval_order, analysis, error) &&
                 find_path(arena, &analysis->function, options->path, &subject->path, error);
    return ready ? PREPARE_READY : PREPARE_FAILED;
}
