"""What sizing chooses from, in mm, and how a check's safety follows its load."""

from collections.abc import Mapping, Sequence

from geodesign.parts.catalogue import BEARING_SERIES, BELTS, BUSHES, THICKNESSES
from geodesign.strength import ratings
from geodesign.strength.findings import Check

BALL, BUSH = "ball", "ptfe"
STOCK: Mapping[str, Sequence[float]] = {
    "pin": [size for size in BUSHES[BUSH][2] if size in BEARING_SERIES[BALL]],
    "thickness": [size for size in THICKNESSES if size <= 60],
    "weight_thickness": [size for size in THICKNESSES if size <= 100],
    "width": range(5, 205, 5),
    "bolt": sorted(ratings.PROOF_LOADS),
    "module": (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10),
    "belt_pitch": sorted(ratings.BELT_TENSIONS),
    "belt_width": sorted({width for kind in BELTS.values() for width in kind.widths}),
    "back_plate": range(40, 210, 10),
}
_LOAD_POWERS = {"bearing life": 3.5, "bush pv": 1.5, "contact": 0.5}


def load_power(mode: str) -> float:
    """How a demand grows with the square of the speed."""
    return _LOAD_POWERS.get(mode, 1.0)


def borne(check: Check, required: float, gain: float = 1.0) -> float:
    """The share of its load at which a check would pass, with its safety `gain` times as great."""
    return float((check.safety * gain / required) ** (1 / load_power(check.mode)))
