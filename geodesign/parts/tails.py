"""The outline of a plate from which tails stand out, each ending round or in a lobe."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import COINCIDENT, STRAIGHT_ON
from geodesign.geometry.vectors import Point
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import hull

_MITRED = 0.02
"""A corner that turns by fewer radians than this is left sharp: its arc would be too short to cut."""
_SHORTEST, _SNAP = 2.5, 1.05
"""In half widths: a shorter tail just widens the plate, and one that starts nearer to a corner starts there."""


class Tail(NamedTuple):
    tip: Point
    lobe: float = 0.0
    """The radius of the lobe about its tip, if it has one."""
    through: Point | None = None
    """A point that it must pass through, which decides where it starts."""


def nearest_on(corners: Sequence[Point], point: Point) -> tuple[Point, int]:
    """The nearest point of a convex polygon, its inside included, and the side that it is on."""
    if len(corners) == 1:
        return corners[0], 0
    best, side, inside = corners[0], 0, len(corners) > 2
    least = abs(best - point)
    for index, start in enumerate(corners):
        span = corners[index + 1 - len(corners)] - start
        local = (point - start) / span
        along, faces = local.real, local.imag < 0
        inside = inside and not faces
        foot = start if along <= 0 else start + span if along >= 1 else start + span * along
        # Both sides of a bar are equally near: it is the one that faces the point.
        if (distance := abs(foot - point)) - COINCIDENT * faces < least - COINCIDENT / 2:
            best, side, least = foot, index, distance
    return point if inside else best, side


def root_of(corners: Sequence[Point], radius: float, tip: Point) -> tuple[Point, int]:
    """Where on the hull a tail starts, and the side that leaves from there."""
    foot, side = nearest_on(corners, tip)
    index = min(side, (side + 1) % len(corners), key=lambda index: abs(foot - corners[index]))
    return (corners[index], index) if abs(foot - corners[index]) < _SNAP * radius else (foot, side)


def with_tails(points: Sequence[Point], radius: float, tails: Sequence[Tail] = ()) -> Contour:
    """Everything within `radius` of the points' hull and of the tails. Tails that would run together are filled in."""
    corners = hull(points)
    short = [t for t in tails if not t.lobe and abs(nearest_on(corners, t.tip)[0] - t.tip) < _SHORTEST * radius]
    if short:
        return with_tails([*corners, *(tail.tip for tail in short)], radius, [t for t in tails if t not in short])
    if len(corners) == 1 and not tails:
        return Contour.round(corners[0], radius)
    if outline := _offset(_walk(corners, radius, tails), radius, tails):
        return outline
    if plain := [tail for tail in tails if not tail.lobe]:
        return with_tails([*corners, *(tail.tip for tail in plain)], radius, [tail for tail in tails if tail.lobe])
    raise NoSolution("a lobe would run into the plate that it grows from. Use discs, or allow a longer reach.")


def _walk(corners: Sequence[Point], radius: float, tails: Sequence[Tail]) -> list[Tail]:
    """Counter-clockwise round the hull, and out and back along each tail."""
    rooted = [(*root_of(corners, radius, tail.tip if tail.through is None else tail.through), tail) for tail in tails]
    walk = []
    for index, corner in enumerate(corners):
        back = corners[index - 1] - corner or 1
        own = [
            (abs(root - corner), cmath.phase((tail.tip - root) / back) % math.tau, order, root, tail)
            for order, (root, side, tail) in enumerate(rooted)
            if side == index
        ]
        walk.append(Tail(corner))
        for *_, root, tail in sorted(own):
            walk += [Tail(root), tail, Tail(root)]
    return [stop for index, stop in enumerate(walk) if stop.tip != walk[index - 1].tip]


def _offset(walk: Sequence[Tail], radius: float, tails: Sequence[Tail]) -> Contour | None:
    """None if a side is too short for the inner corners or the lobe at its ends."""
    ways = [walk[(index + 1) % len(walk)].tip - stop.tip for index, stop in enumerate(walk)]
    vertices: list[Point] = []
    bulges: list[float] = []
    cuts, turned = [], 0.0
    for index, (at, lobe, _) in enumerate(walk):
        before, after = ways[index - 1] / abs(ways[index - 1]), ways[index] / abs(ways[index])
        turn = cmath.phase(after * before.conjugate())
        # A turn right back goes round an end, unless it is from one tail into another that lies on it.
        if abs(turn) > math.pi - STRAIGHT_ON:
            sides = {walk[index - 1], walk[index + 1 - len(walk)]}
            turn = -math.pi if len(sides & set(tails)) == 2 else math.pi
        cut = 0.0
        if turn > _MITRED:
            cut = math.sqrt(max(lobe**2 - radius**2, 0.0))
            vertices += [at - before * complex(cut, radius), at + after * complex(cut, -radius)]
            bulges += [math.tan((turn + 2 * math.atan2(cut, radius)) / 4), 0.0]
        elif abs(turn) > STRAIGHT_ON:
            cut = -radius * math.tan(turn / 2)
            vertices.append(at - before * complex(cut, radius))
            bulges.append(0.0)
        cuts.append(cut)
        turned += turn
    if any(cuts[index - 1] + cut > 0.95 * abs(ways[index - 1]) for index, cut in enumerate(cuts)):
        return None
    # Once round: a walk whose tails cross turns by more or less.
    return Contour(tuple(vertices), tuple(bulges)) if abs(turned - math.tau) < 1 else None
