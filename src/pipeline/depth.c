/* The depth stage, for every format: the value, the test and the write.
 *
 * The plane is evaluated in doubles and rounded once. Each pixel takes the same steps whatever the vector's width
 * and whatever else is enabled, which is what makes depth invariant. */
#include "fragment.h"

typedef struct Doubles {
    IrValue even, odd;
} Doubles;

static IrValue read_slot(FragmentStage *stage, size_t offset)
{
    return ir_read_splat_double(stage->ports.ir, ir_at(slot_base(stage, sizeof(double)), offset));
}

/* In stored units, not yet rounded. */
static Doubles evaluate_plane(FragmentStage *stage, int sample)
{
    Ir *ir = stage->ports.ir;
    IrValue slopes[2] = {read_slot(stage, offsetof(FragmentJob, setup.depth[1])),
                         read_slot(stage, offsetof(FragmentJob, setup.depth[2]))};
    IrValue even = read_slot(stage, offsetof(FragmentJob, setup.depth[0]));
    for (int axis = 0; axis < 2; axis++) {
        size_t table = axis == 0 ? offsetof(TileHeader, coordinates.even_x) : offsetof(TileHeader, coordinates.even_y);
        IrValue coordinate = ir_read_lanes(ir, ir_at(coordinates_base(stage, axis), table));
        even = ir_double_add(ir, even, ir_double_mul(ir, coordinate, slopes[axis]));
    }
    if (sample >= 0 && stage->key->multisample) {
        IrValue shifts[2];
        for (int axis = 0; axis < 2; axis++)
            shifts[axis] = ir_double_mul(ir, slopes[axis],
                                         ir_double(ir, sample_positions[sample][axis] / (double)(1 << SUBPIXEL_BITS)));
        even = ir_double_add(ir, even, ir_double_add(ir, shifts[0], shifts[1]));
    }
    /* These limits hold the clamp to 0..1, depth clamping, and a line's ends. */
    IrValue low = read_slot(stage, offsetof(FragmentJob, setup.depth_low)),
            high = read_slot(stage, offsetof(FragmentJob, setup.depth_high));
    IrValue odd = ir_double_add(ir, even, slopes[0]);
    return (Doubles){ir_double_min(ir, ir_double_max(ir, even, low), high),
                     ir_double_min(ir, ir_double_max(ir, odd, low), high)};
}

static Doubles apply(Ir *ir, IrValue (*operation)(Ir *, IrValue, IrValue), Doubles value, double constant)
{
    return (Doubles){operation(ir, value.even, ir_double(ir, constant)),
                     operation(ir, value.odd, ir_double(ir, constant))};
}

static IrValue round_to_stored(FragmentStage *stage, Doubles depth)
{
    Ir *ir = stage->ports.ir;
    if (stage->key->depth.format == SURFACE_DEPTH32F)
        return ir_doubles_to_float(ir, depth.even, depth.odd);
    /* Beside 2^52 a double has no fraction, so the sum's low word is the rounded value. */
    depth = apply(ir, ir_double_add, depth, 0x1p52);
    return ir_doubles_low_words(ir, depth.even, depth.odd);
}

IrValue emit_primitive_depth(FragmentStage *stage, int sample)
{
    if (stage->key->image != IMAGE_DEPTH)
        return round_to_stored(stage, evaluate_plane(stage, sample));
    IrValue word;
    emit_image_words(stage, 4, &word);
    return word;
}

IrValue emit_window_depth(FragmentStage *stage)
{
    Ir *ir = stage->ports.ir;
    SurfaceFormat format = stage->key->depth.format;
    Doubles depth = apply(ir, ir_double_add, evaluate_plane(stage, -1), -depth_tie_break(format));
    depth = apply(ir, ir_double_mul, depth, 1 / depth_scale(format));
    return ir_doubles_to_float(ir, depth.even, depth.odd);
}

IrValue emit_written_depth(FragmentStage *stage, IrValue depth)
{
    Ir *ir = stage->ports.ir;
    SurfaceFormat format = stage->key->depth.format;
    IrAddress limits = FIELD(fragment_block(stage), FragmentBlock, depth_limits);
    depth = ir_clamp(ir, depth, read_word(ir, limits, 0), read_word(ir, limits, 1));
    Doubles wide = {ir_double_from_even(ir, depth), ir_double_from_even(ir, ir_quad_shuffle(ir, depth, 1, 1, 3, 3))};
    wide = apply(ir, ir_double_add, apply(ir, ir_double_mul, wide, depth_scale(format)), depth_tie_break(format));
    return round_to_stored(stage, wide);
}

static IrAddress depth_address(const FragmentStage *stage, int sample)
{
    return ir_at(stage->pixels, stage->layout.depth + (size_t)sample * TILE_PLANE_BYTES);
}

static IrValue compare_depths(FragmentStage *stage, Test test, IrValue a, IrValue b)
{
    Ir *ir = stage->ports.ir;
    if (stage->key->depth.format == SURFACE_DEPTH32F)
        return emit_float_test(ir, test, a, b);
    IrValue to_signed = ir_int(ir, stage->key->depth.format == SURFACE_DEPTH32 ? 0x80000000u : 0);
    return emit_int_test(ir, test, ir_xor(ir, a, to_signed), ir_xor(ir, b, to_signed));
}

void emit_tests(FragmentStage *stage, int sample, IrValue depth)
{
    Ir *ir = stage->ports.ir;
    const DepthKey *key = &stage->key->depth;
    IrValue *alive = &stage->alive[sample];
    IrValue stored = key->enabled || key->bounds ? ir_load(ir, depth_address(stage, sample)) : 0;
    if (key->bounds) {
        IrAddress bounds = FIELD(fragment_block(stage), FragmentBlock, depth_bounds);
        *alive = ir_and(ir, *alive, compare_depths(stage, TEST_GREATER_EQUAL, stored, read_word(ir, bounds, 0)));
        *alive = ir_and(ir, *alive, compare_depths(stage, TEST_LESS_EQUAL, stored, read_word(ir, bounds, 1)));
    }
    IrValue passed = key->enabled ? compare_depths(stage, key->test, depth, stored) : ir_mask(ir, true);
    if (stage->key->stencil) {
        StencilState stencil = emit_stencil_test(stage, sample);
        emit_stencil_update(stage, sample, stencil, passed);
        *alive = ir_and(ir, *alive, stencil.passed);
    }
    *alive = ir_and(ir, *alive, passed);
}

void emit_depth_write(FragmentStage *stage, int sample, IrValue depth)
{
    Ir *ir = stage->ports.ir;
    IrAddress address = depth_address(stage, sample);
    if (stage->key->depth.write)
        ir_store(ir, address, ir_select(ir, stage->alive[sample], depth, ir_load(ir, address)));
}
