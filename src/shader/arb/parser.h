/* The parser of both assembly languages. It reads one token ahead, and the first error ends its job. */
#ifndef FATHOM_ARB_PARSER_H
#define FATHOM_ARB_PARSER_H

#include "program.h"

/* Punctuation is its own character. */
typedef enum ArbTokenKind { ARB_NOTHING, ARB_NAME = 256, ARB_INTEGER, ARB_FLOAT, ARB_RANGE, ARB_INVALID } ArbTokenKind;

typedef struct ArbToken {
    int kind;
    const char *text;
    size_t length;
    uint32_t bits; /* Of a number, as a float. */
} ArbToken;

typedef enum NameKind { NAME_TEMPORARY, NAME_ADDRESS, NAME_OUTPUT, NAME_INPUT, NAME_PARAMETER, NAME_ARRAY } NameKind;

typedef struct Name {
    NameKind kind;
    int index;    /* Of a register or an input. */
    Array *array; /* A single parameter is an array of one. */
} Name;

typedef struct ArbParser {
    Job job;
    const char *start, *end;
    ArbToken token;
    size_t error_position;
    Assembly *assembly;
    Map names, parameters;
    bool has_shadow, has_draw_buffers;
    uint64_t inputs; /* That have been bound. Generic attribute 0 has a bit of its own. */
    /* For counting texture indirections: the last in which each register was written, and met by arithmetic. */
    uint16_t written_in[REGISTER_DECLARED + ARB_MAX_TEMPORARIES], computed_in[REGISTER_DECLARED + ARB_MAX_TEMPORARIES];
} ArbParser;

static inline bool is_vertex_program(const ArbParser *parser)
{
    return parser->assembly->stage == STAGE_VERTEX;
}

/* ---- scanner.c ---- */

/* Notes the error's position, and gives its line and column. */
Location scan_blame(ArbParser *parser, const char *at);
#define ARB_FAIL(parser, token, ...) job_fail(&(parser)->job, scan_blame(parser, (token).text), __VA_ARGS__)

/* Gives the token in hand, and reads the next. */
ArbToken scan_take(ArbParser *parser);
/* With a terminator. */
const char *scan_text(ArbParser *parser, ArbToken token);
_Noreturn void scan_unexpected(ArbParser *parser, const char *wanted);
bool scan_accept(ArbParser *parser, int kind);
ArbToken scan_expect(ArbParser *parser, int kind);
/* `words` has a space after each. Gives the token's place among them, or -1. */
int scan_match(ArbToken token, const char *words);
/* The same, and takes the token if it is one of them. */
int scan_word(ArbParser *parser, const char *words);
/* The same, for a dot and a word. */
int scan_optional_member(ArbParser *parser, const char *words);
int scan_member(ArbParser *parser, const char *words);
int scan_integer(ArbParser *parser, int low, int high);
/* In brackets, and below `count`. */
int scan_index(ArbParser *parser, int count);
/* 0 if there is none. */
int scan_optional_index(ArbParser *parser, int count);
/* Takes a sign, if there is one, and says whether it is a minus. */
bool scan_sign(ArbParser *parser);

/* ---- binding.c: each gives -1 or false, and takes nothing, unless such a binding comes next ---- */

/* Counts towards a limit. */
void arb_spend(ArbParser *parser, ArbToken at, ArbResource resource);
int parse_input_binding(ArbParser *parser);
int parse_result_binding(ArbParser *parser);
/* Adds to the array: one parameter, or with `several` any number. */
bool parse_parameter_binding(ArbParser *parser, bool several, Array *array);

/* ---- state.c ---- */

/* After "state". Gives how many rows of a matrix it binds, from the binding's part on; or 1. */
int parse_state(ArbParser *parser, bool several, FixedBinding *binding);

/* ---- declaration.c and instruction.c: false if the statement is something else ---- */

bool parse_naming_statement(ArbParser *parser);
bool parse_instruction(ArbParser *parser);
/* One that has been declared. */
const Name *parse_known_name(ArbParser *parser);
/* -1 if the token is no instruction of this language. */
int find_opcode(const ArbParser *parser, ArbToken token);

#endif
