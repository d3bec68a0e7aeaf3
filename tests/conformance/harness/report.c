/* Expectations, digests, and the lines that tools/test reads. */
#include "internal.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { FAILURES_SHOWN = 8 };

typedef struct Digest {
    const char *kind;
    bool used;
    uint32_t value;
} Digest;

static _Atomic int failures;
static bool digesting;
static char current_case[200];
static Digest digests[] = {{.kind = "invariant"}, {.kind = "color"}};

void report_begin(void)
{
    failures = 0;
    digesting = true;
    current_case[0] = 0;
    for (size_t i = 0; i < COUNT_OF(digests); i++)
        digests[i] = (Digest){.kind = digests[i].kind};
}

bool report_end(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(digests); i++)
        if (digests[i].used)
            printf("digest %s %s %08x\n", digests[i].kind, name, (unsigned)digests[i].value);
    if (failures > FAILURES_SHOWN)
        printf("  and %d more\n", failures - FAILURES_SHOWN);
    printf("%s %s\n", failures ? "FAIL" : "ok", name);
    fflush(stdout);
    return !failures;
}

void test_case(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(current_case, sizeof current_case, format, arguments);
    va_end(arguments);
}

void test_fail(Place place, const char *format, ...)
{
    if (++failures > FAILURES_SHOWN)
        return;
    char message[2000];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    printf("  %s:%d: %s%s%s\n", place.file, place.line, current_case, *current_case ? ": " : "", message);
    fflush(stdout);
}

bool expect_true(Place place, const char *text, bool condition)
{
    if (!condition)
        test_fail(place, "%s is false", text);
    return condition;
}

bool expect_equal(Place place, const char *text, long long actual, long long expected)
{
    if (actual != expected)
        test_fail(place, "%s is %lld (0x%llx), not %lld (0x%llx)", text, actual, actual, expected, expected);
    return actual == expected;
}

bool expect_near(Place place, const char *text, double actual, double expected, double tolerance)
{
    bool is_near = fabs(actual - expected) <= tolerance;
    if (!is_near)
        test_fail(place, "%s is %.10g, not within %.3g of %.10g", text, actual, tolerance, expected);
    return is_near;
}

static bool colors_are_near(uint32_t a, uint32_t b, int tolerance)
{
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(a >> shift & 255) - (int)(b >> shift & 255)) > tolerance)
            return false;
    return true;
}

bool expect_area(Place place, int x, int y, int width, int height, uint32_t color, int tolerance)
{
    uint32_t *pixels = test_alloc((size_t)width * height * sizeof *pixels);
    glReadPixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (int i = 0; i < width * height; i++) {
        uint32_t actual = __builtin_bswap32(pixels[i]);
        if (!colors_are_near(actual, color, tolerance)) {
            test_fail(place, "pixel %d, %d is %08x, not %08x", x + i % width, y + i / width, actual, color);
            return false;
        }
    }
    return true;
}

/* Fowler-Noll-Vo, from a zero start. */
static void add_to_digest(Digest *digest, const uint8_t *bytes, size_t size)
{
    if (!digesting)
        return;
    uint32_t value = digest->value;
    for (size_t i = 0; i < size; i++)
        value = (value ^ bytes[i]) * 16777619u + 1;
    digest->value = value;
    digest->used = true;
}

void digest_invariant(const void *bytes, size_t size)
{
    add_to_digest(&digests[0], bytes, size);
}

void digest_color(const void *bytes, size_t size)
{
    add_to_digest(&digests[1], bytes, size);
}

void digest_end(void)
{
    digesting = false;
}
