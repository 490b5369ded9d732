"""First guesses for the inputs of the methods with cams, suited to the machine and such that its parts can be made."""

import cmath
import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

import numpy as np

from constructions.methods.balancing.recipe import FEW_POSITIONS, Balancing
from constructions.methods.balancing.rounding import significant
from geodesign.errors import NoSolution
from geodesign.geometry.series import Series
from geodesign.geometry.vectors import rotor
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import solve_motion
from geodesign.parts.catalogue import DENSITIES, PIN_DIAMETERS, at_most

_LEAST_PIN = 8
"""In mm."""
_CLEAR = math.radians(60)
_STIFFENINGS = 7
_SLENDER = 6.0
"""A sliding counterweight's radius over its thickness."""
_SPACERS = 2.0
"""The mass in kg of a metre of a disc's two spacers, with their bolts."""
_SLIGHT_TILT = 0.5
"""In N·m. The usual bar bears it."""
_ALONG_A_LINK = 12
_LEAST_UNBALANCE = 1e-3
_PLATE = 0.006 * DENSITIES["aluminium"]


def rounded(value: float) -> float:
    """The nearest of 1, 1.5, 2, 3, 5 and 7 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return significant(power * min((1, 1.5, 2, 3, 5, 7, 10), key=lambda n: abs(math.log(n * power / value))), 2)


def stiff_enough(stiffness: float, attempt: Callable[[float], object]) -> float:
    """The first with which `attempt` has a solution, doubling from `stiffness`."""
    for step in range(_STIFFENINGS):
        with suppress(NoSolution):
            attempt(trial := rounded(stiffness * 2**step))
            return trial
    return rounded(stiffness)


def free_side(draw: Balancing, pivot: str, opposed: bool = False) -> float:
    """The direction from the pivot, in degrees, that is clear of other fixed points and leads away from the machine.

    If `opposed`, the opposite direction is to be clear too.
    """
    points = draw.mechanism.points
    away = sum(points[pivot] - points[point] for point in draw.mechanism.holders) or -1

    def merit(degrees: int) -> float:
        way = rotor(math.radians(degrees))
        clear = min(clearance(draw, pivot, side * way) for side in (1, -1)[: 1 + opposed])
        return clear + 0.01 * math.cos(cmath.phase(away / way)) - 0.02 * bool(degrees % 90)

    return max(range(0, 360, 45), key=merit)


def clearance(draw: Balancing, pivot: str, way: complex) -> float:
    """The angle from that direction to the nearest other fixed point, up to what is enough."""
    points = draw.mechanism.points
    fixed = (points[point] - points[pivot] for point in draw.mechanism.link[GROUND].points if point != pivot)
    return min([_CLEAR, *(abs(cmath.phase(spoke / way)) for spoke in fixed)])


def pin_size(draw: Balancing) -> float:
    return at_most(max(draw.mechanism.size * 15, _LEAST_PIN), PIN_DIAMETERS) / 1e3


def bare_mass(draw: Balancing, length: float) -> float:
    """Of a follower of this length, with its pins and its roller."""
    pin = pin_size(draw)
    return _PLATE * 2.5 * pin * (length + 3 * pin) + DENSITIES["steel"] * pin**2 * 0.2


class CarriageSizes(NamedTuple):
    """A follower that carries most of its mass as a steel disc. The places are measured from its roller."""

    guide: float
    centre: float
    length: float
    thickness: float


def carriage(draw: Balancing, mass: float, clear: float = 0.0, beyond: float = 0.0) -> CarriageSizes:
    """Its guide pins are at least `clear` of the roller, and the disc's rim that far `beyond` it."""
    pin = pin_size(draw)
    guide = max(5 * pin, 0.1 * draw.mechanism.size, clear + 2 * pin)
    thickness = max(0.002 * round((mass / (math.pi * DENSITIES["steel"] * _SLENDER**2)) ** (1 / 3) / 0.002), 0.006)
    radius = math.sqrt(mass / (math.pi * DENSITIES["steel"] * thickness))
    disc = max(guide + 5 * pin, beyond) + radius
    length = disc + radius + 4 * pin
    bare = min(bare_mass(draw, length) / mass, 1.0) if mass else 1.0
    return CarriageSizes(*(round(size, 3) for size in (guide, disc + bare * (guide - disc) / 2, length, thickness)))


def worth_balancing(radius: float, motion: Series) -> bool:
    """Whether a cam of this mean radius is more out of balance than the smallest counterweight would be."""
    return bool(_PLATE * math.pi * radius**2 * abs(motion.coefficients[1:2]).sum() > _LEAST_UNBALANCE)


def lightest_follower(draw: Balancing) -> float:
    return rounded(2 * bare_mass(draw, carriage(draw, 0.3).length))


def lightest_raised(draw: Balancing, beyond: float, spacers: float, force: float) -> float:
    """Of a follower whose disc stands on spacers of that length. The disc is to be most of the mass, also when sizing
    has thickened a bar that its force tilts."""
    times = 6 if force * spacers > _SLIGHT_TILT else 3
    return rounded(times * (bare_mass(draw, carriage(draw, 0.3, beyond=beyond).length) + _SPACERS * spacers))


def open_from(draw: Balancing, pivot: str, ways: Sequence[complex], half_width: float) -> list[float]:
    """For each direction from the pivot, the distance beyond which no link passes that near to it."""
    mechanism = draw.mechanism
    poses, swept = LinkPoses.of(solve_motion(mechanism, FEW_POSITIONS)), [np.zeros(1, dtype=complex)]
    for link in mechanism.moving_links:
        corners = [mechanism.bodies[link.name].centre, *(mechanism.points[point] for point in link.points)]
        spots = np.concatenate([np.linspace(*ends, _ALONG_A_LINK) for ends in combinations(corners, 2)])
        swept.append(poses.path(link.name, spots[:, None]).ravel() - mechanism.points[pivot])
    seen = (np.concatenate(swept) / way for way in ways)
    return [float(each.real[np.abs(each.imag) < half_width].max()) for each in seen]
