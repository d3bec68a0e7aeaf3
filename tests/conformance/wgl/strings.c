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

TEST(glquake_draws_with_sgis_units_and_a_shared_palette)
{
    enum { TEXTURE0_SGIS = 0x835E, TEXTURE1_SGIS };
    void(WINAPI * select_texture)(GLenum) = test_function("glSelectTextureSGIS");
    void(WINAPI * coordinates)(GLenum, GLfloat, GLfloat) = test_function("glMTexCoord2fSGIS");
    void(WINAPI * coordinate_vector)(GLenum, const GLfloat *) = test_function("glMTexCoord2fvSGIS");
    GLubyte palette[256][3] = {[1] = {255, 255, 0}, [2] = {0, 255, 255}};
    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);
    ((PFNGLCOLORTABLEPROC)test_function("glColorTableEXT"))(GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGB, 256, GL_RGB,
                                                            GL_UNSIGNED_BYTE, palette);
    for (GLubyte unit = 0; unit < 2; unit++) {
        select_texture(TEXTURE0_SGIS + unit);
        glEnable(GL_TEXTURE_2D);
        glBindTexture(GL_TEXTURE_2D, 1 + unit);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 2, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE,
                     (GLubyte[]){0, 1 + unit});
    }
    coordinates(TEXTURE0_SGIS, 0.75f, 0.5f);
    coordinate_vector(TEXTURE1_SGIS, (GLfloat[]){0.75f, 0.5f});
    glRectf(-1, -1, 1, 1);
    EXPECT_PIXEL(5, 5, GREEN);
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
