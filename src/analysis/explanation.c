#include "analysis/explanation.h"

#include "base/escape.h"

bool is_workable_by_hand(const Explanation *explanation)
{
    const Function *function = &explanation->analysis->function;
    int64_t size = 0;
    for (int block = 0; block < function->block_count; block++)
        size += function->blocks[block].size;
    if (function->block_count <= MOST_BLOCKS_BY_HAND && size <= MOST_SIZE_BY_HAND)
        return true;
    PARAGRAPH(explanation->worksheet, "For a function of this size, the finer steps are left out.");
    return false;
}

Labels labels_of_domain(const Explanation *explanation, const Domain *domain, const void *context,
                        int count)
{
    Arena *arena = explanation->worksheet->arena;
    Wording wording = {explanation->analysis, context, .by_position = true};
    const char **labels = ARENA_NEW(arena, const char *, count);
    Buffer text = {0};
    for (int i = 0; i < count; i++) {
        domain->spell(&text, &wording, i);
        labels[i] = text_copy(arena, text_visible(arena, buffer_take(&text, arena))).bytes;
    }
    buffer_free(&text);
    return labels;
}

static void fact_cell(const Explanation *explanation, const BlockFact *fact, int block)
{
    Wording wording = {explanation->analysis, fact->context, .by_position = true};
    Buffer text = {0};
    int count = 0;
    for (int cursor = 0, member; (member = fact_next(fact, block, &cursor)) >= 0;) {
        buffer_add(&text, count++ > 0 ? ", " : fact->values ? "" : "{");
        fact->domain->spell(&text, &wording, member);
    }
    buffer_add(&text, fact->values ? (count > 0 ? "" : "-") : count > 0 ? "}" : "∅");
    say_visible(explanation->worksheet, buffer_text(&text));
    end_cell(explanation->worksheet);
    buffer_free(&text);
}

void explain_facts(const Explanation *explanation, AnalysisId row)
{
    Worksheet *worksheet = explanation->worksheet;
    const Analysis *analysis = explanation->analysis;
    LIST_OF(const BlockFact *) columns = {0};
    const char *titles = "b";
    for (int i = 0; i < analysis->facts.blocks.count; i++) {
        const BlockFact *fact = &analysis->facts.blocks.items[i];
        if (fact->from != row || !fact->label)
            continue;
        LIST_ADD(worksheet->arena, columns, fact);
        titles = text_format(worksheet->arena, "%s|%s", titles, fact->label).bytes;
    }
    begin_table(worksheet, titles);
    for (int block = 0; block < analysis->function.block_count && !worksheet->is_full; block++) {
        if (!search_reached(&analysis->search, block))
            continue;
        CELL(worksheet, "%s", explanation->blocks[block]);
        for (int i = 0; i < columns.count; i++)
            fact_cell(explanation, columns.items[i], block);
    }
    end_table(worksheet);
}

// Allen writes the order as a superscript, and leaves it out at first.
static const char *order_mark(Arena *arena, int order)
{
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const char *mark = "";
    for (int rest = order == 1 ? 0 : order; rest > 0; rest /= 10)
        mark = text_format(arena, "%s%s", digits[rest % 10], mark).bytes;
    return mark;
}

const Labels *labels_of_derived_nodes(const Explanation *explanation)
{
    Arena *arena = explanation->worksheet->arena;
    const DerivedSequence *sequence = &explanation->analysis->intervals;
    Labels blocks = explanation->blocks;
    Labels *nodes = ARENA_NEW(arena, Labels, sequence->order_count + 1);
    nodes[0] = blocks;
    size_t size = 0;
    for (int order = 1; order <= sequence->order_count; order++) {
        const Partition *partition = &sequence->orders[order - 1];
        const char *mark = order_mark(arena, order);
        const char **names = ARENA_NEW(arena, const char *, partition->count);
        for (int i = 0; i < partition->count; i++) {
            const char *header = blocks[partition->intervals[i].blocks.items[0]];
            names[i] = text_format(arena, "I%s(%s)", mark, header).bytes;
            size += strlen(names[i]);
            explanation->worksheet->is_full |= size > MOST_WORKSHEET_BYTES;
            if (explanation->worksheet->is_full)
                return NULL;
        }
        nodes[order] = names;
    }
    return nodes;
}

bool explanation_has_handlers(const Explanation *explanation)
{
    const Function *function = &explanation->analysis->function;
    for (int i = 0; i < function->graph.edge_count; i++)
        if (function->edges[i].kind == EDGE_EXCEPTION)
            return true;
    return false;
}

void end_equations(const Explanation *explanation, const char *exception_rule)
{
    end_paragraph(explanation->worksheet);
    if (explanation_has_handlers(explanation))
        PARAGRAPH(explanation->worksheet, "An exception may strike before any instruction, so %s.",
                  exception_rule);
    if (dataflow_has_returns(explanation->analysis))
        PARAGRAPH(explanation->worksheet,
                  "The extra node ret leads from each ret to the block behind each jsr.");
}

static const char *node_label(const Explanation *explanation, int node)
{
    return node == explanation->analysis->function.block_count ? "ret" : explanation->blocks[node];
}

void explain_sets(const Explanation *explanation, const char *titles, Labels members,
                  const BitSet *first, const BitSet *second)
{
    const Search *search = explanation->analysis->dataflow.search;
    begin_table(explanation->worksheet, titles);
    for (int node = 0; node < search->graph.node_count && !explanation->worksheet->is_full;
         node++) {
        if (!search_reached(search, node))
            continue;
        CELL(explanation->worksheet, "%s", node_label(explanation, node));
        set_cell(explanation->worksheet, members, first[node]);
        if (second)
            set_cell(explanation->worksheet, members, second[node]);
    }
    end_table(explanation->worksheet);
}

void begin_pass_row(const Explanation *explanation, int pass, int *last_pass, int node)
{
    if (pass != *last_pass)
        say(explanation->worksheet, "%d", pass);
    end_cell(explanation->worksheet);
    CELL(explanation->worksheet, "%s", node_label(explanation, node));
    *last_pass = pass;
}

void end_passes(const Explanation *explanation, int last_pass)
{
    end_table(explanation->worksheet);
    PARAGRAPH(explanation->worksheet, "Pass %d changes nothing.", last_pass + 1);
}

typedef struct {
    const Explanation *explanation;
    Labels members;
    BitSet set; // room for one
    int last_pass;
} PassLog;

static void log_change(void *context, int pass, int node, const void *value)
{
    PassLog *log = context;
    Worksheet *worksheet = log->explanation->worksheet;
    begin_pass_row(log->explanation, pass, &log->last_pass, node);
    memcpy(log->set.words, value, (size_t)log->set.word_count * sizeof(uint64_t));
    set_cell(worksheet, log->members, log->set);
}

const BitSet *explain_passes(const Explanation *explanation, const Problem *problem, Labels members,
                             Error *error)
{
    Worksheet *worksheet = explanation->worksheet;
    PassLog log = {explanation, members, bitset_new(worksheet->arena, problem->fact_count), 0};
    bool forward = problem->direction == FORWARD;
    bool grows = problem->meet == MEET_UNION;
    PARAGRAPH(worksheet,
              "Every IN starts %s%s. A pass takes the nodes in %spostorder, and each row is a "
              "set that %s.",
              grows ? "empty" : "full", forward && grows ? ", and so every OUT as gen" : "",
              forward ? "reverse " : "", grows ? "grew" : "shrank");
    begin_table(worksheet, "Pass|b|IN(b)");
    const BitSet *sets =
        solve_by_iteration(worksheet->arena, problem, &(Observer){log_change, &log}, error);
    end_passes(explanation, log.last_pass);
    return sets;
}
