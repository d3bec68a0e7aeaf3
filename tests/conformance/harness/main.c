/* Keeps the list of tests, and runs the chosen ones. */
#include "internal.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *wanted_renderer = "Fathom";

static Test *tests;
static Surface surface;
static jmp_buf abandoned;
static char running[256];

static bool comes_before(const Test *a, const Test *b)
{
    int order = strcmp(a->file, b->file);
    if (order == 0)
        order = a->line - b->line;
    return (order ? order : strcmp(a->name, b->name)) < 0;
}

void test_register(Test *test)
{
    Test **place = &tests;
    while (*place && comes_before(*place, test))
        place = &(*place)->next;
    test->next = *place;
    *place = test;
}

const Surface *test_surface(void)
{
    return &surface;
}

void test_abandon(void)
{
    longjmp(abandoned, 1);
}

bool check_renderer(void)
{
    const char *renderer = (const char *)glGetString(GL_RENDERER), *isa = getenv("FATHOM_ISA");
    if (renderer && strstr(renderer, wanted_renderer) && (!isa || strstr(renderer, isa)))
        return true;
    FAIL("GL_RENDERER is \"%s\", which lacks \"%s\" or \"%s\"", renderer ? renderer : "", wanted_renderer,
         isa ? isa : "");
    return false;
}

Surface surface_sized(Format format)
{
    return (Surface){.width = format.width ? format.width : TEST_SIZE,
                     .height = format.height ? format.height : TEST_SIZE};
}

int format_depth(Format format)
{
    return format.depth == NO_BITS ? 0 : format.depth ? format.depth : 24;
}

static void name_test(const Test *test)
{
    const char *slash = strrchr(test->file, '/'), *file = slash ? slash + 1 : test->file;
    snprintf(running, sizeof running, "%.*s/%s", (int)strcspn(file, "."), file, test->name);
}

static bool run(const Test *test)
{
    report_begin();
    helpers_reset();
    if (!setjmp(abandoned)) {
        if (!test->format.no_context)
            surface = surface_open(test->format);
        test->run();
        if (system_is_current(&surface))
            expect_equal((Place){test->file, test->line}, "the error left at the end", glGetError(), GL_NO_ERROR);
    }
    system_release_current();
    surface_close(&surface);
    return report_end(running);
}

static bool is_chosen(char **filters, int count)
{
    for (int i = 0; i < count; i++)
        if (strstr(running, filters[i]))
            return true;
    return count == 0;
}

/* Found without asking the DLL, whose own answer is under test. */
static const char *best_instruction_set(void)
{
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
        return "avx512";
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") ? "avx2" : "sse2";
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--processor") == 0)
        return printf("processor: %s\n", best_instruction_set()) < 0;
    bool list = false;
    int filter_count = 0, passed = 0, failed = 0;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--list") == 0)
            list = true;
        else if (strcmp(argv[i], "--renderer") == 0 && i + 1 < argc)
            wanted_renderer = argv[++i];
        else
            argv[filter_count++] = argv[i];
    }
    system_report_crashes(running);
    for (const Test *test = tests; test; test = test->next) {
        name_test(test);
        if (!is_chosen(argv, filter_count) || !system_offers(test->format))
            continue;
        if (list)
            puts(running);
        else if (run(test))
            passed++;
        else
            failed++;
    }
    helpers_reset();
    if (list)
        return 0;
    printf("%d passed, %d failed\n", passed, failed);
    return failed || !passed;
}
