// The flow layout: a layered drawing that knows about loops.
//
// Layered drawing goes back to Sugiyama, Tagawa and Toda ("Methods for Visual Understanding of
// Hierarchical System Structures", 1981), and dot works that way too (Gansner, Koutsofios, North
// and Vo, "A Technique for Drawing Directed Graphs", 1993). The best picture is too hard to find at
// once, so one thing is decided at a time and never revisited: which edges point up, then the rows,
// the order within them, the x, and last the edges' routes.
//
// We keep those steps, with three differences. A reader of code looks for its loops, so the edges
// that point up are the back edges, and what follows a loop lies below it. A long edge stays
// whole, where dot cuts it into a dummy node for each row and so grows slow on large methods. And
// edges run at right angles, so they can be routed like the wires of a chip and merge into trunks.
//
//   Phase  In flow/      Decides                                    By
//     1    structure.c   the back edges and the loops               depth-first search
//     2    links.c       nodes for labels, switches and handlers    splitting and sharing edges
//          stacks.c      which cases of a switch share a column
//     3    rows.c        each node's row                            longest paths
//     4    order.c       what lies left of what                     a sweep, and local search
//     5    columns.c     each x                                     a minimum-cost flow
//     6    ports.c       where an edge meets its box
//     7    nets.c        which edges run sideways together
//     8    tracks.c      which of those lie above which             channel routing
//     9    compaction.c  each y                                     a skyline
//    10    routes.c      each edge's corners
//          hops.c        where one line jumps another
//
// Only phases 4 and 5 search for something better, and both stop after a counted amount of work. So
// a huge method is laid out less well, but soon, and the same on every machine.
//
// flow/plan.h has the terms, and the data that the phases hand on. Read it next.
#include "layout/flow/plan.h"

// Most methods are one block, and need none of the phases.
static Layout layout_lone_box(Arena *arena, Size size)
{
    Rect *box = ARENA_NEW(arena, Rect, 1);
    *box = (Rect){0, 0, size.width, size.height};
    return (Layout){.size = size, .boxes = box};
}

Layout layout_flow(Arena *arena, const LayoutGraph *graph)
{
    if (graph->box_count == 0)
        return (Layout){0};
    if (graph->box_count == 1 && graph->edge_count == 0 && graph->frame_count == 0)
        return layout_lone_box(arena, graph->boxes[0].size);

    Plan plan = {.arena = arena, .graph = graph};
    find_structure(&plan);
    make_links(&plan);
    stack_cases(&plan);
    assign_rows(&plan);
    choose_order(&plan);
    place_columns(&plan);
    attach_ports(&plan);
    gather_nets(&plan);
    order_tracks(&plan);
    compact_vertically(&plan);
    return trace_routes(&plan);
}
