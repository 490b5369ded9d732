"""Lays principal vectors, momentum wrenches or equimomental points over any mechanism, as steps of its design."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from typing import Any, TypeVar

from constructions.analysis.conditions import link_poses_of
from constructions.arguments import as_instance, as_name
from constructions.design import Design
from constructions.editing.holds import tidy
from constructions.editing.steps import with_objects
from constructions.errors import DesignError, Key
from constructions.expressions.units import LENGTH
from constructions.methods.recipe import Construction
from constructions.notation import Ref, link_named, rules
from constructions.rules.machines.momentum import (
    COUNTS,
    PointMasses,
    PrincipalPoints,
    PrincipalSum,
    Wrenches,
    WrenchMeeting,
)
from geodesign.mechanism.model import Mechanism
from geodesign.momentum.equimomental import gyration_radius

T = TypeVar("T")

MOST_SPLIT = 100
_MOVING_FIGURES = PrincipalPoints | PrincipalSum | PointMasses | Wrenches


@dataclass(frozen=True)
class _Canvas:
    """What an overlay is written with."""

    draw: Construction
    design: Design
    mechanism: Mechanism

    def free(self, name: str) -> str:
        taken = self.design.graph.nodes.keys() | self.draw.document().objects.keys()
        return next(each for n in count(1) if (each := name if n == 1 else f"{name}_{n}") not in taken)

    def let(self, name: str, expression: Ref[T]) -> Ref[T]:
        return self.draw.let(self.free(name), expression, "")


def _principal_vectors(on: _Canvas) -> None:
    with on.draw.step(
        "Find the principal points",
        "Cut the loops, so that the links hang from the ground in chains. If one link alone turns about its first "
        "joint, all later masses move as the joints that they hang from: count them there, and all others at that "
        "first joint. With the link's own mass, their centre is its principal point P, which moves as the common "
        "centre does. The arrow to it is the principal vector, and is fixed in the link.",
    ):
        on.let("principal_points", rules.principal_points())
    with on.draw.step(
        "Add the principal vectors",
        "Carry each vector, by a parallelogram, to the head of the one before. In every position they end at the "
        "common centre of mass. Play the motion: there is no shaking force if that point stands still, as it does in "
        "a single loop when all vectors are in the same ratio to their links.",
    ):
        on.let("principal_sum", rules.principal_sum())


def _wrenches(on: _Canvas) -> None:
    with on.draw.step(
        "Draw the momentum wrenches",
        "A link of mass m, whose centre has the velocity v, has the momentum m·v. With the inertia I and the rate of "
        "turning ω it has the spin I·ω too. Drawn I·ω/(m·v) to the side of the centre, the one vector has both: it is "
        "the link's wrench. If the centre stands still there is only a couple, drawn as a turning arrow. Play the "
        "motion.",
    ):
        on.let("wrench_lines", rules.wrench_lines())
    with on.draw.step(
        "See where the lines meet",
        "Two balanced links have one line. Three have lines that meet in a point or are parallel; otherwise they "
        "leave a triangle of error. For any other number the sum of the wrenches is drawn: balanced, there is none.",
    ):
        on.let("wrench_meeting", rules.wrench_meeting())
    with on.draw.step(
        "Add the vectors",
        "Meeting is not enough: head to tail the vectors must close too. A gap is momentum that the frame has to "
        "give and take, as the shaking force.",
    ):
        on.let("momentum_polygon", rules.momentum_polygon())


def _equimomental(on: _Canvas) -> None:
    links = [link for link in on.mechanism.moving_links if link.mass]
    if len(links) > MOST_SPLIT:
        raise DesignError(f"Point masses are laid over {MOST_SPLIT} links at most; this mechanism has {len(links)}.")
    with on.draw.step(
        "Replace each link by point masses",
        "They have the link's mass m, centre and inertia I. Two on a line through the centre, at distances a and b, "
        "share the mass by the lever rule. That gives them the inertia m·a·b, so a·b = I/m. Three are equal, and 120° "
        "apart at the radius √(I/m). Drag a handle to move them, and choose two or three among the inputs.",
    ):
        number = on.draw.choice(on.free("masses_per_link"), list(COUNTS), "To a link", "Point masses")
        split = []
        for link in links:
            place = link.centre + gyration_radius(link.body)
            x, y = (tidy(float(f"{part / on.design.units.factor(LENGTH):.4g}")) for part in (place.real, place.imag))
            stem, body = link.name[:80], link_named(link.name)
            handle = on.let(f"{stem}_handle", rules.within(body, x, y))
            split.append(on.let(f"{stem}_masses", rules.point_masses(body, handle, number)))
    with on.draw.step(
        "Draw the wrenches through them",
        "A point mass has no inertia of its own, so its wrench passes through it, along its velocity. Wherever the "
        "masses are dragged, their wrenches add up to those of the links. Play the motion.",
    ):
        on.let("mass_wrenches", rules.wrench_lines(split))
        on.let("mass_polygon", rules.momentum_polygon(split))


@dataclass(frozen=True)
class Overlay:
    title: str
    write: Callable[[_Canvas], None]
    mark: type
    """The kind of value by which it is known to be there."""


OVERLAYS = {
    "principal-vectors": Overlay("Principal vectors", _principal_vectors, PrincipalSum),
    "wrenches": Overlay("Momentum wrenches", _wrenches, WrenchMeeting),
    "equimomental": Overlay("Equimomental points", _equimomental, PointMasses),
}
"""By the name that `overlay` takes. Each has its `title`."""


def step_showing(design: Design, kind: str) -> int | None:
    """The step, from 0, at which the design has this overlay already."""
    mark = OVERLAYS[kind].mark
    steps = enumerate(design.steps)
    return next((n for n, step in steps if any(isinstance(design.values[name], mark) for name in step.objects)), None)


def overlay(design: Design, kind: str) -> Design:
    """A new design, with the steps of one of `OVERLAYS` at its end. They clear away any earlier overlay.

    Raises `GeoDesignError` if there is no mechanism that can move, or it has no masses.
    """
    design, kind = as_instance(design, Design), as_name(kind, OVERLAYS, "overlay")
    if (step := step_showing(design, kind)) is not None:
        raise DesignError(f"This design has its {OVERLAYS[kind].title.lower()} already: see step {step + 1}.")
    mechanism = link_poses_of(design).mechanism
    if not any(link.mass for link in mechanism.moving_links):
        raise DesignError("No moving link has a mass, so there is nothing to draw. Give the links their masses.")
    OVERLAYS[kind].write(_Canvas(draw := Construction(""), design, mechanism))
    added = draw.document().data()
    first, *later = added["steps"]
    steps = with_objects(design, first["title"], first["objects"])
    steps[-1]["text"] = first["text"]
    if earlier := _earlier_overlays(design):
        steps[-1]["clears"] = earlier
    changes: dict[Key, Any] = {
        (table, name): entry
        for table in ("choices", "objects", "inputs", "looks")
        for name, entry in added.get(table, {}).items()
    }
    return design.revised(design.document.edited(changes | {("steps",): [*steps, *later]}))


def _earlier_overlays(design: Design) -> list[str]:
    """With the handles that serve them alone."""
    figures = [name for name, value in design.values.items() if isinstance(value, _MOVING_FIGURES)]
    users = design.graph.children
    return figures + [name for name in design.document.objects if users[name] and set(users[name]) <= set(figures)]
