"""Makes exact a parallelogram or kite whose points were typed with too few digits."""

from constructions.design import Design
from constructions.document.schema import Document
from constructions.errors import Key
from constructions.expressions.units import LENGTH
from geodesign.mechanism.solver.rounding import rounded_loops

_DIGITS = 13


def made_exact(design: Design) -> Document | None:
    """None unless it has such a loop, and the pins that would move are plain typed points."""
    if design.obstacle or not design.links:
        return None
    unit, changes = design.units.factor(LENGTH), dict[Key, list[float]]()
    for loop in rounded_loops(design.skeleton)[:1]:
        for pin, at in loop.exact.items():
            if any(isinstance(each, str) for each in design.document.points.get(pin, [""])):
                return None
            changes["points", pin] = [float(f"{each / unit:.{_DIGITS}g}") for each in (at.real, at.imag)]
    return design.document.edited(changes) if changes else None
