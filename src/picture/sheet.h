// Where everything in a picture lies, by the flow layout. As there, y grows downwards.
#ifndef JCFG_PICTURE_SHEET_H
#define JCFG_PICTURE_SHEET_H

#include "output/graphviz/canvas.h"

typedef struct {
    Rect border;
    Point caption; // its centre
    Point origin;  // of the layout
    Layout layout;
} PlacedDiagram;

typedef struct {
    Rect title;
    Rect summary;
    PlacedDiagram *diagrams;
} PlacedScene;

typedef struct {
    Size size;
    PlacedScene *scenes;
    Rect *legend; // by entry
} Sheet;

// The room in a frame's corner for its label, with these margins.
enum { FRAME_LABEL_LEFT = 7, FRAME_LABEL_TOP = 4 };
Size frame_label_size(const Frame *frame);

// Panels stand side by side with their tops aligned, scenes one below the other, the legend last.
Sheet sheet_arrange(Arena *arena, const Picture *picture);

#endif
