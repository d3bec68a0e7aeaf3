/* Gradient noise: zero at each point of the integer lattice, with a slope there that a hash of the point chooses. */
#include "arithmetic.h"

static IrValue scramble(Ir *ir, IrValue hash)
{
    hash = ir_int_mul(ir, ir_xor(ir, hash, ir_shr(ir, hash, 16)), ir_int(ir, 0x7FEB352Du));
    return ir_int_mul(ir, ir_xor(ir, hash, ir_shr(ir, hash, 15)), ir_int(ir, 0x846CA68Bu));
}

static IrValue corner_value(Ir *ir, IrValue hash, const IrValue *offsets, int dimensions, int corner)
{
    IrValue sum = ir_float(ir, 0);
    for (int axis = 0; axis < dimensions; axis++) {
        IrValue slope =
            ir_mul(ir, ir_int_to_float(ir, ir_sar(ir, ir_shl(ir, hash, 6 * axis), 26)), ir_float(ir, 0x1p-4f));
        sum = ir_add(ir, sum, ir_mul(ir, slope, ir_sub(ir, offsets[axis], ir_float(ir, (float)(corner >> axis & 1)))));
    }
    return sum;
}

IrValue scalar_noise(Ir *ir, const IrValue *point, int dimensions, int channel)
{
    static const uint32_t steps[] = {0x9E3779B1u, 0x85EBCA77u, 0xC2B2AE3Du, 0x27D4EB2Fu};
    IrValue offsets[4] = {0}, corners[16] = {0}, cell = ir_int(ir, 0x165667B1u * (uint32_t)(channel + 1));
    for (int axis = 0; axis < dimensions; axis++) {
        IrValue whole = ir_floor(ir, point[axis]);
        offsets[axis] = ir_sub(ir, point[axis], whole);
        cell = ir_int_add(ir, cell, ir_int_mul(ir, ir_truncate_to_int(ir, whole), ir_int(ir, steps[axis])));
    }
    for (int corner = 0; corner < 1 << dimensions; corner++) {
        uint32_t step = 0;
        for (int axis = 0; axis < dimensions; axis++)
            step += corner >> axis & 1 ? steps[axis] : 0;
        corners[corner] =
            corner_value(ir, scramble(ir, ir_int_add(ir, cell, ir_int(ir, step))), offsets, dimensions, corner);
    }
    for (int axis = dimensions - 1; axis >= 0; axis--) {
        IrValue t = offsets[axis], share = ir_mul(ir, ir_mul(ir, t, t), ir_sub(ir, ir_float(ir, 3), ir_add(ir, t, t)));
        for (int i = 0; i < 1 << axis; i++)
            corners[i] = ir_add(ir, corners[i], ir_mul(ir, share, ir_sub(ir, corners[i + (1 << axis)], corners[i])));
    }
    return ir_clamp(ir, corners[0], ir_float(ir, -1), ir_float(ir, 1));
}
