/* Bindings of fixed-function state. */
#include "parser.h"

/* In the order of MaterialPart. */
#define LIGHT_COLORS "ambient diffuse specular "

static uint8_t parse_face(ArbParser *parser)
{
    return scan_optional_member(parser, "front back ") == 1 ? FIXED_BACK : 0;
}

static void parse_light(ArbParser *parser, FixedBinding *binding)
{
    static const uint8_t states[] = {FIXED_LIGHT_COLOR,      FIXED_LIGHT_COLOR,       FIXED_LIGHT_COLOR,
                                     FIXED_LIGHT_POSITION,   FIXED_LIGHT_ATTENUATION, FIXED_SPOT_DIRECTION,
                                     FIXED_LIGHT_HALF_VECTOR};
    binding->index = (uint8_t)scan_index(parser, PIPELINE_LIGHTS);
    int property = scan_member(parser, LIGHT_COLORS "position attenuation spot half ");
    binding->state = states[property];
    binding->part = (uint8_t)(binding->state == FIXED_LIGHT_COLOR ? property : 0);
    if (binding->state == FIXED_SPOT_DIRECTION)
        scan_member(parser, "direction ");
}

static void parse_light_model(ArbParser *parser, FixedBinding *binding)
{
    binding->state = FIXED_SCENE_AMBIENT;
    if (scan_optional_member(parser, "ambient ") < 0) {
        binding->state = FIXED_SCENE_COLOR;
        binding->flags = parse_face(parser);
        scan_member(parser, "scenecolor ");
    }
}

static int parse_matrix(ArbParser *parser, bool several, FixedBinding *binding)
{
    static const struct {
        uint8_t state, count;
    } matrices[] = {{FIXED_MODELVIEW, 1},
                    {FIXED_PROJECTION, 0},
                    {FIXED_MODELVIEW_PROJECTION, 0},
                    {FIXED_TEXTURE_MATRIX, PIPELINE_COORDINATE_SETS},
                    {FIXED_PROGRAM_MATRIX, ARB_MAX_MATRICES}};
    /* A binding counts columns, so a row is a part of the transpose. */
    static const uint8_t flags[] = {FIXED_TRANSPOSE, FIXED_INVERSE | FIXED_TRANSPOSE, 0, FIXED_INVERSE};
    int which = scan_member(parser, "modelview projection mvp texture program ");
    binding->state = matrices[which].state;
    if (matrices[which].count)
        binding->index = (uint8_t)(binding->state == FIXED_PROGRAM_MATRIX ? scan_index : scan_optional_index)(
            parser, matrices[which].count);
    binding->flags = flags[1 + scan_optional_member(parser, "inverse transpose invtrans ")];
    if (several && parser->token.kind != '.')
        return 4;
    scan_member(parser, "row ");
    scan_expect(parser, '[');
    int first = scan_integer(parser, 0, 3);
    int last = several && scan_accept(parser, ARB_RANGE) ? scan_integer(parser, first, 3) : first;
    scan_expect(parser, ']');
    binding->part = (uint8_t)first;
    return last - first + 1;
}

static void parse_vertex_state(ArbParser *parser, int which, FixedBinding *binding)
{
    if (which == 0) {
        binding->index = (uint8_t)scan_optional_index(parser, PIPELINE_COORDINATE_SETS);
        binding->state = scan_member(parser, "eye object ") ? FIXED_OBJECT_PLANE : FIXED_EYE_PLANE;
        binding->part = (uint8_t)scan_member(parser, "s t r q ");
    } else if (which == 1) {
        binding->state = FIXED_CLIP_PLANE;
        binding->index = (uint8_t)scan_index(parser, MAX_USER_PLANES);
        scan_member(parser, "plane ");
    } else {
        binding->state = scan_member(parser, "size attenuation ") ? FIXED_POINT_ATTENUATION : FIXED_POINT_SIZE;
    }
}

static void parse_fragment_state(ArbParser *parser, int which, FixedBinding *binding)
{
    binding->state = which == 0 ? FIXED_ENVIRONMENT_COLOR : FIXED_DEPTH_RANGE;
    if (which == 0)
        binding->index = (uint8_t)scan_optional_index(parser, PIPELINE_COORDINATE_SETS);
    scan_member(parser, which == 0 ? "color " : "range ");
}

#define SHARED_GROUPS "material light lightmodel lightprod fog matrix "
enum { GROUP_MATERIAL, GROUP_LIGHT, GROUP_LIGHT_MODEL, GROUP_PRODUCT, GROUP_FOG, GROUP_MATRIX, GROUP_OF_STAGE };

int parse_state(ArbParser *parser, bool several, FixedBinding *binding)
{
    bool is_vertex = is_vertex_program(parser);
    *binding = (FixedBinding){.count = 4};
    int group = scan_member(parser, is_vertex ? SHARED_GROUPS "texgen clip point " : SHARED_GROUPS "texenv depth ");
    switch (group) {
    case GROUP_MATERIAL:
        binding->state = FIXED_MATERIAL;
        binding->flags = parse_face(parser);
        binding->part = (uint8_t)scan_member(parser, LIGHT_COLORS "emission shininess ");
        break;
    case GROUP_PRODUCT:
        binding->state = FIXED_LIGHT_PRODUCT;
        binding->index = (uint8_t)scan_index(parser, PIPELINE_LIGHTS);
        binding->flags = parse_face(parser);
        binding->part = (uint8_t)scan_member(parser, LIGHT_COLORS);
        break;
    case GROUP_LIGHT: parse_light(parser, binding); break;
    case GROUP_LIGHT_MODEL: parse_light_model(parser, binding); break;
    case GROUP_FOG:
        binding->state = scan_member(parser, "color params ") ? FIXED_FOG_PARAMETERS : FIXED_FOG_COLOR;
        break;
    case GROUP_MATRIX: return parse_matrix(parser, several, binding);
    default: (is_vertex ? parse_vertex_state : parse_fragment_state)(parser, group - GROUP_OF_STAGE, binding);
    }
    return 1;
}
