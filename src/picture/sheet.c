#include "picture/sheet.h"

#include <math.h>

enum { PANEL_PADDING = 14, CAPTION_HEIGHT = 28, PANEL_GAP = 16, TITLE_GAP = 6, SCENE_GAP = 28 };
enum { LEGEND_GAP = 8 };

static Size line_size(Text line, Font font)
{
    return lines_size((TextList){&line, 1, 1}, font);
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
                                .label = lines_size(arrow->label, FONT_LABEL)};
    }
    Size *frame_labels = ARENA_NEW(arena, Size, diagram->frames.count);
    for (int i = 0; i < diagram->frames.count; i++)
        frame_labels[i] = frame_label_size(&diagram->frames.items[i]);
    LayoutGraph graph = {.boxes = boxes,
                         .box_count = diagram->boxes.count,
                         .edges = edges,
                         .edge_count = diagram->arrows.count,
                         .frame_labels = frame_labels,
                         .frame_count = diagram->frames.count};
    return diagram->tree_root == NO_NODE ? layout_flow(arena, &graph)
                                         : layout_tree(arena, &graph, diagram->tree_root);
}

Size frame_label_size(const Frame *frame)
{
    Size size = line_size(frame->label, FONT_LABEL);
    return (Size){size.width + FRAME_LABEL_LEFT, size.height + FRAME_LABEL_TOP};
}

// Gives each part of the scene its size, and returns the width of its row of panels.
static double measure_scene(Arena *arena, const Scene *scene, PlacedScene *placed)
{
    double width = -PANEL_GAP;
    placed->diagrams = ARENA_NEW(arena, PlacedDiagram, scene->diagrams.count);
    for (int i = 0; i < scene->diagrams.count; i++) {
        PlacedDiagram *diagram = &placed->diagrams[i];
        diagram->layout = lay_out(arena, &scene->diagrams.items[i]);
        double caption = line_size(scene->diagrams.items[i].caption, FONT_CAPTION).width;
        diagram->border.width = ceil(fmax(diagram->layout.size.width, caption)) + 2 * PANEL_PADDING;
        diagram->border.height = ceil(diagram->layout.size.height) + CAPTION_HEIGHT + PANEL_PADDING;
        width += diagram->border.width + PANEL_GAP;
    }
    return width;
}

static void place_diagram(PlacedDiagram *diagram, double x, double y)
{
    diagram->border.x = x;
    diagram->border.y = y;
    diagram->caption = (Point){x + diagram->border.width / 2, y + CAPTION_HEIGHT / 2.0 - 1};
    diagram->origin = (Point){x + floor((diagram->border.width - diagram->layout.size.width) / 2),
                              y + CAPTION_HEIGHT};
}

static Rect append_strip(Sheet *sheet, double height)
{
    Rect strip = {0, sheet->size.height, sheet->size.width, height};
    sheet->size.height += height;
    return strip;
}

static void append_scene(Sheet *sheet, const Scene *scene, double row_width, PlacedScene *placed)
{
    placed->title = append_strip(sheet, scene->title.count * line_height(FONT_TITLE));
    placed->summary = append_strip(sheet, line_height(FONT_SMALL) + 2);
    append_strip(sheet, TITLE_GAP);
    double x = floor((sheet->size.width - row_width) / 2);
    double tallest = 0;
    for (int i = 0; i < scene->diagrams.count; i++) {
        PlacedDiagram *diagram = &placed->diagrams[i];
        place_diagram(diagram, x, sheet->size.height);
        x += diagram->border.width + PANEL_GAP;
        tallest = fmax(tallest, diagram->border.height);
    }
    append_strip(sheet, tallest);
}

// Centres as many entries as fit in a row, from `first` on, and returns the one after them.
static int append_legend_row(Sheet *sheet, Legend legend, int first)
{
    double width = 0;
    int end = first;
    for (; end < legend.count; end++) {
        Size size = legend_entry_size(&legend.items[end]);
        if (end > first && width + size.width > sheet->size.width)
            break;
        sheet->legend[end] = (Rect){width, sheet->size.height, size.width, size.height};
        width += size.width + LEGEND_GAP;
    }
    for (int i = first; i < end; i++)
        sheet->legend[i].x += floor((sheet->size.width - width + LEGEND_GAP) / 2);
    append_strip(sheet, sheet->legend[first].height);
    return end;
}

static double heading_width(const Scene *scene)
{
    return fmax(lines_size(scene->title, FONT_TITLE).width,
                line_size(scene->summary, FONT_SMALL).width);
}

Sheet sheet_arrange(Arena *arena, const Picture *picture)
{
    Sheet sheet = {.scenes = ARENA_NEW(arena, PlacedScene, picture->count),
                   .legend = ARENA_NEW(arena, Rect, picture->legend.count)};
    double *row_widths = ARENA_NEW(arena, double, picture->count);
    for (int i = 0; i < picture->legend.count; i++)
        sheet.size.width =
            fmax(sheet.size.width, legend_entry_size(&picture->legend.items[i]).width);
    for (int i = 0; i < picture->count; i++) {
        row_widths[i] = measure_scene(arena, &picture->scenes[i], &sheet.scenes[i]);
        sheet.size.width =
            fmax(sheet.size.width, fmax(row_widths[i], heading_width(&picture->scenes[i])));
    }
    for (int i = 0; i < picture->count; i++) {
        append_strip(&sheet, i > 0 ? SCENE_GAP : 0);
        append_scene(&sheet, &picture->scenes[i], row_widths[i], &sheet.scenes[i]);
    }
    append_strip(&sheet, picture->legend.count > 0 ? LEGEND_GAP : 0);
    for (int next = 0; next < picture->legend.count;)
        next = append_legend_row(&sheet, picture->legend, next);
    return sheet;
}
