// The graph itself: its blocks, why each starts where it does, and its edges.
#include "analysis/conditions.h"
#include "analysis/explanation.h"
#include "base/english.h"
#include "base/unicode.h"

static void say_exception_type(const Explanation *explanation, Text type)
{
    Buffer name = {0};
    function_spell_exception(&name, &explanation->analysis->function, type, UNCUT);
    say_visible(explanation->worksheet, buffer_text(&name));
    buffer_free(&name);
}

static void reasons_cell(const Explanation *explanation, const Block *block, Text reasons)
{
    Worksheet *worksheet = explanation->worksheet;
    say(worksheet, "%.*s", (int)reasons.length, reasons.bytes);
    for (int i = 0; i < block->caught.count && !worksheet->is_full; i++) {
        say(worksheet, i == 0 ? "handler of " : ", ");
        say_exception_type(explanation, block->caught.items[i]);
    }
    end_cell(worksheet);
}

static void code_cell(const Explanation *explanation, int block, int position_width)
{
    const Listing *listing = &explanation->subject->listing;
    for (int i = 0; listing->blocks && i < listing->blocks[block].count; i++) {
        CodeLine line = listing->blocks[block].items[i];
        if (line.position != NO_POSITION)
            say(explanation->worksheet, "%*d  ", position_width, line.position);
        say_visible(explanation->worksheet, line.text);
        say(explanation->worksheet, "\n");
    }
    end_cell(explanation->worksheet);
}

static void explain_starts(const Explanation *explanation)
{
    Worksheet *worksheet = explanation->worksheet;
    const Function *function = &explanation->analysis->function;
    HEADING(worksheet, "Basic blocks");
    PARAGRAPH(worksheet, "%s", explanation->terms->leaders);
    const Text *reasons = function_language(function)->explain_leaders(worksheet->arena, function);
    int highest = 0;
    for (int id = 0; id < function->block_count; id++)
        highest = function->blocks[id].last > highest ? function->blocks[id].last : highest;
    int position_width = (int)text_format(worksheet->arena, "%d", highest).length;
    begin_table(worksheet, "Block|Code|Why it starts here");
    for (int id = 0; id < function->block_count && !worksheet->is_full; id++) {
        const Block *block = &function->blocks[id];
        CELL(worksheet, "%s", explanation->blocks[id]);
        if (block->label.length > 0) {
            say_visible(worksheet, block->label);
            say(worksheet, ":\n");
        }
        if (!explanation->subject->listing.blocks && block->first != NO_POSITION)
            say(worksheet, "%s %d to %d", explanation->terms->position, block->first, block->last);
        code_cell(explanation, id, position_width);
        reasons_cell(explanation, block, reasons[block->parts.items[0]]);
        if (id + 1 < function->block_count)
            skip_row(worksheet);
    }
    end_table(worksheet);
}

static void say_edge_label(const Explanation *explanation, const Edge *edge)
{
    Worksheet *worksheet = explanation->worksheet;
    if (edge->kind == EDGE_NEXT && edge->label.length == 0)
        return;
    say(worksheet, " [");
    if (edge->kind == EDGE_NEXT) {
        say_visible(worksheet, edge->label);
    } else if (edge->kind == EDGE_EXCEPTION) {
        say(worksheet, "catch ");
        say_exception_type(explanation, edge->label);
    } else if (edge->kind == EDGE_CASE) {
        Buffer outcome = {0};
        spell_outcome(&outcome, explanation->analysis, &explanation->subject->listing, edge);
        say_visible(worksheet, buffer_finish(&outcome, worksheet->arena));
    } else if (edge->kind == EDGE_TRUE || edge->kind == EDGE_FALSE) {
        say(worksheet, edge->kind == EDGE_TRUE ? "T" : "F");
    } else {
        say(worksheet, "%s", edge_kind_name(edge->kind));
    }
    say(worksheet, "]");
}

static void successors_cell(const Explanation *explanation, int block)
{
    Edges edges = function_edges(&explanation->analysis->function, block);
    say(explanation->worksheet, edges.count > 0 ? "(" : "∅");
    for (int i = 0; i < edges.count && !explanation->worksheet->is_full; i++) {
        say(explanation->worksheet, "%s", explanation->blocks[edges.items[i].to]);
        say_edge_label(explanation, &edges.items[i]);
        say(explanation->worksheet, i + 1 < edges.count ? ", " : ")");
    }
    end_cell(explanation->worksheet);
}

static bool shows_labels(const Explanation *explanation)
{
    const Function *function = &explanation->analysis->function;
    const CodeLines *labels =
        explanation->terms->leaders ? NULL : explanation->subject->listing.blocks;
    for (int block = 0; labels && block < function->block_count; block++)
        if (labels[block].count > 0)
            return true;
    return false;
}

static void explain_edges(const Explanation *explanation)
{
    Worksheet *worksheet = explanation->worksheet;
    const Search *search = &explanation->analysis->search;
    const Digraph *graph = &search->graph;
    bool with_labels = shows_labels(explanation);
    HEADING(worksheet, "The graph G1");
    PARAGRAPH(worksheet, "It has %d node%s and %d edge%s. Its entry is %s.", graph->node_count,
              plural(graph->node_count), graph->edge_count, plural(graph->edge_count),
              explanation->blocks[ENTRY_NODE]);
    begin_table(worksheet, with_labels ? "b|Label|Successors Γ(b)|Predecessors Γ⁻¹(b)"
                                       : "b|Successors Γ(b)|Predecessors Γ⁻¹(b)");
    for (int block = 0; block < graph->node_count; block++) {
        CELL(worksheet, "%s", explanation->blocks[block]);
        if (with_labels)
            code_cell(explanation, block, 0);
        successors_cell(explanation, block);
        if (search_reached(search, block))
            list_cell(worksheet, explanation->blocks,
                      digraph_targets(&search->predecessors, block));
        else
            CELL(worksheet, "unreachable");
    }
    end_table(worksheet);
    if (search->preorder.count < graph->node_count)
        PARAGRAPH(worksheet, "What is unreachable takes no part in any analysis.");
}

static void explain_options(const Explanation *explanation)
{
    Worksheet *worksheet = explanation->worksheet;
    ExceptionMode exceptions = explanation->analysis->function.has_handlers
                                   ? explanation->style->exceptions
                                   : EXCEPTIONS_ALL;
    if (exceptions == EXCEPTIONS_NONE)
        PARAGRAPH(worksheet, "The exception table is ignored here: it starts no block, and nothing "
                             "leads to its handlers.");
    if (exceptions == EXCEPTIONS_THROWING)
        PARAGRAPH(worksheet, "Only a block that can throw has exception edges here.");
    if (explanation->subject->is_simplified)
        PARAGRAPH(worksheet, "This is the graph after --simplify. A block that is missing was "
                             "unreachable, held only a goto, or has joined its predecessor.");
    if (explanation->subject->is_split)
        PARAGRAPH(worksheet,
                  "The graph was irreducible. This is the graph after --split, in which a "
                  "name with a prime is that of a copy.");
}

static bool explain_blocks(const Explanation *explanation, Error *error)
{
    (void)error;
    explain_options(explanation);
    if (explanation->terms->leaders)
        explain_starts(explanation);
    explain_edges(explanation);
    return true;
}

const AnalysisInfo blocks_analysis = {
    .panel = "cfg", .section = "blocks", .is_usual = true, .explain = explain_blocks};
