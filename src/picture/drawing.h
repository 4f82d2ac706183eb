// Where everything in a picture lies. A scene says what there is, and the layout places its boxes
// and routes its arrows. The drawing joins the two, and adds the title, the panels and the legend:
//
//                      title
//                     summary
//     +--- caption ---+  +--- caption ---+
//     | frames, boxes |  |               |     a panel for each diagram
//     | and arrows    |  +---------------+
//     +---------------+                        then the next scene, if any
//                      legend
//
// A bare scene has the graphs alone: its labels have no rows, and its borders are not painted.
//
// Whoever paints a drawing has nothing left to measure or to place. Each piece points to the part
// of the scene that it shows, whose marks tell its role; picture/look.h has the pens and colours.
// As in the layout, lengths are in points and y grows downwards.
#ifndef JCFG_PICTURE_DRAWING_H
#define JCFG_PICTURE_DRAWING_H

#include "picture/box_geometry.h"
#include "picture/picture.h"

// Centred lines, and the room that they have. Where there is no text, there are no rows.
typedef struct {
    Rect rect;
    PlacedRows rows;
} PlacedLabel;

typedef struct {
    const Arrow *arrow;
    Route route;
    PlacedLabel label;
} PlacedArrow;

typedef struct {
    const Frame *frame;
    Rect rect;
    PlacedLabel label;
} PlacedFrame;

// Frames, arrows and boxes are numbered as in the diagram, and are painted in that order. Their
// coordinates count from `origin`, so that a panel can be shown apart from the others.
typedef struct {
    const Diagram *diagram;
    Rect border;
    PlacedLabel caption;
    Point origin;
    PlacedFrame *frames;
    PlacedArrow *arrows;
    PlacedBox *boxes;
} PlacedDiagram;

typedef struct {
    const Scene *scene;
    PlacedLabel title;
    PlacedLabel summary;
    PlacedDiagram *diagrams;
} PlacedScene;

typedef struct {
    const LegendEntry *entry;
    Rect rect;
    Rect sample;
    PlacedLabel meaning;
} PlacedLegendEntry;

typedef struct {
    Size size;
    PlacedScene *scenes;
    int scene_count;
    PlacedLegendEntry *legend;
    int legend_count;
} Drawing;

// A legend's sample, and the gap on each side of it.
enum { SAMPLE_WIDTH = 22, SAMPLE_HEIGHT = 12, SAMPLE_GAP = 3 };

// The drawing points into the picture's scenes and legend.
Drawing drawing_of(Arena *arena, const Picture *picture);

#endif
