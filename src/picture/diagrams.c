// The diagrams of each panel: the CFG, the graphs that analyses state, and the derived sequence.
#include "analysis/conditions.h"
#include "picture/composer.h"
#include "picture/measure.h"

enum { PILL_COLUMNS = 26, MOST_OUTCOME_LINES = 5 };

static Diagram diagram_named(Text id, Text caption)
{
    return (Diagram){.id = id, .caption = caption, .tree_root = NO_NODE};
}

static Text interval_name(Composer *composer, const Interval *interval)
{
    buffer_add(&composer->text, "I(");
    composer_add_name(composer, interval->blocks.items[0]);
    buffer_add_char(&composer->text, ')');
    return composer_take(composer);
}

// Frames each interval's blocks, or else its members.
static void add_frames(Composer *composer, const Partition *partition, bool of_blocks,
                       const int *box_of, Diagram *diagram)
{
    for (int i = 0; i < partition->count; i++) {
        const Interval *interval = &partition->intervals[i];
        Nodes nodes = of_blocks ? interval->blocks : interval->members;
        for (int j = 0; j < nodes.count; j++)
            diagram->boxes.items[box_of[nodes.items[j]]].frame = i;
        LIST_ADD(composer->arena, diagram->frames,
                 (Frame){box_of[nodes.items[0]], interval_name(composer, interval)});
    }
}

// By block: whether only a handler reached it, before the exception table was ignored.
static const bool *reached_by_handlers_only(const Composer *composer)
{
    const Function *function = composer->function;
    bool *hidden = ARENA_NEW(composer->arena, bool, function->block_count);
    IntList pending = {0};
    for (int block = 0; block < function->block_count; block++)
        if (function->blocks[block].is_ignored_handler)
            LIST_ADD(composer->arena, pending, block);
    while (pending.count > 0) {
        int block = pending.items[--pending.count];
        if (hidden[block] || !(composer->marks[block] & MARK_UNREACHABLE))
            continue;
        hidden[block] = true;
        Nodes successors = digraph_targets(&function->graph, block);
        for (int i = 0; i < successors.count; i++)
            LIST_ADD(composer->arena, pending, successors.items[i]);
    }
    return hidden;
}

// Whether any block has more to say than its name.
static bool needs_cards(const Composer *composer)
{
    const CodeLines *listing = composer->subject->listing.blocks;
    for (int block = 0; listing && block < composer->function->block_count; block++)
        if (listing[block].count > 0)
            return true;
    return notes_need_cards(composer);
}

static bool branches_two_ways(const Function *function, int block)
{
    Edges edges = function_edges(function, block);
    return edges.count >= 2 && edges.items[0].kind == EDGE_FALSE &&
           edges.items[0].to != edges.items[1].to;
}

// An edge leaves a loop if its target lies in a shallower one, or in none.
static int loop_depth(const LoopForest *forest, int block)
{
    return forest->innermost[block] == NO_LOOP ? 0 : forest->loops[forest->innermost[block]].depth;
}

static void add_sequels(const Composer *composer, const int *box_of, Diagram *diagram)
{
    const LoopForest *forest = &composer->analysis->loops;
    for (int i = 0; forest->reducible && i < composer->function->graph.edge_count; i++) {
        const Edge *edge = &composer->function->edges[i];
        if (forest->is_back_edge[i] ||
            loop_depth(forest, edge->to) >= loop_depth(forest, edge->from))
            continue;
        Nodes latches = forest->loops[forest->innermost[edge->from]].latches;
        int latch = latches.items[latches.count - 1];
        if (latch != edge->from)
            LIST_ADD(composer->arena, diagram->sequels, (Arc){box_of[latch], box_of[edge->to]});
    }
}

static void add_lines_of_compact_block(Composer *composer, int block, TextList *lines)
{
    if (block_is_catch(&composer->function->blocks[block]))
        lines_add_wrapped(composer->arena, lines, catch_phrase(composer, block), PILL_COLUMNS);
    notes_add_to_pill(composer, block, PILL_COLUMNS, lines);
}

static Diagram control_flow(Composer *composer)
{
    Diagram diagram = diagram_named(TEXT("cfg"), TEXT("Control flow"));
    const bool *hidden = reached_by_handlers_only(composer);
    bool cards = needs_cards(composer);
    int *box_of = arena_ints(composer->arena, composer->function->block_count, NO_NODE);
    for (int block = 0; block < composer->function->block_count; block++) {
        if (hidden[block])
            continue;
        Box box = composer_pill(composer, TEXT("b"), block);
        if (cards)
            box.card = card_of(composer, block, branches_two_ways(composer->function, block));
        else
            add_lines_of_compact_block(composer, block, &box.lines);
        box_of[block] = diagram.boxes.count;
        LIST_ADD(composer->arena, diagram.boxes, box);
    }
    arrows_add(composer, box_of, &diagram);
    add_sequels(composer, box_of, &diagram);
    int order = composer->style->interval_order;
    if (order > 0)
        add_frames(composer, &composer->analysis->intervals.orders[order - 1], true, box_of,
                   &diagram);
    return diagram;
}

// Adds an arrow for each pair of nodes that an edge joins.
static void add_plain_arrows(Composer *composer, const Digraph *graph, const int *box_of,
                             Diagram *diagram)
{
    int *last_source = arena_ints(composer->arena, graph->node_count, NO_NODE);
    for (int from = 0; from < graph->node_count; from++) {
        Nodes targets = digraph_targets(graph, from);
        for (int i = 0; i < targets.count && box_of[from] != NO_NODE; i++) {
            int to = targets.items[i];
            if (last_source[to] != from)
                LIST_ADD(composer->arena, diagram->arrows,
                         (Arrow){.from = box_of[from], .to = box_of[to]});
            last_source[to] = from;
        }
    }
}

// The same for a fact whose edges have causes. An arrow's label lists their outcomes.
static void add_caused_arrows(Composer *composer, const GraphFact *fact, int from,
                              const int *box_of, int *latest, Diagram *diagram)
{
    int first = diagram->arrows.count;
    for (int edge = fact->graph.first_edge[from]; edge < fact->graph.first_edge[from + 1]; edge++) {
        int to = fact->graph.target[edge];
        if (latest[to] < first) {
            latest[to] = diagram->arrows.count;
            LIST_ADD(composer->arena, diagram->arrows,
                     (Arrow){.from = box_of[from], .to = box_of[to]});
        }
        TextList *label = &diagram->arrows.items[latest[to]].label;
        if (label->count >= MOST_OUTCOME_LINES) {
            label->count = MOST_OUTCOME_LINES;
            label->items[label->count - 1] = TEXT("…");
        } else if (fact->causes[edge] != NO_CAUSE) {
            spell_outcome(&composer->text, composer->analysis, &composer->subject->listing,
                          &composer->function->edges[fact->causes[edge]]);
            lines_add_wrapped(composer->arena, label, composer_take(composer), PILL_COLUMNS);
        }
    }
}

static Box fact_box(Composer *composer, const GraphFact *fact, int node)
{
    if (node == composer->function->block_count) {
        buffer_add_text(&composer->text, composer->prefix);
        buffer_format(&composer->text, "%s%s", fact->stem, fact->extra_node);
        Box box = {.id = composer_take(composer), .marks = MARK_VIRTUAL, .frame = NO_FRAME};
        LIST_ADD(composer->arena, box.lines, text_from(fact->extra_node));
        return box;
    }
    Box box = composer_pill(composer, text_from(fact->stem), node);
    if (fact->from == ANALYSIS_DOMINATORS)
        notes_add_to_pill(composer, node, PILL_COLUMNS, &box.lines);
    return box;
}

static Diagram fact_diagram(Composer *composer, const GraphFact *fact)
{
    Diagram diagram = diagram_named(text_from(analysis_table[fact->from]->panel), fact->caption);
    int count = fact->graph.node_count;
    bool is_tree = !fact->causes;
    Search search = search_from(composer->arena, &fact->graph, fact->root);
    int *box_of = arena_ints(composer->arena, count, NO_NODE);
    // Unless the graph is a tree, its root has to be box 0.
    int first = is_tree ? 0 : fact->root;
    for (int i = 0; i < count; i++) {
        int node = (first + i) % count;
        if (!search_reached(&search, node))
            continue;
        box_of[node] = diagram.boxes.count;
        LIST_ADD(composer->arena, diagram.boxes, fact_box(composer, fact, node));
    }
    if (is_tree) {
        add_plain_arrows(composer, &fact->graph, box_of, &diagram);
        diagram.tree_root = box_of[fact->root];
        return diagram;
    }
    int *latest = arena_ints(composer->arena, count, -1);
    for (int i = 0; i < count && diagram.arrows.count <= MOST_PARTS; i++)
        add_caused_arrows(composer, fact, (first + i) % count, box_of, latest, &diagram);
    return diagram;
}

static Box interval_box(Composer *composer, Text stem, const Partition *partition, int number)
{
    const Interval *interval = &partition->intervals[number];
    Box box = {.id = composer_id(composer, stem, number),
               .marks = MARK_INTERVAL,
               .frame = NO_FRAME,
               .tint = number};
    LIST_ADD(composer->arena, box.lines, interval_name(composer, interval));
    buffer_add_char(&composer->text, '{');
    composer_add_names(composer, interval->blocks);
    buffer_add_char(&composer->text, '}');
    lines_add_wrapped(composer->arena, &box.lines, composer_take(composer), PILL_COLUMNS);
    return box;
}

// G(order), with frames around the intervals that become the nodes of the next graph.
static Diagram derived_graph(Composer *composer, int order, bool is_last)
{
    const DerivedSequence *sequence = &composer->analysis->intervals;
    const char *verdict = !is_last ? "" : sequence->reducible ? ": reducible" : ": irreducible";
    Diagram diagram = diagram_named(text_format(composer->arena, "g%d", order),
                                    text_format(composer->arena, "G%d%s", order, verdict));
    Text stem = text_format(composer->arena, "g%d_", order);
    int count = order == 1 ? composer->function->block_count : sequence->orders[order - 2].count;
    int *box_of = arena_ints(composer->arena, count, NO_NODE);
    for (int node = 0; node < count; node++) {
        if (order == 1 && composer->marks[node] & MARK_UNREACHABLE)
            continue;
        box_of[node] = diagram.boxes.count;
        LIST_ADD(composer->arena, diagram.boxes,
                 order == 1 ? composer_pill(composer, stem, node)
                            : interval_box(composer, stem, &sequence->orders[order - 2], node));
    }
    if (order == 1)
        arrows_add(composer, box_of, &diagram);
    else if (order <= sequence->order_count)
        add_plain_arrows(composer, &sequence->orders[order - 1].graph, box_of, &diagram);
    if (!is_last)
        add_frames(composer, &sequence->orders[order - 1], false, box_of, &diagram);
    return diagram;
}

static void add_diagram(Composer *composer, Scene *scene, Diagram diagram)
{
    LIST_ADD(composer->arena, scene->diagrams, diagram);
    scene->part_count += diagram.boxes.count + diagram.arrows.count;
    for (int i = 0; i < diagram.boxes.count; i++)
        for (int part = 0; diagram.boxes.items[i].card && part < PART_COUNT; part++)
            scene->part_count += diagram.boxes.items[i].card->parts[part].count;
}

// The single node that a reducible graph ends in has no partition of its own, unless it is G1.
static void add_derived_sequence(Composer *composer, Scene *scene)
{
    const DerivedSequence *sequence = &composer->analysis->intervals;
    bool trivial = digraph_targets(&composer->function->graph, ENTRY_NODE).count == 0;
    int last = sequence->order_count + (sequence->reducible && !trivial ? 1 : 0);
    for (int order = 1; order <= last && scene->part_count <= MOST_PARTS; order++)
        add_diagram(composer, scene, derived_graph(composer, order, order == last));
}

void diagrams_add(Composer *composer, AnalysisId panel, Scene *scene)
{
    const Facts *facts = &composer->analysis->facts;
    if (panel == ANALYSIS_BLOCKS)
        add_diagram(composer, scene, control_flow(composer));
    if (panel == ANALYSIS_DERIVED_SEQUENCE)
        add_derived_sequence(composer, scene);
    for (int i = 0; i < facts->graphs.count; i++)
        if (facts->graphs.items[i].from == panel)
            add_diagram(composer, scene, fact_diagram(composer, &facts->graphs.items[i]));
}
