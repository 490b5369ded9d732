"""A loop of cable. Its two clamps and two pulleys divide it into four spans, which do not stretch."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Circle
from geodesign.geometry.tolerances import REDUNDANT
from geodesign.geometry.vectors import Array, Point, cross, direction, dot, rotor
from geodesign.mechanism.elements.drive import input_stretches
from geodesign.mechanism.elements.element import Forces, Joint, Rims, check_held
from geodesign.mechanism.elements.slider import Slider
from geodesign.mechanism.elements.wheels import carrier_of, check_carrier
from geodesign.mechanism.equations import Constraint, Rail
from geodesign.mechanism.linkage import Linkage
from geodesign.mechanism.state import State
from geodesign.wording import capitalised


@dataclass(frozen=True)
class Cable(Joint):
    """A loop over two equal pulleys. Two links that slide along it are each clamped to the strand on their side."""

    name: str
    links: tuple[str, str]
    points: tuple[str, str]
    """One of each link, on opposite sides of the line of the centres. Its clamp is straight across from there."""
    pulleys: tuple[str, str]
    """The links that turn about `centres`."""
    centres: tuple[str, str]
    radius: float
    """Of the pulleys, in metres."""
    teeth: int | None = None
    """Of each pulley, if the loop is a toothed belt."""

    TABLE = "cables"
    NOUN = "cable"

    def check(self, mechanism: Linkage) -> None:
        what, links = capitalised(self.called), (*self.links, *self.pulleys)
        check_held(mechanism, what, zip(links, (*self.points, *self.centres), strict=True))
        check_carrier(mechanism, what, self)
        if len({*links, carrier := carrier_of(mechanism, self)}) < 5:
            raise GeoDesignError(f"{what} needs five different links: two that slide, two pulleys and their frame.")
        first, second = (mechanism.points[centre] for centre in self.centres)
        if not 0 < 2 * self.radius < abs(second - first):
            raise GeoDesignError(f"The pulleys of {self.called} need a radius above zero, and must not overlap.")
        along, line = run_of(mechanism, self), "–".join(self.centres)
        for link in self.links:
            guides = (slider for slider in mechanism.every(Slider) if {slider.link, slider.on} == {link, carrier})
            if not any(abs(cross(along, rotor(slider.angle))) < REDUNDANT for slider in guides):
                raise GeoDesignError(
                    f"{capitalised(self.called)} needs {link} to slide on {carrier}, parallel to {line}."
                )
        if sum(sides_of(mechanism, self)):
            raise GeoDesignError(
                f"{' and '.join(self.points)} are on the same strand of {self.called}. Put one on each side of {line}."
            )

    def equations(self, mechanism: Linkage) -> list[Constraint]:
        """Three spans: the fourth then keeps its length too. Each multiplier is a tension, less that of the fourth."""
        along, sides = run_of(mechanism, self), sides_of(mechanism, self)
        return [
            Rail(
                (self.pulleys[pulley], self.links[clamp]),
                mechanism.points[self.centres[pulley]],
                -way * along,
                way * sides[clamp] * self.radius,
            )
            for clamp, pulley, way in ((0, 0, -1), (0, 1, 1), (1, 0, -1))
        ]

    def reactions(self, state: State, multipliers: Array) -> Forces:
        """The greatest tension."""
        return {(self.key, "force"): np.maximum(multipliers.max(axis=0), 0) + _common_tension(multipliers)}

    def bearing_forces(self, state: State, multipliers: Array) -> Forces:
        carrier = carrier_of(state.mechanism, self)
        pull = 2 * _common_tension(multipliers) * run_of(state.mechanism, self) * state.turns[carrier].rotor
        forces: Forces = {}
        for pulley, centre, way in zip(self.pulleys, self.centres, (1, -1), strict=True):
            forces |= {(centre, pulley): -way * pull, (centre, carrier): way * pull}
        return forces

    def warnings(self, mechanism: Linkage, state: State, reactions: Callable[[], Forces]) -> Iterator[str]:
        first, second = (state.points[centre].position for centre in self.centres)
        for link, point in zip(self.links, self.points, strict=True):
            share = dot(second - first, state.points[point].position - first) / np.abs(second - first) ** 2
            if (beyond := np.abs(share - 0.5) > 0.5).any():
                yield (
                    f"The clamp of {link} runs on to a pulley of {self.called} "
                    f"{input_stretches(state, beyond)} of input. Move the pulleys further apart."
                )

    def rims(self, mechanism: Linkage) -> Rims:
        pulleys = zip(self.pulleys, self.centres, strict=True)
        return [(link, Circle(mechanism.points[centre], self.radius)) for link, centre in pulleys]


def _common_tension(multipliers: Array) -> Array:
    """What all four spans must carry besides, so that none pushes."""
    return np.asarray(-np.minimum(multipliers.min(axis=0), 0))


def run_of(mechanism: Linkage, cable: Cable) -> complex:
    """The unit vector from the first pulley to the second, as drawn."""
    return direction(*(mechanism.points[centre] for centre in cable.centres))


def sides_of(mechanism: Linkage, cable: Cable) -> list[float]:
    """For each clamp, 1 if it is on the left strand and −1 if on the right."""
    along, start = run_of(mechanism, cable), mechanism.points[cable.centres[0]]
    return [math.copysign(1.0, cross(along, mechanism.points[point] - start)) for point in cable.points]


def clamps_of(mechanism: Linkage, cable: Cable) -> list[Point]:
    """Where each link holds its strand, as drawn: straight across from its point."""
    along, start = run_of(mechanism, cable), mechanism.points[cable.centres[0]]
    return [
        start + along * complex(((mechanism.points[point] - start) / along).real, side * cable.radius)
        for point, side in zip(cable.points, sides_of(mechanism, cable), strict=True)
    ]
