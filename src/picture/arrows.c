// The CFG's arrows. Edges from one block to the same target become one, with one label.
#include "base/unicode.h"
#include "picture/composer.h"
#include "picture/measure.h"

enum { CASE_COLUMNS = 16, LABEL_COLUMNS = 24, MOST_LABEL_LINES = 8, NO_ARROW = -1 };

#define KIND(kind) (1U << (kind))

// The edges behind one arrow.
typedef struct {
    unsigned kinds; // KIND bits
    IntList edges;
    TextList labels;
} Bundle;

typedef struct {
    Composer *composer;
    Diagram *diagram;
    const int *box_of;
    int *latest[2];  // by whether it is exceptional, then by target box: the last such arrow
    Bundle *bundles; // by arrow
} Merger;

static int find_arrow(const Merger *merger, int from, int to, bool exceptional)
{
    int arrow = merger->latest[exceptional][to];
    bool found = arrow != NO_ARROW && merger->diagram->arrows.items[arrow].from == from;
    return found ? arrow : NO_ARROW;
}

static unsigned edge_marks(const Composer *composer, int number)
{
    const Edge *edge = &composer->function->edges[number];
    unsigned marks = composer->marks[edge->from] & MARK_UNREACHABLE;
    if (edge->kind == EDGE_EXCEPTION)
        marks |= MARK_EXCEPTION;
    if (composer->style->loops && composer->analysis->loops.is_back_edge[number])
        marks |= MARK_BACK;
    return marks;
}

static void merge_edge(Merger *merger, int number)
{
    Arena *arena = merger->composer->arena;
    Diagram *diagram = merger->diagram;
    const Edge *edge = &merger->composer->function->edges[number];
    int from = merger->box_of[edge->from];
    int to = merger->box_of[edge->to];
    bool exceptional = edge->kind == EDGE_EXCEPTION;
    if (to == NO_NODE)
        return;
    int arrow = find_arrow(merger, from, to, exceptional);
    if (arrow == NO_ARROW) {
        arrow = merger->latest[exceptional][to] = diagram->arrows.count;
        LIST_ADD(arena, diagram->arrows,
                 (Arrow){.from = from, .to = to, .marks = edge_marks(merger->composer, number)});
    }
    Bundle *bundle = &merger->bundles[arrow];
    EdgeKind kind = edge->kind;
    if (kind == EDGE_TRUE || kind == EDGE_FALSE)
        kind = listing_holds(&merger->composer->subject->listing, edge) ? EDGE_TRUE : EDGE_FALSE;
    bundle->kinds |= KIND(kind);
    LIST_ADD(arena, bundle->edges, number);
    if (!exceptional && edge->label.length > 0)
        LIST_ADD(arena, bundle->labels, edge->label);
}

static void label_cases(Composer *composer, const Bundle *bundle, Arrow *arrow)
{
    const CaseName *names = composer->subject->listing.case_names;
    IntList values = {0};
    TextList spelled = {0};
    bool has_runs = true;
    for (int i = 0; i < bundle->edges.count; i++) {
        const Edge *edge = &composer->function->edges[bundle->edges.items[i]];
        CaseForm form = case_name(composer->function, names, edge).form;
        if (edge->kind != EDGE_CASE || form == CASE_FILLER)
            continue;
        has_runs &= form == CASE_NUMBER || form == CASE_CHARACTER;
        LIST_ADD(composer->arena, values, edge->value);
        spell_case(&composer->text, composer->function, names, edge);
        LIST_ADD(composer->arena, spelled, buffer_take(&composer->text, composer->arena));
    }
    composer_add_runs(composer, (Nodes){values.items, values.count}, spelled.items,
                      has_runs ? ".." : NULL);
    if (bundle->kinds & KIND(EDGE_DEFAULT))
        buffer_add(&composer->text, values.count > 0 ? ", default" : "default");
    lines_add_wrapped(composer->arena, &arrow->label, composer_take(composer),
                      has_runs ? CASE_COLUMNS : LABEL_COLUMNS);
}

static void label_as_in_digraph(Composer *composer, TextList labels, Arrow *arrow)
{
    for (int i = 0; i < labels.count && i < MOST_LISTED; i++) {
        buffer_add(&composer->text, i > 0 ? ", " : "");
        buffer_add_cut(&composer->text, labels.items[i], (size_t)LABEL_COLUMNS * MOST_LABEL_LINES);
    }
    Text rest = buffer_take(&composer->text, composer->arena);
    while (rest.length > 0) {
        buffer_add_text(&composer->text, text_take_until(&rest, '\n'));
        lines_add_wrapped(composer->arena, &arrow->label, composer_take(composer), LABEL_COLUMNS);
    }
    if (arrow->label.count > MOST_LABEL_LINES) {
        arrow->label.count = MOST_LABEL_LINES;
        arrow->label.items[MOST_LABEL_LINES - 1] = TEXT("…");
    }
}

static void label_arrow(Composer *composer, const Bundle *bundle, Arrow *arrow)
{
    if (bundle->kinds == KIND(EDGE_TRUE) || bundle->kinds == KIND(EDGE_FALSE)) {
        bool taken = bundle->kinds == KIND(EDGE_TRUE);
        arrow->marks |= taken ? MARK_TRUE : MARK_FALSE;
        LIST_ADD(composer->arena, arrow->label, taken ? TEXT("T") : TEXT("F"));
    } else if (bundle->kinds & KIND(EDGE_TRUE)) {
        LIST_ADD(composer->arena, arrow->label, TEXT("F, T"));
    } else if (bundle->kinds & KIND(EDGE_JSR)) {
        LIST_ADD(composer->arena, arrow->label, TEXT("jsr"));
    } else if (bundle->kinds & (KIND(EDGE_CASE) | KIND(EDGE_DEFAULT))) {
        label_cases(composer, bundle, arrow);
    } else {
        label_as_in_digraph(composer, bundle->labels, arrow);
    }
}

static bool is_missed(const Coverage *coverage, const Bundle *bundle)
{
    for (int i = 0; coverage && i < bundle->edges.count; i++)
        if (!branch_is_missed(coverage->branch_of[bundle->edges.items[i]]))
            return false;
    return coverage != NULL;
}

static void add_edge_facts(Composer *composer, const Bundle *bundle, Arrow *arrow)
{
    for (int i = 0; i < composer->analysis->facts.edges.count; i++) {
        const EdgeFact *fact = &composer->analysis->facts.edges.items[i];
        bool holds = composer->style->shown & ANALYSIS_BIT(fact->from);
        for (int j = 0; holds && j < bundle->edges.count; j++)
            holds = fact->answers[bundle->edges.items[j]] == fact->notable;
        if (holds && fact->word)
            LIST_ADD(composer->arena, arrow->label, text_from(fact->word));
        if (holds && fact->is_faint)
            arrow->marks |= MARK_FAINT;
    }
    if (is_missed(composer->analysis->coverage, bundle))
        arrow->marks |= MARK_MISSED;
}

// Where a step could be either, it is the normal edge.
static void mark_steps_from(const Merger *merger, int block)
{
    Nodes path = merger->composer->subject->path;
    Nodes steps = digraph_targets(&merger->composer->steps, block);
    for (int i = 0; i < steps.count && steps.items[i] < path.count; i++) {
        int from = merger->box_of[block];
        int to = merger->box_of[path.items[steps.items[i]]];
        if (to == NO_NODE)
            continue;
        int arrow = find_arrow(merger, from, to, false);
        if (arrow == NO_ARROW)
            arrow = find_arrow(merger, from, to, true);
        if (arrow != NO_ARROW)
            merger->diagram->arrows.items[arrow].marks |= MARK_PATH;
    }
}

static void add_arrows_from(Merger *merger, int block)
{
    Diagram *diagram = merger->diagram;
    const int *first_edge = merger->composer->function->graph.first_edge;
    int first_arrow = diagram->arrows.count;
    for (int edge = first_edge[block]; edge < first_edge[block + 1]; edge++)
        merge_edge(merger, edge);
    for (int i = first_arrow; i < diagram->arrows.count; i++) {
        label_arrow(merger->composer, &merger->bundles[i], &diagram->arrows.items[i]);
        add_edge_facts(merger->composer, &merger->bundles[i], &diagram->arrows.items[i]);
    }
    mark_steps_from(merger, block);
}

void arrows_add(Composer *composer, const int *box_of, Diagram *diagram)
{
    Merger merger = {composer,
                     diagram,
                     box_of,
                     {arena_ints(composer->arena, diagram->boxes.count, NO_ARROW),
                      arena_ints(composer->arena, diagram->boxes.count, NO_ARROW)},
                     ARENA_NEW(composer->arena, Bundle, composer->function->graph.edge_count)};
    for (int block = 0; block < composer->function->block_count; block++)
        if (box_of[block] != NO_NODE)
            add_arrows_from(&merger, block);
}
