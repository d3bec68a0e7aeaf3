/* Fails each allocation in turn: that one alone, and then all from it on. */
#include "exercises.h"
#include "faults.h"

typedef struct EarlierObjects {
    GLuint texture, buffer, list;
} EarlierObjects;

static EarlierObjects make_earlier_objects(void)
{
    EarlierObjects objects = {make_texture(BLUE), make_buffer(), glGenLists(1)};
    glNewList(objects.list, GL_COMPILE);
    use_color(RED);
    glRecti(-1, -1, 1, 1);
    glEndList();
    glBindTexture(GL_TEXTURE_2D, 0);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    return objects;
}

static bool are_whole(EarlierObjects objects)
{
    glCallList(objects.list);
    uint32_t from_list = read_color();
    use_color(UINT32_MAX);
    glBindTexture(GL_TEXTURE_2D, objects.texture);
    glEnable(GL_TEXTURE_2D);
    draw_buffer(objects.buffer);
    glDisable(GL_TEXTURE_2D);
    return from_list == RED && read_color() == BLUE;
}

/* NULL if all is well. A failure that could be worked round needs no error, but then the picture must be right. */
static const char *survive(const Exercise *exercise, long successes, bool lasting, bool *refused)
{
    EarlierObjects objects = make_earlier_objects();
    faults_arm(successes, lasting);
    exercise->run();
    glFinish();
    *refused = faults_disarm();
    GLenum error = glGetError();
    if (error != GL_NO_ERROR && (error != GL_OUT_OF_MEMORY || !*refused))
        return "there is another error than GL_OUT_OF_MEMORY";
    if (error == GL_NO_ERROR && read_color() != GREEN)
        return "the picture is wrong, and there is no error";
    if (!are_whole(objects))
        return "an earlier object is spoilt";
    exercise->run();
    return read_color() == GREEN && glGetError() == GL_NO_ERROR ? NULL : "drawing does not go on";
}

static void fail_each_allocation(bool lasting)
{
    for (const Exercise *exercise = exercises; exercise < exercises + exercise_count; exercise++) {
        long successes = 0;
        for (bool refused = true; refused; successes++) {
            Window window = window_open(NULL);
            const char *fault = survive(exercise, successes, lasting, &refused);
            window_close(window);
            if (fault)
                fail_msg("%s, after %ld allocations: %s", exercise->name, successes, fault);
        }
        assert_true(successes > 5);
    }
}

static void one_failure_gives_out_of_memory_and_drawing_goes_on(void **state)
{
    (void)state;
    fail_each_allocation(false);
}

static void so_does_a_lasting_one(void **state)
{
    (void)state;
    fail_each_allocation(true);
}

static void a_context_is_made_whole_or_not_at_all(void **state)
{
    (void)state;
    long successes = 0;
    for (bool refused = true; refused; successes++) {
        faults_arm(successes, false);
        Window window = window_open(NULL);
        refused = faults_disarm();
        assert_true(window.gl || refused);
        if (window.gl) {
            assert_true(are_whole(make_earlier_objects()));
            window_close(window);
        }
    }
    assert_true(successes > 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_context_is_made_whole_or_not_at_all),
                                       cmocka_unit_test(one_failure_gives_out_of_memory_and_drawing_goes_on),
                                       cmocka_unit_test(so_does_a_lasting_one)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
