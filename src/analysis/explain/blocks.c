// The graph itself: its blocks, why each starts where it does, and its edges.
#include "analysis/explain/sections.h"
#include "base/english.h"
#include "classfile/spelling.h"

static void say_exception_type(Sheet *sheet, Text type)
{
    Buffer name = {0};
    spell_class(&name, type, UNCUT);
    say_visible(sheet, type.length > 0 ? buffer_text(&name) : TEXT("any"));
    buffer_free(&name);
}

// The targets of a pc are the pcs of the instructions that jump to it, ascending.
static Digraph find_jumps(Arena *arena, const Code *code)
{
    ArcList arcs = {0};
    for (int i = 0; i < code->instruction_count; i++) {
        const Instruction *jump = &code->instructions[i];
        SwitchTable table = instruction_cases(code, jump);
        for (int row = 0; row < table.count; row++)
            LIST_ADD(arena, arcs, (Arc){table.cases[row].target, jump->pc});
        if (instruction_has_target(jump))
            LIST_ADD(arena, arcs, (Arc){jump->operand, jump->pc});
    }
    return digraph_from_arcs(arena, code->length, arcs.items, arcs.count);
}

static void say_instruction(Sheet *sheet, const Code *code, int index)
{
    const Instruction *instruction = &code->instructions[index];
    say(sheet, "%s at %d", instruction_info(instruction)->mnemonic, instruction->pc);
}

static void say_reasons(Sheet *sheet, const Code *code, const Digraph *jumps, const Block *block)
{
    int pc = block->instructions[0].pc;
    if (block->starts & STARTS_METHOD)
        say(sheet, "start of the method\n");
    Nodes sources = digraph_targets(jumps, pc);
    for (int i = 0; i < sources.count && !sheet->is_full; i++) {
        if (i > 0 && sources.items[i] == sources.items[i - 1])
            continue;
        say(sheet, "target of ");
        say_instruction(sheet, code, code->index_at[sources.items[i]]);
        say(sheet, "\n");
    }
    if (block->starts & STARTS_AFTER_JUMP) {
        say(sheet, "follows ");
        say_instruction(sheet, code, code->index_at[pc] - 1);
        say(sheet, "\n");
    }
    if (block->starts & STARTS_AFTER_TRY)
        say(sheet, "follows a protected range\n");
    if (block->starts & STARTS_TRY)
        say(sheet, "start of a protected range\n");
    for (int i = 0; i < block->caught.count; i++) {
        say(sheet, i == 0 ? "handler of " : ", ");
        say_exception_type(sheet, block->caught.items[i]);
    }
}

static void code_cell(const Lesson *lesson, int block, int pc_width)
{
    const Listing *listing = &lesson->subject->listing;
    for (int i = 0; listing->blocks && i < listing->blocks[block].count; i++) {
        CodeLine line = listing->blocks[block].items[i];
        if (line.pc != NO_PC)
            say(lesson->sheet, "%*d  ", pc_width, line.pc);
        say_visible(lesson->sheet, line.text);
        say(lesson->sheet, "\n");
    }
    end_cell(lesson->sheet);
}

static void explain_starts(const Lesson *lesson)
{
    Sheet *sheet = lesson->sheet;
    const FlowGraph *flow = &lesson->analysis->flow;
    HEADING(sheet, "Basic blocks");
    PARAGRAPH(sheet,
              "A block starts at pc 0, at the target of a jump, after a jump, return or throw, "
              "and where an exception handler or the range that it protects begins or ends. "
              "A call ends no block.");
    Digraph jumps = find_jumps(sheet->arena, flow->code);
    int pc_width = (int)text_format(sheet->arena, "%d", flow->code->length - 1).length;
    begin_table(sheet, "Block|Code|Why it starts here");
    for (int id = 0; id < flow->block_count && !sheet->is_full; id++) {
        const Block *block = &flow->blocks[id];
        CELL(sheet, "%s", lesson->blocks[id]);
        if (!lesson->subject->listing.blocks)
            say(sheet, "pc %d to %d", block->instructions[0].pc, block_last(block)->pc);
        code_cell(lesson, id, pc_width);
        say_reasons(sheet, flow->code, &jumps, block);
        end_cell(sheet);
        if (id + 1 < flow->block_count)
            skip_row(sheet);
    }
    end_table(sheet);
}

static void say_edge_label(Sheet *sheet, const Edge *edge)
{
    if (edge->kind == EDGE_NEXT && edge->label.length == 0)
        return;
    say(sheet, " [");
    if (edge->kind == EDGE_NEXT) {
        say_visible(sheet, edge->label);
    } else if (edge->kind == EDGE_EXCEPTION) {
        say(sheet, "catch ");
        say_exception_type(sheet, edge->label);
    } else if (edge->kind == EDGE_CASE) {
        say(sheet, "case %d", edge->value);
    } else if (edge->kind == EDGE_TRUE || edge->kind == EDGE_FALSE) {
        say(sheet, edge->kind == EDGE_TRUE ? "T" : "F");
    } else {
        say(sheet, "%s", edge_kind_name(edge->kind));
    }
    say(sheet, "]");
}

static void successors_cell(const Lesson *lesson, int block)
{
    Edges edges = flow_edges(&lesson->analysis->flow, block);
    say(lesson->sheet, edges.count > 0 ? "(" : "∅");
    for (int i = 0; i < edges.count && !lesson->sheet->is_full; i++) {
        say(lesson->sheet, "%s", lesson->blocks[edges.items[i].to]);
        say_edge_label(lesson->sheet, &edges.items[i]);
        say(lesson->sheet, i + 1 < edges.count ? ", " : ")");
    }
    end_cell(lesson->sheet);
}

static bool shows_labels(const Lesson *lesson)
{
    const FlowGraph *flow = &lesson->analysis->flow;
    const CodeLines *labels = flow->code ? NULL : lesson->subject->listing.blocks;
    for (int block = 0; labels && block < flow->block_count; block++)
        if (labels[block].count > 0)
            return true;
    return false;
}

static void explain_edges(const Lesson *lesson)
{
    Sheet *sheet = lesson->sheet;
    const Search *search = &lesson->analysis->search;
    const Digraph *graph = &search->graph;
    bool with_labels = shows_labels(lesson);
    HEADING(sheet, "The graph G1");
    PARAGRAPH(sheet, "It has %d node%s and %d edge%s. Its entry is %s.", graph->node_count,
              plural(graph->node_count), graph->edge_count, plural(graph->edge_count),
              lesson->blocks[ENTRY_NODE]);
    begin_table(sheet, with_labels ? "b|Label|Successors Γ(b)|Predecessors Γ⁻¹(b)"
                                   : "b|Successors Γ(b)|Predecessors Γ⁻¹(b)");
    for (int block = 0; block < graph->node_count; block++) {
        CELL(sheet, "%s", lesson->blocks[block]);
        if (with_labels)
            code_cell(lesson, block, 0);
        successors_cell(lesson, block);
        if (search_reached(search, block))
            list_cell(sheet, lesson->blocks, digraph_targets(&search->predecessors, block));
        else
            CELL(sheet, "unreachable");
    }
    end_table(sheet);
    if (search->preorder.count < graph->node_count)
        PARAGRAPH(sheet, "What is unreachable takes no part in any analysis.");
}

static void explain_options(const Lesson *lesson, ExceptionMode exceptions)
{
    Sheet *sheet = lesson->sheet;
    const Code *code = lesson->analysis->flow.code;
    if (code && code->handler_count > 0 && exceptions == EXCEPTIONS_NONE)
        PARAGRAPH(sheet, "The exception table is ignored here: it starts no block, and nothing "
                         "leads to its handlers.");
    if (code && code->handler_count > 0 && exceptions == EXCEPTIONS_THROWING)
        PARAGRAPH(sheet, "Only a block that can throw has exception edges here.");
    if (lesson->subject->is_simplified)
        PARAGRAPH(sheet, "This is the graph after --simplify. A block that is missing was "
                         "unreachable, held only a goto, or has joined its predecessor.");
    if (lesson->subject->is_split)
        PARAGRAPH(sheet, "The graph was irreducible. This is the graph after --split, in which a "
                         "name with a prime is that of a copy.");
}

void explain_blocks(const Lesson *lesson, ExceptionMode exceptions)
{
    explain_options(lesson, exceptions);
    if (lesson->analysis->flow.code)
        explain_starts(lesson);
    explain_edges(lesson);
}
