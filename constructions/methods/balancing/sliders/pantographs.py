"""A link on the far side of a slider-crank's pivot that copies the rod, reversed (Arakelian and Smith 2005)."""

from typing import NamedTuple

from constructions.expressions.syntax import quoted
from constructions.expressions.units import PLAIN
from constructions.methods.balancing.counterweights.full_force import force_balance, usual_reach
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.kinds import SliderCrank, needs_force, slider_crank
from constructions.methods.balancing.method import Setting, Unsuited, positive
from constructions.methods.balancing.sliders.rods import along, centre_on_line, rod_centre
from constructions.methods.balancing.sliders.shafts import equal_belt, module_for, size_discs
from constructions.wording import literal
from geodesign.balancing.counterweights.disc_sizes import SWEPT, thickness_for
from geodesign.geometry.tolerances import CLOSURE
from geodesign.geometry.vectors import cross, rotor
from geodesign.mechanism.laws import CONSTANT

SCALE = Setting("k", "Pantograph's ratio k", blank="2, or less if the weight needs the room")
INERTIA = Setting("inertia", "Copy's inertia", unit="kg·m²")
RATIO = Setting("ratio", "Gear ratio u")
_PASSING = 0.01
"""From the copy's weight to the axis of the crank pin."""
_LEAST_SUN = 0.03
"""The radius of a middle gear that has room for its bolts."""


class _Copy(NamedTuple):
    link: str
    pin: str
    centre: str
    mass: str


def _names(draw: Balancing) -> _Copy:
    return _Copy(*map(draw.fresh, ("copy", "C", "W", "copy_mass")))


def pantograph_slider_crank(draw: Balancing) -> None:
    reach = belted_copy(draw, slider_crank(draw))
    draw.finish("force", reach=reach)


def belted_copy(draw: Balancing, machine: SliderCrank) -> str:
    """Adds the steps that cancel the force. Returns the name of the counterweights' reach."""
    needs_force(draw)
    O, A, B = map(quoted, (machine.O, machine.A, machine.B))  # noqa: E741
    centre, _, share = rod_centre(draw, machine.rod, machine.ram, machine.A, machine.B)
    points, copy = draw.mechanism.points, _names(draw)
    crank, rod = (abs(points[end] - points[machine.A]) for end in (machine.O, machine.B))
    k = draw.input("k", _usual_scale(draw.value_of(share).value * rod, crank, rod))
    scale = draw.number(positive(k), PLAIN)
    with draw.step(
        "Copy the rod beyond the pivot",
        f"{copy.pin} is on {literal(machine.crank)}, {{distance({O}, {copy.pin})}} behind {literal(machine.O)}: the "
        f"crank divided by k = {{{k}}}. A belt on equal pulleys makes the new link there turn as "
        f"{literal(machine.rod)} does.",
    ):
        behind = positive(k, f"{O} - ({A} - {O})/{k}")
        equal_belt(draw, [machine.rod, copy.link], machine.A, copy.pin, behind, crank * (1 + 1 / scale))
        draw.anchor(copy.pin, machine.crank)
        draw.link(copy.link, [copy.pin], label="")
    inertia = draw.input("inertia", float(f"{draw.value_of(share).value * rod**2 / scale / 8:.1g}"))
    with draw.step(
        "Weight the copy",
        f"Its weight copies the motion of {literal(machine.B)}, reversed and divided by k. So it needs "
        f"k times {{{share}}}, which is {{{copy.mass}}}.",
    ):
        place = f"{copy.pin} - ({centre} - {A})*(distance({A}, {B})/distance({A}, {centre})/{k})"
        draw.compute(**{copy.centre: place, copy.mass: f"{k}*{share}"})
        _weigh(draw, copy, A, inertia, confined=True)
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


def _weigh(draw: Balancing, copy: _Copy, crank_pin: str, inertia: str, confined: bool, match: str = "moment") -> None:
    """The real discs of a `confined` copy pass inside the crank pin."""
    draw.weight(copy.link, copy.centre, copy.mass, inertia, match=match)
    arm, length = draw.fresh("copy_reach"), f"distance({copy.pin}, {copy.centre})"
    inside = f"(distance({crank_pin}, {copy.pin}) - {_PASSING * 1e3:g} mm)/{SWEPT}"
    draw.compute(**{arm: f"max(min(1.2*{length}, {inside}), 25 mm)" if confined else f"max(1.5*{length}, 50 mm)"})
    size_discs(draw, copy.link, f"{copy.mass}*{length}", arm)


def pantograph_inline(draw: Balancing) -> None:
    machine, mechanism = slider_crank(draw), draw.mechanism
    at = {name: mechanism.points[name] for name in (machine.O, machine.A, machine.B)}
    if abs(offset := cross(rotor(machine.guide.angle), at[machine.B] - at[machine.O])) > CLOSURE * mechanism.size:
        raise Unsuited(f"the slider's line must pass through {machine.O}, and misses it by {abs(offset) * 1e3:.3g} mm.")
    if mechanism.drives[0].law != CONSTANT:
        raise Unsuited("it needs a constant speed.")
    if draw.added:
        raise Unsuited("it is for a slider-crank to which no links have been added.")
    O, A, B = map(quoted, at)  # noqa: E741
    reach, copy = draw.input("reach", usual_reach(draw)), _names(draw)
    centre_on_line(draw, machine.rod, machine.A, f"line({A}, {B})", reach)
    centre_on_line(draw, machine.ram, machine.B, f"line({O}, {B})", reach)
    centre, mass, _ = rod_centre(draw, machine.rod, machine.ram, machine.A, machine.B, spin := draw.fresh("K"))
    # The inertia of the copy for which K2 + K4 = 0.
    least = f"(-{spin} - {mass}*distance({A}, {centre})^2 + {mass}*{along(A, centre, B)}*distance({A}, {B}))"
    crank, rod = (abs(at[end] - at[machine.A]) for end in (machine.O, machine.B))
    confined = rod + 3 * _PASSING > 2 * crank
    usual = max(1.6 * draw.value_of(least).value, draw.value_of(mass).value * rod**2 / 12)
    inertia = draw.input("inertia", float(f"{usual:.1g}"))
    with draw.step(
        "Copy the rod beyond the pivot",
        f"{copy.pin} is {literal(machine.A)} mirrored in {literal(machine.O)}. The new link there has the whole "
        f"{{{mass}}}, {{distance({copy.pin}, {copy.centre})}} from its pin, opposite to {centre}.",
    ):
        draw.let(copy.pin, f"2*{O} - {A}")
        draw.anchor(copy.pin, machine.crank)
        draw.link(copy.link, [copy.pin], label="")
        draw.compute(**{copy.centre: f"2*{O} - {centre}", copy.mass: mass})
        _weigh(draw, copy, A, inertia, confined, "moment" if confined else "moment and inertia")
    u = draw.input("ratio", next((u for u in (2, 1) if crank / (1 + u) >= _LEAST_SUN), 0.5))
    _middle_gear(draw, machine, copy, u, f"({inertia} - {least})", least)
    force_balance(draw, reach, [machine.crank])
    # A confined copy may lack the inertia, and then the rod must make it up.
    draw.only_weights_on([machine.crank, *[machine.rod] * confined])
    draw.finish("steady", reach=reach, module=module_for(crank * 2 / 3))


def _middle_gear(draw: Balancing, machine: SliderCrank, copy: _Copy, u: str, total: str, least: str) -> None:
    wheel, inertia, sun = map(draw.fresh, ("middle_gear", "gear_inertia", "gear_radius"))
    with draw.step(
        "Gear it to the rod",
        f"A middle gear, loose on {literal(machine.O)}, keeps the copy parallel to {literal(machine.rod)}, and swings "
        f"against both, u = {{{u}}} times as far. With an inertia of {{{inertia}}} it cancels their moment. That needs "
        f"a copy's inertia above {{{least}}}.",
    ):
        reason = "the middle gear would need an inertia below zero. Give the copy more inertia."
        crank = f"distance({quoted(machine.O)}, {quoted(machine.A)})"
        draw.compute(**{sun: f"require({u} > 0, {crank}/(1 + {u}), 'the gear ratio must be above zero.')"})
        draw.compute(**{inertia: f"require({total} > 0, {total}*{sun}/({crank} - {sun}), '{reason}')"})
        flywheel = {"weights": "flywheel", "reach": f"1.5*{crank}", "masses": "replace"}
        draw.link(wheel, [machine.O], label="", inertia=inertia, **flywheel)
        for link, pin in ((machine.rod, machine.A), (copy.link, copy.pin)):
            name = draw.fresh(f"gears_{pin}")
            draw.element("gears", name, links=[wheel, link], centres=[machine.O, pin], radii=[sun, f"{u}*{sun}"])
