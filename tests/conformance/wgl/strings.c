/* Extension strings as old games read them, and wglGetProcAddress. */
#include "support.h"

#include <string.h>

TEST(the_list_fits_old_buffers_and_starts_with_the_oldest)
{
    static const char *const by_age[] = {"GL_EXT_abgr ", "GL_EXT_compiled_vertex_array ", "GL_ARB_multitexture ",
                                         "GL_ARB_vertex_buffer_object ", "GL_ARB_depth_clamp "};
    const char *list = (const char *)glGetString(GL_EXTENSIONS), *at = list;
    EXPECT(strlen(list) < 4000);
    EXPECT_EQUAL(list[strlen(list) - 1], ' ');
    for (size_t i = 0; i < COUNT_OF(by_age); i++)
        REQUIRE(at = strstr(at, by_age[i]));
}

TEST(old_spellings_stand_beside_the_new)
{
    static const char *const names[] = {
        "GL_ARB_multitexture",        "GL_SGIS_multitexture",          "GL_ARB_texture_cube_map",
        "GL_EXT_texture_cube_map",    "GL_ARB_texture_env_add",        "GL_EXT_texture_env_add",
        "GL_ARB_texture_env_combine", "GL_EXT_texture_env_combine",    "GL_ARB_point_parameters",
        "GL_EXT_point_parameters",    "GL_ARB_texture_border_clamp",   "GL_SGIS_texture_border_clamp",
        "GL_EXT_paletted_texture",    "GL_EXT_shared_texture_palette", "WGL_EXT_swap_control",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        expect_true(HERE, names[i], has_extension(names[i]));
}

TEST(both_calls_give_the_wgl_extensions)
{
    static const char *const names[] = {"WGL_ARB_extensions_string", "WGL_EXT_extensions_string",
                                        "WGL_ARB_pixel_format",      "WGL_ARB_multisample",
                                        "WGL_ARB_pbuffer",           "WGL_ARB_render_texture",
                                        "WGL_ARB_make_current_read", "WGL_ARB_create_context",
                                        "WGL_EXT_swap_control",      "WGL_ARB_create_context_profile"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        expect_true(HERE, names[i], list_has(WGL(GetExtensionsStringEXT)(), names[i]));
    EXPECT(strcmp(WGL(GetExtensionsStringEXT)(), WGL(GetExtensionsStringARB)(test_surface()->dc)) == 0);
    EXPECT_FAILURE(WGL(GetExtensionsStringARB)(BAD_HANDLE), ERROR_DC_NOT_FOUND);
}

TEST(a_missing_function_has_no_address)
{
    static const char *const names[] = {"glNothingEXT", "glactivetexture", "", NULL};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        EXPECT_FAILURE(wglGetProcAddress(names[i]), ERROR_PROC_NOT_FOUND);
}
