/* Tokens, and the small pieces of grammar that are made of two or three. */
#include "../text.h"
#include "parser.h"

Location scan_blame(ArbParser *parser, const char *at)
{
    Location where = {.line = 1};
    const char *line_start = parser->start;
    for (const char *next = line_start; next < at;) {
        int ended = line_end(next, at);
        next += max_int(ended, 1);
        line_start = ended ? next : line_start;
        where.line += ended != 0;
    }
    where.column = (uint16_t)min_int((int)(at - line_start) + 1, UINT16_MAX);
    parser->error_position = (size_t)(at - parser->start);
    return where;
}

static const char *skip_space(const char *next, const char *end)
{
    for (bool in_comment = false; next < end; next++) {
        in_comment = !line_end(next, end) && (in_comment || *next == '#');
        if (!in_comment && *next != ' ' && (*next < '\t' || *next > '\r'))
            break;
    }
    return next;
}

static const char *skip_name(const char *next, const char *end)
{
    while (next < end && (is_letter(*next) || is_digit(*next) || *next == '$'))
        next++;
    return next;
}

/* Gives its end. The dot of "0..3" and of "1.x" is not the number's, and "2D" is a word. */
static const char *read_number(ArbToken *token, const char *end)
{
    const char *after = token->text;
    while (after < end && is_digit(*after))
        after++;
    if (after < end && *after == 'D') {
        token->kind = ARB_NAME;
        return skip_name(after, end);
    }
    bool leaves_dot =
        end - after >= 2 && after[0] == '.' && (after[1] == '.' || (is_letter(after[1]) && (after[1] | 32) != 'e'));
    const char *next = decimal_read(token->text, leaves_dot ? after : end, &token->bits);
    token->kind = next == after ? ARB_INTEGER : ARB_FLOAT;
    return next;
}

static ArbToken read_token(const char *next, const char *end)
{
    ArbToken token = {.text = next = skip_space(next, end)};
    if (next == end)
        return token;
    char first = *next, second = end - next > 1 ? next[1] : 0;
    if (is_digit(first) || (first == '.' && is_digit(second))) {
        next = read_number(&token, end);
    } else if (is_letter(first) || first == '$') {
        token.kind = ARB_NAME;
        next = skip_name(next, end);
    } else {
        token.kind = first == '.' && second == '.'          ? ARB_RANGE
                     : first && strchr(".,;=+-[]{}", first) ? first
                                                            : ARB_INVALID;
        next += token.kind == ARB_RANGE ? 2 : 1;
    }
    token.length = (size_t)(next - token.text);
    return token;
}

ArbToken scan_take(ArbParser *parser)
{
    ArbToken taken = parser->token;
    parser->token = read_token(taken.text + taken.length, parser->end);
    return taken;
}

const char *scan_text(ArbParser *parser, ArbToken token)
{
    return memcpy(NEW_SCRATCH(&parser->job, char, token.length + 1), token.text, token.length);
}

void scan_unexpected(ArbParser *parser, const char *wanted)
{
    ArbToken token = parser->token;
    if (token.kind == ARB_INVALID)
        ARB_FAIL(parser, token, "this character is not part of the language");
    if (token.kind == ARB_NOTHING)
        ARB_FAIL(parser, token, "expected %s, but the program ends", wanted);
    ARB_FAIL(parser, token, "expected %s, not '%s'", wanted, scan_text(parser, token));
}

bool scan_accept(ArbParser *parser, int kind)
{
    bool found = parser->token.kind == kind;
    if (found)
        scan_take(parser);
    return found;
}

ArbToken scan_expect(ArbParser *parser, int kind)
{
    if (parser->token.kind != kind)
        scan_unexpected(parser, kind == ARB_NAME      ? "a name"
                                : kind == ARB_INTEGER ? "an integer"
                                                      : (char[]){'\'', (char)kind, '\'', 0});
    return scan_take(parser);
}

int scan_match(ArbToken token, const char *words)
{
    for (int place = 0; token.kind == ARB_NAME && *words; words = strchr(words, ' ') + 1, place++)
        if (*words == *token.text && strncmp(words, token.text, token.length) == 0 && words[token.length] == ' ')
            return place;
    return -1;
}

int scan_word(ArbParser *parser, const char *words)
{
    int place = scan_match(parser->token, words);
    if (place >= 0)
        scan_take(parser);
    return place;
}

int scan_optional_member(ArbParser *parser, const char *words)
{
    ArbToken dot = parser->token;
    int place = scan_accept(parser, '.') ? scan_word(parser, words) : -1;
    if (place < 0)
        parser->token = dot;
    return place;
}

int scan_member(ArbParser *parser, const char *words)
{
    scan_expect(parser, '.');
    int place = scan_word(parser, words);
    if (place < 0)
        scan_unexpected(parser, job_print(&parser->job, &parser->job.scratch, "one of ( %s)", words));
    return place;
}

int scan_integer(ArbParser *parser, int low, int high)
{
    ArbToken token = scan_expect(parser, ARB_INTEGER);
    float value = float_from_bits(token.bits);
    if (value < (float)low || value > (float)high)
        ARB_FAIL(parser, token, "%s is outside the range of %d to %d", scan_text(parser, token), low, high);
    return (int)value;
}

int scan_index(ArbParser *parser, int count)
{
    scan_expect(parser, '[');
    int index = scan_integer(parser, 0, count - 1);
    scan_expect(parser, ']');
    return index;
}

int scan_optional_index(ArbParser *parser, int count)
{
    return parser->token.kind == '[' ? scan_index(parser, count) : 0;
}

bool scan_sign(ArbParser *parser)
{
    return !scan_accept(parser, '+') && scan_accept(parser, '-');
}
