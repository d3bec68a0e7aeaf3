"""Writes the functions that programs call, and the tables that find them by name and in the ICD's order."""

from registry import Parameter
from table import Api, Entry, Operation

_TYPE_ENUMS = {
    "GLfloat": "GL_FLOAT",
    "GLdouble": "GL_DOUBLE",
    "GLint": "GL_INT",
    "GLint64": "GL_INT64_ARB",
    "GLuint": "GL_UNSIGNED_INT",
    "GLushort": "GL_UNSIGNED_SHORT",
    "GLboolean": "GL_BOOL",
}
# These become floats with no rounding, so the caller's floating-point modes do not matter.
_EXACT = {"GLfloat", "GLshort", "GLushort", "GLbyte", "GLubyte", "GLboolean"}
_PADDING = ["0", "0", "0", "1"]


def _prototype(entry: Entry, name: str) -> str:
    parameters = ", ".join(p.declaration for p in entry.signature.parameters) or "void"
    return f"API_EXPORT {entry.signature.result} GL_CALL {name}({parameters})"


def _components(parameters: list[Parameter]) -> list[str]:
    """Each scalar, and each element of each vector."""
    components = []
    for p in parameters:
        components += [f"{p.name}[{i}]" for i in range(int(p.length or 1))] if p.is_pointer else [p.name]
    return components


def _attribute_body(entry: Entry) -> list[str]:
    parameters = [p for p in entry.signature.parameters if p.name not in ("target", "index")]
    element, attribute = parameters[0].element, entry.options["attribute"]
    scaled = element == "GLboolean" or "normalized" in entry.options and element not in ("GLfloat", "GLdouble")
    convert = f"gl_normalize_{element[2:]}" if scaled else "(float)"
    components = [f"{convert}({component})" for component in _components(parameters)]
    value = f"_mm_setr_ps({', '.join(components + _PADDING[len(components):])})"
    target = "gl_put_vertex(gl" if attribute == "ATTRIBUTE_POSITION" else f"gl_put_attribute(gl, {attribute}"
    # Only a target or an index can be wrong, so only then is the call's name needed.
    naming = [f"if (UNLIKELY({attribute} >= ATTRIBUTE_COUNT)) gl->call = CALL_{entry.name};"] * ("(" in attribute)
    if element in ("GLboolean", "GLubyte") or element in _EXACT and not scaled:
        return naming + [f"{target}, {len(components)}, {value});"]
    pins = [f"API_PIN({p.name});" for p in parameters if not p.is_pointer]
    convert_all = ["uint32_t modes = api_enter_sse();", *pins, f"__m128 converted = api_leave_sse(modes, {value});"]
    return naming + convert_all + [f"{target}, {len(components)}, converted);"]


def _arguments(entry: Entry, operation: Operation) -> list[str]:
    parameters = list(entry.signature.parameters)
    if "variant" in entry.options:
        components = _components(parameters)
        return components + _PADDING[len(components): len(operation.signature.parameters)]
    arguments = [p.name for p in parameters]
    if entry.options.keys() & {"values", "results"}:
        last = parameters[-1]
        data = f"{'' if last.is_pointer else '&'}{last.name}, {_TYPE_ENUMS[last.element]}"
        is_values = "values" in entry.options
        arguments[-1] = f"(Values){{{data}, {int(last.is_pointer)}}}" if is_values else f"(Results){{{data}}}"
    return arguments


def _dispatching_body(entry: Entry, operation: Operation) -> list[str]:
    call = f"api_dispatch[gl->dispatch].{operation.name}({', '.join(['gl'] + _arguments(entry, operation))});"
    lines = ["CallerState caller = caller_enter();", f"gl->call = CALL_{entry.name};"]
    if "variant" in entry.options:
        lines += [f"API_PIN({p.name});" for p in entry.signature.parameters if not p.is_pointer]
    if entry.signature.result == "void":
        return lines + [call, "caller_leave(caller);"]
    return lines + [f"{entry.signature.result} result = {call}", "caller_leave(caller);", "return result;"]


def _definition(entry: Entry) -> list[str]:
    parameters = entry.signature.parameters
    leave = "return;" if entry.signature.result == "void" else "return 0;"
    # A null vector does nothing, as a missing context does.
    needed = parameters if entry.options.keys() & {"variant", "attribute"} else ()
    needed = parameters[-1:] if entry.options.keys() & {"values", "results"} else needed
    missing = " || ".join(["!gl"] + [f"!{p.name}" for p in needed if p.is_pointer])
    body = ["Context *gl = api_current();", f"if (UNLIKELY({missing})) {leave}"]
    body += _dispatching_body(entry, entry.operation) if entry.operation else _attribute_body(entry)
    prototype = _prototype(entry, entry.name)
    lines = [f"{prototype};", f"REALIGN_STACK {prototype}", "{", *(f"    {line}" for line in body), "}"]
    if entry.aliases:
        aliases = [f'{_prototype(entry, alias)} __attribute__((alias("{entry.name}")));' for alias in entry.aliases]
        lines += ["#ifndef _WIN32", *aliases, "#endif"]
    return lines


def source(api: Api, icd_order: list[str]) -> list[str]:
    lines = ['#include "api/dispatch.h"', '#include "api/entry.h"']
    for entry in api.entries.values():
        lines += _definition(entry)
    names = {name: entry.name for entry in api.entries.values() for name in [entry.name] + entry.aliases}
    lines.append("const NamedProc api_procs[] = {")
    lines += [f'    {{"{name}", (GlProc){target}}},' for name, target in sorted(names.items())]
    lines += ["};", "const size_t api_proc_count = COUNT_OF(api_procs);"]
    lines.append("const IcdTable gl_icd_table = {ICD_TABLE_SIZE, {")
    return lines + [f"    (GlProc){names[name]}," for name in icd_order] + ["}};"]
