// A page is page.html with its contents packed into inert script elements: the viewer, the list of
// methods, and their data in batches. Methods shrink far more together than alone, and a batch is
// unpacked only when one of its methods is shown.
#include "output/page/page.h"

#include "base/escape.h"
#include "output/format.h"
#include "output/page/method_data.h"
#include "output/page/packing.h"
#include "output/page/template.h"

enum { MOST_ON_PAGE = 2000, BATCH_BYTES = 256 << 10 };

// The document holds the batches that are packed, and behind them the lines of the one at hand.
typedef struct {
    TextList entries; // of the list of methods
    size_t batch_start;
    int batch_count;
} PageState;

void page_add_fragment(Buffer *out, Text class_name, Text name, Text descriptor)
{
    buffer_add(out, "method=");
    buffer_add_url_path(out, class_name);
    buffer_add(out, class_name.length > 0 ? "." : "");
    buffer_add_url_path(out, name);
    buffer_add_url_path(out, descriptor);
}

static void add_field(Arena *arena, Buffer *out, const char *key, Text value)
{
    buffer_add(out, key);
    buffer_add_json(out, text_visible(arena, value));
}

static void add_list_entry(Arena *arena, const Subject *subject, Buffer *out)
{
    Buffer text = {0};
    page_add_fragment(&text, subject->class_name, subject->name, subject->descriptor);
    add_field(arena, out, "{\"fragment\":", buffer_take(&text, arena));
    add_field(arena, out, ",\"source\":", subject->source);
    add_field(arena, out, ",\"className\":", subject->class_name);
    add_field(arena, out, ",\"name\":", subject->name);
    function_spell(&text, &subject->analysis.function, NAME_TYPE, LONGEST_IN_PICTURE);
    add_field(arena, out, ",\"type\":", buffer_finish(&text, arena));
    Metrics metrics = subject_metrics(subject);
    buffer_format(out, ",\"blocks\":%d,\"loops\":%d,\"catches\":%d,\"reducible\":%d}\n",
                  metrics.blocks, metrics.loops, metrics.catches, metrics.reducible);
}

// The piece is two lines: the entry in the list, and the data.
static bool write_method(Writer *writer, Arena *arena, Subject *subject, Buffer *out, Error *error)
{
    size_t start = out->length;
    add_list_entry(arena, subject, out);
    bool written = method_data_write(arena, subject, writer->style, out, error);
    if (!written)
        out->length = start;
    return written;
}

static void pack_batch(Document *document)
{
    PageState *state = document->state;
    Buffer *held = &document->held;
    if (state->batch_count == 0)
        return;
    Buffer packed = {0};
    buffer_add_packed(&packed, text_slice(buffer_text(held), state->batch_start, held->length),
                      PACK_QUICKLY);
    held->length = state->batch_start;
    buffer_format(held, "<script type=\"text/plain\" data-count=\"%d\">", state->batch_count);
    buffer_add_text(held, buffer_text(&packed));
    buffer_add(held, "</script>\n");
    buffer_free(&packed);
    state->batch_start = held->length;
    state->batch_count = 0;
}

// The methods wait, because the title comes before them and depends on them all.
static void hold_method(Document *document, Text piece, const Metrics *metrics)
{
    (void)metrics;
    Arena *arena = &document->arena;
    if (!document->state)
        document->state = ARENA_NEW(arena, PageState, 1);
    PageState *state = document->state;
    LIST_ADD(arena, state->entries, text_copy(arena, text_take_until(&piece, '\n')));
    buffer_add_text(&document->held, piece);
    state->batch_count++;
    if (document->held.length - state->batch_start >= BATCH_BYTES)
        pack_batch(document);
}

static void add_packed_list(Buffer *out, TextList entries)
{
    Buffer list = {0};
    for (int i = 0; i < entries.count; i++) {
        buffer_add_char(&list, i > 0 ? ',' : '[');
        buffer_add_text(&list, entries.items[i]);
    }
    buffer_add_char(&list, ']');
    buffer_add_packed(out, buffer_text(&list), PACK_QUICKLY);
    buffer_free(&list);
}

// Every page of a folder has the viewer, so it is packed once, and well.
static Text packed_viewer(void)
{
    static Buffer packed;
    if (packed.length == 0)
        buffer_add_packed(&packed, viewer_html, PACK_TIGHTLY);
    return buffer_text(&packed);
}

static void write_page(Document *document)
{
    const Style *style = document->writer->style;
    const PageState *state = document->state;
    Buffer *out = &document->ready;
    Text rest = page_html;
    pack_batch(document);
    template_fill(&rest, "@TITLE@", document->title, out);
    buffer_add_text(out, template_take_until(&rest, "@SWITCHES@"));
    buffer_add_int(out, switches_of_style(style));
    template_fill(&rest, "@RINGS@", style->shown & NEED(FRONTIERS) ? TEXT("frontier") : TEXT(""),
                  out);
    template_fill(&rest, "@VIEW@", text_from(view_name(style->view)), out);
    template_fill(&rest, "@INDEX@", document->index_url, out);
    buffer_add_text(out, template_take_until(&rest, "@VIEWER@"));
    buffer_add_text(out, packed_viewer());
    buffer_add_text(out, template_take_until(&rest, "@LIST@"));
    add_packed_list(out, state->entries);
    buffer_add_text(out, template_take_until(&rest, "@BATCHES@"));
    buffer_add_text(out, buffer_text(&document->held));
    buffer_add_text(out, rest);
}

const Format page_format = {
    .names = "html",
    .extensions = "html,htm",
    .noun = "page",
    .abilities = CAN_SHOW_SCENE | CAN_SHOW_SOURCE,
    .most_subjects = MOST_ON_PAGE,
    .folder_plan = FILE_PER_CLASS,
    .needs = method_data_needs,
    .write_one = write_method,
    .join = hold_method,
    .finish = write_page,
};
