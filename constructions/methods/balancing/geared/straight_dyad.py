"""A dyad carries a mass on a flat arc against a slider. The arc's sag leaves some force across the stroke."""

from constructions.methods.balancing.discs import stock_discs
from constructions.methods.balancing.geared.reduction import Reduction
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import SliderCrank
from constructions.methods.balancing.settings import Setting, positive
from constructions.notation import explain, link_named, require, rules
from constructions.wording import literal
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import cross
from geodesign.mechanism.loads import analyze

SCALE = Setting("k", "Reduction k", 2)
_LEVER = 4
"""In strokes of the mass that it carries."""


def straight_dyad(draw: Balancing, machine: SliderCrank) -> None:
    reduction, k = Reduction(draw), draw.input("k")
    if draw.loads.residual.force < BALANCED_IDEAL:
        raise Unsuited("on a slider it lessens the shaking force, and this machine has none.")
    (pivot, A, B), ram = machine.pins, link_named(machine.ram)
    reduction.split(machine.rod, pins=(machine.A, machine.B), match="moment")
    with draw.step("Copy the slider's stroke, reversed"):
        bare, guide = reduction.machine, reduction.guide_line(machine.guide, machine.B)
        sliding = draw.define(
            "sliding_mass", reduction.shares[machine.rod, machine.B].mass + rules.body(bare, ram).mass
        )
        stroke = draw.scaffold("travel", rules.stroke_of(bare, ram, B, guide))
        E = draw.let("E", pivot - (A - pivot) / positive(k))
        start, end = (pivot - (rules.on(stroke, fraction) - pivot) / k for fraction in (0, 1))
        copy = draw.scaffold("counter_travel", rules.segment(start, end), style="result")
        draw.anchor(E, machine.crank)
    draw.tell(
        f"{sliding} slides through {stroke}. {E.name} is opposite the crank pin at 1/{k} of its distance. A rod "
        f"from {E.name}, at that scale, would copy the slider backwards through {copy}."
    )
    with draw.step("Carry a mass along it on a long lever"):
        path, points = draw.value_of(copy), draw.mechanism.points
        length = draw.free_length("lever_length", _LEVER * path.length, "The dyad's lever")
        # On the crank's side of the stroke, where the machine takes up room already.
        left = cross(path.end - path.start, points[machine.O] - path.start) >= 0
        depths = length + rules.sqrt(length**2 - copy.length**2 / 4)
        place = rules.on(rules.bisector(rules.on(copy, 0), rules.on(copy, 1)), (depths if left else -depths) / 2)
        G = draw.let("G", explain(place, "The lever must be longer than half the stroke of its mass."))
        pin, fixed = draw.value_of(E), draw.value_of(G)
        side = 1 if cross(fixed - pin, points[machine.A] - points[machine.B]) > 0 else -1
        F = draw.let("F", rules.intersection(rules.circle(E, rules.distance(A, B) / k), rules.circle(G, length), side))
        draw.anchor(G)
        draw.add_link("dyad_rod", [E, F], "", masses="replace", weights="none")
        lever = draw.add_link("dyad_lever", [G, F], "", masses="replace")
        wrong = "No mass moves with the slider, so there is none to oppose."
        mass = draw.define("dyad_mass", require(sliding > 0, k * sliding, wrong))
        draw.weight(lever, F, mass, match="moment")
    draw.tell(
        f"A lever of {length} about {G.name} keeps {F.name} near that line, with no second guide. {mass} at {F.name} "
        "cancels most of the slider's force. The sag of its arc leaves some, which a longer lever lessens."
    )
    stock_discs(draw, lever, draw.number(mass), path.length / 4, path.length / 2)
    reduction.load(machine.crank, reduction.shares[machine.rod, machine.A])
    with draw.step(f"Balance {machine.crank} about {machine.O}"):
        weight = reduction.balance(machine.crank, machine.O, "moment")
    draw.tell(f"{weight.mass} at {reduction.reach} balances what turns with {literal(machine.crank)}.")
    try:
        analyze(draw.so_far().mechanism)
    except GeoDesignError:
        raise Unsuited("the rod is so short that the dyad would come to a dead point.") from None
    reduction.finish("none")
