/* What the vertex and the fragment kernel share while they are built. */
#ifndef FATHOM_PIPELINE_STAGE_H
#define FATHOM_PIPELINE_STAGE_H

#include "color.h"

#define FIELD(base, type, member) ir_at(base, offsetof(type, member))

struct Ports {
    Ir *ir;
    IrValue job, blocks;
    uint32_t block_mask; /* The blocks that were asked for. */
    Samplers samplers;
    bool has_quads;
    IrValue live;
};

/* Call outside every loop. */
void ports_start(Ports *ports, Ir *ir, size_t blocks_offset, Samplers samplers);

static inline IrAddress address_plus(IrAddress address, size_t bytes)
{
    return ir_at(address.base, address.offset + bytes);
}

/* The `index`th word from `address`, in every lane. */
static inline IrValue read_word(Ir *ir, IrAddress address, int index)
{
    return ir_read_splat(ir, address_plus(address, 4 * (size_t)index));
}

/* 0, 0, 0, 1. */
IrVector vector_default(Ir *ir);
/* The other components are the default's. */
IrVector vector_read(Ir *ir, IrAddress address, int size);
IrVector vector_scale(Ir *ir, IrVector vector, IrValue factor);
IrValue vector_dot(Ir *ir, IrVector a, IrVector b, int size);
/* Of the first three components. Zero stays zero. */
IrValue vector_inverse_length(Ir *ir, IrVector vector);
IrVector vector_normalize(Ir *ir, IrVector vector);
/* A square matrix times a vector, with nothing fused. */
IrVector vector_transform(Ir *ir, IrAddress matrix, int size, IrVector vector);

IrValue emit_float_test(Ir *ir, Test test, IrValue a, IrValue b);
IrValue emit_int_test(Ir *ir, Test test, IrValue a, IrValue b);

Color emit_lookup(Ports *ports, const Lookup *given);

/* What the cache keeps of a kernel's making. */
typedef struct Built {
    Kernels kernels;
    uint32_t block_mask;
} Built;

Built build_vertex_kernel(Isa isa, const VertexKey *key, Samplers samplers, const Program *program);
Built build_fragment_kernel(Isa isa, const FragmentKey *key, Samplers samplers, const Program *program);
/* Whether the tests are better in a kernel of their own. If so, gives the keys of the two halves. */
bool split_fragment_key(const FragmentKey *key, Samplers samplers, const Program *program, FragmentKey *tests,
                        FragmentKey *shading);
Built join_fragment_kernels(const Built *tests, const Built *shading);

#endif
