/* Each scene differs between its two pictures only in the lines under `with_feature`. */
#include "depth.h"

enum { KNOT = 1, GEAR, ARROW };

static void compile(GLuint list, void (*shape)(void))
{
    glNewList(list, GL_COMPILE);
    shape();
    glEndList();
}

void scenes_prepare(void)
{
    compile(KNOT, shape_knot);
    compile(GEAR, shape_gear);
    compile(ARROW, shape_arrow);
    glLightfv(GL_LIGHT0, GL_POSITION, (const GLfloat[]){-0.4f, 0.7f, 1, 0});
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (const GLfloat[]){0.8f, 0.8f, 0.78f, 1});
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const GLfloat[]){0.3f, 0.32f, 0.38f, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const GLfloat[]){0.25f, 0.25f, 0.25f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 40);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
}

static void draw_hidden_lines(bool with_feature, float seconds)
{
    glRotatef(-24, 1, 0, 0);
    glRotatef(20 + 12 * seconds, 0, 0, 1);
    if (with_feature) {
        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(1, 1);
    }
    glColor3f(0.05f, 0.09f, 0.16f);
    glCallList(KNOT);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glLineWidth(1.3f);
    glColor3f(0.4f, 0.85f, 1);
    glCallList(KNOT);
}

static void draw_decal(int face)
{
    if (face % 2) {
        glColor3f(0.1f, 0.4f, 0.9f);
        shape_ring(0.68f, 0.82f);
        shape_star(0.6f);
    } else {
        glColor3f(0.9f, 0.2f, 0.2f);
        shape_ring(0.62f, 0.82f);
        shape_ring(0.28f, 0.46f);
        shape_ring(0, 0.13f);
    }
}

static void draw_decals(bool with_feature, float seconds)
{
    static const float turns[6][3] = {{0, 0, 1}, {90, 0, 1}, {180, 0, 1}, {270, 0, 1}, {90, 1, 0}, {270, 1, 0}};
    glRotatef(28, 1, 0, 0);
    glRotatef(-36 + 12 * seconds, 0, 1, 0);
    glScalef(0.62f, 0.62f, 0.62f);
    glEnable(GL_LIGHTING);
    glNormal3f(0, 0, 1);
    for (int face = 0; face < 6; face++) {
        glPushMatrix();
        glRotatef(turns[face][0], turns[face][1], turns[face][2], 0);
        glTranslatef(0, 0, 1);
        glColor3f(0.93f, 0.9f, 0.82f);
        glRectf(-1, -1, 1, 1);
        if (with_feature) {
            glEnable(GL_POLYGON_OFFSET_FILL);
            glPolygonOffset(-1, -2);
        }
        draw_decal(face);
        glDisable(GL_POLYGON_OFFSET_FILL);
        glPopMatrix();
    }
}

static void draw_gear(float seconds)
{
    glRotatef(-52, 1, 0, 0);
    glRotatef(14, 0, 1, 0);
    glRotatef(-28 - 12 * seconds, 0, 0, 1);
    glEnable(GL_LIGHTING);
    glCallList(GEAR);
}

static void draw_highlighted_edges(bool with_feature, float seconds)
{
    glColor3f(0.2f, 0.33f, 0.62f);
    draw_gear(seconds);
    if (with_feature) {
        glEnable(GL_POLYGON_OFFSET_LINE);
        glPolygonOffset(-1, -1);
    }
    glDisable(GL_LIGHTING);
    glEnable(GL_CULL_FACE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glLineWidth(2);
    glColor3f(1, 0.8f, 0.3f);
    glCallList(GEAR);
}

static void draw_own_range(bool with_feature, float seconds)
{
    static const float axes[3][7] = {
        {90, 0, 1, 0, 1, 0.3f, 0.28f}, {-90, 1, 0, 0, 0.3f, 0.9f, 0.45f}, {0, 0, 0, 1, 0.3f, 0.55f, 1}};
    if (with_feature)
        glDepthRange(0.1, 1);
    glColor3f(0.55f, 0.58f, 0.64f);
    draw_gear(seconds);
    if (with_feature)
        glDepthRange(0, 0.1);
    glTranslatef(-0.1f, -0.55f, -0.1f);
    for (int i = 0; i < 3; i++) {
        glPushMatrix();
        glRotatef(axes[i][0], axes[i][1], axes[i][2], axes[i][3]);
        glColor3fv(&axes[i][4]);
        glCallList(ARROW);
        glPopMatrix();
    }
}

const Scene scenes[SCENE_COUNT] = {
    {"Hidden lines", "the solid eats its own lines", "glPolygonOffset(1, 1) on the fill", draw_hidden_lines},
    {"Decals", "paint and wall fight", "glPolygonOffset(-1, -2) on the paint", draw_decals},
    {"Highlighted edges", "edges sink into the faces", "GL_POLYGON_OFFSET_LINE", draw_highlighted_edges},
    {"A depth range of its own", "the handle is buried", "glDepthRange(0, 0.1) on the handle", draw_own_range},
};
