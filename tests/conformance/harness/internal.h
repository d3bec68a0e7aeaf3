/* What the harness's files share. */
#pragma once

#include "harness.h"

/* Fails the test unless the current context is of the library that was asked for. */
bool check_renderer(void);
/* These two fill in the defaults. */
Surface surface_sized(Format format);
int format_depth(Format format);

/* ---- The window system's part ---- */

bool system_offers(Format format);
void system_release_current(void);
bool system_is_current(const Surface *surface);
void *system_function(const char *name);
/* Has a crash print the name in this buffer. */
void system_report_crashes(const char *name);

/* ---- Between tests ---- */

void report_begin(void);
/* Prints the test's verdict and digests, and says whether it passed. */
bool report_end(const char *name);
/* Frees test_alloc's memory, and seeds the random numbers. */
void helpers_reset(void);
