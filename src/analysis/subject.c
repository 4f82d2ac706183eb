#include "analysis/subject.h"

#include "base/textmap.h"
#include "ir/print.h"

bool subject_list(Arena *arena, Subject *subject, View view, Error *fallback, Error *error)
{
    Analysis *analysis = &subject->analysis;
    const Function *function = &analysis->function;
    fallback->message[0] = '\0';
    if (view != VIEW_BYTECODE) {
        if (!analysis_require(arena, analysis, NEED(BODY), error))
            return false;
        if (analysis->not_lifted)
            *fallback = *analysis->not_lifted;
        const Body *body = analysis->facts.restated ? analysis->facts.restated : &analysis->body;
        if (!body->is_outline &&
            print_body(arena, body, function->block_count, &subject->listing, fallback))
            return true;
    }
    return function_language(function)->list(arena, function, &subject->listing, error);
}

bool subject_list_source(Arena *arena, Subject *subject, Error *error)
{
    const Function *function = &subject->analysis.function;
    Listing statements = subject->listing;
    return function_language(function)->list_source(arena, function, &subject->analysis.body,
                                                    &statements, subject->source_text,
                                                    &subject->listing, error);
}

static int count_normal_edges(const Function *function, int block)
{
    Edges edges = function_edges(function, block);
    int count = 0;
    while (count < edges.count && edges.items[count].kind != EDGE_EXCEPTION)
        count++;
    return count;
}

// The ways out of a block that differ, exceptions aside.
static int count_choices(const Analysis *analysis, int block)
{
    Nodes targets = digraph_targets(&analysis->function.graph, block);
    targets.count = count_normal_edges(&analysis->function, block);
    if (targets.count <= 2)
        return targets.count - (targets.count == 2 && targets.items[0] == targets.items[1]);
    Arena scratch = {0};
    TextMap seen = {0};
    for (int i = 0; i < targets.count; i++)
        textmap_intern(&seen, &scratch, (Text){(const char *)&targets.items[i], sizeof(int)});
    arena_free(&scratch);
    return seen.count;
}

Metrics subject_metrics(const Subject *subject)
{
    const Analysis *analysis = &subject->analysis;
    const Function *function = &analysis->function;
    Metrics metrics = {.blocks = function->block_count,
                       .edges = function->graph.edge_count,
                       .loops = analysis->loops.count,
                       .depth = analysis->loops.depth,
                       .complexity = 1,
                       .unreachable = function->block_count - analysis->search.preorder.count,
                       .reducible = analysis->loops.reducible};
    if (analysis->coverage) {
        metrics.has_coverage = true;
        metrics.branches = analysis->coverage->branches;
        metrics.missed = analysis->coverage->missed;
    }
    for (int block = 0; block < function->block_count; block++) {
        bool is_catch = block_is_catch(&function->blocks[block]);
        metrics.catches += is_catch;
        if (!search_reached(&analysis->search, block))
            continue;
        // McCabe's count by decisions: each further way out of a block is one, and so is a handler.
        int choices = count_choices(analysis, block);
        metrics.complexity += (choices > 1 ? choices - 1 : 0) + is_catch;
    }
    return metrics;
}
