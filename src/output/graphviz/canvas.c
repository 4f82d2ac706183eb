#include "output/graphviz/canvas.h"

#include "base/memory.h"
#include "output/graphviz/decimal.h"
#include "output/graphviz/numbering.h"

#define AS_STRING(name) #name,
static const char *const attribute_names[] = {ATTRIBUTES(AS_STRING)};

// Graphviz has never declared its names const, though it does not change them.
static Agsym_t *declare(Canvas *canvas, int kind, Attribute attribute, const char *value)
{
    return canvas->symbols[kind][attribute] =
               agattr(canvas->graph, kind, (char *)attribute_names[attribute], (char *)value);
}

static Agsym_t *symbol_of(Canvas *canvas, void *object, Attribute attribute)
{
    int kind = AGTYPE(object) == AGINEDGE ? AGEDGE : (int)AGTYPE(object);
    Agsym_t *symbol = canvas->symbols[kind][attribute];
    return symbol ? symbol : declare(canvas, kind, attribute, "");
}

void canvas_set(Canvas *canvas, void *object, Attribute attribute, const char *value)
{
    Agsym_t *symbol = symbol_of(canvas, object, attribute);
    if (strcmp(agxget(object, symbol), value) != 0)
        agxset(object, symbol, (char *)value);
}

void canvas_put(Canvas *canvas, void *object, Attribute attribute)
{
    canvas_set(canvas, object, attribute, buffer_string(&canvas->value));
    canvas->value.length = 0;
}

// From version 13, an HTML string is told by its address. The graph frees it when it closes, which
// spares us agstrfree, whose arguments changed then too.
void canvas_put_html_label(Canvas *canvas, void *object)
{
    agxset(object, symbol_of(canvas, object, ATTR_label),
           agstrdup_html(canvas->graph, buffer_string(&canvas->value)));
    canvas->value.length = 0;
}

void canvas_add_number(Canvas *canvas, double number)
{
    Decimal room;
    buffer_add_text(&canvas->value, decimal_text(&room, number, 3));
}

void canvas_set_number(Canvas *canvas, void *object, Attribute attribute, double number)
{
    canvas_add_number(canvas, number);
    canvas_put(canvas, object, attribute);
}

void canvas_set_lines(Canvas *canvas, void *object, TextList lines)
{
    label_add_lines(&canvas->value, lines);
    canvas_put(canvas, object, ATTR_label);
}

static const char *font_name(const Canvas *canvas, Font font)
{
    return font.face == FACE_CODE ? canvas->code_font : face_name(font.face);
}

void canvas_set_font(Canvas *canvas, void *object, Font font)
{
    canvas_set(canvas, object, ATTR_fontname, font_name(canvas, font));
    canvas_set_number(canvas, object, ATTR_fontsize, font.size);
}

static void declare_font(Canvas *canvas, int kind, Font font)
{
    declare(canvas, kind, ATTR_fontname, font_name(canvas, font));
    canvas_add_number(canvas, font.size);
    declare(canvas, kind, ATTR_fontsize, buffer_string(&canvas->value));
    canvas->value.length = 0;
}

// Most are here because setting an attribute, above all on a cluster, is slow.
static void declare_defaults(Canvas *canvas)
{
    static const struct {
        int kind;
        Attribute attribute;
        const char *value;
    } defaults[] = {
        {AGRAPH, ATTR_id, "picture"},
        {AGRAPH, ATTR_style, "rounded"},
        {AGRAPH, ATTR_color, COLOR_PANEL},
        {AGNODE, ATTR_id, "\\N"},
        {AGNODE, ATTR_class, "block"},
        {AGNODE, ATTR_shape, "plain"},
        {AGNODE, ATTR_fontcolor, COLOR_INK},
        // These are for pills; a plain shape ignores them.
        {AGNODE, ATTR_color, COLOR_LINE},
        {AGNODE, ATTR_fillcolor, COLOR_BAND},
        {AGNODE, ATTR_penwidth, "1"},
        {AGNODE, ATTR_width, "0.444"},
        {AGNODE, ATTR_height, "0.278"},

        {AGEDGE, ATTR_id, "e_\\T_\\H"},
        {AGEDGE, ATTR_color, COLOR_LINE},
        {AGEDGE, ATTR_penwidth, "1"},
        {AGEDGE, ATTR_arrowsize, "0.7"},
    };
    for (int i = 0; i < COUNT_OF(defaults); i++)
        declare(canvas, defaults[i].kind, defaults[i].attribute, defaults[i].value);
    if (canvas->fit == FIT_FREE)
        declare(canvas, AGNODE, ATTR_margin, "0.1,0.05");
    declare_font(canvas, AGRAPH, FONT_CAPTION);
    declare_font(canvas, AGNODE, FONT_CODE);
    declare_font(canvas, AGEDGE, FONT_LABEL);
    canvas_set_number(canvas, canvas->graph, ATTR_pad, (double)PICTURE_PADDING / INCH);
}

// A browser shows the graph's name as the title of an SVG. It also lands in comments and in
// PostScript, where Graphviz escapes little, so only harmless characters stay.
static void add_graph_name(Buffer *out, const Picture *picture)
{
    Text title = picture->count == 1 ? picture->scenes[0].title.items[0] : TEXT("");
    for (size_t i = 0; i < title.length; i++) {
        char c = title.bytes[i];
        bool alphanumeric = (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
        buffer_add_char(out, alphanumeric || strchr(" .,()[]$", c) ? c : '_');
    }
    if (title.length == 0 || text_starts_with(buffer_text(out), TEXT("cluster"))) {
        out->length = 0;
        buffer_add(out, "jcfg");
    }
}

void canvas_open(Canvas *canvas, Arena *arena, const Picture *picture, Fit fit,
                 const char *code_font)
{
    *canvas = (Canvas){.arena = arena, .fit = fit, .code_font = code_font};
    add_graph_name(&canvas->value, picture);
    canvas->graph = numbering_open_graph(arena, buffer_string(&canvas->value));
    canvas->value.length = 0;
    declare_defaults(canvas);
}

void canvas_close(Canvas *canvas)
{
    agclose(canvas->graph);
    buffer_free(&canvas->value);
}

Agraph_t *canvas_add_cluster(Canvas *canvas, Agraph_t *parent, const Scene *scene, const char *kind,
                             Text name)
{
    static const char prefix[] = "cluster_";
    Buffer *value = &canvas->value;
    buffer_add(value, prefix);
    buffer_add_text(value, scene ? scene->prefix : TEXT(""));
    buffer_add(value, kind);
    buffer_add(value, name.length > 0 ? "_" : "");
    buffer_add_text(value, name);
    Agraph_t *cluster = agsubg(parent, buffer_string(value), 1);
    canvas_set(canvas, cluster, ATTR_id, buffer_string(value) + strlen(prefix));
    value->length = 0;
    canvas_set(canvas, cluster, ATTR_class, kind);
    return cluster;
}

Agraph_t *canvas_add_panel(Canvas *canvas, const Scene *scene, const Diagram *diagram)
{
    Agraph_t *panel = canvas_add_cluster(canvas, canvas->graph, scene, "panel", diagram->id);
    Text caption = diagram->caption;
    canvas_set_lines(canvas, panel, (TextList){&caption, 1, 1});
    canvas_set_font(canvas, panel, FONT_CAPTION);

    return panel;
}

Agraph_t *canvas_add_frame(Canvas *canvas, Agraph_t *parent, const Scene *scene,
                           const Diagram *diagram, int frame)
{
    Text header = diagram->boxes.items[diagram->frames.items[frame].header].id;
    Agraph_t *cluster = canvas_add_cluster(canvas, parent, scene, "frame",
                                           text_slice(header, scene->prefix.length, header.length));
    canvas_set_lines(canvas, cluster, (TextList){&diagram->frames.items[frame].label, 1, 1});
    canvas_set_font(canvas, cluster, FONT_LABEL);
    canvas_set(canvas, cluster, ATTR_style, "rounded,filled");
    canvas_set(canvas, cluster, ATTR_color, COLOR_FRAME_LINE);
    canvas_set(canvas, cluster, ATTR_fillcolor, look_of_frame(frame));
    return cluster;
}

static void set_classes(Canvas *canvas, void *object, unsigned marks)
{
    look_add_classes(&canvas->value, marks);
    canvas_put(canvas, object, ATTR_class);
}

static void dress_pill(Canvas *canvas, Agnode_t *node, const Box *box, Size size)
{
    BoxLook look = look_of_pill(box->marks);
    int outline = look.doubled ? 2 * OUTLINE_GAP : 0;
    canvas_set_lines(canvas, node, box->lines);
    canvas_set(canvas, node, ATTR_shape, "box");
    if (canvas->fit != FIT_FREE) {
        canvas_set(canvas, node, ATTR_fixedsize, "true");
        canvas_set_number(canvas, node, ATTR_width, (size.width - outline) / INCH);
        canvas_set_number(canvas, node, ATTR_height, (size.height - outline) / INCH);
    }
    canvas_set(canvas, node, ATTR_style,
               look.pen.dashes ? "rounded,filled,dashed" : "rounded,filled");
    canvas_set(canvas, node, ATTR_color, look.pen.color);
    canvas_set_number(canvas, node, ATTR_penwidth, look.pen.width);
    canvas_set(canvas, node, ATTR_fillcolor,
               box->marks & MARK_INTERVAL ? look_of_frame(box->tint) : look.band);
    if (look.doubled)
        canvas_set(canvas, node, ATTR_peripheries, "2");
}

Agnode_t *canvas_add_box(Canvas *canvas, Agraph_t *parent, const Box *box, Size size)
{
    Agnode_t *node = agnode(parent, (char *)box->id.bytes, 1);
    set_classes(canvas, node, box->marks);
    canvas_set(canvas, node, ATTR_fontcolor, look_of_card(box->marks).ink);
    if (box->card) {
        label_add_card(&canvas->value, box, size, canvas->fit);
        canvas_put_html_label(canvas, node);
    } else {
        dress_pill(canvas, node, box, size);
    }
    return node;
}

Agedge_t *canvas_add_arrow(Canvas *canvas, Agraph_t *parent, Agnode_t *const *nodes,
                           const Arrow *arrow)
{
    Agedge_t *edge = agedge(parent, nodes[arrow->from], nodes[arrow->to], NULL, 1);
    Pen pen = look_of_arrow(arrow->marks);
    set_classes(canvas, edge, arrow->marks);
    canvas_set(canvas, edge, ATTR_color, pen.color);
    canvas_set_number(canvas, edge, ATTR_penwidth, pen.width);
    if (pen.dashes)
        canvas_set(canvas, edge, ATTR_style, pen.dashes);
    if (arrow->marks & MARK_EXCEPTION)
        canvas_set(canvas, edge, ATTR_id, "x_\\T_\\H");
    if (arrow->label.count > 0)
        canvas_set_lines(canvas, edge, arrow->label);
    if (arrow->label.count > 0 && arrow_port(arrow) != PORT_ANY)
        canvas_set(canvas, edge, ATTR_fontcolor,
                   look_of_arrow(arrow->marks & (MARK_TRUE | MARK_FALSE)).color);
    return edge;
}
