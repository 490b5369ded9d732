"""The pantograph's masses, and its motion without angular momentum."""

from constructions.errors import DesignError
from constructions.expressions.kinds import Inertia, Length, Mass, Radians
from constructions.rules.registry import rule
from geodesign.geometry.curves import Curve
from geodesign.geometry.vectors import Point
from geodesign.synthesis import rr_chain
from geodesign.synthesis.pantograph import Coasting, ForceBalance, Momentum, Parallelogram
from geodesign.synthesis.rr_chain import Guide


@rule("parallelogram")
def parallelogram(l2: Length, l3: Length, s3: Length, s4: Length, masses: list[Mass]) -> Parallelogram:
    if len(masses) != 6:
        raise DesignError("a pantograph has six masses: four links, the end effector, and the far corner.")
    return Parallelogram(l2, l3, s3, s4, tuple(masses))


@rule("force_balanced")
def force_balanced(parallelogram: Parallelogram, l1: Length, s5: Length) -> ForceBalance:
    return parallelogram.force_balanced(l1, s5)


@rule("s1")
def first_centre(balance: ForceBalance) -> Length:
    return float(balance.s1)


@rule("s2")
def second_centre(balance: ForceBalance) -> Length:
    return float(balance.s2)


@rule("A")
def along_first(balance: ForceBalance) -> Inertia:
    return float(balance.momentum.first)


@rule("B")
def along_second(balance: ForceBalance) -> Inertia:
    return float(balance.momentum.second)


@rule("C")
def across(balance: ForceBalance) -> Inertia:
    return float(balance.momentum.cross)


@rule("coasting")
def coasting(
    fixed_pivot: Point, moving_pivot: Point, tip: Point, a: Inertia, b: Inertia, c: Inertia, turn: Radians
) -> Coasting:
    return Coasting(Momentum(a, b, c), fixed_pivot, moving_pivot, tip, turn)


@rule("turn")
def turn_of_end_link(chain: Coasting) -> Radians:
    return chain.turn + chain.travel


@rule("path")
def path(chain: Coasting, point: Point) -> Curve:
    return chain.path(point)


@rule("guide")
def guide(chain: Coasting, diameter: Length, keep_off: Length) -> Guide:
    return rr_chain.coasting_guide(chain, diameter, keep_off)
