/* Tokens, and the words that they are spelled with. */
#ifndef FATHOM_GLSL_TOKEN_H
#define FATHOM_GLSL_TOKEN_H

#include "type.h"

/* Punctuation of one character is that character. */
typedef enum TokenKind {
    TOKEN_END,
    TOKEN_NEWLINE = '\n',
    TOKEN_IDENTIFIER = 128,
    TOKEN_NUMBER,
    TOKEN_INVALID,
    TOKEN_PARAMETER, /* In a macro's body. */
    TOKEN_MACRO_END, /* Marks where a macro's expansion ends. */

    /* Longest first, and in the order of their spellings in lexer.c. */
    TOKEN_SHIFT_LEFT_ASSIGN,
    TOKEN_SHIFT_RIGHT_ASSIGN,
    TOKEN_ADD_ASSIGN,
    TOKEN_SUBTRACT_ASSIGN,
    TOKEN_MULTIPLY_ASSIGN,
    TOKEN_DIVIDE_ASSIGN,
    TOKEN_REMAINDER_ASSIGN,
    TOKEN_AND_ASSIGN,
    TOKEN_OR_ASSIGN,
    TOKEN_XOR_ASSIGN,
    TOKEN_INCREMENT,
    TOKEN_DECREMENT,
    TOKEN_SHIFT_LEFT,
    TOKEN_SHIFT_RIGHT,
    TOKEN_LESS_EQUAL,
    TOKEN_GREATER_EQUAL,
    TOKEN_EQUAL,
    TOKEN_NOT_EQUAL,
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_XOR,
    TOKEN_PASTE,

    /* Only the parser sees these. */
    TOKEN_TYPE,
    TOKEN_RESERVED,
    TOKEN_ATTRIBUTE,
    TOKEN_CONST,
    TOKEN_UNIFORM,
    TOKEN_VARYING,
    TOKEN_CENTROID,
    TOKEN_INVARIANT,
    TOKEN_IN,
    TOKEN_OUT,
    TOKEN_INOUT,
    TOKEN_LOWP,
    TOKEN_MEDIUMP,
    TOKEN_HIGHP,
    TOKEN_PRECISION,
    TOKEN_STRUCT,
    TOKEN_IF,
    TOKEN_ELSE,
    TOKEN_FOR,
    TOKEN_WHILE,
    TOKEN_DO,
    TOKEN_BREAK,
    TOKEN_CONTINUE,
    TOKEN_RETURN,
    TOKEN_DISCARD,
    TOKEN_TRUE,
    TOKEN_FALSE,
} TokenKind;

/* A spelling. Each exists once in a compile, and holds what it means at the moment. */
typedef struct Word {
    struct Macro *macro;
    struct Binding *binding;
    struct Overload *overloads;
    const struct BuiltinFunction *builtin;
    const Type *type;   /* For TOKEN_TYPE. */
    uint8_t keyword;    /* A TokenKind, or 0 until it is first classified. */
    uint16_t parameter; /* One more than its place among the parameters of the macro that is being defined. */
    uint32_t length;
    char text[];
} Word;

typedef struct Token {
    uint8_t kind;
    bool after_space;
    bool is_spent;     /* The name of a macro, found in that macro's own expansion. It is never expanded. */
    uint8_t warned;    /* The features that "#extension : warn" gave. */
    Features features; /* In force here. For TOKEN_PARAMETER, which one it is. */
    Location where;
    Word *word; /* For all but punctuation. */
} Token;

typedef LIST_OF(Token) Tokens;

typedef struct Lexer {
    Job *job;
    Map *words;
    const char *next, *end, *line_start;
    Location where;
} Lexer;

Word *word_find(Job *job, Map *words, const char *text, size_t length);
Lexer lexer_start(Job *job, Map *words, const char *source, size_t length);
Token lexer_next(Lexer *lexer);
/* `buffer` may be used for the result. */
const char *token_text(const Token *token, char buffer[2]);
/* Of a binary operator, from 1 for "||" up; else 0. */
int token_precedence(TokenKind kind);
/* Turns an identifier that is a keyword into one. */
void token_classify(Token *token);

/* The bits of a float or an integer. */
typedef struct Number {
    bool is_float;
    uint32_t bits;
} Number;

Number token_number(Job *job, const Token *token);

#endif
