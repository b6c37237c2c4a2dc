"""compare.py DUMP_IMAGE FOLDER...: checks fieldbake's reading of every image in the folders.

The reference is ImageMagick, except where `needs_pillow` says why not.
"""

import io
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

SUFFIXES = {".png", ".jpg", ".gif", ".bmp", ".tga", ".pbm", ".pgm", ".ppm", ".psd"}
REFUSED = {"transparentbg.psd": "32-bit PSD"}


def ours(stream: io.BytesIO) -> np.ndarray | str:
    """The next picture from dump_image as 16-bit RGBA, or its refusal."""
    line = stream.readline().decode()
    if line.startswith("refused"):
        return line.strip()
    width, height, channels, size = map(int, line.split())
    samples = np.frombuffer(stream.read(width * height * channels * size), f"<u{size}")
    pixels = samples.reshape(height, width, channels).astype(np.uint16) * (257 if size == 1 else 1)
    if channels % 2:
        pixels = np.dstack([pixels, np.full((height, width), 65535, np.uint16)])
    return pixels[..., [0, 0, 0, 1]] if channels <= 2 else pixels


def by_pillow(path: Path) -> np.ndarray:
    return np.asarray(ImageOps.exif_transpose(Image.open(path)).convert("RGBA"), np.uint16) * 257


def by_imagemagick(paths: list[Path]) -> Iterator[np.ndarray]:
    """All in one run, because starting ImageMagick takes longer than most of these files."""
    with tempfile.TemporaryDirectory() as folder:
        command = ["convert", "-respect-parentheses", "xc:"]
        for index, path in enumerate(paths):
            # Setting the colour space keeps a gamma chunk from changing the values.
            command += ["(", f"{path}[0]", "-auto-orient", "-set", "colorspace", "sRGB"]
            command += ["-print", "%w %h\n", "-depth", "16", "-endian", "LSB"]
            command += ["-write", f"rgba:{folder}/{index}", ")", "+delete"]
        sizes = subprocess.run([*command, "null:"], capture_output=True, check=True).stdout
        for index, size in enumerate(sizes.splitlines()):
            width, height = map(int, size.split())
            yield np.fromfile(f"{folder}/{index}", "<u2").reshape(height, width, 4)


def needs_pillow(path: Path) -> bool:
    # ImageMagick 6 drops a grey TGA's alpha, ignores a PNG's EXIF, leaves CMYK as it is, and takes
    # white out of the colours of its own PSD files, though it put none in.
    grey_alpha_tga = path.suffix == ".tga" and Image.open(path).mode == "LA"
    return grey_alpha_tga or path.name in ("turned.png", "cmyk.jpg", "rgba_runs.psd")


def references(paths: list[Path]) -> Iterator[np.ndarray | str]:
    """For each file, its picture as 16-bit RGBA, or words that its refusal must have."""
    magick = by_imagemagick([p for p in paths if p.name not in REFUSED and not needs_pillow(p)])
    for path in paths:
        if path.name in REFUSED:
            yield REFUSED[path.name]
        else:
            yield by_pillow(path) if needs_pillow(path) else next(magick)


def tolerance(path: Path) -> float:
    """In 8-bit steps. JPEG's standard leaves rounding open, and so does a BMP of 5-bit colours."""
    return {".jpg": 4, ".bmp": 1, ".psd": 1}.get(path.suffix, 0)


def fault(path: Path, picture: np.ndarray | str, expected: np.ndarray | str) -> str | None:
    if isinstance(expected, str):
        return None if expected in str(picture) else "not refused by its variant's name"
    if isinstance(picture, str):
        return picture
    if picture.shape != expected.shape:
        return f"the size is {picture.shape}, not {expected.shape}"
    if np.array_equal(picture, expected):
        return None
    error = np.abs(picture.astype(np.int32) - expected)
    error[expected[..., 3] == 0, :3] = 0  # No viewer shows these colours.
    worst = error.max() / 257
    return f"off by {worst:.3f}" if worst > tolerance(path) else None


def main(dump_image: str, folders: list[str]) -> int:
    paths = sorted(p for folder in folders for p in Path(folder).rglob("*") if p.suffix in SUFFIXES)
    stream = io.BytesIO(subprocess.check_output([dump_image, *paths]))
    faults = [
        f"{path}: {why}"
        for path, expected in zip(paths, references(paths))
        if (why := fault(path, ours(stream), expected))
    ]
    print(*faults, f"{len(paths) - len(faults)} of {len(paths)} images are as expected", sep="\n")
    return 1 if faults or not paths else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]))
