#include "picture/look.h"

#include "base/memory.h"

RowLook look_of_row(RowRole role)
{
    const RowLook looks[] = {
        [ROW_HEADING] = {FONT_NOTE, false, NULL},
        [ROW_NOTE] = {FONT_NOTE, false, COLOR_NOTE},
        [ROW_CODE] = {FONT_CODE, false, NULL},
        [ROW_PILL] = {FONT_CODE, true, NULL},
        [ROW_ARROW_LABEL] = {FONT_LABEL, true, NULL},
        [ROW_FRAME_LABEL] = {FONT_LABEL, true, NULL},
        [ROW_CAPTION] = {FONT_CAPTION, true, NULL},
        [ROW_TITLE] = {FONT_TITLE, true, NULL},
        [ROW_SUMMARY] = {FONT_SMALL, true, COLOR_LINE},
        [ROW_LEGEND] = {FONT_SMALL, true, NULL},
    };
    return looks[role];
}

RowRole role_of_part(Part part)
{
    return part == PART_HEADING ? ROW_HEADING : part == PART_CODE ? ROW_CODE : ROW_NOTE;
}

BoxLook look_of_card(unsigned marks)
{
    BoxLook look = {{COLOR_LINE, 1, NULL}, false, COLOR_BAND, COLOR_PAPER, .ink = COLOR_INK};
    if (marks & MARK_UNREACHABLE)
        return (BoxLook){{COLOR_FADED, 1, "dashed"},
                         false,
                         COLOR_FADED_BAND,
                         COLOR_FADED_BAND,
                         .ink = COLOR_FADED};
    if (marks & MARK_TRY)
        look.band = COLOR_TRY_BAND;
    if (marks & MARK_THROW)
        look.band = COLOR_THROW_BAND;
    if (marks & MARK_LINE) {
        look.pen = (Pen){COLOR_NOTE, 2, NULL};
        look.paper = look.band = COLOR_LINE_FILL;
    }
    if (marks & MARK_COVERED)
        look.band = COLOR_COVERED_BAND;
    if (marks & (MARK_PARTLY_COVERED | MARK_UNCOVERED)) {
        look.pen = (Pen){COLOR_MISSED, 1, marks & MARK_UNCOVERED ? "dashed" : NULL};
        look.band = marks & MARK_UNCOVERED ? COLOR_MISSED_FILL : COLOR_PARTLY_BAND;
        look.paper = marks & MARK_UNCOVERED ? COLOR_MISSED_FILL : COLOR_PAPER;
    }
    if (marks & MARK_PATH) {
        look.pen = (Pen){COLOR_PATH, 2, NULL};
        look.paper = COLOR_PATH_FILL;
    }
    if (marks & (MARK_LOOP | MARK_SIDE_ENTRY)) {
        look.pen = (Pen){COLOR_LOOP, 2, marks & MARK_LOOP ? NULL : "dashed"};
        look.band = COLOR_LOOP_BAND;
    }
    if (marks & MARK_CATCH) {
        look.pen = (Pen){COLOR_CATCH, 2, "dashed"};
        look.band = COLOR_CATCH_BAND;
    }
    return look;
}

BoxLook look_of_pill(unsigned marks)
{
    BoxLook look = look_of_card(marks);
    if (marks & MARK_VIRTUAL)
        look.band = COLOR_PAPER;
    if (marks & MARK_LINE)
        look.band = COLOR_LINE_FILL;
    if (marks & MARK_PATH)
        look.band = COLOR_PATH_FILL;
    look.squared = (marks & MARK_THROW) != 0;
    look.doubled = (marks & (MARK_LOOP | MARK_SIDE_ENTRY)) != 0;
    if (look.doubled && !(marks & (MARK_PATH | MARK_CATCH)))
        look.pen.width = 1;
    return look;
}

const char *look_of_band(Part part, unsigned marks)
{
    BoxLook look = look_of_card(marks);
    return part == PART_HEADING ? look.band : part == PART_CODE ? look.paper : COLOR_FADED_BAND;
}

const char *look_of_arrow_label(unsigned marks)
{
    if (marks & MARK_UNREACHABLE)
        return COLOR_FADED;
    if (marks & MARK_MISSED)
        return COLOR_MISSED;
    return marks & MARK_TRUE ? COLOR_TRUE : marks & MARK_FALSE ? COLOR_FALSE : COLOR_INK;
}

static const char *arrow_color(unsigned marks)
{
    if (marks & MARK_BACK)
        return COLOR_LOOP;
    if (marks & MARK_EXCEPTION)
        return COLOR_CATCH;
    if (marks & MARK_PATH)
        return COLOR_PATH;
    bool shows_outcome = marks & (MARK_TRUE | MARK_FALSE) && !(marks & MARK_MERGED);
    return shows_outcome ? look_of_arrow_label(marks) : COLOR_LINE;
}

Pen look_of_arrow(unsigned marks)
{
    if (marks & MARK_UNREACHABLE || (marks & MARK_FAINT && !(marks & MARK_PATH)))
        return (Pen){COLOR_FADED, 1, "dotted"};
    if (marks & MARK_MISSED && !(marks & MARK_PATH))
        return (Pen){COLOR_MISSED, 2, "dashed"};
    int width = marks & MARK_PATH ? 3 : marks & MARK_BACK ? 2 : 1;
    return (Pen){arrow_color(marks), width, marks & MARK_EXCEPTION ? "dashed" : NULL};
}

const char *look_of_frame(int number)
{
    static const char *const tints[] = {COLOR_FRAME_1, COLOR_FRAME_2, COLOR_FRAME_3};
    return tints[number % COUNT_OF(tints)];
}

void look_add_classes(Buffer *out, unsigned marks)
{
    // In the order of the MARK_ bits.
    static const char *const names[] = {
        "block",   "interval", "virtual",     "entry",  "exit",  "loop",      "side",
        "catch",   "try",      "unreachable", "true",   "false", "exception", "back",
        "path",    "frame",    "dead",        "faint",  "throw", "merged",    "line",
        "covered", "partly",   "uncovered",   "missed",
    };
    for (int bit = 0; bit < COUNT_OF(names); bit++) {
        if (!(marks >> bit & 1))
            continue;
        buffer_add(out, names[bit]);
        buffer_add(out, marks >> bit > 1 ? " " : "");
    }
}

Legend look_legend(Arena *arena, unsigned marks, const Style *style)
{
    static const struct {
        unsigned mark;
        Sample sample;
        const char *meaning;
    } entries[] = {
        {MARK_LOOP, SAMPLE_BOX, "loop header"},
        {MARK_SIDE_ENTRY, SAMPLE_BOX, "side entry of an irreducible loop"},
        {MARK_BACK, SAMPLE_LINE, "back edge"},
        {MARK_TRY, SAMPLE_BOX, "try"},
        {MARK_CATCH, SAMPLE_BOX, "catch"},
        {MARK_THROW, SAMPLE_BOX, "throw"},
        {MARK_EXCEPTION, SAMPLE_LINE, "exception edge"},
        {MARK_FRAME, SAMPLE_FRAME, "interval"},
        {MARK_UNREACHABLE, SAMPLE_BOX, "unreachable"},
        {MARK_COVERED, SAMPLE_BOX, "ran"},
        {MARK_PARTLY_COVERED, SAMPLE_BOX, "ran in part"},
        {MARK_UNCOVERED, SAMPLE_BOX, "never ran"},
        {MARK_MISSED, SAMPLE_LINE, "missed branch"},
        {MARK_PATH, SAMPLE_LINE, "path"},
        {MARK_LINE, SAMPLE_BOX, "on the chosen line"},
        {MARK_DEAD, SAMPLE_STRUCK, "dead store"},
    };
    Legend legend = {0};
    for (int i = 0; i < COUNT_OF(entries); i++) {
        LegendEntry entry = {entries[i].mark, entries[i].sample, text_from(entries[i].meaning),
                             (marks & MARK_CARD ? look_of_card : look_of_pill)(entries[i].mark)};
        if (entry.sample == SAMPLE_FRAME)
            entry.look =
                (BoxLook){{COLOR_FRAME_LINE, 1, NULL}, .band = look_of_frame(0), .ink = COLOR_INK};
        if (entry.mark == MARK_FRAME && style->interval_order > 1)
            entry.meaning = text_format(arena, "interval of order %d", style->interval_order);
        // A card says in words that it throws.
        if (marks & entry.mark && !(entry.mark == MARK_THROW && marks & MARK_CARD))
            LIST_ADD(arena, legend, entry);
    }
    return legend;
}
