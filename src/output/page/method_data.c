#include "output/page/method_data.h"

#include "base/escape.h"
#include "base/memory.h"
#include "output/json.h"
#include "output/page/drawing_data.h"

// A nest has an order for each level, so its derived sequence grows with the square of its depth.
// The page stops after this many orders, or when the graphs after G1 have this many nodes.
enum { MOST_ORDERS = 32, MOST_DERIVED_NODES = 4000 };

// Of one fact in one block.
enum { MOST_MEMBERS = 200 };

// A larger function is not laid out for every setting of the switches: its loops and catches are
// always marked.
enum { MOST_EDGES_FOR_ALL_SWITCHES = 2000 };

// In lines of source: those shown around the function's own, and the longest gap that is filled.
enum { SOURCE_MARGIN = 2, LONGEST_SOURCE_GAP = 60 };

enum { MARKING_SWITCHES = SWITCH_LOOPS | SWITCH_CATCHES };

typedef struct {
    Arena *arena;
    Arena *scratch;  // for one drawing
    Style style;     // with all marks
    unsigned varied; // the switches that have a drawing for each position; the others are on
    ValuePool pool;
    Buffer *out;
    Error *error;
} MethodWriter;

const char *view_name(View view)
{
    static const char *const names[] = {[VIEW_BYTECODE] = "bytecode",
                                        [VIEW_STATEMENTS] = "statements",
                                        [VIEW_SOURCE] = "source",
                                        [VIEW_COMPACT] = "compact"};
    return names[view];
}

unsigned switches_of_style(const Style *style)
{
    return (style->loops ? SWITCH_LOOPS : 0) | (style->catches ? SWITCH_CATCHES : 0) |
           (style->interval_order > 0 ? SWITCH_INTERVALS : 0) |
           (style->exceptions != EXCEPTIONS_NONE ? SWITCH_EXCEPTIONS : 0);
}

static Style with_all_marks(Style style)
{
    style.loops = style.catches = true;
    if (style.interval_order == 0)
        style.interval_order = 1;
    return style;
}

AnalysisSet method_data_needs(const Style *style)
{
    Style marked = with_all_marks(*style);
    return picture_needs(&marked) | (json_needs(&(Style){0}) & ~NEED(DERIVED_SEQUENCE));
}

static unsigned switches_that_matter(const Analysis *analysis)
{
    unsigned switches = SWITCH_INTERVALS | (analysis->loops.count > 0 ? SWITCH_LOOPS : 0);
    for (int block = 0; block < analysis->function.block_count; block++)
        if (block_is_catch(&analysis->function.blocks[block]))
            switches |= SWITCH_CATCHES | SWITCH_EXCEPTIONS;
    return switches;
}

// Exception edges that are switched off need no room. But one to each handler stays, unseen, so
// that the handler keeps its place below what it covers.
static void thin_out_exceptions(Arena *arena, Diagram *diagram)
{
    Arc *arcs = ARENA_NEW(arena, Arc, diagram->arrows.count);
    for (int i = 0; i < diagram->arrows.count; i++)
        arcs[i] = (Arc){diagram->arrows.items[i].from, diagram->arrows.items[i].to};
    Digraph graph = digraph_from_arcs(arena, diagram->boxes.count, arcs, diagram->arrows.count);
    Search search = search_from(arena, &graph, ENTRY_NODE);
    int kept = 0;
    for (int i = 0; i < diagram->arrows.count; i++) {
        Arrow arrow = diagram->arrows.items[i];
        if (!(arrow.marks & MARK_EXCEPTION) || search.parent[arrow.to] == arrow.from)
            diagram->arrows.items[kept++] = arrow;
    }
    diagram->arrows.count = kept;
}

// Adds the number that one panel has in the pool, as it looks with these switches.
static bool add_drawing(MethodWriter *writer, const Subject *subject, AnalysisId panel,
                        unsigned switches)
{
    Style style = writer->style;
    style.view = subject->listing.view;
    style.loops = switches & SWITCH_LOOPS;
    style.catches = switches & SWITCH_CATCHES;
    style.interval_order *= (switches & SWITCH_INTERVALS) != 0;
    style.panels[0] = panel;
    style.panel_count = 1;
    unsigned hidden = switches & SWITCH_EXCEPTIONS ? 0 : MARK_EXCEPTION;
    Arena *scratch = writer->scratch;
    Picture picture;
    bool composed = picture_compose(scratch, subject, 1, &style, &picture, writer->error);
    if (composed) {
        Scene scene = picture.scenes[0];
        scene.is_bare = true;
        picture.scenes = &scene;
        if (hidden)
            thin_out_exceptions(scratch, &scene.diagrams.items[0]);
        Drawing drawing = drawing_of(scratch, &picture);
        buffer_add_int(writer->out, pool_add_drawing(&writer->pool, &drawing, hidden));
    }
    arena_reset(scratch);
    return composed;
}

// An object from each setting of the switches in `varied` to a drawing, and a comma.
static bool add_settings(MethodWriter *writer, const Subject *subject, AnalysisId panel,
                         unsigned varied)
{
    buffer_add_char(writer->out, '{');
    for (unsigned switches = 0; switches <= varied; switches++) {
        if (switches & ~varied)
            continue;
        buffer_add_char(writer->out, '"');
        buffer_add_int(writer->out, switches);
        buffer_add(writer->out, "\":");
        if (!add_drawing(writer, subject, panel, switches | ~varied))
            return false;
        buffer_add(writer->out, switches < varied ? "," : "},");
    }
    return true;
}

// Ends a list whose items each have a comma behind them.
static void close_list(Buffer *out, const char *closing)
{
    out->length -= out->bytes[out->length - 1] == ',';
    buffer_add(out, closing);
}

static bool add_view(MethodWriter *writer, const Subject *subject)
{
    buffer_add_json(writer->out, text_from(view_name(subject->listing.view)));
    buffer_add_char(writer->out, ':');
    return add_settings(writer, subject, ANALYSIS_BLOCKS, writer->varied);
}

static bool list_view(Arena *arena, Subject *subject, View view)
{
    const Language *language = function_language(&subject->analysis.function);
    Error ignored;
    // Where the input gives the blocks, there is no more to them than their labels.
    if (!language->terms.leaders || (view == VIEW_SOURCE && subject->source_lines.count == 0))
        return false;
    if (view != VIEW_SOURCE)
        return subject_list(arena, subject, view, &ignored, &ignored) &&
               subject->listing.view == view;
    return subject->listing.view == VIEW_STATEMENTS &&
           subject_list_source(arena, subject, &ignored);
}

// The subject's own view comes first. Another that cannot be listed is left out.
static bool add_views(MethodWriter *writer, const Subject *subject, bool *has_source)
{
    buffer_add(writer->out, ",\"views\":{");
    if (!add_view(writer, subject))
        return false;
    Subject other = *subject;
    *has_source = subject->listing.view == VIEW_SOURCE;
    for (View view = VIEW_BYTECODE; view <= VIEW_SOURCE; view++) {
        if (view == subject->listing.view) {
            other.listing = subject->listing;
        } else if (list_view(writer->arena, &other, view)) {
            *has_source |= view == VIEW_SOURCE;
            if (!add_view(writer, &other))
                return false;
        }
    }
    close_list(writer->out, "}");
    return true;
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
static bool derive(MethodWriter *writer, Analysis *analysis, bool *is_whole)
{
    DerivedSequence *sequence = &analysis->intervals;
    if (!(analysis->done & NEED(DERIVED_SEQUENCE)) &&
        !intervals_derive(writer->arena, &analysis->search, MOST_ORDERS + 1, sequence,
                          writer->error))
        return false;
    int orders = affordable_orders(sequence);
    if (orders < writer->style.interval_order)
        orders = writer->style.interval_order;
    *is_whole = orders == sequence->order_count;
    sequence->order_count = orders;
    sequence->reducible = analysis->loops.reducible;
    return true;
}

static bool add_panels(MethodWriter *writer, const Subject *subject, const Subject *derived)
{
    buffer_add(writer->out, ",\"panels\":[");
    for (int i = 0; i < writer->style.panel_count; i++) {
        AnalysisId panel = writer->style.panels[i];
        if (panel != ANALYSIS_BLOCKS &&
            !add_settings(writer, subject, panel, writer->varied & MARKING_SWITCHES))
            return false;
    }
    close_list(writer->out, "]");
    if (subject->analysis.function.graph.edge_count == 0)
        return true;
    buffer_add(writer->out, ",\"derived\":");
    return add_drawing(writer, derived, ANALYSIS_DERIVED_SEQUENCE, ~0U);
}

// The lines of each block, and by number the text of those and of the lines between them.
static void add_source(MethodWriter *writer, const Subject *subject)
{
    const Function *function = &subject->analysis.function;
    Buffer *out = writer->out;
    IntList all = {0};
    buffer_add(out, ",\"lines\":[");
    for (int block = 0; block < function->block_count; block++) {
        int first = all.count;
        function_language(function)->add_lines(writer->arena, function, block, &all);
        buffer_add_char(out, '[');
        for (int i = first; i < all.count; i++)
            buffer_format(out, "%d,", all.items[i]);
        close_list(out, "],");
    }
    close_list(out, "],\"source\":{");
    Nodes used = nodes_sorted(all);
    for (int i = 0, line = 1; i < used.count; i++) {
        if (i == 0 || used.items[i] - line > LONGEST_SOURCE_GAP)
            line = used.items[i] > SOURCE_MARGIN ? used.items[i] - SOURCE_MARGIN : 1;
        for (; line <= used.items[i] + SOURCE_MARGIN && line <= subject->source_lines.count;
             line++) {
            buffer_format(out, "\"%d\":", line);
            buffer_add_json(out, subject->source_lines.items[line - 1]);
            buffer_add_char(out, ',');
        }
    }
    close_list(out, "}");
}

static void add_members(MethodWriter *writer, const Analysis *analysis, const BlockFact *fact)
{
    Buffer *out = writer->out;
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
static void add_notes(MethodWriter *writer, const Analysis *analysis)
{
    static const char *const leads[] = {
        [AT_START] = "As the block begins", [AT_END] = "As it ends"};
    Buffer *out = writer->out;
    buffer_add(out, ",\"notes\":[");
    for (int i = 0, count = 0; i < analysis->facts.blocks.count; i++) {
        const BlockFact *fact = &analysis->facts.blocks.items[i];
        const AnalysisInfo *row = analysis_table[fact->from];
        if (!fact->label || !row->title || !(writer->style.shown & ANALYSIS_BIT(fact->from)))
            continue;
        const char *fields[][2] = {
            {"topic", row->dataflow ? row->dataflow
                      : row->option ? row->option
                                    : fact->label},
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
        add_members(writer, analysis, fact);
        buffer_add(out, "]}");
    }
    buffer_add_char(out, ']');
}

static bool add_fields(MethodWriter *writer, const Subject *subject)
{
    Buffer *out = writer->out;
    Subject derived = *subject;
    derived.listing = (Listing){.view = VIEW_COMPACT};
    derived.source = derived.class_name = derived.name = derived.descriptor =
        TEXT(""); // in the list
    bool is_whole;
    bool has_source;
    buffer_add(out, "{\"facts\":");
    if (!derive(writer, &derived.analysis, &is_whole) ||
        !json_write(&derived, &(Style){0}, out, writer->error))
        return false;
    out->length--; // its newline
    Buffer title = {0};
    function_spell_title(&title, &subject->analysis.function);
    buffer_add(out, ",\"title\":");
    buffer_add_json(out, text_visible(writer->arena, buffer_finish(&title, writer->arena)));
    buffer_format(out, ",\"framedOrder\":%d,\"hasAllOrders\":%d,\"fixed\":%u",
                  writer->style.interval_order, is_whole,
                  switches_that_matter(&subject->analysis) & ~writer->varied);
    add_notes(writer, &subject->analysis);
    if (!add_views(writer, subject, &has_source) || !add_panels(writer, subject, &derived))
        return false;
    if (has_source)
        add_source(writer, subject);
    buffer_add(out, ",\"pool\":[");
    buffer_add_text(out, buffer_text(&writer->pool.values));
    buffer_add(out, "]}\n");
    return true;
}

bool method_data_write(Arena *arena, const Subject *subject, const Style *style, Buffer *out,
                       Error *error)
{
    Arena scratch = {0};
    MethodWriter writer = {.arena = arena,
                           .scratch = &scratch,
                           .style = with_all_marks(*style),
                           .varied = switches_that_matter(&subject->analysis),
                           .pool = {.arena = arena},
                           .out = out,
                           .error = error};
    if (subject->analysis.function.graph.edge_count > MOST_EDGES_FOR_ALL_SWITCHES)
        writer.varied &= ~(unsigned)MARKING_SWITCHES;
    bool written = add_fields(&writer, subject);
    pool_free(&writer.pool);
    arena_free(&scratch);
    return written;
}
