/* From compiled shaders to a program. */
#include "link.h"

typedef struct Request {
    Link *link;
    const GlslBinding *bindings;
    size_t binding_count;
} Request;

static void gather_units(Link *link)
{
    Job *job = link->job;
    for (size_t i = 0; i < link->shader_count; i++) {
        GlslShader *shader = link->shaders[i];
        LinkedStage *stage = &link->stages[shader->stage];
        bool is_es = shader->features & FEATURE_ES;
        if (i > 0 && is_es != link->is_es)
            LINK_FAIL(link, "a GLSL ES shader cannot be linked with a desktop one");
        link->is_es = is_es;
        Unit *unit = NEW_KEPT(job, Unit, 1);
        *unit = (Unit){shader, NEW_KEPT(job, Symbol *, shader->variables.count),
                       NEW_KEPT(job, Routine *, shader->functions.count), NEW_KEPT(job, bool, shader->loop_count)};
        LIST_ADD(job, kept, &stage->units, unit);
        stage->all_invariant |= shader->all_invariant;
        link_gather_symbols(link, stage, unit);
    }
}

static const Symbol *touched(const LinkedStage *stage, const char *name)
{
    const Symbol *symbol = stage_global(stage, name);
    return symbol && symbol->is_touched ? symbol : NULL;
}

static bool is_written(const LinkedStage *stage, const char *name)
{
    const Symbol *symbol = stage_global(stage, name);
    return symbol && symbol->variable.is_written;
}

static void check_outputs(Link *link, const LinkedStage *stage)
{
    if (stage->stage == STAGE_VERTEX && !link->is_es && !is_written(stage, "gl_Position"))
        LINK_FAIL(link, "the vertex shader does not write gl_Position");
    if (is_written(stage, "gl_FragColor") && is_written(stage, "gl_FragData"))
        LINK_FAIL(link, "the fragment shaders write both gl_FragColor and gl_FragData");
}

static void publish(Link *link, LinkedStage *stage)
{
    Program *program = &stage->public.program;
    program->id = pipeline_new_program_id();
    program->emit = stage_emit;
    program->writes_clip_vertex = touched(stage, "gl_ClipVertex") != NULL;
    program->reads_point_coordinates = touched(stage, "gl_PointCoord") != NULL;
    program->writes_depth = touched(stage, "gl_FragDepth") && is_written(stage, "gl_FragDepth");
    program->writes_color_array = is_written(stage, "gl_FragData");
    link->public.stages[stage->stage] = &stage->public;
}

static void run_link(void *argument)
{
    const Request *request = argument;
    Link *link = request->link;
    LinkedStage *vertex = &link->stages[STAGE_VERTEX], *fragment = &link->stages[STAGE_FRAGMENT];
    fragment->stage = STAGE_FRAGMENT;
    gather_units(link);
    link_match_uniforms(link);
    for (LinkedStage *stage = vertex; stage <= fragment; stage++) {
        if (stage->units.count) {
            link_routines(link, stage);
            check_outputs(link, stage);
            link_place_symbols(link, stage);
        }
    }
    link_check_varyings(link);
    if (fragment->units.count)
        link_trial(link, fragment);
    link_pack_varyings(link);
    if (vertex->units.count)
        link_trial(link, vertex);
    link_attributes(link, request->bindings, request->binding_count);
    link_uniforms(link);
    link_blocks(link);
    for (LinkedStage *stage = vertex; stage <= fragment; stage++)
        if (stage->units.count)
            publish(link, stage);
}

GlslProgram *glsl_link(GlslShader *const *shaders, size_t shader_count, const GlslBinding *bindings,
                       size_t binding_count, char **log)
{
    *log = NULL;
    Link *link = memory_zeroed(1, sizeof *link + shader_count * sizeof *shaders);
    if (!link)
        return NULL;
    Job job = {0};
    link->references = 1;
    link->job = &job;
    for (; link->shader_count < shader_count; link->shader_count++)
        link->shaders[link->shader_count] = glsl_shader_retain(shaders[link->shader_count]);
    bool done = job_run(&job, run_link, &(Request){link, bindings, binding_count});
    *log = job.log;
    link->job = NULL;
    link->pool = job.kept;
    if (!done)
        glsl_program_release(&link->public);
    return done ? &link->public : NULL;
}

GlslProgram *glsl_program_retain(GlslProgram *program)
{
    if (program)
        atomic_fetch_add(&((Link *)program)->references, 1);
    return program;
}

void glsl_program_release(GlslProgram *program)
{
    Link *link = (Link *)program;
    if (!link || atomic_fetch_sub(&link->references, 1) != 1)
        return;
    for (size_t i = 0; i < link->shader_count; i++)
        glsl_shader_release(link->shaders[i]);
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        memory_free(link->stages[stage].allowed);
    pool_free(&link->pool);
    memory_free(link);
}
