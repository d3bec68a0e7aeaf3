/* Finds a row of the state table by its name. */
#include "gl/state_table.h"

const StateSection *const gl_state_sections[] = {
    &gl_array_section, &gl_vertex_section,      &gl_fragment_section, &gl_context_section, &gl_texture_section,
    &gl_pixel_section, &gl_framebuffer_section, &gl_program_section,  &gl_debug_section,   NULL,
};

enum { INDEX_BITS = 11, INDEX_SIZE = 1 << INDEX_BITS };

static const StateRow *index_slots[INDEX_SIZE];

static const StateRow **slot_for(GLenum pname)
{
    uint32_t slot = pname * 0x9E3779B1u >> (32 - INDEX_BITS);
    while (index_slots[slot] && index_slots[slot]->pname != pname)
        slot = (slot + 1) % INDEX_SIZE;
    return &index_slots[slot];
}

void gl_state_index_build(void)
{
    static Lock lock;
    static bool is_built;
    lock_acquire(&lock);
    for (const StateSection *const *section = gl_state_sections; !is_built && *section; section++)
        for (const StateRow *row = (*section)->rows; row < (*section)->rows + (*section)->row_count; row++)
            if (row->type != STATE_HIDDEN)
                *slot_for(row->pname) = row;
    is_built = true;
    lock_release(&lock);
}

const StateRow *gl_state_find(GLenum pname)
{
    return *slot_for(pname);
}

void *gl_state_address(Context *gl, const StateRow *row)
{
    if (row->units && !gl_check(gl, gl->active_texture < row->units, GL_INVALID_OPERATION,
                                "the active texture unit has no such state"))
        return NULL;
    return (uint8_t *)gl + row->offset + (size_t)gl->active_texture * row->stride;
}
