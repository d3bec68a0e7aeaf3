/* A draw shows what its textures, buffers, arrays and lists held when it was called, however soon they change. */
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

/* Leaves enough in the queue that it is still there when the next call changes something. */
static void draw_strip(int index)
{
    for (int i = 0; i < 50; i++)
        glRecti(8 * index, 0, 8 * index + 8, TEST_SIZE);
}

static void expect_strips(Place place, const uint32_t *colors, int count)
{
    for (int i = 0; i < count; i++)
        expect_area(place, 8 * i, 0, 8, TEST_SIZE, colors[i], 0);
}

TEST(changing_or_deleting_a_texture_never_changes_an_earlier_draw)
{
    start();
    glBindTexture(GL_TEXTURE_2D, 1);
    use_plain_texture(RED);
    draw_strip(0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &(uint32_t){GREEN});
    draw_strip(1);
    use_plain_texture(BLUE);
    draw_strip(2);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
    draw_strip(3);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    clear_to(GREEN);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    draw_strip(4);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexCoord2f(5, 0);
    draw_strip(5);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (const GLfloat[]){0, 0, 1, 1});
    draw_strip(6);
    glDeleteTextures(1, &(GLuint){1});
    glBindTexture(GL_TEXTURE_2D, 1);
    use_plain_texture(WHITE);
    expect_strips(HERE, (const uint32_t[]){RED, GREEN, BLUE, RED, GREEN, 0, BLUE, BLACK}, 8);
}

typedef struct Corner {
    GLshort x, y;
    uint32_t color;
} Corner;

enum { CORNERS = 4 * 500 };

static Corner *make_strip(Corner *corners, int index, uint32_t color)
{
    for (int i = 0; i < CORNERS; i++)
        corners[i] =
            (Corner){(GLshort)(8 * index + ((i + 1) & 2 ? 8 : 0)), i & 2 ? TEST_SIZE : 0, __builtin_bswap32(color)};
    return corners;
}

static void point_at(uintptr_t corners)
{
    glVertexPointer(2, GL_SHORT, sizeof(Corner), (const void *)corners);
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof(Corner), (const void *)(corners + offsetof(Corner, color)));
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
}

TEST(changing_or_deleting_a_buffer_never_changes_an_earlier_draw)
{
    static Corner corners[CORNERS];
    start();
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    point_at(0);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, make_strip(corners, 0, RED), GL_STATIC_DRAW);
    glDrawArrays(GL_QUADS, 0, CORNERS);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof corners, make_strip(corners, 1, GREEN));
    glDrawArrays(GL_QUADS, 0, CORNERS);
    make_strip(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE), 2, BLUE);
    glUnmapBuffer(GL_ARRAY_BUFFER);
    glDrawArrays(GL_QUADS, 0, CORNERS);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, make_strip(corners, 3, RED), GL_STREAM_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 4, "\0\1\2\3", GL_STATIC_DRAW);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, NULL);
    glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, 4, "\0\0\0\0");
    glDeleteBuffers(2, (const GLuint[]){1, 2});
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, make_strip(corners, 4, WHITE), GL_STATIC_DRAW);
    expect_strips(HERE, (const uint32_t[]){RED, GREEN, BLUE, RED, BLACK}, 5);
}

TEST(changing_a_client_array_or_a_list_never_changes_an_earlier_draw)
{
    static Corner corners[CORNERS];
    static GLushort elements[CORNERS];
    start();
    point_at((uintptr_t)make_strip(corners, 0, RED));
    glDrawArrays(GL_QUADS, 0, CORNERS);
    make_strip(corners, 1, GREEN);
    for (int i = 0; i < CORNERS; i++)
        elements[i] = (GLushort)i;
    glDrawElements(GL_QUADS, CORNERS, GL_UNSIGNED_SHORT, elements);
    memset(elements, 0, sizeof elements);
    for (int index = 2; index < 4; index++) {
        make_strip(corners, index, index == 2 ? BLUE : RED);
        glLockArraysEXT(0, CORNERS);
        glDrawArrays(GL_QUADS, 0, CORNERS);
        glUnlockArraysEXT();
    }
    for (int index = 4; index < 6; index++) {
        make_strip(corners, index, index == 4 ? GREEN : BLUE);
        glNewList(1, GL_COMPILE);
        glDrawArrays(GL_QUADS, 0, CORNERS);
        glEndList();
        make_strip(corners, 6, WHITE);
        glCallList(1);
    }
    glDeleteLists(1, 1);
    expect_strips(HERE, (const uint32_t[]){RED, GREEN, BLUE, RED, GREEN, BLUE, BLACK}, 7);
}
