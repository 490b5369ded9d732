"""A dyad makes the rocker of a four-bar one side of a linkage that balances itself."""

import cmath
import math

from constructions.expressions.units import Quantity
from constructions.methods.balancing.discs import stock_discs
from constructions.methods.balancing.geared.reduction import Reduction
from constructions.methods.balancing.geared.room import SHAFT
from constructions.methods.balancing.geared.straight_dyad import straight_dyad
from constructions.methods.balancing.geared.wheels import wheel_on_frame
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import FourBar, four_bar, slider_crank, steady_shaft
from constructions.methods.balancing.rounding import significant
from constructions.methods.balancing.settings import Setting
from constructions.notation import Ref, mm, point_named, require, rules
from constructions.values import Assembly
from constructions.wording import literal
from geodesign.geometry.vectors import Point

DYAD = Setting("dyad", "A four-bar's dyad makes", "crossed", options=("crossed", "slider"))
SPEED = Setting("speed", "A four-bar is balanced at", "any", options=("any", "constant"))
_WIDEST = math.radians(160)


def added_dyad(draw: Balancing) -> None:
    if draw.added:
        raise Unsuited("it is for a four-bar or a slider-crank to which no links have been added.")
    if draw.mechanism.sliders:
        straight_dyad(draw, slider_crank(draw))
        return
    bar, steady = four_bar(draw), draw.chosen("speed") == "constant"
    if steady:
        steady_shaft(draw)
    reduction = Reduction(draw)
    if reduction.room.swing(bar.rocker)[1] > _WIDEST:
        raise Unsuited(f"{bar.rocker} swings through more than 160°, so the dyad would come to a dead point.")
    reduction.split(bar.coupler, level=True)
    (_crossed if draw.chosen("dyad") == "crossed" else _equal_sided)(reduction, bar)
    K = reduction.hang(bar.crank)
    if not steady:
        wheel_on_frame(reduction, bar.crank, bar.A, K)
    reduction.finish("steady" if steady else "full")


def _arm(reduction: Reduction, bar: FourBar) -> tuple[Ref[Point], Ref[Quantity], float, float]:
    """A pin behind the rocker's pivot, and its distance. Also the rocker's mass moment and inertia about the pivot."""
    draw, body, at = reduction.draw, reduction.body(bar.rocker), reduction.draw.mechanism.points[bar.D]
    arm = draw.free_length("dyad_arm", max(abs(draw.mechanism.points[bar.C] - at) / 2, 3 * SHAFT), "Dyad: arm")
    pin = draw.let("P", rules.counterweight(body, point_named(bar.D), arm).centre)
    draw.anchor(pin, bar.rocker)
    whole = draw.value_of(body)
    return pin, arm, abs(whole.moment_about(at)), whole.inertia_about(at)


def _mass(draw: Balancing, kilograms: float) -> Ref[Quantity]:
    """Rounded down, so that what the rocker still needs is on the same side."""
    step = 10 ** math.floor(math.log10(kilograms := max(kilograms, 0.01)) - 2)
    return draw.free_value("dyad_mass", significant(math.floor(kilograms / step) * step, 3), "Dyad: mass", "kg")


def _crossed(reduction: Reduction, bar: FourBar) -> None:
    """The coupler of a crossed four-bar turns by the sum of its two sides' turns, so K1 = K3 = −K2."""
    draw, D, pivot = reduction.draw, point_named(bar.D), reduction.draw.mechanism.points[bar.D]
    coupler = draw.reserve("dyad_coupler", Assembly)
    with draw.step("Draw a crossed four-bar on the rocker"):
        P, arm, moment, inertia = _arm(reduction, bar)
        a, reach = draw.number(arm), draw.number(reduction.reach)
        mass = _mass(draw, max(2 * moment / a, inertia / (1.5 * a * a)))
        m = draw.number(mass)
        # Long enough for the coupler to be a plain bar, whose K is −m b²/6.
        b = max(math.sqrt(6 * (inertia + m * a * a / 2 + abs(moment - m * a / 2) * reach) / m), 2.5 * a)
        middle = math.degrees(reduction.room.swing(bar.rocker)[0])
        heading = math.degrees(cmath.phase(draw.value_of(P) - pivot))
        turn = reduction.room.take(pivot, b, a, [heading + middle + 90, heading + middle - 90]) - heading
        span = draw.free_length("dyad_span", b, "Dyad: coupler")
        angle = draw.free_angle("dyad_angle", turn, "Dyad: direction")
        G = draw.let("G", rules.polar(D, span, rules.line(D, P).angle + angle))
        R = draw.let("R", rules.mirrored(P + G - D, rules.line(P, G)))
        draw.arcs(R, P, G)
        draw.anchor(G)
        side = draw.add_link("dyad_rocker", [G, R], "", masses="replace").name
        reduction.load(bar.rocker, rules.point_mass(mass / 2, P))
        weight = reduction.balance(bar.rocker, bar.D)
        _, K = reduction.settle(bar.rocker)
        at_pins = mass * span**2 / 4
        short = "The coupler of the dyad is too short or too light to cancel the inertia of the rocker. Lengthen it."
        own = draw.define(f"I_{coupler.name}", require(at_pins >= K, at_pins - K, short))
        draw.add_link(coupler, [P, R], "", mass=mass, inertia=own, masses="replace")
    draw.tell(
        f"Put {P.name} on {literal(bar.rocker)}, {arm} from {literal(bar.D)}, and a pivot {G.name} on the frame, "
        f"{span} from it. Arcs of {span} about {P.name} and of {arm} about {G.name} cross in {R.name}. Half of the "
        f"new coupler's {mass} acts at {P.name}, and with {weight.mass} more it balances {literal(bar.rocker)}, whose "
        f"inertia about its pivot is then K = {K}."
    )
    with draw.step("Match the three inertias"):
        distance = draw.define(f"{side}_reach", (K - mass * arm**2 / 2) / (mass * arm / 2))
        last = reduction.weigh(side, "counter", rules.counterweight(rules.point_mass(mass / 2, R), G, distance))
    draw.tell(
        f"{last.mass} at {distance} balances the other side and gives it the same K. The new coupler turns by "
        f"the sum of the two sides' turns, and with an inertia of {own} it has the opposite K: the three cancel."
    )
    far = max(draw.number(distance), reach)
    stock_discs(draw, side, draw.number(last.mass), far / 3, 1.5 * far)
    stock_discs(draw, coupler, m, b / 5, reach / 2)


def _equal_sided(reduction: Reduction, bar: FourBar) -> None:
    """The rod of a slider-crank with two equal sides turns just as far as its crank, the other way."""
    draw, D = reduction.draw, point_named(bar.D)
    with draw.step("Draw an equal-sided slider-crank on the rocker"):
        P, arm, moment, inertia = _arm(reduction, bar)
        a = draw.number(arm)
        mass = _mass(draw, max(moment / a, inertia / (3 * a * a)))
        angle = draw.free_angle("dyad_angle", math.degrees(reduction.room.swing(bar.rocker)[0]), "Dyad: direction")
        line = draw.scaffold("dyad_line", rules.line(D, rules.line(D, P).angle + angle))
        R = draw.let("R", rules.mirrored(D, rules.perpendicular(line, P)))
        reduction.load(bar.rocker, rules.point_mass(mass, P))
        weight = reduction.balance(bar.rocker, bar.D)
        _, K = reduction.settle(bar.rocker)
        rod = draw.add_link("dyad_rod", [P, R], "", mass=mass, centre=[0, 0], inertia=K, masses="replace")
        block = draw.add_link("dyad_block", [R], "", masses="replace", weights="none")
        draw.add_slider("dyad_guide", link=block, point=R, angle=line.angle)
    draw.tell(
        f"{literal(bar.D)}–{P.name} and {P.name}–{R.name} are both {arm}, so the new rod turns as far as "
        f"{literal(bar.rocker)}, the other way. Its {mass} is centred on {P.name}, and with {weight.mass} more it "
        f"balances {literal(bar.rocker)}. Its inertia is that link's K, {K}."
    )
    reduction.spare(bar.rocker, reach=mm(10))
    gyration = math.sqrt(draw.number(K / mass))
    stock_discs(draw, rod, draw.number(mass) / 2, gyration / 4, 1.2 * gyration)
