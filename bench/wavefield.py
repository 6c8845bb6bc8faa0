"""The whole wavefield of a surface force in flat, constant-Q layers, by the discrete wavenumber method.

For each frequency and wavenumber, the impedance is carried up from the half-space and the motion back down, using
decaying exponentials alone. A complex frequency moves the poles off the path of integration.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq
from scipy.special import j0, j1

Field = NDArray[np.complex128]
REFERENCE_OMEGA = 2 * np.pi * 70
HIGHEST_HZ = 546


class Grid(NamedTuple):
    """The wavefield repeats after `duration` seconds, and at a distance of 2 pi over `wavenumber_step` metres."""

    duration: float = 0.256
    wavenumber_step: float = 0.02

    @property
    def damping(self) -> float:
        return 3 / self.duration

    @property
    def omega(self) -> Field:
        return 2 * np.pi * np.arange(round(HIGHEST_HZ * self.duration)) / self.duration - 1j * self.damping


class Layer(NamedTuple):
    """SI; the velocities are phase velocities at 70 Hz."""

    top: float
    vs: float
    vp: float
    density: float
    q: float


def product(a: Field, b: Field) -> Field:
    """Of 2 x 2 matrices, with the wavenumber along the last axis."""
    return a[:, :1] * b[:1] + a[:, 1:] * b[1:]


def inverse(a: Field) -> Field:
    return np.array([[a[1, 1], -a[0, 1]], [-a[1, 0], a[0, 0]]]) / (a[0, 0] * a[1, 1] - a[0, 1] * a[1, 0])


class Waves:
    """The P-SV and SH waves of one layer at one frequency, given the impedances of what lies below it."""

    def __init__(self, layer: Layer, bottom: float, omega: complex, k: NDArray[np.float64], below: "Waves | None") -> None:
        exponent = np.arctan(1 / layer.q) / np.pi
        dispersion = (1j * omega / REFERENCE_OMEGA) ** exponent * np.cos(np.pi * exponent / 2)
        mu = layer.density * (layer.vs * dispersion) ** 2
        p, s = (np.sqrt(k * k - (omega / (velocity * dispersion)) ** 2) for velocity in (layer.vp, layer.vs))
        self.top, self.bottom, self.decay = layer.top, bottom, np.array([p, s])
        self.down, self.up = np.array([[-k, s], [-p, k]]), np.array([[-k, -s], [p, k]])
        cross, on_p, on_s = mu * (k * k + s * s), 2 * mu * k * p, 2 * mu * k * s
        stress_down, stress_up = np.array([[on_p, -cross], [cross, -on_s]]), np.array([[-on_p, -cross], [cross, on_s]])

        across = np.exp(-self.decay * (bottom - layer.top))
        self.echo, self.sh_echo = 0 * self.down, 0 * s
        if below:
            mismatch = product(below.impedance, self.down) - stress_down
            self.echo = product(inverse(stress_up - product(below.impedance, self.up)), mismatch) * across[None]
            self.sh_echo = (mu * s + below.sh_impedance) / (mu * s - below.sh_impedance) * across[1]
        returned, sh_returned = across[:, None] * self.echo, across[1] * self.sh_echo
        self.launch, self.sh_launch = inverse(self.down + product(self.up, returned)), 1 / (1 + sh_returned)
        self.impedance = product(stress_down + product(stress_up, returned), self.launch)
        self.sh_impedance = mu * s * (sh_returned - 1) * self.sh_launch

    def motion(self, depth: float, at_top: tuple[Field, Field]) -> tuple[Field, Field]:
        falling, rising = np.exp(-self.decay * (depth - self.top)), np.exp(-self.decay * (self.bottom - depth))
        down = product(self.launch, at_top[0])
        p_sv = product(self.down, falling[:, None] * down) + product(self.up, rising[:, None] * product(self.echo, down))
        return p_sv, at_top[1] * self.sh_launch * (falling[1] + self.sh_echo * rising[1])


def responses(layers: Sequence[Layer], depths: Sequence[float], offset: float, grid: Grid) -> Field:
    """By depth and frequency: along a horizontal force from the side, then vertical and radial for a vertical one."""
    found = np.zeros((3, len(depths), len(grid.omega)), complex)
    bottoms = [layer.top for layer in layers[1:]] + [1e3]
    for n, omega in enumerate(grid.omega):
        reach = 1.15 * abs(omega) / min(layer.vs for layer in layers) + 5 / depths[0]
        k = np.arange(grid.wavenumber_step / 2, reach, grid.wavenumber_step)
        stack: list[Waves] = []
        for layer, bottom in reversed(list(zip(layers, bottoms))):
            stack.insert(0, Waves(layer, bottom, omega, k, stack[0] if stack else None))
        zeroth, first = (bessel(k * offset) * k * grid.wavenumber_step for bessel in (j0, j1))
        mixed = first / (k * offset)
        at_top = (-inverse(stack[0].impedance), -1 / stack[0].sh_impedance)
        for waves in stack:
            for level in (level for level, depth in enumerate(depths) if waves.top <= depth < waves.bottom):
                p_sv, sh = waves.motion(depths[level], at_top)
                found[:, level, n] = sh @ (zeroth - mixed) + p_sv[0, 0] @ mixed, p_sv[1, 1] @ zeroth, p_sv[0, 1] @ first
            at_top = waves.motion(waves.bottom, at_top)
    return found


def ray_time(tops: Sequence[float], velocities: Sequence[float], depth: float, offset: float) -> float:
    heights = np.diff([top for top in tops if top < depth] + [depth])
    speeds = np.array(velocities[: len(heights)])

    def overshoot(p: float) -> float:
        return float(np.sum(heights * np.tan(np.arcsin(p * speeds)))) - offset

    p = brentq(overshoot, 0, (1 - 1e-13) / speeds.max(), xtol=1e-18)
    return float(np.sum(heights / speeds / np.cos(np.arcsin(p * speeds))))
