"""Each version and extension that we name has every function that the registry gives it.

Usage: test_extensions.py GL_XML PROJECT_FOLDER LIBRARY
"""

import ctypes
import re
import sys
from pathlib import Path
from xml.etree import ElementTree

# The registry lists these under GL_KHR_debug for OpenGL ES alone.
OTHER_APIS = ("gles1", "gles2", "glsc2")


def main(gl_xml, project, library):
    root = ElementTree.parse(gl_xml).getroot()
    names = set(re.findall(r'"(GL_\w+)"', (project / "src/gl/extensions.c").read_text()))
    find = ctypes.CDLL(library).glXGetProcAddress
    find.restype = ctypes.c_void_p
    parts = [node for node in root.iterfind("feature") if node.get("api") == "gl" and node.get("number") <= "2.1"]
    parts += [node for node in root.iterfind("extensions/extension") if node.get("name") in names]
    wanted = [(part.get("name"), command.get("name")) for part in parts for group in part.iterfind("require")
              if group.get("api") not in OTHER_APIS for command in group.iterfind("command")]
    missing = [f"{part} lacks {name}" for part, name in wanted if not find(name.encode())]
    assert len(parts) > 100 and len(wanted) > 800 and not find(b"glBegin2"), (len(parts), len(wanted))
    sys.exit("\n".join(missing) or None)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
