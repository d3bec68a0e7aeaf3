/* What the harness's files share. */
#pragma once

#include "harness.h"

/* What GL_RENDERER must contain. */
extern const char *wanted_renderer;

void report_begin(void);
/* Prints the test's verdict and digests, and says whether it passed. */
bool report_end(const char *name);
/* Frees test_alloc's memory, and seeds the random numbers. */
void helpers_reset(void);
