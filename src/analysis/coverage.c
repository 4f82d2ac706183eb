// Coverage is not found in the graph but read from a recorded run, which the front end knows how to
// lay over its code. This row states the result, and nothing where the run does not tell.
#include "analysis/analysis.h"

static void spell_ran(Buffer *out, const Wording *wording, int ran)
{
    (void)wording;
    buffer_add(out, ran == RAN_FULLY ? "full" : ran == RAN_PARTLY ? "partial" : "none");
}

// The member is the block itself.
static void tell_of_block(Buffer *out, const Wording *wording, int block)
{
    enum { MOST_TARGETS = 3 };
    const Function *function = &wording->analysis->function;
    const Coverage *coverage = wording->analysis->coverage;
    Ran ran = coverage->ran[block];
    buffer_add(out, ran == RAN_FULLY ? "ran" : ran == RAN_PARTLY ? "ran in part" : "never ran");
    const Branch *told[MOST_TARGETS];
    int count = 0;
    for (int edge = function->graph.first_edge[block];
         ran == RAN_FULLY && edge < function->graph.first_edge[block + 1]; edge++) {
        const Branch *branch = coverage->branch_of[edge];
        bool is_new = branch_is_missed(branch);
        for (int i = 0; i < count; i++)
            is_new &= told[i] != branch;
        if (!is_new)
            continue;
        if (count == MOST_TARGETS) {
            buffer_add(out, ", …");
            return;
        }
        buffer_add(out, count == 0 ? ", but missed the way to " : ", ");
        block_domain.spell(out, wording, function->edges[edge].to);
        told[count++] = branch;
    }
}

static void state_edge_facts(Arena *arena, Analysis *analysis)
{
    int count = analysis->function.graph.edge_count;
    Answer *taken = ARENA_NEW(arena, Answer, count);
    Answer *generated = ARENA_NEW(arena, Answer, count);
    Answer *missed = ARENA_NEW(arena, Answer, count);
    for (int edge = 0; edge < count; edge++) {
        const Branch *branch = analysis->coverage->branch_of[edge];
        taken[edge] = !branch ? ANSWER_NONE : branch->is_taken ? ANSWER_YES : ANSWER_NO;
        generated[edge] = branch && branch->is_generated ? ANSWER_YES : ANSWER_NONE;
        missed[edge] = branch_is_missed(branch) ? ANSWER_YES : ANSWER_NONE;
    }
    Facts *facts = &analysis->facts;
    LIST_ADD(arena, facts->edges, (EdgeFact){ANALYSIS_COVERAGE, .key = "taken", .answers = taken});
    LIST_ADD(arena, facts->edges,
             (EdgeFact){ANALYSIS_COVERAGE, .key = "generated", .answers = generated,
                        .notable = ANSWER_YES, .is_faint = true});
    LIST_ADD(arena, facts->edges,
             (EdgeFact){ANALYSIS_COVERAGE, .key = "missed", .answers = missed,
                        .notable = ANSWER_YES, .word = "missed"});
}

static bool find_coverage(Arena *arena, Analysis *analysis, Error *error)
{
    static const Domain ran_domain = {spell_ran, NULL};
    static const Domain told_domain = {tell_of_block, NULL};
    const Function *function = &analysis->function;
    if (!function->module->recorded)
        return true;
    Coverage *coverage = ARENA_NEW(arena, Coverage, 1);
    if (!function_language(function)->cover(arena, function, coverage, error))
        return false;
    analysis->coverage = coverage;

    Facts *facts = &analysis->facts;
    LIST_ADD(
        arena, facts->blocks,
        (BlockFact){ANALYSIS_COVERAGE, "coverage", .domain = &ran_domain, .values = coverage->ran});
    int *itself = ARENA_NEW(arena, int, function->block_count);
    for (int block = 0; block < function->block_count; block++)
        itself[block] = block;
    LIST_ADD(arena, facts->blocks,
             (BlockFact){ANALYSIS_COVERAGE, .label = "coverage", .domain = &told_domain,
                         .values = itself});
    state_edge_facts(arena, analysis);
    LIST_ADD(arena, facts->fields,
             (FunctionFact){ANALYSIS_COVERAGE, "branches",
                            .json = text_numbered(arena, TEXT(""), coverage->branches)});
    LIST_ADD(arena, facts->fields,
             (FunctionFact){ANALYSIS_COVERAGE, "missed",
                            .json = text_numbered(arena, TEXT(""), coverage->missed)});
    return true;
}

const AnalysisInfo coverage_analysis = {
    .title = "Coverage",
    .meaning =
        "What the recorded runs executed. Code that an exception cut short counts as not run.",
    .find = find_coverage,
};
