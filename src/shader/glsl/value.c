/* The operations on whole values: constructors, comparisons, matrices and geometry. */
#include "arithmetic.h"

Value value_new(Arithmetic *arithmetic, const Type *type, Rate rate)
{
    return (Value){type, NEW_SCRATCH(arithmetic->job, IrValue, type->size), rate};
}

Value value_of_constant(Arithmetic *arithmetic, const Type *type, const uint32_t *words)
{
    Value value = value_new(arithmetic, type, RATE_CONSTANT);
    for (uint32_t i = 0; i < type->size; i++) {
        uint32_t word = words ? words[i] : 0;
        value.c[i] =
            type_component_is_bool(type, i) ? ir_mask(arithmetic->ir, word != 0) : ir_int(arithmetic->ir, word);
    }
    return value;
}

static IrValue convert(Ir *ir, GlslBase from, GlslBase to, IrValue value)
{
    if (from == to)
        return value;
    IrValue zero = ir_int(ir, 0);
    if (from == GLSL_BOOL)
        return ir_select(ir, value, to == GLSL_INT ? ir_int(ir, 1) : ir_float(ir, 1), zero);
    if (to == GLSL_BOOL)
        return (from == GLSL_INT ? ir_int_compare : ir_compare)(ir, IR_NOT_EQUAL, value, zero);
    return to == GLSL_INT ? ir_truncate_to_int(ir, value) : ir_int_to_float(ir, value);
}

IrValue value_word(Ir *ir, const Type *type, uint32_t index, IrValue component)
{
    return type_component_is_bool(type, index) ? convert(ir, GLSL_BOOL, GLSL_INT, component) : component;
}

IrValue value_component(Ir *ir, const Type *type, uint32_t index, IrValue word)
{
    return type_component_is_bool(type, index) ? convert(ir, GLSL_INT, GLSL_BOOL, word) : word;
}

/* From a scalar, which goes on the diagonal, or from a matrix, which the identity extends. */
static void construct_matrix(Ir *ir, Value source, Value result)
{
    GlslShape from = source.type->shape, to = result.type->shape;
    bool is_scalar = source.type->size == 1;
    IrValue diagonal = is_scalar ? convert(ir, from.base, GLSL_FLOAT, source.c[0]) : ir_float(ir, 1);
    for (int column = 0; column < to.columns; column++)
        for (int row = 0; row < to.rows; row++)
            result.c[column * to.rows + row] = !is_scalar && column < from.columns && row < from.rows
                                                   ? source.c[column * from.rows + row]
                                               : column == row ? diagonal
                                                               : ir_float(ir, 0);
}

static void construct(Ir *ir, const Value *operands, size_t count, Value result)
{
    const Type *type = result.type;
    if (type_is_matrix(type) && count == 1 && (operands->type->size == 1 || type_is_matrix(operands->type))) {
        construct_matrix(ir, *operands, result);
        return;
    }
    uint32_t filled = 0;
    for (const Value *operand = operands; operand < operands + count; operand++)
        for (uint32_t i = 0; i < operand->type->size && filled < type->size; i++)
            result.c[filled++] = type_is_basic(type)
                                     ? convert(ir, type_base(operand->type), type_base(type), operand->c[i])
                                     : operand->c[i];
    while (filled < type->size)
        result.c[filled++] = result.c[0];
}

static IrValue differ(Arithmetic *arithmetic, Value a, Value b)
{
    IrValue any = ir_mask(arithmetic->ir, false);
    for (uint32_t i = 0; i < a.type->size; i++) {
        GlslBase base = type_base(type_leaf(a.type, i));
        any =
            ir_or(arithmetic->ir, any, scalar_operate(arithmetic, OP_NOT_EQUAL, base, (IrValue[]){a.c[i], b.c[i], 0}));
    }
    return any;
}

static IrValue dot(Arithmetic *arithmetic, Value a, Value b)
{
    return scalar_dot(arithmetic, a.c, 1, b.c, (int)a.type->size);
}

/* A vector on the left is one row. */
static void multiply_matrices(Arithmetic *arithmetic, Value left, Value right, Value result)
{
    int inner = right.type->shape.rows, rows = (int)left.type->size / inner;
    for (int column = 0; column < right.type->shape.columns; column++)
        for (int row = 0; row < rows; row++)
            result.c[column * rows + row] = scalar_dot(arithmetic, left.c + row, rows, right.c + column * inner, inner);
}

static IrValue length(Arithmetic *arithmetic, Value a)
{
    return a.type->size == 1 ? ir_abs(arithmetic->ir, a.c[0]) : ir_sqrt(arithmetic->ir, dot(arithmetic, a, a));
}

static IrValue distance(Arithmetic *arithmetic, Value a, Value b)
{
    IrValue apart[4];
    for (uint32_t i = 0; i < a.type->size; i++)
        apart[i] = ir_sub(arithmetic->ir, a.c[i], b.c[i]);
    return length(arithmetic, (Value){a.type, apart, a.rate});
}

static void normalize(Arithmetic *arithmetic, Value a, Value result)
{
    IrValue scale = scalar_inverse_sqrt(arithmetic, dot(arithmetic, a, a));
    for (uint32_t i = 0; i < a.type->size; i++)
        result.c[i] = scalar_multiply(arithmetic, a.c[i], scale);
}

static void face_forward(Arithmetic *arithmetic, const Value *operands, Value result)
{
    Ir *ir = arithmetic->ir;
    IrValue faces = ir_compare(ir, IR_LESS, dot(arithmetic, operands[2], operands[1]), ir_float(ir, 0));
    for (uint32_t i = 0; i < result.type->size; i++)
        result.c[i] = ir_select(ir, faces, operands[0].c[i], ir_negate(ir, operands[0].c[i]));
}

static void reflect(Arithmetic *arithmetic, Value ray, Value normal, Value result)
{
    IrValue scale = ir_mul(arithmetic->ir, dot(arithmetic, normal, ray), ir_float(arithmetic->ir, -2));
    for (uint32_t i = 0; i < result.type->size; i++)
        result.c[i] = scalar_add(arithmetic, ray.c[i], scalar_multiply(arithmetic, normal.c[i], scale));
}

static void refract(Arithmetic *arithmetic, Value ray, Value normal, IrValue ratio, Value result)
{
    Ir *ir = arithmetic->ir;
    IrValue one = ir_float(ir, 1), zero = ir_float(ir, 0), cosine = dot(arithmetic, normal, ray);
    IrValue k = ir_sub(ir, one, ir_mul(ir, ir_mul(ir, ratio, ratio), ir_sub(ir, one, ir_mul(ir, cosine, cosine))));
    IrValue scale = ir_negate(ir, ir_add(ir, ir_mul(ir, ratio, cosine), ir_sqrt(ir, k)));
    for (uint32_t i = 0; i < result.type->size; i++) {
        IrValue bent =
            scalar_add(arithmetic, ir_mul(ir, ratio, ray.c[i]), scalar_multiply(arithmetic, normal.c[i], scale));
        result.c[i] = ir_select(ir, ir_compare(ir, IR_LESS, k, zero), zero, bent);
    }
}

static IrValue reduce(Ir *ir, Value bools, IrValue (*join)(Ir *, IrValue, IrValue))
{
    IrValue result = bools.c[0];
    for (uint32_t i = 1; i < bools.type->size; i++)
        result = join(ir, result, bools.c[i]);
    return result;
}

/* One component of the result of any other operation. */
static IrValue operate_at(Arithmetic *arithmetic, Operation operation, const Type *type, const Value *operands,
                          size_t count, uint32_t i)
{
    Ir *ir = arithmetic->ir;
    const Value *a = operands, *b = operands + 1;
    uint32_t rows = type->shape.rows;
    switch (operation) {
    case OP_SAME: return ir_not(ir, differ(arithmetic, *a, *b));
    case OP_DIFFERENT: return differ(arithmetic, *a, *b);
    case OP_ANY: return reduce(ir, *a, ir_or);
    case OP_ALL: return reduce(ir, *a, ir_and);
    case OP_SELECT: return ir_select(ir, a->c[0], b->c[i], operands[2].c[i]);
    case OP_OUTER_PRODUCT: return scalar_multiply(arithmetic, a->c[i % rows], b->c[i / rows]);
    case OP_TRANSPOSE: return a->c[i % rows * type->shape.columns + i / rows];
    case OP_LENGTH: return length(arithmetic, *a);
    case OP_DISTANCE: return distance(arithmetic, *a, *b);
    case OP_DOT: return dot(arithmetic, *a, *b);
    case OP_NOISE: return scalar_noise(ir, a->c, (int)a->type->size, (int)i);
    default: {
        IrValue components[3] = {0};
        for (size_t j = 0; j < count; j++)
            components[j] = operands[j].c[operands[j].type->size == 1 ? 0 : i];
        return scalar_operate(arithmetic, operation, type_base(a->type), components);
    }
    }
}

Value value_operate(Arithmetic *arithmetic, Operation operation, const Type *type, const Value *operands, size_t count)
{
    Value result = value_new(arithmetic, type, RATE_CONSTANT);
    for (size_t i = 0; i < count; i++)
        result.rate = rate_max(result.rate, operands[i].rate);
    arithmetic->varies = result.rate == RATE_VARYING;
    if (operation == OP_DIVIDE && type_base(type) == GLSL_FLOAT && operands[1].type->size == 1) {
        scalar_divide_all(arithmetic, operands[0].c, type->size, operands[1].c[0], result.c);
        return result;
    }
    switch (operation) {
    case OP_CONSTRUCT: construct(arithmetic->ir, operands, count, result); break;
    case OP_MATRIX_PRODUCT: multiply_matrices(arithmetic, operands[0], operands[1], result); break;
    case OP_CROSS: scalar_cross(arithmetic->ir, operands[0].c, operands[1].c, result.c); break;
    case OP_NORMALIZE: normalize(arithmetic, operands[0], result); break;
    case OP_FACE_FORWARD: face_forward(arithmetic, operands, result); break;
    case OP_REFLECT: reflect(arithmetic, operands[0], operands[1], result); break;
    case OP_REFRACT: refract(arithmetic, operands[0], operands[1], operands[2].c[0], result); break;
    default:
        for (uint32_t i = 0; i < type->size; i++)
            result.c[i] = operate_at(arithmetic, operation, type, operands, count, i);
    }
    return result;
}
