// The size of a box, and where its text lies in it.
//
//     +------------------+
//     | B2  loop header  |   a card: a band for each part that has rows,        .----.
//     | 4  iload_1       |                                                     (  B2  )
//     | 5  ifeq B4       |                                                      '----'
//     +------------------+                                                     a pill
#ifndef JCFG_PICTURE_BOX_GEOMETRY_H
#define JCFG_PICTURE_BOX_GEOMETRY_H

#include "picture/look.h"

enum { NARROWEST_CARD = 56 };

typedef struct {
    int padding; // on all sides of the band
    int row_height;
} BandSpacing;

BandSpacing spacing_of_part(Part part);
double row_width(const Row *row, Part part);

// A longer part is padded anew after this many rows, since Graphviz counts a table's in 16 bits.
enum { MOST_UNBROKEN_ROWS = 30000 };

// From a pill's outline to its second one.
enum { OUTLINE_GAP = 4 };

// One line of text. Its role tells its font, and whether it starts at the left or is centred.
typedef struct {
    RowRole role;
    Row row;
    Rect rect;
} PlacedRow;

typedef LIST_OF(PlacedRow) PlacedRows;

typedef struct {
    const Box *box;
    Rect rect;              // with the outline
    Rect bands[PART_COUNT]; // of a card, inside the outline; a part without rows has no height
    PlacedRows rows;
} PlacedBox;

Size box_size(const Box *box);

// `rect` has the box's size.
PlacedBox box_place(Arena *arena, const Box *box, Rect rect);

// Stacks the lines in the middle of `room`.
PlacedRows lines_place(Arena *arena, TextList lines, RowRole role, Rect room);

#endif
