/* Makes the nodes of the tree, each with its depth, its weight and what it does. */
#include "parser.h"

void nodes_add(NodeList *list, Node *node)
{
    node->next = NULL;
    *(list->last ? &list->last->next : &list->first) = node;
    list->last = node;
}

Node *nodes_of(Node *first, Node *second, Node *third)
{
    first->next = second;
    if (second)
        second->next = third;
    return first;
}

typedef struct Traits {
    uint8_t does, depth, weight;
} Traits;

static const Traits traits[] = {
    [NODE_FIELD] = {0, 1, 0},
    [NODE_INDEX] = {0, 1, 0},
    [NODE_SWIZZLE] = {0, 1, 0},
    [NODE_OPERATION] = {0, 1, 0},
    [NODE_ASSIGN] = {DOES_WRITE, 2, 2},
    [NODE_CALL] = {DOES_CALL, 3, 0},
    [NODE_SEQUENCE] = {0, 1, 0},
    [NODE_BLOCK] = {0, 1, 0},
    [NODE_DECLARE] = {DOES_WRITE, 1, 0},
    [NODE_IF] = {0, 2, 1},
    [NODE_LOOP] = {0, 3, LOOP_WEIGHT},
    [NODE_BREAK] = {DOES_BREAK, 1, 1},
    [NODE_CONTINUE] = {DOES_CONTINUE, 1, 1},
    [NODE_RETURN] = {DOES_RETURN, 1, 1},
    [NODE_DISCARD] = {DOES_DISCARD, 1, 1},
};

Node *node_make(Parser *parser, NodeKind kind, const Type *type, Node *children)
{
    Node *node = NEW_KEPT(parser->job, Node, 1);
    *node = (Node){kind, .does = traits[kind].does, .weight = traits[kind].weight, .type = type, .child = children};
    int deepest = 0;
    for (const Node *child = children; child; child = child->next) {
        node->does |= child->does;
        node->weight = add_weights(node->weight, child->weight);
        deepest = max_int(deepest, child->depth);
    }
    node->depth = (uint16_t)(deepest + traits[kind].depth);
    if (node->depth > GLSL_MAX_DEPTH)
        FAIL_AT(parser, parser->token, "the operations pass the depth limit of %d", GLSL_MAX_DEPTH);
    return node;
}

static uint32_t weight_of(Operation operation, const Type *type)
{
    enum { SERIES = 12, GEOMETRY = 8, NOISE = 200 };
    if (operation >= OP_SIN && operation <= OP_LOG2)
        return SERIES * type->size;
    switch (operation) {
    case OP_LOOKUP: return LOOKUP_WEIGHT;
    case OP_NOISE: return NOISE * type->size;
    case OP_MATRIX_PRODUCT: return 4 * type->size;
    case OP_CONSTRUCT: return 0;
    default: return type->size + (operation >= OP_LENGTH ? GEOMETRY : 0);
    }
}

Node *node_operation(Parser *parser, Operation operation, const Type *type, Node *operands)
{
    Node *node = node_make(parser, NODE_OPERATION, type, operands);
    node->operation = operation;
    node->weight = add_weights(node->weight, weight_of(operation, type));
    return fold(parser, node);
}

Node *node_constant(Parser *parser, const Type *type, const uint32_t *value)
{
    Node *node = node_make(parser, NODE_CONSTANT, type, NULL);
    node->value = value;
    return node;
}

Node *node_scalar(Parser *parser, const Type *type, uint32_t bits)
{
    uint32_t *value = NEW_KEPT(parser->job, uint32_t, 1);
    *value = bits;
    return node_constant(parser, type, value);
}

Node *node_variable(Parser *parser, Variable *variable)
{
    Node *node = node_make(parser, NODE_VARIABLE, variable->type, NULL);
    node->variable = variable;
    variable->is_used = true;
    return node;
}

Node *node_declare(Parser *parser, Variable *variable, Node *initial)
{
    Node *node = node_make(parser, NODE_DECLARE, &glsl_void, initial);
    node->variable = variable;
    return node;
}
