"""A separate pantograph that moves a counterweight against the common centre of mass (Hilpert 1968)."""

import cmath
from contextlib import suppress

from constructions.expressions.syntax import quoted
from constructions.expressions.units import PLAIN
from constructions.methods.balancing.draft import FEW_POSITIONS, Balancing
from constructions.methods.balancing.kinds import four_bar, needs_force, slider_crank
from constructions.methods.balancing.method import Setting, Unsuited, positive
from constructions.methods.balancing.sliders.shafts import free_length, size_discs
from constructions.wording import literal
from geodesign.balancing.counterweights.disc_sizes import thickness_for
from geodesign.balancing.tracing import pantograph_place
from geodesign.mechanism.motion import solve_motion

REDUCTION = Setting("k", "Pantograph's ratio k", 1)
_BESIDE_PIN = "25 mm"
"""How far a real pin at the tracing point keeps from the coupler's own."""
_LIGHT = 0.5
"""In kg. Below this the pantograph's own bars outweigh the machine, and any link may need a weight for them."""
_TRIM_ARM = 0.08


def hilpert(draw: Balancing) -> None:
    links, pins = _chain(draw)
    if draw.added:
        raise Unsuited("it is for a linkage to which no links have been added.")
    needs_force(draw)
    bodies, figure = _common_centre(draw, links, pins)
    tracer, point = draw.fresh("tracer"), draw.fresh("T")
    with draw.step(
        "Trace it on the coupler",
        f"Share each mass between its link's pins, and all that moves is at {literal(pins[1])} and "
        f"{literal(pins[2])}. Their centre, {point}, is a point of {literal(links[1])} whose path has the shape of the "
        f"common centre's. The machine shakes as {{{tracer}.mass}} there would.",
        clears=figure,
    ):
        draw.compute(**{tracer: f"tracer({', '.join(bodies)}, [{', '.join(map(quoted, pins))}])"})
        real = f"kept_off({tracer}.point, [{quoted(pins[1])}, {quoted(pins[2])}], {_BESIDE_PIN})"
        draw.let(point, f"choose({draw.input('shape')}, 'real', {real}, 'ideal', {tracer}.point)", style="result")
        draw.anchor(point, links[1])
        draw.let(draw.fresh("centre_path"), f"trace({point}, {quoted(links[1])})", "")
    _pantograph(draw, links[1], tracer, point)
    draw.only_weights_on(list(links) if _is_light(draw) else [links[1]])
    # The coupler's weights only make up for its new plate, and for a tracing point that had to move.
    trim = draw.value_of(f"{tracer}.mass*distance({real}, {tracer}.point)").value
    draw.style(links[1], weight_thickness=f"{thickness_for(trim, _TRIM_ARM) * 1e3:g} mm")
    draw.finish("force", weight_thickness="12 mm")


def _is_light(draw: Balancing) -> bool:
    return draw.moving_mass < _LIGHT


def _chain(draw: Balancing) -> tuple[tuple[str, ...], tuple[str, ...]]:
    with suppress(Unsuited):
        machine = four_bar(draw)
        return machine[:3], machine[3:]
    try:
        engine = slider_crank(draw)
    except Unsuited:
        raise Unsuited("it is for a four-bar or a slider-crank that is driven at a fixed pivot.") from None
    return engine[:3], engine[3:6]


def _common_centre(draw: Balancing, links: tuple[str, ...], pins: tuple[str, ...]) -> tuple[list[str], list[str]]:
    """Returns the names of the links' bodies, and of what is drawn."""
    bodies, total, centre = [draw.fresh(f"{link}_body") for link in links], draw.fresh("moving_mass"), draw.fresh("S")
    ends = [quoted(pins[0]), draw.fresh("H1"), draw.fresh("H2"), centre]
    vectors = [draw.fresh(f"h{number}") for number in (1, 2, 3)]
    with draw.step(
        "Find the common centre",
        "Each link has a principal vector, which turns with it: its own mass moment about its first pin and that of "
        f"all later links at its second, over the whole {{{total}}}. End to end they lead to the centre {centre}.",
    ):
        machine = draw.machine()
        draw.compute(**{body: f"body({machine}, {quoted(link)})" for body, link in zip(bodies, links, strict=True)})
        draw.compute(**{total: " + ".join(f"{body}.mass" for body in bodies)})
        for index, (body, pin) in enumerate(zip(bodies, map(quoted, pins), strict=False)):
            vector = f"({body}.centre - {pin})*({body}.mass/{total})"
            for later in bodies[index + 1 :]:
                vector += f" + ({quoted(pins[index + 1])} - {pin})*({later}.mass/{total})"
            draw.let(ends[index + 1], f"{ends[index]} + {vector}", None if index == 2 else "")
            draw.let(vectors[index], f"segment({ends[index]}, {ends[index + 1]})")
    return bodies, [*ends[1:], *vectors]


def _pantograph(draw: Balancing, coupler: str, tracer: str, T: str) -> None:
    k = draw.input("k")
    scale = positive(k)
    motion = solve_motion(draw.mechanism, FEW_POSITIONS)
    at, length = pantograph_place(motion, motion.state.carried(coupler, draw.value_of(T)).position)
    skew = cmath.phase(draw.number(scale, PLAIN) + cmath.rect(1, draw.value_of(f"{tracer}.angle").value))
    Z, E, F, G, W = map(draw.fresh, "ZEFGW")
    lever, reacher, tie, carrier, mass = map(draw.fresh, ("lever", "follower", "tie", "carrier", "carried_mass"))
    arm = free_length(draw, "arm", length, "Pantograph's arms")
    with draw.step(
        "Reach it from a fixed pivot",
        f"Two arms of {{{arm}}} join {T} to {Z}. Drag {Z} anywhere from which they reach the whole path.",
    ):
        draw.free_point(Z, at, "Pantograph's pivot")
        draw.anchor(Z)
        # On this side a bend in the lever opens the parallelogram where it is flattest.
        draw.let(E, f"intersection(circle({Z}, {arm}), circle({T}, {arm}), {-1 if skew > 0 else 1})")
        draw.let(F, f"turned({Z} - ({E} - {Z})/{scale}, {Z}, {tracer}.angle)")
        draw.link(lever, [Z, E, F], label="")
        draw.link(reacher, [E, T], label="", weights="none")
    with draw.step(
        "Copy it, reversed",
        f"A parallelogram keeps {F}{G} parallel to {E}{T}. So the point opposite {T} beyond {Z} copies it, "
        f"reversed and divided by k = {{{k}}}. There {{{mass}}} holds the centre of the whole still.",
    ):
        draw.let(G, f"{F} + {T} - {E}")
        draw.compute(**{W: f"turned({Z} - ({T} - {Z})/{scale}, {Z}, {tracer}.angle)", mass: f"{k}*{tracer}.mass"})
        draw.link(tie, [T, G], label="", weights="none")
        draw.link(carrier, [F, G], label="")
        # Where other links may carry weights, the builder must not trade this one for them.
        draw.weight(carrier, W, mass, **{"match": "moment"} if _is_light(draw) else {})
        size_discs(draw, carrier, f"{mass}*distance({F}, {W})", f"distance({F}, {W})")
