/* Display lists: a list is a run of commands, each a function and its arguments. Once made it never changes, and
 * whoever plays it holds a reference, so another thread may delete or replace it at any time. */
#include "gl/list/list.h"
#include "gl/vertex/immediate.h"
#include "gl/vertex/vertex.h"

typedef struct Header {
    _Alignas(8) ListCommand *command;
    uint32_t size; /* With the arguments that follow. */
    uint16_t call;
    bool inside;
} Header;

typedef struct Owned {
    void (*release)(void *object);
    void *object;
} Owned;

typedef struct List {
    atomic_int references;
    uint8_t *bytes;
    size_t size, capacity;
    Owned *owned;
    size_t owned_count, owned_capacity;
} List;

enum {
    MAX_COMMAND_SIZE = INT32_MAX,
    HELD_CALLS = 1 << 18, /* Enough for a mesh to pay, and a bound on what compiling needs beside the list. */
};

void gl_list_release(void *object)
{
    List *list = object;
    if (!list || atomic_fetch_sub(&list->references, 1) != 1)
        return;
    for (size_t i = 0; i < list->owned_count; i++)
        list->owned[i].release(list->owned[i].object);
    memory_free(list->owned);
    memory_free(list->bytes);
    memory_free(list);
}

void gl_lists_free(Context *gl)
{
    gl_list_release(gl->list.building);
    memory_free(gl->list.calls);
}

/* ---- Compiling ---- */

static void fail(Context *gl)
{
    gl->list.failed = true;
    gl_out_of_memory(gl);
}

static void compile_held_calls(Context *gl)
{
    size_t count = gl->list.call_count;
    gl->list.call_count = 0;
    if (count && !gl->list.failed)
        gl_list_compile_vertices(gl, gl->list.calls, count);
}

static void *add(Context *gl, ListCommand *command, uint64_t size, bool inside)
{
    List *list = gl->list.building;
    compile_held_calls(gl);
    size_t total = sizeof(Header) + align_up((size_t)size, 8);
    if (size > MAX_COMMAND_SIZE || total > PTRDIFF_MAX - list->size ||
        !memory_reserve(&list->bytes, &list->capacity, list->size + total, 1)) {
        fail(gl);
        return NULL;
    }
    Header *header = (Header *)(list->bytes + list->size);
    *header = (Header){command, (uint32_t)total, gl->call, inside};
    list->size += total;
    return header + 1;
}

void *gl_list_add(Context *gl, ListCommand *command, uint64_t size)
{
    return add(gl, command, size, false);
}

void *gl_list_add_inside(Context *gl, ListCommand *command, uint64_t size)
{
    return add(gl, command, size, true);
}

typedef struct SavedError {
    GLenum code;
    const char *message;
} SavedError;

static void play_error(Context *gl, const void *arguments)
{
    const SavedError *error = arguments;
    gl_error(gl, error->code, error->message);
}

void gl_list_add_error(Context *gl, GLenum code, const char *message)
{
    SavedError *error = gl_list_add_inside(gl, play_error, sizeof *error);
    if (error)
        *error = (SavedError){code, message};
}

bool gl_list_own(Context *gl, void (*release)(void *object), void *object)
{
    List *list = gl->list.building;
    if (!memory_reserve(&list->owned, &list->owned_capacity, list->owned_count + 1, sizeof(Owned))) {
        release(object);
        fail(gl);
        return false;
    }
    list->owned[list->owned_count++] = (Owned){release, object};
    return true;
}

void gl_list_add_vertex_call(Context *gl, VertexCall call)
{
    ListState *state = &gl->list;
    if (state->call_count == state->call_capacity &&
        !memory_reserve(&state->calls, &state->call_capacity, state->call_count + 1, sizeof call)) {
        fail(gl);
        return;
    }
    state->calls[state->call_count++] = call;
}

bool gl_save_begin(Context *gl, GLenum mode)
{
    if (gl_is_primitive_mode(mode))
        gl_list_add_vertex_call(gl, (VertexCall){.kind = VERTEX_CALL_BEGIN, .size = mode});
    else
        gl_list_add_error(gl, GL_INVALID_ENUM, "mode is not a primitive");
    return true;
}

bool gl_save_end(Context *gl)
{
    gl_list_add_vertex_call(gl, (VertexCall){.kind = VERTEX_CALL_END});
    if (gl->list.call_count > HELD_CALLS)
        compile_held_calls(gl);
    return true;
}

void gl_new_list(Context *gl, GLuint list, GLenum mode)
{
    if (!gl_check(gl, list != 0, GL_INVALID_VALUE, "list is 0") ||
        !gl_check(gl, mode == GL_COMPILE || mode == GL_COMPILE_AND_EXECUTE, GL_INVALID_ENUM,
                  "mode is not a list mode") ||
        !gl_check(gl, !gl->list.mode, GL_INVALID_OPERATION, "a list is being compiled already"))
        return;
    List *building = memory_zeroed(1, sizeof *building);
    if (!building) {
        gl_out_of_memory(gl);
        return;
    }
    building->references = 1;
    gl->list = (ListState){.building = building, .name = list, .base = gl->list.base, .mode = mode};
    gl_update_dispatch(gl);
}

/* Returns the list that the caller must release: the former one of that name, or `list` if memory is short. */
static List *publish(Context *gl, GLuint name, List *list)
{
    uint8_t *trimmed = list->size ? memory_resize(list->bytes, list->size, 1) : NULL;
    if (trimmed)
        list->bytes = trimmed;
    lock_acquire(&gl->shared->lock);
    List *former = names_find(&gl->shared->lists, name);
    bool stored = names_set(&gl->shared->lists, name, list);
    lock_release(&gl->shared->lock);
    if (!stored)
        gl_out_of_memory(gl);
    return stored ? former : list;
}

void gl_end_list(Context *gl)
{
    ListState *state = &gl->list;
    if (!gl_check(gl, state->mode, GL_INVALID_OPERATION, "no list is being compiled"))
        return;
    compile_held_calls(gl);
    if (!state->failed)
        state->building = publish(gl, state->name, state->building);
    gl_lists_free(gl);
    *state = (ListState){.base = state->base};
    gl_update_dispatch(gl);
}

/* ---- Names. A reserved name is an empty list. ---- */

GLuint gl_gen_lists(Context *gl, GLsizei range)
{
    if (!gl_check(gl, range >= 0, GL_INVALID_VALUE, "range is negative") || range == 0)
        return 0;
    lock_acquire(&gl->shared->lock);
    GLuint first = names_reserve(&gl->shared->lists, range);
    lock_release(&gl->shared->lock);
    if (!first)
        gl_out_of_memory(gl);
    return first;
}

GLboolean gl_is_list(Context *gl, GLuint list)
{
    lock_acquire(&gl->shared->lock);
    bool exists = names_in_use(&gl->shared->lists, list);
    lock_release(&gl->shared->lock);
    return exists;
}

void gl_delete_lists(Context *gl, GLuint list, GLsizei range)
{
    if (!gl_check(gl, range >= 0, GL_INVALID_VALUE, "range is negative") || range == 0)
        return;
    GLuint last = (GLuint)range - 1 > UINT32_MAX - list ? UINT32_MAX : list + (range - 1);
    lock_acquire(&gl->shared->lock);
    names_remove_range(&gl->shared->lists, list, last, gl_list_release);
    lock_release(&gl->shared->lock);
}

/* ---- Playing ---- */

static void play(Context *gl, const List *list)
{
    for (size_t at = 0; at < list->size;) {
        const Header *header = (const Header *)(list->bytes + at);
        gl->call = header->call;
        if (LIKELY(header->inside || !gl->immediate.inside_begin))
            header->command(gl, header + 1);
        else
            gl_error_inside_begin(gl);
        at += header->size;
    }
}

void gl_call_list(Context *gl, GLuint list)
{
    if (gl->list.nesting == MAX_LIST_NESTING)
        return;
    List *found = gl_find_named(gl, &gl->shared->lists, list);
    if (!found)
        return;
    gl->list.nesting++;
    play(gl, found);
    gl->list.nesting--;
    gl_list_release(found);
}

static GLuint read_offset(const uint8_t *bytes, GLenum type)
{
    GLuint word = 0;
    if (type >= GL_2_BYTES) {
        for (int i = 0; i < gl_type_size(type); i++)
            word = word << 8 | bytes[i];
        return word;
    }
    memcpy(&word, bytes, gl_type_size(type));
    switch (type) {
    case GL_BYTE: return (GLuint)(GLint)(GLbyte)word;
    case GL_SHORT: return (GLuint)(GLint)(GLshort)word;
    case GL_FLOAT: return (GLuint)(int64_t)clamp_double(float_from_bits(word), INT32_MIN, UINT32_MAX);
    default: return word;
    }
}

void gl_call_lists(Context *gl, GLsizei n, GLenum type, const void *lists)
{
    if (!gl_check(gl, type >= GL_BYTE && type <= GL_4_BYTES, GL_INVALID_ENUM, "type is not a type of list name") ||
        !gl_check(gl, n >= 0, GL_INVALID_VALUE, "n is negative") || !lists)
        return;
    GLuint base = gl->list.base;
    for (size_t i = 0; i < (size_t)n; i++)
        gl_call_list(gl, base + read_offset((const uint8_t *)lists + i * gl_type_size(type), type));
}

void gl_list_base(Context *gl, GLuint base)
{
    gl->list.base = base;
}
