"""Motion laws, for drives and for cams. Each maps time, from 0 to 1, to travel from 0 to 1."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TypeAlias

import numpy as np

from geodesign.geometry.periodic import Jet
from geodesign.geometry.vectors import Array

Law: TypeAlias = Callable[[Array], tuple[Array, Array, Array]]

CONSTANT = "constant"


@dataclass(frozen=True)
class MotionLaw:
    derivatives: Callable[[Array], Iterable[Array]]
    """The travel and its first three derivatives. Only as many are computed as are asked for."""
    joints: tuple[float, ...] = ()
    """Where one of its pieces meets the next."""

    def __call__(self, time: Array) -> tuple[Array, Array, Array]:
        travel, speed, push = islice(self.derivatives(time), 3)
        return travel, speed, push

    def jet(self, time: Array) -> Jet:
        """With the jerk."""
        travel, speed, push, jerk = self.derivatives(time)
        return travel, speed, push, jerk


def _constant(time: Array) -> Iterator[Array]:
    yield from (time, np.ones_like(time), np.zeros_like(time))
    yield np.zeros_like(time)


def _cycloidal(time: Array) -> Iterator[Array]:
    sine, cosine = np.sin(math.tau * time), np.cos(math.tau * time)
    yield from (time - sine / math.tau, 1 - cosine, math.tau * sine)
    yield math.tau**2 * cosine


def _harmonic(time: Array) -> Iterator[Array]:
    sine, cosine = np.sin(math.pi * time), np.cos(math.pi * time)
    yield from ((1 - cosine) / 2, math.pi / 2 * sine, math.pi**2 / 2 * cosine)
    yield -(math.pi**3) / 2 * sine


def _parabolic(time: Array) -> Iterator[Array]:
    late, near = time > 0.5, np.minimum(time, 1 - time)
    yield from (np.where(late, 1 - 2 * near**2, 2 * near**2), 4 * near, np.where(late, -4.0, 4.0))
    yield np.zeros_like(time)


def _polynomial(*coefficients: float) -> MotionLaw:
    """From the highest power down."""
    derivatives = [np.polyder(coefficients, order) for order in range(4)]
    return MotionLaw(lambda time: (np.polyval(each, time) for each in derivatives))


@dataclass(frozen=True)
class _SineAndConstant:
    """Its acceleration rises as a sine, stays, and falls as a cosine; the second half mirrors the first."""

    sine: float
    cosine: float
    """The shares of the whole that each takes."""

    @cached_property
    def _scale(self) -> float:
        return 0.5 / float(self._half(np.array(0.5))[0])

    def _half(self, share: Array) -> Jet:
        """With a greatest acceleration of 1. Each zone adds its own gain in speed and travel."""
        level, wave = (1 - self.cosine) / 2, math.pi / self.cosine
        held, falling = np.clip(share, self.sine / 2, level) - self.sine / 2, np.maximum(share - level, 0)
        travel = held**2 / 2 + held * falling + (1 - np.cos(wave * falling)) / wave**2
        speed, push, jerk = held + np.sin(wave * falling) / wave, np.cos(wave * falling), -wave * np.sin(wave * falling)
        wave, rising = math.pi / self.sine, np.minimum(share, self.sine / 2)
        gain = (1 - np.cos(wave * rising)) / wave
        travel = travel + rising / wave - np.sin(wave * rising) / wave**2 + gain * (share - rising)
        speed, push, jerk = speed + gain, push * np.sin(wave * rising), jerk + wave * np.cos(wave * rising)
        return travel, speed, push, jerk

    def __call__(self, share: Array) -> Jet:
        late = share > 0.5
        travel, speed, push, jerk = (self._scale * each for each in self._half(np.where(late, 1 - share, share)))
        return np.where(late, 1 - travel, travel), speed, np.where(late, -push, push), jerk


def _modified(sine: float, cosine: float) -> MotionLaw:
    inner = {sine / 2, (1 - cosine) / 2}
    return MotionLaw(_SineAndConstant(sine, cosine), tuple(sorted(inner | {1 - share for share in inner})))


_ALL = {
    CONSTANT: MotionLaw(_constant),
    "cycloidal": MotionLaw(_cycloidal),
    "harmonic": MotionLaw(_harmonic),
    "3-4-5": _polynomial(6, -15, 10, 0, 0, 0),
    "4-5-6-7": _polynomial(-20, 70, -84, 35, 0, 0, 0, 0),
    "modified sine": _modified(0.25, 0.75),
    "modified trapezoid": _modified(0.25, 0.25),
    "parabolic": MotionLaw(_parabolic, (0.5,)),
}
LAWS = {name: law for name, law in _ALL.items() if not law.joints}
"""A drive's: those of one piece."""
CAM_LAWS = {name: law for name, law in _ALL.items() if name != CONSTANT}
"""A follower's: those from rest to rest."""
