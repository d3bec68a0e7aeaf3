/* Programmable stages: what every shading language hands to the state tracker, and their compilers. */
#ifndef FATHOM_SHADER_H
#define FATHOM_SHADER_H

#include "fathom/pipeline.h"

/* ---- Stages, in any language ---- */

typedef enum Stage { STAGE_VERTEX, STAGE_FRAGMENT, STAGE_COUNT } Stage;

/* A vector of fixed-function state. Comments give FixedBinding's `index` and `part`, and then the vector. */
typedef enum FixedState {
    /* The part is a column, or with FIXED_TRANSPOSE a row. */
    FIXED_MODELVIEW,
    FIXED_PROJECTION,
    FIXED_MODELVIEW_PROJECTION,
    FIXED_TEXTURE_MATRIX, /* A coordinate set. */
    FIXED_PROGRAM_MATRIX, /* Its number. */
    FIXED_NORMAL_MATRIX,  /* Three by three, not rescaled. */
    FIXED_NORMAL_SCALE,

    FIXED_MATERIAL,          /* Any index; a MaterialPart. */
    FIXED_LIGHT_COLOR,       /* A light; a MaterialPart. */
    FIXED_LIGHT_PRODUCT,     /* The same. Alpha is the material's. */
    FIXED_LIGHT_POSITION,    /* A light, as for the next four. */
    FIXED_LIGHT_HALF_VECTOR, /* For an infinite viewer. */
    FIXED_LIGHT_ATTENUATION, /* Constant, linear, quadratic, and the spot's exponent. */
    FIXED_SPOT_DIRECTION,    /* With the cosine of the cutoff. */
    FIXED_SPOT_CUTOFF,       /* In degrees. */
    FIXED_SCENE_AMBIENT,
    FIXED_SCENE_COLOR, /* Emission plus ambient, with the diffuse alpha. */

    FIXED_EYE_PLANE,         /* A coordinate set; s, t, r or q. */
    FIXED_OBJECT_PLANE,      /* The same. */
    FIXED_ENVIRONMENT_COLOR, /* A unit. */
    FIXED_CLIP_PLANE,        /* A plane. */
    FIXED_FOG_COLOR,
    FIXED_FOG_PARAMETERS,    /* Density, start, end, 1 / (end - start). */
    FIXED_POINT_SIZE,        /* Size, least, most, fade threshold. */
    FIXED_POINT_ATTENUATION, /* Constant, linear, quadratic, 1. */
    FIXED_DEPTH_RANGE,       /* Near, far, far - near, 1. */
    FIXED_ZERO,
    FIXED_STATE_COUNT
} FixedState;

/* The inverse is taken first. FIXED_BACK picks the material's face. */
enum { FIXED_INVERSE = 1, FIXED_TRANSPOSE = 2, FIXED_BACK = 4 };

/* Components `first` to `first + count` of one such vector. */
typedef struct FixedBinding {
    uint8_t state; /* FixedState */
    uint8_t index, part, flags;
    uint8_t first, count;
} FixedBinding;

/* The parameters of an assembly program, which the state tracker keeps. */
typedef enum Bank { BANK_ENVIRONMENT, BANK_LOCAL, BANK_COUNT } Bank;

typedef struct WordRun {
    const void *words; /* Or NULL for those of a Bank, from `first` on. */
    uint32_t count;
    uint16_t bank, first;
} WordRun;

/* What a program reads, beside its attributes, varyings and textures. Each list is packed into one block. */
typedef struct StageInputs {
    const WordRun *constants;
    size_t constant_runs;
    const FixedBinding *state;
    size_t state_bindings;
    const float *banks[BANK_COUNT]; /* The state tracker fills these in. NULL is all zeros. */
} StageInputs;

static inline BlockIndex constants_block(Stage stage)
{
    return BLOCK_PROGRAM + 2 * stage;
}

static inline BlockIndex state_block(Stage stage)
{
    return BLOCK_PROGRAM + 2 * stage + 1;
}

/* ---- GLSL 1.10, 1.20 and GLSL ES 1.00 ----
 * Compiling and linking give NULL on failure. `*log` is text for the caller to free, or NULL if there is nothing to
 * say; a failure with no log means that memory was short. What they make may be used on several threads at once. */

enum {
    GLSL_MAX_SOURCE_BYTES = 2 << 20,
    GLSL_MAX_NESTING = 128,          /* Of statements, brackets, structures, macro arguments and #if. */
    GLSL_MAX_DEPTH = 512,            /* Of the tree of operations, with every call inlined. */
    GLSL_MAX_MACRO_TOKENS = 1 << 19, /* That expansion may make or move. */
    GLSL_MAX_TYPE_COMPONENTS = 1 << 16,
    GLSL_MAX_STAGE_COMPONENTS = 1 << 18, /* Of all the variables of one stage. */
    GLSL_MAX_INSTRUCTIONS = 200000,      /* Of one stage, inlined. */
    GLSL_MAX_LOOP_ITERATIONS = 1 << 18,  /* Of all the loops of one run of a stage. Then each ends at once. */
    GLSL_MAX_UNIFORM_COMPONENTS = 16384, /* That one stage reads. */
    GLSL_MAX_VARYING_COMPONENTS = 4 * PIPELINE_GENERIC_VARYINGS,
};

/* Fixed function's unit i is sampler i. So a vertex program takes its samplers from the last one down. */
enum { MAX_VERTEX_SAMPLERS = PIPELINE_SAMPLERS - PIPELINE_COORDINATE_SETS };

typedef struct GlslShader GlslShader;

typedef struct GlslOptions {
    bool lenient; /* A shader with no #version may use what 1.20 added. */
} GlslOptions;

GlslShader *glsl_compile(Stage stage, const char *source, size_t length, GlslOptions options, char **log);
/* Both accept NULL. */
GlslShader *glsl_shader_retain(GlslShader *shader);
void glsl_shader_release(GlslShader *shader);

typedef enum GlslBase { GLSL_FLOAT, GLSL_INT, GLSL_BOOL, GLSL_SAMPLER, GLSL_VOID, GLSL_STRUCT, GLSL_ARRAY } GlslBase;

/* A scalar, vector, matrix or sampler. A vector has one column. */
typedef struct GlslShape {
    uint8_t base; /* GlslBase */
    uint8_t columns, rows;
    uint8_t sampler; /* SamplerShape */
    bool shadow;
} GlslShape;

/* An active attribute or uniform. Structures are taken apart, so that a name may be "lights[1].color". */
typedef struct GlslActive {
    const char *name; /* An array's has no "[0]". */
    GlslShape shape;
    bool is_array;
    int length;       /* An array ends with the last element that the text of a shader may reach. */
    int location;     /* Each further element of a uniform takes the next. -1 for what is built in. */
    uint32_t *values; /* Of a uniform: a word for each component, by column. A bool is 0 or 1; a sampler is its unit. */
    uint8_t stages;   /* A bit for each Stage that reads it. */
} GlslActive;

typedef struct GlslSampler {
    const uint32_t *unit;
    GlslShape shape;
} GlslSampler;

typedef struct GlslStage {
    Program program;
    StageInputs inputs;
    uint32_t sampler_mask;
    GlslSampler samplers[PIPELINE_SAMPLERS];
} GlslStage;

/* Only the values of its uniforms ever change. */
typedef struct GlslProgram {
    const GlslStage *stages[STAGE_COUNT]; /* NULL for a stage that had no shader. */
    const GlslActive *uniforms, *attributes;
    int uniform_count, attribute_count;
    const GlslActive *const *locations; /* The uniform of each location. */
    int location_count;
} GlslProgram;

typedef struct GlslBinding {
    const char *name;
    int location;
} GlslBinding;

/* Of two bindings with one name, the later counts. */
GlslProgram *glsl_link(GlslShader *const *shaders, size_t shader_count, const GlslBinding *bindings,
                       size_t binding_count, char **log);
/* Both accept NULL. */
GlslProgram *glsl_program_retain(GlslProgram *program);
void glsl_program_release(GlslProgram *program);
/* -1 if there is none. The name may end in an index. */
int glsl_uniform_location(const GlslProgram *program, const char *name);

/* ---- The assembly languages of GL_ARB_vertex_program and GL_ARB_fragment_program ---- */

enum { ARB_BANK_SIZE = 1024, ARB_MAX_PARAMETERS = 1024, ARB_MAX_TEMPORARIES = 1024, ARB_MAX_MATRICES = 8 };

/* In the order of their queries. Only fragment programs count the last three. */
typedef enum ArbResource {
    ARB_INSTRUCTIONS,
    ARB_TEMPORARIES,
    ARB_PARAMETERS,
    ARB_ATTRIBUTES,
    ARB_ADDRESS_REGISTERS,
    ARB_ALU_INSTRUCTIONS,
    ARB_TEXTURE_INSTRUCTIONS,
    ARB_TEXTURE_INDIRECTIONS,
    ARB_RESOURCE_COUNT
} ArbResource;

extern const int arb_limits[STAGE_COUNT][ARB_RESOURCE_COUNT];

/* It never changes. */
typedef struct ArbProgram {
    Program program;
    StageInputs inputs;
    int sampler_count;
    uint8_t units[PIPELINE_SAMPLERS], shapes[PIPELINE_SAMPLERS]; /* The texture unit and SamplerShape of each. */
    Fog fog;
    int used[ARB_RESOURCE_COUNT];
    const char *source; /* With no terminator. */
    size_t length;
} ArbProgram;

/* Fails as glsl_compile does, and then gives the offset of the first error. */
ArbProgram *arb_compile(Stage stage, const char *source, size_t length, size_t *error_position, char **log);
/* Both accept NULL. */
ArbProgram *arb_program_retain(ArbProgram *program);
void arb_program_release(ArbProgram *program);

#endif
