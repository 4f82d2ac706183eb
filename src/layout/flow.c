// The layout of flow graphs, as a pipeline. flow/plan.h explains its terms.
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
    assign_rows(&plan);
    choose_order(&plan);
    place_columns(&plan);
    attach_ports(&plan);
    gather_nets(&plan);
    stack_nets(&plan);
    settle_heights(&plan);
    return trace_routes(&plan);
}
