"""What the methods with balance shafts share: the spectrum, weights that get real discs, belts and gears."""

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.draft import Balancing
from geodesign.balancing.counterweights.disc_sizes import LEAST_MOMENT
from geodesign.balancing.shafts.unbalances import Spectrum
from geodesign.parts.catalogue import PREFERRED_THICKNESSES, THICKEST_CUT, at_least


def spectrum_of(draw: Balancing) -> tuple[str, Spectrum]:
    """Of all that is drawn so far: the name of a new object, and its value."""
    name = draw.fresh("spectrum")
    draw.compute(**{name: f"spectrum({draw.machine()})"})
    return name, draw.value_of(name)


def free_length(draw: Balancing, stem: str, metres: float, label: str) -> str:
    return draw.free_value(stem, float(f"{draw.length(metres):.3g}"), label, "length")


def hang(draw: Balancing, link: str, body: str, match: str = "nothing") -> str:
    """Puts the mass that an expression gives on a link. Returns its name."""
    name = draw.fresh(f"{link}_mass")
    draw.compute(**{name: body})
    draw.weight(link, f"{name}.centre", f"{name}.mass", match=match)
    return name


def size_discs(draw: Balancing, link: str, moment: str, arm: str) -> None:
    """Its real discs stay within `arm` of its pin."""
    draw.style(link, reach=arm, weight_thickness=f"disc_thickness({moment}, {arm})")


def size_shaft(draw: Balancing, link: str, moment: str, arm: str) -> None:
    """An unbalance that is too small for a disc on an arm comes from a wheel that is a little off its centre."""
    if 0 < (size := draw.value_of(moment).value) < LEAST_MOMENT:
        thickness = at_least(THICKEST_CUT * size / LEAST_MOMENT, PREFERRED_THICKNESSES)
        draw.style(link, weights="flywheel", width="66 mm", reach="45 mm", weight_thickness=f"{thickness} mm")
    else:
        size_discs(draw, link, moment, arm)


def equal_belt(draw: Balancing, links: list[str], first: str, second: str, wanted: str, span: float) -> None:
    """A belt that makes two links turn alike. It defines the centre `second`: at `wanted`, or for real parts as near
    to that as whole teeth allow. `span` is about their distance."""
    pitch = 2 if span < 0.08 else 3 if span < 0.4 else 5
    teeth = min(max(round(span * 600 / pitch), 28 if span > 0.04 else 16), 48)
    exact = draw.fresh(f"{second}_exact")
    draw.compute(**{exact: wanted})
    whole = f"belt_spaced({quoted(first)}, {exact}, {pitch} mm)"
    draw.let(second, f"choose({draw.input('shape')}, 'real', {whole}, 'ideal', {exact})")
    draw.element(
        "belts", draw.fresh("belt"), links=links, centres=[first, second], teeth=[teeth, teeth], pitch=f"{pitch} mm"
    )


def module_for(radius: float) -> str:
    """A size of tooth for gears up to that radius."""
    return f"{next((size for size in (1.5, 2, 3, 4, 5, 6, 8) if radius * 2e3 / size <= 90), 10)} mm"
