// What the analyses add to a block's box: live variables, reaching definitions, dead stores and
// the dominance frontier.
#include "analysis/variable_names.h"
#include "classfile/spelling.h"
#include "picture/stage.h"

// Leads are equally long, so that the sets line up.
#define LIVE_IN TEXT("live in  ")
#define LIVE_OUT TEXT("live out ")
#define REACH_IN TEXT("reach in ")
#define FRONTIER TEXT("frontier ")
#define DEAD TEXT("dead     ")

static const Dataflow *dataflow_of(const Stage *stage)
{
    return &stage->analysis->dataflow;
}

static void add_name(Stage *stage, Text name)
{
    spell_name(&stage->text, name, LONGEST_IN_PICTURE);
}

static void add_incoming_variable(Stage *stage, int variable, int block)
{
    add_name(stage, variable_name_before(stage->arena, stage->subject, variable, block));
}

static void add_outgoing_variable(Stage *stage, int variable, int block)
{
    add_name(stage, variable_name_after(stage->arena, stage->subject, variable, block));
}

static Text defined_name(const Stage *stage, int number)
{
    const Definition *definition = &dataflow_of(stage)->definitions[number];
    const Code *code = stage->flow->code;
    if (definition->pc == NO_PC)
        return variable_name_before(stage->arena, stage->subject, definition->variable, ENTRY_NODE);
    const Instruction *store = &code->instructions[code->index_at[definition->pc]];
    const LocalVariable *named = debug_variable_of(&stage->subject->debug, store);
    return named ? named->name
                 : debug_default_name(stage->arena, code->method, definition->variable);
}

// `i@17` where pcs are shown, else `i@B3`; a parameter is `n@entry`.
static void add_definition(Stage *stage, int number, int block)
{
    (void)block;
    const Definition *definition = &dataflow_of(stage)->definitions[number];
    add_name(stage, defined_name(stage, number));
    buffer_add_char(&stage->text, '@');
    if (definition->block == NO_NODE)
        buffer_add(&stage->text, "entry");
    else if (stage->flow->code && stage->subject->listing.view == VIEW_BYTECODE)
        buffer_add_int(&stage->text, definition->pc);
    else
        stage_add_name(stage, definition->block);
}

static void add_note(Stage *stage, Rows *rows, Text lead, int columns)
{
    rows_add_wrapped(stage, rows, (Row){lead, stage_take(stage), PLAIN}, columns - (int)lead.length,
                     1);
}

typedef void AddMember(Stage *stage, int member, int block);

static void add_set(Stage *stage, BitSet set, AddMember *add_member, int block)
{
    buffer_add_char(&stage->text, '{');
    int member = bitset_next(set, 0);
    for (int listed = 0; member >= 0 && listed < MOST_LISTED; listed++) {
        buffer_add(&stage->text, listed > 0 ? ", " : "");
        add_member(stage, member, block);
        member = bitset_next(set, member + 1);
    }
    if (member >= 0)
        stage_add_rest(stage, bitset_count(set) - MOST_LISTED);
    buffer_add_char(&stage->text, '}');
}

void notes_add_frontier(Stage *stage, int block)
{
    buffer_add_char(&stage->text, '{');
    stage_add_names(stage, digraph_targets(&stage->analysis->frontiers, block));
    buffer_add_char(&stage->text, '}');
}

// The copies of a block share their definitions, so in a method these are found by their pcs.
static ArcList dead_stores_of_method(Stage *stage)
{
    const Dataflow *dataflow = dataflow_of(stage);
    int *dead_at = arena_ints(stage->arena, stage->flow->code->length, NO_NODE);
    for (int i = bitset_next(dataflow->dead, 0); i >= 0; i = bitset_next(dataflow->dead, i + 1))
        if (dataflow->definitions[i].pc != NO_PC)
            dead_at[dataflow->definitions[i].pc] = i;
    stage->dead_at = dead_at;
    ArcList dead = {0};
    for (int block = 0; block < stage->flow->block_count; block++) {
        const Block *facts = &stage->flow->blocks[block];
        for (int i = 0; i < facts->instruction_count; i++)
            if (dead_at[facts->instructions[i].pc] != NO_NODE)
                LIST_ADD(stage->arena, dead, (Arc){block, dead_at[facts->instructions[i].pc]});
    }
    return dead;
}

static ArcList dead_stores_of_digraph(const Stage *stage)
{
    const Dataflow *dataflow = dataflow_of(stage);
    ArcList dead = {0};
    for (int i = bitset_next(dataflow->dead, 0); i >= 0; i = bitset_next(dataflow->dead, i + 1))
        if (dataflow->definitions[i].block != NO_NODE)
            LIST_ADD(stage->arena, dead, (Arc){dataflow->definitions[i].block, i});
    return dead;
}

void notes_find_dead_stores(Stage *stage)
{
    ArcList dead = stage->flow->code ? dead_stores_of_method(stage) : dead_stores_of_digraph(stage);
    stage->dead = digraph_from_arcs(stage->arena, stage->flow->block_count, dead.items, dead.count);
    stage->struck = bitset_new(stage->arena, dataflow_of(stage)->definition_count);
}

bool notes_strike(Stage *stage, int pc)
{
    if (!stage->dead_at || pc == NO_PC || stage->dead_at[pc] == NO_NODE)
        return false;
    bitset_add(stage->struck, stage->dead_at[pc]);
    return true;
}

// Names the dead stores that have no line of their own.
static void add_other_dead_stores(Stage *stage, int block, int columns, Rows *rows)
{
    Nodes dead = digraph_targets(&stage->dead, block);

    int count = 0;
    for (int i = 0; i < dead.count; i++) {
        if (bitset_has(stage->struck, dead.items[i]) || count++ >= MOST_LISTED)
            continue;
        buffer_add(&stage->text, count > 1 ? ", " : "");
        add_name(stage, defined_name(stage, dead.items[i]));
    }
    stage_add_rest(stage, count - MOST_LISTED);
    if (count > 0)
        add_note(stage, rows, DEAD, columns);
}

static Emphasis strike_if_dead(Stage *stage, int block, Text variable)
{
    Nodes dead =
        stage->style->dataflow & SHOW_DEAD ? digraph_targets(&stage->dead, block) : (Nodes){0};
    for (int i = 0; i < dead.count; i++) {
        if (text_equal(defined_name(stage, dead.items[i]), variable)) {
            bitset_add(stage->struck, dead.items[i]);
            return STRUCK;
        }
    }
    return PLAIN;
}

// What stands for code in a digraph. Each definition has a row, which can be struck through.
static void add_uses_and_definitions(Stage *stage, int block, int columns, Rows *rows)
{
    const DigraphNode *node = stage->flow->blocks[block].node;
    for (int i = 0; i < node->uses.count && i < MOST_LISTED; i++) {
        buffer_add(&stage->text, i > 0 ? ", " : "");
        add_name(stage, node->uses.items[i]);
    }
    stage_add_rest(stage, node->uses.count - MOST_LISTED);
    if (node->uses.count > 0)
        add_note(stage, rows, TEXT("use "), columns);
    for (int i = 0; i < node->definitions.count && i < MOST_LISTED; i++) {
        Text name = node->definitions.items[i];
        add_name(stage, name);
        if (i == MOST_LISTED - 1)
            stage_add_rest(stage, node->definitions.count - MOST_LISTED);
        LIST_ADD(stage->arena, *rows,
                 (Row){TEXT("def "), stage_take(stage), strike_if_dead(stage, block, name)});
    }
}

void notes_add(Stage *stage, int block, int columns, Card *card)
{
    const Dataflow *dataflow = dataflow_of(stage);
    unsigned shown = stage->style->dataflow;
    Rows *notes = &card->parts[PART_NOTES];
    if (shown & SHOW_REACH) {
        add_set(stage, dataflow->reach_in[block], add_definition, block);
        add_note(stage, notes, REACH_IN, columns);
    }
    if (shown & SHOW_LIVE) {
        add_set(stage, dataflow->live_in[block], add_incoming_variable, block);
        add_note(stage, notes, LIVE_IN, columns);
        add_set(stage, dataflow->live_out[block], add_outgoing_variable, block);
        add_note(stage, notes, LIVE_OUT, columns);
    }
    if (shown && stage->flow->blocks[block].node)
        add_uses_and_definitions(stage, block, columns, &card->parts[PART_CODE]);
    if (shown & SHOW_DEAD)
        add_other_dead_stores(stage, block, columns, notes);
    if (stage->style->frontiers) {
        notes_add_frontier(stage, block);
        add_note(stage, notes, FRONTIER, columns);
    }
}
