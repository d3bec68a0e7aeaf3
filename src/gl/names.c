/* A hash table with linear probing, at most half full. */
#include "gl/names.h"

typedef struct NameSlot {
    uint32_t name; /* 0 when empty. */
    void *object;
    char *label;
} NameSlot;

static uint32_t home_of(const NameTable *table, uint32_t name)
{
    return (uint32_t)((uint64_t)(name * 0x9E3779B1u) * table->capacity >> 32);
}

/* The name's slot, or the empty one where it would go. */
static NameSlot *slot_for(const NameTable *table, uint32_t name)
{
    uint32_t index = home_of(table, name);
    while (table->slots[index].name && table->slots[index].name != name)
        index = (index + 1) & (table->capacity - 1);
    return &table->slots[index];
}

static bool make_room(NameTable *table, uint32_t more)
{
    uint64_t needed = 2 * ((uint64_t)table->count + more), capacity = 16;
    if (needed <= table->capacity)
        return true;
    while (capacity < needed)
        capacity *= 2;
    NameTable grown = *table;
    grown.capacity = (uint32_t)capacity;
    grown.slots = capacity <= 1u << 26 ? memory_zeroed(capacity, sizeof(NameSlot)) : NULL;
    if (!grown.slots)
        return false;
    for (uint32_t i = 0; i < table->capacity; i++)
        if (table->slots[i].name)
            *slot_for(&grown, table->slots[i].name) = table->slots[i];
    memory_free(table->slots);
    *table = grown;
    return true;
}

void *names_find(const NameTable *table, uint32_t name)
{
    return table->count ? slot_for(table, name)->object : NULL;
}

bool names_in_use(const NameTable *table, uint32_t name)
{
    return table->count && slot_for(table, name)->name;
}

bool names_set(NameTable *table, uint32_t name, void *object)
{
    if (!names_in_use(table, name)) {
        if (!make_room(table, 1))
            return false;
        table->count++;
    }
    NameSlot *slot = slot_for(table, name);
    slot->name = name;
    slot->object = object;
    if (name > table->highest)
        table->highest = name;
    return true;
}

char **names_label(NameTable *table, uint32_t name)
{
    return &slot_for(table, name)->label;
}

void *names_remove(NameTable *table, uint32_t name)
{
    if (!names_in_use(table, name))
        return NULL;
    uint32_t mask = table->capacity - 1, hole = (uint32_t)(slot_for(table, name) - table->slots);
    void *object = table->slots[hole].object;
    memory_free(table->slots[hole].label);
    /* Moves back each later entry that the hole would cut off from its home. */
    for (uint32_t i = (hole + 1) & mask; table->slots[i].name; i = (i + 1) & mask) {
        if (((i - home_of(table, table->slots[i].name)) & mask) >= ((i - hole) & mask)) {
            table->slots[hole] = table->slots[i];
            hole = i;
        }
    }
    table->slots[hole] = (NameSlot){0};
    /* Programs that delete all their textures and make new ones often count on getting the same names. */
    if (--table->count == 0)
        table->highest = 0;
    return object;
}

static uint32_t find_free_range(const NameTable *table, uint32_t count)
{
    if (count <= UINT32_MAX - table->highest)
        return table->highest + 1;
    uint32_t length = 0;
    for (uint32_t name = 1; name != 0; name++) {
        length = names_in_use(table, name) ? 0 : length + 1;
        if (length == count)
            return name - count + 1;
    }
    return 0;
}

uint32_t names_reserve(NameTable *table, uint32_t count)
{
    uint32_t first = make_room(table, count) ? find_free_range(table, count) : 0;
    for (uint32_t i = 0; first && i < count; i++)
        names_set(table, first + i, NULL);
    return first;
}

static void remove_and_release(NameTable *table, uint32_t name, void (*release)(void *object))
{
    void *object = names_remove(table, name);
    if (object)
        release(object);
}

void names_remove_range(NameTable *table, uint32_t first, uint32_t last, void (*release)(void *object))
{
    if (last - first < table->capacity) {
        for (uint64_t name = first; name <= last; name++)
            remove_and_release(table, (uint32_t)name, release);
        return;
    }
    /* A removal may move another entry into the slot. */
    for (NameSlot *slot = table->slots; table->count && slot < table->slots + table->capacity; slot++)
        while (slot->name && slot->name >= first && slot->name <= last)
            remove_and_release(table, slot->name, release);
}

void names_free(NameTable *table, void (*release)(void *object))
{
    for (uint32_t i = 0; i < table->capacity; i++) {
        memory_free(table->slots[i].label);
        if (table->slots[i].object)
            release(table->slots[i].object);
    }
    memory_free(table->slots);
    *table = (NameTable){0};
}
