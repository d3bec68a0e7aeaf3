/* The models. */
#include "depth.h"

#include <math.h>

typedef struct Vector {
    float x, y, z;
} Vector;

static Vector add_scaled(Vector a, Vector b, float scale)
{
    return (Vector){a.x + b.x * scale, a.y + b.y * scale, a.z + b.z * scale};
}

static Vector unit_cross(Vector a, Vector b)
{
    Vector c = {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    return add_scaled((Vector){0}, c, 1 / sqrtf(c.x * c.x + c.y * c.y + c.z * c.z));
}

static Vector polar(float radius, float turns, float z)
{
    return (Vector){radius * cosf(2 * PI * turns), radius * sinf(2 * PI * turns), z};
}

static void vertex(Vector v)
{
    glVertex3f(v.x, v.y, v.z);
}

/* A flat quad. Bit i of `edges` says whether the side that starts at corner i is an edge of the model. */
static void facet(const Vector corners[4], unsigned edges)
{
    Vector normal = unit_cross(add_scaled(corners[2], corners[0], -1), add_scaled(corners[3], corners[1], -1));
    glNormal3f(normal.x, normal.y, normal.z);
    for (int i = 0; i < 4; i++) {
        glEdgeFlag(edges >> i & 1);
        vertex(corners[i]);
    }
}

static Vector trefoil(float turns)
{
    return polar(0.6f + 0.27f * cosf(6 * PI * turns), 2 * turns, 0.3f * sinf(6 * PI * turns));
}

static Vector on_knot(float along, float around)
{
    Vector center = trefoil(along), ahead = add_scaled(trefoil(along + 0.001f), center, -1);
    Vector side = unit_cross(ahead, (Vector){0, 0, 1}), up = unit_cross(ahead, side), rim = polar(0.19f, around, 0);
    return add_scaled(add_scaled(center, side, rim.x), up, rim.y);
}

void shape_knot(void)
{
    enum { RINGS = 72, SIDES = 8 };
    glBegin(GL_QUADS);
    for (int i = 0; i < RINGS * SIDES; i++) {
        Vector corners[4];
        for (int c = 0; c < 4; c++)
            corners[c] = on_knot((float)((i / SIDES + (c >> 1)) % RINGS) / RINGS,
                                 (float)((i + ((c + 1) >> 1 & 1)) % SIDES) / SIDES);
        facet(corners, 0xF);
    }
    glEnd();
}

void shape_gear(void)
{
    enum { STEPS = 4 * 10 };
    const float hole = 0.3f, half = 0.2f, radii[4] = {0.8f, 1.02f, 1.02f, 0.8f};
    glBegin(GL_QUADS);
    for (int i = 0; i < STEPS; i++) {
        float from = (float)i / STEPS, to = (float)((i + 1) % STEPS) / STEPS, a = radii[i % 4], b = radii[(i + 1) % 4];
        Vector top[4] = {polar(hole, from, half), polar(a, from, half), polar(b, to, half), polar(hole, to, half)};
        Vector low[4];
        for (int c = 0; c < 4; c++)
            low[c] = (Vector){top[c].x, top[c].y, -half};
        facet(top, 0xA);
        facet((Vector[]){low[3], low[2], low[1], low[0]}, 0xA);
        facet((Vector[]){top[1], low[1], low[2], top[2]}, 0xF);
        facet((Vector[]){top[3], low[3], low[0], top[0]}, 0xA);
    }
    glEnd();
}

void shape_arrow(void)
{
    enum { SIDES = 32 };
    static const float profile[][2] = {{0, -0.1f},     {0.1f, -0.04f}, {0.1f, 0.04f}, {0.05f, 0.1f},
                                       {0.05f, 0.62f}, {0.13f, 0.62f}, {0, 0.92f}};
    glBegin(GL_QUADS);
    for (size_t i = 0; i + 1 < sizeof profile / sizeof profile[0]; i++)
        for (int side = 0; side < SIDES; side++) {
            const float *a = profile[i], *b = profile[i + 1];
            float from = (float)side / SIDES, to = (float)(side + 1) / SIDES;
            facet((Vector[]){polar(a[0], from, a[1]), polar(a[0], to, a[1]), polar(b[0], to, b[1]),
                             polar(b[0], from, b[1])},
                  0xF);
        }
    glEnd();
}

void shape_ring(float inner, float outer)
{
    enum { SIDES = 48 };
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i <= SIDES; i++) {
        vertex(polar(inner, (float)(i % SIDES) / SIDES, 0));
        vertex(polar(outer, (float)(i % SIDES) / SIDES, 0));
    }
    glEnd();
}

void shape_star(float radius)
{
    glBegin(GL_TRIANGLE_FAN);
    glVertex2f(0, 0);
    for (int i = 0; i <= 10; i++)
        vertex(polar(i % 2 ? 0.4f * radius : radius, 0.25f + (float)(i % 10) / 10, 0));
    glEnd();
}
