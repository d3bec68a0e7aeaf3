/* From the programs in force to the draw's stages, and to the blocks of their constants and state. */
#include "gl/draw/drawing.h"
#include "gl/program/fixed_state.h"

static void adopt(Context *gl, Stage stage, const ProgramStage *found)
{
    Drawing *drawing = gl->drawing;
    for (uint32_t rest = found->samplers; rest; rest &= rest - 1) {
        int sampler = __builtin_ctz(rest);
        drawing->stages.units[sampler] = found->units[sampler];
        drawing->stages.targets[sampler] = found->targets[sampler];
    }
    StageBlocks *blocks = &drawing->stage_blocks[stage];
    blocks->inputs = found->inputs;
    blocks->state_depends = fixed_state_depends(found->inputs.state, found->inputs.state_bindings);
    blocks->state_dirty = DIRTY_ALL;
    drawing->stale_blocks |= 1u << constants_block(stage);
}

static void derive_stages(Context *gl)
{
    ProgramStage vertex = {0}, fragment = {0};
    gl_find_program_stage(gl, STAGE_VERTEX, &vertex);
    gl_find_program_stage(gl, STAGE_FRAGMENT, &fragment);
    gl->drawing->stages = (Stages){.vertex = vertex.program,
                                   .fragment = fragment.program,
                                   .vertex_samplers = vertex.samplers,
                                   .fragment_samplers = fragment.samplers,
                                   .two_sided = gl->program.two_sided,
                                   .sizes_points = gl->program.sizes_points,
                                   .sums_colors = vertex.sums_colors,
                                   .fog = fragment.fog};
    adopt(gl, STAGE_VERTEX, &vertex);
    adopt(gl, STAGE_FRAGMENT, &fragment);
}

void stages_take_changes(Context *gl, uint32_t dirty)
{
    Drawing *drawing = gl->drawing;
    if (dirty & DIRTY_PROGRAM)
        derive_stages(gl);
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        StageBlocks *blocks = &drawing->stage_blocks[stage];
        blocks->state_dirty |= dirty & blocks->state_depends;
        drawing->stale_blocks |= (uint32_t)((dirty & dirty_constants(stage)) != 0) << constants_block(stage) |
                                 (uint32_t)(blocks->state_dirty != 0) << state_block(stage);
    }
}

/* A block is never empty, since a kernel may name it in code that turned out dead. */
static bool reserve(WordBuffer *buffer, size_t count, Block *block)
{
    if (!memory_reserve(&buffer->words, &buffer->capacity, count + 1, sizeof *buffer->words))
        return false;
    *block = (Block){.data = buffer->words, .size = (count ? count : 1) * sizeof *buffer->words};
    return true;
}

static bool fill_constants(StageBlocks *blocks, Block *block)
{
    const StageInputs *inputs = &blocks->inputs;
    size_t count = 0;
    for (size_t i = 0; i < inputs->constant_runs; i++)
        count += inputs->constants[i].count;
    if (!reserve(&blocks->constants, count, block))
        return false;
    float *next = blocks->constants.words;
    for (size_t i = 0; i < inputs->constant_runs; next += inputs->constants[i++].count) {
        WordRun run = inputs->constants[i];
        if (run.words || inputs->banks[run.bank])
            memcpy(next, run.words ? run.words : inputs->banks[run.bank] + run.first, run.count * sizeof *next);
        else
            memset(next, 0, run.count * sizeof *next);
    }
    return true;
}

static bool fill_state(const Context *gl, StageBlocks *blocks, Block *block)
{
    const StageInputs *inputs = &blocks->inputs;
    if (blocks->state_dirty == DIRTY_ALL) {
        size_t count = 0;
        for (size_t i = 0; i < inputs->state_bindings; i++)
            count += inputs->state[i].count;
        if (!reserve(&blocks->state, count, block))
            return false;
    }
    fixed_state_fetch(gl, inputs->state, inputs->state_bindings, blocks->state_dirty, blocks->state.words);
    blocks->state_dirty = 0;
    return true;
}

bool derive_program_blocks(Context *gl)
{
    Drawing *drawing = gl->drawing;
    DrawState *state = &drawing->state;
    /* A material that follows the current colour changes with no dirty bit. */
    if (gl->lighting.color_material)
        stages_take_changes(gl, DIRTY_MATERIAL);
    uint32_t due = drawing->stale_blocks & state->block_mask & PROGRAM_BLOCKS;
    for (uint32_t rest = due; rest; rest &= rest - 1) {
        BlockIndex index = (BlockIndex)__builtin_ctz(rest);
        Stage stage = index < constants_block(STAGE_FRAGMENT) ? STAGE_VERTEX : STAGE_FRAGMENT;
        StageBlocks *blocks = &drawing->stage_blocks[stage];
        if (!(index == constants_block(stage) ? fill_constants(blocks, &state->blocks[index])
                                              : fill_state(gl, blocks, &state->blocks[index])))
            return false;
    }
    drawing->stale_blocks &= ~due;
    state->changed |= due;
    return true;
}

bool draw_programs_read_materials(Context *gl)
{
    drawing_take_changes(gl);
    const StageBlocks *blocks = gl->drawing->stage_blocks;
    return (blocks[STAGE_VERTEX].state_depends | blocks[STAGE_FRAGMENT].state_depends) & DIRTY_MATERIAL;
}

void stages_free(Drawing *drawing)
{
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        memory_free(drawing->stage_blocks[stage].constants.words);
        memory_free(drawing->stage_blocks[stage].state.words);
    }
}
