"""Builds the DLL and examples/depth, runs them under Wine, and writes build/demo.png.

With a display it opens a window, which Escape closes. Without one it ends by itself.
"""

import argparse
import os
import shutil
import sys

from support import packages
from support.build import build
from support.process import ROOT, ToolError, exit_on_termination
from support.wine import wine_session

UNSEEN_FRAMES = 100


def demonstrate(display: str | None) -> None:
    packages.install([*packages.PRESET["win64"], *packages.WINE64])
    print("Building", flush=True)
    built = build("win64", "opengl32", "depth")
    program, picture = built / "examples" / "depth" / "depth.exe", ROOT / "build" / "demo.png"
    shutil.copy(built / "opengl32.dll", program.parent)
    print("Starting Wine" + (". Escape closes the window." if display else ""), flush=True)
    with wine_session("win64", display) as wine:
        arguments = [os.path.relpath(picture, program.parent), str(0 if display else UNSEEN_FRAMES)]
        output = wine.run([program, *arguments], seconds=None if display else 300).output
    print(output, end="")
    if "Renderer: Fathom" not in output or "frames a second" not in output:
        raise ToolError("the example did not run to its end on Fathom")
    print(f"Wrote {os.path.relpath(picture)}")


def main() -> None:
    argparse.ArgumentParser(prog="tools/demo", description=__doc__).parse_args()
    exit_on_termination()
    try:
        demonstrate(os.environ.get("DISPLAY") or None)
    except ToolError as error:
        sys.exit(f"tools/demo: {error}")


if __name__ == "__main__":
    main()
