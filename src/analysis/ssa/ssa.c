// SSA form as a row of the table: the graph that it is built on, and the facts that it states.
#include "analysis/ssa.h"

#include "analysis/analysis.h"
#include "base/escape.h"

// The other analyses lead each `ret` through an extra node, but a φ has to stand in a block and
// name blocks. So here each `ret` has its own edge to the block behind each `jsr`.
static bool use_graph_with_returns(Arena *arena, const Analysis *analysis, Ssa *ssa, Error *error)
{
    const Digraph *graph = &analysis->dataflow.search->graph;
    int hub = analysis->function.block_count;
    ArcList arcs = {0};
    for (int block = 0; block < hub; block++) {
        for (int edge = graph->first_edge[block]; edge < graph->first_edge[block + 1]; edge++) {
            Nodes targets = graph->target[edge] == hub ? digraph_targets(graph, hub)
                                                       : (Nodes){&graph->target[edge], 1};
            for (int i = 0; i < targets.count; i++)
                LIST_ADD(arena, arcs, (Arc){block, targets.items[i]});
        }
        if (arcs.count > MOST_EDGES)
            return FAIL(error, "its ways back from subroutines pass the limit of %d edges",
                        MOST_EDGES);
    }
    Digraph direct = digraph_from_arcs(arena, hub, arcs.items, arcs.count);
    Search *search = ARENA_NEW(arena, Search, 1);
    DominatorTree *tree = ARENA_NEW(arena, DominatorTree, 1);
    Digraph *frontiers = ARENA_NEW(arena, Digraph, 1);
    *search = search_from(arena, &direct, ENTRY_NODE);
    *tree = dominators_find(arena, search);
    *ssa = (Ssa){search, tree, .frontiers = frontiers};
    return frontiers_find(arena, search, tree, frontiers, error);
}

static void spell_version(Buffer *out, const Wording *wording, int version)
{
    buffer_add_text(out, ((const Ssa *)wording->context)->versions.items[version].leaf->text);
}

static void spell_phi(Buffer *out, const Wording *wording, int index)
{
    const Phi *phi = &((const Ssa *)wording->context)->phis.items[index];
    spell_version(out, wording, phi->version);
    for (int i = 0; i < phi->arguments.count && out->length <= MOST_LISTING_BYTES; i++) {
        buffer_add(out, i > 0 ? ", " : " = φ(");
        spell_version(out, wording, phi->arguments.items[i].version);
    }
    buffer_add_char(out, ')');
}

static void open_version(Buffer *out, const Wording *wording, int index)
{
    Version version = ((const Ssa *)wording->context)->versions.items[index];
    buffer_add(out, "{\"var\":");
    domain_write_json(out, &variable_domain, wording, version.variable);
    buffer_add_json_index(
        out, ",\"slot\":", wording->analysis->body.variables.items[version.variable].slot);
    buffer_add_json_index(out, ",\"version\":", version.number);
}

static void write_version(Buffer *out, const Wording *wording, int index)
{
    open_version(out, wording, index);
    buffer_add_char(out, '}');
}

static void write_phi(Buffer *out, const Wording *wording, int index)
{
    const Ssa *ssa = wording->context;
    const Phi *phi = &ssa->phis.items[index];
    open_version(out, wording, phi->version);
    for (int i = 0; i < phi->arguments.count; i++) {
        PhiArgument argument = phi->arguments.items[i];
        buffer_add_json_index(out, i > 0 ? "},{\"from\":" : ",\"args\":[{\"from\":", argument.from);
        buffer_add_json_index(out, ",\"version\":", ssa->versions.items[argument.version].number);
    }
    buffer_add(out, "}]}");
}

// An outline has no statements for the JSON's `code`, so its versions are listed by themselves.
static void state_outline(Arena *arena, Analysis *analysis, const Ssa *ssa, const char *key,
                          StatementKind kind)
{
    static const Domain versions = {spell_version, write_version};
    ArcList arcs = {0};
    for (int i = 0; i < ssa->walk.count; i++) {
        int block = ssa->walk.items[i].block;
        Statements statements = ssa->body.blocks[block];
        for (int j = 0; j < statements.count && !ssa->walk.items[i].is_leaving; j++) {
            const Statement *statement = &statements.items[j];
            if (statement->kind == kind)
                LIST_ADD(
                    arena, arcs,
                    (Arc){block,
                          (statement->target ? statement->target : statement->value)->version});
        }
    }
    Digraph *lists = ARENA_NEW(arena, Digraph, 1);
    *lists = digraph_from_arcs(arena, analysis->function.block_count, arcs.items, arcs.count);
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){ANALYSIS_SSA, key, .domain = &versions, .context = ssa, .lists = lists});
}

static bool find_ssa(Arena *arena, Analysis *analysis, Error *error)
{
    static const Domain phis = {spell_phi, write_phi};
    Ssa *ssa = ARENA_NEW(arena, Ssa, 1);
    *ssa = (Ssa){analysis->dataflow.search, analysis->dominators, .frontiers = analysis->frontiers};
    if ((dataflow_has_returns(analysis) && !use_graph_with_returns(arena, analysis, ssa, error)) ||
        !ssa_place(arena, analysis, NULL, ssa, error) || !ssa_rename(arena, analysis, ssa, error))
        return false;
    analysis->ssa = ssa;
    analysis->facts.restated = &ssa->body;
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){ANALYSIS_SSA, "phi", "φ", .is_code = true, .domain = &phis, .context = ssa,
                         .lists = &ssa->phis_of});
    if (ssa->body.is_outline) {
        state_outline(arena, analysis, ssa, "ssa_use", STATEMENT_USE);
        state_outline(arena, analysis, ssa, "ssa_def", STATEMENT_DEFINE);
    }
    return true;
}

const AnalysisInfo ssa_analysis = {
    .option = "ssa",
    .title = "SSA form",
    .meaning = "Each assignment makes a new version of its variable, and version 0 is the value on "
               "entry. Where paths join, a φ picks the version of the path that was taken.",
    .needs = NEED(FRONTIERS) | NEED(ACCESSES),
    .find = find_ssa,
    .explain = ssa_explain,
};
