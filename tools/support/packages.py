"""Installs the Debian packages that are missing."""

import os
import subprocess
from collections.abc import Iterable

from support.process import ToolError, check, run

BUILD = ("cmake", "ninja-build", "khronos-api", "libstb-dev")
# A preset builds its tests and examples too.
PRESET = {
    "win64": (*BUILD, "gcc-mingw-w64-x86-64-win32", "llvm"),
    "win32": (*BUILD, "gcc-mingw-w64-i686-win32", "llvm"),
    "hosted": (*BUILD, "gcc", "libc6-dev", "libgl-dev", "libglx-dev", "libx11-dev", "libxext-dev", "libcmocka-dev",
               "libzydis-dev", "libglu1-mesa-dev"),
}
PRESET["sanitized"] = PRESET["threaded"] = PRESET["hosted"]
DISPLAY = ("xvfb",)
WINE64 = ("wine", "wine64", "fonts-liberation", *DISPLAY)
WINE32 = (*WINE64, "wine32:i386")
LLVMPIPE = ("libgl1", "libglx-mesa0", "libgl1-mesa-dri")


def _missing(packages: Iterable[str]) -> list[str]:
    listing = check(["dpkg-query", "--show", "--showformat=${db:Status-Status} ${Package} ${Architecture}\n"])
    rows = (line.split() for line in listing.splitlines())
    installed = {f"{name}:i386" if architecture == "i386" else name
                 for status, name, architecture in rows if status == "installed"}
    return sorted(set(packages) - installed)


def _as_root(*command: str) -> None:
    sudo = [] if os.geteuid() == 0 else ["sudo"]
    # On our terminal, where sudo can ask for a password.
    try:
        subprocess.run([*sudo, "env", "DEBIAN_FRONTEND=noninteractive", *command], check=True,
                       stdout=subprocess.DEVNULL)
    except (OSError, subprocess.CalledProcessError) as error:
        raise ToolError(f"could not run as root: {' '.join(command)}") from error


def install(packages: Iterable[str]) -> None:
    missing = _missing(packages)
    if not missing:
        return
    print("Installing", *missing, flush=True)
    foreign = run(["dpkg", "--print-foreign-architectures"]).output.split()
    if any(name.endswith(":i386") for name in missing) and "i386" not in foreign:
        _as_root("dpkg", "--add-architecture", "i386")
    apt = ("apt-get", "-qq", "-o", "Acquire::Retries=3", "-o", "DPkg::Lock::Timeout=120")
    _as_root(*apt, "update")
    _as_root(*apt, "install", "-y", "--no-install-recommends", *missing)
