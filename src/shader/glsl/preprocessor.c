/* Directives. Text is gathered until a directive that could change its meaning, and is expanded then, so that an #if
 * may stand among a macro's arguments. */
#include "preprocessor.h"

typedef struct Conditional {
    Location where;
    bool is_skipping, is_decided, has_else;
} Conditional;

typedef struct Preprocessor {
    Job *job;
    Lexer lexer;
    Macros macros;
    Stage stage;
    GlslOptions options;
    Features features;
    uint8_t warned;
    Tokens line, expanded_line, text;
    Conditional conditionals[GLSL_MAX_NESTING + 1];
    int depth, braces;
    Preprocessed result;
} Preprocessor;

static bool is_word(const Token *token, const char *text)
{
    return token->kind == TOKEN_IDENTIFIER && strcmp(token->word->text, text) == 0;
}

static bool is_skipping(const Preprocessor *pp)
{
    return pp->conditionals[pp->depth].is_skipping;
}

static void expect_end(Preprocessor *pp, const Token *token)
{
    char buffer[2];
    if (token->kind != TOKEN_END)
        job_fail(pp->job, token->where, "the directive should end before '%s'", token_text(token, buffer));
}

static void set_language(Preprocessor *pp, const Language *language, Features more)
{
    pp->result.language = language;
    pp->features = language->features | more | (pp->stage == STAGE_VERTEX ? FEATURE_VERTEX : FEATURE_FRAGMENT);
    macro_predefine(&pp->macros, "__LINE__", MACRO_LINE);
    macro_predefine(&pp->macros, "__FILE__", MACRO_FILE);
    macro_predefine(&pp->macros, "__VERSION__", language->version);
    if (pp->features & FEATURE_ES) {
        macro_predefine(&pp->macros, "GL_ES", 1);
        macro_predefine(&pp->macros, "GL_FRAGMENT_PRECISION_HIGH", 1);
    }
    for (const Extension *extension = language_extensions; extension->name; extension++)
        if (has_features(pp->features, extension->needs))
            macro_predefine(&pp->macros, extension->name, 1);
}

static void settle_language(Preprocessor *pp)
{
    if (!pp->result.language)
        set_language(pp, language_find(110), pp->options.lenient ? language_find(120)->features : 0);
}

static void flush_text(Preprocessor *pp)
{
    Tokens *out = &pp->result.tokens;
    size_t first = out->count;
    if (pp->text.count)
        macro_expand(&pp->macros, pp->text.items, pp->text.count, false, out);
    pp->text.count = 0;
    for (size_t i = first; i < out->count; i++) {
        out->items[i].features = pp->features;
        out->items[i].warned = pp->warned;
        token_classify(&out->items[i]);
        pp->braces += (out->items[i].kind == '{') - (out->items[i].kind == '}');
    }
}

static const Token *expand_line(Preprocessor *pp, const Token *tokens)
{
    const Token *end = &pp->line.items[pp->line.count - 1];
    pp->expanded_line.count = 0;
    macro_expand(&pp->macros, tokens, (size_t)(end - tokens), true, &pp->expanded_line);
    LIST_ADD(pp->job, scratch, &pp->expanded_line, *end);
    return pp->expanded_line.items;
}

static bool condition_holds(Preprocessor *pp, const Token *directive)
{
    const Token *next = directive + 1;
    if (is_word(directive, "ifdef") || is_word(directive, "ifndef")) {
        if (next->kind != TOKEN_IDENTIFIER)
            job_fail(pp->job, next->where, "#%s takes the name of a macro", directive->word->text);
        expect_end(pp, next + 1);
        return (next->word->macro != NULL) == is_word(directive, "ifdef");
    }
    next = expand_line(pp, next);
    bool holds = preprocessor_evaluate(pp->job, &next, !(pp->features & FEATURE_ES)) != 0;
    expect_end(pp, next);
    return holds;
}

static void do_if(Preprocessor *pp, const Token *directive)
{
    if (pp->depth == GLSL_MAX_NESTING)
        job_fail(pp->job, directive->where, "#if passes the nesting limit of %d", GLSL_MAX_NESTING);
    bool skipped = is_skipping(pp), holds = !skipped && condition_holds(pp, directive);
    pp->conditionals[++pp->depth] = (Conditional){directive->where, !holds, holds || skipped, false};
}

static void do_else(Preprocessor *pp, const Token *directive)
{
    Conditional *open = &pp->conditionals[pp->depth];
    if (pp->depth == 0 || open->has_else)
        job_fail(pp->job, directive->where, "this #%s belongs to no #if", directive->word->text);
    open->has_else = is_word(directive, "else");
    if (open->has_else && !open[-1].is_skipping)
        expect_end(pp, directive + 1);
    open->is_skipping = open->is_decided || !(open->has_else || condition_holds(pp, directive));
    open->is_decided |= !open->is_skipping;
}

static void do_endif(Preprocessor *pp, const Token *directive)
{
    if (pp->depth == 0)
        job_fail(pp->job, directive->where, "this #endif belongs to no #if");
    pp->depth--;
    if (!is_skipping(pp))
        expect_end(pp, directive + 1);
}

static void do_define(Preprocessor *pp, const Token *directive)
{
    macro_define(&pp->macros, directive + 1);
}

static void do_undef(Preprocessor *pp, const Token *directive)
{
    macro_undefine(&pp->macros, directive + 1);
}

static void do_version(Preprocessor *pp, const Token *directive)
{
    const Token *token = directive + 1;
    if (pp->result.language)
        job_fail(pp->job, directive->where, "#version must come before anything else");
    if (token->kind != TOKEN_NUMBER)
        job_fail(pp->job, token->where, "#version takes a number");
    Number number = token_number(pp->job, token);
    const Language *language = number.is_float ? NULL : language_find(number.bits);
    if (!language)
        job_fail(pp->job, token->where, "version %s is not supported; 110, 120 and 100 are", token->word->text);
    expect_end(pp, token + 1);
    set_language(pp, language, 0);
}

static void do_extension(Preprocessor *pp, const Token *directive)
{
    const Token *name = directive + 1, *behavior = directive + 3;
    if (name->kind != TOKEN_IDENTIFIER || name[1].kind != ':' || behavior->kind != TOKEN_IDENTIFIER)
        job_fail(pp->job, name->where, "#extension takes a name, a colon and a behaviour");
    expect_end(pp, behavior + 1);
    bool all = is_word(name, "all"), require = is_word(behavior, "require"), warn = is_word(behavior, "warn");
    bool disable = is_word(behavior, "disable");
    if (!warn && !disable && (all || !(require || is_word(behavior, "enable"))))
        job_fail(pp->job, behavior->where, "'%s' is not a behaviour for '%s'", behavior->word->text, name->word->text);
    Features named = 0;
    for (const Extension *extension = language_extensions; extension->name; extension++)
        if (has_features(pp->features, extension->needs) && (all || is_word(name, extension->name)))
            named |= extension->gives;
    if (!named && require)
        job_fail(pp->job, name->where, "the extension %s is not supported", name->word->text);
    if (!named)
        job_warn(pp->job, name->where, "the extension %s is not supported", name->word->text);
    pp->features = disable ? pp->features & ~named : pp->features | named;
    pp->warned = (uint8_t)(warn ? pp->warned | named : pp->warned & ~named);
}

static void do_line(Preprocessor *pp, const Token *directive)
{
    const Token *next = expand_line(pp, directive + 1);
    int32_t line = preprocessor_evaluate(pp->job, &next, false);
    if (next->kind != TOKEN_END)
        pp->lexer.where.source = (uint16_t)preprocessor_evaluate(pp->job, &next, false);
    expect_end(pp, next);
    if (line < 0)
        job_fail(pp->job, directive->where, "the line number is negative");
    /* Until 3.30, desktop GLSL gives the number to the directive's own line. */
    pp->lexer.where.line = (uint32_t)line + !(pp->features & FEATURE_ES);
}

/* Other pragmas are ignored, as the specification asks of those that are not known. */
static void do_pragma(Preprocessor *pp, const Token *directive)
{
    const Token *words = directive + 1;
    if (pp->braces && (is_word(words, "debug") || is_word(words, "optimize")))
        job_fail(pp->job, words->where, "#pragma %s must be outside any function", words->word->text);
    if (!is_word(words, "STDGL") || !is_word(words + 1, "invariant") || words[2].kind != '(' ||
        !is_word(words + 3, "all"))
        return;
    if (pp->features & FEATURE_INVARIANT)
        pp->result.all_invariant = true;
}

static void do_error(Preprocessor *pp, const Token *directive)
{
    enum { MOST_WORDS = 64 };
    const char *text = "";
    char buffer[2];
    for (const Token *next = directive + 1; next->kind != TOKEN_END && next < directive + MOST_WORDS; next++)
        text = job_print(pp->job, &pp->job->scratch, "%s%s%s", text, next->after_space ? " " : "",
                         token_text(next, buffer));
    job_fail(pp->job, directive->where, "#error%s", text);
}

typedef struct Directive {
    const char *name;
    void (*run)(Preprocessor *pp, const Token *directive);
    bool is_conditional;
} Directive;

static const Directive directives[] = {
    {"if", do_if, true},
    {"ifdef", do_if, true},
    {"ifndef", do_if, true},
    {"elif", do_else, true},
    {"else", do_else, true},
    {"endif", do_endif, true},
    {"define", do_define, false},
    {"undef", do_undef, false},
    {"version", do_version, false},
    {"extension", do_extension, false},
    {"line", do_line, false},
    {"pragma", do_pragma, false},
    {"error", do_error, false},
};

static void run_directive(Preprocessor *pp)
{
    pp->line.count = 0;
    for (bool ended = false; !ended;) {
        Token token = lexer_next(&pp->lexer);
        ended = token.kind == TOKEN_END || token.kind == TOKEN_NEWLINE;
        token.kind = ended ? TOKEN_END : token.kind;
        LIST_ADD(pp->job, scratch, &pp->line, token);
    }
    const Token *name = pp->line.items;
    const Directive *found = directives;
    while (found < directives + COUNT_OF(directives) && !is_word(name, found->name))
        found++;
    if (!is_word(name, "version"))
        settle_language(pp);
    bool is_known = found < directives + COUNT_OF(directives);
    if (name->kind == TOKEN_END || (is_skipping(pp) && !(is_known && found->is_conditional)))
        return;
    char buffer[2];
    if (!is_known)
        job_fail(pp->job, name->where, "#%s is not a directive", token_text(name, buffer));
    if (!found->is_conditional)
        flush_text(pp);
    found->run(pp, name);
}

Preprocessed preprocess(Job *job, Map *words, Stage stage, const char *source, size_t length, GlslOptions options)
{
    Preprocessor *pp = NEW_SCRATCH(job, Preprocessor, 1);
    pp->job = job;
    pp->lexer = lexer_start(job, words, source, length);
    pp->macros = (Macros){.job = job, .words = words};
    pp->stage = stage;
    pp->options = options;
    Token token;
    for (bool starts_line = true; (token = lexer_next(&pp->lexer)).kind != TOKEN_END;) {
        if (token.kind == '#' && starts_line) {
            run_directive(pp);
            continue;
        }
        starts_line = token.kind == TOKEN_NEWLINE;
        if (!starts_line && !is_skipping(pp)) {
            settle_language(pp);
            LIST_ADD(job, scratch, &pp->text, token);
        }
    }
    if (pp->depth)
        job_fail(job, pp->conditionals[pp->depth].where, "this #if has no #endif");
    settle_language(pp);
    flush_text(pp);
    token.features = pp->features;
    LIST_ADD(job, scratch, &pp->result.tokens, token);
    return pp->result;
}
