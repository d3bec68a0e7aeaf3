/* The grammar of statements. */
#include "parser.h"

static void parse_statement(Parser *parser, NodeList *statements);

static Node *block_of(Parser *parser, NodeList statements)
{
    return node_make(parser, NODE_BLOCK, &glsl_void, statements.first);
}

Node *parse_block(Parser *parser)
{
    NodeList statements = {0};
    while (!parser_accept(parser, '}'))
        parse_statement(parser, &statements);
    return block_of(parser, statements);
}

/* One statement as one node. Braces around it open no scope. */
static Node *parse_body(Parser *parser)
{
    if (parser_accept(parser, '{'))
        return parse_block(parser);
    NodeList statements = {0};
    parse_statement(parser, &statements);
    bool is_single = statements.first && statements.first == statements.last && statements.first->kind != NODE_DECLARE;
    return is_single ? statements.first : block_of(parser, statements);
}

static Node *parse_scoped_body(Parser *parser)
{
    Scope outer = scope_open(parser);
    Node *body = parse_body(parser);
    scope_close(parser, outer);
    return body;
}

static Node *parse_test(Parser *parser)
{
    const Token *at = parser->token;
    return check_type(parser, at, parse_expression(parser), BOOL_TYPE, "the condition");
}

static Node *parse_if(Parser *parser)
{
    parser_expect(parser, '(');
    Node *condition = parse_test(parser);
    parser_expect(parser, ')');
    Node *yes = parse_scoped_body(parser);
    Node *no = parser_accept(parser, TOKEN_ELSE) ? parse_scoped_body(parser) : NULL;
    return node_make(parser, NODE_IF, &glsl_void, nodes_of(condition, yes, no));
}

static void parse_simple_statement(Parser *parser, NodeList *statements)
{
    if (starts_declaration(parser)) {
        parse_declaration(parser, statements);
    } else if (!parser_accept(parser, ';')) {
        nodes_add(statements, parse_expression(parser));
        parser_expect(parser, ';');
    }
}

static Node *parse_loop_condition(Parser *parser)
{
    return starts_declaration(parser) ? parse_condition_variable(parser) : parse_test(parser);
}

static Node *parse_loop(Parser *parser, TokenKind keyword)
{
    Scope outer = scope_open(parser);
    NodeList start = {0}, step = {0};
    Node *condition = NULL;
    if (keyword != TOKEN_DO)
        parser_expect(parser, '(');
    if (keyword == TOKEN_FOR) {
        parse_simple_statement(parser, &start);
        condition = parser->token->kind == ';' ? node_scalar(parser, BOOL_TYPE, true) : parse_loop_condition(parser);
        parser_expect(parser, ';');
        if (parser->token->kind != ')')
            nodes_add(&step, parse_expression(parser));
    } else if (keyword == TOKEN_WHILE) {
        condition = parse_loop_condition(parser);
    }
    if (keyword != TOKEN_DO)
        parser_expect(parser, ')');
    parser->loop_depth++;
    Node *body = parse_body(parser);
    parser->loop_depth--;
    scope_close(parser, outer);
    if (keyword == TOKEN_DO) {
        parser_expect(parser, TOKEN_WHILE);
        parser_expect(parser, '(');
        condition = parse_test(parser);
        parser_expect(parser, ')');
        parser_expect(parser, ';');
    }
    body->next = step.first ? step.first : block_of(parser, step);
    Node *loop = node_make(parser, NODE_LOOP, &glsl_void, nodes_of(block_of(parser, start), condition, body));
    loop->does &= ~(DOES_BREAK | DOES_CONTINUE);
    loop->is_postfix = keyword == TOKEN_DO;
    loop->loop_index = parser->shader->loop_count++;
    return loop;
}

static Node *parse_return(Parser *parser, const Token *keyword)
{
    Variable *result = parser->function->result;
    Node *value = parser->token->kind == ';' ? NULL : parse_expression(parser);
    if (!value != (result->type == &glsl_void))
        FAIL_AT(parser, keyword, "'%s' returns %s", parser->function->name, value ? "no value" : "a value");
    /* A returned value is not converted, until GLSL 4.20. */
    if (value && !type_same(value->type, result->type))
        FAIL_AT(parser, keyword, "'%s' returns '%s', not '%s'", parser->function->name, result->type->name,
                value->type->name);
    Node *node = node_make(parser, NODE_RETURN, &glsl_void, value);
    node->variable = result;
    return node;
}

static Node *parse_jump(Parser *parser, const Token *keyword)
{
    Node *node;
    if (keyword->kind == TOKEN_RETURN) {
        node = parse_return(parser, keyword);
    } else if (keyword->kind == TOKEN_DISCARD) {
        parser_require(parser, keyword, FEATURE_FRAGMENT, "'discard'");
        node = node_make(parser, NODE_DISCARD, &glsl_void, NULL);
    } else {
        if (!parser->loop_depth)
            FAIL_AT(parser, keyword, "'%s' is outside any loop", keyword->word->text);
        node = node_make(parser, keyword->kind == TOKEN_BREAK ? NODE_BREAK : NODE_CONTINUE, &glsl_void, NULL);
    }
    parser_expect(parser, ';');
    return node;
}

static void parse_statement(Parser *parser, NodeList *statements)
{
    const Token *token = parser->token;
    parser_descend(parser);
    if (token->kind == '{') {
        nodes_add(statements, parse_scoped_body(parser));
    } else if (parser_accept(parser, TOKEN_IF)) {
        nodes_add(statements, parse_if(parser));
    } else if (token->kind >= TOKEN_FOR && token->kind <= TOKEN_DISCARD) {
        parser->token++;
        nodes_add(statements, token->kind <= TOKEN_DO ? parse_loop(parser, token->kind) : parse_jump(parser, token));
    } else {
        parse_simple_statement(parser, statements);
    }
    parser->nesting--;
}
