"""X servers that no one has to look at."""

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

from support.process import ToolError


@contextmanager
def virtual_display(width: int = 1280, height: int = 1024) -> Iterator[str]:
    """Starts an Xvfb, and gives the value for DISPLAY."""
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", f"{width}x{height}x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            number = server.stdout.readline().strip() if server.stdout else ""
            if not number:
                raise ToolError("Xvfb did not start")
            yield f":{number}"
        finally:
            server.terminate()
