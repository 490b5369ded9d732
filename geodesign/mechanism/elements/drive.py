"""A motor that turns a link."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import CLOSURE, REDUNDANT
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.element import Element, check_pair
from geodesign.mechanism.equations import Constraint, Ratio
from geodesign.mechanism.laws import CONSTANT, LAWS
from geodesign.mechanism.linkage import GROUND, Linkage
from geodesign.mechanism.state import ZERO, Turn, input_name, turn_by

GIVEN = "given"
MOST_TURNS = 100
FASTEST, LONGEST = 1e9, 1e12
"""In rad/s, and in seconds."""
_SURVEY = np.linspace(0, 1, 65)


class Profile(ABC):
    """A motion law of a design's own. Like the named ones it maps time, from 0 to 1, to travel in sweeps."""

    @abstractmethod
    def __call__(self, time: Array) -> tuple[Array, Array, Array]:
        """The travel, which starts at 0, and its first two derivatives."""


class _Motor(Ratio):
    """The link keeps up with its input. The multiplier is the torque over the mechanism's size."""

    drives = True


@dataclass(frozen=True)
class Drive(Element):
    """A motor on `on` that turns `link` by `sweep` radians, counter-clockwise if positive, in `duration` s."""

    link: str
    sweep: float
    duration: float
    law: str = CONSTANT
    """One of "constant", "cycloidal", "harmonic", "3-4-5" and "4-5-6-7"; or "given", with a `profile`."""
    on: str = GROUND
    profile: Profile | None = None
    """With the law "given"."""

    TABLE = "drives"
    NOUN = "drive"

    def check(self, mechanism: Linkage) -> None:
        drives = mechanism.every(Drive)
        check_pair(mechanism, "The drive", self.link, self.on)
        if self.link == GROUND:
            raise GeoDesignError("The drive cannot turn the ground. Put it on a moving link.")
        if (self.law == GIVEN) != (self.profile is not None):
            raise GeoDesignError(f"The drive of {self.link} needs both a profile and the law {GIVEN!r}, or neither.")
        if self.law not in LAWS and self.law != GIVEN:
            raise GeoDesignError(f"There is no motion law {self.law!r}. Choose from {', '.join(LAWS)}.")
        if not abs(self.sweep) <= MOST_TURNS * math.tau:
            raise GeoDesignError(f"The drive of {self.link} sweeps more than the limit of {MOST_TURNS} turns.")
        if self.duration <= 0:
            raise GeoDesignError(f"The drive of {self.link} needs a duration above zero.")
        if not (abs(self.sweep) / self.duration < FASTEST and self.duration < LONGEST):
            raise GeoDesignError(f"The drive of {self.link} is far too fast or too slow. Check its speed and units.")
        if not math.isclose(self.duration, drives[0].duration, rel_tol=CLOSURE):
            raise GeoDesignError(
                f"All drives run over the same time, but {drives[0].link} takes "
                f"{drives[0].duration:g} s and {self.link} {self.duration:g} s. Change a sweep or speed."
            )
        self._check_profile()
        if not (self.sweep or any(drive.sweep for drive in drives)):
            raise GeoDesignError("The drive's sweep is zero, so nothing moves. Give it an angle.")

    def _check_profile(self) -> None:
        if self.profile is None:
            return
        what, time = f"The profile of the drive of {self.link}", np.linspace(0, 1, 3)
        values = self.profile(time)
        if [np.shape(each) for each in values] != [time.shape] * 3 or not np.isfinite(values).all():
            raise GeoDesignError(
                f"{what} must give the travel and two derivatives, as finite arrays shaped like the time."
            )
        if abs(values[0][0] * self.sweep) > REDUNDANT:
            raise GeoDesignError(f"{what} must start at a travel of 0, where the mechanism is drawn.")

    def equations(self, mechanism: Linkage) -> list[Constraint]:
        index, size = [drive is self for drive in mechanism.every(Drive)].index(True), mechanism.size
        return [_Motor.of((self.link, size), (self.on, -size), (input_name(index), -size))]

    def turn(self, time: Array) -> Turn:
        """Of its input."""
        speed = self.sweep / self.duration
        if self.law == CONSTANT:
            return turn_by(time * speed, np.asarray(speed), ZERO)
        travel, rate, push = (self.profile or LAWS[self.law])(time / self.duration)
        return turn_by(self.sweep * travel, speed * rate, speed / self.duration * push)

    def way_gone(self) -> float:
        """In radians, there and back."""
        if self.profile is None:
            return abs(self.sweep)
        return abs(self.sweep) * max(float(np.abs(np.diff(self.profile(_SURVEY)[0])).sum()), 1.0)
