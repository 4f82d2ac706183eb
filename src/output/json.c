#include "output/json.h"

#include "base/escape.h"
#include "classfile/spelling.h"

enum { SCHEMA = 1 };

// Each `key` below is written out with its punctuation, so that the code reads like its output.

static void add_int(Buffer *out, const char *key, int value)
{
    buffer_add(out, key);
    buffer_add_int(out, value);
}

// NO_NODE, NO_PC and NO_LINE are all negative.
static void add_int_or_null(Buffer *out, const char *key, int value)
{
    buffer_add(out, key);
    if (value < 0)
        buffer_add(out, "null");
    else
        buffer_add_int(out, value);
}

static void add_bool(Buffer *out, const char *key, bool value)
{
    buffer_add(out, key);
    buffer_add(out, value ? "true" : "false");
}

static void add_text(Buffer *out, const char *key, Text value)
{
    buffer_add(out, key);
    buffer_add_json(out, value);
}

// Comes before each element of an array.
static void separate(Buffer *out)
{
    if (out->bytes[out->length - 1] != '[')
        buffer_add_char(out, ',');
}

static void add_nodes(Buffer *out, const char *key, Nodes nodes)
{
    buffer_add(out, key);
    buffer_add_char(out, '[');
    for (int i = 0; i < nodes.count; i++) {
        separate(out);
        buffer_add_int(out, nodes.items[i]);
    }
    buffer_add_char(out, ']');
}

static void add_exception_type(Buffer *out, Text type)
{
    if (type.length == 0) {
        buffer_add(out, "null");
        return;
    }
    Buffer dotted = {0};
    spell_qualified_class(&dotted, type);
    buffer_add_json(out, buffer_text(&dotted));
    buffer_free(&dotted);
}

static void add_successors(Buffer *out, Edges edges)
{
    buffer_add(out, ",\"succ\":[");
    for (int i = 0; i < edges.count; i++) {
        const Edge *edge = &edges.items[i];
        separate(out);
        add_int(out, "{\"to\":", edge->to);
        add_text(out, ",\"kind\":", text_from(edge_kind_name(edge->kind)));
        if (edge->kind == EDGE_CASE) {
            add_int(out, ",\"value\":", edge->value);
        } else if (edge->kind == EDGE_EXCEPTION) {
            buffer_add(out, ",\"type\":");
            add_exception_type(out, edge->label);
        } else if (edge->label.length > 0) {
            add_text(out, ",\"label\":", edge->label);
        }
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, ']');
}

static void add_code(Buffer *out, CodeLines lines)
{
    buffer_add(out, ",\"code\":[");
    for (int i = 0; i < lines.count; i++) {
        separate(out);
        add_int_or_null(out, "{\"pc\":", lines.items[i].pc);
        add_int_or_null(out, ",\"line\":", lines.items[i].line);
        add_text(out, ",\"text\":", lines.items[i].text);
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, ']');
}

static void add_variable(Buffer *out, const Analysis *analysis, int variable)
{
    if (analysis->flow.code)
        buffer_add_int(out, variable);
    else
        buffer_add_json(out, analysis->dataflow.variable_names[variable]);
}

static void add_variables(Buffer *out, const char *key, const Analysis *analysis, BitSet set)
{
    buffer_add(out, key);
    buffer_add_char(out, '[');
    for (int i = bitset_next(set, 0); i >= 0; i = bitset_next(set, i + 1)) {
        separate(out);
        add_variable(out, analysis, i);
    }
    buffer_add_char(out, ']');
}

static int definition_place(const Analysis *analysis, int index)
{
    const Definition *definition = &analysis->dataflow.definitions[index];
    return analysis->flow.code ? definition->pc : definition->block;
}

static void add_definitions(Buffer *out, const char *key, const Analysis *analysis, BitSet set)
{
    buffer_add(out, key);
    buffer_add_char(out, '[');
    for (int i = bitset_next(set, 0); i >= 0; i = bitset_next(set, i + 1)) {
        separate(out);
        buffer_add(out, "{\"var\":");
        add_variable(out, analysis, analysis->dataflow.definitions[i].variable);
        add_int_or_null(out, ",\"at\":", definition_place(analysis, i));
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, ']');
}

static void add_dead_stores(Buffer *out, const Analysis *analysis)
{
    BitSet dead = analysis->dataflow.dead;
    int previous = -1;
    buffer_add(out, ",\"dead_stores\":[");
    for (int i = bitset_next(dead, 0); i >= 0; i = bitset_next(dead, i + 1)) {
        int place = definition_place(analysis, i);
        if (place >= 0 && place != previous) {
            separate(out);
            buffer_add_int(out, place);
        }
        previous = place;
    }
    buffer_add_char(out, ']');
    // A node of a digraph can define several variables, so its id alone does not say which.
    if (!analysis->flow.code)
        add_definitions(out, ",\"dead_definitions\":", analysis, dead);
}

static void add_dominance(Buffer *out, const Analysis *analysis, int id)
{
    add_int_or_null(out, ",\"idom\":", analysis->dominators.parent[id]);
    int post_dominator = analysis->post_dominators.parent[id];
    if (post_dominator == analysis->flow.block_count)
        buffer_add(out, ",\"ipdom\":\"exit\"");
    else
        add_int_or_null(out, ",\"ipdom\":", post_dominator);
    add_nodes(out, ",\"frontier\":", digraph_targets(&analysis->frontiers, id));
}

static void add_block(Buffer *out, const Subject *subject, const Style *style, int id)
{
    const Analysis *analysis = &subject->analysis;
    const Block *block = &analysis->flow.blocks[id];
    const Instruction *last = block_last(block);
    const Loop *loop = loop_headed_by(&analysis->loops, id);
    add_int(out, "{\"id\":", id);
    add_text(out, ",\"name\":", block->name);
    add_int_or_null(out, ",\"start\":", last ? block->instructions[0].pc : NO_PC);
    add_int_or_null(out, ",\"last\":", last ? last->pc : NO_PC);
    add_bool(out, ",\"reachable\":", search_reached(&analysis->search, id));
    add_successors(out, flow_edges(&analysis->flow, id));
    add_nodes(out, ",\"pred\":", digraph_targets(&analysis->search.predecessors, id));
    add_dominance(out, analysis, id);
    add_bool(out, ",\"loop_header\":", loop != NULL);
    add_int(out, ",\"back_edges\":", loop ? loop->back_edges : 0);
    add_bool(out, ",\"catch\":", block_is_catch(block));
    if (style->dataflow) {
        add_variables(out, ",\"live_in\":", analysis, analysis->dataflow.live_in[id]);
        add_variables(out, ",\"live_out\":", analysis, analysis->dataflow.live_out[id]);
        add_definitions(out, ",\"reach_in\":", analysis, analysis->dataflow.reach_in[id]);
    }
    if (subject->listing.blocks)
        add_code(out, subject->listing.blocks[id]);
    buffer_add_char(out, '}');
}

static void add_loops(Buffer *out, const Analysis *analysis)
{
    const Loop *loops = analysis->loops.loops;
    buffer_add(out, ",\"loops\":[");
    for (int i = 0; i < analysis->loops.count; i++) {
        int parent = loops[i].parent;
        separate(out);
        add_int(out, "{\"header\":", loops[i].header);
        add_nodes(out, ",\"blocks\":", digraph_targets(&analysis->loop_members, i));
        add_nodes(out, ",\"latches\":", loops[i].latches);
        add_int_or_null(out, ",\"parent\":", parent == NO_LOOP ? NO_NODE : loops[parent].header);
        add_int(out, ",\"depth\":", loops[i].depth);
        add_bool(out, ",\"irreducible\":", loops[i].irreducible);
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, ']');
}

static void add_interval(Buffer *out, const Interval *interval, const IntervalFacts *facts)
{
    add_int(out, "{\"header\":", interval->blocks.items[0]);
    add_nodes(out, ",\"blocks\":", interval->blocks);
    if (facts) {
        add_nodes(out, ",\"latches\":", facts->latches);
        add_nodes(out, ",\"exits\":", facts->exits);
        add_nodes(out, ",\"articulation\":", facts->articulation);
        add_nodes(out, ",\"region\":", facts->region);
        add_bool(out, ",\"two_terminal\":", facts->two_terminal);
    }
    buffer_add_char(out, '}');
}

static void add_intervals(Buffer *out, const Analysis *analysis)
{
    buffer_add(out, ",\"intervals\":[");
    for (int order = 0; order < analysis->intervals.order_count; order++) {
        const Partition *partition = &analysis->intervals.orders[order];
        separate(out);
        buffer_add_char(out, '[');
        for (int i = 0; i < partition->count; i++) {
            separate(out);
            add_interval(out, &partition->intervals[i],
                         order == 0 ? &analysis->interval_facts[i] : NULL);
        }
        buffer_add_char(out, ']');
    }
    buffer_add_char(out, ']');
}

unsigned json_needs(const Style *style)
{
    return NEED_DOMINATORS | NEED_POST_DOMINATORS | NEED_FRONTIERS | NEED_LOOP_MEMBERS |
           NEED_DERIVED_SEQUENCE | NEED_INTERVAL_FACTS |
           (style->dataflow ? NEED_LIVENESS | NEED_REACHING : 0);
}

bool json_write(const Subject *subject, const Style *style, Buffer *out, Error *error)
{
    const Analysis *analysis = &subject->analysis;
    size_t start = out->length;
    add_int(out, "{\"schema\":", SCHEMA);
    add_text(out, ",\"source\":", subject->source);
    add_text(out, ",\"class\":", subject->class_name);
    add_text(out, ",\"name\":", subject->name);
    add_text(out, ",\"descriptor\":", subject->descriptor);
    buffer_add(out, ",\"blocks\":[");
    for (int id = 0; id < analysis->flow.block_count; id++) {
        separate(out);
        add_block(out, subject, style, id);
        if (out->length - start > MOST_JSON_BYTES) {
            out->length = start;
            return FAIL(error, "its JSON passes the limit of %d MiB", MOST_JSON_BYTES >> 20);
        }
    }
    buffer_add_char(out, ']');
    add_loops(out, analysis);
    add_intervals(out, analysis);
    add_bool(out, ",\"reducible\":", analysis->intervals.reducible);
    add_nodes(out, ",\"articulation\":", analysis->articulation);
    if (style->dataflow)
        add_dead_stores(out, analysis);
    if (subject->path.count > 0)
        add_nodes(out, ",\"path\":", subject->path);
    buffer_add(out, "}\n");
    return true;
}
