"""Writes the dispatch tables, with the list encoders and decoders that the compiling table leads to."""

from registry import Parameter
from table import Api, Operation


def header(api: Api) -> list[str]:
    lines = ["#pragma once", '#include "gl/context.h"', "typedef struct Dispatch {"]
    lines += [f"    {o.signature.result} (*{o.name})({o.declarations});" for o in api.operations.values()]
    return lines + ["} Dispatch;", "extern const Dispatch api_dispatch[DISPATCH_COUNT];"]


def _refusal(operation: Operation, refusals: dict[str, str], lines: list[str]) -> str:
    """The function that stands in between Begin and End. Operations of one type share it."""
    result = operation.signature.result
    key = ",".join([result] + [p.type for p in operation.signature.parameters])
    if key not in refusals:
        refusals[key] = f"refuse_{len(refusals)}"
        lines.append(f"static {result} {refusals[key]}({operation.declarations})")
        lines.append("{ gl_error_inside_begin(gl);" + (" }" if result == "void" else " return 0; }"))
    return refusals[key]


def _copied_bytes(operation: Operation, parameter: Parameter) -> str:
    count = operation.options.get("count")
    if parameter.type == "Values":
        return f"api_bytes(values.is_vector ? {count or 'gl_parameter_count(pname)'} : 1, gl_type_size(values.type))"
    if not count and not parameter.length.isdigit():
        raise SystemExit(f"gl_{operation.name}: `list` needs `count` for {parameter.name}")
    size = "1" if parameter.element == "void" else f"sizeof *{parameter.name}"
    return f"{parameter.name} ? api_bytes({count or parameter.length}, {size}) : 0"


def _codec(operation: Operation) -> list[str]:
    """A struct of the arguments, followed in the list by a copy of what each pointer points at."""
    name, parameters = operation.name, operation.signature.parameters
    fields, sizes, stores, loads = [], [], [], ["gl"]
    end = "sizeof *saved"
    for p in parameters:
        if not p.is_pointer and p.type != "Values":
            fields.append(f"{p.declaration};")
            stores.append(f"    saved->{p.name} = {p.name};")
            loads.append(f"saved->{p.name}")
            continue
        fields.append(f"uint32_t {p.name}_at;")
        sizes.append(f"    uint64_t {p.name}_size = {_copied_bytes(operation, p)};")
        source = "values.data" if p.type == "Values" else p.name
        stores.append(f"    saved->{p.name}_at = api_store(saved, {end}, {source}, {p.name}_size);")
        load = f"api_load(saved, saved->{p.name}_at)"
        if p.type == "Values":
            fields.append("GLenum values_type; bool is_vector;")
            stores.append("    saved->values_type = values.type, saved->is_vector = values.is_vector;")
            load = f"(Values){{{load}, saved->values_type, saved->is_vector}}"
        loads.append(load)
        end += f" + api_padded({p.name}_size)"
    struct = f"struct saved_{name}"
    add = "gl_list_add_inside" if "inside" in operation.options else "gl_list_add"
    return [
        f"{struct} {{ {' '.join(fields) or 'char nothing;'} }} __attribute__((aligned(8)));",
        f"static void play_{name}(Context *gl, const void *arguments)",
        f"{{ const {struct} *saved = arguments; (void)saved; gl_{name}({', '.join(loads)}); }}",
        f"static bool gl_save_{name}({operation.declarations})",
        "{",
        *sizes,
        f"    {struct} *saved = {add}(gl, play_{name}, {end});",
        "    if (!saved) return true;",
        *stores,
        "    return true;",
        "}",
    ]


def _compiler(operation: Operation) -> list[str]:
    name, arguments = operation.name, operation.arguments
    execute = f"api_dispatch[gl->immediate.inside_begin].{name}({arguments});"
    lines = [] if "list" not in operation.options or "save" in operation.options else _codec(operation)
    lines.append(f"static {operation.signature.result} compile_{name}({operation.declarations})")
    if operation.options.keys() & {"list", "save"}:
        return lines + [f"{{ if (!gl_save_{name}({arguments}) || gl->list.mode != GL_COMPILE) {execute} }}"]
    return lines + [f"{{ {'' if operation.signature.result == 'void' else 'return '}{execute} }}"]


def source(api: Api) -> list[str]:
    lines = ['#include "api/dispatch.h"', '#include "api/encode.h"']
    lines.append('#pragma GCC diagnostic ignored "-Wunused-parameter"')
    refusals: dict[str, str] = {}
    tables: dict[str, list[str]] = {"NORMAL": [], "INSIDE_BEGIN": [], "COMPILE": []}
    for operation in api.operations.values():
        direct = f"gl_{operation.name}"
        lines += _compiler(operation)
        tables["NORMAL"].append(direct)
        tables["INSIDE_BEGIN"].append(direct if "inside" in operation.options else _refusal(operation, refusals, lines))
        tables["COMPILE"].append(f"compile_{operation.name}")
    lines.append("const Dispatch api_dispatch[DISPATCH_COUNT] = {")
    for mode, functions in tables.items():
        lines += [f"    [DISPATCH_{mode}] = {{", *(f"        {function}," for function in functions), "    },"]
    return lines + ["};"]
