#include <math.h>

#include "check.h"
#include "layout_giants.h"
#include "layout_rules.h"

#ifdef JCFG_SANITIZE
enum { SEEDS = 100, GIANT_PARTS = 700 };
#else
enum { SEEDS = 600, GIANT_PARTS = 6500 };
#endif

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

TEST(every_giant_meets_every_rule_while_it_is_small)
{
    for (int i = 0; i < GIANT_COUNT; i++) {
        Sketch sketch = sketch_giant(arena, &GIANTS[i], 30);
        for (int order = 0; order <= 1; order++) {
            check_context("%s, frames of order %d", GIANTS[i].name, order);
            LayoutGraph graph = sketch_finish(&sketch, order);
            Layout layout = layout_flow(arena, &graph);
            check_flow_layout(arena, &graph, &layout);
        }
    }
}

// The naive checks are quadratic, so they see a sample of the edges.
TEST(giants_of_full_size_have_short_routes_that_miss_all_boxes)
{
    for (int i = 0; i < GIANT_COUNT; i++) {
        check_context("%s", GIANTS[i].name);
        Sketch sketch = sketch_giant(arena, &GIANTS[i], GIANT_PARTS);
        LayoutGraph graph = sketch_finish(&sketch, i % 2);
        Layout layout = layout_flow(arena, &graph);
        for (int edge = 0; edge < graph.edge_count; edge++)
            CHECK(layout.routes[edge].point_count <= 16 + (graph.edges[edge].exceptional ? 48 : 0));
        for (int edge = 0; edge < graph.edge_count; edge += 97)
            check_route(&graph, &layout, edge);
        arena_reset(arena);
    }
}

static Sketch sketch_of_boxes(Arena *arena, int count)
{
    Sketch sketch = {.arena = arena};
    for (int box = 0; box < count; box++)
        sketch_box(&sketch, 90 + box * 46 % 80, 40 + box % 3 * 12);
    return sketch;
}

static Layout lay_out_without_crossings(const Sketch *sketch, int order)
{
    LayoutGraph graph = sketch_finish(sketch, order);
    Layout layout = layout_flow(sketch->arena, &graph);
    check_flow_layout(sketch->arena, &graph, &layout);
    CHECK_INT(count_layout_crossings(&graph, &layout), 0);
    return layout;
}

TEST(a_run_is_one_column_of_straight_edges)
{
    Sketch sketch = sketch_of_boxes(arena, 6);
    for (int box = 0; box < 5; box++)
        sketch_edge(&sketch, box, box + 1);
    Layout layout = lay_out_without_crossings(&sketch, 0);
    for (int box = 0; box < 5; box++) {
        CHECK(middle_of(layout.boxes[box]) == middle_of(layout.boxes[box + 1]));
        CHECK_INT(layout.routes[box].point_count, 2);
    }
}

TEST(an_if_else_is_a_balanced_diamond_with_false_on_the_left)
{
    Sketch sketch = sketch_of_boxes(arena, 4);
    sketch_branch(&sketch, 0, 2, 1);
    sketch_edge(&sketch, 1, 3);
    sketch_edge(&sketch, 2, 3);
    const Rect *boxes = lay_out_without_crossings(&sketch, 0).boxes;
    CHECK(middle_of(boxes[2]) < middle_of(boxes[1]));
    CHECK(boxes[1].y == boxes[2].y);
    CHECK(fabs(middle_of(boxes[1]) + middle_of(boxes[2]) - 2 * middle_of(boxes[0])) <= 1);
    CHECK(middle_of(boxes[3]) == middle_of(boxes[0]));
}

TEST(each_of_three_ways_into_a_join_has_its_own_arrow)
{
    for (int width = 90; width <= 490; width += 100) {
        check_context("arms %d wide", width);
        Sketch sketch = sketch_of_boxes(arena, 5);
        sketch.boxes.items[1].size.width = sketch.boxes.items[3].size.width = width;
        sketch_branch(&sketch, 0, 1, 2);
        sketch_edge(&sketch, 1, 4);
        sketch_branch(&sketch, 2, 3, 4);
        sketch_edge(&sketch, 3, 4);
        const Route *routes = lay_out_without_crossings(&sketch, 0).routes;
        CHECK(routes[2].trunk != routes[4].trunk);
        CHECK(routes[2].trunk != routes[5].trunk);
        CHECK(routes[4].trunk != routes[5].trunk);
    }
}

TEST(a_way_that_is_kept_apart_crosses_neither_of_those_beside_it)
{
    Sketch sketch = sketch_of_boxes(arena, 4);
    sketch.boxes.items[1].size.width = sketch.boxes.items[3].size.width = 200;
    sketch_branch(&sketch, 0, 3, 1);
    sketch_branch(&sketch, 1, 3, 2);
    sketch_edge(&sketch, 2, 3);
    sketch.edges.items[2].kept_apart = true;
    const Route *routes = lay_out_without_crossings(&sketch, 0).routes;
    CHECK(routes[2].trunk != routes[0].trunk && routes[2].trunk != routes[4].trunk);
}

TEST(edges_that_are_kept_apart_share_no_arrow_with_others)
{
    for (int seed = 1; seed <= SEEDS; seed++) {
        check_context("seed %d", seed);
        Sketch sketch = sketch_program(arena, (uint64_t)seed, 1 + seed % 37);
        bool *is_handler = ARENA_NEW(arena, bool, sketch.boxes.count);
        for (int i = 0; i < sketch.edges.count; i++) {
            LayoutEdge *edge = &sketch.edges.items[i];
            edge->kept_apart = edge->port != PORT_ANY && (i + seed) % 3 == 0;
            is_handler[edge->to] |= edge->exceptional;
        }
        LayoutGraph graph = sketch_finish(&sketch, seed % 2);
        Layout layout = layout_flow(arena, &graph);
        check_flow_layout(arena, &graph, &layout);
        for (int i = 0; i < graph.edge_count; i++)
            for (int j = 0; j < i && layout.routes[i].trunk && !is_handler[graph.edges[i].to]; j++)
                CHECK(layout.routes[i].trunk != layout.routes[j].trunk ||
                      graph.edges[i].kept_apart == graph.edges[j].kept_apart);
        arena_reset(arena);
    }
}

TEST(the_crossing_of_an_or_keeps_clear_of_the_arrowhead_under_it)
{
    Sketch sketch = sketch_of_boxes(arena, 5);
    sketch.boxes.items[1].size.width = 300;
    sketch_branch(&sketch, 0, 1, 2);
    sketch_branch(&sketch, 1, 2, 3);
    sketch_edge(&sketch, 2, 4);
    sketch_edge(&sketch, 3, 4);
    LayoutGraph graph = sketch_finish(&sketch, 0);
    Layout layout = layout_flow(arena, &graph);
    CHECK_INT(layout.routes[1].hop_count, 1);
    CHECK(layout.boxes[3].y - layout.routes[1].hops[0].y >= 2 * ARROW_LENGTH);
}

TEST(cases_and_their_labels_stand_in_order)
{
    static const int cases[] = {3, 1, 4, 2};
    Sketch sketch = sketch_of_boxes(arena, 6);
    for (int i = 0; i < 4; i++) {
        sketch_case(&sketch, 0, cases[i]);
        sketch_edge(&sketch, cases[i], 5);
    }
    Layout layout = lay_out_without_crossings(&sketch, 0);
    for (int i = 0; i < 3; i++) {
        CHECK(layout.boxes[cases[i]].x < layout.boxes[cases[i + 1]].x);
        CHECK(layout.routes[i].label.x < layout.routes[i + 1].label.x);
    }
}

TEST(a_loop_has_no_crossing_whichever_way_it_is_left)
{
    for (int kind = 0; kind < 4; kind++) {
        check_context("kind %d", kind);
        Sketch sketch = sketch_of_boxes(arena, 4);
        int test = kind < 2 ? 1 : 2;
        int again = kind < 2 ? 2 : 1;
        sketch_edge(&sketch, 0, 1);
        sketch_branch(&sketch, test, kind % 2 ? 3 : again, kind % 2 ? again : 3);
        sketch_edge(&sketch, again, test);
        lay_out_without_crossings(&sketch, 0);
        lay_out_without_crossings(&sketch, 1);
    }
}

TEST(an_exit_stays_below_a_loop_that_goes_on_in_another_frame)
{
    Sketch sketch = sketch_of_boxes(arena, 6);
    sketch_edge(&sketch, 0, 1);
    sketch_branch(&sketch, 1, 2, 5);
    sketch_branch(&sketch, 2, 3, 4);
    sketch_edge(&sketch, 3, 2);
    sketch_edge(&sketch, 4, 1);
    LayoutGraph graph = sketch_finish(&sketch, 1);
    CHECK(graph.boxes[5].frame == graph.boxes[1].frame &&
          graph.boxes[4].frame != graph.boxes[1].frame);
    const Rect *boxes = lay_out_without_crossings(&sketch, 1).boxes;
    CHECK(bottom_edge_of(boxes[4]) < boxes[5].y);
}

TEST(an_early_return_stands_beside_its_branch_and_the_sequel_below_the_loop)
{
    Sketch sketch = sketch_of_boxes(arena, 7);
    sketch_edge(&sketch, 0, 1);
    sketch_branch(&sketch, 1, 2, 6);
    sketch_branch(&sketch, 2, 3, 4);
    sketch_edge(&sketch, 4, 5);
    sketch_edge(&sketch, 5, 1);
    for (int order = 0; order <= 1; order++) {
        const Rect *boxes = lay_out_without_crossings(&sketch, order).boxes;
        CHECK(boxes[3].y == boxes[4].y);
        CHECK(bottom_edge_of(boxes[5]) < boxes[6].y);
    }
}

TEST(a_short_sequel_lies_below_a_loop_whose_header_has_no_exit)
{
    Sketch sketch = sketch_of_boxes(arena, 7); // while (a || b) { ... } return
    sketch_edge(&sketch, 0, 1);
    sketch_branch(&sketch, 1, 2, 3);
    sketch_branch(&sketch, 2, 3, 6);
    sketch_edge(&sketch, 3, 4);
    sketch_edge(&sketch, 4, 5);
    sketch_edge(&sketch, 5, 1);
    LayoutGraph graph = sketch_finish(&sketch, 0);
    const Rect *boxes = layout_flow(arena, &graph).boxes;
    CHECK(bottom_edge_of(boxes[5]) < boxes[6].y);
}

TEST(so_does_one_that_a_break_leads_to)
{
    Sketch sketch = sketch_of_boxes(arena, 8); // for (;;) { if (a) break; ... } return
    sketch_edge(&sketch, 0, 1);
    sketch_branch(&sketch, 1, 2, 3);
    sketch_edge(&sketch, 2, 3);
    sketch_branch(&sketch, 3, 4, 5);
    sketch_edge(&sketch, 4, 7);
    sketch_edge(&sketch, 5, 6);
    sketch_edge(&sketch, 6, 1);
    LayoutGraph graph = sketch_finish(&sketch, 0);
    const Rect *boxes = layout_flow(arena, &graph).boxes;
    CHECK(bottom_edge_of(boxes[6]) < boxes[7].y);
}

TEST(the_few_cases_of_switches_within_a_switch_are_stacked)
{
    enum { WIDTH = 400 };
    Sketch sketch = sketch_of_boxes(arena, 13);
    for (int inner = 1; inner < 13; inner += 4) {
        sketch_case(&sketch, 0, inner);
        for (int box = inner + 1; box <= inner + 3; box++) {
            sketch_case(&sketch, inner, box);
            sketch.boxes.items[box].size.width = WIDTH;
        }
    }
    CHECK(lay_out_without_crossings(&sketch, 0).size.width < 7 * WIDTH);
}

TEST(a_wide_switch_is_stacked_without_a_crossing)
{
    for (int joins = 0; joins <= 1; joins++) {
        Sketch sketch = sketch_of_boxes(arena, 41 + joins);
        double row = 0;
        for (int box = 1; box <= 40; box++) {
            sketch_case(&sketch, 0, box);
            if (joins)
                sketch_edge(&sketch, box, 41);
            row += sketch.boxes.items[box].size.width;
        }
        CHECK(lay_out_without_crossings(&sketch, 0).size.width < row * 2 / 3);
    }
}

TEST(five_wide_cases_stay_in_one_row)
{
    Sketch sketch = sketch_of_boxes(arena, 6);
    for (int box = 1; box <= 5; box++) {
        sketch_case(&sketch, 0, box);
        sketch.boxes.items[box].size.width = 400;
    }
    const Rect *boxes = lay_out_without_crossings(&sketch, 0).boxes;
    for (int box = 2; box <= 5; box++)
        CHECK(boxes[box].y == boxes[1].y);
}

static bool is_on_an_upright(const LayoutGraph *graph, const Layout *layout, Point point)
{
    for (const Route *route = layout->routes; route < layout->routes + graph->edge_count; route++)
        for (const Point *at = route->points; at + 1 < route->points + route->point_count; at++)
            if (at[0].x == point.x && at[1].x == point.x &&
                (at[0].y - point.y) * (at[1].y - point.y) < 0)
                return true;
    return false;
}

TEST(a_line_hops_where_it_crosses_another_and_nowhere_else)
{
    int hops = 0;
    int crossings = 0;
    for (int seed = 1; seed <= 40; seed++) {
        uint64_t state = (uint64_t)seed;
        Sketch sketch = sketch_of_boxes(arena, 12);
        for (int box = 0; box < 10; box++)
            sketch_branch(&sketch, box, box + 1, box + 2 + check_random(&state, 10 - box));
        LayoutGraph graph = sketch_finish(&sketch, 0);
        Layout layout = layout_flow(arena, &graph);
        for (const Route *route = layout.routes; route < layout.routes + graph.edge_count;
             route++) {
            for (int i = 0; i < route->hop_count; i++, hops++)
                CHECK(is_on_an_upright(&graph, &layout, route->hops[i]));
            for (const Point *at = route->points; at + 1 < route->points + route->point_count; at++)
                for (int x = (int)fmin(at[0].x, at[1].x) + 1; x < fmax(at[0].x, at[1].x); x++)
                    crossings += is_on_an_upright(&graph, &layout, (Point){x, at->y});
        }
    }
    // There is no room for one right at a corner.
    CHECK(crossings > 40 && hops >= crossings * 9 / 10);
}

// Where the route crosses the height y on its way down, or NAN.
static double x_at_height(const Route *route, double y)
{
    for (int i = 1; i < route->point_count; i++)
        if (route->points[i - 1].y < y && y < route->points[i].y)
            return route->points[i].x;
    return NAN;
}

TEST(forty_boxes_send_one_line_to_their_handlers_that_keeps_near_them)
{
    enum { WIDE_BOX = 3, WIDTH = 900 };
    for (int handlers = 1; handlers <= 3; handlers++) {
        check_context("%d handlers", handlers);
        Sketch sketch = sketch_of_boxes(arena, 41 + handlers);
        sketch.boxes.items[WIDE_BOX].size.width = WIDTH;
        for (int box = 0; box < 40; box++) {
            sketch_edge(&sketch, box, box + 1);
            for (int i = 0; i < handlers; i++)
                sketch_exception(&sketch, box, 41 + i);
        }
        Layout layout = lay_out_without_crossings(&sketch, 0);
        for (int box = 1; box < 40; box++) {
            double y = layout.boxes[box].y + 1;
            double trunk = x_at_height(&layout.routes[1], y);
            for (int edge = 0; edge < box * (1 + handlers); edge++)
                if (sketch.edges.items[edge].exceptional)
                    CHECK(x_at_height(&layout.routes[edge], y) == trunk);
            CHECK(box < 10 || fabs(trunk - middle_of(layout.boxes[box])) < WIDTH / 4.0);
        }
    }
}

TEST(both_arms_of_a_branch_reach_one_handler_without_a_crossing)
{
    enum { LAST = 8, HANDLER };
    Sketch sketch = sketch_of_boxes(arena, HANDLER + 1);
    sketch_branch(&sketch, 0, 1, 2);
    for (int box = 0; box <= LAST; box++) {
        if (box > 0 && box + 2 <= LAST)
            sketch_edge(&sketch, box, box + 2);
        sketch_exception(&sketch, box, HANDLER);
    }
    lay_out_without_crossings(&sketch, 0);
}

TEST(a_lone_exception_edge_drops_straight_into_a_handler_under_its_box)
{
    Sketch sketch = sketch_of_boxes(arena, 3);
    sketch.boxes.items[0].size.width = 500;
    sketch_edge(&sketch, 0, 1);
    sketch_exception(&sketch, 0, 2);
    Layout layout = lay_out_without_crossings(&sketch, 0);
    CHECK_INT(layout.routes[0].point_count, 2);
    CHECK_INT(layout.routes[1].point_count, 2);
}

TEST(a_diamond_between_wide_boxes_has_no_bend)
{
    Sketch sketch = sketch_of_boxes(arena, 4);
    sketch.boxes.items[0].size.width = sketch.boxes.items[3].size.width = 200;
    sketch_branch(&sketch, 0, 1, 2);
    sketch_edge(&sketch, 1, 3);
    sketch_edge(&sketch, 2, 3);
    Layout layout = lay_out_without_crossings(&sketch, 0);
    for (int edge = 0; edge < 4; edge++)
        CHECK_INT(layout.routes[edge].point_count, 2);
}

// The wide arms are on alternate sides, so that a straight spine would need room for two of them.
TEST(a_tall_picture_is_no_wider_than_its_widest_row)
{
    enum { GUARDS = 24, WIDTH = 600 };
    Sketch sketch = sketch_of_boxes(arena, 2 * GUARDS + 1);
    for (int box = 0; box < 2 * GUARDS; box += 2) {
        sketch.boxes.items[box + 1].size.width = WIDTH;
        bool to_the_left = box < GUARDS;
        sketch_branch(&sketch, box, box + 2 - to_the_left, box + 1 + to_the_left);
    }
    CHECK(lay_out_without_crossings(&sketch, 0).size.width < 1.5 * WIDTH);
}

TEST(unreachable_code_goes_down_to_where_it_leads)
{
    Sketch sketch = sketch_of_boxes(arena, 8);
    for (int box = 0; box < 4; box++)
        sketch_edge(&sketch, box, box + 1);
    sketch_edge(&sketch, 7, 5);
    sketch_edge(&sketch, 5, 6);
    sketch_branch(&sketch, 6, 4, 5);
    for (int order = 0; order <= 1; order++) {
        const Rect *boxes = lay_out_without_crossings(&sketch, order).boxes;
        CHECK(bottom_edge_of(boxes[7]) < boxes[5].y);
        CHECK(bottom_edge_of(boxes[5]) < boxes[6].y);
    }
}

TEST(a_chain_of_tests_stays_narrow)
{
    for (int giant = 0; giant < 3; giant++) {
        check_context("%s", GIANTS[giant].name);
        Sketch sketch = sketch_giant(arena, &GIANTS[giant], 40);
        CHECK(lay_out_without_crossings(&sketch, 0).size.width < 4 * 170);
    }
}
