/* Shader and program objects. They share one table of names in the share group, whose lock guards every field.
 * Compiling and linking are done outside the lock, on references to what never changes. */
#ifndef FATHOM_GL_PROGRAM_OBJECT_H
#define FATHOM_GL_PROGRAM_OBJECT_H

#include "gl/context.h"

typedef enum ObjectKind { OBJECT_SHADER = 1, OBJECT_PROGRAM = 2, OBJECT_ANY = 3 } ObjectKind;

typedef struct GlslObject {
    GLuint name;
    ObjectKind kind;
    /* One until it is deleted, and one for each program that it is attached to, or context that uses it. Its name is
     * freed with the last. */
    int users;
    bool is_deleted;
    char *log;
} GlslObject;

typedef struct ShaderObject {
    GlslObject object;
    Stage stage;
    Storage *source; /* With no terminator. */
    GlslShader *compiled;
} ShaderObject;

struct ProgramObject {
    GlslObject object;
    ShaderObject **shaders;
    size_t shader_count, shader_capacity;
    GlslBinding *bindings;
    size_t binding_count, binding_capacity;
    GlslProgram *linked; /* NULL unless the last link succeeded. */
    bool is_valid;
};

/* Takes the lock, and keeps it if the object is found. Else it records the error. */
void *object_acquire(Context *gl, GLuint name, ObjectKind kind);
/* With the lock held. */
void *object_find(Context *gl, GLuint name, ObjectKind kind);
void object_drop_user(Context *gl, GlslObject *object);
/* Takes the text. */
void object_set_log(GlslObject *object, char *log);

/* An error in between is told after the lock is let go: a program's callback may throw, or wait for another thread. */
void objects_lock(Context *gl);
void objects_unlock(Context *gl);

/* A reference to the program's executable. NULL, with the error recorded, if it has none. */
GlslProgram *program_executable(Context *gl, GLuint name);
/* NULL if it can run with its samplers' units as they are, and beside the assembly programs that are enabled. */
const char *program_fault(const Context *gl, const GlslProgram *executable);
/* Makes it the context's executable, and takes the caller's reference. */
void program_install(Context *gl, GlslProgram *executable);
/* NULL when memory is short. */
char *text_duplicate(const char *text);

#endif
