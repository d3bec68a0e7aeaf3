/* Memory stays flat. It is measured as the process's resident size, which counts code pages too. */
#include "program.h"

#include <sys/resource.h>

enum { STEPS = 100000 };

static long peak_kilobytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

/* Caches and queues fill in the first fifth. */
static void expect_flat(void (*step)(Window window, unsigned number), long most_growth_kilobytes)
{
    Window window = window_open(NULL);
    long warm = 0;
    glViewport(WIDTH / 2, HEIGHT / 2, 2, 2);
    for (unsigned number = 0; number < STEPS; number++) {
        step(window, number);
        warm = number == STEPS / 5 ? peak_kilobytes() : warm;
    }
    print_message("%ld KB after %d steps, and %ld KB after %d\n", warm, STEPS / 5, peak_kilobytes(), STEPS);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    assert_in_range(peak_kilobytes(), warm, warm + most_growth_kilobytes);
    window_close(window);
}

/* No two frames have the same kernel. */
static void frame_in_new_state(Window window, unsigned number)
{
    static const GLenum operations[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                        GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    unsigned mask = 1 + (number >> 15);
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
    glStencilOp(operations[number & 7], operations[number >> 3 & 7], operations[number >> 6 & 7]);
    glStencilFunc(GL_NEVER + (number >> 9 & 7), (GLint)number, ~0u);
    glDepthFunc(GL_NEVER + (number >> 12 & 7));
    glColorMask(mask & 1, mask & 2, mask & 4, GL_TRUE);
    GLuint buffer = make_buffer(), texture = make_texture(number);
    draw_buffer(buffer);
    glDeleteBuffers(1, &buffer);
    glDeleteTextures(1, &texture);
    drawable_swap(window.drawable, window.gl);
}

static void memory_is_flat_over_frames_with_ever_new_states(void **state)
{
    (void)state;
    expect_flat(frame_in_new_state, 2048);
}

/* Each draw leaves the queue a texture and a buffer that only it still holds. */
static void draw_with_new_objects(Window window, unsigned number)
{
    (void)window;
    GLuint buffer = make_buffer(), texture = make_texture(number);
    glEnable(GL_TEXTURE_2D);
    glRotatef(1, 0, 0, 1);
    draw_buffer(buffer);
    glBegin(GL_LINE_LOOP);
    for (int i = 0; i < 20; i++)
        glVertex2i(i & 1, i >> 1 & 1);
    glEnd();
    glDeleteBuffers(1, &buffer);
    glDeleteTextures(1, &texture);
}

static void memory_is_flat_over_one_frame_that_never_swaps(void **state)
{
    (void)state;
    /* How much of its budget the queue has used depends on how the threads were scheduled. With no budget it would
     * grow by kilobytes a step. */
    expect_flat(draw_with_new_objects, 32768);
}

int main(void)
{
    /* The smaller first, since the measure is a peak. */
    const struct CMUnitTest tests[] = {cmocka_unit_test(memory_is_flat_over_frames_with_ever_new_states),
                                       cmocka_unit_test(memory_is_flat_over_one_frame_that_never_swaps)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
