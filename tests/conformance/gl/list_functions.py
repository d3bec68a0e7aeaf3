"""list_functions.py GL_XML OUTPUT: writes, for every_function.c, one valid call of each function of OpenGL 1.1.

The rules come from the specification's sections 2.6.3 and 5.4, and not from the table that the library is made from.
"""

import re
import sys
from pathlib import Path
from xml.etree import ElementTree

INSIDE = (r"(Vertex|Color|Normal|TexCoord|EvalCoord|EvalPoint)\d.*|Index(ub|[sifd])v?|Material.*|EdgeFlagv?|"
          r"ArrayElement|CallLists?")
# These may or may not be refused between glBegin and glEnd.
CLIENT = r".*Pointer|.*ClientState|.*ClientAttrib|InterleavedArrays|PixelStore."
IMMEDIATE = (CLIENT + r"|Get.*|Is.*|(Gen|Delete).*|AreTexturesResident|(Feedback|Select)Buffer|RenderMode|ReadPixels|"
             r"Flush|Finish")
# These bracket other calls, and have tests of their own.
BRACKETS = r"Begin|End|NewList|EndList"
# These change nothing that a query or the picture shows.
SILENT = r"Get.*|Is.*|Gen.*|AreTexturesResident|ReadPixels|Flush|Finish|PassThrough|(Load|Push|Pop)Name|InitNames"

# The first arguments of each function. The rest are 1, 2, 3 ..., or point at such numbers.
ARGUMENTS = {
    "Accum": "GL_RETURN, 0.5f",
    "AlphaFunc|DepthFunc|StencilFunc": "GL_GREATER",
    "BindTexture": "GL_TEXTURE_2D, 7",
    "Bitmap": "8, 1, 0, 0",
    "BlendFunc": "GL_DST_COLOR, GL_SRC_COLOR",
    "CallList|DeleteLists": "COLOR_LIST",
    "CallLists": "2, GL_UNSIGNED_BYTE",
    "Clear": "GL_COLOR_BUFFER_BIT",
    "ClearDepth|DepthRange": "0.5",
    "(Get)?ClipPlane": "GL_CLIP_PLANE1",
    "(Color|Depth)Mask|EdgeFlag": "GL_FALSE",
    "EdgeFlagv": "(const GLboolean[]){GL_FALSE}",
    "ColorMaterial": "GL_BACK, GL_EMISSION",
    "(Color|TexCoord|Vertex)Pointer": "3, GL_SHORT, 8",
    "(Normal|Index)Pointer": "GL_SHORT, 8",
    "CopyPixels": "0, 0, 2, 2, GL_COLOR",
    "CopyTexImage1D": "GL_TEXTURE_1D, 0, GL_RGB, 0, 0, 4, 0",
    "CopyTexImage2D": "GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 4, 4, 0",
    "CopyTexSubImage1D": "GL_TEXTURE_1D, 0, 0, 0, 0, 1",
    "CopyTexSubImage2D": "GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1",
    "CullFace|(Draw|Read)Buffer": "GL_FRONT",
    "Disable|IsEnabled": "GL_DITHER",
    "DisableClientState": "GL_VERTEX_ARRAY",
    "DrawArrays": "GL_POINTS, 0, 3",
    "DrawElements": "GL_POINTS, 2, GL_UNSIGNED_BYTE",
    "DrawPixels": "1, 1, GL_RGBA, GL_UNSIGNED_BYTE",
    "Enable": "GL_FOG",
    "EnableClientState": "GL_NORMAL_ARRAY",
    "EvalMesh[12]": "GL_POINT",
    "FeedbackBuffer": "8, GL_3D",
    "Fog.v?": "GL_FOG_START",
    "FrontFace": "GL_CW",
    "Get(Boolean|Integer|Float|Double)v": "GL_VIEWPORT",
    "(Get)?Light.v?": "GL_LIGHT1, GL_SPOT_EXPONENT",
    "GetMap.v": "GL_MAP1_INDEX, GL_ORDER",
    "(Get)?Material.v?": "GL_BACK, GL_SHININESS",
    "GetPixelMap.*": "GL_PIXEL_MAP_I_TO_I",
    "GetPointerv": "GL_VERTEX_ARRAY_POINTER",
    "GetString": "GL_VENDOR",
    "(Get)?TexEnv.v": "GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR",
    "(Get)?TexGen.v": "GL_T, GL_OBJECT_PLANE",
    "GetTexImage": "GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE",
    "GetTexLevelParameter.v": "GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH",
    "(Get)?TexParameter.v": "GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR",
    "Hint": "GL_FOG_HINT, GL_NICEST",
    "Index(ub|[sifd])|LineWidth|PointSize": "5",
    "InterleavedArrays": "GL_C4UB_V2F, 0",
    "LightModel.v?": "GL_LIGHT_MODEL_TWO_SIDE",
    "LogicOp": "GL_XOR",
    "Map1.": "GL_MAP1_INDEX, 0, 2, 1, 2",
    "Map2.": "GL_MAP2_INDEX, 0, 2, 1, 2, 0, 2, 2, 2",
    "MatrixMode": "GL_TEXTURE",
    "PixelMap.*": "GL_PIXEL_MAP_I_TO_I, 2",
    "PixelStore.": "GL_UNPACK_SKIP_ROWS",
    "PixelTransfer.": "GL_INDEX_OFFSET",
    "PolygonMode": "GL_BACK, GL_LINE",
    "PrioritizeTextures": "1, (const GLuint[]){1}, (const GLclampf[]){0.25f}",
    "ReadPixels": "0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE",
    "Rect.v": "(void *)numbers.{0}, (void *)(numbers.{0} + 2)",
    "RenderMode": "GL_SELECT",
    "ShadeModel": "GL_FLAT",
    "StencilOp": "GL_INCR, GL_DECR, GL_ZERO",
    "TexEnv.": "GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL",
    "TexGen.": "GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP",
    "TexImage1D": "GL_TEXTURE_1D, 0, GL_RGBA, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE",
    "TexImage2D": "GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE",
    "TexParameter.": "GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP",
    "TexSubImage1D": "GL_TEXTURE_1D, 0, 0, 1, GL_RGBA, GL_UNSIGNED_BYTE",
    "TexSubImage2D": "GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE",
}
ARRAYS = {"GLbyte": "bytes", "GLshort": "shorts", "GLushort": "shorts", "GLint": "ints", "GLuint": "ints",
          "GLfloat": "floats", "GLdouble": "doubles"}


def array_for(parameter):
    return ARRAYS.get(parameter.findtext("ptype"), "bytes")


def arguments(name, parameters):
    given = [text.replace("{0}", array_for(parameters[0])) for pattern, text in ARGUMENTS.items()
             if re.fullmatch(pattern, name)]
    rest = parameters[given[0].count(",") + 1:] if given else parameters
    return given[:1] + [f"(void *)numbers.{array_for(parameter)}" if "*" in "".join(parameter.itertext())
                        else str(number) for number, parameter in enumerate(rest, 1)]


def main(registry, output):
    root = ElementTree.parse(registry).getroot()
    commands = {command.findtext("proto/name"): command for command in root.iterfind("commands/command")}
    required = [need for minor in (0, 1) for need in root.iterfind(f"*[@name='GL_VERSION_1_{minor}']/require")]
    names = [command.get("name")[2:] for need in required for command in need.iterfind("command")]
    kinds = {"INSIDE": INSIDE, "CLIENT": CLIENT, "IMMEDIATE": IMMEDIATE, "BRACKET": BRACKETS, "SILENT": SILENT}
    calls, rows = [], []
    for name in names:
        flags = [kind for kind, pattern in kinds.items() if re.fullmatch(pattern, name)]
        call = f"gl{name}({', '.join(arguments(name, commands['gl' + name].findall('param')))})"
        calls.append(f"static void call_{name}(void) {{ {call}; }}")
        rows.append(f'    {{"gl{name}", call_{name}, {" | ".join(flags) or 0}}},')
    enums = sorted({enum.get("name") for need in required for enum in need.iterfind("enum")})
    Path(output).write_text("\n".join([*calls, "static const Function functions[] = {", *rows, "};",
                                       f"static const GLenum enums[] = {{{', '.join(enums)}}};", ""]))


if __name__ == "__main__":
    main(*sys.argv[1:])
