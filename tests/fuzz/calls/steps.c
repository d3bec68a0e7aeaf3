/* Each eight bytes of an input choose a step and seed its values, so a mutation changes one step and no other. */
#include "calls.h"
#include "fathom/drawable.h"
#include "faults.h"

#include <stdlib.h>

enum { MOST_TRIES = 60 };

Context *contexts[2];
static Drawable *drawables[2];
static bool fails_allocations;

/* The one that the error's message names, or else any. */
static int culprit(const Function *function, int count)
{
    const char *rule = strchr(client_message, ':');
    for (int i = 0; rule && i < count; i++) {
        size_t length = strlen(function->parameters[i].name);
        if (strncmp(rule + 2, function->parameters[i].name, length) == 0 && rule[2 + length] == ' ' && !ONE_IN(8))
            return i;
    }
    return (int)random_below(count);
}

void call_function(const Function *function)
{
    Context *gl = gl_get_current();
    Argument arguments[MOST_PARAMETERS];
    int count = 0;
    for (const Parameter *p = function->parameters; p->name; p++)
        arguments[count++] = random_argument(p->kind, p->choices);
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        gl->error = client_message[0] = 0;
        function->call(arguments);
        client_end_call();
        if (!gl->error || gl->error == GL_OUT_OF_MEMORY || gl->immediate.inside_begin || count == 0)
            break;
        int i = culprit(function, count);
        arguments[i] = random_argument(function->parameters[i].kind, function->parameters[i].choices);
    }
}

static Drawable *random_drawable(bool color_index)
{
    DrawableConfig config = {.color_format = color_index ? SURFACE_INDEX8
                                             : ONE_IN(2) ? SURFACE_BGRA8
                                                         : random_below(SURFACE_INDEX8),
                             .double_buffer = ONE_IN(2),
                             .depth_bits = (int)ONE_OF(0, 16, 24, 24, 32),
                             .stencil_bits = (int)ONE_OF(0, 8, 8),
                             .accum_bits = color_index ? 0 : (int)ONE_OF(0, 16)};
    config.samples = config.color_format == SURFACE_BGRA8 && ONE_IN(4) ? MULTISAMPLE_COUNT : 0;
    return drawable_create(&config, NULL, NULL, 20 + (int)random_below(60), 20 + (int)random_below(50));
}

static void use_window_system(void)
{
    Context *gl = gl_get_current();
    Drawable *drawable = drawables[random_below(2)];
    switch (random_below(6)) {
    case 0: drawable_resize(drawable, gl, (int)random_below(90), (int)random_below(70)); break;
    case 1:
        gl_context_copy(contexts[gl == contexts[0]], gl, (uint32_t)random_argument(KIND_BITS, all_enums).integer);
        break;
    case 2: gl_make_current(contexts[random_below(2)], drawable, drawables[random_below(2)]); break;
    case 3:
        if (fails_allocations)
            faults_arm(random_below(ONE_IN(2) ? 4 : 60), false);
        break;
    default: drawable_swap(drawable, gl);
    }
}

/* So that one call does not leave the rest of the input with nothing to do. */
static void leave_modes(const Context *gl)
{
    if (gl->immediate.inside_begin && ONE_IN(3)) {
        glEnd();
        if (gl->list.mode == GL_COMPILE && gl->immediate.inside_begin)
            gl_end(gl_get_current());
    }
    if (gl->list.mode && ONE_IN(8))
        glEndList();
    if (gl->render_mode != GL_RENDER && ONE_IN(20))
        glRenderMode(GL_RENDER);
}

static uint64_t seed_at(const uint8_t *data)
{
    uint64_t seed;
    memcpy(&seed, data, sizeof seed);
    return seed;
}

void program_start(const uint8_t *data, size_t size, bool with_faults)
{
    /* A short input makes contexts too: libFuzzer gives up on an empty corpus if its first input covers nothing. */
    random_seed(size < STEP_BYTES ? 0 : seed_at(data));
    ContextOptions options = {.color_index = ONE_IN(12), .debug = true};
    for (int i = 0; i < 2; i++) {
        drawables[i] = random_drawable(options.color_index);
        contexts[i] = gl_context_create(&options);
        if (!drawables[i] || !contexts[i] || !gl_make_current(contexts[i], drawables[i], drawables[i]))
            abort();
        glDebugMessageCallback(client_debug_callback, NULL);
        options.share = ONE_IN(2) ? contexts[0] : NULL;
        options.window_extensions = "WGL_EXT_swap_control ";
    }
    fails_allocations = with_faults;
    faults_largest_block = LARGEST_BLOCK;
}

void program_step(const uint8_t *data)
{
    random_seed(seed_at(data));
    uint32_t choice = random_below(100);
    if (choice < 3)
        use_window_system();
    else if (choice < 30)
        play_scene();
    else if (choice < 38)
        call_function(&attribute_functions[random_below(attribute_function_count)]);
    else
        call_function(&functions[random_below(function_count)]);
    client_end_call();
    leave_modes(gl_get_current());
}

void program_end(void)
{
    gl_make_current(NULL, NULL, NULL);
    faults_disarm();
    faults_largest_block = SIZE_MAX;
    for (int i = 0; i < 2; i++) {
        gl_context_destroy(contexts[i]);
        drawable_release(drawables[i]);
    }
    client_end_program();
}
