#include "output/page/parcel.h"

#include "base/escape.h"
#include "base/memory.h"
#include "output/json.h"

// A nest has an order for each level, so its derived sequence grows with the square of its depth.
// The page stops after this many orders, or when the graphs after G1 have this many nodes.
enum { MOST_ORDERS = 32, MOST_DERIVED_NODES = 4000 };

// Of one fact in one block.
enum { MOST_MEMBERS = 200 };

typedef struct {
    Arena *arena;
    Renderer *renderer;
    Style style;
    Buffer *out;
    Error *error;
} Packer;

const char *parcel_view_name(View view)
{
    static const char *const names[] = {[VIEW_BYTECODE] = "bytecode",
                                        [VIEW_STATEMENTS] = "statements",
                                        [VIEW_SOURCE] = "source",
                                        [VIEW_COMPACT] = "compact"};
    return names[view];
}

static Style with_all_marks(Style style)
{
    style.loops = style.catches = true;
    if (style.interval_order == 0)
        style.interval_order = 1;
    return style;
}

AnalysisSet parcel_needs(const Style *style)
{
    Style marked = with_all_marks(*style);
    return picture_needs(&marked) | (json_needs(&(Style){0}) & ~NEED(DERIVED_SEQUENCE));
}

static void begin_part(Packer *packer, const char *name)
{
    if (packer->out->length > 0)
        buffer_add_char(packer->out, '\0');
    buffer_add_bytes(packer->out, name, strlen(name) + 1);
}

static bool add_picture(Packer *packer, const char *name, const Subject *subject, Style style)
{
    begin_part(packer, name);
    return picture_write(packer->renderer, subject, 1, &style, LAYOUT_FLOW, packer->out,
                         packer->error);
}

static bool add_view(Packer *packer, const Subject *subject)
{
    Style style = packer->style;
    style.view = subject->listing.view;
    return add_picture(packer, parcel_view_name(style.view), subject, style);
}

// A view that cannot be listed is left out: the subject's own is always there.
static bool add_other_view(Packer *packer, Subject subject, View view)
{
    // Where the input gives the blocks, there is no more to them than their labels.
    if (view == subject.listing.view ||
        !function_language(&subject.analysis.function)->terms.leaders)
        return true;
    Error ignored;
    bool listed = subject_list(packer->arena, &subject, view, &ignored, &ignored);
    return !listed || subject.listing.view != view || add_view(packer, &subject);
}

static int affordable_orders(const DerivedSequence *sequence)
{
    int orders = 1;
    for (int nodes = 0; orders < sequence->order_count && orders < MOST_ORDERS; orders++) {
        nodes += sequence->orders[orders].graph.node_count;
        if (nodes > MOST_DERIVED_NODES)
            break;
    }
    return orders;
}

// Gives the analysis as much of its derived sequence as the page can afford.
static bool derive(Packer *packer, Analysis *analysis, bool *is_whole)
{
    DerivedSequence *sequence = &analysis->intervals;
    if (!(analysis->done & NEED(DERIVED_SEQUENCE)) &&
        !intervals_derive(packer->arena, &analysis->search, MOST_ORDERS + 1, sequence,
                          packer->error))
        return false;
    int orders = affordable_orders(sequence);
    if (orders < packer->style.interval_order)
        orders = packer->style.interval_order;
    *is_whole = orders == sequence->order_count;
    sequence->order_count = orders;
    sequence->reducible = analysis->loops.reducible;
    return true;
}

static bool add_derived_sequence(Packer *packer, const Subject *subject)
{
    Style style = {
        .loops = true, .catches = true, .panels = {ANALYSIS_DERIVED_SEQUENCE}, .panel_count = 1};
    return subject->analysis.function.graph.edge_count == 0 ||
           add_picture(packer, "derived", subject, style);
}

static bool add_facts(Packer *packer, Subject subject)
{
    subject.listing = (Listing){.view = VIEW_COMPACT};
    begin_part(packer, "facts");
    return json_write(&subject, &(Style){0}, packer->out, packer->error);
}

static void add_members(Packer *packer, const Analysis *analysis, const BlockFact *fact)
{
    Buffer *out = packer->out;
    Buffer name = {0};
    Wording wording = {.analysis = analysis, .context = fact->context};
    for (int block = 0; block < analysis->function.block_count; block++) {
        buffer_add(out, block > 0 ? ",[" : "[");
        for (int count = 0, cursor = 0, member;
             count <= MOST_MEMBERS && (member = fact_next(fact, block, &cursor)) >= 0; count++) {
            name.length = 0;
            fact->domain->spell(&name, &wording, member);
            buffer_add(out, count > 0 ? "," : "");
            buffer_add_json(out, count < MOST_MEMBERS ? buffer_text(&name) : TEXT("…"));
        }
        buffer_add_char(out, ']');
    }
    buffer_free(&name);
}

// The facts that were asked for, if their rows say what they mean.
static void add_notes(Packer *packer, const Analysis *analysis)
{
    static const char *const leads[] = {
        [AT_START] = "As the block begins", [AT_END] = "As it ends"};
    Buffer *out = packer->out;
    buffer_add(out, ",\"notes\":[");
    for (int i = 0, count = 0; i < analysis->facts.blocks.count; i++) {
        const BlockFact *fact = &analysis->facts.blocks.items[i];
        const AnalysisInfo *row = analysis_table[fact->from];
        if (!fact->label || !row->title || !(packer->style.shown & ANALYSIS_BIT(fact->from)))
            continue;
        const char *fields[][2] = {
            {"topic", row->dataflow ? row->dataflow : row->option},
            {"title", row->title},
            {"meaning", row->meaning},
            {"lead", leads[fact->moment] ? leads[fact->moment] : fact->label}};
        buffer_add(out, count++ > 0 ? ",{" : "{");
        for (int field = 0; field < COUNT_OF(fields); field++) {
            buffer_format(out, "\"%s\":", fields[field][0]);
            buffer_add_json(out, text_from(fields[field][1]));
            buffer_add_char(out, ',');
        }
        buffer_add(out, "\"members\":[");
        add_members(packer, analysis, fact);
        buffer_add(out, "]}");
    }
    buffer_add_char(out, ']');
}

static void add_extras(Packer *packer, const Subject *subject, bool is_whole)
{
    begin_part(packer, "extras");
    buffer_format(packer->out, "{\"framedOrder\":%d,\"hasAllOrders\":%s",
                  packer->style.interval_order, is_whole ? "true" : "false");
    add_notes(packer, &subject->analysis);
    buffer_add_char(packer->out, '}');
}

bool parcel_write(Arena *arena, Renderer *renderer, const Subject *subject, const Style *style,
                  Buffer *out, Error *error)
{
    Packer packer = {arena, renderer, with_all_marks(*style), out, error};
    Subject derived = *subject;
    bool is_whole;
    if (!derive(&packer, &derived.analysis, &is_whole))
        return false;
    add_extras(&packer, subject, is_whole);
    return add_facts(&packer, derived) && add_view(&packer, subject) &&
           add_other_view(&packer, *subject, VIEW_BYTECODE) &&
           add_other_view(&packer, *subject, VIEW_STATEMENTS) &&
           add_derived_sequence(&packer, &derived);
}
