"""A dyad carries a mass on a flat arc against a slider. The arc's sag leaves some force across the stroke."""

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.geared.ledger import Ledger
from constructions.methods.balancing.kinds import SliderCrank
from constructions.methods.balancing.method import Setting, Unsuited, positive
from constructions.wording import literal
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import cross
from geodesign.mechanism.loads import analyze

SCALE = Setting("k", "Reduction k", 2)
_LEVER = 4
"""In strokes of the mass that it carries."""


def straight_dyad(draw: Balancing, machine: SliderCrank) -> None:
    ledger, k = Ledger(draw), draw.input("k")
    if ledger.loads.residual.force < BALANCED_IDEAL:
        raise Unsuited("on a slider it lessens the shaking force, and this machine has none.")
    pivot, A, B = quoted(machine.O), quoted(machine.A), quoted(machine.B)
    ledger.split(machine.rod, pins=(machine.A, machine.B), match="moment")
    with draw.step("Copy the slider's stroke, reversed", ""):
        ram = quoted(machine.ram)
        sliding = ledger.named(
            "sliding_mass", f"{ledger.shares[machine.rod, machine.B]}.mass + body({ledger.machine}, {ram}).mass"
        )
        stroke = ledger.drawn(
            "travel",
            f"stroke_of({ledger.machine}, {ram}, {B}, {ledger.guide_line(machine.guide, machine.B)})",
            "",
            "dashed",
        )
        E = ledger.drawn("E", f"{pivot} - ({A} - {pivot})/{positive(k)}")
        ends = [f"{pivot} - (on({stroke}, {end}) - {pivot})/{k}" for end in (0, 1)]
        copy = ledger.drawn("counter_travel", f"segment({ends[0]}, {ends[1]})", "", "result")
        draw.anchor(E, machine.crank)
    draw.tell(
        f"{{{sliding}}} slides through {{{stroke}}}. {E} is opposite the crank pin at 1/{{{k}}} of its distance. A rod "
        f"from {E}, at that scale, would copy the slider backwards through {{{copy}}}."
    )
    rod, lever = draw.fresh("dyad_rod"), draw.fresh("dyad_lever")
    with draw.step("Carry a mass along it on a long lever", ""):
        path, points = ledger.value(copy), ledger.mechanism.points
        length = ledger.length("lever_length", "The dyad's lever", _LEVER * path.length)
        # On the crank's side of the stroke, where the machine takes up room already.
        left = cross(path.end - path.start, points[machine.O] - path.start) >= 0
        depth = f"({length} + sqrt({length}^2 - {copy}.length^2/4))/2"
        place = f"on(bisector(on({copy}, 0), on({copy}, 1)), {'-' * (not left)}{depth})"
        G = ledger.drawn("G", f"explain({place}, 'The lever must be longer than half the stroke of its mass.')")
        pin, fixed = ledger.value(E), ledger.value(G)
        side = 1 if cross(fixed - pin, points[machine.A] - points[machine.B]) > 0 else -1
        F = ledger.drawn("F", f"intersection(circle({E}, distance({A}, {B})/{k}), circle({G}, {length}), {side})")
        draw.anchor(G)
        draw.link(rod, [E, F], "", masses="replace", weights="none")
        draw.link(lever, [G, F], "", masses="replace")
        wrong = "'No mass moves with the slider, so there is none to oppose.'"
        mass = ledger.named("dyad_mass", f"require({sliding} > 0, {k}*{sliding}, {wrong})")
        draw.weight(lever, F, mass, match="moment")
    draw.tell(
        f"A lever of {{{length}}} about {G} keeps {F} near that line, with no second guide. {{{mass}}} at {F} "
        "cancels most of the slider's force. The sag of its arc leaves some, which a longer lever lessens."
    )
    ledger.stock(lever, ledger.number(mass), path.length / 4, path.length / 2)
    ledger.load(machine.crank, ledger.shares[machine.rod, machine.A])
    with draw.step(f"Balance {machine.crank} about {machine.O}", ""):
        weight = ledger.balance(machine.crank, machine.O, "moment")
    draw.tell(f"{{{weight}.mass}} at {{{ledger.reach}}} balances what turns with {literal(machine.crank)}.")
    try:
        analyze(draw.so_far().mechanism)
    except GeoDesignError:
        raise Unsuited("the rod is so short that the dyad would come to a dead point.") from None
    ledger.finish("none")
