"""What the tests of settings and of fathom-info share. Each takes the arguments WINE BUILD_FOLDER [TEST...]"""

import os
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

WINE, BUILT = sys.argv[1], Path(sys.argv[2])
ROOT = Path(__file__).parents[2]


def header_offset(image):
    return struct.unpack_from("<I", image, 0x3C)[0]


def patched(image, offset, form, value):
    """A program or DLL with another value at an offset from its PE signature."""
    image = bytearray(image)
    struct.pack_into(form, image, header_offset(image) + offset, value)
    return bytes(image)


PROBE = (BUILT / "dll_probe.exe").read_bytes()
IS_32_BIT = struct.unpack_from("<H", PROBE, header_offset(PROBE) + 4)[0] == 0x14C


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


class InFolder(unittest.TestCase):
    """Each test has a folder of its own, whose name no single code page can spell."""

    maxDiff = None

    def setUp(self):
        self.scratch = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.scratch)
        self.folder = self.scratch / "Spiele für 子供 и взрослых"
        self.folder.mkdir()

    def run_program(self, program, *arguments, cwd=None, **variables):
        """Gives the status and the output. A path among the arguments is spelled for Windows."""
        env = {name: value for name, value in os.environ.items() if not name.startswith("FATHOM_")}
        command = [WINE, program, *(windows_path(item) if isinstance(item, Path) else item for item in arguments)]
        with tempfile.TemporaryFile() as output:
            status = subprocess.run(command, cwd=cwd or self.scratch, env={**env, "LC_ALL": "C.UTF-8", **variables},
                                    stdin=subprocess.DEVNULL, stdout=output, stderr=output, timeout=120).returncode
            output.seek(0)
            return status, output.read().decode().replace("\r\n", "\n")


def main():
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]])
