/* Smoke that blends and sparks that add: textured squares, depth-tested but not written. */
#include "../bench.h"

enum { PARTICLES = 3000 };

static struct {
    float radius, angle, height, size;
    uint8_t color[4];
} particles[PARTICLES];

static void prepare(void)
{
    for (int i = 0; i < PARTICLES; i++) {
        bool smoke = i < PARTICLES / 2;
        particles[i].radius = 2.5f * sqrtf(random_unit());
        particles[i].angle = TAU * random_unit();
        particles[i].height = 4 * random_unit() - 2;
        particles[i].size = (smoke ? 0.35f : 0.15f) * (0.3f + random_unit());
        for (int c = 0; c < 4; c++)
            particles[i].color[c] = (uint8_t)((smoke ? 150 : 255 - 45 * c) * (0.5f + 0.5f * random_unit()));
    }
    texture_glow(64);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
}

static void draw_range(int first, int end, float turn)
{
    glBegin(GL_QUADS);
    for (int i = first; i < end; i++) {
        float angle = particles[i].angle + TAU * turn, size = particles[i].size;
        float x = particles[i].radius * cosf(angle), z = particles[i].radius * sinf(angle);
        glColor4ubv(particles[i].color);
        for (int corner = 0; corner < 4; corner++) {
            float s = corner == 1 || corner == 2, t = corner >= 2;
            glTexCoord2f(s, t);
            glVertex3f(x + (2 * s - 1) * size, particles[i].height + (2 * t - 1) * size, z);
        }
    }
    glEnd();
}

static void draw(float turn)
{
    glDepthMask(GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glDepthMask(GL_FALSE);
    look_from(5.5f, 10, 0);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    draw_range(0, PARTICLES / 2, turn);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    draw_range(PARTICLES / 2, PARTICLES, turn);
}

const Scene scene_particles = {"particles", prepare, draw};
