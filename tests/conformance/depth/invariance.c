/* The same vertices give the same coverage and depth bits, whatever else is enabled and however they are sent. */
#include "depth.h"

enum { VERTICES = 3 * 40 };

static float vertices[VERTICES][3];

/* In perspective, with triangles that cross every side of the view and pass behind the eye. */
static void make_scene(void)
{
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.7, 0.7, -0.7, 0.7, 1, 40);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.3f, -0.2f, -12);
    /* A rotation by exact factors: libraries may differ in their sines. */
    glMultMatrixf((const GLfloat[]){0.6f, 0.64f, -0.48f, 0, -0.8f, 0.48f, -0.36f, 0, 0, 0.6f, 0.8f, 0, 0, 0, 0, 1});
    for (int i = 0; i < VERTICES; i++)
        for (int axis = 0; axis < 3; axis++) {
            double reach = i % 30 < 3 ? 30 : i % 2 ? 4 : 1;
            vertices[i][axis] =
                (float)(i % 3 ? vertices[i - 1][axis] + random_real(-reach, reach) : random_real(-6, 6));
        }
    glVertexPointer(3, GL_FLOAT, 0, vertices);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void send_arrays(GLenum mode)
{
    glDrawArrays(mode, 0, VERTICES);
}

static void send_one_by_one(GLenum mode)
{
    glBegin(mode);
    for (int i = 0; i < VERTICES; i++) {
        set_color(random_bits() | 0xFF);
        glNormal3fv(vertices[VERTICES - 1 - i]);
        glTexCoord3fv(vertices[i]);
        glVertex3fv(vertices[i]);
    }
    glEnd();
}

static void send_with_w(GLenum mode)
{
    glBegin(mode);
    for (int i = 0; i < VERTICES; i++)
        glVertex4d(vertices[i][0], vertices[i][1], vertices[i][2], 1);
    glEnd();
}

static void send_in_pieces_backwards(GLenum mode)
{
    for (int first = VERTICES - 6; first >= 0; first -= 6) {
        glDrawArrays(mode, first, 6);
        glFlush();
    }
}

static void send_locked_elements(GLenum mode)
{
    GLushort elements[VERTICES];
    for (int i = 0; i < VERTICES; i++)
        elements[i] = (GLushort)((i + 18) % VERTICES);
    glLockArraysEXT(0, VERTICES);
    glDrawElements(mode, VERTICES, GL_UNSIGNED_SHORT, elements);
    glUnlockArraysEXT();
}

static void send_from_a_list(GLenum mode)
{
    glNewList(1, GL_COMPILE);
    send_one_by_one(mode);
    glEndList();
    glCallList(1);
}

static void send_from_a_buffer(GLenum mode)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    send_arrays(mode);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glVertexPointer(3, GL_FLOAT, 0, vertices);
}

static uint32_t *depth_after(void (*send)(GLenum), GLenum mode)
{
    start(1, GL_LESS);
    send(mode);
    return snapshot();
}

static int count_drawn(const uint32_t *words)
{
    start(1, GL_LESS);
    return count_differing(words, snapshot());
}

static const GLenum modes[] = {GL_TRIANGLES, GL_LINES, GL_POINTS};

DEPTH_TEST(however_the_vertices_are_sent)
{
    static void (*const senders[])(GLenum) = {send_one_by_one,      send_with_w,      send_in_pieces_backwards,
                                              send_locked_elements, send_from_a_list, send_from_a_buffer};
    make_scene();
    for (size_t mode = 0; mode < COUNT_OF(modes); mode++) {
        uint32_t *plain = depth_after(send_arrays, modes[mode]);
        EXPECT(count_drawn(plain) > 50);
        for (size_t i = 0; i < COUNT_OF(senders); i++) {
            test_case("mode %u, sender %u", modes[mode], (unsigned)i);
            EXPECT_EQUAL(count_differing(depth_after(senders[i], modes[mode]), plain), 0);
        }
    }
}

/* None of these may discard a fragment or move one, as they are set here. */
static void prepare_switches(void)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "abc");
    glAlphaFunc(GL_GEQUAL, 0.25f);
    glBlendFunc(GL_DST_COLOR, GL_SRC_COLOR);
    glStencilOp(GL_KEEP, GL_INCR, GL_INVERT);
    glLogicOp(GL_XOR);
    glScissor(0, 0, TEST_SIZE, TEST_SIZE);
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){1, 0, 0, 1000});
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glEnable(GL_LIGHT0);
}

DEPTH_TEST(whatever_else_is_enabled)
{
    static const GLenum switches[] = {GL_LIGHTING,     GL_TEXTURE_2D,  GL_TEXTURE_GEN_S,       GL_FOG,
                                      GL_ALPHA_TEST,   GL_BLEND,       GL_STENCIL_TEST,        GL_COLOR_LOGIC_OP,
                                      GL_SCISSOR_TEST, GL_CLIP_PLANE0, GL_POLYGON_OFFSET_FILL, GL_POLYGON_STIPPLE,
                                      GL_NORMALIZE,    GL_COLOR_SUM,   GL_COLOR_MATERIAL,      GL_LINE_STIPPLE};
    make_scene();
    prepare_switches();
    for (size_t mode = 0; mode < COUNT_OF(modes); mode++) {
        uint32_t *plain = depth_after(send_arrays, modes[mode]);
        for (size_t round = 0; round < (mode ? 6 : COUNT_OF(switches) + 8); round++) {
            uint32_t chosen = mode == 0 && round < COUNT_OF(switches) ? 1u << round : random_bits();
            test_case("mode %u, switches %#x", modes[mode], chosen);
            glPushAttrib(GL_ALL_ATTRIB_BITS);
            for (size_t i = 0; i < COUNT_OF(switches); i++)
                if (chosen >> i & 1)
                    glEnable(switches[i]);
            glShadeModel(chosen >> 20 & 1 ? GL_FLAT : GL_SMOOTH);
            if (chosen >> 21 & 1)
                glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
            EXPECT_EQUAL(count_differing(depth_after(send_one_by_one, modes[mode]), plain), 0);
            glPopAttrib();
        }
    }
}

DEPTH_TEST(a_second_pass_with_gl_equal_finds_every_pixel)
{
    make_scene();
    prepare_switches();
    glDepthRange(0.9, 0.2);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(-1, -2);
    set_color(RED);
    int drawn = count_drawn(depth_after(send_arrays, GL_TRIANGLES));
    depth_after(send_arrays, GL_TRIANGLES);
    glDepthFunc(GL_EQUAL);
    glDepthMask(GL_FALSE);
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_ALPHA_TEST);
    send_one_by_one(GL_TRIANGLES);
    EXPECT(drawn > TEST_SIZE * TEST_SIZE / 4);
    EXPECT_EQUAL(count_pixels(0x616263FF), drawn);
}

/* The rim of a sliver is where rounding decides most, so the digest sees any arithmetic that processors do not share.
 */
TEST(at_the_rims_of_antialiased_slivers)
{
    int drawn = 0;
    glEnable(GL_POLYGON_SMOOTH);
    for (int round = 0; round < 200; round++) {
        for (int i = 0; i < VERTICES; i++)
            for (int axis = 0; axis < 3; axis++)
                vertices[i][axis] = (float)(i % 3 < 2 ? random_real(-1, 1) * (axis < 2 ? 1 + round % 8 : 1)
                                                      : vertices[i - 1][axis] + random_real(-1, 1) / 4000);
        glVertexPointer(3, GL_FLOAT, 0, vertices);
        glEnableClientState(GL_VERTEX_ARRAY);
        uint32_t *plain = depth_after(send_arrays, GL_TRIANGLES);
        EXPECT_EQUAL(count_differing(depth_after(send_one_by_one, GL_TRIANGLES), plain), 0);
        drawn += count_drawn(plain);
    }
    EXPECT(drawn > 1000);
}

DEPTH_TEST(through_any_scissor)
{
    make_scene();
    uint32_t *plain = depth_after(send_arrays, GL_TRIANGLES);
    start(1, GL_LESS);
    glEnable(GL_SCISSOR_TEST);
    for (int y = 0; y < TEST_SIZE; y += 13)
        for (int x = 0; x < TEST_SIZE; x += 11) {
            glScissor(x, y, 11, 13);
            send_arrays(GL_TRIANGLES);
        }
    EXPECT_EQUAL(count_differing(snapshot(), plain), 0);
}

/* Many tiles and many batches, so that the digest sees threads at work. */
DEPTH_TEST(in_any_order_on_a_large_target)
{
    enum { WIDTH = 517, HEIGHT = 389, COPIES = 40 };
    uint32_t *words[2] = {test_alloc(sizeof(uint32_t[HEIGHT][WIDTH])), test_alloc(sizeof(uint32_t[HEIGHT][WIDTH]))};
    bind_target_like_this(WIDTH, HEIGHT, 0);
    make_scene();
    for (int pass = 0; pass < 2; pass++) {
        start(1, GL_LESS);
        for (int i = 0; i < COPIES; i++) {
            int copy = pass ? COPIES - 1 - i : i;
            float scale = copy ? 0.08f : 1;
            glPushMatrix();
            glTranslatef((float)(copy % 7 - 3) * 2, (float)(copy % 5 - 2) * 2, (float)(copy % 3));
            glScalef(scale, scale, scale);
            send_arrays(GL_TRIANGLES);
            glPopMatrix();
        }
        read_stored(0, 0, WIDTH, HEIGHT, words[pass]);
    }
    EXPECT(memcmp(words[0], words[1], sizeof(uint32_t[HEIGHT][WIDTH])) == 0);
}

DEPTH_TEST(with_multisampling)
{
    GLuint resolved = bind_target_like_this(TEST_SIZE, TEST_SIZE, 0);
    GLuint sampled = bind_target_like_this(TEST_SIZE, TEST_SIZE, 4);
    make_scene();
    prepare_switches();
    start(1, GL_LESS);
    set_color(RED);
    send_arrays(GL_TRIANGLES);
    glDepthFunc(GL_EQUAL);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_ALPHA_TEST);
    set_color(BLACK);
    send_in_pieces_backwards(GL_TRIANGLES);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, sampled);
    glBlitFramebuffer(0, 0, TEST_SIZE, TEST_SIZE, 0, 0, TEST_SIZE, TEST_SIZE, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT,
                      GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, resolved);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, BLACK);
    EXPECT(count_drawn(snapshot()) > TEST_SIZE * TEST_SIZE / 4);
}
