#include "check.h"
#include "layout/packing.h"

enum { GAP = 10 };

static bool is_before(Rect a, Rect b)
{
    return a.x + a.width + GAP <= b.x || a.y + a.height + GAP <= b.y;
}

TEST(two_panels_of_like_height_stand_side_by_side)
{
    (void)arena;
    Rect rects[] = {{0, 0, 400, 500}, {0, 0, 200, 400}};
    pack_rects(rects, 2, GAP);
    CHECK(rects[1].x == 400 + GAP && rects[1].y == 0);
}

TEST(three_short_panels_share_a_column_beside_a_tall_one)
{
    (void)arena;
    Rect rects[] = {{0, 0, 600, 900}, {0, 0, 500, 280}, {0, 0, 500, 280}, {0, 0, 500, 280}};
    pack_rects(rects, 4, GAP);
    for (int i = 1; i < 4; i++)
        CHECK(rects[i].x == 600 + GAP && rects[i].y == (i - 1) * (280 + GAP));
}

TEST(panels_keep_their_order_and_their_distance)
{
    (void)arena;
    uint64_t state = 1;
    for (int trial = 0; trial < 1000; trial++) {
        Rect rects[6];
        int count = 1 + trial % 6;
        for (int i = 0; i < count; i++)
            rects[i] = (Rect){0, 0, 1 + check_random(&state, 900), 1 + check_random(&state, 900)};
        pack_rects(rects, count, GAP);
        for (int i = 0; i < count; i++)
            for (int j = 0; j < i; j++)
                CHECK(is_before(rects[j], rects[i]));
    }
}
