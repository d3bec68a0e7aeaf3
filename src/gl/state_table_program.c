/* The state table's rows for programmable stages. */
#include "gl/state_table.h"

static const StateRow rows[] = {
    ROW(GL_VERTEX_PROGRAM_POINT_SIZE, ENABLE, program.sizes_points, 0, DIRTY_PROGRAM),
    ROW(GL_VERTEX_PROGRAM_TWO_SIDE, ENABLE, program.two_sided, 0, DIRTY_PROGRAM),
    CONSTANT_ROW(GL_MAX_VERTEX_ATTRIBS, MAX_GENERIC_ATTRIBUTES),
    CONSTANT_ROW(GL_MAX_TEXTURE_COORDS, MAX_TEXTURE_UNITS),
    CONSTANT_ROW(GL_MAX_TEXTURE_IMAGE_UNITS, MAX_TEXTURE_IMAGE_UNITS),
};

const StateSection gl_program_section = {rows, COUNT_OF(rows), NULL, 0};
