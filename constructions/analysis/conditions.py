"""The answer to "Can this be balanced?", in words and as JSON."""

from dataclasses import replace
from typing import Any, NamedTuple

from constructions.analysis.run import Run
from constructions.analysis.spatial import require_planar
from constructions.arguments import as_instance
from constructions.design import Design
from constructions.expressions.units import LENGTH
from constructions.wording import digits
from geodesign.balancing.balanceability import Answer, balanceability
from geodesign.balancing.relations import Parameter, Relation
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import Mechanism

_SHORT_OF_THE_LIMIT = 0.95
_UNITS = {"m": "kg", "mx": "kg·m", "my": "kg·m", "J": "kg·m²"}
LEGEND = (
    "Of each link, m is its mass, mx and my are its mass times the place of its centre in its frame, and J is its "
    "inertia about that frame's origin, which is its first point. The equations are in kg and m. A body is real when "
    "m > 0 and m·J > mx² + my²."
)


class Section(NamedTuple):
    title: str
    text: str
    rows: list[tuple[str, ...]]
    """The first holds the headings."""


def link_poses_of(design: Design) -> LinkPoses:
    """Raises `GeoDesignError`, with the reason, if the design has no mechanism that can move."""
    run = Run.of(design)
    if run.link_poses is None:
        raise GeoDesignError(run.trouble or f"The mechanism of {len(design.mechanism.moving_links)} links cannot move.")
    return run.link_poses


def _running(design: Design) -> Mechanism:
    """One whose input cannot go round, or has no drive yet, runs as far as it can."""
    link_poses = link_poses_of(design)
    if not link_poses.drawn:
        return link_poses.mechanism
    sweep = _SHORT_OF_THE_LIMIT * float(max(link_poses.inputs[0], link_poses.inputs[-1], key=abs))
    return replace(link_poses.mechanism, drives=(replace(link_poses.mechanism.drives[0], sweep=sweep),))


class Conditions:
    """Whether any masses of a design's own links balance it, and the conditions that they must meet.

    `headline` and `sections` say it in words, and `as_json` in SI units. Raises `GeoDesignError` if the design has no
    planar mechanism that can move.
    """

    def __init__(self, design: Design) -> None:
        require_planar(as_instance(design, Design), "The conditions are derived")
        self._units = design.units
        self.found = balanceability(_running(design))

    @property
    def headline(self) -> str:
        found = self.found
        if found.full.possible:
            return "Force and moment can be balanced with nothing added, at any speed"
        if found.constant_speed and found.constant_speed.possible:
            return "The force can be balanced with nothing added; the moment at constant speed only"
        if found.force.possible:
            return "The force can be balanced with nothing added; the moment cannot"
        return "The force cannot be balanced with nothing added"

    def sections(self) -> list[Section]:
        found = self.found
        moment = _verdict(found.full, "these as well", "a counter-rotating wheel or further links")
        sections = [
            Section(
                "No shaking force",
                _verdict(found.force, "these", "links that move a mass the other way"),
                _table(found.force_conditions),
            ),
            Section("No shaking moment either, at any speed", moment, _table(found.moment_conditions)),
        ]
        for what, answer in (
            ("force and moment", found.full),
            ("force and moment at constant speed", found.constant_speed),
            ("the force", found.force),
        ):
            if answer and answer.example and answer.residual:
                left = max(answer.residual[: 1 if answer is found.force else 2])
                size = "below 1e−9" if left < BALANCED_IDEAL else f"of {digits(left, 2)}"
                text = f"One choice of many. With it the general solver finds a residual {size}."
                return [*sections, Section(f"Real bodies that balance {what}", text, self._bodies(answer.example))]
        return sections

    def _bodies(self, mechanism: Mechanism) -> list[tuple[str, ...]]:
        unit, rows = self._units.factor(LENGTH), []
        for link in mechanism.moving_links:
            x, y = (digits(round(part, 7) / unit, 6) for part in (link.centre.real, link.centre.imag))
            rows.append((link.name, digits(link.mass, 6), f"({x}, {y})", digits(link.inertia, 6)))
        return [("link", "mass, kg", f"centre, {self._units.length}", "inertia about it, kg·m²"), *rows]

    def as_json(self) -> dict[str, Any]:
        """In SI units, as `geodesign conditions --json` prints it."""
        found = self.found
        return {
            "verdict": self.headline,
            "force": _answer_json(found.force) | {"conditions": list(map(_relation_json, found.force_conditions))},
            "moment": _answer_json(found.full) | {"conditions": list(map(_relation_json, found.moment_conditions))},
            "constant_speed": found.constant_speed and _answer_json(found.constant_speed),
        }


def _verdict(answer: Answer, these: str, remedy: str) -> str:
    if answer.possible:
        return f"Real bodies can meet {these}."
    *others, last = answer.unreal or ("some link",)
    links = f"{', '.join(others)} and {last} would each" if others else f"{last} would"
    return f"No real bodies meet {these}: {links} have to be massless or a mere point. Add {remedy}."


def _named(parameter: Parameter) -> str:
    return f"{parameter.symbol}[{parameter.link}]"


def equation(relation: Relation) -> str:
    text = ""
    for parameter, factor in relation.terms.items():
        sign = ("−" if factor < 0 else "") if not text else " − " if factor < 0 else " + "
        size = digits(abs(factor), 6)
        text += sign + ("" if size == "1" else f"{size}·") + _named(parameter)
    return f"{_named(relation.subject)} = {text or 0}"


def _table(relations: list[Relation]) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = [
        (
            equation(each),
            *(f"{digits(value)} {_UNITS[each.subject.symbol]}" for value in (each.present, each.needed)),
            "met" if each.met else "not met",
        )
        for each in relations
    ]
    return [("condition", "left, now", "right, now", ""), *rows] if rows else [("It sets no conditions.",)]


def _relation_json(relation: Relation) -> dict[str, Any]:
    return {
        "text": equation(relation),
        "link": relation.subject.link,
        "parameter": relation.subject.symbol,
        "terms": [{"link": link, "parameter": symbol, "factor": f} for (link, symbol), f in relation.terms.items()],
        "present": relation.present,
        "needed": relation.needed,
        "met": relation.met,
    }


def _answer_json(answer: Answer) -> dict[str, Any]:
    bodies = answer.example and {
        link.name: {"mass": link.mass, "centre": [link.centre.real, link.centre.imag], "inertia": link.inertia}
        for link in answer.example.moving_links
    }
    residual = answer.residual and answer.residual._asdict()
    return {"possible": answer.possible, "unreal": list(answer.unreal), "example": bodies, "residual": residual}
