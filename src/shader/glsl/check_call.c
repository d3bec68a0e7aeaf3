/* The rules of constructors, and the choice among a function's overloads. */
#include "parser.h"

static uint32_t count_nodes(const Node *node)
{
    uint32_t count = 0;
    for (; node; node = node->next)
        count++;
    return count;
}

static Node *construct_aggregate(Parser *parser, const Token *at, const Type *type, Node *arguments)
{
    uint32_t count = count_nodes(arguments);
    if (type_is_unsized(type))
        type = type_array(parser->job, at->where, type->element, count);
    if (count != type->length)
        FAIL_AT(parser, at, "'%s' is made of %d values, not %d", type->name, (int)type->length, (int)count);
    NodeList converted = {0};
    for (uint32_t i = 0; i < count; i++) {
        Node *next = arguments->next;
        const Type *wanted = type_is_array(type) ? type->element : type->fields[i].type;
        nodes_add(&converted, check_type(parser, at, arguments, wanted, "the constructor's argument"));
        arguments = next;
    }
    return node_operation(parser, OP_CONSTRUCT, type, converted.first);
}

Node *check_constructor(Parser *parser, const Token *at, const Type *type, Node *arguments)
{
    if (type == &glsl_void || type->holds & HOLDS_SAMPLER || !arguments)
        FAIL_AT(parser, at, arguments ? "'%s' has no constructor" : "the constructor of '%s' needs arguments",
                type->name);
    if (!type_is_basic(type))
        return construct_aggregate(parser, at, type, arguments);
    uint32_t given = 0;
    bool reshapes = false;
    for (const Node *argument = arguments; argument; argument = argument->next) {
        if (!type_is_basic(argument->type))
            FAIL_AT(parser, at, "'%s' cannot be made of '%s'", type->name, argument->type->name);
        if (given >= type->size)
            FAIL_AT(parser, at, "the constructor of '%s' has too many arguments", type->name);
        given += argument->type->size;
        reshapes |= type_is_matrix(type) && type_is_matrix(argument->type);
    }
    if (reshapes)
        parser_require(parser, at, FEATURE_MATRIX_FROM_MATRIX, "making a matrix of a matrix");
    if (reshapes && arguments->next)
        FAIL_AT(parser, at, "a matrix that is made of a matrix takes no other argument");
    if (!reshapes && given != 1 && given < type->size)
        FAIL_AT(parser, at, "the constructor of '%s' has too few components", type->name);
    return node_operation(parser, OP_CONSTRUCT, type, arguments);
}

static bool takes(const Function *function, const Node *argument, bool converts)
{
    for (size_t i = 0; i < function->parameters.count; i++, argument = argument->next) {
        if (!argument)
            return false;
        const Variable *parameter = function->parameters.items[i];
        bool fits = parameter->direction == DIRECTION_IN
                        ? type_converts(argument->type, parameter->type)
                        : parameter->direction == DIRECTION_OUT && type_converts(parameter->type, argument->type);
        if (!type_same(argument->type, parameter->type) && !(converts && fits))
            return false;
    }
    return !argument;
}

static const Function *find_overload(Parser *parser, const Token *name, const Node *arguments, bool converts)
{
    const Function *found = NULL;
    for (const Overload *overload = name->word->overloads; overload; overload = overload->next) {
        if (!takes(overload->function, arguments, converts))
            continue;
        if (found)
            FAIL_AT(parser, name, "more than one '%s' suits these arguments", name->word->text);
        found = overload->function;
    }
    return found;
}

static Node *call_function(Parser *parser, const Token *name, const Function *function, Node *arguments)
{
    NodeList converted = {0};
    for (size_t i = 0; i < function->parameters.count; i++) {
        const Variable *parameter = function->parameters.items[i];
        Node *next = arguments->next;
        if (parameter->direction & DIRECTION_OUT)
            check_writable(parser, name, arguments);
        nodes_add(&converted,
                  parameter->direction == DIRECTION_IN ? check_convert(parser, arguments, parameter->type) : arguments);
        arguments = next;
    }
    LIST_ADD(parser->job, kept, &parser->function->calls, function);
    Node *node = node_make(parser, NODE_CALL, function->result->type, converted.first);
    node->function = function;
    return node;
}

static Node *call_builtin(Parser *parser, const Token *name, const Signature *signature, Node *arguments)
{
    const BuiltinFunction *builtin = name->word->builtin;
    parser_require(parser, name, builtin->needs, builtin->name);
    NodeList converted = {0};
    for (int i = 0; arguments; i++) {
        Node *next = arguments->next;
        nodes_add(&converted, check_convert(parser, arguments, signature->parameters[i]));
        arguments = next;
    }
    /* ftransform() reads gl_Vertex. */
    if (builtin->operation == OP_FIXED_POSITION) {
        parser->shader->uses_fixed_position = true;
        Word *vertex = word_find(parser->job, &parser->words, "gl_Vertex", strlen("gl_Vertex"));
        nodes_add(&converted, node_variable(parser, scope_find(parser, vertex)->variable));
    }
    Node *node = node_operation(parser, builtin->operation, signature->result, converted.first);
    if (node->kind == NODE_OPERATION)
        node->builtin = builtin;
    bool hides_value = node->kind == NODE_CONSTANT && !parser_has(parser, FEATURE_CONSTANT_CALLS);
    return hides_value ? node_make(parser, NODE_SEQUENCE, node->type, node) : node;
}

const BuiltinFunction *check_builtin(const Token *name)
{
    Word *word = name->word;
    if (!word->builtin)
        word->builtin = builtin_function_named(word->text);
    return builtin_function_exists(word->builtin, name->features) ? word->builtin : NULL;
}

static _Noreturn void refuse_call(Parser *parser, const Token *name, const Node *arguments)
{
    enum { MOST_SHOWN = 8 };
    const Word *word = name->word;
    if (!word->overloads && !check_builtin(name))
        FAIL_AT(parser, name, word->builtin ? "'%s' is not available in this shader" : "there is no function '%s'",
                word->text);
    const char *types = "";
    for (int i = 0; arguments && i < MOST_SHOWN; arguments = arguments->next, i++)
        types = job_print(parser->job, &parser->job->scratch, "%s%s%s", types, i ? ", " : "", arguments->type->name);
    FAIL_AT(parser, name, "no '%s' takes (%s)", word->text, types);
}

Node *check_call(Parser *parser, const Token *name, Node *arguments)
{
    const Binding *binding = name->word->binding;
    if (binding && binding->variable && !parser_has(parser, FEATURE_FIRST_SCOPES))
        FAIL_AT(parser, name, "'%s' is a variable here, not a function", name->word->text);
    bool hides = name->word->overloads && name->features & FEATURE_HIDING;
    const BuiltinFunction *builtin = hides ? NULL : check_builtin(name);
    for (int converts = 0; converts <= parser_has(parser, FEATURE_CONVERSIONS); converts++) {
        const Function *function = find_overload(parser, name, arguments, converts);
        if (function)
            return call_function(parser, name, function, arguments);
        Signature signature;
        if (builtin && builtin_function_match(builtin, name->features, arguments, converts, &signature))
            return call_builtin(parser, name, &signature, arguments);
    }
    refuse_call(parser, name, arguments);
}
