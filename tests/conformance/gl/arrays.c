/* Vertex arrays, beside current values, display lists and the client attribute stack. */
#include "drawing.h"

enum { MANY_POINTS = 60 };

/* Points along the bottom row, each with a red colour. */
static void use_red_points(void)
{
    static GLshort positions[MANY_POINTS][2];
    static GLubyte colors[MANY_POINTS][3];
    for (int i = 0; i < MANY_POINTS; i++) {
        positions[i][0] = (GLshort)i;
        colors[i][0] = 255;
    }
    glTranslatef(0.5f, 0.5f, 0);
    glVertexPointer(2, GL_SHORT, 0, positions);
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, colors);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
}

static uint32_t current_color(void)
{
    draw_point(9, 9);
    return read_pixel(9, 9);
}

EXTENSION_TEST(ARB_ES2_compatibility, drawing_arrays_leaves_the_current_values_even_from_a_list)
{
    use_red_points();
    for (int count = 2; count <= MANY_POINTS; count += MANY_POINTS - 2) {
        test_case("%d points", count);
        set_color(GREEN);
        glNewList(1, GL_COMPILE_AND_EXECUTE);
        glDrawArrays(GL_POINTS, 0, count);
        glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, &(GLubyte){1});
        glEndList();
        EXPECT_EQUAL(current_color(), GREEN);
        clear_to(BLACK);
        set_color(BLUE);
        glCallList(1);
        EXPECT_AREA(0, 0, count, 1, RED);
        EXPECT_EQUAL(current_color(), BLUE);
    }
}

EXTENSION_TEST(ARB_ES2_compatibility, within_a_list_a_current_value_outlasts_the_arrays_drawn_after_it)
{
    use_red_points();
    for (int count = 2; count <= MANY_POINTS; count += MANY_POINTS - 2) {
        test_case("%d points", count);
        glNewList(1, GL_COMPILE);
        glDrawArrays(GL_POINTS, 0, count);
        draw_point(0, 1);
        set_color(GREEN);
        glDrawArrays(GL_POINTS, 0, count);
        glDisableClientState(GL_COLOR_ARRAY);
        glDrawArrays(GL_POINTS, 0, 1);
        glEnableClientState(GL_COLOR_ARRAY);
        glDrawArrays(GL_POINTS, 1, count - 1);
        set_color(YELLOW);
        glDrawArrays(GL_POINTS, 1, count - 1);
        glEndList();
        set_color(BLUE);
        glCallList(1);
        EXPECT_PIXEL(0, 1, BLUE);
        EXPECT_PIXEL(0, 0, GREEN);
        EXPECT_AREA(1, 0, count - 1, 1, RED);
        EXPECT_EQUAL(current_color(), YELLOW);
    }
}

TEST(one_element_does_set_the_current_values_even_from_a_list)
{
    start();
    use_red_points();
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, MANY_POINTS);
    glBegin(GL_POINTS);
    glArrayElement(0);
    glEnd();
    glEndList();
    glCallList(1);
    EXPECT_EQUAL(current_color(), RED);
}

EXTENSION_TEST(ARB_vertex_array_object, the_stack_restores_the_client_unit_though_the_object_was_deleted)
{
    GLuint array;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glClientActiveTexture(GL_TEXTURE2);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glClientActiveTexture(GL_TEXTURE1);
    glDeleteVertexArrays(1, &array);
    glPopClientAttrib();
    EXPECT_EQUAL(get_integer(GL_CLIENT_ACTIVE_TEXTURE), GL_TEXTURE2);
    EXPECT_EQUAL(get_integer(GL_VERTEX_ARRAY_BINDING), 0);
}
