// All that is no box or arrow is a cluster, so that scripts find no nodes but the graphs' own.
#include "output/graphviz/placed.h"

typedef struct {
    Canvas *canvas;
    double height; // of the sheet: in Graphviz, y grows upwards
    Dashes dashes;
    Point origin; // of the coordinates at hand
    Spline spline;
} Plotter;

static Point centre_of(Rect rect)
{
    return (Point){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

static void add_point(Plotter *plotter, Point point)
{
    canvas_add_number(plotter->canvas, plotter->origin.x + point.x);
    buffer_add_char(&plotter->canvas->value, ',');
    canvas_add_number(plotter->canvas, plotter->height - plotter->origin.y - point.y);
}

static void set_point(Plotter *plotter, void *object, Attribute attribute, Point point)
{
    add_point(plotter, point);
    canvas_put(plotter->canvas, object, attribute);
}

static void place_cluster(Plotter *plotter, Agraph_t *cluster, Rect rect, Point label)
{
    add_point(plotter, (Point){rect.x, rect.y + rect.height});
    buffer_add_char(&plotter->canvas->value, ',');
    set_point(plotter, cluster, ATTR_bb, (Point){rect.x + rect.width, rect.y});
    set_point(plotter, cluster, ATTR_lp, label);
}

// A cluster that is only its label.
static Agraph_t *add_caption(Plotter *plotter, const Scene *scene, const char *kind, Text name,
                             Rect rect, Font font)
{
    Canvas *canvas = plotter->canvas;
    Agraph_t *cluster = canvas_add_cluster(canvas, canvas->graph, scene, kind, name);
    canvas_set(canvas, cluster, ATTR_peripheries, "0");
    canvas_set_font(canvas, cluster, font);
    place_cluster(plotter, cluster, rect, centre_of(rect));
    return cluster;
}

static void add_route(Plotter *plotter, Agedge_t *edge, const Route *route, bool shares_dashes)
{
    Spline *spline = &plotter->spline;
    spline_of_route(plotter->canvas->arena, route, shares_dashes ? plotter->dashes : (Dashes){0},
                    spline);
    buffer_add(&plotter->canvas->value, "e,");
    add_point(plotter, spline->tip);
    for (int i = 0; i < spline->points.count; i++) {
        buffer_add_char(&plotter->canvas->value, ' ');
        add_point(plotter, spline->points.items[i]);
    }
    canvas_put(plotter->canvas, edge, ATTR_pos);
}

static void add_arrows(Plotter *plotter, const Diagram *diagram, const Layout *layout,
                       Agnode_t *const *nodes)
{
    Canvas *canvas = plotter->canvas;
    int dashed = 0;
    for (int i = 0; i < diagram->arrows.count; i++)
        dashed += (diagram->arrows.items[i].marks & MARK_EXCEPTION) != 0;
    for (int i = 0; i < diagram->arrows.count; i++) {
        const Arrow *arrow = &diagram->arrows.items[i];
        Agedge_t *edge = canvas_add_arrow(canvas, canvas->graph, nodes, arrow);
        add_route(plotter, edge, &layout->routes[i], arrow->marks & MARK_EXCEPTION && dashed > 1);
        if (arrow->label.count > 0)
            set_point(plotter, edge, ATTR_lp, centre_of(layout->routes[i].label));
    }
}

static Agraph_t *add_frame(Plotter *plotter, const Scene *scene, const Diagram *diagram, int number,
                           Rect rect)
{
    Canvas *canvas = plotter->canvas;
    Agraph_t *frame = canvas_add_frame(canvas, canvas->graph, scene, diagram, number);
    Size room = frame_label_size(&diagram->frames.items[number]);
    place_cluster(plotter, frame, rect,
                  (Point){rect.x + (room.width + FRAME_LABEL_LEFT) / 2,
                          rect.y + (room.height + FRAME_LABEL_TOP) / 2});
    return frame;
}

// Graphviz draws edges in the order of their nodes. The path's come last, to lie on top in a trunk.
static Agnode_t **add_boxes(Plotter *plotter, const Diagram *diagram, const Layout *layout,
                            Agraph_t *panel, Agraph_t *const *frames)
{
    Agnode_t **nodes = ARENA_NEW(plotter->canvas->arena, Agnode_t *, diagram->boxes.count);
    for (unsigned turn = 0; turn <= MARK_PATH; turn += MARK_PATH) {
        for (int i = 0; i < diagram->boxes.count; i++) {
            const Box *box = &diagram->boxes.items[i];
            if ((box->marks & MARK_PATH) != turn)
                continue;
            Rect rect = layout->boxes[i];
            nodes[i] = canvas_add_box(plotter->canvas, panel, box, (Size){rect.width, rect.height});
            if (box->frame != NO_FRAME)
                agsubnode(frames[box->frame], nodes[i], 1);
            set_point(plotter, nodes[i], ATTR_pos, centre_of(rect));
        }
    }
    return nodes;
}

static void add_diagram(Plotter *plotter, const Scene *scene, const Diagram *diagram,
                        const PlacedDiagram *placed)
{
    Canvas *canvas = plotter->canvas;
    Agraph_t *panel = canvas_add_panel(canvas, scene, diagram);
    place_cluster(plotter, panel, placed->border, placed->caption);
    plotter->origin = placed->origin;
    Agraph_t **frames = ARENA_NEW(canvas->arena, Agraph_t *, diagram->frames.count);
    for (int i = 0; i < diagram->frames.count; i++)
        frames[i] = add_frame(plotter, scene, diagram, i, placed->layout.frames[i]);
    add_arrows(plotter, diagram, &placed->layout,
               add_boxes(plotter, diagram, &placed->layout, panel, frames));
    plotter->origin = (Point){0, 0};
}

static void add_scene(Plotter *plotter, const Scene *scene, const PlacedScene *placed)
{
    Canvas *canvas = plotter->canvas;
    Agraph_t *title = add_caption(plotter, scene, "title", TEXT(""), placed->title, FONT_TITLE);
    canvas_set_lines(canvas, title, scene->title);
    Agraph_t *summary =
        add_caption(plotter, scene, "summary", TEXT(""), placed->summary, FONT_SMALL);
    Text line = scene->summary;
    canvas_set_lines(canvas, summary, (TextList){&line, 1, 1});
    canvas_set(canvas, summary, ATTR_fontcolor, COLOR_LINE);
    for (int i = 0; i < scene->diagrams.count; i++)
        add_diagram(plotter, scene, &scene->diagrams.items[i], &placed->diagrams[i]);
}

static void add_legend_entry(Plotter *plotter, const LegendEntry *entry, Rect rect)
{
    Canvas *canvas = plotter->canvas;
    look_add_classes(&canvas->value, entry->mark);
    Text name = buffer_take(&canvas->value, canvas->arena);
    Agraph_t *cluster = add_caption(plotter, NULL, "legend", name, rect, FONT_SMALL);
    buffer_add(&canvas->value, "legend ");
    buffer_add_text(&canvas->value, name);
    canvas_put(canvas, cluster, ATTR_class);
    label_add_legend(&canvas->value, entry, 1);
    canvas_put_html_label(canvas, cluster);
}

void placed_draw(Canvas *canvas, const Picture *picture, const Sheet *sheet, Dashes dashes)
{
    Plotter plotter = {.canvas = canvas, .height = sheet->size.height, .dashes = dashes};
    canvas_set(canvas, canvas->graph, ATTR_notranslate, "true");
    // The tip of a thick arrow overshoots, and so ends up under the box.
    canvas_set(canvas, canvas->graph, ATTR_outputorder, "edgesfirst");
    for (int i = 0; i < picture->count; i++)
        add_scene(&plotter, &picture->scenes[i], &sheet->scenes[i]);
    for (int i = 0; i < picture->legend.count; i++)
        add_legend_entry(&plotter, &picture->legend.items[i], sheet->legend[i]);
}
