"""Sizes as a designer would write them."""

from constructions.expressions.units import Quantity
from constructions.notation import Ref, mm


def significant(value: float, figures: int) -> float:
    return float(f"{value:.{figures}g}")


def millimetres(metres: float) -> Ref[Quantity]:
    return mm(significant(metres * 1e3, 4))


def whole_mm(metres: float) -> Ref[Quantity]:
    return mm(round(metres * 1e3))
