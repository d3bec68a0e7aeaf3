"""Plays the start of OpenArena's recorded match on the hosted build, or on llvmpipe. The game's network is off."""

import re
import struct
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

from benchmark.sides import Side
from support.process import ToolError, run

PACKAGES = ("openarena", "time")
_PACK = "/usr/share/games/openarena/baseoa/pak6-patch088.pk3"
_SETTINGS = {"net_enabled": 0, "s_initsound": 0, "r_mode": -1, "r_fullscreen": 0, "r_customwidth": 1024,
             "r_customheight": 768, "com_introplayed": 1, "com_hunkMegs": 256, "timedemo": 1, "nextdemo": "quit",
             # These three follow the clock, and would make the pictures differ.
             "cg_lagometer": 0, "con_notifytime": -1, "cg_draw3dIcons": 0}


@dataclass(frozen=True)
class Played:
    milliseconds: float
    peak_megabytes: float
    picture: bytes


def _first_frames(count: int) -> bytes:
    """A recording is messages, each after its number and length. Two words of -1 end it."""
    with zipfile.ZipFile(_PACK) as pack:
        recording = pack.read("demos/demo088-test1.dm_71")
    end = 0
    for _ in range(count):
        end += 8 + struct.unpack_from("<i", recording, end + 4)[0]
    return recording[:end] + b"\xff" * 8


def play(side: Side, display: str, renderer: str, frames: int) -> Played:
    with tempfile.TemporaryDirectory() as home:
        game = Path(home, ".openarena", "baseoa")
        (game / "demos").mkdir(parents=True)
        (game / "demos" / "start.dm_71").write_bytes(_first_frames(frames))
        command = ["time", "--format=peak %M", "/usr/games/openarena"]
        for name, value in [*_SETTINGS.items(), ("cl_renderer", renderer)]:
            command += ["+set", name, str(value)]
        command += ["+demo", "start", "+wait", str(frames), "+screenshot", "frame"]
        output = run(command, {**side.env, "HOME": home, "DISPLAY": display}, seconds=600).output
        rate, peak = re.search(r"frames .* ([\d.]+) fps", output), re.search(r"^peak (\d+)", output, re.MULTILINE)
        picture = game / "screenshots" / "frame.tga"
        if not (rate and peak and picture.exists() and re.search(f"GL_RENDERER: .*{side.renderer}", output)):
            raise ToolError(f"{output[-2000:]}\nOpenArena did not finish on {side.renderer}")
        return Played(1000 / float(rate[1]), int(peak[1]) / 1024, picture.read_bytes())
