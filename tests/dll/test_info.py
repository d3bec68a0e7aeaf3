"""Each flag of fathom-info.exe, run from a folder that is laid out as the release is."""

import re
import shutil
import struct

from running import BUILT, IS_32_BIT, PROBE, ROOT, InFolder, header_offset, main, patched, windows_path

OWN, OTHER = ("x86", "x64") if IS_32_BIT else ("x64", "x86")
BITS = {"x86": "32-bit", "x64": "64-bit"}
DLL = (BUILT / "opengl32.dll").read_bytes()
NO_OVERRIDE = "winedbg.exe=d"  # As a user first runs Wine.
DRIVER_KEY = r"HKLM\SOFTWARE\Microsoft\Windows NT\CurrentVersion\OpenGLDrivers\MSOGL"


def of_other_machine(image):
    return patched(image, 4, "<H", 0x8664 if IS_32_BIT else 0x14C)


def with_directory(image, index, content):
    """The directory takes the place of the first section's first bytes."""
    image = bytearray(image)
    optional = header_offset(image) + 24
    section = optional + struct.unpack_from("<H", image, optional - 4)[0]
    address, _, offset = struct.unpack_from("<III", image, section + 12)
    struct.pack_into("<II", image, optional + (96 if IS_32_BIT else 112) + index * 8, address, len(content))
    image[offset:offset + len(content)] = content
    return bytes(image)


class WithRelease(InFolder):
    def setUp(self):
        super().setUp()
        self.release = self.scratch / "fathom"
        for machine, dll in (OWN, DLL), (OTHER, of_other_machine(DLL)):
            (self.release / machine).mkdir(parents=True)
            (self.release / machine / "opengl32.dll").write_bytes(dll)
        shutil.copy(BUILT / "fathom-info.exe", self.release / OWN)
        self.program, self.dll = self.folder / "game.exe", self.folder / "opengl32.dll"
        self.program.write_bytes(PROBE)

    def info(self, *arguments, status=0, **options):
        actual, output = self.run_program(self.release / OWN / "fathom-info.exe", *arguments, **options)
        self.assertEqual(actual, status, output)
        return output

    def files(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path != self.program}


class Inspecting(WithRelease):
    def test_a_folder_with_fathom(self):
        self.dll.write_bytes(DLL)
        output = self.info(cwd=self.folder)
        self.assertIn(f"Loads: {windows_path(self.dll)}\n", output)
        self.assertRegex(output, rf"(?s)Which is: Fathom [\d.]+, {BITS[OWN]}\n.*Renderer: Fathom.*Version: 2\.1"
                                 r".*GL_ARB_multitexture.*WGL_ARB_pbuffer.*Self-test: passed\n$")

    def test_a_program_is_tested_with_its_own_settings_and_keeps_its_log(self):
        self.dll.write_bytes(DLL)
        (self.folder / "fathom.ini").write_text(f"[game.exe]\ngl_version = 1.3\nlog = {windows_path(self.folder)}")
        output = self.info(self.program)
        self.assertRegex(output, rf"(?s)Needs: the {BITS[OWN]} DLL.*line 2\n.*Version: 1\.3.*Self-test: passed")
        self.assertEqual(self.files().keys(), {"opengl32.dll", "fathom.ini"})

    def test_a_dll_of_the_wrong_kind_is_named(self):
        self.dll.write_bytes(DLL)
        self.program.write_bytes(of_other_machine(PROBE))
        self.assertRegex(self.info(self.program, status=1), rf"(?s)Needs: the {BITS[OTHER]} DLL.*cannot load that DLL")

    def test_a_dotnet_program_follows_the_system(self):
        self.dll.write_bytes(DLL)
        self.program.write_bytes(with_directory(patched(PROBE, 4, "<H", 0x14C), 14, struct.pack("<16xI52x", 1)))
        self.assertRegex(self.info(self.program), rf"Needs: the {BITS[OWN]} DLL.*\.NET")

    def test_the_hash_of_a_reproducible_build_is_no_link_date(self):
        self.dll.write_bytes(DLL)
        dated = patched(of_other_machine(PROBE), 8, "<I", 900_000_000)
        for debug_type, has_date in (2, True), (16, False):
            self.program.write_bytes(with_directory(dated, 6, struct.pack("<12xI12x", debug_type)))
            self.assertEqual("Linked in: 1998" in self.info(self.program, status=1), has_date)

    def test_a_folder_without_loads_the_systems(self):
        # Whether that one can draw depends on the machine.
        _, output = self.run_program(self.release / OWN / "fathom-info.exe", self.folder)
        self.assertRegex(output, r"(?i)Loads: C:\\windows\\system32\\opengl32.dll\n.*the system's own\nFathom is not")

    def test_wine_needs_its_override(self):
        self.dll.write_bytes(DLL)
        output = self.info(self.folder, status=1, WINEDLLOVERRIDES=NO_OVERRIDE)
        self.assertRegex(output, "WINEDLLOVERRIDES=opengl32=n,b.*\nSelf-test: FAILED")

    def test_a_dll_of_any_name_is_tested_and_the_programs_file_overrides_its_own(self):
        (self.folder / "opengl32sw.dll").write_bytes(DLL)
        (self.folder / "fathom.ini").write_text("[fathom-info.exe]\nisa = sse2\ngl_version = 1.2")
        (self.release / OWN / "fathom.ini").write_text("gl_version = 1.5")
        self.assertRegex(self.info("--self-test", self.folder / "opengl32sw.dll"),
                         r"(?s)Fathom \(sse2\)\nVersion: 1\.5.*Self-test: passed")


class Installing(WithRelease):
    def test_what_was_there_comes_back(self):
        self.dll.write_bytes(b"the game's own")
        for _ in range(2):
            self.info("--install", self.program)
            self.assertEqual(self.files(), {"opengl32.dll": DLL, "opengl32.dll.before-fathom": b"the game's own"})
        self.dll.write_bytes(b"its update")
        self.info("--install", self.program)
        self.info("--uninstall", self.program)
        self.assertIn("is not Fathom", self.info("--uninstall", self.program, status=1))
        self.assertEqual(self.files(), {"opengl32.dll": b"its update", "opengl32.dll.before-fathom": b"the game's own"})

    def test_the_program_decides_which_dll(self):
        self.program.write_bytes(of_other_machine(PROBE))
        self.info("--install", self.program, WINEDLLOVERRIDES=NO_OVERRIDE)
        self.assertEqual(self.files(), {"opengl32.dll": of_other_machine(DLL)})
        self.info("--uninstall", self.folder, WINEDLLOVERRIDES=NO_OVERRIDE)
        self.assertEqual(self.files(), {})

    def test_what_cannot_be_served_is_refused(self):
        self.program.write_bytes(b"MZ" + bytes(100))
        self.assertIn("DOS or 16-bit", self.info("--install", self.program, status=1))
        self.program.write_bytes(of_other_machine(PROBE))
        shutil.rmtree(self.release / OTHER)
        self.assertIn("unpack the whole zip", self.info("--install", self.program, status=1))
        self.assertEqual(self.files(), {})


class Registering(WithRelease):
    def driver_values(self):
        return dict(re.findall(r"^ +(\w+) +REG_\w+ +(.*)$", self.run_program("reg", "query", DRIVER_KEY)[1], re.M))

    def test_the_former_driver_comes_back(self):
        self.addCleanup(self.run_program, "reg", "delete", DRIVER_KEY, "/f")
        self.run_program("reg", "add", DRIVER_KEY, "/v", "DLL", "/d", "former.dll", "/f")
        for _ in range(2):
            self.info("--register-icd")
        self.assertEqual(self.driver_values(),
                         {"DLL": "fathom.dll", "DriverVersion": "0x1", "Flags": "0x1", "Version": "0x2"})
        self.assertIn("Self-test: passed", self.info("--self-test", r"C:\windows\system32\fathom.dll"))
        self.info("--unregister-icd")
        self.assertEqual(self.driver_values(), {"DLL": "former.dll"})
        self.assertIn("cannot be loaded", self.info("--self-test", r"C:\windows\system32\fathom.dll", status=1))
        self.assertIn("has not been run", self.info("--unregister-icd", status=1))


class Explaining(WithRelease):
    def test_settings_are_printed_as_understood(self):
        file = self.folder / "any.ini"
        file.write_text("Gamma='1,50'\n[Quake2.exe]\nthraeds=2\nCLAMP_TO_EDGE = 1 ; sky", "utf-16")
        self.assertEqual(self.info("--settings", file, status=1).splitlines(),
                         ["[default]", "gamma = 1.5", "[Quake2.exe]",
                          '; line 3: "thraeds" is not a key; the nearest is "threads"', "clamp_to_edge = yes"])

    def test_the_commented_file_shows_each_default_as_it_is_printed(self):
        lines = re.findall(r"^;?(\[.*\]|\w+ = .*)$", (ROOT / "packaging" / "fathom.ini").read_text(), re.MULTILINE)
        (self.folder / "all.ini").write_text("\n".join(lines))
        self.assertEqual(self.info("--settings", self.folder / "all.ini").splitlines(), lines)

    def test_help_version_and_misuse(self):
        self.assertIn("--unregister-icd", self.info("/?"))
        self.assertRegex(self.info("--version"), rf"^Fathom \d+\.\d+\.\d+, {BITS[OWN]}\n$")
        self.assertIn("there is no flag --instal", self.info("--instal", self.program, status=2))
        self.assertIn("needs a PROGRAM", self.info("--install", status=2))


main()
