/* glDebugMessageControl, and the filter that it builds. */
#include "gl/debug/debug.h"

/* Any of the kind's three enums may be GL_DONT_CARE. */
typedef struct DebugRule {
    DebugKind kind;
    bool has_id, enabled;
} DebugRule;

static bool is_source(GLenum source)
{
    return source >= GL_DEBUG_SOURCE_API && source <= GL_DEBUG_SOURCE_OTHER;
}

bool debug_is_type(GLenum type)
{
    return (type >= GL_DEBUG_TYPE_ERROR && type <= GL_DEBUG_TYPE_OTHER) ||
           (type >= GL_DEBUG_TYPE_MARKER && type <= GL_DEBUG_TYPE_POP_GROUP);
}

bool debug_is_severity(GLenum severity)
{
    return (severity >= GL_DEBUG_SEVERITY_HIGH && severity <= GL_DEBUG_SEVERITY_LOW) ||
           severity == GL_DEBUG_SEVERITY_NOTIFICATION;
}

static bool covers(GLenum pattern, GLenum value)
{
    return pattern == GL_DONT_CARE || pattern == value;
}

/* Whether `rule` applies to every message that `other` does. */
static bool rule_covers(const DebugRule *rule, const DebugRule *other)
{
    return covers(rule->kind.source, other->kind.source) && covers(rule->kind.type, other->kind.type) &&
           covers(rule->kind.severity, other->kind.severity) &&
           (!rule->has_id || (other->has_id && rule->kind.id == other->kind.id));
}

bool debug_filter_passes(const DebugFilter *filter, DebugKind kind)
{
    for (size_t i = filter->count; i-- > 0;)
        if (rule_covers(&filter->rules[i], &(DebugRule){kind, .has_id = true}))
            return filter->rules[i].enabled;
    return kind.severity != GL_DEBUG_SEVERITY_LOW;
}

bool debug_filter_copy(DebugFilter *to, const DebugFilter *from)
{
    *to = (DebugFilter){.count = from->count};
    if (!memory_reserve(&to->rules, &to->capacity, from->count, sizeof(DebugRule)))
        return false;
    for (size_t i = 0; i < from->count; i++)
        to->rules[i] = from->rules[i];
    return true;
}

/* Drops the rules that it overrides, so that a program which repeats itself takes no more memory. */
static void add_rule(DebugFilter *filter, DebugRule rule)
{
    size_t kept = 0;
    for (size_t i = 0; i < filter->count; i++)
        if (!rule_covers(&rule, &filter->rules[i]))
            filter->rules[kept++] = filter->rules[i];
    filter->rules[kept] = rule;
    filter->count = kept + 1;
}

void gl_debug_message_control(Context *gl, GLenum source, GLenum type, GLenum severity, GLsizei count,
                              const GLuint *ids, GLboolean enabled)
{
    DebugFilter *filter = &gl->debug.filter;
    if (!gl_check(gl, source == GL_DONT_CARE || is_source(source), GL_INVALID_ENUM, "source is not a debug source") ||
        !gl_check(gl, type == GL_DONT_CARE || debug_is_type(type), GL_INVALID_ENUM, "type is not a debug type") ||
        !gl_check(gl, severity == GL_DONT_CARE || debug_is_severity(severity), GL_INVALID_ENUM,
                  "severity is not a debug severity") ||
        !gl_check(gl, count >= 0, GL_INVALID_VALUE, "count is negative") ||
        !gl_check(gl, count == 0 || (source != GL_DONT_CARE && type != GL_DONT_CARE && severity == GL_DONT_CARE),
                  GL_INVALID_OPERATION, "ids need a source and a type, and no severity") ||
        (count && !ids))
        return;
    if (!memory_reserve(&filter->rules, &filter->capacity, filter->count + max_int(count, 1), sizeof(DebugRule))) {
        gl_out_of_memory(gl);
        return;
    }
    for (GLsizei i = 0; i < max_int(count, 1); i++)
        add_rule(filter, (DebugRule){{source, type, severity, count ? ids[i] : 0}, count != 0, enabled != 0});
}
