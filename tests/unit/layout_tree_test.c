#include <math.h>

#include "check.h"
#include "layout_rules.h"
#include "layout_sketch.h"

static const double TOLERANCE = 1e-6;

// A small `reach` makes it deep; a large one, bushy. With `mirrored` the children are reversed.
static LayoutGraph random_tree(Arena *arena, uint64_t seed, int count, int reach, bool mirrored)
{
    Sketch sketch = {.arena = arena};
    int *parent = ARENA_NEW(arena, int, count);
    for (int node = 0; node < count; node++) {
        double width = 30 + check_random(&seed, 40);
        sketch_box(&sketch, width, 20 + 12 * check_random(&seed, 2));
        if (node > 0)
            parent[node] = node - 1 - check_random(&seed, node < reach ? node : reach);
    }
    for (int i = 1; i < count; i++) {
        int node = mirrored ? count - i : i;
        sketch_edge(&sketch, parent[node], node);
    }
    return sketch_finish(&sketch, 0);
}

static int height_of(const Digraph *tree, int node)
{
    int height = 0;
    Nodes children = digraph_targets(tree, node);
    for (int i = 0; i < children.count; i++)
        height = (int)fmax(height, 1 + height_of(tree, children.items[i]));
    return height;
}

// Over a child that is five levels deeper than any other, or else midway.
static double place_of_parent(const Digraph *tree, Nodes children, const Rect *boxes)
{
    for (int i = 0; i < children.count; i++) {
        int others = 0;
        for (int j = 0; j < children.count; j++)
            others = j == i ? others : (int)fmax(others, height_of(tree, children.items[j]));
        if (height_of(tree, children.items[i]) >= others + 5)
            return middle_of(boxes[children.items[i]]);
    }
    return (middle_of(boxes[children.items[0]]) +
            middle_of(boxes[children.items[children.count - 1]])) /
           2;
}

static void check_parents(Arena *arena, const LayoutGraph *tree, const Rect *boxes)
{
    Digraph digraph = digraph_of_layout_graph(arena, tree);
    for (int node = 0; node < tree->box_count; node++) {
        Nodes children = digraph_targets(&digraph, node);
        if (children.count == 0)
            continue;
        Rect first = boxes[children.items[0]];
        CHECK(fabs(place_of_parent(&digraph, children, boxes) - middle_of(boxes[node])) <
              TOLERANCE);
        CHECK(bottom_edge_of(boxes[node]) < first.y);
        for (int i = 1; i < children.count; i++) {
            Rect elder = boxes[children.items[i - 1]];
            CHECK(boxes[children.items[i]].y == elder.y);
            CHECK(boxes[children.items[i]].x > elder.x + elder.width);
        }
    }
}

TEST(random_trees_are_tidy)
{
    for (int seed = 1; seed <= 500; seed++) {
        check_context("seed %d", seed);
        LayoutGraph tree = random_tree(arena, (uint64_t)seed, 1 + seed % 70, 1 + seed % 23, false);
        Layout layout = layout_tree(arena, &tree, 0);
        check_boxes_and_routes(&tree, &layout);
        check_parents(arena, &tree, layout.boxes);
    }
}

TEST(the_mirror_image_of_a_tree_is_drawn_mirrored)
{
    for (int seed = 1; seed <= 100; seed++) {
        check_context("seed %d", seed);
        LayoutGraph trees[2] = {random_tree(arena, (uint64_t)seed, 40, 9, false),
                                random_tree(arena, (uint64_t)seed, 40, 9, true)};
        Layout plain = layout_tree(arena, &trees[0], 0);
        Layout mirrored = layout_tree(arena, &trees[1], 0);
        for (int node = 0; node < 40; node++)
            CHECK(fabs(middle_of(plain.boxes[node]) + middle_of(mirrored.boxes[node]) -
                       plain.size.width) < TOLERANCE);
    }
}

// The root is the last box, as the exit is in a post-dominator tree.
TEST(a_tree_may_be_very_deep_or_very_wide)
{
    enum { ROOT = 13000 };
    for (int wide = 0; wide < 2; wide++) {
        Sketch sketch = {.arena = arena};
        for (int node = 0; node <= ROOT; node++)
            sketch_box(&sketch, 40, 20);
        for (int node = 0; node < ROOT; node++)
            sketch_edge(&sketch, wide ? ROOT : node + 1, node);
        LayoutGraph tree = sketch_finish(&sketch, 0);
        Layout layout = layout_tree(arena, &tree, ROOT);
        CHECK(layout.boxes[ROOT].y == 0);
        check_parents(arena, &tree, layout.boxes);
        for (int edge = 0; edge < ROOT; edge += 199)
            check_route(&tree, &layout, edge);
    }
}
