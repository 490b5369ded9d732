"""The outlines that parts and holes are made of."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.tolerances import COINCIDENT, SLIVER
from geodesign.geometry.vectors import Point, rotor
from geodesign.parts.catalogue import key_for
from geodesign.parts.outlines.arcs import tangent_arcs, tightest_radius
from geodesign.parts.outlines.contours import Contour


def rounded_hull(points: Sequence[Point], radius: float) -> Contour:
    """Everything within `radius` of the points' convex hull: a disc, a bar or a plate."""
    corners = hull(points)
    if len(corners) == 1:
        return Contour.round(corners[0], radius)
    sides = [(end - start) / abs(end - start) for start, end in pairwise([*corners, corners[0]])]
    vertices: list[Point] = []
    bulges: list[float] = []
    for corner, before, after in zip(corners, [sides[-1], *sides[:-1]], sides, strict=True):
        vertices += [corner - 1j * radius * before, corner - 1j * radius * after]
        bulges += [math.tan(abs(cmath.phase(after / before)) / 4), 0.0]
    return Contour(tuple(vertices), tuple(bulges))


def hull(points: Sequence[Point]) -> list[Point]:
    """Counter-clockwise, by splitting at the farthest point, which copes with points that are almost in line."""

    def right_of(start: Point, end: Point, among: Sequence[Point]) -> list[Point]:
        across, far, most = (start - end).conjugate(), None, SLIVER * abs(end - start)
        for point in among:
            if (out := ((point - start) * across).imag) > most:
                far, most = point, out
        if far is None:
            return []
        rest = [point for point in among if point not in (start, far, end)]
        return [*right_of(start, far, rest), far, *right_of(far, end, rest)] if rest else [far]

    first = max(points, key=lambda point: abs(point - points[0]))
    second = max(points, key=lambda point: abs(point - first))
    if abs(second - first) < COINCIDENT:
        return [first]
    return [first, *right_of(first, second, points), second, *right_of(second, first, points)]


def d_bore(centre: Point, diameter: float, flat: complex) -> Contour:
    """A bore for a shaft with a flat, a sixteenth of the diameter deep, that faces the unit vector `flat`."""
    half_angle = math.acos(7 / 8)
    spoke = flat * diameter / 2
    ends = centre + spoke * rotor(half_angle), centre + spoke * rotor(-half_angle)
    return Contour(ends, (math.tan((math.pi - half_angle) / 2), 0.0))


def two_flats(centre: Point, diameter: float, flat: complex) -> Contour:
    """The same with a second flat opposite, which keeps the shaft and its hubs centred."""
    first, second = (end - centre for end in d_bore(centre, diameter, flat).vertices)
    bulge = math.tan(cmath.phase(-second / first) / 4)
    return Contour((centre + first, centre - second, centre - first, centre + second), (bulge, 0.0, bulge, 0.0))


def keyed_bore(centre: Point, diameter: float, way: complex) -> Contour:
    """A bore with a keyway that faces the unit vector `way`."""
    width, _, depth = key_for(diameter)
    half_angle = math.asin(width / diameter)
    foot, top = diameter / 2 * rotor(half_angle), complex(diameter / 2 + depth, width / 2)
    corners = tuple(centre + way * corner for corner in (foot, foot.conjugate(), top.conjugate(), top))
    return Contour(corners, (math.tan((math.pi - half_angle) / 2), 0.0, 0.0, 0.0))


def two_keys(centre: Point, diameter: float, way: complex) -> Contour:
    """The same with a second keyway opposite."""
    foot, before, *tops = (corner - centre for corner in keyed_bore(centre, diameter, way).vertices)
    corners = tuple(centre + side * corner for side in (1, -1) for corner in (before, *tops, foot))
    return Contour(corners, (0.0, 0.0, 0.0, math.tan(cmath.phase(-before / foot) / 4)) * 2)


DRIVE_BORES = {"flat": d_bore, "two flats": two_flats, "keyed": keyed_bore, "two keys": two_keys}
KEY_SIDES = {"keyed": (1,), "two keys": (1, -1)}
"""Of each bore that has keys: their directions, over the one that it faces."""


def slot(curve: Curve, width: float) -> Contour:
    """What a pin of diameter `width` sweeps along an open curve. The offset of an arc is an arc of the same angle."""
    half = width / 2
    if tightest_radius(curve) <= half:
        raise NoSolution("the slot bends more tightly than its pin is wide. Use a thinner pin.")
    arcs = tangent_arcs(curve)
    centres = [arc.start for arc in arcs] + [arcs[-1].end]
    lefts = [1j * half * heading for heading in (*(arc.leaving for arc in arcs), arcs[-1].arriving)]
    right = [centre - left for centre, left in zip(centres, lefts, strict=True)]
    left = [centre + left for centre, left in zip(centres, lefts, strict=True)]
    bulges = [arc.bulge for arc in arcs]
    return Contour((*right, *reversed(left)), (*bulges, 1.0, *(-bulge for bulge in reversed(bulges)), 1.0))
