/* Which program serves each stage. */
#include "gl/context.h"

void gl_find_program_stage(const Context *gl, Stage stage, ProgramStage *found)
{
    (void)gl, (void)stage, (void)found;
}

bool gl_programs_can_draw(Context *gl)
{
    (void)gl;
    return true;
}
