"""Poles and RR chains."""

import math

from constructions.errors import DesignError
from constructions.expressions.kinds import Inertia, Length, Number, Radians
from constructions.rules.registry import rule
from constructions.values import UNUSED, Advice, Unused, Witnesses
from geodesign.balancing.counterweights import rr_chain as balancing
from geodesign.balancing.counterweights.bolted_disc import Arm, Counterweighted
from geodesign.balancing.counterweights.rr_chain import ChainWeights
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Point
from geodesign.synthesis import poles, rr_chain
from geodesign.synthesis.rr_chain import Guide, Teeth

WAYS = ("short", "long")


@rule("turn")
def turn(first: Pose, second: Pose, way: str = "short") -> Radians:
    if way not in WAYS:
        raise DesignError(f"the way round is 'short' or 'long', not {way!r}.")
    return poles.turn_between(first, second, way == "long")


@rule("pole")
def pole(first: Pose, second: Pose) -> Point:
    return poles.pole_of(first, second)


@rule("witnesses")
def witnesses(first: Pose, second: Pose, size: Length) -> Witnesses:
    return Witnesses(*poles.witnesses(first, second, size))


@rule("first")
def first_witness(pair: Witnesses) -> Point:
    return pair.first


@rule("second")
def second_witness(pair: Witnesses) -> Point:
    return pair.second


@rule("hypotrochoid")
def hypotrochoid(point: Point, fixed_pivot: Point, moving_pivot: Point, k: Number, turn: Radians) -> Curve:
    return rr_chain.path_of(point, fixed_pivot, moving_pivot, k, 0.0, turn)


@rule("closing_turn")
def closing_turn(k: Number) -> Radians:
    return rr_chain.closing_turn(k)


@rule("guide")
def guide(
    fixed_pivot: Point, moving_pivot: Point, tip: Point, k: Number, turn: Radians, diameter: Length, keep_off: Length
) -> Guide:
    return rr_chain.guide_pin(fixed_pivot, moving_pivot, tip, k, turn, diameter, keep_off)


@rule("point")
def pin_of_guide(guide: Guide) -> Point:
    return guide.pin


@rule("path")
def path_of_guide(guide: Guide) -> Curve:
    return guide.path


@rule("pressure_angle")
def pressure_angle(guide: Guide) -> Radians:
    return guide.pressure_angle


@rule("nearest_teeth")
def nearest_teeth(k: Number) -> Teeth:
    return rr_chain.nearest_teeth(k)


@rule("fixed")
def fixed_teeth(teeth: Teeth) -> Number:
    return teeth.fixed


@rule("moving")
def moving_teeth(teeth: Teeth) -> Number:
    return teeth.moving


@rule("k")
def ratio_of_teeth(teeth: Teeth) -> Number:
    return teeth.k


@rule("offer")
def offer(name: str, given: Number, teeth: Teeth) -> Advice | Unused:
    """Says so if whole teeth cannot give the ratio that the input `name` asks for."""
    if math.isclose(given, teeth.k):
        return UNUSED
    text = (
        f"Whole teeth cannot give {name} = {given:g}. The nearest is {teeth.k:.6g}, with {teeth.fixed} and "
        f"{teeth.moving} teeth, and the chain is constructed with that, so the poses stay exact."
    )
    return Advice(text, name, teeth.k)


@rule("chain_weights")
def chain_weights(first: Arm, second: Arm, k: Number, reach: Length, longest: Length) -> ChainWeights:
    return balancing.chain_weights(first, second, k, reach, longest)


@rule("first")
def first_weight(weights: ChainWeights) -> Counterweighted:
    return weights.first


@rule("second")
def second_weight(weights: ChainWeights) -> Counterweighted:
    return weights.second


@rule("A")
def inertia_a(weights: ChainWeights) -> Inertia:
    return weights.inertia_a


@rule("B")
def inertia_b(weights: ChainWeights) -> Inertia:
    return weights.inertia_b
