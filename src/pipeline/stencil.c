/* The stencil test and its three operations. */
#include "fragment.h"

enum { STENCIL_MAX = 0xFF };

bool stencil_may_write(const FragmentKey *key)
{
    for (Face face = FACE_FRONT; key->stencil && face <= (key->two_sided_stencil ? FACE_BACK : FACE_FRONT); face++)
        if (key->stencils[face].fail || key->stencils[face].depth_fail || key->stencils[face].pass)
            return true;
    return false;
}

static IrAddress stencil_address(FragmentStage *stage, int sample)
{
    Ir *ir = stage->ports.ir;
    IrValue tile = emit_tile(stage);
    return ir_at(ir_scalar_add(ir, tile, ir_scalar_shr(ir, stage->offset, 2)),
                 stage->layout.stencil + (size_t)sample * TILE_PLANE_BYTES);
}

/* A field of the StencilBlock for the primitive's face. */
static IrValue read_setting(FragmentStage *stage, size_t field)
{
    Ir *ir = stage->ports.ir;
    IrValue block = fragment_block(stage);
    if (stage->key->two_sided_stencil)
        block = ir_scalar_add(ir, block, ir_scalar_mul(ir, emit_face(stage), ir_scalar(ir, sizeof(StencilBlock))));
    return ir_read_splat(ir, ir_at(block, offsetof(FragmentBlock, stencil) + field));
}

static IrValue by_face(FragmentStage *stage, IrValue front, IrValue back)
{
    return stage->key->two_sided_stencil && front != back
               ? ir_select(stage->ports.ir, ports_front_facing(&stage->ports), front, back)
               : front;
}

StencilState emit_stencil_test(FragmentStage *stage, int sample)
{
    Ir *ir = stage->ports.ir;
    IrValue stored = ir_load_bytes(ir, stencil_address(stage, sample)),
            mask = read_setting(stage, offsetof(StencilBlock, value_mask));
    IrValue reference = ir_and(ir, read_setting(stage, offsetof(StencilBlock, reference)), mask), passed[2];
    for (Face face = FACE_FRONT; face <= FACE_BACK; face++)
        passed[face] = emit_int_test(ir, stage->key->stencils[face].test, reference, ir_and(ir, stored, mask));
    return (StencilState){stored, by_face(stage, passed[FACE_FRONT], passed[FACE_BACK])};
}

static IrValue emit_operation(FragmentStage *stage, StencilOp operation, IrValue stored)
{
    Ir *ir = stage->ports.ir;
    IrValue one = ir_int(ir, 1);
    switch (operation) {
    case STENCIL_ZERO: return ir_int(ir, 0);
    case STENCIL_REPLACE: return read_setting(stage, offsetof(StencilBlock, reference));
    case STENCIL_INCREMENT: return ir_add8_saturate(ir, stored, one);
    case STENCIL_DECREMENT: return ir_sub16_saturate(ir, stored, one);
    case STENCIL_INVERT: return ir_not(ir, stored);
    case STENCIL_INCREMENT_WRAP: return ir_int_add(ir, stored, one);
    case STENCIL_DECREMENT_WRAP: return ir_int_sub(ir, stored, one);
    default: return stored;
    }
}

static void write_stencil(FragmentStage *stage, int sample, IrValue stored, IrValue value)
{
    Ir *ir = stage->ports.ir;
    IrValue mask = ir_and(ir, read_setting(stage, offsetof(StencilBlock, write_mask)), ir_int(ir, STENCIL_MAX));
    IrValue merged = ir_xor(ir, stored, ir_and(ir, ir_xor(ir, stored, value), mask));
    ir_store_bytes(ir, stencil_address(stage, sample), ir_select(ir, stage->alive[sample], merged, stored));
}

void emit_stencil_update(FragmentStage *stage, int sample, StencilState state, IrValue depth_passed)
{
    Ir *ir = stage->ports.ir;
    if (!stencil_may_write(stage->key))
        return;
    IrValue values[2];
    for (Face face = FACE_FRONT; face <= FACE_BACK; face++) {
        const StencilKey *key = &stage->key->stencils[face];
        IrValue tested = ir_select(ir, depth_passed, emit_operation(stage, key->pass, state.stored),
                                   emit_operation(stage, key->depth_fail, state.stored));
        values[face] = ir_select(ir, state.passed, tested, emit_operation(stage, key->fail, state.stored));
    }
    write_stencil(stage, sample, state.stored, by_face(stage, values[FACE_FRONT], values[FACE_BACK]));
}

void emit_stencil_image(FragmentStage *stage, int sample)
{
    IrValue value;
    emit_image_words(stage, 4, &value);
    write_stencil(stage, sample, ir_load_bytes(stage->ports.ir, stencil_address(stage, sample)), value);
}
