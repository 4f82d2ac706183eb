#include "output/graphviz/dot_graph.h"

#include "base/memory.h"
#include "output/graphviz/decimal.h"
#include "output/graphviz/numbering.h"

#define AS_STRING(name) #name,
static const char *const attribute_names[] = {ATTRIBUTES(AS_STRING)};

// Graphviz has never declared its names const, though it does not change them.
static Agsym_t *declare(DotGraph *dot, int kind, Attribute attribute, const char *value)
{
    return dot->symbols[kind][attribute] =
               agattr(dot->graph, kind, (char *)attribute_names[attribute], (char *)value);
}

static Agsym_t *symbol_of(DotGraph *dot, void *object, Attribute attribute)
{
    int kind = AGTYPE(object) == AGINEDGE ? AGEDGE : (int)AGTYPE(object);
    Agsym_t *symbol = dot->symbols[kind][attribute];
    return symbol ? symbol : declare(dot, kind, attribute, "");
}

void dot_set(DotGraph *dot, void *object, Attribute attribute, const char *value)
{
    Agsym_t *symbol = symbol_of(dot, object, attribute);
    if (strcmp(agxget(object, symbol), value) != 0)
        agxset(object, symbol, (char *)value);
}

void dot_put(DotGraph *dot, void *object, Attribute attribute)
{
    dot_set(dot, object, attribute, buffer_string(&dot->value));
    dot->value.length = 0;
}

// From version 13, an HTML string is told by its address. The graph frees it when it closes, which
// spares us agstrfree, whose arguments changed then too.
void dot_put_html_label(DotGraph *dot, void *object)
{
    agxset(object, symbol_of(dot, object, ATTR_label),
           agstrdup_html(dot->graph, buffer_string(&dot->value)));
    dot->value.length = 0;
}

void dot_add_number(DotGraph *dot, double number)
{
    Decimal room;
    buffer_add_text(&dot->value, decimal_text(&room, number, 3));
}

void dot_set_number(DotGraph *dot, void *object, Attribute attribute, double number)
{
    dot_add_number(dot, number);
    dot_put(dot, object, attribute);
}

void dot_set_lines(DotGraph *dot, void *object, TextList lines)
{
    label_add_lines(&dot->value, lines);
    dot_put(dot, object, ATTR_label);
}

static const char *font_name(const DotGraph *dot, Font font)
{
    return font.face == FACE_CODE ? dot->code_font : face_name(font.face);
}

void dot_set_font(DotGraph *dot, void *object, Font font)
{
    dot_set(dot, object, ATTR_fontname, font_name(dot, font));
    dot_set_number(dot, object, ATTR_fontsize, font.size);
}

static void declare_font(DotGraph *dot, int kind, Font font)
{
    declare(dot, kind, ATTR_fontname, font_name(dot, font));
    dot_add_number(dot, font.size);
    declare(dot, kind, ATTR_fontsize, buffer_string(&dot->value));
    dot->value.length = 0;
}

// Most are here because setting an attribute, above all on a cluster, is slow.
static void declare_defaults(DotGraph *dot)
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
        declare(dot, defaults[i].kind, defaults[i].attribute, defaults[i].value);
    if (dot->fit == FIT_FREE)
        declare(dot, AGNODE, ATTR_margin, "0.1,0.05");
    declare_font(dot, AGRAPH, FONT_CAPTION);
    declare_font(dot, AGNODE, FONT_CODE);
    declare_font(dot, AGEDGE, FONT_LABEL);
    dot_set_number(dot, dot->graph, ATTR_pad, (double)PICTURE_PADDING / INCH);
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

void dot_graph_open(DotGraph *dot, Arena *arena, const Picture *picture, Fit fit,
                    const char *code_font)
{
    *dot = (DotGraph){.arena = arena, .fit = fit, .code_font = code_font};
    add_graph_name(&dot->value, picture);
    dot->graph = numbering_open_graph(arena, buffer_string(&dot->value));
    dot->value.length = 0;
    declare_defaults(dot);
}

void dot_graph_close(DotGraph *dot)
{
    agclose(dot->graph);
    buffer_free(&dot->value);
}

Agraph_t *dot_add_cluster(DotGraph *dot, Agraph_t *parent, const Scene *scene, const char *kind,
                          Text name)
{
    static const char prefix[] = "cluster_";
    Buffer *value = &dot->value;
    buffer_add(value, prefix);
    buffer_add_text(value, scene ? scene->prefix : TEXT(""));
    buffer_add(value, kind);
    buffer_add(value, name.length > 0 ? "_" : "");
    buffer_add_text(value, name);
    Agraph_t *cluster = agsubg(parent, buffer_string(value), 1);
    dot_set(dot, cluster, ATTR_id, buffer_string(value) + strlen(prefix));
    value->length = 0;
    dot_set(dot, cluster, ATTR_class, kind);
    return cluster;
}

Agraph_t *dot_add_panel(DotGraph *dot, const Scene *scene, const Diagram *diagram)
{
    Agraph_t *panel = dot_add_cluster(dot, dot->graph, scene, "panel", diagram->id);
    if (scene->is_bare) {
        dot_set(dot, panel, ATTR_peripheries, "0");
        dot_set(dot, panel, ATTR_label, "");
        return panel;
    }
    Text caption = diagram->caption;
    dot_set_lines(dot, panel, (TextList){&caption, 1, 1});
    dot_set_font(dot, panel, FONT_CAPTION);
    return panel;
}

Agraph_t *dot_add_frame(DotGraph *dot, Agraph_t *parent, const Scene *scene, const Diagram *diagram,
                        int frame)
{
    Text header = diagram->boxes.items[diagram->frames.items[frame].header].id;
    Agraph_t *cluster = dot_add_cluster(dot, parent, scene, "frame",
                                        text_slice(header, scene->prefix.length, header.length));
    dot_set_lines(dot, cluster, (TextList){&diagram->frames.items[frame].label, 1, 1});
    dot_set_font(dot, cluster, FONT_LABEL);
    dot_set(dot, cluster, ATTR_style, "rounded,filled");
    dot_set(dot, cluster, ATTR_color, COLOR_FRAME_LINE);
    dot_set(dot, cluster, ATTR_fillcolor, look_of_frame(frame));
    return cluster;
}

static void set_classes(DotGraph *dot, void *object, unsigned marks)
{
    look_add_classes(&dot->value, marks);
    dot_put(dot, object, ATTR_class);
}

static void dress_pill(DotGraph *dot, Agnode_t *node, const Box *box, Size size)
{
    BoxLook look = look_of_pill(box->marks);
    int outline = look.doubled ? 2 * OUTLINE_GAP : 0;
    dot_set_lines(dot, node, box->lines);
    dot_set(dot, node, ATTR_shape, "box");
    if (dot->fit != FIT_FREE) {
        dot_set(dot, node, ATTR_fixedsize, "true");
        dot_set_number(dot, node, ATTR_width, (size.width - outline) / INCH);
        dot_set_number(dot, node, ATTR_height, (size.height - outline) / INCH);
    }
    buffer_add(&dot->value, look.squared ? "filled" : "rounded,filled");
    buffer_add(&dot->value, look.pen.dashes ? ",dashed" : "");
    dot_put(dot, node, ATTR_style);
    dot_set(dot, node, ATTR_color, look.pen.color);
    dot_set_number(dot, node, ATTR_penwidth, look.pen.width);
    dot_set(dot, node, ATTR_fillcolor,
            box->marks & MARK_INTERVAL ? look_of_frame(box->tint) : look.band);
    if (look.doubled)
        dot_set(dot, node, ATTR_peripheries, "2");
}

// In place of the label's own border; labels.c says why.
static void outline_card(DotGraph *dot, Agnode_t *node, BoxLook look)
{
    dot_set(dot, node, ATTR_shape, "box");
    dot_set(dot, node, ATTR_margin, "0");
    dot_set(dot, node, ATTR_height, "0.02");
    dot_set(dot, node, ATTR_style, "filled,dashed");
    dot_set(dot, node, ATTR_color, look.pen.color);
    dot_set_number(dot, node, ATTR_penwidth, look.pen.width);
    dot_set(dot, node, ATTR_fillcolor, look.paper);
}

Agnode_t *dot_add_box(DotGraph *dot, Agraph_t *parent, const Box *box, Size size)
{
    Agnode_t *node = agnode(parent, (char *)box->id.bytes, 1);
    set_classes(dot, node, box->marks);
    dot_set(dot, node, ATTR_fontcolor, look_of_card(box->marks).ink);
    if (box->card && dot->fit == FIT_NONE) {
        dot_set(dot, node, ATTR_label, "");
    } else if (box->card) {
        label_add_card(&dot->value, box, size, dot->fit);
        dot_put_html_label(dot, node);
        if (look_of_card(box->marks).pen.dashes)
            outline_card(dot, node, look_of_card(box->marks));
    } else {
        dress_pill(dot, node, box, size);
    }
    return node;
}

Agedge_t *dot_add_arrow(DotGraph *dot, Agraph_t *parent, Agnode_t *const *nodes, const Arrow *arrow,
                        Attribute label)
{
    Agedge_t *edge = agedge(parent, nodes[arrow->from], nodes[arrow->to], NULL, 1);
    Pen pen = look_of_arrow(arrow->marks);
    set_classes(dot, edge, arrow->marks);
    dot_set(dot, edge, ATTR_color, pen.color);
    dot_set_number(dot, edge, ATTR_penwidth, pen.width);
    if (pen.dashes)
        dot_set(dot, edge, ATTR_style, pen.dashes);
    if (arrow->marks & MARK_EXCEPTION)
        dot_set(dot, edge, ATTR_id, "x_\\T_\\H");
    if (arrow->label.count > 0) {
        label_add_lines(&dot->value, arrow->label);
        dot_put(dot, edge, label);
        dot_set(dot, edge, ATTR_fontcolor, look_of_arrow_label(arrow->marks));
    }
    return edge;
}
