#include "layout_sketch.h"

#include "check.h"
#include "graph/intervals.h"

static const Size CASE_LABEL = {22, 11};

int sketch_box(Sketch *sketch, double width, double height)
{
    LIST_ADD(sketch->arena, sketch->boxes, (LayoutBox){{width, height}, NO_FRAME});
    return sketch->boxes.count - 1;
}

static void add_edge(Sketch *sketch, LayoutEdge edge)
{
    LIST_ADD(sketch->arena, sketch->edges, edge);
}

void sketch_edge(Sketch *sketch, int from, int to)
{
    add_edge(sketch, (LayoutEdge){.from = from, .to = to});
}

void sketch_branch(Sketch *sketch, int from, int if_false, int if_true)
{
    add_edge(sketch, (LayoutEdge){from, if_false, .port = PORT_LEFT});
    add_edge(sketch, (LayoutEdge){from, if_true, .port = PORT_RIGHT});
}

void sketch_case(Sketch *sketch, int from, int to)
{
    add_edge(sketch, (LayoutEdge){from, to, .label = CASE_LABEL});
}

void sketch_exception(Sketch *sketch, int from, int to)
{
    add_edge(sketch, (LayoutEdge){from, to, .exceptional = true});
}

Digraph digraph_of_layout_graph(Arena *arena, const LayoutGraph *graph)
{
    Arc *arcs = ARENA_NEW(arena, Arc, graph->edge_count);
    for (int i = 0; i < graph->edge_count; i++)
        arcs[i] = (Arc){graph->edges[i].from, graph->edges[i].to};
    return digraph_from_arcs(arena, graph->box_count, arcs, graph->edge_count);
}

static const LayoutEdge *sort_edges(const Sketch *sketch)
{
    int count = sketch->edges.count;
    Arc *arcs = ARENA_NEW(sketch->arena, Arc, count);
    for (int i = 0; i < count; i++)
        arcs[i] = (Arc){sketch->edges.items[i].from, i};
    Digraph by_source = digraph_from_arcs(sketch->arena, sketch->boxes.count, arcs, count);
    LayoutEdge *edges = ARENA_NEW(sketch->arena, LayoutEdge, count);
    for (int i = 0; i < count; i++)
        edges[i] = sketch->edges.items[by_source.target[i]];
    return edges;
}

static void add_frames(Arena *arena, LayoutGraph *graph, int order)
{
    Digraph digraph = digraph_of_layout_graph(arena, graph);
    Search search = search_from(arena, &digraph, ENTRY_NODE);
    DerivedSequence sequence;
    Error error;
    CHECK(intervals_derive(arena, &search, order, &sequence, &error));
    const Partition *partition = &sequence.orders[sequence.order_count - 1];

    LayoutBox *boxes = ARENA_NEW(arena, LayoutBox, graph->box_count);
    for (int box = 0; box < graph->box_count; box++)
        boxes[box] = (LayoutBox){graph->boxes[box].size, partition->interval_of_block[box]};
    Size *labels = ARENA_NEW(arena, Size, partition->count);
    for (int frame = 0; frame < partition->count; frame++)
        labels[frame] = (Size){36, 16};
    graph->boxes = boxes;
    graph->frame_labels = labels;
    graph->frame_count = partition->count;
}

LayoutGraph sketch_finish(const Sketch *sketch, int order)
{
    LayoutGraph graph = {sketch->boxes.items, sketch->boxes.count, sort_edges(sketch),
                         .edge_count = sketch->edges.count};
    if (order > 0)
        add_frames(sketch->arena, &graph, order);
    return graph;
}

typedef struct {
    Sketch sketch;
    uint64_t state;
    bool uniform; // boxes of one size make lines coincide
} Author;

// Where control may go from the statement at hand.
typedef struct {
    int next, on_break, on_continue;
} Context;

static int roll(Author *author, int bound)
{
    return check_random(&author->state, bound);
}

static int any_box(Author *author)
{
    if (author->uniform)
        return sketch_box(&author->sketch, 32, 20);
    double width = 30 + roll(author, 200);
    return sketch_box(&author->sketch, width, 20 + 12 * roll(author, 8));
}

static Author new_author(Arena *arena, uint64_t seed)
{
    return (Author){{.arena = arena}, seed, seed % 3 == 0};
}

enum { MOST_HANDLERS = 4 };

// A statement that starts at the box `first` and has yet to be written.
typedef struct {
    int first;
    int size;
    Context context;
    int handlers[MOST_HANDLERS]; // the innermost first
    int handler_count;
} Task;

typedef LIST_OF(Task) TaskList;

// Returns the part's first box.
static int add_part(Author *author, TaskList *tasks, Task task, int parts, int next)
{
    task.first = any_box(author);
    task.size = (task.size - 1) / parts;
    task.context.next = next;
    LIST_ADD(author->sketch.arena, *tasks, task);
    return task.first;
}

static void write_simple(Author *author, Task task)
{
    int kind = roll(author, 10);
    int to = kind == 0   ? task.context.on_break
             : kind == 1 ? task.context.on_continue
                         : task.context.next;
    if (kind != 2 && to != NO_NODE)
        sketch_edge(&author->sketch, task.first, to);
}

static void write_switch(Author *author, TaskList *tasks, Task task)
{
    int cases = 2 + roll(author, 4);
    int starts[6] = {0};
    starts[cases] = task.context.on_break = task.context.next;
    for (int i = cases - 1; i >= 0; i--)
        starts[i] = add_part(author, tasks, task, cases, starts[roll(author, 3) ? cases : i + 1]);
    for (int i = 0; i <= cases; i++)
        sketch_case(&author->sketch, task.first, starts[i]);
}

static void write_try(Author *author, TaskList *tasks, Task task)
{
    Task outside = task;
    for (int added = 1 + roll(author, 2); added > 0 && task.handler_count < MOST_HANDLERS;
         added--) {
        for (int i = task.handler_count++; i > 0; i--)
            task.handlers[i] = task.handlers[i - 1];
        task.handlers[0] = add_part(author, tasks, outside, 4, task.context.next);
    }
    sketch_edge(&author->sketch, task.first, add_part(author, tasks, task, 1, task.context.next));
}

static void write_statement(Author *author, TaskList *tasks, Task task)
{
    Sketch *sketch = &author->sketch;
    int next = task.context.next;
    int kind = roll(author, 9);
    if (task.size == 0) {
        write_simple(author, task);
    } else if (kind < 3) {
        int second = add_part(author, tasks, task, 2, next);
        sketch_edge(sketch, task.first, add_part(author, tasks, task, 2, second));
    } else if (kind < 6) {
        int otherwise = kind == 3 ? next : add_part(author, tasks, task, 2, next);
        sketch_branch(sketch, task.first, add_part(author, tasks, task, 2, next), otherwise);
    } else if (kind == 6) {
        task.context = (Context){next, next, task.first};
        sketch_branch(sketch, task.first, add_part(author, tasks, task, 1, task.first), next);
    } else if (kind == 7) {
        write_switch(author, tasks, task);
    } else {
        write_try(author, tasks, task);
    }
}

Sketch sketch_program(Arena *arena, uint64_t seed, int statements)
{
    Author author = new_author(arena, seed);
    TaskList tasks = {0};
    int entry = any_box(&author);
    Context context = {any_box(&author), NO_NODE, NO_NODE};
    LIST_ADD(arena, tasks, (Task){entry, statements, .context = context});
    for (int i = 0; i < tasks.count; i++) {
        Task task = tasks.items[i];
        write_statement(&author, &tasks, task);
        for (int j = 0; j < task.handler_count; j++)
            sketch_exception(&author.sketch, task.first, task.handlers[j]);
    }
    return author.sketch;
}

// Mostly a little further on, so that most boxes are reached and not all lie in one loop.
static int any_target(Author *author, int from)
{
    int count = author->sketch.boxes.count;
    int ahead = from + 1 + roll(author, 4);
    return roll(author, 4) == 0 || ahead >= count ? roll(author, count) : ahead;
}

static void add_any_edge(Author *author, LayoutEdge edge, bool labelled)
{
    edge.to = any_target(author, edge.from);
    edge.kept_apart = !edge.exceptional && edge.from % 5 == 4;
    if (labelled)
        edge.label = (Size){6 + roll(author, 50), 11};
    add_edge(&author->sketch, edge);
}

Sketch sketch_tangle(Arena *arena, uint64_t seed, int box_count)
{
    Author author = new_author(arena, seed);
    for (int i = 0; i < box_count; i++)
        any_box(&author);
    for (int from = 0; from < box_count; from++) {
        int kind = roll(&author, 8);
        bool labelled = roll(&author, 4) == 0;
        if (kind < 3) {
            add_any_edge(&author, (LayoutEdge){from, .port = PORT_LEFT}, labelled);
            add_any_edge(&author, (LayoutEdge){from, .port = PORT_RIGHT}, labelled);
        }
        for (int i = kind < 2 ? 0 : kind < 6 ? 1 : roll(&author, 5); i > 0; i--)
            add_any_edge(&author, (LayoutEdge){.from = from}, labelled && roll(&author, 4) > 0);
        for (int i = roll(&author, 4) == 0 ? 1 + roll(&author, 3) : 0; i > 0; i--)
            add_any_edge(&author, (LayoutEdge){from, .exceptional = true}, roll(&author, 9) == 0);
    }
    return author.sketch;
}
