"""Fills a folder with small images, as ImageMagick and Pillow write them."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

OPAQUE = "-alpha off"
GREY = "-colorspace gray"
FEW = "-alpha off -colors 13"
TWO = "-alpha off -colorspace gray -threshold 50%"
CUT_OUT = "-channel A -threshold 50% +channel"

# The name of each file, with ImageMagick's prefix for a variant, and the options that write it.
VARIANTS = {
    "rgba.png": "",
    "PNG64:rgba16.png": "-depth 16 -blur 0x1",
    "PNG48:rgb16_interlaced.png": f"{OPAQUE} -depth 16 -blur 0x1 -interlace PNG",
    "grey_alpha.png": GREY,
    "PNG8:palette_keyed.png": CUT_OUT,
    "palette4_interlaced.png": f"{FEW} -interlace PNG",
    "bilevel.png": TWO,
    "baseline.jpg": f"{OPAQUE} -sampling-factor 4:4:4",
    "progressive.jpg": f"{OPAQUE} -interlace JPEG -sampling-factor 4:2:0",
    "grey.jpg": f"{OPAQUE} {GREY}",
    "cmyk.jpg": f"{OPAQUE} -colorspace CMYK -sampling-factor 1x1",
    "keyed.gif": CUT_OUT,
    "interlaced.gif": f"{FEW} -interlace GIF",
    "v5_alpha.bmp": "",
    "BMP2:os2.bmp": OPAQUE,
    "BMP2:os2_palette.bmp": FEW,
    "BMP3:rgb.bmp": OPAQUE,
    "BMP3:palette4.bmp": f"{FEW} -compress none",
    "BMP3:runs.bmp": f"{OPAQUE} -colors 200 -compress RLE",
    "bilevel.bmp": f"{TWO} -type bilevel",
    "rgb565.bmp": f"{OPAQUE} -define bmp:subtype=RGB565",
    "rgba.tga": "",
    "rgb_runs.tga": f"{OPAQUE} -compress RLE",
    "grey.tga": f"{OPAQUE} {GREY}",
    "palette.tga": f"{FEW} -type palette",
    "binary.pbm": TWO,
    "plain.pbm": f"{TWO} -compress none",
    "plain.pgm": f"{OPAQUE} -compress none",
    "ten_bits.pgm": f"{OPAQUE} -depth 10",
    "four_bits.pgm": f"{OPAQUE} -depth 4",
    "deep.ppm": f"{OPAQUE} -depth 16 -blur 0x1",
    "plain.ppm": f"{OPAQUE} -compress none",
    "rgb.psd": f"{OPAQUE} -compress none",
    "rgba_runs.psd": "-compress RLE",
    "grey.psd": f"{OPAQUE} {GREY} -compress RLE",
    "rgb16.psd": f"{OPAQUE} -depth 16 -blur 0x1 -compress RLE",
}


def picture() -> Image.Image:
    """Ramps, a disc and a flat corner, with no symmetry to hide a wrong orientation."""
    y, x = np.mgrid[0:21, 0:37]
    alpha = np.clip((14 - np.hypot(x - 15, y - 8)) * 60, 0, 255)
    rgba = np.dstack([x * 7, y * 12, 250 - x * 3 - y * 5, alpha]).astype(np.uint8)
    rgba[:5, :12] = (200, 60, 30, 255)
    return Image.fromarray(rgba)


def main(folder: Path) -> None:
    image = picture()
    with tempfile.NamedTemporaryFile(suffix=".png") as source:
        image.save(source.name)
        command = ["convert", "-respect-parentheses"]
        for name, options in VARIANTS.items():
            command += ["(", source.name, *options.split(), "-write", name, ")"]
        subprocess.run([*command, "null:"], cwd=folder, check=True)

    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[0x0112] = orientation
        image.convert("RGB").save(folder / f"turned_{orientation}.jpg", exif=exif, subsampling=0)
    image.save(folder / "turned.png", exif=exif)
    image.save(folder / "pillow.png")
    image.convert("LA").save(folder / "pillow_grey_alpha.tga", compression="tga_rle")
    image.save(folder / "pillow_top_first.tga", orientation=1)
    image.convert("RGB").quantize(40).save(folder / "pillow_palette.bmp")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
