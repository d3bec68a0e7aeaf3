/* The generation of texture coordinates. */
#include "gl/context.h"

static TexGen *find_texgen(Context *gl, GLenum coord)
{
    if (!gl_check_coordinate_unit(gl) ||
        !gl_check(gl, coord >= GL_S && coord <= GL_Q, GL_INVALID_ENUM, "coord is not a coordinate"))
        return NULL;
    return &gl->units[gl->active_texture].texgen[coord - GL_S];
}

static bool mode_suits(GLenum mode, GLenum coord)
{
    return mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR || (mode == GL_SPHERE_MAP && coord <= GL_T) ||
           ((mode == GL_NORMAL_MAP || mode == GL_REFLECTION_MAP) && coord <= GL_R);
}

void gl_tex_gen(Context *gl, GLenum coord, GLenum pname, Values values)
{
    TexGen *texgen = find_texgen(gl, coord);
    float eye[4];
    if (!texgen)
        return;
    switch (values_suit(values, pname) ? pname : GL_NONE) {
    case GL_TEXTURE_GEN_MODE:
        if (gl_check(gl, mode_suits(value_enum(values), coord), GL_INVALID_ENUM,
                     "param is not a mode of this coordinate"))
            SET_STATE(gl, DIRTY_TEXGEN, texgen->mode, value_enum(values));
        break;
    case GL_OBJECT_PLANE: gl_set_floats(gl, DIRTY_TEXGEN, texgen->object_plane, values, 4); break;
    case GL_EYE_PLANE:
        gl_plane_to_eye(gl, values, eye);
        gl_set_bytes(gl, DIRTY_TEXGEN, texgen->eye_plane, eye, sizeof eye);
        break;
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a generation parameter that this function takes");
    }
}

void gl_get_tex_gen(Context *gl, GLenum coord, GLenum pname, Results results)
{
    const TexGen *texgen = find_texgen(gl, coord);
    if (!texgen)
        return;
    switch (pname) {
    case GL_TEXTURE_GEN_MODE: result_number(results, 0, texgen->mode); break;
    case GL_OBJECT_PLANE: results_floats(results, 4, texgen->object_plane); break;
    case GL_EYE_PLANE: results_floats(results, 4, texgen->eye_plane); break;
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a generation parameter");
    }
}
