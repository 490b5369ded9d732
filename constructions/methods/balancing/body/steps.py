"""A body beside the machine, which actuators move so that its inertia cancels the machine's."""

import cmath
import math
from contextlib import suppress

from constructions.analysis.spatial import folding_of
from constructions.errors import DesignError
from constructions.expressions.units import INERTIA, MASS, Dimension
from constructions.methods.balancing.body.layout import DENSITY, FOOT, HEAD, BodyLayout, layout
from constructions.methods.balancing.counterweights.full_force import force_balance, usual_reach
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.method import Setting, Unsuited
from geodesign.geometry.tolerances import BALANCED_AS_CUT, BALANCED_IDEAL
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
    flywheel, loads = draw.given("kind") == "flywheel", analyze(draw.mechanism)
    if folding_of(draw.so_far()):
        raise Unsuited("it is for machines that move in one plane.")
    if max(loads.residual) < BALANCED_AS_CUT:
        raise Unsuited("the machine does not shake.")
    weighted = flywheel and loads.residual.force >= BALANCED_IDEAL and _counterweights(draw)
    if weighted:
        loads = analyze(draw.so_far().mechanism)
    plan = layout(loads, flywheel, _given(draw, "mass", MASS), _given(draw, "inertia", INERTIA))
    charts = _flywheel(draw, plan) if flywheel else _free_body(draw, plan, loads)
    reach = {"reach": draw.input("reach")} if weighted else {}
    draw.finish("force" if weighted else "none", _PARTS, charts, **reach)


def _given(draw: Balancing, setting: str, dimension: Dimension) -> float | None:
    if draw.given(setting) is None:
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


def _disc(draw: Balancing, name: str, points: list[str], mass: str, inertia: str) -> None:
    square = f"2*{inertia}/{mass}"
    draw.link(
        name,
        points,
        mass=mass,
        centre=[0, 0],
        inertia=inertia,
        shape="disc",
        masses="replace",
        weights="none",
        material="steel",
        width=f"2*sqrt({square})",
        thickness=f"max(round({mass}/({DENSITY:g} kg/m³*pi*{square})/(1 mm)), 1)*1 mm",
    )


def _steer(draw: Balancing, link: str, centre: str, motion: str) -> None:
    draw.element("steered", name := draw.fresh("control"), link=link, point=centre, steering=motion)
    draw.look(f"steered.{name}", None, "hidden")


def _flywheel(draw: Balancing, plan: BodyLayout) -> list[str]:
    centre, wheel, motion, axle = map(draw.fresh, ("S", "flywheel", "steering", "axle"))
    mass, inertia = draw.input("mass", plan.mass), draw.input("inertia", plan.inertia)
    with draw.step(
        "Add a flywheel",
        f"A motor of its own turns the wheel at {centre}, so that I·ω is always the opposite of the machine's angular "
        f"momentum. With {{{inertia}}} it needs up to {{top_speed({motion})}} and {{peak_torque({motion})}}. "
        "It cancels no force.",
    ):
        draw.compute(**{motion: f"balancing_flywheel({draw.machine()}, {centre}, {inertia})"})
        draw.point(centre, draw.length(plan.centre.real), draw.length(plan.centre.imag))
        draw.let(axle, f"point({centre}.x, {centre}.y)", "")
        draw.anchor(axle)
        _disc(draw, wheel, [centre], mass, inertia)
        _steer(draw, wheel, centre, motion)
        rim = f"polar({centre}, sqrt(2*{inertia}/{mass}), 0)"
        draw.let(draw.fresh("rim"), f"riding(circle({centre}, {rim}), {wheel})", "")
        draw.let(draw.fresh("spoke"), f"riding(segment({centre}, {rim}), {wheel})", "")
    return []


def _free_body(draw: Balancing, plan: BodyLayout, loads: Loads) -> list[str]:
    centre, body, motion, struts, path = map(draw.fresh, ("S", "body", "steering", "struts", "body_path"))
    heads, feet = ([draw.fresh(f"{letter}{number}") for number in (1, 2, 3)] for letter in "HF")
    mass, inertia = draw.input("mass", plan.mass), draw.input("inertia", plan.inertia)

    def put(names: list[str], first: complex) -> None:
        for index, name in enumerate(names):
            at = first * cmath.rect(plan.radius, math.tau * (index / 3 + 1 / 4))
            x, y = (draw.length(round(part, 3 if plan.radius > 0.02 else 6)) for part in (at.real, at.imag))
            draw.let(name, f"within(pose({centre}.x, {centre}.y, 0), {x}, {y})")

    mean = (
        f"The mean angular momentum, {{momentum_left({motion})*1 s}}/s, is left, or the body would wind round for "
        "ever. At a constant speed that makes no moment."
    )
    with draw.step(
        "Move a body against the machine",
        f"Its centre {centre} keeps the common centre of mass still, by {{x_travel({motion})}} across and "
        f"{{y_travel({motion})}} up. It swings {{swing({motion})}} to cancel the moment. "
        + (mean if is_cycle(loads) else "So it takes up all the momentum, at any speed.")
        + f" Drag {centre}.",
    ):
        draw.compute(**{motion: f"balancing_body({draw.machine()}, {centre}, {mass}, {inertia})"})
        draw.point(centre, draw.length(plan.centre.real), draw.length(plan.centre.imag))
        put(heads, HEAD)
        _disc(draw, body, [centre, *heads], mass, inertia)
        _steer(draw, body, centre, motion)
        draw.let(path, f"trace({centre}, {body})", "", "result")
    listing = "{0}, 1)}}, {0}, 2)}} and {0}, 3)}}"
    strokes, forces = (listing.format(f"{{{rule}({struts}") for rule in ("stroke", "peak_force"))
    with draw.step(
        "Place three actuators",
        f"Each pushes along the line from its foot to its head; drag either end. Their strokes are {strokes}, and "
        f"their forces reach {forces}. Lines that meet in one point, or are parallel, could not do it.",
    ):
        put(feet, FOOT)
        for foot in feet:
            draw.anchor(foot)
        ends = ", ".join(f"{foot}, {head}" for foot, head in zip(feet, heads, strict=True))
        draw.let(struts, f"actuators({motion}, {body}, [{ends}])", "")
    charts = [draw.fresh("strokes"), draw.fresh("forces")]
    with draw.step(
        "Read the set points",
        "A stroke is counted from the length as drawn, and a positive force pushes. "
        "Drag the actuators' ends and watch both change. File → Export set points writes them for the controller.",
    ):
        for chart, rule in zip(charts, ("stroke_chart", "force_chart"), strict=True):
            draw.let(chart, f"{rule}({struts})")
    return charts
