/* A compiled shader: a tree of checked, typed nodes. Nothing changes it after the compile. */
#ifndef FATHOM_GLSL_TREE_H
#define FATHOM_GLSL_TREE_H

#include "type.h"

typedef enum VariableKind {
    VARIABLE_LOCAL, /* Parameters too. */
    VARIABLE_CONSTANT,
    VARIABLE_GLOBAL,
    VARIABLE_UNIFORM,
    VARIABLE_INPUT, /* An attribute, or a fragment shader's varying. */
    VARIABLE_OUTPUT
} VariableKind;

typedef enum Direction { DIRECTION_IN = 1, DIRECTION_OUT = 2, DIRECTION_BOTH = 3 } Direction;

typedef struct Variable {
    const char *name;
    const Type *type;
    uint32_t index;    /* In its shader. */
    uint8_t kind;      /* VariableKind */
    uint8_t direction; /* Of a parameter. */
    uint8_t precision;
    bool is_read_only, is_invariant, is_centroid;
    bool is_used, is_written, is_indexed; /* Anywhere in the text; the last with an index that is not constant. */
    bool is_global, has_initializer;
    uint32_t least_length; /* Of an array: one past the last element that the text may reach. */
    const uint32_t *value; /* Of a constant, or of a constant initializer outside any function. */
    const struct BuiltinVariable *builtin;
} Variable;

typedef enum Operation {
    OP_NONE,
    /* Component by component. A scalar operand serves for every component. */
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_NEGATE,
    OP_IDENTITY,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL, /* In the order of IrCompare. */
    OP_AND,
    OP_OR,
    OP_XOR,
    OP_NOT,
    OP_RADIANS,
    OP_DEGREES,
    OP_SIN,
    OP_COS,
    OP_TAN,
    OP_ASIN,
    OP_ACOS,
    OP_ATAN,
    OP_POW,
    OP_EXP,
    OP_LOG,
    OP_EXP2,
    OP_LOG2,
    OP_SQRT,
    OP_INVERSE_SQRT,
    OP_ABS,
    OP_SIGN,
    OP_FLOOR,
    OP_CEIL,
    OP_FRACT,
    OP_MOD,
    OP_MIN,
    OP_MAX,
    OP_CLAMP,
    OP_MIX,
    OP_STEP,
    OP_SMOOTH_STEP,
    OP_DERIVATIVE_X,
    OP_DERIVATIVE_Y,
    OP_WIDTH,
    /* On whole values. */
    OP_SAME,
    OP_DIFFERENT,
    OP_ANY,
    OP_ALL,
    OP_SELECT,
    OP_MATRIX_PRODUCT,
    OP_OUTER_PRODUCT,
    OP_TRANSPOSE,
    OP_LENGTH,
    OP_DISTANCE,
    OP_DOT,
    OP_CROSS,
    OP_NORMALIZE,
    OP_FACE_FORWARD,
    OP_REFLECT,
    OP_REFRACT,
    OP_NOISE,
    OP_CONSTRUCT,
    /* These need the pipeline. */
    OP_FIXED_POSITION,
    OP_LOOKUP
} Operation;

/* Comments give the children. */
typedef enum NodeKind {
    NODE_CONSTANT,
    NODE_VARIABLE,
    NODE_FIELD,     /* A structure. */
    NODE_INDEX,     /* An array, matrix or vector, and the index. */
    NODE_SWIZZLE,   /* A vector. */
    NODE_OPERATION, /* The operands. */
    NODE_ASSIGN,    /* The target and the value. With an operation, the target is its first operand. */
    NODE_CALL,      /* The arguments. */
    NODE_SEQUENCE,  /* Anything but jumps. The last gives the value. */

    NODE_BLOCK,   /* Statements. */
    NODE_DECLARE, /* The initial value, if there is one. */
    NODE_IF,      /* The condition, a statement, and perhaps another. */
    NODE_LOOP,    /* The start, the condition, the body and the step. */
    NODE_BREAK,
    NODE_CONTINUE,
    NODE_RETURN, /* The value, if there is one. */
    NODE_DISCARD
} NodeKind;

/* What a node does, or anything under it. Called functions are not looked into. */
enum {
    DOES_WRITE = 1,
    DOES_CALL = 2,
    DOES_DISCARD = 4,
    DOES_BREAK = 8, /* These two leave the node: a loop keeps its own. */
    DOES_CONTINUE = 16,
    DOES_RETURN = 32,
    DOES_JUMP = DOES_BREAK | DOES_CONTINUE | DOES_RETURN
};

/* Work up to LIGHT_WEIGHT is cheaper to do for every lane than to branch around. */
enum { LIGHT_WEIGHT = 24, LOOKUP_WEIGHT = 100, LOOP_WEIGHT = 50, MOST_WEIGHT = 1 << 24 };

typedef struct Node Node;
typedef struct Function Function;

struct Node {
    uint8_t kind;      /* NodeKind */
    uint8_t operation; /* Operation */
    uint8_t does;
    bool is_postfix; /* An assignment that gives the former value, or a loop that tests after its body. */
    uint16_t depth;  /* Of the tree under it, in units of stack. */
    uint32_t weight; /* Roughly, instructions. */
    const Type *type;
    Node *child, *next;
    union {
        const uint32_t *value;
        Variable *variable; /* Also what a return writes. */
        const Function *function;
        const struct BuiltinFunction *builtin;
        uint32_t offset;     /* Of a field. */
        uint32_t loop_index; /* In its shader. */
        uint8_t swizzle[4];
    };
};

struct Function {
    const char *name;
    const char *signature; /* The name and the parameters' types. */
    uint32_t index;        /* In its shader. */
    Variable *result;
    LIST_OF(Variable *) parameters;
    Node *body; /* NULL for a prototype. */
    LIST_OF(const Function *) calls;
};

struct GlslShader {
    atomic_int references;
    Pool pool;
    Stage stage;
    Features features;
    bool all_invariant, uses_fixed_position;
    LIST_OF(Variable *) variables;
    LIST_OF(Function *) functions; /* The first has no name, and initializes global variables. */
    uint32_t loop_count;
};

static inline uint32_t add_weights(uint32_t a, uint32_t b)
{
    return a + b < MOST_WEIGHT ? a + b : MOST_WEIGHT;
}

/* NULL unless it is a constant expression. */
static inline const uint32_t *node_value(const Node *node)
{
    if (node->kind == NODE_VARIABLE && node->variable->kind == VARIABLE_CONSTANT)
        return node->variable->value;
    return node->kind == NODE_CONSTANT ? node->value : NULL;
}

static inline bool node_is_part(const Node *node)
{
    return node->kind >= NODE_FIELD && node->kind <= NODE_SWIZZLE;
}

/* What a chain of fields, indices and swizzles starts from. */
static inline const Node *node_root(const Node *node)
{
    while (node_is_part(node))
        node = node->child;
    return node;
}

#endif
