// The steps of the sweep that start falling lanes, and merge those to one target into trunks.
//
// Back edges always join their trunk, whatever they cross on the way. So do exception edges, but a
// box that is cut off from the trunk may start another. The rest join where it costs no crossing
// that could be avoided.
#include "base/memory.h"
#include "layout/flow/sweep.h"

// How many items a link looks past, so that the sweep stays linear.
enum { MOST_ITEMS_SEARCHED = 16 };

enum { SHORT_WAY = 3 }; // in levels

// A trunk of LONG_TRUNK links is cut into straight stretches. Each costs its edges two bends, so
// they are at least SHORTEST_STRETCH levels long, and not too many.
enum { LONG_TRUNK = 24, SHORTEST_STRETCH = 5, MOST_STRETCHES = 24 };

typedef enum { CROSS_IF_BOUND_TO, CROSS_NOTHING, CROSS_ANYTHING, CROSSING_RULES } CrossingRule;

static void merge(Sweep *sweep, int lane, int into)
{
    sweep->plan->lanes[lane].merges_into = into;
    sweep->plan->lanes[lane].last_row = sweep->row;
    sweep->members[into] += sweep->members[lane];
    if (sweep->trunk[trunk_of(sweep, lane)] == lane)
        sweep->trunk[trunk_of(sweep, lane)] = into;
    if (sweep->line.items[lane_item(&sweep->line, lane)].present)
        sweep_line_remove(&sweep->line, lane_item(&sweep->line, lane));
}

typedef struct {
    int lane; // or NONE
    Side side;
    int between; // how many items
} NearbyTrunk;

// Of the trunks to the link's target, the one nearest to `item`; failing that, the latest.
static NearbyTrunk nearest_trunk(const Sweep *sweep, int link, int item)
{
    const SweepLine *line = &sweep->line;
    int reached[2] = {item, item};
    for (int seen = 0; seen < MOST_ITEMS_SEARCHED; seen++) {
        Side side = seen % 2 == 0 ? RIGHT : LEFT;
        if (reached[side] != end_item(line, side))
            reached[side] = line->items[reached[side]].neighbour[side];
        int lane = lane_of_item(line, reached[side]);
        if (lane != NONE && trunk_of(sweep, lane) == trunk_of(sweep, link) &&
            sweep->members[lane] > 0)
            return (NearbyTrunk){lane, side, seen / 2};
    }
    return (NearbyTrunk){sweep->trunk[trunk_of(sweep, link)], RIGHT, MOST_ITEMS_SEARCHED};
}

// `item` is where the link starts.
static void cross_to_trunk(Sweep *sweep, int link, int item, int trunk)
{
    count_crossings(sweep, item, lane_item(&sweep->line, trunk));
    if (trunk != link)
        merge(sweep, link, trunk);
}

// Returns false if the link has no trunk yet.
static bool join_trunk(Sweep *sweep, int link, int item)
{
    if (sweep->trunk[trunk_of(sweep, link)] == NONE)
        return false;
    cross_to_trunk(sweep, link, item, nearest_trunk(sweep, link, item).lane);
    return true;
}

static bool may_pass(const Sweep *sweep, int item)
{
    int lane = lane_of_item(&sweep->line, item);
    return lane != NONE && !sweep->plan->links.items[lane].rising;
}

// The trunk to a handler starts beside its first box, or beside the frame if it leads out of that.
// It may also start beyond the lanes that pass there.
static void start_trunk_beside(Sweep *sweep, int lane, int node, Side side, int lanes_passed)
{
    SweepLine *line = &sweep->line;
    int item = lane_item(line, lane);
    int beside = node;
    int frame = sweep->lane_frame[lane];
    if (frame != NO_FRAME &&
        frame != sweep->plan->nodes.items[sweep->plan->links.items[lane].to].frame) {
        beside = wall_item(line, frame, side);
        sweep->lane_frame[lane] = NO_FRAME;
    }
    for (; lanes_passed > 0 && may_pass(sweep, line->items[beside].neighbour[side]); lanes_passed--)
        beside = line->items[beside].neighbour[side];
    sweep_line_insert(line, item, NONE, side, beside);
    count_crossings(sweep, node, item);
    sweep->members[lane] = 1;
    sweep->trunk[trunk_of(sweep, lane)] = lane;
}

// A trunk is one upright line, and so stands as far from all its boxes as from the widest. A long
// one is handed on now and then to the lane of a box that is alone in its row, and can then bend.
static bool is_due_for_handover(const Sweep *sweep, int number)
{
    const Plan *plan = sweep->plan;
    const LayoutLink *link = &plan->links.items[number];
    int trunk = sweep->trunk[trunk_of(sweep, number)];
    if (link->rising || trunk == NONE || digraph_targets(&plan->rows, sweep->row).count > 1)
        return false;
    const Node *nodes = plan->nodes.items;
    int links = digraph_targets(&plan->arriving, link->to).count;
    int level = nodes[link->from].level;
    int stretch = level - nodes[plan->links.items[trunk].from].level;
    return links >= LONG_TRUNK && stretch >= SHORTEST_STRETCH &&
           stretch * MOST_STRETCHES >= nodes[link->to].level &&
           nodes[link->to].level - level >= SHORT_WAY;
}

static void take_over_trunk(Sweep *sweep, int lane)
{
    SweepLine *line = &sweep->line;
    int trunk = sweep->trunk[trunk_of(sweep, lane)];
    count_crossings(sweep, sweep->plan->links.items[lane].from, lane_item(line, trunk));
    sweep_line_insert(line, lane_item(line, lane), NONE, LEFT, lane_item(line, trunk));
    sweep->lane_frame[lane] = sweep->lane_frame[trunk];
    merge(sweep, trunk, lane);
}

// A further trunk starts on the side that faces the first, so that the two stay close.
static void join_or_start_trunk(Sweep *sweep, int link, int node)
{
    static const int LANES_PASSED[] = {0, 1, MOST_ITEMS_SEARCHED};
    int item = lane_item(&sweep->line, link);
    NearbyTrunk trunk = nearest_trunk(sweep, link, node);
    if (trunk.lane == NONE) {
        int place = decide(sweep, item, 2 * COUNT_OF(LANES_PASSED));
        start_trunk_beside(sweep, link, node, place % 2 == 0 ? RIGHT : LEFT,
                           LANES_PASSED[place / 2]);
        return;
    }
    bool may_start = trunk.between > 0 && !sweep->plan->links.items[link].rising;
    int decision = may_start ? decide(sweep, item, COUNT_OF(LANES_PASSED)) : 0;
    if (decision == 0) {
        cross_to_trunk(sweep, link, node, trunk.lane);
    } else {
        sweep->score.spare_lanes++;
        start_trunk_beside(sweep, link, node, trunk.side, LANES_PASSED[decision - 1]);
    }
}

void send_stubs(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    for (int i = 0; i < leaving.count; i++) {
        int link = leaving.items[i];
        if (!prefers_stub(plan, &plan->links.items[link]))
            continue;
        plan->lanes[link].takes_over = is_due_for_handover(sweep, link);
        if (!plan->lanes[link].takes_over)
            join_or_start_trunk(sweep, link, node);
    }
}

static bool continues_column(const Plan *plan, const LayoutLink *link)
{
    if (plan->nodes.items[link->from].kind != NODE_WAYPOINT || link->rising)
        return link->sequential;
    return first_link_of(plan, link)->in_comb;
}

void open_lanes(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    SweepLine *line = &sweep->line;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    for (int i = 0; i < leaving.count; i++) {
        const LayoutLink *link = &plan->links.items[leaving.items[i]];
        if (plan->lanes[leaving.items[i]].takes_over)
            take_over_trunk(sweep, leaving.items[i]);
        if (prefers_stub(plan, link))
            continue;
        if (link->rising) {
            join_trunk(sweep, leaving.items[i], node);
            // The lane of the right port is not there yet to be counted.
            sweep->score.crossings +=
                link->port == PORT_LEFT && sweep->side[leaving.items[i]] == RIGHT;
            continue;
        }
        int column = continues_column(plan, link) ? line->items[node].column : NONE;
        sweep_line_insert(line, lane_item(line, leaving.items[i]), column, LEFT, node);
    }
    sweep_line_remove(line, node);
}

// A lane that is near its target may as well go straight on and meet the others just above it,
// less so if it has this moment left a branch, and is likely to turn aside anyway.
static bool is_worth_merging(const Sweep *sweep, int lane)
{
    const Plan *plan = sweep->plan;
    const LayoutLink *link = &plan->links.items[lane];
    int level = plan->nodes.items[digraph_targets(&plan->rows, sweep->row).items[0]].level;
    bool turns = plan->nodes.items[link->from].row == sweep->row &&
                 first_link_of(plan, link)->port != PORT_ANY;
    return !link->rising && plan->nodes.items[link->to].level > level + SHORT_WAY - turns;
}

// A lane that ends above the link's target can be passed by below. One that goes on cannot.
static bool may_cross(const Plan *plan, const LayoutLink *link, const LayoutLink *other,
                      CrossingRule rule)
{
    if (rule != CROSS_IF_BOUND_TO)
        return rule == CROSS_ANYTHING;
    return !other->rising && plan->nodes.items[other->to].row > plan->nodes.items[link->to].row;
}

static NearbyTrunk look_for_trunk(Sweep *sweep, int lane, Side side, CrossingRule rule)
{
    const Plan *plan = sweep->plan;
    const SweepLine *line = &sweep->line;
    const LayoutLink *link = &plan->links.items[lane];
    int item = lane_item(line, lane);
    for (int seen = 0, crossings = 0; seen < MOST_ITEMS_SEARCHED; seen++) {
        item = line->items[item].neighbour[side];
        if (is_wall(line, item))
            continue;
        int other = lane_of_item(line, item);
        if (other == NONE)
            break;
        if (trunk_of(sweep, other) == trunk_of(sweep, lane)) {
            if (sweep->members[other] > 0)
                return (NearbyTrunk){other, side, crossings};
        } else if (may_cross(plan, link, &plan->links.items[other], rule)) {
            crossings++;
        } else {
            break;
        }
    }
    return (NearbyTrunk){NONE, side, MOST_ITEMS_SEARCHED};
}

static bool join_nearby_trunk(Sweep *sweep, int lane)
{
    if (sweep->trunk[trunk_of(sweep, lane)] == NONE || !is_worth_merging(sweep, lane))
        return false;
    CrossingRule rule = decide(sweep, lane_item(&sweep->line, lane), CROSSING_RULES);
    NearbyTrunk left = look_for_trunk(sweep, lane, LEFT, rule);
    NearbyTrunk right = look_for_trunk(sweep, lane, RIGHT, rule);
    NearbyTrunk nearer = left.between < right.between ? left : right;
    if (nearer.lane == NONE) {
        sweep->score.spare_lanes++;
        return false;
    }
    sweep->score.crossings += nearer.between;
    merge(sweep, lane, nearer.lane);
    return true;
}

void join_lanes(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    for (int i = 0; i < leaving.count; i++) {
        int lane = leaving.items[i];
        const LayoutLink *link = &plan->links.items[lane];
        if (prefers_stub(plan, link) || link->rising)
            continue;
        sweep->members[lane] = 1;
        bool joined = link->exceptional ? join_trunk(sweep, lane, lane_item(&sweep->line, lane))
                                        : join_nearby_trunk(sweep, lane);
        if (!joined)
            sweep->trunk[trunk_of(sweep, lane)] = lane;
    }
}

// The lighter lane gives way, so that no edge changes lanes more than logarithmically often.
static void merge_pair(Sweep *sweep, int left, int right)
{
    const Plan *plan = sweep->plan;
    int heavier = sweep->members[left] - sweep->members[right];
    int older = plan->nodes.items[plan->links.items[right].from].row -
                plan->nodes.items[plan->links.items[left].from].row;
    if (heavier > 0 || (heavier == 0 && older > 0))
        merge(sweep, right, left);
    else
        merge(sweep, left, right);
}

static void merge_with_right_neighbours(Sweep *sweep, int item)
{
    const SweepLine *line = &sweep->line;
    int left = lane_of_item(line, item);
    while (left != NONE && line->items[item].present) {
        int right = lane_of_item(line, line->items[item].neighbour[RIGHT]);
        if (right == NONE || trunk_of(sweep, left) != trunk_of(sweep, right) ||
            !(is_worth_merging(sweep, left) || is_worth_merging(sweep, right)))
            break;
        merge_pair(sweep, left, right);
    }
}

void merge_neighbouring_lanes(Sweep *sweep)
{
    const SweepLine *line = &sweep->line;
    for (int i = 0; i < line->changed_before.count; i++)
        merge_with_right_neighbours(sweep, line->changed_before.items[i]);
    for (int i = 0; i < line->changed.count; i++)
        merge_with_right_neighbours(sweep, line->changed.items[i]);
}
