/* Bindings of attributes, results and parameters, and the limits that they count towards. */
#include "parser.h"

_Static_assert(sizeof(ParameterKey) == 28, "a key has no padding");

/* The most instructions are what the IR has room for, if each is the longest of its kind. */
const int arb_limits[STAGE_COUNT][ARB_RESOURCE_COUNT] = {
    [STAGE_VERTEX] = {4096, ARB_MAX_TEMPORARIES, ARB_MAX_PARAMETERS, PIPELINE_GENERIC_ATTRIBUTES, 4},
    [STAGE_FRAGMENT] = {2048, ARB_MAX_TEMPORARIES, ARB_MAX_PARAMETERS, 4 + PIPELINE_COORDINATE_SETS, 0, 2048, 128, 128},
};

void arb_spend(ArbParser *parser, ArbToken at, ArbResource resource)
{
    static const char *const names[] = {"instructions",         "temporaries",         "parameters",
                                        "attributes",           "address registers",   "ALU instructions",
                                        "texture instructions", "texture indirections"};
    int limit = arb_limits[parser->assembly->stage][resource];
    if (++parser->assembly->public.used[resource] > limit)
        ARB_FAIL(parser, at, "the program passes the limit of %d %s", limit, names[resource]);
}

/* ---- Attributes ---- */

static bool parse_secondary(ArbParser *parser)
{
    return scan_optional_member(parser, "primary secondary ") == 1;
}

/* The generic attribute that may share a conventional one's storage on other implementations. */
static int generic_twin(int attribute)
{
    static const uint8_t twins[] = {[ATTRIBUTE_POSITION] = 0,
                                    [ATTRIBUTE_NORMAL] = 2,
                                    [ATTRIBUTE_COLOR] = 3,
                                    [ATTRIBUTE_SECONDARY_COLOR] = 4,
                                    [ATTRIBUTE_FOG] = 5};
    return ATTRIBUTE_GENERIC + (attribute < ATTRIBUTE_TEXCOORD ? twins[attribute] : 8 + attribute - ATTRIBUTE_TEXCOORD);
}

static int parse_vertex_input(ArbParser *parser)
{
    switch (scan_member(parser, "position normal color fogcoord texcoord attrib ")) {
    case 0: return ATTRIBUTE_POSITION;
    case 1: return ATTRIBUTE_NORMAL;
    case 2: return ATTRIBUTE_COLOR + parse_secondary(parser);
    case 3: return ATTRIBUTE_FOG;
    case 4: return ATTRIBUTE_TEXCOORD + scan_optional_index(parser, PIPELINE_COORDINATE_SETS);
    default: return ATTRIBUTE_GENERIC + scan_index(parser, PIPELINE_GENERIC_ATTRIBUTES);
    }
}

static int parse_fragment_input(ArbParser *parser)
{
    switch (scan_member(parser, "position color fogcoord texcoord ")) {
    case 0: return INPUT_WINDOW_POSITION;
    case 1: return VARYING_COLOR + parse_secondary(parser);
    case 2: return VARYING_FOG;
    default: return VARYING_TEXCOORD + scan_optional_index(parser, PIPELINE_COORDINATE_SETS);
    }
}

static void check_twins(ArbParser *parser, ArbToken at)
{
    for (int attribute = 0; attribute < ATTRIBUTE_GENERIC; attribute++)
        if (parser->inputs >> attribute & 1 && parser->inputs >> generic_twin(attribute) & 1)
            ARB_FAIL(parser, at, "the program binds both vertex.attrib[%d] and the conventional attribute of its place",
                     generic_twin(attribute) - ATTRIBUTE_GENERIC);
}

int parse_input_binding(ArbParser *parser)
{
    ArbToken at = parser->token;
    bool is_vertex = is_vertex_program(parser);
    if (scan_word(parser, is_vertex ? "vertex " : "fragment ") < 0)
        return -1;
    int input = is_vertex ? parse_vertex_input(parser) : parse_fragment_input(parser);
    if (!(parser->inputs >> input & 1)) {
        parser->inputs |= 1ull << input;
        if (is_vertex)
            check_twins(parser, at);
        arb_spend(parser, at, ARB_ATTRIBUTES);
    }
    return is_vertex && input == ATTRIBUTE_GENERIC ? ATTRIBUTE_POSITION : input;
}

/* ---- Results ---- */

static int parse_vertex_result(ArbParser *parser, ArbToken at)
{
    switch (scan_member(parser, "position pointsize fogcoord texcoord color ")) {
    case 0:
        if (parser->assembly->is_position_invariant)
            ARB_FAIL(parser, at, "a position-invariant program has no result.position");
        return REGISTER_POSITION;
    case 1: return REGISTER_POINT_SIZE;
    case 2: return REGISTER_VARYINGS + VARYING_FOG;
    case 3: return REGISTER_VARYINGS + VARYING_TEXCOORD + scan_optional_index(parser, PIPELINE_COORDINATE_SETS);
    default: {
        Varying primary = scan_optional_member(parser, "front back ") == 1 ? VARYING_BACK_COLOR : VARYING_COLOR;
        return REGISTER_VARYINGS + (int)primary + parse_secondary(parser);
    }
    }
}

int parse_result_binding(ArbParser *parser)
{
    ArbToken at = parser->token;
    if (scan_word(parser, "result ") < 0)
        return -1;
    if (is_vertex_program(parser))
        return parse_vertex_result(parser, at);
    if (scan_member(parser, "color depth ") == 1)
        return REGISTER_DEPTH;
    return REGISTER_COLORS + (parser->has_draw_buffers ? scan_optional_index(parser, MAX_COLOR_TARGETS) : 0);
}

/* ---- Parameters ---- */

static void add_parameter(ArbParser *parser, ArbToken at, const ParameterKey *key, Array *array)
{
    Job *job = &parser->job;
    Parameter *parameter = map_find(&parser->parameters, (const char *)key, sizeof *key);
    if (!parameter) {
        arb_spend(parser, at, ARB_PARAMETERS);
        parameter = NEW_KEPT(job, Parameter, 1);
        *parameter = (Parameter){*key, .slot = -1};
        map_add(job, &job->scratch, &parser->parameters, (const char *)&parameter->key, sizeof *key, parameter);
        LIST_ADD(job, kept, &parser->assembly->parameters, parameter);
    }
    if (array->elements.count == ARB_MAX_PARAMETERS)
        ARB_FAIL(parser, at, "the array passes the limit of %d parameters", ARB_MAX_PARAMETERS);
    LIST_ADD(job, scratch, &array->elements, parameter);
}

static bool starts_number(const ArbParser *parser)
{
    int kind = parser->token.kind;
    return kind == ARB_INTEGER || kind == ARB_FLOAT || kind == '+' || kind == '-';
}

static uint32_t parse_number(ArbParser *parser)
{
    uint32_t sign = (uint32_t)scan_sign(parser) << 31;
    if (parser->token.kind != ARB_INTEGER && parser->token.kind != ARB_FLOAT)
        scan_unexpected(parser, "a number");
    return scan_take(parser).bits | sign;
}

static void parse_literal(ArbParser *parser, uint32_t value[4])
{
    if (!scan_accept(parser, '{')) {
        value[0] = value[1] = value[2] = value[3] = parse_number(parser);
        return;
    }
    value[3] = float_bits(1);
    int count = 0;
    do
        value[count++] = parse_number(parser);
    while (count < 4 && scan_accept(parser, ','));
    scan_expect(parser, '}');
}

/* Gives how many there are, from the key's index on. */
static int parse_bank(ArbParser *parser, bool several, ParameterKey *key)
{
    key->origin = scan_member(parser, "env local ") ? ORIGIN_LOCAL : ORIGIN_ENVIRONMENT;
    scan_expect(parser, '[');
    int first = scan_integer(parser, 0, ARB_BANK_SIZE - 1);
    int last = several && scan_accept(parser, ARB_RANGE) ? scan_integer(parser, first, ARB_BANK_SIZE - 1) : first;
    scan_expect(parser, ']');
    key->index = (uint32_t)first;
    return last - first + 1;
}

bool parse_parameter_binding(ArbParser *parser, bool several, Array *array)
{
    ArbToken at = parser->token;
    ParameterKey key = {.origin = ORIGIN_LITERAL};
    int count = 1;
    if (scan_word(parser, "state ") == 0) {
        key.origin = ORIGIN_STATE;
        count = parse_state(parser, several, &key.state);
    } else if (scan_word(parser, "program ") == 0) {
        count = parse_bank(parser, several, &key);
    } else if (at.kind == '{' || starts_number(parser)) {
        parse_literal(parser, key.value);
    } else {
        return false;
    }
    for (; count > 0; count--) {
        add_parameter(parser, at, &key, array);
        key.state.part += key.origin == ORIGIN_STATE;
        key.index += key.origin != ORIGIN_STATE;
    }
    return true;
}
