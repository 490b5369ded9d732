"""A body in a second plane, which cancels the rocking couple."""

from constructions.expressions.units import LENGTH, MASS
from constructions.methods.balancing import second_plane
from constructions.methods.balancing.body.discs import add_struts, given, steered_disc, three_round
from constructions.methods.balancing.body.layout import FOOT, HEAD, second_layout
from constructions.methods.balancing.recipe import PARTS, Balancing, Unsuited
from constructions.methods.balancing.settings import Setting
from constructions.notation import Ref, mm, rules
from constructions.values import Assembly
from geodesign.geometry.tolerances import BALANCED_AS_CUT
from geodesign.geometry.vectors import Point

SECOND_MASS = Setting("second_mass", "Second body's mass", unit="kg")


def add_second_body(draw: Balancing, first: Ref[Assembly]) -> float:
    """It comes before the `first` body, which cancels its force too. Returns that one's ideal height."""
    with draw.step("Move a body against the couple"):
        planes = second_plane.stacked(draw, draw.machine())
        if max(draw.loads.residual) < BALANCED_AS_CUT and not second_plane.may_rock(draw, planes):
            raise Unsuited("the machine neither shakes nor rocks.")
        lever, low = second_plane.lever_input(draw, planes), round(min(second_plane.heights(draw, planes)), 3)
        masses, high = draw.value_of(planes).rocking.masses, low + draw.number(lever, LENGTH)
        plan = second_layout(draw.loads, masses, (low, high), given(draw, "second_mass", MASS))
        T, body = draw.reserve("T", Point), draw.reserve("second_body", Assembly)
        about = second_plane.height_of(first, mm(low * 1e3))
        motion = draw.define("second_steering", rules.couple_body(planes, body, PARTS, T, about))
        draw.free_point(T, plan.centre)
        heads, mass = list(three_round(draw, "K", T, plan.radius, HEAD)), draw.input("second_mass", plan.mass)
        radius = draw.free_value("second_radius", draw.length(round(plan.radius, 3)), "Second body's radius", "length")
        steered_disc(draw, body, [T, *heads], motion, mass, mass * radius**2 / 2)
        draw.set_height(body, mm(low * 1e3) + lever)
        draw.style(body, over_base=lever)
        draw.let("second_path", rules.trace(T, body), "", "result")
        _, demands = add_struts(draw, motion, body, three_round(draw, "L", T, plan.radius, FOOT), heads)
    draw.tell(
        f"Each mass has a couple about the plane of the body that is to come: its force, times its height over that "
        f"plane. A body {lever} over the base cancels them all, by {rules.x_travel(motion)} across and "
        f"{rules.y_travel(motion)} up. It does not turn. Three actuators hold it, from L to K. {demands}"
    )
    return low
