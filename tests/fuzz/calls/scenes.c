/* Random calls alone would seldom complete a texture, a framebuffer or a program, and then draw with it. */
#include "calls.h"

const char *const glsl_sources[2][SOURCE_CHOICES] = {
    {"void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; gl_TexCoord[0] = gl_MultiTexCoord0; }",
     "attribute vec4 a; uniform mat3 m; uniform vec4 v[4]; uniform int i; void main() { gl_Position = gl_Vertex + v[i];"
     "gl_FrontColor = vec4(m * a.xyz, 1); gl_TexCoord[0] = a; gl_PointSize = a.x * 9.; gl_ClipVertex = a; }",
     "uniform sampler2D s; void main() { gl_Position = gl_Vertex; gl_BackColor = gl_LightSource[0].diffuse;"
     "gl_TexCoord[0] = texture2DLod(s, gl_Vertex.xy, gl_Vertex.z); }"},
    {"uniform sampler2D s; void main() { gl_FragColor = gl_Color * texture2DProj(s, gl_TexCoord[0], gl_Color.r); }",
     "uniform samplerCube t; uniform vec4 v[4]; void main() { if (gl_Color.r < v[1].x) discard;"
     "gl_FragData[0] = textureCube(t, gl_TexCoord[0].xyz); gl_FragData[1] = gl_FragCoord; gl_FragDepth = gl_Color.g; }",
     "#version 120\nuniform sampler3D t; uniform sampler2DShadow u; void main() { gl_FragColor = gl_FrontFacing ?"
     "texture3D(t, dFdx(gl_TexCoord[0].xyz)) : vec4(gl_PointCoord, gl_Fog.density, 1); }"}};

const char *const assembly_sources[2][SOURCE_CHOICES] = {
    {"!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.color, vertex.color; END",
     "!!ARBvp1.0 ADDRESS a; PARAM p[] = {program.env[0..3]}; ARL a.x, vertex.attrib[1].x;"
     "ADD result.position, vertex.position, p[a.x]; MOV result.texcoord, vertex.texcoord; END",
     "!!ARBvp1.0 MOV result.position, vertex.position; LIT result.color, program.local[1];"
     "MOV result.pointsize, state.matrix.program[0].inverse.row[1]; MOV result.fogcoord, vertex.normal; END"},
    {"!!ARBfp1.0 TXP result.color, fragment.texcoord, texture, 2D; END",
     "!!ARBfp1.0 OPTION ARB_fog_exp; KIL fragment.color; TXB result.color, fragment.texcoord, texture[1], CUBE;"
     "MOV result.depth, program.env[0]; END",
     "!!ARBfp1.0 TEX_SAT result.color, fragment.position, texture, RECT; END"}};

static int random_size(void)
{
    return ONE_IN(2) ? 1 << random_below(5) : 1 + (int)random_below(40);
}

static void set_enabled(GLenum cap, bool enabled)
{
    (enabled ? glEnable : glDisable)(cap);
}

static void draw_vertices(void)
{
    glBegin(random_below(GL_POLYGON + 1));
    for (int count = 3 + (int)random_below(ONE_IN(20) ? 300 : 8); count > 0; count--) {
        if (ONE_IN(4))
            call_function(&attribute_functions[random_below(attribute_function_count)]);
        glColor4fv(client_block(4, sizeof(float), GL_FLOAT));
        glMultiTexCoord3fv(GL_TEXTURE0 + random_below(2), client_block(3, sizeof(float), GL_FLOAT));
        const float *position = client_block(4, sizeof(float), GL_FLOAT);
        (ONE_IN(8) ? glVertex4fv : glVertex3fv)(position);
        client_end_call();
    }
    glEnd();
}

static void fill_buffer(GLenum target)
{
    GLsizei size = (GLsizei)random_below(4000);
    glBindBuffer(target, ONE_IN(2) ? 0 : 1 + random_below(4));
    if (!ONE_IN(3))
        glBufferData(target, size, client_block(size, 1, 0), GL_STREAM_DRAW);
    void *mapped =
        ONE_IN(3) ? glMapBufferRange(target, size / 2, size / 4, GL_MAP_WRITE_BIT | 4 * random_below(8)) : NULL;
    if (mapped) {
        random_fill(mapped, size / 4, 0);
        glUnmapBuffer(target);
    }
}

static void draw_arrays(void)
{
    GLenum type = ONE_OF(GL_FLOAT, GL_FLOAT, GL_FLOAT, GL_SHORT, GL_DOUBLE, GL_HALF_FLOAT), mode = random_below(10);
    GLsizei stride = (GLsizei)random_argument(KIND_INTEGER, all_enums).integer, count = random_size();
    fill_buffer(GL_ARRAY_BUFFER);
    const void *pointer = client_array(&stride);
    glVertexPointer(2 + (int)random_below(3), type, stride, pointer);
    glColorPointer((GLint)ONE_OF(3, 4, GL_BGRA), GL_UNSIGNED_BYTE, stride, pointer);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(ONE_OF(GL_COLOR_ARRAY, GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_EDGE_FLAG_ARRAY));
    if (ONE_IN(2)) {
        glDrawArrays(mode, 0, count);
        return;
    }
    fill_buffer(GL_ELEMENT_ARRAY_BUFFER);
    type = ONE_OF(GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT);
    const void *indices = client_indices(&count, &type);
    glDrawElements(mode, count, type, indices);
}

static void load_image(GLenum target, GLenum format, int width, int height)
{
    int border = target != GL_TEXTURE_RECTANGLE && ONE_IN(8);
    bool is_depth = format >= GL_DEPTH_COMPONENT16 && format <= GL_DEPTH_COMPONENT32;
    GLenum given = is_depth ? GL_DEPTH_COMPONENT : format == GL_COLOR_INDEX8_EXT ? GL_COLOR_INDEX : GL_RGBA;
    GLenum type = ONE_OF(GL_UNSIGNED_BYTE, GL_FLOAT);
    width += 2 * border, height += 2 * border;
    const void *pixels = client_image(false, given, type, target == GL_TEXTURE_3D ? 3 : 2, width, height, 4);
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, (GLint)format, width, border, given, type, pixels);
    else if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, (GLint)format, width, height, 4, border, given, type, pixels);
    else if (target != GL_TEXTURE_CUBE_MAP)
        glTexImage2D(target, 0, (GLint)format, width, height, border, given, type, pixels);
    for (int face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, (GLint)format, height, height, border, given, type,
                     client_image(false, given, type, 2, height, height, 1));
    if (given == GL_COLOR_INDEX)
        glColorTableEXT(target, GL_RGBA, 16, GL_RGBA, type, client_image(false, GL_RGBA, type, 1, 16, 1, 1));
}

static const GLenum targets[] = {GL_TEXTURE_2D, GL_TEXTURE_1D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP,
                                 GL_TEXTURE_RECTANGLE};

static void use_texture(void)
{
    GLuint name = ONE_IN(3) ? 0 : random_below(COUNT_OF(targets));
    GLenum target = targets[name];
    glActiveTexture(GL_TEXTURE0 + random_below(2));
    glBindTexture(target, name + 1);
    GLenum format =
        ONE_OF(GL_RGBA8, GL_RGB, GL_LUMINANCE, GL_RG8, GL_RGBA32F, GL_SRGB8, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT32,
               GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COLOR_INDEX8_EXT);
    int width = random_size();
    load_image(target, format, width, random_size());
    glGenerateMipmap(target);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    (GLint)(ONE_IN(3) ? GL_LINEAR : GL_NEAREST_MIPMAP_NEAREST + random_below(4)));
    glTexParameteri(target, ONE_IN(2) ? GL_TEXTURE_WRAP_S : GL_TEXTURE_WRAP_T,
                    (GLint)ONE_OF(GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT));
    glTexParameterf(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, ONE_IN(4) ? 16 : 1);
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        set_enabled(targets[i], i == name);
}

static void attach_renderbuffer(GLenum attachment, GLuint name, GLenum format, GLsizei samples)
{
    GLsizei width = random_size();
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, 2 * random_size());
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

static void use_framebuffer(void)
{
    GLsizei samples = ONE_IN(3) ? 4 : 0;
    glBindFramebuffer(ONE_OF(GL_FRAMEBUFFER, GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER), ONE_IN(3) ? 0 : 1 + random_below(2));
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, 1, ONE_OF(GL_RGBA8, GL_RGB, GL_ALPHA8, GL_RGBA16F, GL_R32F), samples);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, 2, ONE_OF(GL_DEPTH24_STENCIL8, GL_DEPTH32F_STENCIL8), samples);
    if (!samples && ONE_IN(2))
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + random_below(2), GL_TEXTURE_2D, 1, ONE_IN(4));
    glDrawBuffers(1 + ONE_IN(3), (const GLenum[]){GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1});
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE && !ONE_IN(8))
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void use_shaders(void)
{
    GLuint program = ONE_IN(3) ? 0 : glCreateProgram();
    for (int stage = 0; program && stage < 2; stage++) {
        if (ONE_IN(4))
            continue;
        GLuint shader = glCreateShader(stage ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &glsl_sources[stage][random_below(SOURCE_CHOICES)], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, ONE_IN(2) ? "t" : "i"), 1);
}

static void use_assembly(void)
{
    GLenum target = ONE_OF(GL_VERTEX_PROGRAM_ARB, GL_FRAGMENT_PROGRAM_ARB);
    GLsizei length = INT32_MAX;
    const char *text = client_program(target, &length);
    glBindProgramARB(target, random_below(4));
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, length, text);
    set_enabled(target, ONE_IN(2));
}

static void switch_features(void)
{
    for (int i = 0; i < 4; i++) {
        GLenum cap = ONE_OF(GL_DEPTH_TEST, GL_DEPTH_TEST, GL_STENCIL_TEST, GL_BLEND, GL_ALPHA_TEST, GL_FOG, GL_LIGHTING,
                            GL_LIGHT0, GL_COLOR_MATERIAL, GL_CLIP_PLANE0, GL_POINT_SMOOTH, GL_LINE_SMOOTH,
                            GL_POLYGON_SMOOTH, GL_LINE_STIPPLE, GL_POLYGON_STIPPLE, GL_POLYGON_OFFSET_FILL,
                            GL_POLYGON_OFFSET_LINE, GL_DEPTH_CLAMP, GL_POINT_SPRITE, GL_TEXTURE_GEN_S, GL_CULL_FACE,
                            GL_COLOR_LOGIC_OP, GL_SAMPLE_ALPHA_TO_COVERAGE, GL_VERTEX_PROGRAM_POINT_SIZE,
                            GL_MAP1_VERTEX_3, GL_MAP2_VERTEX_4, GL_AUTO_NORMAL, GL_DEPTH_BOUNDS_TEST_EXT);
        set_enabled(cap, !ONE_IN(3));
    }
}

static void use_pixel_buffer(void)
{
    fill_buffer(ONE_OF(GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER));
}

static void restore_view(void)
{
    glLoadIdentity();
    glViewport(0, 0, 70, 50);
    glRasterPos2f(-0.5f, -0.5f);
    glPixelZoom(1, 1);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

static void record_list(void)
{
    GLuint name = 1 + random_below(4);
    if (gl_get_current()->list.mode)
        return;
    glNewList(name, ONE_OF(GL_COMPILE, GL_COMPILE_AND_EXECUTE));
    for (int i = 0; i < 3; i++) {
        call_function(&functions[random_below(function_count)]);
        (ONE_IN(3) ? draw_arrays : draw_vertices)();
    }
    glEndList();
    if (client_may_call_list())
        glCallList(name);
}

void play_scene(void)
{
    static void (*const scenes[])(void) = {draw_vertices,   draw_vertices,    draw_vertices, draw_vertices,
                                           draw_arrays,     draw_arrays,      use_texture,   use_texture,
                                           switch_features, switch_features,  use_shaders,   use_assembly,
                                           use_framebuffer, use_pixel_buffer, restore_view,  record_list};
    scenes[random_below(COUNT_OF(scenes))]();
}
