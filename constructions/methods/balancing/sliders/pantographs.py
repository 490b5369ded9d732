"""A link on the far side of a slider-crank's pivot that copies the rod, reversed (Arakelian and Smith 2005)."""

from typing import NamedTuple

from constructions.expressions.units import PLAIN, Quantity
from constructions.methods.balancing.counterweights.full_force import force_balance, usual_reach
from constructions.methods.balancing.recipe import Balancing, Match, Unsuited
from constructions.methods.balancing.recognising import SliderCrank, needs_force, slider_crank
from constructions.methods.balancing.rounding import millimetres, significant
from constructions.methods.balancing.settings import Setting, if_positive, positive
from constructions.methods.balancing.sliders.rods import along, centre_on_line, loaded_rod
from constructions.methods.balancing.sliders.shafts import equal_belt, module_for, size_discs
from constructions.notation import Ref, link_named, mm, require, rules
from constructions.values import Assembly
from constructions.wording import literal
from geodesign.balancing.counterweights.disc_sizes import SWEPT, thickness_for
from geodesign.geometry.tolerances import CLOSURE
from geodesign.geometry.vectors import Point, cross, rotor
from geodesign.mechanism.laws import CONSTANT

SCALE = Setting("k", "Pantograph's ratio k", blank="2, or less if the weight needs the room")
INERTIA = Setting("inertia", "Copy's inertia", unit="kg·m²")
RATIO = Setting("ratio", "Gear ratio u")
_PASSING = 0.01
"""From the copy's weight to the axis of the crank pin."""
_LEAST_SUN = 0.03
"""The radius of a middle gear that has room for its bolts."""


class _Copy(NamedTuple):
    link: Ref[Assembly]
    pin: Ref[Point]
    centre: Ref[Point]
    mass: Ref[Quantity]


def pantograph_slider_crank(draw: Balancing) -> None:
    reach = belted_copy(draw, slider_crank(draw))
    draw.finish("force", reach=reach)


def belted_copy(draw: Balancing, machine: SliderCrank) -> Ref[Quantity]:
    """Adds the steps that cancel the force. Returns the counterweights' reach."""
    needs_force(draw)
    (pivot, A, B), (R, _, share), points = machine.pins, loaded_rod(draw, machine), draw.mechanism.points
    link, C, sliding = draw.reserve("copy", Assembly), draw.reserve("C", Point), draw.number(share)
    crank, rod = (abs(points[end] - points[machine.A]) for end in (machine.O, machine.B))
    k = draw.input("k", _usual_scale(sliding * rod, crank, rod))
    scale = draw.number(positive(k), PLAIN)
    with draw.step(
        "Copy the rod beyond the pivot",
        f"{C.name} is on {literal(machine.crank)}, {rules.distance(pivot, C)} behind {literal(machine.O)}: the "
        f"crank divided by k = {k}. A belt on equal pulleys makes the new link there turn as "
        f"{literal(machine.rod)} does.",
    ):
        behind = if_positive(k, pivot - (A - pivot) / k)
        equal_belt(draw, [machine.rod, link], A, C, behind, crank * (1 + 1 / scale))
        draw.anchor(C, machine.crank)
        draw.add_link(link, [C], "")
    inertia = draw.input("inertia", significant(sliding * rod**2 / scale / 8, 1))
    with draw.step("Weight the copy"):
        W = draw.define("W", C - (R - A) * (rules.distance(A, B) / rules.distance(A, R) / k))
        mass = draw.define("copy_mass", k * share)
        _weigh(draw, _Copy(link, C, W, mass), A, inertia, confined=True, match="nothing")
    draw.tell(
        f"Its weight copies the motion of {literal(machine.B)}, reversed and divided by k. So it needs "
        f"k times {share}, which is {mass}."
    )
    draw.only_weights_on([machine.crank])
    reach = draw.input("reach", usual_reach(draw))
    try:
        force_balance(draw, reach, [machine.crank])
    except Unsuited:
        if draw.added:
            raise Unsuited("links added before leave a force that the pantograph cannot cancel.") from None
        raise
    return reach


def _usual_scale(moment: float, crank: float, rod: float) -> float:
    """The rod passes over the copy's pin, so the copy's weight must pass inside the crank pin."""
    for k in (2, 1, 0.5):
        arm = min(1.2 * rod / k, (crank * (1 + 1 / k) - _PASSING) / SWEPT)
        if arm > 0 and thickness_for(moment, arm) <= 0.75 * arm:
            return k
    return 0.25


def _weigh(
    draw: Balancing, copy: _Copy, crank_pin: Ref[Point], inertia: Ref[Quantity], confined: bool, match: Match = "moment"
) -> None:
    """The real discs of a `confined` copy pass inside the crank pin."""
    draw.weight(copy.link, copy.centre, copy.mass, inertia, match=match)
    length = rules.distance(copy.pin, copy.centre)
    inside = (rules.distance(crank_pin, copy.pin) - millimetres(_PASSING)) / SWEPT
    arm = rules.max(rules.min(1.2 * length, inside), mm(25)) if confined else rules.max(1.5 * length, mm(50))
    size_discs(draw, copy.link, copy.mass * length, draw.define("copy_reach", arm))


def pantograph_inline(draw: Balancing) -> None:
    machine, mechanism = slider_crank(draw), draw.mechanism
    at = {name: mechanism.points[name] for name in (machine.O, machine.A, machine.B)}
    if abs(offset := cross(rotor(machine.guide.angle), at[machine.B] - at[machine.O])) > CLOSURE * mechanism.size:
        raise Unsuited(f"the slider's line must pass through {machine.O}, and misses it by {abs(offset) * 1e3:.3g} mm.")
    if mechanism.drives[0].law != CONSTANT:
        raise Unsuited("it needs a constant speed.")
    if draw.added:
        raise Unsuited("it is for a slider-crank to which no links have been added.")
    (pivot, A, B), reach = machine.pins, draw.input("reach", usual_reach(draw))
    centre_on_line(draw, machine.rod, A, rules.line(A, B), reach)
    centre_on_line(draw, machine.ram, B, rules.line(pivot, B), reach)
    R, mass, _ = loaded_rod(draw, machine, spin := draw.reserve("K", Quantity))
    # The inertia of the copy for which K2 + K4 = 0.
    least = -spin - mass * rules.distance(A, R) ** 2 + mass * along(A, R, B) * rules.distance(A, B)
    crank, rod = (abs(at[end] - at[machine.A]) for end in (machine.O, machine.B))
    confined = rod + 3 * _PASSING > 2 * crank
    inertia = draw.input("inertia", significant(max(1.6 * draw.number(least), draw.number(mass) * rod**2 / 12), 1))
    with draw.step("Copy the rod beyond the pivot"):
        C = draw.let("C", 2 * pivot - A)
        draw.anchor(C, machine.crank)
        copy = _Copy(draw.add_link("copy", [C], ""), C, draw.define("W", 2 * pivot - R), draw.define("copy_mass", mass))
        _weigh(draw, copy, A, inertia, confined, "moment" if confined else "moment and inertia")
    draw.tell(
        f"{C.name} is {literal(machine.A)} mirrored in {literal(machine.O)}. The new link there has the whole "
        f"{mass}, {rules.distance(C, copy.centre)} from its pin, opposite to {R.name}."
    )
    u = draw.input("ratio", next((u for u in (2, 1) if crank / (1 + u) >= _LEAST_SUN), 0.5))
    _middle_gear(draw, machine, copy, u, inertia - least, least)
    force_balance(draw, reach, [machine.crank])
    # A confined copy may lack the inertia, and then the rod must make it up.
    draw.only_weights_on([machine.crank, *[machine.rod] * confined])
    draw.finish("steady", reach=reach, module=module_for(crank * 2 / 3))


def _middle_gear(
    draw: Balancing, machine: SliderCrank, copy: _Copy, u: Ref[Quantity], total: Ref[Quantity], least: Ref[Quantity]
) -> None:
    pivot, A, _ = machine.pins
    with draw.step("Gear it to the rod"):
        reason = "the middle gear would need an inertia below zero. Give the copy more inertia."
        crank = rules.distance(pivot, A)
        sun = draw.define("gear_radius", require(u > 0, crank / (1 + u), "the gear ratio must be above zero."))
        inertia = draw.define("gear_inertia", require(total > 0, total * sun / (crank - sun), reason))
        wheel = draw.add_link(
            "middle_gear", [pivot], "", inertia=inertia, weights="flywheel", reach=1.5 * crank, masses="replace"
        )
        for link, pin in ((link_named(machine.rod), A), (copy.link, copy.pin)):
            draw.add_gears(f"gears_{pin.name}", links=[wheel, link], centres=[pivot, pin], radii=[sun, u * sun])
    draw.tell(
        f"A middle gear, loose on {literal(machine.O)}, keeps the copy parallel to {literal(machine.rod)}, and swings "
        f"against both, u = {u} times as far. With an inertia of {inertia} it cancels their moment. That needs "
        f"a copy's inertia above {least}."
    )
