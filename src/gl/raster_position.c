/* The raster position. */
#include "gl/draw/draw.h"
#include "gl/vertex/vertex.h"

static void set_raster_position(Context *gl, const DrawnVertex *vertex)
{
    RasterPosition *raster = &gl->raster;
    for (int i = 0; i < 3; i++)
        raster->window[i] = (float)vertex->window[i];
    raster->window[3] = vertex->clip_w;
    raster->distance = vertex->fog;
    if (gl->options.color_index) {
        raster->index = vertex->color[0];
    } else {
        for (int i = 0; i < 4; i++) {
            raster->color[i] = (float)clamp01(vertex->color[i]);
            raster->secondary_color[i] = (float)clamp01(vertex->secondary_color[i]);
        }
    }
    memcpy(raster->texcoord, vertex->texcoords, sizeof raster->texcoord);
    raster->valid = true;
    if (gl->render_mode == GL_SELECT)
        gl_select_hit(gl, vertex->window[2]);
}

void gl_raster_pos_4f(Context *gl, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    const float position[4] = {x, y, z, w};
    DrawnVertex vertex;
    gl_flush_vertices(gl);
    if (!gl_programs_can_draw(gl))
        return;
    if (draw_transform_point(gl, position, &vertex))
        set_raster_position(gl, &vertex);
    else
        gl->raster.valid = false;
}

void gl_window_pos_3f(Context *gl, GLfloat x, GLfloat y, GLfloat z)
{
    DepthRange range = gl->viewport.depth;
    DrawnVertex vertex = {.window = {x, y, range.near_z + clamp01(z) * (range.far_z - range.near_z)}, .clip_w = 1};
    vertex.fog = gl->fog.source == GL_FOG_COORD ? gl->current[ATTRIBUTE_FOG][0] : 0;
    memcpy(vertex.color, gl->current[gl->options.color_index ? ATTRIBUTE_INDEX : ATTRIBUTE_COLOR], sizeof vertex.color);
    memcpy(vertex.secondary_color, gl->current[ATTRIBUTE_SECONDARY_COLOR], sizeof vertex.secondary_color);
    memcpy(vertex.texcoords, &gl->current[ATTRIBUTE_TEXCOORD], sizeof vertex.texcoords);
    set_raster_position(gl, &vertex);
}
