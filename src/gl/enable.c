/* glEnable, glDisable and glIsEnabled, from the state table. */
#include "gl/state_table.h"
#include "gl/vertex/vertex.h"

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
