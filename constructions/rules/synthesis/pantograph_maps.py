"""Maps of the angle by which a balanced pantograph misses its poses, and the designs on their zero contours."""

import cmath
import math
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from constructions.diagrams.areas import Area
from constructions.diagrams.charts import COARSE, FINE, Axis, Chart, Field, Mark, ZeroContour
from constructions.errors import DesignError
from constructions.expressions.kinds import Inertia, Length, Number, Radians
from constructions.expressions.units import ANGLE, LENGTH, Units
from constructions.rules.registry import rule
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array, Point, direction
from geodesign.synthesis import zeros
from geodesign.synthesis.pantograph import Parallelogram
from geodesign.synthesis.pantograph_maps import Bodies, ThreePoses, TwoPoses

SENSES = ("against", "with")
"""How link 1 turns, compared with the end link."""
_NO_CONTOUR = "ε is zero nowhere on this map, so no design here reaches the second pose."
_NO_CROSSING = "The two zero contours do not cross on this map, so no design here reaches all three poses."
_TOO_LITTLE = "The end link never turns far enough: let link 1 turn against it, or move W1."
_WIDE_PLACES, _WIDE_RATIOS = np.geomspace(0.1, 20, 80), np.append(0.0, np.geomspace(0.1, 100, 19))
"""Values of g, in chords, and of R."""
_FOLLOWING_STEPS = 8
_WIDEN = "Search further round P12, or change R, the masses or a pose."


@dataclass(frozen=True)
class ErrorMap(Chart):
    problem: TwoPoses = field(kw_only=True)
    advice: str = field(kw_only=True)
    """What to do, should it have no zero contour."""


@dataclass(frozen=True)
class MapDesign:
    problem: TwoPoses
    place: float
    ratio: float


@dataclass(frozen=True)
class PivotMaps:
    problem: ThreePoses
    x: Axis
    y: Axis
    crossings: tuple[Point, ...]


def _in_shares(function: zeros.Function, across: Axis, up: Axis) -> zeros.Function:
    def scaled(x: Array, y: Array) -> Array:
        return function(across.low + x * (across.high - across.low), up.low + y * (up.high - up.low))

    return scaled


@rule("error_map")
def error_map(
    parallelogram: Parallelogram,
    inertia: Inertia,
    tip: Point,
    first: Point,
    second: Point,
    phi: Radians,
    sense: str,
    nearest: Length,
    furthest: Length,
    most_ratio: Number,
    *,
    units: Units,
) -> ErrorMap:
    if sense not in SENSES:
        raise DesignError(f"link 1 turns 'against' or 'with' the end link, not {sense!r}.")
    direction(first, second)  # refuses a chord of no length
    way = math.copysign(1.0, phi) * (-1 if sense == "against" else 1)
    problem = TwoPoses(Bodies(parallelogram, inertia), tip, first, second, phi, way)
    advice = f"{_NO_CONTOUR} {_further_afield(problem, units)}"
    errors = Field(partial(problem.error, rough=True), "ε = 0", advice, ANGLE, "link 1 turns back")
    axes = Axis("g: from the chord to G", nearest, furthest, LENGTH), Axis("inertia ratio R", 0.0, most_ratio)
    return ErrorMap("The error ε at the second pose", *axes, (errors,), problem=problem, advice=advice)


def _further_afield(problem: TwoPoses, units: Units) -> str:
    """Where to look: the design of the least R on a far wider map."""
    places = abs(problem.second - problem.first) * _WIDE_PLACES
    errors = problem.error(places, _WIDE_RATIOS[:, None], rough=True)
    crossed = np.argwhere(errors[:, 1:] * errors[:, :-1] <= 0)
    if not len(crossed):
        too_far = (errors * problem.phi > 0).any()
        return "The end link turns too far: give it more inertia, or move W1." if too_far else _TOO_LITTLE
    row, column = crossed[0]
    place = f"{places[column : column + 2].mean() / units.factor(LENGTH):.3g} {units.length}"
    return f"Move the map to include g = {place} and R = {_WIDE_RATIOS[row]:.2g}: there is a design near there."


@rule("nearest")
def nearest_design(chart: ErrorMap, place: Length, ratio: Number) -> MapDesign:
    """Nearest as the map is drawn. The fine grid is searched only if the coarse one shows no contour."""
    errors, wanted = (
        _in_shares(chart.problem.error, chart.x, chart.y),
        complex(chart.x.share(place), chart.y.share(ratio)),
    )
    for count in (COARSE, FINE):
        if (found := zeros.nearest_zero(errors, wanted, count)) is not None:
            return MapDesign(chart.problem, chart.x.at(found.real), chart.y.at(found.imag))
    raise NoSolution(chart.advice)


@rule("place")
def place_of(design: MapDesign) -> Length:
    return design.place


@rule("ratio")
def ratio_of(design: MapDesign) -> Number:
    return design.ratio


@rule("fixed")
def pivot_of(design: MapDesign) -> Point:
    return complex(design.problem.pivot(design.place))


@rule("turn")
def turn_of(design: MapDesign) -> Radians:
    return float(design.problem.beta(design.place))


@rule("pivot_maps")
def pivot_maps(
    parallelogram: Parallelogram,
    inertia: Inertia,
    ratio: Number,
    tips: list[Point],
    turns: list[Radians],
    middle: Point,
    span: Length,
    longest: Length,
    *,
    last: PivotMaps | None = None,
) -> PivotMaps:
    """They show as much of the square of `span` round `middle` as holds the zero contours.

    In a drag the `last` maps keep their square and their crossings are followed, for as long as none is lost.
    """
    if (len(tips), len(turns)) != (3, 2):
        raise DesignError("it needs three poses, and the two turns from each to the next.")
    problem = ThreePoses(
        Bodies(parallelogram, inertia), (tips[0], tips[1], tips[2]), (turns[0], turns[1]), ratio, longest
    )
    if last and last.crossings:
        near = np.array([complex(last.x.share(at.real), last.y.share(at.imag)) for at in last.crossings])
        shares = zeros.crossings_from(_in_shares(problem.errors, last.x, last.y), near, _FOLLOWING_STEPS)
        if len(shares) == len(near):
            return _with_crossings(problem, last.x, last.y, shares)
    x = Axis("x of W1", middle.real - span, middle.real + span, LENGTH)
    y = Axis("y of W1", middle.imag - span, middle.imag + span, LENGTH)
    if square := zeros.square_round(_in_shares(partial(problem.errors, rough=True), x, y)):
        low, high = square
        x, y = (
            replace(x, low=x.at(low.real), high=x.at(high.real)),
            replace(y, low=y.at(low.imag), high=y.at(high.imag)),
        )
    return _with_crossings(problem, x, y, zeros.common_zeros(_in_shares(problem.errors, x, y), COARSE + COARSE // 2))


def _with_crossings(problem: ThreePoses, x: Axis, y: Axis, shares: list[complex]) -> PivotMaps:
    return PivotMaps(problem, x, y, tuple(complex(x.at(share.real), y.at(share.imag)) for share in shares))


@rule("window")
def window(maps: PivotMaps) -> Area:
    left, right, bottom, top = maps.x.low, maps.x.high, maps.y.low, maps.y.high
    return Area((np.array([left, right, right, left, left]) + 1j * np.array([bottom, bottom, top, top, bottom]),))


@rule("first")
def first_map(maps: PivotMaps) -> Chart:
    return _leg_map(maps, 0)


@rule("second")
def second_map(maps: PivotMaps) -> Chart:
    return _leg_map(maps, 1)


def _leg_map(maps: PivotMaps, leg: int) -> Chart:
    name, way = f"ε{leg + 1}{leg + 2}", f"from M{leg + 1} to M{leg + 2}"
    advice = f"The error is zero nowhere on this map, so no design here goes {way}. {_WIDEN}"
    errors = Field(partial(maps.problem.error, leg, rough=True), f"{name} = 0", advice, ANGLE, "no chain")
    return Chart(f"The error {name}, {way}", maps.x, maps.y, (errors,))


@rule("overlaid")
def overlaid(maps: PivotMaps, first: Chart, second: Chart) -> Chart:
    """The first chart, with the zero contours of the second and the crossings."""
    lines = [ZeroContour(layer.source, layer.label, layer.empty) for layer in second.layers if isinstance(layer, Field)]
    marks = [Mark(place.real, place.imag, str(number)) for number, place in enumerate(maps.crossings, 1)]
    note = "" if marks else f"{_NO_CROSSING} {_WIDEN}"
    return replace(first, title="Both zero contours", layers=(*first.layers, *lines, *marks), note=note)


@rule("count")
def count(maps: PivotMaps) -> Number:
    return len(maps.crossings)


@rule("nearest")
def nearest_crossing(maps: PivotMaps, wanted: Point) -> Point:
    if not maps.crossings:
        raise NoSolution(f"{_NO_CROSSING} {_WIDEN}")
    return min(maps.crossings, key=lambda place: abs(place - wanted))


@rule("round_from")
def round_from(centre: Point, first: Point, second: Point, third: Point) -> Radians:
    """The turn about `centre` from the first point to the third, by way of the second."""
    start = direction(centre, first)
    halfway, whole = (cmath.phase(direction(centre, point) / start) % math.tau for point in (second, third))
    return whole if halfway < whole else whole - math.tau
