"""Gives a cable its pulleys, a toothed belt or a steel band, and two jaws on each link that it moves."""

import math

import numpy as np

from geodesign.building.joints.bolt_places import EDGE, first_free
from geodesign.building.joints.holes import Joints
from geodesign.building.layers.sweeps import seen_from
from geodesign.building.transmissions.wheel_layers import WheelLayer
from geodesign.geometry.vectors import Point, dot
from geodesign.mechanism.elements.cable import clamps_of, run_of, sides_of
from geodesign.mechanism.model import Cable, carrier_of
from geodesign.parts.catalogue import STEEL_BAND, BeltKind
from geodesign.parts.outlines.contours import Contour, Edge
from geodesign.parts.pieces import Part
from geodesign.parts.plates import WALL
from geodesign.parts.wheels.pulleys import belt_kind, belt_length, belt_name, pulley_outline

_JAW = 2.1 * EDGE
"""Half the length of a jaw."""
_SHIFTS = np.arange(0, 0.08, 0.002)
"""By which a clamp may be moved along its strand."""


def cable_layer(joints: Joints, cable: Cable, index: int) -> WheelLayer:
    mechanism, layer, radius = joints.motion.mechanism, WheelLayer(index), cable.radius
    centres = [mechanism.points[centre] for centre in cable.centres]
    pitch = math.tau * radius / cable.teeth if cable.teeth else 0.0
    kind = belt_kind(pitch) if pitch else STEEL_BAND
    pulley = f"pulley of {cable.teeth} teeth" if pitch else "pulley"
    radii = radius - kind.cord - kind.depth, radius + (kind.back if pitch else WALL / 2)
    layer.suit_belt(joints, cable.name, kind, cable.pulleys, flanged=False)
    for link, centre, at in zip(cable.pulleys, cable.centres, centres, strict=True):
        outline = pulley_outline(at, cable.teeth, pitch) if cable.teeth else Contour.round(at, radius - kind.cord)
        layer.add_wheel(joints, pulley, link, centre, outline, radii, "its rim needs")
        layer.label("pulley", cable.key, cable.teeth or 0)
    length = belt_length((radius, radius), abs(centres[1] - centres[0]))
    name = belt_name(kind, layer.width, f"{length * 1e3:.0f} long, its ends in a clamp")
    layer.add_loop(mechanism, cable, name, kind.mass_per_area, kind.cord)
    for link, at, side in zip(cable.links, clamps_of(mechanism, cable), sides_of(mechanism, cable), strict=True):
        along = run_of(mechanism, cable) * side
        _clamp(joints, layer, cable, link, _shifts(joints, cable, link, at), along, kind, pitch)
    return layer


def _shifts(joints: Joints, cable: Cable, link: str, at: Point) -> list[Point]:
    """Places for a clamp, the best first: clear of the pulleys, and on the side away from what is pinned to it."""
    mechanism = joints.motion.mechanism
    along, (first, second) = run_of(mechanism, cable), (mechanism.points[centre] for centre in cable.centres)
    travel = dot(along, seen_from(joints.poses, carrier_of(mechanism, cable), link, np.array([at])) - first)
    spare = cable.radius + _JAW
    low, high = spare - float(travel.min()), abs(second - first) - spare - float(travel.max())
    pinned = {other for point in mechanism.link[link].points for other in mechanism.holders[point]} - {link}
    crowd = sum(dot(along, mechanism.points[point] - at) for other in pinned for point in mechanism.link[other].points)
    shifts = sorted(
        [*_SHIFTS.tolist(), *(-_SHIFTS).tolist()],
        key=lambda shift: (
            not low <= shift <= high,
            bool(pinned) and shift * math.copysign(1, -crowd) < _JAW,
            abs(shift),
        ),
    )
    return [at + along * shift for shift in shifts]


def _clamp(
    joints: Joints,
    layer: WheelLayer,
    cable: Cable,
    link: str,
    places: list[Point],
    along: complex,
    kind: BeltKind,
    pitch: float,
) -> None:
    """The outside of the loop is to the left of `along`. The inner jaw has a groove for each tooth."""
    depths = kind.cord, kind.cord + kind.depth
    spots = [
        complex(end, side * (depth + EDGE))
        for side, depth in zip((1, -1), depths, strict=True)
        for end in (EDGE - _JAW, _JAW - EDGE)
    ]
    bolts = first_free(joints, link, ([at + along * spot for spot in spots] for at in places), "its clamp")
    at, stock = bolts[0] - along * spots[0], layer.stock(joints, cable.pulleys[0])
    count = math.floor(2 * _JAW / pitch) - 1 if pitch else 0
    for side, depth, own in zip((1, -1), depths, (bolts[:2], bolts[2:]), strict=True):
        corners = [(complex(-_JAW, kind.cord), 0.0)]
        for index in range(count if side < 0 else 0):
            middle, bottom = (index - (count - 1) / 2) * pitch, depth - kind.groove
            left, right = middle - kind.groove, middle + kind.groove
            corners += [(complex(left, kind.cord), 0.0), (complex(left, bottom), -1.0)]
            corners += [(complex(right, bottom), 0.0), (complex(right, kind.cord), 0.0)]
        corners += [
            (complex(x, y), 0.0) for x, y in ((_JAW, kind.cord), (_JAW, depth + 2 * EDGE), (-_JAW, depth + 2 * EDGE))
        ]
        points = [at + side * along * corner for corner, _ in corners]
        outline = Contour.of(list(map(Edge, points, points[1:] + points[:1], (bulge for _, bulge in corners))))
        holes = tuple(joints.bolt(link, place, layer.index, "its clamp") for place in own)
        jaw = Part("outer jaw" if side > 0 else "inner jaw", outline, holes, stock, kind="jaw", elements=(cable.key,))
        layer.add(link, jaw)
