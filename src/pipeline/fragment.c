/* The fragment kernel: for each stamp, the per-fragment operations in an order that gives the specification's results
 * and shades as little as it can. All stamps are tested first, and those that live are then shaded in phases. */
#include "fragment.h"

enum {
    PHASE_STAMPS = 32,
    MOST_SOLO_INSTRUCTIONS = 1500 /* In a longer kernel, what a solo one saves is not worth compiling twice. */
};

typedef struct Plan {
    bool tests_first;   /* Depth and stencil are settled before shading. */
    bool rejects_first; /* They are not, but what fails the test then is sure to fail it after. */
    bool defers;        /* Shading is worth phases of its own. */
} Plan;

static bool shading_kills(const FragmentKey *key, const Program *program)
{
    return key->alpha_test || key->alpha_to_coverage || (program && program->discards);
}

static Plan make_plan(const FragmentKey *key, Samplers samplers, const Program *program)
{
    bool kills = shading_kills(key, program);
    /* Marking a fight takes the loser too, and only if nothing else kills it. */
    bool knows_depth = !(program && program->writes_depth) && !key->depth.marks_fights,
         writes_stencil = stencil_may_write(key);
    return (Plan){.tests_first = knows_depth && !(kills && (writes_stencil || key->depth.write)),
                  .rejects_first =
                      knows_depth && !writes_stencil && !key->depth.bounds && key->depth.test != TEST_NOT_EQUAL,
                  .defers = !key->colorless && (program || samplers.mask || key->fog || !key->flat)};
}

static void emit_sample_count(FragmentStage *stage)
{
    Ir *ir = stage->ports.ir;
    IrAddress address = FIELD(emit_tile(stage), TileHeader, passed);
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

static void emit_fragments(FragmentStage *stage, const Program *program, Plan plan)
{
    Ir *ir = stage->ports.ir;
    const FragmentKey *key = stage->key;
    IrValue coverage = emit_outline(stage), depths[MULTISAMPLE_COUNT];
    for (int sample = 0; sample < key->samples; sample++) {
        depths[sample] = emit_primitive_depth(stage, sample);
        if (plan.tests_first || plan.rejects_first)
            emit_tests(stage, sample, depths[sample]);
        if (plan.tests_first)
            emit_depth_write(stage, sample, depths[sample]);
    }

    if (plan.defers)
        ir_if_later(ir, key->half == HALF_SHADING ? ir_scalar(ir, 1) : ir_any(ir, emit_any_alive(stage)), PHASE_STAMPS);
    Color colors[MAX_COLOR_TARGETS];
    IrValue written_depth = emit_shading(stage, program, coverage, colors);
    for (int sample = 0; sample < key->samples; sample++) {
        if (!plan.tests_first) {
            IrValue depth = written_depth ? written_depth : depths[sample];
            IrValue rivals = key->depth.marks_fights ? emit_fight_rivals(stage, sample) : 0;
            emit_tests(stage, sample, depth);
            if (key->depth.marks_fights)
                emit_fight_marks(stage, sample, depth, rivals);
            emit_depth_write(stage, sample, depth);
        }
        for (int i = 0; i < key->target_count; i++)
            if (key->targets[i].write_mask)
                emit_target(stage, i, sample, colors[key->targets[i].output]);
    }
    if (key->count_samples)
        emit_sample_count(stage);
    if (plan.defers)
        ir_end_if(ir);
}

/* Every stamp is written, and the next one overwrites it if it is empty. */
static void emit_survivor(FragmentStage *stage, IrValue stamp, IrVariable survivors)
{
    Ir *ir = stage->ports.ir;
    IrValue out = ir_get(ir, survivors), size = ir_scalar(ir, (intptr_t)stamp_size(stage->key->samples));
    for (int sample = 0; sample < stage->key->samples; sample++) {
        IrValue depth = emit_primitive_depth(stage, sample);
        emit_tests(stage, sample, depth);
        emit_depth_write(stage, sample, depth);
        ir_store_scalar(ir, address_plus(FIELD(out, Stamp, mask), 2 * (size_t)sample), 2,
                        ir_mask_to_bits(ir, stage->alive[sample]));
    }
    if (stage->key->count_samples)
        emit_sample_count(stage);
    ir_store_scalar(ir, FIELD(out, Stamp, place), 2, ir_read_scalar(ir, FIELD(stamp, Stamp, place), 2));
    ir_set(ir, survivors, ir_scalar_add(ir, out, ir_scalar_mul(ir, ir_any(ir, emit_any_alive(stage)), size)));
}

static void start_stamp(FragmentStage *stage, IrValue stamp)
{
    Ir *ir = stage->ports.ir;
    IrValue place = ir_read_scalar(ir, FIELD(stamp, Stamp, place), 2);
    IrValue first = ir_read_pointer(ir, FIELD(stage->ports.job, FragmentJob, stamps));
    IrValue slotted = stage->solo ? ir_read_scalar(ir, FIELD(first, Stamp, place), 2) : place;
    stage->slot = ir_scalar_and(ir, slotted, ir_scalar(ir, SETUP_SLOTS - 1));
    stage->offset = ir_scalar_sub(ir, place, stage->slot);
    stage->pixels = ir_scalar_add(ir, emit_tile(stage), stage->offset);
    for (int sample = 0; sample < stage->key->samples; sample++) {
        /* A whole word can be splatted straight from memory; its upper half is ignored. */
        IrValue bits = ir_read_scalar(ir, address_plus(FIELD(stamp, Stamp, mask), 2 * (size_t)sample), 4);
        stage->alive[sample] =
            stage->key->dropped_samples >> sample & 1 ? ir_mask(ir, false) : ir_mask_from_bits(ir, bits);
        if (stage->key->image == IMAGE_STENCIL)
            emit_stencil_image(stage, sample);
    }
}

static void emit_stamps(FragmentStage *stage, const Program *program, Plan plan)
{
    Ir *ir = stage->ports.ir;
    IrValue job = stage->ports.job, step = ir_scalar(ir, (intptr_t)stamp_size(stage->key->samples));
    IrVariable stamp = ir_variable(ir, ir_read_pointer(ir, FIELD(job, FragmentJob, stamps)));
    bool only_tests = stage->key->half == HALF_TESTS;
    IrAddress kept = FIELD(job, FragmentJob, survivors);
    IrVariable survivors = only_tests ? ir_variable(ir, ir_load_scalar(ir, kept, sizeof(void *))) : (IrVariable){0};
    ir_loop(ir);
    start_stamp(stage, ir_get(ir, stamp));
    if (only_tests)
        emit_survivor(stage, ir_get(ir, stamp), survivors);
    else
        emit_fragments(stage, program, plan);
    ir_set(ir, stamp, ir_scalar_add(ir, ir_get(ir, stamp), step));
    IrValue end = ir_read_pointer(ir, FIELD(job, FragmentJob, stamps_end));
    ir_break_if(ir, ir_scalar_compare(ir, IR_EQUAL, ir_get(ir, stamp), end));
    ir_end_loop(ir);
    if (only_tests)
        ir_store_scalar(ir, kept, sizeof(void *), ir_get(ir, survivors));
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
    facts.opaque = !key->blend && !key->logic && !key->index_mode && !shading_kills(key, program);
    for (int i = 0; i < key->target_count; i++) {
        facts.writes |= (key->targets[i].write_mask != 0) << i;
        facts.opaque &= key->targets[i].write_mask == 0 || key->targets[i].write_mask == 15;
    }
    facts.writes |= key->depth.marks_fights ? 1 << (key->target_count - 1) : 0;
    facts.writes |= (key->depth.write ? USES_DEPTH : 0) |
                    (stencil_may_write(key) || key->image == IMAGE_STENCIL ? USES_STENCIL : 0);
    facts.reads =
        facts.writes | (key->depth.enabled || key->depth.bounds ? USES_DEPTH : 0) | (key->stencil ? USES_STENCIL : 0);
    facts.may_skip_hidden = facts.depth_order != DEPTH_UNORDERED && key->image != IMAGE_DEPTH &&
                            !(program && program->writes_depth) && !stencil_sees_hidden(key) &&
                            !key->depth.marks_fights;
    facts.vertex_size = (uint16_t)varyings_vertex_size(&key->varyings);
    facts.shape_offset =
        (uint16_t)(key->varyings.size[VARYING_SHAPE] ? varying_offset(&key->varyings, VARYING_SHAPE) : 0);
    return facts;
}

Built build_fragment_kernel(Isa isa, const FragmentKey *key, Samplers samplers, const Program *program)
{
    unsigned float_targets = 0;
    for (int i = 0; i < key->target_count; i++)
        float_targets |= (unsigned)(key->targets[i].format == SURFACE_RGBA32F) << i;
    Plan plan = make_plan(key, samplers, program);
    Built built = {.kernels = describe(key, program)};
    Kernel **code = built.kernels.code;
    built.kernels.most_stamps = plan.defers ? PHASE_STAMPS : TILE_PIXELS;
    for (int solo = 0, wanted = true; wanted; solo++) {
        Ir *ir = ir_create(isa);
        if (!ir)
            break;
        ir_set_invariant(ir, program && program->writes_depth);
        FragmentStage stage = {
            .key = key, .layout = tile_layout(key->samples, key->target_count, float_targets), .solo = solo};
        ports_start(&stage.ports, ir, offsetof(FragmentJob, blocks), samplers);
        stage.ports.has_quads = true;
        emit_stamps(&stage, program, plan);
        code[key->half == HALF_TESTS ? KERNEL_TEST : solo ? KERNEL_SOLO : KERNEL_FRAGMENT] = ir_compile(ir);
        built.block_mask |= stage.ports.block_mask;
        wanted = !solo && code[KERNEL_FRAGMENT] && ir_size(ir) < MOST_SOLO_INSTRUCTIONS;
        ir_destroy(ir);
    }
    if (code[KERNEL_FRAGMENT] && !code[KERNEL_SOLO])
        kernel_retain(code[KERNEL_SOLO] = code[KERNEL_FRAGMENT]);
    return built;
}

bool split_fragment_key(const FragmentKey *key, Samplers samplers, const Program *program, FragmentKey *tests,
                        FragmentKey *shading)
{
    Plan plan = make_plan(key, samplers, program);
    bool has_outline = key->outlines & ~(key->multisample ? 0 : 1u << OUTLINE_SPRITE);
    /* Untextured shading costs less than putting it off, and what is blended with no test is drawn over the rest. */
    bool pays = plan.defers && (program || samplers.mask) && (key->depth.enabled || !key->blend);
    if (key->half != HALF_NEITHER || !pays || !plan.tests_first || key->image || has_outline ||
        (key->count_samples && shading_kills(key, program)))
        return false;
    memset(tests, 0, sizeof *tests);
    memcpy(shading, key, sizeof *key);
#define MOVE(field) memcpy(&tests->field, &key->field, sizeof key->field), memset(&shading->field, 0, sizeof key->field)
    MOVE(dropped_samples);
    MOVE(stencil);
    MOVE(two_sided_stencil);
    MOVE(stencils);
    MOVE(depth);
    MOVE(count_samples);
    tests->half = HALF_TESTS;
    tests->colorless = true;
    tests->samples = key->samples;
    tests->multisample = key->multisample;
    shading->half = HALF_SHADING;
    shading->depth.format = key->depth.format;
    return true;
}

Built join_fragment_kernels(const Built *tests, const Built *shading)
{
    Built built = *shading;
    built.block_mask |= tests->block_mask;
    built.kernels.code[KERNEL_TEST] = tests->kernels.code[KERNEL_TEST];
    built.kernels.reads |= tests->kernels.reads;
    built.kernels.writes |= tests->kernels.writes;
    built.kernels.depth_order = tests->kernels.depth_order;
    built.kernels.may_skip_hidden = tests->kernels.may_skip_hidden;
    return built;
}
