/* Defining and expanding macros. An expansion is pushed on a stack and read again from there, so only the expanding
 * of arguments recurses. */
#include "preprocessor.h"

typedef struct Macro {
    Tokens body;
    int parameter_count; /* -1 if it has no brackets. */
    int place;           /* MACRO_LINE, MACRO_FILE or 0. */
    bool is_predefined, is_expanding;
} Macro;

static Token number_token(Macros *macros, Location where, int value)
{
    const char *text = job_print(macros->job, &macros->job->scratch, "%d", value);
    return (Token){TOKEN_NUMBER, .where = where, .word = word_find(macros->job, macros->words, text, strlen(text))};
}

void macro_predefine(Macros *macros, const char *name, int value)
{
    Macro *macro = NEW_SCRATCH(macros->job, Macro, 1);
    *macro = (Macro){.parameter_count = -1, .place = min_int(value, 0), .is_predefined = true};
    LIST_ADD(macros->job, scratch, &macro->body, number_token(macros, NOWHERE, value));
    word_find(macros->job, macros->words, name, strlen(name))->macro = macro;
}

static Word *changeable_name(Macros *macros, const Token *token)
{
    if (token->kind != TOKEN_IDENTIFIER)
        job_fail(macros->job, token->where, "the name of a macro is missing");
    Word *word = token->word;
    if ((word->macro && word->macro->is_predefined) || strncmp(word->text, "GL_", 3) == 0 ||
        strcmp(word->text, "defined") == 0)
        job_fail(macros->job, token->where, "the macro name '%s' is reserved", word->text);
    return word;
}

/* Numbers each parameter's word. Gives the token after the list. */
static const Token *read_parameters(Macros *macros, const Token *next, Macro *macro)
{
    macro->parameter_count = 0;
    if (next->kind == ')')
        return next + 1;
    for (;; next += 2) {
        if (next->kind != TOKEN_IDENTIFIER || next->word->parameter || macro->parameter_count == UINT16_MAX ||
            (next[1].kind != ',' && next[1].kind != ')'))
            job_fail(macros->job, next->where, "a macro's parameters are distinct names, with commas between them");
        next->word->parameter = (uint16_t)++macro->parameter_count;
        if (next[1].kind == ')')
            return next + 2;
    }
}

static bool same_definition(const Macro *a, const Macro *b)
{
    if (a->parameter_count != b->parameter_count || a->body.count != b->body.count)
        return false;
    for (size_t i = 0; i < a->body.count; i++) {
        const Token *x = &a->body.items[i], *y = &b->body.items[i];
        if (x->kind != y->kind || x->word != y->word || x->features != y->features)
            return false;
    }
    return true;
}

void macro_define(Macros *macros, const Token *tokens)
{
    Job *job = macros->job;
    Word *name = changeable_name(macros, tokens);
    Macro *macro = NEW_SCRATCH(job, Macro, 1);
    macro->parameter_count = -1;
    const Token *body =
        tokens[1].kind == '(' && !tokens[1].after_space ? read_parameters(macros, tokens + 2, macro) : tokens + 1;
    for (const Token *next = body; next->kind != TOKEN_END; next++) {
        Token token = *next;
        if (token.kind == TOKEN_PASTE && (next == body || next[1].kind == TOKEN_END || next[1].kind == TOKEN_PASTE))
            job_fail(job, token.where, "'##' needs a token on each side");
        if (token.kind == '#' && macro->parameter_count >= 0)
            job_fail(job, token.where, "the language has no strings for '#' to make");
        token.features = 0;
        if (token.kind == TOKEN_IDENTIFIER && token.word->parameter) {
            token.kind = TOKEN_PARAMETER;
            token.features = token.word->parameter - 1u;
        }
        LIST_ADD(job, scratch, &macro->body, token);
    }
    for (const Token *next = tokens + 1; next < body; next++)
        if (next->word)
            next->word->parameter = 0;
    if (name->macro && !same_definition(name->macro, macro))
        job_fail(job, tokens->where, "the macro '%s' has another definition already", name->text);
    name->macro = macro;
}

void macro_undefine(Macros *macros, const Token *tokens)
{
    changeable_name(macros, tokens)->macro = NULL;
    if (tokens[1].kind != TOKEN_END)
        job_fail(macros->job, tokens[1].where, "#undef takes one name");
}

/* ---- Expansion ---- */

typedef struct Reader {
    Macros *macros;
    const Token *next, *end;
    Tokens stack; /* Read first, from the top. */
} Reader;

typedef struct Argument {
    Tokens given, expanded;
    bool is_expanded;
} Argument;

/* The parser may read a token's whole text at each use, so a long one counts as several. */
static void move_token(Macros *macros, Tokens *to, Token token)
{
    enum { CHARACTERS_PER_TOKEN = 64 };
    macros->moved += 1 + (token.word ? token.word->length / CHARACTERS_PER_TOKEN : 0);
    if (macros->moved > GLSL_MAX_MACRO_TOKENS)
        job_fail(macros->job, token.where, "macro expansion passes the limit of %d tokens", GLSL_MAX_MACRO_TOKENS);
    LIST_ADD(macros->job, scratch, to, token);
}

static TokenKind peek_kind(Reader *reader)
{
    Tokens *stack = &reader->stack;
    while (stack->count && stack->items[stack->count - 1].kind == TOKEN_MACRO_END)
        stack->items[--stack->count].word->macro->is_expanding = false;
    return stack->count                 ? stack->items[stack->count - 1].kind
           : reader->next < reader->end ? reader->next->kind
                                        : TOKEN_END;
}

static Token read_token(Reader *reader)
{
    if (peek_kind(reader) == TOKEN_END)
        return (Token){.kind = TOKEN_END};
    Token token = reader->stack.count ? reader->stack.items[--reader->stack.count] : *reader->next++;
    token.is_spent |= token.kind == TOKEN_IDENTIFIER && token.word->macro && token.word->macro->is_expanding;
    return token;
}

static Argument *read_arguments(Reader *reader, const Token *name)
{
    Job *job = reader->macros->job;
    int wanted = name->word->macro->parameter_count, count = 1;
    Argument *arguments = NEW_SCRATCH(job, Argument, wanted + 1);
    read_token(reader);
    for (int depth = 0; count <= max_int(wanted, 1);) {
        Token token = read_token(reader);
        if (token.kind == TOKEN_END)
            job_fail(job, name->where, "the arguments of the macro '%s' have no end", name->word->text);
        depth += (token.kind == '(') - (token.kind == ')');
        if (depth < 0)
            break;
        if (depth == 0 && token.kind == ',')
            count++;
        else
            move_token(reader->macros, &arguments[count - 1].given, token);
    }
    if (count != wanted && !(wanted == 0 && count == 1 && !arguments->given.count))
        job_fail(job, name->where, "the macro '%s' takes %d arguments", name->word->text, wanted);
    return arguments;
}

static const Tokens *expanded(Macros *macros, Argument *argument, Location where)
{
    if (!argument->is_expanded && argument->given.count) {
        if (++macros->nesting > GLSL_MAX_NESTING)
            job_fail(macros->job, where, "macro arguments pass the nesting limit of %d", GLSL_MAX_NESTING);
        macro_expand(macros, argument->given.items, argument->given.count, false, &argument->expanded);
        macros->nesting--;
    }
    argument->is_expanded = true;
    return &argument->expanded;
}

static __attribute__((noinline)) Token paste(Macros *macros, const Token *left, const Token *right, Location where)
{
    char buffers[2][2];
    const char *text = job_print(macros->job, &macros->job->scratch, "%s%s", token_text(left, buffers[0]),
                                 token_text(right, buffers[1]));
    Lexer lexer = lexer_start(macros->job, macros->words, text, strlen(text));
    lexer.where = where;
    Token token = lexer_next(&lexer);
    if (lexer.next != lexer.end || token.kind == TOKEN_END)
        job_fail(macros->job, where, "'##' makes '%s', which is not one token", text);
    macros->moved += strlen(text);
    return token;
}

static void substitute(Macros *macros, const Macro *macro, Argument *arguments, Location where, Tokens *out)
{
    const Token *body = macro->body.items, *end = body + macro->body.count;
    size_t joined_from = out->count;
    for (const Token *next = body; next < end; next++) {
        if (next->kind == TOKEN_PASTE)
            continue;
        bool joins = next > body && next[-1].kind == TOKEN_PASTE,
             is_joined = next + 1 < end && next[1].kind == TOKEN_PASTE;
        Tokens part = {(Token *)next, 1, 1};
        if (next->kind == TOKEN_PARAMETER)
            part = joins || is_joined ? arguments[next->features].given
                                      : *expanded(macros, &arguments[next->features], where);
        joined_from = joins ? joined_from : out->count;
        /* An empty argument makes nothing, but has its cost. */
        macros->moved += !part.count;
        for (size_t i = 0; i < part.count; i++) {
            Token token = part.items[i];
            if (i == 0 && joins && out->count > joined_from)
                token = paste(macros, &out->items[--out->count], &token, where);
            token.where = next->kind == TOKEN_PARAMETER && !joins ? token.where : where;
            move_token(macros, out, token);
        }
    }
}

static void push_expansion(Reader *reader, const Token *name)
{
    Macro *macro = name->word->macro;
    Argument *arguments = macro->parameter_count >= 0 ? read_arguments(reader, name) : NULL;
    Tokens *stack = &reader->stack;
    move_token(reader->macros, stack, (Token){TOKEN_MACRO_END, .where = name->where, .word = name->word});
    size_t first = stack->count;
    if (macro->body.count)
        substitute(reader->macros, macro, arguments, name->where, stack);
    for (size_t last = stack->count - 1; first < last; first++, last--) {
        Token swapped = stack->items[first];
        stack->items[first] = stack->items[last];
        stack->items[last] = swapped;
    }
    macro->is_expanding = true;
}

static __attribute__((noinline)) Token read_defined(Reader *reader, Location where)
{
    Token name = read_token(reader);
    bool bracketed = name.kind == '(';
    if (bracketed)
        name = read_token(reader);
    if (name.kind != TOKEN_IDENTIFIER || (bracketed && read_token(reader).kind != ')'))
        job_fail(reader->macros->job, where, "'defined' takes the name of a macro");
    return number_token(reader->macros, where, name.word->macro != NULL);
}

void macro_expand(Macros *macros, const Token *tokens, size_t count, bool is_condition, Tokens *out)
{
    Reader reader = {macros, tokens, tokens + count, {0}};
    for (Token token; (token = read_token(&reader)).kind != TOKEN_END;) {
        const Macro *macro = token.kind == TOKEN_IDENTIFIER && !token.is_spent ? token.word->macro : NULL;
        if (is_condition && token.kind == TOKEN_IDENTIFIER && strcmp(token.word->text, "defined") == 0) {
            token = read_defined(&reader, token.where);
        } else if (macro && macro->place) {
            token = number_token(macros, token.where,
                                 macro->place == MACRO_LINE ? (int)token.where.line : token.where.source);
        } else if (macro && (macro->parameter_count < 0 || peek_kind(&reader) == '(')) {
            push_expansion(&reader, &token);
            continue;
        }
        LIST_ADD(macros->job, scratch, out, token);
    }
}
