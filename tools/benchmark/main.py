"""Measures Fathom against llvmpipe at 1024×768, and prints tables. Run it on an idle machine.

The sides take turns with the same number of threads, each keeps its best time, and their pictures must agree.
"""

import argparse
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import cache
from operator import attrgetter
from pathlib import Path
from statistics import geometric_mean

from benchmark import chart, game
from benchmark.sides import Bench, Side, fathom, likeness, llvmpipe
from release import MACHINES, stripped
from support import packages
from support.build import build
from support.display import virtual_display
from support.process import CORES, ToolError, exit_on_termination, run
from support.wine import wine_session

Benches = Callable[[str], Bench]


def row(*cells: object) -> None:
    print("|", " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def heading(*names: str) -> None:
    print()
    row(*names)
    row("---", *["--:"] * (len(names) - 1))


def scenes_of(bench: Bench, options: argparse.Namespace) -> list[str]:
    every = bench.scenes()
    chosen = [name for name in every if options.only in name]
    if not chosen:
        raise ToolError(f"no scene's name contains {options.only}; they are {', '.join(every)}")
    return chosen


def compare_scenes(bench: Bench, options: argparse.Namespace, title: str, sides: Sequence[Side]) -> dict[str, float]:
    heading(title, "Fathom, ms", "llvmpipe, ms", "Ratio", "Likeness, dB")
    ratios = {}
    for name in scenes_of(bench, options):
        ours, theirs = bench.scene(sides, name)
        ratios[name] = theirs / ours
        row(name, ours, theirs, ratios[name], f"{bench.scene_likeness(name):.0f}")
    row("geometric mean", "", "", geometric_mean(ratios.values()), "")
    return ratios


def measure_scenes(benches: Benches, options: argparse.Namespace) -> None:
    """each scene, on the best instruction set"""
    ratios = compare_scenes(benches("win64"), options, "Scene", [fathom(options.threads), llvmpipe(options.threads)])
    if options.chart:
        options.chart.write_text(chart.draw(ratios))


def measure_avx2(benches: Benches, options: argparse.Namespace) -> None:
    """the same on AVX2"""
    sides = [fathom(options.threads, FATHOM_ISA="avx2"), llvmpipe(options.threads)]
    compare_scenes(benches("win64"), options, "AVX2", sides)


def measure_sse2(benches: Benches, options: argparse.Namespace) -> None:
    """the same on SSE2, with llvmpipe held to 128 bits"""
    sides = [fathom(options.threads, FATHOM_ISA="sse2"), llvmpipe(options.threads, LP_NATIVE_VECTOR_WIDTH="128")]
    compare_scenes(benches("win64"), options, "SSE2", sides)


def measure_registers(benches: Benches, options: argparse.Namespace) -> None:
    """the same with eight vector registers, as 32-bit code has"""
    sides = [fathom(options.threads, FATHOM_VECTOR_REGISTERS="8"), llvmpipe(options.threads)]
    compare_scenes(benches("win64"), options, "Eight registers", sides)


def measure_win32(benches: Benches, options: argparse.Namespace) -> None:
    """the same on the 32-bit DLL, against 32-bit llvmpipe"""
    packages.install(packages.WINE32)
    if run(["/usr/lib/wine/wine", "--version"]).status != 0:
        print("\nThis kernel runs no 32-bit code, so the 32-bit DLL cannot be timed here.")
        return
    packages.install(f"{name}:i386" for name in packages.LLVMPIPE)
    compare_scenes(benches("win32"), options, "32-bit", [fathom(options.threads), llvmpipe(options.threads)])


def measure_scaling(benches: Benches, options: argparse.Namespace) -> None:
    """one thread against all, and a model against a tenth of it"""
    bench = benches("win64")
    heading("Threads", "One, ms", f"{options.threads}, ms", "Gain")
    for name in ("walls", "model_buffer"):
        one, many = bench.scene([fathom(1), fathom(options.threads)], name)
        row(name, one, many, one / many)
    heading("Triangles", "100,000, ms", "1,000,000, ms", "Growth")
    tenth, whole = (bench.scene([fathom(options.threads)], name)[0] for name in ("tenth_model", "model_buffer"))
    row("model_buffer", tenth, whole, whole / tenth)


def measure_waits(benches: Benches, options: argparse.Namespace) -> None:
    """loading and compiling, with llvmpipe's disk cache off for the compiles"""
    bench, ours = benches("win64"), fathom(options.threads)
    cached, uncached = llvmpipe(options.threads), llvmpipe(options.threads, MESA_SHADER_CACHE_DISABLE="true")
    heading("Wait", "Fathom, ms", "llvmpipe, ms", "Ratio")
    for title, peer, command in (("LoadLibrary to the first frame", cached, ["first_frame.exe"]),
                                 ("A new fixed-function state", uncached, ["bench.exe", "new_state"]),
                                 ("A shader of 100 lines", uncached, ["bench.exe", "shader", "100"]),
                                 ("A shader of 1,000 lines", uncached, ["bench.exe", "shader", "1000"])):
        times = bench.best([ours, peer], *command)
        row(title, *times, times[1] / times[0])


def measure_sizes(_: Benches, __: argparse.Namespace) -> None:
    """the DLLs, stripped"""
    heading("DLL", "Bytes")
    for preset, (_machine, prefix) in MACHINES.items():
        packages.install(packages.PRESET[preset])
        row(preset, f"{len(stripped(build(preset, 'opengl32') / 'opengl32.dll', prefix)):,}")


def measure_game(_: Benches, options: argparse.Namespace) -> None:
    """OpenArena on the hosted build, with both of its renderers"""
    packages.install([*packages.PRESET["hosted"], *game.PACKAGES])
    library = str(build("hosted", "fathom_hosted"))
    sides = [fathom(options.threads, LD_LIBRARY_PATH=library), llvmpipe(options.threads)]
    heading("OpenArena", "Fathom, ms", "llvmpipe, ms", "Ratio", "Likeness, dB", "Fathom, MB", "llvmpipe, MB")
    with virtual_display() as display:
        for renderer, frames in (("opengl1", 600), ("opengl2", 300)):
            rounds = [[game.play(side, display, renderer, frames) for side in sides] for _ in range(options.rounds)]
            ours, theirs = (min(plays, key=attrgetter("milliseconds")) for plays in zip(*rounds))
            row(renderer, ours.milliseconds, theirs.milliseconds, theirs.milliseconds / ours.milliseconds,
                *(f"{number:.0f}" for number in (likeness(ours.picture, theirs.picture, renderer),
                                                 ours.peak_megabytes, theirs.peak_megabytes)))


PARTS = {"scenes": measure_scenes, "game": measure_game, "avx2": measure_avx2, "sse2": measure_sse2,
         "registers": measure_registers, "win32": measure_win32, "scaling": measure_scaling, "waits": measure_waits,
         "sizes": measure_sizes}
USUAL_PARTS = ("scenes", "game")


def parse_arguments() -> argparse.Namespace:
    listing = "parts:\n" + "\n".join(f"  {name:<12}{part.__doc__}" for name, part in PARTS.items())
    parser = argparse.ArgumentParser(prog="tools/bench", description=__doc__, epilog=listing,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"`all`, or by default {' and '.join(USUAL_PARTS)}")
    parser.add_argument("--only", default="", metavar="TEXT", help="run the scenes whose names contain TEXT")
    parser.add_argument("--threads", type=int, default=CORES, help="on each side")
    parser.add_argument("--rounds", type=int, default=2, help="turns for each side")
    parser.add_argument("--seconds", type=float, default=1, help="that a scene runs for in each turn")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="draw the scenes' ratios as SVG")
    options = parser.parse_args()
    options.parts = list(PARTS) if options.parts == ["all"] else options.parts or USUAL_PARTS
    for name in set(options.parts) - set(PARTS):
        parser.error(f"there is no part {name}\n{listing}")
    return options


def main() -> None:
    options = parse_arguments()
    exit_on_termination()
    for name in [name for name in os.environ if name.startswith(("FATHOM_", "LP_"))]:
        del os.environ[name]
    with ExitStack() as stack:
        @cache
        def benches(preset: str) -> Bench:
            packages.install([*packages.PRESET[preset], *packages.WINE64])
            built = build(preset, "opengl32", "bench", "first_frame")
            return Bench(stack.enter_context(wine_session(preset)), built, options.rounds, options.seconds)

        try:
            packages.install([*packages.LLVMPIPE, *packages.DISPLAY])
            for name in options.parts:
                PARTS[name](benches, options)
        except ToolError as error:
            sys.exit(f"tools/bench: {error}")


if __name__ == "__main__":
    main()
