"""What other programs find in the tool's files, against values worked out here."""

import json
import os
import subprocess
import unittest

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

from readers import read, read_levels

ART = os.environ["FIELDBAKE_ART"]


def tool(command, *outputs):
    arguments = command.split() if isinstance(command, str) else command
    arguments = arguments + [word for output in outputs for word in ("-o", output)]
    run = subprocess.run([os.environ["FIELDBAKE_TOOL"], *arguments], capture_output=True)
    assert run.returncode == 0, run.stderr
    return run.stdout


def distance_to(seeds):
    """By brute force, in any number of dimensions."""
    places = np.moveaxis(np.indices(seeds.shape), 0, -1)
    return np.linalg.norm(places[..., None, :] - np.argwhere(seeds), axis=-1).min(axis=-1)


def signed_distance(mask):
    return np.where(mask, 0.5 - distance_to(~mask), distance_to(mask) - 0.5)


def normalised(distances, spread):
    return np.clip(0.5 - distances / (2 * spread), 0, 1)


# Odd sides, and no symmetry that would hide a flip.
Y, X = np.indices((27, 41))
MASK = ((X - 12) ** 2 + (Y - 9) ** 2 < 50) | ((X > 30) & (Y > 20))
SIGNED = signed_distance(MASK)


def setUpModule():
    Image.fromarray(MASK).save("mask.png")
    Image.new("L", (3, 2)).save("empty.png")


class Formats(unittest.TestCase):
    def check_each(self, command, extensions, check):
        names = [f"out.{extension}" for extension in extensions.split()]
        tool(command, *names)
        for name in names:
            with self.subTest(command=command, file=name):
                check(read(name))

    def check_equal(self, command, extensions, expected):
        check = lambda found: assert_array_equal(found, expected, strict=True)
        self.check_each(command, extensions, check)

    def test_floats(self):
        single = SIGNED.astype("f4")
        check = lambda found: assert_allclose(found, single, atol=2e-6)
        self.check_each("sdf mask.png --format r32f", "ktx2 dds exr npy", check)
        self.check_equal("sdf mask.png --format r16f", "ktx2 dds exr", single.astype("f2"))

    def test_infinity(self):
        self.check_equal("sdf empty.png", "exr npy", np.full((2, 3), np.inf, "f4"))
        self.check_equal("sdf empty.png", "ktx2 dds", np.full((2, 3), np.inf, "f2"))

    def test_normalised(self):
        for name, top in ("r8", 255), ("r16", 65535):
            check = lambda found: assert_allclose(found, normalised(SIGNED, 5) * top, atol=0.51)
            self.check_each(f"sdf mask.png --spread 5 --format {name}", "ktx2 dds png", check)
        tool("sdf mask.png --spread 5", "out.r16")
        check(np.fromfile("out.r16", "<u2").reshape(MASK.shape))

    def test_a_png_says_how_it_decodes(self):
        tool("distance mask.png --format r16", "out.png")
        with Image.open("out.png") as image:
            numbers = dict(pair.split("=") for pair in image.text["fieldbake"].split())
        decoded = read("out.png") / 65535 * float(numbers["scale"]) + float(numbers["bias"])
        assert_allclose(decoded, distance_to(MASK), atol=1e-3)

    def test_a_png_of_many_bands(self):
        tool("sdf mask.png --size 2100 --spread 300 --format r16", "big.png", "big.r16")
        assert_array_equal(read("big.png").ravel(), np.fromfile("big.r16", "<u2"))

    def test_bc4(self):
        def check(found):
            error = (found / 255 - normalised(SIGNED, 8)) * 16
            self.assertLess(np.abs(error).max(), 0.5)
            self.assertLess(np.sqrt(np.mean(error**2)), 0.13)

        self.check_each("sdf mask.png --format bc4", "ktx2 dds", check)

    def test_mips(self):
        Image.fromarray(X < 18).save("edge.png")
        for name, tolerance in ("r8", 0.26), ("r16f", 0.01), ("r32f", 1e-5), ("bc4", 1.5):
            tool(f"sdf edge.png --spread 64 --mips --format {name}", "out.ktx2", "out.dds")
            for levels in read_levels("out.ktx2"), read_levels("out.dds"):
                shapes = [level.shape[1:3] for level in levels]
                self.assertEqual(shapes, [(27, 41), (13, 20), (6, 10), (3, 5), (1, 2), (1, 1)])
                for level in levels:
                    row = level[0, -1, :, 0]
                    found = 64 - row / 255 * 128 if row.dtype == "u1" else row
                    centres = (np.arange(len(row)) + 0.5) * 41 / len(row)
                    assert_allclose(found, centres - 18, atol=tolerance, err_msg=name)

    def test_closest_points(self):
        command = "cpt mask.png --spread 9"
        tool(command, "points.npy")
        points = read("points.npy")
        self.assertEqual((points.dtype, points.shape), (np.int32, (27, 41, 2)))
        near = distance_to(MASK) <= 9
        assert_array_equal(points[~near], -1)
        x, y = points[near].T
        self.assertTrue(MASK[y, x].all() and not near.all())
        assert_allclose(np.hypot(x - X[near], y - Y[near]), distance_to(MASK)[near])

        with_blue = np.dstack([points, np.zeros_like(X)])
        self.check_equal(command, "ktx2 dds", points.astype("u2"))
        self.check_equal(command, "png", with_blue.astype("u2"))
        self.check_equal(command, "exr", with_blue.astype("f4"))

    def test_colour(self):
        colours = np.random.default_rng(1).integers(0, 256, (27, 41, 4), "u1")
        colours[..., 3] = 255
        Image.fromarray(colours).save("colours.png")
        self.check_equal("voronoi colours.png --channel alpha", "ktx2 dds png npy", colours)
        with Image.open("out.dds") as image:
            assert_array_equal(np.asarray(image), colours)

    def test_region_ids(self):
        names = [f"ids.{extension}" for extension in "ktx2 dds png exr npy r16".split()]
        for name in names:
            tool(f"terrain mask.png --regions 3 --region-ids {name}")
        ids = np.fromfile(names.pop(), "<u2").reshape(MASK.shape)
        assert_array_equal(np.unique(ids), range(4))
        assert_array_equal(ids > 0, MASK)
        for name in names:
            assert_array_equal(read(name), ids, err_msg=name)

    def test_pages(self):
        command = ["decal", f"{ART}/sprites", "--size", "20", "--spread", "4", "--page-size", "40"]
        tool(command, "atlas.png", "atlas.npy")
        pages = np.stack([read(f"atlas_{page}.png") for page in range(4)])
        assert_array_equal(read("atlas.npy"), pages)
        tool(command + ["--mips"], "atlas.ktx2", "atlas.dds")
        ktx2, dds = read_levels("atlas.ktx2"), read_levels("atlas.dds")
        self.assertGreater(len(ktx2), 1)
        for ours, theirs in zip(ktx2, dds, strict=True):
            self.assertEqual(len(ours), 4)
            assert_array_equal(ours, theirs)

        facts = json.loads(tool("info atlas.ktx2 --json"))
        self.assertEqual([facts[key] for key in ("pages", "height", "width")], [*ktx2[0].shape[:3]])
        self.assertEqual([each["name"] for each in facts["sprites"]], ["coin", "gem", "heart", "potion"])

    def test_volumes(self):
        seeds = np.zeros((5, 6, 7), bool)
        seeds[1, 4, 2] = True
        np.save("seeds.npy", seeds)
        check = lambda found: assert_allclose(found, distance_to(seeds), atol=1e-6)
        self.check_each("distance seeds.npy --format r32f", "ktx2 dds npy", check)
        self.check_equal("cpt seeds.npy", "npy", np.full((5, 6, 7, 3), (2, 4, 1), "i4"))
        self.check_equal("cpt seeds.npy", "ktx2 dds", np.full((5, 6, 7, 4), (2, 4, 1, 0), "u2"))


if __name__ == "__main__":
    unittest.main()
