#include "picture/picture.h"

AnalysisSet picture_needs(const Style *style)
{
    AnalysisSet needs = style->shown;
    for (int i = 0; i < style->panel_count; i++)
        needs |= ANALYSIS_BIT(style->panels[i]);
    if (style->interval_order > 0)
        needs |= style->interval_order == 1 ? NEED(FIRST_INTERVALS) : NEED(DERIVED_SEQUENCE);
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
    *picture = (Picture){scenes, count, look_legend(arena, style->bare ? 0 : marks, style)};
    return true;
}
