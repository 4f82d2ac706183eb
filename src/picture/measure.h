// The room that text takes, without a look at any font. A picture is read with fonts that we
// cannot know, so each width is an upper bound for the common ones.
#ifndef JCFG_PICTURE_MEASURE_H
#define JCFG_PICTURE_MEASURE_H

#include "base/text.h"
#include "layout/layout.h"

typedef enum { FACE_CODE, FACE_SANS, FACE_BOLD_SANS } Face;

typedef struct {
    Face face;
    int size; // in points
} Font;

// As Graphviz's `fontname`, and back. Any other name is taken for one of FACE_CODE.
const char *face_name(Face face);
Face face_named(const char *name);

// In points.
double text_width(Text text, Font font);
int line_height(Font font);
Size lines_size(TextList lines, Font font);

// Takes a line of at most `columns` cells off the front of `rest`, by preference up to a space or
// a punctuation mark. Spaces at the break are dropped.
Text take_line(Text *rest, int columns);
// Adds all the lines that `take_line` makes of `text`.
void lines_add_wrapped(Arena *arena, TextList *lines, Text text, int columns);

#endif
