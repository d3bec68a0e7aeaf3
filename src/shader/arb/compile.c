/* From a program string to a program: its header, its options and its statements. */
#include "parser.h"

typedef struct Load {
    ArbParser parser;
    Stage stage;
} Load;

/* Options that exclude each other make one choice, from 1 up. */
static void choose(ArbParser *parser, ArbToken at, int *choice, int value)
{
    if (*choice && *choice != value)
        ARB_FAIL(parser, at, "%s conflicts with an earlier option", scan_text(parser, at));
    *choice = value;
}

static void parse_options(ArbParser *parser)
{
    enum { LINEAR, EXP, EXP2, FASTEST, NICEST, SHADOW };
    static const char fragment_options[] =
        "ARB_fog_linear ARB_fog_exp ARB_fog_exp2 ARB_precision_hint_fastest ARB_precision_hint_nicest "
        "ARB_fragment_program_shadow ARB_draw_buffers ATI_draw_buffers ";
    Assembly *assembly = parser->assembly;
    int fog = FOG_OFF, hint = 0;
    for (; scan_word(parser, "OPTION ") == 0; scan_expect(parser, ';')) {
        ArbToken at = scan_expect(parser, ARB_NAME);
        int option = scan_match(at, is_vertex_program(parser) ? "ARB_position_invariant " : fragment_options);
        if (option < 0)
            ARB_FAIL(parser, at, "the option %s is not supported", scan_text(parser, at));
        if (is_vertex_program(parser))
            assembly->is_position_invariant = true;
        else if (option <= EXP2)
            choose(parser, at, &fog, FOG_LINEAR + option - LINEAR);
        else if (option <= NICEST)
            choose(parser, at, &hint, option);
        else
            *(option == SHADOW ? &parser->has_shadow : &parser->has_draw_buffers) = true;
    }
    assembly->public.fog = (Fog)fog;
    assembly->public.program.writes_color_array = parser->has_draw_buffers;
}

static void parse_header(ArbParser *parser)
{
    const char *header = is_vertex_program(parser) ? "!!ARBvp1.0" : "!!ARBfp1.0";
    size_t length = (size_t)(parser->end - parser->start);
    parser->token = (ArbToken){.text = parser->start, .length = strlen(header)};
    if (length > GLSL_MAX_SOURCE_BYTES)
        ARB_FAIL(parser, parser->token, "the program passes the limit of %d bytes", GLSL_MAX_SOURCE_BYTES);
    if (length < strlen(header) || memcmp(parser->start, header, strlen(header)) != 0)
        ARB_FAIL(parser, parser->token, "the program must start with %s", header);
    scan_take(parser);
}

/* Whatever follows END is ignored: many programs count their string's terminator. */
static void run_load(void *argument)
{
    Load *load = argument;
    ArbParser *parser = &load->parser;
    Assembly *assembly = parser->assembly = NEW_KEPT(&parser->job, Assembly, 1);
    assembly->references = 1;
    assembly->stage = load->stage;
    assembly->register_count = REGISTER_DECLARED;
    assembly->public.used[ARB_TEXTURE_INDIRECTIONS] = load->stage == STAGE_FRAGMENT;
    parse_header(parser);
    parse_options(parser);
    for (; scan_match(parser->token, "END ") < 0; scan_expect(parser, ';'))
        if (!parse_instruction(parser) && !parse_naming_statement(parser))
            scan_unexpected(parser, "an instruction, a declaration or END");
    arb_analyse(&parser->job, assembly);
    assembly->public.length = (size_t)(parser->end - parser->start);
    assembly->public.source =
        memcpy(NEW_KEPT(&parser->job, char, assembly->public.length), parser->start, assembly->public.length);
}

ArbProgram *arb_compile(Stage stage, const char *source, size_t length, size_t *error_position, char **log)
{
    Load load = {{.start = source, .end = source + length}, stage};
    bool done = job_run(&load.parser.job, run_load, &load);
    *log = load.parser.job.log;
    *error_position = load.parser.error_position;
    if (!done)
        return NULL;
    load.parser.assembly->pool = load.parser.job.kept;
    return &load.parser.assembly->public;
}

ArbProgram *arb_program_retain(ArbProgram *program)
{
    if (program)
        atomic_fetch_add(&((Assembly *)program)->references, 1);
    return program;
}

void arb_program_release(ArbProgram *program)
{
    Assembly *assembly = (Assembly *)program;
    if (assembly && atomic_fetch_sub(&assembly->references, 1) == 1) {
        Pool pool = assembly->pool;
        pool_free(&pool);
    }
}
