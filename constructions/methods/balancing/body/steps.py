"""A body beside the machine, which actuators move so that its inertia cancels the machine's."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from constructions.analysis.spatial import folding_of
from constructions.errors import DesignError
from constructions.expressions.units import INERTIA, LENGTH, MASS, Dimension, Quantity
from constructions.methods.balancing import second_plane
from constructions.methods.balancing.body.layout import DENSITY, FOOT, HEAD, BodyLayout, layout, second_layout
from constructions.methods.balancing.counterweights.full_force import force_balance, usual_reach
from constructions.methods.balancing.recipe import Balancing, LinkLike, Unsuited
from constructions.methods.balancing.settings import Setting
from constructions.methods.recipe import Shown
from constructions.notation import PI, Ref, mm, rules, with_unit
from constructions.rules.balancing.body import Actuators
from constructions.values import Assembly
from geodesign.balancing.body.steering import BalancingBody
from geodesign.geometry.tolerances import BALANCED_AS_CUT, BALANCED_IDEAL
from geodesign.geometry.vectors import Point
from geodesign.mechanism.cycle import is_cycle
from geodesign.mechanism.loads import Loads, analyze

_SECOND_MASS = Setting("second_mass", "Second body's mass", unit="kg")
SETTINGS = (
    Setting("kind", "The body", "free", options=("free", "flywheel")),
    Setting("mass", "Body's mass", unit="kg"),
    Setting("inertia", "Body's inertia", unit="kg·m²"),
    Setting("reach", "Counterweights' reach, with a flywheel", unit="length"),
    second_plane.PLANES,
    second_plane.LEVER,
    _SECOND_MASS,
)
_SANE = 1e-12, 1e12
"""The range of a mass or an inertia for which a disc can be sized."""
_PARTS = (
    "The body is a steel disc, to the nearest millimetre of thickness. Its motion is computed again for the masses "
    "as they are cut. File → Export set points writes that motion."
)
_PARTS_OF_TWO = (
    "Each body is a steel disc, to the nearest millimetre of thickness. Their motions are computed again for the "
    f"parts as they are cut and stacked. {second_plane.HEIGHTS} File → Export set points writes both."
)
_ON_ITS_AXLE = "a flywheel stays on its axle, so it cancels no couple. Choose kind=free, or one plane."
_Points = Sequence[Ref[Point]]


def balancing_body(draw: Balancing) -> None:
    flywheel, loads = draw.chosen("kind") == "flywheel", draw.loads
    if folding_of(draw.start):
        raise Unsuited("it is for machines that move in one plane.")
    two, low = second_plane.in_two_planes(draw, [_SECOND_MASS], _ON_ITS_AXLE * flywheel), 0.0
    if max(loads.residual) < BALANCED_AS_CUT and not two:
        raise Unsuited("the machine does not shake.")
    body = draw.reserve("flywheel" if flywheel else "body", Assembly)
    if two:
        low = _couple_body(draw, body)
    weighted = flywheel and loads.residual.force >= BALANCED_IDEAL and _counterweights(draw)
    if weighted:
        loads = analyze(draw.so_far().mechanism)
    paired = [analyze(each.mechanism) for each in (draw.so_far(), draw.figure())] if two else []
    plan = layout(loads, flywheel, _given(draw, "mass", MASS), _given(draw, "inertia", INERTIA), paired)
    charts = _flywheel(draw, body, plan) if flywheel else _free_body(draw, body, plan, loads)
    if two:
        draw.set_height(body, mm(low * 1e3))
        draw.finish("none", _PARTS_OF_TWO, charts, **second_plane.BUILT)
    else:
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


def _steered_disc(
    draw: Balancing,
    stem: LinkLike,
    points: _Points,
    motion: Ref[BalancingBody],
    mass: Ref[Quantity],
    inertia: Ref[Quantity],
) -> Ref[Assembly]:
    """Its centre is the first of the points."""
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


def _flywheel(draw: Balancing, wheel: Ref[Assembly], plan: BodyLayout) -> Shown:
    S, mass, inertia = draw.reserve("S", Point), draw.input("mass", plan.mass), draw.input("inertia", plan.inertia)
    with draw.step("Add a flywheel"):
        motion = draw.define("steering", rules.balancing_flywheel(draw.machine(), S, inertia))
        draw.free_point(S, plan.centre)
        draw.anchor(draw.let("axle", rules.point(S.x, S.y), ""))
        _steered_disc(draw, wheel, [S], motion, mass, inertia)
        rim = rules.polar(S, rules.sqrt(2 * inertia / mass), 0)
        draw.let("rim", rules.riding(rules.circle(S, rim), wheel), "")
        draw.let("spoke", rules.riding(rules.segment(S, rim), wheel), "")
    draw.tell(
        f"A motor of its own turns the wheel at {S.name}, so that its inertia times its speed is always the opposite "
        f"of the machine's angular momentum. With {inertia} it needs up to {rules.top_speed(motion)} and "
        f"{rules.peak_torque(motion)}. It cancels no force."
    )
    return []


def _three_round(draw: Balancing, letter: str, centre: Ref[Point], first: complex) -> Iterator[Ref[Point]]:
    for index in range(3):
        at = first * cmath.rect(1, math.tau * (index / 3 + 1 / 4))
        x, y = (draw.length(round(part, 3 if abs(first) > 0.02 * abs(HEAD) else 6)) for part in (at.real, at.imag))
        yield draw.let(f"{letter}{index + 1}", rules.within(rules.pose(centre.x, centre.y, 0), x, y))


def _struts(
    draw: Balancing, motion: Ref[BalancingBody], body: Ref[Assembly], feet: Iterable[Ref[Point]], heads: _Points
) -> tuple[Ref[Actuators], str]:
    """With the words for what they must do."""
    ends = [end for pair in zip(feet, heads, strict=True) for end in pair]
    for foot in ends[::2]:
        draw.anchor(foot)
    struts = draw.let("struts", rules.actuators(motion, body, ends), "")
    strokes = "{}, {} and {}".format(*(rules.stroke(struts, number) for number in (1, 2, 3)))
    forces = "{}, {} and {}".format(*(rules.peak_force(struts, number) for number in (1, 2, 3)))
    return struts, f"Their strokes are {strokes}, and their forces reach {forces}."


def _couple_body(draw: Balancing, first: Ref[Assembly]) -> float:
    """It comes before the `first` body, which cancels its force too. Returns that one's ideal height."""
    with draw.step("Move a body against the couple"):
        planes = second_plane.stacked(draw, draw.machine())
        if max(draw.loads.residual) < BALANCED_AS_CUT and not second_plane.may_rock(draw, planes):
            raise Unsuited("the machine neither shakes nor rocks.")
        lever, low = second_plane.lever_input(draw, planes), round(min(second_plane.heights(draw, planes)), 3)
        masses, high = draw.value_of(planes).rocking.masses, low + draw.number(lever, LENGTH)
        plan = second_layout(draw.loads, masses, (low, high), _given(draw, "second_mass", MASS))
        T, body = draw.reserve("T", Point), draw.reserve("second_body", Assembly)
        about = second_plane.height_of(first, mm(low * 1e3))
        motion = draw.define("second_steering", rules.couple_body(planes, body, second_plane.PARTS, T, about))
        draw.free_point(T, plan.centre)
        heads, mass = list(_three_round(draw, "K", T, HEAD * plan.radius)), draw.input("second_mass", plan.mass)
        inertia = (
            mass
            * draw.free_value("second_radius", draw.length(round(plan.radius, 3)), "Second body's radius", "length")
            ** 2
            / 2
        )
        _steered_disc(draw, body, [T, *heads], motion, mass, inertia)
        draw.set_height(body, mm(low * 1e3) + lever)
        draw.style(body, over_base=lever)
        draw.let("second_path", rules.trace(T, body), "", "result")
        _, demands = _struts(draw, motion, body, _three_round(draw, "L", T, FOOT * plan.radius), heads)
    draw.tell(
        f"Each mass has a couple about the plane of the body that is to come: its force, times its height over that "
        f"plane. A body {lever} over the base cancels them all, by {rules.x_travel(motion)} across and "
        f"{rules.y_travel(motion)} up. It does not turn. Three actuators hold it, from L to K. {demands}"
    )
    return low


def _free_body(draw: Balancing, body: Ref[Assembly], plan: BodyLayout, loads: Loads) -> Shown:
    S, mass, inertia = draw.reserve("S", Point), draw.input("mass", plan.mass), draw.input("inertia", plan.inertia)
    with draw.step("Move a body against the machine"):
        motion = draw.define("steering", rules.balancing_body(draw.machine(), S, mass, inertia))
        draw.free_point(S, plan.centre)
        heads = list(_three_round(draw, "H", S, HEAD * plan.radius))
        _steered_disc(draw, body, [S, *heads], motion, mass, inertia)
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
        struts, demands = _struts(draw, motion, body, _three_round(draw, "F", S, FOOT * plan.radius), heads)
    draw.tell(
        f"Each pushes along the line from its foot F to its head H; drag either end. {demands} Lines that meet in one "
        "point, or are parallel, could not do it."
    )
    with draw.step(
        "Read the set points",
        "A stroke is counted from the length as drawn, and a positive force pushes. "
        "Drag the actuators' ends and watch both change. File → Export set points writes them for the controller.",
    ):
        return [draw.let("strokes", rules.stroke_chart(struts)), draw.let("forces", rules.force_chart(struts))]
