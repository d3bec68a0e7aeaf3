/* A lit model of small triangles, by each road that vertices take. Like most CAD programs it does not cull. */
#include "../bench.h"

static Mesh mesh;
static GLuint list;

static void start_frame(float turn)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    look_from(1.95f, 20, 100 * turn - 50);
}

static void send_vertex(const MeshVertex *vertex)
{
    glNormal3fv(vertex->normal);
    glVertex3fv(vertex->position);
}

static void send_triangles(void)
{
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < mesh.index_count; i++)
        send_vertex(&mesh.vertices[mesh.indices[i]]);
    glEnd();
}

static void prepare_list(void)
{
    use_studio_lights();
    mesh = mesh_knot(2500, 200);
    glNewList(list = glGenLists(1), GL_COMPILE);
    send_triangles();
    glEndList();
}

static void draw_list(float turn)
{
    start_frame(turn);
    glCallList(list);
}

const Scene scene_model_list = {"model_list", prepare_list, draw_list};

static void prepare_buffer(void)
{
    use_studio_lights();
    mesh = mesh_knot(2500, 200);
    mesh_use_buffers(&mesh);
}

static void prepare_tenth(void)
{
    use_studio_lights();
    mesh = mesh_knot(794, 63);
    mesh_use_buffers(&mesh);
}

static void draw_buffer(float turn)
{
    start_frame(turn);
    glDrawElements(GL_TRIANGLES, mesh.index_count, GL_UNSIGNED_INT, NULL);
}

const Scene scene_model_buffer = {"model_buffer", prepare_buffer, draw_buffer};
const Scene scene_tenth_model = {"tenth_model", prepare_tenth, draw_buffer};

static void prepare_immediate(void)
{
    use_studio_lights();
    mesh = mesh_knot(1000, 100);
}

static void draw_immediate(float turn)
{
    start_frame(turn);
    send_triangles();
}

const Scene scene_immediate = {"immediate", prepare_immediate, draw_immediate};
