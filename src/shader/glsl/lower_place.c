/* Reads and writes parts of variables. An index is clamped to its array, so that no index reaches anything else. */
#include "lower.h"

/* Past these many selections, memory is quicker. */
enum { MOST_SELECTIONS = 48, MOST_CONSTANT_SELECTIONS = 8 };

static void add_choice(Lowering *lowering, Place *place, IrValue index, Rate rate, uint32_t count, uint32_t stride)
{
    Ir *ir = lowering->ir;
    IrValue offset = ir_int_mul(ir, index, ir_int(ir, stride));
    Choice *choice = NEW_SCRATCH(&lowering->job, Choice, 1);
    *choice = (Choice){count, stride, place->choices};
    place->chosen = place->choices ? ir_int_add(ir, place->chosen, offset) : offset;
    place->choice_count = (place->choices ? place->choice_count : 1) * count;
    place->choices = choice;
    place->reach += (count - 1) * stride;
    place->rate = rate_max(place->rate, rate_max(rate, RATE_UNIFORM));
}

static __attribute__((noinline)) void apply_index(Lowering *lowering, Place *place, const Type *part,
                                                  const Value *index)
{
    Ir *ir = lowering->ir;
    uint32_t count = type_part_count(place->type), known;
    if (value_is_known(lowering, *index, &known)) {
        known = (uint32_t)clamp_int((int)known, 0, (int)count - 1);
        place->offset += place->is_swizzled ? place->swizzle[known] : known * part->size;
    } else {
        IrValue clamped = ir_int_min(ir, ir_int_max(ir, index->c[0], ir_int(ir, 0)), ir_int(ir, count - 1)),
                chosen = clamped;
        uint32_t choices = place->is_swizzled ? 0 : count;
        for (uint32_t i = 0; place->is_swizzled && i < count; i++) {
            chosen = ir_select(ir, ir_int_compare(ir, IR_EQUAL, clamped, ir_int(ir, i)), ir_int(ir, place->swizzle[i]),
                               chosen);
            choices = (uint32_t)max_int((int)choices, place->swizzle[i] + 1);
        }
        add_choice(lowering, place, chosen, index->rate, choices, part->size);
    }
    place->is_swizzled = false;
}

static void apply_swizzle(Place *place, const Node *node)
{
    uint8_t swizzle[4] = {0};
    for (uint32_t i = 0; i < node->type->size; i++)
        swizzle[i] = place->is_swizzled ? place->swizzle[node->swizzle[i]] : node->swizzle[i];
    memcpy(place->swizzle, swizzle, sizeof swizzle);
    place->is_swizzled = true;
}

Place *lower_place(Lowering *lowering, const Node *node)
{
    if (!node_is_part(node)) {
        Place *place = NEW_SCRATCH(&lowering->job, Place, 1);
        if (node->kind != NODE_VARIABLE) {
            place->value = lower_node(lowering, node);
            place->type = node->type;
            return place;
        }
        place->symbol = symbol_of(lowering, node->variable);
        place->type = place->symbol->variable.type;
        if (lowering->trial)
            place->symbol->is_touched = true;
        return place;
    }
    lower_spend(lowering, 1);
    Place *place = lower_place(lowering, node->child);
    if (node->kind == NODE_INDEX) {
        Value index = lower_node(lowering, node->child->next);
        apply_index(lowering, place, node->type, &index);
    } else if (node->kind == NODE_SWIZZLE) {
        apply_swizzle(place, node);
    } else {
        place->offset += node->offset;
    }
    place->type = node->type;
    return place;
}

/* The `number`th of the offsets that `chosen` can be. */
static uint32_t choice_offset(const Place *place, uint32_t number)
{
    uint32_t offset = 0;
    for (const Choice *choice = place->choices; choice; number /= choice->count, choice = choice->outer)
        offset += number % choice->count * choice->stride;
    return offset;
}

static IrValue is_chosen(Lowering *lowering, const Place *place, uint32_t offset)
{
    return ir_int_compare(lowering->ir, IR_EQUAL, place->chosen, ir_int(lowering->ir, offset));
}

static uint32_t selections(const Place *place)
{
    return place->choices ? place->choice_count * place->type->size : 0;
}

/* True if the trial finds that a variable in slots belongs in memory. This lowering will be thrown away. */
static bool moves_to_memory(Lowering *lowering, const Place *place)
{
    if (!lowering->trial || lowering->stage->is_plain || selections(place) <= MOST_SELECTIONS)
        return false;
    place->symbol->in_memory = lowering->trial->was_wrong = true;
    return true;
}

static Slot read_component(Lowering *lowering, const Place *place, uint32_t component)
{
    Symbol *symbol = place->symbol;
    if (!symbol)
        return (Slot){place->value.c[component], place->value.rate, 0};
    const Variable *variable = &symbol->variable;
    switch (variable->kind) {
    case VARIABLE_INPUT: return (Slot){input_read(lowering, symbol, component), RATE_VARYING, 0};
    case VARIABLE_UNIFORM: return (Slot){uniform_read(lowering, symbol, component), RATE_UNIFORM, 0};
    case VARIABLE_CONSTANT:
        return (Slot){
            value_component(lowering->ir, variable->type, component, ir_int(lowering->ir, variable->value[component])),
            RATE_CONSTANT, 0};
    default: return lowering->slots[symbol->slot + component];
    }
}

static void select_components(Lowering *lowering, const Place *place, uint32_t count, Value *value)
{
    lower_spend(lowering, count * place->type->size);
    for (uint32_t number = 0; number < count; number++) {
        uint32_t offset = choice_offset(place, number);
        IrValue wanted = number ? is_chosen(lowering, place, offset) : 0;
        for (uint32_t i = 0; i < place->type->size; i++) {
            Slot read = read_component(lowering, place, offset + place_component(place, i));
            value->c[i] = wanted ? ir_select(lowering->ir, wanted, read.value, value->c[i]) : read.value;
            value->rate = rate_max(value->rate, read.rate);
        }
        lower_spend(lowering, 0);
    }
}

static bool reads_block(const Place *place)
{
    VariableKind kind = place->symbol ? place->symbol->variable.kind : VARIABLE_LOCAL;
    return kind == VARIABLE_UNIFORM ? place->choices && !(place->type->holds & HOLDS_SAMPLER)
                                    : kind == VARIABLE_CONSTANT && selections(place) > MOST_CONSTANT_SELECTIONS;
}

static bool has_memory(const Lowering *lowering, const Symbol *symbol)
{
    return symbol && lowering->states[symbol->variable.index].memory;
}

Value place_load(Lowering *lowering, const Place *place)
{
    Value value = value_new(&lowering->arithmetic, place->type, place->rate);
    if (has_memory(lowering, place->symbol)) {
        memory_place_load(lowering, place, value.c);
        value.rate = RATE_VARYING;
    } else if (reads_block(place)) {
        uniform_read_chosen(lowering, place, value.c);
    } else if (place->symbol && place->symbol->slot && moves_to_memory(lowering, place)) {
        select_components(lowering, place, 1, &value);
        value.rate = RATE_VARYING;
    } else {
        select_components(lowering, place, place->choices ? place->choice_count : 1, &value);
    }
    return value;
}

/* `mask` is 0 for all lanes. */
static void write_slots(Lowering *lowering, const Place *place, uint32_t offset, Value value, IrValue mask,
                        Rate mask_rate)
{
    for (uint32_t i = 0; i < place->type->size; i++) {
        uint32_t slot = place->symbol->slot + offset + place_component(place, i);
        Slot old = lowering->slots[slot];
        if (mask)
            slot_set(lowering, slot, ir_select(lowering->ir, mask, value.c[i], old.value),
                     rate_max(rate_max(value.rate, old.rate), mask_rate));
        else
            slot_set(lowering, slot, value.c[i], value.rate);
    }
    lower_spend(lowering, place->type->size);
}

void place_store(Lowering *lowering, const Place *place, Value value)
{
    IrValue mask = frames_diverge_inside(lowering, lowering->states[place->symbol->variable.index].depth)
                       ? active_lanes(lowering)
                       : 0;
    if (has_memory(lowering, place->symbol)) {
        memory_place_store(lowering, place, value.c, mask);
    } else if (!place->choices) {
        write_slots(lowering, place, 0, value, mask, RATE_VARYING);
    } else if (!moves_to_memory(lowering, place)) {
        for (uint32_t number = 0; number < place->choice_count; number++) {
            uint32_t offset = choice_offset(place, number);
            IrValue wanted = is_chosen(lowering, place, offset);
            write_slots(lowering, place, offset, value, mask ? ir_and(lowering->ir, mask, wanted) : wanted,
                        mask ? RATE_VARYING : place->rate);
        }
    }
}

void symbol_declare(Lowering *lowering, Symbol *symbol, const Value *value)
{
    lowering->states[symbol->variable.index].depth = lowering->frame->depth;
    Place whole = place_of_symbol(symbol);
    if (!value && has_memory(lowering, symbol))
        memory_clear_symbol(lowering, symbol);
    else
        place_store(lowering, &whole, value ? *value : value_of_constant(&lowering->arithmetic, whole.type, NULL));
}
