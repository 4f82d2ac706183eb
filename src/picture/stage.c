#include "picture/stage.h"

#include "base/escape.h"
#include "classfile/spelling.h"

enum { MOST_RUNS = 12 };

static unsigned loop_marks(const LoopForest *loops, int block)
{
    return (loop_headed_by(loops, block) ? MARK_LOOP : 0) |
           (loops->is_side_entry[block] ? MARK_SIDE_ENTRY : 0);
}

static unsigned catch_marks(const FlowGraph *flow, int block)
{
    return (block_is_catch(&flow->blocks[block]) ? MARK_CATCH : 0) |
           (flow_edge_of_kind(flow, block, EDGE_EXCEPTION) ? MARK_TRY : 0);
}

// The marks of the entries of irreducible loops, their headers included.
static unsigned irreducible_marks(const LoopForest *loops, int block)
{
    const Loop *loop = loop_headed_by(loops, block);
    return loop_marks(loops, block) & (loop && loop->irreducible ? ~0U : MARK_SIDE_ENTRY);
}

static unsigned block_marks(const Stage *stage, int block)
{
    unsigned marks = MARK_BLOCK;
    if (stage->style->catches)
        marks |= catch_marks(stage->flow, block);
    if (!search_reached(&stage->analysis->search, block))
        return marks | MARK_UNREACHABLE;
    if (block == ENTRY_NODE)
        marks |= MARK_ENTRY;
    if (flow_block_leaves(stage->flow, block))
        marks |= MARK_EXIT;
    if (stage->style->loops)
        marks |= loop_marks(&stage->analysis->loops, block);
    else
        marks |= irreducible_marks(&stage->analysis->loops, block);
    if (digraph_targets(&stage->steps, block).count > 0)
        marks |= MARK_PATH;
    return marks;
}

static Digraph steps_by_block(const Stage *stage)
{
    Nodes path = stage->subject->path;
    Arc *steps = ARENA_NEW(stage->arena, Arc, path.count);
    for (int i = 0; i < path.count; i++)
        steps[i] = (Arc){path.items[i], i + 1};
    return digraph_from_arcs(stage->arena, stage->flow->block_count, steps, path.count);
}

Stage stage_begin(Arena *arena, const Subject *subject, const Style *style, Text prefix)
{
    Stage stage = {.arena = arena,
                   .subject = subject,
                   .analysis = &subject->analysis,
                   .flow = &subject->analysis.flow,
                   .style = style,
                   .prefix = prefix};
    stage.steps = steps_by_block(&stage);
    if (style->dataflow & SHOW_DEAD)
        notes_find_dead_stores(&stage);
    unsigned *marks = ARENA_NEW(arena, unsigned, stage.flow->block_count);
    for (int block = 0; block < stage.flow->block_count; block++)
        marks[block] = block_marks(&stage, block);
    stage.marks = marks;
    return stage;
}

Text stage_take(Stage *stage)
{
    return text_visible(stage->arena, buffer_take(&stage->text, stage->arena));
}

Text stage_id(Stage *stage, Text stem, int number)
{
    buffer_add_text(&stage->text, stage->prefix);
    buffer_add_text(&stage->text, stem);
    buffer_add_int(&stage->text, number);
    return buffer_take(&stage->text, stage->arena);
}

void stage_add_name(Stage *stage, int block)
{
    spell_name(&stage->text, stage->flow->blocks[block].name, LONGEST_IN_PICTURE);
}

void stage_add_names(Stage *stage, Nodes blocks)
{
    for (int i = 0; i < blocks.count && i < MOST_LISTED; i++) {
        buffer_add(&stage->text, i > 0 ? ", " : "");
        stage_add_name(stage, blocks.items[i]);
    }
    stage_add_rest(stage, blocks.count - MOST_LISTED);
}

void stage_add_rest(Stage *stage, int count)
{
    if (count > 0)
        buffer_format(&stage->text, ", … %d more", count);
}

// Two values in a row are as short listed as they are as a run.
static int run_length(Nodes values, int start)
{
    int end = start + 1;
    while (end < values.count && values.items[end] == (int64_t)values.items[end - 1] + 1)
        end++;
    return end - start > 2 ? end - start : 1;
}

void stage_add_runs(Stage *stage, Nodes values, const char *dash)
{
    int next = 0;
    for (int runs = 0; runs < MOST_RUNS && next < values.count; runs++) {
        int length = run_length(values, next);
        buffer_add(&stage->text, runs > 0 ? ", " : "");
        buffer_add_int(&stage->text, values.items[next]);
        next += length;
        if (length > 1) {
            buffer_add(&stage->text, dash);
            buffer_add_int(&stage->text, values.items[next - 1]);
        }
    }
    stage_add_rest(stage, values.count - next);
}

Box stage_pill(Stage *stage, Text stem, int block)
{
    Box box = {.id = stage_id(stage, stem, block), .marks = stage->marks[block], .frame = NO_FRAME};
    stage_add_name(stage, block);
    LIST_ADD(stage->arena, box.lines, stage_take(stage));
    return box;
}
