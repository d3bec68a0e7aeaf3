/* The grammar of expressions. */
#include "parser.h"

static Node *parse_arguments(Parser *parser)
{
    NodeList arguments = {0};
    parser_expect(parser, '(');
    const Token *first = parser->token;
    parser->token += first->kind == TOKEN_TYPE && first->word->type == &glsl_void && first[1].kind == ')';
    if (parser_accept(parser, ')'))
        return NULL;
    do
        nodes_add(&arguments, parse_assignment(parser));
    while (parser_accept(parser, ','));
    parser_expect(parser, ')');
    return arguments.first;
}

static Node *parse_name(Parser *parser)
{
    const Token *name = parser->token++;
    if (parser->token->kind == '(')
        return check_call(parser, name, parse_arguments(parser));
    const Binding *binding = scope_find(parser, name->word);
    if (!binding || !binding->variable)
        FAIL_AT(parser, name, binding ? "'%s' is not a variable" : "'%s' is not declared", name->word->text);
    Variable *variable = binding->variable;
    if (type_is_array(variable->type) && parser->token->kind != '[') {
        if (type_is_unsized(variable->type))
            FAIL_AT(parser, name, "'%s' has no size, so it can only be indexed", name->word->text);
        variable->least_length = variable->type->length;
    }
    return node_variable(parser, variable);
}

static Node *parse_primary(Parser *parser)
{
    const Token *token = parser->token;
    if (token->kind != TOKEN_STRUCT && starts_type(parser, token)) {
        const Type *type = parse_type(parser);
        return check_constructor(parser, token, type, parse_arguments(parser));
    }
    if (token->kind == TOKEN_IDENTIFIER)
        return parse_name(parser);
    if (parser_accept(parser, TOKEN_TRUE) || parser_accept(parser, TOKEN_FALSE))
        return node_scalar(parser, BOOL_TYPE, token->kind == TOKEN_TRUE);
    if (parser_accept(parser, TOKEN_NUMBER)) {
        Number number = token_number(parser->job, token);
        return node_scalar(parser, number.is_float ? FLOAT_TYPE : INT_TYPE, number.bits);
    }
    if (!parser_accept(parser, '('))
        parser_unexpected(parser, "an expression");
    Node *node = parse_expression(parser);
    parser_expect(parser, ')');
    return node;
}

static Node *parse_length(Parser *parser, const Token *name, Node *array)
{
    if (strcmp(name->word->text, "length") != 0 || !type_is_array(array->type))
        FAIL_AT(parser, name, "'%s' has no method '%s'", array->type->name, name->word->text);
    parser_require(parser, name, FEATURE_ARRAY_VALUES, "length()");
    if (parse_arguments(parser))
        FAIL_AT(parser, name, "length() takes no arguments");
    Node *length = node_scalar(parser, INT_TYPE, array->type->length);
    return array->does ? node_make(parser, NODE_SEQUENCE, INT_TYPE, nodes_of(array, length, NULL)) : length;
}

static Node *parse_postfix(Parser *parser)
{
    for (Node *node = parse_primary(parser);;) {
        const Token *token = parser->token;
        if (parser_accept(parser, '[')) {
            node = check_index(parser, token, node, parse_expression(parser));
            parser_expect(parser, ']');
        } else if (parser_accept(parser, '.')) {
            const Token *name = parser_expect(parser, TOKEN_IDENTIFIER);
            node = parser->token->kind == '(' ? parse_length(parser, name, node) : check_member(parser, name, node);
        } else if (parser_accept(parser, TOKEN_INCREMENT) || parser_accept(parser, TOKEN_DECREMENT)) {
            node = check_step(parser, token, node, true);
        } else {
            return node;
        }
    }
}

static bool is_step(const Token *token)
{
    return token->kind == TOKEN_INCREMENT || token->kind == TOKEN_DECREMENT;
}

static Node *parse_unary(Parser *parser)
{
    const Token *first = parser->token, *sign = first;
    while (is_step(sign) || sign->kind == '+' || sign->kind == '-' || sign->kind == '!' || sign->kind == '~')
        sign++;
    parser->token = sign;
    Node *node = parse_postfix(parser);
    while (sign != first) {
        sign--;
        node = is_step(sign) ? check_step(parser, sign, node, false) : check_unary(parser, sign, node);
    }
    return node;
}

static Node *parse_binary(Parser *parser, int lowest)
{
    Node *left = parse_unary(parser);
    while (token_precedence(parser->token->kind) >= lowest) {
        const Token *sign = parser->token++;
        parser_descend(parser);
        Node *right = parse_binary(parser, token_precedence(sign->kind) + 1);
        parser->nesting--;
        left = check_binary(parser, sign, left, right);
    }
    return left;
}

Node *parse_assignment(Parser *parser)
{
    parser_descend(parser);
    Node *node = parse_binary(parser, 1);
    const Token *sign = parser->token;
    if (parser_accept(parser, '?')) {
        Node *yes = parse_expression(parser);
        parser_expect(parser, ':');
        node = check_choice(parser, sign, node, yes, parse_assignment(parser));
    } else if (sign->kind == '=' || (sign->kind >= TOKEN_SHIFT_LEFT_ASSIGN && sign->kind <= TOKEN_XOR_ASSIGN)) {
        parser->token++;
        node = check_assignment(parser, sign, node, parse_assignment(parser));
    }
    parser->nesting--;
    return node;
}

Node *parse_expression(Parser *parser)
{
    NodeList parts = {0};
    bool is_constant = true;
    do {
        nodes_add(&parts, parse_assignment(parser));
        is_constant &= node_value(parts.last) != NULL;
    } while (parser_accept(parser, ','));
    parser->sequences += parts.first != parts.last;
    if (parts.first == parts.last || is_constant)
        return parts.last;
    return node_make(parser, NODE_SEQUENCE, parts.last->type, parts.first);
}
