/* Paths: a glyph's contours as runs of points. */
#ifndef FATHOM_WGL_FONT_PATH_H
#define FATHOM_WGL_FONT_PATH_H

#include "wgl/entry.h"

typedef struct PathPoint {
    double x, y;
    bool starts_run;
} PathPoint;

/* All zero is an empty path. */
typedef struct Path {
    PathPoint *points;
    size_t count, capacity;
    bool failed; /* Memory was short, and points are missing. */
} Path;

void path_add(Path *path, PathPoint point);
/* Where the run that starts at `start` ends. */
size_t path_run_end(const Path *path, size_t start);
/* Replaces the path by the closed contours of GetGlyphOutline's GGO_NATIVE, within `tolerance` of their curves. */
void path_flatten(Path *path, const uint8_t *outline, size_t size, double tolerance);

/* The system's glu32.dll, loaded for as long as it is needed. */
typedef struct Tessellator Tessellator;

/* What it gives must be closed, also when it fails. */
DWORD tessellator_open(Tessellator **tessellator);
void tessellator_close(Tessellator *tessellator);
/* Replaces `result` by what the contours fill: counter-clockwise triangles, or else loops with the inside on their
 * left. Contours may overlap, and run either way. */
void tessellate(Tessellator *tessellator, const Path *contours, bool triangles, Path *result);

#endif
