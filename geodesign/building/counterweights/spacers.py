"""Puts discs on spacers of just the length that cancels the rest of the couple, which is linear in those lengths.

That reaches what no disc on a shaft does, such as two sliders that cancel each other's force at different heights.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from geodesign.balancing.counterweights.sites import Weight
from geodesign.building.joints.link_plates import LinkPlate
from geodesign.geometry.tolerances import ROCKING_AS_CUT
from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import peak
from geodesign.mechanism.spatial import RaisedMass, Rocking

_LONGEST, _STEP = 0.1, 5e-4
"""Of a spacer, and what its length is rounded to."""
_SHORTNESS = 0.01
"""The share of the couple that a metre of spacer counts for, so that of equal answers the shortest is taken."""
_NEARLY = ROCKING_AS_CUT / 2

_Plates = Mapping[str, LinkPlate]
_Weights = Mapping[str, Sequence[Weight]]


def spaced(plates: _Plates, weights: _Weights, rocking: Rocking, free: Array) -> tuple[_Plates, _Weights]:
    """As they are, if that is good enough or no spacers would be. `free` has columns of couples that are to be had."""
    from scipy.optimize import lsq_linear

    def rest(couples: Array) -> Array:
        return np.asarray(couples - free @ np.linalg.lstsq(free, couples, rcond=None)[0]) / rocking.share

    links = [link for link, own in weights.items() if own and plates[link].order.style.weights == "discs"]
    if not links or peak(left := rest(rocking.about(rocking.mean_height))) < _NEARLY:
        return plates, weights
    discs = [(plates[link], weight) for link in links for weight in weights[link]]
    now = np.array([(0.0, *plate.spacings)[weight.seat] for plate, weight in discs])
    slopes = rest(np.column_stack([_slope(plate, weight, rocking) for plate, weight in discs]))
    wanted, weight = slopes @ now - left, _SHORTNESS * len(left) ** 0.5
    rows = np.vstack([slopes.real, slopes.imag, weight * np.eye(len(now))])
    lengths = lsq_linear(rows, np.concatenate([wanted.real, wanted.imag, 0 * now]), (0.0, _LONGEST), "bvls").x
    if peak(slopes @ lengths - wanted) > _NEARLY:
        return plates, weights
    found = iter((np.round(lengths / _STEP) * _STEP).tolist())
    longer = {link: replace(plates[link], spacings=tuple(next(found) for _ in weights[link])) for link in links}
    seated = {link: [own._replace(seat=seat) for seat, own in enumerate(weights[link], 1)] for link in links}
    return {**plates, **longer}, {**weights, **seated}


def _slope(plate: LinkPlate, weight: Weight, rocking: Rocking) -> Array:
    """The couple that a disc adds for each metre of its spacers."""
    [disc] = (piece.body for piece in plate.pieces([weight]) if piece.kind == "counterweight")
    way = -1j if plate.flipped else 1j
    return way * RaisedMass(plate.link, disc.mass, disc.centre, 0.0).force(rocking.motion)
