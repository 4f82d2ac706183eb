// Text and boxes in Graphviz's two label languages.
#ifndef JCFG_OUTPUT_GRAPHVIZ_LABELS_H
#define JCFG_OUTPUT_GRAPHVIZ_LABELS_H

#include "picture/box_geometry.h"

// How far a card's label holds Graphviz to the size that `box_size` gives.
typedef enum {
    FIT_FREE,  // not at all
    FIT_WIDTH, // enough where Graphviz measures text as we do
    FIT_FIXED, // row by row, for where it measures real fonts
    FIT_NONE,  // there is no label, since svg.c paints the card
} Fit;

// A stretch of a card's row in one look, and the spaces after it. Both may be empty.
typedef struct {
    Text text;
    size_t gap;
    Emphasis emphasis;
    const char *color; // NULL for the card's ink
} RowSpan;

enum { SPANS_PER_ROW = 3 };

void label_row_spans(const Row *row, RowRole role, bool two_tone, RowSpan spans[SPANS_PER_ROW]);

// A plain label of centred lines.
void label_add_lines(Buffer *out, TextList lines);

// HTML-like labels. For dot, a card has ports named f and t.
void label_add_card(Buffer *out, const Box *box, Size size, Fit fit);
void label_add_legend(Buffer *out, const LegendEntry *entries, int count);
// For an object whose font is FONT_SMALL.
void label_add_title(Buffer *out, const Scene *scene, Legend legend);

#endif
