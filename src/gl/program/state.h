/* The programs in force, and what a draw needs to know of each. */
#ifndef FATHOM_GL_PROGRAM_STATE_H
#define FATHOM_GL_PROGRAM_STATE_H

#include "fathom/shader.h"
#include "api/enums.h"

typedef struct Context Context;

typedef struct ProgramObject ProgramObject;

typedef struct AssemblyObject {
    atomic_int references;
    GLuint name;
    Stage stage;
    ArbProgram *program;   /* NULL until a string loads. The share group's lock guards it. */
    float *_Atomic locals; /* NULL until one is set. */
} AssemblyObject;

/* Of one target. */
typedef struct AssemblyState {
    bool enabled;
    AssemblyObject *bound; /* NULL for the default one. */
    ArbProgram *program;   /* What it had when it was bound, or has been given here since. */
    AssemblyObject default_object;
    float *_Atomic environment; /* Likewise. */
} AssemblyState;

typedef struct ProgramState {
    ProgramObject *current;
    GlslProgram *executable; /* What it had when it was put to use, or has been linked to here since. */
    bool is_checked;         /* Its samplers were found to agree. */
    GlslOptions glsl_options;
    bool sizes_points, two_sided;
    /* A program's materials are uniform. Between Begin and End they stay as they were, in this copy. */
    bool holds_materials;
    float materials[2 * PART_COUNT][4];
    GLint error_position;
    char *error_string;
    AssemblyState assembly[STAGE_COUNT];
} ProgramState;

/* Whatever it points to stays valid until the next DIRTY_PROGRAM. A change to the words of its constants needs only
 * DIRTY_VERTEX_CONSTANTS or DIRTY_FRAGMENT_CONSTANTS. */
typedef struct ProgramStage {
    const Program *program; /* NULL for fixed function. */
    StageInputs inputs;
    uint32_t samplers;
    uint8_t units[PIPELINE_SAMPLERS], targets[PIPELINE_SAMPLERS]; /* Where each of those finds its texture. */
    Fog fog;                                                      /* That a fragment program asks for. */
    bool sums_colors;                                             /* Whatever GL_COLOR_SUM says. */
} ProgramStage;

/* Fills in `found`, which is all zero, if a program replaces fixed function in that stage. */
void gl_find_program_stage(const Context *gl, Stage stage, ProgramStage *found);
/* False, with the error recorded, if the programs in force allow no drawing. */
bool gl_programs_can_draw(Context *gl);

/* At glBegin, for programs that read materials. The pair is then drawn at its glEnd. */
void gl_programs_hold_materials(Context *gl);

void gl_programs_free(Context *gl);
/* For a share group that is going away. */
void gl_glsl_object_free(void *object);
void gl_assembly_object_release(void *object);

#endif
