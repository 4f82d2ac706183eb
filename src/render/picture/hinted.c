// dot crashes on `constraint=false` and `rank=same` beside clusters and labels, and `pack` loses
// edge labels, so all hints are weights and invisible edges.
#include "render/picture/hinted.h"

// Past this many arrows in a diagram dot may take minutes, unless it is told to try less hard.
enum { MOST_ARROWS_AT_FULL_EFFORT = 150 };

typedef LIST_OF(Agnode_t *) NodeList;

static void add_invisible_edge(Canvas *canvas, Agraph_t *parent, Agnode_t *from, Agnode_t *to)
{
    Agedge_t *edge = agedge(parent, from, to, NULL, 1);
    canvas_set(canvas, edge, ATTR_style, "invis");
    canvas_set(canvas, edge, ATTR_weight, "0");
}

static Agnode_t **add_boxes(Canvas *canvas, Agraph_t *panel, const Scene *scene,
                            const Diagram *diagram)
{
    Agraph_t **frames = ARENA_NEW(canvas->arena, Agraph_t *, diagram->frames.count);
    for (int i = 0; i < diagram->frames.count; i++) {
        frames[i] = canvas_add_frame(canvas, panel, scene, diagram, i);
        canvas_set(canvas, frames[i], ATTR_labeljust, "l");
        canvas_set(canvas, frames[i], ATTR_margin, "10");
    }
    Agnode_t **nodes = ARENA_NEW(canvas->arena, Agnode_t *, diagram->boxes.count);
    for (int i = 0; i < diagram->boxes.count; i++) {
        const Box *box = &diagram->boxes.items[i];
        nodes[i] = canvas_add_box(canvas, box->frame == NO_FRAME ? panel : frames[box->frame], box,
                                  box_size(box));
    }
    return nodes;
}

// The only way on from a block is best drawn straight down.
static bool is_only_way(const Diagram *diagram, int number)
{
    const Arrow *arrow = &diagram->arrows.items[number];
    bool first = number == 0 || arrow[-1].from != arrow->from;
    bool last = number + 1 == diagram->arrows.count || arrow[1].from != arrow->from ||
                arrow[1].marks & MARK_EXCEPTION;
    return first && last && !(arrow->marks & MARK_EXCEPTION) && arrow->to > arrow->from;
}

static void add_arrows(Canvas *canvas, Agraph_t *panel, const Diagram *diagram, Agnode_t **nodes)
{
    for (int i = 0; i < diagram->arrows.count; i++) {
        const Arrow *arrow = &diagram->arrows.items[i];
        Agedge_t *edge = canvas_add_arrow(canvas, panel, nodes, arrow);
        if (arrow_port(arrow) != PORT_ANY && diagram->boxes.items[arrow->from].card)
            canvas_set(canvas, edge, ATTR_tailport, arrow_port(arrow) == PORT_LEFT ? "f:s" : "t:s");
        if (diagram->tree_root == NO_NODE && is_only_way(diagram, i))
            canvas_set(canvas, edge, ATTR_weight, "10");
    }
    if (diagram->arrows.count > MOST_ARROWS_AT_FULL_EFFORT)
        return;
    for (int i = 0; i < diagram->sequels.count; i++) {
        Agnode_t *latch = nodes[diagram->sequels.items[i].from];
        Agnode_t *after = nodes[diagram->sequels.items[i].to];
        if (!agedge(panel, latch, after, NULL, 0))
            add_invisible_edge(canvas, panel, latch, after);
    }
}

static void limit_effort(Canvas *canvas)
{
    canvas_set(canvas, canvas->graph, ATTR_nslimit, "1");
    canvas_set(canvas, canvas->graph, ATTR_nslimit1, "1");
    canvas_set(canvas, canvas->graph, ATTR_mclimit, "0.1");
    canvas_set(canvas, canvas->graph, ATTR_remincross, "false");
    canvas_set(canvas, canvas->graph, ATTR_searchsize, "5");
}

// The boxes that no arrow leads down from. dot may rank any of them last.
static void add_bottom_nodes(Arena *arena, const Diagram *diagram, Agnode_t **nodes,
                             NodeList *bottom)
{
    bool *leads_on = ARENA_NEW(arena, bool, diagram->boxes.count);
    for (int i = 0; i < diagram->arrows.count; i++) {
        const Arrow *arrow = &diagram->arrows.items[i];
        leads_on[arrow->from] |= diagram->tree_root != NO_NODE || arrow->to > arrow->from;
    }
    for (int i = 0; i < diagram->boxes.count; i++)
        if (!leads_on[i])
            LIST_ADD(arena, *bottom, nodes[i]);
}

static Agraph_t *add_title(Canvas *canvas, const Scene *scene)
{
    Agraph_t *cluster = canvas_add_cluster(canvas, canvas->graph, scene, "title", TEXT(""));
    label_add_title(&canvas->value, scene);
    canvas_put_html_label(canvas, cluster);
    canvas_set_font(canvas, cluster, FONT_TITLE);
    canvas_set(canvas, cluster, ATTR_labelloc, "t");
    canvas_set(canvas, cluster, ATTR_peripheries, "0");
    return cluster;
}

// Hangs the scene from the nodes `above`, and returns those that the next one hangs from.
static NodeList add_scene(Canvas *canvas, const Scene *scene, NodeList above)
{
    Agraph_t *cluster = add_title(canvas, scene);
    NodeList bottom = {0};
    for (int i = 0; i < scene->diagrams.count; i++) {
        const Diagram *diagram = &scene->diagrams.items[i];
        Agraph_t *panel = canvas_add_panel(canvas, cluster, scene, diagram);
        canvas_set(canvas, panel, ATTR_margin, "14");
        Agnode_t **nodes = add_boxes(canvas, panel, scene, diagram);
        add_arrows(canvas, panel, diagram, nodes);
        Agnode_t *top = nodes[diagram->tree_root == NO_NODE ? 0 : diagram->tree_root];
        for (int j = 0; j < above.count; j++)
            add_invisible_edge(canvas, canvas->graph, above.items[j], top);
        if (i == 0)
            add_bottom_nodes(canvas->arena, diagram, nodes, &bottom);
        if (diagram->arrows.count > MOST_ARROWS_AT_FULL_EFFORT)
            limit_effort(canvas);
    }
    return bottom;
}

void hinted_draw(Canvas *canvas, const Picture *picture)
{
    canvas_set(canvas, canvas->graph, ATTR_nodesep, "0.35");
    canvas_set(canvas, canvas->graph, ATTR_ranksep, "0.4");
    if (picture->legend.count > 0) {
        label_add_legend(&canvas->value, picture->legend.items, picture->legend.count);
        canvas_put_html_label(canvas, canvas->graph);
        canvas_set_font(canvas, canvas->graph, FONT_SMALL);
    }
    NodeList above = {0};
    for (int i = 0; i < picture->count; i++)
        above = add_scene(canvas, &picture->scenes[i], above);
}
