"""Four-bars that balance themselves, and the platform that legs of them carry."""

import math

import numpy as np

from constructions.diagrams.charts import Axis, Chart, Region
from constructions.errors import DesignError
from constructions.expressions.kinds import Inertia, Length, Mass, Radians
from constructions.expressions.units import INERTIA, LENGTH, Dimension, Quantity, Units
from constructions.rules.registry import rule
from constructions.values import UNUSED, Advice, Unused
from geodesign.balancing.self_balanced import KINDS, Kind, SelfBalancing, clearances
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Line
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import PARALLEL
from geodesign.geometry.vectors import Array, cross
from geodesign.wording import capitalised

NEAR_IN_LINE = math.radians(5)
"""A crank that comes this near to where the links are in line gets a warning."""
_BORDER = 0.35
"""Of the region's size, on each side of it in its chart."""


def _kind(name: str) -> Kind:
    if name not in KINDS:
        raise DesignError(f"the kind of four-bar is {' or '.join(map(repr, KINDS))}, not {name!r}.")
    return KINDS[name]


@rule("self_balancing")
def self_balancing(
    kind: str,
    short: Length,
    long: Length,
    crank: Mass,
    coupler: Mass,
    rocker: Mass,
    load: Mass = 0.0,
    load_at: Length = 0.0,
    load_inertia: Inertia = 0.0,
) -> SelfBalancing:
    carried = MassProperties(load, complex(load_at), load_inertia)
    return SelfBalancing(_kind(kind), short, long, (crank, coupler, rocker), carried)


@rule("real_region")
def real_region(bars: SelfBalancing) -> Chart:
    def least_inertia(centre: Array, inertia: Array) -> Array:
        crank, coupler, rocker = bars.inertias(centre, inertia)
        return np.asarray(np.minimum(np.minimum(crank, coupler), rocker))

    if ranges := bars.centre_ranges:
        low, high = ranges[0][0], ranges[-1][1]
        top = max(float(bars.inertia_range(np.linspace(*each, 33))[1].max()) for each in ranges)
    else:
        low, high, top = 0.0, bars.length(1), bars.masses[1] * bars.long**2 / 4
    x = Axis("Coupler's centre", low - _BORDER * (high - low), high + _BORDER * (high - low), LENGTH)
    y = Axis("Coupler's inertia", 0.0, (1 + _BORDER) * top, INERTIA)
    reason = "" if ranges else capitalised(bars.why_none)
    return Chart("Where the bodies are real", x, y, (Region(least_inertia, "all three are real", reason),))


@rule("real_inertia")
def real_inertia(bars: SelfBalancing, centre: Length, inertia: Inertia, *, units: Units) -> Inertia:
    """The coupler's inertia, if all three bodies are real with it."""

    def span(low: float, high: float, dimension: Dimension) -> str:
        first, last = (f"{units.written(Quantity(end, dimension)):z.4g}".replace("-", "−") for end in (low, high))
        return f"between {first} and {last} {units.symbol(dimension)}"

    inertias = zip(("crank", "coupler", "rocker"), bars.inertias(centre, inertia), strict=True)
    if not (unreal := [link for link, own in inertias if own < 0]):
        return inertia
    if not bars.centre_ranges:
        raise NoSolution(bars.why_none)
    least, most = map(float, bars.inertia_range(centre))
    if least < most:
        remedy = f"with this centre, the coupler's inertia must be {span(least, most, INERTIA)}"
    else:
        remedy = f"the coupler's centre must be {' or '.join(span(*each, LENGTH) for each in bars.centre_ranges)}"
    raise NoSolution(
        f"the {' and the '.join(unreal)} would need a negative inertia, which no real body has. Choose a point in the "
        f"chart's shaded region: {remedy}."
    )


@rule("mode_clearance")
def mode_clearance(kind: str, start: Radians, sweep: Radians) -> Radians:
    return min(clearances(_kind(kind), start, sweep).values())


@rule("mode_warning")
def mode_warning(kind: str, start: Radians, sweep: Radians, called: str = "The four-bar") -> Advice | Unused:
    near = {angle: gap for angle, gap in clearances(_kind(kind), start, sweep).items() if gap < NEAR_IN_LINE}
    if not near:
        return UNUSED
    gap = min(near.values())
    how = "reaches" if gap < PARALLEL else f"comes within {math.degrees(gap):.2g}° of"
    return Advice(
        f"{called} can fall into its unbalanced mode: its crank {how} "
        f"{' and '.join(f'{math.degrees(angle):g}°' for angle in near)} from the ground line, where all links are in "
        f"line. It can then {_kind(kind).other_mode}, and will shake. Keep the motion clear of that."
    )


@rule("concurrence")
def concurrence(first: Line, second: Line, third: Line) -> Length:
    """The determinant of three lines: zero when they meet in one point or are all parallel."""
    moments = (cross(line.point - first.point, line.direction) for line in (second, third))
    sines = cross(third.direction, first.direction), cross(first.direction, second.direction)
    return float(sum(moment * sine for moment, sine in zip(moments, sines, strict=True)))
