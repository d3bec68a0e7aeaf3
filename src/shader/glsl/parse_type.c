/* The grammar of types: precisions, structures and array sizes. */
#include "parser.h"

static const Type *named_struct(Parser *parser, const Token *token)
{
    const Binding *binding = token->kind == TOKEN_IDENTIFIER ? scope_find(parser, token->word) : NULL;
    return binding ? binding->structure : NULL;
}

bool starts_type(Parser *parser, const Token *token)
{
    return token->kind == TOKEN_TYPE || token->kind == TOKEN_STRUCT || named_struct(parser, token);
}

bool starts_declaration(Parser *parser)
{
    const Token *token = parser->token;
    if (token->kind >= TOKEN_ATTRIBUTE && token->kind <= TOKEN_STRUCT)
        return true;
    if (!starts_type(parser, token++))
        return false;
    /* A type that is followed by '(', perhaps after an array's size, is a constructor. */
    for (int depth = 0; token->kind != TOKEN_END && (depth || token->kind == '['); token++)
        depth += (token->kind == '[') - (token->kind == ']');
    return token->kind != '(';
}

Precision parse_precision(Parser *parser)
{
    int kind = parser->token->kind;
    if (kind < TOKEN_LOWP || kind > TOKEN_HIGHP)
        return PRECISION_NONE;
    parser->token++;
    return PRECISION_LOW + kind - TOKEN_LOWP;
}

Precision settle_precision(Parser *parser, const Token *at, const Type *type, Precision given)
{
    GlslBase base = type_base(type_without_array(type));
    bool takes_one = base == GLSL_FLOAT || base == GLSL_INT || base == GLSL_SAMPLER;
    if (given && !takes_one)
        FAIL_AT(parser, at, "'%s' takes no precision", type->name);
    if (given || !takes_one || !parser_has(parser, FEATURE_ES))
        return given;
    if (!parser->scope.precisions[base])
        FAIL_AT(parser, at, "'%s' needs a precision, since none is the default here", type->name);
    return parser->scope.precisions[base];
}

const Type *parse_array_suffix(Parser *parser, const Type *type)
{
    const Token *at = parser->token;
    if (!parser_accept(parser, '['))
        return type;
    uint32_t length = 0;
    if (parser->token->kind == ']') {
        parser_require(parser, at, FEATURE_DESKTOP, "an array with no size");
    } else {
        size_t sequences = parser->sequences;
        const Node *size = parse_assignment(parser);
        if (parser->sequences != sequences && parser_has(parser, FEATURE_ARRAY_VALUES))
            FAIL_AT(parser, at, "an array's size cannot have a comma operator");
        if (size->type != INT_TYPE || !node_value(size) || (int32_t)*node_value(size) <= 0)
            FAIL_AT(parser, at, "an array's size must be a constant integer above zero");
        length = *node_value(size);
    }
    parser_expect(parser, ']');
    return type_array(parser->job, at->where, type, length);
}

typedef LIST_OF(Field) Fields;

static void parse_fields(Parser *parser, Fields *fields)
{
    const Token *first = parser->token;
    Precision precision = parse_precision(parser);
    if (parser->token->kind == TOKEN_STRUCT)
        parser_require(parser, first, FEATURE_FIRST_SCOPES, "a structure that is defined within another");
    const Type *base = parse_type(parser);
    settle_precision(parser, first, base, precision);
    do {
        const Token *name = parser_expect(parser, TOKEN_IDENTIFIER);
        const Type *type = parse_array_suffix(parser, base);
        if (type->size == 0)
            FAIL_AT(parser, name, "a field cannot be '%s'", type->name);
        scope_check_name(parser, name);
        Field field = {parser_keep(parser, name->word), type, 0};
        LIST_ADD(parser->job, kept, fields, field);
    } while (parser_accept(parser, ','));
    parser_expect(parser, ';');
}

static const Type *parse_struct(Parser *parser, const Token *keyword)
{
    const Token *name = parser->token;
    bool is_named = parser_accept(parser, TOKEN_IDENTIFIER);
    Fields fields = {0};
    parser_descend(parser);
    parser_expect(parser, '{');
    do
        parse_fields(parser, &fields);
    while (!parser_accept(parser, '}'));
    parser->nesting--;
    const Type *type = type_struct(parser->job, keyword->where, is_named ? parser_keep(parser, name->word) : "struct",
                                   fields.items, fields.count);
    if (is_named && name->word->overloads && parser->scope.depth == GLOBAL_SCOPE)
        FAIL_AT(parser, name, "'%s' is a function already", name->word->text);
    if (is_named)
        scope_declare(parser, name)->structure = type;
    return type;
}

const Type *parse_type(Parser *parser)
{
    const Token *token = parser->token;
    if (!starts_type(parser, token))
        parser_unexpected(parser, "a type");
    parser->token++;
    const Type *type = token->kind == TOKEN_STRUCT ? parse_struct(parser, token)
                       : token->kind == TOKEN_TYPE ? token->word->type
                                                   : named_struct(parser, token);
    parser_require(parser, token, type->needs, type->name);
    if (parser->token->kind == '[')
        parser_require(parser, token, FEATURE_ARRAY_VALUES, "an array's size after its type");
    return parse_array_suffix(parser, type);
}
