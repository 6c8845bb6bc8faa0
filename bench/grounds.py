"""Downhole surveys of random ground, of ten kinds.  Usage: grounds.py FOLDER FIRST_SEED COUNT [KIND ...]"""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from numpy.random import Generator
from scipy.signal import butter, lfilter
from scipy.spatial.transform import Rotation

from surveys import Layout, Samples, write_survey
from wavefield import Field, Grid, Layer, ray_time, responses

TAPER_HZ = 195


def about(usual_tops: Sequence[float], usual_vs: Sequence[float], random: Generator, dry: bool = False) -> list[Layer]:
    """Layers within 1.2 m and 25 % of the usual ones."""
    tops = [0.0] + [round(top + random.uniform(-1.2, 1.2), 1) for top in usual_tops]
    first_wet = len(tops) if dry else random.integers(1, 4)
    speeds = [usual * random.uniform(0.75, 1.25) for usual in usual_vs]
    return [layer(top, vs, i >= first_wet, random.uniform(15, 25) + 3 * i) for i, (top, vs) in enumerate(zip(tops, speeds))]


def layer(top: float, vs: float, wet: bool, q: float) -> Layer:
    return Layer(top, vs, max(2.1 * vs, (1400 + 0.6 * vs) * wet), 1650 + vs / 2, q)


def graded(random: Generator) -> list[Layer]:
    """A power of depth, with a wander of 5 to 11 % in beds 0.8 m thick."""
    tops, water = 0.8 * np.arange(39), random.uniform(3, 12)
    trend = random.uniform(140, 230) * (1 + tops) ** random.uniform(0.18, 0.3)
    wander = lfilter([0.87], [1, -0.5], random.normal(0, random.uniform(0.05, 0.11), len(tops)))
    return [layer(top, vs, top > water, 15 + 0.36 * top) for top, vs in zip(tops, trend * np.exp(wander))]


def seam(random: Generator) -> list[Layer]:
    """Soil with one bed, 1.3 m thick, at 0.6 of the velocity around it."""
    layers = about((6, 10, 13, 23, 26), (170, 200, 210, 200, 200, 300), random)
    host, top = layers[3], round(random.uniform(15, 20), 1)
    return [*layers[:4], host._replace(top=top, vs=0.6 * host.vs, q=14), host._replace(top=top + 1.3), *layers[4:]]


def pavement(random: Generator) -> list[Layer]:
    fill = layer(0, random.uniform(300, 450), False, 20)
    clay = about((5.5, 12), (115, 140, 210), random)
    return [fill] + [layer(bed.top or round(random.uniform(0.4, 0.9), 2), bed.vs, True, bed.q + 2) for bed in clay]


def shelf(random: Generator) -> list[Layer]:
    tops, speeds = (0, random.uniform(3.2, 4.8), random.uniform(9, 14), 22), (190, 900, 1250, 1550)
    return [layer(round(top, 2), vs * random.uniform(0.85, 1.15), False, q) for top, vs, q in zip(tops, speeds, (15, 25, 35, 40))]


def deep(random: Generator) -> list[Layer]:
    tops = np.cumsum([0, *random.uniform(6, 15, 8)]).round(2)
    return [layer(top, (210 + 5.5 * top) * random.uniform(0.85, 1.15), top > 0, random.uniform(16, 30)) for top in tops]


@dataclass(frozen=True)
class Kind:
    """`noise` is a share of the deepest S wave; `jitter` is in seconds.

    In an `untidy` survey the blows vary twice as much, and each level has a `Clamp`.
    """

    name: str
    ground: Callable[[Generator], list[Layer]]
    layout: Layout
    positions: Samples
    noise: float
    jitter: float
    shots: Sequence[str] = ("p", "left", "right")
    untidy: bool = False
    grid: Grid = Grid()


SOIL = partial(about, (3.5, 8.5, 14.5, 23), (170, 230, 220, 330, 500))
ROCK = partial(about, (2.5, 6, 10, 17, 26, 35), (170, 330, 650, 1000, 1300, 1100, 1500), dry=True)
KINDS = (
    Kind("clean", SOIL, Layout(2, 125e-6, 2048), np.arange(1.0, 31), 0.01, 3e-5),
    Kind("noisy", SOIL, Layout(2, 250e-6, 1024, reference=True), np.arange(1.0, 31), 0.11, 4e-4),
    Kind("rock", ROCK, Layout(2, 125e-6, 2048), 1.5 * np.arange(1, 31), 0.03, 3e-5),
    Kind("cone", partial(about, (2.5, 7, 12.5, 17), (240, 130, 180, 270, 210)), Layout(1.5, 2e-4, 1100, 0, (0, 0.5)),
         np.arange(1.0, 21), 0.07, 3e-4, ("left", "right") * 2),
    Kind("string", partial(about, (8, 20, 29, 40), (280, 420, 750, 520, 900)), Layout(4, 125e-6, 2048, below=range(0, 40, 5)),
         2.5 * np.arange(1, 7), 0.06, 5e-4),
    Kind("graded", graded, Layout(2, 250e-6, 1024), np.arange(1.0, 31), 0.05, 1e-4, untidy=True),
    Kind("seam", seam, Layout(2, 250e-6, 1024), np.arange(1.0, 31), 0.05, 1e-4, untidy=True),
    Kind("pavement", pavement, Layout(3, 250e-6, 1024), np.arange(1.0, 21), 0.06, 1e-4, untidy=True),
    Kind("shelf", shelf, Layout(5, 250e-6, 800), np.arange(1.0, 31), 0.035, 1e-4, untidy=True, grid=Grid(0.256, 0.01)),
    Kind("deep", deep, Layout(4, 500e-6, 768), 2 * np.arange(1.0, 51), 0.13, 1e-4, untidy=True, grid=Grid(0.384, 0.012)),
)


@dataclass(frozen=True)
class Clamp:
    """How the tool sits at one level: its resonance in radians a second, its tilt, and a factor on the noise."""

    resonance: float
    damping_ratio: float
    tilt: Rotation
    noise: float

    @staticmethod
    def random(random: Generator) -> "Clamp":
        tilt = Rotation.from_rotvec([0, *random.normal(0, 2.5, 2)], degrees=True)
        return Clamp(2 * np.pi * random.uniform(300, 600), random.uniform(0.15, 0.35), tilt, random.lognormal(0, 0.3))

    def response(self, omega: Field) -> Field:
        """Of a mass on a spring and a dashpot, shaken at their base."""
        spring = self.resonance**2 + 2j * self.damping_ratio * self.resonance * omega
        return spring / (spring - omega**2)


class Survey:
    def __init__(self, kind: Kind, seed: int) -> None:
        self.kind, self.random = kind, np.random.default_rng([seed, KINDS.index(kind)])
        self.layers, self.omega = kind.ground(self.random), kind.grid.omega
        self.depths = sorted({float(depth + below) for depth in kind.positions for below in kind.layout.below})
        self.responses = responses(self.layers, self.depths, kind.layout.offset, kind.grid)
        self.deepest = np.abs(self.sampled(self.responses[0, -1] * self.pulse(95))).max()
        self.angles = self.random.uniform(0, 2 * np.pi, (len(kind.positions), len(kind.layout.below)))
        faulty = self.random.choice(kind.positions[4:-1], 4, replace=False) if kind.name == "noisy" else []
        self.faults = dict(zip(faulty, ("swapped", "missing", "unclamped", "dead")))
        self.mains = self.random.choice([50, 60]) + self.random.normal(0, 0.05)
        self.clamps = {depth: Clamp.random(self.random) for depth in self.depths if kind.untidy}

    def pulse(self, frequency: float) -> Field:
        """A blow that differs a little from every other in strength, shape and time."""
        s, variety = 1j * self.omega, 2 if self.kind.untidy else 1
        rate = 2 * np.pi * frequency * self.random.normal(1, 0.025 * variety)
        shape = s * rate**3 / ((s + rate * self.random.normal(0.675, 0.015 * variety)) ** 2 + (0.62 * rate) ** 2) ** 2
        taper = np.sin(np.pi / 2 * np.minimum(np.arange(len(s), 0, -1) / (TAPER_HZ * self.kind.grid.duration), 1)) ** 2
        sensor = s if self.kind.name == "cone" else 1
        strength = max(self.random.normal(1, 0.15 * variety), 0.4)
        return shape * taper * sensor * strength * np.exp(-s * self.random.normal(0, self.kind.jitter))

    def sampled(self, spectrum: Field) -> Samples:
        layout = self.kind.layout
        damped = np.fft.irfft(spectrum * np.exp(1j * self.omega * layout.start), round(self.kind.grid.duration / layout.interval))
        return damped[: layout.samples] * np.exp(self.kind.grid.damping * (layout.times() - layout.start))

    def hiss(self, shape: tuple[int, ...]) -> Samples:
        noise = lfilter(*butter(2, 500, fs=1 / self.kind.layout.interval), self.random.normal(size=shape))
        return noise / noise.std()

    def sines(self, frequency: float, channels: int) -> Samples:
        return np.sin(2 * np.pi * frequency * self.kind.layout.times() + self.random.uniform(0, 2 * np.pi, (channels, 1)))

    def receiver(self, depth: float, angle: float, pulse: Field, push: float) -> Samples:
        clamp = self.clamps.get(depth)
        felt = pulse * clamp.response(self.omega) if clamp else pulse
        along, vertical, radial = (self.sampled(way * felt) / self.deepest for way in self.responses[:, self.depths.index(depth)])
        downward = 0.2 if push else 3
        since = np.maximum(self.kind.layout.times() - depth / 480 - 0.008, 0)
        tube = np.sin(2 * np.pi * 180 * since) * (since / 0.002) ** 2 * np.exp(-since / 0.002) * (30 / depth) ** 0.7
        tube *= self.kind.name in ("noisy", "string")
        horizontal = (push * along + 1j * (downward * radial + 0.1 * tube)) * np.exp(1j * angle)
        motion = np.array([downward * vertical + tube, horizontal.real, horizontal.imag])
        return clamp.tilt.apply(motion.T).T if clamp else motion

    def blow(self, position: int, shot: str) -> Samples:
        depth = self.kind.positions[position]
        fault, pulse = self.faults.get(depth), self.pulse(215 if shot == "p" else 95)
        push = {"p": 0, "left": 1, "right": -1}[shot] * (-1 if fault == "swapped" else 1)
        receivers = zip(self.kind.layout.below, self.angles[position])
        traces = np.vstack([self.receiver(depth + below, angle, pulse, push) for below, angle in receivers])
        if fault == "unclamped":
            traces = traces / 4 + 1.5 * self.sines(self.random.uniform(25, 40), 3) + 0.4 * self.hiss(traces.shape)
        traces += self.kind.noise * (self.clamps[depth].noise if self.clamps else 1) * self.hiss(traces.shape)
        if self.kind.name != "noisy":
            return traces
        traces += 0.35 * self.sines(self.mains, 3) + 0.15 * self.sines(3 * self.mains, 3)
        traces[2] *= fault != "dead"
        reference = (push or 1) * self.sampled(pulse * np.exp(-0.001j * self.omega))
        return np.vstack([traces, reference / np.abs(reference).max() + 0.003 * self.hiss(reference.shape)])

    def blows(self) -> Iterator[tuple[float, str, Samples]]:
        for position, depth in enumerate(self.kind.positions):
            shots = (shot for shot in self.kind.shots if (self.faults.get(depth), shot) != ("missing", "right"))
            yield from ((depth, shot, self.blow(position, shot)) for shot in shots)

    def truth(self) -> dict[str, object]:
        tops, vs, vp, *_ = zip(*self.layers)
        levels = []
        for place, depth in enumerate(self.depths):
            level = {"depth_m": depth, "s_time_s": ray_time(tops, vs, depth, self.kind.layout.offset)}
            if "p" in self.kind.shots:
                level["p_time_s"] = ray_time(tops, vp, depth, self.kind.layout.offset)
            if len(self.kind.layout.below) == 1:
                level["theta_deg"] = np.degrees(self.angles[place, 0])
            levels.append(level | ({"fault": self.faults[depth]} if depth in self.faults else {}))
        layers = [{"top_m": layer.top, "vs_m_s": layer.vs, "vp_m_s": layer.vp, "q": layer.q} for layer in self.layers]
        return {"kind": self.kind.name, "method": "downhole", "layers": layers, "levels": levels}

    def write(self, folder: Path) -> None:
        """The records, and the answers beside their folder."""
        write_survey(folder, self.kind.layout, self.blows())
        folder.with_suffix(".truth.json").write_text(json.dumps(self.truth()))


def main(folder: str, first_seed: str, count: str, *names: str) -> None:
    for seed in range(int(first_seed), int(first_seed) + int(count)):
        for kind in (kind for kind in KINDS if kind.name in names or not names):
            Survey(kind, seed).write(Path(folder) / f"{kind.name}-{seed}")


if __name__ == "__main__":
    main(*sys.argv[1:])
