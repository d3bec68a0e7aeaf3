/* The list of extensions, and the settings that shorten it. */
#include "fathom/gl.h"
#include "fathom/settings.h"

typedef struct Extension {
    int year;
    const char *name;
} Extension;

/* Oldest first: a game that copies the string into too small a buffer keeps the ones that it knows. */
static const Extension extensions[] = {
    {1995, "GL_EXT_abgr"},
    {1995, "GL_EXT_blend_color"},
    {1995, "GL_EXT_blend_minmax"},
    {1995, "GL_EXT_blend_subtract"},
    {1995, "GL_EXT_polygon_offset"},
    {1995, "GL_EXT_texture_object"},
    {1995, "GL_EXT_vertex_array"},
    {1995, "GL_EXT_bgra"},
    {1995, "GL_EXT_paletted_texture"},
    {1995, "GL_WIN_swap_hint"},
    {1996, "GL_EXT_compiled_vertex_array"},
    {1996, "GL_EXT_texture3D"},
    {1997, "GL_EXT_shared_texture_palette"},
    {1997, "GL_EXT_packed_pixels"},
    {1997, "GL_EXT_point_parameters"},
    {1997, "GL_EXT_draw_range_elements"},
    {1997, "GL_EXT_rescale_normal"},
    {1997, "GL_EXT_separate_specular_color"},
    {1997, "GL_EXT_texture_edge_clamp"},
    {1997, "GL_SGIS_texture_edge_clamp"},
    {1997, "GL_SGIS_texture_lod"},
    {1997, "GL_SGIS_generate_mipmap"},
    {1997, "GL_SGIS_texture_border_clamp"},
    {1998, "GL_SGIS_multitexture"},
    {1998, "GL_ARB_multitexture"},
    {1999, "GL_S3_s3tc"},
    {1999, "GL_EXT_texture_env_add"},
    {1999, "GL_EXT_texture_env_combine"},
    {1999, "GL_EXT_texture_cube_map"},
    {1999, "GL_EXT_texture_lod_bias"},
    {1999, "GL_EXT_texture_filter_anisotropic"},
    {1999, "GL_EXT_blend_func_separate"},
    {1999, "GL_EXT_fog_coord"},
    {1999, "GL_EXT_secondary_color"},
    {1999, "GL_EXT_stencil_wrap"},
    {1999, "GL_EXT_multi_draw_arrays"},
    {1999, "GL_NV_blend_square"},
    {1999, "GL_NV_fog_distance"},
    {1999, "GL_NV_texgen_reflection"},
    {1999, "GL_NV_texture_env_combine4"},
    {1999, "GL_ARB_multisample"},
    {1999, "GL_ARB_texture_cube_map"},
    {1999, "GL_ARB_texture_env_add"},
    {1999, "GL_ARB_transpose_matrix"},
    {2000, "GL_ARB_texture_compression"},
    {2000, "GL_EXT_texture_compression_s3tc"},
    {2000, "GL_EXT_texture_env_dot3"},
    {2000, "GL_ARB_texture_border_clamp"},
    {2000, "GL_ARB_point_parameters"},
    {2001, "GL_ARB_texture_env_combine"},
    {2001, "GL_ARB_texture_env_crossbar"},
    {2001, "GL_ARB_texture_env_dot3"},
    {2001, "GL_ARB_texture_mirrored_repeat"},
    {2001, "GL_EXT_stencil_two_side"},
    {2002, "GL_ARB_depth_texture"},
    {2002, "GL_ARB_shadow"},
    {2002, "GL_EXT_shadow_funcs"},
    {2002, "GL_ARB_window_pos"},
    {2002, "GL_ARB_vertex_program"},
    {2002, "GL_ARB_fragment_program"},
    {2002, "GL_ATI_texture_env_combine3"},
    {2002, "GL_EXT_depth_bounds_test"},
    {2003, "GL_ARB_vertex_buffer_object"},
    {2003, "GL_ARB_occlusion_query"},
    {2003, "GL_ARB_point_sprite"},
    {2003, "GL_ARB_texture_non_power_of_two"},
    {2003, "GL_ATI_separate_stencil"},
    {2003, "GL_ARB_fragment_program_shadow"},
    {2003, "GL_ARB_shader_objects"},
    {2003, "GL_ARB_vertex_shader"},
    {2003, "GL_ARB_fragment_shader"},
    {2003, "GL_ARB_shading_language_100"},
    {2003, "GL_EXT_blend_equation_separate"},
    {2003, "GL_EXT_texture_rectangle"},
    {2004, "GL_ARB_texture_rectangle"},
    {2004, "GL_ARB_draw_buffers"},
    {2004, "GL_ATI_draw_buffers"},
    {2004, "GL_EXT_pixel_buffer_object"},
    {2004, "GL_ARB_pixel_buffer_object"},
    {2004, "GL_ARB_half_float_pixel"},
    {2004, "GL_ARB_texture_float"},
    {2005, "GL_EXT_framebuffer_object"},
    {2005, "GL_EXT_framebuffer_blit"},
    {2005, "GL_EXT_framebuffer_multisample"},
    {2005, "GL_EXT_packed_depth_stencil"},
    {2006, "GL_EXT_gpu_program_parameters"},
    {2006, "GL_EXT_texture_sRGB"},
    {2008, "GL_ARB_framebuffer_object"},
    {2008, "GL_ARB_depth_buffer_float"},
    {2008, "GL_ARB_half_float_vertex"},
    {2008, "GL_ARB_map_buffer_range"},
    {2008, "GL_ARB_texture_rg"},
    {2008, "GL_ARB_vertex_array_object"},
    {2008, "GL_EXT_vertex_array_bgra"},
    {2009, "GL_ARB_vertex_array_bgra"},
    {2009, "GL_ARB_sync"},
    {2009, "GL_ARB_depth_clamp"},
    {2009, "GL_ARB_shader_texture_lod"},
    {2010, "GL_ARB_ES2_compatibility"},
    {2010, "GL_ARB_debug_output"},
    {2012, "GL_KHR_debug"},
    {2014, "GL_ARB_clip_control"},
    {2014, "GL_EXT_polygon_offset_clamp"},
    {2017, "GL_ARB_polygon_offset_clamp"},
};

/* The window system's names go before the first of this year, since Quake II looks for one of them. */
enum { WINDOW_EXTENSIONS_YEAR = 1998 };

size_t gl_copy_extensions(char *list, const char *names, const char *hidden)
{
    size_t used = 0;
    for (size_t length; *names; names += length + strspn(names + length, " ")) {
        length = strcspn(names, " ");
        if (!names_match(hidden, names, length)) {
            memcpy(list + used, names, length);
            used += length;
            list[used++] = ' ';
        }
    }
    list[used] = 0;
    return used;
}

char *gl_list_extensions(const char *window_extensions, const Settings *limits)
{
    const char *pending = window_extensions ? window_extensions : "";
    size_t size = strlen(pending) + 1, length = 0;
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        size += strlen(extensions[i].name) + 1;
    char *list = memory_alloc(size);
    if (!list)
        return NULL;
    const char *hidden = limits ? limits->hide_extensions : "";
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (extensions[i].year >= WINDOW_EXTENSIONS_YEAR) {
            length += gl_copy_extensions(list + length, pending, hidden);
            pending = "";
        }
        if (!limits || !limits->extension_year || extensions[i].year <= limits->extension_year)
            length += gl_copy_extensions(list + length, extensions[i].name, hidden);
    }
    /* The limit counts the zero at the end. */
    size_t most = limits && limits->max_extension_bytes ? (size_t)limits->max_extension_bytes : size;
    while (length && (length >= most || list[length - 1] != ' '))
        list[--length] = 0;
    return list;
}
