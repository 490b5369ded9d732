"""The root of a function of one number. Importing scipy's would take longer than a whole command."""

from collections.abc import Callable

from geodesign.geometry.tolerances import ROOT


def root_between(function: Callable[[float], float], a: float, b: float) -> float:
    """A zero between `a` and `b`, at which `function` has opposite signs. Anderson and Björck's method."""
    fa, fb = function(a), function(b)
    scale = max(abs(a), abs(b))
    for _ in range(100):
        if fa == fb:
            break
        c = b - fb * (b - a) / (fb - fa)
        if abs(c - b) <= ROOT * scale:
            return c
        fc = function(c)
        if fc * fb < 0:
            a, fa = b, fb
        else:
            shrink = 1 - fc / fb
            fa *= shrink if shrink > 0 else 0.5
        b, fb = c, fc
    return b
