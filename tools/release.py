"""Builds both DLLs, and writes dist/fathom-VERSION.zip. The same sources and compilers give the same bytes."""

import argparse
import hashlib
import os
import re
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from support import packages
from support.build import build
from support.process import ROOT, ToolError, check, exit_on_termination

# The zip's folder for each preset, and the prefix of its tools.
MACHINES = {"win32": ("x86", "i686-w64-mingw32"), "win64": ("x64", "x86_64-w64-mingw32")}
MOST_DLL_BYTES = 2_000_000

_MINGW_INCLUDE = Path("/usr/share/mingw-w64/include")
_HEADERS = ("GL/gl.h", "GL/glext.h", "GL/wglext.h", "KHR/khrplatform.h")
_TEXTS = {
    "README.txt": ROOT / "packaging" / "README.txt",
    "fathom.ini": ROOT / "packaging" / "fathom.ini",
    "cmake/FathomConfig.cmake": ROOT / "packaging" / "FathomConfig.cmake",
    "example/CMakeLists.txt": ROOT / "examples" / "triangle" / "CMakeLists.txt",
    "example/triangle.c": ROOT / "examples" / "triangle" / "triangle.c",
    "licences/Fathom.txt": ROOT / "LICENSE",
    # The runtime is linked in, the entry points are generated from the registry, and the headers come from both.
    "licences/MinGW-w64.txt": Path("/usr/share/doc/mingw-w64-common/copyright"),
    "licences/Khronos.txt": Path("/usr/share/doc/khronos-api/copyright"),
    **{f"include/{name}": _MINGW_INCLUDE / name for name in _HEADERS},
}


def version() -> str:
    found = re.search(r"^project\(Fathom VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(), re.MULTILINE)
    if not found:
        raise ToolError("CMakeLists.txt names no version")
    return found[1]


def stripped(path: Path, prefix: str) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, path.name)
        # strip writes the time into the header, unless it is told one.
        check([f"{prefix}-strip", path, "-o", copy], {"SOURCE_DATE_EPOCH": "0"})
        return copy.read_bytes()


def _for_notepad(path: Path) -> bytes:
    return path.read_bytes().replace(b"@VERSION@", version().encode()).replace(b"\r\n", b"\n").replace(b"\n", b"\r\n")


def _contents() -> Iterator[tuple[str, bytes]]:
    for preset, (machine, prefix) in MACHINES.items():
        built = build(preset, "opengl32", "fathom-info")
        dll = stripped(built / "opengl32.dll", prefix)
        if len(dll) >= MOST_DLL_BYTES:
            raise ToolError(f"{machine}/opengl32.dll has {len(dll):,} bytes, and must stay under {MOST_DLL_BYTES:,}")
        yield f"{machine}/opengl32.dll", dll
        yield f"{machine}/opengl32.lib", (built / "opengl32.lib").read_bytes()
        yield f"{machine}/fathom-info.exe", stripped(built / "fathom-info.exe", prefix)
    yield "cmake/FathomConfigVersion.cmake", _for_notepad(built / "FathomConfigVersion.cmake")
    yield from ((name, _for_notepad(path)) for name, path in _TEXTS.items())


def write_zip(folder: Path) -> Path:
    contents = sorted(_contents())
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"fathom-{version()}.zip"
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in contents:
            entry = zipfile.ZipInfo(name)  # Dated 1980, the earliest that a zip can say.
            entry.external_attr = (0o100755 if name.endswith((".exe", ".dll")) else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED, 9)
    return path


def main() -> None:
    argparse.ArgumentParser(prog="tools/package", description=__doc__).parse_args()
    exit_on_termination()
    try:
        packages.install(name for preset in MACHINES for name in packages.PRESET[preset])
        print("Building", flush=True)
        path = write_zip(ROOT / "dist")
    except (ToolError, OSError) as error:
        sys.exit(f"tools/package: {error}")
    data = path.read_bytes()
    print(f"Wrote {os.path.relpath(path)}: {len(data):,} bytes, SHA-256 {hashlib.sha256(data).hexdigest()}")


if __name__ == "__main__":
    main()
