/* glGet, glEnable and glIsEnabled, from the state table. */
#include "gl/state_table.h"
#include "gl/vertex/vertex.h"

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

static bool *find_flag(Context *gl, const StateRow *row)
{
    return gl_check(gl, row && row->type <= STATE_SWITCH, GL_INVALID_ENUM, "cap is not a capability")
               ? gl_state_address(gl, row)
               : NULL;
}

static void set_enabled(Context *gl, GLenum cap, bool enabled)
{
    const StateRow *row = gl_state_find(cap);
    /* GL_EXT_vertex_array has no glEnableClientState. */
    if (row && row->type == STATE_COMPUTED && gl_array_attribute(gl, cap) >= 0) {
        (enabled ? gl_enable_client_state : gl_disable_client_state)(gl, cap);
        return;
    }
    bool *flag = find_flag(gl, row);
    if (!flag || *flag == enabled)
        return;
    gl_begin_change(gl, row->dirty);
    if (cap == GL_COLOR_MATERIAL)
        gl_settle_materials(gl);
    *flag = enabled;
}

void gl_enable(Context *gl, GLenum cap)
{
    set_enabled(gl, cap, true);
}

void gl_disable(Context *gl, GLenum cap)
{
    set_enabled(gl, cap, false);
}

GLboolean gl_is_enabled(Context *gl, GLenum cap)
{
    int attribute = gl_array_attribute(gl, cap);
    if (attribute >= 0)
        return gl->array.bound.enabled >> attribute & 1;
    const bool *flag = find_flag(gl, gl_state_find(cap));
    return flag && *flag;
}
