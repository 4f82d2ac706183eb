// Text and boxes in Graphviz's two label languages, and the sizes that they come to.
#ifndef JCFG_OUTPUT_GRAPHVIZ_LABELS_H
#define JCFG_OUTPUT_GRAPHVIZ_LABELS_H

#include "picture/look.h"

// How far a card's label holds Graphviz to the size that `box_size` gives.
typedef enum {
    FIT_FREE,  // not at all
    FIT_WIDTH, // enough where Graphviz measures text as we do
    FIT_FIXED, // row by row, for where it measures real fonts
} Fit;

// Graphviz draws a second outline this far outside the first.
enum { OUTLINE_GAP = 4 };

Size box_size(const Box *box);
Size legend_entry_size(const LegendEntry *entry);

// A plain label of centred lines.
void label_add_lines(Buffer *out, TextList lines);

// HTML-like labels. A card's ports are named f and t.
void label_add_card(Buffer *out, const Box *box, Size size, Fit fit);
void label_add_legend(Buffer *out, const LegendEntry *entries, int count);
// For an object whose font is FONT_SMALL.
void label_add_title(Buffer *out, const Scene *scene, Legend legend);

#endif
