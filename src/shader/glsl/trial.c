/* Lowers a stage with no pipeline behind it. The IR's own dead-code search then tells which uniforms, varyings and
 * attributes matter, and which arithmetic a position or a depth rests on.
 *
 * A trial is hopeful: it takes loops and counters to be uniform, and arrays to fit in slots. Where that proves wrong
 * it leaves a mark and runs again. A stage that does not settle, or grows too large, is lowered the plain way. */
#include "lower.h"

enum { MOST_ROUNDS = 6, LARGEST_PLAIN_ARRAY = 32 };

typedef struct Round {
    Lowering lowering;
    Trial trial;
    bool *live;
} Round;

static bool must_be_exact(const LinkedStage *stage, const Symbol *output)
{
    int port = output->variable.builtin ? output->variable.builtin->number : NO_PORT;
    if (stage->stage == STAGE_FRAGMENT)
        return port == OUTPUT_PORT(depth);
    return stage->all_invariant || output->variable.is_invariant || port == OUTPUT_PORT(position) ||
           port == OUTPUT_PORT(clip_vertex) || port == OUTPUT_PORT(point_size);
}

static void find_live(Round *round, bool (*wanted)(const LinkedStage *, const Symbol *))
{
    Lowering *lowering = &round->lowering;
    Ir *ir = lowering->ir;
    ProgramOutputs outputs = {0};
    lower_outputs(lowering, wanted, &outputs);
    if (!wanted)
        outputs.discarded = ir_select(ir, lowering->slots[SLOT_DISCARDED].value, ir_int(ir, 1), ir_int(ir, 0));
    IrValue values[sizeof outputs / sizeof(IrValue)];
    memcpy(values, &outputs, sizeof values);
    for (size_t i = 0; i < COUNT_OF(values); i++)
        if (values[i])
            ir_store(ir, ir_at(ir_argument(ir), 0), values[i]);
    memory_free(round->live);
    if (!(round->live = ir_find_live(ir)))
        job_out_of_memory(&lowering->job);
}

static void allow_shortcuts(Round *round)
{
    LinkedStage *stage = round->trial.stage;
    const Arithmetic *arithmetic = &round->lowering.arithmetic;
    find_live(round, must_be_exact);
    memory_free(stage->allowed);
    if (!(stage->allowed = memory_alloc(arithmetic->tried.count * sizeof(bool))))
        job_out_of_memory(&round->lowering.job);
    for (size_t i = 0; i < arithmetic->tried.count; i++)
        stage->allowed[i] = !round->live[arithmetic->tried.items[i]];
    stage->allowed_count = arithmetic->tried.count;
}

static void note_what_matters(const Round *round)
{
    for (size_t i = 0; i < round->trial.probes.count; i++) {
        const Probe *probe = &round->trial.probes.items[i];
        Symbol *symbol = probe->symbol;
        if (!round->live[probe->value])
            continue;
        symbol->low = symbol->high && symbol->low < probe->low ? symbol->low : probe->low;
        symbol->high = symbol->high > probe->high ? symbol->high : probe->high;
        if (symbol->matters)
            symbol->matters[probe->low] = true;
    }
}

static void run_round(void *argument)
{
    Round *round = argument;
    Lowering *lowering = &round->lowering;
    if (!(lowering->ir = ir_create(ISA_INTERPRETER)))
        job_out_of_memory(&lowering->job);
    lower_stage(lowering);
    if (round->trial.was_wrong)
        return;
    if (!lowering->stage->takes_all_shortcuts)
        allow_shortcuts(round);
    find_live(round, NULL);
    note_what_matters(round);
    round->trial.stage->public.program.discards = lowering->slots[SLOT_DISCARDED].rate == RATE_VARYING;
}

/* False if it must run again, or has failed. A failure's log is left in `*log`. */
static bool try_round(LinkedStage *stage, bool *failed, char **log)
{
    stage->sampler_count = 0;
    stage->allowed_count = 0;
    for (size_t i = 0; i < stage->symbols.count; i++)
        stage->symbols.items[i]->is_touched = false;
    Round round = {.lowering = {.stage = stage, .trial = &round.trial}, .trial = {.stage = stage}};
    *failed = !job_run(&round.lowering.job, run_round, &round);
    *log = round.lowering.job.log;
    ir_destroy(round.lowering.ir);
    memory_free(round.live);
    return !*failed && !round.trial.was_wrong;
}

static void make_plain(LinkedStage *stage)
{
    stage->is_plain = true;
    for (size_t i = 0; i < stage->symbols.count; i++) {
        Symbol *symbol = stage->symbols.items[i];
        symbol->in_memory =
            symbol->slot && symbol->variable.is_indexed && symbol->variable.type->size > LARGEST_PLAIN_ARRAY;
    }
}

void link_trial(Link *link, LinkedStage *stage)
{
    const Symbol *depth = stage_global(stage, "gl_FragDepth");
    stage->takes_all_shortcuts = stage->stage == STAGE_FRAGMENT && !(depth && depth->variable.is_written);
    bool failed = false;
    char *log = NULL;
    for (int i = 0; i < MOST_ROUNDS && !failed; i++)
        if (try_round(stage, &failed, &log))
            return;
    if (failed && !log)
        job_out_of_memory(link->job);
    memory_free(log);
    make_plain(stage);
    if (!try_round(stage, &failed, &log))
        job_fail_with_log(link->job, log);
}
