/* Makes a draw's vertices and indices safe to read later. */
#ifndef FATHOM_RASTER_SOURCE_H
#define FATHOM_RASTER_SOURCE_H

#include "pass.h"

/* Holds each Storage in the pass, and copies the caller's memory into it. Memory that is too much to copy is instead
 * `*borrowed`: then the geometry stage must be done with it before the call returns. False when memory is short. */
bool source_keep(VertexSource *source, Pass *pass, const Geometry *geometry, uint64_t stream_mask, bool *borrowed);
/* Points at the geometry where it is. `streams` has room for each bit of the mask. */
void source_borrow(VertexSource *source, StreamSource *streams, const Geometry *geometry, uint64_t stream_mask);

#endif
