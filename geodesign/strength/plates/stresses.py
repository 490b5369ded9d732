"""The stress in a part at every position, as a sum of unit solutions."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geodesign.geometry.vectors import Array, Point, cross
from geodesign.interruption import checkpoint
from geodesign.parts.outlines.contours import Contour, Edge
from geodesign.parts.pieces import Part
from geodesign.parts.plates import WALL
from geodesign.parts.shapes import Shape
from geodesign.strength.formulas import reversing, von_mises
from geodesign.strength.loads.paths import Burden, Patch
from geodesign.strength.loads.wrenches import MemberWrench
from geodesign.strength.plates.elasticity import ElasticPlate, Seat

_STATIONS = 12
"""A load that travels is applied at about so many places across its path."""
_OPENING = 4
"""In modules."""
_ENTRIES = 100_000
"""Positions times vertices, to work on at once."""


@dataclass(frozen=True, eq=False)
class PlateStress:
    """By von Mises, on whichever face it is greater. The part is in its link's frame."""

    part: Part
    plate: ElasticPlate
    stretching: tuple[Array, Array]
    bending: tuple[Array, Array]
    """Each is the loads by position, and the stress of each load."""

    @classmethod
    def of(cls, part: Part, plate: ElasticPlate, burden: Burden, omega: Array) -> "PlateStress":
        none = 0 * omega
        seats = [(plate.bore(hole), wrench) for hole, wrench in burden.bores.items()]
        seats += [each for patch in burden.patches for each in _stations(plate, patch)]
        pulls, bends = [part.stock.mass_per_area * part.quantity * omega**2], [none]
        for seat, wrench in seats:
            arm = np.asarray(wrench.at - seat.centre)
            couple = wrench.couple - wrench.lift * arm
            pulls += seat.shares(wrench.force + none, wrench.torque + cross(arm, wrench.force) + none)
            bends += [couple.real + none, couple.imag + none, wrench.lift + none]
        stretching = np.concatenate([plate.spinning, *(seat.stretching for seat, _ in seats)]) / part.height
        bending = np.concatenate([0 * plate.spinning, *(seat.bending for seat, _ in seats)])
        bending *= 6 / (part.height * part.stock.thickness)  # the sheets of a stack slide on each other
        return cls(part, plate, (np.array(pulls).T, stretching), (np.array(bends).T, bending))

    def _faces(self, positions: slice, vertices: slice) -> Iterator[Array]:
        stretching, bending = (
            np.tensordot(loads[positions], fields[..., vertices], 1)
            for loads, fields in (self.stretching, self.bending)
        )
        yield stretching + bending
        yield stretching - bending

    def _blocks(self) -> Iterator[Array]:
        step = max(_ENTRIES // len(self.stretching[0]), 1)
        for start in range(0, len(self.plate.triangles.vertices), step):
            checkpoint()
            yield from self._faces(slice(None), slice(start, start + step))

    def at(self, position: int) -> Array:
        """At each vertex."""
        return np.asarray(np.maximum(*map(von_mises, self._faces(slice(position, position + 1), slice(None))))[0])

    def bent_share(self, position: int) -> float:
        """How much of the greatest stress there comes from bending out of the plane."""
        vertex = int(self.at(position).argmax())
        top, bottom = self._faces(slice(position, position + 1), slice(vertex, vertex + 1))
        stretched, bent = von_mises(top + bottom).item(), von_mises(top - bottom).item()
        return float(bent / (stretched + bent or 1))

    def peaks(self, endurance: float, ultimate: float) -> tuple[Array, Array]:
        """At each position: the greatest stress, and the greatest reversing stress by Goodman's line."""
        found = [(von_mises(s).max(axis=1), reversing(s, endurance, ultimate).max(axis=1)) for s in self._blocks()]
        stress, fatigue = np.max(found, axis=0)
        return stress, fatigue


def _stations(plate: ElasticPlate, patch: Patch) -> Iterator[tuple[Seat, MemberWrench]]:
    wrench, places = patch.wrench, np.atleast_1d(patch.wrench.at)
    travel = max(np.ptp(places.real), np.ptp(places.imag)) / _STATIONS
    # A radius that changes by steps lets the seats of one speed serve at another.
    radius = patch.radius * 1.5 ** np.ceil(np.log(max(travel / patch.radius, 1)) / np.log(1.5))
    nodes = plate.nearest(places, float(radius), patch.on_edge)
    used = np.unique(nodes).tolist()
    for node, seat in zip(used, plate.patches(used, float(radius), patch.on_edge), strict=True):
        here = nodes == node
        loads = {load: getattr(wrench, load) * here for load in ("force", "torque", "couple", "lift")}
        yield seat, wrench._replace(**loads)


def toothless(part: Part, centre: Point) -> Shape:
    """A wheel as far as the roots of its teeth, which are checked by themselves."""
    import shapely

    if part.outline.circle:
        teeth, *holes = part.holes
        return Shape(part.outline, (Contour.round(centre, max(abs(at - centre) for at in teeth.vertices)), *holes))
    outline = Shape(part.outline).polygon()
    tips, roots = (
        np.abs(np.array(shapely.get_coordinates(each)) @ [1, 1j] - centre) for each in (outline.convex_hull, outline)
    )
    holed = max((abs(at - centre) for hole in part.holes for at in hole.flattened(WALL / 20)), default=0.0)
    if part.kind == "pulley" or (np.ptp(tips) < part.module / 2 and holed < roots.min() - WALL / 4):
        return Shape(Contour.round(centre, float(roots.min())), part.holes)
    # Of a wheel that is not round, or has a hole among its teeth, what a disc that is too large for a tooth can reach.
    body = outline.buffer(-_OPENING * part.module).buffer(_OPENING * part.module).simplify(part.module / 4)
    walls = (Shape(hole).polygon(WALL / 20).buffer(WALL / 2, 2) for hole in part.holes)
    whole = shapely.union_all([body, *walls])
    edge = shapely.get_exterior_ring(whole) or shapely.get_exterior_ring(whole.convex_hull)
    corners = shapely.get_coordinates(edge)[:-1] @ [1, 1j]
    return Shape(Contour.of(list(map(Edge, corners, np.roll(corners, -1), 0 * corners.real))), part.holes)
