/* The operations that go component by component. */
#include "arithmetic.h"

#define PI 3.14159265f
#define LOG2_E 1.44269504f
#define LN_2 0.693147181f

static const uint32_t SIGN = 0x80000000u;

/* ---- Integers and bools ---- */

static IrValue negate_where(Ir *ir, IrValue value, IrValue all_ones)
{
    return ir_int_sub(ir, ir_xor(ir, value, all_ones), all_ones);
}

/* Two quotients in floats, each a little short, leave at most one divisor over. Dividing by zero gives any number. */
static IrValue divide_integers(Ir *ir, IrValue a, IrValue b)
{
    IrValue a_sign = ir_sar(ir, a, 31), b_sign = ir_sar(ir, b, 31);
    IrValue rest = negate_where(ir, a, a_sign), divisor = negate_where(ir, b, b_sign), quotient = ir_int(ir, 0);
    IrValue scale = ir_div(ir, ir_float(ir, 1 - 0x1p-21f), ir_abs(ir, ir_int_to_float(ir, b)));
    for (int round = 0; round < 2; round++) {
        IrValue part = ir_truncate_to_int(ir, ir_mul(ir, ir_abs(ir, ir_int_to_float(ir, rest)), scale));
        quotient = ir_int_add(ir, quotient, part);
        rest = ir_int_sub(ir, rest, ir_int_mul(ir, part, divisor));
    }
    IrValue short_by_one = ir_int_compare(ir, IR_GREATER_EQUAL, ir_int_sub(ir, rest, divisor), ir_int(ir, 0));
    quotient = ir_select(ir, short_by_one, ir_int_add(ir, quotient, ir_int(ir, 1)), quotient);
    return negate_where(ir, quotient, ir_xor(ir, a_sign, b_sign));
}

static IrValue operate_on_integers(Ir *ir, Operation operation, IrValue a, IrValue b, IrValue c)
{
    switch (operation) {
    case OP_MIN: return ir_int_min(ir, a, b);
    case OP_MAX: return ir_int_max(ir, a, b);
    case OP_CLAMP: return ir_int_min(ir, ir_int_max(ir, a, b), c);
    case OP_ADD: return ir_int_add(ir, a, b);
    case OP_SUBTRACT: return ir_int_sub(ir, a, b);
    case OP_MULTIPLY: return ir_int_mul(ir, a, b);
    case OP_DIVIDE: return divide_integers(ir, a, b);
    case OP_NEGATE: return ir_int_sub(ir, ir_int(ir, 0), a);
    default: return ir_int_compare(ir, (IrCompare)(operation - OP_EQUAL), a, b);
    }
}

static IrValue operate_on_bools(Ir *ir, Operation operation, IrValue a, IrValue b)
{
    switch (operation) {
    case OP_AND: return ir_and(ir, a, b);
    case OP_OR: return ir_or(ir, a, b);
    case OP_NOT: return ir_not(ir, a);
    case OP_EQUAL: return ir_not(ir, ir_xor(ir, a, b));
    default: return ir_xor(ir, a, b);
    }
}

/* ---- Floats ---- */

static IrValue is_less(Ir *ir, IrValue a, float b)
{
    return ir_compare(ir, IR_LESS, a, ir_float(ir, b));
}

static IrValue sign_of(Ir *ir, IrValue a)
{
    return ir_and(ir, a, ir_int(ir, SIGN));
}

/* Coefficients start at the highest power. */
static IrValue series(Arithmetic *arithmetic, IrValue x, const float *coefficients, size_t count)
{
    IrValue sum = ir_float(arithmetic->ir, coefficients[0]);
    for (size_t i = 1; i < count; i++)
        sum = scalar_add(arithmetic, ir_float(arithmetic->ir, coefficients[i]), scalar_multiply(arithmetic, sum, x));
    return sum;
}

static IrValue arc_tangent(Arithmetic *arithmetic, IrValue y, IrValue x)
{
    /* atan(t) / t in t squared, on 0..1: Abramowitz and Stegun, 4.4.49. */
    static const float terms[] = {0.0028662257f,  -0.0161657367f, 0.0429096138f,
                                  -0.0752896400f, 0.1065626393f,  -0.1420889944f,
                                  0.1999355085f,  -0.3333314528f, 1};
    Ir *ir = arithmetic->ir;
    IrValue up = ir_abs(ir, y), across = ir_abs(ir, x);
    IrValue t = ir_saturate(ir, ir_div(ir, ir_min(ir, up, across), ir_max(ir, up, across)));
    IrValue angle = ir_mul(ir, t, series(arithmetic, ir_mul(ir, t, t), terms, COUNT_OF(terms)));
    angle = ir_select(ir, ir_compare(ir, IR_GREATER, up, across), ir_sub(ir, ir_float(ir, PI / 2), angle), angle);
    angle = ir_select(ir, is_less(ir, x, 0), ir_sub(ir, ir_float(ir, PI), angle), angle);
    return ir_xor(ir, angle, sign_of(ir, y));
}

/* The other side of a right triangle whose longest is 1. */
static IrValue other_side(Ir *ir, IrValue side)
{
    IrValue one = ir_float(ir, 1);
    return ir_sqrt(ir, ir_max(ir, ir_mul(ir, ir_sub(ir, one, side), ir_add(ir, one, side)), ir_float(ir, 0)));
}

static IrValue smooth_step(Arithmetic *arithmetic, IrValue low, IrValue high, IrValue x)
{
    Ir *ir = arithmetic->ir;
    IrValue t = ir_saturate(ir, ir_div(ir, ir_sub(ir, x, low), ir_sub(ir, high, low)));
    IrValue rest = scalar_add(arithmetic, ir_float(ir, 3), scalar_multiply(arithmetic, t, ir_float(ir, -2)));
    return scalar_multiply(arithmetic, ir_mul(ir, t, t), rest);
}

/* Exact at both ends. */
static IrValue mix(Arithmetic *arithmetic, IrValue a, IrValue b, IrValue share)
{
    IrValue kept = scalar_multiply(arithmetic, a, ir_sub(arithmetic->ir, ir_float(arithmetic->ir, 1), share));
    return scalar_add(arithmetic, kept, scalar_multiply(arithmetic, b, share));
}

static IrValue change_across(Ir *ir, IrValue a)
{
    return ir_sub(ir, ir_quad_shuffle(ir, a, 1, 1, 3, 3), ir_quad_shuffle(ir, a, 0, 0, 2, 2));
}

static IrValue change_up(Ir *ir, IrValue a)
{
    return ir_sub(ir, ir_quad_shuffle(ir, a, 2, 3, 2, 3), ir_quad_shuffle(ir, a, 0, 1, 0, 1));
}

static IrValue transcendental(Arithmetic *arithmetic, Operation operation, IrValue a, IrValue b)
{
    Ir *ir = arithmetic->ir;
    switch (operation) {
    case OP_SIN: return ir_sin(ir, a);
    case OP_COS: return ir_cos(ir, a);
    case OP_TAN: return ir_div(ir, ir_sin(ir, a), ir_cos(ir, a));
    case OP_ASIN: return arc_tangent(arithmetic, a, other_side(ir, a));
    case OP_ACOS: return arc_tangent(arithmetic, other_side(ir, a), a);
    case OP_ATAN: return arc_tangent(arithmetic, a, b ? b : ir_float(ir, 1));
    case OP_POW: return scalar_power(ir, a, b);
    case OP_EXP: return ir_exp2(ir, ir_mul(ir, a, ir_float(ir, LOG2_E)));
    case OP_LOG: return scalar_multiply(arithmetic, ir_log2(ir, a), ir_float(ir, LN_2));
    case OP_EXP2: return ir_exp2(ir, a);
    default: return ir_log2(ir, a);
    }
}

static IrValue operate_on_floats(Arithmetic *arithmetic, Operation operation, IrValue a, IrValue b, IrValue c)
{
    Ir *ir = arithmetic->ir;
    IrValue zero = ir_float(ir, 0);
    switch (operation) {
    case OP_ADD: return scalar_add(arithmetic, a, b);
    case OP_SUBTRACT: return ir_sub(ir, a, b);
    case OP_MULTIPLY: return scalar_multiply(arithmetic, a, b);
    case OP_DIVIDE: return ir_div(ir, a, b);
    case OP_NEGATE: return ir_negate(ir, a);
    case OP_RADIANS: return scalar_multiply(arithmetic, a, ir_float(ir, PI / 180));
    case OP_DEGREES: return scalar_multiply(arithmetic, a, ir_float(ir, 180 / PI));
    case OP_SQRT: return ir_sqrt(ir, a);
    case OP_INVERSE_SQRT: return scalar_inverse_sqrt(arithmetic, a);
    case OP_ABS: return ir_abs(ir, a);
    case OP_SIGN:
        return ir_select(ir, ir_compare(ir, IR_EQUAL, a, zero), zero, ir_or(ir, sign_of(ir, a), ir_float(ir, 1)));
    case OP_FLOOR: return ir_floor(ir, a);
    case OP_CEIL: return ir_negate(ir, ir_floor(ir, ir_negate(ir, a)));
    case OP_FRACT: return ir_sub(ir, a, ir_floor(ir, a));
    case OP_MOD: return ir_sub(ir, a, ir_mul(ir, b, ir_floor(ir, ir_div(ir, a, b))));
    case OP_MIN: return scalar_extreme(ir, ir_min, a, b);
    case OP_MAX: return scalar_extreme(ir, ir_max, a, b);
    case OP_CLAMP: return ir_clamp(ir, a, b, c);
    case OP_MIX: return mix(arithmetic, a, b, c);
    case OP_STEP: return ir_select(ir, ir_compare(ir, IR_LESS, b, a), zero, ir_float(ir, 1));
    case OP_SMOOTH_STEP: return smooth_step(arithmetic, a, b, c);
    case OP_DERIVATIVE_X: return change_across(ir, a);
    case OP_DERIVATIVE_Y: return change_up(ir, a);
    case OP_WIDTH: return ir_add(ir, ir_abs(ir, change_across(ir, a)), ir_abs(ir, change_up(ir, a)));
    default:
        return operation >= OP_SIN ? transcendental(arithmetic, operation, a, b)
                                   : ir_compare(ir, (IrCompare)(operation - OP_EQUAL), a, b);
    }
}

IrValue scalar_operate(Arithmetic *arithmetic, Operation operation, GlslBase base, const IrValue operands[3])
{
    if (operation == OP_IDENTITY)
        return operands[0];
    if (base == GLSL_FLOAT)
        return operate_on_floats(arithmetic, operation, operands[0], operands[1], operands[2]);
    if (base == GLSL_INT)
        return operate_on_integers(arithmetic->ir, operation, operands[0], operands[1], operands[2]);
    return operate_on_bools(arithmetic->ir, operation, operands[0], operands[1]);
}
