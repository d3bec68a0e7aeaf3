/* Arrays that are indexed at run time, in the kernel's scratch memory. Each component is one vector of lanes. */
#include "lower.h"

enum { MOST_UNROLLED_CLEARS = 64 };

static uint32_t vector_bytes(Ir *ir)
{
    uint32_t lanes = IR_MAX_LANES;
    ir_is_constant(ir, ir_lane_count(ir), &lanes);
    return 4 * lanes;
}

static IrValue *memory_of(Lowering *lowering, const Symbol *symbol)
{
    return &lowering->states[symbol->variable.index].memory;
}

void memory_place_symbol(Lowering *lowering, const Symbol *symbol)
{
    *memory_of(lowering, symbol) =
        ir_scratch(lowering->ir, (size_t)symbol->variable.type->size * vector_bytes(lowering->ir));
}

/* Else a picture could depend on what the thread ran before. */
void memory_clear_symbol(Lowering *lowering, const Symbol *symbol)
{
    Ir *ir = lowering->ir;
    IrValue start = *memory_of(lowering, symbol), zero = ir_int(ir, 0);
    uint32_t count = symbol->variable.type->size, bytes = vector_bytes(ir);
    if (count <= MOST_UNROLLED_CLEARS) {
        for (uint32_t i = 0; i < count; i++)
            ir_store(ir, ir_at(start, i * bytes), zero);
        return;
    }
    IrVariable left = ir_variable(ir, ir_scalar(ir, (intptr_t)count * (intptr_t)bytes));
    ir_loop(ir);
    IrValue offset = ir_scalar_sub(ir, ir_get(ir, left), ir_scalar(ir, (intptr_t)bytes));
    ir_set(ir, left, offset);
    ir_store(ir, ir_at(ir_scalar_add(ir, start, offset), 0), zero);
    ir_break_if(ir, ir_scalar_compare(ir, IR_EQUAL, offset, ir_scalar(ir, 0)));
    ir_end_loop(ir);
}

typedef struct Access {
    IrValue base, offsets; /* No offsets, if all lanes are in one vector. */
} Access;

static Access access_of(Lowering *lowering, const Place *place)
{
    Ir *ir = lowering->ir;
    Access access = {*memory_of(lowering, place->symbol), 0};
    lower_spend(lowering, place->type->size);
    if (!place->choices)
        return access;
    IrValue bytes = ir_int_mul(ir, place->chosen, ir_int(ir, vector_bytes(ir)));
    if (place->rate == RATE_VARYING)
        access.offsets = ir_int_add(ir, bytes, ir_shl(ir, ir_lane_index(ir), 2));
    else
        access.base = ir_scalar_add(ir, access.base, ir_first_lane(ir, bytes, ir_mask(ir, true)));
    return access;
}

static IrAddress address_of(Ir *ir, Access access, const Place *place, uint32_t i)
{
    return ir_at(access.base, (size_t)place_component(place, i) * vector_bytes(ir));
}

static IrValue load_word(Ir *ir, Access access, IrAddress address)
{
    return access.offsets ? ir_load_indexed(ir, address, access.offsets) : ir_load(ir, address);
}

void memory_place_load(Lowering *lowering, const Place *place, IrValue *components)
{
    Ir *ir = lowering->ir;
    Access access = access_of(lowering, place);
    for (uint32_t i = 0; i < place->type->size; i++, lower_spend(lowering, 0))
        components[i] = value_component(ir, place->type, i, load_word(ir, access, address_of(ir, access, place, i)));
}

void memory_place_store(Lowering *lowering, const Place *place, const IrValue *components, IrValue mask)
{
    Ir *ir = lowering->ir;
    Access access = access_of(lowering, place);
    for (uint32_t i = 0; i < place->type->size; i++, lower_spend(lowering, 0)) {
        IrAddress address = address_of(ir, access, place, i);
        IrValue word = value_word(ir, place->type, i, components[i]);
        if (mask)
            word = ir_select(ir, mask, word, load_word(ir, access, address));
        if (access.offsets)
            ir_store_indexed(ir, address, access.offsets, word);
        else
            ir_store(ir, address, word);
    }
}
