/* Vertex layouts and runs, for Begin/End and for compiled lists. */
#include "gl/vertex/vertex.h"

uint32_t runs_append(Run *runs, size_t *count, Run run)
{
    uint32_t group = topology_group(run.topology);
    if (group && run.count != group)
        run.count -= run.count % group;
    if (group && *count && runs[*count - 1].topology == run.topology)
        runs[*count - 1].count += run.count;
    else if (run.count)
        runs[(*count)++] = run;
    return run.count;
}

int attribute_size(const float value[4])
{
    return float_bits(value[3]) != float_bits(1) ? 4 : float_bits(value[2]) ? 3 : float_bits(value[1]) ? 2 : 1;
}

int layout_widen(VertexLayout *layout, int attribute, int size)
{
    int slot = 0;
    while (slot < layout->count && layout->slots[slot].attribute != attribute)
        slot++;
    layout->count = max_int(layout->count, slot + 1);
    layout->slots[slot].attribute = attribute;
    layout->slots[slot].size = size;
    layout->stride = 0;
    for (int i = 0; i < layout->count; i++) {
        layout->slots[i].offset = layout->stride;
        layout->stride += layout->slots[i].size;
    }
    return slot;
}

void layout_describe(const VertexLayout *layout, const float *vertices, Storage *storage, uint32_t count,
                     Geometry *geometry)
{
    geometry->stream_mask = 0;
    for (int i = 0; i < layout->count; i++) {
        geometry->stream_mask |= ATTRIBUTE_BIT(layout->slots[i].attribute);
        geometry->streams[layout->slots[i].attribute] =
            (Stream){.data = (const uint8_t *)(vertices + layout->slots[i].offset),
                     .storage = storage,
                     .stride = layout->stride * sizeof(float),
                     .format = {.type = COMPONENT_F32, .size = layout->slots[i].size}};
    }
    geometry->vertex_count = count;
    geometry->indices = NULL;
    geometry->index_storage = NULL;
    geometry->index_bytes = 0;
}
