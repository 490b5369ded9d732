"""Masses at points, and the figures of mass and momentum that move with a mechanism.

A moving figure's value only says what is to be drawn. It is drawn from the links' final masses and their motion.
"""

from dataclasses import dataclass
from typing import Any

from constructions.errors import DesignError
from constructions.expressions.kinds import Inertia, Length, Mass
from constructions.rules.registry import rule
from constructions.values import Assembly
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Pose
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.vectors import Point, direction
from geodesign.mechanism.model import frame_of

COUNTS = {"two": 2, "three": 3}


@dataclass(frozen=True)
class Lump:
    body: MassProperties


@dataclass(frozen=True)
class Levers:
    """The lever rule as it is drawn. Each of two masses is laid off at the other's place, square to the line between
    them and to opposite sides. The line through the two ends crosses it at their centre."""

    pairs: tuple[tuple[MassProperties, MassProperties], ...]


@dataclass(frozen=True)
class PrincipalPoints:
    """Each link's principal point and vector."""


@dataclass(frozen=True)
class PrincipalSum:
    """The principal vectors head to tail."""


@dataclass(frozen=True)
class PointMasses:
    link: str
    chosen: Point
    count: int


@dataclass(frozen=True)
class Wrenches:
    split: tuple[PointMasses, ...] = ()
    """The links that count as their point masses."""


class WrenchLines(Wrenches):
    """Each line with its vector."""


class WrenchMeeting(Wrenches):
    """Where three lines meet, or the sum of any other number."""


class MomentumPolygon(Wrenches):
    """The vectors head to tail."""


@rule("principal_points")
def principal_points() -> PrincipalPoints:
    return PrincipalPoints()


@rule("principal_sum")
def principal_sum() -> PrincipalSum:
    return PrincipalSum()


@rule("point_masses")
def point_masses(link: Assembly, chosen: Point, count: str = "two") -> PointMasses:
    if count not in COUNTS:
        raise DesignError(f"a link is 'two' or 'three' point masses, not {count!r}.")
    return PointMasses(link.link.name, chosen, COUNTS[count])


@rule("wrench_lines")
def wrench_lines() -> WrenchLines:
    return WrenchLines()


@rule("wrench_lines")
def lines_through(split: list[PointMasses]) -> WrenchLines:
    return WrenchLines(tuple(split))


@rule("wrench_meeting")
def wrench_meeting() -> WrenchMeeting:
    return WrenchMeeting()


@rule("momentum_polygon")
def momentum_polygon() -> MomentumPolygon:
    return MomentumPolygon()


@rule("momentum_polygon")
def polygon_of(split: list[PointMasses]) -> MomentumPolygon:
    return MomentumPolygon(tuple(split))


def frame_in(holder: Pose | Assembly) -> Pose:
    return holder if isinstance(holder, Pose) else frame_of(list(holder.points.values()))


@rule("within")
def within(frame: Pose | Assembly, x: Length, y: Length) -> Point:
    return frame_in(frame).place(complex(x, y))


@rule("similar")
def similar(point: Point, start: Point, end: Point, new_start: Point, new_end: Point) -> Point:
    """The point that makes the same triangle with the second pair as `point` does with the first."""
    return new_start + (point - start) / direction(start, end) / abs(end - start) * (new_end - new_start)


@rule("lump")
def lump(mass: Mass, at: Point) -> Lump:
    if mass < 0:
        raise NoSolution("a mass cannot be negative.")
    return Lump(MassProperties(mass, at))


@rule("together")
def together(lumps: list[Lump]) -> Lump:
    if not sum(each.body.mass for each in lumps) > 0:
        raise NoSolution("there is no mass, so there is no centre of mass. Give the links a mass.")
    return Lump(combined(each.body for each in lumps))


@rule("levers")
def levers(lumps: list[Lump]) -> Levers:
    """Each mass in turn, with all those before it."""
    bodies = [each.body for each in lumps if each.body.mass > 0]
    return Levers(tuple((combined(bodies[:index]), bodies[index]) for index in range(1, len(bodies))))


@rule("mass")
def mass_of(lump: Lump) -> Mass:
    return lump.body.mass


@rule("centre")
def centre_of(lump: Lump) -> Point:
    return lump.body.centre


@rule("inertia")
def inertia_of(lump: Lump) -> Inertia:
    return max(lump.body.inertia, 0.0)


@rule("total")
def total(masses: list[Mass]) -> Mass:
    return sum(masses)


@rule("given")
def given(needed: Any, value: Any) -> Any:
    """The value, which is thus unused or undefined when `needed` is."""
    return value
