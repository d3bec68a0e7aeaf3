/* A hall of pillars, trilinear and light-mapped, sorted by texture as games do and so with overdraw. */
#include "../bench.h"

enum { GRID = 16, SPACING = 6, TEXTURES = 6, LIGHT_MAP_SIZE = 128, MOST_QUADS = GRID * GRID * 6 };

typedef struct WallVertex {
    float position[3], texcoord[2], light[2];
} WallVertex;

static struct {
    GLuint texture;
    int count;
    WallVertex vertices[4 * MOST_QUADS];
} groups[TEXTURES];

static GLuint framebuffer;

static void add_quad(int group, const float corner[3], const float across[3], const float up[3])
{
    float lit[2] = {random_unit() * 0.85f, random_unit() * 0.85f};
    float sizes[2] = {fabsf(across[0] + across[2]), fabsf(up[1] + up[2])};
    for (int i = 0; i < 4; i++) {
        WallVertex *vertex = &groups[group].vertices[groups[group].count++];
        float along[2] = {i == 1 || i == 2, i >= 2};
        for (int axis = 0; axis < 3; axis++)
            vertex->position[axis] = corner[axis] + along[0] * across[axis] + along[1] * up[axis];
        for (int axis = 0; axis < 2; axis++) {
            vertex->texcoord[axis] = along[axis] * sizes[axis] / 2;
            vertex->light[axis] = lit[axis] + along[axis] / 8;
        }
    }
}

static void add_bay(float x, float z)
{
    add_quad(0, (float[]){x, -1.7f, z}, (float[]){SPACING, 0, 0}, (float[]){0, 0, -SPACING});
    add_quad(1, (float[]){x, 3.3f, z - SPACING}, (float[]){SPACING, 0, 0}, (float[]){0, 0, SPACING});
    int group = 2 + (int)(random_unit() * (TEXTURES - 2));
    float width = 1 + 3 * random_unit(), depth = 1 + 3 * random_unit(), up[3] = {0, 5, 0};
    add_quad(group, (float[]){x, -1.7f, z}, (float[]){width, 0, 0}, up);
    add_quad(group, (float[]){x + width, -1.7f, z}, (float[]){0, 0, -depth}, up);
    add_quad(group, (float[]){x + width, -1.7f, z - depth}, (float[]){-width, 0, 0}, up);
    add_quad(group, (float[]){x, -1.7f, z - depth}, (float[]){0, 0, depth}, up);
}

static void make_light_map(void)
{
    static uint8_t texels[LIGHT_MAP_SIZE][LIGHT_MAP_SIZE][3];
    for (int y = 0; y < LIGHT_MAP_SIZE; y++)
        for (int x = 0; x < LIGHT_MAP_SIZE; x++)
            for (int c = 0; c < 3; c++)
                texels[y][x][c] = (uint8_t)(175 + 80 * sinf(0.23f * x + 0.3f * c) * cosf(0.19f * y));
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, LIGHT_MAP_SIZE, LIGHT_MAP_SIZE, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

static void prepare(void)
{
    for (int row = 0; row < GRID; row++)
        for (int column = 0; column < GRID; column++)
            add_bay((column - GRID / 2.0f) * SPACING + 1, (row - GRID / 2.0f) * SPACING - 1);
    later.ActiveTexture(GL_TEXTURE1);
    make_light_map();
    glEnable(GL_TEXTURE_2D);
    later.ActiveTexture(GL_TEXTURE0);
    for (int i = 0; i < TEXTURES; i++)
        groups[i].texture = texture_bricks(512, i);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void draw(float turn)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    look_from(0, 3, 12 + 360 * turn);
    for (int i = 0; i < TEXTURES; i++) {
        const WallVertex *first = groups[i].vertices;
        glBindTexture(GL_TEXTURE_2D, groups[i].texture);
        glVertexPointer(3, GL_FLOAT, sizeof *first, first->position);
        for (int unit = 0; unit < 2; unit++) {
            later.ClientActiveTexture(GL_TEXTURE0 + unit);
            glEnableClientState(GL_TEXTURE_COORD_ARRAY);
            glTexCoordPointer(2, GL_FLOAT, sizeof *first, unit ? first->light : first->texcoord);
        }
        glDrawArrays(GL_QUADS, 0, groups[i].count);
    }
}

const Scene scene_walls = {"walls", prepare, draw};

static void prepare_smooth(void)
{
    prepare();
    for (int i = 0; i < TEXTURES; i++) {
        glBindTexture(GL_TEXTURE_2D, groups[i].texture);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 16);
    }
    GLuint buffers[2];
    later.GenFramebuffers(1, &framebuffer);
    later.BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    later.GenRenderbuffers(2, buffers);
    for (int i = 0; i < 2; i++) {
        later.BindRenderbuffer(GL_RENDERBUFFER, buffers[i]);
        later.RenderbufferStorageMultisample(GL_RENDERBUFFER, 4, i ? GL_DEPTH_COMPONENT24 : GL_RGBA8, WIDTH, HEIGHT);
        later.FramebufferRenderbuffer(GL_FRAMEBUFFER, i ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                      buffers[i]);
    }
}

static void draw_smooth(float turn)
{
    later.BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    draw(turn);
    later.BindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    later.BlitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    later.BindFramebuffer(GL_FRAMEBUFFER, 0);
}

const Scene scene_smooth_walls = {"smooth_walls", prepare_smooth, draw_smooth};
