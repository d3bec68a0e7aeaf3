/* Loads, lowers and runs assembly programs. Whatever fails must say where and why. */
#include "scene.h"

#include <stdlib.h>
#include <string.h>

enum { PARAMETERS = 8 };

/* From a block of its own, so that a read past its end is seen. */
static bool load(GLenum target, const char *text, GLint length)
{
    char *copy = malloc((size_t)length);
    if (!copy)
        abort();
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, length, memcpy(copy, text, (size_t)length));
    free(copy);
    GLint position;
    glGetIntegerv(GL_PROGRAM_ERROR_POSITION_ARB, &position);
    if (glGetError() == GL_NO_ERROR ? position != -1
                                    : position < 0 || position > length || !*glGetString(GL_PROGRAM_ERROR_STRING_ARB))
        abort();
    float values[4 * PARAMETERS];
    scene_floats(values, 4 * PARAMETERS);
    glProgramEnvParameters4fvEXT(target, 0, PARAMETERS, values);
    glProgramLocalParameters4fvEXT(target, 1, PARAMETERS - 1, values);
    return position < 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const GLenum targets[] = {GL_VERTEX_PROGRAM_ARB, GL_FRAGMENT_PROGRAM_ARB};
    static const GLuint names[] = {1, 2};
    Input input = scene_start(data, size);
    bool any = false;
    for (int i = 0; i < 2; i++) {
        const char *text;
        GLint length;
        glBindProgramARB(targets[i], names[i]);
        bool loaded = scene_next_piece(&input, &text, &length) && length > 0 && load(targets[i], text, length);
        (loaded ? glEnable : glDisable)(targets[i]);
        any |= loaded;
    }
    if (any)
        scene_draw();
    glDeleteProgramsARB(2, names);
    return 0;
}
