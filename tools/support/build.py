"""Builds CMake presets."""

from pathlib import Path

from support.process import CORES, ROOT, check


def folder(preset: str) -> Path:
    return ROOT / "build" / preset


def build(preset: str, *targets: str) -> Path:
    """Builds the targets, or all of them, and gives the preset's folder."""
    if not (folder(preset) / "build.ninja").exists():
        check(["cmake", "--preset", preset])
    check(["ninja", "--quiet", "-j", str(CORES + 1), "-C", folder(preset), *targets])
    return folder(preset)
