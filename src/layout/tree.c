// Tidy trees, after Reingold and Tilford ("Tidier Drawings of Trees", 1981).
//
// From the leaves up, each subtree is laid out by itself, and then pushed against its elder
// siblings until their contours touch. The parent is centred over them. A contour is the outermost
// node at each depth. Where a subtree is shallower than its neighbour, a thread leads from its last
// leaf on into the neighbour's contour. So a comparison costs only the lesser height, and the whole
// is linear.
//
// A parent stands over a child instead if that is far deeper than the others. Centring would move
// each link of a long chain a little to one side, and the tree would run diagonally.
//
// Pushing crowds small subtrees to one side, so we pack once in each direction and take the mean.
#include <math.h>

#include "graph/search.h"
#include "layout/layout.h"

enum { SIBLING_GAP = 12, LEAST_LEVEL_GAP = 20, MOST_LEVEL_GAP = 56 };

// In levels: how much deeper than its siblings a child is that its parent stands over.
enum { SPINE_LEAD = 5 };

// A straight edge that runs further sideways than this for each point down is hard to follow.
static const double FLATTEST_SLOPE = 3.5;

// A step down the contour of a subtree: to a child, or from a leaf to a deeper cousin.
typedef struct {
    int next;
    double shift;
} ContourStep;

typedef struct {
    const LayoutBox *boxes;
    ContourStep *near; // by node, along the side that faces its elder siblings
    ContourStep *far;
    double *offset; // from the parent's centre
    int *height;    // in levels
} TreePacking;

typedef struct {
    int node;
    double x;
} ContourPoint;

typedef struct {
    double top, height;
    double reach; // how far sideways the edges to the next level run
} TreeLevel;

static ContourPoint step_down(const ContourStep *contour, ContourPoint point)
{
    return (ContourPoint){contour[point.node].next, point.x + contour[point.node].shift};
}

static void thread_contour(ContourStep *contour, ContourPoint end, ContourPoint deeper)
{
    contour[end.node] = (ContourStep){deeper.node, deeper.x - end.x};
}

// Returns where `child` stands, given the siblings from `eldest` (at 0) to `previous`.
static double push_against(TreePacking *packing, int eldest, int previous, int child)
{
    ContourPoint elders_near = {eldest, 0};
    ContourPoint elders_far = {previous, packing->offset[previous]};
    ContourPoint child_near = {child, 0};
    ContourPoint child_far = {child, 0};
    double x = 0;
    for (;;) {
        double widths =
            packing->boxes[elders_far.node].size.width + packing->boxes[child_near.node].size.width;
        x = fmax(x, elders_far.x + widths / 2 + SIBLING_GAP - child_near.x);
        elders_far = step_down(packing->far, elders_far);
        child_near = step_down(packing->near, child_near);
        if (elders_far.node == NO_NODE || child_near.node == NO_NODE)
            break;
        elders_near = step_down(packing->near, elders_near);
        child_far = step_down(packing->far, child_far);
    }
    child_near.x += x;
    child_far.x += x;
    if (child_near.node != NO_NODE)
        thread_contour(packing->near, elders_near, child_near);
    if (elders_far.node != NO_NODE)
        thread_contour(packing->far, child_far, elders_far);
    return x;
}

// Sets the parent's height, and returns the child that it stands over, or NO_NODE.
static int find_spine(TreePacking *packing, int parent, Nodes children)
{
    int deepest = children.items[0];
    int second = 0;
    for (int i = 1; i < children.count; i++) {
        int other = children.items[i];
        if (packing->height[other] > packing->height[deepest]) {
            other = deepest;
            deepest = children.items[i];
        }
        second = packing->height[other] > second ? packing->height[other] : second;
    }
    packing->height[parent] = packing->height[deepest] + 1;
    return packing->height[deepest] >= second + SPINE_LEAD ? deepest : NO_NODE;
}

static void pack_children(TreePacking *packing, int parent, Nodes children, bool mirrored)
{
    packing->near[parent] = packing->far[parent] = (ContourStep){NO_NODE, 0};
    if (children.count == 0)
        return;
    int eldest = children.items[mirrored ? children.count - 1 : 0];
    int previous = eldest;
    for (int i = 1; i < children.count; i++) {
        int child = children.items[mirrored ? children.count - 1 - i : i];
        packing->offset[child] = push_against(packing, eldest, previous, child);
        previous = child;
    }
    int spine = find_spine(packing, parent, children);
    double middle = spine == NO_NODE ? packing->offset[previous] / 2 : packing->offset[spine];
    for (int i = 0; i < children.count; i++)
        packing->offset[children.items[i]] -= middle;
    packing->near[parent] = (ContourStep){eldest, -middle};
    packing->far[parent] = (ContourStep){previous, packing->offset[previous]};
}

static const double *pack(Arena *arena, const LayoutGraph *tree, const Search *search,
                          bool mirrored)
{
    TreePacking packing = {tree->boxes, ARENA_NEW(arena, ContourStep, tree->box_count),
                           ARENA_NEW(arena, ContourStep, tree->box_count),
                           ARENA_NEW(arena, double, tree->box_count),
                           ARENA_NEW(arena, int, tree->box_count)};
    for (int i = 0; i < search->postorder.count; i++) {
        int node = search->postorder.items[i];
        pack_children(&packing, node, digraph_targets(&search->graph, node), mirrored);
    }
    return packing.offset;
}

static double centre_of(Rect box)
{
    return box.x + box.width / 2;
}

// Returns the width of the whole.
static double place_across(Arena *arena, const LayoutGraph *tree, const Search *search, Rect *boxes)
{
    const double *forwards = pack(arena, tree, search, false);
    const double *backwards = pack(arena, tree, search, true);
    double left = 0;
    double right = 0;
    for (int i = 0; i < search->preorder.count; i++) {
        int node = search->preorder.items[i];
        double centre = i == 0 ? 0 : centre_of(boxes[search->parent[node]]);
        centre += (forwards[node] - backwards[node]) / 2;
        Size size = tree->boxes[node].size;
        boxes[node] = (Rect){centre - size.width / 2, 0, size.width, size.height};
        left = fmin(left, boxes[node].x);
        right = fmax(right, boxes[node].x + size.width);
    }
    for (int i = 0; i < search->preorder.count; i++)
        boxes[search->preorder.items[i]].x -= left;
    return right - left;
}

static TreeLevel *measure_levels(Arena *arena, const Search *search, const Rect *boxes, int *depth)
{
    TreeLevel *levels = ARENA_NEW(arena, TreeLevel, search->preorder.count);
    for (int i = 0; i < search->preorder.count; i++) {
        int node = search->preorder.items[i];
        int parent = search->parent[node];
        if (parent != NO_NODE) {
            TreeLevel *above = &levels[depth[parent]];
            double reach = fabs(centre_of(boxes[node]) - centre_of(boxes[parent]));
            above->reach = fmax(above->reach, reach);
            depth[node] = depth[parent] + 1;
        }
        levels[depth[node]].height = fmax(levels[depth[node]].height, boxes[node].height);
    }
    return levels;
}

static bool needs_elbows(const TreeLevel *levels, int count)
{
    for (int i = 0; i < count; i++)
        if (levels[i].reach > FLATTEST_SLOPE * MOST_LEVEL_GAP)
            return true;
    return false;
}

static void stack_levels(TreeLevel *levels, int count, bool elbows)
{
    for (int i = 1; i < count; i++) {
        const TreeLevel *above = &levels[i - 1];
        double gap = fmax(LEAST_LEVEL_GAP, elbows ? 0 : ceil(above->reach / FLATTEST_SLOPE));
        levels[i].top = above->top + above->height + gap;
    }
}

// An edge moves sideways only in the gap between two levels, where there is no box to hit.
static Route route_edge(Arena *arena, Rect parent, Rect child, const TreeLevel *level, bool elbows)
{
    Point *points = ARENA_NEW(arena, Point, 4);
    Point start = {centre_of(parent), parent.y + parent.height};
    Point end = {centre_of(child), child.y};
    double sideways = end.x - start.x;
    double gap_top = level->top + level->height;
    int count = 1;
    if (elbows && fabs(sideways) < CORNER_RADIUS && fabs(sideways) < child.width / 2) {
        end.x = start.x;
    } else if (elbows) {
        double y = gap_top + (LEAST_LEVEL_GAP - ARROW_LENGTH) / 2.0;
        points[count++] = (Point){start.x, y};
        points[count++] = (Point){end.x, y};
    } else {
        // Siblings' edges start apart, in the siblings' order.
        if (level->reach > 0)
            start.x += sideways / fmax(level->reach, parent.width) * parent.width / 4;
        if (start.y < gap_top && sideways != 0)
            points[count++] = (Point){start.x, gap_top};
    }
    points[0] = start;
    points[count++] = end;
    return (Route){.points = points, .point_count = count};
}

static Search search_tree(Arena *arena, const LayoutGraph *tree, int root)
{
    Arc *arcs = ARENA_NEW(arena, Arc, tree->edge_count);
    for (int i = 0; i < tree->edge_count; i++)
        arcs[i] = (Arc){tree->edges[i].from, tree->edges[i].to};
    Digraph children = digraph_from_arcs(arena, tree->box_count, arcs, tree->edge_count);
    return search_from(arena, &children, root);
}

Layout layout_tree(Arena *arena, const LayoutGraph *tree, int root)
{
    Search search = search_tree(arena, tree, root);
    Rect *boxes = ARENA_NEW(arena, Rect, tree->box_count);
    Size size = {place_across(arena, tree, &search, boxes), 0};

    int *depth = ARENA_NEW(arena, int, tree->box_count);
    TreeLevel *levels = measure_levels(arena, &search, boxes, depth);
    bool elbows = needs_elbows(levels, search.preorder.count);
    stack_levels(levels, search.preorder.count, elbows);
    for (int node = 0; node < tree->box_count; node++) {
        boxes[node].y = levels[depth[node]].top;
        size.height = fmax(size.height, boxes[node].y + boxes[node].height);
    }

    Route *routes = ARENA_NEW(arena, Route, tree->edge_count);
    for (int i = 0; i < tree->edge_count; i++) {
        const LayoutEdge *edge = &tree->edges[i];
        routes[i] = route_edge(arena, boxes[edge->from], boxes[edge->to],
                               &levels[depth[edge->from]], elbows);
    }
    return (Layout){.size = size, .boxes = boxes, .routes = routes};
}
