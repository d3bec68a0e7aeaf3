"""The DLL and its import library as files. Usage: test_file.py DLL LIBRARY COMPILER OBJDUMP"""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).parent
DLL, LIBRARY, COMPILER, OBJDUMP = sys.argv[1:5]
# A frozen copy of the system DLL's exports: ordinal, name, bytes of arguments on 32-bit.
SYSTEM = [line.split() for line in (HERE / "exports.txt").read_text().splitlines()]


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def imports_of(dump):
    return {library.lower(): set(re.findall(r"^\t\w+\t +\d+ +(\S+)", members, re.MULTILINE))
            for library, members in re.findall(r"DLL Name: (\S+)\n(.*?)\n\n", dump, re.DOTALL)}


DUMP = output_of(OBJDUMP, "-p", DLL)
IS_32_BIT = "pei-i386" in DUMP


def header(name, base=10):
    return int(re.search(rf"^{name}\s+(\w+)", DUMP, re.MULTILINE)[1], base)


def exports():
    base = int(re.search(r"Ordinal Base\s+(\d+)", DUMP)[1])
    table = DUMP.split("[Ordinal/Name Pointer] Table\n")[1].split("\n\n")[0]
    return {int(index) + base: name for index, name in re.findall(r"\[ *(\d+)\] (\S+)", table)}


class Dll(unittest.TestCase):
    def test_the_systems_exports_are_at_their_ordinals(self):
        self.assertEqual({ordinal: name for ordinal, name in exports().items() if ordinal <= 368},
                         {int(ordinal): name for ordinal, name, _ in SYSTEM})

    def test_only_the_drivers_exports_follow(self):
        ours = {ordinal: name for ordinal, name in exports().items() if ordinal > 368}
        self.assertEqual(sorted(ours), list(range(369, 388)))
        for name in ours.values():
            self.assertRegex(name, r"^Drv[A-Za-z]+$")

    def test_it_imports_only_what_windows_2000_has(self):
        text = re.sub(r"#.*", "", (HERE / "windows-2000.txt").read_text())
        allowed = {library: set(names.split()) for library, names in re.findall(r"\[(\S+)\]([^[]*)", text)}
        imports = imports_of(DUMP)
        self.assertIn("BitBlt", imports["gdi32.dll"])
        self.assertLessEqual(imports.keys(), allowed.keys())
        for library, names in imports.items():
            # The 64-bit runtime needs names of its own, for unwinding.
            if IS_32_BIT or library not in ("kernel32.dll", "msvcrt.dll"):
                self.assertEqual(names - allowed[library], set(), library)

    def test_it_imports_none_of_the_calls_that_gdi32_leads_back_to_it(self):
        self.assertEqual(imports_of(DUMP)["gdi32.dll"] & {"ChoosePixelFormat", "DescribePixelFormat", "GetPixelFormat",
                                                          "SetPixelFormat", "SwapBuffers"}, set())

    def test_the_header_allows_the_oldest_windows(self):
        oldest = (5, 0) if IS_32_BIT else (5, 2)
        self.assertEqual((header("MajorOSystemVersion"), header("MinorOSystemVersion")), oldest)
        self.assertEqual((header("MajorSubsystemVersion"), header("MinorSubsystemVersion")), oldest)

    def test_it_has_aslr_and_dep(self):
        self.assertEqual(header("DllCharacteristics", 16) & 0x140, 0x140)

    def test_it_has_no_static_thread_storage(self):
        # MinGW's runtime always brings a section, with a marker at each end and nothing between.
        size = re.search(r"\.tls +(\w+)", output_of(OBJDUMP, "-h", DLL))
        self.assertLessEqual(int(size[1], 16) if size else 0, 16)
        self.assertNotIn("emutls", output_of(OBJDUMP, "-t", DLL))


class ImportLibrary(unittest.TestCase):
    def check_linker(self, link):
        """Links a program that refers to every export, with the stdcall decoration that a compiler would give it."""
        lines = [f"__declspec(dllimport) void __stdcall {name}({', '.join(['int'] * (int(size) // 4)) or 'void'});"
                 for _, name, size in SYSTEM]
        lines += ["void *volatile sink;", "void start(void) {", *(f"sink = {name};" for _, name, _ in SYSTEM), "}"]
        with tempfile.TemporaryDirectory() as folder:
            source, code, program = (f"{folder}/all.{suffix}" for suffix in ("c", "o", "exe"))
            Path(source).write_text("\n".join(lines))
            output_of(COMPILER, "-c", source, "-o", code)
            output_of(*link(code, program))
            self.assertEqual(imports_of(output_of(OBJDUMP, "-p", program)),
                             {"opengl32.dll": {name for _, name, _ in SYSTEM}})

    def test_mingw_links_with_it(self):
        entry = "_start" if IS_32_BIT else "start"
        self.check_linker(lambda code, program: [COMPILER, "-nostdlib", "-Wl,--disable-stdcall-fixup", "-e", entry,
                                                 code, LIBRARY, "-o", program])

    def test_lld_link_links_with_it(self):
        self.check_linker(lambda code, program: ["lld-link", "/entry:start", "/subsystem:console", "/safeseh:no",
                                                 "/nodefaultlib", code, LIBRARY, f"/out:{program}"])


unittest.main(argv=sys.argv[:1])
