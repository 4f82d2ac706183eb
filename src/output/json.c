#include "output/json.h"

#include "base/escape.h"
#include "base/unicode.h"
#include "output/format.h"

enum { SCHEMA = 1 };

// What the JSON has whether or not it is asked for.
#define ALWAYS                                                                                     \
    (NEED(LOOPS) | NEED(DOMINATORS) | NEED(POST_DOMINATORS) | NEED(FRONTIERS) |                    \
     NEED(DERIVED_SEQUENCE) | NEED(INTERVAL_FACTS))

// Each `key` below is written out with its punctuation, so that the code reads like its output.

static void add_int(Buffer *out, const char *key, int value)
{
    buffer_add(out, key);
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

// Comes before each element of an array or an object.
static void separate(Buffer *out)
{
    if (out->bytes[out->length - 1] != '[' && out->bytes[out->length - 1] != '{')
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

static void add_exception_type(Buffer *out, const Function *function, Text type)
{
    if (type.length == 0) {
        buffer_add(out, "null");
        return;
    }
    Buffer dotted = {0};
    function_language(function)->spell_exception(&dotted, function, type, true, UNCUT);
    buffer_add_json(out, buffer_text(&dotted));
    buffer_free(&dotted);
}

static void add_key(Buffer *out, const char *key)
{
    buffer_add(out, ",\"");
    buffer_add(out, key);
    buffer_add(out, "\":");
}

static void add_edge_facts(Buffer *out, const Facts *facts, AnalysisSet rows, int edge)
{
    for (int i = 0; i < facts->edges.count; i++) {
        const EdgeFact *fact = &facts->edges.items[i];
        if (rows & ANALYSIS_BIT(fact->from) && fact->answers[edge] != ANSWER_NONE) {
            add_key(out, fact->key);
            add_bool(out, "", fact->answers[edge] == ANSWER_YES);
        }
    }
}

static void add_successors(Buffer *out, const Subject *subject, AnalysisSet asked, int block)
{
    const Function *function = &subject->analysis.function;
    Edges edges = function_edges(function, block);
    buffer_add(out, ",\"succ\":[");
    for (int i = 0; i < edges.count; i++) {
        const Edge *edge = &edges.items[i];
        separate(out);
        add_int(out, "{\"to\":", edge->to);
        add_text(out, ",\"kind\":", text_from(edge_kind_name(edge->kind)));
        if (edge->kind == EDGE_CASE) {
            add_int(out, ",\"value\":", edge->value);
            Text name = case_name(function, subject->listing.case_names, edge).name;
            if (name.length > 0)
                add_text(out, ",\"name\":", name);
        } else if (edge->kind == EDGE_EXCEPTION) {
            buffer_add(out, ",\"type\":");
            add_exception_type(out, function, edge->label);
        } else if (edge->label.length > 0) {
            add_text(out, ",\"label\":", edge->label);
        }
        if (subject->listing.conditions && (edge->kind == EDGE_TRUE || edge->kind == EDGE_FALSE))
            add_bool(out, ",\"holds\":", listing_holds(&subject->listing, edge));
        add_edge_facts(out, &subject->analysis.facts, asked, function->graph.first_edge[block] + i);
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, ']');
}

// Lines come mostly in the order of their inlinings, so the search goes on from the last one found.
static void add_inlining(Buffer *out, Inlinings inlinings, int *next, int position)
{
    for (int tries = 0; tries < inlinings.count; tries++, *next = (*next + 1) % inlinings.count) {
        const Inlining *found = &inlinings.items[*next];
        if (position >= found->first && position <= found->last) {
            add_text(out, ",\"inlined\":{\"file\":", found->file);
            add_int(out, ",\"line\":", found->line);
            buffer_add_char(out, '}');
            return;
        }
    }
}

static void add_code(Buffer *out, const Subject *subject, int block)
{
    const Function *function = &subject->analysis.function;
    CodeLines lines = subject->listing.blocks[block];
    Arena scratch = {0};
    Inlinings inlinings = {0};
    int next = 0;
    if (function_language(function)->add_inlinings)
        function_language(function)->add_inlinings(&scratch, function, block, &inlinings);
    buffer_add(out, ",\"code\":[");
    for (int i = 0; i < lines.count; i++) {
        separate(out);
        buffer_add_json_index(out, "{\"pc\":", lines.items[i].position);
        buffer_add_json_index(out, ",\"line\":", lines.items[i].line);
        add_text(out, ",\"text\":", lines.items[i].text);
        add_inlining(out, inlinings, &next, lines.items[i].position);
        buffer_add_char(out, '}');
    }
    arena_free(&scratch);
    buffer_add_char(out, ']');
}

static void add_fact(Buffer *out, const Analysis *analysis, const BlockFact *fact, int block)
{
    Wording wording = {analysis, fact->context, .by_position = true};
    add_key(out, fact->key);
    if (fact->values && fact->values[block] < 0) {
        buffer_add(out, "null");
    } else if (fact->values) {
        domain_write_json(out, fact->domain, &wording, fact->values[block]);
    } else {
        buffer_add_char(out, fact->is_object ? '{' : '[');
        for (int cursor = 0, member; (member = fact_next(fact, block, &cursor)) >= 0;) {
            separate(out);
            domain_write_json(out, fact->domain, &wording, member);
        }
        buffer_add_char(out, fact->is_object ? '}' : ']');
    }
}

static void add_facts(Buffer *out, const Analysis *analysis, AnalysisSet rows, int block)
{
    for (int i = 0; i < analysis->facts.blocks.count; i++) {
        const BlockFact *fact = &analysis->facts.blocks.items[i];
        if (fact->key && rows & ANALYSIS_BIT(fact->from))
            add_fact(out, analysis, fact, block);
    }
}

static void add_block(Buffer *out, const Subject *subject, AnalysisSet asked, int id)
{
    const Analysis *analysis = &subject->analysis;
    const Block *block = &analysis->function.blocks[id];

    const Loop *loop = loop_headed_by(&analysis->loops, id);
    add_int(out, "{\"id\":", id);
    add_text(out, ",\"name\":", block->name);
    if (block->label.length > 0)
        add_text(out, ",\"label\":", block->label);
    buffer_add_json_index(out, ",\"start\":", block->first);
    buffer_add_json_index(out, ",\"last\":", block->last);
    add_bool(out, ",\"reachable\":", search_reached(&analysis->search, id));
    add_successors(out, subject, asked, id);
    add_nodes(out, ",\"pred\":", digraph_targets(&analysis->search.predecessors, id));
    add_facts(out, analysis, ALWAYS, id);
    add_bool(out, ",\"loop_header\":", loop != NULL);
    add_int(out, ",\"back_edges\":", loop ? loop->back_edges : 0);
    add_bool(out, ",\"catch\":", block_is_catch(block));
    add_facts(out, analysis, asked, id);
    if (subject->listing.blocks)
        add_code(out, subject, id);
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
        buffer_add_json_index(out,
                              ",\"parent\":", parent == NO_LOOP ? NO_NODE : loops[parent].header);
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

AnalysisSet json_needs(const Style *style)
{
    AnalysisSet needs = ALWAYS;
    for (AnalysisSet rest = style->shown; rest != 0; rest &= rest - 1) {
        int id = __builtin_ctzll(rest);
        needs |=
            analysis_table[id]->json_instead ? analysis_table[id]->json_instead : ANALYSIS_BIT(id);
    }
    return needs;
}

bool json_write(const Subject *subject, const Style *style, Buffer *out, Error *error)
{
    const Analysis *analysis = &subject->analysis;
    AnalysisSet asked = json_needs(style) & ~ALWAYS;
    size_t start = out->length;
    add_int(out, "{\"schema\":", SCHEMA);
    add_text(out, ",\"source\":", subject->source);
    add_text(out, ",\"class\":", subject->class_name);
    add_text(out, ",\"name\":", subject->name);
    add_text(out, ",\"descriptor\":", subject->descriptor);
    buffer_add(out, ",\"blocks\":[");
    for (int id = 0; id < analysis->function.block_count; id++) {
        separate(out);
        add_block(out, subject, asked, id);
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
    for (int i = 0; i < analysis->facts.fields.count; i++) {
        const FunctionFact *field = &analysis->facts.fields.items[i];
        if (!(asked & ANALYSIS_BIT(field->from)))
            continue;
        add_key(out, field->key);
        if (!field->write_json) {
            buffer_add_text(out, field->json);
        } else if (!field->write_json(analysis, field->from, out, error)) {
            out->length = start;
            return false;
        }
    }
    if (subject->path.count > 0)
        add_nodes(out, ",\"path\":", subject->path);
    buffer_add(out, "}\n");
    return true;
}

static bool write_json(Writer *writer, Arena *arena, Subject *subject, Buffer *out, Error *error)
{
    (void)arena;
    return json_write(subject, writer->style, out, error);
}

const Format json_format = {
    .names = "json",
    .extensions = "json,jsonl,ndjson",
    .noun = "JSON",
    .abilities = CAN_SHOW_CODE | CAN_SHOW_NOTES | CAN_SHOW_PATH,
    .is_data = true,
    .needs = json_needs,
    .write_one = write_json,
};
