"""Every method on one machine, side by side. The figures are the general solver's, for ideal masses."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from constructions.analysis.analysis import Analysis
from constructions.analysis.verdict import Verdict, peaks
from constructions.arguments import as_instance
from constructions.design import Design
from constructions.editing.removing import unbalanced
from constructions.methods.balancing.applying import METHODS, applied, check_machine
from constructions.methods.balancing.method import Method
from constructions.stages.figure import figure_of
from constructions.stages.settling import own_masses
from constructions.values import Masses
from constructions.wording import digits
from geodesign.building.settings import IdealWeight
from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Circle
from geodesign.geometry.vectors import cross
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.loads import loads_of, peak
from geodesign.mechanism.model import KINDS, Belt, Cable, Cam, Gears, Load, NonCircular, Rack, Steered
from geodesign.wording import capitalised, listed

BARE = "as it is"
HEADINGS = (
    *("method", "force, N", "moment, N·m", "added, kg", "torque, N·m", "joint, N", "room, mm", "couple, N·m"),
    *("extra parts", "verdict"),
)
NOTE = (
    "Peak values, with ideal masses: real parts weigh more. The joint force is the greatest at any pin; the room is "
    "what the motion sweeps. The couple, about x and y, needs heights. A linear drive's torque is its thrust, in N."
)
_RIM_POINTS = 91
_NOUNS = {"links": "link", "weights": "weight"} | {kind.TABLE: kind.NOUN for kind in KINDS if kind is not Load}
_PIECES = {Gears.NOUN: 2, Rack.NOUN: 2, NonCircular.NOUN: 2, Cam.NOUN: 2, Belt.NOUN: 3, Cable.NOUN: 3, Steered.NOUN: 10}
"""Where one part is several: wheels with their belt, a cam with its roller, three servos with all that they need."""


class _Room(NamedTuple):
    middle: complex
    size: complex


class Figures(NamedTuple):
    """In SI units."""

    shaking_force: float
    shaking_moment: float
    added_mass: float
    torque: float
    joint_force: float | None
    """None where it is not determined."""
    room: tuple[float, float]
    extra_parts: Mapping[str, int]
    verdict: str
    any_speed: bool
    rocking_couple: float | None
    """None where the masses have no heights."""
    rocks: bool
    shaking: float
    """The share that is left of the bare machine's: of the peak force on a foot, where two lie its length apart."""
    moving_mass: float
    """With what is added."""

    @property
    def pieces(self) -> int:
        """How many more there are to make or to buy."""
        return sum(count * _PIECES.get(noun, 1) for noun, count in self.extra_parts.items())

    @property
    def servos(self) -> bool:
        return Steered.NOUN in self.extra_parts

    @property
    def ranks(self) -> tuple[float, ...]:
        """For sorting by each heading after the first: less is better."""
        joint = math.inf if self.joint_force is None else self.joint_force
        loads = self.shaking_force, self.shaking_moment, self.added_mass, self.torque, joint
        left = bool(self.shaking_force) * 2 + bool(self.shaking_moment) - self.any_speed + self.rocks / 2
        return *loads, math.prod(self.room), self.rocking_couple or 0.0, self.pieces, left


@dataclass(frozen=True)
class Outcome:
    method: str
    figures: Figures | None = None
    design: Design | None = None
    reason: str = ""
    """Why it does not apply."""

    @property
    def title(self) -> str:
        return METHODS[self.method].title if self.method in METHODS else "The machine as it is"

    @property
    def cells(self) -> tuple[str, ...]:
        """Under `HEADINGS`."""
        assert self.figures is not None
        force, moment, added, torque, joint, room, parts, verdict, _, couple, rocks, *_ = self.figures
        return (
            self.method,
            *map(digits, (force, moment, added, torque)),
            "?" if joint is None else digits(joint),
            " × ".join(f"{side * 1e3:.0f}" for side in room),
            "–" if couple is None else digits(couple),
            ", ".join(f"{count} {noun}{'s' * (count > 1)}" for noun, count in parts.items()) or "none",
            verdict + "; it rocks" * rocks,
        )

    def described(self, bare: "Outcome") -> list[str]:
        """Paragraphs on how it works, what it adds, and what it does to the loads."""
        idea = [METHODS[self.method].idea] if self.method in METHODS else []
        if not (idea and (now := self.figures) and (before := bare.figures)):
            return idea
        changes = (
            f"the {what} {f'goes from {digits(old, 3)} to' if digits(old, 3) != digits(new, 3) else 'stays at'} "
            f"{digits(new, 3)} {unit}"
            for what, old, new, unit in (
                ("force", before.shaking_force, now.shaking_force, "N"),
                ("moment", before.shaking_moment, now.shaking_moment, "N·m"),
            )
        )
        whole = f" {self.cells[-1]}." * (not (now.shaking_force or now.shaking_moment))
        return [
            *idea,
            *[f"It adds {self.cells[-2]}."] * bool(now.extra_parts),
            f"{capitalised(listed(changes))}.{whole}",
        ]

    def as_json(self) -> dict[str, Any]:
        found = self.figures._asdict() | {"pieces": self.figures.pieces} if self.figures else {"reason": self.reason}
        return {"method": self.method, "title": self.title, "applies": self.figures is not None} | found


def compared(design: Design) -> Iterator[Outcome]:
    """The machine as it is, and then each method as soon as it has been tried."""
    check_machine(as_instance(design, Design))
    bare = Analysis(design)
    yield Outcome(BARE, _figures(bare, bare), design)
    yield from (outcome_of(design, method, {}, bare) for method in METHODS.values())


def outcome_of(design: Design, method: Method, settings: Mapping[str, Any], bare: Analysis | None = None) -> Outcome:
    try:
        result = applied(design, method, {**settings, "shape": "ideal"})
        return Outcome(method.name, _figures(Analysis(result), bare or Analysis(design)), result)
    except GeoDesignError as reason:
        return Outcome(method.name, reason=str(reason))


def cheaper_method(design: Design, verdict: Verdict) -> str:
    """Where the last method has been dear, a sentence that names one which adds less mass to the same machine."""
    if not (verdict.dear and design.document.methods):
        return ""
    used, before = design.document.methods[-1].name, unbalanced(design)
    found = {each.method: each.figures for each in compared(before) if each.figures and each.method != BARE}
    mass = min(found[used].added_mass if used in found else math.inf, verdict.changes["mass"].now)
    effort, unit = design.mechanism.drives[0].EFFORT
    torque = verdict.changes[effort].now
    found = {name: each for name, each in found.items() if each.added_mass < mass and each.torque < torque}
    found = {name: each for name, each in found.items() if not each.servos}  # servos cost more
    if (moment := verdict.changes["shaking_moment"]).grew:
        found = {name: each for name, each in found.items() if each.shaking_moment < moment.now}
    force = {name: each for name, each in found.items() if not each.shaking_force}
    both = {name: each for name, each in force.items() if not each.shaking_moment}
    for does, methods in (("the force and the moment", both), ("the force", force)):
        if methods:
            name, best = min(methods.items(), key=lambda pair: pair[1].added_mass)
            return (
                f"With ideal masses {name} cancels {does} for {digits(best.added_mass, 3)} kg added, with a "
                f"{effort} of {digits(best.torque, 3)} {unit}. To try it, balance again "
                f"with --method {name} --replace."
            )
    return ""


def _figures(analysis: Analysis, bare: Analysis) -> Figures:
    loads, results, verdict = analysis.loads, analysis.results, analysis.verdict
    force, moment, torque, mass = peaks(loads)
    pins = np.array([np.abs(force) for force in results.forces.pins.values()])
    joint = None if np.isnan(pins).all() else float(np.nanmax(pins))
    old, design = bare.design.elements, analysis.design
    tables = (
        design.graph.nodes[name].key[0] for name, value in design.elements.items() if name not in old and _counts(value)
    )
    parts = Counter(_NOUNS[str(table)] for table in tables if table in _NOUNS)
    added = mass - _ideal_mass(bare.design) if analysis is not bare else 0.0
    box = _room(analysis)
    figures = force, moment, added, torque, joint, (box.size.real, box.size.imag), dict(parts)
    couple = verdict.rocking.peak if verdict.rocking.row else None
    stand = box if analysis is bare else _room(bare)
    now, before = (_on_a_foot(each, stand, couple is not None) for each in (analysis, bare))
    left = now / before if before else float(now > 0)
    return Figures(*figures, verdict.headline, verdict.any_speed, couple, verdict.rocking.rocks, left, mass)


def _on_a_foot(analysis: Analysis, stand: _Room, heights: bool) -> float:
    """The moment is taken about the middle of the bare machine, so that it does not matter where that is drawn."""
    verdict, length = analysis.verdict, max(stand.size.real, stand.size.imag, analysis.loads.mechanism.size)
    rocking = verdict.rocking.peak / length if heights and verdict.rocking.rocks else 0.0
    if verdict.force_balanced and verdict.moment_balanced:
        return rocking
    loads = loads_of(analysis.loads.mechanism, analysis.motion)
    moment = loads.shaking_moment - cross(stand.middle, loads.shaking_force)
    return peak(np.abs(loads.shaking_force) / 2 + np.abs(moment) / length) + rocking


def _ideal_mass(design: Design) -> float:
    """What a method starts from: earlier counterweights count as ideal, like those that it adds."""
    return figure_of(design.document, Masses(own_masses(design.stages)), design.figure).mechanism.moving_mass


def _counts(element: object) -> bool:
    return not isinstance(element, IdealWeight) or bool(element.body.mass or element.body.inertia)


def _room(analysis: Analysis) -> _Room:
    """The box round the paths of the points, the weights, the wheels and the cams."""
    link_poses, mechanism = LinkPoses.of(analysis.motion), analysis.loads.mechanism
    spots = [(holders[0], mechanism.points[point], 0.0) for point, holders in mechanism.holders.items()]
    weights = (each for each in analysis.design.elements.values() if isinstance(each, IdealWeight) and _counts(each))
    spots += [(weight.link, weight.body.centre, 0.0) for weight in weights]
    for link, rim in (each for element in mechanism.elements for each in element.rims(mechanism)):
        if isinstance(rim, Circle):
            spots.append((link, rim.centre, rim.radius))
        else:
            spots += [(link, point, 0.0) for point in rim.sample(_RIM_POINTS)]
    box = np.concatenate(
        [link_poses.path(link, at) + radius * way for link, at, radius in spots for way in (1 + 1j, -1 - 1j)]
    )
    low, high = complex(box.real.min(), box.imag.min()), complex(box.real.max(), box.imag.max())
    return _Room((low + high) / 2, high - low)
