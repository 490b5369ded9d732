"""Masses at their heights, and the polygons that find their weights in two planes."""

from collections.abc import Iterable, Sequence

import numpy as np

from constructions.diagrams.charts import Axis, Chart, Layer, Mark, Plot, Side
from constructions.expressions.kinds import Inertia, Length, MassMoment, Number, Torque
from constructions.expressions.units import INERTIA, LENGTH, MASS, MASS_MOMENT, Dimension, Units
from constructions.rules.balancing.shafts import POSITIONS, weight_for
from constructions.rules.registry import rule
from constructions.values import Assembly, Masses
from constructions.values.assembling import raised, weighted
from geodesign.balancing.shafts.planes import MassPlanes, PlaneUnbalance, TurningMasses
from geodesign.balancing.shafts.unbalances import Spectrum
from geodesign.building.settings import IdealWeight
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import NO_HARMONIC
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.loads import analyze
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.spatial import Rocking, mean_height

_MARGIN = 0.62
"""Half the width of a polygon's chart, over that of the polygon."""
_SMALLEST = 1e-9
"""The least such half, for a polygon of next to nothing."""


@rule("mass_planes")
def mass_planes(machine: Mechanism, masses: list[Assembly | IdealWeight]) -> MassPlanes:
    """A mechanism knows no heights, so its links and ideal weights are listed again."""
    return as_stacked(machine, masses, Masses())


@rule("as_stacked")
def as_stacked(machine: Mechanism, masses: list[Assembly | IdealWeight], built: Masses) -> MassPlanes:
    """The same with every piece of the finished parts at its height, where there are any."""
    links = {each.link.name: each for each in masses if isinstance(each, Assembly) and each.link.name in machine.link}
    links = weighted(links, [each for each in masses if isinstance(each, IdealWeight)])
    loads, pieces = analyze(machine, POSITIONS), (each for link in links.values() for each in raised(link, built))
    return MassPlanes(loads, Rocking.of(loads.motion, pieces))


@rule("height_of")
def height_of(built: Masses, link: str, ideal: Length) -> Length:
    """That of the centre of a link's finished parts. Its name is a text, so the link may depend on the answer."""
    return mean_height(own) if (own := built.raised.get(link)) else ideal


@rule("spectrum")
def force_spectrum(planes: MassPlanes) -> Spectrum:
    return planes.spectrum


@rule("couple_spectrum")
def couple_spectrum(planes: MassPlanes) -> Spectrum:
    return planes.couples


@rule("couple")
def couple_of_order(planes: MassPlanes, order: Number) -> Torque:
    return planes.couples.wave(order).force


@rule("plane_chart")
def plane_chart(planes: MassPlanes, first: Length, second: Length) -> Chart:
    """The machine from the side: its mass at each height, and the two planes."""
    masses: dict[float, float] = {}
    for each in planes.rocking.masses:
        masses[round(each.z, 9)] = masses.get(round(each.z, 9), 0.0) + each.mass
    top = 1.2 * (max(masses.values(), default=0.0) or 1.0)

    def uprights(tops: Iterable[complex]) -> Array:
        return np.array([point for top in tops for point in (top.real, top, np.nan)], dtype=complex)

    layers: list[Layer] = [Plot(uprights(complex(*each) for each in masses.items()), "masses")]
    layers.append(Plot(uprights(complex(z, top) for z in (first, second)), "planes", dashed=True))
    layers += [Mark(z, mass) for z, mass in masses.items()]
    layers += [Mark(z, 0.92 * top, f"plane {n}", strong=True) for n, z in enumerate((first, second), 1)]
    heights = Axis.spanning("height z", np.array([*masses, first, second]), LENGTH)
    return Chart("Along the shaft", heights, Axis("mass", 0, top, MASS), tuple(layers))


@rule("turning")
def turning(planes: MassPlanes, order: Number) -> TurningMasses:
    return planes.turning(order)


@rule("unbalance")
def force_gap(masses: TurningMasses) -> MassMoment:
    return abs(masses.moment)


@rule("couple")
def couple_gap(masses: TurningMasses, about: Length) -> Inertia:
    return abs(masses.couple(about))


@rule("couple_weight")
def couple_weight(masses: TurningMasses, shaft: Point, arm: Length, z: Length, about: Length) -> MassProperties:
    """At `z`. It closes the couple polygon about the other plane."""
    return weight_for(masses.correction(z, about), shaft, arm)


@rule("force_weight")
def force_weight(masses: TurningMasses, shaft: Point, arm: Length, other: MassProperties) -> MassProperties:
    """It closes the force polygon, once the `other` weight is in it."""
    gap = masses.moment + (known := other.moment_about(shaft))
    return weight_for(-gap * (abs(gap) > NO_HARMONIC * abs(known)), shaft, arm)


@rule("couple_polygon")
def couple_polygon(masses: TurningMasses, about: Length, closing: str, *, units: Units) -> Chart:
    sides = [(_label(plane, units), plane.moment * (plane.z - about)) for plane in masses.planes]
    return _polygon(f"Couple polygon about {_height(about, units)}", "m·r·l", INERTIA, sides, closing)


@rule("force_polygon")
def force_polygon(
    masses: TurningMasses, shaft: Point, other: MassProperties, name: str, closing: str, *, units: Units
) -> Chart:
    sides = [*((_label(plane, units), plane.moment) for plane in masses.planes), (name, other.moment_about(shaft))]
    return _polygon("Force polygon", "m·r", MASS_MOMENT, sides, closing)


def _height(z: float, units: Units) -> str:
    return f"z = {z / units.factor(LENGTH):.4g}".replace("-", "−")


def _label(plane: PlaneUnbalance, units: Units) -> str:
    return _height(plane.z, units) if plane.names[1:] else plane.names[0].removeprefix("mass of ")


def _polygon(title: str, what: str, dimension: Dimension, sides: Sequence[tuple[str, complex]], closing: str) -> Chart:
    """Head to tail from the origin, and back to it by the `closing` side."""
    corners = np.cumsum([0j, *(side for _, side in sides)]).tolist()
    arrows = [Side(tail, tail + side, label) for tail, (label, side) in zip(corners, sides, strict=False) if side]
    xs, ys = np.real(corners), np.imag(corners)
    half = max(_MARGIN * float(max(np.ptp(xs), np.ptp(ys))), _SMALLEST)
    if abs(corners[-1]) > NO_HARMONIC * half:
        arrows.append(Side(corners[-1], 0j, closing, closing=True))
    x, y = (
        Axis(f"{what} along {name}", middle - half, middle + half, dimension)
        for name, middle in (("x", float(xs.min() + xs.max()) / 2), ("y", float(ys.min() + ys.max()) / 2))
    )
    return Chart(title, x, y, tuple(arrows), to_scale=True)
