/* The preprocessor. */
#ifndef FATHOM_GLSL_PREPROCESSOR_H
#define FATHOM_GLSL_PREPROCESSOR_H

#include "token.h"

typedef struct Preprocessed {
    Tokens tokens; /* Classified, and ending with TOKEN_END. */
    const Language *language;
    bool all_invariant;
} Preprocessed;

Preprocessed preprocess(Job *job, Map *words, Stage stage, const char *source, size_t length, GlslOptions options);

/* ---- Its parts ---- */

typedef struct Macros {
    Job *job;
    Map *words;
    size_t moved; /* Tokens so far. */
    int nesting;
} Macros;

/* As one of these, a predefined macro's value says where it is used. */
enum { MACRO_LINE = -1, MACRO_FILE = -2 };

void macro_predefine(Macros *macros, const char *name, int value);
/* Each takes the directive's tokens after its name, which end with TOKEN_END. */
void macro_define(Macros *macros, const Token *tokens);
void macro_undefine(Macros *macros, const Token *tokens);
/* Appends to `out`. In a condition, "defined" is worked out as well. */
void macro_expand(Macros *macros, const Token *tokens, size_t count, bool is_condition, Tokens *out);

/* Reads one integer expression of expanded tokens, and leaves `*next` after it. */
int32_t preprocessor_evaluate(Job *job, const Token **next, bool names_are_zero);

#endif
