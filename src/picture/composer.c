#include "picture/composer.h"

#include "base/escape.h"
#include "base/unicode.h"

enum { MOST_RUNS = 12 };

static unsigned loop_marks(const LoopForest *loops, int block)
{
    return (loop_headed_by(loops, block) ? MARK_LOOP : 0) |
           (loops->is_side_entry[block] ? MARK_SIDE_ENTRY : 0);
}

static unsigned catch_marks(const Function *function, int block)
{
    return (block_is_catch(&function->blocks[block]) ? MARK_CATCH : 0) |
           (function_edge_of_kind(function, block, EDGE_EXCEPTION) ? MARK_TRY : 0);
}

// The marks of the entries of irreducible loops, their headers included.
static unsigned irreducible_marks(const LoopForest *loops, int block)
{
    const Loop *loop = loop_headed_by(loops, block);
    return loop_marks(loops, block) & (loop && loop->irreducible ? ~0U : MARK_SIDE_ENTRY);
}

static unsigned block_marks(const Composer *composer, int block)
{
    unsigned marks = MARK_BLOCK;
    if (composer->style->catches)
        marks |= catch_marks(composer->function, block);
    if (!search_reached(&composer->analysis->search, block))
        return marks | MARK_UNREACHABLE;
    static const unsigned marks_of_ran[] = {[RAN_NONE] = MARK_UNCOVERED,
                                            [RAN_PARTLY] = MARK_PARTLY_COVERED,
                                            [RAN_FULLY] = MARK_COVERED};
    if (composer->analysis->coverage)
        marks |= marks_of_ran[composer->analysis->coverage->ran[block]];
    if (block == ENTRY_NODE)
        marks |= MARK_ENTRY;
    if (composer->function->blocks[block].is_exit)
        marks |= MARK_EXIT;
    if (composer->function->blocks[block].ending == ENDS_IN_THROW)
        marks |= MARK_THROW;
    if (composer->style->loops)
        marks |= loop_marks(&composer->analysis->loops, block);
    else
        marks |= irreducible_marks(&composer->analysis->loops, block);
    if (digraph_targets(&composer->steps, block).count > 0)
        marks |= MARK_PATH;
    if (composer->subject->is_on_line && composer->subject->is_on_line[block])
        marks |= MARK_LINE;
    return marks;
}

static Digraph steps_by_block(const Composer *composer)
{
    Nodes path = composer->subject->path;
    Arc *steps = ARENA_NEW(composer->arena, Arc, path.count);
    for (int i = 0; i < path.count; i++)
        steps[i] = (Arc){path.items[i], i + 1};
    return digraph_from_arcs(composer->arena, composer->function->block_count, steps, path.count);
}

Composer composer_begin(Arena *arena, const Subject *subject, const Style *style, Text prefix)
{
    Composer composer = {.arena = arena,
                         .subject = subject,
                         .analysis = &subject->analysis,
                         .function = &subject->analysis.function,
                         .style = style,
                         .prefix = prefix};
    composer.steps = steps_by_block(&composer);

    unsigned *marks = ARENA_NEW(arena, unsigned, composer.function->block_count);
    for (int block = 0; block < composer.function->block_count; block++)
        marks[block] = block_marks(&composer, block);
    composer.marks = marks;
    return composer;
}

Text composer_take(Composer *composer)
{
    return text_visible(composer->arena, buffer_take(&composer->text, composer->arena));
}

Text composer_id(Composer *composer, Text stem, int number)
{
    buffer_add_text(&composer->text, composer->prefix);
    buffer_add_text(&composer->text, stem);
    buffer_add_int(&composer->text, number);
    return buffer_take(&composer->text, composer->arena);
}

void composer_add_name(Composer *composer, int block)
{
    buffer_add_cut(&composer->text, composer->function->blocks[block].name, LONGEST_IN_PICTURE);
}

void composer_add_names(Composer *composer, Nodes blocks)
{
    for (int i = 0; i < blocks.count && i < MOST_LISTED; i++) {
        buffer_add(&composer->text, i > 0 ? ", " : "");
        composer_add_name(composer, blocks.items[i]);
    }
    composer_add_rest(composer, blocks.count - MOST_LISTED);
}

void composer_add_rest(Composer *composer, int count)
{
    if (count > 0)
        buffer_format(&composer->text, ", … %d more", count);
}

// Two values in a row are as short listed as they are as a run.
static int run_length(Nodes values, int start)
{
    int end = start + 1;
    while (end < values.count && values.items[end] == (int64_t)values.items[end - 1] + 1)
        end++;
    return end - start > 2 ? end - start : 1;
}

static void add_value(Composer *composer, Nodes values, const Text *names, int index)
{
    if (names)
        buffer_add_text(&composer->text, names[index]);
    else
        buffer_add_int(&composer->text, values.items[index]);
}

void composer_add_runs(Composer *composer, Nodes values, const Text *names, const char *dash)
{
    int next = 0;
    for (int runs = 0; runs < MOST_RUNS && next < values.count; runs++) {
        int length = dash ? run_length(values, next) : 1;
        buffer_add(&composer->text, runs > 0 ? ", " : "");
        add_value(composer, values, names, next);
        next += length;
        if (length > 1) {
            buffer_add(&composer->text, dash);
            add_value(composer, values, names, next - 1);
        }
    }
    composer_add_rest(composer, values.count - next);
}

Box composer_pill(Composer *composer, Text stem, int block)
{
    Box box = {.id = composer_id(composer, stem, block),
               .marks = composer->marks[block],
               .frame = NO_FRAME};
    composer_add_name(composer, block);
    LIST_ADD(composer->arena, box.lines, composer_take(composer));
    return box;
}
