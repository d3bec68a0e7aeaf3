"""Runs one Windows program under Wine on Fathom and on llvmpipe, taking turns."""

import math
import re
import shutil
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from support.process import ToolError
from support.wine import PEER, Wine

# Renderers may round and filter differently, but a wrong or missing object falls far below this.
LEAST_LIKENESS = 35.0


@dataclass(frozen=True)
class Side:
    renderer: str
    env: Mapping[str, str]


def fathom(threads: int, **settings: str) -> Side:
    return Side("Fathom", {"FATHOM_THREADS": str(threads), **settings})


def llvmpipe(threads: int, **settings: str) -> Side:
    return Side("llvmpipe", {**PEER, "LP_NUM_THREADS": str(threads), **settings})


def likeness(ours: bytes, theirs: bytes, name: str) -> float:
    """The peak signal-to-noise ratio of two pictures, in decibels. Raises ToolError if they do not agree."""
    if len(ours) != len(theirs):
        raise ToolError(f"{name}: the pictures differ in size")
    error = math.dist(ours, theirs) ** 2 / len(ours)
    decibels = 10 * math.log10(255**2 / error) if error else math.inf
    if decibels < LEAST_LIKENESS:
        raise ToolError(f"{name}: the pictures agree to only {decibels:.1f} dB")
    return decibels


class Bench:
    def __init__(self, wine: Wine, built: Path, rounds: int, seconds: float) -> None:
        self.wine, self.rounds, self.seconds = wine, rounds, seconds
        self.folder = built / "bench"
        shutil.copy(built / "opengl32.dll", self.folder)

    def scenes(self) -> list[str]:
        return self.wine.run([self.folder / "bench.exe", "list"]).output.split()

    def _run(self, side: Side, command: Sequence[str]) -> float:
        words = [word.format(renderer=side.renderer) for word in command[1:]]
        output = self.wine.run([self.folder / command[0], *words], side.env).output
        found = re.search(r"^([\d.]+) ms on (.*)", output, re.MULTILINE)
        if not found or side.renderer not in found[2]:
            raise ToolError(f"{output}\n{' '.join(command)} did not finish on {side.renderer}")
        return float(found[1])

    def best(self, sides: Sequence[Side], *command: str) -> list[float]:
        """Each side's least milliseconds."""
        rounds = [[self._run(side, command) for side in sides] for _ in range(self.rounds)]
        return [min(times) for times in zip(*rounds)]

    def scene(self, sides: Sequence[Side], name: str) -> list[float]:
        return self.best(sides, "bench.exe", name, str(self.seconds), f"{name}-{{renderer}}.ppm")

    def scene_likeness(self, name: str) -> float:
        ours, theirs = ((self.folder / f"{name}-{renderer}.ppm").read_bytes() for renderer in ("Fathom", "llvmpipe"))
        return likeness(ours, theirs, name)
