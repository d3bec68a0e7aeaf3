/* What the maps of evaluators and their evaluation share. */
#ifndef FATHOM_GL_EVALUATOR_H
#define FATHOM_GL_EVALUATOR_H

#include "gl/context.h"

enum {
    MAP_COLOR,
    MAP_INDEX,
    MAP_NORMAL,
    MAP_TEXCOORD_1,
    MAP_TEXCOORD_4 = MAP_TEXCOORD_1 + 3,
    MAP_VERTEX_3,
    MAP_VERTEX_4
};

typedef struct MapKind {
    int attribute, size;
    float initial[4];
} MapKind;

extern const MapKind gl_map_kinds[EVALUATOR_MAP_COUNT];

static inline const float *map_points(const EvaluatorMap *map, int kind)
{
    return map->points ? map->points : gl_map_kinds[kind].initial;
}

#endif
