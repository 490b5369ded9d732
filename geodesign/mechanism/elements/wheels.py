"""What gears, belts, racks and cables have in common: wheels on a carrier, and teeth."""

import math
from abc import abstractmethod
from dataclasses import dataclass, field
from typing import Protocol

from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Circle
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.element import Joint, Rims, check_held, check_pair
from geodesign.mechanism.equations import Constraint, Push, Ratio
from geodesign.mechanism.linkage import Linkage
from geodesign.mechanism.state import State


class OnTwoCentres(Protocol):
    @property
    def centres(self) -> tuple[str, str]: ...


@dataclass(frozen=True)
class Wheels(Joint):
    """Two wheels, each fixed to its link at its centre. Some link must hold both centres."""

    name: str
    links: tuple[str, str]
    centres: tuple[str, str]
    radii: tuple[float, float]
    """Of their pitch circles, in metres."""
    teeth: tuple[int, int] | None = field(default=None, kw_only=True)
    """If the design says how many. The motion needs only the radii."""

    @property
    @abstractmethod
    def opposed(self) -> bool:
        """Whether they turn opposite ways on their carrier."""

    @abstractmethod
    def _push(self, state: State, sign: Array) -> Push: ...

    def _checked_distance(self, mechanism: Linkage) -> float:
        check_pair(mechanism, what := f"{self.NOUN.capitalize()} {self.name}", *self.links)
        check_held(mechanism, what, zip(self.links, self.centres, strict=True))
        distance = abs(mechanism.points[self.centres[0]] - mechanism.points[self.centres[1]])
        if distance < COINCIDENT or not min(self.radii) > 0:
            raise GeoDesignError(f"{what} needs two separate centres and two radii above zero.")
        check_carrier(mechanism, what, self)
        return distance

    def equations(self, mechanism: Linkage) -> list[Constraint]:
        first, second = self.radii[0], self.radii[1] if self.opposed else -self.radii[1]
        carrier = carrier_of(mechanism, self)
        return [Ratio.of((self.links[0], first), (self.links[1], second), (carrier, -first - second), flank=self._push)]

    def rims(self, mechanism: Linkage) -> Rims:
        wheels = zip(self.links, self.centres, self.radii, strict=True)
        return [(link, Circle(mechanism.points[centre], radius)) for link, centre, radius in wheels]


def _carriers(mechanism: Linkage, wheels: OnTwoCentres) -> list[str]:
    first, second = (mechanism.holders[centre] for centre in wheels.centres)
    return [link for link in first if link in second]


def carrier_of(mechanism: Linkage, wheels: OnTwoCentres) -> str:
    """The link that keeps two wheels at their distance, in a mechanism that has been checked."""
    return _carriers(mechanism, wheels)[0]


def check_carrier(mechanism: Linkage, what: str, wheels: OnTwoCentres) -> None:
    first, second = wheels.centres
    if abs(mechanism.points[first] - mechanism.points[second]) < COINCIDENT:
        raise GeoDesignError(f"{what} needs two separate centres.")
    if not _carriers(mechanism, wheels):
        raise GeoDesignError(f"{what} needs a link that holds both {first} and {second} at their distance.")


def check_pressure_angle(what: str, angle: float) -> None:
    if not 0 <= angle < math.pi / 2:
        raise GeoDesignError(f"{what} needs a pressure angle from 0° to below 90°, not {math.degrees(angle):.4g}°.")
