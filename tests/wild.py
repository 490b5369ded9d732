"""What the seeded fuzzers share. GEODESIGN_FUZZ=20 makes each run twenty times as long."""

import dataclasses
import os

import numpy as np

from constructions.diagrams.charts import Chart
from geodesign.geometry.figures import Locus

EFFORT = int(os.environ.get("GEODESIGN_FUZZ", "1"))
NUMBERS = [0, 0, 1, -1, 2, 3, 0.5, -0.5, 7, 90, 180, 360, -360, 1e3, 1e6, 1e9, 1e15, -1e15, 1e-3, 1e-9, 1e-15, 1e-40]
TEXTS = ["", " ", "ground", "crank", "<b>x</b>", "../x", "=1+1", "{", "é" * 300]


def not_finite(value, seen=None):
    """The way to a NaN or an infinity inside a value, if there is one. Loci and charts mark their gaps with NaN."""
    seen = set() if seen is None else seen
    if isinstance(value, float | complex | np.ndarray):
        return "" if np.asarray(value).dtype.kind not in "fc" or np.isfinite(value).all() else "."
    if id(value) in seen or isinstance(value, Locus | Chart):
        return ""
    seen.add(id(value))
    if dataclasses.is_dataclass(value):
        parts = [(field.name, getattr(value, field.name)) for field in dataclasses.fields(value)]
    else:
        parts = (
            value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, tuple | list) else ()
        )
    return next((f"{type(value).__name__}.{key} {way}" for key, part in parts if (way := not_finite(part, seen))), "")
