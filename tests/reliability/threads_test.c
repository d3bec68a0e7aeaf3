/* Several threads draw in shared contexts. The threaded preset has ThreadSanitizer watch them. */
#include "exercises.h"

#include <pthread.h>

enum { THREADS = 4, ROUNDS = 6 };

/* Made before the threads start, and not yet drawn with. */
static struct {
    Context *gl;
    GLuint texture, paletted, buffer, list, program;
    pthread_barrier_t barrier;
    atomic_int wrong;
    GLsync fence;
} shared;

static void expect_color(uint32_t color)
{
    shared.wrong += read_color() != color || glGetError() != GL_NO_ERROR;
    glClear(GL_COLOR_BUFFER_BIT);
}

static void draw_textured(GLuint texture)
{
    use_color(UINT32_MAX);
    glBindTexture(GL_TEXTURE_2D, texture);
    glEnable(GL_TEXTURE_2D);
    draw_buffer(shared.buffer);
    glDisable(GL_TEXTURE_2D);
}

static void use_and_make_objects(int index)
{
    for (int round = 0; round < ROUNDS; round++) {
        draw_textured(shared.texture);
        expect_color(BLUE);
        draw_textured(shared.paletted);
        expect_color(RED);
        glUseProgram(shared.program);
        glCallList(shared.list);
        glUseProgram(0);
        expect_color(GREEN);
        exercises[(index * 3 + round) % exercise_count].run();
        expect_color(GREEN);
    }
}

/* A deleted object lives on wherever it is bound. */
static void delete_what_others_draw_with(int index)
{
    glBindTexture(GL_TEXTURE_2D, shared.texture);
    glBindBuffer(GL_ARRAY_BUFFER, shared.buffer);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnable(GL_TEXTURE_2D);
    pthread_barrier_wait(&shared.barrier);
    if (index == 0) {
        glDeleteTextures(1, &shared.texture);
        glDeleteBuffers(1, &shared.buffer);
        glDeleteLists(shared.list, 1);
        glDeleteProgram(shared.program);
    }
    for (int round = 0; index && round < ROUNDS; round++) {
        glCallList(shared.list);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        expect_color(BLUE);
    }
}

/* One thread draws to the texture, and the others show it. */
static void hand_over_by_fence(int index)
{
    GLuint framebuffer = 0;
    if (index == 0) {
        glGenFramebuffers(1, &framebuffer);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, shared.texture, 0);
        use_color(GREEN);
        draw_buffer(shared.buffer);
        shared.fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    }
    pthread_barrier_wait(&shared.barrier);
    glDeleteFramebuffers(1, &framebuffer);
    glWaitSync(shared.fence, 0, GL_TIMEOUT_IGNORED);
    draw_textured(shared.texture);
    expect_color(GREEN);
}

typedef struct Thread {
    pthread_t id;
    int index;
    void (*work)(int index);
} Thread;

static void *run_thread(void *argument)
{
    const Thread *thread = argument;
    Window window = window_open(shared.gl);
    pthread_barrier_wait(&shared.barrier);
    thread->work(thread->index);
    window_close(window);
    return NULL;
}

static void make_shared_objects(void)
{
    shared.paletted = make_texture(0);
    glColorTableEXT(GL_TEXTURE_2D, GL_RGBA8, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &(uint32_t){RED});
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 1, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, "");
    shared.texture = make_texture(BLUE);
    shared.buffer = make_buffer();
    shared.program = make_program();
    shared.list = glGenLists(1);
    glNewList(shared.list, GL_COMPILE);
    for (int i = 0; i < 20; i++)
        draw_buffer(shared.buffer);
    glEndList();
    glFinish();
}

static void run_threads(void **state)
{
    Thread threads[THREADS];
    Window window = window_open(NULL);
    shared.gl = window.gl;
    shared.wrong = 0;
    make_shared_objects();
    pthread_barrier_init(&shared.barrier, NULL, THREADS);
    for (int i = 0; i < THREADS; i++) {
        threads[i] = (Thread){.index = i, .work = (void (*)(int)) * state};
        assert_int_equal(pthread_create(&threads[i].id, NULL, run_thread, &threads[i]), 0);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i].id, NULL);
    pthread_barrier_destroy(&shared.barrier);
    window_close(window);
    assert_int_equal(shared.wrong, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        {"use_and_make_objects", run_threads, .initial_state = use_and_make_objects},
        {"delete_what_others_draw_with", run_threads, .initial_state = delete_what_others_draw_with},
        {"hand_over_by_fence", run_threads, .initial_state = hand_over_by_fence},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
