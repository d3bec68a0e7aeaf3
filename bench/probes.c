/* How long a program waits for code to be made. */
#include "bench.h"

#include <stdio.h>
#include <string.h>

static void finish_one_pixel(void)
{
    uint8_t pixel[4];
    glRectf(-1, -1, -0.99f, -0.99f);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
}

/* The mean over states that each need a new fragment kernel, lit and trilinear. */
double probe_new_state(void)
{
    static const GLenum capabilities[] = {GL_BLEND, GL_FOG, GL_ALPHA_TEST, GL_STENCIL_TEST, GL_LIGHT1, GL_DEPTH_TEST};
    enum { COUNT = sizeof capabilities / sizeof *capabilities };
    finish_one_pixel();
    texture_bricks(64, 0);
    use_studio_lights();
    glEnable(GL_TEXTURE_2D);
    glAlphaFunc(GL_GREATER, 0.1f);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    double start = seconds_now();
    for (int state = 0; state < 1 << COUNT; state++) {
        for (int i = 0; i < COUNT; i++)
            (state >> i & 1 ? glEnable : glDisable)(capabilities[i]);
        glDepthFunc(state >> 4 & 1 ? GL_LESS : GL_LEQUAL);
        glShadeModel(state >> 4 & 1 ? GL_FLAT : GL_SMOOTH);
        finish_one_pixel();
    }
    return (seconds_now() - start) / (1 << COUNT);
}

/* Ten lines that light the fragment once more, with numbers of their own. */
static int write_light(char *out, int number)
{
    return sprintf(out,
                   "{\n"
                   "    vec3 to_light = vec3(%.3f, %.3f, 2.0) - position;\n"
                   "    float fade = 1.0 / (1.0 + 0.1 * dot(to_light, to_light));\n"
                   "    to_light = normalize(to_light);\n"
                   "    float diffuse = max(dot(normal, to_light), 0.0);\n"
                   "    if (diffuse > 0.0)\n"
                   "        sum += fade * pow(max(dot(reflect(-to_light, normal), eye), 0.0), %d.0);\n"
                   "    sum += fade * diffuse * mix(base, vec3(%.3f, 0.5, 0.2), 0.3);\n"
                   "    normal = normalize(normal + 0.01 * sin(position * %.3f));\n"
                   "}\n",
                   random_unit(), random_unit(), 8 + number, random_unit(), 1 + random_unit());
}

/* From glCompileShader to the first finished pixel: the best of several shaders, none of them seen before. */
double probe_shader(int lines)
{
    static const char vertex[] = "varying vec3 position, given;\n"
                                 "void main() { position = gl_Vertex.xyz; given = gl_Normal * %.3f;\n"
                                 "              gl_Position = ftransform(); }\n";
    char *fragment = allocate(lines + 20, 100), vertex_text[sizeof vertex + 8];
    double best = INFINITY;
    texture_bricks(64, 0);
    finish_one_pixel();
    for (int attempt = 0; attempt < 5; attempt++) {
        char *end =
            fragment + sprintf(fragment, "uniform sampler2D image;\nvarying vec3 position, given;\nvoid main()\n{\n"
                                         "vec3 base = texture2D(image, position.xy).rgb;\n"
                                         "vec3 normal = normalize(given);\nvec3 eye = normalize(-position);\n"
                                         "vec3 sum = vec3(0.0);\n");
        for (int line = 10; line < lines; line += 10)
            end += write_light(end, line / 10);
        sprintf(end, "gl_FragColor = vec4(sum, 1.0);\n}\n");
        sprintf(vertex_text, vertex, 1 + random_unit());
        double start = seconds_now();
        use_shaders(vertex_text, fragment);
        finish_one_pixel();
        best = fmin(best, seconds_now() - start);
    }
    free(fragment);
    return best;
}
