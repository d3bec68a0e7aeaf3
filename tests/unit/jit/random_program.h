/* Seeded random programs, with many live values, nested control flow and variables of every kind. */
#ifndef FATHOM_TESTS_RANDOM_PROGRAM_H
#define FATHOM_TESTS_RANDOM_PROGRAM_H

#include "jit/x86/x86.h"

enum { INPUT_SIZE = 4096, OUTPUT_SIZE = 16384 };

/* What a program's argument points at. */
typedef struct Memory {
    const uint8_t *inputs[8];
    uint8_t *output;
} Memory;

uint32_t random_next(uint32_t *state);

/* An opaque program means the same, but keeps its constants and variables in memory, out of the optimiser's sight. */
Ir *random_program(Isa isa, uint32_t seed, int length, bool opaque);

/* Runs one seed every way, against its opaque form in the interpreter. Gives the way that differs, or NULL. */
const char *random_program_mismatch(Isa isa, uint32_t seed, int length);

#endif
