/* Tubes around closed curves, and the ways to hand them to OpenGL. */
#include "bench.h"

typedef void Curve(float t, float point[3]);

static void trefoil(float t, float point[3])
{
    float radius = 0.55f + 0.25f * cosf(3 * t);
    point[0] = radius * cosf(2 * t);
    point[1] = radius * sinf(2 * t);
    point[2] = 0.3f * sinf(3 * t);
}

static void circle(float t, float point[3])
{
    point[0] = 0.7f * cosf(t);
    point[1] = 0.7f * sinf(t);
    point[2] = 0;
}

static void unit_cross(const float a[3], const float b[3], float out[3])
{
    for (int i = 0; i < 3; i++)
        out[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    float length = sqrtf(out[0] * out[0] + out[1] * out[1] + out[2] * out[2]);
    for (int i = 0; i < 3; i++)
        out[i] /= length;
}

static void fill_ring(Mesh *mesh, int row, Curve *curve, float radius)
{
    float t = TAU * (float)row / (float)mesh->rows, center[3], tangent[3], side[3], up[3];
    curve(t, center);
    curve(t + 0.01f, tangent);
    for (int i = 0; i < 3; i++)
        tangent[i] -= center[i];
    unit_cross(tangent, (float[]){0, 0, 1}, side);
    unit_cross(side, tangent, up);
    for (int column = 0; column < mesh->columns; column++) {
        MeshVertex *vertex = &mesh->vertices[row * mesh->columns + column];
        float angle = TAU * (float)column / (float)mesh->columns;
        for (int i = 0; i < 3; i++) {
            vertex->normal[i] = side[i] * cosf(angle) + up[i] * sinf(angle);
            vertex->position[i] = center[i] + radius * vertex->normal[i];
        }
        /* There and back, so that the grid closes without a seam. */
        vertex->texcoord[0] = fabsf(t / TAU - 0.5f) * 12;
        vertex->texcoord[1] = fabsf(angle / TAU - 0.5f) * 2;
    }
}

static Mesh tube(int rows, int columns, Curve *curve, float radius)
{
    Mesh mesh = {rows, columns, 0, allocate(rows * columns, sizeof(MeshVertex)),
                 allocate(6 * rows * columns, sizeof(uint32_t))};
    static const int corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    for (int row = 0; row < rows; row++) {
        fill_ring(&mesh, row, curve, radius);
        for (int i = 0; i < 6 * columns; i++)
            mesh.indices[mesh.index_count++] =
                (uint32_t)(mesh_vertex(&mesh, row + corners[i % 6][0], i / 6 + corners[i % 6][1]) - mesh.vertices);
    }
    return mesh;
}

Mesh mesh_knot(int rows, int columns)
{
    return tube(rows, columns, trefoil, 0.19f);
}

Mesh mesh_torus(int rows, int columns)
{
    return tube(rows, columns, circle, 0.3f);
}

void mesh_use_arrays(const MeshVertex *vertices)
{
    uintptr_t start = (uintptr_t)vertices;
    glVertexPointer(3, GL_FLOAT, sizeof *vertices, (void *)start);
    glNormalPointer(GL_FLOAT, sizeof *vertices, (void *)(start + offsetof(MeshVertex, normal)));
    glTexCoordPointer(2, GL_FLOAT, sizeof *vertices, (void *)(start + offsetof(MeshVertex, texcoord)));
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
}

void mesh_use_buffers(const Mesh *mesh)
{
    GLuint buffers[2];
    later.GenBuffers(2, buffers);
    later.BindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    later.BufferData(GL_ARRAY_BUFFER, mesh->rows * mesh->columns * (GLsizeiptr)sizeof(MeshVertex), mesh->vertices,
                     GL_STATIC_DRAW);
    later.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    later.BufferData(GL_ELEMENT_ARRAY_BUFFER, mesh->index_count * (GLsizeiptr)sizeof(uint32_t), mesh->indices,
                     GL_STATIC_DRAW);
    mesh_use_arrays(NULL);
}

void mesh_draw(const Mesh *mesh)
{
    mesh_use_arrays(mesh->vertices);
    glDrawElements(GL_TRIANGLES, mesh->index_count, GL_UNSIGNED_INT, mesh->indices);
}
