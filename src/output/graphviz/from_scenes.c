// dot crashes on `constraint=false` and `rank=same` beside clusters and labels, and `pack` loses
// edge labels, so all hints are weights and invisible edges.
#include "output/graphviz/from_scenes.h"

// Past this many arrows in a diagram dot may take minutes, unless it is told to try less hard.
enum { MOST_ARROWS_AT_FULL_EFFORT = 150 };

typedef LIST_OF(Agnode_t *) NodeList;

static void add_invisible_edge(DotGraph *dot, Agraph_t *parent, Agnode_t *from, Agnode_t *to,
                               int weight)
{
    Agedge_t *edge = agedge(parent, from, to, NULL, 1);
    dot_set(dot, edge, ATTR_style, "invis");
    dot_set_number(dot, edge, ATTR_weight, weight);
}

static Agnode_t **add_boxes(DotGraph *dot, Agraph_t *panel, const Scene *scene,
                            const Diagram *diagram)
{
    Agraph_t **frames = ARENA_NEW(dot->arena, Agraph_t *, diagram->frames.count);
    for (int i = 0; i < diagram->frames.count; i++) {
        frames[i] = dot_add_frame(dot, panel, scene, diagram, i);
        dot_set(dot, frames[i], ATTR_labeljust, "l");
        dot_set(dot, frames[i], ATTR_margin, "10");
    }
    Agnode_t **nodes = ARENA_NEW(dot->arena, Agnode_t *, diagram->boxes.count);
    for (int i = 0; i < diagram->boxes.count; i++) {
        const Box *box = &diagram->boxes.items[i];
        nodes[i] = dot_add_box(dot, box->frame == NO_FRAME ? panel : frames[box->frame], box,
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

static void add_arrows(DotGraph *dot, Agraph_t *panel, const Diagram *diagram, Agnode_t **nodes)
{
    for (int i = 0; i < diagram->arrows.count; i++) {
        const Arrow *arrow = &diagram->arrows.items[i];
        bool at_port = arrow_port(arrow) != PORT_ANY && diagram->boxes.items[arrow->from].card;
        bool is_letter = at_port && arrow->label.count == 1;
        Agedge_t *edge =
            dot_add_arrow(dot, panel, nodes, arrow, is_letter ? ATTR_taillabel : ATTR_label);
        if (at_port)
            dot_set(dot, edge, ATTR_tailport, arrow_port(arrow) == PORT_LEFT ? "f:s" : "t:s");
        if (diagram->tree_root == NO_NODE && is_only_way(diagram, i))
            dot_set(dot, edge, ATTR_weight, "10");
    }
    if (diagram->arrows.count > MOST_ARROWS_AT_FULL_EFFORT)
        return;
    for (int i = 0; i < diagram->sequels.count; i++) {
        Agnode_t *latch = nodes[diagram->sequels.items[i].from];
        Agnode_t *after = nodes[diagram->sequels.items[i].to];
        if (!agedge(panel, latch, after, NULL, 0))
            add_invisible_edge(dot, panel, latch, after, 0);
    }
}

static void limit_effort(DotGraph *dot)
{
    dot_set(dot, dot->graph, ATTR_nslimit, "1");
    dot_set(dot, dot->graph, ATTR_nslimit1, "1");
    dot_set(dot, dot->graph, ATTR_mclimit, "0.1");
    dot_set(dot, dot->graph, ATTR_remincross, "false");
    dot_set(dot, dot->graph, ATTR_searchsize, "5");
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

// A node, since dot reverses the order of panels that lie in a common cluster.
static Agnode_t *add_title(DotGraph *dot, const Scene *scene, NodeList above)
{
    buffer_add_text(&dot->value, scene->prefix);
    buffer_add(&dot->value, "title");
    Agnode_t *title = agnode(dot->graph, buffer_string(&dot->value), 1);
    dot->value.length = 0;
    dot_set(dot, title, ATTR_class, "title");
    dot_set_font(dot, title, FONT_SMALL);
    if (scene->is_bare)
        dot_set(dot, title, ATTR_style, "invis");
    label_add_title(&dot->value, scene, (Legend){0});
    dot_put_html_label(dot, title);
    for (int i = 0; i < above.count; i++)
        add_invisible_edge(dot, dot->graph, above.items[i], title, 0);
    return title;
}

// Hangs the panels from `title`, if any, and returns the nodes that the next title hangs from.
static NodeList add_scene(DotGraph *dot, const Scene *scene, Agnode_t *title)
{
    NodeList bottom = {0};
    for (int i = 0; i < scene->diagrams.count; i++) {
        const Diagram *diagram = &scene->diagrams.items[i];
        Agraph_t *panel = dot_add_panel(dot, scene, diagram);
        dot_set(dot, panel, ATTR_margin, "14");
        Agnode_t **nodes = add_boxes(dot, panel, scene, diagram);
        add_arrows(dot, panel, diagram, nodes);
        if (title)
            add_invisible_edge(dot, dot->graph, title,
                               nodes[diagram->tree_root == NO_NODE ? 0 : diagram->tree_root], 1);
        add_bottom_nodes(dot->arena, diagram, nodes, &bottom);
    }
    return bottom;
}

static bool is_hard_for_dot(const Picture *picture)
{
    int arrows = 0;
    for (int i = 0; i < picture->count; i++)
        for (int j = 0; j < picture->scenes[i].diagrams.count; j++)
            arrows += picture->scenes[i].diagrams.items[j].arrows.count;
    return arrows > 2 * MOST_ARROWS_AT_FULL_EFFORT;
}

// The graph's own label holds the legend, below the title if there is only one.
static void add_heading(DotGraph *dot, const Picture *picture)
{
    if (picture->count == 1 && !picture->scenes[0].is_bare)
        label_add_title(&dot->value, &picture->scenes[0], picture->legend);
    else if (picture->legend.count > 0)
        label_add_legend(&dot->value, picture->legend.items, picture->legend.count);
    else
        return;
    dot_put_html_label(dot, dot->graph);
    dot_set_font(dot, dot->graph, FONT_SMALL);
}

void dot_graph_from_scenes(DotGraph *dot, const Picture *picture)
{
    dot_set(dot, dot->graph, ATTR_nodesep, "0.35");
    dot_set(dot, dot->graph, ATTR_ranksep, "0.4");
    dot_set(dot, dot->graph, ATTR_labelloc, "t");
    if (is_hard_for_dot(picture))
        limit_effort(dot);
    add_heading(dot, picture);
    NodeList above = {0};
    for (int i = 0; i < picture->count; i++) {
        const Scene *scene = &picture->scenes[i];
        above = add_scene(dot, scene, picture->count > 1 ? add_title(dot, scene, above) : NULL);
    }
}
