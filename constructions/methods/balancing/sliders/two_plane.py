"""Weights in two planes that cancel chosen orders of the force and of the rocking couple (Dalby's method)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from constructions.analysis.spatial import folding_of, rocking_of
from constructions.errors import DesignError
from constructions.expressions.units import LENGTH, Quantity
from constructions.methods.balancing.recipe import FEW_POSITIONS, Balancing, Unsuited
from constructions.methods.balancing.recognising import Shaft, steady_shaft
from constructions.methods.balancing.rounding import significant
from constructions.methods.balancing.settings import Setting
from constructions.methods.balancing.sliders.orders import USUAL_COUNT, WORTH_CANCELLING, asked_waves
from constructions.methods.balancing.sliders.shafts import free_arm, gear_up, module_for
from constructions.methods.recipe import Shown
from constructions.notation import Ref, link_named, mm, rules
from constructions.values import Assembly
from constructions.wording import literal
from geodesign.balancing.counterweights.disc_sizes import arm_for
from geodesign.balancing.shafts.long_shafts import ShaftNeeds, ShaftPlaces, shaft_places
from geodesign.balancing.shafts.planes import ORDER, MassPlanes, TurningMasses, eccentricity
from geodesign.balancing.shafts.unbalances import Wave
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point
from geodesign.mechanism.loads import loads_of
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import POSITIONS, solve_motion
from geodesign.mechanism.spatial import Rocking
from geodesign.parts.catalogue import DENSITIES, PIN_DIAMETERS, PREFERRED_THICKNESSES, THICKEST_CUT, at_least
from geodesign.parts.pieces import Part
from geodesign.strength.ratings import GRAVITY

FIRST = Setting("z1", "Height of plane 1", unit="length", blank="under the lowest mass")
SECOND = Setting("z2", "Height of plane 2", unit="length", blank="over the highest mass")
BORE = Setting("bore", "Your shaft's diameter", unit="length")
_LEAST_MARGIN, _MARGIN = 0.04, 0.25
"""From the outermost masses to the planes: in metres, and as a share of the distance between those masses."""
_FURTHEST = 20
_BENDING = 40e6
"""The stress in Pa at which a shaft's thickness is guessed, to leave room for it. Sizing chooses the real one."""
_THINNEST_SHAFT, _THINNEST_DISC = 0.008, 0.008


def two_plane(draw: Balancing) -> None:
    shaft = steady_shaft(draw)
    if folding_of(draw.start):
        raise Unsuited("it is for planar machines, and this one is folded.")
    with draw.step(
        "Split the force and the couple into orders",
        f"A force at a height z has a couple z times as large, which rocks the frame. Order n of both repeats n times "
        f"in a turn of {literal(shaft.crank)}, and is that of unbalances which turn n times as fast, each way.",
    ):
        before = _mass_planes(draw)
        charts = _charts(draw, "orders", before)
    made = shaft.crank in draw.made_links
    with draw.step("Choose two planes", clears=charts):
        planes = _planes_under(draw) if made else _planes_beyond(draw, draw.value_of(before))
        heights = draw.number(planes[0], LENGTH), draw.number(planes[1], LENGTH)
        charts = [draw.let("elevation", rules.plane_chart(before, *planes))]
        draw.tell(
            f"Plane 1 is at z = {planes[0]} and plane 2 at {planes[1]}. An unbalance at any height can be shared "
            "between them as a load is between two supports, so two weights on a shaft cancel all that turns with it. "
            "The further apart they are, the lighter."
        )
    if abs(heights[0] - heights[1]) < COINCIDENT:
        raise DesignError("z1 and z2 are the same plane, and two weights in one plane cannot cancel a couple.")
    if abs(heights[0] - heights[1]) > _FURTHEST:
        raise DesignError(f"z1 and z2 are over {_FURTHEST} m apart, which no shaft spans. Check their units.")
    found = _as_made(draw, max(heights) * made) or draw.value_of(before)
    orders = [_Order(draw, shaft, wave, found, heights) for wave in _chosen(draw, found, heights)]
    motion, pivot = solve_motion(draw.mechanism, FEW_POSITIONS), draw.mechanism.points[shaft.pivot]
    for order, places in zip(orders, shaft_places(motion, pivot, [each.needs for each in orders]), strict=True):
        charts = order.write(before, planes, places, charts)
    with draw.step(
        "See what is left", "The bars are the orders of the whole machine; the dashed ones, before.", clears=charts
    ):
        charts = _charts(draw, "left", before, _mass_planes(draw))
    _make_parts(draw, shaft, orders, charts)


def _make_parts(draw: Balancing, shaft: Shaft, orders: Sequence["_Order"], clears: Shown) -> None:
    text = (
        "Each weight becomes a steel disc, bored off centre and fixed on its shaft in its plane. The discs are trimmed "
        "for the parts as cut, with their flats and keys."
    )
    keys: dict[str, Any] = {}
    if gears := [max(each.radii) for each in draw.so_far().mechanism.gears]:
        keys["module"] = module_for(max(gears))
    for name, link in draw.start.links.items() if draw.old_build is None else ():
        if name != GROUND and link.z is None and (link.typed.mass or name == shaft.crank) and not _has_parts(link):
            draw.set_height(name, 0)  # where the polygons have taken it to be
    on_crank = [each for each in orders if each.order == 1 and each.moments[1]]
    if on_crank and draw.old_build is None:
        bore = draw.input(BORE.name, draw.length(on_crank[0].bore))
        keys["pins"] = {shaft.pivot: bore.source}
        text += f" Those of {literal(shaft.crank)} are bored {bore}, to go on the ends of its own shaft."
        text += " Its gears and the lower disc are on a new shaft, to be joined to that." * bool(gears)
    elif gears and draw.old_build is None:
        keys["drive_bore"] = "two flats"  # one would be an unbalance that no disc is there to cancel
    draw.finish(text=text, clears=clears, **keys)
    draw.resizes = False


def _has_parts(link: Assembly) -> bool:
    return any(isinstance(piece, Part) for piece in link.own)


def _mass_planes(draw: Balancing) -> Ref[MassPlanes]:
    """Of all that is drawn so far."""
    return draw.define("planes", rules.mass_planes(draw.machine(), draw.masses()))


def _charts(draw: Balancing, stem: str, before: Ref[MassPlanes], after: Ref[MassPlanes] | None = None) -> Shown:
    charts = []
    for load, spectrum in (("force", rules.spectrum), ("couple", rules.couple_spectrum)):
        spectra = [spectrum(each) for each in (before, after) if each]
        charts.append(draw.let(f"{load}_{stem}", rules.spectrum_chart(load, *spectra)))
    return charts


def _as_made(draw: Balancing, lift: float) -> MassPlanes | None:
    """Real discs are trimmed for the parts at their heights, which ideal masses know nothing of."""
    design = draw.given_design
    if not (draw.real and design.machine):
        return None
    motion = design.motion(POSITIONS)
    masses = (each._replace(z=each.z + lift) for each in rocking_of(design, motion).masses)
    return MassPlanes(loads_of(design.mechanism, motion), Rocking.of(motion, masses))


def _planes_under(draw: Balancing) -> tuple[Ref[Quantity], Ref[Quantity]]:
    """Between the base and links that are made, since those pass over the top of the crank's shaft."""
    span = max(2 * _LEAST_MARGIN, round(100 * _MARGIN * draw.mechanism.size) / 100)
    low, high = _LEAST_MARGIN, _LEAST_MARGIN + span
    return draw.input(FIRST.name, draw.length(low)), draw.input(SECOND.name, draw.length(high))


def _planes_beyond(draw: Balancing, found: MassPlanes) -> tuple[Ref[Quantity], Ref[Quantity]]:
    """Beyond both ends of the machine, in steps of 5 mm."""
    if not (heights := [each.z for each in found.rocking.masses]):
        raise Unsuited("no mass of the machine moves, so there is nothing to put into planes.")
    margin = max(_LEAST_MARGIN, _MARGIN * (max(heights) - min(heights)))
    low, high = math.floor(round(200 * (min(heights) - margin), 6)), math.ceil(round(200 * (max(heights) + margin), 6))
    return draw.input(FIRST.name, draw.length(low / 200)), draw.input(SECOND.name, draw.length(high / 200))


def _chosen(draw: Balancing, found: MassPlanes, heights: tuple[float, float]) -> list[Wave]:
    """Unasked, the orders that put the largest forces on the two planes."""
    sizes = {
        wave: wave.speed**2 * sum(found.turning(way * wave.order).largest(*heights) for way in (1, -1))
        for wave, couple in zip(found.spectrum.waves, found.couples.waves, strict=True)
        if wave.force or couple.force
    }
    if not sizes:
        raise Unsuited("the machine has no shaking force, and no rocking couple.")
    ranked = sorted(sizes, key=lambda wave: -sizes[wave])
    if not (asked := asked_waves(found.spectrum, draw.given("orders"))):
        worth = (wave for wave in ranked[:USUAL_COUNT] if sizes[wave] > WORTH_CANCELLING * sizes[ranked[0]])
        return sorted(worth, key=lambda wave: wave.order)
    if not (present := [wave for wave in asked if wave in sizes]):
        orders = " or ".join(f"{wave.order:g}" for wave in asked)
        raise Unsuited(f"the machine has no force and no couple of order {orders}; its largest is {ranked[0].order:g}.")
    return present


def _shaft_radius(bending: float) -> float:
    return max(float((4 * bending / (math.pi * _BENDING)) ** (1 / 3)), _THINNEST_SHAFT / 2)


@dataclass
class _Order:
    """The steps for one order."""

    draw: Balancing
    crank: Shaft
    wave: Wave
    found: MassPlanes
    heights: tuple[float, float]

    def __post_init__(self) -> None:
        self.order, self.n = significant(self.wave.order, 12), f"{self.wave.order:.3g}"
        self.moments = {way: self.found.turning(way * self.wave.order).largest(*self.heights) for way in (1, -1)}
        """The larger of the two unbalances, on the forward shaft and on the backward one."""

    def _thickness(self, way: int) -> float:
        """In mm. It makes a disc a few times as wide as it is thick."""
        handy = 0.6 * (self.moments[way] / (math.pi * DENSITIES["steel"])) ** 0.25
        return at_least(min(1e3 * max(handy, _THINNEST_DISC), THICKEST_CUT), PREFERRED_THICKNESSES)

    @property
    def bore(self) -> float:
        """A guess for a shaft that exists, from what a disc does to its end by its force and by its weight."""
        overhang = _MARGIN * abs(self.heights[1] - self.heights[0])
        bending = self.moments[1] * max(self.wave.speed**2 * overhang, GRAVITY)
        return at_least(2e3 * _shaft_radius(bending), PIN_DIAMETERS) / 1e3

    @property
    def needs(self) -> ShaftNeeds:
        """A shaft is bent by its far disc, over the distance between the planes."""
        bending = max(self.moments.values()) * self.wave.speed**2 * abs(self.heights[1] - self.heights[0])
        radius = _shaft_radius(bending)

        def swept(way: int) -> float:
            sheet, hub = DENSITIES["steel"] * self._thickness(way) / 1e3, 1.5 * radius + _THINNEST_SHAFT
            planes = self.found.turning(way * self.wave.order).planes if self.draw.made_links else ()
            # Made links are stacked anew round the discs, so which of them lie between the planes is not known.
            moment = max(self.moments[way], sum(abs(plane.moment) for plane in planes))
            return hub + 2.2 * eccentricity(moment, sheet, hub) if self.moments[way] else 0.0

        return ShaftNeeds(self.wave, radius, swept(-1), swept(1))

    def write(
        self, masses: Ref[MassPlanes], planes: Sequence[Ref[Quantity]], places: ShaftPlaces, clears: Shown
    ) -> Shown:
        """Returns the chart that is shown last."""
        draw, crank = self.draw, link_named(self.crank.crank)
        arm = free_arm(draw, f"arm{self.n}", float(arm_for(max(self.moments.values()))), f"Arm of order {self.n}")
        shafts = {1: (crank, self.crank.centre)}
        if places.backward is not None:
            with draw.step(f"Add the shaft{'s' * (places.forward is not None)} of order {self.n}", clears=clears):
                shafts[-1] = self._shaft("Q", places.backward, "Backward", shafts[1], self.order)
                if places.forward is not None:
                    shafts[1] = self._shaft("S", places.forward, "Forward", shafts[-1], 1)
                draw.tell(self._why(masses, shafts[-1][1], shafts[1][1]))
            clears = ()
        for way, (link, centre) in shafts.items():
            if self.moments[way]:
                draw.style(link, weight_thickness=mm(self._thickness(way)))
                clears = self._weigh(rules.turning(masses, way * self.order), link, centre, arm, planes, clears)
        return clears

    def _shaft(
        self, letter: str, at: Point, way: str, driver: tuple[Ref[Assembly], Ref[Point]], ratio: float
    ) -> tuple[Ref[Assembly], Ref[Point]]:
        centre = self.draw.free_point(f"{letter}{self.n}", at, f"{way}, order {self.n}")
        self.draw.anchor(centre)
        shaft = self.draw.add_link(f"shaft_{centre.name}", [centre], "", weights="none")
        gear_up(self.draw, *driver, ratio, shaft, centre)
        return shaft, centre

    def _why(self, masses: Ref[MassPlanes], backward: Ref[Point], forward: Ref[Point]) -> str:
        crank = literal(self.crank.crank)
        speed = {"1": "at its speed", "2": "twice as fast"}.get(self.n, f"{self.n} times as fast")
        text = (
            f"Order {self.n} has a force of {rules.order(masses.spectrum, self.order).force} and a couple of "
            f"{rules.couple(masses, self.order)}. Gears turn {backward.name} against {crank}, {speed}"
        )
        if forward != self.crank.centre:
            text += f", and {forward.name} against {backward.name}"
        elif self.moments[1]:
            text += f"; {crank} itself carries the forward weights"
        return f"{text}. Drag a shaft: its place changes only the moment in the plane."

    def _weigh(
        self,
        turning: Ref[TurningMasses],
        link: Ref[Assembly],
        centre: Ref[Point],
        arm: Ref[Quantity],
        planes: Sequence[Ref[Quantity]],
        clears: Shown,
    ) -> Shown:
        draw, on = self.draw, literal(link.name if centre == self.crank.centre else centre.name)

        def hang(plane: int, body: Ref[MassProperties]) -> Ref[MassProperties]:
            weight = draw.define(f"{link.name}_mass{plane}", body)
            stem, z = f"{link.name}_plane{plane}", planes[plane - 1]
            draw.add_weight(stem, link=link, place=weight.centre, mass=weight.mass, z=z, match=ORDER)
            return weight

        def told(weight: Ref[MassProperties]) -> str:
            return f"{weight.mass * arm}: {weight.mass} at {arm}, towards {rules.line(centre, weight.centre).angle}"

        with draw.step(f"Close the couple polygon of {on}", clears=clears):
            turning = draw.define(f"turning_{centre.name}", turning)
            chart = draw.let(f"couples_{centre.name}", rules.couple_polygon(turning, planes[0], "plane 2"))
            second = hang(2, rules.couple_weight(turning, centre, arm, planes[1], planes[0]))
            draw.tell(
                f"An unbalance is a mass times its radius. Each side is one that turns with {on}, times its distance "
                "from plane 1, where a weight has no couple. The side that closes the polygon is "
                f"{rules.couple(turning, planes[0])}. Over the distance between the planes, that is the unbalance in "
                f"plane 2, {told(second)}."
            )
        with draw.step(f"Close the force polygon of {on}", clears=[chart]):
            polygon = rules.force_polygon(turning, centre, second, "plane 2", "plane 1")
            chart = draw.let(f"forces_{centre.name}", polygon)
            first = hang(1, rules.force_weight(turning, centre, arm, second))
            draw.tell(
                "Now each side is an unbalance alone, with the weight in plane 2 among them. The side that closes the "
                f"polygon is the unbalance in plane 1, {told(first)}."
            )
        return [chart]
