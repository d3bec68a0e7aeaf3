"""Runs Windows programs under Wine, in prefixes of the checkout's own."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from support.display import virtual_display
from support.process import PATIENCE_SECONDS, ROOT, Command, Finished, check, run

_HOME = ROOT / "build" / "wine"
# Not the `wine` wrapper, which prefers the 32-bit loader even where the kernel refuses it.
_LOADERS = {"win64": Path("/usr/lib/wine/wine64"), "win32": ROOT / "tools" / "wine32"}
_SERVER = "/usr/lib/wine/wineserver"

# For the 32-bit Wine: an emulated processor with nothing past SSE2.
SSE2_ONLY = {"QEMU_CPU": "qemu32,+sse2"}


def _overrides(opengl32: str) -> dict[str, str]:
    # Without the first two, a new prefix and a crash each wait on a dialog.
    return {"WINEDLLOVERRIDES": f"mscoree,mshtml=;winedbg.exe=d;winemenubuilder.exe=d;opengl32={opengl32}"}


# Wine's own opengl32.dll, which is llvmpipe, in place of the one beside the program.
PEER = _overrides("b")


@dataclass(frozen=True)
class Wine:
    loader: Path
    env: Mapping[str, str]

    def run(self, command: Command, env: Mapping[str, str] | None = None,
            seconds: float | None = PATIENCE_SECONDS) -> Finished:
        """Runs a program in its own folder, on the opengl32.dll there. A program that crashes can still exit 0."""
        return run([self.loader, *command], {**self.env, **(env or {})}, Path(command[0]).parent, seconds)


@contextmanager
def wine_session(preset: str, display: str | None = None) -> Iterator[Wine]:
    """A running Wine for the programs of win64 or win32, on an Xvfb of its own unless `display` is given."""
    home = _HOME / preset
    home.mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:
        env = {"WINEPREFIX": str(home / "prefix"), "WINE32_HOME": str(home), "WINEARCH": preset, "WINEDEBUG": "-all",
               "DISPLAY": display or stack.enter_context(virtual_display()), **_overrides("n,b")}
        (home / "prefix").mkdir(exist_ok=True)
        # A server that stays spares each program the start of Wine's services.
        run([_SERVER, "--persistent=900"], env)
        stack.callback(run, [_SERVER, "--kill"], env)
        # With no window manager, Wine would wait two seconds for each window to close.
        check([_LOADERS[preset], "reg", "add", r"HKCU\Software\Wine\X11 Driver", "/v", "Managed", "/f",
               "/d", "Y" if display else "N"], env, seconds=PATIENCE_SECONDS)
        yield Wine(_LOADERS[preset], env)
