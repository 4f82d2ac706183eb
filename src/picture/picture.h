// All that one picture says: a scene for each of its subjects, and the legend that they share.
#ifndef JCFG_PICTURE_PICTURE_H
#define JCFG_PICTURE_PICTURE_H

#include "picture/look.h"

typedef struct {
    const Scene *scenes;
    int count;
    Legend legend;
} Picture;

// The rows that a subject's analysis must have before it is drawn in this style.
AnalysisSet picture_needs(const Style *style);

// Fails if the scenes have more than MOST_PARTS together.
bool picture_compose(Arena *arena, const Subject *subjects, int count, const Style *style,
                     Picture *picture, Error *error);

#endif
