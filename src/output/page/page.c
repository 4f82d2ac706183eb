// A page is page.html with one inert script element for each method. The element's attributes
// fill the list of methods, and its content is a parcel that is opened when the method is shown.
#include "output/page/page.h"

#include "base/escape.h"
#include "output/format.h"
#include "output/page/packing.h"
#include "output/page/parcel.h"
#include "output/page/template.h"

enum { MOST_ON_PAGE = 2000 };

void page_add_fragment(Buffer *out, Text class_name, Text name, Text descriptor)
{
    buffer_add(out, "method=");
    buffer_add_url_path(out, class_name);
    buffer_add(out, class_name.length > 0 ? "." : "");
    buffer_add_url_path(out, name);
    buffer_add_url_path(out, descriptor);
}

static void add_attribute(Buffer *out, const char *name, Text value)
{
    buffer_format(out, " data-%s=\"", name);
    buffer_add_xml(out, value);
    buffer_add_char(out, '"');
}

static void add_attributes(Arena *arena, const Subject *subject, Buffer *out)
{
    Buffer text = {0};
    page_add_fragment(&text, subject->class_name, subject->name, subject->descriptor);
    add_attribute(out, "fragment", buffer_take(&text, arena));
    add_attribute(out, "source", subject->source);
    add_attribute(out, "class", subject->class_name);
    add_attribute(out, "name", subject->name);
    function_spell(&text, &subject->analysis.function, NAME_TYPE, LONGEST_IN_PICTURE);
    add_attribute(out, "type", buffer_finish(&text, arena));
    Metrics metrics = subject_metrics(subject);
    buffer_format(out, " data-blocks=\"%d\" data-loops=\"%d\" data-catches=\"%d\"%s",
                  metrics.blocks, metrics.loops, metrics.catches,
                  metrics.reducible ? "" : " data-irreducible");
}

static bool write_method(Writer *writer, Arena *arena, Subject *subject, Buffer *methods,
                         Error *error)
{
    Buffer parcel = {0};
    bool made = parcel_write(arena, writer->renderer, subject, writer->style, &parcel, error);
    if (made) {
        buffer_add(methods, "<script type=\"text/plain\"");
        add_attributes(arena, subject, methods);
        buffer_add_char(methods, '>');
        buffer_add_packed(methods, buffer_text(&parcel));
        buffer_add(methods, "</script>\n");
    }
    buffer_free(&parcel);
    return made;
}

// The ids of the check boxes that start out ticked.
static void add_switches(Buffer *out, const Style *style)
{
    buffer_add(out, style->loops ? "loops " : "");
    buffer_add(out, style->catches ? "catches " : "");
    buffer_add(out, style->interval_order > 0 ? "intervals " : "");
    buffer_add(out, style->shown & NEED(FRONTIERS) ? "frontier " : "");
    buffer_add(out, style->exceptions != EXCEPTIONS_NONE ? "exceptions" : "");
}

// The methods wait, because the title comes before them and depends on them all.
static void hold_method(Document *document, Text piece, const Metrics *metrics)
{
    (void)metrics;
    buffer_add_text(&document->held, piece);
}

static void write_page(Document *document)
{
    const Style *style = document->writer->style;
    Buffer *out = &document->ready;
    Text rest = page_html;
    template_fill(&rest, "@TITLE@", document->title, out);
    buffer_add_text(out, template_take_until(&rest, "@SWITCHES@"));
    add_switches(out, style);
    template_fill(&rest, "@VIEW@", text_from(parcel_view_name(style->view)), out);
    template_fill(&rest, "@INDEX@", document->index_url, out);
    template_fill(&rest, "@HEADING@", document->title, out);
    buffer_add_text(out, template_take_until(&rest, "@METHODS@"));
    buffer_add_text(out, buffer_text(&document->held));
    buffer_add_text(out, rest);
}

static Opening open_svg_renderer(Writer *writer, Error *error)
{
    return writer_open_renderer(writer, "svg", error);
}

const Format page_format = {
    .names = "html",
    .extensions = "html,htm",
    .noun = "page",
    .abilities = CAN_SHOW_SCENE,
    .most_subjects = MOST_ON_PAGE,
    .folder_plan = FILE_PER_CLASS,
    .open = open_svg_renderer,
    .close = writer_close_renderer,
    .needs = parcel_needs,
    .write_one = write_method,
    .join = hold_method,
    .finish = write_page,
};
