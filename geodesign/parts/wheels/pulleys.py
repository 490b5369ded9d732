"""Toothed pulleys as outlines, and belts of whole length."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from geodesign.errors import NoSolution
from geodesign.geometry.roots import root_between
from geodesign.geometry.vectors import Point, rotor
from geodesign.parts.catalogue import BELTS, BeltKind, sold_width
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.wheels.gears import FEWEST_TEETH, MOST_TEETH

_FLARE = math.radians(10)


def belt_kind(pitch: float) -> BeltKind:
    if kind := BELTS.get(round(pitch, 9)):
        return kind
    *finer, coarsest = (f"{each * 1e3:g}" for each in BELTS)
    raise NoSolution(f"pulleys are cut for a pitch of {', '.join(finer)} or {coarsest} mm, not {pitch * 1e3:.4g}.")


def belt_name(kind: BeltKind, width: float, length: str) -> str:
    sold = sold_width(kind, width) or width
    slit = f" and slit to {width * 1e3:g}" * (not math.isclose(sold, width))
    return f"{'belt ' * bool(kind.widths)}{kind.name}, {sold * 1e3:g} wide{slit}, {length}"


def root_radius(teeth: int, pitch: float) -> float:
    """At the bottom of its grooves."""
    kind = belt_kind(pitch)
    if not (fewest := max(FEWEST_TEETH, kind.fewest_teeth)) <= teeth <= MOST_TEETH:
        raise NoSolution(f"a pulley is cut with {fewest} to {MOST_TEETH} teeth, not {teeth}.")
    return teeth * pitch / math.tau - kind.cord - kind.depth


def pulley_outline(centre: Point, teeth: int, pitch: float) -> Contour:
    """Each groove is round at the bottom, with flanks that open outwards."""
    root, kind = root_radius(teeth, pitch), belt_kind(pitch)
    tips, groove = teeth * pitch / math.tau - kind.cord, kind.groove
    flank = rotor(_FLARE)
    foot = root + groove + 1j * groove * flank
    along = (foot / flank).real
    lip = foot + flank * (math.sqrt(along**2 + tips**2 - abs(foot) ** 2) - along)
    land = math.tau / teeth - 2 * cmath.phase(lip)
    corners = (lip.conjugate(), foot.conjugate(), foot, lip)
    return Contour(
        tuple(centre + corner * rotor(math.tau * index / teeth) for index in range(teeth) for corner in corners),
        (0.0, -math.tan((math.pi - 2 * _FLARE) / 4), 0.0, math.tan(land / 4)) * teeth,
    )


class Wrap(NamedTuple):
    """What a belt goes round. The radius of its pitch line there is negative for a roller on its back."""

    centre: Point
    radius: float


def belt_path(wraps: Sequence[Wrap], out: float = 0.0) -> Contour:
    """Counter-clockwise round them in turn, `out` beyond the pitch line. It starts where it meets the first."""
    normals = []
    for one, other in zip(wraps, [*wraps[1:], wraps[0]], strict=True):
        span = other.centre - one.centre
        normals.append(span / abs(span) * rotor(-math.acos((one.radius - other.radius) / abs(span))))
    corners, bulges = list[Point](), list[float]()
    for (centre, radius), before, after in zip(wraps, [normals[-1], *normals[:-1]], normals, strict=True):
        sweep = cmath.phase(after / before)
        corners += [centre + (radius + out) * normal for normal in (before, after)]
        bulges += [math.tan((sweep % math.tau if radius > 0 else sweep) / 4), 0.0]
    return Contour(tuple(corners), tuple(bulges))


def belt_length(radii: tuple[float, float], distance: float) -> float:
    lean = math.asin((radii[0] - radii[1]) / distance)
    return 2 * distance * math.cos(lean) + math.pi * sum(radii) + 2 * lean * (radii[0] - radii[1])


def belt_distance(radii: tuple[float, float], length: float) -> float:
    """Between the centres of two pulleys with these pitch radii, for an open belt of `length`."""
    if not (min(radii) > 0 and belt_length(radii, sum(radii)) < length):
        raise NoSolution("the belt is too short to keep its pulleys apart. Give it more teeth.")
    return root_between(lambda distance: belt_length(radii, distance) - length, sum(radii), length)
