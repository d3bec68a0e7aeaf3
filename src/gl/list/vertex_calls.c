/* Cuts a run of Begin, End and attribute calls into stretches that can become meshes. The rest is played call by call:
 * a Begin whose End is in another list, say, or a vertex that takes an attribute from before the list was called. */
#include "gl/list/list.h"
#include "gl/vertex/immediate.h"
#include "gl/vertex/vertex.h"

/* Fewer are better off merging with their neighbours in the Begin/End buffer. */
enum { MIN_MESH_VERTICES = 24 };

typedef struct SavedCalls {
    size_t count;
    VertexCall calls[];
} SavedCalls;

static size_t find_kind(const VertexCall *calls, size_t count, int kind)
{
    size_t i = 0;
    while (i < count && calls[i].kind != kind)
        i++;
    return i;
}

static void play_calls(Context *gl, const void *arguments)
{
    const SavedCalls *saved = arguments;
    for (const VertexCall *call = saved->calls; call < saved->calls + saved->count; call++) {
        if (call->kind < ATTRIBUTE_COUNT) {
            gl_execute_attribute(gl, call->kind, call->size, _mm_loadu_ps(call->value));
        } else if (call->kind == VERTEX_CALL_END) {
            gl->call = CALL_glEnd;
            gl_end(gl);
        } else {
            gl->call = CALL_glBegin;
            if (!gl->immediate.inside_begin) {
                gl_begin(gl, call->size);
                continue;
            }
            gl_error_inside_begin(gl);
            if (call->from_arrays)
                call += find_kind(call, saved->calls + saved->count - call - 1, VERTEX_CALL_END);
        }
    }
}

static void add_calls(Context *gl, const VertexCall *calls, size_t count)
{
    SavedCalls *saved =
        count ? gl_list_add_inside(gl, play_calls, sizeof *saved + (uint64_t)count * sizeof *calls) : NULL;
    if (!saved)
        return;
    saved->count = count;
    memcpy(saved->calls, calls, count * sizeof *calls);
}

/* Adds the last call of each of some attributes. */
static void add_last_values(Context *gl, const VertexCall *calls, size_t count, AttributeSet attributes)
{
    VertexCall last[ATTRIBUTE_COUNT];
    size_t found = 0;
    while (attributes && count-- > 0) {
        if (attributes & ATTRIBUTE_BIT(calls[count].kind))
            last[found++] = calls[count];
        attributes &= ~ATTRIBUTE_BIT(calls[count].kind);
    }
    add_calls(gl, last, found);
}

/* Whole Begin/End pairs, in which every attribute that is set at all is set before the first vertex. */
typedef struct Stretch {
    size_t length, vertex_count, pair_count;
    AttributeSet known, varying;
} Stretch;

typedef struct Scan {
    Stretch stretch;
    bool inside;
    AttributeSet changed; /* Since the last vertex. */
    const float *values[ATTRIBUTE_COUNT];
    uint8_t sizes[ATTRIBUTE_COUNT];
} Scan;

/* False if the stretch cannot take the call, or is better off without. */
static bool scan_attribute(Scan *scan, const VertexCall *call)
{
    Stretch *stretch = &scan->stretch;
    AttributeSet bit = ATTRIBUTE_BIT(call->kind);
    if (stretch->vertex_count == 0) {
        stretch->known |= bit;
    } else if (!(stretch->known & bit)) {
        return false;
    } else if (!(stretch->varying & bit) && memcmp(scan->values[call->kind], call->value, sizeof call->value) != 0) {
        if (!scan->inside && (call->kind >= ATTRIBUTE_MATERIAL || stretch->vertex_count > MAX_WIDENED_VERTICES))
            return false;
        scan->changed |= bit;
    }
    scan->values[call->kind] = call->value;
    return true;
}

static bool scan_call(Scan *scan, const VertexCall *call)
{
    if (call->kind >= ATTRIBUTE_COUNT) {
        scan->inside = !scan->inside;
        return scan->inside == (call->kind == VERTEX_CALL_BEGIN);
    }
    scan->sizes[call->kind] = max_int(scan->sizes[call->kind], call->size);
    if (call->kind != ATTRIBUTE_POSITION)
        return scan_attribute(scan, call);
    scan->stretch.vertex_count++;
    scan->stretch.varying |= scan->changed;
    return scan->inside;
}

/* The longest stretch at the start of the calls, which may be empty. */
static Stretch find_stretch(const VertexCall *calls, size_t count, VertexLayout *layout)
{
    Scan scan = {.sizes[ATTRIBUTE_POSITION] = 3};
    Stretch whole = {0};
    for (size_t i = 0; i < count && scan_call(&scan, &calls[i]); i++) {
        if (calls[i].kind == VERTEX_CALL_END) {
            scan.stretch.length = i + 1;
            scan.stretch.pair_count++;
            whole = scan.stretch;
        }
    }
    layout->count = 0;
    for (AttributeSet left = whole.varying | ATTRIBUTE_BIT(ATTRIBUTE_POSITION); left; left &= left - 1)
        layout_widen(layout, __builtin_ctzll(left), scan.sizes[__builtin_ctzll(left)]);
    return whole;
}

/* The last values of the `borrowed` attributes do not matter. */
static void add_span(Context *gl, const VertexCall *calls, size_t count, AttributeSet borrowed)
{
    const VertexCall *unsaved = calls, *end = calls + count;
    while (calls < end) {
        VertexLayout layout;
        Stretch stretch = find_stretch(calls, end - calls, &layout);
        if (stretch.length == 0) {
            calls += find_kind(calls, end - calls - 1, VERTEX_CALL_END) + 1;
            continue;
        }
        if (stretch.vertex_count >= MIN_MESH_VERTICES) {
            add_calls(gl, unsaved, calls - unsaved);
            add_last_values(gl, calls, find_kind(calls, stretch.length, ATTRIBUTE_POSITION),
                            stretch.known & ~stretch.varying);
            gl_list_add_mesh(gl, calls, stretch.length, &layout, stretch.vertex_count, stretch.pair_count);
            add_last_values(gl, calls, stretch.length, stretch.known & ~borrowed);
            unsaved = calls + stretch.length;
        }
        calls += stretch.length;
    }
    add_calls(gl, unsaved, end - unsaved);
}

/* ---- Drawing arrays leaves the current values alone, so the attributes that stand for arrays are only borrowed ----
 */

static void play_borrow(Context *gl, const void *arguments)
{
    for (AttributeSet left = *(const AttributeSet *)arguments; left; left &= left - 1)
        memcpy(gl->list.set_aside[__builtin_ctzll(left)], gl->current[__builtin_ctzll(left)], sizeof(float[4]));
}

static void play_give_back(Context *gl, const void *arguments)
{
    for (AttributeSet left = *(const AttributeSet *)arguments; left; left &= left - 1) {
        const float *value = gl->list.set_aside[__builtin_ctzll(left)];
        gl_execute_attribute(gl, __builtin_ctzll(left), attribute_size(value), _mm_loadu_ps(value));
    }
}

static void add_loan(Context *gl, ListCommand *command, AttributeSet borrowed)
{
    AttributeSet *saved = borrowed ? gl_list_add_inside(gl, command, sizeof *saved) : NULL;
    if (saved)
        *saved = borrowed;
}

/* Of the pair that starts at `begin`. Each of its vertices has the same ones. */
static AttributeSet borrowed_by(const VertexCall *begin)
{
    AttributeSet borrowed = 0;
    if (begin->from_arrays)
        for (const VertexCall *call = begin + 1; call->kind != ATTRIBUTE_POSITION && call->kind != VERTEX_CALL_END;)
            borrowed |= ATTRIBUTE_BIT(call++->kind);
    return borrowed;
}

/* How many calls at the start can share one loan: their pairs all borrow the same, and no other call sets those. */
static size_t find_span(const VertexCall *calls, size_t count, AttributeSet *borrowed)
{
    AttributeSet set = 0;
    bool has_pair = false;
    *borrowed = 0;
    for (size_t i = 0; i < count; i++) {
        if (calls[i].kind == VERTEX_CALL_BEGIN) {
            AttributeSet wanted = borrowed_by(&calls[i]);
            if (has_pair ? wanted != *borrowed : (wanted & set) != 0)
                return i;
            *borrowed = wanted;
            has_pair = true;
            i += calls[i].from_arrays ? find_kind(calls + i, count - i, VERTEX_CALL_END) : 0;
        } else if (calls[i].kind != VERTEX_CALL_END) {
            set |= ATTRIBUTE_BIT(calls[i].kind);
            if (set & *borrowed)
                return i;
        }
    }
    return count;
}

void gl_list_compile_vertices(Context *gl, const VertexCall *calls, size_t count)
{
    for (size_t length; count > 0; calls += length, count -= length) {
        AttributeSet borrowed;
        length = find_span(calls, count, &borrowed);
        add_loan(gl, play_borrow, borrowed);
        add_span(gl, calls, length, borrowed);
        add_loan(gl, play_give_back, borrowed);
    }
}
