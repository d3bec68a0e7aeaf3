/* Materials. They are vertex attributes, since they may change between Begin and End. */
#include "gl/vertex/immediate.h"

enum { COLOR_PARTS = 1 << PART_AMBIENT | 1 << PART_DIFFUSE | 1 << PART_SPECULAR | 1 << PART_EMISSION };

/* A bit for each MaterialPart. */
static uint32_t parts_of(GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT: return 1 << PART_AMBIENT;
    case GL_DIFFUSE: return 1 << PART_DIFFUSE;
    case GL_AMBIENT_AND_DIFFUSE: return 1 << PART_AMBIENT | 1 << PART_DIFFUSE;
    case GL_SPECULAR: return 1 << PART_SPECULAR;
    case GL_EMISSION: return 1 << PART_EMISSION;
    case GL_SHININESS: return 1 << PART_SHININESS;
    case GL_COLOR_INDEXES: return 1 << PART_INDEXES;
    default: return 0;
    }
}

static uint32_t materials_of(GLenum face, uint32_t parts)
{
    return (face != GL_BACK ? parts : 0) | (face != GL_FRONT ? parts << PART_COUNT : 0);
}

uint32_t gl_tracked_materials(const Context *gl)
{
    const LightingState *lighting = &gl->lighting;
    return lighting->color_material
               ? materials_of(lighting->color_material_face, parts_of(lighting->color_material_mode))
               : 0;
}

void gl_settle_materials(Context *gl)
{
    for (uint32_t tracked = gl_tracked_materials(gl); tracked; tracked &= tracked - 1) {
        /* No draw reads a tracked material, so nothing need be flushed. */
        memcpy(gl->current[ATTRIBUTE_MATERIAL + __builtin_ctz(tracked)], gl->current[ATTRIBUTE_COLOR],
               sizeof gl->current[0]);
    }
}

void gl_material(Context *gl, GLenum face, GLenum pname, Values values)
{
    uint32_t parts = values_suit(values, pname) ? parts_of(pname) : 0;
    if (!gl_is_face(face) || !parts) {
        gl_vertex_error(gl, GL_INVALID_ENUM,
                        parts ? "face is not a face" : "pname is not a material parameter that this function takes");
        return;
    }
    int size = gl_parameter_count(pname);
    float value[4] = {0, 0, 0, 1};
    if (parts & COLOR_PARTS)
        values_color(values, value);
    else
        values_floats(values, size, value);
    if (pname == GL_SHININESS && !(value[0] >= 0 && value[0] <= 128)) {
        gl_vertex_error(gl, GL_INVALID_VALUE, "param is a shininess outside 0..128");
        return;
    }
    for (uint32_t materials = materials_of(face, parts); materials; materials &= materials - 1)
        gl_take_attribute(gl, ATTRIBUTE_MATERIAL + __builtin_ctz(materials), size, _mm_loadu_ps(value));
}

void gl_get_material(Context *gl, GLenum face, GLenum pname, Results results)
{
    uint32_t parts = parts_of(pname);
    if (!gl_check(gl, face == GL_FRONT || face == GL_BACK, GL_INVALID_ENUM, "face is neither GL_FRONT nor GL_BACK") ||
        !gl_check(gl, parts && pname != GL_AMBIENT_AND_DIFFUSE, GL_INVALID_ENUM, "pname is not a material parameter"))
        return;
    gl_settle_materials(gl);
    const float *value = gl->current[ATTRIBUTE_MATERIAL + __builtin_ctz(materials_of(face, parts))];
    if (parts & COLOR_PARTS)
        results_color(results, value);
    else
        results_floats(results, gl_parameter_count(pname), value);
}

void gl_color_material(Context *gl, GLenum face, GLenum mode)
{
    if (!gl_check(gl, gl_is_face(face), GL_INVALID_ENUM, "face is not a face") ||
        !gl_check(gl, parts_of(mode) & COLOR_PARTS, GL_INVALID_ENUM, "mode is not a material colour"))
        return;
    gl_settle_materials(gl);
    SET_STATE(gl, DIRTY_LIGHTING | DIRTY_MATERIAL, gl->lighting.color_material_face, face);
    SET_STATE(gl, DIRTY_LIGHTING | DIRTY_MATERIAL, gl->lighting.color_material_mode, mode);
}
