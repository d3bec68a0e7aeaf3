/* The state of all that supplies or receives vertices: Begin/End, arrays, buffers, lists, evaluators, feedback. */
#ifndef FATHOM_GL_VERTEX_STATE_H
#define FATHOM_GL_VERTEX_STATE_H

#include "gl/names.h"
#include "gl/state.h"

/* A vertex of floats: the position, then each attribute that varies. */
typedef struct VertexLayout {
    int stride; /* In floats. */
    int count;
    struct {
        uint8_t attribute, size, offset;
    } slots[ATTRIBUTE_COUNT];
} VertexLayout;

typedef struct Immediate {
    _Alignas(16) float argument[4]; /* From a fast path to its slow path, so that it needs no stack frame. */
    /* glVertex may append while `next` is below `limit`, which is NULL outside Begin/End and while compiling. */
    float *next, *limit;
    /* How many components of each attribute may change with no more ado than a store to Context.current. */
    uint8_t free_size[ATTRIBUTE_LIMIT];
    uint8_t size[ATTRIBUTE_LIMIT]; /* In the layout, or 0. It is the same, unless a list is being compiled. */
    bool is_gathering, inside_begin;
    VertexLayout layout;
    float *vertices;
    size_t capacity; /* In floats. */
    Run *runs;       /* The finished ones. */
    size_t run_count;
    Topology topology; /* Of the pair that we are inside. */
    uint32_t first;    /* Its first vertex, which follows the finished runs. */
} Immediate;

typedef struct Buffer Buffer;

typedef struct BufferBindings {
    Buffer *array, *pixel_pack, *pixel_unpack;
} BufferBindings;

typedef struct VertexArray {
    const void *pointer; /* An offset, if there is a buffer. */
    Buffer *buffer;
    GLint size, stride; /* The size may be GL_BGRA. */
    GLenum type;
    GLsizei count; /* GL_EXT_vertex_array's, only to be read back. */
    bool normalized;
} VertexArray;

/* What a vertex array object holds. */
typedef struct VertexArrays {
    VertexArray arrays[ATTRIBUTE_ARRAY_COUNT];
    AttributeSet enabled;
    Buffer *elements;
} VertexArrays;

typedef struct ArrayState {
    VertexArrays bound;
    GLuint name;               /* Of the vertex array object that those belong to. */
    int client_active_texture; /* From 0. */
    GLint lock_first, lock_count;
} ArrayState;

typedef struct ListState {
    struct List *building;
    GLuint name, base;
    GLenum mode; /* 0 unless compiling. */
    int nesting;
    bool failed; /* Memory ran short, so the list will not be made. */
    /* The latest Begin, End and attribute calls, which wait for another command to end their run. */
    struct VertexCall *calls;
    size_t call_count, call_capacity;
    float set_aside[ATTRIBUTE_ARRAY_COUNT][4]; /* Current values, while a list plays what it took from arrays. */
} ListState;

enum { EVALUATOR_MAP_COUNT = 9 }; /* In the order of GL_MAP1_COLOR_4 to GL_MAP1_VERTEX_4. */

typedef struct EvaluatorMap {
    float *points; /* Packed, v varying fastest. NULL stands for the initial point. */
    int order[2];
    float domain[2][2];
} EvaluatorMap;

typedef struct EvaluatorState {
    EvaluatorMap maps[2][EVALUATOR_MAP_COUNT]; /* Curves, then surfaces. */
    bool enabled[2][EVALUATOR_MAP_COUNT], auto_normal;
    GLint grid1_segments, grid2_segments[2];
    float grid1_domain[2], grid2_domain[4];
} EvaluatorState;

typedef struct QueryState {
    NameTable names;
    struct Query *active;
} QueryState;

typedef struct FeedbackState {
    GLfloat *buffer;
    GLsizei size, used;
    GLenum type;
    bool is_set, overflowed;
} FeedbackState;

typedef struct SelectState {
    GLuint *buffer;
    GLsizei size, used;
    bool is_set, overflowed, hit;
    double hit_min, hit_max;
    GLint hit_count, depth;
    GLuint names[MAX_NAME_DEPTH];
} SelectState;

#endif
