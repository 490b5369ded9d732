"""The laws of a rise from rest to rest. Each maps 0…1 to 0…1, with three derivatives."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.geometry.periodic import Jet
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import POLYNOMIALS


@dataclass(frozen=True)
class Polynomial:
    coefficients: tuple[float, ...]
    joints = ()

    def __call__(self, share: Array) -> Jet:
        a, b, c, d = (np.polyval(np.polyder(self.coefficients, order), share) for order in range(4))
        return a, b, c, d


@dataclass(frozen=True)
class SineAndConstant:
    """Its acceleration rises as a sine, stays, and falls as a cosine; the second half mirrors the first."""

    sine: float
    cosine: float
    """The shares of the whole that each takes."""

    @property
    def joints(self) -> tuple[float, ...]:
        """Where one zone meets the next."""
        inner = {self.sine / 2, (1 - self.cosine) / 2} - {0.0} if self.sine != self.cosine or self.sine < 0.5 else set()
        return tuple(sorted(inner | {1 - share for share in inner}))

    @cached_property
    def _scale(self) -> float:
        return 0.5 / float(self._half(np.array(0.5))[0])

    def _half(self, share: Array) -> Jet:
        """With a greatest acceleration of 1. Each zone adds its own gain in speed and travel."""
        level, wave = (1 - self.cosine) / 2, math.pi / self.cosine
        held, falling = np.clip(share, self.sine / 2, level) - self.sine / 2, np.maximum(share - level, 0)
        travel = held**2 / 2 + held * falling + (1 - np.cos(wave * falling)) / wave**2
        speed, push, jerk = held + np.sin(wave * falling) / wave, np.cos(wave * falling), -wave * np.sin(wave * falling)
        if self.sine:
            wave, rising = math.pi / self.sine, np.minimum(share, self.sine / 2)
            gain = (1 - np.cos(wave * rising)) / wave
            travel = travel + rising / wave - np.sin(wave * rising) / wave**2 + gain * (share - rising)
            speed, push, jerk = speed + gain, push * np.sin(wave * rising), jerk + wave * np.cos(wave * rising)
        return travel, speed, push, jerk

    def __call__(self, share: Array) -> Jet:
        late = share > 0.5
        travel, speed, push, jerk = (self._scale * each for each in self._half(np.where(late, 1 - share, share)))
        return np.where(late, 1 - travel, travel), speed, np.where(late, -push, push), jerk


LAWS: dict[str, Polynomial | SineAndConstant] = {
    "cycloidal": SineAndConstant(0.5, 0.5),
    "harmonic": SineAndConstant(0.0, 1.0),
    **{name: Polynomial(coefficients) for name, coefficients in POLYNOMIALS.items()},
    "modified sine": SineAndConstant(0.25, 0.75),
    "modified trapezoid": SineAndConstant(0.25, 0.25),
}
