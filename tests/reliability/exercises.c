#include "exercises.h"

static void fill(uint32_t color)
{
    use_color(color);
    glRecti(-1, -1, 1, 1);
}

static void immediate_mode(void)
{
    use_color(GREEN);
    /* One long polygon, mostly outside the window. */
    glBegin(GL_POLYGON);
    for (int i = 0; i < 600; i++)
        glVertex3f(i ? 1e5f : -9, i ? (float)(i - 300) * 500 : 0, 0);
    glEnd();
}

static void buffers(void)
{
    GLuint array = 0, buffer = make_buffer();
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    use_color(GREEN);
    draw_buffer(buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferSubData(GL_ARRAY_BUFFER, 0, 8, triangle + 2);
    glDeleteVertexArrays(1, &array);
    glDeleteBuffers(1, &buffer);
}

static void lists(void)
{
    GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    use_color(GREEN);
    glBitmap(8, 1, 0, 0, 0, 0, (const GLubyte *)"U");
    glInterleavedArrays(GL_V2F, 0, triangle);
    for (int i = 0; i < 30; i++)
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, "\0\1\2");
    glPopClientAttrib();
    glEndList();
    glDisableClientState(GL_VERTEX_ARRAY);
    glCallList(list);
    glDeleteLists(list, 1);
}

static void textures(void)
{
    static const uint32_t texels[] = {GREEN, GREEN, GREEN, GREEN};
    GLuint texture = make_texture(RED);
    glEnable(GL_TEXTURE_2D);
    fill(UINT32_MAX);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 2, 2, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    fill(UINT32_MAX);
    glDisable(GL_TEXTURE_2D);
    glDeleteTextures(1, &texture);
}

static void framebuffers(void)
{
    GLuint framebuffer = 0, renderbuffer = 0;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, WIDTH, HEIGHT);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    fill(GREEN);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteRenderbuffers(1, &renderbuffer);
}

static void pixels(void)
{
    glWindowPos2i(0, 0);
    glPixelZoom(4, 4);
    glDrawPixels(1, 1, GL_RGB, GL_FLOAT, (const GLfloat[]){0, 1, 0});
    glPixelZoom(WIDTH / 2.0f, HEIGHT / 2.0f);
    glCopyPixels(0, 0, 2, 2, GL_COLOR);
    glPixelZoom(1, 1);
    glAccum(GL_LOAD, 1);
    glAccum(GL_RETURN, 1);
}

static void evaluators_and_feedback(void)
{
    static const GLfloat corners[] = {-1, -1, 0, -1, 1, 0, 1, -1, 0, 1, 1, 0};
    static _Thread_local GLfloat tokens[64];
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, corners);
    glEnable(GL_MAP2_VERTEX_3);
    glFeedbackBuffer(COUNT_OF(tokens), GL_2D, tokens);
    use_color(GREEN);
    for (int i = 0; i < 2; i++) {
        glRenderMode(i ? GL_RENDER : GL_FEEDBACK);
        glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    }
    glDisable(GL_MAP2_VERTEX_3);
}

static void stacks_and_queries(void)
{
    GLuint query = 0;
    glGenQueries(1, &query);
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "group");
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushMatrix();
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glObjectLabel(GL_QUERY, query, -1, "label");
    fill(GREEN);
    glEndQuery(GL_SAMPLES_PASSED);
    glDeleteSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    glGetString(GL_EXTENSIONS);
    glPopMatrix();
    glPopAttrib();
    glPopDebugGroup();
    glDeleteQueries(1, &query);
}

static void shaders(void)
{
    GLuint program = make_program();
    fill(RED);
    glUseProgram(0);
    glDeleteProgram(program);
}

static void assembly(void)
{
    static const char text[] = "!!ARBfp1.0 MOV result.color, program.local[1]; END";
    GLuint program = 0;
    glGenProgramsARB(1, &program);
    glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, program);
    glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, sizeof text - 1, text);
    glProgramLocalParameter4fARB(GL_FRAGMENT_PROGRAM_ARB, 1, 0, 1, 0, 1);
    glEnable(GL_FRAGMENT_PROGRAM_ARB);
    fill(RED);
    glDisable(GL_FRAGMENT_PROGRAM_ARB);
    glDeleteProgramsARB(1, &program);
}

const Exercise exercises[] = {
    {"immediate mode", immediate_mode},
    {"buffers", buffers},
    {"lists", lists},
    {"textures", textures},
    {"framebuffers", framebuffers},
    {"pixels", pixels},
    {"evaluators and feedback", evaluators_and_feedback},
    {"stacks and queries", stacks_and_queries},
    {"shaders", shaders},
    {"assembly", assembly},
};
const size_t exercise_count = COUNT_OF(exercises);
