/* Thousands of small objects, each with its own matrix, texture, material and switches. */
#include "../bench.h"

enum { COLUMNS = 80, ROWS = 60, TEXTURES = 16 };

static Mesh mesh;
static GLuint textures[TEXTURES];

static void prepare(void)
{
    mesh = mesh_torus(4, 3);
    for (int i = 0; i < TEXTURES; i++)
        textures[i] = texture_bricks(32, i);
    use_studio_lights();
    glEnable(GL_CULL_FACE);
    glEnable(GL_NORMALIZE);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void draw(float turn)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    look_from(54, 0, 0);
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        int column = i % COLUMNS, row = i / COLUMNS;
        (i % 5 ? glEnable : glDisable)(GL_TEXTURE_2D);
        (i % 7 ? glDisable : glEnable)(GL_BLEND);
        glBindTexture(GL_TEXTURE_2D, textures[i * 7 % TEXTURES]);
        glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){(float)column / COLUMNS, (float)row / ROWS, 0.8f, 0.7f});
        glPushMatrix();
        glTranslatef(column - COLUMNS / 2.0f, row - ROWS / 2.0f, 0);
        glRotatef(360 * turn + 3.0f * i, 0.3f, 1, 0.2f);
        glScalef(0.6f, 0.6f, 0.6f);
        mesh_draw(&mesh);
        glPopMatrix();
    }
}

const Scene scene_small_draws = {"small_draws", prepare, draw};
