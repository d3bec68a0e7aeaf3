"""Runs examples/print, and holds its page to the geometry. Usage: test_print.py WINE PROGRAM"""

import math
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

WINE, PROGRAM = sys.argv[1:3]
WIDTH, HEIGHT, RING, TUBE = 4961, 7016, 1400, 500
PAPER, TINT, INK = (255, 255, 255), (232, 240, 248), (0, 32, 96)


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with tempfile.TemporaryDirectory() as folder, open(f"{folder}/log", "w+") as log:
            subprocess.run([WINE, PROGRAM, "page.bmp"], cwd=folder, stdout=log, stderr=log, check=False)
            cls.log = Path(log.name).read_text()
            print(cls.log)
            cls.file = Path(folder, "page.bmp").read_bytes()

    def pixel(self, x, y):
        """From the page's centre, with y up."""
        at = 54 + (y + HEIGHT // 2) * ((3 * WIDTH + 3) // 4 * 4) + 3 * (x + WIDTH // 2)
        return tuple(reversed(self.file[at:at + 3]))

    def test_fathom_drew_a_whole_page(self):
        self.assertRegex(self.log, r"Fathom.* drew")
        self.assertEqual(struct.unpack_from("<iiHH", self.file, 18), (WIDTH, HEIGHT, 1, 24))
        self.assertEqual(self.pixel(-2480, -3508), PAPER)
        self.assertEqual(self.pixel(2480, 3507), PAPER)

    def test_the_torus_covers_its_outline_and_no_more(self):
        # It is what lies within a tube's radius of its ring, which is seen as an ellipse.
        ring = [(RING * math.cos(step / 200), RING * math.sin(step / 200) * math.sqrt(0.5)) for step in range(1257)]
        for x in range(-2100, 2101, 97):
            for y in range(-2100, 2101, 97):
                distance, color = min(math.hypot(x - a, y - b) for a, b in ring), self.pixel(x, y)
                if abs(distance - TUBE) < 8 or -1200 < y < -850:  # The outline, and the caption.
                    continue
                self.assertTrue(color[0] > color[1] > color[2] if distance < TUBE else color == TINT, (x, y, color))

    def test_text_lies_over_the_torus(self):
        row = [self.pixel(x, -1040) for x in range(-700, 700)]
        self.assertGreater(row.count(INK), 200)
        self.assertGreater(sum(red > green > blue for red, green, blue in row), 200)


unittest.main(argv=sys.argv[:1])
