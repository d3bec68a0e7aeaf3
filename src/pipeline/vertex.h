/* The parts of the vertex kernel. */
#ifndef FATHOM_PIPELINE_VERTEX_H
#define FATHOM_PIPELINE_VERTEX_H

#include "stage.h"

typedef struct VertexStage {
    Ports ports; /* First, so that a program's ports lead back here. */
    const VertexKey *key;
    IrValue elements; /* Each lane's vertex number. */
} VertexStage;

/* A vertex in eye space. */
typedef struct Eye {
    IrVector position, normal;
} Eye;

/* Writes the colours. */
void emit_lighting(VertexStage *stage, const Eye *eye, ProgramOutputs *outputs);
void emit_fixed_vertex(VertexStage *stage, ProgramOutputs *outputs);

#endif
