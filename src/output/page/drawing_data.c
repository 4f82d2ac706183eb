// Every value is an array whose elements are each written with a comma behind them.
#include "output/page/drawing_data.h"

#include <math.h>

#include "base/escape.h"

// In points. A frame and a pill are rounded.
enum { ROUNDING = 8 };

// The flags of a row.
enum { IS_STORE = 1, IS_CONTINUED = 2, EMPHASIS_SHIFT = 2 };

static size_t begin(ValuePool *pool)
{
    buffer_add_char(&pool->stack, '[');
    return pool->stack.length - 1;
}

static void end(ValuePool *pool)
{
    pool->stack.length -= pool->stack.bytes[pool->stack.length - 1] == ',';
    buffer_add(&pool->stack, "],");
}

static void add_int(ValuePool *pool, int64_t value)
{
    buffer_add_int(&pool->stack, value);
    buffer_add_char(&pool->stack, ',');
}

// Ends the array that began at `start`, and leaves its number in its place.
static int end_shared(ValuePool *pool, size_t start)
{
    end(pool);
    Text value = text_slice(buffer_text(&pool->stack), start, pool->stack.length - 1);
    int count = pool->numbers.count;
    int number = textmap_intern(&pool->numbers, pool->arena, value);
    if (number == count) {
        buffer_add(&pool->values, count > 0 ? "," : "");
        buffer_add_text(&pool->values, value);
    }
    pool->stack.length = start;
    add_int(pool, number);
    return number;
}

// In half points, which is as fine as a layout is.
static void add_length(ValuePool *pool, double points)
{
    add_int(pool, lround(2 * points));
}

static void add_step(ValuePool *pool, Point from, Point to)
{
    add_int(pool, lround(2 * to.x) - lround(2 * from.x));
    add_int(pool, lround(2 * to.y) - lround(2 * from.y));
}

// As it differs from `origin`, which for the parts of all boxes is much the same.
static void add_rect(ValuePool *pool, Rect rect, Rect origin)
{
    add_length(pool, rect.x - origin.x);
    add_length(pool, rect.y - origin.y);
    add_length(pool, rect.width - origin.width);
    add_length(pool, rect.height);
}

static void add_text(ValuePool *pool, Text text)
{
    buffer_add_json(&pool->stack, text);
    buffer_add_char(&pool->stack, ',');
}

static void add_string(ValuePool *pool, const char *string)
{
    add_text(pool, text_from(string ? string : ""));
}

static void add_look(ValuePool *pool, unsigned marks, BoxLook look)
{
    size_t start = begin(pool);
    buffer_add_char(&pool->stack, '"');
    look_add_classes(&pool->stack, marks);
    buffer_add(&pool->stack, "\",");
    add_string(pool, look.pen.color);
    add_int(pool, look.pen.width);
    add_string(pool, look.pen.dashes);
    add_string(pool, look.paper);
    add_int(pool, look.doubled ? OUTLINE_GAP : 0);
    add_int(pool, look.squared ? 0 : ROUNDING);
    end_shared(pool, start);
}

// The variable's number, or the number in the pool of the callee; else -1.
static void add_meaning(ValuePool *pool, const Token *token)
{
    const Callee *callee = token->kind == TOKEN_CALLEE ? token->expression->callee : NULL;
    if (!callee) {
        add_int(pool, token->kind == TOKEN_VARIABLE ? token->expression->variable : -1);
        return;
    }
    size_t start = begin(pool);
    add_text(pool, callee->module);
    add_text(pool, callee->name);
    add_text(pool, callee->descriptor);
    end_shared(pool, start);
}

// How far the rows so far have come in the line of code that they show.
typedef struct {
    const CodeLine *line;
    int offset;
    int token;
} LinePlace;

static int indent_at(Text text, int offset)
{
    int indent = 0;
    while ((size_t)offset + indent < text.length && text.bytes[offset + indent] == ' ')
        indent++;
    return indent;
}

// Finds the row in its line. One in which a character had to be escaped is not found, and neither
// it nor the rest of the line gets tokens.
static void add_tokens(ValuePool *pool, Text row, LinePlace *place)
{
    const CodeLine *line = place->line;
    int indent = indent_at(row, 0);
    int start = place->offset + indent_at(line->text, place->offset);
    Text shown = text_slice(row, (size_t)indent, row.length);
    if (!text_starts_with(text_slice(line->text, (size_t)start, line->text.length), shown)) {
        place->token = line->tokens.count;
        return;
    }
    int end = place->offset = start + (int)shown.length;
    for (int done = start - indent; place->token < line->tokens.count; place->token++) {
        const Token *token = &line->tokens.items[place->token];
        int from = token->start > start ? token->start : start;
        int to = token->start + token->length;
        if (from >= end)
            return;
        add_int(pool, from - done);
        done = to < end ? to : end;
        add_int(pool, done - from);
        add_int(pool, token->kind);
        add_meaning(pool, token);
        if (to > end)
            return;
    }
}

static void add_row(ValuePool *pool, const Row *row, LinePlace *place)
{
    bool is_continued = row->code && row->code == place->line;
    bool is_store = row->code && row->code->store != NO_POSITION;
    if (!is_continued)
        *place = (LinePlace){.line = row->code};
    begin(pool);
    add_int(pool, row->emphasis << EMPHASIS_SHIFT | is_continued * IS_CONTINUED | is_store);
    add_text(pool, row->lead);
    add_text(pool, row->text);
    if (row->code && place->token < row->code->tokens.count)
        add_tokens(pool, row->text, place);
    end(pool);
}

static void add_type(ValuePool *pool, RowRole role, const char *ink)
{
    RowLook look = look_of_row(role);
    size_t start = begin(pool);
    add_string(pool, role == ROW_CODE ? "code" : role == ROW_HEADING ? "heading" : "");
    add_string(pool, face_name(look.font.face));
    add_int(pool, look.font.size);
    add_int(pool, look.centred);
    add_string(pool, look.color ? look.color : ink);
    add_string(pool, role == ROW_HEADING ? ink : COLOR_LINE);
    end_shared(pool, start);
}

static bool is_below(const PlacedRow *row, const PlacedRow *above)
{
    return row->role == above->role && row->rect.x == above->rect.x &&
           row->rect.y == above->rect.y + above->rect.height;
}

// Rows of one role that lie each below the last share a paragraph.
static void add_paragraphs(ValuePool *pool, PlacedRows rows, Rect origin, const char *ink)
{
    LinePlace place = {0};
    begin(pool);
    for (int i = 0; i < rows.count;) {
        begin(pool);
        add_rect(pool, rows.items[i].rect, origin);
        add_type(pool, rows.items[i].role, ink);
        size_t start = begin(pool);
        do
            add_row(pool, &rows.items[i++].row, &place);
        while (i < rows.count && is_below(&rows.items[i], &rows.items[i - 1]));
        end_shared(pool, start);
        end(pool);
    }
    end(pool);
}

static void add_bands(ValuePool *pool, const PlacedBox *placed)
{
    begin(pool);
    for (Part part = 0; part < PART_COUNT; part++) {
        if (part == PART_CODE || placed->bands[part].height == 0)
            continue;
        begin(pool);
        add_rect(pool, placed->bands[part], placed->rect);
        add_string(pool, look_of_band(part, placed->box->marks));
        end(pool);
    }
    end(pool);
}

// Its corner counts from that of the box before it, as most of a layout moves as a whole when a
// switch changes one box.
static void add_box(ValuePool *pool, const PlacedBox *placed, Rect before)
{
    const Box *box = placed->box;
    BoxLook look = box->card ? look_of_card(box->marks) : look_of_pill(box->marks);
    if (box->card)
        look.squared = true;
    else
        look.paper = box->marks & MARK_INTERVAL ? look_of_frame(box->tint) : look.band;
    add_step(pool, (Point){before.x, before.y}, (Point){placed->rect.x, placed->rect.y});
    size_t start = begin(pool);
    add_text(pool, box->id);
    add_length(pool, placed->rect.width);
    add_length(pool, placed->rect.height);
    add_look(pool, box->marks, look);
    add_bands(pool, placed);
    add_paragraphs(pool, placed->rows, placed->rect, look.ink);
    end_shared(pool, start);
}

// The route counts from its source's corner, and then from point to point, which makes many equal.
static void add_arrow(ValuePool *pool, const PlacedArrow *placed, Rect source, int last_from)
{
    const Arrow *arrow = placed->arrow;
    Point last = {source.x, source.y};
    Pen pen = look_of_arrow(arrow->marks);
    begin(pool);
    add_int(pool, arrow->from - last_from);
    add_int(pool, arrow->to - arrow->from);
    add_look(pool, arrow->marks, (BoxLook){.pen = pen});
    add_paragraphs(pool, placed->label.rows, (Rect){.x = last.x, .y = last.y},
                   look_of_arrow_label(arrow->marks));
    begin(pool);
    for (int i = 0; i < placed->route.hop_count; i++)
        add_step(pool, last, placed->route.hops[i]);
    end(pool);
    for (int i = 0; i < placed->route.point_count; i++) {
        add_step(pool, last, placed->route.points[i]);
        last = placed->route.points[i];
    }
    end(pool);
}

static void add_frame(ValuePool *pool, const PlacedFrame *placed, int number)
{
    begin(pool);
    add_int(pool, placed->frame->header);
    add_rect(pool, placed->rect, (Rect){0});
    add_look(pool, MARK_FRAME,
             (BoxLook){{COLOR_FRAME_LINE, 1, NULL}, .paper = look_of_frame(number)});
    add_paragraphs(pool, placed->label.rows, (Rect){.x = placed->rect.x, .y = placed->rect.y},
                   COLOR_INK);
    end(pool);
}

static void add_panel(ValuePool *pool, const PlacedDiagram *placed, unsigned hidden)
{
    const Diagram *diagram = placed->diagram;
    begin(pool);
    add_text(pool, diagram->id);
    add_text(pool, diagram->caption);
    begin(pool);
    for (int i = 0; i < diagram->frames.count; i++)
        add_frame(pool, &placed->frames[i], i);
    end(pool);
    begin(pool);
    for (int i = 0, last_from = 0; i < diagram->arrows.count; i++) {
        const Arrow *arrow = &diagram->arrows.items[i];
        if (arrow->marks & hidden)
            continue;
        add_arrow(pool, &placed->arrows[i], placed->boxes[arrow->from].rect, last_from);
        last_from = arrow->from;
    }
    end(pool);
    begin(pool);
    for (int i = 0; i < diagram->boxes.count; i++)
        add_box(pool, &placed->boxes[i], i > 0 ? placed->boxes[i - 1].rect : (Rect){0});
    end(pool);
    add_length(pool, placed->border.width);
    add_length(pool, placed->border.height);
    end(pool);
}

static void add_legend_entry(ValuePool *pool, const LegendEntry *entry)
{
    BoxLook look = entry->look;
    look.paper = look.band;
    if (entry->sample == SAMPLE_LINE)
        look = (BoxLook){.pen = look_of_arrow(entry->mark)};
    size_t start = begin(pool);
    add_text(pool, entry->meaning);
    add_look(pool, entry->mark, look);
    add_int(pool, entry->sample == SAMPLE_STRUCK);
    end_shared(pool, start);
}

int pool_add_drawing(ValuePool *pool, const Drawing *drawing, unsigned hidden)
{
    const PlacedScene *placed = &drawing->scenes[0];
    size_t start = begin(pool);
    begin(pool);
    for (int i = 0; i < placed->scene->diagrams.count; i++)
        add_panel(pool, &placed->diagrams[i], hidden);
    end(pool);
    begin(pool);
    for (int i = 0; i < drawing->legend_count; i++)
        if (!(drawing->legend[i].entry->mark & hidden))
            add_legend_entry(pool, drawing->legend[i].entry);
    end(pool);
    int number = end_shared(pool, start);
    pool->stack.length = start;
    return number;
}

void pool_free(ValuePool *pool)
{
    buffer_free(&pool->values);
    buffer_free(&pool->stack);
}
