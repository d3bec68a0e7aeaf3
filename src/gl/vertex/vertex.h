/* What the sources of vertices have in common. */
#ifndef FATHOM_GL_VERTEX_H
#define FATHOM_GL_VERTEX_H

#include "gl/context.h"

/* Past this many vertices, a new draw is cheaper than giving each of them one more attribute. */
enum { MAX_WIDENED_VERTICES = 192 };

static inline bool gl_is_primitive_mode(GLenum mode)
{
    return mode <= GL_POLYGON;
}

/* The vertices of each primitive, or 0 if primitives share vertices. */
static inline uint32_t topology_group(Topology topology)
{
    static const uint8_t groups[TOPOLOGY_POLYGON + 1] = {
        [TOPOLOGY_POINTS] = 1, [TOPOLOGY_LINES] = 2, [TOPOLOGY_TRIANGLES] = 3, [TOPOLOGY_QUADS] = 4};
    return groups[topology];
}

/* Appends the whole primitives of a run that follows the last one, joining the two if it can. Returns their vertices.
 */
uint32_t runs_append(Run *runs, size_t *count, Run run);

/* The components that differ from 0, 0, 0, 1; at least one. */
int attribute_size(const float value[4]);
/* Gives an attribute `size` components, adding it if it is absent. Returns its slot. */
int layout_widen(VertexLayout *layout, int attribute, int size);
/* Fills in the streams of `geometry`, and says that it has no indices. */
void layout_describe(const VertexLayout *layout, const float *vertices, Storage *storage, uint32_t count,
                     Geometry *geometry);

/* False, with the error recorded, if the state allows no drawing. */
bool gl_can_draw(Context *gl);
/* Draws, feeds back or selects, as the render mode says. */
void gl_submit(Context *gl, const Geometry *geometry);
void gl_feed_back(Context *gl, const Geometry *geometry);
void gl_select(Context *gl, const Geometry *geometry);
/* Each ends its render mode, and gives what glRenderMode returns. */
GLint gl_feedback_end(Context *gl);
GLint gl_select_end(Context *gl);

void gl_select_hit(Context *gl, double depth);

/* The attributes that come from arrays. Generic array 0 gives the position, in place of the vertex array. */
static inline AttributeSet gl_array_attributes(const VertexArrays *arrays)
{
    AttributeSet first_generic = arrays->enabled & ATTRIBUTE_BIT(ATTRIBUTE_GENERIC);
    return (arrays->enabled ^ first_generic) | first_generic >> (ATTRIBUTE_GENERIC - ATTRIBUTE_POSITION);
}

static inline int gl_source_array(const VertexArrays *arrays, int attribute)
{
    return attribute == ATTRIBUTE_POSITION && arrays->enabled & ATTRIBUTE_BIT(ATTRIBUTE_GENERIC) ? ATTRIBUTE_GENERIC
                                                                                                 : attribute;
}

/* The attribute of GL_VERTEX_ARRAY and its like, or -1. */
int gl_array_attribute(const Context *gl, GLenum array);
bool gl_check_generic_index(Context *gl, GLuint index);
StreamFormat gl_array_format(const VertexArray *array);
uint32_t gl_array_stride(const VertexArray *array);
/* Passes each attribute of one element to `take`, the position last. */
void gl_fetch_element(Context *gl, uint32_t index,
                      void (*take)(Context *gl, int attribute, int size, const float value[4]));

void gl_arrays_set_defaults(VertexArrays *arrays);
void gl_array_objects_free(Context *gl);
void gl_buffer_bindings_free(Context *gl);
void gl_evaluators_free(Context *gl);
void gl_queries_free(Context *gl);

#endif
