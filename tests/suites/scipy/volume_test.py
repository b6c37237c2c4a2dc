import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image
from scipy import ndimage


def blobs(shape, seed):
    noise = ndimage.gaussian_filter(np.random.default_rng(seed).random(shape), 2, mode="wrap")
    return noise > np.quantile(noise, 0.9)


class Volumes(unittest.TestCase):
    def setUp(self):
        temporary = tempfile.TemporaryDirectory()
        self.addCleanup(temporary.cleanup)
        self.folder = Path(temporary.name)
        self.mask = blobs((23, 34, 45), 1)
        np.save(self.folder / "in.npy", self.mask)

    def run_tool(self, *arguments):
        return subprocess.run([os.path.abspath(os.environ["FIELDBAKE_TOOL"]), *arguments],
                              cwd=self.folder, capture_output=True, text=True)

    def bake(self, command, *flags, source="in.npy"):
        run = self.run_tool(command, source, "-o", "out.npy", *flags)
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        return np.load(self.folder / "out.npy")

    def refused(self, status, words, *arguments):
        run = self.run_tool(*arguments)
        self.assertEqual(run.returncode, status, run.stderr)
        self.assertIn(words, run.stderr)
        self.assertEqual(list(self.folder.glob("out.*")), [])

    def test_unsigned_and_signed_distance(self):
        outside = ndimage.distance_transform_edt(~self.mask)
        inside = ndimage.distance_transform_edt(self.mask)
        np.testing.assert_array_equal(self.bake("distance"), outside.astype(np.float32))
        np.testing.assert_allclose(self.bake("sdf"),
                                   np.where(self.mask, 0.5 - inside, outside - 0.5), atol=1e-5)

    def test_spacing_of_voxels_and_pixels(self):
        np.testing.assert_allclose(self.bake("distance", "--spacing", "0.7,1.1,2.5"),
                                   ndimage.distance_transform_edt(~self.mask, (2.5, 1.1, 0.7)), 1e-6)
        flat = blobs((60, 90), 2)
        Image.fromarray(flat).save(self.folder / "flat.png")
        np.testing.assert_allclose(self.bake("distance", "--spacing", "3,0.4", source="flat.png"),
                                   ndimage.distance_transform_edt(~flat, (0.4, 3)), 1e-6)

    def test_each_axis_wraps(self):
        for wrap in ("z", "xz", "yz", "xyz"):
            margins = [(side, side) if axis in wrap else (0, 0)
                       for axis, side in zip("zyx", self.mask.shape)]
            tiled = ndimage.distance_transform_edt(~np.pad(self.mask, margins, "wrap"))
            middle = tuple(slice(before, before + side)
                           for (before, _), side in zip(margins, self.mask.shape))
            np.testing.assert_allclose(self.bake("distance", "--wrap", wrap), tiled[middle], 1e-6)

    def test_closest_points_are_seeds_at_the_least_distance(self):
        z, y, x = np.moveaxis(self.bake("cpt"), -1, 0)[::-1]
        self.assertTrue(self.mask[z, y, x].all())
        lengths = np.linalg.norm(np.indices(self.mask.shape) - np.stack([z, y, x]), axis=0)
        np.testing.assert_allclose(lengths, ndimage.distance_transform_edt(~self.mask))

    def test_padding_and_inverting(self):
        expected = ndimage.distance_transform_edt(~np.pad(~self.mask, 3))
        np.testing.assert_allclose(self.bake("distance", "--invert", "--pad", "3"), expected, 1e-6)

    def test_every_way_of_saving_an_array_gives_one_field(self):
        expected = self.bake("distance")
        for dtype in ("u1", "i1", "<u2", ">i2", "<i4", ">u4", "<i8", "<u8", "<f2", ">f4", "<f8"):
            for order, version in (("C", (1, 0)), ("F", (2, 0)), ("C", (3, 0))):
                with open(self.folder / "in.npy", "wb") as file:
                    np.lib.format.write_array(file, self.mask.astype(dtype, order=order), version)
                np.testing.assert_array_equal(self.bake("distance"), expected, dtype)

    def test_slices_are_read_in_numeric_order(self):
        (self.folder / "scan").mkdir()
        (self.folder / "scan/notes.txt").write_text("not a slice")
        for z, plane in enumerate(self.mask):
            Image.fromarray(plane).save(self.folder / f"scan/slice {z}.png")
        np.testing.assert_array_equal(self.bake("sdf", source="scan"), self.bake("sdf"))

    def test_an_opaque_slice_among_transparent_ones_is_solid(self):
        (self.folder / "scan").mkdir()
        for z, alpha in enumerate((0, 255, 0)):
            Image.new("RGBA", (2, 2), (0, 0, 0, alpha)).save(self.folder / f"scan/{z}.png")
        self.assertEqual(self.bake("sdf", source="scan")[:, 0, 0].tolist(), [0.5, -0.5, 0.5])

    def test_bad_slices_are_named(self):
        (self.folder / "scan").mkdir()
        self.refused(1, "no images", "sdf", "scan", "-o", "out.npy")
        Image.new("L", (4, 4)).save(self.folder / "scan/a.png")
        Image.new("L", (4, 5)).save(self.folder / "scan/b.png")
        self.refused(1, "b.png is 4 x 5", "sdf", "scan", "-o", "out.npy")
        (self.folder / "scan/b.png").write_bytes(b"")
        self.refused(1, "b.png", "sdf", "scan", "-o", "out.npy")

    def test_bad_arrays_are_refused(self):
        whole = (self.folder / "in.npy").read_bytes()
        for length in (0, 5, 11, 40, 127, 128, len(whole) - 1):
            (self.folder / "in.npy").write_bytes(whole[:length])
            self.refused(1, "in.npy", "sdf", "in.npy", "-o", "out.npy")
        (self.folder / "in.npy").write_bytes(whole.replace(b"(23, 34, 45), }   ", b"(9999,9999,9999),}"))
        self.refused(1, "past the limit", "sdf", "in.npy", "-o", "out.npy")
        for array, words in ((np.zeros(5), "1 dimensions"), (np.zeros((2, 2, 2), "c8"), "real numbers"),
                             (np.zeros((2, 2, 2), "i4,i4"), "plain numbers")):
            np.save(self.folder / "in.npy", array)
            self.refused(1, words, "sdf", "in.npy", "-o", "out.npy")

    def test_flags_that_cannot_apply_are_refused(self):
        for flags in (["--size", "8"], ["--edge", "smooth"], ["--channel", "red"],
                      ["--threshold", "auto"], ["--algorithm", "bfs"]):
            self.refused(2, flags[0][2:], "sdf", "in.npy", "-o", "out.npy", *flags)
        self.refused(2, "png", "sdf", "in.npy", "-o", "out.png")


if __name__ == "__main__":
    unittest.main()
