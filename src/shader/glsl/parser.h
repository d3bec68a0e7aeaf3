/* The parser, which checks types and folds constants as it builds the tree. */
#ifndef FATHOM_GLSL_PARSER_H
#define FATHOM_GLSL_PARSER_H

#include "arithmetic.h"
#include "builtin.h"
#include "token.h"

/* What a word names: one of the three. A function's binding only hides what is further out. */
typedef struct Binding {
    Word *word;
    Variable *variable;
    const Type *structure;
    int scope;
    struct Binding *hidden, *previous;
} Binding;

typedef struct Overload {
    Function *function;
    struct Overload *next;
} Overload;

typedef struct Scope {
    int depth; /* 0 is the built-in scope. */
    Binding *last;
    uint8_t precisions[GLSL_SAMPLER + 1]; /* The defaults, by GlslBase. */
} Scope;

enum { GLOBAL_SCOPE = 1 };

typedef struct Parser {
    Job *job;
    Map words;
    const Token *token;
    const Language *language;
    GlslShader *shader;
    Scope scope;
    Function *function; /* Outside any, the one that initializes global variables. */
    int nesting, loop_depth;
    size_t sequences;      /* Comma operators so far. */
    Arithmetic arithmetic; /* For folding. */
    size_t folded;         /* Components so far. */
} Parser;

#define FAIL_AT(parser, token, ...) job_fail((parser)->job, (token)->where, __VA_ARGS__)

/* ---- parser.c ---- */

static inline bool parser_has(const Parser *parser, Features features)
{
    return has_features(parser->token->features, features);
}

static inline bool parser_accept(Parser *parser, int kind)
{
    bool found = parser->token->kind == kind;
    parser->token += found;
    return found;
}

_Noreturn void parser_unexpected(Parser *parser, const char *wanted);
const Token *parser_expect(Parser *parser, int kind);
/* Fails unless the language, as it is at `at`, has what `what` needs. */
void parser_require(Parser *parser, const Token *at, Features features, const char *what);
/* Guards a recursion. The caller lowers `nesting` again. */
void parser_descend(Parser *parser);
const char *parser_keep(Parser *parser, const Word *word);

/* ---- node.c ---- */

/* Nodes in order. All zero is empty. */
typedef struct NodeList {
    Node *first, *last;
} NodeList;

void nodes_add(NodeList *list, Node *node);
/* Links them, and gives the first. The later ones may be NULL. */
Node *nodes_of(Node *first, Node *second, Node *third);
Node *node_make(Parser *parser, NodeKind kind, const Type *type, Node *children);
/* Folded, if it can be. */
Node *node_operation(Parser *parser, Operation operation, const Type *type, Node *operands);
Node *node_constant(Parser *parser, const Type *type, const uint32_t *value);
Node *node_scalar(Parser *parser, const Type *type, uint32_t bits);
Node *node_variable(Parser *parser, Variable *variable);
Node *node_declare(Parser *parser, Variable *variable, Node *initial);

/* ---- fold.c ---- */

/* Gives a constant in place of an operation or a part, if all its children are constant. */
Node *fold(Parser *parser, Node *node);

/* ---- scope.c ---- */

/* Gives what scope_close needs. */
Scope scope_open(Parser *parser);
void scope_close(Parser *parser, Scope outer);
/* NULL if the word names nothing. What is built in is declared when it is first looked for. */
const Binding *scope_find(Parser *parser, Word *word);
/* Fails if the name is reserved, or taken in this scope. */
Binding *scope_declare(Parser *parser, const Token *name);
void scope_check_name(Parser *parser, const Token *name);
Variable *variable_make(Parser *parser, const char *name, const Type *type, VariableKind kind);

/* ---- check_*.c: each takes checked operands, and gives a checked node ---- */

/* The node as it is, or converted if that makes it `type`. */
Node *check_convert(Parser *parser, Node *node, const Type *type);
/* The same, but it must end as `type`. */
Node *check_type(Parser *parser, const Token *at, Node *node, const Type *type, const char *what);
void check_writable(Parser *parser, const Token *at, const Node *node);
Node *check_unary(Parser *parser, const Token *sign, Node *operand);
Node *check_step(Parser *parser, const Token *sign, Node *operand, bool is_postfix);
Node *check_binary(Parser *parser, const Token *sign, Node *left, Node *right);
Node *check_assignment(Parser *parser, const Token *sign, Node *target, Node *value);
Node *check_choice(Parser *parser, const Token *sign, Node *condition, Node *yes, Node *no);
Node *check_index(Parser *parser, const Token *at, Node *whole, Node *index);
Node *check_member(Parser *parser, const Token *name, Node *whole);
Node *check_constructor(Parser *parser, const Token *at, const Type *type, Node *arguments);
Node *check_call(Parser *parser, const Token *name, Node *arguments);
const BuiltinFunction *check_builtin(const Token *name);

/* ---- parse_*.c ---- */

Node *parse_expression(Parser *parser);
/* An expression with no comma at its top. */
Node *parse_assignment(Parser *parser);
/* After '{'. It opens no scope. */
Node *parse_block(Parser *parser);

typedef struct Qualifiers {
    uint8_t storage; /* A TokenKind, or 0. */
    uint8_t precision;
    bool is_invariant, is_centroid;
} Qualifiers;

bool starts_type(Parser *parser, const Token *token);
bool starts_declaration(Parser *parser);
Precision parse_precision(Parser *parser);
/* The precision that a declaration of `type` ends up with. */
Precision settle_precision(Parser *parser, const Token *at, const Type *type, Precision given);
const Type *parse_type(Parser *parser);
/* The type itself, or an array of it if '[' comes next. */
const Type *parse_array_suffix(Parser *parser, const Type *type);
/* Adds to `statements` what must run. */
void parse_declaration(Parser *parser, NodeList *statements);
/* "type name = value", as a loop's condition. */
Node *parse_condition_variable(Parser *parser);
/* From the name on. */
void parse_function(Parser *parser, const Type *result, Precision precision);

#endif
