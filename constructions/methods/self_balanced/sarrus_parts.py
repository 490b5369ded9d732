"""The flat parts of the stacked Sarrus linkage.

A piece that is off its chain's plane has a moment about an axis in that plane, which no planar balance cancels. So each
link is two plates, mirror images on either side of the plane, and the stands, the ears and the platform lie in it.
"""

from typing import NamedTuple

from constructions.methods.recipe import Construction
from constructions.methods.requirements import FIT
from constructions.methods.self_balanced.inputs import stock

FLATTEST, STEEPEST = 20, 70
"""Degrees between a link and its chain's line. The chain loses its hold at 0° and at 90°."""


class SarrusChain(NamedTuple):
    number: int
    end: str
    length: str
    tail: str


LOWER = SarrusChain(1, "E1", "lower", "lower_tail"), SarrusChain(2, "E2", "lower", "lower_tail")
UPPER = SarrusChain(3, "E", "upper", "upper_tail")
TASK = ("E", "T", "edge1", "edge2", "edge3", "edge4")
"""What stays in view throughout: the two points, and the rectangle that they may be dragged in."""


def _real(draw: Construction, **expressions: str) -> None:
    draw.compute(**{name: f"choose(shape, 'real', {expression})" for name, expression in expressions.items()})


def parts(draw: Construction) -> None:
    stock(draw, 16, 4, 8, 6)
    draw.choice("stack", ["both sides", "one side"], "Plates on", "Parts")
    draw.value("play", 0.05, "Running play", "Parts", "mm")
    draw.value("bracket_mass", 0.04, "A bracket", "Parts", "kg")
    draw.value("motor_mass", 0.2, "Upper motor", "Parts", "kg")
    with draw.step(
        "Make the third chain of flat parts",
        "Bars and pins have mass too, so the discs are solved again for the same three conditions: radii of "
        "{weights3.second.radius} and {weights3.first.radius}. With plates on both sides of the platform, each piece "
        "has a mirror image, and their distances from the plane leave no moment.",
        keeping=[*TASK, "G1", "G2", "G3", "E1", "E2", "deck", "post1", "post2", "GW1", "GW2", "WE1", "WE2"],
    ):
        _stack(draw)
        _chain(draw, UPPER, "load")
    with draw.step(
        "Make the platform and the lower chains",
        "The platform with its ears, motor and chain weighs {lifted}, of which the hinges carry {real_load1} and "
        "{real_load2}. The lower chains' discs are solved for those shares. Stands hold G1 and G2 {-floor} above the "
        "base, so that the tails clear it.",
        clears=["deck", "post1", "post2", "GW1", "GW2", "WE1", "WE2"],
    ):
        _platform(draw)
        for chain in LOWER:
            _chain(draw, chain, f"hardware('share', {chain.end}, real_load{chain.number})")
        _base(draw)


def _stack(draw: Construction) -> None:
    _real(
        draw,
        sides="choose(stack, 'both sides', 2, 'one side', 1)",
        fit=FIT,
        bar_stock="stock(bar_material, bar_thickness)",
        disc_stock="stock(disc_material, disc_thickness)",
        z0="-bar_thickness/2",
        # From the plane outwards: room for a bolt's head, the rod, a washer, the crank, and the crank's disc.
        z2="max(bar_thickness/2 + 1 mm, 4 mm)",
        z1="z2 + bar_thickness + 1 mm",
        top="z1 + bar_thickness",
        hub="pin/2 + 5 mm",
    )


def _chain(draw: Construction, chain: SarrusChain, load: str) -> None:
    n, end = chain.number, chain.end

    def through(name: str, at: str, top: str) -> str:
        return f"pin('{name}', {at}, pin, choose(stack, 'both sides', -({top}), 'one side', z0), {top})"

    def arm(holes: str, z: str, pivot: str, carried: str) -> str:
        bar = f"bar([{holes}], bar_width, bar_stock, {z})"
        return f"arm({bar}, {pivot}, [per_side([{carried}], sides)], disc_stock, hub, 'above')"

    weights = f"chain_weights(bare_crank{n}, bare_rod{n}, -1, {chain.tail}, {chain.tail})"
    reason = (
        f"no real discs give the two links of chain {n} equal inertias. Its tail has to be about three times as long "
        "as its links, with a load that outweighs that tail. Lengthen it, add payload, or use thinner bars and discs."
    )
    spacer = f"spacer('spacer', G{n}, pin, pin + 6 mm, {{}}, {{}})".format
    spacers = f"{spacer('z2', 'z1')}, choose(stack, 'both sides', {spacer('-z1', '-z2')})"
    _real(
        draw,
        **{
            f"shaft{n}": f"[{through('shaft with a flat', f'G{n}', 'top + 15 mm')}, {spacers}]",
            f"pins{n}": f"[{through('pin', f'W{n}', 'top')}, {through('pin', end, 'z2 + bar_thickness')}]",
            f"bare_crank{n}": arm(f"d_bore(G{n}, pin, W{n}), hole(W{n}, fit)", "z1", f"G{n}", f"shaft{n}"),
            f"bare_rod{n}": arm(f"hole(W{n}, pin), hole({end}, pin)", "z2", f"W{n}", f"pins{n}, {load}"),
            f"weights{n}": f"explain({weights}, '{reason}')",
            f"crank_parts{n}": f"[plates(weights{n}.first, sides), shaft{n}]",
            f"rod_parts{n}": f"[plates(weights{n}.second, sides), pins{n}]",
        },
    )
    for name, weighted in (("rod", "second"), ("crank", "first")):
        draw.let(f"{name}_plate{n}", f"weights{n}.{weighted}")


def _platform(draw: Construction) -> None:
    reason = "the slot for E runs past the end of the platform. Widen the span, or move G3 to the left."
    ends = [f"G3 + point(2*upper*cos({STEEPEST}) - 2 mm, 0)", f"G3 + point(2*upper*cos({FLATTEST}) + 2 mm, 0)"]
    ends.insert(1, "G3 + point(upper*1.3, 0)")
    holes = "hole(G3, fit), groove, hole(on(deck, 0), 5.3 mm), hole(on(deck, 1), 5.3 mm)"
    _real(
        draw,
        groove=f"require(({ends[-1]}).x + bar_width < E2.x, slot(spline([{', '.join(ends)}]), fit), '{reason}')",
        ear_length="require(rise >= 2.5*bar_width, rise - bar_width - 1 mm, 'the platform must be at least 2.5 bar "
        "widths over its hinges, to leave room for the ears.')",
    )
    draw.let("beam", f"part('beam', bar([{holes}], bar_width, bar_stock, z0))")
    for n in (1, 2):
        holes = f"hole(E{n}, fit), hole(E{n} + point(0, ear_length), 5.3 mm)"
        draw.let(f"ear{n}", f"part('ear', bar([{holes}], bar_width, bar_stock, z0))")
    brackets = (
        f"at_heights(hardware('bracket from ear to beam', E{n} + point(0, rise - bar_width/2), bracket_mass), z0, -z0)"
        for n in "12"
    )
    _real(
        draw,
        motor="at_heights(hardware('motor', G3, motor_mass), z0, -z0)",
        platform_parts=f"[beam, ear1, ear2, {', '.join(brackets)}, motor]",
        aloft="[platform_parts, crank_parts3, rod_parts3, load]",
        lifted="mass(aloft)",
        real_load2="lifted*(centre(aloft).x - E1.x)/span",
        real_load1="lifted - real_load2",
    )


def _base(draw: Construction) -> None:
    depths = [
        f"max(crank_plate{n}.reach + crank_plate{n}.radius, rod_plate{n}.reach + rod_plate{n}.radius - lower)"
        for n in "12"
    ]
    _real(draw, floor=f"-10 mm*round(max({', '.join(depths)})/(10 mm) + 2)")
    feet = []
    for n, way in ((1, "-wing"), (2, "wing")):
        holes = ", ".join(f"hole(point(G{n}.x + {x} mm, floor + bar_width/2), 5.3 mm)" for x in (-30, 30))
        _real(draw, **{f"stand{n}": f"part('stand', bar([hole(G{n}, fit), {holes}], bar_width, bar_stock, z0))"})
        feet += [
            f"hole(turned(plan_origin + G{n} + point({x} mm, {y} mm), plan_origin + G{n}, {way}), 5.3 mm)"
            for x in (-30, 30)
            for y in (-15, 15)
        ]
    brackets = (f"hardware('bracket from stand to base', point(G{n}.x, floor), bracket_mass)" for n in "1122")
    _real(draw, base=f"base_plate([{', '.join(feet)}], 30 mm, bar_stock)", feet=f"[{', '.join(brackets)}]")
