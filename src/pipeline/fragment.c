/* The fragment kernel: for each primitive and each of its stamps, the per-fragment operations in an order that gives
 * the specification's results and shades as little as it can. */
#include "fragment.h"

typedef struct Plan {
    bool kills;       /* Shading decides which fragments live. */
    bool tests_early; /* Depth and stencil are tested before shading. */
} Plan;

static Plan make_plan(const FragmentKey *key, const Program *program)
{
    bool kills = key->alpha_test || key->alpha_to_coverage || (program && program->discards);
    return (Plan){kills, !(program && program->writes_depth) && !(kills && stencil_may_write(key))};
}

static void emit_sample_count(FragmentStage *stage)
{
    Ir *ir = stage->ports.ir;
    IrAddress address = FIELD(stage->ports.job, FragmentJob, passed);
    IrValue count = ir_load(ir, address);
    for (int sample = 0; sample < stage->key->samples; sample++)
        count = ir_int_add(ir, count, ir_select(ir, stage->alive[sample], ir_int(ir, 1), ir_int(ir, 0)));
    ir_store(ir, address, count);
}

/* A program takes differences across quads, so all of a quad that has one live fragment must be right. */
static IrValue whole_quads(Ir *ir, IrValue mask)
{
    IrValue bits = ir_mask_to_bits(ir, mask);
    bits = ir_scalar_or(ir, bits, ir_scalar_shr(ir, bits, 1));
    bits = ir_scalar_and(ir, ir_scalar_or(ir, bits, ir_scalar_shr(ir, bits, 2)), ir_scalar(ir, 0x1111));
    return ir_mask_from_bits(ir, ir_scalar_mul(ir, bits, ir_scalar(ir, 15)));
}

/* Gives the depth that the program wrote, as stored, or 0. */
static IrValue emit_program(FragmentStage *stage, const Program *program, Color colors[MAX_COLOR_TARGETS])
{
    Ir *ir = stage->ports.ir;
    ProgramOutputs outputs = {0};
    stage->ports.live = whole_quads(ir, stage->ports.live);
    program->emit(program, &stage->ports, &outputs);
    if (outputs.discarded)
        kill_unless(stage, ir_not(ir, outputs.discarded));
    for (int i = 0; i < MAX_COLOR_TARGETS; i++) {
        colors[i] = color_from_vector(outputs.colors[program->writes_color_array ? i : 0]);
        for (int channel = 0; channel < 4; channel++)
            colors[i].c[channel] = colors[i].c[channel] ? colors[i].c[channel] : ir_float(ir, 0);
    }
    return program->writes_depth && outputs.depth ? emit_written_depth(stage, outputs.depth) : 0;
}

static IrValue emit_shading(FragmentStage *stage, const Program *program, IrValue coverage,
                            Color colors[MAX_COLOR_TARGETS])
{
    stage->ports.live = emit_any_alive(stage);
    IrValue depth = 0;
    if (program)
        depth = emit_program(stage, program, colors);
    else
        colors[0] = emit_fixed_fragment(stage);
    int count = program && program->writes_color_array ? MAX_COLOR_TARGETS : 1;
    for (int i = 0; i < count; i++) {
        colors[i] = emit_fog(stage, colors[i]);
        if (coverage)
            colors[i] = emit_coverage(stage, colors[i], coverage);
    }
    emit_alpha_tests(stage, colors, count);
    for (int i = count; i < MAX_COLOR_TARGETS; i++)
        colors[i] = colors[0];
    return depth;
}

static void emit_fragments(FragmentStage *stage, const Program *program)
{
    Ir *ir = stage->ports.ir;
    const FragmentKey *key = stage->key;
    Plan plan = make_plan(key, program);
    IrValue coverage = emit_outline(stage), depths[MULTISAMPLE_COUNT];
    for (int sample = 0; sample < key->samples; sample++) {
        depths[sample] = emit_primitive_depth(stage, sample);
        if (plan.tests_early)
            emit_tests(stage, sample, depths[sample]);
        if (plan.tests_early && !plan.kills)
            emit_depth_write(stage, sample, depths[sample]);
    }

    ir_if(ir, ir_any(ir, emit_any_alive(stage)));
    Color colors[MAX_COLOR_TARGETS];
    IrValue written_depth = emit_shading(stage, program, coverage, colors);
    for (int sample = 0; sample < key->samples; sample++) {
        IrValue depth = written_depth ? written_depth : depths[sample];
        if (!plan.tests_early)
            emit_tests(stage, sample, depth);
        if (!plan.tests_early || plan.kills)
            emit_depth_write(stage, sample, depth);
        for (int i = 0; i < key->target_count; i++)
            if (key->targets[i].write_mask)
                emit_target(stage, i, sample, colors[key->targets[i].output]);
    }
    if (key->count_samples)
        emit_sample_count(stage);
    ir_end_if(ir);
}

static void emit_stamp(FragmentStage *stage, const Program *program, IrValue stamp)
{
    Ir *ir = stage->ports.ir;
    stage->offset = ir_read_scalar(ir, FIELD(stamp, Stamp, offset), 2);
    stage->pixels = ir_scalar_add(ir, ir_read_pointer(ir, FIELD(stage->ports.job, FragmentJob, tile)), stage->offset);
    for (int sample = 0; sample < stage->key->samples; sample++) {
        IrValue bits = ir_read_scalar(ir, address_plus(FIELD(stamp, Stamp, mask), 2 * (size_t)sample), 2);
        stage->alive[sample] =
            stage->key->dropped_samples >> sample & 1 ? ir_mask(ir, false) : ir_mask_from_bits(ir, bits);
        if (stage->key->image == IMAGE_STENCIL)
            emit_stencil_image(stage, sample);
    }
    emit_fragments(stage, program);
}

/* Ends a loop that steps `cursor` by `size` until it meets the pointer at `end`. */
static void end_loop_at(Ir *ir, IrVariable cursor, size_t size, IrAddress end)
{
    IrValue next = ir_scalar_add(ir, ir_get(ir, cursor), ir_scalar(ir, (intptr_t)size));
    ir_set(ir, cursor, next);
    ir_break_if(ir, ir_scalar_compare(ir, IR_EQUAL, next, ir_read_pointer(ir, end)));
    ir_end_loop(ir);
}

static void emit_spans(FragmentStage *stage, const Program *program)
{
    Ir *ir = stage->ports.ir;
    IrValue job = stage->ports.job;
    IrVariable spans = ir_variable(ir, ir_read_pointer(ir, FIELD(job, FragmentJob, spans)));
    IrVariable stamps = ir_variable(ir, ir_read_pointer(ir, FIELD(job, FragmentJob, stamps)));
    ir_loop(ir);
    IrValue span = ir_get(ir, spans), slot = ir_read_scalar(ir, FIELD(span, Span, slot), 4);
    stage->primitive = ir_read_pointer(ir, FIELD(span, Span, primitive));
    stage->float_slot = ir_scalar_add(ir, job, ir_scalar_shl(ir, slot, 2));
    stage->double_slot = ir_scalar_add(ir, job, ir_scalar_shl(ir, slot, 3));
    ir_loop(ir);
    emit_stamp(stage, program, ir_get(ir, stamps));
    end_loop_at(ir, stamps, stamp_size(stage->key->samples), FIELD(span, Span, end));
    end_loop_at(ir, spans, sizeof(Span), FIELD(job, FragmentJob, spans_end));
}

static DepthOrder depth_order(const DepthKey *key)
{
    switch (key->enabled ? key->test : TEST_ALWAYS) {
    case TEST_LESS:
    case TEST_LESS_EQUAL: return DEPTH_DECREASING;
    case TEST_GREATER:
    case TEST_GREATER_EQUAL: return DEPTH_INCREASING;
    case TEST_EQUAL: return DEPTH_UNCHANGING;
    default: return DEPTH_UNORDERED;
    }
}

static bool stencil_sees_hidden(const FragmentKey *key)
{
    for (Face face = FACE_FRONT; face <= FACE_BACK; face++)
        if (key->stencils[face].depth_fail || (key->stencils[face].fail && key->stencils[face].test != TEST_ALWAYS))
            return true;
    return false;
}

static Kernels describe(const FragmentKey *key, const Program *program)
{
    Kernels facts = {.depth_order = depth_order(&key->depth)};
    for (int i = 0; i < key->target_count; i++)
        facts.writes |= (key->targets[i].write_mask != 0) << i;
    facts.writes |= (key->depth.write ? USES_DEPTH : 0) |
                    (stencil_may_write(key) || key->image == IMAGE_STENCIL ? USES_STENCIL : 0);
    facts.reads =
        facts.writes | (key->depth.enabled || key->depth.bounds ? USES_DEPTH : 0) | (key->stencil ? USES_STENCIL : 0);
    facts.may_skip_hidden = facts.depth_order != DEPTH_UNORDERED && key->image != IMAGE_DEPTH &&
                            !(program && program->writes_depth) && !stencil_sees_hidden(key);
    facts.vertex_size = (uint16_t)varyings_vertex_size(&key->varyings);
    facts.shape_offset =
        (uint16_t)(key->varyings.size[VARYING_SHAPE] ? varying_offset(&key->varyings, VARYING_SHAPE) : 0);
    return facts;
}

Built build_fragment_kernel(Isa isa, const FragmentKey *key, Samplers samplers, const Program *program)
{
    Ir *ir = ir_create(isa);
    if (!ir)
        return (Built){0};
    unsigned float_targets = 0;
    for (int i = 0; i < key->target_count; i++)
        float_targets |= (unsigned)(key->targets[i].format == SURFACE_RGBA32F) << i;
    FragmentStage stage = {.key = key, .layout = tile_layout(key->samples, key->target_count, float_targets)};
    ports_start(&stage.ports, ir, offsetof(FragmentJob, blocks), samplers);
    stage.ports.has_quads = true;
    emit_spans(&stage, program);
    Built built = {ir_compile(ir), stage.ports.block_mask, describe(key, program)};
    ir_destroy(ir);
    return built;
}
