/* The kernels of recent states. Each key has one set of ways, and takes the way that was used longest ago. */
#include "stage.h"

enum { SETS = 64, WAYS = 8 };

/* A stage's key, and after it the keys of the samplers in use. */
typedef struct FullKey {
    size_t size;
    uint8_t bytes[sizeof(VertexKey) + sizeof(FragmentKey) + sizeof(uint32_t) + PIPELINE_SAMPLERS * sizeof(SamplerKey)];
} FullKey;

typedef struct Entry {
    Built built;
    size_t key_size;
    uint8_t key[];
} Entry;

typedef struct Set {
    uint32_t hashes[WAYS];
    uint64_t used[WAYS];
    Entry *entries[WAYS];
} Set;

struct KernelCache {
    Isa isa;
    uint64_t clock;
    Set sets[SETS];
};

uint64_t pipeline_new_program_id(void)
{
    static atomic_ullong last;
    return atomic_fetch_add(&last, 1) + 1;
}

KernelCache *pipeline_cache_create(Isa isa)
{
    KernelCache *cache = memory_zeroed(1, sizeof *cache);
    if (cache)
        cache->isa = isa;
    return cache;
}

static void retain_kernels(const Kernels *kernels)
{
    for (KernelRole role = 0; role < KERNEL_ROLES; role++)
        if (kernels->code[role])
            kernel_retain(kernels->code[role]);
}

static void release_kernels(const Kernels *kernels)
{
    for (KernelRole role = 0; role < KERNEL_ROLES; role++)
        kernel_release(kernels->code[role]);
}

static void entry_free(Entry *entry)
{
    if (!entry)
        return;
    release_kernels(&entry->built.kernels);
    memory_free(entry);
}

void pipeline_cache_destroy(KernelCache *cache)
{
    for (int i = 0; cache && i < SETS * WAYS; i++)
        entry_free(cache->sets[i / WAYS].entries[i % WAYS]);
    memory_free(cache);
}

static void append(FullKey *key, const void *bytes, size_t size)
{
    memcpy(key->bytes + key->size, bytes, size);
    key->size += size;
}

static const Built *find(KernelCache *cache, const VertexKey *vertex, const FragmentKey *fragment, Samplers samplers,
                         const Program *program);

/* The halves of a key are cached too, since many keys share each. */
static Built build_fragment(KernelCache *cache, const FragmentKey *key, Samplers samplers, const Program *program)
{
    FragmentKey test_key, shading_key;
    if (!split_fragment_key(key, samplers, program, &test_key, &shading_key))
        return build_fragment_kernel(cache->isa, key, samplers, program);
    /* The newest entry is never the one to go. */
    const Built *tests = find(cache, NULL, &test_key, (Samplers){0}, NULL);
    const Built *shading = tests ? find(cache, NULL, &shading_key, samplers, program) : NULL;
    Built built = shading ? join_fragment_kernels(tests, shading) : (Built){0};
    retain_kernels(&built.kernels);
    return built;
}

static const Built *add_entry(KernelCache *cache, const FullKey *key, uint32_t hash, Built built)
{
    Kernel *const *code = built.kernels.code;
    Entry *entry = code[KERNEL_VERTEX] || code[KERNEL_TEST] || code[KERNEL_FRAGMENT]
                       ? memory_alloc(sizeof *entry + key->size)
                       : NULL;
    if (!entry) {
        release_kernels(&built.kernels);
        return NULL;
    }
    *entry = (Entry){built, key->size};
    memcpy(entry->key, key->bytes, key->size);
    Set *set = &cache->sets[hash % SETS];
    int oldest = 0;
    for (int way = 1; way < WAYS; way++)
        oldest = set->used[way] < set->used[oldest] ? way : oldest;
    entry_free(set->entries[oldest]);
    set->entries[oldest] = entry;
    set->hashes[oldest] = hash;
    set->used[oldest] = ++cache->clock;
    return &entry->built;
}

/* Exactly one of the two keys is given. */
static const Built *find(KernelCache *cache, const VertexKey *vertex, const FragmentKey *fragment, Samplers samplers,
                         const Program *program)
{
    FullKey key;
    uint32_t header = samplers.mask << 1 | (vertex != NULL);
    key.size = 0;
    append(&key, &header, sizeof header);
    if (vertex)
        append(&key, vertex, sizeof *vertex);
    else
        append(&key, fragment, sizeof *fragment);
    for (uint32_t rest = samplers.mask; rest; rest &= rest - 1)
        append(&key, &samplers.keys[__builtin_ctz(rest)], sizeof(SamplerKey));

    uint32_t hash = hash_bytes(key.bytes, key.size);
    Set *set = &cache->sets[hash % SETS];
    for (int way = 0; way < WAYS; way++) {
        const Entry *entry = set->entries[way];
        if (set->hashes[way] == hash && entry && entry->key_size == key.size &&
            memcmp(entry->key, key.bytes, key.size) == 0) {
            set->used[way] = ++cache->clock;
            return &entry->built;
        }
    }
    return add_entry(cache, &key, hash,
                     vertex ? build_vertex_kernel(cache->isa, vertex, samplers, program)
                            : build_fragment(cache, fragment, samplers, program));
}

static void replace_kernel(Kernel **held, Kernel *kernel)
{
    if (*held == kernel)
        return;
    if (kernel)
        kernel_retain(kernel);
    kernel_release(*held);
    *held = kernel;
}

bool pipeline_vertex_kernel(KernelCache *cache, const VertexKey *key, Samplers samplers, const Program *program,
                            Kernels *kernels, uint32_t *block_mask)
{
    const Built *built = find(cache, key, NULL, samplers, program);
    if (!built)
        return false;
    replace_kernel(&kernels->code[KERNEL_VERTEX], built->kernels.code[KERNEL_VERTEX]);
    kernels->stream_mask = key->stream_mask;
    kernels->vertex_size = (uint16_t)varyings_vertex_size(&key->varyings);
    *block_mask = built->block_mask;
    return true;
}

bool pipeline_fragment_kernel(KernelCache *cache, const FragmentKey *key, Samplers samplers, const Program *program,
                              Kernels *kernels, uint32_t *block_mask)
{
    const Built *built = find(cache, NULL, key, samplers, program);
    if (!built)
        return false;
    for (KernelRole role = KERNEL_TEST; role < KERNEL_ROLES; role++)
        replace_kernel(&kernels->code[role], built->kernels.code[role]);
    Kernels updated = built->kernels;
    updated.code[KERNEL_VERTEX] = kernels->code[KERNEL_VERTEX];
    updated.stream_mask = kernels->stream_mask;
    *kernels = updated;
    *block_mask = built->block_mask;
    return true;
}
