/* The built-in functions.
 *
 * A signature is a letter for the result and one for each parameter. Within one, all that have a size share it.
 *   g  float or any vec      v, i, b  any vec, ivec, bvec     f, I, B  float, int, bool  2, 3, 4  that vec
 *   m  any mat               t        its transpose           c, r  vecs as long as its columns and its rows
 *   S  the row's sampler     F        a float that may be left out, and that only fragment shaders may give */
#include "builtin.h"

#define PLAIN(text, op, forms)                                      \
    {                                                               \
        .name = (text), .signatures = (forms), .operation = OP_##op \
    }
#define WITH(text, op, forms, features)                                                  \
    {                                                                                    \
        .name = (text), .signatures = (forms), .operation = OP_##op, .needs = (features) \
    }
#define LOOKUP(text, forms, features, shape, is_shadow, flags)              \
    {                                                                       \
        text, forms, OP_LOOKUP, features, SAMPLER_##shape, is_shadow, flags \
    }
/* With a bias, with a level of detail, and with gradients. */
#define LOOKUPS(text, coordinates, gradient, features, shape, is_shadow, flags)                                    \
    LOOKUP(text, coordinates("F"), features, shape, is_shadow, flags),                                             \
        LOOKUP(text "Lod", coordinates("f"), features, shape, is_shadow, (flags) | LOOKUP_LOD),                    \
        LOOKUP(text "GradARB", coordinates(gradient gradient), (features) | FEATURE_TEXTURE_LOD, shape, is_shadow, \
               (flags) | LOOKUP_GRADIENTS)
#define RECTANGLE_LOOKUPS(text, coordinates, is_shadow, flags)                                                    \
    LOOKUP(text, coordinates(""), FEATURE_RECTANGLES, RECTANGLE, is_shadow, flags),                               \
        LOOKUP(text "GradARB", coordinates("22"), FEATURE_RECTANGLES | FEATURE_TEXTURE_LOD, RECTANGLE, is_shadow, \
               (flags) | LOOKUP_GRADIENTS)
#define AT_1(more) "4Sf" more
#define AT_2(more) "4S2" more
#define AT_3(more) "4S3" more
#define AT_4(more) "4S4" more
#define AT_2_OR_4(more) AT_2(more) " " AT_4(more)
#define AT_3_OR_4(more) AT_3(more) " " AT_4(more)

enum { DERIVATIVES = FEATURE_FRAGMENT | FEATURE_DERIVATIVES };

static const BuiltinFunction functions[] = {
    PLAIN("radians", RADIANS, "gg"),
    PLAIN("degrees", DEGREES, "gg"),
    PLAIN("sin", SIN, "gg"),
    PLAIN("cos", COS, "gg"),
    PLAIN("tan", TAN, "gg"),
    PLAIN("asin", ASIN, "gg"),
    PLAIN("acos", ACOS, "gg"),
    PLAIN("atan", ATAN, "gg ggg"),
    PLAIN("pow", POW, "ggg"),
    PLAIN("exp", EXP, "gg"),
    PLAIN("log", LOG, "gg"),
    PLAIN("exp2", EXP2, "gg"),
    PLAIN("log2", LOG2, "gg"),
    PLAIN("sqrt", SQRT, "gg"),
    PLAIN("inversesqrt", INVERSE_SQRT, "gg"),
    PLAIN("abs", ABS, "gg"),
    PLAIN("sign", SIGN, "gg"),
    PLAIN("floor", FLOOR, "gg"),
    PLAIN("ceil", CEIL, "gg"),
    PLAIN("fract", FRACT, "gg"),
    PLAIN("mod", MOD, "ggg vvf"),
    /* Their integer forms came with 1.30, but drivers have always had them, and shaders count on that. */
    PLAIN("min", MIN, "ggg vvf III iii iiI"),
    PLAIN("max", MAX, "ggg vvf III iii iiI"),
    PLAIN("clamp", CLAMP, "gggg vvff IIII iiii iiII"),
    PLAIN("mix", MIX, "gggg vvvf"),
    PLAIN("step", STEP, "ggg vfv"),
    PLAIN("smoothstep", SMOOTH_STEP, "gggg vffv"),
    PLAIN("length", LENGTH, "fg"),
    PLAIN("distance", DISTANCE, "fgg"),
    PLAIN("dot", DOT, "fgg"),
    PLAIN("cross", CROSS, "333"),
    PLAIN("normalize", NORMALIZE, "gg"),
    PLAIN("faceforward", FACE_FORWARD, "gggg"),
    PLAIN("reflect", REFLECT, "ggg"),
    PLAIN("refract", REFRACT, "gggf"),
    PLAIN("matrixCompMult", MULTIPLY, "mmm"),
    WITH("outerProduct", OUTER_PRODUCT, "mcr", FEATURE_NONSQUARE),
    WITH("transpose", TRANSPOSE, "tm", FEATURE_NONSQUARE),
    PLAIN("lessThan", LESS, "bii bvv"),
    PLAIN("lessThanEqual", LESS_EQUAL, "bii bvv"),
    PLAIN("greaterThan", GREATER, "bii bvv"),
    PLAIN("greaterThanEqual", GREATER_EQUAL, "bii bvv"),
    PLAIN("equal", EQUAL, "bii bvv bbb"),
    PLAIN("notEqual", NOT_EQUAL, "bii bvv bbb"),
    PLAIN("any", ANY, "Bb"),
    PLAIN("all", ALL, "Bb"),
    PLAIN("not", NOT, "bb"),
    WITH("dFdx", DERIVATIVE_X, "gg", DERIVATIVES),
    WITH("dFdy", DERIVATIVE_Y, "gg", DERIVATIVES),
    WITH("fwidth", WIDTH, "gg", DERIVATIVES),
    WITH("noise1", NOISE, "fg", FEATURE_DESKTOP),
    WITH("noise2", NOISE, "2g", FEATURE_DESKTOP),
    WITH("noise3", NOISE, "3g", FEATURE_DESKTOP),
    WITH("noise4", NOISE, "4g", FEATURE_DESKTOP),
    WITH("ftransform", FIXED_POSITION, "4", FEATURE_DESKTOP | FEATURE_VERTEX),
    LOOKUPS("texture1D", AT_1, "f", FEATURE_DESKTOP, 1D, false, 0),
    LOOKUPS("texture1DProj", AT_2_OR_4, "f", FEATURE_DESKTOP, 1D, false, LOOKUP_PROJECTED),
    LOOKUPS("texture2D", AT_2, "2", 0, 2D, false, 0),
    LOOKUPS("texture2DProj", AT_3_OR_4, "2", 0, 2D, false, LOOKUP_PROJECTED),
    LOOKUPS("texture3D", AT_3, "3", FEATURE_DESKTOP, 3D, false, 0),
    LOOKUPS("texture3DProj", AT_4, "3", FEATURE_DESKTOP, 3D, false, LOOKUP_PROJECTED),
    LOOKUPS("textureCube", AT_3, "3", 0, CUBE, false, 0),
    LOOKUPS("shadow1D", AT_3, "f", FEATURE_DESKTOP, 1D, true, 0),
    LOOKUPS("shadow1DProj", AT_4, "f", FEATURE_DESKTOP, 1D, true, LOOKUP_PROJECTED),
    LOOKUPS("shadow2D", AT_3, "2", FEATURE_DESKTOP, 2D, true, 0),
    LOOKUPS("shadow2DProj", AT_4, "2", FEATURE_DESKTOP, 2D, true, LOOKUP_PROJECTED),
    RECTANGLE_LOOKUPS("texture2DRect", AT_2, false, 0),
    RECTANGLE_LOOKUPS("texture2DRectProj", AT_3_OR_4, false, LOOKUP_PROJECTED),
    RECTANGLE_LOOKUPS("shadow2DRect", AT_3, true, 0),
    RECTANGLE_LOOKUPS("shadow2DRectProj", AT_4, true, LOOKUP_PROJECTED),
};

const BuiltinFunction *builtin_function_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (functions[i].name[0] == name[0] && strcmp(functions[i].name, name) == 0)
            return &functions[i];
    return NULL;
}

bool builtin_function_exists(const BuiltinFunction *function, Features features)
{
    return function && has_features(features, function->needs) &&
           (!(function->lookup & LOOKUP_LOD) || features & (FEATURE_VERTEX | FEATURE_TEXTURE_LOD));
}

/* NULL if the letter has no type of this size. */
static const Type *letter_type(const BuiltinFunction *function, char letter, int columns, int rows)
{
    switch (letter) {
    case 'g': return type_of(GLSL_FLOAT, 1, rows);
    case 'f':
    case 'F': return FLOAT_TYPE;
    case 'I': return INT_TYPE;
    case 'B': return BOOL_TYPE;
    case 'S': return type_sampler(function->sampler, function->shadow);
    case '2':
    case '3':
    case '4': return type_of(GLSL_FLOAT, 1, letter - '0');
    default: break;
    }
    if (rows == 1 || (columns == 1 && strchr("mtr", letter)))
        return NULL;
    switch (letter) {
    case 'm': return type_of(GLSL_FLOAT, columns, rows);
    case 't': return type_of(GLSL_FLOAT, rows, columns);
    case 'r': return type_of(GLSL_FLOAT, 1, columns);
    default: return type_of(letter == 'i' ? GLSL_INT : letter == 'b' ? GLSL_BOOL : GLSL_FLOAT, 1, rows);
    }
}

static bool match_form(const BuiltinFunction *function, const char *form, Features features, const Node *arguments,
                       bool converts, Signature *found)
{
    /* The arguments settle the size. */
    int columns = 1, rows = 1;
    const char *letter = form + 1;
    for (const Node *argument = arguments; argument; argument = argument->next, letter++) {
        if (*letter <= ' ' || (*letter == 'F' && !(features & FEATURE_FRAGMENT)) ||
            type_base(argument->type) > GLSL_SAMPLER)
            return false;
        GlslShape shape = argument->type->shape;
        rows = strchr("gvibmc", *letter) ? shape.rows : rows;
        columns = *letter == 'm' ? shape.columns : *letter == 'r' ? shape.rows : columns;
    }
    if (*letter > ' ' && *letter != 'F')
        return false;
    int count = 0;
    for (const Node *argument = arguments; argument; argument = argument->next, count++) {
        const Type *wanted = found->parameters[count] = letter_type(function, form[1 + count], columns, rows);
        if (!wanted || (wanted != argument->type && !(converts && type_converts(argument->type, wanted))))
            return false;
    }
    found->result = letter_type(function, form[0], columns, rows);
    return true;
}

bool builtin_function_match(const BuiltinFunction *function, Features features, const Node *arguments, bool converts,
                            Signature *found)
{
    for (const char *form = function->signatures;; form++) {
        if (match_form(function, form, features, arguments, converts, found))
            return true;
        if (!(form = strchr(form, ' ')))
            return false;
    }
}
