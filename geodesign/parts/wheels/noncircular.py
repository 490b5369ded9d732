"""Teeth for two non-circular gears.

Both are what one straight-sided rack would cut as it rolls along their pitch curves, so they turn each other exactly as
those curves roll. On a circle this gives involutes.
"""

import cmath
import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.series import Series
from geodesign.geometry.tolerances import ARC_FIT, PIN_FIT
from geodesign.geometry.vectors import Array, Point, cross, direction, dot
from geodesign.parts.outlines.arcs import tangent_arcs
from geodesign.parts.outlines.contours import Contour, Edge
from geodesign.parts.wheels.gears import DEDENDUM, FEWEST_TEETH, MOST_TEETH, check_backlash, check_pressure_angle

_SAMPLES = 2048
_MOST_LOBES = 8
_NEAR_CUSP = 0.98
_NEWTON = 5


class Rim:
    """A closed pitch curve, counter-clockwise by its own length."""

    def __init__(self, points: Array, length: float) -> None:
        """The points are at equal steps along it."""
        self.length = length
        self._x, self._y = (Series.through(part) for part in (points.real, points.imag))

    def __call__(self, along: Array, order: int = 0) -> Array:
        rate = math.tau / self.length
        return np.asarray((self._x(along * rate, order) + 1j * self._y(along * rate, order)) * rate**order)

    def curvature(self, along: Array) -> Array:
        return cross(self(along, 1), self(along, 2))

    @cached_property
    def tightest(self) -> float:
        """Its least radius of curvature, convex or concave."""
        return 1 / float(np.abs(self.curvature(np.linspace(0, self.length, _SAMPLES))).max())

    def foot(self, points: Array, near: Array) -> tuple[Array, Array]:
        """Where along it the points are, and how far outside it."""
        for _ in range(_NEWTON):
            local = (points - self(near)) / self(near, 1)
            near = near + local.real / (1 - self.curvature(near) * local.imag)
        return near, -local.imag

    def offset(self, along: Array, height: float) -> Array:
        return np.asarray(self(along) - 1j * height * self(along, 1))


def rims(pitch: Curve, centres: tuple[Point, Point]) -> tuple[Rim, Rim]:
    """The first wheel's pitch curve, and the one that rolls on it. Each starts where they touch as drawn."""
    towards, distance = direction(*centres), abs(centres[1] - centres[0])
    spokes, length = _evenly(pitch, centres[0], towards)
    radii = np.abs(spokes)
    if radii.max() >= distance:
        raise NoSolution("the pitch curve reaches the other wheel's centre. Move the centres apart.")
    radius = Series.through(radii)
    across = np.sqrt(np.maximum((length / math.tau) ** 2 - radius.sampled(_SAMPLES, 1) ** 2, 0))
    rate = Series.through(across / (distance - radii))
    turns = Fraction(rate.mean).limit_denominator(_MOST_LOBES) or Fraction(1)
    # Counter-clockwise round the second wheel is backwards round the first.
    back = -np.linspace(0, math.tau / turns, _SAMPLES, endpoint=False)
    repeats = np.abs(radius(back - math.tau / turns) - radius(back)).max()
    if max(abs(rate.mean / turns - 1) * math.tau * distance, repeats) > PIN_FIT:
        raise NoSolution(
            f"the second wheel makes {rate.mean:.4f} turns for one of the first, so its pitch curve does not close. "
            "Change the distance between the centres."
        )
    ahead = rate.integral()
    turned = float(turns) * back + ahead(back) - ahead(0.0)
    second = centres[1] - towards * (distance - radius(back)) * np.exp(-1j * turned)
    return Rim(centres[0] + spokes, length), Rim(second, length / turns)


def _evenly(pitch: Curve, centre: Point, towards: complex) -> tuple[Array, float]:
    """Spokes at equal steps along the curve, counter-clockwise from `towards`, and its length."""
    span = pitch.end - pitch.start
    angles = np.linspace(0, math.tau, _SAMPLES, endpoint=False)

    def at(angle: Array) -> tuple[Array, Array]:
        points, tangents, _ = pitch.at(pitch.start + angle % math.tau / math.tau * span)
        return points - centre, tangents * span / math.tau

    spokes, tangents = at(angles)
    ways = np.sign(cross(spokes, tangents))
    if not pitch.closed or np.ptp(ways) or not ways[0]:
        raise NoSolution("a pitch curve must be closed, and go once round its centre without turning back.")
    start = angles[np.argmin(np.abs(np.angle(spokes / towards)))]
    for _ in range(_NEWTON):
        spoke, tangent = at(start)
        start = start - np.angle(spoke / towards) / (tangent / spoke).imag
    speed = Series.through(np.abs(tangents))
    ahead = speed.integral()
    wanted = speed.mean * (start + ways[0] * angles) + ahead(start)
    grid = np.linspace(-2 * math.tau, 3 * math.tau, _SAMPLES)
    places = np.interp(wanted, speed.mean * grid + ahead(grid), grid)
    for _ in range(_NEWTON):
        places -= (speed.mean * places + ahead(places) - wanted) / speed(places)
    return at(places)[0], speed.mean * math.tau


class Toothed(NamedTuple):
    teeth: int
    module: float
    outline: Contour


def toothed(
    pair: tuple[Rim, Rim], module: float, pressure_angle: float, backlash: float, count: int | None = None
) -> tuple[Toothed, Toothed]:
    """With the teeth nearest to `module` that go round both wheels, and are so fine that none is undercut.

    A `count` is the teeth that the first wheel must have.
    """
    check_pressure_angle(pressure_angle)
    first, second = pair
    ratio = Fraction(second.length / first.length).limit_denominator(_MOST_LOBES)
    coarsest = min(first.tightest, second.tightest) * math.sin(pressure_angle) ** 2 * _NEAR_CUSP
    sizes = {
        first.length / (math.pi * teeth): teeth
        for teeth in range(ratio.denominator, MOST_TEETH + 1, ratio.denominator)
        if teeth >= FEWEST_TEETH and FEWEST_TEETH <= teeth * ratio <= MOST_TEETH
    }
    size = min((s for s in sizes if s <= coarsest), key=lambda s: abs(math.log(s / module)), default=None)
    if size is None:
        raise NoSolution(
            f"a pitch curve bends so sharply that {MOST_TEETH} teeth would still be undercut. Let the ratio vary less."
        )
    if count is not None:
        good = [teeth for each, teeth in sizes.items() if each <= coarsest]
        if count not in good:
            nearest = min(good, key=lambda teeth: abs(teeth - count))
            raise NoSolution(f"{count} teeth would be undercut, or would not go round both wheels. {nearest} would do.")
        size = first.length / (math.pi * count)
    check_backlash(backlash, size)
    one, other = (
        Toothed(teeth, size, _outline(rim, teeth, phase, pressure_angle, backlash))
        for rim, teeth, phase in ((first, sizes[size], 0.0), (second, int(sizes[size] * ratio), 0.5))
    )
    return one, other


@dataclass(frozen=True)
class _Flank(Curve):
    """Where the rack's flank touches, by how far the rack has rolled from `crossing`. It runs towards the tip."""

    rim: Rim
    crossing: Array
    """Where along the pitch curve it crosses that."""
    lean: Array
    """The pressure angle: positive behind a tooth, and negative in front."""
    start: float = 0.0
    end: float = 0.0

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        side, cosine, sine = np.sign(self.lean), np.cos(self.lean), np.abs(np.sin(self.lean))
        place, tangent, bend, twist = (self.rim(self.crossing + side * parameter, order) for order in range(4))
        normal, curvature = tangent * np.exp(1j * self.lean), cross(tangent, bend)
        speed = sine + parameter * curvature * cosine
        gain = cosine * (curvature + side * parameter * cross(tangent, twist))
        point = place - side * parameter * cosine * normal
        return point, -1j * normal * speed, normal * (side * curvature * speed - 1j * gain)

    def reaching(self, height: float) -> Array:
        """The parameter at that height above the pitch curve, or just short of a cusp that comes first."""
        steps = np.linspace(0, 2 * height / np.abs(np.sin(2 * self.lean)) * 2, 65)
        points, tangents, _ = self.at(steps)
        near = self.crossing + np.sign(self.lean) * steps * np.sin(self.lean) ** 2
        heights = self.rim.foot(points, near)[1] / height
        forward = dot(tangents, -1j * self.rim(near, 1)) > 0
        sound = np.logical_and.accumulate(forward & (np.diff(heights, axis=0, prepend=-1) > 0))
        return np.array(
            [np.interp(1, h[kept], q[kept]) for h, q, kept in zip(heights.T, steps.T, sound.T, strict=True)]
        )


def _outline(rim: Rim, teeth: int, phase: float, pressure_angle: float, backlash: float) -> Contour:
    pitch, sides = rim.length / teeth, np.tile([1, -1], teeth)
    depth = DEDENDUM * pitch / math.pi
    crossings = np.repeat((np.arange(teeth) + phase) * pitch, 2) - sides * (pitch - backlash) / 4
    every = _Flank(rim, crossings, sides * pressure_angle)
    lows, highs = every.reaching(-depth), every.reaching(pitch / math.pi)
    feet, tops = (rim.foot(every.at(ends)[0], crossings)[0] for ends in (lows, highs))
    roots = rim.offset(feet, -depth).tolist()
    crests = rim.offset((tops[::2] + tops[1::2]) / 2, pitch / math.pi).tolist()
    valleys = rim.offset((feet[1::2] + np.append(feet[2::2], feet[0] + rim.length)) / 2, -depth).tolist()
    flanks = []
    for crossing, lean, low, high, root in zip(crossings, every.lean, lows, highs, roots, strict=True):
        arcs = tangent_arcs(_Flank(rim, crossing, lean, low, high), 2 * ARC_FIT)
        flanks.append([Edge(root, arcs[0].start, 0.0), *arcs] if abs(root - arcs[0].start) > PIN_FIT else arcs)
    edges = []
    for tooth in range(teeth):
        up, down, following = flanks[2 * tooth], flanks[2 * tooth + 1], flanks[(2 * tooth + 2) % len(flanks)]
        edges += [*up, _arc(up[-1].end, crests[tooth], down[-1].end), *(edge.reversed() for edge in reversed(down))]
        edges.append(_arc(down[0].start, valleys[tooth], following[0].start))
    return Contour.of(edges)


def _arc(start: Point, through: Point, end: Point) -> Edge:
    return Edge(start, end, math.tan(cmath.phase((end - through) / (through - start)) / 2))
