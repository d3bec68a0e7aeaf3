/* What a pass owns. */
#include "pass.h"

/* One huge object must not end a pass by itself, or each draw from it would be a pass. */
enum { MOST_BYTES_COUNTED = 8 << 20 };

static size_t take_hold(Hold hold)
{
    Surface *surface = hold.object;
    switch (hold.kind) {
    case HOLD_READ:
        atomic_fetch_add(&surface_retain(surface)->queued_reads, 1);
        return (size_t)surface->layer_pitch * surface->layers;
    case HOLD_WRITE: atomic_fetch_add(&surface_retain(surface)->queued_writes, 1); return 0;
    case HOLD_STORAGE: return storage_retain(hold.object)->size;
    default: kernel_retain(hold.object); return kernel_memory_size(hold.object);
    }
}

static void drop_hold(Hold hold)
{
    Surface *surface = hold.object;
    if (hold.kind == HOLD_STORAGE) {
        storage_release(hold.object);
    } else if (hold.kind == HOLD_KERNEL) {
        kernel_release(hold.object);
    } else {
        atomic_fetch_sub(hold.kind == HOLD_READ ? &surface->queued_reads : &surface->queued_writes, 1);
        surface_release(surface);
    }
}

bool pass_hold(Pass *pass, void *object, HoldKind kind)
{
    if (!object)
        return true;
    uint32_t hash = (uint32_t)((uintptr_t)object >> 4) * 0x9E3779B1u;
    const void **recent = &pass->recently_held[(hash >> 16) % COUNT_OF(pass->recently_held)];
    if (*recent == object && kind != HOLD_WRITE)
        return true;
    if (!memory_reserve(&pass->holds, &pass->hold_capacity, pass->hold_count + 1, sizeof *pass->holds))
        return false;
    if (kind != HOLD_WRITE)
        *recent = object;
    size_t bytes = take_hold(pass->holds[pass->hold_count++] = (Hold){object, kind});
    pass->held_bytes += bytes < MOST_BYTES_COUNTED ? bytes : MOST_BYTES_COUNTED;
    return true;
}

void pass_retire(Pass *pass)
{
    for (size_t i = 0; i < pass->hold_count; i++)
        drop_hold(pass->holds[i]);
    pass->hold_count = pass->held_bytes = 0;
    memset(pass->recently_held, 0, sizeof pass->recently_held);
    arena_reset(&pass->arena);
    for (int i = 0; i < settings()->threads; i++)
        arena_reset(&pass->outputs[i]);
}

void pass_free(Pass *pass)
{
    memory_free(pass->holds);
    arena_free(&pass->arena);
    for (int i = 0; i < MAX_THREADS; i++)
        arena_free(&pass->outputs[i]);
}
