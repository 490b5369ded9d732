"""Refuses what a script passes by mistake to the public functions."""

import cmath
from numbers import Complex, Integral, Real

from geodesign.errors import GeoDesignError


def require(value: object, kind: type) -> None:
    if not isinstance(value, kind):
        own = kind.__name__.lower()
        remedy = f" Pass its .{own} instead." if own in dir(value) else ""
        raise GeoDesignError(f"This takes {kind.__name__}, not {type(value).__name__}.{remedy}")


# Each tries the built-in type first, since the abstract ones are slow to test for.
def is_whole(value: object) -> bool:
    return isinstance(value, (int, Integral))


def is_number(value: object) -> bool:
    """Real and finite."""
    return isinstance(value, (float, Real)) and cmath.isfinite(value)


def is_point(value: object) -> bool:
    """Complex or real, and finite."""
    return isinstance(value, (complex, Complex)) and cmath.isfinite(value)
