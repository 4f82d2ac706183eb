// Panels are centred in the picture, whose width is known only when all of them are laid out. So
// there are two passes: the first lays out each diagram from its own origin, and the second stacks
// titles, packed panels and the legend from the top down.
#include "picture/drawing.h"

#include <math.h>

#include "layout/packing.h"

enum { PANEL_PADDING = 8, CAPTION_HEIGHT = 20, PANEL_GAP = 12, TITLE_GAP = 2, SCENE_GAP = 28 };
enum { LEGEND_GAP = 8, BARE_PANEL_GAP = 24 };

// From a frame's top left corner to its label.
enum { FRAME_LABEL_LEFT = 7, FRAME_LABEL_TOP = 4 };

static Size line_size(Text line, RowRole role)
{
    return lines_size((TextList){&line, 1, 1}, look_of_row(role).font);
}

static PlacedLabel place_label(Arena *arena, TextList lines, RowRole role, Rect rect)
{
    return (PlacedLabel){rect, lines_place(arena, lines, role, rect)};
}

static PlacedLabel place_line(Arena *arena, Text line, RowRole role, Rect rect)
{
    return place_label(arena, (TextList){&line, 1, 1}, role, rect);
}

static Layout lay_out(Arena *arena, const Diagram *diagram)
{
    LayoutBox *boxes = ARENA_NEW(arena, LayoutBox, diagram->boxes.count);
    for (int i = 0; i < diagram->boxes.count; i++)
        boxes[i] = (LayoutBox){box_size(&diagram->boxes.items[i]), diagram->boxes.items[i].frame};
    LayoutEdge *edges = ARENA_NEW(arena, LayoutEdge, diagram->arrows.count);
    for (int i = 0; i < diagram->arrows.count; i++) {
        const Arrow *arrow = &diagram->arrows.items[i];
        edges[i] = (LayoutEdge){.from = arrow->from,
                                .to = arrow->to,
                                .port = arrow_port(arrow),
                                .exceptional = (arrow->marks & MARK_EXCEPTION) != 0,
                                .kept_apart = (arrow->marks & MARK_MISSED) != 0,
                                .label = lines_size(arrow->label, FONT_LABEL)};
    }
    Size *frame_labels = ARENA_NEW(arena, Size, diagram->frames.count);
    for (int i = 0; i < diagram->frames.count; i++) {
        Size text = line_size(diagram->frames.items[i].label, ROW_FRAME_LABEL);
        frame_labels[i] = (Size){text.width + FRAME_LABEL_LEFT, text.height + FRAME_LABEL_TOP};
    }
    LayoutGraph graph = {.boxes = boxes,
                         .box_count = diagram->boxes.count,
                         .edges = edges,
                         .edge_count = diagram->arrows.count,
                         .frame_labels = frame_labels,
                         .frame_count = diagram->frames.count};
    return diagram->tree_root == NO_NODE ? layout_flow(arena, &graph)
                                         : layout_tree(arena, &graph, diagram->tree_root);
}

static PlacedFrame place_frame(Arena *arena, const Frame *frame, Rect rect)
{
    Size text = line_size(frame->label, ROW_FRAME_LABEL);
    Rect corner = {rect.x + FRAME_LABEL_LEFT, rect.y + FRAME_LABEL_TOP, text.width, text.height};
    return (PlacedFrame){frame, rect, place_line(arena, frame->label, ROW_FRAME_LABEL, corner)};
}

// Colours would blend in a trunk. So where those of its arrows differ, only the letters T and F
// keep theirs.
static const Arrow *mark_merged(Arena *arena, const Diagram *diagram, const Layout *layout)
{
    enum { OUTCOME = MARK_TRUE | MARK_FALSE };
    Arrow *arrows = ARENA_NEW(arena, Arrow, diagram->arrows.count);
    unsigned *outcomes = ARENA_NEW(arena, unsigned, layout->trunk_count + 1);
    for (int i = 0; i < diagram->arrows.count; i++) {
        arrows[i] = diagram->arrows.items[i];
        unsigned outcome = arrows[i].marks & OUTCOME;
        if (layout->routes[i].trunk)
            outcomes[layout->routes[i].trunk] |= outcome ? outcome : OUTCOME;
    }
    for (int i = 0; i < diagram->arrows.count; i++)
        if (arrows[i].marks & OUTCOME && outcomes[layout->routes[i].trunk] == OUTCOME)
            arrows[i].marks |= MARK_MERGED;
    return arrows;
}

// In a panel at (0, 0), as yet without a caption.
static PlacedDiagram place_diagram(Arena *arena, const Diagram *diagram, bool bare)
{
    Layout layout = lay_out(arena, diagram);
    Size size = {ceil(layout.size.width), ceil(layout.size.height)};
    if (!bare)
        size = (Size){fmax(size.width, line_size(diagram->caption, ROW_CAPTION).width) +
                          2 * PANEL_PADDING,
                      size.height + CAPTION_HEIGHT + PANEL_PADDING};
    PlacedDiagram placed = {
        .diagram = diagram,
        .border = {0, 0, size.width, size.height},
        .origin = {floor((size.width - layout.size.width) / 2), bare ? 0 : CAPTION_HEIGHT},
        .frames = ARENA_NEW(arena, PlacedFrame, diagram->frames.count),
        .arrows = ARENA_NEW(arena, PlacedArrow, diagram->arrows.count),
        .boxes = ARENA_NEW(arena, PlacedBox, diagram->boxes.count)};
    for (int i = 0; i < diagram->frames.count; i++)
        placed.frames[i] = place_frame(arena, &diagram->frames.items[i], layout.frames[i]);
    const Arrow *arrows = mark_merged(arena, diagram, &layout);
    for (int i = 0; i < diagram->arrows.count; i++) {
        const Arrow *arrow = &arrows[i];
        Route route = layout.routes[i];
        placed.arrows[i] = (PlacedArrow){
            arrow, route, place_label(arena, arrow->label, ROW_ARROW_LABEL, route.label)};
    }
    for (int i = 0; i < diagram->boxes.count; i++)
        placed.boxes[i] = box_place(arena, &diagram->boxes.items[i], layout.boxes[i]);
    return placed;
}

static Size panels_size(const PlacedScene *placed)
{
    Size size = {0, 0};
    for (int i = 0; i < placed->scene->diagrams.count; i++) {
        Rect border = placed->diagrams[i].border;
        size = (Size){fmax(size.width, border.x + border.width),
                      fmax(size.height, border.y + border.height)};
    }
    return size;
}

// Returns the width that the scene needs.
static double lay_out_scene(Arena *arena, const Scene *scene, PlacedScene *placed)
{
    int count = scene->diagrams.count;
    Rect *borders = ARENA_NEW(arena, Rect, count);
    placed->scene = scene;
    placed->diagrams = ARENA_NEW(arena, PlacedDiagram, count);
    for (int i = 0; i < count; i++) {
        placed->diagrams[i] = place_diagram(arena, &scene->diagrams.items[i], scene->is_bare);
        borders[i] = placed->diagrams[i].border;
    }
    pack_rects(borders, count, scene->is_bare ? BARE_PANEL_GAP : PANEL_GAP);
    for (int i = 0; i < count; i++)
        placed->diagrams[i].border = borders[i];
    double words = fmax(lines_size(scene->title, FONT_TITLE).width,
                        line_size(scene->summary, ROW_SUMMARY).width);
    return fmax(panels_size(placed).width, scene->is_bare ? 0 : words);
}

static void move_panel(Arena *arena, PlacedDiagram *placed, Point by, bool bare)
{
    double x = placed->border.x += by.x;
    double y = placed->border.y += by.y;
    placed->origin = (Point){x + placed->origin.x, y + placed->origin.y};
    if (!bare)
        placed->caption = place_line(arena, placed->diagram->caption, ROW_CAPTION,
                                     (Rect){x, y, placed->border.width, CAPTION_HEIGHT});
}

static Rect append_strip(Drawing *drawing, double height)
{
    Rect strip = {0, drawing->size.height, drawing->size.width, height};
    drawing->size.height += height;
    return strip;
}

static void append_title(Arena *arena, Drawing *drawing, PlacedScene *placed)
{
    const Scene *scene = placed->scene;
    Rect title = append_strip(drawing, scene->title.count * line_height(FONT_TITLE));
    Rect summary = append_strip(drawing, line_height(FONT_SMALL) + 2);
    placed->title = place_label(arena, scene->title, ROW_TITLE, title);
    placed->summary = place_line(arena, scene->summary, ROW_SUMMARY, summary);
    append_strip(drawing, TITLE_GAP);
}

static void append_scene(Arena *arena, Drawing *drawing, PlacedScene *placed)
{
    if (!placed->scene->is_bare)
        append_title(arena, drawing, placed);
    Size size = panels_size(placed);
    Point corner = {floor((drawing->size.width - size.width) / 2),
                    append_strip(drawing, size.height).y};
    for (int i = 0; i < placed->scene->diagrams.count; i++)
        move_panel(arena, &placed->diagrams[i], corner, placed->scene->is_bare);
}

static double legend_entry_width(const LegendEntry *entry)
{
    return SAMPLE_WIDTH + 3 * SAMPLE_GAP + line_size(entry->meaning, ROW_LEGEND).width;
}

static PlacedLegendEntry place_legend_entry(Arena *arena, const LegendEntry *entry, Rect rect)
{
    Rect sample = {rect.x + SAMPLE_GAP, rect.y + SAMPLE_GAP, SAMPLE_WIDTH, SAMPLE_HEIGHT};
    Rect text = {sample.x + SAMPLE_WIDTH + SAMPLE_GAP, sample.y,
                 line_size(entry->meaning, ROW_LEGEND).width, SAMPLE_HEIGHT};
    return (PlacedLegendEntry){entry, rect, sample,
                               place_line(arena, entry->meaning, ROW_LEGEND, text)};
}

// Centres as many entries as fit in a row, from `first` on, and returns the one after them.
static int append_legend_row(Arena *arena, Drawing *drawing, Legend legend, int first)
{
    double spare = drawing->size.width + LEGEND_GAP;
    int end = first;
    while (end < legend.count && legend_entry_width(&legend.items[end]) + LEGEND_GAP <= spare)
        spare -= legend_entry_width(&legend.items[end++]) + LEGEND_GAP;
    Rect rect = append_strip(drawing, SAMPLE_HEIGHT + 2 * SAMPLE_GAP);
    rect.x = floor(spare / 2);
    for (int i = first; i < end; i++) {
        rect.width = legend_entry_width(&legend.items[i]);
        drawing->legend[i] = place_legend_entry(arena, &legend.items[i], rect);
        rect.x += rect.width + LEGEND_GAP;
    }
    return end;
}

Drawing drawing_of(Arena *arena, const Picture *picture)
{
    Legend legend = picture->legend;
    Drawing drawing = {.scenes = ARENA_NEW(arena, PlacedScene, picture->count),
                       .scene_count = picture->count,
                       .legend = ARENA_NEW(arena, PlacedLegendEntry, legend.count),
                       .legend_count = legend.count};
    double *width = &drawing.size.width;
    for (int i = 0; i < picture->count; i++)
        *width = fmax(*width, lay_out_scene(arena, &picture->scenes[i], &drawing.scenes[i]));
    // So each row of the legend has room for at least one entry.
    for (int i = 0; i < legend.count; i++)
        *width = fmax(*width, legend_entry_width(&legend.items[i]));

    for (int i = 0; i < picture->count; i++) {
        append_strip(&drawing, i > 0 ? SCENE_GAP : 0);
        append_scene(arena, &drawing, &drawing.scenes[i]);
    }
    append_strip(&drawing, legend.count > 0 ? TITLE_GAP : 0);
    for (int next = 0; next < legend.count;)
        next = append_legend_row(arena, &drawing, legend, next);
    return drawing;
}
