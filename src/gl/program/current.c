/* Which program serves each stage. */
#include "gl/program/object.h"

static TextureTarget target_of(SamplerShape shape)
{
    static const uint8_t targets[] = {[SAMPLER_1D] = TEXTURE_1D,
                                      [SAMPLER_2D] = TEXTURE_2D,
                                      [SAMPLER_3D] = TEXTURE_3D,
                                      [SAMPLER_CUBE] = TEXTURE_CUBE,
                                      [SAMPLER_RECTANGLE] = TEXTURE_RECTANGLE};
    return targets[shape];
}

/* An initializer cannot set a sampler, and glUniform checks the unit. */
static void describe_glsl_stage(const GlslStage *stage, ProgramStage *found)
{
    found->program = &stage->program;
    found->inputs = stage->inputs;
    found->samplers = stage->sampler_mask;
    found->sums_colors = stage->program.varyings.size[VARYING_SECONDARY_COLOR] != 0;
    for (uint32_t rest = stage->sampler_mask; rest; rest &= rest - 1) {
        int sampler = __builtin_ctz(rest);
        found->units[sampler] = (uint8_t)*stage->samplers[sampler].unit;
        found->targets[sampler] = target_of(stage->samplers[sampler].shape.sampler);
    }
}

static void describe_assembly_stage(const AssemblyState *state, ProgramStage *found)
{
    const ArbProgram *program = state->program;
    found->program = &program->program;
    found->inputs = program->inputs;
    found->inputs.banks[BANK_ENVIRONMENT] = state->environment;
    found->inputs.banks[BANK_LOCAL] = (state->bound ? state->bound : &state->default_object)->locals;
    found->fog = program->fog;
    found->samplers = (1u << program->sampler_count) - 1;
    for (int sampler = 0; sampler < program->sampler_count; sampler++) {
        found->units[sampler] = program->units[sampler];
        found->targets[sampler] = target_of(program->shapes[sampler]);
    }
}

static const GlslStage *glsl_stage(const Context *gl, Stage stage)
{
    return gl->program.executable ? gl->program.executable->stages[stage] : NULL;
}

/* GLSL comes before an assembly program. */
void gl_find_program_stage(const Context *gl, Stage stage, ProgramStage *found)
{
    const AssemblyState *assembly = &gl->program.assembly[stage];
    if (glsl_stage(gl, stage))
        describe_glsl_stage(glsl_stage(gl, stage), found);
    else if (assembly->enabled && assembly->program)
        describe_assembly_stage(assembly, found);
}

static const char *sampler_fault(const GlslProgram *executable)
{
    const GlslShape *shapes[MAX_TEXTURE_IMAGE_UNITS] = {0};
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        const GlslStage *own = executable->stages[stage];
        for (uint32_t rest = own ? own->sampler_mask : 0; rest; rest &= rest - 1) {
            const GlslSampler *sampler = &own->samplers[__builtin_ctz(rest)];
            const GlslShape **seen = &shapes[*sampler->unit];
            if (*seen && memcmp(*seen, &sampler->shape, sizeof **seen) != 0)
                return "samplers of different types use one texture unit";
            *seen = &sampler->shape;
        }
    }
    return NULL;
}

/* Of a target that is enabled. There may be no executable. */
static const char *assembly_fault(const Context *gl, const GlslProgram *executable, Stage stage)
{
    const ArbProgram *program = gl->program.assembly[stage].program;
    const GlslStage *vertex = executable ? executable->stages[STAGE_VERTEX] : NULL;
    if (executable && executable->stages[stage])
        return NULL;
    if (!program)
        return "a program target is enabled, and its program is not valid";
    bool overlaps = vertex && vertex->sampler_mask & ((1u << program->sampler_count) - 1);
    return overlaps ? "the two stages together use too many textures" : NULL;
}

const char *program_fault(const Context *gl, const GlslProgram *executable)
{
    const char *fault = sampler_fault(executable);
    for (Stage stage = 0; !fault && stage < STAGE_COUNT; stage++)
        fault = gl->program.assembly[stage].enabled ? assembly_fault(gl, executable, stage) : NULL;
    return fault;
}

void program_install(Context *gl, GlslProgram *executable)
{
    ProgramState *state = &gl->program;
    /* Using a program again is how one context comes to see the uniforms that another has set. */
    if (executable != state->executable || (executable && gl->shared->references > 1)) {
        gl_begin_change(gl, DIRTY_PROGRAM);
        state->is_checked = false;
    }
    glsl_program_release(state->executable);
    state->executable = executable;
}

static bool assembly_can_draw(Context *gl, Stage stage)
{
    const char *fault = assembly_fault(gl, gl->program.executable, stage);
    return gl_check(gl, !fault, GL_INVALID_OPERATION, fault);
}

bool gl_programs_can_draw(Context *gl)
{
    ProgramState *state = &gl->program;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        if (state->assembly[stage].enabled && !assembly_can_draw(gl, stage))
            return false;
    if (state->executable && !state->is_checked) {
        const char *fault = sampler_fault(state->executable);
        state->is_checked = gl_check(gl, !fault, GL_INVALID_OPERATION, fault);
        return state->is_checked;
    }
    return true;
}
