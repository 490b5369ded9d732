"""The two counterweights that balance an RR chain whose links turn in the ratio θ1′ = k θ2′.

Force balance puts the end link's centre at W, and the centre of link 1, with the end link's mass at W, at G. Moment
balance is B + k A = 0, with B the end link's inertia about W and A that of the rest about G. That is three conditions
on two radii and two reaches. A disc is lighter the further out it is, so one of the two goes as far out as it can and
the other is brought in until the moments balance.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from geodesign.balancing.counterweights.bolted_disc import SMALLEST_RADIUS, Arm, Counterweighted
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.roots import root_between

_INWARDS, _OUTWARDS = 0.7, 1.5


@dataclass(frozen=True)
class ChainWeights:
    first: Counterweighted
    second: Counterweighted

    @property
    def inertia_a(self) -> float:
        pivot = self.first.arm.pivot
        return self.first.body.inertia_about(pivot) + self.second.body.mass * abs(self.second.arm.pivot - pivot) ** 2

    @property
    def inertia_b(self) -> float:
        return self.second.body.inertia_about(self.second.arm.pivot)


def chain_weights(first: Arm, second: Arm, k: float, reach: float, longest: float) -> ChainWeights:
    """The discs' centres stay within `reach` of their pivots if they can, and else go out by steps to `longest`."""
    if k >= 0:
        raise NoSolution("k must be below zero for the two links' momenta to cancel.")
    while SMALLEST_RADIUS < reach < longest:
        try:
            return _within(first, second, k, reach)
        except NoSolution:
            reach *= _OUTWARDS
    return _within(first, second, k, longest)


def _within(first: Arm, second: Arm, k: float, reach: float) -> ChainWeights:
    if reach <= SMALLEST_RADIUS + max(first.hub, second.hub):
        raise NoSolution("the reach is too short for any disc to clear its pivot. Allow a longer reach.")
    end_link = cache(second.balanced)

    @cache
    def chain(reach1: float | None, reach2: float) -> ChainWeights:
        carried = MassProperties(end_link(reach2).body.mass, second.pivot)
        base_link = cache(lambda at: first.balanced(at, carried))
        return ChainWeights(base_link(reach1 or _furthest(base_link, reach, "link 1")), end_link(reach2))

    def excess(weights: ChainWeights) -> float:
        return weights.inertia_b + k * weights.inertia_a

    outer = _furthest(end_link, reach, "the end link")
    start = chain(None, outer)
    if excess(start) > 0:
        weights = _inwards(lambda at: chain(None, at), outer, excess)
    else:
        weights = _inwards(lambda at: chain(at, outer), start.first.reach, excess)
    if weights is None:
        heavy, light = ("the end link", "link 1") if excess(start) > 0 else ("link 1", "the end link")
        raise NoSolution(
            f"no real counterweights give k = {k:.4g}: {heavy} has too much inertia against {light}, even with its "
            f"disc so close in that it touches the pivot. A longer reach or a thicker disc may help."
        )
    return weights


def _furthest(balanced: Callable[[float], Counterweighted], reach: float, link: str) -> float:
    """The reach, or less if a disc there would be too small to bolt on."""
    if balanced(reach).radius >= SMALLEST_RADIUS:
        if not balanced(reach).clears_hub:
            raise NoSolution(
                f"no real counterweight balances {link}: it needs a disc of {balanced(reach).radius * 1e3:.0f} mm "
                "radius, which would cover the pivot. Allow a longer reach, or use a thicker disc or a lighter payload."
            )
        return reach
    nearest = balanced(reach).arm.hub + SMALLEST_RADIUS
    if balanced(nearest).radius <= SMALLEST_RADIUS:
        raise NoSolution(f"{link} is so light that its disc would be too small to bolt on. Use a thinner disc.")
    return root_between(lambda at: _signed_square(balanced(at).radius) - SMALLEST_RADIUS**2, nearest, reach)


def _signed_square(value: float) -> float:
    return value * abs(value)


def _inwards(
    chain: Callable[[float], ChainWeights], outer: float, excess: Callable[[ChainWeights], float]
) -> ChainWeights | None:
    """Brings one disc in from `outer` until the excess is zero, unless it meets its pivot first."""

    def fits(weights: ChainWeights) -> bool:
        return weights.first.clears_hub and weights.second.clears_hub

    while fits(chain(outer)):
        inner = outer * _INWARDS
        try:
            crossed = excess(chain(inner)) * excess(chain(outer)) <= 0
        except NoSolution:
            return None
        if crossed:
            weights = chain(root_between(lambda at: excess(chain(at)), inner, outer))
            return weights if fits(weights) else None
        outer = inner
    return None
