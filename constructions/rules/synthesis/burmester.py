"""Ordinary RR chains, and the four-bar of two of them."""

from dataclasses import dataclass

from constructions.expressions.kinds import Number, Radians
from constructions.rules.registry import rule
from constructions.values import UNUSED, Advice, Unused
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Locus, Pose
from geodesign.geometry.vectors import Point
from geodesign.synthesis import burmester
from geodesign.synthesis.burmester import Chain, Passage


@dataclass(frozen=True)
class PivotCurves:
    poses: list[Pose]
    centre_points: Locus
    circle_points: Locus


@rule("chain")
def chain_of_three(poses: list[Pose], moving_pivot: Point) -> Chain:
    return burmester.chain_from(poses, moving_pivot, moving_pivot)


@rule("chain")
def chain_of_two(poses: list[Pose], moving_pivot: Point, fixed_pivot_near: Point) -> Chain:
    return burmester.chain_from(poses, moving_pivot, fixed_pivot_near)


@rule("pivot_curves")
def pivot_curves(poses: list[Pose]) -> PivotCurves:
    return PivotCurves(poses, *map(Locus, burmester.pivot_curves(poses)))


@rule("centre_points")
def centre_points(curves: PivotCurves) -> Locus:
    return curves.centre_points


@rule("circle_points")
def circle_points(curves: PivotCurves) -> Locus:
    return curves.circle_points


@rule("burmester")
def chains_of_five(poses: list[Pose]) -> tuple[Chain, ...]:
    if not (chains := burmester.burmester_chains(poses)):
        raise NoSolution("no real chain passes through these five poses. Move or turn one of them.")
    return tuple(chains)


@rule("nearest")
def nearest_on_curve(curves: PivotCurves, moving_pivot_near: Point) -> Chain:
    return burmester.chain_on_curve(curves.poses, curves.circle_points.points, moving_pivot_near)


@rule("nearest")
def nearest_of(chains: list[Chain], moving_pivot_near: Point) -> Chain:
    if not chains:
        raise NoSolution("there is no chain to pick.")
    return min(chains, key=lambda chain: abs(chain.moving - moving_pivot_near))


@rule("count")
def count(chains: list[Chain]) -> Number:
    return len(chains)


@rule("item")
def item(chains: list[Chain], number: Number) -> Chain | Unused:
    return chains[round(number) - 1] if 1 <= round(number) <= len(chains) else UNUSED


@rule("fixed")
def fixed_pivot(chain: Chain) -> Point:
    return chain.fixed


@rule("moving")
def moving_pivot(chain: Chain) -> Point:
    return chain.moving


@rule("passage")
def passage(poses: list[Pose], crank: Chain, rocker: Chain) -> Passage:
    if len(poses) < 2:
        raise NoSolution("this needs two or more poses.")
    return burmester.passage(poses, crank, rocker)


@rule("sweep")
def sweep(passage: Passage) -> Radians:
    return passage.sweep


@rule("defects")
def defects(passage: Passage) -> Advice | Unused:
    return Advice(" ".join(passage.defects) + " Pick other chains, or swap the two.") if passage.defects else UNUSED
