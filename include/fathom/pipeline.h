/* From state to kernels. A key holds what shapes the code; the blocks hold the numbers that it reads.
 * Keys are compared as bytes: start from zero, and leave zero whatever does not apply. */
#ifndef FATHOM_PIPELINE_H
#define FATHOM_PIPELINE_H

#include "fathom/raster.h"

enum {
    PIPELINE_LIGHTS = 8,
    PIPELINE_COORDINATE_SETS = 8,
    PIPELINE_SAMPLERS = 16,
    PIPELINE_GENERIC_ATTRIBUTES = 16,
    PIPELINE_GENERIC_VARYINGS = 16,
    PIPELINE_LEVELS = 15,
};

/* The first four are also the bits of LightingKey.color_material. */
typedef enum MaterialPart {
    PART_AMBIENT,
    PART_DIFFUSE,
    PART_SPECULAR,
    PART_EMISSION,
    PART_SHININESS,
    PART_INDEXES,
    PART_COUNT
} MaterialPart;

/* The index of an attribute's Stream. */
typedef enum Attribute {
    ATTRIBUTE_POSITION,
    ATTRIBUTE_NORMAL,
    ATTRIBUTE_COLOR,
    ATTRIBUTE_SECONDARY_COLOR,
    ATTRIBUTE_FOG,
    ATTRIBUTE_INDEX,
    ATTRIBUTE_EDGE_FLAG, /* Of any type; true when not zero. */
    ATTRIBUTE_TEXCOORD,
    ATTRIBUTE_GENERIC = ATTRIBUTE_TEXCOORD + PIPELINE_COORDINATE_SETS,
    ATTRIBUTE_MATERIAL = ATTRIBUTE_GENERIC + PIPELINE_GENERIC_ATTRIBUTES, /* Plus PART_COUNT * Face + MaterialPart. */
    ATTRIBUTE_COUNT = ATTRIBUTE_MATERIAL + 2 * PART_COUNT
} Attribute;

#define ATTRIBUTE_BIT(attribute) (1ull << (attribute))

typedef enum Varying {
    VARYING_COLOR, /* In colour-index mode its one component is the index. */
    VARYING_SECONDARY_COLOR,
    VARYING_BACK_COLOR,
    VARYING_BACK_SECONDARY_COLOR,
    VARYING_FOG,
    VARYING_TEXCOORD,
    VARYING_GENERIC = VARYING_TEXCOORD + PIPELINE_COORDINATE_SETS,
    VARYING_SHAPE = VARYING_GENERIC + PIPELINE_GENERIC_VARYINGS, /* The rasterizer writes it: see Outline. */
    VARYING_COUNT
} Varying;

/* How many components of each varying a Vertex holds. The others read as 0, 0, 0, 1.
 * Back colours are absent, or as large as the front ones. */
typedef struct Varyings {
    uint8_t size[VARYING_COUNT];
} Varyings;

/* Bytes from the start of the Vertex. */
size_t varying_offset(const Varyings *varyings, Varying varying);
size_t varyings_vertex_size(const Varyings *varyings);

/* ---- Blocks ---- */

typedef enum BlockIndex {
    BLOCK_CONSTANTS,                   /* float[4] for each of VertexKey.constant_mask, in order. */
    BLOCK_TRANSFORM,                   /* TransformBlock */
    BLOCK_LIGHTING,                    /* LightingBlock, up to its last enabled light. */
    BLOCK_TEXGEN,                      /* TexgenBlock for each coordinate set, up to the last that needs one. */
    BLOCK_VERTEX,                      /* VertexBlock */
    BLOCK_FRAGMENT,                    /* FragmentBlock */
    BLOCK_IMAGE,                       /* ImageBlock */
    BLOCK_PROGRAM,                     /* Four blocks, which programs use as they like. */
    BLOCK_SAMPLER = BLOCK_PROGRAM + 4, /* SamplerBlock for each sampler, up to its last image. */
    BLOCK_COUNT = BLOCK_SAMPLER + PIPELINE_SAMPLERS
} BlockIndex;

/* Matrices are stored by column. */
typedef struct TransformBlock {
    float model_view_projection[16];
    float model_view[16];
    float normal[9]; /* Rescaling included. */
} TransformBlock;

/* In eye space. In colour-index mode diffuse[0] and specular[0] are the intensities. */
typedef struct LightBlock {
    float colors[3][3]; /* By MaterialPart. */
    float position[3];  /* For a directional light, the unit vector towards it. */
    float spot_direction[3], spot_exponent, spot_cosine;
    float attenuation[3];
} LightBlock;

typedef struct LightingBlock {
    float scene_ambient[3];
    float materials[2][PART_COUNT][4];
    LightBlock lights[PIPELINE_LIGHTS]; /* The enabled ones. */
} LightingBlock;

typedef struct TexgenBlock {
    float matrix[16];
    float planes[4][4];
} TexgenBlock;

typedef struct VertexBlock {
    float user_planes[MAX_USER_PLANES][4]; /* In eye space; in clip space for a program with no clip vertex. */
    float point_size, point_min, point_max, point_attenuation[3];
} VertexBlock;

typedef struct StencilBlock {
    uint32_t reference, value_mask, write_mask;
} StencilBlock;

typedef struct FragmentBlock {
    float environment_colors[PIPELINE_COORDINATE_SETS][4];
    float fog_color[4];        /* Or the fog index. */
    float fog_scale, fog_bias; /* Linear fog is bias + scale * distance. For the others, scale is the density. */
    float alpha_reference;
    float blend_color[4];
    uint32_t index_mask;
    uint32_t depth_bounds[2]; /* As stored. */
    float depth_limits[2];    /* For a depth that a program writes. */
    StencilBlock stencil[2];  /* By Face. */
} FragmentBlock;

/* A rectangle of pixels follows it, row after row. */
typedef struct ImageBlock {
    int32_t x, y, width, height;
} ImageBlock;

typedef struct SamplerImage {
    const uint8_t *pixels;
    uint32_t pitch, layer_pitch;
    uint32_t row_texels; /* The pitch again. */
    /* Along each axis, without the border, in 256ths of a texel: the size, and one less. */
    float extent[3];
    int32_t last[3];
} SamplerImage;

typedef struct SamplerBlock {
    float size[3];         /* Of the first image, in texels; 1 along an axis of a rectangle texture. */
    float border_color[4]; /* As the texture's format would store it. */
    float lod_bias, min_lod, max_lod;
    float max_anisotropy;
    int32_t last_level; /* Counted from the first image. */
    /* By level; for a cube map, six faces for each. The last level comes twice. */
    SamplerImage images[(PIPELINE_LEVELS + 1) * 6];
} SamplerBlock;

/* Fills in one image from its surface, which includes the border along the first `dimensions` axes. */
SamplerImage sampler_image(const Surface *surface, int dimensions, bool border);

/* ---- Keys. Fields are bytes, so that there is no padding; a comment names each one's type. ---- */

/* In OpenGL's order. */
typedef enum Test {
    TEST_NEVER,
    TEST_LESS,
    TEST_EQUAL,
    TEST_LESS_EQUAL,
    TEST_GREATER,
    TEST_NOT_EQUAL,
    TEST_GREATER_EQUAL,
    TEST_ALWAYS
} Test;

typedef enum SamplerShape {
    SAMPLER_NONE, /* Reads as 0, 0, 0, 1. */
    SAMPLER_1D,
    SAMPLER_2D,
    SAMPLER_3D,
    SAMPLER_CUBE,
    SAMPLER_RECTANGLE
} SamplerShape;

typedef enum Texel {
    TEXEL_BGRA8,
    TEXEL_SRGB8,
    TEXEL_FLOAT,
    TEXEL_DEPTH16,
    TEXEL_DEPTH24,
    TEXEL_DEPTH32,
    TEXEL_DEPTH32F
} Texel;
typedef enum Wrap { WRAP_REPEAT, WRAP_MIRROR, WRAP_EDGE, WRAP_BORDER, WRAP_CLAMP } Wrap;
typedef enum Mipmap { MIPMAP_NONE, MIPMAP_NEAREST, MIPMAP_LINEAR } Mipmap;
/* Where a depth texture's one value goes. */
typedef enum DepthAs { DEPTH_AS_LUMINANCE, DEPTH_AS_INTENSITY, DEPTH_AS_ALPHA, DEPTH_AS_RED } DepthAs;

typedef struct SamplerKey {
    uint8_t shape;   /* SamplerShape */
    uint8_t texel;   /* Texel */
    uint8_t wrap[3]; /* Wrap */
    bool min_linear, mag_linear;
    uint8_t mipmap; /* Mipmap */
    bool anisotropic;
    bool adjusts_lod;  /* The bias or the limits matter. */
    bool power_of_two; /* Only said of an image that repeats. */
    bool border;
    bool compare;
    uint8_t compare_test; /* Test */
    uint8_t depth_as;     /* DepthAs */
} SamplerKey;

/* A programmable stage. Its owner embeds it, and builds the stage's IR when asked. */
typedef struct Program Program;

typedef struct LightKey {
    bool positional, attenuated, spot;
    bool specular; /* Its specular term can be other than zero. */
} LightKey;

typedef struct LightingKey {
    bool enabled, two_sided, local_viewer, separate_specular;
    uint8_t color_material[2]; /* By Face: the parts that follow the colour. */
    uint8_t light_count;
    LightKey lights[PIPELINE_LIGHTS];
} LightingKey;

typedef enum Texgen { TEXGEN_OFF, TEXGEN_OBJECT, TEXGEN_EYE, TEXGEN_SPHERE, TEXGEN_REFLECTION, TEXGEN_NORMAL } Texgen;
typedef enum FogSource { FOG_FROM_DEPTH, FOG_FROM_RADIUS, FOG_FROM_COORDINATE } FogSource;
typedef enum PointSize { POINT_SIZE_UNUSED, POINT_SIZE_FIXED, POINT_SIZE_ATTENUATED, POINT_SIZE_PROGRAM } PointSize;

typedef struct TexcoordKey {
    uint8_t generate[4]; /* Texgen */
    bool transform;
} TexcoordKey;

typedef struct VertexKey {
    uint64_t program_id;  /* 0 for fixed function. */
    uint64_t stream_mask; /* Attributes that come from streams. */
    uint64_t
        constant_mask; /* Attributes that come from BLOCK_CONSTANTS. Materials in neither come from the lighting. */
    StreamFormat formats[ATTRIBUTE_COUNT];
    Varyings varyings;
    LightingKey lighting;
    TexcoordKey texcoords[PIPELINE_COORDINATE_SETS];
    bool index_mode, normalize, edge_flags;
    uint8_t fog_source; /* FogSource */
    uint8_t point_size; /* PointSize */
    uint8_t user_planes;
    bool depth_zero_to_one, depth_clamp;
    bool feeds_depth; /* A program makes the fragments' depth, perhaps from varyings. */
} VertexKey;

typedef enum Combine {
    COMBINE_REPLACE,
    COMBINE_MODULATE,
    COMBINE_ADD,
    COMBINE_ADD_SIGNED,
    COMBINE_SUBTRACT,
    COMBINE_INTERPOLATE,
    COMBINE_DOT3,
    COMBINE_DOT3_RGBA,    /* Overrides the alpha combiner. */
    COMBINE_MODULATE_ADD, /* a0 * a2 + a1, and the like. */
    COMBINE_MODULATE_SIGNED_ADD,
    COMBINE_MODULATE_SUBTRACT,
    COMBINE_SUM_OF_PRODUCTS, /* a0 * a1 + a2 * a3, and the like. */
    COMBINE_SIGNED_SUM_OF_PRODUCTS
} Combine;

typedef enum Source { SOURCE_ZERO, SOURCE_PREVIOUS, SOURCE_PRIMARY, SOURCE_CONSTANT, SOURCE_TEXTURE } Source;
enum { SOURCE_MASK = 0x1F, OPERAND_ALPHA = 0x20, OPERAND_INVERT = 0x40 };

typedef struct CombinerKey {
    uint8_t function;    /* Combine */
    uint8_t shift;       /* The result is scaled by 1, 2 or 4. */
    uint8_t operands[4]; /* A Source, SOURCE_TEXTURE plus its unit, with OPERAND_* bits. */
} CombinerKey;

/* The classic environments are given as combiners too. */
typedef struct EnvironmentKey {
    CombinerKey color, alpha;
} EnvironmentKey;

typedef enum Fog { FOG_OFF, FOG_LINEAR, FOG_EXP, FOG_EXP2 } Fog;

typedef enum StencilOp {
    STENCIL_KEEP,
    STENCIL_ZERO,
    STENCIL_REPLACE,
    STENCIL_INCREMENT,
    STENCIL_DECREMENT,
    STENCIL_INVERT,
    STENCIL_INCREMENT_WRAP,
    STENCIL_DECREMENT_WRAP
} StencilOp;

typedef struct StencilKey {
    uint8_t test;                   /* Test */
    uint8_t fail, depth_fail, pass; /* StencilOp */
} StencilKey;

typedef struct DepthKey {
    uint8_t format; /* SurfaceFormat. With no depth buffer, SURFACE_DEPTH24. */
    bool enabled;
    uint8_t test; /* Test */
    bool write, bounds;
    bool marks_fights; /* The last colour target takes no colour, but a Mark. */
} DepthKey;

/* A factor is one of these, with FACTOR_INVERT for one minus it. */
typedef enum Factor {
    FACTOR_ZERO,
    FACTOR_SOURCE,
    FACTOR_SOURCE_ALPHA,
    FACTOR_DESTINATION,
    FACTOR_DESTINATION_ALPHA,
    FACTOR_CONSTANT,
    FACTOR_CONSTANT_ALPHA,
    FACTOR_SATURATE,
    FACTOR_INVERT = 8,
    FACTOR_ONE = FACTOR_ZERO | FACTOR_INVERT
} Factor;

typedef enum Equation {
    EQUATION_ADD,
    EQUATION_SUBTRACT,
    EQUATION_REVERSE_SUBTRACT,
    EQUATION_MIN,
    EQUATION_MAX
} Equation;

typedef struct BlendKey {
    uint8_t equation;            /* Equation */
    uint8_t source, destination; /* Factor */
} BlendKey;

/* What a colour target keeps of a colour, so that it holds texels as they are sampled. */
typedef enum Channels {
    CHANNELS_RGBA,
    CHANNELS_RGB,
    CHANNELS_RG,
    CHANNELS_R,
    CHANNELS_A,
    CHANNELS_L,
    CHANNELS_LA,
    CHANNELS_I
} Channels;

typedef struct TargetKey {
    uint8_t format;     /* SurfaceFormat */
    uint8_t channels;   /* Channels */
    uint8_t output;     /* Which of a program's colours it takes. */
    uint8_t write_mask; /* Red is bit 0. Zero for an absent target. */
} TargetKey;

/* A colour, and the target's write mask, as Clear takes them. */
void pipeline_clear_color(const TargetKey *target, const float color[4], uint32_t value[4], uint32_t mask[4]);

/* What the pixels of an ImageBlock replace. Each is a word, except IMAGE_FLOAT_COLOR's four. */
typedef enum ImageKind {
    IMAGE_NONE,
    IMAGE_COLOR,
    IMAGE_FLOAT_COLOR,
    IMAGE_INDEX,
    IMAGE_DEPTH,  /* As stored. */
    IMAGE_STENCIL /* Written under the front write mask, with no test. */
} ImageKind;

/* The pipeline itself may cut a key in two. */
typedef enum Half { HALF_NEITHER, HALF_TESTS, HALF_SHADING } Half;

typedef struct FragmentKey {
    uint64_t program_id; /* 0 for fixed function. */
    uint8_t half;        /* Half */
    Varyings varyings;
    bool flat; /* Colours come from the provoking vertex. */
    bool index_mode;
    bool colorless;      /* Nothing depends on the fragment's colour. */
    uint8_t image;       /* ImageKind */
    uint8_t outlines;    /* A bit for each Outline that may occur, other than OUTLINE_SHARP. */
    uint8_t sprite_mask; /* The coordinate sets that a point sprite replaces. */

    uint8_t environment_mask;
    EnvironmentKey environments[PIPELINE_COORDINATE_SETS];
    bool color_sum;
    uint8_t fog;         /* Fog */
    bool fog_from_plane; /* The varying is a signed depth, whose size is the distance. */

    uint8_t samples;
    bool multisample, alpha_to_coverage, alpha_to_one;
    uint8_t dropped_samples; /* A mask. */
    bool alpha_test;
    uint8_t alpha_function; /* Test */
    bool stencil, two_sided_stencil;
    StencilKey stencils[2]; /* By Face. */
    DepthKey depth;
    bool count_samples;

    bool blend, logic, dither;
    BlendKey blend_color, blend_alpha;
    uint8_t logic_table; /* Bit 0 is the result for source 1, destination 1; then 1, 0; 0, 1; and 0, 0. */
    uint8_t target_count;
    TargetKey targets[MAX_COLOR_TARGETS];
} FragmentKey;

/* ---- Programs ---- */

typedef struct IrVector {
    IrValue c[4];
} IrVector;

/* What a stage offers its program. */
typedef struct Ports Ports;

typedef enum LodMode { LOD_IMPLICIT, LOD_BIASED, LOD_EXPLICIT, LOD_GRADIENTS } LodMode;

typedef struct Lookup {
    int sampler;
    IrValue coordinates[3]; /* Already projected. Those that the sampler's shape lacks may be 0. */
    IrValue reference;      /* For a depth comparison, or 0. */
    LodMode lod_mode;
    IrValue lod;
    IrValue dx[3], dy[3];
    IrValue active; /* The lanes whose result matters, or 0 for all. */
} Lookup;

Ir *ports_ir(Ports *ports);
/* The block's address. */
IrValue ports_block(Ports *ports, BlockIndex block);
IrVector ports_sample(Ports *ports, const Lookup *lookup);
/* The lanes that hold a vertex, or a fragment of a quad that is at least partly covered. */
IrValue ports_live_lanes(Ports *ports);

/* Vertex stage only. */
IrVector ports_attribute(Ports *ports, Attribute attribute);
/* The clip position exactly as fixed function computes it, from BLOCK_TRANSFORM. */
IrVector ports_fixed_position(Ports *ports);

/* Fragment stage only. The two colours are those of the primitive's face. */
IrVector ports_varying(Ports *ports, Varying varying);
/* A generic varying, at a point that the primitive covers even if the pixel's centre is outside it. */
IrVector ports_centroid_varying(Ports *ports, Varying varying);
IrVector ports_window_position(Ports *ports);
/* A mask. */
IrValue ports_front_facing(Ports *ports);
IrVector ports_point_coordinates(Ports *ports);

/* Whatever stays 0 was not written. */
typedef struct ProgramOutputs {
    IrVector position, clip_vertex, varyings[VARYING_COUNT];
    IrValue point_size;

    IrVector colors[MAX_COLOR_TARGETS];
    IrValue depth;
    IrValue discarded; /* A mask. */
} ProgramOutputs;

struct Program {
    uint64_t id; /* From pipeline_new_program_id; a new one whenever `emit` would build something else. */
    /* Called outside any of the program's own control flow, and leaves none open. */
    void (*emit)(const Program *program, Ports *ports, ProgramOutputs *outputs);
    uint64_t attribute_mask; /* What a vertex program reads. */
    Varyings varyings;       /* What a vertex program writes, or a fragment program reads. */
    bool writes_clip_vertex, reads_point_coordinates;
    bool discards, writes_depth;
    bool writes_color_array; /* Else every target takes colors[0]. */
};

uint64_t pipeline_new_program_id(void);

/* ---- Kernels, from a bounded cache ---- */

typedef struct KernelCache KernelCache;

KernelCache *pipeline_cache_create(Isa isa);
void pipeline_cache_destroy(KernelCache *cache);

/* The attributes that a fixed-function key reads, whatever its masks and formats say. */
uint64_t pipeline_fixed_attributes(const VertexKey *key);

/* Samplers that a stage may use: bit i of `mask` says that keys[i] applies. */
typedef struct Samplers {
    const SamplerKey *keys;
    uint32_t mask;
} Samplers;

/* Each fills in its stage's part of `kernels`, which then holds a reference, and gives the blocks that the kernel
 * reads. False when memory is short. `program` is NULL for fixed function. */
bool pipeline_vertex_kernel(KernelCache *cache, const VertexKey *key, Samplers samplers, const Program *program,
                            Kernels *kernels, uint32_t *block_mask);
bool pipeline_fragment_kernel(KernelCache *cache, const FragmentKey *key, Samplers samplers, const Program *program,
                              Kernels *kernels, uint32_t *block_mask);

#endif
