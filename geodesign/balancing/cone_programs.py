"""Second-order cone programs, by Clarabel. A numerical failure is neither a solution nor a proof that there is none."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import CONE_ROUGH, CONE_USUAL
from geodesign.geometry.vectors import Array

REAL_CONE = np.array([[1.0, 0, 0, 1], [1, 0, 0, -1], [0, 2, 0, 0], [0, 0, 2, 0]])
"""Times (m, m·cx, m·cy, J) of a real body, it lies in a second-order cone. The first entry less the length of the
others is twice the least eigenvalue of the body's matrix."""


class SolverFailure(NoSolution):
    """Nothing is known of the program."""


def minimum(
    costs: Array,
    matrix: Array,
    constants: Array,
    zeros: int,
    positives: int,
    cones: Sequence[int],
    tolerance: float = CONE_USUAL,
) -> Array | None:
    """The x with the least `costs @ x`, or None if it is proved that there is no x.

    Of `constants - matrix @ x`, the first `zeros` entries are zero, the next `positives` are not negative, and the rest
    lie in second-order cones of the given sizes.
    """
    import clarabel
    from scipy.sparse import csc_matrix

    kinds = [clarabel.ZeroConeT(zeros)] * bool(zeros) + [clarabel.NonnegativeConeT(positives)]
    kinds += map(clarabel.SecondOrderConeT, cones)
    program = csc_matrix((len(costs), len(costs))), costs, csc_matrix(matrix), constants, kinds
    statuses = []
    for accuracy, equilibrate in ((tolerance, True), (CONE_USUAL, False), (CONE_ROUGH, True)):
        settings = clarabel.DefaultSettings()
        settings.verbose, settings.max_threads, settings.equilibrate_enable = False, 1, equilibrate
        settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = accuracy
        answer = clarabel.DefaultSolver(*program, settings).solve()
        statuses.append(str(answer.status))
        if _is_solved(answer):
            return np.array(answer.x)
        if statuses[-1] == "PrimalInfeasible":
            return None
    if set(statuses) == {"AlmostPrimalInfeasible"}:
        return None
    raise SolverFailure(
        f"the optimiser could not tell whether there is an answer: Clarabel ended with {statuses[0]}. "
        "That is a numerical failure, which slightly different numbers may avoid."
    )


def _is_solved(answer: Any) -> bool:
    """Clarabel's "almost" may be as far out as 1e-4, so its residuals decide."""
    if str(answer.status) != "AlmostSolved":
        return str(answer.status) == "Solved"
    return bool(max(answer.r_prim, answer.r_dual, abs(answer.obj_val - answer.obj_val_dual)) < CONE_ROUGH)
