"""A roller on a belt's back, bolted through a slot in the link that carries the pulleys."""

import math

import numpy as np

from geodesign.building.joints.holes import Joints
from geodesign.building.transmissions.wheel_layers import WheelLayer
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Circle
from geodesign.geometry.roots import root_between
from geodesign.geometry.vectors import dot
from geodesign.mechanism.model import Belt, carrier_of
from geodesign.parts import hardware
from geodesign.parts.catalogue import BeltKind
from geodesign.parts.pieces import Hardware
from geodesign.parts.plates import WALL
from geodesign.parts.wheels.pulleys import Wrap, belt_path

LEAST_SLACK = 0.0005
"""That a belt is given for its tensioner to take up."""
_TRAVEL = 0.004
"""Of the roller in its slot, each way."""
_STEP = 0.001
"""Of the depths that are tried for it."""
_SHARES = (0.5, 0.35, 0.65)
"""Of a strand, where the roller may press."""


def tensioner(
    joints: Joints, layer: WheelLayer, belt: Belt, kind: BeltKind, length: float
) -> tuple[list[Wrap], Hardware]:
    """The roller where it makes a belt of that length tight, and all three that the belt then goes round."""
    mechanism, gap = joints.motion.mechanism, joints.settings.gap
    carrier = carrier_of(mechanism, belt)
    plate = joints.plates[carrier]
    radius = math.ceil(max(0.011, 1.3 * plate.bolt.size, 6 * kind.depth) * 1e3) / 1e3
    pulleys = [Wrap(mechanism.points[centre], size) for centre, size in zip(belt.centres, belt.radii, strict=True)]
    taken = [Circle(circle.centre, circle.radius + plate.bolt.size / 2 + 1.25 * gap) for circle in plate.taken]
    taken += [Circle(at, size + kind.back + layer.lip + radius + gap) for at, size in pulleys]
    for share in _SHARES:
        for first, second in (pulleys, pulleys[::-1]):
            if placed := _placed(first, second, share, radius + kind.back, length, 2 * (kind.depth + kind.cord) + WALL):
                roller, inwards = placed
                ends = [roller.centre + way * _TRAVEL * inwards for way in (-1, 0, 1)]
                if all(abs(at - circle.centre) > circle.radius for at in ends for circle in taken):
                    joints.bolt(
                        carrier, roller.centre, layer.index, "its tensioner", plate.bolt, slide=_TRAVEL * inwards
                    )
                    bought = hardware.tension_roller(roller.centre, 2 * radius, plate.bolt, layer.thickness, belt.key)
                    return [first, roller, second], bought
    raise NoSolution(
        f"there is no room for the tensioner of {belt.name}. Move its pulleys apart, or give it a finer pitch."
    )


def _placed(
    first: Wrap, second: Wrap, share: float, radius: float, length: float, apart: float
) -> tuple[Wrap, complex] | None:
    """On the strand from the first to the second, with the way in which it presses. The strands stay `apart`."""
    opposite, start, end, far = belt_path([first, second]).vertices
    inwards, at = 1j * (end - start) / abs(end - start), start + share * (end - start)

    def roller(depth: float) -> Wrap:
        return Wrap(at + inwards * (depth - radius), -radius)

    def slack(depth: float) -> float:
        return length - hardware.loop_body(belt_path([first, roller(depth), second])).mass

    deepest = dot(inwards, opposite + share * (far - opposite) - at) - apart - _TRAVEL
    for depth in np.arange(_STEP, deepest, _STEP).tolist():
        if any(abs(roller(depth).centre - pulley.centre) <= pulley.radius + radius for pulley in (first, second)):
            break
        if slack(depth) <= 0:
            return roller(root_between(slack, max(depth - _STEP, _STEP / 100), depth)), inwards
    return None
