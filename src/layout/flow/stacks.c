// Phase 2, continued: the cases of a wide switch are stacked, a few to a column.
//
// Side by side they would make one row that no screen can hold. A case that lies under another
// costs only the width of its lane, which passes those above it:
//
//         switch
//     +---+--+---+---+
//     A   |  C   |   E
//     +---+  +---+
//     B      D
#include "layout/flow/plan.h"

// In points. A row of width w becomes stacks of about the root of w / WIDTH_PER_TIER cases.
enum { WIDEST_ROW = 1000, WIDTH_PER_TIER = 400 };

// A large graph is tall anyway, and a wide row in it leaves empty paper above and below.
enum { WIDEST_ROW_IF_LARGE = 600 };

// Fewer cases are easier to compare in a row, unless they share it with those of other switches.
enum { FEWEST_STACKED = 6 };

// The next case lies below this many nodes of the one before, at most.
enum { MOST_BOXES_CLEARED = 24 };

// Whether the link asks no more than that its target lie below its source. If a box has only such
// links from one case, no rule that hangs the next case from it can close a cycle.
static bool is_plain(const Plan *plan, const LayoutLink *link)
{
    return !link->rising && !link->exceptional && link->left_loop == NO_LOOP &&
           plan->nodes.items[link->from].frame == plan->nodes.items[link->to].frame;
}

// Whether `node` follows from the `found` ones alone, the last of which is among its sources.
static bool follows_from(const Plan *plan, int node, Nodes found)
{
    Nodes arriving = digraph_targets(&plan->arriving, node);
    for (int i = 0; i < arriving.count; i++) {
        const LayoutLink *link = &plan->links.items[arriving.items[i]];
        int place = 0;
        while (place < found.count && found.items[place] != link->from)
            place++;
        if (place == found.count || !is_plain(plan, link))
            return false;
    }
    return true;
}

static void stack_under(Plan *plan, LayoutLink *link, int above)
{
    link->sequential = false;
    plan->nodes.items[link->to].stacked_under = above;
    int found[MOST_BOXES_CLEARED] = {above};
    for (int next = 0, count = 1; next < count; next++) {
        LIST_ADD(plan->arena, plan->stacking, (Arc){link->to, found[next]});
        Nodes leaving = digraph_targets(&plan->leaving, found[next]);
        for (int i = 0; i < leaving.count && count < MOST_BOXES_CLEARED; i++)
            if (follows_from(plan, plan->links.items[leaving.items[i]].to,
                             (Nodes){found, next + 1}))
                found[count++] = plan->links.items[leaving.items[i]].to;
    }
}

// The link from a tooth of the comb to a case that may be stacked, or NULL.
static LayoutLink *link_to_case(Plan *plan, int number)
{
    const LayoutLink *tooth = &plan->links.items[number];
    if (!tooth->in_comb)
        return NULL;
    LayoutLink *link = &plan->links.items[digraph_targets(&plan->leaving, tooth->to).items[0]];
    return is_plain(plan, link) && digraph_targets(&plan->arriving, link->to).count == 1 ? link
                                                                                         : NULL;
}

static bool is_case(const Plan *plan, int box)
{
    Nodes arriving = digraph_targets(&plan->arriving, box);
    return arriving.count == 1 &&
           first_link_of(plan, &plan->links.items[arriving.items[0]])->in_comb;
}

static void stack_cases_of(Plan *plan, int box)
{
    Nodes leaving = digraph_targets(&plan->leaving, box);
    double width = 0;
    int cases = 0;
    for (int i = 0; i < leaving.count; i++) {
        const LayoutLink *link = link_to_case(plan, leaving.items[i]);
        width += link ? plan->graph->boxes[link->to].size.width : 0;
        cases += link != NULL;
    }
    bool shares_row = is_case(plan, box);
    if ((cases < FEWEST_STACKED && !shares_row) ||
        width <= (is_large(plan) ? WIDEST_ROW_IF_LARGE : WIDEST_ROW))
        return;
    int tiers = (int)ceil(sqrt(width / WIDTH_PER_TIER)) + shares_row;
    for (int i = 0, height = 0, above = NONE; i < leaving.count; i++) {
        LayoutLink *link = link_to_case(plan, leaving.items[i]);
        height = link ? height % tiers + 1 : 0;
        if (link && height > 1)
            stack_under(plan, link, above);
        above = link ? link->to : NONE;
    }
}

void stack_cases(Plan *plan)
{
    for (int box = 0; box < plan->graph->box_count; box++)
        if (plan->structure.reachable[box])
            stack_cases_of(plan, box);
}
