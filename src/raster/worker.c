/* The memory that one thread draws with. */
#include "pass.h"

Worker *worker_create(int index)
{
    Worker *worker = memory_alloc_aligned(sizeof *worker);
    if (worker) {
        memset(worker, 0, offsetof(Worker, geometer.assembly));
        worker->index = index;
        tile_init(&worker->tile, settings()->isa);
    }
    return worker;
}

void worker_destroy(Worker *worker)
{
    if (!worker)
        return;
    memory_free_aligned(worker->tile.planes.bytes);
    memory_free_aligned(worker->tile.workspace.bytes);
    memory_free_aligned(worker->geometer.workspace.bytes);
    memory_free_aligned(worker);
}

bool workspace_reserve(Workspace *workspace, size_t size)
{
    if (LIKELY(size <= workspace->size))
        return true;
    void *bytes = memory_zeroed_aligned(size);
    if (!bytes)
        return false;
    memory_free_aligned(workspace->bytes);
    *workspace = (Workspace){bytes, size};
    return true;
}
