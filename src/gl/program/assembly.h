/* What the parts of the assembly programs' API share. */
#ifndef FATHOM_GL_ASSEMBLY_H
#define FATHOM_GL_ASSEMBLY_H

#include "gl/context.h"

/* The target's Stage, or -1 with the error recorded. */
int assembly_stage(Context *gl, GLenum target);
void assembly_free(Context *gl);

static inline AssemblyObject *assembly_object(AssemblyState *state)
{
    return state->bound ? state->bound : &state->default_object;
}

#endif
