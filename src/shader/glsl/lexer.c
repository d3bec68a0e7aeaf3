/* From characters to the preprocessor's tokens. */
#include "../text.h"
#include "token.h"

static const char spellings[][4] = {"<<=", ">>=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "++",
                                    "--",  "<<",  ">>", "<=", ">=", "==", "!=", "&&", "||", "^^", "##"};

_Static_assert(COUNT_OF(spellings) == TOKEN_PASTE - TOKEN_SHIFT_LEFT_ASSIGN + 1, "each has its spelling");

Word *word_find(Job *job, Map *words, const char *text, size_t length)
{
    Word *word = map_find(words, text, length);
    if (!word) {
        word = job_alloc(job, &job->scratch, 1, sizeof *word + length + 1);
        word->length = (uint32_t)length;
        memcpy(word->text, text, length);
        map_add(job, &job->scratch, words, word->text, length, word);
    }
    return word;
}

/* Joins each line that ends in a backslash to the next, and moves the line end down, so that later lines keep their
 * numbers. */
static size_t splice_lines(const char *source, size_t length, char *out)
{
    const char *end = source + length;
    size_t count = 0, owed = 0;
    while (source < end) {
        int joined = *source == '\\' ? line_end(source + 1, end) : 0, ended = line_end(source, end);
        if (joined) {
            source += 1 + joined;
            owed++;
        } else if (ended) {
            source += ended;
            memset(out + count, '\n', owed + 1);
            count += owed + 1;
            owed = 0;
        } else {
            out[count++] = *source++;
        }
    }
    return count;
}

Lexer lexer_start(Job *job, Map *words, const char *source, size_t length)
{
    if (memchr(source, '\\', length)) {
        char *spliced = NEW_SCRATCH(job, char, length);
        length = splice_lines(source, length, spliced);
        source = spliced;
    }
    return (Lexer){job, words, source, source + length, source, {.line = 1}};
}

static char peek(const Lexer *lexer, int ahead)
{
    return lexer->end - lexer->next > ahead ? lexer->next[ahead] : 0;
}

static Location here(const Lexer *lexer)
{
    Location where = lexer->where;
    where.column = (uint16_t)min_int((int)(lexer->next - lexer->line_start) + 1, UINT16_MAX);
    return where;
}

static bool take_line_end(Lexer *lexer)
{
    int length = line_end(lexer->next, lexer->end);
    if (length) {
        lexer->line_start = lexer->next += length;
        lexer->where.line++;
    }
    return length != 0;
}

static void skip_block_comment(Lexer *lexer)
{
    Location start = here(lexer);
    for (lexer->next += 2; peek(lexer, 0) != '*' || peek(lexer, 1) != '/';) {
        if (lexer->next == lexer->end)
            job_fail(lexer->job, start, "the comment has no end");
        if (!take_line_end(lexer))
            lexer->next++;
    }
    lexer->next += 2;
}

static void skip_space(Lexer *lexer)
{
    for (;;) {
        char c = peek(lexer, 0);
        if (c == ' ' || c == '\t' || c == '\v' || c == '\f') {
            lexer->next++;
        } else if (c == '/' && peek(lexer, 1) == '*') {
            skip_block_comment(lexer);
        } else if (c == '/' && peek(lexer, 1) == '/') {
            while (lexer->next < lexer->end && !line_end(lexer->next, lexer->end))
                lexer->next++;
        } else {
            return;
        }
    }
}

/* As in C, a number is whatever could be one, and is checked when its value is needed. */
static int word_length(const Lexer *lexer, bool is_number)
{
    bool has_exponent = is_number && (peek(lexer, 1) | 32) != 'x';
    for (int length = 1;; length++) {
        char c = peek(lexer, length);
        bool is_sign = has_exponent && (c == '+' || c == '-') && (lexer->next[length - 1] | 32) == 'e';
        if (!is_letter(c) && !is_digit(c) && !is_sign && !(is_number && c == '.'))
            return length;
    }
}

/* Gives its length. */
static int read_punctuation(const Lexer *lexer, Token *token)
{
    char first = peek(lexer, 0), second = peek(lexer, 1);
    for (size_t i = 0; (second == '=' || second == first) && i < COUNT_OF(spellings); i++) {
        const char *spelling = spellings[i];
        if (spelling[0] == first && spelling[1] == second && (!spelling[2] || spelling[2] == peek(lexer, 2))) {
            token->kind = (uint8_t)(TOKEN_SHIFT_LEFT_ASSIGN + i);
            return spelling[2] ? 3 : 2;
        }
    }
    token->kind = first && strchr("(),;.=+-*/{}[]<>!?:#%^|&~", first) ? (uint8_t)first : TOKEN_INVALID;
    return 1;
}

Token lexer_next(Lexer *lexer)
{
    const char *before = lexer->next;
    skip_space(lexer);
    Token token = {.after_space = lexer->next != before, .where = here(lexer)};
    if (lexer->next == lexer->end)
        return token;
    if (take_line_end(lexer)) {
        token.kind = TOKEN_NEWLINE;
        return token;
    }
    char first = *lexer->next;
    bool is_number = is_digit(first) || (first == '.' && is_digit(peek(lexer, 1)));
    token.kind = is_number ? TOKEN_NUMBER : TOKEN_IDENTIFIER;
    int length = is_number || is_letter(first) ? word_length(lexer, is_number) : read_punctuation(lexer, &token);
    if (token.kind >= TOKEN_IDENTIFIER && token.kind <= TOKEN_INVALID)
        token.word =
            word_find(lexer->job, lexer->words, first >= ' ' && first <= '~' ? lexer->next : "?", (size_t)length);
    lexer->next += length;
    return token;
}

const char *token_text(const Token *token, char buffer[2])
{
    if (token->word)
        return token->word->text;
    if (token->kind == TOKEN_END || token->kind == TOKEN_NEWLINE)
        return "the end";
    if (token->kind >= TOKEN_SHIFT_LEFT_ASSIGN)
        return spellings[token->kind - TOKEN_SHIFT_LEFT_ASSIGN];
    buffer[0] = (char)token->kind;
    buffer[1] = 0;
    return buffer;
}

int token_precedence(TokenKind kind)
{
    static const uint8_t levels[UINT8_MAX] = {[TOKEN_OR] = 1,
                                              [TOKEN_XOR] = 2,
                                              [TOKEN_AND] = 3,
                                              ['|'] = 4,
                                              ['^'] = 5,
                                              ['&'] = 6,
                                              [TOKEN_EQUAL] = 7,
                                              [TOKEN_NOT_EQUAL] = 7,
                                              ['<'] = 8,
                                              ['>'] = 8,
                                              [TOKEN_LESS_EQUAL] = 8,
                                              [TOKEN_GREATER_EQUAL] = 8,
                                              [TOKEN_SHIFT_LEFT] = 9,
                                              [TOKEN_SHIFT_RIGHT] = 9,
                                              ['+'] = 10,
                                              ['-'] = 10,
                                              ['*'] = 11,
                                              ['/'] = 11,
                                              ['%'] = 11};
    return levels[kind];
}
