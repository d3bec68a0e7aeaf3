/* The state of each group, in the specification's terms. */
#ifndef FATHOM_GL_STATE_H
#define FATHOM_GL_STATE_H

#include "fathom/shader.h"
#include "api/enums.h"
#include "gl/matrix.h"
#include "gl/texture/texture.h"

enum {
    MAX_LIGHTS = 8,
    MAX_CLIP_PLANES = 6,
    MAX_TEXTURE_UNITS = 8, /* With coordinates, a matrix and an environment. */
    MAX_GENERIC_ATTRIBUTES = 16,
    MAX_MATRIX_DEPTH = 64,
    MAX_ATTRIB_DEPTH = 32,
    MAX_LIST_NESTING = 64,
    MAX_NAME_DEPTH = 128,
    MAX_EVAL_ORDER = 30,
    MAX_POINT_SIZE = 255,
    MAX_LINE_WIDTH = 255,
    MAX_LOD_BIAS = 16,
};

enum {
    ATTRIBUTE_ARRAY_COUNT = ATTRIBUTE_MATERIAL, /* Those before it can come from an array. */
    /* What a bad argument selects. Setting one gives GL_INVALID_ENUM or GL_INVALID_VALUE. */
    ATTRIBUTE_BAD_TARGET = ATTRIBUTE_COUNT,
    ATTRIBUTE_BAD_INDEX,
    ATTRIBUTE_LIMIT
};

/* A bit for each Attribute. */
typedef uint64_t AttributeSet;

typedef struct RasterPosition {
    float window[4]; /* x, y, depth in 0..1, and clip w. */
    float distance;
    float color[4], secondary_color[4], index;
    float texcoord[MAX_TEXTURE_UNITS][4];
    bool valid;
} RasterPosition;

typedef struct TransformState {
    GLenum matrix_mode;
    MatrixStack modelview, projection, texture[MAX_TEXTURE_UNITS], program[ARB_MAX_MATRICES];
    float clip_planes[MAX_CLIP_PLANES][4]; /* In eye space. */
    bool clip_plane_enabled[MAX_CLIP_PLANES];
    bool normalize, rescale_normal, depth_clamp;
    GLenum clip_origin, clip_depth_mode;
} TransformState;

typedef struct DepthRange {
    double near_z, far_z;
} DepthRange;

typedef struct Box {
    GLint x, y, width, height;
} Box;

typedef struct ViewportState {
    Box box;
    DepthRange depth;
} ViewportState;

typedef struct ScissorState {
    bool enabled;
    Box box;
} ScissorState;

typedef struct Light {
    float ambient[4], diffuse[4], specular[4];
    float position[4], spot_direction[3]; /* In eye space. */
    float spot_exponent, spot_cutoff;     /* The cutoff is in degrees. */
    float attenuation[3];                 /* Constant, linear, quadratic. */
} Light;

/* Materials are in Context.current, from ATTRIBUTE_MATERIAL on. */
typedef struct LightingState {
    bool enabled, light_enabled[MAX_LIGHTS];
    Light lights[MAX_LIGHTS];
    float ambient[4];
    bool local_viewer, two_side;
    GLenum color_control, shade_model;
    /* While it is on, ATTRIBUTE_COLOR stands in for gl_tracked_materials(), whose stored values are stale. */
    bool color_material;
    GLenum color_material_face, color_material_mode;
} LightingState;

typedef struct FogState {
    bool enabled, color_sum;
    GLenum mode, source, distance_mode;
    float color[4], index, density, start, end;
} FogState;

typedef struct PointState {
    float size, min_size, max_size, fade_threshold, attenuation[3];
    bool smooth, sprite, coord_replace[MAX_TEXTURE_UNITS];
    GLenum sprite_origin;
} PointState;

typedef struct LineState {
    float width;
    bool smooth, stipple;
    GLint stipple_factor, stipple_pattern;
} LineState;

typedef struct PolygonOffset {
    float factor, units, clamp;
    float bias; /* GL_EXT_polygon_offset's constant, in depth units. It adds to units * r. */
} PolygonOffset;

typedef struct PolygonState {
    bool cull, smooth, stipple, offset_point, offset_line, offset_fill;
    GLenum cull_face, front_face, mode[2];
    PolygonOffset offset;
    uint32_t stipple_pattern[32]; /* Pixel x, y is bit x % 32 of word y % 32. */
} PolygonState;

typedef struct DepthState {
    bool test, write, bounds_test;
    GLenum func;
    double clear, bounds[2];
} DepthState;

typedef struct StencilFace {
    GLenum func, fail, depth_fail, depth_pass;
    GLint reference; /* As given: clamp it to the buffer's range. */
    GLuint value_mask, write_mask;
} StencilFace;

/* GL_EXT_stencil_two_side and OpenGL 2.0 each have a back face of their own. */
enum { STENCIL_FRONT, STENCIL_BACK, STENCIL_BACK_EXT, STENCIL_FACE_COUNT };

typedef struct StencilState {
    bool test, two_side;
    StencilFace faces[STENCIL_FACE_COUNT];
    GLenum active_face;
    GLint clear;
} StencilState;

static inline const StencilFace *stencil_back_face(const StencilState *stencil)
{
    return &stencil->faces[stencil->two_side ? STENCIL_BACK_EXT : STENCIL_BACK];
}

typedef struct BlendFactors {
    GLenum source_rgb, destination_rgb, source_alpha, destination_alpha;
} BlendFactors;

typedef struct ColorState {
    bool alpha_test, blend, dither, color_logic_op, index_logic_op;
    GLenum alpha_func;
    float alpha_reference;
    BlendFactors factors;
    GLenum equation_rgb, equation_alpha, logic_op;
    float blend_color[4];
    bool write[4];
    GLuint index_write_mask;
    float clear[4], clear_index;
} ColorState;

typedef struct MultisampleState {
    bool enabled, alpha_to_coverage, alpha_to_one, coverage, coverage_invert;
    float coverage_value;
} MultisampleState;

typedef struct Combiner {
    GLenum function, source[4], operand[4]; /* The fourth is for GL_COMBINE4_NV. */
    float scale;
} Combiner;

typedef struct TextureEnvironment {
    GLenum mode;
    float color[4];
    Combiner rgb, alpha;
} TextureEnvironment;

typedef struct TexGen {
    GLenum mode;
    float object_plane[4], eye_plane[4];
} TexGen;

/* All of a unit but its bindings and the enables of its targets, which go with the texture objects. */
typedef struct TextureUnitState {
    TextureEnvironment environment;
    float lod_bias;
    bool texgen_enabled[4]; /* s, t, r, q. */
    TexGen texgen[4];
} TextureUnitState;

typedef struct HintState {
    GLenum perspective, point_smooth, line_smooth, polygon_smooth, fog, generate_mipmap, texture_compression,
        derivatives;
} HintState;

#endif
