/* What the benchmark's scenes share. They use only the public API, so any OpenGL 2.1 can run them. */
#ifndef FATHOM_BENCH_H
#define FATHOM_BENCH_H

#ifdef _WIN32
#include <windows.h>
#endif
#define GL_GLEXT_LEGACY
#include <GL/gl.h>
#include <GL/glext.h>

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

enum { WIDTH = 1024, HEIGHT = 768, FRAME_CYCLE = 8 };
#define TAU 6.2831853f

/* ---- The window system ---- */

/* Opens a double-buffered window with depth and stencil, and makes its context current. */
bool window_open(void);
void window_swap(void);
void *window_function(const char *name);
double seconds_now(void);

/* The functions past OpenGL 1.1. */
#define LATER_FUNCTIONS(X)                                                                           \
    X(ActiveTexture, (GLenum))                                                                       \
    X(ClientActiveTexture, (GLenum))                                                                 \
    X(GenBuffers, (GLsizei, GLuint *))                                                               \
    X(BindBuffer, (GLenum, GLuint))                                                                  \
    X(BufferData, (GLenum, GLsizeiptr, const void *, GLenum))                                        \
    X(GenFramebuffers, (GLsizei, GLuint *))                                                          \
    X(BindFramebuffer, (GLenum, GLuint))                                                             \
    X(FramebufferTexture2D, (GLenum, GLenum, GLenum, GLuint, GLint))                                 \
    X(GenRenderbuffers, (GLsizei, GLuint *))                                                         \
    X(BindRenderbuffer, (GLenum, GLuint))                                                            \
    X(RenderbufferStorageMultisample, (GLenum, GLsizei, GLenum, GLsizei, GLsizei))                   \
    X(FramebufferRenderbuffer, (GLenum, GLenum, GLenum, GLuint))                                     \
    X(BlitFramebuffer, (GLint, GLint, GLint, GLint, GLint, GLint, GLint, GLint, GLbitfield, GLenum)) \
    X(ShaderSource, (GLuint, GLsizei, const GLchar *const *, const GLint *))                         \
    X(CompileShader, (GLuint))                                                                       \
    X(AttachShader, (GLuint, GLuint))                                                                \
    X(LinkProgram, (GLuint))                                                                         \
    X(UseProgram, (GLuint))                                                                          \
    X(GetProgramiv, (GLuint, GLenum, GLint *))

/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define DECLARE_FUNCTION(name, parameters) void(APIENTRY * name) parameters;
extern struct Functions {
    LATER_FUNCTIONS(DECLARE_FUNCTION)
    GLuint(APIENTRY *CreateShader)(GLenum);
    GLuint(APIENTRY *CreateProgram)(void);
} later;

/* ---- Scenes and probes ---- */

typedef struct Scene {
    const char *name;
    void (*prepare)(void);
    /* `turn` runs from 0 to 1 over a cycle of frames. */
    void (*draw)(float turn);
} Scene;

extern const Scene scene_walls, scene_smooth_walls, scene_particles, scene_model_list, scene_model_buffer,
    scene_tenth_model, scene_immediate, scene_hidden_line, scene_edges, scene_small_draws, scene_stencil_shadows,
    scene_shadow_map, scene_pixel_lighting, scene_interface;

/* Each gives seconds. */
double probe_new_state(void);
double probe_shader(int lines);

/* ---- Things to draw ---- */

typedef struct MeshVertex {
    float position[3], normal[3], texcoord[2];
} MeshVertex;

/* A closed grid: vertex `row * columns + column`, and two triangles for each. */
typedef struct Mesh {
    int rows, columns, index_count;
    MeshVertex *vertices;
    uint32_t *indices;
} Mesh;

/* Each fits a sphere of radius 1. */
Mesh mesh_knot(int rows, int columns);
Mesh mesh_torus(int rows, int columns);
static inline const MeshVertex *mesh_vertex(const Mesh *mesh, int row, int column)
{
    return &mesh->vertices[row % mesh->rows * mesh->columns + column % mesh->columns];
}
/* Points the arrays at the mesh, or with NULL at the start of the bound buffer. */
void mesh_use_arrays(const MeshVertex *vertices);
/* Binds buffers that hold the mesh, and points the arrays at them. */
void mesh_use_buffers(const Mesh *mesh);
void mesh_draw(const Mesh *mesh);

/* Ends the program when memory is short. */
void *allocate(size_t count, size_t size);
/* In 0..1. The same sequence on every run. */
float random_unit(void);
/* Each leaves its mipmapped texture bound. */
GLuint texture_bricks(int size, int hue);
GLuint texture_glow(int size);
/* A perspective of 60 degrees, from `distance` away, tilted down and turned by those degrees. */
void look_from(float distance, float tilt, float turn);
/* A shiny material under a directional and a positional light. */
void use_studio_lights(void);
/* Ends the program if it does not link. */
void use_shaders(const char *vertex, const char *fragment);

#endif
