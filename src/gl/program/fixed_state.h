/* Fixed-function state, as programs read it. */
#ifndef FATHOM_GL_FIXED_STATE_H
#define FATHOM_GL_FIXED_STATE_H

#include "fathom/shader.h"
#include "gl/context.h"

/* The DIRTY_* bits that change any of the bindings. */
uint32_t fixed_state_depends(const FixedBinding *bindings, size_t count);
/* `out` holds the components of one binding after another. Only those that `dirty` changes are written. */
void fixed_state_fetch(const Context *gl, const FixedBinding *bindings, size_t count, uint32_t dirty, float *out);

#endif
