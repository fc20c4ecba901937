"""Stones traced in rendered photos, whose true outlines are known."""
import unittest

from shapely.geometry import Point, Polygon

from command import CommandTest
from photos import Scene

SIZE = (1600, 1200)
GRAINS = ("-size", "100x67", "xc:", "+noise", "Random", "-colorspace", "gray", "-resize",
          "900x600!", "-threshold", "55%")


class Photos(CommandTest):
    def trace(self, scene, *flags, name="slab.jpg"):
        if not (self.folder / name).exists():
            scene.save(self.folder / name, SIZE)
        return self.json("inspect", name, "--thickness", scene.thickness, *flags)

    def assert_traced(self, scene, traced, kept=0.95):
        outline, truth = Polygon(traced["outline"]), scene.outline()
        self.assertTrue(truth.buffer(0.6).contains(outline))  # a pixel and a half
        self.assertGreater(outline.area, kept * truth.area)

    def test_shadows_and_thickness_do_not_enlarge_it(self):
        for seed, (stone, table, softness) in enumerate((
                ("banded", "wood", 0.05), ("black", "dark", 0.5), ("pale", "pale", 0.2),
                ("white bands", "wood", 0.2))):
            with self.subTest(stone):
                scene = Scene(seed, stone=stone, table=table, softness=softness, thickness=8,
                              has_hole=False)
                traced = self.trace(scene, name=f"{seed}.jpg")
                self.assert_traced(scene, traced)
                self.assertEqual(traced["holes"], 0)

    def test_a_hole_is_a_flaw_and_the_photo_shows_in_the_plan(self):
        scene = Scene(7, stone="banded", table="dark", has_hole=True, colour=(0.2, 0.6, 0.2))
        self.assertEqual(self.trace(scene)["holes"], 1)
        plan = self.json("solve", "slab.jpg", "--thickness", scene.thickness, "-d", "round", "-o",
                         "plan.png", "-o", "plan.pdf")
        diamond = Polygon(plan["diamonds"][0]["outline"])
        self.assertTrue(scene.outline().buffer(0.5).difference(scene.hole().buffer(-0.5))
                        .contains(diamond))
        self.assertIn("jpeg", self.tool("pdfimages", "-list", "plan.pdf"))
        self.assertGreater(float(self.tool("convert", "plan.png", "-scale", "10%", "-fx",
                                           "g > 1.5 * r", "-format", "%[fx:mean]", "info:")), 0.05)

    def test_a_grey_stone_is_doubted(self):
        Scene(3, stone="grey", table="wood").save(self.folder / "grey.jpg", SIZE)
        self.assertIn("grey like a shadow", self.cli("inspect", "grey.jpg").stderr)

    def test_a_stone_without_colour_leaves_its_shadow(self):
        for seed in (913, 978, 1015):  # sharp and soft, on grey and speckled stones
            with self.subTest(seed):
                traced = self.trace(Scene(seed), "--sheet", "a4", name=f"{seed}.jpg")
                self.assert_traced(Scene(seed), traced, 0.9)

    def test_dark_pictures_are_doubted_or_refused(self):
        scene = Scene(914)
        scene.save(self.folder / "slab.jpg", SIZE)
        for gain in (0.3, 0.12):
            self.tool("convert", "slab.jpg", "-evaluate", "multiply", gain, "-seed", 1,
                      "-attenuate", 0.25, "+noise", "Gaussian", f"{gain}.jpg")
        self.assert_traced(scene, self.trace(scene, "--sheet", "a4", name="0.3.jpg"), 0.93)
        self.assertIn("dark or grainy", self.cli("inspect", "0.3.jpg", "--sheet", "a4").stderr)
        self.assertIn("too dark", self.cli("inspect", "0.12.jpg", status=1).stderr)

    def test_the_wrong_sheet_is_doubted(self):
        Scene(3, table="wood").save(self.folder / "slab.jpg", SIZE)
        said = self.cli("inspect", "slab.jpg", "--sheet", "letter").stderr
        self.assertIn("the sheet looks 1.4", said)

    def test_a_scan_and_given_corners(self):
        self.tool("convert", "-size", "600x400", "xc:white", "-fill", "firebrick", "-draw",
                  "circle 299.5,199.5 399,199.5", "-units", "PixelsPerInch", "-density", 254,
                  "scan.png")
        for flags, centre, radius in (
                ((), (30, 20), 10), (("--dpi", 127), (60, 40), 20),
                (("--sheet", "60x80", "--corners", "150,0,450,0,450,400,150,400"), (30, 40), 20)):
            traced = Polygon(self.json("inspect", "scan.png", *flags)["outline"])
            self.assertTrue(Point(centre).buffer(radius * 1.005).contains(traced), flags)
            self.assertTrue(traced.contains(Point(centre).buffer(radius * 0.98)), flags)
        self.assertAlmostEqual(self.json("inspect", "scan.png", "--width", 70)["width"], 70)
        self.assertIn("no sheet", self.cli("inspect", "scan.png", "--sheet", "a4", status=1).stderr)
        self.cli("inspect", "box.svg", "--thickness", 3, status=2)

    def test_a_tinted_shadow_is_no_stone(self):
        self.tool("convert", "-size", "900x600", "xc:#eee", "-fill", "#8e98b8", "-draw",
                  "circle 475,315 675,315", "-fill", "firebrick", "-draw", "circle 450,300 650,300",
                  "-blur", "0x0.7", "scan.png")
        traced = Polygon(self.json("inspect", "scan.png", "--dpi", 254)["outline"])
        self.assertTrue(Point(45, 30).buffer(20.8).contains(traced))  # its thin ends may stay
        self.assertAlmostEqual(traced.area, 1257, delta=15)

    def draw_stone(self, texture, shadow):
        """A disc of radius 20 mm about (45, 30), filled with what `texture` draws."""
        self.tool("convert", "-size", "900x600", "xc:#eee", "-fill", shadow, "-draw",
                  "circle 475,315 675,315", "(", "-seed", 1, *texture, ")", "(", "-size", "900x600",
                  "xc:black", "-fill", "white", "-draw", "circle 450,300 650,300", ")",
                  "-composite", "-blur", "0x0.7", "scan.png")
        return self.json("inspect", "scan.png", "--dpi", 254)

    def test_a_shadow_of_a_dull_stone_s_own_colour(self):
        traced = Polygon(self.draw_stone(
            ("-size", "18x12", "xc:", "+noise", "Random", "-colorspace", "gray", "-resize",
             "900x600!", "+level-colors", "#667080,#a4b0c4"), "#a4b0c4")["outline"])
        self.assertTrue(Point(45, 30).buffer(20.8).contains(traced))
        self.assertGreater(traced.area, 0.93 * 1257)

    def test_a_sharp_shadow_of_any_colour(self):
        for stone, shadow in ((("#a66", "#ddd"), "#566070"), (("#222", "#383838"), "#444")):
            with self.subTest(shadow):
                traced = Polygon(self.draw_stone(
                    (*GRAINS, "+level-colors", ",".join(stone)), shadow)["outline"])
                self.assertTrue(Point(45, 30).buffer(20.4).contains(traced))
                self.assertGreater(traced.area, 0.95 * 1257)

    def test_bands_right_across_are_stone_and_a_gap_is_not(self):
        for band, area in (("#dde0ee", 1257), ("#eee", 590), ("#888", 590)):
            with self.subTest(band):
                traced = self.draw_stone(("-size", "900x600", "xc:#68b", "-fill", band, "-draw",
                                          "rectangle 440,0 459,600"), "#eee")
                self.assertAlmostEqual(Polygon(traced["outline"]).area, area, delta=30)

    def test_a_hole_in_its_own_shadow(self):
        for stone, hole in (("firebrick", "#665a58"), ("#202020", "#484848")):
            with self.subTest(stone):
                traced = self.draw_stone(("-size", "900x600", f"xc:{stone}", "-fill", hole,
                                          "-draw", "circle 500,300 520,300"), "#eee")
                self.assertEqual(traced["holes"], 1)
                self.assertAlmostEqual(Polygon(traced["outline"]).area - traced["area"], 14,
                                       delta=2)

    def test_a_sheet_darker_than_the_table(self):
        sheet = ("-size", "1600x1200", "xc:#ddd", "-fill", "#36a", "-draw",
                 "rectangle 206,180 1393,1019")
        self.tool("convert", *sheet, "-fill", "tan", "-draw", "circle 800,600 1000,600", "on.png")
        self.assertAlmostEqual(self.json("inspect", "on.png")["width"], 100, delta=1)
        self.tool("convert", *sheet, "bare.png")
        self.assertIn("size is a guess", self.cli("inspect", "bare.png").stderr)
        self.tool("convert", *sheet, "-fill", "#ddd", "-draw", "circle 800,600 900,600", "hole.png")
        self.assertEqual(self.json("inspect", "hole.png")["holes"], 1)
        self.assertAlmostEqual(self.json("inspect", "on.png", "--width", 141)["height"], 99.7,
                               delta=0.3)

    def test_many_dark_holes_are_offered(self):
        spots = " ".join(f"circle {x},300 {x + 9},300" for x in range(310, 600, 45))
        self.draw_stone(("-size", "900x600", "xc:firebrick", "-fill", "#554a48", "-draw", spots),
                        "#eee")
        self.assertIn("7 outlines were left out", self.cli("inspect", "scan.png").stderr)

    def test_pale_grains_are_no_holes(self):
        traced = self.draw_stone((*GRAINS, "+level-colors", "#444,#d0d0d0"), "#eee")
        self.assertEqual(traced["holes"], 0)
        self.assertIn("check it for holes", self.cli("inspect", "scan.png").stderr)

    def test_a_dark_pnm_is_no_list(self):
        self.tool("convert", "-size", "300x200", "xc:#777", "-fill", "#511", "-draw",
                  "circle 150,100 200,100", "-depth", 8, "dim.ppm")
        self.assertAlmostEqual(self.json("inspect", "dim.ppm", "--dpi", 254)["width"], 10,
                               delta=0.3)

    def test_scans_keep_their_size(self):
        self.tool("convert", "-size", "600x800", "xc:white", "-fill", "firebrick", "-draw",
                  "ellipse 300,400 100,200 0,360", "-units", "PixelsPerInch", "-density",
                  "254x508", "-write", "uneven.png", "BMP3:uneven.bmp")
        self.tool("convert", "-size", "900x700", "xc:#222", "-fill", "white", "-draw",
                  "rectangle 100,100 799,599", "-fill", "teal", "-draw", "circle 450,350 550,350",
                  "-units", "PixelsPerInch", "-density", 254, "card.png")
        for name in ("uneven.png", "uneven.bmp", "card.png"):
            traced = self.json("inspect", name)
            for side in ("width", "height"):
                self.assertAlmostEqual(traced[side], 20, delta=0.3, msg=name)

    def test_bad_pictures(self):
        self.tool("convert", "-size", "300x200", "xc:white", "blank.png")
        self.tool("convert", "-size", "300x200", "-seed", 1, "plasma:", "whole.jpg")
        for kind in ("png", "tiff", "bmp", "gif", "ppm", "jpg"):
            self.tool("convert", "whole.jpg", f"whole.{kind}")
            whole = (self.folder / f"whole.{kind}").read_bytes()
            (self.folder / f"cut.{kind}").write_bytes(whole[:len(whole) // 2])
            self.assertRegex(self.cli("inspect", f"cut.{kind}", status=1).stderr,
                             f"cut.{kind}: .*truncated")
        whole = (self.folder / "whole.jpg").read_bytes()
        at = whole.index(b"\xff\xc0") + 5
        (self.folder / "huge.jpg").write_bytes(whole[:at] + b"\xf0\0\xf0\0" + whole[at + 4:])
        self.tool("convert", "whole.jpg", "-interlace", "JPEG", "layered.jpg")
        layered = (self.folder / "layered.jpg").read_bytes()
        at = layered.index(b"\xff\xc2") + 5
        (self.folder / "layered.jpg").write_bytes(layered[:at] + b"\x30\0\x30\0" + layered[at + 4:])
        middle = len(whole) // 2
        (self.folder / "gap.jpg").write_bytes(whole[:middle] + whole[middle + 512:])
        (self.folder / "twice.jpg").write_bytes(whole[:middle] + whole[middle - 512:])
        (self.folder / "padded.jpg").write_bytes(whole[:-2] + bytes(100) + whole[-2:])
        self.assertNotIn("damaged", self.start("inspect", "padded.jpg").communicate()[1])
        (self.folder / "phone.heic").write_bytes(b"\0\0\0\x18ftypheic" + bytes(40))
        for name, cause in (("blank.png", "no stone"), ("huge.jpg", "million pixels"),
                            ("layered.jpg", "100 million"),
                            ("gap.jpg", "damaged"), ("twice.jpg", "damaged"),
                            ("phone.heic", "JPEG, PNG")):
            self.assertRegex(self.cli("inspect", name, status=1).stderr, f"{name}: .*{cause}")


if __name__ == "__main__":
    unittest.main()
