// The names and colours in a picture. Scripts and the interactive page rely on them.
//
// In SVG each of these is one <g> with the id below. Where several subjects share a picture, every
// node's name, and each id but the legend's, gains m1_, m2_, ... before the panel's part.
//
//   id            class                 what it is
//   b3 d3 p3      node block MARKS      block 3 in the CFG, dominator tree, post-dominator tree
//   pexit         node virtual          the virtual exit
//   g1_3          node block MARKS      block 3 in G1 of the derived sequence
//   g2_0          node interval         node 0 of G2, which is interval 0 of order 1; and so on
//   e_b1_b2       edge MARKS            a whole path with its arrowhead and label; its <title>
//   x_b1_b2       edge exception MARKS  is b1->b2
//   frame_b1      cluster frame         the interval that node b1 heads; also frame_g2_0
//   panel_cfg     cluster panel         also panel_dom, panel_postdom, panel_g1, panel_g2, ...
//   title         cluster title         the signature
//   summary       cluster summary       the line below it
//   legend_loop   cluster legend MARK   one entry of the legend
//
// MARKS of a node: entry, exit, throw, unreachable, path; catch and try with -c; loop with -l. The
// entries of an irreducible loop always have loop or side.
// MARKS of an edge: true, false, merged, path; back with -l; faint where an analysis plays it down.
// A node on the line that -m names has line.
// With --coverage a node is covered, partly or uncovered, and an edge may be missed.
// The legend also has frame and dead.
// Where dot places things, the title, summary and legend are one label without an id.
// A pill of a loop's entry has two outlines, and one that throws has square corners.
#ifndef JCFG_PICTURE_LOOK_H
#define JCFG_PICTURE_LOOK_H

#include "base/buffer.h"
#include "picture/measure.h"
#include "picture/scene.h"

// The hues are Okabe and Ito's, which survive colour blindness. No other colour occurs, but
// for the page behind it all, which is Graphviz's `white`.
#define COLOR_PAPER "#ffffff"
#define COLOR_INK "black"     // SVG leaves this fill out, as its default
#define COLOR_LINE "#57606a"  // outlines, edges and lesser text
#define COLOR_BAND "#e6eaef"  // behind a block's name
#define COLOR_PANEL "#d0d7de" // a panel's outline
#define COLOR_NOTE "#5b3f96"  // dataflow facts and frontiers
#define COLOR_TRUE "#007a59"
#define COLOR_FALSE "#a8326e"
#define COLOR_LOOP "#0072b2"
#define COLOR_LOOP_BAND "#cfe6f5"
#define COLOR_CATCH "#d55e00"
#define COLOR_CATCH_BAND "#fbe3d0"
#define COLOR_TRY_BAND "#fdf3e7"
#define COLOR_THROW_BAND "#e9b7d2"
#define COLOR_FADED "#6e7781" // all that is unreachable, and a dead store
#define COLOR_FADED_BAND "#f3f4f6"
#define COLOR_PATH "#1f2328"
#define COLOR_PATH_FILL "#fff3a3"
#define COLOR_LINE_FILL "#ead9ff" // behind the line that the user named
#define COLOR_COVERED_BAND "#bfe6d8"
#define COLOR_PARTLY_BAND "#f7e9a0"
#define COLOR_MISSED "#b3261e"
#define COLOR_MISSED_FILL "#fde7e4"
#define COLOR_FRAME_1 "#eef4fb" // frames take these in turn
#define COLOR_FRAME_2 "#f4f0fa"
#define COLOR_FRAME_3 "#edf7f1"
#define COLOR_FRAME_LINE "#b9c3d0"

#define FONT_CODE ((Font){FACE_CODE, 10})
#define FONT_LABEL ((Font){FACE_CODE, 9}) // of an arrow or a frame
#define FONT_NOTE ((Font){FACE_CODE, 8})  // and of a heading
#define FONT_TITLE ((Font){FACE_BOLD_SANS, 13})
#define FONT_CAPTION ((Font){FACE_SANS, 11})
#define FONT_SMALL ((Font){FACE_SANS, 9}) // the summary and the legend

// What a line of text is. In the first three, a Row's lead is the block's name, what the note is
// about, and the pc.
typedef enum {
    ROW_HEADING,
    ROW_NOTE,
    ROW_CODE,
    ROW_PILL,
    ROW_ARROW_LABEL,
    ROW_FRAME_LABEL,
    ROW_CAPTION,
    ROW_TITLE,
    ROW_SUMMARY,
    ROW_LEGEND,
} RowRole;

typedef struct {
    Font font;
    bool centred;      // or else it starts at the left
    const char *color; // of plain text; NULL for the ink of what it lies in
} RowLook;

RowLook look_of_row(RowRole role);
RowRole role_of_part(Part part);

typedef struct {
    const char *color;
    int width;
    const char *dashes; // Graphviz's style, or NULL for a solid line
} Pen;

typedef struct {
    Pen pen;
    bool doubled; // of a pill
    const char *band;
    const char *paper;
    const char *ink;
    bool squared; // of a pill
} BoxLook;

BoxLook look_of_card(unsigned marks);
// A pill has no room for words, so its outline tells the marks apart.
BoxLook look_of_pill(unsigned marks);
const char *look_of_band(Part part, unsigned marks);
Pen look_of_arrow(unsigned marks);
const char *look_of_arrow_label(unsigned marks);
const char *look_of_frame(int number);

// The SVG classes of the marks, parted by spaces.
void look_add_classes(Buffer *out, unsigned marks);

typedef enum { SAMPLE_BOX, SAMPLE_LINE, SAMPLE_FRAME, SAMPLE_STRUCK } Sample;

typedef struct {
    unsigned mark;
    Sample sample;
    Text meaning;
    BoxLook look; // of a box or a frame
} LegendEntry;

typedef LIST_OF(LegendEntry) Legend;

// The entries for those of `marks` that need explaining.
Legend look_legend(Arena *arena, unsigned marks, const Style *style);

#endif
