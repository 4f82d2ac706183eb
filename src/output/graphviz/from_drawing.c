// All that is no box or arrow is a cluster, so that scripts find no nodes but the graphs' own.
#include "output/graphviz/from_drawing.h"

typedef struct {
    DotGraph *dot;
    double height; // of the drawing: in Graphviz, y grows upwards
    Dashes dashes;
    Point origin; // of the coordinates at hand
    Spline spline;
    PaintedCards cards;
} DrawingWriter;

static Point centre_of(Rect rect)
{
    return (Point){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

static void add_point(DrawingWriter *writer, Point point)
{
    dot_add_number(writer->dot, writer->origin.x + point.x);
    buffer_add_char(&writer->dot->value, ',');
    dot_add_number(writer->dot, writer->height - writer->origin.y - point.y);
}

static void set_point(DrawingWriter *writer, void *object, Attribute attribute, Point point)
{
    add_point(writer, point);
    dot_put(writer->dot, object, attribute);
}

static void place_cluster(DrawingWriter *writer, Agraph_t *cluster, Rect rect, Rect label)
{
    add_point(writer, (Point){rect.x, rect.y + rect.height});
    buffer_add_char(&writer->dot->value, ',');
    set_point(writer, cluster, ATTR_bb, (Point){rect.x + rect.width, rect.y});
    set_point(writer, cluster, ATTR_lp, centre_of(label));
}

// A cluster that is only its label.
static Agraph_t *add_caption(DrawingWriter *writer, const Scene *scene, const char *kind, Text name,
                             Rect rect, Font font)
{
    DotGraph *dot = writer->dot;
    Agraph_t *cluster = dot_add_cluster(dot, dot->graph, scene, kind, name);
    dot_set(dot, cluster, ATTR_peripheries, "0");
    dot_set_font(dot, cluster, font);
    place_cluster(writer, cluster, rect, rect);
    return cluster;
}

static void add_route(DrawingWriter *writer, Agedge_t *edge, const Route *route, bool shares_dashes)
{
    Spline *spline = &writer->spline;
    spline_of_route(writer->dot->arena, route, shares_dashes ? writer->dashes : (Dashes){0},
                    spline);
    buffer_add(&writer->dot->value, "e,");
    add_point(writer, spline->tip);
    for (int i = 0; i < spline->points.count; i++) {
        buffer_add_char(&writer->dot->value, ' ');
        add_point(writer, spline->points.items[i]);
    }
    dot_put(writer->dot, edge, ATTR_pos);
}

static void add_arrows(DrawingWriter *writer, const PlacedDiagram *placed, Agnode_t *const *nodes)
{
    int count = placed->diagram->arrows.count;
    enum { DASHED = MARK_EXCEPTION | MARK_MISSED };
    int dashed = 0;
    for (int i = 0; i < count; i++)
        dashed += (placed->arrows[i].arrow->marks & DASHED) != 0;
    for (int i = 0; i < count; i++) {
        const PlacedArrow *arrow = &placed->arrows[i];
        Agedge_t *edge =
            dot_add_arrow(writer->dot, writer->dot->graph, nodes, arrow->arrow, ATTR_label);
        add_route(writer, edge, &arrow->route, arrow->arrow->marks & DASHED && dashed > 1);
        if (arrow->label.rows.count > 0)
            set_point(writer, edge, ATTR_lp, centre_of(arrow->label.rect));
    }
}

// Graphviz draws edges in the order of their nodes. The path's come last, to lie on top in a trunk.
static Agnode_t **add_boxes(DrawingWriter *writer, const PlacedDiagram *placed, Agraph_t *panel,
                            Agraph_t *const *frames)
{
    int count = placed->diagram->boxes.count;
    Agnode_t **nodes = ARENA_NEW(writer->dot->arena, Agnode_t *, count);
    for (unsigned turn = 0; turn <= MARK_PATH; turn += MARK_PATH) {
        for (int i = 0; i < count; i++) {
            const Box *box = placed->boxes[i].box;
            if ((box->marks & MARK_PATH) != turn)
                continue;
            Rect rect = placed->boxes[i].rect;
            nodes[i] = dot_add_box(writer->dot, panel, box, (Size){rect.width, rect.height});
            LIST_ADD(writer->dot->arena, writer->cards,
                     (PaintedCard){box->card ? &placed->boxes[i] : NULL,
                                   {writer->origin.x, writer->origin.y - writer->height}});
            if (box->frame != NO_FRAME)
                agsubnode(frames[box->frame], nodes[i], 1);
            set_point(writer, nodes[i], ATTR_pos, centre_of(rect));
        }
    }
    return nodes;
}

static void add_diagram(DrawingWriter *writer, const Scene *scene, const PlacedDiagram *placed)
{
    DotGraph *dot = writer->dot;
    const Diagram *diagram = placed->diagram;
    Agraph_t *panel = dot_add_panel(dot, scene, diagram);
    place_cluster(writer, panel, placed->border, placed->caption.rect);
    writer->origin = placed->origin;
    Agraph_t **frames = ARENA_NEW(dot->arena, Agraph_t *, diagram->frames.count);
    for (int i = 0; i < diagram->frames.count; i++) {
        frames[i] = dot_add_frame(dot, dot->graph, scene, diagram, i);
        place_cluster(writer, frames[i], placed->frames[i].rect, placed->frames[i].label.rect);
    }
    add_arrows(writer, placed, add_boxes(writer, placed, panel, frames));
    writer->origin = (Point){0, 0};
}

static void add_title(DrawingWriter *writer, const PlacedScene *placed)
{
    DotGraph *dot = writer->dot;
    const Scene *scene = placed->scene;
    Agraph_t *title = add_caption(writer, scene, "title", TEXT(""), placed->title.rect, FONT_TITLE);
    dot_set_lines(dot, title, scene->title);
    Agraph_t *summary =
        add_caption(writer, scene, "summary", TEXT(""), placed->summary.rect, FONT_SMALL);
    Text line = scene->summary;
    dot_set_lines(dot, summary, (TextList){&line, 1, 1});
    dot_set(dot, summary, ATTR_fontcolor, COLOR_LINE);
}

static void add_scene(DrawingWriter *writer, const PlacedScene *placed)
{
    const Scene *scene = placed->scene;
    if (!scene->is_bare)
        add_title(writer, placed);
    for (int i = 0; i < scene->diagrams.count; i++)
        add_diagram(writer, scene, &placed->diagrams[i]);
}

static void add_legend_entry(DrawingWriter *writer, const PlacedLegendEntry *placed)
{
    DotGraph *dot = writer->dot;
    look_add_classes(&dot->value, placed->entry->mark);
    Text name = buffer_take(&dot->value, dot->arena);
    Agraph_t *cluster = add_caption(writer, NULL, "legend", name, placed->rect, FONT_SMALL);
    buffer_add(&dot->value, "legend ");
    buffer_add_text(&dot->value, name);
    dot_put(dot, cluster, ATTR_class);
    label_add_legend(&dot->value, placed->entry, 1);
    dot_put_html_label(dot, cluster);
}

PaintedCards dot_graph_from_drawing(DotGraph *dot, const Drawing *drawing, Dashes dashes)
{
    DrawingWriter writer = {.dot = dot, .height = drawing->size.height, .dashes = dashes};
    dot_set(dot, dot->graph, ATTR_notranslate, "true");
    // The tip of a thick arrow overshoots, and so ends up under the box.
    dot_set(dot, dot->graph, ATTR_outputorder, "edgesfirst");
    for (int i = 0; i < drawing->scene_count; i++)
        add_scene(&writer, &drawing->scenes[i]);
    for (int i = 0; i < drawing->legend_count; i++)
        add_legend_entry(&writer, &drawing->legend[i]);
    return writer.cards;
}
