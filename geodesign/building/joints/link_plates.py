"""A link's plate, with the counterweights that are bolted to it or grow from it."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import combinations

import numpy as np

from geodesign.balancing.conditions import parameters
from geodesign.balancing.counterweights.bolted_disc import BOLT_OFFSET
from geodesign.balancing.counterweights.sites import Elevation, Seat, Site, Weight
from geodesign.building.layers.sweeps import Envelope
from geodesign.building.settings import Order
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Circle, Pose
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.tolerances import COINCIDENT, PIN_FIT
from geodesign.geometry.vectors import Array, Point
from geodesign.parts.catalogue import BOLT, BOLTS, THICKEST_CUT, THICKNESSES, Bolt, Stock
from geodesign.parts.hardware import bolt, spacer
from geodesign.parts.lightening import clear_of, lightening_holes
from geodesign.parts.matching import bore_centre
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import hull
from geodesign.parts.pieces import Hardware, Part, Piece, body_of, keeps_height, mass_at
from geodesign.parts.plates import WALL, plate_radius
from geodesign.parts.shapes import Shape
from geodesign.parts.solids import solids_of
from geodesign.parts.tails import Tail, nearest_on, root_of, with_tails

_SHEETS = [size / 1e3 for size in reversed(THICKNESSES) if THICKEST_CUT / 2 <= size <= THICKEST_CUT]
"""What a thick weight is stacked from."""
_SOME_LENGTH, _SPENT = 0.1, 0.7
"""Of a spacer that is weighed, and the share of a disc's spare mass to count on: bolts come in steps of length."""


@lru_cache(maxsize=32)  # a search moves one at a time, and a part keeps its mass once that is known
def _bolted(
    disc: Circle, places: tuple[Point, Point], size: Bolt, stock: Stock, plate: float, z: float
) -> tuple[Part, tuple[Hardware, ...]]:
    """A counterweight with its underside at `z`, and what holds it to a plate of that thickness."""
    holes = tuple(Contour.round(at, size.hole / 2) for at in places)
    weight = Part("counterweight", Contour.round(disc.centre, disc.radius), holes, stock, z, kind="counterweight")
    return in_sheets(weight), tuple(each for at in places for each in _fasteners(at, size, stock, plate, z))


def _fasteners(at: Point, size: Bolt, stock: Stock, plate: float, z: float) -> list[Hardware]:
    """The bolt has its head on the plate. Over or under that, it may have a spacer."""
    top = z + stock.thickness
    found = [bolt(at, min(z, 0.0), max(top, plate), head_on_top=z < 0, size=size)]
    low, high = (top, 0.0) if z < 0 else (plate, z)
    return [*found, spacer("spacer", at, size.hole, size.spacer, low, high)] if high - low > COINCIDENT else found


def in_sheets(part: Part) -> Part:
    """A thick weight as a stack of equal sheets, if one of the usual thicknesses goes into it."""
    for sheet in _SHEETS if part.height > _SHEETS[0] else ():
        if abs(math.remainder(part.height, sheet)) < COINCIDENT:
            return replace(part, stock=replace(part.stock, thickness=sheet), quantity=round(part.height / sheet))
    return part


def tail_slack(radius: float, size: Bolt = BOLT) -> float:
    """How far a bolt may be beyond the centre of a tail's round end."""
    return max(radius - size.hole / 2 - 2 * WALL, 0.0)


@dataclass
class LinkPlate:
    """In fixed coordinates as drawn, with the plate's underside at z = 0. The joints add to it, and then it is used."""

    link: str
    order: Order
    frame: Pose
    points: list[Point]
    """What the plate surrounds."""
    holes: list[tuple[str, Contour]] = field(default_factory=list)
    """Each with what it is for."""
    taken: list[Circle] = field(default_factory=list)
    """What stands on the plate, and so where no counterweight can."""
    widest: float = 0.0
    """The radius of its largest hole."""
    fittings: list[Hardware] = field(default_factory=list)
    needed: bool = True
    """False where the link's own parts or its wheels do all that the plate would, unless it gets a counterweight."""

    idler: bool = False
    """It is one wheel and no more, and turns loose on its pin."""
    copies: int = 1
    """Two in a stack that mirrors itself."""
    centred: bool = False
    """Masses without a height lie in the stack's middle plane, and not in this plate."""
    spacings: tuple[float, ...] = ()
    """Of the further planes of its discs: the length of their spacers over the plate or, with a minus, under it."""
    parted: bool = False
    """The link exists, and is a layer of its own: this is only what is added to it."""
    flipped: bool = False
    """Over and under change places for its discs."""

    def drill(self, name: str, hole: Contour, radius: float, centres: Sequence[Point], standing: float) -> None:
        """The hole lies within `radius` of `centres`, and what comes through it within `standing`."""
        self.holes.append((name, hole))
        self.points += centres
        self.taken += [Circle(centre, standing) for centre in centres]
        self.widest = max(self.widest, radius)

    def fill(self, at: Point) -> None:
        """Takes away the hole there, with what is fitted to it. The plate still reaches that far."""
        self.holes = [(name, hole) for name, hole in self.holes if abs(bore_centre(hole) - at) > PIN_FIT]
        self.fittings = [fitting for fitting in self.fittings if abs(fitting.axis - at) > PIN_FIT]
        self.taken = [circle for circle in self.taken if abs(circle.centre - at) > PIN_FIT]

    def add_hub(self, hub: Hardware) -> None:
        self.fittings.append(hub)
        self.taken.append(Circle(hub.axis, hub.diameter / 2))
        self.widest = max(self.widest, hub.diameter / 2 - WALL)

    @property
    def thickness(self) -> float:
        return self.stock.thickness

    @property
    def stock(self) -> Stock:
        style = self.order.style
        return style.weight_stock if style.weights == "flywheel" else style.stock

    @property
    def bolt(self) -> Bolt:
        return BOLTS[self.order.style.bolt]

    @property
    def _offset(self) -> float:
        """From a disc's centre to each of its bolts."""
        return BOLT_OFFSET * (self.bolt.size / BOLT.size)

    @property
    def tail_end(self) -> float:
        """From a weight's centre to that of its tail's round end, at the most."""
        return self._offset * (self.order.style.weights == "discs")

    @property
    def _smallest(self) -> float:
        """The radius of a disc that just holds its bolts."""
        return self._offset + self.bolt.hole / 2 + WALL

    @property
    def existing(self) -> bool:
        """It is there already, and is taken to be a bar under the plate that it may get."""
        return self.order.style.shape == "existing"

    @property
    def round(self) -> bool:
        return self.order.style.shape == "disc" or self.order.style.weights == "flywheel"

    @cached_property
    def corners(self) -> list[Point]:
        return self.points[:1] if self.round else hull(self.points)

    @cached_property
    def radius(self) -> float:
        """Of the outline about the corners."""
        return self.radius_for(0.0)

    @property
    def own_radius(self) -> float:
        """Of the bar that an existing link is taken to be."""
        width = self.order.style.own_width
        return self.radius if width is None or self.round else plate_radius(width, self.widest)

    def radius_for(self, hole: float) -> float:
        """Were it to get one more hole, of that radius."""
        style, widest = self.order.style, max(self.widest, hole)
        if self.round:
            widest += max(abs(point - self.points[0]) for point in self.points)
        return max(plate_radius(style.width, widest), self._smallest / 2 if style.weights == "discs" else 0.0)

    @property
    def own(self) -> list[Piece]:
        return [] if self.parted else self._own

    @cached_property
    def _own(self) -> list[Piece]:
        """The link's own parts lie under the plate, and hardware of no height in the middle of the link."""
        top = max((piece.z + piece.height for piece in self.order.own if isinstance(piece, Part)), default=0.0)
        pieces = [piece for piece in (*self.order.own, *self.typed) if not self._is_load(piece)]
        middle = -self.order.style.bar_thickness / 2 if self.existing else self.thickness / 2
        return [replace(piece, z=piece.z - top if piece.height else middle) for piece in pieces]

    @property
    def loads(self) -> list[Piece]:
        """What lies in the middle plane, or at a height of its own."""
        return [piece for piece in (*self.order.own, *self.typed) if self._is_load(piece)]

    def _is_load(self, piece: Piece) -> bool:
        return keeps_height(piece) or (self.centred and not piece.height)

    @property
    def first_weights(self) -> tuple[Weight, ...]:
        discs = self.order.discs if self.order.style.weights == "discs" else ()
        return tuple(Weight(self.frame.local(disc.centre), disc.radius) for disc in discs)

    @property
    def typed(self) -> list[Hardware]:
        typed = self.order.typed
        counts = self.order.style.masses == "add" and (typed.mass or typed.inertia)
        return [mass_at(f"mass of {self.link}", typed, self.order.z)] if counts else []

    def grip(self, weights: Sequence[Weight]) -> tuple[float, float]:
        """The heights between which a pin is in this link."""
        unknown = -self.order.style.bar_thickness * (self.existing and not self.parted)
        bottom = min((piece.z for piece in self.own if isinstance(piece, Part)), default=unknown)
        return bottom, self.thickness if self.needed or weights else 0.0

    def assumed(self, z: float) -> Hardware:
        """The bar that an existing link is taken to be, with the plate's underside at `z`."""
        bottom = self.grip(())[0]
        shape = Shape(with_tails(self.corners, self.own_radius))
        return Hardware(self.link, MassProperties(), z=z + bottom, height=-bottom, shape=shape)

    def check_holes(self) -> None:
        polygons = [(name, Shape(hole).polygon(WALL / 100)) for name, hole in self.holes]
        for (name, first), (other, second) in combinations(polygons, 2):
            if first.dwithin(second, WALL / 2):
                raise NoSolution(
                    f"{name} and {other} run into each other on {self.link}. Move them apart, or use thinner pins."
                )
        for name, polygon in polygons:
            if not polygon.is_valid:
                raise NoSolution(f"{name} runs into itself on {self.link}. Use a thinner pin or a shorter sweep.")

    def pieces(self, weights: Sequence[Weight] = (), windows: Sequence[Contour] = ()) -> list[Piece]:
        """`weights` are in the link's frame."""
        style, tails, holes = self.order.style, [], [hole for _, hole in self.holes]
        added: list[Piece] = []
        if style.weights == "flywheel" and (weights or self.needed):
            centre, radius, _ = weights[0] if weights else Weight(0j, self.radius)
            wheel = Part(
                "flywheel", Contour.round(self.frame.place(centre), radius), tuple(holes), self.stock, kind="flywheel"
            )
            return [in_sheets(wheel), *self.own, *self.fittings]
        for weight in weights:
            centre = self.frame.place(weight.centre)
            if style.weights == "lobes":
                tails.append(Tail(centre, weight.radius))
                continue
            bolts, rim, z = self._bolts(centre), Circle(centre, weight.radius), self.underside(weight.seat)
            disc, fasteners = _bolted(rim, bolts, self.bolt, style.weight_stock, self.thickness, z)
            holes += disc.holes
            tails += self._tail_to(bolts)
            added += (disc, *fasteners)
        if not (self.needed or weights):
            return [*self.own, *self.fittings]
        outline = with_tails(self.corners, self.radius, tails)
        name = "disc" if outline.circle else "bar" if len(self.corners) < 3 else "plate"
        return [Part(name, outline, (*holes, *windows), style.stock, kind="plate"), *added, *self.own, *self.fittings]

    def _spacing(self, seat: int) -> float:
        return (self.order.style.weight_spacer, *self.spacings)[seat]

    def underside(self, seat: int) -> float:
        """Of a disc."""
        spacing = self._spacing(seat)
        under = (math.copysign(1, spacing) < 0) != self.flipped
        return -abs(spacing) - self.order.style.weight_stock.thickness if under else self.thickness + abs(spacing)

    def _fasteners(self, seat: int) -> list[Hardware]:
        """One bolt of a disc, and its spacer."""
        return _fasteners(0j, self.bolt, self.order.style.weight_stock, self.thickness, self.underside(seat))

    def longest_spacer(self, weight: Weight) -> float:
        """Where the link must come to a mass, a disc gives up what its bolts and spacers gain."""
        if 0 not in self.order.matched:
            return math.inf
        stock, now = self.order.style.weight_stock, abs(self._spacing(weight.seat))
        short, long = (body_of(_fasteners(0j, self.bolt, stock, 0.0, z)).mass for z in (0.0, _SOME_LENGTH))
        spare = math.pi * (weight.radius**2 - self._smallest**2) * stock.mass_per_area
        return now + max(_SPENT * spare, 0.0) / (2 * (long - short) / _SOME_LENGTH)

    @property
    def _drilled(self) -> float:
        """The mass that a bolt's hole takes out of a disc and the plate."""
        style = self.order.style
        return math.pi * self.bolt.hole**2 / 4 * (style.weight_stock.mass_per_area + style.stock.mass_per_area)

    def _bolts(self, centre: Point) -> tuple[Point, Point]:
        """Along the tail, the outer one last; or along the link, on the plate itself."""
        out = centre - root_of(self.corners, self.radius, centre)[0]
        outside = abs(centre - nearest_on(self.corners, centre)[0]) > self.radius / 2
        step = cmath.rect(self._offset, cmath.phase(out) if outside else self.frame.angle)
        inner, outer = sorted((centre - step, centre + step), key=lambda at: abs(at - nearest_on(self.corners, at)[0]))
        return inner, outer

    def _tail_to(self, bolts: tuple[Point, Point]) -> list[Tail]:
        """Just long enough for the outer bolt to have its wall."""
        (inner, outer), slack = bolts, tail_slack(self.radius, self.bolt)
        out = outer - nearest_on(self.corners, outer)[0]
        way = outer - inner if abs(out) > self.radius + self._offset else out
        return [Tail(outer - way / abs(way) * slack, through=(inner + outer) / 2)] if abs(out) > slack else []

    def windows(self, weights: Sequence[Weight], among: Sequence[Contour] | None = None) -> list[Contour]:
        """The lightening holes that keep clear of everything."""
        if not self.order.style.lightening:
            return []
        under = [Circle(self.frame.place(weight.centre), self._smallest + WALL) for weight in weights]
        holes = lightening_holes(self.corners, self.radius) if among is None else among
        return clear_of(holes, [*self.taken, *under])

    def site(self, rest: MassProperties, windows: Sequence[Contour]) -> Site:
        """`rest` is what else the link carries: its pins and its wheels."""
        style, local = self.order.style, self.frame.local

        def body(weights: Sequence[Weight]) -> MassProperties:
            return combined([body_of(self.pieces(weights, windows)).times(self.copies), rest]).seen_from(self.frame)

        if style.weights == "flywheel":
            sheet, least = self.copies * self.stock.mass_per_area, 1.05 * self.radius
            return Site(
                self.link, body, (0j,), (), max(style.reach, least), sheet, 0, 0, least, None, True, self.radius
            )
        lobes, round_ = style.weights == "lobes", self.round
        sheet = (style.stock if lobes else style.weight_stock).mass_per_area
        return Site(
            self.link,
            body,
            corners=tuple(map(local, self.corners)),
            taken=tuple(Circle(local(circle.centre), circle.radius + WALL) for circle in self.taken),
            reach=max(self.radius - self._smallest - WALL, 0.0) if round_ else style.reach,
            sheet=self.copies * sheet,
            tail=0.0 if round_ else self.copies * 2 * self.radius * style.stock.mass_per_area,
            fasteners=0.0
            if lobes
            else self.copies * 2 * (sum(each.body.mass for each in self._fasteners(0)) - self._drilled),
            smallest=1.1 * self.radius if lobes else self._smallest,
            apart=1.3 * self.radius if lobes else None,
            allowed=style.weights != "none" and not ((lobes and round_) or self.idler),
        )

    def elevation(self, z: float, others: Sequence[Piece], windows: Sequence[Contour]) -> Elevation:
        """With the plate's underside at `z`. `others` are what else the link carries, at their heights."""

        def with_heights(weights: Sequence[Weight]) -> Array:
            own = [replace(piece, z=piece.z + z) for piece in self.pieces(weights, windows)]
            solids = solids_of({self.link: [*own, *others]})
            bodies = np.array([parameters(solid.piece.body.seen_from(self.frame)) for solid in solids]).reshape(-1, 4)
            return np.append(bodies.sum(axis=0), np.array([solid.middle for solid in solids]) @ bodies[:, :3])

        def seat(index: int) -> Seat:
            height = z + self.underside(index) + self.order.style.weight_stock.thickness / 2
            pieces = [(piece.body.mass, z + piece.centre_z) for piece in self._fasteners(index)]
            mass = sum(mass for mass, _ in pieces)
            return Seat(height, 2 * (mass - self._drilled), sum(mass * at for mass, at in pieces) / mass)

        middle, discs = z + self.thickness / 2, self.order.style.weights == "discs"
        seats = tuple(map(seat, range(1 + len(self.spacings)))) if discs else (Seat(middle, 0.0, middle),)
        return Elevation(middle, seats, with_heights)

    def envelope_of(self, weight: Weight) -> Envelope:
        """A disc takes up its own width over the whole length of its bolts."""
        low, high = 0.0, self.thickness
        if self.order.style.weights == "discs":
            fastener = self._fasteners(weight.seat)[0]
            low, high = fastener.z, fastener.z + fastener.height
        radius = max(weight.radius, self._offset + self.bolt.size / 2)
        return Envelope(self.link, (self.frame.place(weight.centre),), radius, low, high)

    def envelopes(self, weights: Sequence[Weight]) -> list[Envelope]:
        """What it takes up, a little generously."""
        plate = Envelope(self.link, tuple(self.corners), self.radius, 0.0, self.thickness)
        found = [plate] if self.needed or weights else []
        if self.existing and not self.parted:
            found.append(plate._replace(radius=self.own_radius, low=self.grip(())[0], high=0.0))
        for weight in weights:
            centre = self.frame.place(weight.centre)
            tip = self._bolts(centre)[1] if self.order.style.weights == "discs" else centre
            root = root_of(self.corners, self.radius, centre)[0]
            if abs(tip - nearest_on(self.corners, tip)[0]) > 0 and not self.round:
                found.append(Envelope(self.link, (root, tip), self.radius, 0.0, self.thickness))
            found.append(self.envelope_of(weight))
        return found + [
            envelope for piece in (*self.own, *self.fittings) if (envelope := Envelope.of(self.link, piece))
        ]
