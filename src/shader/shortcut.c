/* Fused products, estimated roots and cheap powers. */
#include "shortcut.h"

static bool may_cut(Arithmetic *arithmetic)
{
    if (!arithmetic->varies)
        return false;
    size_t number = arithmetic->shortcut_count++;
    return arithmetic->shortcuts == SHORTCUTS_ALL ||
           (number < arithmetic->allowed_count && arithmetic->allowed[number]);
}

/* Follows each may_cut, with the result. */
static IrValue tried(Arithmetic *arithmetic, IrValue result)
{
    if (arithmetic->varies && arithmetic->shortcuts == SHORTCUTS_ON_TRIAL)
        LIST_ADD(arithmetic->job, scratch, &arithmetic->tried, result);
    return result;
}

IrValue scalar_multiply(Arithmetic *arithmetic, IrValue a, IrValue b)
{
    IrValue result = ir_mul(arithmetic->ir, a, b);
    if (arithmetic->varies && result != a && result != b)
        arithmetic->products[result % RECENT_PRODUCTS] = (Product){result, {a, b}};
    return result;
}

IrValue scalar_add(Arithmetic *arithmetic, IrValue a, IrValue b)
{
    if (may_cut(arithmetic)) {
        const Product *first = &arithmetic->products[a % RECENT_PRODUCTS],
                      *second = &arithmetic->products[b % RECENT_PRODUCTS];
        if (second->result == b)
            return ir_mad(arithmetic->ir, second->factors[0], second->factors[1], a);
        if (first->result == a)
            return ir_mad(arithmetic->ir, first->factors[0], first->factors[1], b);
    }
    return tried(arithmetic, ir_add(arithmetic->ir, a, b));
}

IrValue scalar_dot(Arithmetic *arithmetic, const IrValue *a, int stride, const IrValue *b, int count)
{
    IrValue sum = scalar_multiply(arithmetic, a[0], b[0]);
    for (int i = 1; i < count; i++)
        sum = scalar_add(arithmetic, sum, scalar_multiply(arithmetic, a[i * stride], b[i]));
    return sum;
}

void scalar_cross(Ir *ir, const IrValue *a, const IrValue *b, IrValue *result)
{
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        IrValue first = ir_mul(ir, a[j], b[k]);
        result[i] = ir_sub(ir, first, ir_mul(ir, a[k], b[j]));
    }
}

IrValue scalar_inverse_sqrt(Arithmetic *arithmetic, IrValue a)
{
    Ir *ir = arithmetic->ir;
    if (!may_cut(arithmetic))
        return tried(arithmetic, ir_div(ir, ir_float(ir, 1), ir_sqrt(ir, a)));
    /* One step of Newton's method. At zero and infinity the step's factor is NaN, which ir_max replaces. */
    IrValue guess = ir_rsqrt_estimate(ir, a), near_one = ir_mul(ir, ir_mul(ir, a, guess), guess);
    IrValue factor = ir_mad(ir, near_one, ir_float(ir, -0.5f), ir_float(ir, 1.5f));
    return ir_mul(ir, guess, ir_max(ir, factor, ir_float(ir, 0.5f)));
}

void scalar_divide_all(Arithmetic *arithmetic, const IrValue *dividends, uint32_t count, IrValue divisor,
                       IrValue *quotients)
{
    Ir *ir = arithmetic->ir;
    for (uint32_t i = 0; i < count; i++) {
        if (count > 2 && may_cut(arithmetic))
            quotients[i] = scalar_multiply(arithmetic, dividends[i], ir_div(ir, ir_float(ir, 1), divisor));
        else
            quotients[i] = ir_div(ir, dividends[i], divisor);
        if (count > 2)
            tried(arithmetic, quotients[i]);
    }
}

IrValue scalar_power(Ir *ir, IrValue base, IrValue exponent)
{
    enum { LARGEST_WHOLE = 256 };
    uint32_t bits;
    float constant = ir_is_constant(ir, exponent, &bits) ? float_from_bits(bits) : 0;
    if (constant == 0.5f)
        return ir_sqrt(ir, base);
    if (!(constant >= 1 && constant <= LARGEST_WHOLE) || constant != (float)(int)constant)
        return ir_pow(ir, base, exponent);
    IrValue result = ir_float(ir, 1);
    for (int rest = (int)constant; rest; rest >>= 1, base = ir_mul(ir, base, base))
        result = rest & 1 ? ir_mul(ir, result, base) : result;
    return result;
}

IrValue scalar_extreme(Ir *ir, IrValue (*extreme)(Ir *, IrValue, IrValue), IrValue a, IrValue b)
{
    /* A constant goes second, where the test for NaN folds away. */
    uint32_t bits;
    bool swaps = ir_is_constant(ir, a, &bits);
    IrValue first = swaps ? b : a, second = swaps ? a : b;
    return ir_select(ir, ir_compare(ir, IR_EQUAL, second, second), extreme(ir, first, second), first);
}
