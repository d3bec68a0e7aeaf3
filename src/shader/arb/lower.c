/* From instructions to IR. There is no branch, so a register is just the four values last written to it. */
#include "../shortcut.h"
#include "program.h"

typedef struct Emitter {
    const Assembly *assembly;
    Ports *ports;
    Ir *ir;
    Arithmetic arithmetic;
    IrVector *registers; /* 0 until it is written. */
    IrVector inputs[INPUT_COUNT];
    IrValue discarded;
} Emitter;

/* ---- Operands ---- */

static IrAddress slot_address(Emitter *emitter, Home home, int32_t slot)
{
    Stage stage = emitter->assembly->stage;
    IrValue block = ports_block(emitter->ports, home == HOME_STATE ? state_block(stage) : constants_block(stage));
    return ir_at(block, (size_t)slot * sizeof(float[4]));
}

static IrValue register_component(Emitter *emitter, int index, int component)
{
    IrValue value = emitter->registers[index].c[component];
    return value ? value : ir_int(emitter->ir, 0);
}

/* The index is clamped to the array. */
static IrVector gather_element(Emitter *emitter, const Operand *operand)
{
    Ir *ir = emitter->ir;
    IrValue zero = ir_int(ir, 0);
    IrValue index =
        ir_int_add(ir, register_component(emitter, operand->index, 0), ir_int(ir, (uint32_t)operand->offset));
    index = ir_int_min(ir, ir_int_max(ir, index, zero), ir_int(ir, (uint32_t)operand->span->length - 1));
    IrVector element = {{zero, zero, zero, zero}};
    for (Home home = 0; home < HOME_COUNT; home++) {
        if (operand->span->slots[home] < 0)
            continue;
        IrValue words[4];
        ir_gather(ir, slot_address(emitter, home, operand->span->slots[home]), ir_shl(ir, index, 4), 16, words);
        for (int i = 0; i < 4; i++)
            element.c[i] = ir_or(ir, element.c[i], words[i]);
    }
    return element;
}

static IrValue input_component(Emitter *emitter, int input, int component)
{
    Ports *ports = emitter->ports;
    if (!emitter->inputs[input].c[0])
        emitter->inputs[input] = emitter->assembly->stage == STAGE_VERTEX ? ports_attribute(ports, (Attribute)input)
                                 : input == INPUT_WINDOW_POSITION         ? ports_window_position(ports)
                                                                          : ports_varying(ports, (Varying)input);
    return emitter->inputs[input].c[component];
}

static IrValue parameter_component(Emitter *emitter, const Parameter *parameter, int component)
{
    if (parameter->key.origin == ORIGIN_LITERAL)
        return ir_int(emitter->ir, parameter->key.value[component]);
    IrAddress address = slot_address(emitter, parameter_home(parameter), parameter->slot);
    address.offset += 4 * component;
    return ir_read_splat(emitter->ir, address);
}

/* Components that are not wanted are zero. */
static IrVector read_operand(Emitter *emitter, const Operand *operand, unsigned wanted)
{
    Ir *ir = emitter->ir;
    IrVector value, element = operand->file == FILE_ARRAY ? gather_element(emitter, operand) : (IrVector){{0}};
    for (int i = 0; i < 4; i++) {
        int from = wanted >> i & 1 ? operand->swizzle[i] : SWIZZLE_ZERO;
        value.c[i] = from >= SWIZZLE_ZERO             ? ir_float(ir, (float)(from - SWIZZLE_ZERO))
                     : operand->file == FILE_REGISTER ? register_component(emitter, operand->index, from)
                     : operand->file == FILE_INPUT    ? input_component(emitter, operand->index, from)
                     : operand->file == FILE_ARRAY    ? element.c[from]
                                                      : parameter_component(emitter, operand->parameter, from);
        if ((operand->negated & wanted) >> i & 1)
            value.c[i] = ir_negate(ir, value.c[i]);
    }
    return value;
}

/* ---- Operations ---- */

static IrValue multiply_add(Arithmetic *arithmetic, IrValue a, IrValue b, IrValue c)
{
    return scalar_add(arithmetic, c, scalar_multiply(arithmetic, a, b));
}

static IrValue operate_on_component(Arithmetic *arithmetic, Opcode opcode, IrValue a, IrValue b, IrValue c)
{
    Ir *ir = arithmetic->ir;
    IrValue zero = ir_float(ir, 0), one = ir_float(ir, 1);
    switch (opcode) {
    case OPCODE_ABS: return ir_abs(ir, a);
    case OPCODE_ADD: return scalar_add(arithmetic, a, b);
    case OPCODE_CMP: return ir_select(ir, ir_compare(ir, IR_LESS, a, zero), b, c);
    case OPCODE_FLR: return ir_floor(ir, a);
    /* The difference of a tiny negative number and its floor rounds to 1, which a fraction never is. */
    case OPCODE_FRC: return ir_min(ir, ir_float(ir, 0x1.fffffep-1f), ir_sub(ir, a, ir_floor(ir, a)));
    case OPCODE_LRP: return multiply_add(arithmetic, a, b, ir_mul(ir, ir_sub(ir, one, a), c));
    case OPCODE_MAD: return multiply_add(arithmetic, a, b, c);
    case OPCODE_MAX: return scalar_extreme(ir, ir_max, a, b);
    case OPCODE_MIN: return scalar_extreme(ir, ir_min, a, b);
    case OPCODE_MUL: return scalar_multiply(arithmetic, a, b);
    case OPCODE_SGE: return ir_select(ir, ir_compare(ir, IR_GREATER_EQUAL, a, b), one, zero);
    case OPCODE_SLT: return ir_select(ir, ir_compare(ir, IR_LESS, a, b), one, zero);
    case OPCODE_SUB: return ir_sub(ir, a, b);
    default: return a;
    }
}

/* Negative bases are undefined; Direct3D, from which many programs are translated, takes their size. */
static IrValue operate_to_scalar(Arithmetic *arithmetic, Opcode opcode, const IrVector *operands)
{
    Ir *ir = arithmetic->ir;
    IrValue a = operands[0].c[0];
    switch (opcode) {
    case OPCODE_ARL: return ir_truncate_to_int(ir, ir_floor(ir, a));
    case OPCODE_COS: return ir_cos(ir, a);
    case OPCODE_DP3: return scalar_dot(arithmetic, operands[0].c, 1, operands[1].c, 3);
    case OPCODE_DP4: return scalar_dot(arithmetic, operands[0].c, 1, operands[1].c, 4);
    case OPCODE_DPH:
        return scalar_add(arithmetic, scalar_dot(arithmetic, operands[0].c, 1, operands[1].c, 3), operands[1].c[3]);
    case OPCODE_EX2: return ir_exp2(ir, a);
    case OPCODE_LG2: return ir_log2(ir, ir_abs(ir, a));
    case OPCODE_POW: return scalar_power(ir, ir_abs(ir, a), operands[1].c[0]);
    case OPCODE_RCP: return ir_div(ir, ir_float(ir, 1), a);
    case OPCODE_RSQ: return scalar_inverse_sqrt(arithmetic, ir_abs(ir, a));
    default: return ir_sin(ir, a);
    }
}

static IrVector lighting_coefficients(Ir *ir, IrVector a)
{
    IrValue zero = ir_float(ir, 0), one = ir_float(ir, 1);
    IrValue shine = ir_clamp(ir, a.c[3], ir_float(ir, -0x1.fffffep6f), ir_float(ir, 0x1.fffffep6f));
    IrValue specular = scalar_power(ir, ir_max(ir, a.c[1], zero), shine);
    specular = ir_select(ir, ir_compare(ir, IR_GREATER, a.c[0], zero), specular, zero);
    return (IrVector){{one, ir_max(ir, a.c[0], zero), specular, one}};
}

static IrVector logarithm_parts(Ir *ir, IrValue a)
{
    enum { MANTISSA_BITS = 23, EXPONENT_BIAS = 127 };
    IrValue size = ir_abs(ir, a), one = ir_float(ir, 1);
    IrValue exponent = ir_int_sub(ir, ir_shr(ir, size, MANTISSA_BITS), ir_int(ir, EXPONENT_BIAS));
    IrValue mantissa = ir_or(ir, ir_and(ir, size, ir_int(ir, (1u << MANTISSA_BITS) - 1)), one);
    return (IrVector){{ir_int_to_float(ir, exponent), mantissa, ir_log2(ir, size), one}};
}

static IrVector operate_on_vectors(Ir *ir, Opcode opcode, IrVector a, IrVector b)
{
    IrValue zero = ir_float(ir, 0), one = ir_float(ir, 1), x = a.c[0];
    IrVector result = {{zero, zero, zero, one}};
    switch (opcode) {
    case OPCODE_DST: return (IrVector){{one, ir_mul(ir, a.c[1], b.c[1]), a.c[2], b.c[3]}};
    case OPCODE_EXP:
        return (IrVector){{ir_exp2(ir, ir_floor(ir, x)), ir_sub(ir, x, ir_floor(ir, x)), ir_exp2(ir, x), one}};
    case OPCODE_LIT: return lighting_coefficients(ir, a);
    case OPCODE_LOG: return logarithm_parts(ir, x);
    case OPCODE_SCS: return (IrVector){{ir_cos(ir, x), ir_sin(ir, x), zero, one}};
    default: scalar_cross(ir, a.c, b.c, result.c); return result;
    }
}

static IrVector sample(Emitter *emitter, const Instruction *instruction, IrVector position)
{
    unsigned components = operand_components(emitter->assembly, instruction, 0) & XYZ;
    bool compares = emitter->assembly->units[instruction->unit].shadow;
    Lookup lookup = {.sampler = instruction->sampler};
    if (instruction->opcode == OPCODE_TXP)
        scalar_divide_all(&emitter->arithmetic, position.c, components & Z ? 3 : 2, position.c[3], position.c);
    if (instruction->opcode == OPCODE_TXB) {
        lookup.lod_mode = LOD_BIASED;
        lookup.lod = position.c[3];
    }
    for (int i = 0; i < (compares ? 2 : 3); i++)
        lookup.coordinates[i] = components >> i & 1 ? position.c[i] : 0;
    lookup.reference = compares ? position.c[2] : 0;
    return ports_sample(emitter->ports, &lookup);
}

static void emit_instruction(Emitter *emitter, const Instruction *instruction)
{
    Ir *ir = emitter->ir;
    Arithmetic *arithmetic = &emitter->arithmetic;
    Opcode opcode = instruction->opcode;
    IrVector operands[MOST_OPERANDS] = {0}, result = {{0}};
    for (int i = 0; i < arb_opcodes[opcode].operand_count; i++)
        operands[i] =
            read_operand(emitter, &instruction->operands[i], operand_components(emitter->assembly, instruction, i));
    arithmetic->varies = !instruction->is_exact;
    if (opcode >= OPCODE_TEX)
        result = sample(emitter, instruction, operands[0]);
    else if (opcode >= OPCODE_DST && opcode != OPCODE_KIL)
        result = operate_on_vectors(ir, opcode, operands[0], operands[1]);
    else if (opcode >= OPCODE_ARL && opcode != OPCODE_KIL)
        result.c[0] = result.c[1] = result.c[2] = result.c[3] = operate_to_scalar(arithmetic, opcode, operands);
    for (int i = 0; i < 4; i++) {
        if (opcode == OPCODE_KIL)
            emitter->discarded =
                ir_or(ir, emitter->discarded, ir_compare(ir, IR_LESS, operands[0].c[i], ir_float(ir, 0)));
        if (!(instruction->mask >> i & 1))
            continue;
        IrValue value = opcode >= OPCODE_ARL ? result.c[i]
                                             : operate_on_component(arithmetic, opcode, operands[0].c[i],
                                                                    operands[1].c[i], operands[2].c[i]);
        emitter->registers[instruction->target].c[i] = instruction->saturates ? ir_saturate(ir, value) : value;
    }
}

void arb_emit(const Program *program, Ports *ports, ProgramOutputs *outputs)
{
    const Assembly *assembly = (const Assembly *)program;
    Ir *ir = ports_ir(ports);
    IrVector *registers = memory_zeroed((size_t)assembly->register_count, sizeof *registers);
    if (!registers) {
        ir_abandon(ir);
        return;
    }
    Emitter emitter = {
        assembly, ports, ir, {.ir = ir, .shortcuts = SHORTCUTS_ALL}, registers, .discarded = ir_mask(ir, false)};
    for (size_t i = 0; i < assembly->instructions.count; i++)
        if (instruction_matters(&assembly->instructions.items[i]))
            emit_instruction(&emitter, &assembly->instructions.items[i]);
    outputs->position = assembly->is_position_invariant ? ports_fixed_position(ports) : registers[REGISTER_POSITION];
    /* Clip planes count as disabled unless the position is fixed function's. A vertex of zeros lies in them all. */
    for (int i = 0; assembly->stage == STAGE_VERTEX && !assembly->is_position_invariant && i < 4; i++)
        outputs->clip_vertex.c[i] = ir_float(ir, 0);
    outputs->point_size = registers[REGISTER_POINT_SIZE].c[0];
    outputs->depth = registers[REGISTER_DEPTH].c[2];
    outputs->discarded = program->discards ? emitter.discarded : 0;
    memcpy(outputs->colors, registers + REGISTER_COLORS, sizeof outputs->colors);
    memcpy(outputs->varyings, registers + REGISTER_VARYINGS, VARYING_GENERIC * sizeof *registers);
    memory_free(registers);
}
