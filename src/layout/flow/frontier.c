#include "layout/flow/frontier.h"

#include <math.h>

typedef enum { ITEM_BOX, ITEM_LINE, ITEM_RISING, ITEM_WALL, ITEM_KINDS } ItemKind;

// A rising lane leaves room for the arrow into its header.
static const int GAPS[ITEM_KINDS][ITEM_KINDS] = {
    [ITEM_BOX] = {20, 14, 18, FRAME_PADDING},
    [ITEM_LINE] = {14, 10, 10, FRAME_PADDING},
    [ITEM_RISING] = {18, 10, 10, FRAME_PADDING},
    [ITEM_WALL] = {FRAME_PADDING, FRAME_PADDING, FRAME_PADDING, FRAME_PADDING},
};

Frontier frontier_new(Plan *plan)
{
    Frontier frontier = {.plan = plan, .first_lane = plan->nodes.count};
    frontier.first_wall = frontier.first_lane + plan->links.count;
    frontier.first_end = frontier.first_wall + 2 * plan->graph->frame_count;
    frontier.items = ARENA_NEW(plan->arena, Item, frontier.first_end + 2);
    return frontier;
}

static void join(Frontier *frontier, int left, int right)
{
    frontier->items[left].neighbour[RIGHT] = right;
    frontier->items[right].neighbour[LEFT] = left;
    if (!frontier->items[left].changed)
        LIST_ADD(frontier->plan->arena, frontier->changed, left);
    frontier->items[left].changed = true;
}

void frontier_clear(Frontier *frontier)
{
    for (int item = 0; item < frontier->first_end + 2; item++)
        frontier->items[item] = (Item){{NONE, NONE}, .column = NONE};
    frontier->changed.count = 0;
    frontier->steps += frontier->first_end;
    frontier->plan->column_count = 0;
    join(frontier, end_item(frontier, LEFT), end_item(frontier, RIGHT));
}

void frontier_insert(Frontier *frontier, int item, int column, Side side, int beside)
{
    int other = frontier->items[beside].neighbour[side];
    join(frontier, side == LEFT ? other : beside, item);
    join(frontier, item, side == LEFT ? beside : other);
    frontier->items[item].present = true;
    frontier->items[item].column = column == NONE ? frontier->plan->column_count++ : column;
}

void frontier_remove(Frontier *frontier, int item)
{
    Item *leaving = &frontier->items[item];
    join(frontier, leaving->neighbour[LEFT], leaving->neighbour[RIGHT]);
    leaving->present = false;
}

static ItemKind kind_of(const Frontier *frontier, int item)
{
    const Plan *plan = frontier->plan;
    if (item < frontier->first_lane)
        return plan->nodes.items[item].kind == NODE_BOX ? ITEM_BOX : ITEM_LINE;
    if (is_wall(frontier, item))
        return ITEM_WALL;
    return plan->links.items[lane_of_item(frontier, item)].rising ? ITEM_RISING : ITEM_LINE;
}

static double extent_of(const Frontier *frontier, int item, Side side)
{
    return item < frontier->first_lane ? frontier->plan->nodes.items[item].extent[side] : 0;
}

static void separate(Frontier *frontier, int left, int right)
{
    double distance = extent_of(frontier, left, RIGHT) + extent_of(frontier, right, LEFT) +
                      GAPS[kind_of(frontier, left)][kind_of(frontier, right)];
    Separation separation = {frontier->items[left].column, frontier->items[right].column,
                             (int)ceil(distance)};
    LIST_ADD(frontier->plan->arena, frontier->plan->separations, separation);
}

void frontier_separate(Frontier *frontier, bool wanted)
{
    for (int i = 0; i < frontier->changed.count; i++) {
        Item *item = &frontier->items[frontier->changed.items[i]];
        item->changed = false;
        if (wanted && item->present && item->neighbour[RIGHT] < frontier->first_end)
            separate(frontier, frontier->changed.items[i], item->neighbour[RIGHT]);
    }
    IntList spare = frontier->changed_before;
    frontier->changed_before = frontier->changed;
    frontier->changed = (IntList){spare.items, 0, spare.capacity};
}

// A net passes a node above or below it, where its edges are.
static int lines_of(const Frontier *frontier, int item)
{
    if (item >= frontier->first_lane)
        return item < frontier->first_wall;
    return digraph_targets(&frontier->plan->leaving, item).count > 1 ? 2 : 1;
}

int frontier_gather(Frontier *frontier, int item, int count)
{
    int reached[2] = {item, item};
    int passed[2] = {0, 0};
    int crossings = 0;
    for (Side side = LEFT; count > 0; side = opposite(side)) {
        int next = frontier->items[reached[side]].neighbour[side];
        if (next == NONE)
            continue;
        frontier->steps++;
        reached[side] = next;
        if (frontier->items[next].sought) {
            frontier->items[next].sought = false;
            crossings += passed[side];
            passed[side] = 0;
            count--;
        } else {
            passed[side] += lines_of(frontier, next);
        }
    }
    return crossings;
}
