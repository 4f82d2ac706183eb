#include "picture/picture.h"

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
