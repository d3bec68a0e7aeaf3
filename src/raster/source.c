/* Makes a draw's vertices and indices safe to read later. */
#include "source.h"

/* Past these, transforming at once costs the caller less than copying would. */
enum { MOST_ELEMENTS_COPIED = 32768, MOST_BYTES_COPIED = 512 << 10, MOST_SPARSENESS = 4 };

static void point_at(VertexSource *source, StreamSource *streams, const Geometry *geometry, uint64_t stream_mask,
                     Range range)
{
    *source = (VertexSource){streams, range.first, range.last, geometry->indices, geometry->index_bytes, 0};
    for (uint64_t rest = stream_mask; rest; rest &= rest - 1) {
        const Stream *stream = &geometry->streams[__builtin_ctzll(rest)];
        *streams++ = (StreamSource){stream->data + (size_t)range.first * stream->stride, stream->stride};
        /* A gather's offsets stay under 2^31. */
        if (UNLIKELY((uint64_t)(source->last - source->first) * stream->stride > INT32_MAX))
            source->last = source->first + INT32_MAX / stream->stride;
    }
    if (source->last - source->first >= INT32_MAX)
        source->last = source->first + INT32_MAX - 1;
}

void source_borrow(VertexSource *source, StreamSource *streams, const Geometry *geometry, uint64_t stream_mask)
{
    point_at(source, streams, geometry, stream_mask, (Range){0, geometry->vertex_count - 1});
}

static Range range_of_runs(const Geometry *geometry)
{
    Range range = {UINT32_MAX, 0};
    for (const Run *run = geometry->runs; run < geometry->runs + geometry->run_count; run++) {
        if (run->count == 0)
            continue;
        uint32_t last = run->first + (run->count - 1);
        range = (Range){run->first < range.first ? run->first : range.first, last > range.last ? last : range.last};
    }
    return range;
}

static Range range_of_vertices(const Geometry *geometry, Range elements)
{
    Range range = elements;
    if (geometry->indices) {
        int bytes = geometry->index_bytes;
        const uint8_t *indices = (const uint8_t *)geometry->indices + (size_t)elements.first * bytes;
        size_t count = (size_t)(elements.last - elements.first) + 1;
        range = vector_code()->index_range(indices, count, bytes);
    }
    uint32_t last = geometry->vertex_count - 1;
    return (Range){range.first < last ? range.first : last, range.last < last ? range.last : last};
}

/* Interleaved streams are copied as one. */
static bool copy_streams(Pass *pass, const Geometry *geometry, uint64_t stream_mask, StreamSource *streams,
                         uint32_t last)
{
    int count = 0, sizes[MAX_STREAMS];
    for (uint64_t rest = stream_mask; rest; rest &= rest - 1) {
        const Stream *stream = &geometry->streams[__builtin_ctzll(rest)];
        sizes[count++] = stream->storage ? 0 : stream_format_bytes(stream->format);
    }
    for (int i = 0; i < count; i++) {
        if (!sizes[i])
            continue;
        uint32_t stride = streams[i].stride;
        uintptr_t leader = (uintptr_t)streams[i].data, start = leader, end = start + sizes[i];
        uint64_t group = 1ull << i;
        for (int j = i + 1; last > 0 && j < count; j++) {
            uintptr_t other = (uintptr_t)streams[j].data;
            if (!sizes[j] || streams[j].stride != stride ||
                (other > leader ? other - leader : leader - other) >= stride)
                continue;
            group |= 1ull << j;
            start = other < start ? other : start;
            end = other + sizes[j] > end ? other + sizes[j] : end;
        }
        const uint8_t *copy = pass_copy(pass, (const uint8_t *)start, (size_t)last * stride + (end - start));
        if (!copy)
            return false;
        for (; group; group &= group - 1) {
            int j = __builtin_ctzll(group);
            streams[j].data = copy + ((uintptr_t)streams[j].data - start);
            sizes[j] = 0;
        }
    }
    return true;
}

bool source_keep(VertexSource *source, Pass *pass, const Geometry *geometry, uint64_t stream_mask, bool *borrowed)
{
    size_t count = 0;
    uint32_t widest = 0;
    bool has_client_streams = false, has_client_indices = geometry->indices && !geometry->index_storage;
    for (uint64_t rest = stream_mask; rest; rest &= rest - 1, count++) {
        const Stream *stream = &geometry->streams[__builtin_ctzll(rest)];
        if (!pass_hold(pass, stream->storage, HOLD_STORAGE))
            return false;
        has_client_streams |= !stream->storage;
        widest = !stream->storage && stream->stride > widest ? stream->stride : widest;
    }
    StreamSource *streams = arena_alloc(&pass->arena, count * sizeof *streams, sizeof(void *));
    if (!streams || (geometry->indices && !pass_hold(pass, geometry->index_storage, HOLD_STORAGE)))
        return false;
    source_borrow(source, streams, geometry, stream_mask);
    if (!has_client_streams && !has_client_indices)
        return true;

    Range elements = range_of_runs(geometry), vertices = {0, 0};
    uint32_t span = elements.last - elements.first;
    if (span < MOST_ELEMENTS_COPIED && has_client_streams)
        vertices = range_of_vertices(geometry, elements);
    uint32_t last = vertices.last - vertices.first;
    if (span >= MOST_ELEMENTS_COPIED || last > MOST_SPARSENESS * span + 256 ||
        (uint64_t)last * widest > MOST_BYTES_COPIED) {
        *borrowed = true;
        return true;
    }
    if (has_client_streams) {
        point_at(source, streams, geometry, stream_mask, vertices);
        if (!copy_streams(pass, geometry, stream_mask, streams, last))
            return false;
    }
    if (has_client_indices) {
        size_t bytes = (size_t)geometry->index_bytes;
        source->first_index = elements.first;
        source->indices =
            pass_copy(pass, (const uint8_t *)geometry->indices + elements.first * bytes, (span + 1) * bytes);
    }
    return !has_client_indices || source->indices;
}

int stream_format_bytes(StreamFormat format)
{
    static const uint8_t bytes[] = {
        [COMPONENT_I8] = 1,  [COMPONENT_U8] = 1,  [COMPONENT_I16] = 2, [COMPONENT_U16] = 2, [COMPONENT_I32] = 4,
        [COMPONENT_U32] = 4, [COMPONENT_F16] = 2, [COMPONENT_F32] = 4, [COMPONENT_F64] = 8, [COMPONENT_FIXED] = 4};
    return bytes[format.type] * format.size;
}
