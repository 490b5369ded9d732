"""Whether real bodies can meet some conditions for balance: a second-order cone program.

A body is real when the matrix [[m, m·c], [conj(m·c), J]] is positive definite. The program finds the masses that meet
the conditions and make the least eigenvalue of any link's matrix greatest.
"""

from dataclasses import dataclass

import numpy as np

from geodesign.balancing.conditions import about, scales
from geodesign.balancing.cone_programs import REAL_CONE, SolverFailure, minimum
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import CONE_SLACK, REAL_BODY, UNREAL_BODY
from geodesign.geometry.vectors import Array
from geodesign.mechanism.model import Link, Mechanism

_PLAINLY_REAL = 1e-3


@dataclass(frozen=True)
class RealBodies:
    mechanism: Mechanism | None
    """With masses that meet the conditions, if there are real ones."""
    unreal: tuple[str, ...] = ()
    """If not, the links that the conditions leave no mass or no inertia."""


def real_bodies(mechanism: Mechanism, rows: Array) -> RealBodies:
    """`rows` are orthonormal, as `conditions` gives them. The masses found add up to the mechanism's own, or 1 kg."""
    from scipy.linalg import block_diag, null_space

    links = mechanism.moving_links
    to_si = block_diag(*(_from_natural(mechanism, link) for link in links))
    natural = rows / scales(mechanism) @ to_si
    basis = null_space(np.linalg.qr(natural.T)[0].T) if len(rows) else np.eye(len(to_si))
    found = _most_real(basis, np.ones((len(links), 1)), 1.0)
    if _least_eigenvalues(found).min() < REAL_BODY:
        each = _least_eigenvalues(_most_real(basis, np.eye(len(links)), _PLAINLY_REAL))
        return RealBodies(None, tuple(link.name for link, e in zip(links, each, strict=True) if e < UNREAL_BODY))
    values = (to_si @ found).reshape(-1, 4)
    values *= (sum(link.mass for link in links) or 1.0) / values[:, 0].sum()
    bodies = {
        link.name: MassProperties(m, complex(x, y) / m, inertia - (x * x + y * y) / m)
        for link, (m, x, y, inertia) in zip(links, values.tolist(), strict=True)
    }
    return RealBodies(mechanism.with_bodies(bodies))


def _from_natural(mechanism: Mechanism, link: Link) -> Array:
    """To SI parameters from those about the mean of the link's points, with their spread as the unit of length."""
    points = np.array([mechanism.frames[link.name].local(mechanism.points[name]) for name in link.points])
    unit, middle = max(float(points.std()), mechanism.size / 20), complex(points.mean())
    return np.asarray(about(-middle) * unit ** np.array([0, 1, 1, 2]))


def _least_eigenvalues(parameters: Array) -> Array:
    cones = parameters.reshape(-1, 4) @ REAL_CONE.T
    return np.asarray((cones[:, 0] - np.linalg.norm(cones[:, 1:], axis=1)) / 2)


def _most_real(basis: Array, sharing: Array, enough: float) -> Array:
    """The combination of the columns of `basis` that makes the sum of some margins greatest, each up to `enough`.

    `sharing` has a row for each link, which picks the margin that its least eigenvalue must reach. The matrices' mean
    trace is 1 at most.
    """
    (links, margins), free = sharing.shape, basis.shape[1]
    cones = np.kron(np.eye(links), REAL_CONE) @ basis
    matrix = np.block(
        [
            [cones[::4].mean(axis=0), np.zeros(margins)],
            [np.zeros((margins, free)), np.eye(margins)],
            [np.zeros((margins, free)), -np.eye(margins)],
            [-cones, np.kron(sharing, [[2], [0], [0], [0]])],
        ]
    )
    costs = np.repeat([0.0, -1.0], [free, margins])
    constants = np.repeat([1.0, enough, CONE_SLACK, 0.0], [1, margins, margins, 4 * links])
    if (found := minimum(costs, matrix, constants, 0, 1 + 2 * margins, [4] * links)) is None:
        raise SolverFailure("the optimiser found no masses at all, though zero masses would do: a numerical failure.")
    return np.asarray(basis @ found[:free])
