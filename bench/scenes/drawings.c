/* Technical drawings: faces pushed back by polygon offset, and lines over them. */
#include "../bench.h"

static Mesh mesh;
static GLuint faces;
static uint32_t *edges;

static void prepare_faces(void)
{
    mesh = mesh_knot(500, 40);
    glNewList(faces = glGenLists(1), GL_COMPILE);
    for (int row = 0; row < mesh.rows; row++) {
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i < 2 * (mesh.columns + 1); i++) {
            const MeshVertex *vertex = mesh_vertex(&mesh, row + i % 2, i / 2);
            glNormal3fv(vertex->normal);
            glVertex3fv(vertex->position);
        }
        glEnd();
    }
    glEndList();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1, 1);
}

static void draw_hidden_line(float turn)
{
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    look_from(1.95f, 20, 100 * turn - 50);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    glColor3f(1, 1, 1);
    glCallList(faces);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glColor3f(0.1f, 0.1f, 0.3f);
    glCallList(faces);
}

const Scene scene_hidden_line = {"hidden_line", prepare_faces, draw_hidden_line};

static void prepare_edges(void)
{
    prepare_faces();
    use_studio_lights();
    uint32_t *out = edges = allocate(4 * mesh.rows * mesh.columns, sizeof *edges);
    for (int row = 0; row < mesh.rows; row++)
        for (int i = 0; i < 4 * mesh.columns; i++)
            *out++ = (uint32_t)(mesh_vertex(&mesh, row + (i % 4 == 1), i / 4 + (i % 4 == 3)) - mesh.vertices);
    glVertexPointer(3, GL_FLOAT, sizeof *mesh.vertices, mesh.vertices);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void draw_edges(float turn)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    look_from(1.95f, 20, 100 * turn - 50);
    glEnable(GL_LIGHTING);
    glCallList(faces);
    glDisable(GL_LIGHTING);
    glColor3f(0.2f, 0.1f, 0);
    glDrawElements(GL_LINES, 4 * mesh.rows * mesh.columns, GL_UNSIGNED_INT, edges);
}

const Scene scene_edges = {"edges", prepare_edges, draw_edges};
