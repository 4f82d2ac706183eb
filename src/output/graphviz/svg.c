#include "output/graphviz/svg.h"

#include <gvplugin_device.h>
#include <gvplugin_render.h>

#include "output/graphviz/decimal.h"
#include "output/graphviz/labels.h"

// A plugin is called without a context.
static Buffer *out;
static PaintedCards cards;

static void add_number(const char *before, double number)
{
    Decimal room;
    buffer_add(out, before);
    buffer_add_text(out, decimal_text(&room, number, 2));
}

static void add_attribute(const char *before, const char *value)
{
    buffer_add(out, before);
    buffer_add(out, value);
    buffer_add_char(out, '"');
}

// All text is visible by now (see base/escape.h). SVG would fold a run of spaces into one.
static void add_escaped(Text text)
{
    size_t start = 0;
    for (size_t i = 0; i < text.length; i++) {
        char c = text.bytes[i];
        bool folds = c == ' ' && (i == 0 || text.bytes[i - 1] == ' ');
        const char *entity = c == '&'   ? "&amp;"
                             : c == '<' ? "&lt;"
                             : c == '>' ? "&gt;"
                             : c == '"' ? "&quot;"
                             : folds    ? "&#160;"
                                        : NULL;
        if (entity) {
            buffer_add_text(out, text_slice(text, start, i));
            buffer_add(out, entity);
            start = i + 1;
        }
    }
    if (start < text.length)
        buffer_add_text(out, text_slice(text, start, text.length));
}

static void begin_shape(const char *element, const char *fill, const char *stroke, double width,
                        pen_type pen)
{
    buffer_add(out, element);
    add_attribute(" fill=\"", fill);
    add_attribute(" stroke=\"", strcmp(stroke, "transparent") == 0 ? "none" : stroke);
    if (width != 1) {
        add_number(" stroke-width=\"", width);
        buffer_add_char(out, '"');
    }
    if (pen == PEN_DASHED || pen == PEN_DOTTED)
        add_attribute(" stroke-dasharray=\"", pen == PEN_DASHED ? "5,2" : "1,5");
}

static void begin_shape_of(const GVJ_t *job, const char *element, bool filled)
{
    const obj_state_t *state = job->obj;
    const char *fill = filled ? state->fillcolor.u.string : "transparent";
    begin_shape(element, strcmp(fill, "transparent") == 0 ? "none" : fill, state->pencolor.u.string,
                state->penwidth, state->pen);
}

// In Graphviz y grows upwards. A polygon ends where it began.
static void end_shape(const char *opening, const char *second, const pointf *points, size_t count,
                      bool is_closed)
{
    for (size_t i = 0; i < count + is_closed; i++) {
        add_number(i == 0 ? opening : i == 1 ? second : " ", points[i < count ? i : 0].x);
        add_number(",", -points[i < count ? i : 0].y);
    }
    buffer_add(out, "\"/>\n");
}

// An int before version 10.
typedef void PolygonWithSize(GVJ_t *, pointf *, size_t, int);
typedef __typeof__(_Generic((gvrender_engine_t){0}.polygon, PolygonWithSize *: (size_t)0, default: 0)) PointCount;

static void add_polygon(GVJ_t *job, pointf *points, PointCount count, int filled)
{
    begin_shape_of(job, "<polygon", filled);
    end_shape(" points=\"", " ", points, (size_t)count, true);
}

static void add_polyline(GVJ_t *job, pointf *points, PointCount count)
{
    begin_shape_of(job, "<polyline", false);
    end_shape(" points=\"", " ", points, (size_t)count, false);
}

static void add_curve(GVJ_t *job, pointf *points, PointCount count, int filled)
{
    begin_shape_of(job, "<path", filled);
    end_shape(" d=\"M", "C", points, (size_t)count, false);
}

// As older versions call it.
static void add_curve_with_arrows(GVJ_t *job, pointf *points, int count, int at_start, int at_end,
                                  int filled)
{
    (void)at_start, (void)at_end;
    add_curve(job, points, (PointCount)count, filled);
}

static void begin_text(const char *anchor, Point baseline, Font font, Emphasis emphasis,
                       const char *color)
{
    add_attribute("<text text-anchor=\"", anchor);
    add_number(" x=\"", baseline.x);
    add_number("\" y=\"", baseline.y);
    add_attribute("\" font-family=\"",
                  font.face == FACE_CODE ? "monospace" : "Helvetica,sans-Serif");
    buffer_add(out, emphasis == BOLD || font.face == FACE_BOLD_SANS ? " font-weight=\"bold\"" : "");
    buffer_add(out, emphasis == ITALIC ? " font-style=\"italic\"" : "");
    buffer_add(out, emphasis == STRUCK ? " text-decoration=\"line-through\"" : "");
    add_number(" font-size=\"", font.size);
    buffer_add_char(out, '"');
    if (strcmp(color, COLOR_INK) != 0)
        add_attribute(" fill=\"", color);
    buffer_add_char(out, '>');
}

static void add_text_span(GVJ_t *job, pointf at, textspan_t *span)
{
    unsigned flags = span->font->flags;
    begin_text(span->just == 'l'   ? "start"
               : span->just == 'r' ? "end"
                                   : "middle",
               (Point){at.x, -at.y - span->yoffset_centerline},
               (Font){face_named(span->font->name), (int)span->font->size},
               flags & HTML_BF   ? BOLD
               : flags & HTML_IF ? ITALIC
               : flags & HTML_S  ? STRUCK
                                 : PLAIN,
               job->obj->pencolor.u.string);
    add_escaped(text_from(span->str));
    buffer_add(out, "</text>\n");
}

static void add_rectangle(Point origin, Rect rect, double inset, const char *fill, Pen pen)
{
    double left = origin.x + rect.x + inset;
    double right = left + rect.width - 2 * inset;
    double top = -(origin.y + rect.y + inset);
    double bottom = top - rect.height + 2 * inset;
    begin_shape("<polygon", fill, pen.color, pen.width,
                !pen.dashes                         ? PEN_SOLID
                : strcmp(pen.dashes, "dotted") == 0 ? PEN_DOTTED
                                                    : PEN_DASHED);
    end_shape(" points=\"", " ",
              (pointf[]){{left, bottom}, {left, top}, {right, top}, {right, bottom}}, 4, true);
}

static void add_row(Point origin, const PlacedRow *placed, const char *ink)
{
    // From the middle of a line down to its baseline, as a share of the font's size.
    static const double BASELINE = 0.3;
    Font font = look_of_row(placed->role).font;
    Point at = {origin.x + placed->rect.x,
                origin.y + placed->rect.y + placed->rect.height / 2 + BASELINE * font.size};
    RowSpan spans[SPANS_PER_ROW];
    label_row_spans(&placed->row, placed->role, true, spans);
    for (const RowSpan *span = spans; span < spans + SPANS_PER_ROW; span++) {
        if (span->text.length + span->gap == 0)
            continue;
        begin_text("start", at, font, span->emphasis, span->color ? span->color : ink);
        add_escaped(span->text);
        for (size_t i = 0; i < span->gap; i++)
            buffer_add(out, "&#160;");
        buffer_add(out, "</text>\n");
        at.x += text_width(span->text, font) + (double)span->gap * text_width(TEXT(" "), font);
    }
}

static void add_card(PaintedCard card)
{
    static const Pen NO_PEN = {"none", 1, NULL};
    const PlacedBox *placed = card.placed;
    BoxLook look = look_of_card(placed->box->marks);
    add_rectangle(card.origin, placed->rect, look.pen.width / 2.0, look.paper, look.pen);
    for (int part = 0; part < PART_COUNT; part++)
        if (part != PART_CODE && placed->bands[part].height > 0)
            add_rectangle(card.origin, placed->bands[part], 0,
                          look_of_band((Part)part, placed->box->marks), NO_PEN);
    for (int i = 0; i < placed->rows.count; i++)
        add_row(card.origin, &placed->rows.items[i], look.ink);
}

// Ids and classes are our own, and need no escaping.
static void begin_group(const GVJ_t *job, const char *kind, void *object)
{
    const char *classes = agget(object, "class");
    add_attribute("<g id=\"", job->obj->id);
    buffer_add(out, " class=\"");
    buffer_add(out, kind);
    add_attribute(classes && *classes ? " " : "", classes ? classes : "");
}

static void add_title(void *object, void *head)
{
    buffer_add(out, ">\n<title>");
    add_escaped(text_from(agnameof(object)));
    buffer_add(out, head ? "&#45;&gt;" : "");
    buffer_add(out, head ? agnameof(head) : "");
    buffer_add(out, "</title>\n");
}

static void begin_page(GVJ_t *job)
{
    buffer_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    add_number("<svg width=\"", job->width);
    add_number("pt\" height=\"", job->height);
    add_number("pt\"\n viewBox=\"0 0 ", job->width);
    add_number(" ", job->height);
    buffer_add(out, "\" xmlns=\"http://www.w3.org/2000/svg\">\n");
    begin_group(job, "graph", job->obj->u.g);
    add_number(" transform=\"scale(1 1) rotate(0) translate(", job->translation.x);
    add_number(" ", -job->translation.y);
    buffer_add(out, ")\"");
    add_title(job->obj->u.g, NULL);
}

static void end_page(GVJ_t *job)
{
    (void)job;
    buffer_add(out, "</g>\n</svg>\n");
}

static void begin_cluster(GVJ_t *job)
{
    begin_group(job, "cluster", job->obj->u.sg);
    add_title(job->obj->u.sg, NULL);
}

static void begin_node(GVJ_t *job)
{
    begin_group(job, "node", job->obj->u.n);
    add_title(job->obj->u.n, NULL);
    int index = (int)AGSEQ(job->obj->u.n) - 1;
    if (index < cards.count && cards.items[index].placed)
        add_card(cards.items[index]);
}

static void begin_edge(GVJ_t *job)
{
    begin_group(job, "edge", job->obj->u.e);
    add_title(agtail(job->obj->u.e), aghead(job->obj->u.e));
}

static void end_group(GVJ_t *job)
{
    (void)job;
    buffer_add(out, "</g>\n");
}

void svg_device_install(GVC_t *context)
{
    static gvrender_engine_t engine = {
        .begin_page = begin_page,
        .end_page = end_page,
        .begin_cluster = begin_cluster,
        .end_cluster = end_group,
        .begin_node = begin_node,
        .end_node = end_group,
        .begin_edge = begin_edge,
        .end_edge = end_group,
        .textspan = add_text_span,
        .polygon = add_polygon,
        .polyline = add_polyline,
    };
    engine.beziercurve = _Generic(engine.beziercurve, __typeof__(&add_curve)
                                  : add_curve, default
                                  : add_curve_with_arrows);
    static gvrender_features_t features = {.flags = GVRENDER_Y_GOES_DOWN | GVRENDER_DOES_TRANSFORM |
                                                    GVRENDER_DOES_MAPS,
                                           .color_type = COLOR_STRING};
    static gvdevice_features_t device = {.flags = GVDEVICE_DOES_TRUECOLOR, .default_dpi = {72, 72}};
    static gvplugin_installed_t renderers[] = {{0, "jcfg", 0, &engine, &features}, {0}};
    // Of the lowest quality, so that only SVG_DEVICE chooses it.
    static gvplugin_installed_t devices[] = {{0, SVG_DEVICE, -1000, NULL, &device}, {0}};
    static gvplugin_api_t apis[] = {{API_render, renderers}, {API_device, devices}, {0}};
    static gvplugin_library_t library = {"jcfg", apis};
    gvAddLibrary(context, &library);
}

void svg_device_direct(Buffer *destination, PaintedCards painted)
{
    out = destination;
    cards = painted;
}
