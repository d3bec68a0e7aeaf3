"""Installs the Debian packages that are missing, builds, and runs the stages given, or all of them."""

import argparse
import os
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import partial

from support import packages
from support.build import build
from support.process import ToolError, exit_on_termination
from testing import conformance, layers, lint, piglit, released, tidy, unit
from testing.stage import Session, Stage, in_parallel

STAGES = (lint.STAGE, layers.STAGE, tidy.STAGE, unit.STAGE, conformance.STAGE, released.STAGE, piglit.STAGE,
          piglit.SANITIZED_STAGE)


def parse_arguments() -> argparse.Namespace:
    listing = "stages:\n" + "\n".join(f"  {stage.name:<14}{stage.summary}" for stage in STAGES)
    parser = argparse.ArgumentParser(prog="tools/test", description=__doc__, epilog=listing,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("stages", nargs="*", metavar="STAGE")
    parser.add_argument("--full", action="store_true", help="leave nothing out for the sake of time")
    parser.add_argument("--only", default="", metavar="TEXT",
                        help="run the conformance and piglit tests whose names contain TEXT")
    arguments = parser.parse_args()
    for name in set(arguments.stages) - {stage.name for stage in STAGES}:
        parser.error(f"there is no stage {name}\n{listing}")
    return arguments


def processor_seconds() -> float:
    """Ours, and that of the children that have ended."""
    return sum(os.times()[:4])


def timed(session: Session, name: str, step: Callable[[], None]) -> bool:
    """Runs a step, prints its tally and time, and says whether it passed."""
    start, busy, passed, failed = time.monotonic(), processor_seconds(), session.passed, session.failed
    try:
        step()
    except ToolError as error:
        session.record(failed=1, message=str(error))
    passed, failed = session.passed - passed, session.failed - failed
    verdict = f"FAILED {failed} of {passed + failed}" if failed else f"ok, {passed} tests" if passed else "ok"
    print(f"== {name}: {verdict}, {time.monotonic() - start:.0f} s ({processor_seconds() - busy:.0f} s of CPU)",
          flush=True)
    return not failed


def presets_of(stages: Sequence[Stage]) -> list[str]:
    return sorted({preset for stage in stages for preset in stage.presets})


def set_up(session: Session, stages: Sequence[Stage]) -> None:
    packages.install([name for stage in stages for name in stage.packages] +
                     [name for preset in presets_of(stages) for name in packages.PRESET[preset]])
    session.start_wines({preset for stage in stages for preset in stage.wines})


def build_presets(stages: Sequence[Stage]) -> None:
    def build_one(preset: str) -> None:
        build(preset)

    # Two at a time, so that one's compilers fill the cores while the other configures or links.
    in_parallel(build_one, presets_of(stages), workers=2)


def main() -> int:
    arguments = parse_arguments()
    stages = [stage for stage in STAGES if (stage.name in arguments.stages if arguments.stages else stage.by_default)]
    exit_on_termination()
    with ExitStack() as stack:
        session = Session(stack, arguments.full, arguments.only)
        if timed(session, "set-up", partial(set_up, session, stages)) and \
                timed(session, "build", partial(build_presets, stages)):
            for stage in stages:
                timed(session, stage.name, partial(stage.run, session))
    print(f"{session.passed} passed, {session.failed} failed")
    return int(session.failed > 0 or session.passed == 0)


if __name__ == "__main__":
    sys.exit(main())
