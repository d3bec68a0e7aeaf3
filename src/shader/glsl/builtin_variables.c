/* The built-in variables and constants, and the fixed-function state behind the built-in uniforms. */
#include "builtin.h"

#define VEC(size) (&glsl_vectors[GLSL_FLOAT][(size)-1])
#define MAT(size) (&glsl_matrices[(size)-2][(size)-2])

#define WHOLE(text, what, which)                               \
    {                                                          \
        text,                                                  \
        {                                                      \
            .state = FIXED_##what, .part = (which), .count = 4 \
        }                                                      \
    }
#define ONE(text, what, component)                                  \
    {                                                               \
        text,                                                       \
        {                                                           \
            .state = FIXED_##what, .first = (component), .count = 1 \
        }                                                           \
    }
#define COLORS(what) \
    WHOLE("ambient", what, PART_AMBIENT), WHOLE("diffuse", what, PART_DIFFUSE), WHOLE("specular", what, PART_SPECULAR)

static const BuiltinField depth_range[] = {
    ONE("near", DEPTH_RANGE, 0), ONE("far", DEPTH_RANGE, 1), ONE("diff", DEPTH_RANGE, 2), {0}};
static const BuiltinField point[] = {ONE("size", POINT_SIZE, 0),
                                     ONE("sizeMin", POINT_SIZE, 1),
                                     ONE("sizeMax", POINT_SIZE, 2),
                                     ONE("fadeThresholdSize", POINT_SIZE, 3),
                                     ONE("distanceConstantAttenuation", POINT_ATTENUATION, 0),
                                     ONE("distanceLinearAttenuation", POINT_ATTENUATION, 1),
                                     ONE("distanceQuadraticAttenuation", POINT_ATTENUATION, 2),
                                     {0}};
static const BuiltinField material[] = {WHOLE("emission", MATERIAL, PART_EMISSION),
                                        COLORS(MATERIAL),
                                        {"shininess", {.state = FIXED_MATERIAL, .part = PART_SHININESS, .count = 1}},
                                        {0}};
static const BuiltinField light[] = {COLORS(LIGHT_COLOR),
                                     WHOLE("position", LIGHT_POSITION, 0),
                                     WHOLE("halfVector", LIGHT_HALF_VECTOR, 0),
                                     {"spotDirection", {.state = FIXED_SPOT_DIRECTION, .count = 3}},
                                     ONE("spotExponent", LIGHT_ATTENUATION, 3),
                                     ONE("spotCutoff", SPOT_CUTOFF, 0),
                                     ONE("spotCosCutoff", SPOT_DIRECTION, 3),
                                     ONE("constantAttenuation", LIGHT_ATTENUATION, 0),
                                     ONE("linearAttenuation", LIGHT_ATTENUATION, 1),
                                     ONE("quadraticAttenuation", LIGHT_ATTENUATION, 2),
                                     {0}};
static const BuiltinField light_model[] = {WHOLE("ambient", SCENE_AMBIENT, 0), {0}};
static const BuiltinField model_products[] = {WHOLE("sceneColor", SCENE_COLOR, 0), {0}};
static const BuiltinField light_products[] = {COLORS(LIGHT_PRODUCT), {0}};
static const BuiltinField fog[] = {WHOLE("color", FOG_COLOR, 0),    ONE("density", FOG_PARAMETERS, 0),
                                   ONE("start", FOG_PARAMETERS, 1), ONE("end", FOG_PARAMETERS, 2),
                                   ONE("scale", FOG_PARAMETERS, 3), {0}};

enum { DEPTH_RANGE, POINT, MATERIAL, LIGHT, LIGHT_MODEL, MODEL_PRODUCTS, LIGHT_PRODUCTS, FOG };

static const BuiltinStruct structs[] = {
    [DEPTH_RANGE] = {"gl_DepthRangeParameters", 0, depth_range},
    [POINT] = {"gl_PointParameters", FEATURE_DESKTOP, point},
    [MATERIAL] = {"gl_MaterialParameters", FEATURE_DESKTOP, material},
    [LIGHT] = {"gl_LightSourceParameters", FEATURE_DESKTOP, light},
    [LIGHT_MODEL] = {"gl_LightModelParameters", FEATURE_DESKTOP, light_model},
    [MODEL_PRODUCTS] = {"gl_LightModelProducts", FEATURE_DESKTOP, model_products},
    [LIGHT_PRODUCTS] = {"gl_LightProducts", FEATURE_DESKTOP, light_products},
    [FOG] = {"gl_FogParameters", FEATURE_DESKTOP, fog},
};

enum {
    SETS = PIPELINE_COORDINATE_SETS,
    VERTEX = FEATURE_VERTEX,
    FRAGMENT = FEATURE_FRAGMENT,
    DESKTOP_VERTEX = FEATURE_DESKTOP | FEATURE_VERTEX,
    DESKTOP_FRAGMENT = FEATURE_DESKTOP | FEATURE_FRAGMENT
};

#define CONSTANT(text, features, value)                                        \
    {                                                                          \
        text, features, VARIABLE_CONSTANT, .type = INT_TYPE, .number = (value) \
    }
#define INPUT(text, features, of_type, source)                                    \
    {                                                                             \
        text, features, VARIABLE_INPUT, .type = (of_type), .number = 4 * (source) \
    }
#define OUTPUT(text, features, of_type, member)                                           \
    {                                                                                     \
        text, features, VARIABLE_OUTPUT, .type = (of_type), .number = OUTPUT_PORT(member) \
    }
#define TEXCOORD(set) INPUT("MultiTexCoord" #set, DESKTOP_VERTEX, VEC(4), ATTRIBUTE_TEXCOORD + (set))
#define UNIFORM(text, count, of_type, what, which, bits)                              \
    {                                                                                 \
        text, FEATURE_DESKTOP, VARIABLE_UNIFORM, count, .type = (of_type), .state = { \
            .state = FIXED_##what,                                                    \
            .part = (which),                                                          \
            .flags = (bits)                                                           \
        }                                                                             \
    }
#define MATRICES(text, count, what)                                                                           \
    UNIFORM(text, count, MAT(4), what, 0, 0), UNIFORM(text "Inverse", count, MAT(4), what, 0, FIXED_INVERSE), \
        UNIFORM(text "Transpose", count, MAT(4), what, 0, FIXED_TRANSPOSE),                                   \
        UNIFORM(text "InverseTranspose", count, MAT(4), what, 0, FIXED_INVERSE | FIXED_TRANSPOSE)
#define PLANES(text, what)                                                                    \
    UNIFORM(text "S", SETS, VEC(4), what, 0, 0), UNIFORM(text "T", SETS, VEC(4), what, 1, 0), \
        UNIFORM(text "R", SETS, VEC(4), what, 2, 0), UNIFORM(text "Q", SETS, VEC(4), what, 3, 0)
#define STRUCT(text, count, which, bits)                                                            \
    {                                                                                               \
        text, 0, VARIABLE_UNIFORM, count, .structure = &structs[which], .state = {.flags = (bits) } \
    }
#define FACES(text, count, which) STRUCT("Front" text, count, which, 0), STRUCT("Back" text, count, which, FIXED_BACK)

static const BuiltinVariable variables[] = {
    INPUT("Vertex", DESKTOP_VERTEX, VEC(4), ATTRIBUTE_POSITION),
    INPUT("Normal", DESKTOP_VERTEX, VEC(3), ATTRIBUTE_NORMAL),
    INPUT("Color", DESKTOP_VERTEX, VEC(4), ATTRIBUTE_COLOR),
    INPUT("SecondaryColor", DESKTOP_VERTEX, VEC(4), ATTRIBUTE_SECONDARY_COLOR),
    INPUT("FogCoord", DESKTOP_VERTEX, VEC(1), ATTRIBUTE_FOG),
    TEXCOORD(0),
    TEXCOORD(1),
    TEXCOORD(2),
    TEXCOORD(3),
    TEXCOORD(4),
    TEXCOORD(5),
    TEXCOORD(6),
    TEXCOORD(7),
    OUTPUT("Position", VERTEX, VEC(4), position),
    OUTPUT("PointSize", VERTEX, VEC(1), point_size),
    OUTPUT("ClipVertex", DESKTOP_VERTEX, VEC(4), clip_vertex),
    OUTPUT("FrontColor", DESKTOP_VERTEX, VEC(4), varyings[VARYING_COLOR]),
    OUTPUT("BackColor", DESKTOP_VERTEX, VEC(4), varyings[VARYING_BACK_COLOR]),
    OUTPUT("FrontSecondaryColor", DESKTOP_VERTEX, VEC(4), varyings[VARYING_SECONDARY_COLOR]),
    OUTPUT("BackSecondaryColor", DESKTOP_VERTEX, VEC(4), varyings[VARYING_BACK_SECONDARY_COLOR]),
    OUTPUT("FogFragCoord", DESKTOP_VERTEX, VEC(1), varyings[VARYING_FOG]),
    {"TexCoord", DESKTOP_VERTEX, VARIABLE_OUTPUT, SETS, true, VEC(4),
     .number = OUTPUT_PORT(varyings[VARYING_TEXCOORD])},

    INPUT("FragCoord", FRAGMENT, VEC(4), INPUT_WINDOW_POSITION),
    INPUT("FrontFacing", FRAGMENT, BOOL_TYPE, INPUT_FRONT_FACING),
    INPUT("PointCoord", FRAGMENT, VEC(2), INPUT_POINT_COORDINATES),
    INPUT("Color", DESKTOP_FRAGMENT, VEC(4), VARYING_COLOR),
    INPUT("SecondaryColor", DESKTOP_FRAGMENT, VEC(4), VARYING_SECONDARY_COLOR),
    INPUT("FogFragCoord", DESKTOP_FRAGMENT, VEC(1), VARYING_FOG),
    {"TexCoord", DESKTOP_FRAGMENT, VARIABLE_INPUT, SETS, true, VEC(4), .number = 4 * VARYING_TEXCOORD},
    OUTPUT("FragColor", FRAGMENT, VEC(4), colors),
    OUTPUT("FragDepth", DESKTOP_FRAGMENT, VEC(1), depth),
    {"FragData", FRAGMENT, VARIABLE_OUTPUT, MAX_COLOR_TARGETS, false, VEC(4), .number = OUTPUT_PORT(colors)},

    MATRICES("ModelViewMatrix", 0, MODELVIEW),
    MATRICES("ProjectionMatrix", 0, PROJECTION),
    MATRICES("ModelViewProjectionMatrix", 0, MODELVIEW_PROJECTION),
    MATRICES("TextureMatrix", SETS, TEXTURE_MATRIX),
    UNIFORM("NormalMatrix", 0, MAT(3), NORMAL_MATRIX, 0, 0),
    UNIFORM("NormalScale", 0, VEC(1), NORMAL_SCALE, 0, 0),
    UNIFORM("ClipPlane", MAX_USER_PLANES, VEC(4), CLIP_PLANE, 0, 0),
    UNIFORM("TextureEnvColor", SETS, VEC(4), ENVIRONMENT_COLOR, 0, 0),
    PLANES("EyePlane", EYE_PLANE),
    PLANES("ObjectPlane", OBJECT_PLANE),
    STRUCT("DepthRange", 0, DEPTH_RANGE, 0),
    STRUCT("Point", 0, POINT, 0),
    STRUCT("LightSource", PIPELINE_LIGHTS, LIGHT, 0),
    STRUCT("LightModel", 0, LIGHT_MODEL, 0),
    STRUCT("Fog", 0, FOG, 0),
    FACES("Material", 0, MATERIAL),
    FACES("LightModelProduct", 0, MODEL_PRODUCTS),
    FACES("LightProduct", PIPELINE_LIGHTS, LIGHT_PRODUCTS),

    CONSTANT("MaxLights", FEATURE_DESKTOP, PIPELINE_LIGHTS),
    CONSTANT("MaxClipPlanes", FEATURE_DESKTOP, MAX_USER_PLANES),
    CONSTANT("MaxTextureUnits", FEATURE_DESKTOP, SETS),
    CONSTANT("MaxTextureCoords", FEATURE_DESKTOP, SETS),
    CONSTANT("MaxVertexUniformComponents", FEATURE_DESKTOP, GLSL_MAX_UNIFORM_COMPONENTS),
    CONSTANT("MaxFragmentUniformComponents", FEATURE_DESKTOP, GLSL_MAX_UNIFORM_COMPONENTS),
    CONSTANT("MaxVaryingFloats", FEATURE_DESKTOP, GLSL_MAX_VARYING_COMPONENTS),
    CONSTANT("MaxVertexUniformVectors", FEATURE_ES, GLSL_MAX_UNIFORM_COMPONENTS / 4),
    CONSTANT("MaxFragmentUniformVectors", FEATURE_ES, GLSL_MAX_UNIFORM_COMPONENTS / 4),
    CONSTANT("MaxVaryingVectors", FEATURE_ES, GLSL_MAX_VARYING_COMPONENTS / 4),
    CONSTANT("MaxVertexAttribs", 0, PIPELINE_GENERIC_ATTRIBUTES),
    CONSTANT("MaxVertexTextureImageUnits", 0, MAX_VERTEX_SAMPLERS),
    CONSTANT("MaxTextureImageUnits", 0, PIPELINE_SAMPLERS),
    CONSTANT("MaxCombinedTextureImageUnits", 0, PIPELINE_SAMPLERS),
    CONSTANT("MaxDrawBuffers", 0, MAX_COLOR_TARGETS),
};

const BuiltinVariable *builtin_variable_named(const char *name, Features features)
{
    for (const BuiltinVariable *variable = variables; variable < variables + COUNT_OF(variables); variable++)
        if (variable->name[0] == name[3] && strcmp(variable->name, name + 3) == 0 &&
            has_features(features, variable->structure ? variable->structure->needs : variable->needs))
            return variable;
    return NULL;
}

const BuiltinStruct *builtin_struct_named(const char *name, Features features)
{
    for (size_t i = 0; i < COUNT_OF(structs); i++)
        if (strcmp(structs[i].name, name) == 0 && has_features(features, structs[i].needs))
            return &structs[i];
    return NULL;
}

FixedBinding builtin_state(const Variable *uniform, uint32_t component)
{
    const BuiltinVariable *builtin = uniform->builtin;
    const Type *element = type_without_array(uniform->type);
    uint32_t within = component % element->size;
    FixedBinding binding = builtin->state;
    if (builtin->structure) {
        const BuiltinField *field = builtin->structure->fields;
        for (; within >= field->state.count; field++)
            within -= field->state.count;
        binding = field->state;
        binding.flags = builtin->state.flags;
    } else {
        binding.part += within / element->shape.rows;
        within %= element->shape.rows;
    }
    binding.index = (uint8_t)(component / element->size);
    binding.first += within;
    binding.count = 1;
    return binding;
}
