/* The part of the benchmark's window that needs no opengl32.dll. */
#ifndef FATHOM_BENCH_WINDOW_WIN32_H
#define FATHOM_BENCH_WINDOW_WIN32_H

#include "bench.h"

HDC window_create(void);
bool window_set_format(HDC dc);

#endif
