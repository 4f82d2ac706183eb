// The drawing says where each row of text lies. Graphviz, which sets the text by its own rules for
// tables and labels, must agree.
#include <math.h>
#include <stdlib.h>

#include "check.h"
#include "output/graphviz/picture.h"
#include "picture/drawing.h"

static TextList lines_of(Arena *arena, const char *text)
{
    TextList lines = {0};
    for (Text rest = text_from(text); rest.length > 0;)
        LIST_ADD(arena, lines, text_copy(arena, text_take_until(&rest, '|')));
    return lines;
}

static const Card *card_of(Arena *arena, const char *const parts[PART_COUNT], bool has_ports)
{
    Card *card = ARENA_NEW(arena, Card, 1);
    card->has_ports = has_ports;
    for (int part = 0; part < PART_COUNT; part++) {
        TextList lines = lines_of(arena, parts[part]);
        for (int i = 0; i < lines.count; i++)
            LIST_ADD(arena, card->parts[part], (Row){.text = lines.items[i]});
    }
    return card;
}

// No two rows have the same text.
static Picture sample_picture(Arena *arena)
{
    const char *const branch[] = {"branch|of two rows", "note", "first|second|a much longer third",
                                  "out|and more"};
    const char *const leaf[] = {"leaf", "", "only", ""};
    Diagram flow = {TEXT("cfg"), TEXT("flow caption"), .tree_root = NO_NODE};
    LIST_ADD(arena, flow.boxes,
             (Box){TEXT("b0"), MARK_LOOP, .frame = 0, .card = card_of(arena, branch, true)});
    LIST_ADD(arena, flow.boxes,
             (Box){TEXT("b1"), .frame = NO_FRAME, .card = card_of(arena, leaf, false)});
    LIST_ADD(arena, flow.arrows, (Arrow){0, 0, .marks = MARK_TRUE | MARK_BACK});
    LIST_ADD(arena, flow.arrows, (Arrow){0, 1, MARK_FALSE, lines_of(arena, "arrow|label")});
    LIST_ADD(arena, flow.frames, (Frame){0, TEXT("frame")});

    Diagram tree = {TEXT("dom"), TEXT("tree caption"), .tree_root = 0};
    LIST_ADD(arena, tree.boxes,
             (Box){TEXT("d0"), MARK_LOOP, NO_FRAME, .lines = lines_of(arena, "root|pill")});
    LIST_ADD(arena, tree.boxes,
             (Box){TEXT("d1"), .frame = NO_FRAME, .lines = lines_of(arena, "child")});
    LIST_ADD(arena, tree.arrows, (Arrow){.from = 0, .to = 1});

    Scene *scene = ARENA_NEW(arena, Scene, 1);
    *scene = (Scene){TEXT(""), lines_of(arena, "a title|in two"), .summary = TEXT("summary")};
    LIST_ADD(arena, scene->diagrams, flow);
    LIST_ADD(arena, scene->diagrams, tree);
    unsigned marks = MARK_LOOP | MARK_SIDE_ENTRY | MARK_BACK | MARK_EXCEPTION | MARK_FRAME;
    return (Picture){scene, 1, look_legend(arena, marks, &(Style){0})};
}

typedef struct {
    Arena *arena;
    const char *svg;
    double height;
    int rows_checked;
} Comparison;

static double attribute_of(const char *tag, const char *opening)
{
    return strtod(strstr(tag, opening) + strlen(opening), NULL);
}

static void check_row(Comparison *comparison, const PlacedRow *row, Point origin)
{
    Text text = row->row.text;
    check_context("%s", text.bytes);
    const char *tag =
        strstr(comparison->svg, text_format(comparison->arena, ">%s</text>", text.bytes).bytes);
    CHECK(tag);
    while (*tag != '<')
        tag--;
    RowLook look = look_of_row(row->role);
    CHECK(attribute_of(tag, "font-size=\"") == look.font.size);

    double width = text_width(text, look.font);
    bool by_middle = strncmp(strstr(tag, "text-anchor="), "text-anchor=\"m", 14) == 0;
    double left = attribute_of(tag, " x=\"") - origin.x - (by_middle ? width / 2 : 0);
    double baseline = attribute_of(tag, " y=\"") + comparison->height - origin.y;
    CHECK(width <= row->rect.width);
    CHECK(fabs(left - row->rect.x - (look.centred ? (row->rect.width - width) / 2 : 0)) <= 1);
    CHECK(baseline > row->rect.y + row->rect.height / 2);
    CHECK(baseline <= row->rect.y + row->rect.height);
    comparison->rows_checked++;
}

static void check_rows(Comparison *comparison, PlacedRows rows, Point origin)
{
    for (int i = 0; i < rows.count; i++)
        check_row(comparison, &rows.items[i], origin);
}

static void check_diagram(Comparison *comparison, const PlacedDiagram *placed)
{
    check_rows(comparison, placed->caption.rows, (Point){0, 0});
    for (int i = 0; i < placed->diagram->frames.count; i++)
        check_rows(comparison, placed->frames[i].label.rows, placed->origin);
    for (int i = 0; i < placed->diagram->arrows.count; i++)
        check_rows(comparison, placed->arrows[i].label.rows, placed->origin);
    for (int i = 0; i < placed->diagram->boxes.count; i++)
        check_rows(comparison, placed->boxes[i].rows, placed->origin);
}

static void check_svg(Arena *arena, const char *format)
{
    Picture picture = sample_picture(arena);
    Error error;
    Buffer out = {0};
    Renderer *renderer;
    CHECK(renderer_open(format, &renderer, &error) == OPENED);
    CHECK(renderer && picture_render(renderer, &picture, LAYOUT_FLOW, &out, &error));
    renderer_close(renderer);

    Drawing drawing = drawing_of(arena, &picture);
    Comparison comparison = {arena, buffer_finish(&out, arena).bytes, drawing.size.height, 0};
    check_rows(&comparison, drawing.scenes[0].title.rows, (Point){0, 0});
    check_rows(&comparison, drawing.scenes[0].summary.rows, (Point){0, 0});
    for (int i = 0; i < picture.scenes[0].diagrams.count; i++)
        check_diagram(&comparison, &drawing.scenes[0].diagrams[i]);
    for (int i = 0; i < drawing.legend_count; i++)
        check_rows(&comparison, drawing.legend[i].meaning.rows, (Point){0, 0});

    int texts = 0;
    for (const char *at = comparison.svg; (at = strstr(at, "</text>")); at++)
        texts++;
    CHECK_INT(comparison.rows_checked, texts);
}

TEST(each_text_of_an_svg_lies_where_the_drawing_has_it)
{
    check_svg(arena, "svg");
    check_svg(arena, "svg:svg:core");
}

TEST(a_cards_bands_fill_it)
{
    Picture picture = sample_picture(arena);
    const PlacedBox *box = &drawing_of(arena, &picture).scenes[0].diagrams[0].boxes[0];
    int outline = look_of_card(box->box->marks).pen.width;
    double y = box->rect.y + outline;
    for (int part = 0; part < PART_COUNT; part++) {
        CHECK(box->bands[part].y == y && box->bands[part].width == box->rect.width - 2 * outline);
        y += box->bands[part].height;
    }
    CHECK(y + outline == box->rect.y + box->rect.height);
}
