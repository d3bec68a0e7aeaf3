"""The linters that need no build."""

import re
from pathlib import Path

from support.process import ROOT, Command
from testing.stage import Session, Stage, in_parallel, sources


def scripts(interpreter: str) -> list[Path]:
    """Programs without a suffix, by their first line."""
    return [path for path in sources("") if re.match(rf"#!.*\b{interpreter}\n".encode(), path.read_bytes())]


def lint(session: Session) -> None:
    python = sources(".py") + scripts("python3")
    typed = [path for path in python if not path.is_relative_to(ROOT / "tests")]
    commands: list[Command] = [
        ["mypy", "--strict", "--scripts-are-modules", "--cache-dir", ROOT / "build" / "mypy", *typed],
        ["clang-format-14", "--dry-run", "--Werror", *sources(".c", ".h")],
        ["flake8", *python],
        ["shellcheck", *sources(".sh"), *scripts("(ba)?sh")],
    ]
    in_parallel(session.expect_success, commands)


STAGE = Stage("lint", "clang-format, flake8, mypy and shellcheck", lint,
              packages=("clang-format-14", "flake8", "mypy", "shellcheck"))
