/* Misuse that must touch no memory but the library's own. The sanitized build runs these too. */
#include "drawing.h"

static const GLfloat square[] = {0, 0, TEST_SIZE, 0, TEST_SIZE, TEST_SIZE, 0, TEST_SIZE};

static void use_square_in_a_buffer(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof square, square, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
}

/* No error is specified for the misuse before this, so any is allowed. */
static void expect_drawing_goes_on(Place place)
{
    glFinish();
    glGetError();
    glDisable(GL_TEXTURE_2D);
    set_color(GREEN);
    fill();
    expect_area(place, 0, 0, TEST_SIZE, TEST_SIZE, GREEN, 0);
}

static void draw_past_the_end(void)
{
    static const GLuint elements[] = {0, 1, 2, 4, 5, 1000, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFF};
    glDrawElements(GL_TRIANGLES, COUNT_OF(elements), GL_UNSIGNED_INT, elements);
    glDrawRangeElements(GL_TRIANGLES, 0, 2, COUNT_OF(elements), GL_UNSIGNED_INT, elements);
    glDrawArrays(GL_TRIANGLES, 2, 3000);
    glDrawArrays(GL_POINTS, 0x7FFFFFF0, 15);
    glBegin(GL_POINTS);
    glArrayElement(4);
    glArrayElement(0x7FFFFFFF);
    glEnd();
}

TEST(an_index_past_the_end_of_a_buffer_is_harmless)
{
    start();
    use_square_in_a_buffer();
    draw_past_the_end();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    draw_past_the_end();
    glEndList();
    glLockArraysEXT(0, 5000);
    draw_past_the_end();
    glUnlockArraysEXT();
    expect_drawing_goes_on(HERE);
}

TEST(an_offset_or_stride_past_the_end_of_a_buffer_is_harmless)
{
    static const uintptr_t offsets[] = {sizeof square - 1, sizeof square, 1 << 20, UINTPTR_MAX - 3};
    start();
    use_square_in_a_buffer();
    glEnableClientState(GL_COLOR_ARRAY);
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        glColorPointer(4, GL_DOUBLE, 0, (const void *)offsets[i]);
        glDrawArrays(GL_QUADS, 0, 4);
    }
    glColorPointer(3, GL_UNSIGNED_BYTE, INT32_MAX, NULL);
    glDrawArrays(GL_QUADS, 0, 4);
    glDisableClientState(GL_COLOR_ARRAY);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, NULL);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 4, "\0\1\2\3", GL_STATIC_DRAW);
    glDrawElements(GL_QUADS, 4000, GL_UNSIGNED_SHORT, NULL);
    for (size_t i = 0; i < COUNT_OF(offsets); i++)
        glDrawElements(GL_QUADS, 4, GL_UNSIGNED_INT, (const void *)offsets[i]);
    glBufferData(GL_ARRAY_BUFFER, 0, NULL, GL_STATIC_DRAW);
    glDrawArrays(GL_QUADS, 0, 4);
    expect_drawing_goes_on(HERE);
}

static void use_offsets_as_addresses(void)
{
    void *offset = (void *)12;
    glInterleavedArrays(GL_T2F_C4F_N3F_V3F, 0, NULL);
    glDrawArrays(GL_QUADS, 0, 4);
    glBegin(GL_POINTS);
    glArrayElement(1);
    glEnd();
    glVertexPointer(2, GL_FLOAT, 0, square);
    glDrawArrays(GL_QUADS, 0, 4);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, offset);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, offset);
    glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, offset);
    glReadPixels(0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, offset);
}

TEST(an_offset_with_no_buffer_bound_is_harmless)
{
    start();
    use_offsets_as_addresses();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    use_offsets_as_addresses();
    glEndList();
    expect_drawing_goes_on(HERE);
}

TEST(a_short_pixel_buffer_is_refused)
{
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBufferData(GL_PIXEL_PACK_BUFFER, 63, NULL, GL_STATIC_DRAW);
    glReadPixels(0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (const void *)60);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 8, 8, 0, 64, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glPolygonStipple(NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(a_short_compressed_image_is_refused_and_the_old_one_stays)
{
    const GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
    static const GLubyte red_block[8] = {0x00, 0xF8};
    const void *short_data = test_alloc(7);
    start();
    use_texture(GL_TEXTURE_2D);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, sizeof red_block, red_block);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 256, 256, 0, 7, short_data);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, format, 7, short_data);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glNewList(1, GL_COMPILE);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 256, 256, 0, 7, short_data);
    glEndList();
    glCallList(1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_EQUAL(texel_at(0.5f, 0.5f, 0), RED);
}

static void draw_to_texture(int size)
{
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
}

#define EXPECT_REFUSED(call) (call, EXPECT_ERROR(GL_INVALID_FRAMEBUFFER_OPERATION))

TEST(an_incomplete_framebuffer_refuses_drawing_and_reading)
{
    uint32_t pixel = 7;
    draw_to_texture(TEST_SIZE);
    start();
    fill();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 0, 0, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_EQUAL(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    EXPECT_REFUSED(fill());
    EXPECT_REFUSED(glClear(GL_COLOR_BUFFER_BIT));
    EXPECT_REFUSED(glDrawArrays(GL_POINTS, 0, 1));
    EXPECT_REFUSED(glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel));
    EXPECT_REFUSED(glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte *)&pixel));
    EXPECT_REFUSED(glCopyPixels(0, 0, 1, 1, GL_COLOR));
    EXPECT_REFUSED(glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel));
    EXPECT_REFUSED(glCopyTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA, 0, 0, 1, 1, 0));
    EXPECT_REFUSED(glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST));
    EXPECT_EQUAL(pixel, 7);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    expect_drawing_goes_on(HERE);
}

TEST(sampling_a_texture_while_drawing_to_it_is_harmless)
{
    for (int size = 300; size >= TEST_SIZE; size -= 59) {
        draw_to_texture(size);
        glViewport(0, 0, size, size);
        glEnable(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        for (int i = 0; i < 4; i++) {
            glGenerateMipmap(GL_TEXTURE_2D);
            glRotatef(30, 0, 0, 1);
            draw_plane_at(0);
            glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 3, 3, 0, 0, 40, 40);
            draw_plane_at(0);
        }
    }
    glLoadIdentity();
    use_pixel_coordinates();
    expect_drawing_goes_on(HERE);
}
