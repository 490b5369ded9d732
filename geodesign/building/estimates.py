"""What the builder will make, near enough for a closed form to size counterweights on, and quick enough for a drag."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from geodesign.balancing.counterweights.bolted_disc import BOLT_OFFSET, Arm
from geodesign.building.joints.link_plates import tail_slack
from geodesign.geometry.vectors import Point
from geodesign.parts import hardware
from geodesign.parts.catalogue import Stock
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import hull, rounded_hull
from geodesign.parts.pieces import Hardware, Part, Piece, cylinder, estimated
from geodesign.parts.plates import WALL, Bar
from geodesign.parts.tails import Tail, with_tails
from geodesign.parts.wheels.fixings import check_room, wheel_fixing
from geodesign.parts.wheels.pulleys import root_radius

_HUB = 2.5 * WALL
"""From a pin to a disc: a little more than the builder needs, so that it has room to trim."""


@dataclass(frozen=True)
class EstimatedArm(Arm):
    """Its stocks are as thick as those of all its sides together."""

    sides: int

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        return estimated(self.bar.part()), *self.hardware

    @cached_property
    def _corners(self) -> list[Point]:
        return hull([circle.centre for circle in self.bar.circles()])

    def outline(self, centre: Point, way: complex) -> Contour:
        radius = self.bar.width / 2
        tip = centre + way * (BOLT_OFFSET - tail_slack(radius))
        if len(self._corners) < 3:
            return rounded_hull([*self._corners, tip], radius)
        return with_tails(self._corners, radius, [Tail(tip, through=centre)])

    def bolt_at(self, at: Point) -> Hardware:
        one = hardware.bolt(at, 0.0, (self.bar.stock.thickness + self.stock.thickness) / self.sides, False)
        return estimated(replace(one, body=one.body.times(self.sides)))

    def with_disc(self, disc: Part, bolts: Sequence[Point]) -> tuple[Piece, ...]:
        inner, outer = bolts
        outline = self.outline((inner + outer) / 2, (outer - inner) / abs(outer - inner))
        bar = Part("bar", outline, self.bar.holes + disc.holes, self.bar.stock)
        return estimated(bar), estimated(disc), *self.hardware, *map(self.bolt_at, bolts)


def estimated_arm(
    points: Sequence[Point],
    pins: Sequence[Point],
    width: float,
    pin: float,
    stocks: tuple[Stock, Stock],
    carries: Sequence[Hardware],
    sides: int,
) -> EstimatedArm:
    """It turns about the first point. `stocks` are the bar's and the disc's."""
    plate, disc = (replace(stock, thickness=sides * stock.thickness) for stock in stocks)
    bar = Bar(tuple(Contour.round(at, pin / 2) for at in points), width, plate, 0.0)
    # A pin goes through two plates, which are somewhere between touching and a disc apart.
    apart = disc.thickness / 2
    fittings = [hardware.pin("pin", at, pin, 0.0, 2 * plate.thickness + apart + WALL) for at in pins]
    fittings += [hardware.spacer("spacer", at, pin, pin + 2 * WALL, 0.0, apart) for at in pins]
    return EstimatedArm(bar, points[0], (*map(estimated, fittings), *carries), disc, pin / 2 + _HUB, False, sides)


def estimated_bar(points: Sequence[Point], width: float, stock: Stock) -> Part:
    return estimated(Part("bar", rounded_hull(points, width / 2), (), stock))


def estimated_pulley(at: Point, teeth: int, pitch: float, pin: float, stock: Stock, keyed: bool) -> Hardware:
    """As a disc of its pitch diameter. Raises `NoSolution` if the builder could not fix it on its pin or its link."""
    root = root_radius(teeth, pitch)
    check_room(f"a pulley of {teeth} teeth", root, pin / 2 if keyed else wheel_fixing(root, pin / 2 + WALL, WALL)[2])
    disc = hardware.pulley(at, teeth, pitch, pin, 0.0, stock.thickness)
    return estimated(replace(disc, body=cylinder(at, disc.diameter, stock.thickness, stock.density, pin)))
