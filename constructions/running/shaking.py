"""All six components of a design's shaking, for any motion of it."""

import numpy as np

from constructions.analysis.spatial import bare_rocking_of, folding_of, rocking_of
from constructions.design import Design
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.loads import Loads
from geodesign.mechanism.spatial import Screw


def shaking_of(design: Design, loads: Loads, bare: bool = False, about: Point = 0j) -> Array:
    """A row for each position of `loads`: fx, fy, fz, mx, my and mz `about` a point. Rounding errors are zeros.

    `loads` are the design's or the bare machine's, and may have a motor's inertia on the crank.
    """
    motion, none = loads.motion, np.zeros(len(loads.motion.time))
    if folding := folding_of(design):
        screw = (folding.bare_loads if bare else folding.loads)(motion).shaking
        crank = loads.mechanism.drives[0].link
        own = ((design.bare_mechanism if bare else None) or design.mechanism).link[crank].inertia
        values, shares = screw.values.copy(), screw.shares
        values[:, 5] -= (loads.mechanism.link[crank].inertia - own) * motion.state.turns[crank].alpha
    else:
        force, couple = loads.shaking_force, (bare_rocking_of if bare else rocking_of)(design, motion).couple
        values = np.column_stack([force.real, force.imag, none, couple.real, couple.imag, loads.shaking_moment])
        shares = loads.shares
    values = Screw(values, shares).about(about).values
    return np.asarray(values * (np.abs(values).max(axis=0) > BALANCED_IDEAL * np.repeat(shares, 3)))
