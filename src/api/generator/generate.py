"""Generates the API layer. Usage: generate.py GL_XML DEF_FOLDER OUTPUT_FOLDER"""

import sys
from pathlib import Path

import dispatch
import entries
import headers
import registry
import table


def _write(path: Path, lines: list[str]) -> None:
    """Leaves an unchanged file alone, so that nothing is rebuilt for it."""
    text = "\n".join(["/* Generated from gl.xml and def/api.txt. */", *lines, ""])
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def main(gl_xml: Path, definitions: Path, output: Path) -> None:
    khronos = registry.load(gl_xml)
    icd_order = (definitions / "icd-table.txt").read_text().split()
    api = table.load(definitions / "api.txt", khronos, icd_order)
    output.mkdir(parents=True, exist_ok=True)
    _write(output / "enums.h", headers.enums(khronos))
    _write(output / "functions.h", headers.functions(api))
    _write(output / "call_names.c", headers.call_names(api))
    _write(output / "dispatch.h", dispatch.header(api))
    _write(output / "dispatch.c", dispatch.source(api))
    _write(output / "entries.c", entries.source(api, icd_order))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        raise SystemExit(__doc__)
    main(*map(Path, sys.argv[1:]))
