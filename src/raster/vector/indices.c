/* The least and greatest of a draw's indices. The compiler vectorises each loop. */
#include "vector.h"

#define SCAN(Type)                                                                     \
    do {                                                                               \
        Type lowest = (Type)-1, highest = 0, index;                                    \
        for (size_t i = 0; i < count; i++) {                                           \
            memcpy(&index, (const uint8_t *)indices + i * sizeof index, sizeof index); \
            lowest = index < lowest ? index : lowest;                                  \
            highest = index > highest ? index : highest;                               \
        }                                                                              \
        return (Range){lowest, highest};                                               \
    } while (0)

Range FOR_THIS_ISA(index_range)(const void *indices, size_t count, int bytes)
{
    if (bytes == 4)
        SCAN(uint32_t);
    if (bytes == 2)
        SCAN(uint16_t);
    SCAN(uint8_t);
}
