// A picture as a Mermaid flowchart, which GitHub, GitLab and many editors draw from a block of
// Markdown. It is written from the scenes alone, and Mermaid places everything.
//
// Panels and frames become subgraphs, marks become classes and link styles, and invisible links
// keep the titles, the panels and the legend in their order. Ids are those of picture/look.h.
#include <ctype.h>

#include "base/memory.h"
#include "base/textmap.h"
#include "base/unicode.h"
#include "output/format.h"
#include "picture/picture.h"

enum { MOST_IN_CHART = 200 };

// Mermaid's defaults. A chart cannot raise them, only the site that shows it.
enum { MERMAID_MOST_LINKS = 500, MERMAID_MOST_CHARACTERS = 50000 };

// Mermaid styles links by their numbers.
typedef struct {
    Text style;
    IntList links;
} LinkGroup;

typedef struct {
    Arena *arena;
    Buffer *out;
    int depth;
    int link_count;
    LIST_OF(LinkGroup) link_groups;
    TextMap classes;    // those that are defined
    Buffer definitions; // of classes; they go last, out of a reader's way
    Buffer scratch;
} Chart;

// ---- Text

// A label passes through Mermaid's lexer, Markdown, KaTeX and HTML. So only what means nothing to
// any of them stays as it is. `before` is the label's line so far.
static bool is_harmless(int32_t c, Text before)
{
    if (c >= 0x80 || isalnum(c) || c == '{' || c == '}')
        return true;
    // Markdown's lists begin with "-", "+", "1." or "1)".
    size_t digits = 0;
    while (digits < before.length && isdigit((uint8_t)before.bytes[digits]))
        digits++;
    return c == ' ' || (digits < before.length && c != '\0' && strchr(".,()]+-=/!?'", c));
}

// Entities do not help against these: "direction TB", which Mermaid sees even within quotes, a link
// "www.", and what it looks for after it has decoded them: "\n", "$$", an icon "fa:fa-car", and its
// own marks for entities. So an empty element cuts each of them in two.
static bool ends_with_trigger(Text text)
{
    static const char *const triggers[] = {"direction", "www", "\\", "$", ":fa", "ﬂ", "¶"};
    for (int i = 0; i < COUNT_OF(triggers); i++)
        if (text_ends_with(text, text_from(triggers[i])))
            return true;
    return false;
}

static void add_text(Buffer *out, Text text)
{
    for (Text rest = text; rest.length > 0;) {
        Text before = text_slice(text, 0, text.length - rest.length);
        int32_t c = utf8_take(&rest);
        // HTML would drop these spaces.
        if (c == ' ' && (before.length == 0 || text_ends_with(before, TEXT(" "))))
            buffer_add(out, "#160;");
        else if (is_harmless(c, before))
            buffer_add_text(out, text_slice(text, before.length, text.length - rest.length));
        else
            buffer_format(out, "#%d;", c);
        if (ends_with_trigger(text_slice(text, 0, text.length - rest.length)))
            buffer_add(out, "<b></b>");
    }
}

static void add_lines(Buffer *out, TextList lines)
{
    size_t start = out->length;
    for (int i = 0; i < lines.count; i++) {
        buffer_add(out, i > 0 ? "<br>" : "");
        add_text(out, lines.items[i]);
    }
    buffer_add(out, out->length == start ? " " : ""); // an empty label does not parse
}

static void add_element(Buffer *out, const char *tag, Text text)
{
    if (text.length == 0)
        return;
    if (tag)
        buffer_format(out, "<%s>", tag);
    add_text(out, text);
    if (tag)
        buffer_format(out, "</%s>", tag);
}

static const char *tag_of(Emphasis emphasis)
{
    switch (emphasis) {
    case BOLD:
        return "b";
    case STRUCK:
        return "s";
    case ITALIC:
        return "i";
    case PLAIN:
        break;
    }
    return NULL;
}

static void add_card(Buffer *out, const Card *card)
{
    // Mermaid centres a label whatever its class says.
    const char *separator = "<div align=left>";
    for (Part part = 0; part < PART_COUNT; part++) {
        for (int i = 0; i < card->parts[part].count; i++) {
            const Row *row = &card->parts[part].items[i];
            buffer_add(out, separator);
            add_element(out, part == PART_HEADING ? "b" : NULL, row->lead);
            add_element(out, tag_of(row->emphasis), row->text);
            separator = i + 1 < card->parts[part].count ? "<br>" : "<hr>";
        }
    }
    buffer_add(out, "</div>");
}

// ---- Styles

static Text pen_style(Chart *chart, Pen pen)
{
    const char *dashes = !pen.dashes                         ? ""
                         : strcmp(pen.dashes, "dotted") == 0 ? ",stroke-dasharray:2 3"
                                                             : ",stroke-dasharray:6 4";
    buffer_format(&chart->scratch, "stroke:%s,stroke-width:%dpx%s", pen.color, pen.width, dashes);
    return buffer_take(&chart->scratch, chart->arena);
}

// Gives the node just written a class, which is named after its shape and its marks.
static void add_class(Chart *chart, const Box *box)
{
    Buffer *text = &chart->scratch;
    buffer_add(text, box->card ? "card " : "pill ");
    look_add_classes(text, box->marks);
    if (box->marks & MARK_INTERVAL)
        buffer_add_int(text, box->tint);
    for (char *space = buffer_string(text); (space = strchr(space, ' '));)
        *space = '_';
    Text name = buffer_take(text, chart->arena);
    buffer_format(chart->out, ":::%s\n", name.bytes);

    if (textmap_get(&chart->classes, name) != TEXTMAP_ABSENT)
        return;
    *textmap_place(&chart->classes, chart->arena, name) = 1;
    BoxLook look = box->card ? look_of_card(box->marks) : look_of_pill(box->marks);
    // A node has one fill, so a card takes its band's colour wherever that tells something.
    bool is_plain_card =
        box->card && (box->marks & (MARK_PATH | MARK_LINE) || strcmp(look.band, COLOR_BAND) == 0);
    const char *fill = box->marks & MARK_INTERVAL ? look_of_frame(box->tint)
                       : is_plain_card            ? look.paper
                                                  : look.band;
    buffer_format(&chart->definitions, "  classDef %s fill:%s,color:%s,%s,font-family:monospace\n",
                  name.bytes, fill, look.ink, pen_style(chart, look.pen).bytes);
}

static void style_next_link(Chart *chart, Pen pen)
{
    Text style = pen_style(chart, pen);
    int i = 0;
    while (i < chart->link_groups.count && !text_equal(chart->link_groups.items[i].style, style))
        i++;
    if (i == chart->link_groups.count)
        LIST_ADD(chart->arena, chart->link_groups, (LinkGroup){.style = style});
    LIST_ADD(chart->arena, chart->link_groups.items[i].links, chart->link_count);
}

static void add_styles(Chart *chart)
{
    buffer_add_text(chart->out, buffer_text(&chart->definitions));
    for (int i = 0; i < chart->link_groups.count; i++) {
        const LinkGroup *group = &chart->link_groups.items[i];
        for (int j = 0; j < group->links.count; j++)
            buffer_format(chart->out, j == 0 ? "  linkStyle %d" : ",%d", group->links.items[j]);
        buffer_format(chart->out, " %s\n", group->style.bytes);
    }
}

// ---- Statements

static void begin_line(Chart *chart, Text start)
{
    buffer_add_repeated(chart->out, ' ', 2 * chart->depth);
    buffer_add_text(chart->out, start);
}

static void begin_subgraph(Chart *chart, Text id, Text label, const char *direction,
                           const char *fill, const char *outline)
{
    begin_line(chart, TEXT("subgraph "));
    buffer_add_text(chart->out, id);
    buffer_add(chart->out, "[\"");
    add_lines(chart->out, (TextList){&label, 1, 1});
    buffer_add(chart->out, "\"]\n");
    chart->depth++;
    begin_line(chart, text_format(chart->arena, "direction %s\n", direction));
    buffer_format(&chart->definitions, "  style %s fill:%s,stroke:%s,color:%s\n", id.bytes, fill,
                  outline, COLOR_LINE);
}

static void end_subgraph(Chart *chart)
{
    chart->depth--;
    begin_line(chart, TEXT("end\n"));
}

// Puts `id` after `*last`, if there is one, and makes it the last.
static void place_next(Chart *chart, Text *last, Text id)
{
    if (last->length > 0) {
        begin_line(chart, text_format(chart->arena, "%s ~~~ %s\n", last->bytes, id.bytes));
        chart->link_count++;
    }
    *last = id;
}

static void add_box(Chart *chart, const Box *box)
{
    begin_line(chart, box->id);
    buffer_add(chart->out, box->card ? "[\"" : "([\"");
    if (box->card)
        add_card(chart->out, box->card);
    else
        add_lines(chart->out, box->lines);
    buffer_add(chart->out, box->card ? "\"]" : "\"])");
    add_class(chart, box);
}

static void add_arrow(Chart *chart, const Diagram *diagram, const Arrow *arrow)
{
    Pen pen = look_of_arrow(arrow->marks);
    begin_line(chart, diagram->boxes.items[arrow->from].id);
    buffer_add(chart->out, pen.dashes ? " -.->" : " -->");
    if (arrow->label.count > 0) {
        buffer_add(chart->out, "|\"");
        add_lines(chart->out, arrow->label);
        buffer_add(chart->out, "\"|");
    }
    buffer_add_char(chart->out, ' ');
    buffer_add_text(chart->out, diagram->boxes.items[arrow->to].id);
    buffer_add_char(chart->out, '\n');
    style_next_link(chart, pen);
    chart->link_count++;
}

static Text id_of_part(Chart *chart, const Scene *scene, const char *kind, Text name)
{
    // The name has the scene's prefix, which belongs at the front.
    if (text_starts_with(name, scene->prefix))
        name = text_slice(name, scene->prefix.length, name.length);
    return text_format(chart->arena, "%.*s%s%.*s", TEXT_IN_MESSAGE(scene->prefix), kind,
                       TEXT_IN_MESSAGE(name));
}

static void add_frames(Chart *chart, const Scene *scene, const Diagram *diagram)
{
    IntList *members = ARENA_NEW(chart->arena, IntList, diagram->frames.count);
    for (int i = 0; i < diagram->boxes.count; i++)
        if (diagram->boxes.items[i].frame != NO_FRAME)
            LIST_ADD(chart->arena, members[diagram->boxes.items[i].frame], i);
    for (int i = 0; i < diagram->frames.count; i++) {
        const Frame *frame = &diagram->frames.items[i];
        Text id = id_of_part(chart, scene, "frame_", diagram->boxes.items[frame->header].id);
        begin_subgraph(chart, id, frame->label, "TB", look_of_frame(i), COLOR_FRAME_LINE);
        for (int j = 0; j < members[i].count; j++)
            add_box(chart, &diagram->boxes.items[members[i].items[j]]);
        end_subgraph(chart);
    }
}

static Text add_panel(Chart *chart, const Scene *scene, const Diagram *diagram)
{
    Text id = id_of_part(chart, scene, "panel_", diagram->id);
    begin_subgraph(chart, id, scene->is_bare ? TEXT("") : diagram->caption, "TB", COLOR_PAPER,
                   scene->is_bare ? "none" : COLOR_PANEL);
    add_frames(chart, scene, diagram);
    for (int i = 0; i < diagram->boxes.count; i++)
        if (diagram->boxes.items[i].frame == NO_FRAME)
            add_box(chart, &diagram->boxes.items[i]);
    for (int i = 0; i < diagram->arrows.count; i++)
        add_arrow(chart, diagram, &diagram->arrows.items[i]);
    end_subgraph(chart);
    return id;
}

static void add_title(Chart *chart, const Scene *scene, Text *above)
{
    Text title = id_of_part(chart, scene, "title", TEXT(""));
    begin_line(chart, title);
    buffer_add(chart->out, "[\"<b>");
    add_lines(chart->out, scene->title);
    buffer_add(chart->out, "</b><br>");
    add_text(chart->out, scene->summary);
    buffer_add(chart->out, "\"]:::words\n");
    place_next(chart, above, title);
}

static void add_scene(Chart *chart, const Scene *scene, Text *above)
{
    if (!scene->is_bare)
        add_title(chart, scene, above);
    Text panels = id_of_part(chart, scene, "panels", TEXT(""));
    Text left = {0};
    begin_subgraph(chart, panels, TEXT(""), "LR", "none", "none");
    for (int i = 0; i < scene->diagrams.count; i++)
        place_next(chart, &left, add_panel(chart, scene, &scene->diagrams.items[i]));
    end_subgraph(chart);
    place_next(chart, above, panels);
}

static void add_legend_entry(Chart *chart, Text id, const LegendEntry *entry)
{
    BoxLook look = entry->look;
    const char *sample = "";
    switch (entry->sample) {
    case SAMPLE_BOX:
    case SAMPLE_FRAME:
        break;
    case SAMPLE_LINE:
        look.pen = look_of_arrow(entry->mark);
        sample = look.pen.dashes ? "╍╍ " : "━━ ";
        look = (BoxLook){{"none", 0, NULL}, .band = "none", .ink = look.pen.color};
        break;
    case SAMPLE_STRUCK:
        look = (BoxLook){{"none", 0, NULL}, .band = "none", .ink = COLOR_INK};
        break;
    }
    begin_line(chart, id);
    buffer_format(chart->out, "[\"%s", sample);
    add_element(chart->out, entry->sample == SAMPLE_STRUCK ? "s" : NULL, entry->meaning);
    buffer_add(chart->out, "\"]\n");
    buffer_format(&chart->definitions, "  style %s fill:%s,color:%s,%s\n", id.bytes, look.band,
                  look.ink, pen_style(chart, look.pen).bytes);
}

static void add_legend(Chart *chart, Legend legend, Text *above)
{
    Text left = {0};
    begin_subgraph(chart, TEXT("legend"), TEXT(""), "LR", COLOR_PAPER, "none");
    for (int i = 0; i < legend.count; i++) {
        buffer_add(&chart->scratch, "legend_");
        look_add_classes(&chart->scratch, legend.items[i].mark);
        Text id = buffer_take(&chart->scratch, chart->arena);
        add_legend_entry(chart, id, &legend.items[i]);
        place_next(chart, &left, id);
    }
    end_subgraph(chart);
    place_next(chart, above, TEXT("legend"));
}

static bool write_chart(Writer *writer, Arena *arena, const Subject *subjects, int count,
                        Buffer *out, Error *error)
{
    Picture picture;
    if (!picture_compose(arena, subjects, count, writer->style, &picture, error))
        return false;
    size_t start = out->length;
    // The scenes' lines are wrapped already.
    buffer_add(out,
               "---\n"
               "config:\n"
               "  flowchart: {wrappingWidth: 2000, padding: 8, nodeSpacing: 30, rankSpacing: 30}\n"
               "---\n"
               "flowchart TB\n");
    Chart chart = {.arena = arena, .out = out, .depth = 1};
    buffer_add(&chart.definitions, "  classDef words fill:none,stroke:none\n");
    Text above = {0};
    for (int i = 0; i < picture.count; i++)
        add_scene(&chart, &picture.scenes[i], &above);
    if (picture.legend.count > 0)
        add_legend(&chart, picture.legend, &above);
    add_styles(&chart);
    buffer_free(&chart.definitions);
    buffer_free(&chart.scratch);

    if (chart.link_count > MERMAID_MOST_LINKS || out->length - start > MERMAID_MOST_CHARACTERS)
        error_set(&writer->warning,
                  "most sites draw no Mermaid of more than %d links or %d characters, and this has "
                  "%d and %zu; try --panels cfg or --view compact",
                  MERMAID_MOST_LINKS, MERMAID_MOST_CHARACTERS, chart.link_count,
                  out->length - start);
    return true;
}

const Format mermaid_format = {
    .names = "mermaid",
    .aliases = "mmd",
    .extensions = "mmd",
    .noun = "Mermaid chart",
    .abilities = CAN_SHOW_SCENE,
    .most_subjects = MOST_IN_CHART,
    .needs = picture_needs,
    .write_all = write_chart,
};
