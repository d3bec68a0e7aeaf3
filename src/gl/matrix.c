/* Arithmetic on 4x4 matrices and on directions. */
#include "gl/matrix.h"

#include <math.h>
#include <xmmintrin.h>

const Matrix matrix_identity = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}, true};

Matrix matrix_from_floats(const float m[16])
{
    Matrix matrix;
    memcpy(matrix.m, m, sizeof matrix.m);
    matrix.is_identity = memcmp(m, matrix_identity.m, sizeof matrix.m) == 0;
    return matrix;
}

void matrix_transform(const Matrix *matrix, const float column[4], float out[4])
{
    __m128 sum = _mm_mul_ps(_mm_loadu_ps(matrix->m), _mm_set1_ps(column[0]));
    for (int i = 1; i < 4; i++)
        sum = _mm_add_ps(sum, _mm_mul_ps(_mm_loadu_ps(&matrix->m[4 * i]), _mm_set1_ps(column[i])));
    _mm_storeu_ps(out, sum);
}

void matrix_transform_row(const Matrix *matrix, const float row[4], float out[4])
{
    Matrix transpose = matrix_transpose(matrix);
    matrix_transform(&transpose, row, out);
}

Matrix matrix_multiply(const Matrix *left, const Matrix *right)
{
    if (left->is_identity || right->is_identity)
        return left->is_identity ? *right : *left;
    Matrix product;
    for (int column = 0; column < 4; column++)
        matrix_transform(left, &right->m[4 * column], &product.m[4 * column]);
    product.is_identity = false;
    return product;
}

Matrix matrix_transpose(const Matrix *matrix)
{
    Matrix transpose = {.is_identity = matrix->is_identity};
    for (int i = 0; i < 16; i++)
        transpose.m[i] = matrix->m[i % 4 * 4 + i / 4];
    return transpose;
}

/* By cofactors, from the 2x2 determinants of the first two columns and of the last two. */
Matrix matrix_inverse(const Matrix *matrix)
{
    if (matrix->is_identity)
        return *matrix;
    double a[16];
    for (int i = 0; i < 16; i++)
        a[i] = matrix->m[i];
    double s0 = a[0] * a[5] - a[4] * a[1], s1 = a[0] * a[6] - a[4] * a[2], s2 = a[0] * a[7] - a[4] * a[3];
    double s3 = a[1] * a[6] - a[5] * a[2], s4 = a[1] * a[7] - a[5] * a[3], s5 = a[2] * a[7] - a[6] * a[3];
    double c0 = a[8] * a[13] - a[12] * a[9], c1 = a[8] * a[14] - a[12] * a[10], c2 = a[8] * a[15] - a[12] * a[11];
    double c3 = a[9] * a[14] - a[13] * a[10], c4 = a[9] * a[15] - a[13] * a[11], c5 = a[10] * a[15] - a[14] * a[11];
    double determinant = s0 * c5 - s1 * c4 + s2 * c3 + s3 * c2 - s4 * c1 + s5 * c0;
    if (!(fabs(determinant) > 0))
        return matrix_identity;
    const double adjugate[4][4] = {{a[5] * c5 - a[6] * c4 + a[7] * c3, -a[1] * c5 + a[2] * c4 - a[3] * c3,
                                    a[13] * s5 - a[14] * s4 + a[15] * s3, -a[9] * s5 + a[10] * s4 - a[11] * s3},
                                   {-a[4] * c5 + a[6] * c2 - a[7] * c1, a[0] * c5 - a[2] * c2 + a[3] * c1,
                                    -a[12] * s5 + a[14] * s2 - a[15] * s1, a[8] * s5 - a[10] * s2 + a[11] * s1},
                                   {a[4] * c4 - a[5] * c2 + a[7] * c0, -a[0] * c4 + a[1] * c2 - a[3] * c0,
                                    a[12] * s4 - a[13] * s2 + a[15] * s0, -a[8] * s4 + a[9] * s2 - a[11] * s0},
                                   {-a[4] * c3 + a[5] * c1 - a[6] * c0, a[0] * c3 - a[1] * c1 + a[2] * c0,
                                    -a[12] * s3 + a[13] * s1 - a[14] * s0, a[8] * s3 - a[9] * s1 + a[10] * s0}};
    Matrix inverse = {.is_identity = false};
    double scale = 1 / determinant;
    for (int i = 0; i < 16; i++)
        inverse.m[i] = (float)(adjugate[i / 4][i % 4] * scale);
    return inverse;
}

double vector_length(const float vector[3])
{
    return sqrt((double)vector[0] * vector[0] + (double)vector[1] * vector[1] + (double)vector[2] * vector[2]);
}

void vector_to_unit(const float vector[3], float out[3])
{
    double length = vector_length(vector);
    for (int i = 0; i < 3; i++)
        out[i] = length > 0 ? (float)(vector[i] / length) : 0;
}
