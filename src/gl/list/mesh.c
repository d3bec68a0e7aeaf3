/* A list's vertices as an indexed array with bounds. The queue shares its storage, so playing it copies nothing. */
#include "gl/draw/draw.h"
#include "gl/list/list.h"
#include "gl/vertex/vertex.h"

#include <math.h>

typedef struct Mesh {
    VertexLayout layout;
    Storage *vertices, *indices; /* There are no indices where few vertices repeat. */
    uint32_t vertex_count;
    int index_bytes;
    bool has_bounds;
    float low[3], high[3];
    size_t run_count;
    Run runs[];
} Mesh;

static void release_mesh(void *object)
{
    Mesh *mesh = object;
    storage_release(mesh->vertices);
    storage_release(mesh->indices);
    memory_free(mesh);
}

static void play_mesh(Context *gl, const void *arguments)
{
    const Mesh *mesh = *(const Mesh *const *)arguments;
    gl->call = CALL_glBegin;
    gl_flush_vertices(gl);
    if (!gl_can_draw(gl) || !mesh->run_count || (mesh->has_bounds && !draw_box_may_show(gl, mesh->low, mesh->high)))
        return;
    Geometry geometry;
    layout_describe(&mesh->layout, (const float *)mesh->vertices->bytes, mesh->vertices, mesh->vertex_count, &geometry);
    if (mesh->indices) {
        geometry.indices = mesh->indices->bytes;
        geometry.index_storage = mesh->indices;
        geometry.index_bytes = mesh->index_bytes;
    }
    geometry.runs = mesh->runs;
    geometry.run_count = mesh->run_count;
    gl_submit(gl, &geometry);
}

/* Writes every vertex of every whole primitive, and the runs. */
static void gather(Mesh *mesh, const VertexCall *calls, size_t count)
{
    const VertexLayout *layout = &mesh->layout;
    float current[ATTRIBUTE_COUNT][4], *vertices = (float *)mesh->vertices->bytes;
    Run run = {0};
    for (const VertexCall *call = calls; call < calls + count; call++) {
        if (call->kind == VERTEX_CALL_BEGIN)
            run = (Run){(Topology)call->size, mesh->vertex_count, 0};
        else if (call->kind == VERTEX_CALL_END)
            mesh->vertex_count += runs_append(mesh->runs, &mesh->run_count, run);
        else
            memcpy(current[call->kind], call->value, sizeof call->value);
        if (call->kind != ATTRIBUTE_POSITION)
            continue;
        float *vertex = vertices + (size_t)(run.first + run.count++) * layout->stride;
        for (int i = 0; i < layout->count; i++)
            memcpy(vertex + layout->slots[i].offset, current[layout->slots[i].attribute],
                   layout->slots[i].size * sizeof(float));
    }
}

static void find_bounds(Mesh *mesh)
{
    const float *position = (const float *)mesh->vertices->bytes;
    mesh->has_bounds = mesh->layout.slots[0].size == 3;
    for (uint32_t i = 0; i < mesh->vertex_count; i++, position += mesh->layout.stride) {
        for (int axis = 0; axis < 3; axis++) {
            mesh->has_bounds &= isfinite(position[axis]) != 0;
            if (i == 0 || position[axis] < mesh->low[axis])
                mesh->low[axis] = position[axis];
            if (i == 0 || position[axis] > mesh->high[axis])
                mesh->high[axis] = position[axis];
        }
    }
}

static uint32_t hash_vertex(const float *vertex, int stride)
{
    uint64_t hash = 0;
    for (int i = 0; i < stride; i++)
        hash = ((hash >> 29 ^ hash) + float_bits(vertex[i])) * 0x9E3779B97F4A7C15ull;
    return (uint32_t)(hash >> 32);
}

/* Numbers the distinct vertices in the order of their first use. Returns how many, or 0 when memory is short. */
static uint32_t number_vertices(const Mesh *mesh, uint32_t *numbers)
{
    size_t slot_count = 64, stride = mesh->layout.stride;
    while (slot_count < 2 * (size_t)mesh->vertex_count)
        slot_count *= 2;
    uint32_t *slots = memory_zeroed(slot_count, sizeof *slots), distinct = 0; /* One more than a vertex's place. */
    const float *vertices = (const float *)mesh->vertices->bytes;
    for (uint32_t i = 0; slots && i < mesh->vertex_count; i++) {
        const float *vertex = vertices + i * stride;
        size_t slot = hash_vertex(vertex, (int)stride) & (slot_count - 1);
        while (slots[slot] && memcmp(vertices + (slots[slot] - 1) * stride, vertex, stride * sizeof(float)) != 0)
            slot = (slot + 1) & (slot_count - 1);
        numbers[i] = slots[slot] ? numbers[slots[slot] - 1] : distinct++;
        if (!slots[slot])
            slots[slot] = i + 1;
    }
    memory_free(slots);
    return distinct;
}

static void make_indexed(Mesh *mesh, const uint32_t *numbers, uint32_t distinct)
{
    size_t vertex_bytes = mesh->layout.stride * sizeof(float), index_bytes = distinct <= 1 << 16 ? 2 : 4;
    Storage *vertices = storage_create(distinct * vertex_bytes),
            *indices = storage_create(mesh->vertex_count * index_bytes);
    if (!vertices || !indices) {
        storage_release(vertices);
        storage_release(indices);
        return;
    }
    for (uint32_t i = 0, written = 0; i < mesh->vertex_count; i++) {
        memcpy(indices->bytes + i * index_bytes, &numbers[i], index_bytes);
        if (numbers[i] == written)
            memcpy(vertices->bytes + written++ * vertex_bytes, mesh->vertices->bytes + i * vertex_bytes, vertex_bytes);
    }
    storage_release(mesh->vertices);
    mesh->vertices = vertices;
    mesh->indices = indices;
    mesh->vertex_count = distinct;
    mesh->index_bytes = (int)index_bytes;
}

/* The mesh is good without this, so a lack of memory is no error. */
static void merge_duplicates(Mesh *mesh)
{
    uint32_t *numbers = memory_zeroed(mesh->vertex_count, sizeof *numbers);
    uint32_t distinct = numbers ? number_vertices(mesh, numbers) : 0;
    if (distinct && distinct < mesh->vertex_count - mesh->vertex_count / 4)
        make_indexed(mesh, numbers, distinct);
    memory_free(numbers);
}

void gl_list_add_mesh(Context *gl, const VertexCall *calls, size_t count, const VertexLayout *layout,
                      size_t vertex_count, size_t pair_count)
{
    uint64_t size = (uint64_t)vertex_count * layout->stride * sizeof(float);
    Storage *vertices = size <= INT32_MAX ? storage_create((size_t)size) : NULL;
    Mesh *mesh = vertices ? memory_alloc(sizeof *mesh + pair_count * sizeof(Run)) : NULL;
    if (!mesh) {
        storage_release(vertices);
        gl->list.failed = true;
        gl_out_of_memory(gl);
        return;
    }
    *mesh = (Mesh){.layout = *layout, .vertices = vertices};
    gather(mesh, calls, count);
    merge_duplicates(mesh);
    find_bounds(mesh);
    Mesh *trimmed = memory_resize(mesh, 1, sizeof *mesh + mesh->run_count * sizeof(Run));
    mesh = trimmed ? trimmed : mesh;
    Mesh **saved = gl_list_own(gl, release_mesh, mesh) ? gl_list_add(gl, play_mesh, sizeof *saved) : NULL;
    if (saved)
        *saved = mesh;
}
