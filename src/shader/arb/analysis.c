/* Walks a program backwards to find the components that matter, so that a draw interpolates, fetches and copies no
 * more than those. */
#include "program.h"

/* Masks: what a later instruction or a result needs of a register, and what it needs exactly. */
typedef struct Demand {
    uint8_t needed, exact;
} Demand;

typedef struct Layout {
    Job *job;
    LIST_OF(WordRun) runs;
    LIST_OF(FixedBinding) state;
    int32_t sizes[HOME_COUNT]; /* In vectors. */
} Layout;

unsigned operand_components(const Assembly *assembly, const Instruction *instruction, int operand)
{
    unsigned reads = arb_opcodes[instruction->opcode].reads[operand];
    if (instruction->opcode < OPCODE_TEX)
        return reads ? reads : instruction->mask;
    GlslShape shape = assembly->units[instruction->unit];
    bool is_deep = shape.shadow || shape.sampler == SAMPLER_3D || shape.sampler == SAMPLER_CUBE;
    return reads | (shape.sampler != SAMPLER_1D ? Y : 0) | (is_deep ? Z : 0);
}

static void demand(Demand *demands, int index, unsigned components, bool is_exact)
{
    demands[index].needed |= components;
    demands[index].exact |= is_exact ? components : 0;
}

static void note_operand(Assembly *assembly, Demand *demands, const Instruction *instruction, int which)
{
    const Operand *operand = &instruction->operands[which];
    Program *program = &assembly->public.program;
    unsigned components = 0, read = operand_components(assembly, instruction, which);
    for (int i = 0; i < 4; i++)
        components |= (read >> i & 1) << operand->swizzle[i] & XYZW;
    if (!components)
        return;
    if (operand->file == FILE_REGISTER) {
        demand(demands, operand->index, components, instruction->is_exact);
    } else if (operand->file == FILE_PARAMETER) {
        operand->parameter->is_read = true;
    } else if (operand->file == FILE_ARRAY) {
        demand(demands, operand->index, X, true);
    } else if (assembly->stage == STAGE_VERTEX) {
        program->attribute_mask |= ATTRIBUTE_BIT(operand->index);
    } else if (operand->index != INPUT_WINDOW_POSITION) {
        uint8_t *size = &program->varyings.size[operand->index];
        *size = (uint8_t)(operand->index == VARYING_FOG ? 1 : max_int(*size, 32 - __builtin_clz(components)));
    }
}

static void find_what_matters(Job *job, Assembly *assembly)
{
    Demand *demands = NEW_SCRATCH(job, Demand, (size_t)assembly->register_count);
    for (int result = 0; result < REGISTER_DECLARED; result++) {
        bool is_scalar = result == REGISTER_POINT_SIZE || result == REGISTER_VARYINGS + VARYING_FOG;
        assembly->written[result] &= result == REGISTER_DEPTH ? Z : is_scalar ? X : XYZW;
        demand(demands, result, assembly->written[result], result < REGISTER_COLORS);
    }
    for (size_t i = assembly->instructions.count; i-- > 0;) {
        Instruction *instruction = &assembly->instructions.items[i];
        Demand *target = &demands[instruction->target];
        instruction->mask &= target->needed;
        instruction->is_exact = target->exact & instruction->mask;
        *target = (Demand){target->needed & ~instruction->mask, target->exact & ~instruction->mask};
        for (int j = 0; instruction_matters(instruction) && j < arb_opcodes[instruction->opcode].operand_count; j++)
            note_operand(assembly, demands, instruction, j);
    }
}

/* ---- Blocks ---- */

/* A parameter of the other block leaves a vector of zeros. */
static void append(Layout *layout, Home home, Parameter *parameter)
{
    static const uint32_t zeros[4];
    const ParameterKey *key = &parameter->key;
    bool is_own = parameter_home(parameter) == home;
    if (is_own)
        parameter->slot = layout->sizes[home];
    layout->sizes[home]++;
    if (home == HOME_STATE) {
        LIST_ADD(layout->job, kept, &layout->state, is_own ? key->state : (FixedBinding){FIXED_ZERO, .count = 4});
        return;
    }
    WordRun run = {.count = 4}, *last = layout->runs.count ? &layout->runs.items[layout->runs.count - 1] : NULL;
    if (!is_own || key->origin == ORIGIN_LITERAL)
        run.words = is_own ? key->value : zeros;
    run.bank = key->origin == ORIGIN_LOCAL ? BANK_LOCAL : BANK_ENVIRONMENT;
    run.first = 4 * key->index;
    if (last && !last->words && !run.words && last->bank == run.bank && last->first + last->count == run.first)
        last->count += 4;
    else
        LIST_ADD(layout->job, kept, &layout->runs, run);
}

static void place_array(Layout *layout, Operand *operand)
{
    Array *array = operand->array;
    if (!array->span) {
        Span *span = array->span = NEW_KEPT(layout->job, Span, 1);
        *span = (Span){(int32_t)array->elements.count, {-1, -1}};
        for (size_t i = 0; i < array->elements.count; i++) {
            Home home = parameter_home(array->elements.items[i]);
            span->slots[home] = layout->sizes[home];
        }
        for (Home home = 0; home < HOME_COUNT; home++)
            for (size_t i = 0; span->slots[home] >= 0 && i < array->elements.count; i++)
                append(layout, home, array->elements.items[i]);
    }
    operand->span = array->span;
}

static void lay_out_blocks(Job *job, Assembly *assembly)
{
    Layout layout = {.job = job};
    for (size_t i = 0; i < assembly->instructions.count; i++) {
        Instruction *instruction = &assembly->instructions.items[i];
        for (int j = 0; instruction_matters(instruction) && j < MOST_OPERANDS; j++)
            if (instruction->operands[j].file == FILE_ARRAY)
                place_array(&layout, &instruction->operands[j]);
    }
    for (size_t i = 0; i < assembly->parameters.count; i++) {
        Parameter *parameter = assembly->parameters.items[i];
        if (parameter->is_read && parameter->slot < 0 && parameter->key.origin != ORIGIN_LITERAL)
            append(&layout, parameter_home(parameter), parameter);
    }
    assembly->public.inputs =
        (StageInputs){layout.runs.items, layout.runs.count, layout.state.items, layout.state.count, {0}};
}

/* Samplers are numbered from 0 with no gaps, which leaves the last for a vertex shader. */
static void number_samplers(Assembly *assembly)
{
    ArbProgram *public = &assembly->public;
    for (size_t i = 0; i < assembly->instructions.count; i++) {
        Instruction *instruction = &assembly->instructions.items[i];
        public->program.discards |= instruction->opcode == OPCODE_KIL;
        if (instruction->opcode < OPCODE_TEX || !instruction_matters(instruction))
            continue;
        while (instruction->sampler < public->sampler_count && public->units[instruction->sampler] != instruction->unit)
            instruction->sampler++;
        public->sampler_count = max_int(public->sampler_count, instruction->sampler + 1);
        public->units[instruction->sampler] = instruction->unit;
        public->shapes[instruction->sampler] = assembly->units[instruction->unit].sampler;
    }
}

void arb_analyse(Job *job, Assembly *assembly)
{
    Program *program = &assembly->public.program;
    find_what_matters(job, assembly);
    lay_out_blocks(job, assembly);
    number_samplers(assembly);
    program->id = pipeline_new_program_id();
    program->emit = arb_emit;
    program->writes_depth = assembly->written[REGISTER_DEPTH] != 0;
    program->attribute_mask |= assembly->is_position_invariant ? ATTRIBUTE_BIT(ATTRIBUTE_POSITION) : 0;
    for (Varying varying = 0; varying < VARYING_GENERIC; varying++)
        if (assembly->written[REGISTER_VARYINGS + varying])
            program->varyings.size[varying] = 4;
}
