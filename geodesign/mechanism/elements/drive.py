"""A motor that turns a link."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import CLOSURE, REDUNDANT
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.element import Element, check_pair, stretches
from geodesign.mechanism.equations import Constraint, Ratio
from geodesign.mechanism.laws import CONSTANT, LAWS
from geodesign.mechanism.linkage import GROUND, Linkage
from geodesign.mechanism.state import State, Turn, input_name, steady_turn, turn_by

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
    TURNS: ClassVar[bool] = True
    """Whether its input is an angle."""
    EFFORT: ClassVar[tuple[str, str]] = "torque", "N·m"
    """What it applies, and the unit of that."""
    SHOWN: ClassVar[tuple[float, str]] = 180 / math.pi, "°"
    """The factor from its input to the number that people read, and what follows that number."""

    def check(self, mechanism: Linkage) -> None:
        drives = mechanism.every(Drive)
        self._check_place(mechanism)
        if (self.law == GIVEN) != (self.profile is not None):
            raise GeoDesignError(f"The drive of {self.link} needs both a profile and the law {GIVEN!r}, or neither.")
        if self.law not in LAWS and self.law != GIVEN:
            raise GeoDesignError(f"There is no motion law {self.law!r}. Choose from {', '.join(LAWS)}.")
        if not self.span <= MOST_TURNS * math.tau:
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
            travel, size = ("sweep", "an angle") if self.TURNS else ("stroke", "a length")
            raise GeoDesignError(f"The drive's {travel} is zero, so nothing moves. Give it {size}.")

    def _check_place(self, mechanism: Linkage) -> None:
        check_pair(mechanism, "The drive", self.link, self.on)
        if self.link == GROUND:
            raise GeoDesignError("The drive cannot turn the ground. Put it on a moving link.")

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
        size = self.lever(mechanism)
        return [_Motor.of((self.link, size), (self.on, -size), (self._input(mechanism), -size))]

    def _input(self, mechanism: Linkage) -> str:
        return input_name([drive is self for drive in mechanism.every(Drive)].index(True))

    def lever(self, mechanism: Linkage) -> float:
        """What it applies, for a multiplier of 1."""
        return mechanism.size

    def worded(self, travel: float, form: str = "z.0f") -> str:
        """A value of its input, with the unit."""
        return f"{travel * self.SHOWN[0]:{form}}{self.SHOWN[1]}"

    @property
    def span(self) -> float:
        """Its sweep in radians, by which positions are spaced."""
        return abs(self.sweep)

    def turn(self, time: Array) -> Turn:
        """Of its input."""
        speed = self.sweep / self.duration
        if self.law == CONSTANT:
            return steady_turn(time, speed)
        travel, rate, push = (self.profile or LAWS[self.law])(time / self.duration)
        return turn_by(self.sweep * travel, speed * rate, speed / self.duration * push)

    def way_gone(self) -> float:
        """In radians, there and back."""
        if self.profile is None:
            return self.span
        return self.span * max(float(np.abs(np.diff(self.profile(_SURVEY)[0])).sum()), 1.0)


def input_stretches(state: State, chosen: Array) -> str:
    """Where the first input is at the instants that are chosen, in words."""
    travel = state.turns[input_name(0)].angle
    return stretches(travel, np.broadcast_to(chosen, travel.shape), state.mechanism.every(Drive)[0].worded)
