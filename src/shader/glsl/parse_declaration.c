/* The grammar and the rules of variable declarations. */
#include "parser.h"

static bool is_global(const Parser *parser)
{
    return parser->scope.depth == GLOBAL_SCOPE;
}

static Qualifiers parse_qualifiers(Parser *parser)
{
    const Token *first = parser->token;
    Qualifiers qualifiers = {0};
    qualifiers.is_invariant = parser_accept(parser, TOKEN_INVARIANT);
    qualifiers.is_centroid = parser_accept(parser, TOKEN_CENTROID);
    const Token *storage = parser->token;
    if (storage->kind >= TOKEN_ATTRIBUTE && storage->kind <= TOKEN_VARYING)
        qualifiers.storage = parser->token++->kind;
    if ((qualifiers.is_invariant || qualifiers.is_centroid) && qualifiers.storage != TOKEN_VARYING)
        FAIL_AT(parser, first, "only a varying can be '%s'", first->word->text);
    if (qualifiers.storage && qualifiers.storage != TOKEN_CONST && !is_global(parser))
        FAIL_AT(parser, storage, "'%s' is not allowed inside a function", storage->word->text);
    if (qualifiers.storage == TOKEN_ATTRIBUTE)
        parser_require(parser, storage, FEATURE_VERTEX, "'attribute'");
    qualifiers.precision = parse_precision(parser);
    return qualifiers;
}

static void parse_default_precision(Parser *parser)
{
    const Token *at = parser->token;
    Precision precision = parse_precision(parser);
    if (!precision)
        parser_unexpected(parser, "lowp, mediump or highp");
    const Type *type = parse_type(parser);
    if (type != FLOAT_TYPE && type != INT_TYPE && type_base(type) != GLSL_SAMPLER)
        FAIL_AT(parser, at, "'%s' cannot be given a default precision", type->name);
    parser->scope.precisions[type_base(type)] = precision;
}

static void parse_invariant_names(Parser *parser)
{
    do {
        const Token *name = parser_expect(parser, TOKEN_IDENTIFIER);
        const Binding *binding = scope_find(parser, name->word);
        Variable *variable = binding ? binding->variable : NULL;
        bool crosses = variable && (variable->kind == VARIABLE_OUTPUT ||
                                    (variable->kind == VARIABLE_INPUT && parser_has(parser, FEATURE_FRAGMENT)));
        if (!crosses || (variable->type == BOOL_TYPE && parser_has(parser, FEATURE_ES)))
            FAIL_AT(parser, name, "'%s' cannot be invariant", name->word->text);
        if (!is_global(parser) || variable->is_used)
            FAIL_AT(parser, name, "'%s' must be made invariant outside any function, before it is used",
                    name->word->text);
        variable->is_invariant = true;
    } while (parser_accept(parser, ','));
}

static VariableKind kind_of(const Parser *parser, Qualifiers qualifiers)
{
    switch (qualifiers.storage) {
    case TOKEN_CONST: return VARIABLE_CONSTANT;
    case TOKEN_UNIFORM: return VARIABLE_UNIFORM;
    case TOKEN_ATTRIBUTE: return VARIABLE_INPUT;
    case TOKEN_VARYING: return parser_has(parser, FEATURE_VERTEX) ? VARIABLE_OUTPUT : VARIABLE_INPUT;
    default: return is_global(parser) ? VARIABLE_GLOBAL : VARIABLE_LOCAL;
    }
}

static void check_variable_type(Parser *parser, const Token *name, Qualifiers qualifiers, const Type *type)
{
    const char *rule = NULL;
    if (type == &glsl_void)
        rule = "a variable cannot be";
    else if (qualifiers.storage == TOKEN_ATTRIBUTE && type_base(type) != GLSL_FLOAT)
        rule = "an attribute cannot be";
    else if (qualifiers.storage == TOKEN_VARYING && type_base(type_without_array(type)) != GLSL_FLOAT)
        rule = "a varying cannot be";
    else if (qualifiers.storage != TOKEN_UNIFORM && type->holds & HOLDS_SAMPLER)
        rule = "only a uniform or a parameter can be";
    if (rule)
        FAIL_AT(parser, name, "%s '%s'", rule, type->name);
}

/* Gives the variable that this declaration gives a size to, or NULL if it declares a new one. */
static Variable *redeclare(Parser *parser, const Token *name, VariableKind kind, const Type *type)
{
    const Binding *binding = scope_find(parser, name->word);
    Variable *array = binding ? binding->variable : NULL;
    if (!array || max_int(binding->scope, GLOBAL_SCOPE) != parser->scope.depth || !type_is_unsized(array->type) ||
        !type_is_array(type) || type->element != array->type->element || kind != array->kind)
        return NULL;
    if (type->length && type->length < array->least_length)
        FAIL_AT(parser, name, "'%s' has had the index %d already", array->name, (int)array->least_length - 1);
    if (array->builtin && type->length > array->builtin->length)
        FAIL_AT(parser, name, "'%s' has at most %d elements", array->name, array->builtin->length);
    array->type = type;
    return array;
}

static Variable *declare(Parser *parser, const Token *name, Qualifiers qualifiers, const Type *type)
{
    Variable *variable = variable_make(parser, parser_keep(parser, name->word), type, kind_of(parser, qualifiers));
    variable->precision = settle_precision(parser, name, type, qualifiers.precision);
    variable->is_global = is_global(parser);
    scope_declare(parser, name)->variable = variable;
    return variable;
}

static Node *parse_initializer(Parser *parser, const Token *name, Qualifiers qualifiers, const Type **type)
{
    int storage = qualifiers.storage;
    if (!parser_accept(parser, '=')) {
        if (storage == TOKEN_CONST)
            FAIL_AT(parser, name, "the constant '%s' needs a value", name->word->text);
        return NULL;
    }
    if (storage == TOKEN_ATTRIBUTE || storage == TOKEN_VARYING)
        FAIL_AT(parser, name, "an attribute or a varying cannot have an initializer");
    if (storage == TOKEN_UNIFORM)
        parser_require(parser, name, FEATURE_UNIFORM_INITIALIZERS, "a uniform's initializer");
    if (type_is_array(*type))
        parser_require(parser, name, FEATURE_ARRAY_VALUES, "an array's initializer");
    Node *value = parse_assignment(parser);
    if (type_is_unsized(*type) && type_is_array(value->type))
        *type = type_array(parser->job, name->where, (*type)->element, value->type->length);
    value = check_type(parser, name, value, *type, "the initializer");
    if (!node_value(value) && (storage || (is_global(parser) && parser_has(parser, FEATURE_ES))))
        FAIL_AT(parser, name, "the initializer of '%s' must be a constant expression", name->word->text);
    return value;
}

/* The name comes into scope after its initializer. */
static void parse_declarator(Parser *parser, Qualifiers qualifiers, const Type *type, NodeList *statements)
{
    const Token *name = parser_expect(parser, TOKEN_IDENTIFIER);
    type = parse_array_suffix(parser, type);
    check_variable_type(parser, name, qualifiers, type);
    Node *value = parse_initializer(parser, name, qualifiers, &type);
    Variable *resized = redeclare(parser, name, kind_of(parser, qualifiers), type);
    Variable *variable = resized ? resized : declare(parser, name, qualifiers, type);
    variable->is_invariant |= qualifiers.is_invariant;
    variable->is_centroid |= qualifiers.is_centroid;
    variable->has_initializer = value != NULL;
    if (value && variable->kind != VARIABLE_LOCAL)
        variable->value = node_value(value);
    if (variable->kind == VARIABLE_LOCAL && !resized)
        nodes_add(statements, node_declare(parser, variable, value));
    else if (value && !variable->value)
        nodes_add(statements,
                  node_make(parser, NODE_ASSIGN, type, nodes_of(node_variable(parser, variable), value, NULL)));
}

void parse_declaration(Parser *parser, NodeList *statements)
{
    const Token *first = parser->token;
    if (parser_accept(parser, TOKEN_PRECISION)) {
        parse_default_precision(parser);
    } else if (first->kind == TOKEN_INVARIANT && first[1].kind == TOKEN_IDENTIFIER) {
        parser->token++;
        parse_invariant_names(parser);
    } else {
        Qualifiers qualifiers = parse_qualifiers(parser);
        const Type *type = parse_type(parser);
        if (parser->token->kind == TOKEN_IDENTIFIER && parser->token[1].kind == '(') {
            if (qualifiers.storage)
                FAIL_AT(parser, first, "a function's result cannot be '%s'", first->word->text);
            parse_function(parser, type, qualifiers.precision);
            return;
        }
        if (parser->token->kind != ';')
            parse_declarator(parser, qualifiers, type, statements);
        else if (qualifiers.precision)
            settle_precision(parser, first, type, qualifiers.precision);
        while (parser_accept(parser, ','))
            parse_declarator(parser, qualifiers, type, statements);
    }
    parser_expect(parser, ';');
}

Node *parse_condition_variable(Parser *parser)
{
    const Token *first = parser->token;
    Qualifiers qualifiers = parse_qualifiers(parser);
    const Type *type = parse_type(parser);
    const Token *name = parser->token;
    if (type != BOOL_TYPE || name->kind != TOKEN_IDENTIFIER || name[1].kind != '=')
        FAIL_AT(parser, first, "a variable in a condition must be a 'bool' with an initializer");
    NodeList parts = {0};
    parse_declarator(parser, qualifiers, type, &parts);
    nodes_add(&parts, node_variable(parser, name->word->binding->variable));
    return node_make(parser, NODE_SEQUENCE, type, parts.first);
}
