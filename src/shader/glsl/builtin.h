/* The functions and variables that the language comes with. They are tables, and cost nothing until one is named. */
#ifndef FATHOM_GLSL_BUILTIN_H
#define FATHOM_GLSL_BUILTIN_H

#include "tree.h"

enum { LOOKUP_PROJECTED = 1, LOOKUP_LOD = 2, LOOKUP_GRADIENTS = 4 };
enum { MOST_BUILTIN_PARAMETERS = 4 };

typedef struct BuiltinFunction {
    const char *name;
    const char *signatures;
    uint8_t operation; /* Operation */
    Features needs;
    uint8_t sampler; /* SamplerShape */
    bool shadow;
    uint8_t lookup; /* LOOKUP_* */
} BuiltinFunction;

typedef struct Signature {
    const Type *result, *parameters[MOST_BUILTIN_PARAMETERS];
} Signature;

/* NULL if no version has it. */
const BuiltinFunction *builtin_function_named(const char *name);
bool builtin_function_exists(const BuiltinFunction *function, Features features);
/* Finds the form that takes the list of arguments, as they are or, if `converts`, after implicit conversions. */
bool builtin_function_match(const BuiltinFunction *function, Features features, const Node *arguments, bool converts,
                            Signature *found);

/* A port is a component of what the pipeline gives or takes. For an input it is 4 * the Attribute or Varying, or one
 * of these, plus the component. For an output it counts the values in ProgramOutputs. */
enum { INPUT_WINDOW_POSITION = VARYING_COUNT, INPUT_FRONT_FACING, INPUT_POINT_COORDINATES, NO_PORT = -1 };

#define OUTPUT_PORT(member) ((int)(offsetof(ProgramOutputs, member) / sizeof(IrValue)))

typedef struct BuiltinField {
    const char *name;
    FixedBinding state; /* Its `count` is the field's size. */
} BuiltinField;

typedef struct BuiltinStruct {
    const char *name;
    Features needs;
    const BuiltinField *fields; /* Ends with a NULL name. */
} BuiltinStruct;

typedef struct BuiltinVariable {
    const char *name; /* After "gl_". */
    Features needs;
    uint8_t kind;    /* VariableKind */
    uint8_t length;  /* Of an array. */
    bool is_unsized; /* Then `length` is the most that it may have. */
    const Type *type;
    const BuiltinStruct *structure; /* In place of a type. */
    int number;                     /* The first port, or a constant's value. */
    FixedBinding state;             /* Of a uniform's first element and column. */
} BuiltinVariable;

/* Each takes a name that starts with "gl_", and gives NULL if there is no such thing. */
const BuiltinVariable *builtin_variable_named(const char *name, Features features);
const BuiltinStruct *builtin_struct_named(const char *name, Features features);
/* Where one component of a built-in uniform comes from. */
FixedBinding builtin_state(const Variable *uniform, uint32_t component);

#endif
