"""Recognises the kinds of machine that methods are for, whatever their names, place and direction."""

from typing import NamedTuple

from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.notation import Ref, point_named
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import Point
from geodesign.mechanism.cycle import is_cycle
from geodesign.mechanism.loads import accelerating
from geodesign.mechanism.model import GROUND, Drive, Mechanism, Slider


class Shaft(NamedTuple):
    """The driven link, and its fixed pivot."""

    crank: str
    pivot: str

    @property
    def centre(self) -> Ref[Point]:
        return point_named(self.pivot)


class FourBar(NamedTuple):
    """The driven crank runs from A to B, the coupler from B to C, and the rocker from D to C."""

    crank: str
    coupler: str
    rocker: str
    A: str
    B: str
    C: str
    D: str

    @property
    def pins(self) -> tuple[Ref[Point], ...]:
        return tuple(map(point_named, (self.A, self.B, self.C, self.D)))


class SliderCrank(NamedTuple):
    """The driven crank runs from O to A, and the rod from A to B on the ram, which slides on the ground."""

    crank: str
    rod: str
    ram: str
    O: str  # noqa: E741
    A: str
    B: str
    guide: Slider

    @property
    def pins(self) -> tuple[Ref[Point], ...]:
        return tuple(map(point_named, (self.O, self.A, self.B)))


def needs_shaking(draw: Balancing) -> None:
    if max(draw.loads.residual) < BALANCED_IDEAL and max(accelerating(draw.loads).residual) < BALANCED_IDEAL:
        raise Unsuited("the machine has no shaking force or moment.")


def needs_force(draw: Balancing) -> None:
    if draw.loads.residual.force < BALANCED_IDEAL:
        raise Unsuited("the machine has no shaking force.")


def single_drive(draw: Balancing) -> Drive:
    drives = draw.mechanism.drives
    if not drives[0].TURNS:
        raise Unsuited("it needs a crank that turns, and the drive is a linear one.")
    if len(drives) != 1 or drives[0].on != GROUND or not fixed_pivots(draw.mechanism, drives[0].link):
        raise Unsuited("it needs one drive, of a link that is pivoted on the ground.")
    return drives[0]


def shaft_of(draw: Balancing) -> Shaft:
    crank = single_drive(draw).link
    return Shaft(crank, fixed_pivots(draw.mechanism, crank)[0])


def steady_shaft(draw: Balancing) -> Shaft:
    shaft = shaft_of(draw)
    if not is_cycle(draw.loads):
        raise Unsuited("it needs a constant speed, and a sweep of whole turns after which the motion repeats.")
    return shaft


def four_bar(draw: Balancing) -> FourBar:
    if chain := _chain(draw):
        crank, coupler, rocker, *pins = chain
        if len(pivots := fixed_pivots(draw.mechanism, rocker)) == 1:
            return FourBar(crank, coupler, rocker, pins[0], pins[1], pins[2], pivots[0])
    raise Unsuited("it is for a four-bar that is driven at a fixed pivot.")


def slider_crank(draw: Balancing) -> SliderCrank:
    if chain := _chain(draw):
        for guide in draw.mechanism.sliders:
            if {guide.link, guide.on} == {chain[2], GROUND}:
                return SliderCrank(*chain, guide)
    raise Unsuited("it is for a slider-crank that is driven at its crank.")


def fixed_pivots(mechanism: Mechanism, link: str) -> list[str]:
    return _pins(mechanism, link, GROUND)


def _pins(mechanism: Mechanism, first: str, second: str) -> list[str]:
    return [point for point in mechanism.link[first].points if second in mechanism.holders[point]]


def _chain(draw: Balancing) -> tuple[str, str, str, str, str, str] | None:
    """Three links in series from the drive's pivot, and their pins. Links that methods have added do not count."""
    mechanism, crank = draw.mechanism, single_drive(draw).link
    others = [link.name for link in mechanism.moving_links if link.name not in {crank, *draw.added}]
    for middle, last in (others, others[::-1]) if len(others) == 2 else ():
        pins = [_pins(mechanism, *pair) for pair in ((crank, GROUND), (crank, middle), (middle, last))]
        if all(len(each) == 1 for each in pins) and len({each[0] for each in pins}) == 3:
            return crank, middle, last, pins[0][0], pins[1][0], pins[2][0]
    return None
