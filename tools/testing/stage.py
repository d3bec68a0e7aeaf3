"""What a stage is, and what it has to work with."""

import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from support.process import CORES, PATIENCE_SECONDS, ROOT, Command, quote, run
from support.wine import Wine, wine_session

Item = TypeVar("Item")

_SOURCE_FOLDERS = (".ci", "bench", "examples", "include", "src", "tests", "tools")


class Session:
    """One run of tools/test: its options, its tally and its Wines. Safe to use from several threads."""

    def __init__(self, stack: ExitStack, full: bool, only: str) -> None:
        self.full = full  # Leave nothing out for the sake of time.
        self.only = only  # Run only the conformance and piglit tests whose names contain this.
        self.passed = 0
        self.failed = 0
        self._lock = threading.Lock()
        self._stack = stack
        self._wines: dict[str, Future[Wine]] = {}

    def record(self, passed: int = 0, failed: int = 0, message: str = "") -> None:
        with self._lock:
            self.passed += passed
            self.failed += failed
            if message:
                print(message.rstrip(), flush=True)

    def expect(self, holds: bool, complaint: str) -> None:
        """Counts one test."""
        self.record(int(holds), int(not holds), "" if holds else complaint)

    def expect_success(self, command: Command) -> None:
        """Counts a command as one test."""
        finished = run(command, seconds=PATIENCE_SECONDS)
        self.expect(finished.status == 0, f"{finished.output}FAIL {quote(command)[:200]}")

    def start_wines(self, presets: Iterable[str]) -> None:
        """In the background, since making a prefix is slow."""
        wines = self._stack.enter_context(ExitStack())
        starter = self._stack.enter_context(ThreadPoolExecutor())
        for preset in presets:
            self._wines[preset] = starter.submit(lambda name: wines.enter_context(wine_session(name)), preset)

    def wine(self, preset: str) -> Wine:
        return self._wines[preset].result()


@dataclass(frozen=True)
class Stage:
    name: str
    summary: str
    run: Callable[[Session], None]
    packages: tuple[str, ...] = ()
    presets: tuple[str, ...] = ()  # Built before it runs.
    wines: tuple[str, ...] = ()  # The presets that it asks Session.wine for.
    by_default: bool = True  # Whether it runs when no stage is named.


def in_parallel(work: Callable[[Item], None], items: Iterable[Item], workers: int = CORES) -> None:
    """Takes the items in order, so the slowest should come first."""
    pool = ThreadPoolExecutor(workers)
    try:
        list(pool.map(work, items))
    finally:
        pool.shutdown(cancel_futures=True)


def sources(*suffixes: str) -> list[Path]:
    """The project's own files with one of these suffixes."""
    return sorted(path for folder in _SOURCE_FOLDERS for path in (ROOT / folder).rglob("*")
                  if path.suffix in suffixes and path.is_file())
