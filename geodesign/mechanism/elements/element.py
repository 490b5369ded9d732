"""What the solver asks of every kind of element, and the checks and words that the kinds share."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import ClassVar, NamedTuple, TypeAlias

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.equations import Constraint
from geodesign.mechanism.linkage import GROUND, Linkage
from geodesign.mechanism.state import State, Track
from geodesign.wording import called

Forces: TypeAlias = dict[tuple[str, str], Array]
Rims: TypeAlias = Iterable[tuple[str, Circle | Curve]]

_MOST_NAMED = 4


class AppliedForce(NamedTuple):
    """A force at the point of `link` that is drawn at `drawn` and follows `track`, and a couple."""

    link: str
    drawn: Point
    track: Track
    force: Array
    couple: Array


class Placement(ABC):
    """A step of the solution that gives the turn of `link` and the track of its `point` from the inputs alone."""

    link: str
    point: str

    @abstractmethod
    def apply(self, state: State) -> None: ...


class Element(ABC):
    """What joins, drives or loads the links of a mechanism."""

    TABLE: ClassVar[str]
    """The field of `Mechanism` that holds its kind."""
    NOUN: ClassVar[str]

    @abstractmethod
    def check(self, mechanism: Linkage) -> None:
        """Raises `GeoDesignError` unless what it names is there, and fits as it is drawn."""

    def equations(self, mechanism: Linkage) -> Sequence[Constraint]:
        return ()

    def reactions(self, state: State, multipliers: Array) -> Forces:
        """By (entry, quantity), from the multipliers of the rows of its equations."""
        return {}

    def bearing_forces(self, state: State, multipliers: Array) -> Forces:
        """What pins carry for it beyond what its equations show, by (point, link)."""
        return {}

    def rims(self, mechanism: Linkage) -> Rims:
        """Its wheels, cams and rollers as they are drawn, each with the link that carries it."""
        return ()


class Joint(Element):
    """A joint or a transmission. It takes freedoms away, and is told from the others of its kind by its name."""

    name: str
    ACTUATED: ClassVar[bool] = False
    """Whether it does work that no drive does."""

    @property
    def called(self) -> str:
        return called(self.NOUN, self.name)

    @property
    def key(self) -> str:
        """Its table and entry in a design file."""
        return f"{self.TABLE}.{self.name}"

    def placements(self, mechanism: Linkage) -> Sequence[Placement]:
        """Steps that solve its equations outright. The plan finds those of a `Ratio` or a `Rail` by itself."""
        return ()

    def reactions(self, state: State, multipliers: Array) -> Forces:
        return {(self.key, "force"): multipliers[0]}

    def warnings(self, mechanism: Linkage, state: State, reactions: Callable[[], Forces]) -> Iterable[str]:
        """Where the real joint would not keep to its equations. The `reactions` are solved only if asked for."""
        return ()


class ForceElement(Element):
    """It acts on links and leaves their motion as it is, so one motion serves for any of these."""

    @abstractmethod
    def forces(self, state: State) -> Iterable[AppliedForce]: ...

    def warnings(self, mechanism: Linkage) -> Iterable[str]:
        return ()


def check_pair(mechanism: Linkage, what: str, first: str, second: str) -> None:
    for link in (first, second):
        if link not in mechanism.link:
            raise GeoDesignError(f"{what} names {link}, which is not a link.")
    if first == second != GROUND:
        raise GeoDesignError(f"{what} joins {first} to itself. Name two different links.")


def check_held(mechanism: Linkage, what: str, places: Iterable[tuple[str, str]]) -> None:
    for link, point in places:
        if link not in mechanism.holders.get(point, ()):
            raise GeoDesignError(f"{what} acts at {point} on {link}, but {point} is not a point of {link}.")


def _degrees(angle: float) -> str:
    return f"{math.degrees(angle):z.0f}°"


def stretches(angles: Array, chosen: Array, worded: Callable[[float], str] = _degrees) -> str:
    """The runs of angles that are chosen, in words."""
    edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2)
    ends = [[worded(angles[index]) for index in (start, stop - 1)] for start, stop in edges]
    words = [f"at {start}" if start == end else f"from {start} to {end}" for start, end in ends]
    return " and ".join(words[:_MOST_NAMED]) + " and more" * (len(words) > _MOST_NAMED)
