/* Rings over a floor, shadowed by stencil volumes and by a shadow map. */
#include "../bench.h"

enum { RINGS = 16, MAP_SIZE = 1024 };

static const float sun[4] = {0.5f, 0.75f, 0.43f, 0};
static Mesh ring;
static GLuint bricks, shadow_framebuffer;

static void place_ring(int index, float turn)
{
    int column = index % 4, row = index / 4;
    glTranslatef(2.4f * column - 3.6f, 1.4f + 0.3f * sinf(TAU * turn + index), 2.4f * row - 3.6f);
}

static void draw_rings(float turn)
{
    for (int i = 0; i < RINGS; i++) {
        glPushMatrix();
        place_ring(i, turn);
        mesh_draw(&ring);
        glPopMatrix();
    }
}

static void draw_world(float turn)
{
    draw_rings(turn);
    glNormal3f(0, 1, 0);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        float x = corner == 1 || corner == 2 ? 14 : -14, z = corner < 2 ? 14 : -14;
        glTexCoord2f(x / 3, z / 3);
        glVertex3f(x, 0, z);
    }
    glEnd();
}

static void look_at_world(float turn)
{
    look_from(8, 38, 60 * turn - 40);
    glLightfv(GL_LIGHT0, GL_POSITION, sun);
}

static void prepare_world(void)
{
    ring = mesh_torus(32, 16);
    bricks = texture_bricks(256, 1);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glDepthFunc(GL_LEQUAL);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){1.2f, 1.2f, 1.4f, 1});
}

/* ---- Stencil volumes ---- */

static float (*volume)[3];
static int volume_count;

static bool faces_sun(int row, int column)
{
    const float *normal = mesh_vertex(&ring, row + ring.rows, column + ring.columns)->normal;
    return normal[0] * sun[0] + normal[1] * sun[1] + normal[2] * sun[2] > 0;
}

static void extrude_edge(const MeshVertex *from, const MeshVertex *to)
{
    for (int corner = 0; corner < 4; corner++, volume_count++)
        for (int i = 0; i < 3; i++)
            volume[volume_count][i] = (corner % 3 ? from : to)->position[i] - (corner >= 2 ? 6 * sun[i] : 0);
}

static void prepare_volumes(void)
{
    static const int corners[5][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    static const int neighbours[4][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
    prepare_world();
    volume = allocate(16 * ring.rows * ring.columns, sizeof *volume);
    for (int i = 0; i < 4 * ring.rows * ring.columns; i++) {
        int edge = i % 4, column = i / 4 % ring.columns, row = i / 4 / ring.columns;
        if (faces_sun(row, column) && !faces_sun(row + neighbours[edge][0], column + neighbours[edge][1]))
            extrude_edge(mesh_vertex(&ring, row + corners[edge][0], column + corners[edge][1]),
                         mesh_vertex(&ring, row + corners[edge + 1][0], column + corners[edge + 1][1]));
    }
}

static void count_volumes(float turn, GLenum culled, GLenum operation)
{
    glCullFace(culled);
    glStencilOp(GL_KEEP, GL_KEEP, operation);
    for (int i = 0; i < RINGS; i++) {
        glPushMatrix();
        place_ring(i, turn);
        glDrawArrays(GL_QUADS, 0, volume_count);
        glPopMatrix();
    }
}

static void draw_volumes(float turn)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    look_at_world(turn);
    glDisable(GL_LIGHT0);
    draw_world(turn);

    glPushAttrib(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_POLYGON_BIT);
    glDisable(GL_LIGHTING);
    glDisable(GL_TEXTURE_2D);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthMask(GL_FALSE);
    glDepthFunc(GL_LESS);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, 0, 0xFF);
    glDisableClientState(GL_NORMAL_ARRAY);
    glDisableClientState(GL_TEXTURE_COORD_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, volume);
    count_volumes(turn, GL_BACK, GL_INCR);
    count_volumes(turn, GL_FRONT, GL_DECR);
    glPopAttrib();

    glEnable(GL_LIGHT0);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 0, 0xFF);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    draw_world(turn);
    glDisable(GL_STENCIL_TEST);
}

const Scene scene_stencil_shadows = {"stencil_shadows", prepare_volumes, draw_volumes};

/* ---- A shadow map ---- */

static void multiply_by_sun_view(void)
{
    glOrtho(-8, 8, -8, 8, -20, 20);
    glRotatef(asinf(sun[1]) * 360 / TAU, 1, 0, 0);
    glRotatef(-atan2f(sun[0], sun[2]) * 360 / TAU, 0, 1, 0);
}

static void prepare_map(void)
{
    prepare_world();
    GLuint map;
    later.ActiveTexture(GL_TEXTURE1);
    glGenTextures(1, &map);
    glBindTexture(GL_TEXTURE_2D, map);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, MAP_SIZE, MAP_SIZE, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT,
                 NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    for (int i = 0; i < 4; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0.5f, 0.5f, 0.5f);
    glScalef(0.5f, 0.5f, 0.5f);
    multiply_by_sun_view();

    later.GenFramebuffers(1, &shadow_framebuffer);
    later.BindFramebuffer(GL_FRAMEBUFFER, shadow_framebuffer);
    later.FramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, map, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glPolygonOffset(2, 200);
}

static void draw_map(float turn)
{
    later.BindFramebuffer(GL_FRAMEBUFFER, shadow_framebuffer);
    glViewport(0, 0, MAP_SIZE, MAP_SIZE);
    glClear(GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    multiply_by_sun_view();
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glDisable(GL_TEXTURE_2D);
    glEnable(GL_POLYGON_OFFSET_FILL);
    draw_rings(turn);
    glDisable(GL_POLYGON_OFFSET_FILL);

    later.BindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, WIDTH, HEIGHT);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    look_at_world(turn);
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 4; i++)
        glTexGenfv(GL_S + i, GL_EYE_PLANE, (float[]){i == 0, i == 1, i == 2, i == 3});
    draw_world(turn);
}

const Scene scene_shadow_map = {"shadow_map", prepare_map, draw_map};
