/* Runs one scene or probe, and prints what it took.
 *
 *   bench list
 *   bench SCENE SECONDS [PICTURE.ppm]
 *   bench tenth_model SECONDS | new_state | shader LINES
 */
#include "bench.h"

#include <stdio.h>
#include <string.h>

struct Functions later;

static const Scene *const scenes[] = {&scene_walls,           &scene_particles,
                                      &scene_model_list,      &scene_model_buffer,
                                      &scene_hidden_line,     &scene_edges,
                                      &scene_immediate,       &scene_small_draws,
                                      &scene_stencil_shadows, &scene_shadow_map,
                                      &scene_pixel_lighting,  &scene_interface,
                                      &scene_smooth_walls,    NULL};

static void find_functions(void)
{
#define FIND_FUNCTION(name, parameters) *(void **)&later.name = window_function("gl" #name);
    LATER_FUNCTIONS(FIND_FUNCTION)
    FIND_FUNCTION(CreateShader, )
    FIND_FUNCTION(CreateProgram, )
}

static double time_cycle(const Scene *scene)
{
    double start = seconds_now();
    for (int frame = 0; frame < FRAME_CYCLE; frame++) {
        scene->draw((float)frame / FRAME_CYCLE);
        window_swap();
    }
    glFinish();
    return (seconds_now() - start) / FRAME_CYCLE;
}

static bool save_picture(const Scene *scene, const char *path)
{
    static uint8_t rows[HEIGHT][WIDTH * 3];
    scene->draw(1.0f / FRAME_CYCLE);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, rows);
    FILE *file = fopen(path, "wb");
    if (!file)
        return false;
    fprintf(file, "P6 %d %d 255\n", WIDTH, HEIGHT);
    for (int y = HEIGHT - 1; y >= 0; y--)
        fwrite(rows[y], 1, sizeof rows[y], file);
    return fclose(file) == 0;
}

/* The best cycle's seconds for a frame, after one frame that may compile. */
static double run_scene(const Scene *scene, double seconds, const char *picture)
{
    scene->prepare();
    scene->draw(0);
    window_swap();
    glFinish();
    double end = seconds_now() + seconds, best = time_cycle(scene);
    while (seconds_now() < end)
        best = fmin(best, time_cycle(scene));
    return !picture || save_picture(scene, picture) ? best : -1;
}

static double run(int argc, char **argv)
{
    double number = argc > 2 ? atof(argv[2]) : 1;
    if (strcmp(argv[1], "new_state") == 0)
        return probe_new_state();
    if (strcmp(argv[1], "shader") == 0)
        return probe_shader((int)number);
    if (strcmp(argv[1], scene_tenth_model.name) == 0)
        return run_scene(&scene_tenth_model, number, NULL);
    for (const Scene *const *scene = scenes; *scene; scene++)
        if (strcmp(argv[1], (*scene)->name) == 0)
            return run_scene(*scene, number, argc > 3 ? argv[3] : NULL);
    return -1;
}

int main(int argc, char **argv)
{
    if (argc < 2 || strcmp(argv[1], "list") == 0) {
        for (const Scene *const *scene = scenes; *scene; scene++)
            puts((*scene)->name);
        return 0;
    }
    if (!window_open())
        return 1;
    find_functions();
    double seconds = run(argc, argv);
    if (seconds < 0 || glGetError() != GL_NO_ERROR) {
        fprintf(stderr, "%s failed\n", argv[1]);
        return 1;
    }
    printf("%.4f ms on %s\n", seconds * 1000, glGetString(GL_RENDERER));
    return 0;
}
