/* A quick hash for tables; it resists nobody. */
#include "fathom/base.h"

static uint32_t mix(uint32_t hash, uint32_t word)
{
    hash = (hash ^ word) * 0x9E3779B1u;
    return hash ^ hash >> 15;
}

uint32_t hash_bytes(const void *bytes, size_t size)
{
    const uint8_t *next = bytes;
    /* Four chains run side by side, since state keys are hashed for each draw. */
    uint32_t chains[4] = {(uint32_t)size, 1, 2, 3};
    for (; size >= sizeof chains; size -= sizeof chains, next += sizeof chains) {
        uint32_t words[4];
        memcpy(words, next, sizeof words);
        for (int i = 0; i < 4; i++)
            chains[i] = mix(chains[i], words[i]);
    }
    uint32_t hash = mix(mix(mix(mix(0, chains[0]), chains[1]), chains[2]), chains[3]);
    while (size--)
        hash = mix(hash, *next++);
    return hash;
}
