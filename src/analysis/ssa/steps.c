// The worked solution of SSA form: each variable's worklist, and then the stacks along the walk.
#include "analysis/explanation.h"
#include "analysis/ssa.h"
#include "base/escape.h"
#include "ir/print.h"

// A deeper stack is shown by its top, and a longer worklist by its front.
enum { MOST_SHOWN = 12 };

typedef struct {
    const Explanation *explanation;
    Labels variables;
    int last_variable;
} PlacementLog;

static const Phi *phi_at(const Ssa *ssa, int block, int variable)
{
    Nodes phis = digraph_targets(&ssa->phis_of, block);
    for (int i = 0; i < phis.count; i++)
        if (ssa->phis.items[phis.items[i]].variable == variable)
            return &ssa->phis.items[phis.items[i]];
    return NULL;
}

static void log_step(void *context, int variable, int block, Nodes joins, Nodes waiting)
{
    PlacementLog *log = context;
    Worksheet *worksheet = log->explanation->worksheet;
    Labels blocks = log->explanation->blocks;
    const Ssa *ssa = log->explanation->analysis->ssa;
    if (worksheet->is_full)
        return;
    CELL(worksheet, "%s", variable != log->last_variable ? log->variables[variable] : "");
    log->last_variable = variable;
    CELL(worksheet, "%s", blocks[block]);
    list_cell(worksheet, blocks, digraph_targets(ssa->frontiers, block));
    for (int i = 0; i < joins.count; i++)
        say(worksheet, "%s%s%s", i > 0 ? ", " : "", blocks[joins.items[i]],
            phi_at(ssa, joins.items[i], variable) ? "" : " (dead)");
    end_cell(worksheet);
    say(worksheet, waiting.count > 0 ? "(" : "∅");
    say_names(worksheet, blocks,
              (Nodes){waiting.items, waiting.count < MOST_SHOWN ? waiting.count : MOST_SHOWN});
    CELL(worksheet, "%s", waiting.count > MOST_SHOWN ? ", …)" : waiting.count > 0 ? ")" : "");
}

static bool explain_placement(const Explanation *explanation, Error *error)
{
    static const char *const rules[] = {
        [SSA_PRUNED] = "Pruned form leaves a φ out where its variable is dead.",
        [SSA_SEMI_PRUNED] = ("Semi-pruned form does this for each variable that some block reads "
                             "before it writes it."),
        [SSA_MINIMAL] = "Minimal form keeps every such φ, even one that is never read."};
    Worksheet *worksheet = explanation->worksheet;
    const Analysis *analysis = explanation->analysis;
    PlacementLog log = {
        explanation,
        labels_of_domain(explanation, &variable_domain, NULL, analysis->body.variables.count),
        NO_VARIABLE};
    HEADING(worksheet, "SSA form: placing each φ");
    PARAGRAPH(worksheet,
              "A variable's worklist starts with the blocks that define it. Take a block b off it, "
              "and put a φ in each block of DF(b) that has none yet. A φ is a definition too, so "
              "its block joins the list, unless it has been on it. %s",
              rules[analysis->ssa_kind]);
    if (explanation_has_handlers(explanation))
        PARAGRAPH(worksheet,
                  "An exception may strike before any statement. So if a statement of b defines "
                  "the variable, b's handlers get a φ too. It takes each version that holds before "
                  "some statement of a block that the handler protects.");
    if (dataflow_has_returns(analysis))
        PARAGRAPH(worksheet, "Here each ret has an edge to the block behind each jsr, and the "
                             "dominators and frontiers are those of that graph.");
    begin_table(worksheet, "Variable|Take b|DF(b)|New φ in|Worklist");
    Ssa again = {analysis->ssa->search, analysis->ssa->tree, .frontiers = analysis->ssa->frontiers};
    if (!ssa_place(worksheet->arena, analysis, &(PlacementObserver){log_step, &log}, &again, error))
        return false;
    end_table(worksheet);
    if (bitset_count(again.skipped) > 0) {
        say(worksheet, "No block reads these before it writes them, so they need no φ: ");
        say_set(worksheet, log.variables, again.skipped);
        PARAGRAPH(worksheet, ".");
    }
    return true;
}

static void say_stack(Worksheet *worksheet, const Ssa *ssa, int version, int room)
{
    int below = ssa->versions.items[version].below;
    if (below != NO_VERSION && room > 1)
        say_stack(worksheet, ssa, below, room - 1);
    say(worksheet, below == NO_VERSION ? "[" : room > 1 ? " " : "[… ");
    say_visible(worksheet, ssa->versions.items[version].leaf->text);
}

// The stacks that the visit changes, as it leaves them. `tops` is room by variable.
static void stacks_cell(Worksheet *worksheet, const Ssa *ssa, TreeVisit visit, int *tops)
{
    for (int i = visit.first; i < visit.end; i++)
        tops[ssa->versions.items[i].variable] = i;
    for (int i = visit.first; i < visit.end; i++) {
        Version version = ssa->versions.items[i];
        if (version.below >= visit.first)
            continue;
        say(worksheet, i > visit.first ? "\n" : "");
        say_stack(worksheet, ssa, visit.is_leaving ? version.below : tops[version.variable],
                  MOST_SHOWN);
        say(worksheet, "]");
    }
    end_cell(worksheet);
}

// By block: the arguments that it gives, as `x₁ to B3`.
static TextList *list_arguments(const Explanation *explanation)
{
    Arena *arena = explanation->worksheet->arena;
    const Ssa *ssa = explanation->analysis->ssa;
    TextList *given = ARENA_NEW(arena, TextList, ssa->phis_of.node_count);
    size_t size = 0;
    for (int block = 0; block < ssa->phis_of.node_count; block++) {
        Nodes phis = digraph_targets(&ssa->phis_of, block);
        for (int i = 0; i < phis.count; i++) {
            const Phi *phi = &ssa->phis.items[phis.items[i]];
            for (int j = 0; j < phi->arguments.count && size <= MOST_WORKSHEET_BYTES; j++) {
                PhiArgument argument = phi->arguments.items[j];
                Text name = text_visible(arena, ssa->versions.items[argument.version].leaf->text);
                Text text = text_format(arena, "%.*s to %s", (int)name.length, name.bytes,
                                        explanation->blocks[block]);
                size += text.length;
                if (argument.from != NO_NODE)
                    LIST_ADD(arena, given[argument.from], text);
            }
        }
    }
    explanation->worksheet->is_full |= size > MOST_WORKSHEET_BYTES;
    return given;
}

static void code_cell(Worksheet *worksheet, const Body *body, int block, CodeLines lines)
{
    for (int i = 0; i < lines.count; i++) {
        say_visible(worksheet, lines.items[i].text);
        say(worksheet, "\n");
    }
    for (int i = lines.count; body->is_outline && i < body->blocks[block].count; i++) {
        const Statement *statement = &body->blocks[block].items[i];
        say(worksheet, statement->target ? "def " : "use ");
        say_visible(worksheet, (statement->target ? statement->target : statement->value)->text);
        say(worksheet, "\n");
    }
    end_cell(worksheet);
}

static bool explain_renaming(const Explanation *explanation, Error *error)
{
    Worksheet *worksheet = explanation->worksheet;
    const Ssa *ssa = explanation->analysis->ssa;
    Listing listing;
    if (!print_body(worksheet->arena, &ssa->body, ssa->phis_of.node_count, &listing, error))
        return false;
    const TextList *given = list_arguments(explanation);
    int *tops = ARENA_NEW(worksheet->arena, int, ssa->body.variables.count);
    HEADING(worksheet, "SSA form: renaming");
    PARAGRAPH(worksheet,
              "Each variable has a stack of versions, which starts with version 0, its value on "
              "entry. Walk down the dominator tree. In a block, a use takes the top of its stack, "
              "and a definition pushes a new version. Then the tops become arguments of the φs in "
              "the block's successors. On leaving the block, after its children, pop what it "
              "pushed. A row shows the stacks that changed, with the top at the right.");
    begin_table(worksheet, "Step|Renamed|Stacks|Arguments");
    for (int i = 0; i < ssa->walk.count && !worksheet->is_full; i++) {
        TreeVisit visit = ssa->walk.items[i];
        if (visit.is_leaving && visit.first == visit.end)
            continue;
        CELL(worksheet, "%s %s", visit.is_leaving ? "leave" : "enter",
             explanation->blocks[visit.block]);
        if (visit.is_leaving)
            end_cell(worksheet);
        else
            code_cell(worksheet, &ssa->body, visit.block, listing.blocks[visit.block]);
        stacks_cell(worksheet, ssa, visit, tops);
        for (int j = 0; j < given[visit.block].count && !visit.is_leaving; j++)
            say(worksheet, "%s\n", given[visit.block].items[j].bytes);
        end_cell(worksheet);
    }
    end_table(worksheet);
    return true;
}

bool ssa_explain(const Explanation *explanation, Error *error)
{
    return explain_placement(explanation, error) && explain_renaming(explanation, error);
}
