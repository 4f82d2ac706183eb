// SVG through a render plugin of our own. Graphviz's has each coordinate formatted by printf, and
// needs each card as an HTML table that it parses and measures anew: together two thirds of its
// time. This one is handed the same shapes and writes the same elements, but takes the inside of a
// card from the drawing, where it has been placed already.
#ifndef JCFG_OUTPUT_GRAPHVIZ_SVG_H
#define JCFG_OUTPUT_GRAPHVIZ_SVG_H

#include <gvc.h>

#include "picture/box_geometry.h"

// What to call it in gvRenderData.
#define SVG_DEVICE "svg:jcfg"

// A card whose node has no label.
typedef struct {
    const PlacedBox *placed; // NULL for a node that Graphviz paints
    Point origin;            // of its coordinates, in those of the SVG
} PaintedCard;

// By the order in which the nodes were made.
typedef LIST_OF(PaintedCard) PaintedCards;

void svg_device_install(GVC_t *context);

// Where its next picture goes, and the cards of that.
void svg_device_direct(Buffer *destination, PaintedCards painted);

#endif
