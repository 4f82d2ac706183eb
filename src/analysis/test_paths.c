// Test paths as rows of the table. graph/test_paths.h finds them, and path_text.h words them.
#include "analysis/test_paths.h"

#include "analysis/path_text.h"

// The edges of the reached blocks, each once and by ascending target.
static Digraph find_steps(Arena *arena, const Analysis *analysis, bool normal, bool thrown)
{
    ArcList arcs = {0};
    IntList targets = {0};
    for (int block = 0; block < analysis->function.block_count; block++) {
        Edges edges = function_edges(&analysis->function, block);
        targets.count = 0;
        for (int i = 0; i < edges.count && search_reached(&analysis->search, block); i++)
            if (edges.items[i].kind == EDGE_EXCEPTION ? thrown : normal)
                LIST_ADD(arena, targets, edges.items[i].to);
        Nodes sorted = nodes_sorted(targets);
        for (int i = 0; i < sorted.count; i++)
            LIST_ADD(arena, arcs, (Arc){block, sorted.items[i]});
    }
    return digraph_from_arcs(arena, analysis->function.block_count, arcs.items, arcs.count);
}

static TestPaths *begin_paths(Arena *arena, const Analysis *analysis, AnalysisId row,
                              const char *noun, Error *error)
{
    bool *is_exit = ARENA_NEW(arena, bool, analysis->function.block_count);
    for (int block = 0; block < analysis->function.block_count; block++)
        is_exit[block] = analysis->function.blocks[block].is_exit;
    TestPaths *paths = ARENA_NEW(arena, TestPaths, 1);
    *paths = (TestPaths){row,
                         noun,
                         {arena, &analysis->search, find_steps(arena, analysis, true, true),
                          find_steps(arena, analysis, true, false),
                          find_steps(arena, analysis, false, true), is_exit, .error = error}};
    return paths;
}

// A member of this domain is a path's number, and the tours follow the paths.
static void spell_path(Buffer *out, const Wording *wording, int number)
{
    const TestPaths *paths = wording->context;
    int tour = number - paths->finder.paths.count;
    const TestPath *path =
        tour < 0 ? &paths->finder.paths.items[number] : &paths->finder.tours.items[tour];
    if (tour < 0 && paths->row == ANALYSIS_DU_PATHS) {
        variable_domain.spell(out, wording, path->variable);
        buffer_add(out, ": ");
    }
    for (int i = 0; i < path->nodes.count; i++) {
        buffer_add(out, i > 0 ? "," : "[");
        block_domain.spell(out, wording, path->nodes.items[i]);
    }
    buffer_add_char(out, ']');
}

static const Domain path_domain = {.spell = spell_path};

// A field of the JSON, and a note of each path at the block where it starts.
static void state_facts(Arena *arena, Analysis *analysis, const TestPaths *paths, bool of_tours)
{
    TestPathList list = of_tours ? paths->finder.tours : paths->finder.paths;
    Arc *arcs = ARENA_NEW(arena, Arc, list.count);
    for (int i = 0; i < list.count; i++)
        arcs[i] = (Arc){list.items[i].nodes.items[0], of_tours ? paths->finder.paths.count + i : i};
    Digraph *starting = ARENA_NEW(arena, Digraph, 1);
    *starting = digraph_from_arcs(arena, analysis->function.block_count, arcs, list.count);
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){paths->row,
                         .label = of_tours ? "tours" : text_format(arena, "%ss", paths->noun).bytes,
                         .is_sparse = true, .domain = &path_domain, .context = paths,
                         .lists = starting});
    LIST_ADD(arena, analysis->facts.fields,
             (FunctionFact){paths->row, of_tours ? "tours" : "test_paths",
                            .write_json = of_tours ? tours_write_json : paths_write_json});
}

static bool finish_paths(Arena *arena, Analysis *analysis, TestPaths *paths)
{
    bool has_tours = paths->row != ANALYSIS_BASIS_PATHS;
    if (has_tours && !paths_find_tours(&paths->finder))
        return false;
    state_facts(arena, analysis, paths, false);
    if (has_tours)
        state_facts(arena, analysis, paths, true);
    analysis->test_paths[paths->row - ANALYSIS_BASIS_PATHS] = paths;
    return true;
}

// The four criteria

static bool find_basis(Arena *arena, Analysis *analysis, Error *error)
{
    TestPaths *paths = begin_paths(arena, analysis, ANALYSIS_BASIS_PATHS, "basis path", error);
    return paths_find_basis(&paths->finder) && finish_paths(arena, analysis, paths);
}

static bool find_edge_pairs(Arena *arena, Analysis *analysis, Error *error)
{
    TestPaths *paths = begin_paths(arena, analysis, ANALYSIS_EDGE_PAIRS, "edge pair", error);
    return paths_find_edge_pairs(&paths->finder) && finish_paths(arena, analysis, paths);
}

static bool find_prime_paths(Arena *arena, Analysis *analysis, Error *error)
{
    TestPaths *paths = begin_paths(arena, analysis, ANALYSIS_PRIME_PATHS, "prime path", error);
    return paths_find_prime(&paths->finder, &analysis->loops) &&
           finish_paths(arena, analysis, paths);
}

// By variable, and then by block.
static DuStarts find_du_starts(Arena *arena, const Analysis *analysis)
{
    const Dataflow *dataflow = &analysis->dataflow;
    DuStarts *of_variable = ARENA_NEW(arena, DuStarts, dataflow->variables.count);
    for (int variable = 0; variable < dataflow->variables.count; variable++)
        if (dataflow->variables.items[variable].is_parameter)
            LIST_ADD(arena, of_variable[variable], (DuStart){variable, ENTRY_NODE, true, true});
    for (int block = 0; block < analysis->function.block_count; block++) {
        for (int i = 0; i < dataflow->accesses[block].count; i++) {
            Access access = dataflow->accesses[block].items[i];
            DuStarts *own = &of_variable[access.variable];
            bool is_first = own->count == 0 || own->items[own->count - 1].node != block;
            if (access.definition != NO_DEFINITION && is_first &&
                search_reached(&analysis->search, block))
                LIST_ADD(arena, *own, (DuStart){access.variable, block, false, !access.is_last});
        }
    }
    DuStarts starts = {0};
    for (int variable = 0; variable < dataflow->variables.count; variable++)
        for (int i = 0; i < of_variable[variable].count; i++)
            LIST_ADD(arena, starts, of_variable[variable].items[i]);
    return starts;
}

// By block: the variables that it reads before it defines them. Liveness also counts a value that
// only waits on the operand stack, but no reader could find that use in the block.
static const BitSet *find_visible_uses(Arena *arena, const Analysis *analysis)
{
    const Dataflow *dataflow = &analysis->dataflow;
    int count = dataflow->variables.count;
    const BitSet *used = bitsets_new(arena, analysis->function.block_count, count);
    int *defined_in = arena_ints(arena, count, NO_NODE);
    for (int block = 0; block < analysis->function.block_count; block++) {
        for (int i = 0; i < dataflow->accesses[block].count; i++) {
            Access access = dataflow->accesses[block].items[i];
            StatementKind kind = analysis->body.blocks[block].items[access.statement].kind;
            if (access.definition != NO_DEFINITION)
                defined_in[access.variable] = block;
            else if (defined_in[access.variable] != block &&
                     (kind != STATEMENT_USE || analysis->body.is_outline))
                bitset_add(used[block], access.variable);
        }
    }
    return used;
}

static bool find_du_paths(Arena *arena, Analysis *analysis, Error *error)
{
    const Dataflow *dataflow = &analysis->dataflow;
    DefUse sets = {dataflow->live_in, find_visible_uses(arena, analysis), dataflow->liveness.kill};
    TestPaths *paths = begin_paths(arena, analysis, ANALYSIS_DU_PATHS, "du-path", error);
    return paths_find_du(&paths->finder, find_du_starts(arena, analysis), sets) &&
           finish_paths(arena, analysis, paths);
}

static bool explain_basis(const Explanation *explanation, Error *error)
{
    return paths_explain(explanation, ANALYSIS_BASIS_PATHS, error);
}

static bool explain_edge_pairs(const Explanation *explanation, Error *error)
{
    return paths_explain(explanation, ANALYSIS_EDGE_PAIRS, error);
}

static bool explain_prime_paths(const Explanation *explanation, Error *error)
{
    return paths_explain(explanation, ANALYSIS_PRIME_PATHS, error);
}

static bool explain_du_paths(const Explanation *explanation, Error *error)
{
    return paths_explain(explanation, ANALYSIS_DU_PATHS, error);
}

const AnalysisInfo basis_paths_analysis = {
    .section = "basis",
    .title = "Basis paths",
    .meaning = "Counted by its edges, every path from the entry to an exit is a sum of multiples "
               "of the basis paths. The first takes a short way. Each other decides differently "
               "at one branch, and so has an edge that none before it has.",
    .needs = NEED(BODY),
    .find = find_basis,
    .explain = explain_basis,
};

const AnalysisInfo edge_pairs_analysis = {
    .section = "edge-pairs",
    .title = "Edge pairs",
    .meaning = "The edge pairs are the paths of two edges, and any shorter one that lies in none.",
    .needs = NEED(BODY),
    .find = find_edge_pairs,
    .explain = explain_edge_pairs,
};

const AnalysisInfo prime_paths_analysis = {
    .section = "prime",
    .title = "Prime paths",
    .meaning = "A path is simple if it repeats no node, except that it may end where it began. The "
               "prime paths are the simple ones that can be extended at neither end.",
    .needs = NEED(BODY),
    .find = find_prime_paths,
    .explain = explain_prime_paths,
};

const AnalysisInfo du_paths_analysis = {
    .section = "du",
    .title = "Du-paths",
    .meaning = "A du-path leads from a definition of a variable to a use of it, with no other "
               "definition between. It repeats no node, except that it may end where it began.",
    .needs = NEED(LIVENESS),
    .find = find_du_paths,
    .explain = explain_du_paths,
};
