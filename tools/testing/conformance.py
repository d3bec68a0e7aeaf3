"""tests/conformance on both DLLs under Wine and on the sanitized build, and its digests compared between runs."""

import re
import threading
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from support import packages, process
from support.build import folder
from support.display import virtual_display
from support.process import PATIENCE_SECONDS, ROOT, ToolError
from support.wine import SSE2_ONLY
from testing.stage import Session, Stage, in_parallel

PRESETS = ("win32", "win64")
ISAS = ("interpreter", "sse2", "avx2", "avx512")
# These run on every instruction set, each with its own number of threads.
ON_EVERY_ISA = ("depth", "shader")
THREADS = {"interpreter": 2, "sse2": 1, "avx2": 3, "avx512": 8}
# These show no window, so any number of them can share a screen.
UNSEEN = ("depth", "gl", "shader")


@dataclass(frozen=True)
class Run:
    preset: str
    suite: str
    isa: str
    threads: int = 2
    sse2_only: bool = False  # The processor has nothing better, and the DLL must find that out.
    filter: str = ""

    def __str__(self) -> str:
        processor = "a processor with only SSE2" if self.sse2_only else self.isa
        return f"{self.suite} on {self.preset}, {processor}, {self.threads} threads"


def available_isas(session: Session, preset: str) -> tuple[str, ...]:
    """As the programs see the processor, which QEMU may be standing in for."""
    output = session.wine(preset).run([folder(preset) / "conformance_depth.exe", "--processor"]).output
    best = re.search(r"^processor: (\w+)$", output, re.MULTILINE)
    if not best:
        raise ToolError(f"{output}\nWine does not run the programs of {preset}")
    count = ISAS.index(best[1]) + 1
    for isa in ISAS[count:]:
        print(f"Not tested: {isa} on {preset}, since the processor lacks it.")
    return ISAS[:count]


def plan(session: Session) -> Iterator[Run]:
    suites = sorted({path.parent.name for path in (ROOT / "tests" / "conformance").glob("*/*.c")} - {"harness"})
    yield from (Run("win32", suite, "sse2", sse2_only=True) for suite in suites)
    for preset in PRESETS:
        isas = available_isas(session, preset)
        # 32-bit code may be emulated, so what has just run on SSE2 is not run again unless all is asked for.
        repeats = preset == "win64" or session.full
        for suite in suites:
            if suite in ON_EVERY_ISA:
                yield from (Run(preset, suite, isa, THREADS[isa]) for isa in isas if repeats or isa != "sse2")
            elif repeats:
                yield Run(preset, suite, isas[-1])
        if preset == "win64":
            yield from (Run("sanitized", suite, isas[-1]) for suite in suites if suite != "wgl")
        yield from (Run(preset, "gl", isas[-1], threads, filter="threads/") for threads in (1, 3, 8)
                    if not session.only)


class Runner:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.screens = {preset: threading.Lock() for preset in PRESETS}
        self.digests: dict[str, dict[Run, str]] = defaultdict(dict)

    def output_of(self, run: Run) -> str:
        env = {"FATHOM_THREADS": str(run.threads), **(SSE2_ONLY if run.sse2_only else {"FATHOM_ISA": run.isa})}
        program = str(folder(run.preset) / f"conformance_{run.suite}")
        arguments = ["--renderer", run.isa, *filter(None, [run.filter or self.session.only])]
        if run.preset == "sanitized":
            with virtual_display() as display:
                return process.run([program, *arguments], {**env, "DISPLAY": display}, seconds=PATIENCE_SECONDS).output
        with threading.Lock() if run.suite in UNSEEN else self.screens[run.preset]:
            return self.session.wine(run.preset).run([f"{program}.exe", *arguments], env).output

    def run(self, run: Run) -> None:
        output = self.output_of(run)
        for kind, test, value in re.findall(r"^digest (\w+) (\S+) (\w+)$", output, re.MULTILINE):
            # Colour may differ by rounding between instruction sets and between the DLLs.
            scope = "" if kind == "invariant" else f" on {run.preset}, {run.isa}"
            self.digests[f"{kind} digest of {run.suite}/{test}{scope}"][run] = value
        summary = re.search(r"^(\d+) passed, (\d+) failed$", output, re.MULTILINE)
        passed, failed = (int(summary[1]), int(summary[2])) if summary else (0, 1)
        if "Sanitizer" in output or (passed == failed == 0 and not self.session.only):
            failed = max(failed, 1)
        details = re.sub(r"^(ok|digest|\d+ passed,) .*\n", "", output, flags=re.MULTILINE)
        verdict = "FAIL" if summary else "CRASH OR HANG"
        self.session.record(passed, failed, f"{details}{verdict} {run}" if failed else "")

    def compare_digests(self) -> None:
        for name, values in self.digests.items():
            if len(values) > 1:
                listing = "".join(f"  {value} {run}\n" for run, value in values.items())
                self.session.expect(len(set(values.values())) == 1, f"{listing}FAIL the {name} differs")


def conformance(session: Session) -> None:
    runner = Runner(session)
    in_parallel(runner.run, plan(session))
    runner.compare_digests()


STAGE = Stage("conformance", "the public API under Wine: both DLLs, each instruction set, several thread counts",
              conformance, packages=packages.WINE32, presets=(*PRESETS, "sanitized"), wines=PRESETS)
