/* A draw shows what its arrays held when it was called, however soon they change. */
#include "drawing.h"

enum { BUFFER_BYTES = 1 << 16 };

static void write_point(const float point[2], bool maps)
{
    if (!maps) {
        glBufferSubData(GL_ARRAY_BUFFER, 0, 2 * sizeof *point, point);
        return;
    }
    void *mapped = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
    REQUIRE(mapped);
    memcpy(mapped, point, 2 * sizeof *point);
    glUnmapBuffer(GL_ARRAY_BUFFER);
}

/* The draws between two writes vary in number, so that the buffer is now shared with them and now copied from. */
TEST(rewriting_part_of_a_buffer_leaves_earlier_draws_alone)
{
    GLuint buffer;
    start();
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, BUFFER_BYTES, test_alloc(BUFFER_BYTES), GL_DYNAMIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int x = 0; x < TEST_SIZE; x++) {
        write_point((const float[]){(float)x + 0.5f, 0.5f}, x % 3 == 0);
        for (int draws = random_between(1, 128); draws > 0; draws--)
            glDrawArrays(GL_POINTS, 0, 1);
    }
    EXPECT_AREA(0, 0, TEST_SIZE, 1, WHITE);
}
