"""Pins. None is listed in a mechanism: a point that several links hold is one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.elements.element import Forces
from geodesign.mechanism.equations import Constraint, JacobianRow, Stance, coincide
from geodesign.mechanism.linkage import Linkage


@dataclass(frozen=True)
class PinJoint(Constraint):
    point: str
    links: tuple[str, str]
    drawn: Point
    count = 2
    takes = 2

    def rows(self, stance: Stance) -> list[JacobianRow]:
        a, b = (stance.bodies[link] for link in self.links)
        first, second = a.arm(self.drawn), b.arm(self.drawn)
        return coincide(self.links, a.origin + first - b.origin - second, first, second)

    def bias(self, stance: Stance) -> list[Array]:
        a, b = (stance.bodies[link] for link in self.links)
        bias = b.omega**2 * b.arm(self.drawn) - a.omega**2 * a.arm(self.drawn)
        return [bias.real, bias.imag]


def pins(mechanism: Linkage, rank: Callable[[str], float]) -> list[PinJoint]:
    """Pins, each link at a point being joined to the one there of the lowest `rank`."""
    found: list[PinJoint] = []
    for point, holders in mechanism.holders.items():
        first = min(holders, key=rank)
        found += [PinJoint(point, (link, first), mechanism.points[point]) for link in holders if link != first]
    return found


def pin_forces(joints: Sequence[PinJoint], multipliers: Array) -> Forces:
    """What each pin puts on each of its links, by (point, link)."""
    forces: Forces = {}
    for joint, x, y in zip(joints, multipliers[::2], multipliers[1::2], strict=True):
        force = x + 1j * y
        for link, sign in zip(joint.links, (1, -1), strict=True):
            forces[joint.point, link] = forces.get((joint.point, link), 0) + sign * force
    return forces
