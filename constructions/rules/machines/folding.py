"""Spatial mechanisms: folds, views, and stacks of parts that are symmetric about their plane."""

from dataclasses import replace

from constructions.errors import DesignError
from constructions.expressions.kinds import Length, Number, Radians
from constructions.rules.registry import rule
from constructions.values import Assembly
from constructions.values.folds import LOOKS, Projection
from geodesign.balancing.counterweights.bolted_disc import Counterweighted
from geodesign.building.layers.sides import sides_of
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Line
from geodesign.geometry.planes import Plane
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND
from geodesign.parts.pieces import Hardware, Part, body_of
from geodesign.parts.plates import Bar
from geodesign.parts.solids import Fold


@rule("fold")
def fold(axis: Line, angle: Radians, folded: list[Assembly | Part | Hardware], height: Length = 0.0) -> Fold:
    links = tuple(item.link.name for item in folded if isinstance(item, Assembly))
    if GROUND in links:
        raise NoSolution("the ground stays in the drawing. Fold its pieces, or the other links.")
    pieces = tuple(item for item in folded if not isinstance(item, Assembly))
    return Fold(axis, Plane.turned(axis, angle, height), links, pieces)


@rule("view")
def view(look: str, origin: Point) -> Projection:
    if look not in LOOKS:
        raise DesignError(f"a view is {' or '.join(map(repr, LOOKS))}, not {look!r}.")
    return Projection(look, origin)


@rule("part")
def part_of_bar(name: str, bar: Bar) -> Part:
    return replace(bar.part(), name=name)


@rule("at_heights")
def at_heights(piece: Hardware, bottom: Length, top: Length) -> Hardware:
    if not top > bottom:
        raise NoSolution("its top must be above its bottom.")
    return replace(piece, z=bottom, height=top - bottom)


@rule("per_side")
def per_side(carried: list[Hardware], sides: Number) -> Hardware:
    """What the plates of one side have to balance."""
    return Hardware("share of the hardware", body_of(carried).times(1 / sides_of(sides)))


@rule("plates")
def plates(weighted: Counterweighted, sides: Number) -> tuple[Counterweighted, ...]:
    """The bar, disc and bolts without what they carry, and with two sides their mirror image under the drawing."""
    arm = replace(weighted.arm, hardware=())
    image = replace(arm, bar=replace(arm.bar, z=-arm.bar.top), below=not arm.below)
    return tuple(replace(weighted, arm=each) for each in (arm, image)[: sides_of(sides)])
