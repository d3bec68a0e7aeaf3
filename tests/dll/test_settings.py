"""Each key of fathom.ini, each form of the file, and the log, in a real process."""

import calendar
import codecs
import re

from running import BUILT, PROBE, ROOT, InFolder, main, patched, windows_path

# The probe's stripes, from the left. Where there are two surfaces, the first lies at depth 0.75.
(CLEARED, NEAR, AT_FAR_PLANE, WINS_BY_2, LOSES_BY_2, WINS_BY_8, FIGHT_HIDDEN, RIVAL_DISCARDED, SECOND_PASS) = range(9)
PICTURE = ["202020", *["4080c0"] * 8]


def with_gamma(color, gamma):
    return bytes(round(255 * (channel / 255) ** (1 / gamma)) for channel in bytes.fromhex(color)).hex()


class Probing(InFolder):
    def probe(self, ini=None, name="Game.exe", image=PROBE, mode="", **variables):
        (self.folder / name).write_bytes(image)
        if not (self.folder / "opengl32.dll").exists():
            (self.folder / "opengl32.dll").symlink_to(BUILT / "opengl32.dll")
        if ini is not None:
            (self.folder / "fathom.ini").write_bytes(ini.encode() if isinstance(ini, str) else ini)
        (self.folder / "fathom.log").unlink(missing_ok=True)
        _, output = self.run_program(self.folder / name, PROBE_MODE=mode, **variables)
        self.assertIn("1 passed, 0 failed", output)
        facts = dict(re.findall(r"^(\w+): ?(.*)$", output, re.MULTILINE))
        self.assertIn("Fathom", facts["renderer"])
        return facts

    def log(self, name="fathom.log"):
        return (self.folder / name).read_text()

    def in_force(self, name="fathom.log"):
        return dict(re.findall(r"^  (\w+) = (.*?)(?:  ; from .*)?$", self.log(name), re.MULTILINE))

    def expect(self, facts, **expected):
        self.assertEqual({name: facts[name] for name in expected}, {name: str(due) for name, due in expected.items()})

    def expect_buffers_untouched(self, facts):
        self.expect(facts, read=" ".join(PICTURE), front=" ".join(PICTURE), caption_pixels_read=0)


class Keys(Probing):
    def test_the_defaults_follow_the_specification_and_write_no_log(self):
        facts = self.probe((ROOT / "packaging" / "fathom.ini").read_bytes())
        self.expect(facts, version="2.1.0", language="1.20", makes_version_2=1, compiles_loose_shader=0, depth_bits=16,
                    picked_depth_bits=16, offset_steps=10, shown=" ".join(PICTURE), caption_pixels=0)
        self.assertAlmostEqual(int(facts["clamped_edge"]), 100, delta=1)  # Half of it is the black border.
        self.expect_buffers_untouched(facts)
        self.assertFalse((self.folder / "fathom.log").exists())

    def test_each_changes_what_the_program_sees(self):
        facts = self.probe("""
            threads = 3
            isa = sse2
            max_fps = 20
            gamma = 2
            gl_version = 1.4
            hide_extensions = GL_EXT_abgr, arb_multitexture GL_NV_* WGL_EXT_swap_control
            clamp_to_edge = yes
            lenient_glsl = yes
            polygon_offset_scale = 2.5
            overlay = fps""")
        self.expect(facts, threads=3, renderer="Fathom (sse2)", version="1.4.0", makes_version_2=0, clamped_edge=200,
                    compiles_loose_shader=1, offset_steps=25, shown=" ".join(with_gamma(c, 2) for c in PICTURE))
        self.assertGreaterEqual(int(facts["swap_milliseconds"]), 40)  # Six swaps span at least five whole ticks.
        self.assertGreater(int(facts["caption_pixels"]), 10)
        self.assertNotRegex(facts["extensions"] + facts["wgl_extensions"], "abgr|ARB_multitexture|GL_NV_|swap_control")
        self.assertIn("GL_SGIS_multitexture ", facts["extensions"])
        self.assertIn("WGL_ARB_pbuffer ", facts["wgl_extensions"])
        self.expect_buffers_untouched(facts)

    def test_depth_bits_and_the_depth_overlay(self):
        facts = self.probe("depth_bits = 24\noverlay = depth\nthreads = 1")
        self.expect(facts, depth_bits=24, described_depth_bits=24, picked_depth_bits=24, threads=1)
        shown = facts["shown"].split()
        self.assertEqual([shown[NEAR], shown[SECOND_PASS], shown[CLEARED], shown[AT_FAR_PLANE]],
                         ["ffffff", "303030", "000000", "000000"])
        self.assertTrue("303030" < shown[FIGHT_HIDDEN] < "ffffff")
        self.expect_buffers_untouched(facts)

    def test_zfight_marks_the_fights_that_show(self):
        marked = " ".join("ff00ff" if stripe in (WINS_BY_2, LOSES_BY_2) else color
                          for stripe, color in enumerate(PICTURE))
        for mode, isa in ("", "auto"), ("multisample", "sse2"):
            with self.subTest(mode):
                facts = self.probe(f"overlay = zfight\nisa = {isa}", mode=mode)
                self.expect(facts, shown=marked)
                self.expect_buffers_untouched(facts)

    def test_fewer_vector_registers_give_the_same_picture(self):
        facts = self.probe("vector_registers = 8\nlog = yes")
        self.expect(self.in_force(), vector_registers=8)
        self.expect(facts, offset_steps=10, shown=" ".join(PICTURE))

    def test_an_overlay_stays_out_of_a_window_that_gdi_draws_in_too(self):
        facts = self.probe("gamma = 2\noverlay = fps", mode="gdi")
        self.expect(facts, shown=" ".join(with_gamma(color, 2) for color in PICTURE), read=" ".join(PICTURE),
                    front=" ".join(["00ff00", *PICTURE[1:]]), caption_pixels_read=0)

    def test_the_list_of_extensions_is_cut_on_a_whole_name(self):
        # "GL_EXT_abgr GL_EXT_blend_color " and its zero are 32 bytes.
        self.expect(self.probe("max_extension_bytes = 32", mode="brief"), extensions="GL_EXT_abgr GL_EXT_blend_color ")
        self.expect(self.probe("max_extension_bytes = 31", mode="brief"), extensions="GL_EXT_abgr ")

    def test_an_old_program_gets_the_extensions_of_a_year_later(self):
        years = {"GL_ARB_multitexture ": 1998, "GL_ARB_texture_cube_map ": 1999, "GL_ARB_depth_clamp ": 2009}
        for linked, ini, last in (((1997, 12, 31), "", 1998), ((2006, 1, 1), "", 9999),
                                  ((2005, 12, 31), "", 2006), ((1997, 1, 1), "extension_year = off", 9999),
                                  ((1992, 6, 19), "extension_year = 1999", 1999)):
            with self.subTest(linked=linked, ini=ini):
                image = patched(PROBE, 8, "<I", calendar.timegm((*linked, 12, 0, 0)))
                listed = self.probe(ini, image=image, mode="brief")["extensions"]
                self.assertEqual({name: name in listed for name in years},
                                 {name: year <= last for name, year in years.items()})
                self.assertIn("WGL_EXT_swap_control ", listed)


class Places(Probing):
    def test_each_overrides_the_one_before(self):
        self.probe("[ИГРА.EXE]\ngamma = 1.4\nthreads = 4\n[other.exe]\ngamma = 9\n"
                   "[default]\ngamma = 1.3\nthreads = 3\nmax_fps = 33\nlog = yes", name="игра.exe", mode="brief",
                   FATHOM_THREADS='"5" ')
        self.expect(self.in_force(), max_fps="33.0", gamma="1.4", threads=5)

    def test_the_file_is_found_as_notepad_names_it(self):
        (self.folder / "fathom.ini.txt").write_text("[game]\ngl_version = 1.1")
        self.expect(self.probe(mode="brief"), version="1.1.0")


class Log(Probing):
    def test_it_says_what_is_in_use_and_each_mistake_once(self):
        self.probe("isa = sse2\nthreads = 2", mode="brief", FATHOM_LOG="on")
        folder = windows_path(self.folder)
        for text in (f"Program: {folder}\\Game.exe\n", f"Library: {folder}\\opengl32.dll\n", "Processor: sse2 on 2 ",
                     f"  isa = sse2  ; from {folder}\\fathom.ini, line 1\n", "  log = yes  ; from the environment\n",
                     "for a window: colour 32, alpha 0, depth 16,", "GL_INVALID_VALUE in glLineWidth: ",
                     "GL_INVALID_ENUM in glDepthFunc: ", "Missing function: glNothingEXT\n"):
            self.assertEqual(self.log().lower().count(text.lower()), 1, f"{text} in\n{self.log()}")

    def test_a_problem_starts_it_and_the_rest_applies(self):
        facts = self.probe("thraeds = 2\n\nisa = see2\ngl_version = 1.2\nhide_extensions = GL_EXT_agbr", mode="brief",
                           FATHOM_GAMA="2")
        self.expect(facts, version="1.2.1")
        self.assertEqual(re.findall(r'^Problem: .*?(line \d|FATHOM_\w+): "(\w+)".*nearest is "(\w+)"$', self.log(),
                                    re.MULTILINE),
                         [("line 1", "thraeds", "threads"), ("line 3", "see2", "sse2"),
                          ("FATHOM_GAMA", "GAMA", "gamma"), ("line 5", "GL_EXT_agbr", "GL_EXT_abgr")])

    def test_a_file_over_a_megabyte_is_refused(self):
        self.expect(self.probe("gl_version = 1.1\n".ljust(2 ** 20 + 1, ";"), mode="brief"), version="2.1.0")
        self.assertIn("fathom.ini: the file is over 1 MB", self.log())

    def test_it_goes_beside_the_program_when_its_place_is_wrong(self):
        self.probe(r"log = Q:\nowhere\my.log", mode="brief")
        self.assertIn(r"Q:\nowhere\my.log cannot be written", self.log())


CLEAN = """[default]
log = größe.log
clamp_to_edge = yes
gamma = 1.5
[Game.exe]
max_extension_bytes = 2000
overlay = fps depth
hide_extensions = GL_EXT_abgr GL_EXT_bgra
"""
FORMS = {
    "UTF-8": CLEAN.encode(),
    "UTF-8 with a mark, CR LF": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16 with a mark, CR LF": codecs.BOM_UTF16_LE + CLEAN.replace("\n", "\r\n").encode("utf-16-le"),
    "big-endian UTF-16": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "UTF-16 with no mark, no last line end": CLEAN.strip().encode("utf-16-le"),
    "the ANSI code page, CR": CLEAN.replace("\n", "\r").encode("cp1252"),
    "as typed": """
        [ DEFAULT ]  ; for all
        \tLog\t=\t"größe.log"  # here
        Clamp_To_Edge=ON;sky
        GAMMA = '1,5'
        [game.EXE]
        max_extension_bytes = 2,000
        overlay = FPS | Depth // both
        hide_extensions = “GL_EXT_abgr, GL_EXT_bgra”\u00a0
        """.encode(),
}


class Forms(Probing):
    def test_each_gives_the_clean_result(self):
        for name, form in FORMS.items():
            with self.subTest(name):
                (self.folder / "größe.log").unlink(missing_ok=True)
                self.probe(form, mode="brief")
                self.expect(self.in_force("größe.log"), clamp_to_edge="yes", gamma=1.5, max_extension_bytes=2000,
                            overlay="fps depth", hide_extensions="GL_EXT_abgr GL_EXT_bgra")
                self.assertNotIn("Problem", self.log("größe.log"))


main()
