"""Writes survey folders for the benchmarks, with none of Shearline's own code."""

import struct
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Samples = NDArray[np.float64]
ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
COMMAND = ROOT / "target/release/shearline"


@dataclass(frozen=True)
class Layout:
    """Metres and seconds. Each receiver records Z, H1 and H2; a reference geophone comes last."""

    offset: float
    interval: float
    samples: int
    start: float = -0.01
    below: Sequence[float] = (0.0,)
    reference: bool = False

    def times(self) -> Samples:
        return self.start + self.interval * np.arange(self.samples)


def seg2(traces: Samples, layout: Layout) -> bytes:
    texts = [f"DELAY {layout.start}", f"SAMPLE_INTERVAL {layout.interval}"]
    strings = b"".join(struct.pack("<H", len(text) + 3) + text.encode() + b"\0" for text in texts) + b"\0\0"
    strings += b"\0" * (-len(strings) % 4)
    descriptor = struct.pack("<HHIIB19x", 0x4422, 32 + len(strings), 4 * layout.samples, layout.samples, 4) + strings
    blocks = [descriptor + trace.astype("<f4").tobytes() for trace in traces]
    count = len(blocks)
    pointers = struct.pack(f"<{count}I", *(36 + 4 * count + i * len(blocks[0]) for i in range(count)))
    head = struct.pack("<4H6B18x", 0x3A55, 1, 4 * count, count, 1, 0, 0, 1, 10, 0)
    return head + pointers + bytes(4) + b"".join(blocks)


def write_survey(folder: Path, layout: Layout, blows: Iterable[tuple[float, str, Samples]]) -> Path:
    """Each blow is its depth, its shot and its traces."""
    folder.mkdir(parents=True)
    log = ["file,depth_m,shot"]
    for number, (depth, shot, traces) in enumerate(blows):
        (folder / f"{number}.dat").write_bytes(seg2(traces, layout))
        log.append(f"{number}.dat,{depth},{shot}")
    setup = ['method = "downhole"', f"source_offset_m = {layout.offset}"]
    if layout.reference:
        setup.append(f"reference_channel = {3 * len(layout.below) + 1}")
    for i, below in enumerate(layout.below):
        setup += ["[[receivers]]", f"below_m = {below}", f"z = {3 * i + 1}", f"h1 = {3 * i + 2}", f"h2 = {3 * i + 3}"]
    (folder / "log.csv").write_text("\n".join(log))
    (folder / "survey.toml").write_text("\n".join(setup))
    return folder
