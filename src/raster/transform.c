/* Runs the vertex kernel once for each vertex of a slice, and makes the vertices that later steps add. */
#include "geometry.h"

#include <math.h>

/* Lists every vertex of the range, counting from `first`. */
static uint32_t list_range(Geometer *geometer, Range range, uint32_t first)
{
    Assembly *assembly = &geometer->assembly;
    uint32_t count = range.last - range.first + 1;
    for (uint32_t i = 0; i < count; i++)
        geometer->unique[i] = range.first - first + i;
    for (uint32_t i = 0, total = assembly->element_count; i < total; i++)
        assembly->elements[i] -= range.first;
    return count;
}

/* Lists the vertices that are used. One that the cache has forgotten is merely transformed twice. */
static uint32_t list_used(Geometer *geometer)
{
    Assembly *assembly = &geometer->assembly;
    uint32_t count = 0;
    for (uint32_t i = 0, total = assembly->element_count; i < total; i++) {
        uint32_t element = assembly->elements[i];
        uint16_t *entry = &geometer->vertex_cache[element % VERTEX_CACHE_SIZE];
        if (*entry >= count || geometer->unique[*entry] != element) {
            *entry = (uint16_t)count;
            geometer->unique[count++] = element;
        }
        assembly->elements[i] = *entry;
    }
    return count;
}

/* Fills `unique` with the vertices to transform, and turns the elements into places in it. */
static uint32_t list_vertices(Geometer *geometer, const VertexSource *source)
{
    Assembly *assembly = &geometer->assembly;
    uint32_t first = source->first, limit = source->last - first, total = assembly->element_count;
    Range range = vector_code()->index_range(assembly->elements, total, sizeof *assembly->elements);
    if (range.first >= first && range.last <= source->last && range.last - range.first < total)
        return list_range(geometer, range, first);
    for (uint32_t i = 0; i < total; i++) {
        uint32_t element = assembly->elements[i] - first;
        assembly->elements[i] = element < limit ? element : limit;
    }
    return list_used(geometer);
}

bool transform_slice(Geometer *geometer, const Slice *slice, bool in_order)
{
    const Draw *draw = slice->draw;
    assemble(&geometer->assembly, slice, in_order);
    uint32_t count = list_vertices(geometer, &draw->source);
    for (int i = 0; i < IR_MAX_LANES; i++)
        geometer->unique[count + i] = geometer->unique[count - 1];

    const Kernel *kernel = draw->kernels->code[KERNEL_VERTEX];
    geometer->vertex_size = draw->kernels->vertex_size;
    geometer->vertices =
        arena_alloc(geometer->arena, align_up(count, IR_MAX_LANES) * geometer->vertex_size, CACHE_LINE);
    if (!geometer->vertices || !workspace_reserve(&geometer->workspace, kernel_workspace_size(kernel)))
        return false;
    VertexJob job = {geometer->unique,   geometer->unique + count, draw->source.streams,   draw->blocks,
                     geometer->vertices, geometer->extras,         draw->rules->projection};
    kernel_run(kernel, &job, geometer->workspace.bytes);
    return true;
}

Vertex *vertex_copy(Geometer *geometer, const Vertex *vertex)
{
    Vertex *copy = arena_alloc(geometer->arena, geometer->vertex_size, 16);
    if (copy)
        memcpy(copy, vertex, geometer->vertex_size);
    else
        geometer->batch->failed = true;
    return copy;
}

const Vertex *vertex_moved(Geometer *geometer, const Vertex *vertex, double x, double y, const float shape[4])
{
    Vertex *copy = vertex_copy(geometer, vertex);
    if (!copy)
        return NULL;
    copy->x = (int32_t)floor(x + 0.5);
    copy->y = (int32_t)floor(y + 0.5);
    size_t offset = geometer->draw->kernels->shape_offset;
    for (int i = 0; offset && i < 4; i++)
        ((float *)((uint8_t *)copy + offset))[i] = shape[i] / vertex->inverse_w;
    return copy;
}
