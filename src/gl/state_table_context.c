/* The state table's rows for hints, lists, render modes and limits. */
#include "gl/state_table.h"

static void get_pair(Context *gl, GLenum pname, Results results)
{
    (void)gl;
    bool is_point = pname == GL_POINT_SIZE_RANGE || pname == GL_ALIASED_POINT_SIZE_RANGE;
    bool is_viewport = pname == GL_MAX_VIEWPORT_DIMS;
    result_number(results, 0, is_viewport ? MAX_SURFACE_SIZE : 1);
    result_number(results, 1, is_viewport ? MAX_SURFACE_SIZE : is_point ? MAX_POINT_SIZE : MAX_LINE_WIDTH);
}

static void get_granularity(Context *gl, GLenum pname, Results results)
{
    (void)gl, (void)pname;
    result_number(results, 0, 1.0 / 8);
}

#define HINT_ROW(pname, field) ROW(pname, INT, hint.field, GL_HINT_BIT, DIRTY_HINT)

static const StateRow rows[] = {
    HINT_ROW(GL_PERSPECTIVE_CORRECTION_HINT, perspective),
    HINT_ROW(GL_POINT_SMOOTH_HINT, point_smooth),
    HINT_ROW(GL_LINE_SMOOTH_HINT, line_smooth),
    HINT_ROW(GL_POLYGON_SMOOTH_HINT, polygon_smooth),
    HINT_ROW(GL_FOG_HINT, fog),
    HINT_ROW(GL_GENERATE_MIPMAP_HINT, generate_mipmap),
    HINT_ROW(GL_TEXTURE_COMPRESSION_HINT, texture_compression),

    ROW(GL_LIST_BASE, MASK, list.base, GL_LIST_BIT, 0),
    ROW(GL_LIST_INDEX, MASK, list.name, 0, 0),
    ROW(GL_LIST_MODE, INT, list.mode, 0, 0),
    ROW(GL_ATTRIB_STACK_DEPTH, INT, attribute_stack.depth, 0, 0),
    ROW(GL_CLIENT_ATTRIB_STACK_DEPTH, INT, client_attribute_stack.depth, 0, 0),
    ROW(GL_RENDER_MODE, INT, render_mode, 0, 0),
    ROW(GL_FEEDBACK_BUFFER_SIZE, INT, feedback.size, 0, 0),
    ROW(GL_FEEDBACK_BUFFER_TYPE, INT, feedback.type, 0, 0),
    ROW(GL_SELECTION_BUFFER_SIZE, INT, select.size, 0, 0),
    ROW(GL_NAME_STACK_DEPTH, INT, select.depth, 0, 0),

    CONSTANT_ROW(GL_MAX_LIGHTS, MAX_LIGHTS),
    CONSTANT_ROW(GL_MAX_CLIP_PLANES, MAX_CLIP_PLANES),
    CONSTANT_ROW(GL_MAX_TEXTURE_UNITS, MAX_TEXTURE_UNITS),
    CONSTANT_ROW(GL_MAX_TEXTURE_LOD_BIAS, MAX_LOD_BIAS),
    CONSTANT_ROW(GL_MAX_MODELVIEW_STACK_DEPTH, MAX_MATRIX_DEPTH),
    CONSTANT_ROW(GL_MAX_PROJECTION_STACK_DEPTH, MAX_MATRIX_DEPTH),
    CONSTANT_ROW(GL_MAX_TEXTURE_STACK_DEPTH, MAX_MATRIX_DEPTH),
    CONSTANT_ROW(GL_MAX_ATTRIB_STACK_DEPTH, MAX_ATTRIB_DEPTH),
    CONSTANT_ROW(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, MAX_ATTRIB_DEPTH),
    CONSTANT_ROW(GL_MAX_NAME_STACK_DEPTH, MAX_NAME_DEPTH),
    CONSTANT_ROW(GL_MAX_LIST_NESTING, MAX_LIST_NESTING),
    CONSTANT_ROW(GL_MAX_EVAL_ORDER, MAX_EVAL_ORDER),
    CONSTANT_ROW(GL_MAX_SERVER_WAIT_TIMEOUT, 0),
    CONSTANT_ROW(GL_SUBPIXEL_BITS, SUBPIXEL_BITS),
    COMPUTED_ROW(GL_MAX_VIEWPORT_DIMS, get_pair),
    COMPUTED_ROW(GL_POINT_SIZE_RANGE, get_pair),
    COMPUTED_ROW(GL_ALIASED_POINT_SIZE_RANGE, get_pair),
    COMPUTED_ROW(GL_LINE_WIDTH_RANGE, get_pair),
    COMPUTED_ROW(GL_ALIASED_LINE_WIDTH_RANGE, get_pair),
    COMPUTED_ROW(GL_POINT_SIZE_GRANULARITY, get_granularity),
    COMPUTED_ROW(GL_LINE_WIDTH_GRANULARITY, get_granularity),
};

const StateSection gl_context_section = {rows, COUNT_OF(rows), NULL, 0};
