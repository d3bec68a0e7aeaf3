/* The grammar and the rules of prototypes and function definitions. */
#include "parser.h"

enum { MOST_OVERLOADS = 1024, MOST_PARAMETERS = 256 };

static Variable *parse_parameter(Parser *parser)
{
    const Token *first = parser->token;
    bool is_const = parser_accept(parser, TOKEN_CONST);
    Direction direction = parser_accept(parser, TOKEN_OUT)     ? DIRECTION_OUT
                          : parser_accept(parser, TOKEN_INOUT) ? DIRECTION_BOTH
                                                               : DIRECTION_IN;
    if (direction == DIRECTION_IN)
        parser_accept(parser, TOKEN_IN);
    Precision precision = parse_precision(parser);
    const Type *type = parse_type(parser);
    const Token *name = parser->token;
    bool is_named = parser_accept(parser, TOKEN_IDENTIFIER);
    type = parse_array_suffix(parser, type);
    if (type->size == 0)
        FAIL_AT(parser, first, "a parameter cannot be '%s'", type->name);
    if (direction & DIRECTION_OUT && (is_const || type->holds & HOLDS_SAMPLER))
        FAIL_AT(parser, first, "a constant or a sampler cannot be an output");
    if (direction & DIRECTION_OUT && type_is_array(type) && !parser_has(parser, FEATURE_ES))
        parser_require(parser, first, FEATURE_ARRAY_VALUES, "an array as an output");
    Variable *parameter = variable_make(parser, is_named ? parser_keep(parser, name->word) : "", type, VARIABLE_LOCAL);
    parameter->direction = direction;
    parameter->is_read_only = is_const;
    parameter->precision = settle_precision(parser, first, type, precision);
    if (is_named)
        scope_declare(parser, name)->variable = parameter;
    return parameter;
}

static void parse_parameters(Parser *parser, Function *function)
{
    Job *job = parser->job;
    const Token *first = parser_expect(parser, '(') + 1;
    parser->token += first->kind == TOKEN_TYPE && first->word->type == &glsl_void && first[1].kind == ')';
    const char *types = "";
    while (!parser_accept(parser, ')')) {
        if (function->parameters.count)
            parser_expect(parser, ',');
        if (function->parameters.count == MOST_PARAMETERS)
            FAIL_AT(parser, parser->token, "the function passes the limit of %d parameters", MOST_PARAMETERS);
        Variable *parameter = parse_parameter(parser);
        types = job_print(job, &job->scratch, "%s%s%s", types, *types ? ", " : "", parameter->type->name);
        LIST_ADD(job, kept, &function->parameters, parameter);
    }
    function->signature = job_print(job, &job->kept, "%s(%s)", function->name, types);
}

static void check_same_qualifiers(Parser *parser, const Token *name, const Function *earlier, const Function *later)
{
    bool same =
        type_same(earlier->result->type, later->result->type) && earlier->result->precision == later->result->precision;
    for (size_t i = 0; i < later->parameters.count; i++) {
        const Variable *a = earlier->parameters.items[i], *b = later->parameters.items[i];
        same &= type_same(a->type, b->type) && a->direction == b->direction && a->is_read_only == b->is_read_only &&
                a->precision == b->precision;
    }
    if (!same)
        FAIL_AT(parser, name, "'%s' was declared with another result or other qualifiers", later->signature);
}

static bool redefines_builtin(Parser *parser, const Token *name, const Function *function)
{
    const BuiltinFunction *builtin = check_builtin(name);
    NodeList arguments = {0};
    for (size_t i = 0; builtin && i < function->parameters.count; i++)
        nodes_add(&arguments, node_constant(parser, function->parameters.items[i]->type, NULL));
    Signature signature;
    return builtin && builtin_function_match(builtin, name->features, arguments.first, false, &signature);
}

/* Gives the earlier declaration of the same function, or else this one. */
static Function *add_overload(Parser *parser, const Token *name, Function *function)
{
    int count = 0;
    for (const Overload *overload = name->word->overloads; overload; overload = overload->next, count++) {
        if (strcmp(overload->function->signature, function->signature) == 0) {
            check_same_qualifiers(parser, name, overload->function, function);
            return overload->function;
        }
    }
    if (count == MOST_OVERLOADS)
        FAIL_AT(parser, name, "'%s' passes the limit of %d overloads", function->name, MOST_OVERLOADS);
    if (parser_has(parser, FEATURE_ES) && redefines_builtin(parser, name, function))
        FAIL_AT(parser, name, "'%s' is built in", function->signature);
    Overload *overload = NEW_SCRATCH(parser->job, Overload, 1);
    *overload = (Overload){function, name->word->overloads};
    name->word->overloads = overload;
    function->index = (uint32_t)parser->shader->functions.count;
    LIST_ADD(parser->job, kept, &parser->shader->functions, function);
    return function;
}

static void claim_name(Parser *parser, const Token *name)
{
    const Binding *binding = name->word->binding;
    scope_check_name(parser, name);
    if (parser->scope.depth != GLOBAL_SCOPE)
        parser_require(parser, name, FEATURE_FIRST_SCOPES, "a prototype inside a function");
    bool is_apart = parser_has(parser, FEATURE_FIRST_SCOPES) && !(binding && binding->structure);
    if (!is_apart && (!binding || binding->variable || binding->structure))
        scope_declare(parser, name);
}

static void check_result(Parser *parser, const Token *name, const Function *function)
{
    const Type *type = function->result->type;
    if (type_is_unsized(type) || type->holds & HOLDS_SAMPLER ||
        (type->holds & HOLDS_ARRAY && parser_has(parser, FEATURE_ES)))
        FAIL_AT(parser, name, "a function cannot return '%s'", type->name);
    if (strcmp(function->name, "main") == 0 && (type != &glsl_void || function->parameters.count))
        FAIL_AT(parser, name, "'main' takes no parameters and returns nothing");
}

static void parse_definition(Parser *parser, const Token *name, Function *function, const Function *header)
{
    if (function->body)
        FAIL_AT(parser, name, "'%s' is defined already", function->signature);
    for (size_t i = 0; i < header->parameters.count; i++)
        if (!*header->parameters.items[i]->name && !parser_has(parser, FEATURE_ES))
            FAIL_AT(parser, name, "a parameter of '%s' has no name", function->signature);
    function->parameters = header->parameters;
    Function *outside = parser->function;
    parser->function = function;
    function->body = parse_block(parser);
    parser->function = outside;
    if (function->result->type != &glsl_void && !(function->body->does & DOES_RETURN))
        FAIL_AT(parser, name, "'%s' has no return statement", function->signature);
}

void parse_function(Parser *parser, const Type *result, Precision precision)
{
    const Token *name = parser->token++;
    claim_name(parser, name);
    Function *header = NEW_KEPT(parser->job, Function, 1);
    header->name = parser_keep(parser, name->word);
    header->result = variable_make(parser, "", result, VARIABLE_LOCAL);
    header->result->precision = settle_precision(parser, name, result, precision);
    /* The parameters and the body share one scope. */
    Scope outer = scope_open(parser);
    parse_parameters(parser, header);
    check_result(parser, name, header);
    Function *function = add_overload(parser, name, header);
    if (outer.depth == GLOBAL_SCOPE && parser_accept(parser, '{'))
        parse_definition(parser, name, function, header);
    else
        parser_expect(parser, ';');
    scope_close(parser, outer);
}
