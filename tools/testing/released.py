"""The release as a stranger gets it: the zip, and an example built outside the checkout in each of three ways."""

import re
import shutil
import struct
import tempfile
import zipfile
from pathlib import Path

from release import MACHINES, version, write_zip
from support import packages
from support.process import CORES, ROOT, check
from testing.stage import Session, Stage

BINARIES = ("opengl32.dll", "fathom-info.exe")
# All that a build of the DLL alone reads, besides CMakeLists.txt.
SOURCES = ("cmake", "def", "include", "src")
ASLR_AND_DEP = 0x140


def check_binary(session: Session, path: Path) -> None:
    data = path.read_bytes()
    header = struct.unpack_from("<I", data, 0x3C)[0]
    machine, _, time, _, symbols = struct.unpack_from("<HHIII", data, header + 4)
    rules = {
        "is for its folder's processor": machine == (0x14C if path.parent.name == "x86" else 0x8664),
        "has no date": time == 0,
        "is stripped": symbols == 0 and b".debug_info" not in data,
        "does not name the checkout": f"{ROOT}/src".encode() not in data,
        "has ASLR and DEP": struct.unpack_from("<H", data, header + 94)[0] & ASLR_AND_DEP == ASLR_AND_DEP,
        "can be relocated": b".reloc" in data[header:header + 0x400],
        "has a version resource": f"ProductVersion\0{version()}\0".encode("utf-16-le") in data,
    }
    for rule, holds in rules.items():
        session.expect(holds, f"FAIL that {path.parent.name}/{path.name} {rule}")


def unpack(session: Session, scratch: Path) -> Path:
    archive, unpacked = write_zip(scratch / "first"), scratch / "unpacked release"
    session.expect(archive.read_bytes() == write_zip(scratch / "second").read_bytes(), "FAIL two zips differ")
    with zipfile.ZipFile(archive) as opened:
        opened.extractall(unpacked)
    for machine, _ in MACHINES.values():
        for name in BINARIES:
            check_binary(session, unpacked / machine / name)
    return unpacked


def expect_triangle(session: Session, preset: str, folder: Path) -> None:
    output = session.wine(preset).run([folder / "triangle.exe"]).output
    session.expect(bool(re.search(r"^Fathom .* drew 255, 128, 0$", output, re.MULTILINE)),
                   f"{output}FAIL the example of {folder.name}")


def with_plain_mingw(session: Session, unpacked: Path, preset: str) -> None:
    """The release's own fathom-info puts the DLL in place."""
    machine, prefix = MACHINES[preset]
    folder = unpacked.parent / f"plain-{machine}"
    folder.mkdir()
    check([f"{prefix}-gcc", "-I", unpacked / "include", "-include", "GL/gl.h", "-include", "GL/glext.h", "-include",
           "GL/wglext.h", unpacked / "example" / "triangle.c", unpacked / machine / "opengl32.lib", "-lgdi32", "-o",
           folder / "triangle.exe"], cwd=folder)
    session.wine(preset).run([unpacked / machine / "fathom-info.exe", "--install", f"Z:{folder}/triangle.exe"])
    expect_triangle(session, preset, folder)


def with_cmake(session: Session, unpacked: Path, preset: str, name: str, option: str) -> None:
    """With no build type, so that FetchContent's build is unoptimised and quick."""
    folder = unpacked.parent / f"{name}-{preset}"
    check(["cmake", "-S", unpacked / "example", "-B", folder, "-G", "Ninja", "-DCMAKE_SYSTEM_NAME=Windows",
           f"-DCMAKE_C_COMPILER={MACHINES[preset][1]}-gcc", option], cwd=unpacked)
    check(["ninja", "--quiet", "-j", str(CORES + 1), "-C", folder])
    expect_triangle(session, preset, folder)


def make_repository(folder: Path) -> str:
    """Of the files as they are now, committed or not. Gives its URL."""
    folder.mkdir()
    for name in SOURCES:
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "CMakeLists.txt", folder)
    git = ["git", "-c", "user.name=Fathom", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for arguments in (["init", "--initial-branch=main"], ["add", "."], ["commit", "--no-verify", "-m", "Sources"]):
        check([*git, *arguments], cwd=folder)
    return folder.as_uri()


def released(session: Session) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        unpacked = unpack(session, scratch)
        for preset in MACHINES:
            with_plain_mingw(session, unpacked, preset)
            with_cmake(session, unpacked, preset, "find_package", f"-DCMAKE_PREFIX_PATH={unpacked}")
        with_cmake(session, unpacked, "win64", "FetchContent", f"-DFATHOM_URL={make_repository(scratch / 'fathom')}")


STAGE = Stage("release", "the zip, and an example built from it, with find_package and with FetchContent", released,
              packages=(*packages.WINE32, "git"), presets=tuple(MACHINES), wines=tuple(MACHINES))
