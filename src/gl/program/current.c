/* Which program serves each stage. */
#include "gl/program/object.h"

static TextureTarget target_of(GlslShape shape)
{
    static const uint8_t targets[] = {[SAMPLER_1D] = TEXTURE_1D,
                                      [SAMPLER_2D] = TEXTURE_2D,
                                      [SAMPLER_3D] = TEXTURE_3D,
                                      [SAMPLER_CUBE] = TEXTURE_CUBE,
                                      [SAMPLER_RECTANGLE] = TEXTURE_RECTANGLE};
    return targets[shape.sampler];
}

/* An initializer cannot set a sampler, and glUniform checks the unit. */
static void describe_glsl_stage(const GlslStage *stage, ProgramStage *found)
{
    found->program = &stage->program;
    found->inputs = stage->inputs;
    found->samplers = stage->sampler_mask;
    for (uint32_t rest = stage->sampler_mask; rest; rest &= rest - 1) {
        int sampler = __builtin_ctz(rest);
        found->units[sampler] = (uint8_t)*stage->samplers[sampler].unit;
        found->targets[sampler] = target_of(stage->samplers[sampler].shape);
    }
}

void gl_find_program_stage(const Context *gl, Stage stage, ProgramStage *found)
{
    const GlslProgram *executable = gl->program.executable;
    if (executable && executable->stages[stage])
        describe_glsl_stage(executable->stages[stage], found);
}

const char *program_fault(const GlslProgram *executable)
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

bool gl_programs_can_draw(Context *gl)
{
    ProgramState *state = &gl->program;
    if (state->executable && !state->is_checked) {
        const char *fault = program_fault(state->executable);
        state->is_checked = gl_check(gl, !fault, GL_INVALID_OPERATION, fault);
        return state->is_checked;
    }
    return true;
}
