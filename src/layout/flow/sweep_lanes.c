// The steps of the sweep that start falling lanes, and merge those to one target into trunks.
//
// Exception edges and back edges always join their trunk, whatever they cross on the way. Others
// do so where it costs no crossing that could be avoided.
#include "layout/flow/sweep.h"

// How many items a link looks past, so that the sweep stays linear.
enum { SIGHT = 16 };

enum { SHORT_WAY = 3 }; // in levels

typedef enum { CROSS_IF_BOUND_TO, CROSS_NOTHING, CROSS_ANYTHING, CROSSING_RULES } CrossingRule;

static void merge(Sweep *sweep, int lane, int into)
{
    sweep->plan->lanes[lane].merges_into = into;
    sweep->plan->lanes[lane].last_row = sweep->row;
    sweep->members[into] += sweep->members[lane];
    if (sweep->frontier.items[lane_item(&sweep->frontier, lane)].present)
        frontier_remove(&sweep->frontier, lane_item(&sweep->frontier, lane));
}

// Returns false if the link has no trunk yet. `item` is where it starts.
static bool join_trunk(Sweep *sweep, int link, int item)
{
    int trunk = sweep->trunk[trunk_of(sweep, link)];
    if (trunk == NONE)
        return false;
    count_crossings(sweep, item, lane_item(&sweep->frontier, trunk));
    if (trunk != link)
        merge(sweep, link, trunk);
    return true;
}

static bool may_hop_over(const Sweep *sweep, int item)
{
    int lane = lane_of_item(&sweep->frontier, item);
    return lane != NONE && !sweep->plan->links.items[lane].rising;
}

// The trunk to a handler starts beside its first box, or beside the frame if it leads out of that.
// It may also start beyond the lanes that pass there.
static void start_trunk_beside(Sweep *sweep, int lane, int node)
{
    Frontier *frontier = &sweep->frontier;
    int item = lane_item(frontier, lane);
    int decision = decide(sweep, item, 6);
    Side side = decision % 2 == 0 ? RIGHT : LEFT;
    int hops = decision < 2 ? 0 : decision < 4 ? 1 : SIGHT;
    int beside = node;
    int frame = sweep->lane_frame[lane];
    if (frame != NO_FRAME &&
        frame != sweep->plan->nodes.items[sweep->plan->links.items[lane].to].frame) {
        beside = wall_item(frontier, frame, side);
        sweep->lane_frame[lane] = NO_FRAME;
    }
    for (; hops > 0 && may_hop_over(sweep, frontier->items[beside].neighbour[side]); hops--)
        beside = frontier->items[beside].neighbour[side];
    frontier_insert(frontier, item, NONE, side, beside);
    count_crossings(sweep, node, item);
    sweep->trunk[trunk_of(sweep, lane)] = lane;
}

void send_stubs(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    for (int i = 0; i < leaving.count; i++) {
        int link = leaving.items[i];
        if (prefers_stub(plan, &plan->links.items[link]) && !join_trunk(sweep, link, node))
            start_trunk_beside(sweep, link, node);
    }
}

static bool continues_column(const Plan *plan, const Link *link)
{
    if (plan->nodes.items[link->from].kind != NODE_WAYPOINT || link->rising)
        return link->in_run;
    return first_leg_of(plan, link)->combed;
}

void open_lanes(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    Frontier *frontier = &sweep->frontier;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    for (int i = 0; i < leaving.count; i++) {
        const Link *link = &plan->links.items[leaving.items[i]];
        if (prefers_stub(plan, link))
            continue;
        if (link->rising) {
            join_trunk(sweep, leaving.items[i], node);
            // The lane of the right port is not there yet to be counted.
            sweep->score.crossings +=
                link->port == PORT_LEFT && sweep->side[leaving.items[i]] == RIGHT;
            continue;
        }
        int column = continues_column(plan, link) ? frontier->items[node].column : NONE;
        frontier_insert(frontier, lane_item(frontier, leaving.items[i]), column, LEFT, node);
    }
    frontier_remove(frontier, node);
}

// A lane that is near its target may as well go straight on and meet the others just above it,
// unless it has this moment left a branch and must turn aside anyway.
static bool is_worth_merging(const Sweep *sweep, int lane)
{
    const Plan *plan = sweep->plan;
    const Link *link = &plan->links.items[lane];
    int level = plan->nodes.items[digraph_targets(&plan->rows, sweep->row).items[0]].level;
    bool turns = plan->nodes.items[link->from].row == sweep->row &&
                 first_leg_of(plan, link)->port != PORT_ANY;
    return !link->rising && plan->nodes.items[link->to].level > level + (turns ? 1 : SHORT_WAY);
}

// A lane that ends above the link's target can be passed by below. One that goes on cannot.
static bool may_cross(const Plan *plan, const Link *link, const Link *other, CrossingRule rule)
{
    if (rule != CROSS_IF_BOUND_TO)
        return rule == CROSS_ANYTHING;
    return !other->rising && plan->nodes.items[other->to].row > plan->nodes.items[link->to].row;
}

typedef struct {
    int lane; // or NONE
    int crossings;
} Sighting;

static Sighting look_for_trunk(Sweep *sweep, int lane, Side side, CrossingRule rule)
{
    const Plan *plan = sweep->plan;
    const Frontier *frontier = &sweep->frontier;
    const Link *link = &plan->links.items[lane];
    int item = lane_item(frontier, lane);
    for (int seen = 0, crossings = 0; seen < SIGHT; seen++) {
        item = frontier->items[item].neighbour[side];
        if (is_wall(frontier, item))
            continue;
        int other = lane_of_item(frontier, item);
        if (other == NONE)
            break;
        if (trunk_of(sweep, other) == trunk_of(sweep, lane)) {
            if (sweep->members[other] > 0)
                return (Sighting){other, crossings};
        } else if (may_cross(plan, link, &plan->links.items[other], rule)) {
            crossings++;
        } else {
            break;
        }
    }
    return (Sighting){NONE, SIGHT};
}

static bool join_lane_in_sight(Sweep *sweep, int lane)
{
    if (sweep->trunk[trunk_of(sweep, lane)] == NONE || !is_worth_merging(sweep, lane))
        return false;
    CrossingRule rule = decide(sweep, lane_item(&sweep->frontier, lane), CROSSING_RULES);
    Sighting left = look_for_trunk(sweep, lane, LEFT, rule);
    Sighting right = look_for_trunk(sweep, lane, RIGHT, rule);
    Sighting nearer = left.crossings < right.crossings ? left : right;
    if (nearer.lane == NONE) {
        sweep->score.spare_lanes++;
        return false;
    }
    sweep->score.crossings += nearer.crossings;
    merge(sweep, lane, nearer.lane);
    return true;
}

void join_lanes(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    for (int i = 0; i < leaving.count; i++) {
        int lane = leaving.items[i];
        const Link *link = &plan->links.items[lane];
        if (prefers_stub(plan, link) || link->rising)
            continue;
        sweep->members[lane] = 1;
        bool joined = link->exceptional ? join_trunk(sweep, lane, lane_item(&sweep->frontier, lane))
                                        : join_lane_in_sight(sweep, lane);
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
    const Frontier *frontier = &sweep->frontier;
    int left = lane_of_item(frontier, item);
    while (left != NONE && frontier->items[item].present) {
        int right = lane_of_item(frontier, frontier->items[item].neighbour[RIGHT]);
        if (right == NONE || trunk_of(sweep, left) != trunk_of(sweep, right) ||
            !(is_worth_merging(sweep, left) || is_worth_merging(sweep, right)))
            break;
        merge_pair(sweep, left, right);
    }
}

void merge_neighbouring_lanes(Sweep *sweep)
{
    const Frontier *frontier = &sweep->frontier;
    for (int i = 0; i < frontier->changed_before.count; i++)
        merge_with_right_neighbours(sweep, frontier->changed_before.items[i]);
    for (int i = 0; i < frontier->changed.count; i++)
        merge_with_right_neighbours(sweep, frontier->changed.items[i]);
}
