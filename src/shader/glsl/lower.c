/* Lowers a whole stage: its global variables, main, and its outputs. */
#include "lower.h"

enum { MOST_WORK = 16 * GLSL_MAX_INSTRUCTIONS, INSTRUCTIONS_PER_LOOKUP = 400 };

void lower_spend(Lowering *lowering, size_t work)
{
    const Trial *trial = lowering->trial;
    lowering->work += work;
    if (trial && (lowering->work > MOST_WORK ||
                  ir_size(lowering->ir) + trial->opaque_count * INSTRUCTIONS_PER_LOOKUP > GLSL_MAX_INSTRUCTIONS))
        link_fail_by_size(&lowering->job, lowering->stage->stage);
    if (ir_failed(lowering->ir))
        job_out_of_memory(&lowering->job);
}

/* What is not written is as fixed function would leave it. */
static void start_output(Lowering *lowering, Symbol *symbol)
{
    const Variable *variable = &symbol->variable;
    Value value = value_of_constant(&lowering->arithmetic, variable->type, NULL);
    for (uint32_t i = 3; variable->builtin && lowering->stage->stage == STAGE_VERTEX && i < variable->type->size;
         i += 4)
        value.c[i] = ir_float(lowering->ir, 1);
    if (variable->builtin && variable->builtin->number == OUTPUT_PORT(depth)) {
        value.c[0] = lowering->ports ? ports_window_position(lowering->ports).c[2] : value.c[0];
        value.rate = RATE_VARYING;
    }
    symbol_declare(lowering, symbol, &value);
}

static void start_symbol(Lowering *lowering, Symbol *symbol)
{
    const Variable *variable = &symbol->variable;
    if (symbol->in_memory)
        memory_place_symbol(lowering, symbol);
    if (variable->kind == VARIABLE_OUTPUT && variable->is_used) {
        start_output(lowering, symbol);
    } else if (variable->kind == VARIABLE_GLOBAL && variable->is_used) {
        Value value = value_of_constant(&lowering->arithmetic, variable->type, variable->value);
        symbol_declare(lowering, symbol, variable->value ? &value : NULL);
    }
}

void lower_stage(Lowering *lowering)
{
    Job *job = &lowering->job;
    Ir *ir = lowering->ir;
    const LinkedStage *stage = lowering->stage;
    Arithmetic *arithmetic = &lowering->arithmetic;
    *arithmetic = (Arithmetic){job, ir,
                               .shortcuts = stage->takes_all_shortcuts ? SHORTCUTS_ALL
                                            : lowering->trial          ? SHORTCUTS_ON_TRIAL
                                                                       : SHORTCUTS_ALLOWED,
                               .allowed = stage->allowed, .allowed_count = stage->allowed_count};
    lowering->slots = NEW_SCRATCH(job, Slot, stage->slot_count);
    lowering->states = NEW_SCRATCH(job, SymbolState, stage->symbols.count);
    lowering->routine_visits = NEW_SCRATCH(job, uint32_t, stage->routine_count);
    lowering->frame = NEW_SCRATCH(job, Frame, 1);
    lowering->copies = 1;
    lowering->iterations_left = ir_variable(ir, ir_scalar(ir, GLSL_MAX_LOOP_ITERATIONS));
    for (uint32_t slot = 0; slot < MASK_SLOTS; slot++)
        slot_set(lowering, slot, ir_mask(ir, slot == SLOT_ACTIVE), RATE_UNIFORM);
    inputs_start(lowering);
    for (size_t i = 0; i < stage->symbols.count; i++)
        start_symbol(lowering, stage->symbols.items[i]);
    for (size_t i = 0; i < stage->units.count; i++)
        lower_call(lowering, stage->units.items[i]->routines[0], NULL);
    lower_call(lowering, stage->main, NULL);
}

void lower_outputs(Lowering *lowering, bool (*wanted)(const LinkedStage *, const Symbol *), ProgramOutputs *outputs)
{
    const LinkedStage *stage = lowering->stage;
    for (size_t i = 0; i < stage->symbols.count; i++) {
        Symbol *symbol = stage->symbols.items[i];
        if (symbol->variable.kind != VARIABLE_OUTPUT || !symbol->variable.is_written || !symbol->is_touched ||
            (wanted && !wanted(stage, symbol)))
            continue;
        Place whole = place_of_symbol(symbol);
        Value value = place_load(lowering, &whole);
        for (uint32_t j = 0; j < value.type->size; j++)
            if (symbol->ports[j] != NO_PORT)
                memcpy((uint8_t *)outputs + symbol->ports[j] * sizeof(IrValue), &value.c[j], sizeof(IrValue));
    }
}

typedef struct Emission {
    Lowering lowering;
    ProgramOutputs *outputs;
} Emission;

static void run_emission(void *argument)
{
    Emission *emission = argument;
    Lowering *lowering = &emission->lowering;
    lower_stage(lowering);
    lower_outputs(lowering, NULL, emission->outputs);
    if (lowering->stage->public.program.discards)
        emission->outputs->discarded = lowering->slots[SLOT_DISCARDED].value;
}

void stage_emit(const Program *program, Ports *ports, ProgramOutputs *outputs)
{
    Emission emission = {{.ir = ports_ir(ports), .ports = ports, .stage = (const LinkedStage *)program}, outputs};
    if (!job_run(&emission.lowering.job, run_emission, &emission))
        ir_abandon(emission.lowering.ir);
    memory_free(emission.lowering.job.log);
}
