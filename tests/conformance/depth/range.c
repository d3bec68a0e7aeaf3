/* glDepthRange: the mapping of normalised z to window z. */
#include "harness/harness.h"

TEST_EACH_DEPTH(reversed_range_maps_near_to_one)
{
    clear_to(0);
    glEnable(GL_DEPTH_TEST);
    glDepthRangef(1, 0);
    draw_plane_at(0.5f);
    EXPECT_DEPTH(8, 8, 0.25);
    EXPECT_PIXEL(8, 8, 0xFFFFFFFF);
}
