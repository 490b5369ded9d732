"""A loop of cable over two pulleys that moves a mass against each slider."""

from typing import NamedTuple

import numpy as np

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.counterweights.full_force import force_balance, usual_reach
from constructions.methods.balancing.draft import FEW_POSITIONS, Balancing
from constructions.methods.balancing.kinds import fixed_pivots, needs_force
from constructions.methods.balancing.method import Setting, Unsuited
from constructions.methods.balancing.sliders.rods import along, centre_on_line
from constructions.wording import literal
from geodesign.balancing.counterweights.disc_sizes import arm_for
from geodesign.geometry.tolerances import BALANCED_IDEAL, CLOSURE
from geodesign.geometry.vectors import cross
from geodesign.mechanism.loads import analyze
from geodesign.mechanism.model import GROUND, Mechanism, Slider
from geodesign.mechanism.motion import solve_motion

RADIUS = Setting("radius", "Pulleys' radius", unit="length")
SIDE = Setting("side", "Side of the stroke", "far", options=("far", "near"))
OTHER_PLACES: tuple[dict[str, float | str], ...] = ({"side": "near"},)
"""For a machine that has other shafts where the loop would run."""
_BRACKET = 0.025
"""From a slider's line to its strand."""
_OVERRUN = "35 mm"
"""From the end of the stroke to a pulley's rim."""


class _Ram(NamedTuple):
    link: str
    point: str
    guide: Slider
    rods: list[tuple[str, str, str]]
    """Each with its far pin and its pin on the ram."""


def cable(draw: Balancing) -> None:
    mechanism = draw.mechanism
    groups = _moving_alike(mechanism, [ram for ram in _rams(mechanism) if ram.link not in draw.added])
    if not groups:
        raise Unsuited("it is for a machine with a slider on the ground.")
    needs_force(draw)
    reach = draw.input("reach", usual_reach(draw))
    rods = [rod for group in groups for ram in group for rod in ram.rods]
    for rod, far, near in rods:
        centre_on_line(draw, rod, far, f"line({quoted(far)}, {quoted(near)})", reach, "moment")
    machine = ""
    for index, group in enumerate(groups):
        machine = _loop(draw, group, index, machine)
    sliding = {rod for rod, _, _ in rods} | {ram.link for group in groups for ram in group}
    others = [link.name for link in mechanism.moving_links if link.name not in sliding]
    if analyze(draw.so_far().mechanism, FEW_POSITIONS).residual.force >= BALANCED_IDEAL:
        force_balance(draw, reach, others)
    draw.only_weights_on([mechanism.drives[0].link])
    draw.finish("force", reach=reach)


def _rams(mechanism: Mechanism) -> list[_Ram]:
    rams = {}
    for guide in mechanism.sliders:
        if GROUND in (guide.link, guide.on):
            link = mechanism.link[guide.on if guide.link == GROUND else guide.link]
            rods = [
                (rod, pins[0], near)
                for near in link.points
                for rod in mechanism.holders[near]
                if rod != link.name
                for pins in [[p for p in mechanism.link[rod].points if p != near and len(mechanism.holders[p]) > 1]]
                if len(pins) == 1
            ]
            rams[link.name] = _Ram(link.name, rods[0][2] if rods else link.points[0], guide, rods)
    return list(rams.values())


def _moving_alike(mechanism: Mechanism, rams: list[_Ram]) -> list[list[_Ram]]:
    """One cable serves all the sliders that have the same motion. One that stands still needs none."""
    points, groups = solve_motion(mechanism, FEW_POSITIONS).state.points, list[list[_Ram]]()
    travels = {ram.link: points[ram.point].position - mechanism.points[ram.point] for ram in rams}
    least = CLOSURE * mechanism.size
    for ram in (ram for ram in rams if np.abs(travels[ram.link]).max() > least):
        same = (group for group in groups if np.abs(travels[group[0].link] - travels[ram.link]).max() <= least)
        if group := next(same, None):
            group.append(ram)
        else:
            groups.append([ram])
    return groups


def _loop(draw: Balancing, group: list[_Ram], index: int, machine: str) -> str:
    """Loops take turns on the two sides. Returns the name of the machine without them."""
    ram, mechanism = group[0], draw.mechanism
    B, names = quoted(ram.point), " and ".join(literal(each.link) for each in group)
    stroke, mass, first, second, W = map(draw.fresh, ("stroke", "sliding_mass", "G", "H", "W"))
    with draw.step(
        f"Measure the stroke of {ram.link}",
        f"{literal(ram.point)} travels {{{stroke}}}. With the lever rule for a rod, {{{mass}}} moves as {names} "
        f"{'does' if len(group) == 1 else 'do'}.",
    ):
        machine = machine or draw.machine()
        draw.let(stroke, f"travel({machine}, {quoted(ram.link)}, {B})", "")
        total = " + ".join(term for each in group for term in _shares(machine, each))
        reason = "no mass slides, so counterweights are enough."
        draw.compute(**{mass: f"require({total} > 0, {total}, '{reason}')"})
    path = draw.value_of(stroke)
    radius = draw.input("radius", float(f"{draw.length(min(max(path.length / 12, 0.015), 0.05)):.2g}"))
    draw.value_of(f"require({radius} > 0, 1, 'the pulleys need a radius above zero.')")
    crank = mechanism.drives[0].link
    pivot = mechanism.points[(fixed_pivots(mechanism, crank) or mechanism.link[crank].points)[0]]
    away = -1 if cross(path.end - path.start, pivot - path.start) > CLOSURE * mechanism.size**2 else 1
    aside = f"{90 * away * (-1) ** (index + (draw.given('side') == 'near'))} + {stroke}.angle"
    bracket = f"{_BRACKET * 1e3:g} mm"
    lane = f"{bracket} + {radius}" + f" + {index // 2}*(4*{bracket} + 2*{radius})" * (index > 1)
    pulleys, block = [draw.fresh(f"pulley_{centre}") for centre in (first, second)], draw.fresh("counter_mass")
    with draw.step(
        "Run a cable beside it",
        f"The loop runs over pulleys at {first} and {second}. {literal(ram.link)} is clamped to one strand, and "
        f"{{{mass}}} at {W} to the other, so it moves the opposite way. The {{2*({lane})}} between their lines, and "
        "the pulleys' inertia, leave a moment.",
        clears=[stroke],
    ):
        for centre, pulley, end in ((first, pulleys[0], 0), (second, pulleys[1], 1)):
            beyond = f"polar(on({stroke}, {end}), {_OVERRUN} + {radius}, {stroke}.angle + {180 - 180 * end})"
            draw.let(centre, f"polar({beyond}, {lane}, {aside})")
            draw.anchor(centre)
            draw.link(pulley, [centre], label="", weights="none")
        draw.let(W, f"{first} + {second} - {B}")
        arm = float(arm_for(draw.value_of(mass).value * 0.04))
        sizes = {
            "reach": f"{arm * 1.5e3:.0f} mm",
            "weight_thickness": f"disc_thickness({mass}*{arm * 500:.0f} mm, {arm * 1e3:.0f} mm)",
        }
        draw.link(block, [W], label="", **sizes)
        draw.weight(block, W, mass, match="moment")
        draw.element("sliders", draw.fresh(f"{block}_guide"), link=block, on=GROUND, point=W, angle=f"{stroke}.angle")
        ends = {"links": [ram.link, block], "points": [ram.point, W]}
        draw.element("cables", draw.fresh("loop"), **ends, pulleys=pulleys, centres=[first, second], radius=radius)
    return machine


def _shares(machine: str, ram: _Ram) -> list[str]:
    terms = [f"body({machine}, {quoted(ram.link)}).mass"]
    for rod, far, near in ([quoted(name) for name in each] for each in ram.rods):
        body = f"body({machine}, {rod})"
        terms.append(f"{body}.mass*{along(far, f'{body}.centre', near)}/distance({far}, {near})")
    return terms
