/* The ports that both stages offer, the layout of varyings, and small vector arithmetic. */
#include "stage.h"

_Static_assert((int)BLOCK_COUNT <= (int)MAX_BLOCKS, "a draw has room for every block");
_Static_assert((int)ATTRIBUTE_COUNT <= (int)MAX_STREAMS, "a geometry has room for every attribute");
_Static_assert(sizeof(Vertex) + 16 * VARYING_COUNT <= MAX_VERTEX_BYTES, "a tile has room for every varying");

size_t varying_offset(const Varyings *varyings, Varying varying)
{
    size_t offset = sizeof(Vertex);
    for (Varying before = 0; before < varying; before++)
        offset += sizeof(float) * varyings->size[before];
    return offset;
}

size_t varyings_vertex_size(const Varyings *varyings)
{
    return align_up(varying_offset(varyings, VARYING_COUNT), 16);
}

void ports_start(Ports *ports, Ir *ir, size_t blocks_offset, Samplers samplers)
{
    *ports = (Ports){.ir = ir, .job = ir_argument(ir), .samplers = samplers, .live = ir_mask(ir, true)};
    ports->blocks = ir_read_pointer(ir, ir_at(ports->job, blocks_offset));
}

Ir *ports_ir(Ports *ports)
{
    return ports->ir;
}

IrValue ports_block(Ports *ports, BlockIndex block)
{
    ports->block_mask |= 1u << block;
    return ir_read_pointer(ports->ir, ir_at(ports->blocks, block * sizeof(void *)));
}

IrValue ports_live_lanes(Ports *ports)
{
    return ports->live;
}

IrVector ports_sample(Ports *ports, const Lookup *lookup)
{
    return color_to_vector(ports->ir, emit_lookup(ports, lookup));
}

IrVector vector_default(Ir *ir)
{
    IrValue zero = ir_float(ir, 0);
    return (IrVector){{zero, zero, zero, ir_float(ir, 1)}};
}

IrVector vector_read(Ir *ir, IrAddress address, int size)
{
    IrVector vector = vector_default(ir);
    for (int i = 0; i < size; i++)
        vector.c[i] = read_word(ir, address, i);
    return vector;
}

IrVector vector_scale(Ir *ir, IrVector vector, IrValue factor)
{
    for (int i = 0; i < 4; i++)
        vector.c[i] = ir_mul(ir, vector.c[i], factor);
    return vector;
}

IrValue vector_dot(Ir *ir, IrVector a, IrVector b, int size)
{
    IrValue sum = ir_mul(ir, a.c[0], b.c[0]);
    for (int i = 1; i < size; i++)
        sum = ir_add(ir, sum, ir_mul(ir, a.c[i], b.c[i]));
    return sum;
}

IrValue vector_inverse_length(Ir *ir, IrVector vector)
{
    IrValue squared = ir_max(ir, vector_dot(ir, vector, vector, 3), ir_float(ir, 0x1p-126f));
    return ir_div(ir, ir_float(ir, 1), ir_sqrt(ir, squared));
}

IrVector vector_normalize(Ir *ir, IrVector vector)
{
    return vector_scale(ir, vector, vector_inverse_length(ir, vector));
}

IrVector vector_transform(Ir *ir, IrAddress matrix, int size, IrVector vector)
{
    IrVector result = vector_default(ir);
    for (int row = 0; row < size; row++) {
        IrVector factors = result;
        for (int column = 0; column < size; column++)
            factors.c[column] = read_word(ir, matrix, column * size + row);
        result.c[row] = vector_dot(ir, vector, factors, size);
    }
    return result;
}

static const IrCompare compares[] = {
    [TEST_LESS] = IR_LESS,       [TEST_EQUAL] = IR_EQUAL,         [TEST_LESS_EQUAL] = IR_LESS_EQUAL,
    [TEST_GREATER] = IR_GREATER, [TEST_NOT_EQUAL] = IR_NOT_EQUAL, [TEST_GREATER_EQUAL] = IR_GREATER_EQUAL};

IrValue emit_float_test(Ir *ir, Test test, IrValue a, IrValue b)
{
    return test == TEST_NEVER || test == TEST_ALWAYS ? ir_mask(ir, test == TEST_ALWAYS)
                                                     : ir_compare(ir, compares[test], a, b);
}

IrValue emit_int_test(Ir *ir, Test test, IrValue a, IrValue b)
{
    return test == TEST_NEVER || test == TEST_ALWAYS ? ir_mask(ir, test == TEST_ALWAYS)
                                                     : ir_int_compare(ir, compares[test], a, b);
}
