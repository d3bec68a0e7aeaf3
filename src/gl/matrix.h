/* 4x4 matrices and their stacks. */
#ifndef FATHOM_GL_MATRIX_H
#define FATHOM_GL_MATRIX_H

#include "fathom/base.h"

#define RADIANS_PER_DEGREE 0.017453292519943295

typedef struct Matrix {
    float m[16];      /* Column by column, as OpenGL has it. */
    bool is_identity; /* False may also mean that nobody checked. */
} Matrix;

typedef struct MatrixStack {
    Matrix top;
    Matrix *saved; /* What lies under the top. It grows on demand. */
    size_t capacity;
    int saved_count;
} MatrixStack;

extern const Matrix matrix_identity;

Matrix matrix_from_floats(const float m[16]);
Matrix matrix_multiply(const Matrix *left, const Matrix *right);
/* A singular matrix gives the identity. */
Matrix matrix_inverse(const Matrix *matrix);
Matrix matrix_transpose(const Matrix *matrix);
/* out = matrix * column, and out = row * matrix. `out` may be the vector itself. */
void matrix_transform(const Matrix *matrix, const float column[4], float out[4]);
void matrix_transform_row(const Matrix *matrix, const float row[4], float out[4]);

double vector_length(const float vector[3]);
/* Zero stays zero. */
void vector_to_unit(const float vector[3], float out[3]);

#endif
