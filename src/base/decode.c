/* Finds a text file's encoding, and gives its text in one plain form. */
#include "files.h"
#include "text.h"

enum { REPLACEMENT = 0xFFFD, MOST_BYTES_PER_BYTE = 3 };

typedef struct Output {
    char *next;
    int returns; /* Carriage returns that wait: before a line feed they are part of one line end. */
} Output;

static void put_utf8(Output *output, uint32_t code)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    *output->next++ = (char)(leads[more] | code >> 6 * more);
    while (more--)
        *output->next++ = (char)(0x80 | (code >> 6 * more & 0x3F));
}

static bool is_blank(uint32_t code)
{
    return code == '\t' || code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x3000;
}

/* Control characters, byte-order marks, and the marks of direction that Explorer puts around a copied path. */
static bool is_unseen(uint32_t code)
{
    return code < ' ' || code == 0x7F || code == 0xFEFF || code == 0x200B || code == 0x200E || code == 0x200F ||
           (code >= 0x202A && code <= 0x202E);
}

static void put(Output *output, uint32_t code)
{
    if (code == '\r') {
        output->returns++;
    } else if (code == '\n' || code == 0x85 || code == 0x2028 || code == 0x2029) {
        output->returns = 0;
        put_utf8(output, '\n');
    } else if (is_blank(code) || !is_unseen(code)) {
        for (; output->returns; output->returns--)
            put_utf8(output, '\n');
        put_utf8(output, is_blank(code) ? ' ' : code);
    }
}

static bool is_surrogate(uint32_t code)
{
    return code >= 0xD800 && code <= 0xDFFF;
}

/* False, having taken one byte, if no character starts at `*at`. */
static bool read_utf8(const uint8_t *bytes, size_t size, size_t *at, uint32_t *code)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    uint8_t lead = bytes[(*at)++];
    size_t more = lead < 0xC0 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    *code = lead & 0x7F >> more;
    bool valid = (lead < 0x80 || more) && lead < 0xF8 && more <= size - *at;
    for (size_t i = 0; valid && i < more; i++) {
        valid = (bytes[*at + i] & 0xC0) == 0x80;
        *code = *code << 6 | (bytes[*at + i] & 0x3F);
    }
    valid = valid && *code >= least[more] && *code <= 0x10FFFF && !is_surrogate(*code);
    *at += valid ? more : 0;
    return valid;
}

static bool is_utf8(const uint8_t *bytes, size_t size)
{
    bool valid = true;
    uint32_t code;
    for (size_t at = 0; valid && at < size;)
        valid = read_utf8(bytes, size, &at, &code);
    return valid;
}

static void put_from_utf8(Output *output, const uint8_t *bytes, size_t size)
{
    uint32_t code;
    for (size_t at = 0; at < size && read_utf8(bytes, size, &at, &code);)
        put(output, code);
}

static uint32_t unit_at(const uint8_t *bytes, size_t index, bool big_endian)
{
    return (uint32_t)bytes[2 * index + !big_endian] << 8 | bytes[2 * index + big_endian];
}

static void put_from_utf16(Output *output, const uint8_t *bytes, size_t count, bool big_endian)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t code = unit_at(bytes, i, big_endian), next = i + 1 < count ? unit_at(bytes, i + 1, big_endian) : 0;
        if (code >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
            i++;
        }
        put(output, is_surrogate(code) ? REPLACEMENT : code);
    }
}

static bool put_from_ansi(Output *output, const uint8_t *bytes, size_t size)
{
    uint16_t *units = memory_zeroed(size, sizeof *units);
    if (!units)
        return false;
    put_from_utf16(output, (const uint8_t *)units, system_decode_ansi(bytes, size, units), false);
    memory_free(units);
    return true;
}

/* Each line is judged by itself, since editors of both kinds may have worked on the file. */
static bool put_from_bytes(Output *output, const uint8_t *bytes, size_t size)
{
    size_t start = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    for (size_t end = start; start < size; start = end) {
        while (++end < size && bytes[end] != '\n' && bytes[end] != '\r')
            continue;
        if (is_utf8(bytes + start, end - start))
            put_from_utf8(output, bytes + start, end - start);
        else if (!put_from_ansi(output, bytes + start, end - start))
            return false;
    }
    return true;
}

void text_drop_broken(char *text)
{
    size_t size = strlen(text), kept = 0;
    for (size_t at = 0, start = 0; at < size; start = at) {
        uint32_t code;
        if (read_utf8((const uint8_t *)text, size, &at, &code))
            while (start < at)
                text[kept++] = text[start++];
    }
    text[kept] = 0;
}

/* Without a mark, UTF-16 shows by the zero byte of its first character. Zeros are dropped, so UTF-32 reads too, and
 * so does the UTF-16 that PowerShell's `>>` adds to a file of another kind. */
char *text_decode(const uint8_t *bytes, size_t size)
{
    char *text = memory_zeroed(size + 1, MOST_BYTES_PER_BYTE);
    if (!text)
        return NULL;
    Output output = {text, 0};
    bool big_endian = size >= 2 && (!bytes[0] || unit_at(bytes, 0, true) == 0xFEFF);
    bool little_endian = size >= 2 && (!bytes[1] || unit_at(bytes, 0, false) == 0xFEFF);
    if (big_endian || little_endian) {
        put_from_utf16(&output, bytes, size / 2, big_endian);
    } else if (!put_from_bytes(&output, bytes, size)) {
        memory_free(text);
        return NULL;
    }
    return text;
}
