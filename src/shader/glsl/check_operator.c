/* The type rules of operators. */
#include "parser.h"

static _Noreturn void refuse(Parser *parser, const Token *sign, const Node *left, const Node *right)
{
    char buffer[2];
    const char *text = token_text(sign, buffer);
    if (right)
        FAIL_AT(parser, sign, "'%s' does not apply to '%s' and '%s'", text, left->type->name, right->type->name);
    FAIL_AT(parser, sign, "'%s' does not apply to '%s'", text, left->type->name);
}

static _Noreturn void refuse_reserved(Parser *parser, const Token *sign)
{
    char buffer[2];
    FAIL_AT(parser, sign, "the operator '%s' is reserved in %s", token_text(sign, buffer), parser->language->name);
}

Node *check_convert(Parser *parser, Node *node, const Type *type)
{
    if (!parser_has(parser, FEATURE_CONVERSIONS) || !type_converts(node->type, type))
        return node;
    return node_operation(parser, OP_CONSTRUCT, type, nodes_of(node, NULL, NULL));
}

Node *check_type(Parser *parser, const Token *at, Node *node, const Type *type, const char *what)
{
    node = check_convert(parser, node, type);
    if (!type_same(node->type, type))
        FAIL_AT(parser, at, "%s must be '%s', not '%s'", what, type->name, node->type->name);
    return node;
}

/* Makes an integer operand a float one if the other is. */
static void balance(Parser *parser, Node **left, Node **right)
{
    Node **integer = type_base((*left)->type) == GLSL_INT ? left : right, **other = integer == left ? right : left;
    if (type_base((*integer)->type) == GLSL_INT && type_base((*other)->type) == GLSL_FLOAT)
        *integer = check_convert(parser, *integer, type_of(GLSL_FLOAT, 1, (*integer)->type->shape.rows));
}

/* Whether a value of the type may be copied and compared as a whole. */
static bool is_first_class(const Parser *parser, const Type *type)
{
    if (type == &glsl_void || type->holds & HOLDS_SAMPLER)
        return false;
    bool is_array = parser_has(parser, FEATURE_ES) ? type->holds & HOLDS_ARRAY : type_is_array(type);
    return !is_array || parser_has(parser, FEATURE_ARRAY_VALUES);
}

void check_writable(Parser *parser, const Token *at, const Node *node)
{
    if (!is_first_class(parser, node->type))
        FAIL_AT(parser, at, "a value of type '%s' cannot be written in %s", node->type->name, parser->language->name);
    for (; node_is_part(node); node = node->child) {
        unsigned seen = 0;
        for (uint32_t i = 0; node->kind == NODE_SWIZZLE && i < node->type->size; seen |= 1u << node->swizzle[i++])
            if (seen >> node->swizzle[i] & 1)
                FAIL_AT(parser, at, "a swizzle that repeats a component cannot be written");
    }
    if (node->kind != NODE_VARIABLE)
        FAIL_AT(parser, at, "only a variable, or a part of one, can be written");
    if (node->variable->is_read_only)
        FAIL_AT(parser, at, "'%s' is read-only", node->variable->name);
    node->variable->is_written = true;
}

Node *check_unary(Parser *parser, const Token *sign, Node *operand)
{
    if (sign->kind == '~')
        refuse_reserved(parser, sign);
    if (sign->kind == '!' ? operand->type != BOOL_TYPE : !type_is_numeric(operand->type))
        refuse(parser, sign, operand, NULL);
    return node_operation(parser,
                          sign->kind == '!'   ? OP_NOT
                          : sign->kind == '-' ? OP_NEGATE
                                              : OP_IDENTITY,
                          operand->type, operand);
}

static Node *assignment(Parser *parser, Operation operation, Node *target, Node *value)
{
    Node *node = node_make(parser, NODE_ASSIGN, target->type, nodes_of(target, value, NULL));
    node->operation = operation;
    return node;
}

Node *check_step(Parser *parser, const Token *sign, Node *operand, bool is_postfix)
{
    if (!type_is_numeric(operand->type))
        refuse(parser, sign, operand, NULL);
    check_writable(parser, sign, operand);
    Node *one = type_base(operand->type) == GLSL_INT ? node_scalar(parser, INT_TYPE, 1)
                                                     : node_scalar(parser, FLOAT_TYPE, float_bits(1));
    Node *node = assignment(parser, sign->kind == TOKEN_INCREMENT ? OP_ADD : OP_SUBTRACT, operand, one);
    node->is_postfix = is_postfix;
    return node;
}

/* NULL if the two do not go together. A product of matrices and vectors changes the operation. */
static const Type *arithmetic_type(Operation *operation, const Type *left, const Type *right)
{
    if (!type_is_numeric(left) || type_base(left) != type_base(right))
        return NULL;
    if (left->size == 1 || right->size == 1)
        return left->size == 1 ? right : left;
    if (*operation != OP_MULTIPLY || (!type_is_matrix(left) && !type_is_matrix(right)))
        return left == right ? left : NULL;
    *operation = OP_MATRIX_PRODUCT;
    if (!type_is_matrix(left))
        return left->size == right->shape.rows ? type_of(GLSL_FLOAT, 1, right->shape.columns) : NULL;
    return left->shape.columns == right->shape.rows ? type_of(GLSL_FLOAT, right->shape.columns, left->shape.rows)
                                                    : NULL;
}

static const uint8_t operations[UINT8_MAX] = {['+'] = OP_ADD,          [TOKEN_ADD_ASSIGN] = OP_ADD,
                                              ['-'] = OP_SUBTRACT,     [TOKEN_SUBTRACT_ASSIGN] = OP_SUBTRACT,
                                              ['*'] = OP_MULTIPLY,     [TOKEN_MULTIPLY_ASSIGN] = OP_MULTIPLY,
                                              ['/'] = OP_DIVIDE,       [TOKEN_DIVIDE_ASSIGN] = OP_DIVIDE,
                                              ['<'] = OP_LESS,         [TOKEN_LESS_EQUAL] = OP_LESS_EQUAL,
                                              ['>'] = OP_GREATER,      [TOKEN_GREATER_EQUAL] = OP_GREATER_EQUAL,
                                              [TOKEN_EQUAL] = OP_SAME, [TOKEN_NOT_EQUAL] = OP_DIFFERENT,
                                              [TOKEN_AND] = OP_AND,    [TOKEN_OR] = OP_OR,
                                              [TOKEN_XOR] = OP_XOR};

/* Whether a node may be worked out for lanes that do not ask for it. */
static bool is_harmless(const Node *node)
{
    return !node->does && node->weight <= LIGHT_WEIGHT;
}

/* A choice as an if statement, which leaves its value in a variable of its own. */
static Node *branching_choice(Parser *parser, Node *condition, Node *yes, Node *no)
{
    const Type *type = yes->type;
    if (type == &glsl_void)
        return node_make(parser, NODE_IF, type, nodes_of(condition, yes, no));
    Variable *result = variable_make(parser, "", type, VARIABLE_LOCAL);
    yes = assignment(parser, OP_NONE, node_variable(parser, result), yes);
    no = assignment(parser, OP_NONE, node_variable(parser, result), no);
    Node *choice = node_make(parser, NODE_IF, &glsl_void, nodes_of(condition, yes, no));
    return node_make(parser, NODE_SEQUENCE, type,
                     nodes_of(node_declare(parser, result, NULL), choice, node_variable(parser, result)));
}

Node *check_choice(Parser *parser, const Token *sign, Node *condition, Node *yes, Node *no)
{
    condition = check_type(parser, sign, condition, BOOL_TYPE, "the condition");
    balance(parser, &yes, &no);
    if (!type_same(yes->type, no->type) || (yes->type != &glsl_void && !is_first_class(parser, yes->type)))
        refuse(parser, sign, yes, no);
    if (is_harmless(yes) && is_harmless(no))
        return node_operation(parser, OP_SELECT, yes->type, nodes_of(condition, yes, no));
    return branching_choice(parser, condition, yes, no);
}

static const Type *binary_type(const Parser *parser, Operation *operation, const Type *left, const Type *right)
{
    switch (*operation) {
    case OP_SAME:
    case OP_DIFFERENT: return type_same(left, right) && is_first_class(parser, left) ? BOOL_TYPE : NULL;
    case OP_AND:
    case OP_OR:
    case OP_XOR: return left == BOOL_TYPE && right == BOOL_TYPE ? BOOL_TYPE : NULL;
    case OP_LESS:
    case OP_LESS_EQUAL:
    case OP_GREATER:
    case OP_GREATER_EQUAL: return left == right && type_is_numeric(left) && left->size == 1 ? BOOL_TYPE : NULL;
    default: return arithmetic_type(operation, left, right);
    }
}

Node *check_binary(Parser *parser, const Token *sign, Node *left, Node *right)
{
    Operation operation = operations[sign->kind];
    if (!operation)
        refuse_reserved(parser, sign);
    balance(parser, &left, &right);
    const Type *type = binary_type(parser, &operation, left->type, right->type);
    if (!type)
        refuse(parser, sign, left, right);
    if (operation == OP_AND && !is_harmless(right))
        return branching_choice(parser, left, right, node_scalar(parser, BOOL_TYPE, false));
    if (operation == OP_OR && !is_harmless(right))
        return branching_choice(parser, left, node_scalar(parser, BOOL_TYPE, true), right);
    return node_operation(parser, operation, type, nodes_of(left, right, NULL));
}

Node *check_assignment(Parser *parser, const Token *sign, Node *target, Node *value)
{
    Operation operation = operations[sign->kind];
    if (!operation && sign->kind != '=')
        refuse_reserved(parser, sign);
    check_writable(parser, sign, target);
    if (!operation)
        return assignment(parser, OP_NONE, target, check_type(parser, sign, value, target->type, "the assigned value"));
    if (type_base(target->type) == GLSL_FLOAT)
        balance(parser, &target, &value);
    if (arithmetic_type(&operation, target->type, value->type) != target->type)
        refuse(parser, sign, target, value);
    return assignment(parser, operation, target, value);
}
