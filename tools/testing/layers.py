"""Holds the layers to their order: each includes its own files, and the contracts of those below it."""

import re
from collections.abc import Iterator
from pathlib import Path

from support.process import ROOT
from testing.stage import Session, Stage, sources

LAYERS = ("base", "jit", "raster", "pipeline", "shader", "gl", "api", "wgl", "info")  # From the bottom up.
# A contract is named for its layer, but for these.
CONTRACTS = {"drawable": "gl", "settings": "base", "log": "base"}
# The generated entry points are the state tracker's other half: they see its insides, and it their enums.
INSIDES = {("api", "gl"), ("gl", "api")}
GENERATED_FOR_GL = ("api/enums.h", "api/functions.h")
SEE_WINDOWS = ("base", "api", "wgl", "info")
SEE_SYSTEM_GL = ("wgl", "info")
WINDOWS_HEADER = re.compile(r"win(dows|def|base|gdi|user|nt|reg)\.h")


def layer_of(path: Path) -> str:
    parts = path.relative_to(ROOT).parts
    return CONTRACTS.get(path.stem, path.stem) if parts[0] == "include" else parts[1]


def resolve(path: Path, name: str) -> Path | None:
    """The project's file that an include names."""
    for base in (path.parent, ROOT / "include", ROOT / "src"):
        if (base / name).is_file():
            return (base / name).resolve()
    return ROOT / "src" / name if name.startswith("api/") else None


def include_fault(path: Path, name: str) -> str | None:
    layer, target = layer_of(path), resolve(path, name)
    if target is None:
        if WINDOWS_HEADER.fullmatch(name) and (layer not in SEE_WINDOWS or path.is_relative_to(ROOT / "include")):
            return f"only the sources of {', '.join(SEE_WINDOWS)} see Windows"
        if name.startswith("GL/") and layer not in SEE_SYSTEM_GL:
            return f"only {', '.join(SEE_SYSTEM_GL)} see the system's OpenGL headers"
        return None
    other = layer_of(target)
    if other not in LAYERS:
        return "that is in no layer"
    if (layer, other) in INSIDES:
        return None if layer == "api" or name in GENERATED_FOR_GL else "the state tracker calls no entry point"
    if LAYERS.index(other) > LAYERS.index(layer):
        return f"{other} is above {layer}"
    if target.is_relative_to(ROOT / "src") and (other != layer or path.is_relative_to(ROOT / "include")):
        return f"that is the inside of {other}; its contract is in include/fathom"
    return None


def faults(path: Path) -> Iterator[str]:
    if layer_of(path) not in LAYERS:
        yield "belongs to no layer of tools/testing/layers.py"
        return
    text = path.read_text()
    for name in re.findall(r'^\s*#\s*include\s*["<](.+?)[">]', text, re.MULTILINE):
        if fault := include_fault(path, name):
            yield f"includes {name}: {fault}"
    code = re.sub(r'/\*.*?\*/|"(?:\\.|[^"\\\n])*"', "", text, flags=re.DOTALL)
    if LAYERS.index(layer_of(path)) < LAYERS.index("shader") and (enum := re.search(r"\bGL_[A-Z0-9_]+", code)):
        yield f"names {enum[0]}: no GL enum goes below the state tracker"


def check_layers(session: Session) -> None:
    for path in sources(".c", ".h"):
        if path.relative_to(ROOT).parts[0] in ("src", "include"):
            found = [f"FAIL {path.relative_to(ROOT)} {fault}" for fault in faults(path)]
            session.expect(not found, "\n".join(found))


STAGE = Stage("layers", "includes go down the layers only", check_layers)
