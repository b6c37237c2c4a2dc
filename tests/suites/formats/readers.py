"""Reads the baker's files with other people's programs.

Each reader gives a list of mip levels. A level has the shape (layers, height, width, channels).
"""

import base64
import json
import re
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

Levels = list[np.ndarray]

# By the names that ktx-parse and nvddsinfo give the formats: a channel's type, and their number.
TEXELS = {
    "R8_UNORM": ("u1", 1),
    "R16_UNORM": ("<u2", 1),
    "R16_UINT": ("<u2", 1),
    "R16_FLOAT": ("<f2", 1),
    "R32_FLOAT": ("<f4", 1),
    "R16G16_UINT": ("<u2", 2),
    "R16G16B16A16_UINT": ("<u2", 4),
    "R8G8B8A8_UNORM": ("u1", 4),
    "R8G8B8A8_SRGB": ("u1", 4),
    "R8G8B8A8_UNORM_SRGB": ("u1", 4),
}


def output_of(*command: str) -> bytes:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout


def image_size(name: str, width: int, height: int) -> int:
    if name.startswith("BC4"):
        return 8 * ((width + 3) // 4) * ((height + 3) // 4)
    kind, channels = TEXELS[name]
    return np.dtype(kind).itemsize * channels * width * height


def decode_images(data: bytes, name: str, width: int, height: int, count: int) -> np.ndarray:
    size = image_size(name, width, height)
    assert len(data) == count * size, f"{len(data)} bytes for {count} images of {size}"
    if name.startswith("BC4"):
        blocks = (data[i * size : (i + 1) * size] for i in range(count))
        images = [Image.frombytes("L", (width, height), each, "bcn", 4) for each in blocks]
        return np.stack([np.asarray(image) for image in images])[..., None]
    kind, channels = TEXELS[name]
    return np.frombuffer(data, kind).reshape(count, height, width, channels)


def halved(side: int, level: int) -> int:
    return max(1, side >> level)


def read_ktx2(path: str) -> Levels:
    """By ktx-parse."""
    file = json.loads(output_of("node", "read_ktx2.mjs", path))
    name = file["format"].replace("SFLOAT", "FLOAT")
    assert file["keys"] == ["KTXorientation", "KTXwriter", "fieldbake"]
    assert file["orientation"] == ("rdi" if file["depth"] else "rd")
    descriptor = file["descriptor"]
    bits = sum(sample["bitLength"] + 1 for sample in descriptor["samples"])
    assert descriptor["bytesPlane"][0] == bits / 8 == image_size(name, 1, 1)
    assert (descriptor["transferFunction"] == 2) == name.endswith("SRGB")
    return [
        decode_images(
            base64.b64decode(data),
            name,
            halved(file["width"], level),
            halved(file["height"], level),
            halved(file["depth"], level) * max(1, file["layers"]),
        )
        for level, data in enumerate(file["levels"])
    ]


def read_dds(path: str) -> Levels:
    """The header by NVIDIA's texture tools."""
    header = output_of("nvddsinfo", path).decode()

    def number(label: str) -> int:
        found = re.search(rf"{label}: (\d+)", header)
        return int(found[1]) if found else 1

    name = re.findall(r"DXGI Format: \d+ \((\w+)\)", header)[0]
    depth = number("Depth") if "TEXTURE3D" in header else 1
    data = Path(path).read_bytes()[148:]
    levels: list[Levels] = [[] for _ in range(number("Mipmap count"))]
    for _ in range(number("Array size")):
        for level, pages in enumerate(levels):
            shape = halved(number("Width"), level), halved(number("Height"), level)
            size = image_size(name, *shape) * halved(depth, level)
            pages.append(decode_images(data[:size], name, *shape, halved(depth, level)))
            data = data[size:]
    assert not data, f"{len(data)} bytes are left over"
    return [np.concatenate(pages) for pages in levels]


def read_png(path: str) -> Levels:
    """By ImageMagick, once pngcheck has passed the file. Pillow has to agree."""
    report = output_of("pngcheck", path).decode()
    width, height, bits, layout = re.findall(r"(\d+)x(\d+), (\d+)-bit ([\w+]+)", report)[0]
    raw = {"grayscale": "gray", "RGB": "rgb", "RGB+alpha": "rgba"}[layout]
    depth = int(bits) // (1 if raw == "gray" else len(raw))
    data = output_of("convert", path, "-depth", str(depth), "-endian", "LSB", f"{raw}:-")
    samples = np.frombuffer(data, f"<u{depth // 8}").reshape(1, int(height), int(width), -1)
    with Image.open(path) as image:
        narrowed = samples >> 8 if (depth, raw) == (16, "rgb") else samples  # All that Pillow keeps.
        np.testing.assert_array_equal(np.asarray(image).reshape(samples.shape), narrowed)
    return [samples]


def read_exr(path: str) -> Levels:
    """By OpenEXR, which rewrites the picture as one uncompressed tile at the end of a file."""
    header = output_of("exrheader", path).decode()
    channels = re.findall(r"(\w), (\d+)-bit floating-point", header)
    assert "".join(name for name, _ in channels) in ("Y", "BGR")
    window = re.findall(r"dataWindow .*: \(0 0\) - \((\d+) (\d+)\)", header)[0]
    width, height = (int(last) + 1 for last in window)
    output_of("exrmaketiled", "-z", "none", "-t", str(width), str(height), path, "tile.exr")
    kind = np.dtype(f"<f{int(channels[0][1]) // 8}")
    data = Path("tile.exr").read_bytes()[-width * height * len(channels) * kind.itemsize :]
    rows = np.frombuffer(data, kind).reshape(1, height, len(channels), width)
    return [rows.transpose(0, 1, 3, 2)[..., ::-1]]


def read_levels(path: str) -> Levels:
    readers = {".ktx2": read_ktx2, ".dds": read_dds, ".png": read_png, ".exr": read_exr}
    return readers[Path(path).suffix](path)


def read(path: str) -> np.ndarray:
    """A file without mips, less its axes of length 1."""
    if path.endswith(".npy"):
        return np.load(path)
    (level,) = read_levels(path)
    return level.squeeze()
