/* From source to a compiled shader. */
#include "parser.h"
#include "preprocessor.h"

typedef struct Compile {
    Job job;
    Parser parser;
    Stage stage;
    const char *source;
    size_t length;
    GlslOptions options;
} Compile;

static void check_color_outputs(Parser *parser)
{
    int written = 0;
    for (size_t i = 0; i < parser->shader->variables.count; i++) {
        const Variable *variable = parser->shader->variables.items[i];
        written += variable->is_written && variable->builtin && variable->builtin->number == OUTPUT_PORT(colors);
    }
    if (written > 1)
        FAIL_AT(parser, parser->token, "the shader writes both gl_FragColor and gl_FragData");
}

static void parse_shader(Parser *parser)
{
    Job *job = parser->job;
    bool is_vertex = parser->shader->stage == STAGE_VERTEX;
    parser->scope = (Scope){GLOBAL_SCOPE,
                            NULL,
                            {[GLSL_FLOAT] = is_vertex ? PRECISION_HIGH : PRECISION_NONE,
                             [GLSL_INT] = is_vertex ? PRECISION_HIGH : PRECISION_MEDIUM,
                             [GLSL_SAMPLER] = PRECISION_LOW}};
    Function *start = parser->function = NEW_KEPT(job, Function, 1);
    *start = (Function){"", "", .result = variable_make(parser, "", &glsl_void, VARIABLE_LOCAL)};
    LIST_ADD(job, kept, &parser->shader->functions, start);
    NodeList statements = {0};
    while (parser->token->kind != TOKEN_END)
        if (!parser_accept(parser, ';'))
            parse_declaration(parser, &statements);
    start->body = node_make(parser, NODE_BLOCK, &glsl_void, statements.first);
    check_color_outputs(parser);
}

static void run_compile(void *argument)
{
    Compile *compile = argument;
    Job *job = &compile->job;
    Parser *parser = &compile->parser;
    if (compile->length > GLSL_MAX_SOURCE_BYTES)
        job_fail(job, NOWHERE, "the source passes the limit of %d bytes", GLSL_MAX_SOURCE_BYTES);
    Preprocessed text =
        preprocess(job, &parser->words, compile->stage, compile->source, compile->length, compile->options);
    parser->job = parser->arithmetic.job = job;
    parser->token = text.tokens.items;
    parser->language = text.language;
    parser->shader = NEW_KEPT(job, GlslShader, 1);
    *parser->shader = (GlslShader){1, .stage = compile->stage, .features = text.language->features,
                                   .all_invariant = text.all_invariant};
    parse_shader(parser);
}

GlslShader *glsl_compile(Stage stage, const char *source, size_t length, GlslOptions options, char **log)
{
    Compile compile = {.stage = stage, .source = source, .length = length, .options = options};
    bool done = job_run(&compile.job, run_compile, &compile);
    ir_destroy(compile.parser.arithmetic.ir);
    *log = compile.job.log;
    if (!done)
        return NULL;
    compile.parser.shader->pool = compile.job.kept;
    return compile.parser.shader;
}

GlslShader *glsl_shader_retain(GlslShader *shader)
{
    if (shader)
        atomic_fetch_add(&shader->references, 1);
    return shader;
}

void glsl_shader_release(GlslShader *shader)
{
    if (shader && atomic_fetch_sub(&shader->references, 1) == 1) {
        Pool pool = shader->pool;
        pool_free(&pool);
    }
}
