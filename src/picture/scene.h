// What a picture says about one subject, before anything has a size or a place. All its text is
// visible (see base/escape.h) and wrapped, and lives in the arena or the subject.
#ifndef JCFG_PICTURE_SCENE_H
#define JCFG_PICTURE_SCENE_H

#include "analysis/subject.h"
#include "layout/layout.h"

// What is special about a box or an arrow; picture/look.h says how each is shown.
enum {
    MARK_BLOCK = 1 << 0,
    MARK_INTERVAL = 1 << 1,
    MARK_VIRTUAL = 1 << 2,
    MARK_ENTRY = 1 << 3,
    MARK_EXIT = 1 << 4,
    MARK_LOOP = 1 << 5,
    MARK_SIDE_ENTRY = 1 << 6,
    MARK_CATCH = 1 << 7,
    MARK_TRY = 1 << 8,
    MARK_UNREACHABLE = 1 << 9,
    MARK_TRUE = 1 << 10,
    MARK_FALSE = 1 << 11,
    MARK_EXCEPTION = 1 << 12,
    MARK_BACK = 1 << 13,
    MARK_PATH = 1 << 14,
    MARK_FRAME = 1 << 15,
    MARK_DEAD = 1 << 16,
    MARK_FAINT = 1 << 17, // an arrow that an EdgeFact plays down
    MARK_THROW = 1 << 18,
    MARK_MERGED = 1 << 19, // an arrow that shares its end with one of another colour
    MARK_LINE = 1 << 20,   // a block with code on a line that the user named
    MARK_COVERED = 1 << 21,
    MARK_PARTLY_COVERED = 1 << 22,
    MARK_UNCOVERED = 1 << 23,
    MARK_MISSED = 1 << 24, // a branch that no recorded run took
    MARK_CARD = 1 << 30,   // only of a scene: some box is a card
};

typedef enum {
    PLAIN,
    BOLD,
    STRUCK, // a dead store
    ITALIC, // our own statement among lines of source
} Emphasis;

typedef struct {
    Text lead; // set apart from the text: a block's name, a pc, or what a note is about
    Text text;
    Emphasis emphasis;
    const CodeLine *code; // the line of a listing that it shows all or part of, or NULL
} Row;

typedef LIST_OF(Row) Rows;

// A block's box, from top to bottom. What holds at its start is noted above the code, and what
// holds at its end below.
typedef enum { PART_HEADING, PART_NOTES, PART_CODE, PART_END_NOTES, PART_COUNT } Part;

typedef struct {
    Rows parts[PART_COUNT];
    bool has_ports; // for dot, which needs a cell each for F and T to leave from
} Card;

// Either a card, or a pill that holds a few centred lines.
typedef struct {
    Text id;
    unsigned marks;
    int frame;
    int tint; // of an interval: its number
    const Card *card;
    TextList lines;
} Box;

// All the normal edges from one block to another, or all the exceptional ones.
typedef struct {
    int from;
    int to;
    unsigned marks;
    TextList label;
} Arrow;

typedef struct {
    int header; // a box
    Text label;
} Frame;

// One graph with a border around it. Box 0 is the entry, unless the graph is a tree.
typedef struct {
    Text id;
    Text caption;
    LIST_OF(Box) boxes;
    LIST_OF(Arrow) arrows; // sorted by source
    LIST_OF(Frame) frames;
    int tree_root;   // or NO_NODE
    ArcList sequels; // from a loop's latch to a box that the loop exits to
} Diagram;

typedef struct {
    Text prefix; // of ids
    TextList title;
    Text summary;
    LIST_OF(Diagram) diagrams;
    unsigned marks; // all that occur
    bool is_bare;   // its title, summary, captions and borders are not to be shown
    int part_count; // its boxes, arrows and rows
} Scene;

// Graphviz takes over 2 KB for each box, arrow and row of a picture. A scene that has more than
// this many may be incomplete.
enum { MOST_PARTS = 300000 };

// `number` counts the subjects of a picture from 1, and is 0 for one that stands alone.
Scene scene_of(Arena *arena, const Subject *subject, const Style *style, int number);

static inline Port arrow_port(const Arrow *arrow)
{
    return arrow->marks & MARK_FALSE ? PORT_LEFT : arrow->marks & MARK_TRUE ? PORT_RIGHT : PORT_ANY;
}

#endif
