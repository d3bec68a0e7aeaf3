/* The state table's rows for programmable stages. */
#include "gl/state_table.h"

static void get_current_program(Context *gl, GLenum pname, Results results)
{
    (void)pname;
    result_number(results, 0, gl_get_handle(gl, GL_PROGRAM_OBJECT_ARB));
}

static void get_empty_list(Context *gl, GLenum pname, Results results)
{
    (void)gl, (void)pname, (void)results;
}

static void get_current_matrix(Context *gl, GLenum pname, Results results)
{
    const MatrixStack *stack = gl_current_matrix_stack(gl);
    if (stack && pname == GL_CURRENT_MATRIX_STACK_DEPTH_ARB) {
        result_number(results, 0, stack->saved_count + 1);
    } else if (stack) {
        Matrix matrix = pname == GL_CURRENT_MATRIX_ARB ? stack->top : matrix_transpose(&stack->top);
        results_floats(results, 16, matrix.m);
    }
}

static const StateRow rows[] = {
    ROW(GL_VERTEX_PROGRAM_ARB, ENABLE, program.assembly[STAGE_VERTEX].enabled, 0, DIRTY_PROGRAM),
    ROW(GL_FRAGMENT_PROGRAM_ARB, ENABLE, program.assembly[STAGE_FRAGMENT].enabled, 0, DIRTY_PROGRAM),
    ROW(GL_PROGRAM_ERROR_POSITION_ARB, INT, program.error_position, 0, 0),
    COMPUTED_ROW(GL_CURRENT_MATRIX_ARB, get_current_matrix),
    COMPUTED_ROW(GL_TRANSPOSE_CURRENT_MATRIX_ARB, get_current_matrix),
    COMPUTED_ROW(GL_CURRENT_MATRIX_STACK_DEPTH_ARB, get_current_matrix),
    CONSTANT_ROW(GL_MAX_PROGRAM_MATRICES_ARB, ARB_MAX_MATRICES),
    CONSTANT_ROW(GL_MAX_PROGRAM_MATRIX_STACK_DEPTH_ARB, MAX_MATRIX_DEPTH),
    ROW(GL_VERTEX_PROGRAM_POINT_SIZE, ENABLE, program.sizes_points, 0, DIRTY_PROGRAM),
    ROW(GL_VERTEX_PROGRAM_TWO_SIDE, ENABLE, program.two_sided, 0, DIRTY_PROGRAM),
    ROW(GL_FRAGMENT_SHADER_DERIVATIVE_HINT, INT, hint.derivatives, GL_HINT_BIT, DIRTY_HINT),
    COMPUTED_ROW(GL_CURRENT_PROGRAM, get_current_program),
    COMPUTED_ROW(GL_SHADER_BINARY_FORMATS, get_empty_list),
    CONSTANT_ROW(GL_NUM_SHADER_BINARY_FORMATS, 0),
    CONSTANT_ROW(GL_SHADER_COMPILER, GL_TRUE),
    CONSTANT_ROW(GL_MAX_VERTEX_UNIFORM_COMPONENTS, GLSL_MAX_UNIFORM_COMPONENTS),
    CONSTANT_ROW(GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, GLSL_MAX_UNIFORM_COMPONENTS),
    CONSTANT_ROW(GL_MAX_VARYING_FLOATS, GLSL_MAX_VARYING_COMPONENTS),
    CONSTANT_ROW(GL_MAX_VERTEX_UNIFORM_VECTORS, GLSL_MAX_UNIFORM_COMPONENTS / 4),
    CONSTANT_ROW(GL_MAX_FRAGMENT_UNIFORM_VECTORS, GLSL_MAX_UNIFORM_COMPONENTS / 4),
    CONSTANT_ROW(GL_MAX_VARYING_VECTORS, GLSL_MAX_VARYING_COMPONENTS / 4),
    CONSTANT_ROW(GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, MAX_VERTEX_SAMPLERS),
    CONSTANT_ROW(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, MAX_TEXTURE_IMAGE_UNITS),
    CONSTANT_ROW(GL_MAX_VERTEX_ATTRIBS, MAX_GENERIC_ATTRIBUTES),
    CONSTANT_ROW(GL_MAX_TEXTURE_COORDS, MAX_TEXTURE_UNITS),
    CONSTANT_ROW(GL_MAX_TEXTURE_IMAGE_UNITS, MAX_TEXTURE_IMAGE_UNITS),
};

const StateSection gl_program_section = {rows, COUNT_OF(rows), NULL, 0};
