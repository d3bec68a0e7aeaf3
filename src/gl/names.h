/* Maps the names of one kind of object to the objects. The caller holds whichever lock guards the table. */
#ifndef FATHOM_GL_NAMES_H
#define FATHOM_GL_NAMES_H

#include "fathom/base.h"

/* All zero is an empty table. Name 0 is never in it. */
typedef struct NameTable {
    struct NameSlot *slots;
    uint32_t capacity, count;
    uint32_t highest; /* No name above it is in use. */
} NameTable;

/* NULL if the name is free, or is reserved and has no object yet. */
void *names_find(const NameTable *table, uint32_t name);
bool names_in_use(const NameTable *table, uint32_t name);
/* Adds or replaces. A NULL object reserves the name. False when memory is short. */
bool names_set(NameTable *table, uint32_t name, void *object);
/* Where a name that is in use keeps its label, which is freed with it. */
char **names_label(NameTable *table, uint32_t name);
/* Frees the name, and returns its object if it had one. */
void *names_remove(NameTable *table, uint32_t name);
/* Reserves `count` consecutive names and returns the first, or 0 when memory or names are short. */
uint32_t names_reserve(NameTable *table, uint32_t count);
/* Frees every name in first..last, and passes each object to `release`. */
void names_remove_range(NameTable *table, uint32_t first, uint32_t last, void (*release)(void *object));
/* Passes each object to `release`, and leaves the table empty. */
void names_free(NameTable *table, void (*release)(void *object));

#endif
