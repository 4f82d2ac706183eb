#include "picture/picture.h"

unsigned picture_needs(const Style *style)
{
    static const unsigned of_panel[PANEL_KINDS] = {[PANEL_DOM] = NEED_DOMINATORS,
                                                   [PANEL_POSTDOM] = NEED_POST_DOMINATORS,
                                                   [PANEL_DERIVED] = NEED_DERIVED_SEQUENCE};
    unsigned needs = style->frontiers ? NEED_FRONTIERS : 0;
    for (int i = 0; i < style->panel_count; i++)
        needs |= of_panel[style->panels[i]];
    if (style->interval_order > 0)
        needs |= style->interval_order == 1 ? NEED_FIRST_INTERVALS : NEED_DERIVED_SEQUENCE;
    if (style->dataflow & (SHOW_LIVE | SHOW_DEAD))
        needs |= NEED_LIVENESS;
    if (style->dataflow & SHOW_REACH)
        needs |= NEED_REACHING;
    return needs;
}

bool picture_compose(Arena *arena, const Subject *subjects, int count, const Style *style,
                     Picture *picture, Error *error)
{
    Scene *scenes = ARENA_NEW(arena, Scene, count);
    unsigned marks = 0;
    int part_count = 0;
    for (int i = 0; i < count; i++) {
        scenes[i] = scene_of(arena, &subjects[i], style, count > 1 ? i + 1 : 0);
        marks |= scenes[i].marks;
        part_count += scenes[i].part_count;
        if (part_count > MOST_PARTS)
            return FAIL(error,
                        "the picture would have more than %d boxes, edges and lines of text; "
                        "use -T json, or show less",
                        MOST_PARTS);
    }
    *picture = (Picture){scenes, count, look_legend(arena, marks, style)};
    return true;
}
