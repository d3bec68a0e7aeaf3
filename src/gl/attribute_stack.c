/* Both attribute stacks, and copies between contexts, from the state table. */
#include "gl/state_table.h"

/* The hooks' parts come first, so that they stay aligned. */
typedef struct SavedState {
    struct SavedState *below;
    uint64_t groups;
    _Alignas(8) uint8_t bytes[];
} SavedState;

typedef enum Action { MEASURE, SAVE, RESTORE, RELEASE } Action;

static size_t visit_hooks(Context *gl, const StateSection *section, uint64_t groups, Action action, uint8_t *bytes,
                          size_t at)
{
    for (size_t i = 0; i < section->hook_count; i++) {
        const StateHook *hook = &section->hooks[i];
        if (!(hook->groups & groups))
            continue;
        if (action == SAVE)
            hook->save(gl, bytes + at);
        else if (action == RESTORE)
            hook->restore(gl, bytes + at);
        else if (action == RELEASE && hook->release)
            hook->release(bytes + at);
        at += align_up(hook->size, 8);
    }
    return at;
}

static size_t visit_rows(Context *gl, const StateSection *section, uint64_t groups, Action action, uint8_t *bytes,
                         size_t at)
{
    for (const StateRow *row = section->rows; row < section->rows + section->row_count; row++) {
        if (!((row->groups | (row->type == STATE_ENABLE ? GL_ENABLE_BIT : 0)) & groups))
            continue;
        uint8_t *state = (uint8_t *)gl + row->offset;
        for (int unit = 0; unit < max_int(row->units, 1); unit++, state += row->stride, at += row->size) {
            if (action == SAVE)
                memcpy(bytes + at, state, row->size);
            else if (action == RESTORE)
                gl_set_bytes(gl, row->dirty, state, bytes + at, row->size);
        }
    }
    return at;
}

typedef size_t Visitor(Context *gl, const StateSection *section, uint64_t groups, Action action, uint8_t *bytes,
                       size_t at);

/* Returns where the part that begins `at` ends. */
static size_t visit(Context *gl, Visitor *visitor, uint64_t groups, Action action, uint8_t *bytes, size_t at)
{
    for (const StateSection *const *section = gl_state_sections; *section; section++)
        at = visitor(gl, *section, groups, action, bytes, at);
    return at;
}

static SavedState *save(Context *gl, uint64_t groups)
{
    size_t rows_at = visit(gl, visit_hooks, groups, MEASURE, NULL, 0);
    SavedState *saved = memory_alloc(sizeof *saved + visit(gl, visit_rows, groups, MEASURE, NULL, rows_at));
    if (!saved)
        return NULL;
    saved->groups = groups;
    gl_settle_materials(gl);
    visit(gl, visit_hooks, groups, SAVE, saved->bytes, 0);
    visit(gl, visit_rows, groups, SAVE, saved->bytes, rows_at);
    return saved;
}

static void restore(Context *gl, SavedState *saved)
{
    gl_settle_materials(gl);
    visit(gl, visit_rows, saved->groups, RESTORE, saved->bytes,
          visit(gl, visit_hooks, saved->groups, MEASURE, NULL, 0));
    visit(gl, visit_hooks, saved->groups, RESTORE, saved->bytes, 0);
}

static void release(SavedState *saved)
{
    visit(NULL, visit_hooks, saved->groups, RELEASE, saved->bytes, 0);
    memory_free(saved);
}

static void push(Context *gl, AttributeStack *stack, uint64_t groups)
{
    if (!gl_check(gl, stack->depth < MAX_ATTRIB_DEPTH, GL_STACK_OVERFLOW, "the stack is full"))
        return;
    SavedState *saved = save(gl, groups);
    if (!saved) {
        gl_out_of_memory(gl);
        return;
    }
    saved->below = stack->top;
    stack->top = saved;
    stack->depth++;
}

static void drop(AttributeStack *stack)
{
    SavedState *saved = stack->top;
    stack->top = saved->below;
    stack->depth--;
    release(saved);
}

static void pop(Context *gl, AttributeStack *stack)
{
    if (!gl_check(gl, stack->top, GL_STACK_UNDERFLOW, "the stack is empty"))
        return;
    restore(gl, stack->top);
    drop(stack);
}

void gl_push_attrib(Context *gl, GLbitfield mask)
{
    push(gl, &gl->attribute_stack, mask);
}

void gl_pop_attrib(Context *gl)
{
    pop(gl, &gl->attribute_stack);
}

void gl_push_client_attrib(Context *gl, GLbitfield mask)
{
    push(gl, &gl->client_attribute_stack, CLIENT_GROUP(mask));
}

void gl_pop_client_attrib(Context *gl)
{
    pop(gl, &gl->client_attribute_stack);
}

bool gl_context_copy(Context *target, Context *source, uint32_t mask)
{
    SavedState *saved = save(source, mask);
    if (!saved)
        return false;
    restore(target, saved);
    release(saved);
    return true;
}

void gl_attribute_stacks_free(Context *gl)
{
    while (gl->attribute_stack.top)
        drop(&gl->attribute_stack);
    while (gl->client_attribute_stack.top)
        drop(&gl->client_attribute_stack);
}
