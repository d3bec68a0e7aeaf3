/* glGet, from the state table. */
#include "gl/state_table.h"

static void read_row(const StateRow *row, const void *state, Results results)
{
    size_t element_size = row->type <= STATE_BOOL    ? sizeof(bool)
                          : row->type == STATE_DEPTH ? sizeof(double)
                                                     : sizeof(GLint);
    for (int i = 0; i * element_size < row->size; i++) {
        switch (row->type) {
        case STATE_INT: result_number(results, i, ((const GLint *)state)[i]); break;
        case STATE_MASK: result_mask(results, i, ((const GLuint *)state)[i]); break;
        case STATE_FLOAT: result_number(results, i, ((const float *)state)[i]); break;
        case STATE_NORMALIZED: result_normalized(results, i, ((const float *)state)[i]); break;
        case STATE_DEPTH: result_normalized(results, i, ((const double *)state)[i]); break;
        default: result_number(results, i, ((const bool *)state)[i]); break;
        }
    }
}

void gl_get(Context *gl, GLenum pname, Results results)
{
    const StateRow *row = gl_state_find(pname);
    if (!gl_check(gl, row, GL_INVALID_ENUM, "pname is not a name of state"))
        return;
    if (row->type == STATE_CONSTANT) {
        result_number(results, 0, (GLint)row->offset);
    } else if (row->type == STATE_COMPUTED) {
        row->get(gl, pname, results);
    } else {
        const void *state = gl_state_address(gl, row);
        if (state)
            read_row(row, state, results);
    }
}
