/* What the generated list encoders are made of. */
#ifndef FATHOM_API_ENCODE_H
#define FATHOM_API_ENCODE_H

#include "gl/list/list.h"

/* A negative count copies nothing; it is reported when the list is played. */
static inline uint64_t api_bytes(int64_t count, size_t size)
{
    return count > 0 ? (uint64_t)count * size : 0;
}

static inline uint64_t api_padded(uint64_t size)
{
    return (size + 7) & ~(uint64_t)7;
}

/* Copies an array behind a command's arguments, and returns its place. 0 stands for NULL. */
static inline uint32_t api_store(void *arguments, uint64_t offset, const void *array, uint64_t size)
{
    if (!array)
        return 0;
    memcpy((uint8_t *)arguments + offset, array, size);
    return (uint32_t)offset;
}

static inline const void *api_load(const void *arguments, uint32_t offset)
{
    return offset ? (const uint8_t *)arguments + offset : NULL;
}

#endif
