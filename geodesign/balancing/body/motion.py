"""The motion of one body whose inertia cancels periodic loads: m·r̈ = F and ḣ + r × F = M.

The loads are about the origin. Their means are left, since no bounded motion can cancel those.
"""

import math
from dataclasses import dataclass

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.series import Series
from geodesign.geometry.tolerances import RANK, ROOT, SMALL_TURN
from geodesign.geometry.vectors import FARTHEST, Array

PLANAR = [0, 1, 5]
"""Which of the six channels, x y z and then about x y z, lie in the plane."""

_ITERATIONS = 200
_FURTHEST_TURN = 1.5
_RANGE = (1e-15, 1e15)
"""Of masses and inertias."""


@dataclass(frozen=True, eq=False)
class BodyMotion:
    """Of three channels in the plane, or six in space."""

    pose: Series
    """The centre's place, then the angle or the rotation vector, whose mean is 0."""
    wrench: Series
    """The force on the body, and the moment about its centre."""


def planar_motion(loads: Series, rate: float, mass: float | None, inertia: float, place: complex = 0j) -> BodyMotion:
    """The loads are fx, fy and the moment. Without a `mass` it is a flywheel on a fixed axle, and leaves the force."""
    _check("inertia", inertia)
    centre, force, moment = _translation(loads.mixed(np.eye(6)[:, PLANAR]), rate, mass, (place.real, place.imag, 0))
    angle = _whole(moment / inertia).derivative(-2, rate).sampled(moment.shape[1])
    return BodyMotion(*(_whole(np.vstack(rows)[PLANAR]) for rows in ((centre, angle), (force, moment))))


def spatial_motion(loads: Series, rate: float, mass: float, tensor: Array, place: tuple[float, ...]) -> BodyMotion:
    """`tensor` is about the centre, in the fixed axes when the rotation is zero. The turns need not be small."""
    check_tensor(tensor)
    centre, force, moment = _translation(loads, rate, mass, place)
    count, inverse = moment.shape[1], np.linalg.inv(tensor)
    momentum = _whole(moment).derivative(-1, rate).sampled(count)
    turn = np.zeros_like(momentum)
    for _ in range(_ITERATIONS):
        pace = _pace(turn, _turned(turn, inverse @ _turned(-turn, momentum)))
        # Turns about different axes do not commute, so the body would creep round without a steady momentum.
        momentum = momentum - tensor @ pace.mean(axis=1, keepdims=True)
        last, turn = turn, _whole(pace).derivative(-1, rate).sampled(count)
        if not np.abs(turn).max() < _FURTHEST_TURN:
            break
        if np.abs(turn - last).max() <= ROOT * np.abs(turn).max():
            return BodyMotion(_whole(np.vstack([centre, turn])), _whole(np.vstack([force, moment])))
    raise GeoDesignError("The body would tumble: these moments turn it too far. Give it more inertia.")


def check_tensor(tensor: Array) -> None:
    if not np.abs(tensor).max() < _RANGE[1] or np.abs(tensor - tensor.T).max() > RANK * np.abs(tensor).max():
        raise GeoDesignError("The inertia tensor must be finite and symmetric.")
    least, middle, most = np.linalg.eigvalsh(tensor).tolist()
    if least < max(_RANGE[0], RANK * most) or most > 1.001 * (least + middle):
        raise GeoDesignError(
            f"No body has the principal inertias {least:.4g}, {middle:.4g} and {most:.4g} kg·m²: "
            "each must be above 0, and no more than the other two together."
        )


def _whole(samples: Array) -> Series:
    """No harmonic is dropped: the smallest still count in the accelerations."""
    return Series.through(samples, tail=0)


def _check(what: str, value: float) -> None:
    if not _RANGE[0] <= value <= _RANGE[1]:
        limits = "above 0" if not value > 0 else f"between {_RANGE[0]:g} and {_RANGE[1]:g}"
        raise GeoDesignError(f"The body's {what} must be a number {limits}, not {value:g}.")


def _translation(loads: Series, rate: float, mass: float | None, place: tuple[float, ...]) -> tuple[Array, ...]:
    """The centre, the force and the moment about the centre, at enough samples to hold their products."""
    if not math.hypot(*place) < FARTHEST:
        raise GeoDesignError("The body's place must be finite, and within 1000 km of the origin.")
    count = max(8 * loads.highest, 256)
    force, moment = np.split(loads.varying().sampled(count), 2)
    if mass is None:
        return np.array(place)[:, None] + 0 * force, 0 * force, moment
    _check("mass", mass)
    centre = np.array(place)[:, None] + loads.derivative(-2, rate).sampled(count)[:3] / mass
    return centre, force, moment - np.cross(centre, force, axis=0)


def _turned(turn: Array, vectors: Array) -> Array:
    """Rodrigues' formula, for columns."""
    angle, across = np.linalg.norm(turn, axis=0), np.cross(turn, vectors, axis=0)
    bend = np.sinc(angle / math.tau) ** 2 / 2
    return np.asarray(vectors + np.sinc(angle / math.pi) * across + bend * np.cross(turn, across, axis=0))


def _pace(turn: Array, omega: Array) -> Array:
    """The rate of the rotation vector, for an angular velocity in fixed axes."""
    angle, across = np.maximum(np.linalg.norm(turn, axis=0), SMALL_TURN), np.cross(turn, omega, axis=0)
    bend = (1 - angle / 2 / np.tan(angle / 2)) / angle**2
    return np.asarray(omega - across / 2 + bend * np.cross(turn, across, axis=0))
