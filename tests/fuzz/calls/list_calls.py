"""Writes the call fuzzer's table of every function. Usage: list_calls.py GL_XML PROJECT_FOLDER OUTPUT_FOLDER"""

import re
import sys
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

import registry
import table

FILLS = {"GLfloat": "GL_FLOAT", "GLdouble": "GL_DOUBLE", "GLint": "GL_INT", "GLenum": "GL_INT",
         "GLuint": "GL_UNSIGNED_INT"}
SETTING_GROUPS = ("TextureMinFilter", "TextureWrapMode", "TextureEnvMode", "TextureEnvParameter", "FogMode",
                  "TextureGenMode", "DepthFunction", "TextureCompareMode", "LightModelColorControl", "FogCoordSrc")
MORE_SETTINGS = ("GL_TEXTURE", "GL_TEXTURE1", "GL_SUBTRACT", "GL_DOT3_RGB", "GL_DOT3_RGBA", "GL_SRC_ALPHA",
                 "GL_ONE_MINUS_SRC_COLOR", "GL_REFLECTION_MAP", "GL_NORMAL_MAP", "GL_INTENSITY", "GL_COMBINE4_NV",
                 "GL_MODULATE_ADD_ATI", "GL_LOWER_LEFT")

# By function: what runs before the call. It may change the arguments.
PREAMBLES = {
    r"gl(DrawArrays)": "first = client_first(first); count = client_count(count);",
    r"glArrayElement": "i = client_first(i);",
    r"glDraw(Range)?Elements": "const void *indices = client_indices(&count, &type);",
    r"glMultiDrawArrays": "drawcount %= 8;",
    r"glMultiDrawElements": "drawcount %= 8; const void *const *indices = client_index_lists(drawcount, &type);",
    r"gl\w+Pointer(EXT)?|glInterleavedArrays": "const void *pointer = client_array(&stride);",
    r"glEvalMesh1": "if ((int64_t)i2 - i1 > 40) i2 = i1 + 40;",
    r"glEvalMesh2": "if ((int64_t)i2 - i1 > 8) i2 = i1 + 8;\nif ((int64_t)j2 - j1 > 8) j2 = j1 + 8;",
    r"glCallList": "if (!client_may_call_list()) return;",
    r"glCallLists": "if (!client_may_call_list()) return;\nn %= gl_get_current()->list.mode ? 2 : 8;",
    r"glShaderSource": "const GLint *length; const char *const *string = client_sources(&count, &length);",
    r"glProgramStringARB": "const char *string = client_program(target, &len);",
}

# By FUNCTION.PARAMETER: the pointers that the registry's length does not describe.
POINTERS = {
    r"glMultiDrawArrays\.first": "client_ranges(drawcount, client_first)",
    r"glMultiDraw\w+\.count": "client_ranges(drawcount, client_count)",
    r"glBitmap\.bitmap": "client_image(false, GL_COLOR_INDEX, GL_BITMAP, 2, width, height, 1)",
    r"gl\w*PolygonStipple\.mask": "client_image({packs}, GL_COLOR_INDEX, GL_BITMAP, 2, 32, 32, 1)",
    r"glGetTexImage\.pixels": "client_texture(target, level, format, type)",
    r"glGetCompressedTexImage\.img": "client_compressed_texture(target, level)",
    r"glGetColorTableEXT\.data": "client_image(true, format, type, 1, MAX_PALETTE_SIZE, 1, 1)",
    r"glCompressed\w+\.data": "client_pixel_bytes(false, imageSize)",
    r"glPixelMap\w+\.values": "client_pixel_bytes(false, (double)mapsize * sizeof({element}))",
    r"glGetPixelMap\w+\.values": "client_pixel_bytes(true, 1 << 18)",
    r"gl(Feedback|Select)Buffer\.buffer": "client_kept_block(size)",
    r"glCallLists\.lists": "client_block(n, gl_type_size(type), GL_UNSIGNED_INT)",
    r"glMap1.\.points": "client_block((order - 1.0) * stride + 4, sizeof({element}), {fill})",
    r"glMap2.\.points": "client_block((uorder - 1.0) * ustride + (vorder - 1.0) * vstride + 4, sizeof({element}), "
                        "{fill})",
    r"glGetMap\w+\.v": "client_block(4 * MAX_EVAL_ORDER * MAX_EVAL_ORDER, sizeof({element}), 0)",
    r"glGetProgramStringARB\.string": "client_block(4096, 1, 0)",
    r"gl\w+\.(ptr)": "(const void *)(uintptr_t)random_below(4)",
    r"gl\w+\.userParam": "NULL",
    r"gl\w+Location\.name": "client_text(-1)",
    r"gl(Debug\w+|Push\w+|Object\w+)\.(buf|message|label)": "client_text(length)",
}


def first_match(patterns, name):
    return next((text for pattern, text in patterns.items() if re.fullmatch(pattern, name)), "")


def pointer(function, p):
    packs, fill = str("const" not in p.type).lower(), FILLS.get(p.element, "0")
    if text := first_match(POINTERS, f"{function}.{p.name}"):
        return text.format(packs=packs, element=p.element, fill=fill)
    if image := re.fullmatch(r"COMPSIZE\(format,type,(.*)\)", p.length):
        sizes = image[1].split(",")
        return f"client_image({packs}, format, type, {len(sizes)}, {', '.join((sizes + ['1', '1'])[:3])})"
    size = "sizeof(void *)" if "**" in p.type else "1" if p.element == "void" else f"sizeof({p.element})"
    if p.length.startswith("COMPSIZE"):
        # The longest parameter is a colour, and the longest answer a matrix.
        return f"client_block({16 if packs == 'true' else 4}, {size}, {fill})"
    return f"client_block((double){p.length}, {size}, {fill})"


def kind_of(p):
    if p.name == "param":
        return "SETTING"
    if p.type == "GLenum" or p.name == "internalformat":
        return "ENUM"
    if re.search("float|double|clamp", p.type):
        return "REAL"
    kinds = {"GLuint": "NAME", "GLhandleARB": "NAME", "GLsync": "NAME", "GLbitfield": "BITS", "GLboolean": "BITS"}
    return kinds.get(p.type, "SIZE" if "size" in p.type else "INTEGER")


def thunk(entry, scalars):
    preamble = first_match(PREAMBLES, entry.name)
    lines = [f"static void call_{entry.name}(const Argument *a)", "{", "(void)a;"]
    for i, p in enumerate(scalars):
        field = "real" if re.search("float|double|clamp", p.type) else "integer"
        value = "client_debug_callback" if p.type == "GLDEBUGPROC" else f"({p.type})a[{i}].{field}"
        lines.append(f"{p.declaration} = {value};")
    arguments = [pointer(entry.name, p) if p.is_pointer and not re.search(rf"\*{p.name}\b", preamble) else p.name
                 for p in entry.signature.parameters]
    return lines + [preamble, f"{entry.name}({', '.join(arguments)});", "}"]


def supported_enums(root, project):
    """Those of the versions and extensions that src/gl/extensions.c names."""
    extensions = set(re.findall(r'"(GL_\w+)"', (project / "src/gl/extensions.c").read_text()))
    parts = [node for node in root.iterfind("feature") if node.get("api") == "gl" and node.get("number") <= "2.1"]
    parts += [node for node in root.iterfind("extensions/extension") if node.get("name") in extensions]
    return {node.get("name") for part in parts for node in part.iterfind("require/enum")}


def choices(name, enums, values):
    numbers = sorted({int(values[enum], 0) for enum in enums if enum in values and values[enum][-1] not in "ul"})
    return [f"static const GLenum {name}[] = {{{', '.join(map(hex, numbers or [0]))}}};"]


def main(gl_xml, project, output):
    root, khronos = ElementTree.parse(gl_xml).getroot(), registry.load(gl_xml)
    entries = table.load(project / "def/api.txt", khronos, []).entries.values()
    supported, groups = supported_enums(root, project), defaultdict(set)
    for node in root.iterfind("enums/enum"):
        for group in node.get("group", "").split(",") if node.get("name") in supported else ():
            groups[group].add(node.get("name"))
    group_of = {(command.findtext("proto/name"), node.findtext("name")): node.get("group")
                for command in root.iterfind("commands/command") for node in command.iterfind("param")}
    groups["all"] = supported
    groups["settings"] = {enum for group in SETTING_GROUPS for enum in groups[group]} | set(MORE_SETTINGS)

    thunks, used, rows = [], {"all", "settings"}, {"function": [], "attribute_function": []}
    for entry in entries:
        scalars = [p for p in entry.signature.parameters if not p.is_pointer]
        thunks += thunk(entry, scalars)
        described = []
        for p in scalars:
            group = group_of.get((entry.name, p.name))
            group = group if group and groups.get(group) else "all"
            used.add(group)
            described.append(f'{{"{p.name}", KIND_{kind_of(p)}, {{group_{group}, COUNT_OF(group_{group})}}}}')
        row = f"{{call_{entry.name}, {{{', '.join(described) or '{0}'}}}}},"
        rows["attribute_function" if "attribute" in entry.options else "function"].append(row)

    lines = ['#include "calls.h"', *thunks]
    lines += [line for group in sorted(used) for line in choices(f"group_{group}", groups[group], khronos.enums)]
    lines.append("const Choices all_enums = {group_all, COUNT_OF(group_all)}, "
                 "setting_enums = {group_settings, COUNT_OF(group_settings)};")
    for name, members in rows.items():
        lines += [f"const Function {name}s[] = {{", *members, "};", f"const int {name}_count = {len(members)};"]
    (output / "functions.c").write_text("\n".join(lines) + "\n")
    (output / "prototypes.h").write_text("".join(
        f"{e.signature.result} {e.name}({', '.join(p.declaration for p in e.signature.parameters) or 'void'});\n"
        for e in entries))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
