/* The context: all of OpenGL's state, and the rules for changing it. */
#ifndef FATHOM_GL_CONTEXT_H
#define FATHOM_GL_CONTEXT_H

#include "fathom/gl.h"
#include "api/functions.h"
#include "gl/debug/state.h"
#include "gl/framebuffer/framebuffer.h"
#include "gl/names.h"
#include "gl/pixel/state.h"
#include "gl/program/state.h"
#include "gl/state.h"
#include "gl/vertex/state.h"

/* What changed since a draw last looked. Setters set bits, and src/gl/draw clears them. */
enum {
    DIRTY_MODELVIEW = 1 << 0,
    DIRTY_PROJECTION = 1 << 1,
    DIRTY_TEXTURE_MATRIX = 1 << 2,
    DIRTY_TRANSFORM = 1 << 3, /* Clip planes and their enables, normalize, rescale. */
    DIRTY_VIEWPORT = 1 << 4,  /* With the depth range, depth clamp and clip control. */
    DIRTY_SCISSOR = 1 << 5,
    DIRTY_LIGHTING = 1 << 6, /* Enables, model, shade model, colour material. */
    DIRTY_LIGHTS = 1 << 7,   /* The numbers of each light, and the scene's ambient colour. */
    DIRTY_MATERIAL = 1 << 8,
    DIRTY_FOG = 1 << 9, /* With the colour sum. */
    DIRTY_POINT = 1 << 10,
    DIRTY_LINE = 1 << 11,
    DIRTY_POLYGON = 1 << 12, /* With the offset and the stipple's enable. */
    DIRTY_POLYGON_STIPPLE = 1 << 13,
    DIRTY_DEPTH = 1 << 14,
    DIRTY_STENCIL = 1 << 15,
    DIRTY_ALPHA_TEST = 1 << 16,
    DIRTY_BLEND = 1 << 17, /* With the logic op, dithering and the write masks of colour. */
    DIRTY_MULTISAMPLE = 1 << 18,
    DIRTY_TEXTURE_ENV = 1 << 19,
    DIRTY_TEXGEN = 1 << 20,
    DIRTY_TEXTURE = 1 << 21, /* Bindings, enables, images, parameters, a unit's LOD bias. */
    DIRTY_FRAMEBUFFER = 1 << 22,
    DIRTY_RENDER_MODE = 1 << 23,
    DIRTY_QUERY = 1 << 24,
    DIRTY_HINT = 1 << 25,
    DIRTY_PROGRAM = 1 << 26,
    DIRTY_VERTEX_CONSTANTS = 1 << 27,
    DIRTY_FRAGMENT_CONSTANTS = 1 << 28,
    DIRTY_PROGRAM_MATRIX = 1 << 29,
    DIRTY_ALL = (1 << 30) - 1
};

static inline uint32_t dirty_constants(Stage stage)
{
    return DIRTY_VERTEX_CONSTANTS << stage;
}

/* The objects that contexts share. The lock guards the tables, and is held for short steps only. */
typedef struct ShareGroup {
    atomic_int references;
    Lock lock;
    NameTable lists, buffers, textures, renderbuffers, framebuffers, syncs, glsl_objects, assembly_objects;
} ShareGroup;

/* Which dispatch table a call goes through. */
typedef enum DispatchMode { DISPATCH_NORMAL, DISPATCH_INSIDE_BEGIN, DISPATCH_COMPILE, DISPATCH_COUNT } DispatchMode;

typedef struct AttributeStack {
    struct SavedState *top;
    int depth;
} AttributeStack;

struct Context {
    _Alignas(16) float current[ATTRIBUTE_COUNT][4];
    Immediate immediate;
    DispatchMode dispatch;
    Call call; /* The function that is running. gl_call_name() spells it. */
    uint32_t dirty;
    GLenum error;

    ContextOptions options;
    ShareGroup *shared;
    RasterQueue *queue;
    struct Drawing *drawing;
    uint64_t finishes; /* How often the queue has been drawn to its end, for fences. */
    bool has_been_current;
    char *extensions, renderer[32];

    TransformState transform;
    ViewportState viewport;
    ScissorState scissor;
    LightingState lighting;
    FogState fog;
    PointState point;
    LineState line;
    PolygonState polygon;
    DepthState depth;
    StencilState stencil;
    ColorState color;
    MultisampleState multisample;
    HintState hint;
    RasterPosition raster;
    int active_texture; /* From 0. */
    TextureUnitState units[MAX_TEXTURE_IMAGE_UNITS];
    TextureBindings textures;
    PixelState pixel;
    FramebufferState framebuffer;
    ProgramState program;

    ArrayState array;
    NameTable array_objects;
    BufferBindings buffers;
    ListState list;
    EvaluatorState evaluator;
    QueryState query;
    GLenum render_mode;
    FeedbackState feedback;
    SelectState select;
    AttributeStack attribute_stack, client_attribute_stack;
    DebugState debug;
};

/* Records `code` unless an error is waiting, and tells whoever listens. The message is static, and names the argument
 * and the rule. */
__attribute__((cold)) void gl_error(Context *gl, GLenum code, const char *message);
__attribute__((cold)) void gl_out_of_memory(Context *gl);
__attribute__((cold)) void gl_error_inside_begin(Context *gl);
void gl_release_held_error(Context *gl);

/* For `if (!gl_check(gl, width >= 0, GL_INVALID_VALUE, "width is negative")) return;`. */
static inline bool gl_check(Context *gl, bool holds, GLenum code, const char *message)
{
    if (UNLIKELY(!holds))
        gl_error(gl, code, message);
    return holds;
}

void gl_draw_gathered(Context *gl);

/* Draws the vertices that are waiting to merge with later ones. Call it before using the framebuffer or the queue. */
static inline void gl_flush_vertices(Context *gl)
{
    if (gl->immediate.is_gathering)
        gl_draw_gathered(gl);
}

/* Call before changing any state that a draw reads. */
static inline void gl_begin_change(Context *gl, uint32_t dirty)
{
    gl_flush_vertices(gl);
    gl->dirty |= dirty;
}

/* The tail of a setter: return if unchanged, flush, store. */
static inline void gl_set_bytes(Context *gl, uint32_t dirty, void *state, const void *value, size_t size)
{
    if (memcmp(state, value, size) == 0)
        return;
    gl_begin_change(gl, dirty);
    memcpy(state, value, size);
}

/* The same, for a scalar or for a struct without padding. */
#define SET_STATE(gl, dirty, state, value)                               \
    do {                                                                 \
        __typeof__(state) new_state = (value);                           \
        gl_set_bytes(gl, dirty, &(state), &new_state, sizeof new_state); \
    } while (0)

/* The same, for up to four floats. */
static inline void gl_set_floats(Context *gl, uint32_t dirty, float *state, Values values, int count)
{
    float floats[4];
    values_floats(values, count, floats);
    gl_set_bytes(gl, dirty, state, floats, count * sizeof(float));
}

static inline bool gl_check_coordinate_unit(Context *gl)
{
    return gl_check(gl, gl->active_texture < MAX_TEXTURE_UNITS, GL_INVALID_OPERATION,
                    "the active texture unit has no coordinates");
}

/* The program's pointer, or NULL if it is in the first 64 KB, where no process has memory. Such a pointer was meant as
 * an offset into a buffer that is not bound, or was reckoned from NULL. */
static inline const void *gl_client_address(const void *pointer)
{
    return (uintptr_t)pointer >> 16 ? pointer : NULL;
}

static inline bool gl_is_compare_func(GLenum func)
{
    return func >= GL_NEVER && func <= GL_ALWAYS;
}

static inline bool gl_is_face(GLenum face)
{
    return face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK;
}

/* A bit for each PART_COUNT * Face + MaterialPart that follows the current colour; 0 with GL_COLOR_MATERIAL off. */
uint32_t gl_tracked_materials(const Context *gl);

/* In feedback mode: writes a token, and the raster position as a vertex. */
void gl_feedback_raster(Context *gl, GLenum token);

/* Stores the current colour in those materials. Call it before reading them, or changing which are tracked. */
void gl_settle_materials(Context *gl);
/* Takes a plane through the inverse of the modelview matrix. */
void gl_plane_to_eye(const Context *gl, Values object, float eye[4]);

ShareGroup *gl_share_group_create(void);
ShareGroup *gl_share_group_retain(ShareGroup *group);
void gl_share_group_release(ShareGroup *group);

/* One block from memory_alloc, whose first member is an atomic_int count of references, at 1. */
typedef void *ObjectCreator(GLuint name, int kind);
/* Unbinds an object that has lost its name, and drops the table's reference. */
typedef void ObjectRetirer(Context *gl, void *object);

/* The work of glGen*, glIs* and glDelete*, in a table of the share group or of the context. */
void gl_generate_names(Context *gl, NameTable *table, GLsizei n, GLuint *names);
bool gl_has_named(Context *gl, NameTable *table, GLuint name);
void gl_delete_named(Context *gl, NameTable *table, GLsizei n, const GLuint *names, ObjectRetirer *retire);
/* Both give a reference. The second takes a name other than 0, and records a lack of memory. */
void *gl_find_named(Context *gl, NameTable *table, GLuint name);
void *gl_find_or_create_named(Context *gl, NameTable *table, GLuint name, ObjectCreator *create, int kind);

/* A GLsync is a name, so that a stale one is harmless. */
static inline GLuint gl_sync_name(const void *sync)
{
    return (uintptr_t)sync == (GLuint)(uintptr_t)sync ? (GLuint)(uintptr_t)sync : 0;
}

/* For a context that is all zero. */
void gl_set_defaults(Context *gl);
/* NULL, with the error recorded, for a texture unit that has no matrix. */
MatrixStack *gl_current_matrix_stack(Context *gl);
void gl_matrix_stacks_free(Context *gl);
/* Called by gl_make_current. Both drawables are NULL when the context is released. */
void gl_context_attach(Context *gl, Drawable *draw, Drawable *read);

#endif
