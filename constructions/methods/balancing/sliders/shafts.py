"""What the methods with balance shafts share: the spectrum, weights that get real discs, belts and gears."""

from constructions.expressions.units import Quantity
from constructions.methods.balancing.recipe import Balancing, LinkLike, Match, name_of
from constructions.methods.balancing.rounding import significant
from constructions.notation import Ref, mm, number, rules
from constructions.values import Assembly
from geodesign.balancing.counterweights.disc_sizes import LEAST_MOMENT
from geodesign.balancing.shafts.unbalances import Spectrum
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point
from geodesign.parts.catalogue import PREFERRED_THICKNESSES, THICKEST_CUT, at_least


def spectrum_of(draw: Balancing) -> Ref[Spectrum]:
    """Of all that is drawn so far."""
    return draw.define("spectrum", rules.spectrum(draw.machine()))


def free_arm(draw: Balancing, stem: str, metres: float, label: str) -> Ref[Quantity]:
    return draw.free_value(stem, significant(draw.length(metres), 3), label, "length")


def hang(draw: Balancing, link: LinkLike, body: Ref[MassProperties], match: Match = "nothing") -> Ref[MassProperties]:
    """Names that mass, and puts it on a link."""
    weight = draw.define(f"{name_of(link)}_mass", body)
    draw.weight(link, weight.centre, weight.mass, match=match)
    return weight


def size_discs(draw: Balancing, link: LinkLike, moment: Ref[Quantity], arm: Ref[Quantity]) -> None:
    """Its real discs stay within `arm` of its pin."""
    draw.style(link, reach=arm, weight_thickness=rules.disc_thickness(moment, arm))


def size_shaft(draw: Balancing, link: LinkLike, moment: Ref[Quantity], arm: Ref[Quantity]) -> None:
    """An unbalance that is too small for a disc on an arm comes from a wheel that is a little off its centre."""
    if 0 < (size := draw.number(moment)) < LEAST_MOMENT:
        thickness = at_least(THICKEST_CUT * size / LEAST_MOMENT, PREFERRED_THICKNESSES)
        draw.style(link, weights="flywheel", width=mm(66), reach=mm(45), weight_thickness=mm(thickness))
    else:
        size_discs(draw, link, moment, arm)


def equal_belt(
    draw: Balancing, links: list[LinkLike], first: Ref[Point], second: Ref[Point], wanted: Ref[Point], span: float
) -> None:
    """A belt that makes two links turn alike. It writes the reserved centre `second`: at `wanted`, or for real parts as
    near to that as whole teeth allow. `span` is about their distance."""
    pitch = 2 if span < 0.08 else 3 if span < 0.13 else 5 if span < 0.18 else 8
    teeth = min(max(round(span * 600 / pitch), 28 if span > 0.04 else 16), 48)
    exact = draw.define(f"{second.name}_exact", wanted)
    draw.let(second, draw.by_shape(real=rules.belt_spaced(first, exact, mm(pitch)), ideal=exact))
    draw.add_belt("belt", links=links, centres=[first, second], teeth=[teeth, teeth], pitch=mm(pitch))


def gear_up(
    draw: Balancing, driver: Ref[Assembly], start: Ref[Point], ratio: float, driven: Ref[Assembly], end: Ref[Point]
) -> None:
    """Gears that turn the `driven` link `ratio` times as fast as its driver, the other way."""
    distance, parts = rules.distance(start, end), number(ratio) + 1
    radii = [ratio * distance / parts, distance / parts]
    draw.add_gears(f"gears_{end.name}", links=[driver, driven], centres=[start, end], radii=radii)


def module_for(radius: float) -> Ref[Quantity]:
    """A size of tooth for gears up to that radius."""
    return mm(next((size for size in (1.5, 2, 3, 4, 5, 6, 8) if radius * 2e3 / size <= 90), 10))
