/* The state table's rows for all that comes before rasterization. */
#include "gl/state_table.h"

static void get_transpose(Context *gl, GLenum pname, Results results)
{
    Matrix matrix = matrix_identity;
    if (pname == GL_TRANSPOSE_TEXTURE_MATRIX && !gl_check_coordinate_unit(gl))
        return;
    gl_get(gl, GL_MODELVIEW_MATRIX + (pname - GL_TRANSPOSE_MODELVIEW_MATRIX), (Results){matrix.m, GL_FLOAT});
    matrix = matrix_transpose(&matrix);
    results_floats(results, 16, matrix.m);
}

static void get_stack_depth(Context *gl, GLenum pname, Results results)
{
    if (pname == GL_MODELVIEW_STACK_DEPTH)
        result_number(results, 0, gl->transform.modelview.saved_count + 1);
    else if (pname == GL_PROJECTION_STACK_DEPTH)
        result_number(results, 0, gl->transform.projection.saved_count + 1);
    else if (gl_check_coordinate_unit(gl))
        result_number(results, 0, gl->transform.texture[gl->active_texture].saved_count + 1);
}

static void get_texcoord(Context *gl, GLenum pname, Results results)
{
    (void)pname;
    if (gl_check_coordinate_unit(gl))
        results_floats(results, 4, gl->current[ATTRIBUTE_TEXCOORD + gl->active_texture]);
}

/* `count` floats of Context.current, from an attribute on. */
#define CURRENT_ROW(pname, type, attribute, count, groups, dirty)                                                      \
    {                                                                                                                  \
        pname, STATE_##type, 0, 0, offsetof(Context, current[attribute]), (count) * sizeof(float), groups, dirty, NULL \
    }
#define LIGHT_ROW(i) \
    ROW(GL_LIGHT0 + (i), ENABLE, lighting.light_enabled[i], GL_LIGHTING_BIT, DIRTY_LIGHTING | DIRTY_LIGHTS)
#define PLANE_ROW(i) \
    ROW(GL_CLIP_PLANE0 + (i), ENABLE, transform.clip_plane_enabled[i], GL_TRANSFORM_BIT, DIRTY_TRANSFORM)
#define MAP_ROWS(i)                                                              \
    ROW(GL_MAP1_COLOR_4 + (i), ENABLE, evaluator.enabled[0][i], GL_EVAL_BIT, 0), \
        ROW(GL_MAP2_COLOR_4 + (i), ENABLE, evaluator.enabled[1][i], GL_EVAL_BIT, 0)
/* Only the units that have coordinates. */
#define TEXGEN_ROW(i)                                                                      \
    {                                                                                      \
        GL_TEXTURE_GEN_S + (i), STATE_ENABLE, MAX_TEXTURE_UNITS, sizeof(TextureUnitState), \
            STATE_FIELD(units[0].texgen_enabled[i]), GL_TEXTURE_BIT, DIRTY_TEXGEN, NULL    \
    }

enum { DIRTY_TRACKING = DIRTY_LIGHTING | DIRTY_MATERIAL };

static const StateRow rows[] = {
    CURRENT_ROW(0, HIDDEN, 0, 4 * ATTRIBUTE_MATERIAL, GL_CURRENT_BIT, 0),
    CURRENT_ROW(GL_CURRENT_NORMAL, NORMALIZED, ATTRIBUTE_NORMAL, 3, 0, 0),
    CURRENT_ROW(GL_CURRENT_COLOR, NORMALIZED, ATTRIBUTE_COLOR, 4, 0, 0),
    CURRENT_ROW(GL_CURRENT_SECONDARY_COLOR, NORMALIZED, ATTRIBUTE_SECONDARY_COLOR, 4, 0, 0),
    CURRENT_ROW(GL_CURRENT_FOG_COORD, FLOAT, ATTRIBUTE_FOG, 1, 0, 0),
    CURRENT_ROW(GL_CURRENT_INDEX, FLOAT, ATTRIBUTE_INDEX, 1, 0, 0),
    CURRENT_ROW(GL_EDGE_FLAG, FLOAT, ATTRIBUTE_EDGE_FLAG, 1, 0, 0),
    COMPUTED_ROW(GL_CURRENT_TEXTURE_COORDS, get_texcoord),

    ROW(0, HIDDEN, raster, GL_CURRENT_BIT, 0),
    ROW(GL_CURRENT_RASTER_POSITION, FLOAT, raster.window, 0, 0),
    ROW(GL_CURRENT_RASTER_POSITION_VALID, BOOL, raster.valid, 0, 0),
    ROW(GL_CURRENT_RASTER_DISTANCE, FLOAT, raster.distance, 0, 0),
    ROW(GL_CURRENT_RASTER_COLOR, NORMALIZED, raster.color, 0, 0),
    ROW(GL_CURRENT_RASTER_SECONDARY_COLOR, NORMALIZED, raster.secondary_color, 0, 0),
    ROW(GL_CURRENT_RASTER_INDEX, FLOAT, raster.index, 0, 0),
    UNIT_ROW(GL_CURRENT_RASTER_TEXTURE_COORDS, FLOAT, raster.texcoord, , 0, 0),

    ROW(GL_MATRIX_MODE, INT, transform.matrix_mode, GL_TRANSFORM_BIT, 0),
    ROW(GL_MODELVIEW_MATRIX, FLOAT, transform.modelview.top.m, 0, 0),
    ROW(GL_PROJECTION_MATRIX, FLOAT, transform.projection.top.m, 0, 0),
    UNIT_ROW(GL_TEXTURE_MATRIX, FLOAT, transform.texture, .top.m, 0, 0),
    COMPUTED_ROW(GL_TRANSPOSE_MODELVIEW_MATRIX, get_transpose),
    COMPUTED_ROW(GL_TRANSPOSE_PROJECTION_MATRIX, get_transpose),
    COMPUTED_ROW(GL_TRANSPOSE_TEXTURE_MATRIX, get_transpose),
    COMPUTED_ROW(GL_MODELVIEW_STACK_DEPTH, get_stack_depth),
    COMPUTED_ROW(GL_PROJECTION_STACK_DEPTH, get_stack_depth),
    COMPUTED_ROW(GL_TEXTURE_STACK_DEPTH, get_stack_depth),
    ROW(GL_NORMALIZE, ENABLE, transform.normalize, GL_TRANSFORM_BIT, DIRTY_TRANSFORM),
    ROW(GL_RESCALE_NORMAL, ENABLE, transform.rescale_normal, GL_TRANSFORM_BIT, DIRTY_TRANSFORM),
    ROW(GL_DEPTH_CLAMP, ENABLE, transform.depth_clamp, GL_TRANSFORM_BIT, DIRTY_VIEWPORT),
    ROW(GL_CLIP_ORIGIN, INT, transform.clip_origin, GL_TRANSFORM_BIT, DIRTY_VIEWPORT | DIRTY_POLYGON),
    ROW(GL_CLIP_DEPTH_MODE, INT, transform.clip_depth_mode, GL_TRANSFORM_BIT, DIRTY_VIEWPORT),
    ROW(0, HIDDEN, transform.clip_planes, GL_TRANSFORM_BIT, DIRTY_TRANSFORM),
    PLANE_ROW(0),
    PLANE_ROW(1),
    PLANE_ROW(2),
    PLANE_ROW(3),
    PLANE_ROW(4),
    PLANE_ROW(5),
    ROW(GL_VIEWPORT, INT, viewport.box, GL_VIEWPORT_BIT, DIRTY_VIEWPORT),
    ROW(GL_DEPTH_RANGE, DEPTH, viewport.depth, GL_VIEWPORT_BIT, DIRTY_VIEWPORT),

    ROW(GL_LIGHTING, ENABLE, lighting.enabled, GL_LIGHTING_BIT, DIRTY_LIGHTING),
    LIGHT_ROW(0),
    LIGHT_ROW(1),
    LIGHT_ROW(2),
    LIGHT_ROW(3),
    LIGHT_ROW(4),
    LIGHT_ROW(5),
    LIGHT_ROW(6),
    LIGHT_ROW(7),
    ROW(0, HIDDEN, lighting.lights, GL_LIGHTING_BIT, DIRTY_LIGHTS),
    CURRENT_ROW(0, HIDDEN, ATTRIBUTE_MATERIAL, 4 * 2 * PART_COUNT, GL_LIGHTING_BIT, DIRTY_MATERIAL),
    ROW(GL_LIGHT_MODEL_AMBIENT, NORMALIZED, lighting.ambient, GL_LIGHTING_BIT, DIRTY_LIGHTS),
    ROW(GL_LIGHT_MODEL_LOCAL_VIEWER, BOOL, lighting.local_viewer, GL_LIGHTING_BIT, DIRTY_LIGHTING),
    ROW(GL_LIGHT_MODEL_TWO_SIDE, BOOL, lighting.two_side, GL_LIGHTING_BIT, DIRTY_LIGHTING),
    ROW(GL_LIGHT_MODEL_COLOR_CONTROL, INT, lighting.color_control, GL_LIGHTING_BIT, DIRTY_LIGHTING),
    ROW(GL_SHADE_MODEL, INT, lighting.shade_model, GL_LIGHTING_BIT, DIRTY_LIGHTING),
    ROW(GL_COLOR_MATERIAL, ENABLE, lighting.color_material, GL_LIGHTING_BIT, DIRTY_TRACKING),
    ROW(GL_COLOR_MATERIAL_FACE, INT, lighting.color_material_face, GL_LIGHTING_BIT, DIRTY_TRACKING),
    ROW(GL_COLOR_MATERIAL_PARAMETER, INT, lighting.color_material_mode, GL_LIGHTING_BIT, DIRTY_TRACKING),

    TEXGEN_ROW(0),
    TEXGEN_ROW(1),
    TEXGEN_ROW(2),
    TEXGEN_ROW(3),
    UNIT_ROW(0, HIDDEN, units, .texgen, GL_TEXTURE_BIT, DIRTY_TEXGEN),

    MAP_ROWS(0),
    MAP_ROWS(1),
    MAP_ROWS(2),
    MAP_ROWS(3),
    MAP_ROWS(4),
    MAP_ROWS(5),
    MAP_ROWS(6),
    MAP_ROWS(7),
    MAP_ROWS(8),
    ROW(GL_AUTO_NORMAL, ENABLE, evaluator.auto_normal, GL_EVAL_BIT, 0),
    ROW(GL_MAP1_GRID_DOMAIN, FLOAT, evaluator.grid1_domain, GL_EVAL_BIT, 0),
    ROW(GL_MAP2_GRID_DOMAIN, FLOAT, evaluator.grid2_domain, GL_EVAL_BIT, 0),
    ROW(GL_MAP1_GRID_SEGMENTS, INT, evaluator.grid1_segments, GL_EVAL_BIT, 0),
    ROW(GL_MAP2_GRID_SEGMENTS, INT, evaluator.grid2_segments, GL_EVAL_BIT, 0),
};

const StateSection gl_vertex_section = {rows, COUNT_OF(rows), NULL, 0};
