/* The ports that both stages offer. */
#include "stage.h"

_Static_assert((int)BLOCK_COUNT <= (int)MAX_BLOCKS, "a draw has room for every block");
_Static_assert((int)ATTRIBUTE_COUNT <= (int)MAX_STREAMS, "a geometry has room for every attribute");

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
    Ir *ir = ports->ir;
    if (ports->has_quads)
        return color_to_vector(ir, emit_lookup(ports, lookup));
    /* A vertex program may make a position of it. */
    bool old = ir_set_invariant(ir, true);
    IrVector texel = color_to_vector(ir, emit_lookup(ports, lookup));
    ir_set_invariant(ir, old);
    return texel;
}
