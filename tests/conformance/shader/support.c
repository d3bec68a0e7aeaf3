/* Writing, building and using programs. */
#include "shader.h"

#include <stdarg.h>
#include <stdio.h>

static char *make_room(Text *text, size_t more)
{
    if (text->length + more >= text->capacity) {
        text->capacity = 2 * (text->length + more) + 256;
        text->chars = memcpy(test_alloc(text->capacity), text->length ? text->chars : "", text->length);
    }
    return text->chars + text->length;
}

void text_add(Text *text, const char *format, ...)
{
    enum { LONGEST = 2048 };
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(make_room(text, LONGEST), LONGEST, format, arguments);
    va_end(arguments);
    REQUIRE(length >= 0 && length < LONGEST);
    text->length += (size_t)length;
}

void text_repeat(Text *text, const char *part, int count)
{
    for (int i = 0; i < count; i++) {
        for (const char *next = part; *next; next++) {
            if (*next == '$' || *next == '~') {
                text_add(text, "%d", i + (*next == '~'));
            } else {
                *make_room(text, 1) = *next;
                text->length++;
            }
        }
    }
}

/* NULL if the status is true. */
static const char *log_unless(GLuint object, GLenum status)
{
    GLint done = 0, length = 0;
    glGetObjectParameterivARB(object, status, &done);
    glGetObjectParameterivARB(object, GL_INFO_LOG_LENGTH, &length);
    if (done)
        return NULL;
    char *log = test_alloc((size_t)length + 1);
    glGetInfoLogARB(object, length, NULL, log);
    return log;
}

static const char *attach(GLuint program, GLenum type, const char *source)
{
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return log_unless(shader, GL_COMPILE_STATUS);
}

const char *try_shaders(const char *vertex, const char *fragment)
{
    GLuint program = glCreateProgram();
    const char *log = vertex ? attach(program, GL_VERTEX_SHADER, vertex) : NULL;
    log = log || !fragment ? log : attach(program, GL_FRAGMENT_SHADER, fragment);
    if (!log) {
        glLinkProgram(program);
        log = log_unless(program, GL_LINK_STATUS);
    }
    if (!log)
        glUseProgram(program);
    glDeleteProgram(program);
    return log;
}

static void require_no_log(Place place, const char *log)
{
    if (log) {
        test_fail(place, "%s", log);
        test_abandon();
    }
}

void use_shaders(Place place, const char *vertex, const char *fragment)
{
    require_no_log(place, try_shaders(vertex, fragment));
}

GLint uniform(const char *name)
{
    return glGetUniformLocation((GLuint)get_integer(GL_CURRENT_PROGRAM), name);
}

const char *try_assembly(const char *source)
{
    GLenum target = strncmp(source, "!!ARBf", 6) == 0 ? GL_FRAGMENT_PROGRAM_ARB : GL_VERTEX_PROGRAM_ARB;
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(source), source);
    bool loaded = get_integer(GL_PROGRAM_ERROR_POSITION_ARB) == -1;
    EXPECT_ERROR(loaded ? GL_NO_ERROR : GL_INVALID_OPERATION);
    if (loaded)
        glEnable(target);
    return loaded ? NULL : (const char *)glGetString(GL_PROGRAM_ERROR_STRING_ARB);
}

void use_assembly(Place place, const char *source)
{
    require_no_log(place, try_assembly(source));
}

void expect_log(Place place, const char *log, const char *part)
{
    if (!log || !strstr(log, part))
        test_fail(place, "the log should hold \"%s\", but is: %s", part, log ? log : "(it succeeded)");
}
