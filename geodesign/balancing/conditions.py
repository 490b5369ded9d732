"""The conditions for balance of any mechanism.

Momentum and angular momentum are linear in each link's mass parameters (m, m·cx, m·cy, J), with c in the link's frame
and J about that frame's origin. Sampled over the motion that is a matrix, whose null space holds every balanced
distribution of mass.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import RANK
from geodesign.geometry.vectors import Array, cross
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import Motion, solve_motion

_POSITIONS = 121


def parameters(body: MassProperties) -> Array:
    moment = body.moment_about(0j)
    return np.array([body.mass, moment.real, moment.imag, body.inertia_about(0j)])


def about(point: complex) -> Array:
    """The matrix that takes parameters about the origin to those about a point."""
    x, y = point.real, point.imag
    return np.array([[1, 0, 0, 0], [-x, 1, 0, 0], [-y, 0, 1, 0], [x * x + y * y, -2 * x, -2 * y, 1]])


def scales(mechanism: Mechanism) -> Array:
    """What each parameter of each moving link is divided by to make it a mass."""
    return np.tile(mechanism.size ** np.array([0.0, 1, 1, 2]), len(mechanism.moving_links))


def row_space(matrix: Array, scale: float) -> Array:
    """Orthonormal rows that span those of `matrix`, without what is only rounding beside it or beside `scale`."""
    _, strengths, rows = np.linalg.svd(matrix, full_matrices=False)
    return np.asarray(rows[strengths > RANK * max(strengths[0], scale)])


def central_momenta(motion: Motion) -> tuple[Array, Array]:
    """As `momenta`, with h about the mean of the points, so that it does not matter where the origin is."""
    linear, angular = momenta(motion)
    return linear, angular - cross(complex(np.mean(list(motion.mechanism.points.values()))), linear)


def momenta(motion: Motion) -> tuple[Array, Array]:
    """p and h at the course's steady speed: a row for each position, and four columns for each moving link."""
    mechanism, state = motion.mechanism, motion.steady
    linear = np.zeros((len(motion.time), 4 * len(mechanism.moving_links)), dtype=complex)
    angular = np.zeros(linear.shape)
    for index, link in enumerate(mechanism.moving_links):
        (place, velocity, _), turn = state.origin(link.name), state.turns[link.name]
        axis = turn.rotor * np.exp(1j * mechanism.frames[link.name].angle)
        linear[:, 4 * index], angular[:, 4 * index] = velocity, cross(place, velocity)
        for column, way in enumerate((axis, 1j * axis), 4 * index + 1):
            linear[:, column] = 1j * turn.omega * way
            angular[:, column] = cross(place, linear[:, column]) + cross(way, velocity)
        angular[:, 4 * index + 3] = turn.omega
    return linear, angular


def conditions(mechanism: Mechanism, moment: bool, only: str = "") -> Array:
    """Orthonormal rows that give zero on the scaled parameters when there is no force and, if asked, no moment.

    They hold at any speed and, with several drives, for any motion of each. With `only`, the moment is gone just at the
    drives' own constant speeds: all of it if that is "steady", or its "first order".
    """
    blocks = []
    # A steered body is given whatever motion suits its mass, so it sets no condition.
    free = np.repeat([all(each.link != link.name for each in mechanism.steered) for link in mechanism.moving_links], 4)
    for motion in sampled_motions(mechanism)[: 1 if only else None]:
        linear, angular = (columns * free for columns in central_momenta(motion))
        blocks += [linear.real, linear.imag]
        angular = angular / mechanism.size
        if moment and only == "first order":
            wave = np.exp(1j * motion.inputs[0][:-1]) @ angular[:-1] / len(angular) ** 0.5
            blocks += [wave.real, wave.imag]
        elif moment:
            blocks.append(angular - angular.mean(axis=0) * bool(only))
    return row_space(np.vstack(blocks) * scales(mechanism), mechanism.size / motion.sweep.course.radian)


def order_conditions(mechanism: Mechanism, orders: Sequence[float], moment: bool = True) -> Array:
    """The same for some orders of the force and the `moment`, over a sweep of whole turns at constant speed."""
    motion = solve_motion(mechanism, 3 * _POSITIONS)
    linear, angular = central_momenta(motion)
    waves = np.exp(1j * np.outer(orders, motion.inputs[0][:-1])) / len(linear) ** 0.5
    loads = (linear.real, linear.imag, angular / mechanism.size)[: 2 + moment]
    block = np.vstack([part @ load[:-1] for part in (waves.real, waves.imag) for load in loads])
    return row_space(block * scales(mechanism), mechanism.size / motion.sweep.course.radian)


def sampled_motions(mechanism: Mechanism) -> list[Motion]:
    """The drives' own motion and, if there are several, one in which each in turn falls behind."""
    positions = max(_POSITIONS, 4 * len(mechanism.links))
    motions = [solve_motion(mechanism, positions)]
    largest = max(abs(drive.sweep) for drive in mechanism.drives)
    for index, drive in enumerate(mechanism.drives if len(mechanism.drives) > 1 else ()):
        for share in (0.4, 0.1, 0.01):
            slower = replace(drive, sweep=drive.sweep - share * (drive.sweep or largest))
            with suppress(GeoDesignError):
                drives = (*mechanism.drives[:index], slower, *mechanism.drives[index + 1 :])
                motions.append(solve_motion(replace(mechanism, drives=drives), positions))
                break
    return motions
