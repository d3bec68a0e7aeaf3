/* Debug output. The tests of an error's words hold for Fathom alone. */
#include "drawing.h"

#include <stdio.h>

typedef struct Heard {
    int count;
    GLenum source, type, severity;
    GLuint id;
    char text[256];
} Heard;

static void APIENTRY hear(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const GLchar *text,
                          const void *argument)
{
    Heard *heard = (Heard *)argument;
    *heard = (Heard){heard->count + 1, source, type, severity, id, ""};
    snprintf(heard->text, sizeof heard->text, "%s", text);
    EXPECT_EQUAL(length, strlen(text));
}

static Heard *listen_to_messages(void)
{
    Heard *heard = test_alloc(sizeof *heard);
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallbackARB(hear, heard);
    return heard;
}

static void insert(GLuint id, GLenum severity, const char *text)
{
    glDebugMessageInsertARB(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_OTHER, id, severity, -1, text);
}

#define EXPECT_TEXT(heard, expected) (test_case("%s", (heard)->text), EXPECT(strcmp((heard)->text, expected) == 0))

EXTENSION_TEST(KHR_debug, an_error_names_the_function_the_argument_and_the_rule)
{
    Heard *heard = listen_to_messages();
    glLineWidth(-1);
    EXPECT_TEXT(heard, "GL_INVALID_VALUE in glLineWidth: width is not positive");
    EXPECT(heard->source == GL_DEBUG_SOURCE_API && heard->type == GL_DEBUG_TYPE_ERROR);
    EXPECT_EQUAL(heard->severity, GL_DEBUG_SEVERITY_HIGH);
    glVertexAttrib2s(1000, 0, 0);
    EXPECT_TEXT(heard, "GL_INVALID_VALUE in glVertexAttrib2s: index is not a vertex attribute");
    glNewList(1, GL_COMPILE);
    glDepthFunc(0);
    glEndList();
    EXPECT_EQUAL(heard->count, 2);
    glCallList(1);
    EXPECT_TEXT(heard, "GL_INVALID_ENUM in glDepthFunc: func is not a comparison");
    EXPECT_ERROR(GL_INVALID_VALUE);
}

static void APIENTRY look_up_a_name(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                                    const GLchar *text, const void *argument)
{
    hear(source, type, id, severity, length, text, argument);
    EXPECT(!glIsTexture(1));
}

EXTENSION_TEST(KHR_debug, a_callback_runs_with_no_lock_held)
{
    Heard *heard = listen_to_messages();
    glDebugMessageCallbackARB(look_up_a_name, heard);
    glUseProgram(glCreateProgram());
    EXPECT_TEXT(heard, "GL_INVALID_OPERATION in glUseProgram: program is not linked");
    EXPECT_EQUAL(heard->count, 1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

EXTENSION_TEST(KHR_debug, output_starts_off_and_no_attribute_stack_restores_it)
{
    glLineWidth(-1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_EQUAL(get_integer(GL_DEBUG_LOGGED_MESSAGES), 0);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_DEBUG_OUTPUT);
    glPopAttrib();
    EXPECT(glIsEnabled(GL_DEBUG_OUTPUT));
}

EXTENSION_TEST(ARB_debug_output, the_latest_control_that_covers_a_message_decides)
{
    Heard *heard = listen_to_messages();
    insert(1, GL_DEBUG_SEVERITY_LOW, "off at the start");
    glDebugMessageControlARB(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
    glDebugMessageControlARB(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_OTHER, GL_DONT_CARE, 1, &(GLuint){2}, GL_FALSE);
    insert(2, GL_DEBUG_SEVERITY_HIGH, "off by its id");
    EXPECT_EQUAL(heard->count, 0);
    insert(1, GL_DEBUG_SEVERITY_LOW, "on");
    glDebugMessageControlARB(GL_DONT_CARE, GL_DONT_CARE, GL_DEBUG_SEVERITY_HIGH, 0, NULL, GL_TRUE);
    insert(2, GL_DEBUG_SEVERITY_HIGH, "on by its severity");
    insert(2, GL_DEBUG_SEVERITY_MEDIUM, "still off");
    EXPECT_EQUAL(heard->count, 2);
    EXPECT_TEXT(heard, "on by its severity");
    glDebugMessageControlARB(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 1, &(GLuint){2}, GL_TRUE);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

EXTENSION_TEST(ARB_debug_output, the_log_keeps_the_oldest_and_gives_only_whole_messages)
{
    int most = get_integer(GL_MAX_DEBUG_LOGGED_MESSAGES);
    GLuint ids[3] = {0};
    GLsizei lengths[3] = {0};
    char text[11];
    glEnable(GL_DEBUG_OUTPUT);
    for (int i = 0; i < most + 5; i++)
        insert(i, GL_DEBUG_SEVERITY_HIGH, "abc");
    EXPECT_EQUAL(get_integer(GL_DEBUG_LOGGED_MESSAGES), most);
    EXPECT_EQUAL(get_integer(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH), 4);
    EXPECT_EQUAL(glGetDebugMessageLogARB(3, sizeof text, NULL, NULL, ids, NULL, lengths, text), 2);
    EXPECT(ids[0] == 0 && ids[1] == 1 && lengths[1] == 4 && memcmp(text, "abc\0abc", 8) == 0);
    EXPECT_EQUAL(get_integer(GL_DEBUG_LOGGED_MESSAGES), most - 2);
}

EXTENSION_TEST(KHR_debug, a_label_ends_with_its_object)
{
    char text[8] = "";
    glBindTexture(GL_TEXTURE_2D, 7);
    glObjectLabel(GL_TEXTURE, 7, 3, "walls");
    glGetObjectLabel(GL_TEXTURE, 7, sizeof text, NULL, text);
    EXPECT(strcmp(text, "wal") == 0);
    glDeleteTextures(1, &(GLuint){7});
    glGetObjectLabel(GL_TEXTURE, 7, sizeof text, NULL, text);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glBindTexture(GL_TEXTURE_2D, 7);
    glGetObjectLabel(GL_TEXTURE, 7, sizeof text, NULL, text);
    EXPECT_EQUAL(text[0], 0);
}
