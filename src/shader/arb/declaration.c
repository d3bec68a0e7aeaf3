/* The statements that give names. */
#include "parser.h"

#define STATEMENTS "ALIAS ATTRIB OUTPUT PARAM TEMP "
enum { STATEMENT_ALIAS, STATEMENT_ATTRIB, STATEMENT_OUTPUT, STATEMENT_PARAM, STATEMENT_TEMP, STATEMENT_ADDRESS };

static ArbToken parse_new_name(ArbParser *parser)
{
#define KEYWORDS STATEMENTS "END OPTION program result state "
    const char *keywords = is_vertex_program(parser) ? KEYWORDS "ADDRESS vertex " : KEYWORDS "fragment texture ";
    ArbToken token = parser->token;
    if (token.kind == ARB_NAME && *token.text >= '0' && *token.text <= '9')
        scan_unexpected(parser, "a name");
    scan_expect(parser, ARB_NAME);
    if (scan_match(token, keywords) >= 0 || find_opcode(parser, token) >= 0)
        ARB_FAIL(parser, token, "'%s' is a reserved word", scan_text(parser, token));
    if (map_find(&parser->names, token.text, token.length))
        ARB_FAIL(parser, token, "'%s' is declared already", scan_text(parser, token));
    return token;
}

static void declare(ArbParser *parser, ArbToken token, Name name)
{
    Job *job = &parser->job;
    Name *kept = NEW_SCRATCH(job, Name, 1);
    *kept = name;
    map_add(job, &job->scratch, &parser->names, token.text, token.length, kept);
}

const Name *parse_known_name(ArbParser *parser)
{
    ArbToken token = scan_expect(parser, ARB_NAME);
    const Name *name = map_find(&parser->names, token.text, token.length);
    if (!name)
        ARB_FAIL(parser, token, "'%s' is not declared", scan_text(parser, token));
    return name;
}

static void parse_registers(ArbParser *parser, NameKind kind)
{
    do {
        ArbToken token = parse_new_name(parser);
        arb_spend(parser, token, kind == NAME_ADDRESS ? ARB_ADDRESS_REGISTERS : ARB_TEMPORARIES);
        declare(parser, token, (Name){kind, parser->assembly->register_count++, NULL});
    } while (scan_accept(parser, ','));
}

static Name parse_parameters(ArbParser *parser)
{
    Name name = {scan_accept(parser, '[') ? NAME_ARRAY : NAME_PARAMETER, 0, NEW_SCRATCH(&parser->job, Array, 1)};
    bool is_array = name.kind == NAME_ARRAY;
    ArbToken size_token = parser->token;
    int size = is_array && size_token.kind != ']' ? scan_integer(parser, 1, ARB_MAX_PARAMETERS) : 0;
    if (is_array)
        scan_expect(parser, ']');
    scan_expect(parser, '=');
    if (is_array)
        scan_expect(parser, '{');
    do {
        if (!parse_parameter_binding(parser, is_array, name.array))
            scan_unexpected(parser, "a constant, or a binding of state or of a program parameter");
    } while (is_array && scan_accept(parser, ','));
    if (is_array)
        scan_expect(parser, '}');
    if (size && (size_t)size != name.array->elements.count)
        ARB_FAIL(parser, size_token, "the array has %d elements, not %d", (int)name.array->elements.count, size);
    return name;
}

static Name parse_meaning(ArbParser *parser, int statement)
{
    if (statement == STATEMENT_PARAM)
        return parse_parameters(parser);
    scan_expect(parser, '=');
    if (statement == STATEMENT_ALIAS)
        return *parse_known_name(parser);
    bool is_input = statement == STATEMENT_ATTRIB;
    int index = is_input ? parse_input_binding(parser) : parse_result_binding(parser);
    if (index < 0)
        scan_unexpected(parser, is_input ? "a binding of an attribute" : "a binding of a result");
    return (Name){is_input ? NAME_INPUT : NAME_OUTPUT, index, NULL};
}

bool parse_naming_statement(ArbParser *parser)
{
    int statement = scan_word(parser, is_vertex_program(parser) ? STATEMENTS "ADDRESS " : STATEMENTS);
    if (statement >= STATEMENT_TEMP) {
        parse_registers(parser, statement == STATEMENT_TEMP ? NAME_TEMPORARY : NAME_ADDRESS);
    } else if (statement >= 0) {
        ArbToken token = parse_new_name(parser);
        declare(parser, token, parse_meaning(parser, statement));
    }
    return statement >= 0;
}
