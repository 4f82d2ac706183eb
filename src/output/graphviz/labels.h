// Text and boxes in Graphviz's two label languages.
#ifndef JCFG_OUTPUT_GRAPHVIZ_LABELS_H
#define JCFG_OUTPUT_GRAPHVIZ_LABELS_H

#include "picture/box_geometry.h"

// How far a card's label holds Graphviz to the size that `box_size` gives.
typedef enum {
    FIT_FREE,  // not at all
    FIT_WIDTH, // enough where Graphviz measures text as we do
    FIT_FIXED, // row by row, for where it measures real fonts
} Fit;

// A plain label of centred lines.
void label_add_lines(Buffer *out, TextList lines);

// HTML-like labels. For dot, a card has ports named f and t.
void label_add_card(Buffer *out, const Box *box, Size size, Fit fit);
void label_add_legend(Buffer *out, const LegendEntry *entries, int count);
// For an object whose font is FONT_SMALL.
void label_add_title(Buffer *out, const Scene *scene, Legend legend);

#endif
