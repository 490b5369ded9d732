"""How sliders, links and points move, and the mechanical advantage at each."""

from collections.abc import Callable, Iterator

import numpy as np

from constructions.analysis.analysis import Analysis
from constructions.analysis.quantities.plottable import Plottable, Subject, single
from constructions.values import Trace
from geodesign.geometry.tolerances import PARALLEL
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.slider_load import slid
from geodesign.mechanism.measures import mechanical_advantage
from geodesign.mechanism.model import GROUND, Slider
from geodesign.mechanism.state import State, Track

_ADVANTAGE_UNITS = {(True, False): "N per N·m", (False, True): "N·m per N"}
"""By whether the drive turns, and whether the output does."""


def _advantage(
    analysis: Analysis, subject: Subject, speed: Callable[[State], Array], turns: bool = False
) -> Iterator[Plottable]:
    """With several drives no one of them holds the load."""
    drive, *others = analysis.loads.mechanism.drives
    if not others:
        curves = single(lambda: mechanical_advantage(analysis.motion, speed))
        unit = _ADVANTAGE_UNITS.get((drive.TURNS, turns), "")
        yield Plottable(subject, f"Mechanical advantage at {subject.name}", unit, curves, unbounded=True)


def of_sliders(analysis: Analysis) -> Iterator[Plottable]:
    for slider in analysis.loads.mechanism.sliders:
        yield from _of_slider(analysis, slider)


def slider_subject(analysis: Analysis, slider: Slider) -> Subject:
    return Subject("Sliders", analysis.results.slider_names[slider.name], (slider.key, slider.link, slider.point))


def _of_slider(analysis: Analysis, slider: Slider) -> Iterator[Plottable]:
    subject, state = slider_subject(analysis, slider), analysis.motion.state
    name, position = subject.name, single(lambda: slid(slider, state).position * 1e3)
    yield Plottable(subject, f"Position of {name}", "mm", position, is_place=True, span="stroke")
    yield Plottable(subject, f"Speed of {name}", "m/s", lambda: [slid(slider, state).velocity])
    yield Plottable(subject, f"Acceleration of {name}", "m/s²", lambda: [slid(slider, state).acceleration])
    yield from _advantage(analysis, subject, lambda state: slid(slider, state).velocity)


def of_links(analysis: Analysis) -> Iterator[Plottable]:
    for name in analysis.motion.links:
        yield from _of_link(analysis, name)


def _of_link(analysis: Analysis, name: str) -> Iterator[Plottable]:
    subject, link, mechanism = Subject("Links", name, (name,)), analysis.motion.links[name], analysis.loads.mechanism
    if (swing := np.ptp(link.angle)) < PARALLEL:
        return
    angle, span = single(lambda: np.degrees(link.angle)), "swing" if swing < 2 * np.pi - PARALLEL else ""
    yield Plottable(subject, f"Angle of {name}", "°", angle, is_place=True, span=span)
    yield Plottable(subject, f"Angular speed of {name}", "rad/s", lambda: [link.omega])
    yield Plottable(subject, f"Angular acceleration of {name}", "rad/s²", lambda: [link.alpha])
    if all(name != slider.link for slider in mechanism.sliders) and name != mechanism.drives[0].link:
        yield from _advantage(analysis, subject, lambda state: state.turns[name].omega, turns=True)


def of_points(analysis: Analysis) -> Iterator[Plottable]:
    """Those that move with a link, and those that are only traced."""
    mechanism = analysis.loads.mechanism
    for name in analysis.motion.points:
        if GROUND not in (holders := mechanism.holders[name]):
            yield from _of_point(analysis, Subject("Points", name, (name,)), holders[0], mechanism.points[name])
    for name, value in analysis.design.values.items():
        if isinstance(value, Trace) and value.link in analysis.motion.links and not _traced_point(analysis, value):
            yield from _of_point(analysis, Subject("Points", name, (name,)), value.link, value.point)


def _traced_point(analysis: Analysis, trace: Trace) -> str:
    mechanism = analysis.loads.mechanism
    return next((name for name in mechanism.link[trace.link].points if mechanism.points[name] == trace.point), "")


def _of_point(analysis: Analysis, subject: Subject, link: str, drawn: complex) -> Iterator[Plottable]:
    def part(field: int, of: Callable[[Array], Array], scale: float = 1.0) -> Callable[[], list[Array]]:
        return lambda: [of(track(analysis.motion.state)[field]) * scale]

    def track(state: State) -> Track:
        return state.carried(link, drawn)

    name = subject.name
    axes: dict[str, Callable[[Array], Array]] = {"x": np.real, "y": np.imag}
    for axis, of in axes.items():
        yield Plottable(subject, f"{axis} of {name}", "mm", part(0, of, 1e3), is_place=True, span="travel")
    for field, (rate, unit) in enumerate((("Speed", "m/s"), ("Acceleration", "m/s²")), 1):
        yield Plottable(subject, f"{rate} of {name}", unit, part(field, np.abs), part(field, np.asarray))
        for axis, of in axes.items():
            yield Plottable(subject, f"{rate} of {name} in {axis}", unit, part(field, of))
    yield from _advantage(analysis, subject, lambda state: track(state).velocity)
