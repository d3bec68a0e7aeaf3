/* The way from the state tracker to the pipeline. These calls read the context's state as it is, and clear its dirty
 * bits. They neither flush buffered vertices nor validate arguments; they do record GL_OUT_OF_MEMORY and
 * GL_INVALID_FRAMEBUFFER_OPERATION. */
#ifndef FATHOM_GL_DRAW_H
#define FATHOM_GL_DRAW_H

#include "fathom/pipeline.h"

typedef struct Context Context;
/* Kernels, keys and blocks derived from a context's state. The context holds one as `drawing`, beside its `queue`. */
typedef struct Drawing Drawing;

Drawing *drawing_create(void);
void drawing_destroy(Drawing *drawing);

/* Streams are indexed by Attribute. An attribute with no stream takes its current value, which is read at each draw
 * and needs no dirty bit. Runs may be of any mix of topologies. */
void draw_geometry(Context *gl, const Geometry *geometry);

bool draw_has_vertex_program(Context *gl);
bool draw_programs_read_materials(Context *gl);
/* False when nothing within the object-space box can be drawn under the present state. */
bool draw_box_may_show(Context *gl, const float low[3], const float high[3]);

/* By column: the inverse transpose of the modelview matrix's upper left. */
void derive_normal_matrix(const Context *gl, bool rescale, float normal[9]);

/* Clears through the scissor and the write masks, to the context's clear values. */
void draw_clear(Context *gl, bool color, bool depth, bool stencil);

/* Samples that pass are added to the atomic 64-bit number in `counter`, until it is NULL again. The queue holds a
 * reference while it may still add; raster_finish ends that. */
void draw_count_samples(Context *gl, Storage *counter);

/* ---- Feedback, selection and the raster position ---- */

typedef struct DrawnVertex {
    double window[3]; /* With the depth range, and without polygon offset. */
    float clip_w;
    float color[4], secondary_color[4]; /* Lit, of the right face, and flat if so set. An index is color[0]. */
    float texcoords[PIPELINE_COORDINATE_SETS][4];
    float fog; /* The distance from the eye, or the fog coordinate. */
} DrawnVertex;

/* `count` is 1 for a point, 2 for a line, and more for a polygon. */
typedef void DrawnFunction(void *user, const DrawnVertex *vertices, int count, bool resets_stipple);

/* Hands back each primitive that survives clipping and culling, in its polygon mode, instead of drawing it. */
void draw_capture(Context *gl, const Geometry *geometry, DrawnFunction *function, void *user);
/* Transforms a point with the current attributes. False when it is clipped. */
bool draw_transform_point(Context *gl, const float position[4], DrawnVertex *vertex);

/* ---- Pixel rectangles. Fragments take all else from the raster position, which the caller has found valid. ---- */

/* `pixels` covers `area` from its bottom row up, `pitch` bytes apart, and is copied. The area may be of any size and
 * may reach outside the framebuffer. IMAGE_COLOR is 0xAARRGGBB; IMAGE_DEPTH is as the depth buffer stores it;
 * IMAGE_INDEX and IMAGE_STENCIL are 32-bit numbers. */
void draw_image(Context *gl, ImageKind kind, Rect area, const void *pixels, ptrdiff_t pitch);
/* Each row starts at the highest bit of a byte. */
void draw_bitmap(Context *gl, Rect area, const uint8_t *bits, size_t pitch);

#endif
