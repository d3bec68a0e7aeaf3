"""The lists of tests/piglit, from Debian's piglit package, on the hosted build."""

import ast
import gzip
import queue
import re
import tempfile
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from xml.etree import ElementTree

from support import packages
from support.build import folder
from support.display import virtual_display
from support.process import CORES, ROOT, Finished, ToolError, check, quote, run
from testing.stage import Session, Stage, in_parallel

PIGLIT = Path("/usr/lib/x86_64-linux-gnu/piglit")
LISTS = ROOT / "tests" / "piglit"
# Under the sanitizers and without --full, one test of gl-2.1.txt in this many runs.
SAMPLING = 3
SECONDS = 300


def read_commands() -> dict[str, list[str]]:
    commands = {}
    for profile in ("opengl", "shader", "glslparser"):
        with gzip.open(PIGLIT / "tests" / f"{profile}.xml.gz") as file:
            tests = ElementTree.parse(file).getroot()
        for test in tests:
            options = {option.get("name"): option.get("value", "") for option in test}
            if "command" in options:
                words = ast.literal_eval(options["command"])
            else:
                words = ["asmparsertest", ast.literal_eval(options["type_"]), ast.literal_eval(options["filename"])]
            words = [str(PIGLIT / word) if re.match(r"(generated_)?tests/", word) else word for word in words]
            auto = ["-auto"] if test.get("type") in ("gl", "shader") else []
            commands[test.attrib["name"]] = [str(PIGLIT / "bin" / words[0]), *words[1:], *auto]
    return commands


def read_list(name: str) -> list[str]:
    return list(filter(None, (LISTS / name).read_text().splitlines()))


def read_known_misses() -> set[str]:
    text = re.sub(r"^#.*\n", "", (LISTS / "known-misses.txt").read_text(), flags=re.MULTILINE)
    entries = re.findall(r"^(\S.*)\n?( +\S)?", text, re.MULTILINE)
    for name, reason in entries:
        if not reason:
            raise ToolError(f"known-misses.txt gives no reason for {name}")
    return {name for name, _ in entries}


def choose_tests(session: Session, preset: str) -> list[str]:
    samples = preset == "sanitized" and not (session.full or session.only)
    names = read_list("llvmpipe-misses.txt") + read_list("gl-1.1.txt") + read_list("gl-1.5.txt")
    names += read_list("gl-2.1.txt")[::SAMPLING if samples else 1]
    return [name for name in names if session.only in name]


def outcome(finished: Finished) -> str:
    """A skip is a miss: every listed test applies."""
    if finished.status is None:
        return "hang"
    if finished.status < 0 or re.search(r"Sanitizer|runtime error:", finished.output):
        return "crash"
    results = re.findall(r'PIGLIT: \{"result": "(\w+)"', finished.output)
    if not results or re.search(r'PIGLIT: \{"subtest": .*: "fail"', finished.output):
        return "fail"
    return str(results[-1])


def environment(preset: str) -> dict[str, str]:
    # With no drivers to fall back on, the system's OpenGL cannot answer in our place.
    env = {"PIGLIT_PLATFORM": "glx", "PIGLIT_SOURCE_DIR": str(PIGLIT), "LD_LIBRARY_PATH": str(folder(preset)),
           "LIBGL_DRIVERS_PATH": "/nonexistent"}
    if preset == "sanitized":
        # Piglit's programs are not built with ASan, and they leak.
        env.update(LD_PRELOAD=check(["cc", "-print-file-name=libasan.so"]).strip(), ASAN_OPTIONS="detect_leaks=0")
    return env


def check_strings(session: Session, env: Mapping[str, str]) -> None:
    strings = check([PIGLIT / "bin" / "glinfo", "-auto"], env, seconds=SECONDS)
    if "GL_RENDERER = Fathom" not in strings:
        raise ToolError(f"{strings[:500]}\npiglit is not running on Fathom")
    for path in LISTS.glob("extensions-*.txt"):
        missing = set(read_list(path.name)) - set(strings.split())
        session.expect(not missing, f"FAIL GL_EXTENSIONS lacks {' '.join(sorted(missing))}")


def run_lists(session: Session, preset: str) -> None:
    commands, known_misses, env = read_commands(), read_known_misses(), environment(preset)
    displays: queue.Queue[str] = queue.Queue()
    workers = CORES + 1  # A test spends part of its time waiting for its X server.

    def run_test(name: str) -> None:
        display = displays.get()
        finished = run(commands[name], {**env, "DISPLAY": display}, Path(scratch), SECONDS)
        displays.put(display)
        result = outcome(finished)
        if name in known_misses and result not in ("crash", "hang"):
            session.expect(result != "pass", f"FAIL {name} passes: take it off known-misses.txt")
        else:
            tail = "".join(f"  {line[:200]}\n" for line in finished.output.splitlines()[:12])
            session.expect(result == "pass", f"{tail}  {quote(commands[name])}\n{result.upper()} {name}")

    with ExitStack() as stack:
        scratch = stack.enter_context(tempfile.TemporaryDirectory())
        for _ in range(workers):
            displays.put(stack.enter_context(virtual_display()))
        check_strings(session, {**env, "DISPLAY": displays.queue[0]})
        in_parallel(run_test, choose_tests(session, preset), workers)


PACKAGES = ("piglit", *packages.DISPLAY)
STAGE = Stage("piglit", "piglit on the hosted build",
              lambda session: run_lists(session, "hosted"), PACKAGES, presets=("hosted",))
SANITIZED_STAGE = Stage("piglit-asan", "the same under ASan and UBSan, a sample unless --full; only when named",
                        lambda session: run_lists(session, "sanitized"), PACKAGES, presets=("sanitized",),
                        by_default=False)
