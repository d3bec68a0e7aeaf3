/* Which words each version of the language keeps for itself. */
#include "token.h"

typedef struct Keyword {
    const char *text;
    uint8_t kind;
    Features needs;
} Keyword;

static const Keyword keywords[] = {
    {"attribute", TOKEN_ATTRIBUTE, 0},
    {"const", TOKEN_CONST, 0},
    {"uniform", TOKEN_UNIFORM, 0},
    {"varying", TOKEN_VARYING, 0},
    {"centroid", TOKEN_CENTROID, FEATURE_CENTROID},
    {"invariant", TOKEN_INVARIANT, FEATURE_INVARIANT},
    {"in", TOKEN_IN, 0},
    {"out", TOKEN_OUT, 0},
    {"inout", TOKEN_INOUT, 0},
    {"lowp", TOKEN_LOWP, FEATURE_PRECISION},
    {"mediump", TOKEN_MEDIUMP, FEATURE_PRECISION},
    {"highp", TOKEN_HIGHP, FEATURE_PRECISION},
    {"precision", TOKEN_PRECISION, FEATURE_PRECISION},
    {"struct", TOKEN_STRUCT, 0},
    {"if", TOKEN_IF, 0},
    {"else", TOKEN_ELSE, 0},
    {"for", TOKEN_FOR, 0},
    {"while", TOKEN_WHILE, 0},
    {"do", TOKEN_DO, 0},
    {"break", TOKEN_BREAK, 0},
    {"continue", TOKEN_CONTINUE, 0},
    {"return", TOKEN_RETURN, 0},
    {"discard", TOKEN_DISCARD, 0},
    {"true", TOKEN_TRUE, 0},
    {"false", TOKEN_FALSE, 0},
};

typedef struct Reserved {
    Features needs;
    const char *words; /* Each between spaces. */
} Reserved;

static const Reserved reserved[] = {
    {0, " asm class union enum typedef template this packed goto switch default inline noinline volatile public static"
        " extern external interface long short double half fixed unsigned input output hvec2 hvec3 hvec4 dvec2 dvec3"
        " dvec4 fvec2 fvec3 fvec4 sampler3DRect sizeof cast namespace using "},
    {FEATURE_INVARIANT, " lowp mediump highp precision "},
    {FEATURE_ES, " flat superp "},
};

static bool is_listed(const char *words, const Word *word)
{
    for (const char *at = words; (at = strchr(at + 1, word->text[0]));)
        if (at[-1] == ' ' && strncmp(at, word->text, word->length) == 0 && at[word->length] == ' ')
            return true;
    return false;
}

static const Type *named_type(const Word *word, Features features)
{
    const char *text = word->text;
    /* mat2x2 and its like are other names for the square matrices. */
    if (word->length == 6 && strncmp(text, "mat", 3) == 0 && text[3] >= '2' && text[3] <= '4' && text[4] == 'x' &&
        text[5] == text[3])
        return features & FEATURE_NONSQUARE ? type_of(GLSL_FLOAT, text[3] - '0', text[3] - '0') : NULL;
    const Type *type = type_named(text);
    /* A sampler's name is reserved even where the type is absent. */
    return type && (type_base(type) == GLSL_SAMPLER || has_features(features, type->needs)) ? type : NULL;
}

static TokenKind find_keyword(Word *word, Features features)
{
    if ((word->type = named_type(word, features)))
        return TOKEN_TYPE;
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (keywords[i].text[0] == word->text[0] && has_features(features, keywords[i].needs) &&
            strcmp(keywords[i].text, word->text) == 0)
            return keywords[i].kind;
    for (size_t i = 0; i < COUNT_OF(reserved); i++)
        if (has_features(features, reserved[i].needs) && is_listed(reserved[i].words, word))
            return TOKEN_RESERVED;
    return TOKEN_IDENTIFIER;
}

void token_classify(Token *token)
{
    if (token->kind != TOKEN_IDENTIFIER)
        return;
    if (!token->word->keyword)
        token->word->keyword = find_keyword(token->word, token->features);
    token->kind = token->word->keyword;
}
