/* An index outside its array takes the nearest element, and so touches nothing else. */
#include "shader.h"

static const GLint wild[] = {-1, 100, 1000, 1 << 24, 1 << 28, 1 << 30, INT32_MAX, INT32_MIN};

/* The shader has `i`, once the same for all pixels and once not known to be, and says whether all is `right`. */
static void check_with_wild_indices(const char *globals, const char *body, void (*set_uniforms)(void))
{
    for (int varies = 0; varies <= 1; varies++) {
        Text source = {0};
        text_add(&source,
                 "#version 120\nuniform int given; %s void main() { int i = given%s; bool right; %s"
                 "gl_FragColor = vec4(!right, right, 0, 1); }",
                 globals, varies ? " + int(gl_Color.r)" : "", body);
        USE_SHADERS(NULL, source.chars);
        if (set_uniforms)
            set_uniforms();
        for (size_t i = 0; i < COUNT_OF(wild); i++) {
            test_case("%s with %d", source.chars, wild[i]);
            start();
            set_color(BLUE);
            glUniform1i(uniform("given"), wild[i]);
            glRecti(0, 0, 8, 8);
            EXPECT_AREA(0, 0, 8, 8, GREEN);
        }
    }
}

TEST(a_write_stays_within_a_local_array)
{
    for (int size = 3; size < 100; size += 90) {
        Text body = {0};
        text_add(&body,
                 "const int n = %d; struct { float before[n], a[n], after[n]; } s; float sum = 0.0;"
                 "for (int j = 0; j < n; j++) s.before[j] = s.a[j] = s.after[j] = 1.0;"
                 "s.a[i] = 5.0;"
                 "for (int j = 0; j < n; j++) sum += s.before[j] + s.after[j];"
                 "right = sum == 2 * n && s.a[i < 0 ? 0 : n - 1] == 5.0 && s.a[i] == 5.0;",
                 size);
        check_with_wild_indices("", body.chars, NULL);
    }
}

TEST(a_component_or_a_column_stays_within_its_vector_or_matrix)
{
    check_with_wild_indices("",
                            "vec3 v = vec3(1, 2, 3); mat2 m = mat2(1, 2, 3, 4); v[i] *= 10.0; m[i][i] = v.zy[i];"
                            "right = i < 0 ? v == vec3(10, 2, 3) && m == mat2(3, 2, 3, 4)"
                            "              : v == vec3(1, 2, 30) && m == mat2(1, 2, 3, 2);",
                            NULL);
}

static void set_table(void)
{
    glUniform1fv(uniform("table"), 3, (const float[]){4, 5, 6});
    glUniform1f(uniform("before"), 1);
    glUniform1f(uniform("after"), 2);
}

TEST(a_read_stays_within_a_uniform_a_constant_or_built_in_state)
{
    check_with_wild_indices("uniform float before, table[3], after;",
                            "right = before + table[i] + after == (i < 0 ? 7 : 9);", set_table);
    check_with_wild_indices("const int c[] = int[](1, 2, 3, 4, 5, 6, 7, 8, 9, 10);",
                            "right = c[i] == (i < 0 ? 1 : 10);", NULL);
    check_with_wild_indices("", "right = gl_LightSource[i].diffuse.r == (i < 0 ? 1 : 0);", NULL);
}

TEST(an_address_register_stays_within_its_array)
{
    static const float addresses[] = {-1, 0, 1.5f, 2, 3, 1e9f, -1e30f};
    static const uint32_t colors[] = {RED, RED, GREEN, BLUE, BLUE, BLUE, RED};
    USE_ASSEMBLY("!!ARBvp1.0 OPTION ARB_position_invariant; ADDRESS a;"
                 "PARAM table[] = { program.env[7], state.fog.color, {0, 0, 1} };"
                 "ARL a.x, vertex.attrib[6].x; MOV result.color, table[a.x]; END");
    glProgramEnvParameter4fARB(GL_VERTEX_PROGRAM_ARB, 7, 1, 0, 0, 1);
    glFogfv(GL_FOG_COLOR, (const float[]){0, 1, 0, 1});
    start();
    for (int i = 0; i < (int)COUNT_OF(addresses); i++) {
        glVertexAttrib1f(6, addresses[i]);
        draw_point((float)i + 0.5f, 0.5f);
    }
    for (int i = 0; i < (int)COUNT_OF(addresses); i++)
        EXPECT_PIXEL(i, 0, colors[i]);
}

TEST(each_fragment_keeps_its_own_array_across_a_lookup)
{
    start();
    use_plain_texture(WHITE);
    USE_SHADERS(NULL, "uniform sampler2D image; uniform int last;\n"
                      "void main() {\n"
                      "    float own[200];\n"
                      "    for (int i = 0; i <= last; i++) own[i] = floor(gl_FragCoord.x) / 255.0;\n"
                      "    vec4 white = texture2D(image, gl_TexCoord[0].st);\n"
                      "    gl_FragColor = vec4(own[last], 0.0, 0.0, 1.0) * white;\n"
                      "}");
    glUniform1i(uniform("last"), 150);
    fill();
    for (int x = 0; x < TEST_SIZE; x++)
        EXPECT_AREA(x, 0, 1, TEST_SIZE, (uint32_t)x << 24 | BLACK);
}
