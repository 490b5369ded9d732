"""A shaft must turn well below the speed at which it swings in bending with what it carries."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from geodesign.geometry.tolerances import TOUCHING
from geodesign.geometry.vectors import Array
from geodesign.mechanism.model import GROUND
from geodesign.strength.findings import Check, Size
from geodesign.strength.loads.paths import LoadPaths
from geodesign.strength.loads.structure import Axle
from geodesign.strength.ratings import PINS, Criteria

_LUMPS = 12
"""That stand for the shaft's own mass."""
_BEND = 0.001
"""The largest deflection of the shape for which the forces are told. The factor does not depend on it."""


def whirling_checks(paths: LoadPaths, axle: Axle, criteria: Criteria) -> Iterator[Check]:
    """Of a shaft: the centrifugal force on a bend, against that with which it springs back.

    One that only rocks is still shaken once in each of the drive's turns.
    """
    shaft, link = axle.piece, axle.links[0]
    if shaft is None or not (shaft.drive_bore and shaft.body.mass and shaft.height) or link == GROUND:
        return
    if not all(np.isfinite(wrench.force).all() for _, wrench in paths.bearers[axle]):
        return  # a machine whose loads are unknown is not to hold by this alone
    if not (supports := [member for member in paths.structure.supports(axle) if member in axle.members]):
        return
    masses = [(member.z, member.piece.body.mass) for member in axle.members if member not in supports]
    masses += [(shaft.z + shaft.height * (n + 0.5) / _LUMPS, shaft.body.mass / _LUMPS) for n in range(_LUMPS)]
    stiffness = criteria.materials[PINS].modulus * math.pi * shaft.diameter**4 / 64
    turning = (link, *(drive.link for drive in paths.mechanism.drives))
    speeds = np.abs([paths.running.omega(each) for each in turning]).max(axis=0)
    critical, mass = first_mode(stiffness, [member.z for member in supports], masses)
    unbalance, size = mass * _BEND, Size("pin", axle.joint, shaft.diameter, 3)
    yield Check.worst(link, shaft, "whirling", unbalance * speeds**2, unbalance * critical**2, "N", size, axle.joint)


def first_mode(
    stiffness: float, supports: Sequence[float], masses: Sequence[tuple[float, float]]
) -> tuple[float, float]:
    """Of a beam of that EI with point masses, each after its height: the speed in rad/s, and the sum of each mass
    times its share of the largest deflection.

    One support is a clamp, and two are simple. The flexibilities are Mohr's integrals of the bending moments.
    """
    places, weights = np.array(masses).T
    ends = np.unique([*places, *supports])
    lengths, flexibility = np.diff(ends), np.zeros((len(places), len(places)))
    for share in (0.5 - 3**0.5 / 6, 0.5 + 3**0.5 / 6):  # Gauss's two points are exact for a product of lines
        moments = _moments(places, ends[:-1] + share * lengths, min(supports), max(supports))
        flexibility += moments * lengths / 2 @ moments.T / stiffness
    sizes, modes = np.linalg.eigh(flexibility * np.sqrt(np.outer(weights, weights)))
    shape = np.abs(flexibility @ (np.sqrt(weights) * modes[:, -1]))
    return 1 / math.sqrt(sizes[-1]), float(weights @ shape / shape.max())


def _moments(places: Array, sections: Array, low: float, high: float) -> Array:
    """A row for a unit force at each place, from all that acts above each section."""
    lever = places[:, None] - sections
    if high - low < TOUCHING:
        return np.asarray(np.maximum(lever * np.sign(sections - low), 0))
    upper = ((places - low) / (high - low))[:, None]
    held = upper * np.maximum(high - sections, 0) + (1 - upper) * np.maximum(low - sections, 0)
    return np.asarray(np.maximum(lever, 0) - held)
