// Each line of a card is a row of a table, since Graphviz lets the font decide the spacing of
// lines within a cell. Every table has one row or one column: it sizes any other by network
// simplex.
//
// Graphviz mishandles a dashed border in a label when it writes xdot or JSON: versions 9 to 14
// crash, or copy their own memory into the output. So a legend's dashes are cells with solid
// borders, and a card's dashed border is its node's.
#include "output/graphviz/labels.h"

#include <math.h>

#include "picture/drawing.h"

// Beyond this, a grey lead on each row costs more memory than it is worth.
enum { MOST_TWO_TONE_ROWS = 2000 };

#define NO_BREAK_SPACE "&#160;"
#define BARE_TABLE "<table border=\"0\" cellspacing=\"0\" cellpadding=\"0\""

// A table is stretched to fill its cell, each column alike. This takes up nearly all of that.
#define FILLER "<td colspan=\"30\"></td>"

static size_t indent_of(Text text)
{
    size_t indent = 0;
    while (indent < text.length && text.bytes[indent] == ' ')
        indent++;
    return indent;
}

// SVG drops a plain space at the start of a text.
static void add_escaped(Buffer *out, Text text, bool html)
{
    size_t start = 0;
    for (size_t indent = indent_of(text); start < indent; start++)
        buffer_add(out, NO_BREAK_SPACE);
    for (size_t i = start; i < text.length; i++) {
        const char *escape = NULL;
        switch (text.bytes[i]) {
        case '\\':
            escape = "\\\\";
            break;
        case '&':
            escape = "&amp;";
            break;
        case '<': // also keeps a plain label from being mistaken for an equal HTML one
            escape = "&lt;";
            break;
        case '>':
            escape = html ? "&gt;" : NULL;
            break;
        case ']': // the XML parser holds back a last one, in case `]]>` follows
            escape = html && i + 1 == text.length ? "&#93;" : NULL;
            break;
        default:
            break;
        }
        if (escape) {
            buffer_add_text(out, text_slice(text, start, i));
            buffer_add(out, escape);
            start = i + 1;
        }
    }
    if (start < text.length)
        buffer_add_text(out, text_slice(text, start, text.length));
}

void label_add_lines(Buffer *out, TextList lines)
{
    for (int i = 0; i < lines.count; i++) {
        buffer_add(out, i > 0 ? "\\n" : "");
        add_escaped(out, lines.items[i], false);
    }
}

static void add_attribute(Buffer *out, const char *name, const char *value)
{
    buffer_add_char(out, ' ');
    buffer_add(out, name);
    buffer_add(out, "=\"");
    buffer_add(out, value);
    buffer_add_char(out, '"');
}

static void add_number(Buffer *out, const char *name, int value)
{
    buffer_add_char(out, ' ');
    buffer_add(out, name);
    buffer_add(out, "=\"");
    buffer_add_int(out, value);
    buffer_add_char(out, '"');
}

static void add_fixed_size(Buffer *out, int width, int height)
{
    add_attribute(out, "fixedsize", "true");
    add_number(out, "width", width);
    add_number(out, "height", height);
}

// Always solid.
static void add_pen(Buffer *out, Pen pen)
{
    add_number(out, "border", pen.width);
    add_attribute(out, "color", pen.color);
}

// The text and `gap` spaces; Graphviz rejects markup around nothing. `color` may be NULL.
static void add_span(Buffer *out, Text text, int gap, Emphasis emphasis, const char *color)
{
    static const char *const tags[][2] = {[PLAIN] = {"", ""},
                                          [BOLD] = {"<b>", "</b>"},
                                          [STRUCK] = {"<s>", "</s>"},
                                          [ITALIC] = {"<i>", "</i>"}};
    if (text.length == 0 && gap == 0)
        return;
    if (color) {
        buffer_add(out, "<font");
        add_attribute(out, "color", color);
        buffer_add_char(out, '>');
    }
    buffer_add(out, tags[emphasis][0]);
    add_escaped(out, text, true);
    buffer_add_repeated(out, ' ', gap);
    buffer_add(out, tags[emphasis][1]);
    buffer_add(out, color ? "</font>" : "");
}

typedef struct {
    Buffer *out;
    Fit fit;
    int width; // inside the border
    unsigned marks;
} CardWriter;

// In SVG each span has an x of its own. librsvg drops the spaces that a span begins with, even
// unbreakable ones, and draws the rest too far left. So the text's indent ends the lead's span, and
// the lead's is a span by itself.
void label_row_spans(const Row *row, RowRole role, bool two_tone, RowSpan spans[SPANS_PER_ROW])
{
    size_t margin = two_tone ? indent_of(row->lead) : 0;
    size_t gap = two_tone ? indent_of(row->text) : 0;
    spans[0] = (RowSpan){.gap = margin};
    spans[1] = (RowSpan){text_slice(row->lead, margin, row->lead.length), gap,
                         role == ROW_HEADING ? BOLD : PLAIN,
                         two_tone && role != ROW_HEADING ? COLOR_LINE : NULL};
    spans[2] = (RowSpan){text_slice(row->text, gap, row->text.length), 0, row->emphasis,
                         row->emphasis != PLAIN ? COLOR_FADED : look_of_row(role).color};
}

static void add_row_text(Buffer *out, const Row *row, Part part, bool two_tone)
{
    RowSpan spans[SPANS_PER_ROW];
    label_row_spans(row, role_of_part(part), two_tone, spans);
    for (int i = 0; i < SPANS_PER_ROW; i++)
        add_span(out, spans[i].text, (int)spans[i].gap, spans[i].emphasis, spans[i].color);
    if (row->lead.length + row->text.length == 0)
        buffer_add(out, NO_BREAK_SPACE);
}

// Ends a cell's opening tag, and fills and closes the cell.
static void finish_text_cell(const CardWriter *writer, const Row *row, Part part, int padding,
                             bool two_tone)
{
    Buffer *out = writer->out;
    BandSpacing spacing = spacing_of_part(part);
    int size = look_of_row(role_of_part(part)).font.size;
    buffer_add(out, " align=\"left\"");
    if (writer->fit == FIT_FIXED)
        add_fixed_size(out, writer->width - 2 * (spacing.padding - padding),
                       spacing.row_height + 2 * padding);
    // Hinting makes dot take small text for narrower than a browser sets it.
    if (writer->fit == FIT_FREE && part != PART_CODE)
        add_number(out, "width", (int)fmax(row_width(row, part) + 2 * padding + 2, NARROWEST_CARD));
    buffer_add_char(out, '>');
    if (size != FONT_CODE.size) {
        buffer_add(out, "<font");
        add_number(out, "point-size", size);
        buffer_add_char(out, '>');
    }
    add_row_text(out, row, part, two_tone);
    buffer_add(out, size != FONT_CODE.size ? "</font></td></tr>" : "</td></tr>");
}

static void add_part(const CardWriter *writer, Part part, const Row *rows, int count)
{
    Buffer *out = writer->out;
    int padding = spacing_of_part(part).padding;
    buffer_add(out, "<tr><td");
    if (part != PART_CODE) {
        add_attribute(out, "bgcolor", look_of_band(part, writer->marks));
        add_number(out, "cellpadding", padding);
    }
    // A table's own width would not widen its cells.
    if (part == PART_HEADING && writer->fit != FIT_FREE && (writer->fit == FIT_WIDTH || count > 1))
        add_number(out, "width", writer->width);
    if (count == 1) {
        finish_text_cell(writer, rows, part, padding, true);
        return;
    }
    buffer_add(out, ">" BARE_TABLE ">");
    for (int i = 0; i < count; i++) {
        buffer_add(out, "<tr><td");
        finish_text_cell(writer, &rows[i], part, 0, count <= MOST_TWO_TONE_ROWS);
    }
    buffer_add(out, "</table></td></tr>");
}

void label_add_card(Buffer *out, const Box *box, Size size, Fit fit)
{
    BoxLook look = look_of_card(box->marks);
    CardWriter writer = {out, fit, (int)size.width - 2 * look.pen.width, box->marks};
    buffer_add(out, "<table cellborder=\"0\" cellspacing=\"0\"");
    add_number(out, "cellpadding", spacing_of_part(PART_CODE).padding);
    add_pen(out, look.pen.dashes ? (Pen){"transparent", look.pen.width, NULL} : look.pen);
    if (!look.pen.dashes)
        add_attribute(out, "bgcolor", look.paper);

    buffer_add_char(out, '>');
    for (int part = 0; part < PART_COUNT; part++) {
        Rows rows = box->card->parts[part];
        for (int first = 0; first < rows.count; first += MOST_UNBROKEN_ROWS)
            add_part(&writer, (Part)part, rows.items + first,
                     rows.count - first < MOST_UNBROKEN_ROWS ? rows.count - first
                                                             : MOST_UNBROKEN_ROWS);
    }
    if (box->card->has_ports && fit == FIT_FREE)
        buffer_add(out, "<tr><td cellpadding=\"0\">" BARE_TABLE
                        "><tr><td port=\"f\"></td><td port=\"t\"></td></tr></table></td></tr>");
    buffer_add(out, "</table>");
}

// One row of cells as wide as a sample. With a `fill` they outline a box, else they are a line.
static void add_dashes(Buffer *out, Pen pen, int height, const char *fill)
{
    enum { GAP = 2 };
    int dash = strcmp(pen.dashes, "dotted") == 0 ? 2 : 6;
    buffer_add(out, BARE_TABLE);
    if (fill)
        add_attribute(out, "bgcolor", fill);
    buffer_add(out, "><tr>");
    for (int x = 0; x < SAMPLE_WIDTH; x += dash + GAP) {
        bool is_last = x + dash + GAP >= SAMPLE_WIDTH;
        buffer_add(out, "<td");
        add_attribute(out, "sides", !fill ? "b" : x == 0 ? "ltb" : is_last ? "rtb" : "tb");
        add_pen(out, pen);
        add_number(out, "width", dash);
        add_number(out, "height", height);
        buffer_add(out, "></td>");
        if (!is_last)
            buffer_format(out, "<td width=\"%d\"></td>", GAP);
    }
    buffer_add(out, "</tr></table>");
}

static void add_box_sample(Buffer *out, BoxLook look)
{
    if (look.pen.dashes) {
        add_dashes(out, look.pen, SAMPLE_HEIGHT, look.band);
        return;
    }
    buffer_add(out, "<table cellspacing=\"1\" cellpadding=\"0\"");
    add_fixed_size(out, SAMPLE_WIDTH, SAMPLE_HEIGHT);
    add_pen(out, look.pen);
    add_number(out, "cellborder", look.doubled);
    add_attribute(out, "bgcolor", look.band);
    buffer_add(out, "><tr><td");
    add_number(out, "width", SAMPLE_WIDTH - 2 * look.pen.width - 2);
    add_number(out, "height", SAMPLE_HEIGHT - 2 * look.pen.width - 2);
    buffer_add(out, "></td></tr></table>");
}

// The lower border of the upper of two cells.
static void add_line_sample(Buffer *out, Pen pen)
{
    buffer_add(out, BARE_TABLE "><tr><td");
    if (pen.dashes) {
        buffer_add_char(out, '>');
        add_dashes(out, pen, SAMPLE_HEIGHT / 2 + 1, NULL);
    } else {
        add_attribute(out, "sides", "b");
        add_pen(out, pen);
        add_number(out, "width", SAMPLE_WIDTH);
        add_number(out, "height", SAMPLE_HEIGHT / 2 + 1);
        buffer_add_char(out, '>');
    }
    buffer_add(out, "</td></tr><tr><td");
    add_number(out, "height", SAMPLE_HEIGHT / 2 - 1);
    buffer_add(out, "></td></tr></table>");
}

static void add_sample(Buffer *out, const LegendEntry *entry)
{
    if (entry->sample == SAMPLE_BOX || entry->sample == SAMPLE_FRAME)
        add_box_sample(out, entry->look);
    else if (entry->sample == SAMPLE_LINE)
        add_line_sample(out, look_of_arrow(entry->mark));
    else
        add_span(out, TEXT("x=1"), 0, STRUCK, COLOR_FADED);
}

void label_add_legend(Buffer *out, const LegendEntry *entries, int count)
{
    buffer_add(out, "<table border=\"0\" cellpadding=\"0\"");
    add_number(out, "cellspacing", SAMPLE_GAP);
    buffer_add(out, "><tr>");
    for (int i = 0; i < count; i++) {
        buffer_add(out, i > 0 ? "<td width=\"6\"></td><td>" : "<td>");
        add_sample(out, &entries[i]);
        buffer_add(out, "</td><td>");
        add_span(out, entries[i].meaning, 0, PLAIN, NULL);
        buffer_add(out, "</td>");
    }
    buffer_add(out, "</tr></table>");
}

// The title is bold by markup, since Graphviz in a browser has no widths for Helvetica-Bold.
void label_add_title(Buffer *out, const Scene *scene, Legend legend)
{
    buffer_add(out, "<table border=\"0\" cellspacing=\"0\" cellpadding=\"1\">");
    for (int i = 0; i < scene->title.count && scene->title.items[i].length > 0; i++) {
        buffer_add(out, "<tr><td><font");
        add_number(out, "point-size", FONT_TITLE.size);
        buffer_add_char(out, '>');
        add_span(out, scene->title.items[i], 0, BOLD, NULL);
        buffer_add(out, "</font></td></tr>");
    }
    buffer_add(out, "<tr><td>");
    add_span(out, scene->summary, 0, PLAIN, COLOR_LINE);
    if (legend.count > 0) {
        buffer_add(out, "</td></tr><tr><td>" BARE_TABLE "><tr>" FILLER "<td>");
        label_add_legend(out, legend.items, legend.count);
        buffer_add(out, "</td>" FILLER "</tr></table>");
    }
    buffer_add(out, "</td></tr></table>");
}
