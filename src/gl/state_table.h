/* The one table of state, which drives glGet*, glEnable, glIsEnabled, both attribute stacks and context copies. */
#ifndef FATHOM_GL_STATE_TABLE_H
#define FATHOM_GL_STATE_TABLE_H

#include "gl/context.h"

typedef enum StateType {
    STATE_ENABLE, /* A bool that glEnable sets. GL_ENABLE_BIT saves it too. */
    STATE_SWITCH, /* The same, but that does not. */
    STATE_BOOL,
    STATE_INT,  /* Or an enum. */
    STATE_MASK, /* Unsigned, but an integer query gives its bits. */
    STATE_FLOAT,
    STATE_NORMALIZED, /* Floats whose -1..1 spans the range of an integer. */
    STATE_DEPTH,      /* Doubles, likewise. */
    STATE_CONSTANT,
    STATE_COMPUTED,
    STATE_HIDDEN, /* Bytes that the stacks save, and that glGet does not see. */
} StateType;

typedef void StateGetter(Context *gl, GLenum pname, Results results);

typedef struct StateRow {
    GLenum pname;
    uint8_t type;
    uint8_t units;   /* How many texture units have a copy, or 0. */
    uint16_t stride; /* From one unit's copy to the next. */
    uint32_t offset; /* In Context; or a constant's value. */
    uint32_t size;   /* In bytes. */
    uint64_t groups; /* The GL_*_BIT that save it. */
    uint32_t dirty;
    StateGetter *get;
} StateRow;

/* For `groups`: the bits of glPushClientAttrib lie above those of glPushAttrib. */
#define CLIENT_GROUP(bit) ((uint64_t)(bit) << 32)

#define STATE_FIELD(field) offsetof(Context, field), sizeof(((Context *)0)->field)
#define ROW(pname, type, field, groups, dirty)                             \
    {                                                                      \
        pname, STATE_##type, 0, 0, STATE_FIELD(field), groups, dirty, NULL \
    }
/* `array[active_texture]member`, where the member begins with a dot, or is empty. */
#define UNIT_ROW(pname, type, array, member, groups, dirty)                                     \
    {                                                                                           \
        pname, STATE_##type, COUNT_OF(((Context *)0)->array), sizeof(((Context *)0)->array[0]), \
            STATE_FIELD(array[0] member), groups, dirty, NULL                                   \
    }
#define CONSTANT_ROW(pname, value)                        \
    {                                                     \
        pname, STATE_CONSTANT, 0, 0, value, 0, 0, 0, NULL \
    }
#define COMPUTED_ROW(pname, getter)                     \
    {                                                   \
        pname, STATE_COMPUTED, 0, 0, 0, 0, 0, 0, getter \
    }

/* State that a plain copy cannot save, such as a binding that holds a reference. It is restored after the rows. */
typedef struct StateHook {
    uint64_t groups;
    size_t size; /* Of `saved`. */
    void (*save)(Context *gl, void *saved);
    void (*restore)(Context *gl, const void *saved); /* Perhaps into a context of another share group. */
    void (*release)(void *saved);                    /* May be NULL. */
} StateHook;

/* A module's part of the table. */
typedef struct StateSection {
    const StateRow *rows;
    size_t row_count;
    const StateHook *hooks;
    size_t hook_count;
} StateSection;

extern const StateSection gl_array_section, gl_vertex_section, gl_fragment_section, gl_context_section;
extern const StateSection gl_debug_section;
extern const StateSection gl_texture_section, gl_pixel_section, gl_framebuffer_section, gl_program_section;

/* Every section, then NULL. The list is in state_index.c. */
extern const StateSection *const gl_state_sections[];

/* Call before the first look-up. */
void gl_state_index_build(void);
const StateRow *gl_state_find(GLenum pname);
/* Of the active unit's copy. NULL, with the error recorded, if that unit has none. */
void *gl_state_address(Context *gl, const StateRow *row);

void gl_attribute_stacks_free(Context *gl);

#endif
