#include <math.h>

#include "check.h"
#include "layout_rules.h"
#include "layout_sketch.h"

enum { SEEDS = 1500 };

static void check_random_sketches(Arena *arena, Sketch (*make)(Arena *, uint64_t, int), int most)
{
    for (int seed = 1; seed <= SEEDS; seed++) {
        Sketch sketch = make(arena, (uint64_t)seed, 1 + seed % most);
        for (int order = 0; order <= 2; order++) {
            check_context("seed %d, frames of order %d", seed, order);
            LayoutGraph graph = sketch_finish(&sketch, order);
            Layout layout = layout_flow(arena, &graph);
            check_flow_layout(arena, &graph, &layout);
        }
        arena_reset(arena);
    }
}

TEST(random_programs_meet_every_rule)
{
    check_random_sketches(arena, sketch_program, 37);
}

TEST(random_tangles_meet_every_rule)
{
    check_random_sketches(arena, sketch_tangle, 23);
}
