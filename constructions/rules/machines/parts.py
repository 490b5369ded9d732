"""Parts and hardware, in fixed coordinates as drawn. Heights are measured up from the top of the base."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import TypeAlias

from constructions.errors import DesignError, suggestion
from constructions.expressions.kinds import Density, Inertia, Length, LineDensity, Mass, Number
from constructions.rules.registry import rule
from geodesign.balancing.counterweights.bolted_disc import Arm, Counterweighted
from geodesign.building import estimates
from geodesign.building.layers.sides import sides_of
from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Pose
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.vectors import Point, direction
from geodesign.parts import hardware, plates
from geodesign.parts.catalogue import DENSITIES, Stock
from geodesign.parts.outlines import standard
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, Part, Piece, body_of, estimated
from geodesign.parts.plates import Bar
from geodesign.parts.shapes import Shape
from geodesign.parts.wheels import pulleys

Built: TypeAlias = Part | Hardware | Bar | Arm | Counterweighted


def pieces_of(built: Built, bare: bool = False) -> tuple[Piece, ...]:
    """With `bare`, without what was added for balance."""
    if isinstance(built, Counterweighted):
        return built.arm.pieces if bare else built.pieces
    if isinstance(built, Arm):
        return built.pieces
    return (built.part(),) if isinstance(built, Bar) else (built,)


def real_body(mass: float, centre: Point, inertia: float) -> MassProperties:
    if mass < 0 or inertia < 0:
        raise NoSolution("its mass and inertia cannot be negative.")
    return MassProperties(mass, centre, inertia)


def whole_teeth(count: float) -> int:
    if round(count) < 1 or not math.isclose(count, round(count)):
        raise NoSolution("a wheel has a whole number of teeth, above zero.")
    return round(count)


def _positive(size: float, what: str) -> float:
    if not size > 0:
        raise NoSolution(f"its {what} must be above zero.")
    return size


@rule("stock")
def stock(material: str, thickness: Length) -> Stock:
    if material.lower() not in DENSITIES:
        hint = suggestion(material, DENSITIES, f"Choose from {', '.join(DENSITIES)}, or give its density too.")
        raise DesignError(f"the material {material!r} is not known.{hint}")
    return Stock(material.lower(), DENSITIES[material.lower()], thickness)


@rule("stock")
def own_stock(material: str, thickness: Length, density: Density) -> Stock:
    return Stock(material, density, thickness)


@rule("hole")
def hole(centre: Point, diameter: Length) -> Contour:
    return Contour.round(centre, _positive(diameter, "diameter") / 2)


@rule("d_bore")
def d_bore(centre: Point, diameter: Length, flat_towards: Point) -> Contour:
    return standard.d_bore(centre, _positive(diameter, "diameter"), direction(centre, flat_towards))


@rule("keyed_bore")
def keyed_bore(centre: Point, diameter: Length, key_towards: Point) -> Contour:
    return standard.keyed_bore(centre, diameter, direction(centre, key_towards))


@rule("slot")
def slot(centre_line: Curve, width: Length) -> Contour:
    return standard.slot(centre_line, _positive(width, "width"))


@rule("bar")
def bar(holes: list[Contour], width: Length, stock: Stock, z: Length = 0.0) -> Bar:
    return Bar(tuple(holes), width, stock, z)


@rule("part")
def part(name: str, shape: Shape, frame: Pose, stock: Stock, z: Length = 0.0) -> Part:
    """The shape is drawn in the frame."""
    placed = shape.seen_from(Pose(frame.local(0j), -frame.angle))
    if not placed.section.mass > 0:
        raise NoSolution("its holes are larger than its outline.")
    return Part(name, placed.outline, placed.holes, stock, z)


@rule("base_plate")
def base_plate(holes: list[Contour], margin: Length, stock: Stock) -> Part:
    return plates.base_plate(holes, margin, stock)


@rule("pin")
def pin(name: str, at: Point, diameter: Length, bottom: Length, top: Length) -> Hardware:
    return hardware.pin(name, at, diameter, bottom, top)


@rule("spacer")
def spacer(name: str, at: Point, bore: Length, diameter: Length, bottom: Length, top: Length) -> Hardware:
    return hardware.spacer(name, at, bore, diameter, bottom, top)


@rule("pulley")
def pulley(at: Point, teeth: Number, pitch: Length, bore: Length, bottom: Length, top: Length) -> Hardware:
    return hardware.pulley(at, whole_teeth(teeth), pitch, bore, bottom, top)


@rule("anchored_belt")
def anchored_belt(fixed: Hardware, moving: Hardware, mass_per_length: LineDensity) -> Hardware:
    radii = _positive(fixed.diameter, "fixed pulley") / 2, _positive(moving.diameter, "moving pulley") / 2
    distance = abs(moving.body.centre - fixed.body.centre)
    if sum(radii) + plates.WALL > distance:
        raise NoSolution(
            f"the pulleys need {(sum(radii) + plates.WALL) * 1e3:.0f} mm between their centres, but link 1 is "
            f"{distance * 1e3:.0f} mm long. Use a finer pitch, or lengthen link 1."
        )
    if mass_per_length < 0:
        raise NoSolution("a belt's mass cannot be negative.")
    return hardware.anchored_belt(fixed.body.centre, moving.body.centre, radii, mass_per_length)


@rule("belt_distance")
def belt_distance(first_teeth: Number, second_teeth: Number, belt_teeth: Number, pitch: Length) -> Length:
    per_tooth = _positive(pitch, "pitch") / math.tau
    return pulleys.belt_distance((first_teeth * per_tooth, second_teeth * per_tooth), belt_teeth * pitch)


@rule("hardware")
def bought(name: str, at: Point, mass: Mass, inertia: Inertia = 0.0) -> Hardware:
    return Hardware(name, real_body(mass, at, inertia), kind="other" if mass else "mass")


@rule("hardware")
def bought_at(name: str, at: Point, mass: Mass, inertia: Inertia, z: Length) -> Hardware:
    return replace(bought(name, at, mass, inertia), z=z, z_given=True)


@rule("arm")
def arm(bar: Bar, pivot: Point, carries: list[Hardware], disc_stock: Stock, hub: Length, side: str) -> Arm:
    if side not in ("above", "below"):
        raise DesignError(f"a disc goes 'above' or 'below' its bar, not {side!r}.")
    return Arm(bar, pivot, _with_mass(carries), disc_stock, hub, side == "below")


def _with_mass(carried: list[Hardware]) -> tuple[Hardware, ...]:
    return tuple(piece for piece in carried if piece.body.mass or piece.body.inertia)


@rule("estimated_arm")
def estimated_arm(
    points: list[Point],
    pins: list[Point],
    width: Length,
    pin: Length,
    stock: Stock,
    disc_stock: Stock,
    carries: list[Hardware],
    sides: Number = 1,
) -> Arm:
    """It turns about its first point."""
    if len(points) < 2:
        raise NoSolution("an arm needs its pivot and another point.")
    pin, stocks = _positive(pin, "pins' diameter"), (stock, disc_stock)
    return estimates.estimated_arm(points, pins, width, pin, stocks, _with_mass(carries), sides_of(sides))


@rule("estimated_bar")
def estimated_bar(points: list[Point], width: Length, stock: Stock) -> Part:
    if len(standard.hull(points or [0j])) < 2:
        raise NoSolution("a bar needs two different points.")
    return estimates.estimated_bar(points, _positive(width, "width"), stock)


@rule("estimated_pulley")
def estimated_pulley(at: Point, teeth: Number, pitch: Length, pin: Length, stock: Stock, held: str) -> Hardware:
    if held not in ("keyed", "bolted"):
        raise DesignError(f"a pulley is 'keyed' to its shaft or 'bolted' to its link, not {held!r}.")
    return estimates.estimated_pulley(at, whole_teeth(teeth), pitch, pin, stock, held == "keyed")


@rule("estimated")
def estimated_hardware(piece: Hardware) -> Hardware:
    return estimated(piece)


@rule("unloaded")
def unloaded(weighted: Counterweighted) -> Counterweighted:
    """Without what it was balanced for but does not own, such as its share of a platform."""
    own = tuple(piece for piece in weighted.arm.hardware if piece.estimate)
    return replace(weighted, arm=replace(weighted.arm, hardware=own))


@rule("mass")
def mass(built: list[Built]) -> Mass:
    return _body(built).mass


@rule("centre")
def centre_of_mass(built: list[Built]) -> Point:
    return _body(built).centre


def _body(built: list[Built]) -> MassProperties:
    return body_of(piece for each in built for piece in pieces_of(each))


@rule("disc")
def disc(weighted: Counterweighted) -> Part:
    return weighted.disc


@rule("radius")
def disc_radius(weighted: Counterweighted) -> Length:
    return weighted.radius


@rule("radius")
def hardware_radius(piece: Hardware) -> Length:
    return piece.diameter / 2


@rule("reach")
def reach(weighted: Counterweighted) -> Length:
    return weighted.reach


def _frame_of_bars(pins: list[Point]) -> MassProperties:
    sides = pairwise(pins + pins[:1] * (len(pins) > 2))
    rods = (MassProperties(abs(b - a), (a + b) / 2, abs(b - a) ** 3 / 12) for a, b in sides)
    return combined(rods).times(DENSITIES["steel"] * 0.020 * 0.006)


@rule("bar_mass")
def bar_mass(pins: list[Point]) -> Mass:
    """A first guess for a link: steel bars of 20 by 6 mm from pin to pin."""
    return _frame_of_bars(pins).mass


@rule("bar_inertia")
def bar_inertia(pins: list[Point]) -> Inertia:
    return _frame_of_bars(pins).inertia
