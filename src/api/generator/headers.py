"""Writes the headers that src/gl compiles against: types, enums and the prototypes of its functions."""

from registry import Registry
from table import Api

_TYPES = {
    "void": "GLvoid",
    "char": "GLchar, GLcharARB",
    "signed char": "GLbyte",
    "unsigned char": "GLubyte, GLboolean",
    "short": "GLshort",
    "unsigned short": "GLushort, GLhalf",
    "int": "GLint, GLsizei, GLfixed",
    "unsigned int": "GLuint, GLenum, GLbitfield, GLhandleARB",
    "float": "GLfloat, GLclampf",
    "double": "GLdouble, GLclampd",
    "int64_t": "GLint64",
    "uint64_t": "GLuint64",
    "struct Fence": "*GLsync",
    "intptr_t": "GLintptr, GLsizeiptr, GLintptrARB, GLsizeiptrARB",
}

_CALLBACK = """#ifdef _WIN32
#define GL_CALL __stdcall
#else
#define GL_CALL
#endif
typedef void(GL_CALL *GLDEBUGPROC)(GLenum, GLenum, GLuint, GLenum, GLsizei, const GLchar *, const void *);"""


def enums(registry: Registry) -> list[str]:
    lines = ["#pragma once", "#include <stdint.h>"]
    lines += [f"typedef {base} {names};" for base, names in _TYPES.items()]
    return lines + [_CALLBACK] + [f"#define {name} {value}" for name, value in registry.enums.items()]


def functions(api: Api) -> list[str]:
    lines = ["#pragma once", '#include "fathom/gl.h"', '#include "gl/values.h"', "typedef enum Call {"]
    lines += [f"    CALL_{name}," for name in api.entries]
    lines += ["} Call;", "const char *gl_call_name(Call call);"]
    for operation in api.operations.values():
        lines.append(f"{operation.signature.result} gl_{operation.name}({operation.declarations});")
        if "save" in operation.options:
            lines.append(f"bool gl_save_{operation.name}({operation.declarations});")
    return lines


def call_names(api: Api) -> list[str]:
    lines = ['#include "api/functions.h"', "static const char *const names[] = {"]
    lines += [f'    "{name}",' for name in api.entries]
    return lines + ["};", "const char *gl_call_name(Call call) { return names[call]; }"]
