/* The matrix stacks, and the commands that change their tops. */
#include "gl/context.h"

#include <math.h>

MatrixStack *gl_current_matrix_stack(Context *gl)
{
    if (gl->transform.matrix_mode == GL_MODELVIEW)
        return &gl->transform.modelview;
    if (gl->transform.matrix_mode == GL_PROJECTION)
        return &gl->transform.projection;
    if (gl->transform.matrix_mode != GL_TEXTURE)
        return &gl->transform.program[gl->transform.matrix_mode - GL_MATRIX0_ARB];
    return gl_check_coordinate_unit(gl) ? &gl->transform.texture[gl->active_texture] : NULL;
}

static void set_top(Context *gl, MatrixStack *stack, const Matrix *matrix)
{
    if (memcmp(stack->top.m, matrix->m, sizeof matrix->m) == 0)
        return;
    GLenum mode = gl->transform.matrix_mode;
    gl_begin_change(gl, mode == GL_MODELVIEW    ? DIRTY_MODELVIEW
                        : mode == GL_PROJECTION ? DIRTY_PROJECTION
                        : mode == GL_TEXTURE    ? DIRTY_TEXTURE_MATRIX
                                                : DIRTY_PROGRAM_MATRIX);
    stack->top = *matrix;
}

static void load(Context *gl, Matrix matrix)
{
    MatrixStack *stack = gl_current_matrix_stack(gl);
    if (stack)
        set_top(gl, stack, &matrix);
}

static void multiply(Context *gl, Matrix matrix)
{
    MatrixStack *stack = gl_current_matrix_stack(gl);
    if (!stack)
        return;
    Matrix product = matrix_multiply(&stack->top, &matrix);
    set_top(gl, stack, &product);
}

static Matrix matrix_from_values(Values values)
{
    float m[16];
    values_floats(values, 16, m);
    return matrix_from_floats(m);
}

void gl_matrix_mode(Context *gl, GLenum mode)
{
    bool is_program = mode >= GL_MATRIX0_ARB && mode <= GL_MATRIX31_ARB;
    if (is_program ? gl_check(gl, mode < GL_MATRIX0_ARB + ARB_MAX_MATRICES, GL_INVALID_OPERATION,
                              "mode is past the last program matrix")
                   : gl_check(gl, mode == GL_MODELVIEW || mode == GL_PROJECTION || mode == GL_TEXTURE, GL_INVALID_ENUM,
                              "mode is not a matrix mode"))
        gl->transform.matrix_mode = mode;
}

void gl_push_matrix(Context *gl)
{
    MatrixStack *stack = gl_current_matrix_stack(gl);
    if (!stack || !gl_check(gl, stack->saved_count + 1 < MAX_MATRIX_DEPTH, GL_STACK_OVERFLOW, "the stack is full"))
        return;
    if (memory_reserve(&stack->saved, &stack->capacity, stack->saved_count + 1, sizeof(Matrix)))
        stack->saved[stack->saved_count++] = stack->top;
    else
        gl_out_of_memory(gl);
}

void gl_pop_matrix(Context *gl)
{
    MatrixStack *stack = gl_current_matrix_stack(gl);
    if (stack && gl_check(gl, stack->saved_count > 0, GL_STACK_UNDERFLOW, "the stack holds only one matrix"))
        set_top(gl, stack, &stack->saved[--stack->saved_count]);
}

void gl_load_identity(Context *gl)
{
    load(gl, matrix_identity);
}

void gl_load_matrix(Context *gl, Values values)
{
    load(gl, matrix_from_values(values));
}

void gl_mult_matrix(Context *gl, Values values)
{
    multiply(gl, matrix_from_values(values));
}

void gl_load_transpose_matrix(Context *gl, Values values)
{
    Matrix matrix = matrix_from_values(values);
    load(gl, matrix_transpose(&matrix));
}

void gl_mult_transpose_matrix(Context *gl, Values values)
{
    Matrix matrix = matrix_from_values(values);
    multiply(gl, matrix_transpose(&matrix));
}

void gl_translatef(Context *gl, GLfloat x, GLfloat y, GLfloat z)
{
    multiply(gl, (Matrix){{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1}, x == 0 && y == 0 && z == 0});
}

void gl_scalef(Context *gl, GLfloat x, GLfloat y, GLfloat z)
{
    multiply(gl, (Matrix){{x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1}, x == 1 && y == 1 && z == 1});
}

/* Exact at right angles, so that a quarter turn keeps edges on their pixels. */
static void sine_and_cosine(double degrees, double *sine, double *cosine)
{
    double quarters = (fabs(degrees) < 1e9 ? degrees : fmod(degrees, 360)) / 90;
    int whole = round_to_int(quarters);
    double s = sin((quarters - whole) * (90 * RADIANS_PER_DEGREE)), c = sqrt(1 - s * s);
    const double cycle[4] = {s, c, 0 - s, -c};
    *sine = cycle[whole & 3];
    *cosine = cycle[(whole + 1) & 3];
}

void gl_rotatef(Context *gl, GLfloat angle, GLfloat x, GLfloat y, GLfloat z)
{
    double length = vector_length((float[]){x, y, z}), s, c;
    if (length == 0 || angle == 0)
        return;
    sine_and_cosine(angle, &s, &c);
    const double axis[3] = {x / length, y / length, z / length};
    Matrix rotation = {.m[15] = 1};
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        rotation.m[4 * i + i] = (float)(axis[i] * axis[i] + (1 - axis[i] * axis[i]) * c);
        rotation.m[4 * i + j] = (float)(axis[i] * axis[j] * (1 - c) + axis[k] * s);
        rotation.m[4 * j + i] = (float)(axis[i] * axis[j] * (1 - c) - axis[k] * s);
    }
    multiply(gl, rotation);
}

void gl_ortho(Context *gl, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top, GLdouble zNear, GLdouble zFar)
{
    double width = right - left, height = top - bottom, depth = zFar - zNear;
    if (!gl_check(gl, width != 0 && height != 0 && depth != 0, GL_INVALID_VALUE,
                  "left equals right, bottom equals top, or zNear equals zFar"))
        return;
    multiply(gl, (Matrix){.m = {[0] = 2 / width,
                                [5] = 2 / height,
                                [10] = -2 / depth,
                                [12] = -(right + left) / width,
                                [13] = -(top + bottom) / height,
                                [14] = -(zFar + zNear) / depth,
                                [15] = 1}});
}

void gl_frustum(Context *gl, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top, GLdouble zNear,
                GLdouble zFar)
{
    double width = right - left, height = top - bottom, depth = zFar - zNear;
    if (!gl_check(gl, width != 0 && height != 0 && depth != 0, GL_INVALID_VALUE,
                  "left equals right, bottom equals top, or zNear equals zFar") ||
        !gl_check(gl, zNear > 0 && zFar > 0, GL_INVALID_VALUE, "zNear or zFar is not positive"))
        return;
    multiply(gl, (Matrix){.m = {[0] = 2 * zNear / width,
                                [5] = 2 * zNear / height,
                                [8] = (right + left) / width,
                                [9] = (top + bottom) / height,
                                [10] = -(zFar + zNear) / depth,
                                [11] = -1,
                                [14] = -2 * zFar * zNear / depth}});
}

void gl_matrix_stacks_free(Context *gl)
{
    memory_free(gl->transform.modelview.saved);
    memory_free(gl->transform.projection.saved);
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        memory_free(gl->transform.texture[unit].saved);
    for (int i = 0; i < ARB_MAX_MATRICES; i++)
        memory_free(gl->transform.program[i].saved);
}
