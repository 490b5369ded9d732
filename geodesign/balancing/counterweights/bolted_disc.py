"""A disc, bolted to a tail of a bar, that brings a link's centre of mass on to its pivot."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.tolerances import COINCIDENT, TAIL_AIMED
from geodesign.geometry.vectors import Point, rotor
from geodesign.parts.catalogue import BOLT, Stock
from geodesign.parts.hardware import bolt
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import rounded_hull
from geodesign.parts.pieces import Hardware, Part, Piece, body_of
from geodesign.parts.plates import WALL, Bar

BOLT_OFFSET = 0.007
"""From the disc's centre to each of its two bolts."""
_NOTHING = MassProperties()
SMALLEST_RADIUS = BOLT_OFFSET + BOLT.hole / 2 + WALL


@dataclass(frozen=True)
class Arm:
    """A bar that turns about `pivot`, with the hardware that it carries, before it is balanced."""

    bar: Bar
    pivot: Point
    hardware: tuple[Hardware, ...]
    stock: Stock
    """Of the disc."""
    hub: float
    """The radius about the pivot that the disc must stay out of."""
    below: bool
    """Whether the disc goes under the bar."""

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        return self.bar.part(), *self.hardware

    @cached_property
    def body(self) -> MassProperties:
        return body_of(self.pieces)

    @property
    def disc_z(self) -> float:
        return self.bar.z - self.stock.thickness if self.below else self.bar.top

    @cached_property
    def _fixed(self) -> tuple[list[Point], MassProperties, MassProperties]:
        """What the counterweight does not change: the holes' centres, the bar's load, and one bolt in its holes."""
        sheet = self.bar.stock.mass_per_area
        load = combined([body_of(self.hardware), *(hole.section.times(-sheet) for hole in self.bar.holes)])
        holes = Contour.round(0j, BOLT.hole / 2).section.times(-sheet - self.stock.mass_per_area)
        return [circle.centre for circle in self.bar.circles()], load, combined([self.bolt_at(0j).body, holes])

    @cached_property
    def _tails(self) -> dict[tuple[float, complex], MassProperties]:
        return {}

    def bolt_at(self, at: Point) -> Hardware:
        bottom, top = min(self.bar.z, self.disc_z), max(self.bar.top, self.disc_z + self.stock.thickness)
        return bolt(at, bottom, top, head_on_top=self.below)

    def outline(self, centre: Point, way: complex) -> Contour:
        """Of the bar, with a tail for a disc at `centre`."""
        return rounded_hull([*self._fixed[0], centre + way * BOLT_OFFSET], self.bar.width / 2)

    def with_disc(self, disc: Part, bolts: Sequence[Point]) -> tuple[Piece, ...]:
        bar = replace(self.bar, holes=self.bar.holes + disc.holes)
        return bar.part(), disc, *self.hardware, *map(self.bolt_at, bolts)

    def _with_tail(self, reach: float, way: complex) -> MassProperties:
        """Everything but the whole disc."""
        if (known := self._tails.get((reach, way))) is not None:
            return known
        _, load, fastener = self._fixed
        outline = self.outline(self.pivot + way * reach, way)
        bolts = MassProperties(
            2 * fastener.mass, self.pivot + way * reach, 2 * (fastener.inertia + fastener.mass * BOLT_OFFSET**2)
        )
        self._tails[reach, way] = body = combined([outline.section.times(self.bar.stock.mass_per_area), load, bolts])
        return body

    def balanced(self, reach: float, carried: MassProperties = _NOTHING) -> "Counterweighted":
        """The disc at `reach` that balances this arm together with `carried`, whether or not that disc can be made."""
        load = carried.moment_about(self.pivot)
        unbalance = self.body.moment_about(self.pivot) + load
        if abs(unbalance) < COINCIDENT * self.body.mass:
            raise NoSolution("the link's centre of mass is at its pivot already, so a counterweight has no side to go.")
        # A plate's outline changes with the direction of its tail, so that direction is found by the secant method.
        angle, last = round(cmath.phase(-unbalance), 13), None
        slope = -abs(unbalance)
        for _ in range(40):
            rest = self._with_tail(reach, rotor(angle))
            missing = -(rest.moment_about(self.pivot) + load) * rotor(-angle)
            if abs(missing.imag) <= TAIL_AIMED * abs(unbalance):
                break
            if last and missing.imag != last[1]:
                slope = (missing.imag - last[1]) / (angle - last[0])
            last, angle = (angle, missing.imag), angle - missing.imag / slope
        else:
            raise NoSolution("no direction for the counterweight brings the centre of mass on to the pivot.")
        mass, centre = missing.real / reach, self.pivot + rotor(angle) * reach
        square = mass / (math.pi * self.stock.mass_per_area)
        body = combined([rest, MassProperties(mass, centre, mass * square / 2)])
        return Counterweighted(self, centre, math.copysign(math.sqrt(abs(square)), square), body)


@dataclass(frozen=True)
class Counterweighted:
    arm: Arm
    centre: Point
    radius: float
    """Negative if the tail alone is too heavy."""
    body: MassProperties

    @property
    def reach(self) -> float:
        return abs(self.centre - self.arm.pivot)

    @property
    def clears_hub(self) -> bool:
        return self.reach - self.radius >= self.arm.hub

    @cached_property
    def disc(self) -> Part:
        holes = tuple(Contour.round(at, BOLT.hole / 2) for at in self._bolts)
        return Part("counterweight", Contour.round(self.centre, self.radius), holes, self.arm.stock, self.arm.disc_z)

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        return self.arm.with_disc(self.disc, self._bolts)

    @property
    def _bolts(self) -> tuple[Point, Point]:
        step = (self.centre - self.arm.pivot) / self.reach * BOLT_OFFSET
        return self.centre - step, self.centre + step
