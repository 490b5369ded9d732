"""A loop of cable over two pulleys that moves a mass against each slider."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from constructions.expressions.units import Quantity
from constructions.methods.balancing.counterweights.full_force import force_balance, usual_reach
from constructions.methods.balancing.recipe import FEW_POSITIONS, Balancing, Unsuited
from constructions.methods.balancing.recognising import fixed_pivots, needs_force
from constructions.methods.balancing.rounding import significant, whole_mm
from constructions.methods.balancing.settings import Setting
from constructions.methods.balancing.sliders.rods import along, centre_on_line
from constructions.notation import Ref, link_named, mm, number, point_named, require, rules, summed, with_unit
from constructions.wording import literal
from geodesign.balancing.counterweights.disc_sizes import arm_for
from geodesign.geometry.tolerances import BALANCED_IDEAL, CLOSURE
from geodesign.geometry.vectors import cross
from geodesign.mechanism.loads import analyze
from geodesign.mechanism.model import GROUND, Mechanism, Slider
from geodesign.mechanism.motion import solve_motion

_LEAST_RADIUS = 0.03
"""In metres. Round a smaller pulley the band is overstressed by its bending alone, at any speed."""
RADIUS = Setting("radius", "Pulleys' radius", unit="length")
SIDE = Setting("side", "Side of the stroke", "far", options=("far", "near"))
OTHER_PLACES: tuple[dict[str, float | str], ...] = ({"side": "near"}, {"side": "near", "radius": "25 mm"})
"""For a machine that has other shafts where the loop would run. Smaller pulleys leave the band little to spare."""
_BRACKET = 25
"""From a slider's line to its strand, in mm."""
_OVERRUN = mm(35)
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
        centre_on_line(draw, rod, point_named(far), rules.line(point_named(far), point_named(near)), reach, "moment")
    machine = None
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


def _loop(draw: Balancing, group: list[_Ram], index: int, machine: Ref[Mechanism] | None) -> Ref[Mechanism]:
    """Loops take turns on the two sides. Returns the machine without them."""
    ram, mechanism = group[0], draw.mechanism
    B, names = point_named(ram.point), " and ".join(literal(each.link) for each in group)
    with draw.step(f"Measure the stroke of {ram.link}"):
        machine = machine or draw.machine()
        stroke = draw.let("stroke", rules.travel(machine, link_named(ram.link), B), "")
        total = summed(share for each in group for share in _shares(machine, each))
        mass = draw.define("sliding_mass", require(total > 0, total, "no mass slides, so counterweights are enough."))
    draw.tell(
        f"{literal(ram.point)} travels {stroke}. With the lever rule for a rod, {mass} moves as {names} "
        f"{'does' if len(group) == 1 else 'do'}."
    )
    path = draw.value_of(stroke)
    radius = draw.input("radius", significant(draw.length(min(max(path.length / 12, _LEAST_RADIUS), 0.05)), 2))
    draw.value_of(require(radius > 0, radius, "the pulleys need a radius above zero."))
    crank = mechanism.drives[0].link
    pivot = mechanism.points[(fixed_pivots(mechanism, crank) or mechanism.link[crank].points)[0]]
    away = -1 if cross(path.end - path.start, pivot - path.start) > CLOSURE * mechanism.size**2 else 1
    aside = number(90 * away * (-1) ** (index + (draw.chosen("side") == "near"))) + stroke.angle
    lane = mm(_BRACKET) + radius
    if index > 1:
        lane += index // 2 * (with_unit(number(4) * _BRACKET, "mm") + 2 * radius)
    with draw.step("Run a cable beside it", clears=[stroke]):
        centres, pulleys = [], []
        for end, stem in enumerate("GH"):
            beyond = rules.polar(rules.on(stroke, end), _OVERRUN + radius, stroke.angle + (180 - 180 * end))
            centres.append(centre := draw.let(stem, rules.polar(beyond, lane, aside)))
            draw.anchor(centre)
            pulleys.append(draw.add_link(f"pulley_{centre.name}", [centre], "", weights="none"))
        G, H = centres
        W, arm = draw.let("W", G + H - B), float(arm_for(draw.number(mass) * 0.04))
        thickness = rules.disc_thickness(mass * mm(round(arm * 500)), whole_mm(arm))
        block = draw.add_link("counter_mass", [W], "", reach=mm(round(arm * 1.5e3)), weight_thickness=thickness)
        draw.weight(block, W, mass, match="moment")
        draw.add_slider(f"{block.name}_guide", link=block, on=GROUND, point=W, angle=stroke.angle)
        draw.add_cable("loop", links=[ram.link, block], points=[B, W], pulleys=pulleys, centres=centres, radius=radius)
    draw.tell(
        f"The loop runs over pulleys at {G.name} and {H.name}. {literal(ram.link)} is clamped to one strand, and "
        f"{mass} at {W.name} to the other, so it moves the opposite way. The {2 * lane} between their lines, and "
        "the pulleys' inertia, leave a moment."
    )
    return machine


def _shares(machine: Ref[Mechanism], ram: _Ram) -> Iterator[Ref[Quantity]]:
    yield rules.body(machine, link_named(ram.link)).mass
    for rod, *pins in ram.rods:
        body, (far, near) = rules.body(machine, link_named(rod)), map(point_named, pins)
        yield body.mass * along(far, body.centre, near) / rules.distance(far, near)
