"""Times volumes of 256 cubed beside SciPy's distance_transform_edt, on one thread.

Usage: python3 benchmarks/volume.py build/test/bin/fieldbake

Our time is the tool's `seconds.transform`. Both sides pay for touching fresh memory.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

SIDE = 256
Mask = NDArray[np.bool_]


def scenes() -> dict[str, Mask]:
    noise = np.random.default_rng(1).random((SIDE,) * 3, np.float32)
    offsets = np.arange(SIDE, dtype=np.float32) - (SIDE - 1) / 2
    radii = offsets[:, None, None] ** 2 + offsets[:, None] ** 2 + offsets**2
    return {
        "random 0.01%": noise < 0.0001,
        "random 1%": noise < 0.01,
        "random 50%": noise < 0.5,
        "caves": ndimage.zoom(noise[:12, :12, :12], SIDE / 12, order=1) > 0.5,
        "outside of a ball": radii > (0.48 * SIDE) ** 2,
    }


def our_seconds(tool: Path, folder: Path) -> float:
    subprocess.run([tool, "distance", "in.npy", "-o", "out.npy", "--threads", "1",
                    "--report", "report.json", "--quiet"], cwd=folder, check=True)
    return float(json.loads((folder / "report.json").read_text())["seconds"]["transform"])


def scipy_seconds(mask: Mask, folder: Path) -> float:
    background = ~mask
    start = time.perf_counter()
    distances = ndimage.distance_transform_edt(background)
    seconds = time.perf_counter() - start
    if not np.array_equal(distances.astype(np.float32), np.load(folder / "out.npy")):
        sys.exit("the two results differ")
    return seconds


def main(tool: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for scene, mask in scenes().items():
            np.save(folder / "in.npy", mask)
            ours = min(our_seconds(tool, folder) for _ in range(3))
            theirs = min(scipy_seconds(mask, folder) for _ in range(3))
            print(f"{scene:18} ours {ours * 1000:4.0f} ms  SciPy {theirs * 1000:5.0f} ms  "
                  f"{theirs / ours:.1f}x")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
