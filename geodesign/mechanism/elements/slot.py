"""A pin that runs in a straight or a curved slot."""

from dataclasses import dataclass, field

import numpy as np

from geodesign.arguments import is_point
from geodesign.errors import GeoDesignError
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Line
from geodesign.geometry.tolerances import CLOSURE, REDUNDANT
from geodesign.geometry.vectors import Array, Point, cross
from geodesign.mechanism.elements.element import Forces, Joint, check_held, check_pair
from geodesign.mechanism.equations import Constraint, JacobianRow, Rail, Slide, Stance, coincide
from geodesign.mechanism.linkage import Linkage
from geodesign.mechanism.state import State
from geodesign.wording import capitalised


@dataclass(frozen=True)
class Slot(Joint):
    """The pin `point` of `link` runs in a slot of `on`, whose centre line is `path` as drawn, in metres."""

    name: str
    link: str
    on: str
    point: str
    path: Line | Curve

    TABLE = "slots"
    NOUN = "slot"

    def check(self, mechanism: Linkage) -> None:
        check_pair(mechanism, capitalised(self.called), self.link, self.on)
        check_held(mechanism, capitalised(self.called), [(self.link, self.point)])
        pin, path = mechanism.points[self.point], self.path
        if isinstance(path, Line) and not (is_point(path.point) and abs(abs(path.direction) - 1) < REDUNDANT):
            raise GeoDesignError(f"The line of {self.called} needs a finite point, and a direction of length 1.")
        foot = path.foot(pin) if isinstance(path, Line) else complex(path.at(np.asarray(path.nearest(pin)))[0])
        if not abs(foot - pin) <= CLOSURE * mechanism.size:
            raise GeoDesignError(
                f"The pin {self.point} is drawn {abs(foot - pin) * 1e3:.3g} mm off {self.called}. "
                "Draw the slot through it."
            )

    def equations(self, mechanism: Linkage) -> list[Constraint]:
        links, pin = (self.link, self.on), mechanism.points[self.point]
        if isinstance(self.path, Line):
            return [Rail(links, pin, 1j * self.path.direction)]
        return [OnCurve(links, pin, Slide(self.key, self.path, self.path.nearest(pin)))]

    def reactions(self, state: State, multipliers: Array) -> Forces:
        if isinstance(self.path, Line):
            return {(self.key, "normal"): multipliers[0]}
        tangent = self.path.at(state.slides[self.key].position)[1]
        tangent = tangent / np.abs(tangent) * state.turns[self.on].rotor
        return {(self.key, "normal"): cross(tangent, multipliers[0] + 1j * multipliers[1])}


@dataclass(frozen=True)
class OnCurve(Constraint):
    """A point of the first link is on a curve of the second. Its place along the curve is one more unknown."""

    links: tuple[str, str]
    drawn: Point
    slide: Slide = field()  # without the default that it would inherit
    count = 2

    def rows(self, stance: Stance) -> list[JacobianRow]:
        a, b = (stance.bodies[link] for link in self.links)
        name, curve, _ = self.slide
        place, tangent, _ = curve.at(stance.slides[name][0])
        first, second, tangent = a.arm(self.drawn), b.rotor * (place - b.drawn), b.rotor * tangent
        x, y = coincide(self.links, a.origin + first - b.origin - second, first, second)
        return [x._replace(slide=(name, -tangent.real)), y._replace(slide=(name, -tangent.imag))]

    def bias(self, stance: Stance) -> list[Array]:
        a, b = (stance.bodies[link] for link in self.links)
        parameter, rate = stance.slides[self.slide.name]
        place, tangent, bend = self.slide.curve.at(parameter)
        slot = b.omega**2 * (place - b.drawn) - 2j * b.omega * rate * tangent - rate**2 * bend
        bias = b.rotor * slot - a.omega**2 * a.arm(self.drawn)
        return [bias.real, bias.imag]
