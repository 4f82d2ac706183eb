// The diagrams of each panel: the CFG, the two trees and the derived sequence.
#include "picture/measure.h"
#include "picture/stage.h"

enum { PILL_COLUMNS = 26 };

static Diagram diagram_named(Text id, Text caption)
{
    return (Diagram){.id = id, .caption = caption, .tree_root = NO_NODE};
}

static Text interval_name(Stage *stage, const Interval *interval)
{
    buffer_add(&stage->text, "I(");
    stage_add_name(stage, interval->blocks.items[0]);
    buffer_add_char(&stage->text, ')');
    return stage_take(stage);
}

// Frames each interval's blocks, or else its members.
static void add_frames(Stage *stage, const Partition *partition, bool of_blocks, const int *box_of,
                       Diagram *diagram)
{
    for (int i = 0; i < partition->count; i++) {
        const Interval *interval = &partition->intervals[i];
        Nodes nodes = of_blocks ? interval->blocks : interval->members;
        for (int j = 0; j < nodes.count; j++)
            diagram->boxes.items[box_of[nodes.items[j]]].frame = i;
        LIST_ADD(stage->arena, diagram->frames,
                 (Frame){box_of[nodes.items[0]], interval_name(stage, interval)});
    }
}

static bool holds_handler(const Block *block, BitSet handler_pcs)
{
    for (int i = 0; i < block->instruction_count; i++)
        if (bitset_has(handler_pcs, block->instructions[i].pc))
            return true;
    return false;
}

// By block: whether only a handler reached it, before the exception table was ignored.
static const bool *reached_by_handlers_only(const Stage *stage)
{
    const FlowGraph *flow = stage->flow;
    bool *hidden = ARENA_NEW(stage->arena, bool, flow->block_count);
    if (stage->style->exceptions != EXCEPTIONS_NONE || !flow->code)
        return hidden;
    BitSet handler_pcs = bitset_new(stage->arena, flow->code->length);
    for (int i = 0; i < flow->code->handler_count; i++)
        bitset_add(handler_pcs, flow->code->handlers[i].handler_pc);
    IntList pending = {0};
    for (int block = 0; block < flow->block_count; block++)
        if (holds_handler(&flow->blocks[block], handler_pcs))
            LIST_ADD(stage->arena, pending, block);
    while (pending.count > 0) {
        int block = pending.items[--pending.count];
        if (hidden[block] || !(stage->marks[block] & MARK_UNREACHABLE))
            continue;
        hidden[block] = true;
        Nodes successors = digraph_targets(&flow->graph, block);
        for (int i = 0; i < successors.count; i++)
            LIST_ADD(stage->arena, pending, successors.items[i]);
    }
    return hidden;
}

// Whether any block has more to say than its name.
static bool needs_cards(const Stage *stage)
{
    const CodeLines *listing = stage->subject->listing.blocks;
    for (int block = 0; listing && block < stage->flow->block_count; block++)
        if (listing[block].count > 0)
            return true;
    return stage->style->frontiers || stage->style->dataflow;
}

static bool branches_two_ways(const FlowGraph *flow, int block)
{
    Edges edges = flow_edges(flow, block);
    return edges.count >= 2 && edges.items[0].kind == EDGE_FALSE &&
           edges.items[0].to != edges.items[1].to;
}

// An edge leaves a loop if its target lies in a shallower one, or in none.
static int loop_depth(const LoopForest *forest, int block)
{
    return forest->innermost[block] == NO_LOOP ? 0 : forest->loops[forest->innermost[block]].depth;
}

static void add_sequels(const Stage *stage, const int *box_of, Diagram *diagram)
{
    const LoopForest *forest = &stage->analysis->loops;
    for (int i = 0; forest->reducible && i < stage->flow->graph.edge_count; i++) {
        const Edge *edge = &stage->flow->edges[i];
        if (forest->is_back_edge[i] ||
            loop_depth(forest, edge->to) >= loop_depth(forest, edge->from))
            continue;
        Nodes latches = forest->loops[forest->innermost[edge->from]].latches;
        int latch = latches.items[latches.count - 1];
        if (latch != edge->from)
            LIST_ADD(stage->arena, diagram->sequels, (Arc){box_of[latch], box_of[edge->to]});
    }
}

static Diagram control_flow(Stage *stage)
{
    Diagram diagram = diagram_named(TEXT("cfg"), TEXT("Control flow"));
    const bool *hidden = reached_by_handlers_only(stage);
    bool cards = needs_cards(stage);
    int *box_of = arena_ints(stage->arena, stage->flow->block_count, NO_NODE);
    for (int block = 0; block < stage->flow->block_count; block++) {
        if (hidden[block])
            continue;
        Box box = stage_pill(stage, TEXT("b"), block);
        if (cards)
            box.card = card_of(stage, block, branches_two_ways(stage->flow, block));
        box_of[block] = diagram.boxes.count;
        LIST_ADD(stage->arena, diagram.boxes, box);
    }
    arrows_add(stage, box_of, &diagram);
    add_sequels(stage, box_of, &diagram);
    int order = stage->style->interval_order;
    if (order > 0)
        add_frames(stage, &stage->analysis->intervals.orders[order - 1], true, box_of, &diagram);
    return diagram;
}

static Box virtual_exit(Stage *stage)
{
    buffer_add_text(&stage->text, stage->prefix);
    buffer_add(&stage->text, "pexit");
    Box box = {.id = stage_take(stage), .marks = MARK_VIRTUAL, .frame = NO_FRAME};
    LIST_ADD(stage->arena, box.lines, TEXT("exit"));
    return box;
}

// Adds an arrow for each pair of nodes that an edge joins.
static void add_plain_arrows(Stage *stage, const Digraph *graph, const int *box_of,
                             Diagram *diagram)
{
    int *last_source = arena_ints(stage->arena, graph->node_count, NO_NODE);
    for (int from = 0; from < graph->node_count; from++) {
        Nodes targets = digraph_targets(graph, from);
        for (int i = 0; i < targets.count && box_of[from] != NO_NODE; i++) {
            int to = targets.items[i];
            if (last_source[to] != from)
                LIST_ADD(stage->arena, diagram->arrows,
                         (Arrow){.from = box_of[from], .to = box_of[to]});
            last_source[to] = from;
        }
    }
}

static Box tree_box(Stage *stage, Text stem, int node, bool with_frontier)
{
    if (node == stage->flow->block_count)
        return virtual_exit(stage);
    Box box = stage_pill(stage, stem, node);
    if (with_frontier && digraph_targets(&stage->analysis->frontiers, node).count > 0) {
        buffer_add(&stage->text, "DF ");
        notes_add_frontier(stage, node);
        lines_add_wrapped(stage->arena, &box.lines, stage_take(stage), PILL_COLUMNS);
    }
    return box;
}

static Diagram tree_diagram(Stage *stage, Diagram diagram, Text stem, const DominatorTree *tree)
{
    bool with_frontiers = stage->style->frontiers && tree == &stage->analysis->dominators;
    int *box_of = arena_ints(stage->arena, tree->children.node_count, NO_NODE);
    for (int node = 0; node < tree->children.node_count; node++) {
        if (node != tree->root && tree->parent[node] == NO_NODE)
            continue;
        box_of[node] = diagram.boxes.count;
        LIST_ADD(stage->arena, diagram.boxes, tree_box(stage, stem, node, with_frontiers));
    }
    add_plain_arrows(stage, &tree->children, box_of, &diagram);
    diagram.tree_root = box_of[tree->root];
    return diagram;
}

static Diagram post_dominator_tree(Stage *stage)
{
    Diagram diagram =
        tree_diagram(stage, diagram_named(TEXT("postdom"), TEXT("Post-dominator tree")), TEXT("p"),
                     &stage->analysis->post_dominators);
    int endless = stage->analysis->search.preorder.count - (diagram.boxes.count - 1);
    if (endless > 0)
        diagram.caption = text_format(stage->arena, "Post-dominator tree (%d %s no exit)", endless,
                                      endless == 1 ? "block reaches" : "blocks reach");
    return diagram;
}

static Box interval_box(Stage *stage, Text stem, const Partition *partition, int number)
{
    const Interval *interval = &partition->intervals[number];
    Box box = {.id = stage_id(stage, stem, number),
               .marks = MARK_INTERVAL,
               .frame = NO_FRAME,
               .tint = number};
    LIST_ADD(stage->arena, box.lines, interval_name(stage, interval));
    buffer_add_char(&stage->text, '{');
    stage_add_names(stage, interval->blocks);
    buffer_add_char(&stage->text, '}');
    lines_add_wrapped(stage->arena, &box.lines, stage_take(stage), PILL_COLUMNS);
    return box;
}

// G(order), with frames around the intervals that become the nodes of the next graph.
static Diagram derived_graph(Stage *stage, int order, bool is_last)
{
    const DerivedSequence *sequence = &stage->analysis->intervals;
    const char *verdict = !is_last ? "" : sequence->reducible ? ": reducible" : ": irreducible";
    Diagram diagram = diagram_named(text_format(stage->arena, "g%d", order),
                                    text_format(stage->arena, "G%d%s", order, verdict));
    Text stem = text_format(stage->arena, "g%d_", order);
    int count = order == 1 ? stage->flow->block_count : sequence->orders[order - 2].count;
    int *box_of = arena_ints(stage->arena, count, NO_NODE);
    for (int node = 0; node < count; node++) {
        if (order == 1 && stage->marks[node] & MARK_UNREACHABLE)
            continue;
        box_of[node] = diagram.boxes.count;
        LIST_ADD(stage->arena, diagram.boxes,
                 order == 1 ? stage_pill(stage, stem, node)
                            : interval_box(stage, stem, &sequence->orders[order - 2], node));
    }
    if (order == 1)
        arrows_add(stage, box_of, &diagram);
    else if (order <= sequence->order_count)
        add_plain_arrows(stage, &sequence->orders[order - 1].graph, box_of, &diagram);
    if (!is_last)
        add_frames(stage, &sequence->orders[order - 1], false, box_of, &diagram);
    return diagram;
}

static void add_diagram(Stage *stage, Scene *scene, Diagram diagram)
{
    LIST_ADD(stage->arena, scene->diagrams, diagram);
    scene->part_count += diagram.boxes.count + diagram.arrows.count;
    for (int i = 0; i < diagram.boxes.count; i++)
        for (int part = 0; diagram.boxes.items[i].card && part < PART_COUNT; part++)
            scene->part_count += diagram.boxes.items[i].card->parts[part].count;
}

// The single node that a reducible graph ends in has no partition of its own, unless it is G1.
static void add_derived_sequence(Stage *stage, Scene *scene)
{
    const DerivedSequence *sequence = &stage->analysis->intervals;
    bool trivial = digraph_targets(&stage->flow->graph, ENTRY_NODE).count == 0;
    int last = sequence->order_count + (sequence->reducible && !trivial ? 1 : 0);
    for (int order = 1; order <= last && scene->part_count <= MOST_PARTS; order++)
        add_diagram(stage, scene, derived_graph(stage, order, order == last));
}

void diagrams_add(Stage *stage, Panel panel, Scene *scene)
{
    if (panel == PANEL_CFG)
        add_diagram(stage, scene, control_flow(stage));
    else if (panel == PANEL_DOM)
        add_diagram(stage, scene,
                    tree_diagram(stage, diagram_named(TEXT("dom"), TEXT("Dominator tree")),
                                 TEXT("d"), &stage->analysis->dominators));
    else if (panel == PANEL_POSTDOM)
        add_diagram(stage, scene, post_dominator_tree(stage));
    else
        add_derived_sequence(stage, scene);
}
