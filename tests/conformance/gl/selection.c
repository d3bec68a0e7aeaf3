/* Selection, and the name stack. */
#include "drawing.h"

static GLuint hits[32];

static void start_selection(int size)
{
    use_pixel_coordinates();
    memset(hits, 0xEE, sizeof hits);
    glSelectBuffer(size, hits);
    glRenderMode(GL_SELECT);
    glInitNames();
}

TEST(a_hit_is_written_when_the_names_change)
{
    static const GLuint expected[] = {1, 0, UINT32_MAX, 5, 2, 0, 0, 5, 8};
    start_selection(COUNT_OF(hits));
    glPushName(5);
    glBegin(GL_LINES);
    glVertex3f(1, 1, -3);
    glVertex3f(9, 9, 3);
    glEnd();
    glPushName(6);
    glRecti(-9, -9, -1, -1);
    glLoadName(7);
    glEnable(GL_CULL_FACE);
    glRecti(9, 1, 1, 9);
    glLoadName(8);
    glRasterPos3f(1, 1, -1);
    EXPECT_EQUAL(glRenderMode(GL_RENDER), 2);
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        EXPECT_NEAR(hits[i], expected[i], i == 1 || i == 2 ? 512 : 0);
}

TEST(a_polygon_around_the_view_is_a_hit_and_clip_planes_apply)
{
    start_selection(COUNT_OF(hits));
    glPushName(1);
    glRecti(-1000, -1000, 1000, 1000);
    glLoadName(2);
    glEnable(GL_CLIP_PLANE0);
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){1, 0, 0, -100});
    glRecti(-1000, -1000, 1000, 1000);
    EXPECT_EQUAL(glRenderMode(GL_RENDER), 1);
    EXPECT_EQUAL(hits[3], 1);
}

TEST(a_full_selection_buffer_is_reported_and_not_overrun)
{
    start_selection(3);
    glPushName(1);
    fill();
    EXPECT_EQUAL(glRenderMode(GL_RENDER), -1);
    EXPECT(hits[0] == 1 && hits[3] == 0xEEEEEEEE);
}

TEST(the_name_stack_has_two_ends_and_is_ignored_outside_selection)
{
    glPopName();
    glPushName(1);
    EXPECT_EQUAL(get_integer(GL_NAME_STACK_DEPTH), 0);
    EXPECT_ERROR(GL_NO_ERROR);
    start_selection(COUNT_OF(hits));
    glLoadName(1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glPopName();
    EXPECT_ERROR(GL_STACK_UNDERFLOW);
    for (int i = get_integer(GL_MAX_NAME_STACK_DEPTH); i > 0; i--)
        glPushName(1);
    EXPECT_ERROR(GL_NO_ERROR);
    glPushName(1);
    EXPECT_ERROR(GL_STACK_OVERFLOW);
}
