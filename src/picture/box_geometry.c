#include "picture/box_geometry.h"

#include <math.h>

enum { PILL_WIDTH = 32, PILL_PADDING_X = 7, PILL_PADDING_Y = 4 };

BandSpacing spacing_of_part(Part part)
{
    return part == PART_CODE ? (BandSpacing){3, 12} : (BandSpacing){2, 10};
}

// From the top of a band to the top of one of its rows.
static double row_offset(BandSpacing spacing, int row)
{
    int breaks = row / MOST_UNBROKEN_ROWS;
    return spacing.padding + (double)row * spacing.row_height + breaks * 2 * spacing.padding;
}

static double band_height(BandSpacing spacing, int rows)
{
    return rows > 0 ? row_offset(spacing, rows - 1) + spacing.row_height + spacing.padding : 0;
}

double row_width(const Row *row, Part part)
{
    Font font = look_of_row(role_of_part(part)).font;
    return text_width(row->lead, font) + text_width(row->text, font);
}

static Size card_size(const Box *box)
{
    double widest = 0;
    double height = 0;
    for (Part part = 0; part < PART_COUNT; part++) {
        Rows rows = box->card->parts[part];
        BandSpacing spacing = spacing_of_part(part);
        height += band_height(spacing, rows.count);
        for (int i = 0; i < rows.count; i++)
            widest = fmax(widest, row_width(&rows.items[i], part) + 2 * spacing.padding);
    }
    int border = look_of_card(box->marks).pen.width;
    // An even width has two equal halves for the ports.
    double width = fmax(2 * ceil(widest / 2) + 2, NARROWEST_CARD);
    return (Size){width + 2 * border, height + 2 * border};
}

static Size pill_size(const Box *box)
{
    Size text = lines_size(box->lines, FONT_CODE);
    int outline = look_of_pill(box->marks).doubled ? 2 * OUTLINE_GAP : 0;
    return (Size){fmax(2 * ceil(text.width / 2) + 2 * PILL_PADDING_X, PILL_WIDTH) + outline,
                  text.height + 2 * PILL_PADDING_Y + outline};
}

Size box_size(const Box *box)
{
    return box->card ? card_size(box) : pill_size(box);
}

// The lists are made to measure: a picture has many, and most are short.
static PlacedRows room_for_rows(Arena *arena, int count)
{
    return (PlacedRows){ARENA_NEW(arena, PlacedRow, count), 0, count};
}

PlacedRows lines_place(Arena *arena, TextList lines, RowRole role, Rect room)
{
    PlacedRows rows = room_for_rows(arena, lines.count);
    double height = line_height(look_of_row(role).font);
    double top = room.y + (room.height - lines.count * height) / 2;
    for (int i = 0; i < lines.count; i++) {
        Rect rect = {room.x, top + i * height, room.width, height};
        LIST_ADD(arena, rows, (PlacedRow){role, {.text = lines.items[i]}, rect});
    }
    return rows;
}

static void place_card(Arena *arena, const Card *card, PlacedBox *placed)
{
    int count = 0;
    for (int part = 0; part < PART_COUNT; part++)
        count += card->parts[part].count;
    placed->rows = room_for_rows(arena, count);

    int border = look_of_card(placed->box->marks).pen.width;
    double x = placed->rect.x + border;
    double y = placed->rect.y + border;
    double width = placed->rect.width - 2 * border;
    for (Part part = 0; part < PART_COUNT; part++) {
        Rows rows = card->parts[part];
        BandSpacing spacing = spacing_of_part(part);
        for (int i = 0; i < rows.count; i++) {
            Rect rect = {x + spacing.padding, y + row_offset(spacing, i),
                         width - 2 * spacing.padding, spacing.row_height};
            LIST_ADD(arena, placed->rows, (PlacedRow){role_of_part(part), rows.items[i], rect});
        }
        placed->bands[part] = (Rect){x, y, width, band_height(spacing, rows.count)};
        y += placed->bands[part].height;
    }
}

PlacedBox box_place(Arena *arena, const Box *box, Rect rect)
{
    PlacedBox placed = {.box = box, .rect = rect};
    if (box->card)
        place_card(arena, box->card, &placed);
    else
        placed.rows = lines_place(arena, box->lines, ROW_PILL, rect);
    return placed;
}
