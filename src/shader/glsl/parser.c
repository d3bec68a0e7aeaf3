/* How every part of the parser takes tokens. */
#include "parser.h"

void parser_unexpected(Parser *parser, const char *wanted)
{
    const Token *token = parser->token;
    char buffer[2];
    if (token->kind == TOKEN_RESERVED)
        FAIL_AT(parser, token, "'%s' is a reserved word", token->word->text);
    if (token->kind == TOKEN_INVALID)
        FAIL_AT(parser, token, "this character is not part of the language");
    if (token->kind == TOKEN_END)
        FAIL_AT(parser, token, "expected %s, but the shader ends", wanted);
    FAIL_AT(parser, token, "expected %s before '%s'", wanted, token_text(token, buffer));
}

const Token *parser_expect(Parser *parser, int kind)
{
    if (parser->token->kind != kind)
        parser_unexpected(parser, kind == TOKEN_IDENTIFIER ? "a name"
                                  : kind == TOKEN_WHILE    ? "'while'"
                                                           : (char[]){'\'', (char)kind, '\'', 0});
    return parser->token++;
}

void parser_require(Parser *parser, const Token *at, Features features, const char *what)
{
    if (!has_features(at->features, features))
        FAIL_AT(parser, at, "%s is not available in this %s shader", what, parser->language->name);
    if (at->warned & features)
        job_warn(parser->job, at->where, "%s uses an extension", what);
}

void parser_descend(Parser *parser)
{
    if (++parser->nesting > GLSL_MAX_NESTING)
        FAIL_AT(parser, parser->token, "the shader passes the nesting limit of %d", GLSL_MAX_NESTING);
}

const char *parser_keep(Parser *parser, const Word *word)
{
    return memcpy(NEW_KEPT(parser->job, char, word->length + 1), word->text, word->length);
}
