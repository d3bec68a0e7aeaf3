/* Keeps, for each sample, whether the surface that shows there has a rival at nearly the same depth. */
#include "fragment.h"

/* In steps of a 16- or 24-bit buffer. A 32-bit one resolves no more than a 24-bit one, since vertices are floats. */
enum { FIGHTING_STEPS = 3 };

void emit_fight_marks(FragmentStage *stage, int sample, IrValue depth, IrValue rivals)
{
    Ir *ir = stage->ports.ir;
    const FragmentKey *key = stage->key;
    size_t plane = (size_t)sample * TILE_PLANE_BYTES;
    IrAddress address = ir_at(stage->pixels, stage->layout.color[key->target_count - 1] + plane);
    IrValue mark = ir_load(ir, address), stored = ir_load(ir, ir_at(stage->pixels, stage->layout.depth + plane));

    int shift = key->depth.format == SURFACE_DEPTH32 ? 8 : 0;
    IrValue a = ir_shr(ir, depth, shift), b = ir_shr(ir, stored, shift);
    IrValue apart = ir_int_sub(ir, ir_int_max(ir, a, b), ir_int_min(ir, a, b));
    IrValue fights = ir_and(ir, emit_int_test(ir, TEST_LESS_EQUAL, apart, ir_int(ir, FIGHTING_STEPS)),
                            emit_int_test(ir, TEST_NOT_EQUAL, mark, ir_int(ir, MARK_CLEARED)));

    if (key->depth.write)
        mark = ir_select(ir, stage->alive[sample], ir_int(ir, MARK_SURFACE), mark);
    /* A draw that asks for equal depths means to meet the one before. */
    if (key->depth.test != TEST_EQUAL && key->depth.test != TEST_ALWAYS && key->depth.test != TEST_NEVER)
        mark = ir_select(ir, ir_and(ir, rivals, fights), ir_int(ir, MARK_FIGHT), mark);
    ir_store(ir, address, mark);
}

IrValue emit_fight_rivals(FragmentStage *stage, int sample)
{
    IrValue covered = stage->alive[sample];
    return stage->key->stencil ? ir_and(stage->ports.ir, covered, emit_stencil_test(stage, sample).passed) : covered;
}
