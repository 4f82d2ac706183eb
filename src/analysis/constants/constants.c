// Constants as a row of the table: their facts, and their worked solution.
#include <math.h>

#include "analysis/constants/propagation.h"
#include "analysis/explanation.h"
#include "base/real.h"

// A member of a fact is an index into `levels`.
typedef struct {
    const Level *levels;
    int width;
    const bool *is_boolean;
} LevelTable;

static void add_number(Buffer *out, Level level, bool is_json)
{
    Constant constant = {level.type, level.bits};
    double value = constant_as_double(constant);
    const char *quote = is_json ? "\"" : "";
    if (level.height == NAC)
        buffer_add(out, is_json ? "\"nac\"" : "NAC");
    else if (!constant_is_real(constant))
        buffer_add_int(out, level.bits);
    else if (isfinite(value))
        buffer_add_real(out, value, level.type == TYPE_FLOAT);
    else
        buffer_format(out, "%s%s%s", quote,
                      isnan(value) ? "NaN"
                      : value > 0  ? "Infinity"
                                   : "-Infinity",
                      quote);
}

static void spell_level(Buffer *out, const Wording *wording, int member)
{
    const LevelTable *table = wording->context;
    Level level = table->levels[member];
    variable_domain.spell(out, wording, member % table->width);
    buffer_add_char(out, '=');
    if (table->is_boolean[member % table->width] && level.type == TYPE_INT && level.bits >> 1 == 0)
        buffer_add(out, level.bits ? "true" : "false");
    else
        add_number(out, level, false);
}

static void write_level(Buffer *out, const Wording *wording, int member)
{
    const LevelTable *table = wording->context;
    domain_write_json(out, &variable_domain, wording, member % table->width);
    buffer_add_char(out, ':');
    add_number(out, table->levels[member], true);
}

static const Domain level_domain = {spell_level, write_level};

// The variables that are only ever assigned as booleans.
static const bool *find_booleans(Arena *arena, const Propagation *propagation)
{
    const Analysis *analysis = propagation->analysis;
    bool *is_boolean =
        memset(ARENA_NEW(arena, bool, propagation->width + 1), true, (size_t)propagation->width);
    for (int block = 0; block < analysis->function.block_count; block++) {
        for (int i = 0; i < analysis->body.blocks[block].count; i++) {
            const Statement *statement = &analysis->body.blocks[block].items[i];
            if (statement_defines(statement) != NO_VARIABLE)
                is_boolean[propagation->namesake[statement_defines(statement)]] &=
                    statement->value && statement->value->type == TYPE_BOOLEAN;
        }
    }
    return is_boolean;
}

// The JSON has what is not a constant too; for people that would bury the constants.
static void state_levels(Arena *arena, Analysis *analysis, BlockFact fact, LevelTable levels)
{
    int block_count = analysis->function.block_count;
    LevelTable *table = ARENA_NEW(arena, LevelTable, 1);
    Digraph *lists = ARENA_NEW(arena, Digraph, 1);
    ArcList arcs = {0};
    for (int i = 0; i < block_count * levels.width; i++)
        if (levels.levels[i].height == CONSTANT || (levels.levels[i].height == NAC && fact.key))
            LIST_ADD(arena, arcs, (Arc){i / levels.width, i});
    *table = levels;
    *lists = digraph_from_arcs(arena, block_count, arcs.items, arcs.count);
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){ANALYSIS_CONSTANTS, fact.key, fact.label, .moment = fact.moment,
                         .is_object = true, .domain = &level_domain, .context = table,
                         .lists = lists});
}

static bool find_constants(Arena *arena, Analysis *analysis, Error *error)
{
    Propagation *propagation = propagate(arena, analysis, NULL, error);
    if (!propagation)
        return false;
    const bool *is_boolean = find_booleans(arena, propagation);
    LevelTable in = {propagation->in, propagation->width, is_boolean};
    LevelTable out = {propagation->out, propagation->width, is_boolean};
    state_levels(arena, analysis, (BlockFact){.key = "const_in"}, in);
    state_levels(arena, analysis, (BlockFact){.key = "const_out"}, out);
    state_levels(arena, analysis, (BlockFact){.label = "const in", .moment = AT_START}, in);
    state_levels(arena, analysis, (BlockFact){.label = "const out", .moment = AT_END}, out);
    const Answer *never = propagation_rule_out(arena, propagation);
    LIST_ADD(arena, analysis->facts.edges,
             (EdgeFact){ANALYSIS_CONSTANTS, "never", never, ANSWER_YES, "never", .is_faint = true});
    return true;
}

typedef struct {
    const Explanation *explanation;
    LevelTable table;
    int last_pass;
} LevelLog;

// The levels from CONSTANT down to `lowest`.
static void levels_cell(LevelLog *log, const Level *levels, Height lowest)
{
    log->table.levels = levels;
    Wording wording = {.analysis = log->explanation->analysis, .context = &log->table};
    Buffer text = {0};
    for (int i = 0; i < log->table.width && !log->explanation->worksheet->is_full; i++) {
        if (levels[i].height < CONSTANT || levels[i].height > lowest)
            continue;
        buffer_add(&text, text.length > 0 ? ", " : "{");
        spell_level(&text, &wording, i);
    }
    buffer_add(&text, text.length > 0 ? "}" : "∅");
    say_visible(log->explanation->worksheet, buffer_text(&text));
    end_cell(log->explanation->worksheet);
    buffer_free(&text);
}

static void log_levels(void *context, int pass, int node, const void *value)
{
    LevelLog *log = context;
    begin_pass_row(log->explanation, pass, &log->last_pass, node);
    levels_cell(log, value, NAC);
}

// It spoils the propagation's results.
static void explain_gen_and_kill(LevelLog *log, Propagation *propagation)
{
    const Explanation *explanation = log->explanation;
    const Analysis *analysis = explanation->analysis;
    Worksheet *worksheet = explanation->worksheet;
    Labels variables = labels_of_domain(explanation, &variable_domain, NULL, propagation->width);
    Level *unknown = ARENA_NEW(worksheet->arena, Level, propagation->width + 1);
    for (int i = 0; i < propagation->width; i++)
        unknown[i].height = NAC;
    begin_table(worksheet, "b|gen(b)|kill(b)");
    for (int block = 0; block < analysis->function.block_count; block++) {
        if (!search_reached(&analysis->search, block))
            continue;
        CELL(worksheet, "%s", explanation->blocks[block]);
        levels_cell(log, propagation_run(propagation, block, unknown), CONSTANT);
        set_cell(worksheet, variables, analysis->dataflow.liveness.kill[block]);
    }
    end_table(worksheet);
}

static void explain_result(LevelLog *log, Propagation *propagation)
{
    const Explanation *explanation = log->explanation;
    const Function *function = &explanation->analysis->function;
    Worksheet *worksheet = explanation->worksheet;
    begin_table(worksheet, "b|IN(b)|OUT(b)");
    for (int block = 0; block < function->block_count; block++) {
        if (!search_reached(&explanation->analysis->search, block))
            continue;
        CELL(worksheet, "%s", explanation->blocks[block]);
        levels_cell(log, propagation->in + (ptrdiff_t)block * propagation->width, NAC);
        levels_cell(log, propagation->out + (ptrdiff_t)block * propagation->width, NAC);
    }
    end_table(worksheet);
    const Answer *never = propagation_rule_out(worksheet->arena, propagation);
    int count = 0;
    for (int i = 0; i < function->graph.edge_count; i++) {
        const Edge *edge = &function->edges[i];
        if (never[i] != ANSWER_YES)
            continue;
        say(worksheet, "%s%s → %s",
            count++ > 0
                ? ", "
                : "These edges are never taken, since what their block tests is a constant: ",
            explanation->blocks[edge->from], explanation->blocks[edge->to]);
        if (edge->kind == EDGE_CASE)
            say(worksheet, " [case %d]", edge->value);
    }
    if (count > 0)
        PARAGRAPH(worksheet, ". Kildall's method still lets values flow along them.");
}

static bool explain_constants(const Explanation *explanation, Error *error)
{
    Worksheet *worksheet = explanation->worksheet;
    Propagation *propagation = propagate(worksheet->arena, explanation->analysis, NULL, error);
    if (!propagation)
        return false;
    LevelLog log = {
        explanation, {NULL, propagation->width, find_booleans(worksheet->arena, propagation)}, 0};
    HEADING(worksheet, "Constants");
    PARAGRAPH(worksheet,
              "A variable is undefined (UNDEF, and not listed), has one known value, or is not a "
              "constant (NAC). What is live at the entry starts as NAC. The function f(b) runs b's "
              "assignments: each gives NAC if an operand is NAC, else UNDEF if one is UNDEF, else "
              "its value. kill(b) holds what b defines, and gen(b) the constants that it leaves "
              "whatever IN(b) is.");
    say(worksheet, "  IN(b)  = ∧ OUT(p), over the predecessors p\n  OUT(b) = f(b)(IN(b))\n"
                   "  UNDEF ∧ v = v,   c ∧ c = c,   c ∧ d = NAC,   NAC ∧ v = NAC");
    end_equations(explanation,
                  "a handler meets all the values that hold in the blocks that it protects");
    explain_gen_and_kill(&log, propagation);
    PARAGRAPH(worksheet, "Every IN starts as UNDEF, and so every OUT as f(b) of that. A pass takes "
                         "the nodes in reverse postorder, and each row is an IN that fell.");
    begin_table(worksheet, "Pass|b|IN(b)");
    propagation =
        propagate(worksheet->arena, explanation->analysis, &(Observer){log_levels, &log}, error);
    end_passes(explanation, log.last_pass);
    if (propagation)
        explain_result(&log, propagation);
    return propagation != NULL;
}

const AnalysisInfo constants_analysis = {
    .dataflow = "const",
    .title = "Constants",
    .meaning = "A variable is a constant if every path gives it the same number. A test of "
               "constants never takes its other edges.",
    .needs = NEED(LIVENESS),
    .find = find_constants,
    .explain = explain_constants,
};
