#include "picture/scene.h"

#include "base/unicode.h"
#include "picture/composer.h"
#include "picture/measure.h"

enum { TITLE_COLUMNS = 84, LONGEST_TITLE = 8 * TITLE_COLUMNS };

// Breaks before a parameter where there is one.
static Text take_title_line(Text *rest)
{
    Text whole = *rest;
    Text line = take_line(rest, TITLE_COLUMNS);
    size_t end = line.length;
    while (end > 0 && line.bytes[end - 1] != ',' && line.bytes[end - 1] != '(')
        end--;
    if (rest->length == 0 || end == 0)
        return line;
    *rest = text_slice(whole, end + (whole.bytes[end] == ' '), whole.length);
    return text_slice(whole, 0, end);
}

static TextList title_lines(Composer *composer)
{
    function_spell_title(&composer->text, composer->function);
    buffer_add_cut(&composer->text, composer_take(composer), LONGEST_TITLE);
    TextList lines = {0};
    Text rest = composer_take(composer);
    do {
        Text line = take_title_line(&rest);
        LIST_ADD(composer->arena, lines, line);
    } while (rest.length > 0);
    return lines;
}

static void add_count(Buffer *out, int count, const char *one, const char *several)
{
    if (count == 0)
        return;
    buffer_add_int(out, count);
    buffer_add(out, count == 1 ? one : several);
    buffer_add(out, " · ");
}

static Text summary_line(Composer *composer)
{
    Buffer *out = &composer->text;
    Metrics metrics = subject_metrics(composer->subject);
    int order = composer->style->interval_order;
    bool hides_handlers = composer->style->exceptions == EXCEPTIONS_NONE;
    const char *unreached = hides_handlers ? " not reached without exceptions" : " unreachable";
    add_count(out, metrics.blocks, " block", " blocks");
    add_count(out, metrics.unreachable, unreached, unreached);
    add_count(out, metrics.loops, " loop", " loops");
    add_count(out, metrics.catches, " catch", " catches");
    if (order > 0)
        add_count(out, composer->analysis->intervals.orders[order - 1].count, " interval",
                  " intervals");
    buffer_add(out, metrics.reducible ? "reducible" : "irreducible");
    if (metrics.branches > 0)
        buffer_format(out, " · %d of %d branches missed", metrics.missed, metrics.branches);
    return composer_take(composer);
}

static unsigned marks_in(const Diagram *diagram)
{
    unsigned marks = diagram->frames.count > 0 ? MARK_FRAME : 0;
    for (int i = 0; i < diagram->boxes.count; i++)
        marks |= diagram->boxes.items[i].marks | (diagram->boxes.items[i].card ? MARK_CARD : 0);
    for (int i = 0; i < diagram->arrows.count; i++)
        marks |= diagram->arrows.items[i].marks;
    return marks;
}

Scene scene_of(Arena *arena, const Subject *subject, const Style *style, int number)
{
    Scene scene = {.prefix = number > 0 ? text_format(arena, "m%d_", number) : TEXT(""),
                   .is_bare = style->bare};
    Composer composer = composer_begin(arena, subject, style, scene.prefix);
    scene.title = title_lines(&composer);
    scene.summary = summary_line(&composer);
    for (int i = 0; i < style->panel_count; i++)
        diagrams_add(&composer, style->panels[i], &scene);
    scene.marks = composer.has_struck ? MARK_DEAD : 0;
    for (int i = 0; i < scene.diagrams.count; i++)
        scene.marks |= marks_in(&scene.diagrams.items[i]);
    buffer_free(&composer.text);
    return scene;
}
