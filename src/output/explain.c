#include "output/explain.h"

#include "analysis/explain/sections.h"
#include "base/escape.h"
#include "classfile/spelling.h"

static unsigned explain_needs(const Style *style)
{
    return NEED_DOMINATORS | NEED_POST_DOMINATORS | NEED_LOOP_MEMBERS | NEED_DERIVED_SEQUENCE |
           NEED_INTERVAL_FACTS | (style->frontiers ? NEED_FRONTIERS : 0) |
           (style->dataflow & (SHOW_LIVE | SHOW_DEAD) ? NEED_LIVENESS : 0) |
           (style->dataflow & SHOW_REACH ? NEED_REACHING : 0);
}

static Names name_blocks(Arena *arena, const FlowGraph *flow)
{
    const char **names = ARENA_NEW(arena, const char *, flow->block_count + 1);
    for (int block = 0; block < flow->block_count; block++)
        names[block] = text_copy(arena, text_visible(arena, flow->blocks[block].name)).bytes;
    names[flow->block_count] = flow->code ? "exit" : "x₀";
    return names;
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

// NULL if these names alone would fill the sheet.
static const Names *name_derived_nodes(Arena *arena, const DerivedSequence *sequence, Names blocks)
{
    Names *nodes = ARENA_NEW(arena, Names, sequence->order_count + 1);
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
            if (size > MOST_SHEET_BYTES)
                return NULL;
        }
        nodes[order] = names;
    }
    return nodes;
}

static void write_title(Sheet *sheet, const Subject *subject)
{
    const Code *code = subject->analysis.flow.code;
    Buffer title = {0};
    if (code)
        spell_method(&title, code->class_file, code->method, UNCUT);
    else
        buffer_add_text(&title, subject->name.length > 0 ? subject->name : subject->source);
    say_visible(sheet, buffer_text(&title));
    end_title(sheet);
    buffer_free(&title);
}

static bool write_sections(const Lesson *lesson, const Style *style, Error *error)
{
    write_title(lesson->sheet, lesson->subject);
    explain_blocks(lesson, style->exceptions);
    explain_search(lesson);
    explain_loops(lesson);
    explain_dominators(lesson);
    explain_post_dominators(lesson);
    if (style->frontiers)
        explain_frontiers(lesson);
    explain_intervals(lesson);
    return !style->dataflow || lesson->sheet->is_full ||
           explain_dataflow(lesson, style->dataflow, error);
}

bool explain_write(Arena *arena, Subject *subject, const Style *style, Buffer *out, Error *error)
{
    const Analysis *analysis = &subject->analysis;
    if (!analysis_require(arena, &subject->analysis, explain_needs(style), error))
        return false;
    Sheet sheet = {.arena = arena};
    Lesson lesson = {&sheet, subject, analysis, name_blocks(arena, &analysis->flow), NULL};
    lesson.nodes = name_derived_nodes(arena, &analysis->intervals, lesson.blocks);
    sheet.is_full = !lesson.nodes;
    bool written = sheet.is_full || write_sections(&lesson, style, error);
    if (sheet.is_full)
        written = FAIL(error, "its worked solution passes the limit of %d MiB; try -T json",
                       MOST_SHEET_BYTES >> 20);
    if (written)
        buffer_add_text(out, buffer_text(&sheet.text));
    sheet_free(&sheet);
    return written;
}
