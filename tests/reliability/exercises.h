/* Each exercise uses one part of OpenGL, from new objects to pixels. In a new context, or after itself, it paints the
 * centre of the window green, and leaves the state as it was. */
#pragma once

#include "program.h"

typedef struct Exercise {
    const char *name;
    void (*run)(void);
} Exercise;

extern const Exercise exercises[];
extern const size_t exercise_count;
