"""A body beside the machine, which actuators move so that its inertia cancels the machine's."""

import cmath
import math
from collections.abc import Iterator
from contextlib import suppress

from constructions.analysis.spatial import folding_of
from constructions.errors import DesignError
from constructions.expressions.units import INERTIA, MASS, Dimension
from constructions.methods.balancing.body.layout import DENSITY, FOOT, HEAD, BodyLayout, layout
from constructions.methods.balancing.counterweights.full_force import force_balance, usual_reach
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.settings import Setting
from constructions.methods.recipe import Shown
from constructions.notation import PI, Ref, mm, rules, with_unit
from constructions.values import Assembly
from geodesign.balancing.body.steering import BalancingBody
from geodesign.geometry.tolerances import BALANCED_AS_CUT, BALANCED_IDEAL
from geodesign.geometry.vectors import Point
from geodesign.mechanism.cycle import is_cycle
from geodesign.mechanism.loads import Loads, analyze

SETTINGS = (
    Setting("kind", "The body", "free", options=("free", "flywheel")),
    Setting("mass", "Body's mass", unit="kg"),
    Setting("inertia", "Body's inertia", unit="kg·m²"),
    Setting("reach", "Counterweights' reach, with a flywheel", unit="length"),
)
_SANE = 1e-12, 1e12
"""The range of a mass or an inertia for which a disc can be sized."""
_PARTS = (
    "The body is a steel disc, to the nearest millimetre of thickness. Its motion is computed again for the masses "
    "as they are cut. File → Export set points writes that motion."
)


def balancing_body(draw: Balancing) -> None:
    flywheel, loads = draw.chosen("kind") == "flywheel", draw.loads
    if folding_of(draw.start):
        raise Unsuited("it is for machines that move in one plane.")
    if max(loads.residual) < BALANCED_AS_CUT:
        raise Unsuited("the machine does not shake.")
    weighted = flywheel and loads.residual.force >= BALANCED_IDEAL and _counterweights(draw)
    if weighted:
        loads = analyze(draw.so_far().mechanism)
    plan = layout(loads, flywheel, _given(draw, "mass", MASS), _given(draw, "inertia", INERTIA))
    charts = _flywheel(draw, plan) if flywheel else _free_body(draw, plan, loads)
    draw.finish("force" if weighted else "none", _PARTS, charts, reach=draw.input("reach") if weighted else None)


def _given(draw: Balancing, setting: str, dimension: Dimension) -> float | None:
    if not draw.is_set(setting):
        return None
    if not _SANE[0] < (value := draw.number(draw.input(setting), dimension)) < _SANE[1]:
        raise DesignError(f"the body's {setting} must be a number above zero.")
    return value


def _counterweights(draw: Balancing) -> bool:
    """A flywheel leaves the force, so that is cancelled first where counterweights can do it."""
    with suppress(Unsuited):
        force_balance(draw, draw.input("reach", usual_reach(draw)))
        return True
    return False


def _steered_disc(draw: Balancing, stem: str, points: list[Ref[Point]], motion: Ref[BalancingBody]) -> Ref[Assembly]:
    """Its centre is the first of the points."""
    mass, inertia = draw.input("mass"), draw.input("inertia")
    per_thickness = with_unit(DENSITY, "kg/m³") * PI * 2 * inertia / mass
    disc = draw.add_link(
        stem,
        points,
        mass=mass,
        centre=[0, 0],
        inertia=inertia,
        shape="disc",
        masses="replace",
        weights="none",
        material="steel",
        width=2 * rules.sqrt(2 * inertia / mass),
        thickness=rules.max(rules.round(mass / per_thickness / mm(1)), 1) * mm(1),
    )
    draw.look(draw.add_steered("control", link=disc, point=points[0], steering=motion), None, "hidden")
    return disc


def _flywheel(draw: Balancing, plan: BodyLayout) -> Shown:
    S, mass, inertia = draw.reserve("S", Point), draw.input("mass", plan.mass), draw.input("inertia", plan.inertia)
    with draw.step("Add a flywheel"):
        motion = draw.define("steering", rules.balancing_flywheel(draw.machine(), S, inertia))
        draw.free_point(S, plan.centre)
        draw.anchor(draw.let("axle", rules.point(S.x, S.y), ""))
        wheel = _steered_disc(draw, "flywheel", [S], motion)
        rim = rules.polar(S, rules.sqrt(2 * inertia / mass), 0)
        draw.let("rim", rules.riding(rules.circle(S, rim), wheel), "")
        draw.let("spoke", rules.riding(rules.segment(S, rim), wheel), "")
    draw.tell(
        f"A motor of its own turns the wheel at {S.name}, so that its inertia times its speed is always the opposite "
        f"of the machine's angular momentum. With {inertia} it needs up to {rules.top_speed(motion)} and "
        f"{rules.peak_torque(motion)}. It cancels no force."
    )
    return []


def _free_body(draw: Balancing, plan: BodyLayout, loads: Loads) -> Shown:
    S, mass, inertia = draw.reserve("S", Point), draw.input("mass", plan.mass), draw.input("inertia", plan.inertia)

    def three_round(letter: str, first: complex) -> Iterator[Ref[Point]]:
        for index in range(3):
            at = first * cmath.rect(plan.radius, math.tau * (index / 3 + 1 / 4))
            x, y = (draw.length(round(part, 3 if plan.radius > 0.02 else 6)) for part in (at.real, at.imag))
            yield draw.let(f"{letter}{index + 1}", rules.within(rules.pose(S.x, S.y, 0), x, y))

    with draw.step("Move a body against the machine"):
        motion = draw.define("steering", rules.balancing_body(draw.machine(), S, mass, inertia))
        draw.free_point(S, plan.centre)
        heads = list(three_round("H", HEAD))
        body = _steered_disc(draw, "body", [S, *heads], motion)
        draw.let("body_path", rules.trace(S, body), "", "result")
    mean = (
        f"The mean angular momentum, {rules.momentum_left(motion) * with_unit(1, 's')}/s, is left, or the body would "
        "wind round for ever. At a constant speed that makes no moment."
    )
    draw.tell(
        f"Its centre {S.name} keeps the common centre of mass still, by {rules.x_travel(motion)} across and "
        f"{rules.y_travel(motion)} up. It swings {rules.swing(motion)} to cancel the moment, and has three pins H to "
        "be held by. "
        + (mean if is_cycle(loads) else "So it takes up all the momentum, at any speed.")
        + f" Drag {S.name}."
    )
    with draw.step("Place three actuators"):
        feet = list(three_round("F", FOOT))
        for foot in feet:
            draw.anchor(foot)
        ends = [end for pair in zip(feet, heads, strict=True) for end in pair]
        struts = draw.let("struts", rules.actuators(motion, body, ends), "")
    strokes = "{}, {} and {}".format(*(rules.stroke(struts, number) for number in (1, 2, 3)))
    forces = "{}, {} and {}".format(*(rules.peak_force(struts, number) for number in (1, 2, 3)))
    draw.tell(
        f"Each pushes along the line from its foot F to its head H; drag either end. Their strokes are {strokes}, and "
        f"their forces reach {forces}. Lines that meet in one point, or are parallel, could not do it."
    )
    with draw.step(
        "Read the set points",
        "A stroke is counted from the length as drawn, and a positive force pushes. "
        "Drag the actuators' ends and watch both change. File → Export set points writes them for the controller.",
    ):
        return [draw.let("strokes", rules.stroke_chart(struts)), draw.let("forces", rules.force_chart(struts))]
