"""What a machine carries to do its job, and where it is bolted on."""

from collections.abc import Iterable
from dataclasses import dataclass

from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Point
from geodesign.parts.pieces import Hardware

DOWEL, FLANGE = 0.006, 0.006
"""The diameter of the hole that marks a tool's place, and the thickness that its bolts leave for it."""
_PATTERNS = ((0.02, -0.012), (0.012, 0.028), (-0.012, -0.028), (0.028, 0.044), (-0.028, -0.044), (0.044, 0.06))
"""Of two bolts, from the tool's place along its angle. None is the same when it is turned round."""
_CLEAR = 0.026
"""From a bolt to the axis of a pin with its bearing."""


@dataclass(frozen=True)
class BoltedTool(Hardware):
    """Its link's plate gets a dowel hole at its centre of mass, and a hole and a bolt at each of `bolts`."""

    bolts: tuple[Point, ...] = ()


def bolt_pattern(tool: Pose, pins: Iterable[Point]) -> tuple[float, float]:
    """The first that is clear of the link's pins, or else the clearest."""
    seen = [tool.local(pin) for pin in pins]
    return max(_PATTERNS, key=lambda pattern: min([_CLEAR, *(abs(pin - at) for pin in seen for at in pattern)]))
