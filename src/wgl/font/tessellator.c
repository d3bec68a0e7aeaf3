/* Fills contours with the tessellator of the system's glu32.dll. */
#include "wgl/font/path.h"

#include <GL/glu.h>

#define GLU_FUNCTIONS(X) \
    X(gluNewTess)        \
    X(gluDeleteTess)     \
    X(gluTessCallback)   \
    X(gluTessProperty)   \
    X(gluTessNormal)     \
    X(gluTessVertex) X(gluTessBeginPolygon) X(gluTessEndPolygon) X(gluTessBeginContour) X(gluTessEndContour)

struct Tessellator {
    HMODULE library;
    GLUtesselator *object;
#define DECLARE(name) __typeof__ (&(name))(name);
    GLU_FUNCTIONS(DECLARE)
    /* For the polygon in hand. */
    Arena vertices;
    Path *result;
    bool run_begins;
};

typedef void(CALLBACK *Callback)(void);

/* GLU keeps pointers to vertices until the polygon ends. */
static double *keep_vertex(Tessellator *tessellator, double x, double y)
{
    static double spare[3];
    double *vertex = arena_alloc(&tessellator->vertices, sizeof spare, sizeof *spare);
    if (!vertex) {
        tessellator->result->failed = true;
        return spare;
    }
    return memcpy(vertex, (double[]){x, y, 0}, sizeof spare);
}

static void ENTRY on_begin(GLenum type, Tessellator *tessellator)
{
    (void)type;
    tessellator->run_begins = true;
}

static void ENTRY on_vertex(const double *vertex, Tessellator *tessellator)
{
    path_add(tessellator->result, (PathPoint){vertex[0], vertex[1], tessellator->run_begins});
    tessellator->run_begins = false;
}

static void ENTRY on_combine(const double *position, void *sources, const float *weights, void **vertex,
                             Tessellator *tessellator)
{
    (void)sources;
    (void)weights;
    *vertex = keep_vertex(tessellator, position[0], position[1]);
}

/* That there is such a callback makes GLU give separate triangles, and no strips or fans. */
static void ENTRY on_edge_flag(GLboolean flag)
{
    (void)flag;
}

static void ENTRY on_error(GLenum error, Tessellator *tessellator)
{
    (void)error;
    tessellator->result->failed = true;
}

/* By its full path, so that no file in the current folder can stand in for it. */
static HMODULE load_glu(void)
{
    static const WCHAR name[] = L"\\glu32.dll";
    WCHAR path[MAX_PATH + COUNT_OF(name)];
    UINT length = GetSystemDirectoryW(path, MAX_PATH);
    if (!length || length >= MAX_PATH)
        return NULL;
    memcpy(path + length, name, sizeof name);
    return LoadLibraryW(path);
}

static DWORD start(Tessellator *glu)
{
    bool found = (glu->library = load_glu()) != NULL;
#define FIND(name) found = found && (glu->name = (__typeof__(glu->name))(GlProc)GetProcAddress(glu->library, #name));
    GLU_FUNCTIONS(FIND)
    if (!found)
        return ERROR_MOD_NOT_FOUND;
    GLUtesselator *object = glu->object = glu->gluNewTess();
    if (!object)
        return ERROR_NOT_ENOUGH_MEMORY;
    glu->gluTessCallback(object, GLU_TESS_BEGIN_DATA, (Callback)on_begin);
    glu->gluTessCallback(object, GLU_TESS_VERTEX_DATA, (Callback)on_vertex);
    glu->gluTessCallback(object, GLU_TESS_COMBINE_DATA, (Callback)on_combine);
    glu->gluTessCallback(object, GLU_TESS_EDGE_FLAG, (Callback)on_edge_flag);
    glu->gluTessCallback(object, GLU_TESS_ERROR_DATA, (Callback)on_error);
    glu->gluTessProperty(object, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
    glu->gluTessNormal(object, 0, 0, 1);
    return ERROR_SUCCESS;
}

DWORD tessellator_open(Tessellator **tessellator)
{
    *tessellator = memory_zeroed(1, sizeof **tessellator);
    return *tessellator ? start(*tessellator) : ERROR_NOT_ENOUGH_MEMORY;
}

void tessellator_close(Tessellator *tessellator)
{
    if (!tessellator)
        return;
    if (tessellator->object)
        tessellator->gluDeleteTess(tessellator->object);
    if (tessellator->library)
        FreeLibrary(tessellator->library);
    arena_free(&tessellator->vertices);
    memory_free(tessellator);
}

void tessellate(Tessellator *tessellator, const Path *contours, bool triangles, Path *result)
{
    GLUtesselator *object = tessellator->object;
    result->count = 0;
    tessellator->result = result;
    arena_reset(&tessellator->vertices);
    tessellator->gluTessProperty(object, GLU_TESS_BOUNDARY_ONLY, !triangles);
    tessellator->gluTessBeginPolygon(object, tessellator);
    for (size_t i = 0; i < contours->count;) {
        tessellator->gluTessBeginContour(object);
        for (size_t end = path_run_end(contours, i); i < end; i++) {
            double *vertex = keep_vertex(tessellator, contours->points[i].x, contours->points[i].y);
            tessellator->gluTessVertex(object, vertex, vertex);
        }
        tessellator->gluTessEndContour(object);
    }
    tessellator->gluTessEndPolygon(object);
}
