/* Float arithmetic that takes the quicker way where the last bit does not matter. */
#ifndef FATHOM_SHADER_SHORTCUT_H
#define FATHOM_SHADER_SHORTCUT_H

#include "job.h"

/* A shortcut is a fused multiply-add or an estimate: quicker, but not the same bits on every processor. They are
 * numbered as they come, so a trial can find those that a position or a depth depends on, and forbid just them. */
typedef enum Shortcuts { SHORTCUTS_ALLOWED, SHORTCUTS_ALL, SHORTCUTS_ON_TRIAL } Shortcuts;

typedef struct Product {
    IrValue result, factors[2];
} Product;

enum { RECENT_PRODUCTS = 32 };

typedef struct Arithmetic {
    Job *job;
    Ir *ir;
    Shortcuts shortcuts;
    LIST_OF(IrValue) tried; /* On trial: the exact result of each. */
    const bool *allowed;
    size_t allowed_count, shortcut_count;
    bool varies; /* The operation in hand. One that does not is hoisted or folded, and gains nothing by a shortcut. */
    Product products[RECENT_PRODUCTS];
} Arithmetic;

IrValue scalar_multiply(Arithmetic *arithmetic, IrValue a, IrValue b);
/* Fused with a product that scalar_multiply gave. */
IrValue scalar_add(Arithmetic *arithmetic, IrValue a, IrValue b);
/* In the order of fixed function's sums, so that its matrix gives its position. `stride` is that of `a`. */
IrValue scalar_dot(Arithmetic *arithmetic, const IrValue *a, int stride, const IrValue *b, int count);
/* Never fused, so that a vector crossed with itself is zero. */
void scalar_cross(Ir *ir, const IrValue *a, const IrValue *b, IrValue *result);
IrValue scalar_inverse_sqrt(Arithmetic *arithmetic, IrValue a);
/* Fills `quotients`. */
void scalar_divide_all(Arithmetic *arithmetic, const IrValue *dividends, uint32_t count, IrValue divisor,
                       IrValue *quotients);
/* For a base that is not negative. A small whole exponent is a few products. */
IrValue scalar_power(Ir *ir, IrValue base, IrValue exponent);
/* ir_min or ir_max, but of a number and NaN it gives the number, as graphics processors do and shaders expect. */
IrValue scalar_extreme(Ir *ir, IrValue (*extreme)(Ir *, IrValue, IrValue), IrValue a, IrValue b);

#endif
