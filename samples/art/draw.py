#!/usr/bin/python3
"""Draws the sample art in this folder. Needs python3-numpy and python3-pil."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

HERE = Path(__file__).parent
Shape = NDArray[np.bool_]
Points = list[tuple[float, float]]


class Canvas:
    """Opaque shapes on a transparent ground, anti-aliased by sampling each pixel many times."""

    def __init__(self, width: int, height: int, samples: int = 16) -> None:
        self.samples = samples
        self.y, self.x = (np.mgrid[: height * samples, : width * samples] + 0.5) / samples
        self.rgba = np.zeros((*self.x.shape, 4), np.uint8)

    def disc(self, x: float, y: float, radius: float) -> Shape:
        return np.hypot(self.x - x, self.y - y) < radius

    def polygon(self, points: Points) -> Shape:
        inside = np.zeros(self.x.shape, bool)
        for (x0, y0), (x1, y1) in zip(points, points[1:] + points[:1]):
            if y0 != y1:
                crossed = (self.y >= y0) != (self.y >= y1)
                inside ^= crossed & (self.x < x0 + (self.y - y0) * (x1 - x0) / (y1 - y0))
        return inside

    def star(self, x: float, y: float, tips: int, outer: float, inner: float) -> Shape:
        turns = np.arange(2 * tips) * np.pi / tips
        radii = np.resize([outer, inner], 2 * tips)
        return self.polygon(list(zip(x + radii * np.sin(turns), y - radii * np.cos(turns))))

    def paint(self, shape: Shape, color: str) -> None:
        self.rgba[shape] = [*bytes.fromhex(color), 255]

    def save(self, name: str) -> None:
        height, width = (side // self.samples for side in self.x.shape)
        pixels = self.rgba.reshape(height, self.samples, width, self.samples, 4).mean((1, 3))
        pixels[..., :3] *= 255 / np.maximum(pixels[..., 3:], 1e-9)
        Image.fromarray(pixels.round().astype(np.uint8)).save(HERE / name, optimize=True)


def emblem() -> None:
    """Curves, a thin stroke and sharp corners: a bolt on a shield."""
    c = Canvas(64, 64)

    def shield(inset: float) -> Shape:
        sides = c.disc(11, 20, 46.5 - inset) & c.disc(53, 20, 46.5 - inset)
        scallops = c.disc(10, -25, 36 + inset) | c.disc(54, -25, 36 + inset)
        return sides & ~scallops & (c.y > 2)

    bolt = c.polygon([(36.4, 14), (34.6, 26.6), (44.5, 28), (28.6, 49), (30.4, 35), (20, 33.6)])
    c.paint(shield(0) & ~shield(3.6) | bolt, "ffc857")
    c.save("emblem.png")


def level() -> None:
    """White walls on black. The maze continues across all four borders."""
    plan = """
        ###..#####..####
        #.......#......#
        #.......#..##...
        ...##...........
        ...##......#...#
        #......#####...#
        #......#.......#
        ####...#...###.#
        #..........#....
        .....#.....#....
        .....#..........
        #..####...##...#
        #.........##...#
        #..............#
        #......##......#
        ###..#####..####"""
    cells = np.array([[cell == "#" for cell in row] for row in plan.split()])
    Image.fromarray(cells.repeat(16, 0).repeat(16, 1)).save(HERE / "level.png", optimize=True)


def coast() -> None:
    """White land on a black sea, in dabs of a ragged brush: an island and a few islets."""
    c = Canvas(512, 512, samples=4)
    random = np.random.RandomState(11)
    for cells in (6, 14, 34, 80):
        for axis in (c.x, c.y):
            bumps = Image.fromarray(random.uniform(-1, 1, (cells, cells)).astype(np.float32))
            axis += np.asarray(bumps.resize(c.x.shape, Image.BICUBIC)) * 170 / cells
    land = [(220, 230, 115), (320, 180, 75), (300, 330, 85), (150, 340, 55), (425, 400, 26),
            (85, 110, 22), (430, 280, 13)]
    water = [(385, 262, 38), (215, 372, 30), (235, 215, 17)]
    shape = np.any([c.disc(*dab) for dab in land], 0) & ~np.any([c.disc(*dab) for dab in water], 0)
    grey = shape.reshape(512, 4, 512, 4).mean((1, 3)) * 255
    Image.fromarray(grey.round().astype(np.uint8)).save(HERE / "coast.png", optimize=True)


def sprites() -> None:
    c = Canvas(40, 40)
    c.paint(c.disc(20, 20, 18), "c98a1b")
    c.paint(c.disc(20, 20, 14.5), "f7c843")
    c.paint(c.star(20, 20.5, 5, 11, 5), "fff3b8")
    c.save("sprites/coin.png")

    c = Canvas(48, 44)
    tip = c.polygon([(5.5, 22.5), (24, 14), (42.5, 22.5), (24, 41.5)])
    c.paint(c.disc(14, 14, 12) | c.disc(34, 14, 12) | tip, "e23d4f")
    c.paint(c.disc(12, 11, 3.5), "ffc2c8")
    c.save("sprites/heart.png")

    c = Canvas(44, 40)
    c.paint(c.polygon([(11, 3), (33, 3), (42, 14), (22, 38), (2, 14)]), "1f8fc4")
    c.paint(c.polygon([(11, 3), (33, 3), (42, 14), (2, 14)]), "8fe3ff")
    c.paint(c.polygon([(22, 3), (31, 14), (22, 38), (13, 14)]), "49bdf0")
    c.save("sprites/gem.png")

    c = Canvas(32, 56)
    c.paint(c.polygon([(11, 8), (21, 8), (21, 30), (11, 30)]) | c.disc(16, 39, 14.5), "cfe8e4")
    c.paint(c.disc(16, 39, 12) & (c.y > 35), "46b864")
    c.paint(c.polygon([(9.5, 2), (22.5, 2), (21, 11), (11, 11)]), "8a5a33")
    c.save("sprites/potion.png")


if __name__ == "__main__":
    emblem()
    level()
    coast()
    sprites()
