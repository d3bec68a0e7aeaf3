/* A system that fails on demand. The linker sends the core's calls here. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* For a function that the linker wraps: declares the original, and the one that gets its calls. */
#define WRAPPED(name) __typeof__(name) __real_##name, __wrap_##name

/* Lets `successes` allocations through, on any thread, and then refuses one, or with `lasting` all. */
void faults_arm(long successes, bool lasting);
/* Says whether any was refused since it was armed. */
bool faults_disarm(void);

extern size_t faults_largest_block;
extern bool faults_no_threads, faults_no_executable_memory;
/* How often one of those two has been the reason. */
int faults_system_refusals(void);
