/* Hash tables with open addressing, in a job's pools. */
#include "job.h"

typedef struct MapEntry {
    const char *text;
    uint32_t length, hash;
    void *value;
} MapEntry;

/* The text's entry, or the empty one where it belongs. */
static MapEntry *find_entry(const Map *map, const char *text, size_t length, uint32_t hash)
{
    for (uint32_t i = hash;; i++) {
        MapEntry *entry = &map->entries[i & (map->capacity - 1)];
        if (!entry->text || (entry->hash == hash && entry->length == length && memcmp(entry->text, text, length) == 0))
            return entry;
    }
}

void *map_find(const Map *map, const char *text, size_t length)
{
    return map->count ? find_entry(map, text, length, hash_bytes(text, length))->value : NULL;
}

void map_add(Job *job, Pool *pool, Map *map, const char *text, size_t length, void *value)
{
    if (2 * map->count >= map->capacity) {
        Map grown = {.count = map->count, .capacity = map->capacity ? 4 * map->capacity : 16};
        grown.entries = job_alloc(job, pool, grown.capacity, sizeof *grown.entries);
        for (size_t i = 0; i < map->capacity; i++) {
            const MapEntry *entry = &map->entries[i];
            if (entry->text)
                *find_entry(&grown, entry->text, entry->length, entry->hash) = *entry;
        }
        *map = grown;
    }
    uint32_t hash = hash_bytes(text, length);
    *find_entry(map, text, length, hash) = (MapEntry){text, (uint32_t)length, hash, value};
    map->count++;
}
