"""What carries a pin between two planes: an ear on a link that moves, or a stand on the ground.

Each is a flat part in the pin's plane, along the line of the fold. A bracket, bought or bent, bolts it to its link.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geodesign.building.joints.link_plates import LinkPlate
from geodesign.building.layers.sides import Sides
from geodesign.building.settings import Order
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Line
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.planes import PAPER, Plane
from geodesign.geometry.tolerances import PARALLEL
from geodesign.geometry.vectors import Point, cross, dot
from geodesign.mechanism.model import GROUND, Mechanism, Slider
from geodesign.parts.catalogue import BOLT
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, Piece
from geodesign.parts.plates import WALL, base_plate

_SHORTEST_EAR = 2.5
"""From its pin to its link's plate, in widths."""
_FOOT = 0.03 + 0.015j
"""From the middle of a stand's foot to a bolt of the base: along the stand, and across it."""
_MARGIN = 0.03


@dataclass
class Hinge:
    """The end of a pin in a link that lies in another plane."""

    point: str
    plate: LinkPlate
    """With the pin's hole, and as yet no length."""
    plane: Plane
    along: complex
    """The direction of the fold's line."""

    @property
    def at(self) -> Point:
        return self.plate.points[0]

    def pieces(self, name: str, bolts: Sequence[Point]) -> list[Piece]:
        plate = replace(self.plate, points=[*self.plate.points], holes=[*self.plate.holes], taken=[])
        for at in bolts:
            _drill_bolt(plate, at)
        plate.check_holes()
        part, *fittings = (replace(p, z=p.z - plate.thickness / 2, plane=self.plane) for p in plate.pieces())
        return [replace(part, name=name), *fittings]


def hinges_of(mechanism: Mechanism, plates: Mapping[str, LinkPlate], sides: Sides) -> dict[str, list[Hinge]]:
    """Takes each pin that joins planes out of its link's plate, and every pin of a folded machine's ground."""
    found: dict[str, list[Hinge]] = {}
    for link, plate in plates.items():
        for point in mechanism.link[link].points if sides.folds and link in sides.middle else ():
            others = set(mechanism.holders[point]) - {link}
            fold = next((fold for fold in reversed(sides.folds) if others.intersection(fold.links)), None)
            if fold or (others and link == GROUND):
                plate.points.remove(at := mechanism.points[point])
                style = replace(plate.order.style, shape="plate", weights="none")
                end, along = LinkPlate(link, Order(style), plate.frame, [at]), (fold or sides.folds[0]).axis.direction
                found.setdefault(link, []).append(Hinge(point, end, fold.plane if fold else PAPER, along))
    return found


def guided(hinges: Mapping[str, Sequence[Hinge]], slider: Slider) -> bool:
    """Links that are hinged to each other through two planes can only slide, as in a Sarrus linkage.

    The unfolded drawing needs a slider to say so, and the machine needs no parts for it.
    """
    first, second = ({hinge.plane for hinge in hinges.get(link, ())} for link in (slider.link, slider.on))
    normals = [plane.normal for plane in first & second]
    return any(np.linalg.norm(np.cross(normals[0], normal)) > PARALLEL for normal in normals)


def _drill_bolt(plate: LinkPlate, at: Point) -> None:
    plate.drill("a bracket's bolt", Contour.round(at, BOLT.hole / 2), BOLT.hole / 2, [at], BOLT.size / 2)


def ears(plate: LinkPlate, hinges: Sequence[Hinge], up: complex, bracket: float) -> list[Piece]:
    """Also lengthens the link's plate to the line of each fold, where the ear's bracket is bolted to it."""
    found, own, width = list[Piece](), [*plate.points], plate.order.style.width
    for hinge in hinges:
        nearest = min(own, key=lambda point: abs(point - hinge.at), default=hinge.at + up * (_SHORTEST_EAR + 1) * width)
        rise = dot(hinge.along, nearest - hinge.at)
        back = plate.radius_for(BOLT.hole / 2) + hinge.plate.radius + WALL / 2
        if abs(rise) < (least := max(_SHORTEST_EAR * width, back + hinge.plate.radius + BOLT.size / 2)):
            raise NoSolution(
                f"the plate of {plate.link} must be at least {least * 1e3:.3g} mm from its hinge "
                f"{hinge.point}, along the fold, to leave room for an ear."
            )
        top, way = hinge.at + hinge.along * rise, hinge.along * rise / abs(rise)
        _drill_bolt(plate, top)
        found += hinge.pieces("ear", [top - way * back])
        found.append(
            Hardware("bracket from ear to plate", MassProperties(bracket, top - way * width / 2), kind="bracket")
        )
    return found


def upright(hinges: Sequence[Hinge], points: Sequence[Point]) -> complex:
    """The direction of the stands, from the floor towards the mechanism."""
    along = hinges[0].along
    if any(abs(cross(along, hinge.along)) > PARALLEL for hinge in hinges):
        raise NoSolution("the lines of the folds must be parallel, for the machine to stand on one base plate.")
    return along if dot(along, complex(np.mean(points)) - hinges[0].at) >= 0 else -along


def stands(hinges: Sequence[Hinge], up: complex, floor: float, bracket: float) -> list[Piece]:
    """And the base plate, whose top is at `floor` along `up`. It is drawn in plan, beyond the stands' feet."""
    right, style = -1j * up, hinges[0].plate.order.style
    found: list[Piece] = []
    axes, bolts = Plane.turned(Line(0j, right), -np.pi / 2).axes, []
    lying = Plane(np.array([up.real, up.imag, 0]) * floor, axes)
    for hinge in hinges:
        foot, rim = hinge.at + up * (floor - dot(up, hinge.at)), hinge.plate.radius
        found += hinge.pieces("stand", [foot + up * rim + right * side * _FOOT.real for side in (-1, 1)])
        found += [Hardware("bracket from stand to base", MassProperties(bracket, foot), kind="bracket")] * 2
        for x, y in ((-1, -1), (-1, 1), (1, -1), (1, 1)):
            bolts.append(complex(lying.local(hinge.plane.place(foot + right * x * _FOOT.real, y * _FOOT.imag))[0]))
    shift = up * (floor - max(dot(up, at) for at in bolts) - 1.5 * _MARGIN)
    base = base_plate([Contour.round(at + shift, BOLT.hole / 2) for at in bolts], _MARGIN, style.stock)
    return [replace(base, plane=Plane(lying.place(-shift), axes)), *found]
