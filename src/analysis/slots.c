// Liveness, reaching definitions and dead stores as the JSON has them: all three together, and by
// slot where the language has slots. That needs only the outline, and so no lifting.
#include "analysis/analysis.h"
#include "base/escape.h"

static void write_variable(Buffer *out, const Wording *wording, int index)
{
    const Variable *variable = &((const Dataflow *)wording->context)->variables.items[index];
    if (variable->slot != NO_SLOT)
        buffer_add_int(out, variable->slot);
    else
        buffer_add_json(out, variable->name);
}

// Its position, or without positions its block; negative for a parameter.
static int place_of(const Wording *wording, int index)
{
    const Definition *definition = &((const Dataflow *)wording->context)->definitions[index];
    return definition->position != NO_POSITION ? definition->position : definition->block;
}

static void write_definition(Buffer *out, const Wording *wording, int index)
{
    buffer_add(out, "{\"var\":");
    write_variable(out, wording, ((const Dataflow *)wording->context)->definitions[index].variable);
    buffer_add_json_index(out, ",\"at\":", place_of(wording, index));
    buffer_add_char(out, '}');
}

// The dead definitions whole, or else each of their places once.
static Text dead_as_json(Arena *arena, const Wording *wording, BitSet dead, bool whole)
{
    if (bitset_next(dead, 0) < 0)
        return TEXT("[]");
    Buffer out = {0};
    for (int previous = -1, i = bitset_next(dead, 0); i >= 0; i = bitset_next(dead, i + 1)) {
        if (!whole && place_of(wording, i) == previous)
            continue;
        buffer_add_char(&out, previous < 0 ? '[' : ',');
        previous = place_of(wording, i);
        if (whole)
            write_definition(&out, wording, i);
        else
            buffer_add_int(&out, previous);
    }
    buffer_add_char(&out, ']');
    return buffer_finish(&out, arena);
}

static void state_facts(Arena *arena, Analysis *analysis, const Dataflow *dataflow)
{
    static const Domain variables = {NULL, write_variable};
    static const Domain definitions = {NULL, write_definition};
    Facts *facts = &analysis->facts;
    LIST_ADD(arena, facts->blocks,
             (BlockFact){ANALYSIS_SLOTS, "live_in", .domain = &variables, .context = dataflow,
                         .sets = dataflow->live_in});
    LIST_ADD(arena, facts->blocks,
             (BlockFact){ANALYSIS_SLOTS, "live_out", .domain = &variables, .context = dataflow,
                         .sets = dataflow->live_out});
    LIST_ADD(arena, facts->blocks,
             (BlockFact){ANALYSIS_SLOTS, "reach_in", .domain = &definitions, .context = dataflow,
                         .sets = dataflow->reach_in});
    Wording wording = {.analysis = analysis, .context = dataflow};
    LIST_ADD(arena, facts->fields,
             (FunctionFact){ANALYSIS_SLOTS, "dead_stores",
                            .json = dead_as_json(arena, &wording, dataflow->dead, false)});
    // A block can define several variables, so its id alone does not say which.
    if (!function_has_positions(&analysis->function))
        LIST_ADD(arena, facts->fields,
                 (FunctionFact){ANALYSIS_SLOTS, "dead_definitions",
                                .json = dead_as_json(arena, &wording, dataflow->dead, true)});
}

static bool find_slots(Arena *arena, Analysis *analysis, Error *error)
{
    const Language *language = function_language(&analysis->function);
    if (!language->lift_slots && !analysis_require(arena, analysis, NEED(BODY), error))
        return false;
    Body body =
        language->lift_slots ? language->lift_slots(arena, &analysis->function) : analysis->body;
    Dataflow *dataflow = ARENA_NEW(arena, Dataflow, 1);
    *dataflow = dataflow_begin(arena, analysis, &body);
    if (!dataflow_find_liveness(arena, analysis, dataflow, error) ||
        !dataflow_find_reaching(arena, analysis, dataflow, error))
        return false;
    state_facts(arena, analysis, dataflow);
    return true;
}

const AnalysisInfo slots_analysis = {.find = find_slots};
