/* Debug messages: the callback, the log and the stack of groups. */
#include "gl/debug/debug.h"
#include "gl/state_table.h"

typedef struct DebugMessage {
    struct DebugMessage *next;
    DebugKind kind;
    char text[];
} DebugMessage;

typedef struct DebugGroup {
    struct DebugGroup *outer;
    DebugFilter outer_filter;
    DebugMessage *title;
} DebugGroup;

static DebugMessage *message_create(DebugKind kind, const char *text, size_t length)
{
    DebugMessage *message = memory_zeroed(1, sizeof *message + length + 1);
    if (message) {
        message->kind = kind;
        memcpy(message->text, text, length);
    }
    return message;
}

/* A full log loses the newest. So does a lack of memory, which could only be reported to the same log. */
static void add_to_log(DebugState *debug, DebugKind kind, const char *text)
{
    if (debug->logged == MAX_DEBUG_LOGGED_MESSAGES)
        return;
    DebugMessage **end = &debug->log;
    while (*end)
        end = &(*end)->next;
    *end = message_create(kind, text, strlen(text));
    debug->logged += *end != NULL;
}

static void drop_oldest(DebugState *debug)
{
    DebugMessage *oldest = debug->log;
    debug->log = oldest->next;
    debug->logged--;
    memory_free(oldest);
}

void gl_debug_report(Context *gl, DebugKind kind, const char *text)
{
    DebugState *debug = &gl->debug;
    if (!debug->output || debug->in_callback || !debug_filter_passes(&debug->filter, kind))
        return;
    if (!debug->callback) {
        add_to_log(debug, kind, text);
        return;
    }
    /* A callback must not call OpenGL. One that does, and errs, is at least not called without end. */
    debug->in_callback = true;
    debug->callback(kind.source, kind.type, kind.id, kind.severity, (GLsizei)strlen(text), text,
                    debug->callback_argument);
    debug->in_callback = false;
}

void gl_debug_message_callback(Context *gl, GLDEBUGPROC callback, const void *userParam)
{
    gl->debug.callback = callback;
    gl->debug.callback_argument = userParam;
}

int debug_measure_text(Context *gl, const char *text, GLsizei length, int limit)
{
    if (length < 0)
        for (length = 0; length < limit && text[length];)
            length++;
    return gl_check(gl, length < limit, GL_INVALID_VALUE, "length reaches the limit for this text") ? length : -1;
}

/* NULL with the error recorded. */
static DebugMessage *take_message(Context *gl, DebugKind kind, const char *text, GLsizei length)
{
    if (!gl_check(gl, kind.source == GL_DEBUG_SOURCE_APPLICATION || kind.source == GL_DEBUG_SOURCE_THIRD_PARTY,
                  GL_INVALID_ENUM, "source is neither the application nor a third party") ||
        !gl_check(gl, text, GL_INVALID_VALUE, "the message is NULL") ||
        (length = debug_measure_text(gl, text, length, MAX_DEBUG_MESSAGE_LENGTH)) < 0)
        return NULL;
    DebugMessage *message = message_create(kind, text, length);
    if (!message)
        gl_out_of_memory(gl);
    return message;
}

void gl_debug_message_insert(Context *gl, GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                             const GLchar *buf)
{
    if (!gl_check(gl, debug_is_type(type), GL_INVALID_ENUM, "type is not a debug type") ||
        !gl_check(gl, debug_is_severity(severity), GL_INVALID_ENUM, "severity is not a debug severity"))
        return;
    DebugMessage *message = take_message(gl, (DebugKind){source, type, severity, id}, buf, length);
    if (message)
        gl_debug_report(gl, message->kind, message->text);
    memory_free(message);
}

GLuint gl_get_debug_message_log(Context *gl, GLuint count, GLsizei bufSize, GLenum *sources, GLenum *types, GLuint *ids,
                                GLenum *severities, GLsizei *lengths, GLchar *messageLog)
{
    GLuint given = 0;
    if (!gl_check(gl, bufSize >= 0 || !messageLog, GL_INVALID_VALUE, "bufSize is negative"))
        return 0;
    for (; given < count && gl->debug.log; given++) {
        const DebugMessage *message = gl->debug.log;
        GLsizei size = (GLsizei)strlen(message->text) + 1;
        if (messageLog) {
            if (size > bufSize)
                break;
            messageLog = (GLchar *)memcpy(messageLog, message->text, size) + size;
            bufSize -= size;
        }
        GLuint *const arrays[] = {sources, types, ids, severities, (GLuint *)lengths};
        const GLuint fields[] = {message->kind.source, message->kind.type, message->kind.id, message->kind.severity,
                                 size};
        for (size_t i = 0; i < COUNT_OF(arrays); i++)
            if (arrays[i])
                arrays[i][given] = fields[i];
        drop_oldest(&gl->debug);
    }
    return given;
}

void gl_push_debug_group(Context *gl, GLenum source, GLuint id, GLsizei length, const GLchar *message)
{
    DebugState *debug = &gl->debug;
    DebugKind kind = {source, GL_DEBUG_TYPE_PUSH_GROUP, GL_DEBUG_SEVERITY_NOTIFICATION, id};
    /* The default group counts too. */
    if (!gl_check(gl, debug->group_count + 1 < MAX_DEBUG_GROUP_DEPTH, GL_STACK_OVERFLOW, "the stack is full"))
        return;
    DebugMessage *title = take_message(gl, kind, message, length);
    if (!title)
        return;
    DebugGroup *group = memory_alloc(sizeof *group);
    if (!group || !debug_filter_copy(&group->outer_filter, &debug->filter)) {
        memory_free(group);
        memory_free(title);
        gl_out_of_memory(gl);
        return;
    }
    gl_debug_report(gl, kind, title->text);
    group->title = title;
    group->outer = debug->group;
    debug->group = group;
    debug->group_count++;
}

/* Returns its title. */
static DebugMessage *leave_group(DebugState *debug)
{
    DebugGroup group = *debug->group;
    memory_free(debug->group);
    memory_free(debug->filter.rules);
    debug->filter = group.outer_filter;
    debug->group = group.outer;
    debug->group_count--;
    return group.title;
}

void gl_pop_debug_group(Context *gl)
{
    if (!gl_check(gl, gl->debug.group, GL_STACK_UNDERFLOW, "no group has been pushed"))
        return;
    DebugMessage *title = leave_group(&gl->debug);
    title->kind.type = GL_DEBUG_TYPE_POP_GROUP;
    gl_debug_report(gl, title->kind, title->text);
    memory_free(title);
}

void gl_debug_free(Context *gl)
{
    while (gl->debug.group)
        memory_free(leave_group(&gl->debug));
    while (gl->debug.log)
        drop_oldest(&gl->debug);
    memory_free(gl->debug.filter.rules);
}

static void get_debug_state(Context *gl, GLenum pname, Results results)
{
    const DebugState *debug = &gl->debug;
    switch (pname) {
    case GL_CONTEXT_FLAGS: result_number(results, 0, gl->options.debug ? GL_CONTEXT_FLAG_DEBUG_BIT : 0); break;
    case GL_DEBUG_GROUP_STACK_DEPTH: result_number(results, 0, debug->group_count + 1); break;
    default: result_number(results, 0, debug->log ? (double)strlen(debug->log->text) + 1 : 0);
    }
}

static const StateRow rows[] = {
    ROW(GL_DEBUG_OUTPUT, SWITCH, debug.output, 0, 0),
    ROW(GL_DEBUG_OUTPUT_SYNCHRONOUS, SWITCH, debug.synchronous, 0, 0),
    ROW(GL_DEBUG_LOGGED_MESSAGES, INT, debug.logged, 0, 0),
    COMPUTED_ROW(GL_CONTEXT_FLAGS, get_debug_state),
    COMPUTED_ROW(GL_DEBUG_GROUP_STACK_DEPTH, get_debug_state),
    COMPUTED_ROW(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, get_debug_state),
    CONSTANT_ROW(GL_MAX_DEBUG_MESSAGE_LENGTH, MAX_DEBUG_MESSAGE_LENGTH),
    CONSTANT_ROW(GL_MAX_DEBUG_LOGGED_MESSAGES, MAX_DEBUG_LOGGED_MESSAGES),
    CONSTANT_ROW(GL_MAX_DEBUG_GROUP_STACK_DEPTH, MAX_DEBUG_GROUP_DEPTH),
    CONSTANT_ROW(GL_MAX_LABEL_LENGTH, MAX_LABEL_LENGTH),
};

const StateSection gl_debug_section = {rows, COUNT_OF(rows), NULL, 0};
