"""Reads signatures and enums from Khronos' gl.xml."""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree


@dataclass(frozen=True)
class Parameter:
    type: str
    name: str
    length: str = ""

    @property
    def is_pointer(self) -> bool:
        return "*" in self.type

    @property
    def element(self) -> str:
        """The type without const and stars."""
        return re.sub(r"const|\*", "", self.type).strip()

    @property
    def declaration(self) -> str:
        return f"{self.type} {self.name}"


@dataclass(frozen=True)
class Signature:
    result: str
    parameters: tuple[Parameter, ...]


@dataclass
class Registry:
    commands: dict[str, Signature]
    enums: dict[str, str]


# GL_SGIS_multitexture is in no registry.
_TARGET = Parameter("GLenum", "target")
_UNREGISTERED_COMMANDS = {
    "glSelectTextureSGIS": Signature("void", (_TARGET,)),
    "glMTexCoord2fSGIS": Signature("void", (_TARGET, Parameter("GLfloat", "s"), Parameter("GLfloat", "t"))),
    "glMTexCoord2fvSGIS": Signature("void", (_TARGET, Parameter("const GLfloat *", "v", "2"))),
    "glAddSwapHintRectWIN": Signature("void", tuple(Parameter("GLint", n) for n in ("x", "y", "width", "height"))),
}
_UNREGISTERED_ENUMS = {"GL_TEXTURE0_SGIS": "0x835E"}


def _typed_name(node: ElementTree.Element) -> tuple[str, str]:
    name = node.findtext("name", "")
    text = "".join(node.itertext())
    return text[: text.rindex(name)].strip(), name


def load(path: Path) -> Registry:
    root = ElementTree.parse(path).getroot()
    registry = Registry(dict(_UNREGISTERED_COMMANDS), dict(_UNREGISTERED_ENUMS))
    for command in root.iterfind("commands/command"):
        result, name = _typed_name(next(command.iterfind("proto")))
        parameters = (Parameter(*_typed_name(node), node.get("len", "")) for node in command.iterfind("param"))
        registry.commands[name] = Signature(result, tuple(parameters))
    for enum in root.iterfind("enums/enum"):
        if enum.get("api", "gl") == "gl":
            registry.enums[enum.attrib["name"]] = enum.attrib["value"] + enum.get("type", "")
    return registry
