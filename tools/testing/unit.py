"""Every test that CMake knows, in every preset. Those of the Windows presets find Wine set up in their environment."""

import re

from support import packages
from support.build import folder
from support.process import CORES, PATIENCE_SECONDS, run
from testing.stage import Session, Stage, in_parallel

WINDOWS = ("win32", "win64")
PRESETS = ("sanitized", *WINDOWS, "hosted", "threaded")


def unit(session: Session) -> None:
    def test_preset(preset: str) -> None:
        env = {**(session.wine(preset).env if preset in WINDOWS else {}),
               **({"FATHOM_TEST_FULL": "1"} if session.full else {})}
        finished = run(["ctest", "--test-dir", folder(preset), "--output-on-failure", "--no-tests=error",
                        "--timeout", str(PATIENCE_SECONDS), "--parallel", str(CORES)], env)
        summary = re.search(r"(\d+) tests failed out of (\d+)", finished.output)
        failed, total = (int(summary[1]), int(summary[2])) if summary else (1, 1)
        session.record(total - failed, failed, f"{finished.output}FAIL unit tests of {preset}" if failed else "")

    in_parallel(test_preset, PRESETS)


STAGE = Stage("unit", "unit and reliability tests: plain, under sanitizers, and under Wine", unit,
              packages=(*packages.WINE32, *packages.LLVMPIPE, "lld"), presets=PRESETS, wines=WINDOWS)
