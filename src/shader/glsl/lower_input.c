/* What a shader gets from the pipeline: attributes, varyings, uniforms and texels. On trial each is a read from
 * nowhere, which is watched to see whether anything depends on it. */
#include "lower.h"

_Static_assert((int)ATTRIBUTE_MATERIAL <= (int)INPUT_COUNT, "each input of either stage can be remembered");

static IrValue probe(Lowering *lowering, IrValue value, Symbol *symbol, uint32_t low, uint32_t high)
{
    if (lowering->trial)
        LIST_ADD(&lowering->job, scratch, &lowering->trial->probes, (Probe){value, symbol, low, high});
    return value;
}

static IrAddress word_address(IrValue block, int64_t word)
{
    return (IrAddress){block, (int32_t)(4 * word)};
}

static IrVector fetch_input(Ports *ports, Stage stage, int input)
{
    if (stage == STAGE_VERTEX)
        return ports_attribute(ports, (Attribute)input);
    switch (input) {
    case INPUT_WINDOW_POSITION: return ports_window_position(ports);
    case INPUT_FRONT_FACING: return (IrVector){{ports_front_facing(ports)}};
    case INPUT_POINT_COORDINATES: return ports_point_coordinates(ports);
    default: return ports_varying(ports, (Varying)input);
    }
}

static const IrVector *remembered_input(Lowering *lowering, int input)
{
    if (!lowering->has_input[input])
        lowering->inputs[input] = fetch_input(lowering->ports, lowering->stage->stage, input);
    lowering->has_input[input] = true;
    return &lowering->inputs[input];
}

/* Attributes are gathered, which nothing hoists from a loop, so they are all read at the start. */
void inputs_start(Lowering *lowering)
{
    Ir *ir = lowering->ir;
    lowering->live = lowering->ports ? ports_live_lanes(lowering->ports) : ir_mask_from_bits(ir, ir_argument(ir));
    for (uint64_t rest = lowering->ports ? lowering->stage->public.program.attribute_mask : 0; rest; rest &= rest - 1)
        remembered_input(lowering, __builtin_ctzll(rest));
}

void inputs_forget(Lowering *lowering)
{
    if (lowering->stage->stage == STAGE_FRAGMENT)
        memset(lowering->has_input, 0, sizeof lowering->has_input);
}

IrValue input_read(Lowering *lowering, Symbol *symbol, uint32_t component)
{
    Ir *ir = lowering->ir;
    int port = symbol->ports[component];
    if (lowering->ports && symbol->matters[component] && port != NO_PORT)
        return symbol->variable.is_centroid && !symbol->variable.builtin
                   ? ports_centroid_varying(lowering->ports, (Varying)(port / 4)).c[port % 4]
                   : remembered_input(lowering, port / 4)->c[port % 4];
    IrValue word =
        lowering->ports ? ir_int(ir, 0) : ir_read_lanes(ir, word_address(ir_argument(ir), symbol->base + component));
    return value_component(ir, symbol->variable.type, component,
                           probe(lowering, word, symbol, component, component + 1));
}

/* ---- Uniforms ---- */

/* 0 if the components are not in it, since nothing depends on them. */
static IrValue block_with(Lowering *lowering, const Symbol *symbol, uint32_t low, uint32_t high)
{
    Stage stage = lowering->stage->stage;
    if (!lowering->ports)
        return ir_argument(lowering->ir);
    if (low < symbol->low || high > symbol->high)
        return 0;
    return ports_block(lowering->ports, symbol->variable.builtin ? state_block(stage) : constants_block(stage));
}

static int find_sampler(Lowering *lowering, const Symbol *symbol, uint32_t component)
{
    const LinkedStage *stage = lowering->stage;
    int use = 0, most = stage->stage == STAGE_VERTEX ? MAX_VERTEX_SAMPLERS : PIPELINE_SAMPLERS;
    while (use < stage->sampler_count &&
           (stage->samplers[use].symbol != symbol || stage->samplers[use].component != component))
        use++;
    if (use == most)
        job_fail(&lowering->job, NOWHERE, "the %s shader passes the limit of %d samplers", stage_name(stage->stage),
                 most);
    if (use == stage->sampler_count && lowering->trial)
        lowering->trial->stage->samplers[lowering->trial->stage->sampler_count++] = (SamplerUse){symbol, component};
    return use;
}

IrValue uniform_read(Lowering *lowering, Symbol *symbol, uint32_t component)
{
    Ir *ir = lowering->ir;
    const Type *type = symbol->variable.type;
    if (type->holds & HOLDS_SAMPLER && type_base(type_leaf(type, component)) == GLSL_SAMPLER)
        return ir_int(ir, (uint32_t)find_sampler(lowering, symbol, component));
    IrValue block = block_with(lowering, symbol, component, component + 1);
    IrValue word = block ? ir_read_splat(ir, word_address(block, (int64_t)symbol->base + component)) : ir_int(ir, 0);
    return value_component(ir, type, component, probe(lowering, word, symbol, component, component + 1));
}

/* With a uniform index each word is one read. Else neighbouring words are gathered together. */
void uniform_read_chosen(Lowering *lowering, const Place *place, IrValue *components)
{
    Ir *ir = lowering->ir;
    bool gathers = place->rate == RATE_VARYING;
    IrValue bytes = ir_shl(ir, place->chosen, 2);
    for (uint32_t i = 0, count; i < place->type->size; i += count, lower_spend(lowering, count)) {
        uint32_t first = place_component(place, i);
        for (count = 1; gathers && count < 4 && i + count < place->type->size &&
                        place_component(place, i + count) == first + count;)
            count++;
        IrValue block = block_with(lowering, place->symbol, first, first + count + place->reach), words[4] = {0};
        int64_t word = (int64_t)place->symbol->base + first;
        if (block && gathers)
            ir_gather(ir, word_address(block, word), bytes, 4 * (int)count, words);
        else if (block)
            words[0] = ir_read_splat(
                ir, word_address(ir_scalar_add(ir, block, ir_first_lane(ir, bytes, ir_mask(ir, true))), word));
        for (uint32_t j = 0; j < count; j++) {
            IrValue read =
                probe(lowering, block ? words[j] : ir_int(ir, 0), place->symbol, first, first + count + place->reach);
            components[i + j] = value_component(ir, place->type, i + j, read);
        }
    }
}

/* ---- Textures and ftransform ---- */

/* On trial, a result that depends on all that it was given. */
static IrVector opaque_result(Lowering *lowering, const IrValue *given, size_t count)
{
    Ir *ir = lowering->ir;
    IrVector result;
    IrValue all = ir_read_lanes(
        ir, word_address(ir_argument(ir), GLSL_MAX_STAGE_COMPONENTS + (int64_t)lowering->trial->opaque_count++));
    for (size_t i = 0; i < count; i++)
        all = given[i] ? ir_add(ir, all, given[i]) : all;
    for (int i = 0; i < 4; i++)
        result.c[i] = ir_add(ir, all, ir_float(ir, (float)i + 1));
    return result;
}

static IrVector sample(Lowering *lowering, Lookup *lookup, int use)
{
    lookup->sampler = sampler_number(lowering->stage->stage, use);
    if (lowering->ports)
        return ports_sample(lowering->ports, lookup);
    Ir *ir = lowering->ir;
    IrValue given[12] = {lookup->reference, lookup->lod,
                         lookup->active ? ir_select(ir, lookup->active, ir_int(ir, 1), ir_int(ir, 0)) : 0};
    memcpy(given + 3, lookup->coordinates, sizeof lookup->coordinates);
    memcpy(given + 6, lookup->dx, sizeof lookup->dx);
    memcpy(given + 9, lookup->dy, sizeof lookup->dy);
    return opaque_result(lowering, given, COUNT_OF(given));
}

/* A sampler that was chosen at run time may be any of its type. */
static IrVector sample_each(Lowering *lowering, Lookup *lookup, const Value *sampler)
{
    Ir *ir = lowering->ir;
    const LinkedStage *stage = lowering->stage;
    IrValue zero = ir_float(ir, 0), active = lookup->active ? lookup->active : ir_mask(ir, true);
    IrVector result = {{zero, zero, zero, zero}};
    for (int use = 0; use < stage->sampler_count; use++) {
        if (type_leaf(stage->samplers[use].symbol->variable.type, stage->samplers[use].component) != sampler->type)
            continue;
        IrValue chosen = ir_int_compare(ir, IR_EQUAL, sampler->c[0], ir_int(ir, (uint32_t)use));
        lookup->active = ir_and(ir, active, chosen);
        IrVector texel = sample(lowering, lookup, use);
        for (int i = 0; i < 4; i++)
            result.c[i] = ir_select(ir, chosen, texel.c[i], result.c[i]);
    }
    return result;
}

static void describe_position(Lowering *lowering, const BuiltinFunction *function, const Value *given, Lookup *lookup)
{
    IrValue position[4] = {0};
    uint32_t count = given->type->size;
    memcpy(position, given->c, count * sizeof *position);
    lowering->arithmetic.varies = given->rate == RATE_VARYING;
    if (function->lookup & LOOKUP_PROJECTED)
        scalar_divide_all(&lowering->arithmetic, given->c, count - 1, given->c[count - 1], position);
    int axes = function->sampler == SAMPLER_1D                                        ? 1
               : function->sampler == SAMPLER_3D || function->sampler == SAMPLER_CUBE ? 3
                                                                                      : 2;
    memcpy(lookup->coordinates, position, (size_t)axes * sizeof *position);
    lookup->reference = function->shadow ? position[2] : 0;
}

static IrVector lower_lookup(Lowering *lowering, const BuiltinFunction *function, const Value *operands, size_t count)
{
    Lookup lookup = {.active = frames_diverge_inside(lowering, 0) ? active_lanes(lowering) : 0};
    describe_position(lowering, function, &operands[1], &lookup);
    if (function->lookup & LOOKUP_GRADIENTS) {
        lookup.lod_mode = LOD_GRADIENTS;
        memcpy(lookup.dx, operands[2].c, operands[2].type->size * sizeof(IrValue));
        memcpy(lookup.dy, operands[3].c, operands[3].type->size * sizeof(IrValue));
    } else if (count > 2) {
        lookup.lod_mode = function->lookup & LOOKUP_LOD ? LOD_EXPLICIT : LOD_BIASED;
        lookup.lod = operands[2].c[0];
    }
    uint32_t use;
    return ir_is_constant(lowering->ir, operands[0].c[0], &use) ? sample(lowering, &lookup, (int)use)
                                                                : sample_each(lowering, &lookup, operands);
}

Value lower_pipeline_operation(Lowering *lowering, const Node *node, const Value *operands, size_t count)
{
    IrVector result = node->operation == OP_LOOKUP ? lower_lookup(lowering, node->builtin, operands, count)
                      : lowering->ports            ? ports_fixed_position(lowering->ports)
                                                   : opaque_result(lowering, operands[0].c, 4);
    Value value = value_new(&lowering->arithmetic, node->type, RATE_VARYING);
    memcpy(value.c, result.c, sizeof result.c);
    return value;
}
