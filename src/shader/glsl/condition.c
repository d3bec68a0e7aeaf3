/* The integer expressions of #if and #line. */
#include "preprocessor.h"

typedef struct Condition {
    Job *job;
    const Token *next;
    bool names_are_zero;
    int nesting;
} Condition;

static int64_t read_binary(Condition *condition, int lowest, bool matters);

static int64_t wrapped(int64_t value)
{
    return (int32_t)(uint32_t)value;
}

/* What a short circuit leaves out does not matter, and may divide by zero. */
static int64_t read_operand(Condition *condition, bool matters)
{
    const Token *token = condition->next++;
    if (++condition->nesting > GLSL_MAX_NESTING)
        job_fail(condition->job, token->where, "the condition passes the nesting limit of %d", GLSL_MAX_NESTING);
    int64_t value = 0;
    switch (token->kind) {
    case '+': value = read_operand(condition, matters); break;
    case '-': value = -read_operand(condition, matters); break;
    case '~': value = ~read_operand(condition, matters); break;
    case '!': value = !read_operand(condition, matters); break;
    case '(':
        value = read_binary(condition, 1, matters);
        if (condition->next++->kind != ')')
            job_fail(condition->job, token->where, "this '(' has no ')'");
        break;
    case TOKEN_IDENTIFIER:
        if (matters && !condition->names_are_zero)
            job_fail(condition->job, token->where, "the macro '%s' is not defined", token->word->text);
        break;
    default: {
        Number number = token->kind == TOKEN_NUMBER ? token_number(condition->job, token) : (Number){.is_float = true};
        if (number.is_float)
            job_fail(condition->job, token->where, "the directive needs an integer here");
        value = number.bits;
    }
    }
    condition->nesting--;
    return wrapped(value);
}

static int64_t apply(int kind, int64_t a, int64_t b)
{
    switch (kind) {
    case TOKEN_OR: return a || b;
    case TOKEN_AND: return a && b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '&': return a & b;
    case TOKEN_EQUAL: return a == b;
    case TOKEN_NOT_EQUAL: return a != b;
    case '<': return a < b;
    case '>': return a > b;
    case TOKEN_LESS_EQUAL: return a <= b;
    case TOKEN_GREATER_EQUAL: return a >= b;
    case TOKEN_SHIFT_LEFT: return (uint32_t)a << (b & 31);
    case TOKEN_SHIFT_RIGHT: return a >> (b & 31);
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return b ? a / b : 0;
    default: return b ? a % b : 0;
    }
}

static int64_t read_binary(Condition *condition, int lowest, bool matters)
{
    int64_t left = read_operand(condition, matters);
    while (token_precedence(condition->next->kind) >= lowest && condition->next->kind != TOKEN_XOR) {
        const Token *token = condition->next++;
        bool decided = (token->kind == TOKEN_OR && left) || (token->kind == TOKEN_AND && !left);
        condition->nesting++;
        int64_t right = read_binary(condition, token_precedence(token->kind) + 1, matters && !decided);
        condition->nesting--;
        if (matters && right == 0 && (token->kind == '/' || token->kind == '%'))
            job_fail(condition->job, token->where, "the condition divides by zero");
        left = wrapped(apply(token->kind, left, right));
    }
    return left;
}

int32_t preprocessor_evaluate(Job *job, const Token **next, bool names_are_zero)
{
    Condition condition = {job, *next, names_are_zero, 0};
    int64_t value = read_binary(&condition, 1, true);
    *next = condition.next;
    return (int32_t)value;
}
