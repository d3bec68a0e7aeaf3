/* What a random shader means, as its maker hands it to its interpreter. */
#pragma once

#include "random_shader.h"

enum { MODULUS = 32, GLOBALS = 6, FUNCTIONS = 3, MOST_VARIABLES = 256, LARGE_ARRAY = 64, SMALL_ARRAY = 4 };
/* The first variables are the pixel's coordinates, which nothing writes. */
enum { FIRST_GLOBAL = 2, FIRST_LOCAL = FIRST_GLOBAL + GLOBALS };

typedef enum Kind {
    NUMBER,
    UNIFORM,
    VARIABLE,
    ELEMENT,
    TEXEL,
    SUM,
    PRODUCT,
    CHOICE,
    LESS,
    BOTH,
    EITHER,
    ASSIGN,
    STORE,
    CALL,
    IF,
    LOOP,
    BREAK,
    CONTINUE,
    RETURN,
    DISCARD,
    NOTHING
} Kind;

typedef struct Node {
    Kind kind;
    int number, other;
    const struct Node *a, *b, *c, *next;
} Node;

typedef struct Function {
    int parameter; /* And the next variable, which is its output too. */
    const Node *body;
} Function;

struct RandomShader {
    Text source;
    Function functions[FUNCTIONS];
    int function_count, variable_count;
    bool may_discard;
    /* While it is made. */
    int visible[MOST_VARIABLES], visible_count, loops;
    bool is_read_only[MOST_VARIABLES];
};
