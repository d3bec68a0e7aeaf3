"""Runs other programs."""

import contextlib
import os
import shlex
import signal
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CORES = len(os.sched_getaffinity(0))
# Only a hang takes this long, however busy the machine is.
PATIENCE_SECONDS = 900

Command = Sequence[str | Path]


class ToolError(Exception):
    """Something that a command cannot go on without has failed. The message is for the user."""


@dataclass(frozen=True)
class Finished:
    status: int | None  # None when the time ran out; negative for a signal.
    output: str


def quote(command: Command) -> str:
    return shlex.join(map(str, command))


def run(command: Command, env: Mapping[str, str] | None = None, cwd: Path = ROOT,
        seconds: float | None = None) -> Finished:
    """Runs a command with `env` added to ours. When the time runs out, its children end with it."""
    # A file rather than a pipe, which Wine's services would keep open.
    with tempfile.TemporaryFile() as log:
        try:
            child = subprocess.Popen(command, env={**os.environ, **(env or {})}, cwd=cwd, stdin=subprocess.DEVNULL,
                                     stdout=log, stderr=log, process_group=0)
        except OSError as error:
            return Finished(127, f"{error}\n")
        try:
            status = child.wait(seconds)
        except subprocess.TimeoutExpired:
            status = None
        finally:
            if child.poll() is None:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(child.pid, signal.SIGKILL)
                child.wait()
        log.seek(0)
        return Finished(status, log.read().decode(errors="replace").replace("\r\n", "\n"))


def check(command: Command, env: Mapping[str, str] | None = None, cwd: Path = ROOT,
          seconds: float | None = None) -> str:
    """As run, but gives the output, and raises ToolError unless the command succeeds."""
    finished = run(command, env, cwd, seconds)
    if finished.status != 0:
        raise ToolError(f"{finished.output[-8000:]}\nfailed: {quote(command)}")
    return finished.output


def exit_on_termination() -> None:
    """Turns SIGTERM into an exit that unwinds, so that servers and children are stopped."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
