"""A body beside the machine, which actuators move so that its inertia cancels the machine's."""

from contextlib import suppress

from constructions.analysis.spatial import folding_of
from constructions.expressions.units import INERTIA, MASS
from constructions.methods.balancing import second_plane
from constructions.methods.balancing.body.discs import add_struts, given, steered_disc, three_round
from constructions.methods.balancing.body.layout import FOOT, HEAD, BodyLayout, layout
from constructions.methods.balancing.body.second_body import SECOND_MASS, add_second_body
from constructions.methods.balancing.counterweights.full_force import force_balance, usual_reach
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.settings import Setting
from constructions.methods.recipe import Shown
from constructions.notation import Ref, mm, rules, with_unit
from constructions.values import Assembly
from geodesign.geometry.tolerances import BALANCED_AS_CUT, BALANCED_IDEAL
from geodesign.geometry.vectors import Point
from geodesign.mechanism.cycle import is_cycle
from geodesign.mechanism.loads import Loads, analyze

SETTINGS = (
    Setting("kind", "The body", "free", options=("free", "flywheel")),
    Setting("mass", "Body's mass", unit="kg"),
    Setting("inertia", "Body's inertia", unit="kg·m²"),
    Setting("reach", "Counterweights' reach, with a flywheel", unit="length"),
    second_plane.PLANES,
    second_plane.LEVER,
    SECOND_MASS,
)
_PARTS = (
    "The body is a steel disc, to the nearest millimetre of thickness. Its motion is computed again for the masses "
    "as they are cut. File → Export set points writes that motion."
)
_PARTS_OF_TWO = (
    "Each body is a steel disc, to the nearest millimetre of thickness. Their motions are computed again for the "
    f"parts as they are cut and stacked. {second_plane.HEIGHTS} File → Export set points writes both."
)
_ON_ITS_AXLE = "a flywheel stays on its axle, so it cancels no couple. Choose kind=free, or one plane."


def balancing_body(draw: Balancing) -> None:
    flywheel, loads = draw.chosen("kind") == "flywheel", draw.loads
    if folding_of(draw.start):
        raise Unsuited("it is for machines that move in one plane.")
    two, low = second_plane.in_two_planes(draw, [SECOND_MASS], _ON_ITS_AXLE * flywheel), 0.0
    if max(loads.residual) < BALANCED_AS_CUT and not two:
        raise Unsuited("the machine does not shake.")
    body = draw.reserve("flywheel" if flywheel else "body", Assembly)
    if two:
        low = add_second_body(draw, body)
    weighted = flywheel and loads.residual.force >= BALANCED_IDEAL and _counterweights(draw)
    if weighted:
        loads = analyze(draw.so_far().mechanism)
    paired = [analyze(each.mechanism) for each in (draw.so_far(), draw.figure())] if two else []
    plan = layout(loads, flywheel, given(draw, "mass", MASS), given(draw, "inertia", INERTIA), paired)
    charts = _flywheel(draw, body, plan) if flywheel else _free_body(draw, body, plan, loads)
    if two:
        draw.set_height(body, mm(low * 1e3))
        draw.finish("none", _PARTS_OF_TWO, charts, **second_plane.BUILT)
    else:
        draw.finish("force" if weighted else "none", _PARTS, charts, reach=draw.input("reach") if weighted else None)


def _counterweights(draw: Balancing) -> bool:
    """A flywheel leaves the force, so that is cancelled first where counterweights can do it."""
    with suppress(Unsuited):
        force_balance(draw, draw.input("reach", usual_reach(draw)))
        return True
    return False


def _flywheel(draw: Balancing, wheel: Ref[Assembly], plan: BodyLayout) -> Shown:
    S, mass, inertia = draw.reserve("S", Point), draw.input("mass", plan.mass), draw.input("inertia", plan.inertia)
    with draw.step("Add a flywheel"):
        motion = draw.define("steering", rules.balancing_flywheel(draw.machine(), S, inertia))
        draw.free_point(S, plan.centre)
        draw.anchor(draw.let("axle", rules.point(S.x, S.y), ""))
        steered_disc(draw, wheel, [S], motion, mass, inertia)
        rim = rules.polar(S, rules.sqrt(2 * inertia / mass), 0)
        draw.let("rim", rules.riding(rules.circle(S, rim), wheel), "")
        draw.let("spoke", rules.riding(rules.segment(S, rim), wheel), "")
    draw.tell(
        f"A motor of its own turns the wheel at {S.name}, so that its inertia times its speed is always the opposite "
        f"of the machine's angular momentum. With {inertia} it needs up to {rules.top_speed(motion)} and "
        f"{rules.peak_torque(motion)}. It cancels no force."
    )
    return []


def _free_body(draw: Balancing, body: Ref[Assembly], plan: BodyLayout, loads: Loads) -> Shown:
    S, mass, inertia = draw.reserve("S", Point), draw.input("mass", plan.mass), draw.input("inertia", plan.inertia)
    with draw.step("Move a body against the machine"):
        motion = draw.define("steering", rules.balancing_body(draw.machine(), S, mass, inertia))
        draw.free_point(S, plan.centre)
        heads = list(three_round(draw, "H", S, plan.radius, HEAD))
        steered_disc(draw, body, [S, *heads], motion, mass, inertia)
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
        struts, demands = add_struts(draw, motion, body, three_round(draw, "F", S, plan.radius, FOOT), heads)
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
