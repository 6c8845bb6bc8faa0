"""Scores the command on full-wavefield surveys of random ground.  Usage: accuracy.py [FIRST_SEED [COUNT]]"""

import json
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import Generator
from scipy.signal import butter, lfilter

from surveys import COMMAND, SHARED, Layout, Samples, write_survey
from wavefield import DAMPING, DURATION, OMEGA, Field, Layer, ray_time, responses

SOIL = ((3.5, 8.5, 14.5, 23), (170, 230, 220, 330, 500))
FIGURES = ("interval_vs_median_pct", "interval_vs_p90_pct", "layer_vs_median_pct", "vs30_pct", "outside_2sd_pct")


@dataclass(frozen=True)
class Kind:
    """`ground` is the usual boundaries and Vs. `noise` is a share of the deepest S wave; `jitter` is in seconds."""

    name: str
    ground: tuple[Sequence[float], Sequence[float]]
    layout: Layout
    positions: Samples
    noise: float
    jitter: float
    shots: Sequence[str] = ("p", "left", "right")


KINDS = (
    Kind("clean", SOIL, Layout(2, 125e-6, 2048), np.arange(1.0, 31), 0.01, 3e-5),
    Kind("noisy", SOIL, Layout(2, 250e-6, 1024, reference=True), np.arange(1.0, 31), 0.11, 4e-4),
    Kind("rock", ((2.5, 6, 10, 17, 26, 35), (170, 330, 650, 1000, 1300, 1100, 1500)), Layout(2, 125e-6, 2048),
         1.5 * np.arange(1, 31), 0.03, 3e-5),
    Kind("cone", ((2.5, 7, 12.5, 17), (240, 130, 180, 270, 210)), Layout(1.5, 2e-4, 1100, 0, (0, 0.5)),
         np.arange(1.0, 21), 0.07, 3e-4, ("left", "right") * 2),
    Kind("string", ((8, 20, 29, 40), (280, 420, 750, 520, 900)), Layout(4, 125e-6, 2048, below=range(0, 40, 5)),
         2.5 * np.arange(1, 7), 0.06, 5e-4),
)


def random_ground(kind: Kind, random: Generator) -> list[Layer]:
    tops = [0.0] + [round(top + random.uniform(-1.2, 1.2), 1) for top in kind.ground[0]]
    first_wet = len(tops) if kind.name == "rock" else random.integers(1, 4)
    speeds = [usual * random.uniform(0.75, 1.25) for usual in kind.ground[1]]
    return [
        Layer(top, vs, max(2.1 * vs, (1400 + 0.6 * vs) * (i >= first_wet)), 1650 + vs / 2, random.uniform(15, 25) + 3 * i)
        for i, (top, vs) in enumerate(zip(tops, speeds))
    ]


class Survey:
    def __init__(self, kind: Kind, seed: int) -> None:
        self.kind, self.random = kind, np.random.default_rng([seed, KINDS.index(kind)])
        self.layers = random_ground(kind, self.random)
        self.depths = sorted({float(depth + below) for depth in kind.positions for below in kind.layout.below})
        self.responses = responses(self.layers, self.depths, kind.layout.offset)
        self.deepest = np.abs(self.sampled(self.responses[0, -1] * self.pulse(95))).max()
        self.angles = self.random.uniform(0, 2 * np.pi, (len(kind.positions), len(kind.layout.below)))
        faulty = self.random.choice(kind.positions[4:-1], 4, replace=False) if kind.name == "noisy" else []
        self.faults = dict(zip(faulty, ("swapped", "missing", "unclamped", "dead")))
        self.mains = self.random.choice([50, 60]) + self.random.normal(0, 0.05)

    def pulse(self, frequency: float) -> Field:
        """A blow that differs a little from every other in strength, shape and time."""
        rate = 2 * np.pi * frequency * self.random.normal(1, 0.025)
        shape = 1j * OMEGA * rate**3 / ((1j * OMEGA + rate * self.random.normal(0.675, 0.015)) ** 2 + (0.62 * rate) ** 2) ** 2
        taper = np.sin(np.pi / 2 * np.minimum(np.arange(len(OMEGA), 0, -1) / 50, 1)) ** 2
        sensor = 1j * OMEGA if self.kind.name == "cone" else 1
        return shape * taper * sensor * self.random.normal(1, 0.15) * np.exp(-1j * OMEGA * self.random.normal(0, self.kind.jitter))

    def sampled(self, spectrum: Field) -> Samples:
        layout = self.kind.layout
        damped = np.fft.irfft(spectrum * np.exp(1j * OMEGA * layout.start), round(DURATION / layout.interval))
        return damped[: layout.samples] * np.exp(DAMPING * (layout.times() - layout.start))

    def hiss(self, shape: tuple[int, ...]) -> Samples:
        noise = lfilter(*butter(2, 500, fs=1 / self.kind.layout.interval), self.random.normal(size=shape))
        return noise / noise.std()

    def sines(self, frequency: float, channels: int) -> Samples:
        return np.sin(2 * np.pi * frequency * self.kind.layout.times() + self.random.uniform(0, 2 * np.pi, (channels, 1)))

    def receiver(self, depth: float, angle: float, pulse: Field, push: float) -> list[Samples]:
        along, vertical, radial = (self.sampled(way * pulse) / self.deepest for way in self.responses[:, self.depths.index(depth)])
        downward = 0.2 if push else 3
        since = np.maximum(self.kind.layout.times() - depth / 480 - 0.008, 0)
        tube = np.sin(2 * np.pi * 180 * since) * (since / 0.002) ** 2 * np.exp(-since / 0.002) * (30 / depth) ** 0.7
        tube *= self.kind.name in ("noisy", "string")
        horizontal = (push * along + 1j * (downward * radial + 0.1 * tube)) * np.exp(1j * angle)
        return [downward * vertical + tube, horizontal.real, horizontal.imag]

    def blow(self, position: int, shot: str) -> Samples:
        depth = self.kind.positions[position]
        fault, pulse = self.faults.get(depth), self.pulse(215 if shot == "p" else 95)
        push = {"p": 0, "left": 1, "right": -1}[shot] * (-1 if fault == "swapped" else 1)
        receivers = zip(self.kind.layout.below, self.angles[position])
        traces = np.vstack([self.receiver(depth + below, angle, pulse, push) for below, angle in receivers])
        if fault == "unclamped":
            traces = traces / 4 + 1.5 * self.sines(self.random.uniform(25, 40), 3) + 0.4 * self.hiss(traces.shape)
        traces += self.kind.noise * self.hiss(traces.shape)
        if self.kind.name != "noisy":
            return traces
        traces += 0.35 * self.sines(self.mains, 3) + 0.15 * self.sines(3 * self.mains, 3)
        traces[2] *= fault != "dead"
        reference = (push or 1) * self.sampled(pulse * np.exp(-0.001j * OMEGA))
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
        layers = [{"top_m": layer.top, "vs_m_s": layer.vs, "vp_m_s": layer.vp} for layer in self.layers]
        return {"kind": self.kind.name, "method": "downhole", "layers": layers, "levels": levels}


def scored(survey: Survey, scratch: Path) -> dict[str, float]:
    folder, truth = write_survey(scratch / "survey", survey.kind.layout, survey.blows()), scratch / "truth.json"
    truth.write_text(json.dumps(survey.truth()))
    result = subprocess.check_output([COMMAND, "process", folder, "--json"])
    return json.loads(subprocess.check_output([sys.executable, SHARED / "tools/score", truth, "--json"], input=result))


def main(first_seed: int = 1, count: int = 8) -> None:
    limits = json.loads((SHARED / "surveys/limits.json").read_text())
    for kind in KINDS:
        scores = []
        for seed in range(first_seed, first_seed + count):
            with tempfile.TemporaryDirectory() as scratch:
                scores.append(scored(Survey(kind, seed), Path(scratch)))
        misses = [[f"{name} {score[name]:.2f}" for name, limit in limits[kind.name].items() if score[name] > limit] for score in scores]
        print(f"{kind.name}: {misses.count([])} of {count} meet every limit; missed: {[miss for miss in misses if miss]}")
        for name in FIGURES:
            values = [score[name] for score in scores]
            print(f"  {name:26} median {statistics.median(values):5.1f}  worst {max(values):5.1f}", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
