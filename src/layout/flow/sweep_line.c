#include "layout/flow/sweep_line.h"

typedef enum { ITEM_BOX, ITEM_FALLING, ITEM_RISING, ITEM_WALL, ITEM_KINDS } SweepItemKind;

// A rising lane leaves room for the arrow into its header.
static const int GAPS[ITEM_KINDS][ITEM_KINDS] = {
    [ITEM_BOX] = {20, 14, 18, FRAME_PADDING},
    [ITEM_FALLING] = {14, 10, 10, FRAME_PADDING},
    [ITEM_RISING] = {18, 10, 10, FRAME_PADDING},
    [ITEM_WALL] = {FRAME_PADDING, FRAME_PADDING, FRAME_PADDING, FRAME_PADDING},
};

// A large picture is seen scaled down, and its lines must still be told apart.
enum { WIDER_IF_LARGE = 6 };

SweepLine sweep_line_new(Plan *plan)
{
    SweepLine line = {.plan = plan, .first_lane = plan->nodes.count};
    line.first_wall = line.first_lane + plan->links.count;
    line.first_end = line.first_wall + 2 * plan->graph->frame_count;
    line.items = ARENA_NEW(plan->arena, SweepItem, line.first_end + 2);
    return line;
}

static void join(SweepLine *line, int left, int right)
{
    line->items[left].neighbour[RIGHT] = right;
    line->items[right].neighbour[LEFT] = left;
    if (!line->items[left].changed)
        LIST_ADD(line->plan->arena, line->changed, left);
    line->items[left].changed = true;
}

void sweep_line_clear(SweepLine *line)
{
    for (int item = 0; item < line->first_end + 2; item++)
        line->items[item] = (SweepItem){{NONE, NONE}, .column = NONE};
    line->changed.count = 0;
    line->steps += line->first_end;
    line->plan->column_count = 2;
    line->plan->separations.count = 0;
    for (Side side = LEFT; side <= RIGHT; side++)
        line->items[end_item(line, side)] = (SweepItem){{NONE, NONE}, (int)side, .present = true};
    join(line, end_item(line, LEFT), end_item(line, RIGHT));
}

void sweep_line_insert(SweepLine *line, int item, int column, Side side, int beside)
{
    int other = line->items[beside].neighbour[side];
    join(line, side == LEFT ? other : beside, item);
    join(line, item, side == LEFT ? beside : other);
    line->items[item].present = true;
    line->items[item].column = column == NONE ? line->plan->column_count++ : column;
}

void sweep_line_remove(SweepLine *line, int item)
{
    SweepItem *leaving = &line->items[item];
    join(line, leaving->neighbour[LEFT], leaving->neighbour[RIGHT]);
    leaving->present = false;
}

static SweepItemKind kind_of(const SweepLine *line, int item)
{
    const Plan *plan = line->plan;
    if (item < line->first_lane)
        return plan->nodes.items[item].kind == NODE_BOX ? ITEM_BOX : ITEM_FALLING;
    if (item >= line->first_wall)
        return ITEM_WALL;
    return plan->links.items[lane_of_item(line, item)].rising ? ITEM_RISING : ITEM_FALLING;
}

static double extent_of(const SweepLine *line, int item, Side side)
{
    return item < line->first_lane ? line->plan->nodes.items[item].extent[side] : 0;
}

static bool is_line(SweepItemKind kind)
{
    return kind == ITEM_FALLING || kind == ITEM_RISING;
}

static void separate(SweepLine *line, int left, int right)
{
    SweepItemKind kinds[2] = {kind_of(line, left), kind_of(line, right)};
    double distance = extent_of(line, left, RIGHT) + extent_of(line, right, LEFT) +
                      GAPS[kinds[LEFT]][kinds[RIGHT]];
    if (is_large(line->plan) && is_line(kinds[LEFT]) && is_line(kinds[RIGHT]))
        distance += WIDER_IF_LARGE;
    Separation separation = {line->items[left].column, line->items[right].column,
                             (int)ceil(distance)};
    LIST_ADD(line->plan->arena, line->plan->separations, separation);
}

void sweep_line_separate(SweepLine *line)
{
    for (int i = 0; i < line->changed.count; i++) {
        SweepItem *item = &line->items[line->changed.items[i]];
        item->changed = false;
        if (item->present)
            separate(line, line->changed.items[i], item->neighbour[RIGHT]);
    }
    IntList spare = line->changed_before;
    line->changed_before = line->changed;
    line->changed = (IntList){spare.items, 0, spare.capacity};
}

// A net passes a node above or below it, where its edges are.
static int crossings_at(const SweepLine *line, int item, bool above)
{
    if (item >= line->first_lane)
        return item < line->first_wall;
    int count = digraph_targets(&line->plan->leaving, item).count;
    return above ? 1 : count < 2 ? count : 2;
}

int sweep_line_crossings(SweepLine *line, int item, int count, bool above)
{
    int reached[2] = {item, item};
    int passed[2] = {0, 0};
    int crossings = 0;
    for (Side side = LEFT; count > 0; side = opposite(side)) {
        int next = line->items[reached[side]].neighbour[side];
        if (next == NONE)
            continue;
        line->steps++;
        reached[side] = next;
        if (line->items[next].sought) {
            line->items[next].sought = false;
            crossings += passed[side];
            passed[side] = 0;
            count--;
        } else {
            passed[side] += crossings_at(line, next, above);
        }
    }
    return crossings;
}
