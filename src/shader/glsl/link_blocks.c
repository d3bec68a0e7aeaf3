/* The blocks and samplers that carry to each stage just the uniforms that it reads. */
#include "link.h"

typedef LIST_OF(FixedBinding) FixedBindings;

static void bind_state(Job *job, const Symbol *symbol, FixedBindings *bindings)
{
    for (uint32_t i = symbol->low; i < symbol->high; i++) {
        FixedBinding next = builtin_state(&symbol->variable, i),
                     *last = bindings->count ? &bindings->items[bindings->count - 1] : NULL;
        if (last && memcmp(last, &next, offsetof(FixedBinding, first)) == 0 && last->first + last->count == next.first)
            last->count++;
        else
            LIST_ADD(job, kept, bindings, next);
    }
}

/* A constant array that is indexed at run time travels with the uniforms. */
static void lay_out_blocks(Link *link, LinkedStage *stage)
{
    LIST_OF(WordRun) runs = {0};
    FixedBindings bindings = {0};
    uint32_t sizes[2] = {0}, uniform_components = 0;
    for (size_t i = 0; i < stage->symbols.count; i++) {
        Symbol *symbol = stage->symbols.items[i];
        const Variable *variable = &symbol->variable;
        uint32_t count = symbol->high - symbol->low, *size = &sizes[variable->builtin != NULL];
        if (!count || variable->kind == VARIABLE_INPUT)
            continue;
        symbol->base = (int32_t)*size - (int32_t)symbol->low;
        *size += count;
        uniform_components += variable->kind == VARIABLE_UNIFORM ? count : 0;
        if (variable->builtin)
            bind_state(link->job, symbol, &bindings);
        else
            LIST_ADD(link->job, kept, &runs,
                     (WordRun){(symbol->values ? symbol->values : variable->value) + symbol->low, .count = count});
    }
    if (uniform_components > GLSL_MAX_UNIFORM_COMPONENTS)
        LINK_FAIL(link, "the %s shader's uniforms pass the limit of %d components", stage_name(stage->stage),
                  GLSL_MAX_UNIFORM_COMPONENTS);
    stage->public.inputs = (StageInputs){runs.items, runs.count, bindings.items, bindings.count, {0}};
}

static void publish_samplers(LinkedStage *stage)
{
    for (int i = 0; i < stage->sampler_count; i++) {
        SamplerUse use = stage->samplers[i];
        int number = sampler_number(stage->stage, i);
        stage->public.sampler_mask |= 1u << number;
        stage->public.samplers[number] = (GlslSampler){use.symbol->values + use.component,
                                                       type_leaf(use.symbol->variable.type, use.component)->shape};
    }
}

void link_blocks(Link *link)
{
    if (link->stages[STAGE_VERTEX].sampler_count + link->stages[STAGE_FRAGMENT].sampler_count > PIPELINE_SAMPLERS)
        LINK_FAIL(link, "the two stages together pass the limit of %d samplers", PIPELINE_SAMPLERS);
    for (LinkedStage *stage = link->stages; stage < link->stages + STAGE_COUNT; stage++) {
        lay_out_blocks(link, stage);
        publish_samplers(stage);
    }
}
