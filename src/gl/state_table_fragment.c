/* The state table's rows for rasterization and for what happens to fragments. */
#include "gl/state_table.h"

static void get_reference(Context *gl, const StencilFace *face, Results results)
{
    GLint bits = 0;
    gl_get(gl, GL_STENCIL_BITS, (Results){&bits, GL_INT});
    result_number(results, 0, clamp_int(face->reference, 0, (1 << bits) - 1));
}

static void get_back_reference(Context *gl, GLenum pname, Results results)
{
    (void)pname;
    get_reference(gl, &gl->stencil.faces[STENCIL_BACK], results);
}

/* Of the active face. */
static void get_stencil(Context *gl, GLenum pname, Results results)
{
    const StencilFace *face = &gl->stencil.faces[gl->stencil.active_face == GL_BACK ? STENCIL_BACK_EXT : STENCIL_FRONT];
    switch (pname) {
    case GL_STENCIL_FUNC: result_number(results, 0, face->func); break;
    case GL_STENCIL_FAIL: result_number(results, 0, face->fail); break;
    case GL_STENCIL_PASS_DEPTH_FAIL: result_number(results, 0, face->depth_fail); break;
    case GL_STENCIL_PASS_DEPTH_PASS: result_number(results, 0, face->depth_pass); break;
    case GL_STENCIL_VALUE_MASK: result_mask(results, 0, face->value_mask); break;
    case GL_STENCIL_WRITEMASK: result_mask(results, 0, face->write_mask); break;
    default: get_reference(gl, face, results);
    }
}

static void get_active_texture(Context *gl, GLenum pname, Results results)
{
    (void)pname;
    result_number(results, 0, GL_TEXTURE0 + gl->active_texture);
}

#define POINT_ROW(pname, type, field) ROW(pname, type, point.field, GL_POINT_BIT, DIRTY_POINT)
#define LINE_ROW(pname, type, field) ROW(pname, type, line.field, GL_LINE_BIT, DIRTY_LINE)
#define POLYGON_ROW(pname, type, field) ROW(pname, type, polygon.field, GL_POLYGON_BIT, DIRTY_POLYGON)
#define SAMPLE_ROW(pname, type, field) ROW(pname, type, multisample.field, GL_MULTISAMPLE_BIT, DIRTY_MULTISAMPLE)
#define FOG_ROW(pname, type, field) ROW(pname, type, fog.field, GL_FOG_BIT, DIRTY_FOG)
#define STENCIL_ROW(pname, type, field) ROW(pname, type, stencil.field, GL_STENCIL_BUFFER_BIT, DIRTY_STENCIL)
#define DEPTH_ROW(pname, type, field) ROW(pname, type, depth.field, GL_DEPTH_BUFFER_BIT, DIRTY_DEPTH)
#define BLEND_ROW(pname, type, field) ROW(pname, type, color.field, GL_COLOR_BUFFER_BIT, DIRTY_BLEND)

static const StateRow rows[] = {
    POINT_ROW(GL_POINT_SIZE, FLOAT, size),
    POINT_ROW(GL_POINT_SIZE_MIN, FLOAT, min_size),
    POINT_ROW(GL_POINT_SIZE_MAX, FLOAT, max_size),
    POINT_ROW(GL_POINT_FADE_THRESHOLD_SIZE, FLOAT, fade_threshold),
    POINT_ROW(GL_POINT_DISTANCE_ATTENUATION, FLOAT, attenuation),
    POINT_ROW(GL_POINT_SMOOTH, ENABLE, smooth),
    POINT_ROW(GL_POINT_SPRITE, ENABLE, sprite),
    POINT_ROW(GL_POINT_SPRITE_COORD_ORIGIN, INT, sprite_origin),
    POINT_ROW(0, HIDDEN, coord_replace),

    LINE_ROW(GL_LINE_WIDTH, FLOAT, width),
    LINE_ROW(GL_LINE_SMOOTH, ENABLE, smooth),
    LINE_ROW(GL_LINE_STIPPLE, ENABLE, stipple),
    LINE_ROW(GL_LINE_STIPPLE_REPEAT, INT, stipple_factor),
    LINE_ROW(GL_LINE_STIPPLE_PATTERN, INT, stipple_pattern),

    POLYGON_ROW(GL_CULL_FACE, ENABLE, cull),
    POLYGON_ROW(GL_CULL_FACE_MODE, INT, cull_face),
    POLYGON_ROW(GL_FRONT_FACE, INT, front_face),
    POLYGON_ROW(GL_POLYGON_MODE, INT, mode),
    POLYGON_ROW(GL_POLYGON_SMOOTH, ENABLE, smooth),
    POLYGON_ROW(GL_POLYGON_STIPPLE, ENABLE, stipple),
    POLYGON_ROW(GL_POLYGON_OFFSET_POINT, ENABLE, offset_point),
    POLYGON_ROW(GL_POLYGON_OFFSET_LINE, ENABLE, offset_line),
    POLYGON_ROW(GL_POLYGON_OFFSET_FILL, ENABLE, offset_fill),
    POLYGON_ROW(GL_POLYGON_OFFSET_FACTOR, FLOAT, offset.factor),
    POLYGON_ROW(GL_POLYGON_OFFSET_UNITS, FLOAT, offset.units),
    POLYGON_ROW(GL_POLYGON_OFFSET_CLAMP, FLOAT, offset.clamp),
    POLYGON_ROW(GL_POLYGON_OFFSET_BIAS_EXT, FLOAT, offset.bias),
    ROW(0, HIDDEN, polygon.stipple_pattern, GL_POLYGON_STIPPLE_BIT, DIRTY_POLYGON_STIPPLE),

    SAMPLE_ROW(GL_MULTISAMPLE, ENABLE, enabled),
    SAMPLE_ROW(GL_SAMPLE_ALPHA_TO_COVERAGE, ENABLE, alpha_to_coverage),
    SAMPLE_ROW(GL_SAMPLE_ALPHA_TO_ONE, ENABLE, alpha_to_one),
    SAMPLE_ROW(GL_SAMPLE_COVERAGE, ENABLE, coverage),
    SAMPLE_ROW(GL_SAMPLE_COVERAGE_VALUE, FLOAT, coverage_value),
    SAMPLE_ROW(GL_SAMPLE_COVERAGE_INVERT, BOOL, coverage_invert),

    COMPUTED_ROW(GL_ACTIVE_TEXTURE, get_active_texture),
    ROW(0, HIDDEN, active_texture, GL_TEXTURE_BIT, 0),
    UNIT_ROW(0, HIDDEN, units, .environment, GL_TEXTURE_BIT, DIRTY_TEXTURE_ENV),
    UNIT_ROW(0, HIDDEN, units, .lod_bias, GL_TEXTURE_BIT, DIRTY_TEXTURE),

    FOG_ROW(GL_COLOR_SUM, ENABLE, color_sum),
    FOG_ROW(GL_FOG, ENABLE, enabled),
    FOG_ROW(GL_FOG_MODE, INT, mode),
    FOG_ROW(GL_FOG_COORD_SRC, INT, source),
    FOG_ROW(GL_FOG_DISTANCE_MODE_NV, INT, distance_mode),
    FOG_ROW(GL_FOG_COLOR, NORMALIZED, color),
    FOG_ROW(GL_FOG_INDEX, FLOAT, index),
    FOG_ROW(GL_FOG_DENSITY, FLOAT, density),
    FOG_ROW(GL_FOG_START, FLOAT, start),
    FOG_ROW(GL_FOG_END, FLOAT, end),

    ROW(GL_SCISSOR_TEST, ENABLE, scissor.enabled, GL_SCISSOR_BIT, DIRTY_SCISSOR),
    ROW(GL_SCISSOR_BOX, INT, scissor.box, GL_SCISSOR_BIT, DIRTY_SCISSOR),

    ROW(GL_ALPHA_TEST, ENABLE, color.alpha_test, GL_COLOR_BUFFER_BIT, DIRTY_ALPHA_TEST),
    ROW(GL_ALPHA_TEST_FUNC, INT, color.alpha_func, GL_COLOR_BUFFER_BIT, DIRTY_ALPHA_TEST),
    ROW(GL_ALPHA_TEST_REF, NORMALIZED, color.alpha_reference, GL_COLOR_BUFFER_BIT, DIRTY_ALPHA_TEST),

    STENCIL_ROW(GL_STENCIL_TEST, ENABLE, test),
    STENCIL_ROW(GL_STENCIL_TEST_TWO_SIDE_EXT, ENABLE, two_side),
    STENCIL_ROW(GL_ACTIVE_STENCIL_FACE_EXT, INT, active_face),
    STENCIL_ROW(GL_STENCIL_CLEAR_VALUE, INT, clear),
    STENCIL_ROW(0, HIDDEN, faces),
    STENCIL_ROW(GL_STENCIL_BACK_FUNC, INT, faces[STENCIL_BACK].func),
    STENCIL_ROW(GL_STENCIL_BACK_FAIL, INT, faces[STENCIL_BACK].fail),
    STENCIL_ROW(GL_STENCIL_BACK_PASS_DEPTH_FAIL, INT, faces[STENCIL_BACK].depth_fail),
    STENCIL_ROW(GL_STENCIL_BACK_PASS_DEPTH_PASS, INT, faces[STENCIL_BACK].depth_pass),
    STENCIL_ROW(GL_STENCIL_BACK_VALUE_MASK, MASK, faces[STENCIL_BACK].value_mask),
    STENCIL_ROW(GL_STENCIL_BACK_WRITEMASK, MASK, faces[STENCIL_BACK].write_mask),
    COMPUTED_ROW(GL_STENCIL_BACK_REF, get_back_reference),
    COMPUTED_ROW(GL_STENCIL_FUNC, get_stencil),
    COMPUTED_ROW(GL_STENCIL_REF, get_stencil),
    COMPUTED_ROW(GL_STENCIL_VALUE_MASK, get_stencil),
    COMPUTED_ROW(GL_STENCIL_WRITEMASK, get_stencil),
    COMPUTED_ROW(GL_STENCIL_FAIL, get_stencil),
    COMPUTED_ROW(GL_STENCIL_PASS_DEPTH_FAIL, get_stencil),
    COMPUTED_ROW(GL_STENCIL_PASS_DEPTH_PASS, get_stencil),

    DEPTH_ROW(GL_DEPTH_TEST, ENABLE, test),
    DEPTH_ROW(GL_DEPTH_FUNC, INT, func),
    DEPTH_ROW(GL_DEPTH_WRITEMASK, BOOL, write),
    DEPTH_ROW(GL_DEPTH_CLEAR_VALUE, DEPTH, clear),
    DEPTH_ROW(GL_DEPTH_BOUNDS_TEST_EXT, ENABLE, bounds_test),
    DEPTH_ROW(GL_DEPTH_BOUNDS_EXT, DEPTH, bounds),

    BLEND_ROW(GL_BLEND, ENABLE, blend),
    BLEND_ROW(GL_BLEND_SRC, INT, factors.source_rgb),
    BLEND_ROW(GL_BLEND_DST, INT, factors.destination_rgb),
    BLEND_ROW(GL_BLEND_SRC_RGB, INT, factors.source_rgb),
    BLEND_ROW(GL_BLEND_DST_RGB, INT, factors.destination_rgb),
    BLEND_ROW(GL_BLEND_SRC_ALPHA, INT, factors.source_alpha),
    BLEND_ROW(GL_BLEND_DST_ALPHA, INT, factors.destination_alpha),
    BLEND_ROW(GL_BLEND_EQUATION_RGB, INT, equation_rgb),
    BLEND_ROW(GL_BLEND_EQUATION_ALPHA, INT, equation_alpha),
    BLEND_ROW(GL_BLEND_COLOR, NORMALIZED, blend_color),
    BLEND_ROW(GL_DITHER, ENABLE, dither),
    BLEND_ROW(GL_COLOR_LOGIC_OP, ENABLE, color_logic_op),
    BLEND_ROW(GL_INDEX_LOGIC_OP, ENABLE, index_logic_op),
    BLEND_ROW(GL_LOGIC_OP_MODE, INT, logic_op),
    BLEND_ROW(GL_COLOR_WRITEMASK, BOOL, write),
    BLEND_ROW(GL_INDEX_WRITEMASK, MASK, index_write_mask),
    ROW(GL_COLOR_CLEAR_VALUE, NORMALIZED, color.clear, GL_COLOR_BUFFER_BIT, 0),
    ROW(GL_INDEX_CLEAR_VALUE, FLOAT, color.clear_index, GL_COLOR_BUFFER_BIT, 0),
};

const StateSection gl_fragment_section = {rows, COUNT_OF(rows), NULL, 0};
