/* Operations on values, as IR. Both constant folding and lowering are built on these. */
#ifndef FATHOM_GLSL_ARITHMETIC_H
#define FATHOM_GLSL_ARITHMETIC_H

#include "../shortcut.h"
#include "tree.h"

/* How often a value changes. It follows from the shader's text alone, never from what a pipeline happens to know,
 * so that every lowering of a stage takes the same decisions. */
typedef enum Rate { RATE_CONSTANT, RATE_UNIFORM /* The same in all lanes. */, RATE_VARYING } Rate;

static inline Rate rate_max(Rate a, Rate b)
{
    return a > b ? a : b;
}

/* A bool is a mask, and a sampler is the integer that numbers it. */
typedef struct Value {
    const Type *type;
    IrValue *c;
    Rate rate;
} Value;

/* Its components are not set. */
Value value_new(Arithmetic *arithmetic, const Type *type, Rate rate);
/* From words as memory holds them; NULL gives zeros. */
Value value_of_constant(Arithmetic *arithmetic, const Type *type, const uint32_t *words);
/* Between one component of a value of `type`, and its word in memory. */
IrValue value_word(Ir *ir, const Type *type, uint32_t index, IrValue component);
IrValue value_component(Ir *ir, const Type *type, uint32_t index, IrValue word);
/* Any operation before OP_FIXED_POSITION. */
Value value_operate(Arithmetic *arithmetic, Operation operation, const Type *type, const Value *operands, size_t count);

/* ---- On single components ---- */

/* An operation that goes component by component, on operands of `base`. Those that it lacks are 0. */
IrValue scalar_operate(Arithmetic *arithmetic, Operation operation, GlslBase base, const IrValue operands[3]);
IrValue scalar_noise(Ir *ir, const IrValue *point, int dimensions, int channel);

#endif
