"""Involute gears, rings and racks, as outlines of lines and arcs."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.tolerances import FLANK_FIT, OFF_BASE_CIRCLE
from geodesign.geometry.vectors import Array, Point, rotor
from geodesign.parts.outlines.arcs import tangent_arcs
from geodesign.parts.outlines.contours import Contour, Edge

FEWEST_TEETH, MOST_TEETH = 12, 400
DEDENDUM = 1.25
"""In modules."""
_RING_MARGIN = 10
"""The fewest teeth that a ring has more than its pinion. Below a pressure angle of about 18° their tips need more."""
_LEAST_CONTACT_RATIO = 1.1


def check_pressure_angle(angle: float) -> None:
    if not 14 <= math.degrees(angle) <= 25.001:
        raise NoSolution("gears are cut with a pressure angle of 14° to 25°.")


def check_backlash(backlash: float, module: float) -> None:
    if not 0 <= backlash <= module / 3:
        raise NoSolution(f"teeth of module {module * 1e3:.3g} take a backlash of a third of that at most.")


@dataclass(frozen=True)
class Gear:
    teeth: int
    radius: float
    """Of its pitch circle."""
    pressure_angle: float
    backlash: float
    """Of the mesh, along the pitch circle. Each of the two wheels gives up half of it."""
    internal: bool = False

    def __post_init__(self) -> None:
        if not FEWEST_TEETH <= self.teeth <= MOST_TEETH:
            raise NoSolution(f"a gear is cut with {FEWEST_TEETH} to {MOST_TEETH} teeth, not {self.teeth}.")
        check_pressure_angle(self.pressure_angle)
        check_backlash(self.backlash, self.module)

    @property
    def module(self) -> float:
        return 2 * self.radius / self.teeth

    @property
    def base(self) -> float:
        return self.radius * math.cos(self.pressure_angle)

    @property
    def root(self) -> float:
        return self.radius + DEDENDUM * self.module * (1 if self.internal else -1)

    def outline(self, centre: Point, phase: float, addendum: float) -> Contour:
        """A tooth points along `phase`. A ring's is the hole in it, which has a gap between two teeth there."""
        radii = (self.radius - addendum, self.root) if self.internal else (self.root, self.radius + addendum)
        tooth = _tooth(self, *radii)
        turns = [rotor(phase + math.tau * index / self.teeth) for index in range(self.teeth)]
        return Contour(
            tuple(centre + turn * edge.start for turn in turns for edge in tooth),
            tuple(edge.bulge for edge in tooth) * self.teeth,
        )


@dataclass(frozen=True)
class _Involute(Curve):
    """By the angle through which its string has unwound, which grows counter-clockwise from the point `foot`."""

    foot: complex
    start: float
    end: float

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        spoke = self.foot * np.exp(1j * parameter)
        return spoke * (1 - 1j * parameter), spoke * parameter, spoke * (1 + 1j * parameter)


@lru_cache(maxsize=64)
def _tooth(gear: Gear, inner: float, outer: float) -> list[Edge]:
    """From the foot of the tooth on the x axis to the foot of the next. Below the base circle the flank is radial."""
    thickness = math.pi * gear.module / 2 + gear.backlash / 2 * (1 if gear.internal else -1)
    half = thickness / (2 * gear.radius) + math.tan(gear.pressure_angle) - gear.pressure_angle
    low, high = (math.sqrt(max((radius / gear.base) ** 2 - 1, OFF_BASE_CIRCLE)) for radius in (inner, outer))
    flank = tangent_arcs(_Involute(gear.base * rotor(-half), low, high), FLANK_FIT)
    if abs(flank[0].start) - inner > FLANK_FIT:
        flank.insert(0, Edge(flank[0].start / abs(flank[0].start) * inner, flank[0].start, 0.0))
    foot, tip = flank[0].start, flank[-1].end
    back = [Edge(edge.end.conjugate(), edge.start.conjugate(), edge.bulge) for edge in reversed(flank)]
    gap = math.tau / gear.teeth + 2 * cmath.phase(foot)
    return [
        *flank,
        Edge(tip, tip.conjugate(), math.tan(-cmath.phase(tip) / 2)),
        *back,
        Edge(foot.conjugate(), foot * rotor(math.tau / gear.teeth), math.tan(gap / 4)),
    ]


def addenda(pinion: Gear, mate: Gear | None) -> tuple[float, float]:
    """One module each, or less where a tip would dig in below the other's base circle. No `mate` is a rack."""
    if mate and mate.internal and not _tips_pass(pinion, mate):
        counts = range(pinion.teeth + _RING_MARGIN, MOST_TEETH + 1)
        rings = (replace(mate, teeth=teeth, radius=teeth * pinion.module / 2) for teeth in counts)
        more = next((f"{ring.teeth - pinion.teeth} more" for ring in rings if _tips_pass(pinion, ring)), "more")
        raise NoSolution(
            f"at {math.degrees(pinion.pressure_angle):.3g}° a ring needs {more} teeth than its pinion, or the tips "
            "foul. Use finer teeth."
        )
    return _addenda(pinion, mate)


def _tips_pass(pinion: Gear, ring: Gear) -> bool:
    """Leaving the mesh, the ring's tip must have passed the crossing of the tip circles when the pinion's is there."""
    if ring.teeth - pinion.teeth < _RING_MARGIN:
        return False

    def involute(gear: Gear, radius: float) -> float:
        """The angle about the gear's centre from a flank's pitch point to its point at that radius."""
        angle = math.acos(min(gear.base / radius, 1.0))
        return math.tan(angle) - angle - math.tan(gear.pressure_angle) + gear.pressure_angle

    own, other = _addenda(pinion, ring)
    inner, outer, apart = pinion.radius + own, ring.radius - other, ring.radius - pinion.radius
    turn = math.acos((outer**2 - inner**2 - apart**2) / (2 * apart * inner)) + involute(pinion, inner)
    crossing = math.acos((outer**2 - inner**2 + apart**2) / (2 * apart * outer))
    return turn * pinion.teeth / ring.teeth - involute(ring, outer) >= crossing


def _addenda(pinion: Gear, mate: Gear | None) -> tuple[float, float]:
    sine, module = math.sin(pinion.pressure_angle), pinion.module

    def reach(gear: Gear) -> float:
        """Along the line of action, from the pitch point to where the gear's full tip crosses it."""
        tip = gear.radius + module * (-1 if gear.internal else 1)
        return abs(math.sqrt(max(tip**2 - gear.base**2, 0)) - gear.radius * sine)

    def addendum(gear: Gear, along: float) -> float:
        return abs(math.hypot(gear.base, gear.radius * sine + along * (-1 if gear.internal else 1)) - gear.radius)

    own = min(reach(pinion), mate.radius * sine if mate and not mate.internal else math.inf)
    other = min(reach(mate) if mate else module / sine, pinion.radius * sine)
    if own + other < _LEAST_CONTACT_RATIO * math.pi * module * math.cos(pinion.pressure_angle):
        raise NoSolution("one pair of teeth would let go before the next takes over. Use more teeth.")
    return addendum(pinion, own), addendum(mate, other) if mate else other * sine


def meshing_phase(gear: Gear, phase: float, mate: Gear, towards: float) -> float:
    """The phase of `mate`, whose centre lies in the direction `towards` from that of `gear`."""
    if gear.internal or mate.internal:
        contact = towards + math.pi * mate.internal
        return contact - (contact - phase) * gear.teeth / mate.teeth
    return towards + math.pi - (math.pi - (towards - phase) * gear.teeth) / mate.teeth


def rack_outline(
    pinion: Gear, centre: Point, phase: float, along: complex, span: tuple[float, float], addendum: float, back: float
) -> Contour:
    """On the pinion's right. It covers `span`, from the pinion's centre, and reaches `back` behind its pitch line."""
    pitch, slope, depth = math.pi * pinion.module, math.tan(pinion.pressure_angle), DEDENDUM * pinion.module
    gap = pinion.radius * cmath.phase(rotor(phase) / (-1j * along))
    half = pitch / 4 + pinion.backlash / 4
    first, last = math.floor((span[0] - gap) / pitch), math.ceil((span[1] - gap) / pitch)
    if last - first > 5 * MOST_TEETH:
        raise NoSolution(f"a rack is cut with {5 * MOST_TEETH} teeth at most. Use a larger module or a shorter sweep.")
    teeth = [
        complex(gap + pitch * index + side * (half + height * slope), height)
        for index in range(last, first - 1, -1)
        for side, height in ((1, addendum), (1, -depth), (-1, -depth), (-1, addendum))
    ]
    left, right = gap + pitch * (first - 1), gap + pitch * (last + 1)
    corners = [complex(right, addendum), *teeth, complex(left, addendum), complex(left, -back), complex(right, -back)]
    return Contour(tuple(centre + along * (corner - 1j * pinion.radius) for corner in corners), (0.0,) * len(corners))
