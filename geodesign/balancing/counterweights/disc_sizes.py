"""First sizes for a steel disc that is to give a mass moment, so that room can be left for it."""

import math

import numpy as np

from geodesign.geometry.vectors import Array
from geodesign.parts.catalogue import DENSITIES, PREFERRED_THICKNESSES, THICKEST_CUT, at_least, steel_disc_thickness

SWEPT = 1.7
"""The radius that a disc sweeps, in lengths of its arm."""
LEAST_MOMENT = 8e-4
"""In kg·m. Less than this is too little for the smallest disc on an arm."""
_RADIUS = 0.65
_THICKNESS = 0.4
"""Both in lengths of its arm."""
_SHORTEST = 0.03
_HUB = 0.012
"""From the shaft's axis to the disc's rim."""


def arm_for(moment: Array | float) -> Array:
    """The distance from its shaft at which a disc of handy proportions gives that moment."""
    arm = (moment / (DENSITIES["steel"] * math.pi * _RADIUS**2 * _THICKNESS)) ** 0.25
    return np.asarray(np.maximum(arm, _SHORTEST))


def thickness_for(moment: float, arm: float) -> float:
    """The thinnest usual sheet for a disc at `arm` that leaves its shaft clear."""
    radius = max(min(_RADIUS * arm, arm - _HUB), arm / 3)
    needed = steel_disc_thickness(moment / arm, radius)
    stacked = THICKEST_CUT * math.ceil(needed / THICKEST_CUT)
    return (at_least(needed, PREFERRED_THICKNESSES) if needed <= PREFERRED_THICKNESSES[-1] else stacked) / 1e3
