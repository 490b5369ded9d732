"""A separate pantograph that moves a counterweight against the common centre of mass (Hilpert 1968)."""

import cmath
from collections.abc import Sequence
from contextlib import suppress

from constructions.expressions.units import PLAIN
from constructions.methods.balancing.recipe import FEW_POSITIONS, Balancing, Unsuited
from constructions.methods.balancing.recognising import four_bar, needs_force, slider_crank
from constructions.methods.balancing.rounding import millimetres
from constructions.methods.balancing.settings import Setting, positive
from constructions.methods.balancing.sliders.shafts import free_arm, size_discs
from constructions.methods.recipe import Shown
from constructions.notation import Ref, link_named, mm, point_named, rules, summed
from constructions.wording import literal
from geodesign.balancing.counterweights.disc_sizes import thickness_for
from geodesign.balancing.tracing import Tracer, pantograph_place
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point
from geodesign.mechanism.motion import solve_motion

REDUCTION = Setting("k", "Pantograph's ratio k", 1)
_BESIDE_PIN = mm(25)
"""How far a real pin at the tracing point keeps from the coupler's own."""
_LIGHT = 0.5
"""In kg. Below this the pantograph's own bars outweigh the machine, and any link may need a weight for them."""
_TRIM_ARM = 0.08


def hilpert(draw: Balancing) -> None:
    links, pins = _chain(draw)
    if draw.added:
        raise Unsuited("it is for a linkage to which no links have been added.")
    needs_force(draw)
    joints, coupler = [point_named(pin) for pin in pins], link_named(links[1])
    bodies, figure = _common_centre(draw, links, joints)
    with draw.step("Trace it on the coupler", clears=figure):
        tracer = draw.define("tracer", rules.tracer(bodies[0], bodies[1], bodies[2], joints))
        real = rules.kept_off(tracer.point, joints[1:3], _BESIDE_PIN)
        T = draw.let("T", draw.by_shape(real=real, ideal=tracer.point), style="result")
        draw.anchor(T, coupler)
        draw.let("centre_path", rules.trace(T, coupler), "")
    draw.tell(
        f"Share each mass between its link's pins, and all that moves is at {literal(pins[1])} and "
        f"{literal(pins[2])}. Their centre, {T.name}, is a point of {literal(links[1])} whose path has the shape of "
        f"the common centre's. The machine shakes as {tracer.mass} there would."
    )
    _pantograph(draw, links[1], tracer, T)
    draw.only_weights_on(list(links) if _is_light(draw) else [links[1]])
    # The coupler's weights only make up for its new plate, and for a tracing point that had to move.
    trim = draw.number(tracer.mass * rules.distance(real, tracer.point))
    draw.style(coupler, weight_thickness=millimetres(thickness_for(trim, _TRIM_ARM)))
    draw.finish("force", weight_thickness=mm(12))


def _is_light(draw: Balancing) -> bool:
    return draw.mechanism.moving_mass < _LIGHT


def _chain(draw: Balancing) -> tuple[tuple[str, ...], tuple[str, ...]]:
    with suppress(Unsuited):
        machine = four_bar(draw)
        return machine[:3], machine[3:]
    try:
        engine = slider_crank(draw)
    except Unsuited:
        raise Unsuited("it is for a four-bar or a slider-crank that is driven at a fixed pivot.") from None
    return engine[:3], engine[3:6]


def _common_centre(
    draw: Balancing, links: Sequence[str], pins: Sequence[Ref[Point]]
) -> tuple[list[Ref[MassProperties]], Shown]:
    """Returns the links' bodies, and what is drawn."""
    with draw.step("Find the common centre"):
        machine, end, drawn = draw.machine(), pins[0], list[Ref[object]]()
        bodies = [draw.define(f"{link}_body", rules.body(machine, link_named(link))) for link in links]
        total = draw.define("moving_mass", summed(body.mass for body in bodies))
        for index, (body, pin, stem) in enumerate(zip(bodies, pins, ("H1", "H2", "S"), strict=False)):
            own = (body.centre - pin) * (body.mass / total)
            later = [(pins[index + 1] - pin) * (each.mass / total) for each in bodies[index + 1 :]]
            start, end = end, draw.let(stem, summed([end, own, *later]), None if stem == "S" else "")
            drawn += [end, draw.let(f"h{index + 1}", rules.segment(start, end))]
    draw.tell(
        "If one link alone turns, the later links move as its second pin does. So its share in the place of the "
        "common centre is a vector that turns with it: its own mass moment about its first pin and that of all later "
        f"links at its second, over the whole {total}. These are the principal vectors h. End to end they lead to the "
        f"centre {end.name}."
    )
    return bodies, drawn


def _pantograph(draw: Balancing, coupler: str, tracer: Ref[Tracer], T: Ref[Point]) -> None:
    k = draw.input("k")
    scale = positive(k)
    motion = solve_motion(draw.mechanism, FEW_POSITIONS)
    at, length = pantograph_place(motion, motion.state.carried(coupler, draw.value_of(T)).position)
    skew = cmath.phase(draw.number(scale, PLAIN) + cmath.rect(1, draw.number(tracer.angle)))
    arm = free_arm(draw, "arm", length, "Pantograph's arms")
    with draw.step("Reach it from a fixed pivot"):
        Z = draw.free_point("Z", at, "Pantograph's pivot")
        draw.anchor(Z)
        # On this side a bend in the lever opens the parallelogram where it is flattest.
        E = draw.let("E", rules.intersection(rules.circle(Z, arm), rules.circle(T, arm), -1 if skew > 0 else 1))
        F = draw.let("F", rules.turned(Z - (E - Z) / scale, Z, tracer.angle))
        draw.arcs(E, Z, T)
        draw.add_link("lever", [Z, E, F], "")
        draw.add_link("follower", [E, T], "", weights="none")
    draw.tell(
        f"Arcs of {arm} about {T.name} and {Z.name} cross in {E.name}, the elbow of two arms. Extend the one from "
        f"{Z.name} behind that pivot to {F.name}, by its length divided by k = {k}. Drag {Z.name} anywhere from which "
        "they reach the whole path."
    )
    with draw.step("Copy it, reversed"):
        G = draw.let("G", F + T - E)
        draw.arcs(G, F, T)
        W = draw.define("W", rules.turned(Z - (T - Z) / scale, Z, tracer.angle))
        mass = draw.define("carried_mass", k * tracer.mass)
        draw.add_link("tie", [T, G], "", weights="none")
        carrier = draw.add_link("carrier", [F, G], "")
        # Where other links may carry weights, the builder must not trade this one for them.
        draw.weight(carrier, W, mass, match="moment" if _is_light(draw) else None)
        size_discs(draw, carrier, mass * rules.distance(F, W), rules.distance(F, W))
    draw.tell(
        f"Arcs about {F.name} and {T.name} complete a parallelogram in {G.name}, which keeps {F.name}{G.name} "
        f"parallel to {E.name}{T.name}. By similar triangles, the point opposite {T.name} beyond {Z.name} then copies "
        f"its motion, reversed and divided by k. So k times the mass, {mass}, there holds the centre of the whole "
        "still."
    )
