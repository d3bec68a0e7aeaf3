/* A linked program. Shaders are shared and never change, so all that linking finds out is in tables beside them. */
#ifndef FATHOM_GLSL_LINK_H
#define FATHOM_GLSL_LINK_H

#include "arithmetic.h"
#include "builtin.h"

/* One variable of a stage. Shaders that declare the same global variable share it. */
typedef struct Symbol {
    Variable variable; /* What the declarations say together; its index is the symbol's own. */
    bool was_unsized;
    uint32_t slot;          /* Of its first component, for what a shader can write. */
    const uint32_t *values; /* Of a uniform or a constant. */
    int16_t *ports;         /* For each component of an input or an output. */

    /* What the trial found. */
    bool is_touched;
    bool in_memory;     /* It is too large to index by selecting. */
    bool diverges;      /* Lanes come to differ in it, in some loop. */
    uint32_t low, high; /* The components of a uniform, a constant or an input that matter. */
    bool *matters;      /* The same for each component of an input. */
    int32_t base;       /* Where its component 0 would be in its block. */
} Symbol;

/* A function's definition. */
typedef struct Routine {
    const Function *function;
    const struct Unit *unit;
    uint32_t index;
    uint32_t weight, depth; /* With its calls inlined. */
    bool is_open, is_measured;
} Routine;

/* A shader in a stage. Each table goes by the shader's own indices. */
typedef struct Unit {
    GlslShader *shader;
    Symbol **symbols;
    Routine **routines; /* NULL for what nobody defines. */
    bool *loop_diverges;
} Unit;

typedef struct SamplerUse {
    const Symbol *symbol;
    uint32_t component;
} SamplerUse;

/* The masks that steer a stage have the first slots. */
enum { SLOT_ACTIVE, SLOT_CONTINUED, SLOT_RETURNED, SLOT_DISCARDED, MASK_SLOTS };

typedef struct LinkedStage {
    GlslStage public; /* First, so that its Program leads back here. */
    Stage stage;
    LIST_OF(Unit *) units;
    LIST_OF(Symbol *) symbols;
    Map globals;
    const Routine *main;
    uint32_t slot_count, routine_count;
    bool all_invariant;

    /* What the trial found. */
    bool is_plain; /* Nothing is unrolled or assumed uniform. */
    bool takes_all_shortcuts;
    bool *allowed; /* On the heap. */
    size_t allowed_count;
    SamplerUse samplers[PIPELINE_SAMPLERS];
    int sampler_count;
} LinkedStage;

typedef struct Link {
    GlslProgram public; /* First, likewise. */
    atomic_int references;
    Pool pool;
    Job *job; /* This and the next last only while it links. */
    Map matching_structures;
    bool is_es;
    LinkedStage stages[STAGE_COUNT];
    Map uniform_names;
    size_t shader_count;
    GlslShader *shaders[];
} Link;

#define LINK_FAIL(link, ...) job_fail((link)->job, NOWHERE, __VA_ARGS__)

static inline const char *stage_name(Stage stage)
{
    return stage == STAGE_VERTEX ? "vertex" : "fragment";
}

static inline _Noreturn void link_fail_by_size(Job *job, Stage stage)
{
    job_fail(job, NOWHERE, "with its calls inlined, the %s shader passes the limit of %d instructions",
             stage_name(stage), GLSL_MAX_INSTRUCTIONS);
}

static inline Symbol *stage_global(const LinkedStage *stage, const char *name)
{
    return map_find(&stage->globals, name, strlen(name));
}

/* The number by which the pipeline knows a stage's `use`th sampler. */
static inline int sampler_number(Stage stage, int use)
{
    return stage == STAGE_VERTEX ? PIPELINE_SAMPLERS - 1 - use : use;
}

bool link_types_match(Link *link, const Type *a, const Type *b);

/* ---- The steps, in order ---- */

void link_gather_symbols(Link *link, LinkedStage *stage, Unit *unit);
void link_match_uniforms(Link *link);
void link_routines(Link *link, LinkedStage *stage);
void link_place_symbols(Link *link, LinkedStage *stage);
void link_check_varyings(Link *link);
/* Lowers the stage with no pipeline, to learn what it needs and to settle how it is lowered. */
void link_trial(Link *link, LinkedStage *stage);
/* After the fragment stage's trial, and before the vertex stage's. */
void link_pack_varyings(Link *link);
void link_attributes(Link *link, const GlslBinding *bindings, size_t count);
void link_uniforms(Link *link);
void link_blocks(Link *link);

/* Program.emit */
void stage_emit(const Program *program, Ports *ports, ProgramOutputs *outputs);

#endif
