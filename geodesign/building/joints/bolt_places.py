"""Finds room on a link's plate for the bolts of something that it is to carry."""

from collections.abc import Iterable, Sequence

from geodesign.building.joints.holes import Joints
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Point
from geodesign.parts.catalogue import BOLT
from geodesign.parts.plates import WALL

EDGE = BOLT.size / 2 + WALL
"""From a bolt to the edge of what it holds."""


def first_free(joints: Joints, link: str, options: Iterable[Sequence[Point]], what: str) -> Sequence[Point]:
    """The first set of places that is clear of all that stands on the plate."""
    taken, room = joints.plates[link].taken, BOLT.size / 2 + WALL / 4 + 1.25 * joints.settings.gap
    for bolts in options:
        if all(abs(at - circle.centre) > circle.radius + room for at in bolts for circle in taken):
            return bolts
    raise NoSolution(f"there is no room on {link} for the bolts of {what}. Move its other pins further away.")
