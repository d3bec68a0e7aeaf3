"""clang-tidy on every C file, for the system that the file is written for."""

import json
import re
from pathlib import Path

from support.build import folder
from support.process import ROOT, Command
from testing.stage import Session, Stage, in_parallel, sources

PRESETS = ("hosted", "win64", "win32", "sanitized")
CONFORMANCE = ROOT / "tests" / "conformance"


def compiled_by(preset: str) -> set[Path]:
    entries = json.loads((folder(preset) / "compile_commands.json").read_text())
    return {Path(entry["file"]).resolve() for entry in entries}


def tidy(session: Session) -> None:
    compiled = {preset: compiled_by(preset) for preset in PRESETS}
    # The hosted preset builds the conformance tests, and their generated headers, only on request.
    compiled["hosted"] = {path for path in compiled["hosted"] if not path.is_relative_to(CONFORMANCE)}
    commands: list[Command] = []
    for path in sources(".c"):
        presets = [preset for preset in PRESETS if path in compiled[preset]]
        # A file that no preset compiles takes the options of its neighbours.
        presets = presets or ["win64" if "windows.h" in path.read_text() else "hosted"]
        differs = re.search(r"^#\s*(el)?if.*\b_WIN(32|64)\b", path.read_text(), re.MULTILINE)
        commands += [["clang-tidy-14", "--quiet", "--extra-arg=-w", "-p", folder(preset), path]
                     for preset in presets[:2 if differs else 1]]
    in_parallel(session.expect_success, commands)


STAGE = Stage("tidy", "clang-tidy", tidy, packages=("clang-tidy-14",), presets=PRESETS)
