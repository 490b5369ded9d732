"""Fits a linkage for its job: a tool that is marked and bolted on, and a drive that stops where the tool works."""

import cmath
import math
from collections.abc import Mapping, Sequence
from typing import Any

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.pace import SPEEDS
from constructions.editing.steps import written
from constructions.expressions.units import Quantity
from constructions.methods.chains.rr_chain import REST_TO_REST
from constructions.methods.recipe import Construction
from constructions.notation import Ref, as_written, link_named, listed, mm, point_named, rules
from constructions.notation.tables import spelt_entry
from constructions.rules.synthesis.jobs import HALTS, JOURNEYS
from constructions.synthesis.candidate import TOOL
from constructions.wording import digits
from geodesign.geometry.figures import Pose
from geodesign.mechanism.laws import CONSTANT
from geodesign.parts.catalogue import BOLT
from geodesign.parts.tools import DOWEL, bolt_pattern
from geodesign.synthesis.guidance.itinerary import Itinerary

MOUNTED, STOPS = "tool", "stops"
"""The objects that are the tool, and the drive's turns to the poses."""
PAYLOAD = 0.1
_SECONDS, _DWELL = 2, 0.5
_MOST_HALTS = 12
_GROUP = "Load and drive"


class _JobSteps(Construction):
    """Goes on with a design's document."""

    def __init__(self, design: Design) -> None:
        super().__init__("")
        self._data = design.document.data() | {"steps": written(design)}

    def set_drive(self, **fields: Any) -> None:
        self._data["drive"][0] = spelt_entry("drive", {"link": self._data["drive"][0]["link"], **fields})

    def carry(self, link: str, piece: Ref[Any], instead_of: str) -> None:
        if instead_of:
            self._data["objects"][instead_of] = piece.source
        else:
            self._data["links"][link]["parts"] = [piece.source]


def with_poses_job(
    design: Design, link: str, first: Ref[Pose], stops: Ref[tuple[Quantity, ...]], instead_of: str = ""
) -> Document:
    """The tool is at the `first` pose. It takes the place of the link's parts, or of the object `instead_of`."""
    draw = _JobSteps(design)
    _mount(draw, design, link, first, design.graph.value_of(first.source), instead_of)
    _plan(draw, stops, len(design.graph.value_of(stops.source)), JOURNEYS[0], _DWELL)
    return draw.document()


def with_job(design: Design, link: str) -> Document:
    """For a path or a function. The tool points away from the link's pins, and a crank that goes round still does."""
    draw, drive, points = _JobSteps(design), design.document.drive[0], design.links[link].points
    degrees = round(math.degrees(cmath.phase(len(points) * points[TOOL] - sum(points.values()))))
    angle, E = draw.value("tool_angle", degrees, "Tool's angle", _GROUP, "°"), point_named(TOOL)
    _mount(draw, design, link, rules.pose(E.x, E.y, angle), Pose(points[TOOL], math.radians(degrees)))
    if drive.rpm is None:
        _plan(draw, [as_written(drive.sweep)], 1, JOURNEYS[1], 0)
    else:
        draw.set_drive(rpm=draw.value("rpm", drive.rpm, "Speed", _GROUP, "rpm"), sweep=drive.sweep)
    return draw.document()


def _mount(draw: _JobSteps, design: Design, link: str, place: Ref[Pose], now: Pose, instead_of: str = "") -> None:
    pins = [
        at
        for name, at in design.links[link].points.items()
        if len(design.figure.mechanism.holders[name]) > 1 or name != TOOL
    ]
    payload = draw.value("payload", PAYLOAD, "Payload", _GROUP, "kg")
    inertia = draw.value("payload_inertia", 0, "Its inertia", _GROUP, "kg·m²")
    bolts = [
        draw.value(f"tool_bolt{n}", round(along * 1e3), f"Tool's bolt {n}", _GROUP, "mm")
        for n, along in enumerate(bolt_pattern(now, pins), 1)
    ]
    with draw.step("Mount the tool"):
        draw.carry(link, draw.define(MOUNTED, rules.tool(place, payload, inertia, bolts)), instead_of)
        draw.let("tool_mark", rules.riding(place, link_named(link)), "", "result")
        for n, along in enumerate(bolts, 1):
            hole = rules.circle(rules.polar(place, along, place.angle), mm(round(BOLT.hole * 500, 3)))
            draw.let(f"tool_hole{n}", rules.riding(hole, link_named(link)), "", "result")
        draw.tell(
            f"A tool of {payload} is at E. A dowel hole of {DOWEL * 1e3:g} mm marks its place, and two {BOLT.name} "
            f"bolts, {bolts[0]} and {bolts[1]} from there along its angle, hold it. It fits one way only."
        )


def _plan(
    draw: _JobSteps, stops: Ref[tuple[Quantity, ...]] | Sequence[Ref[Any]], count: int, journey: str, dwell: float
) -> None:
    halting = count < _MOST_HALTS
    duration = draw.value("duration", max(_SECONDS, count // 2 * halting), "Way there takes", _GROUP, "s")
    wait = draw.value("dwell", dwell, "Dwell", _GROUP, "s")
    law = draw.choice("law", REST_TO_REST, "Motion law", _GROUP)
    way = draw.choice("journey", JOURNEYS, "Journey", _GROUP, journey)
    halts = draw.choice("halts", HALTS, "It halts", _GROUP, HALTS[not halting]) if count > 1 else HALTS[0]
    with draw.step("Plan the moves"):
        turns = draw.define(STOPS, stops if isinstance(stops, Ref) else listed(stops))
        plan = draw.define("itinerary", rules.itinerary(turns, duration, wait, law, way, halts))
        draw.set_drive(duration=plan.cycle_time, sweep=plan.sweep, profile=plan)
        draw.tell(
            f"The drive turns by {plan.sweep} in {duration}, from rest to rest, and dwells for {wait} wherever it "
            f"halts. The journey is {way}, and takes {plan.cycle_time} in all."
        )


def is_paced(settings: Mapping[str, Any]) -> bool:
    """Whether they set the speed."""
    return any(name.removeprefix("drive.") in SPEEDS for name in settings)


def pace_note(design: Design) -> str:
    """The speed and the load that it is made for, and how to change them."""
    drive, payload = design.mechanism.drives[0], f"a payload of {digits(design.values[MOUNTED].body.mass)} kg"
    if drive.law == CONSTANT or not isinstance(plan := drive.profile, Itinerary):
        rpm = abs(drive.sweep) / drive.duration * 60 / math.tau
        return f"It is made for {digits(rpm)} rpm and {payload}. The inputs rpm and payload change that."
    travel, dwell = (each * drive.duration / plan.duration for each in (plan.travel, plan.dwell))
    dwells = f", dwells for {digits(dwell)} s at each halt" * bool(dwell)
    return (
        f"It is made for {payload}. It takes {digits(travel)} s to get there{dwells}"
        f"{' and comes back' * plan.returns}. The inputs payload, duration, dwell and journey change that."
    )
