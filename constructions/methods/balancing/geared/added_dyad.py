"""A dyad makes the rocker of a four-bar one side of a linkage that balances itself."""

import cmath
import math

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.geared.ledger import Ledger
from constructions.methods.balancing.geared.room import SHAFT
from constructions.methods.balancing.geared.straight_dyad import straight_dyad
from constructions.methods.balancing.geared.wheels import wheel_on_frame
from constructions.methods.balancing.kinds import FourBar, four_bar, slider_crank, steady_shaft
from constructions.methods.balancing.method import Setting, Unsuited
from constructions.wording import literal

DYAD = Setting("dyad", "A four-bar's dyad makes", "crossed", options=("crossed", "slider"))
SPEED = Setting("speed", "A four-bar is balanced at", "any", options=("any", "constant"))
_WIDEST = math.radians(160)


def added_dyad(draw: Balancing) -> None:
    if draw.added:
        raise Unsuited("it is for a four-bar or a slider-crank to which no links have been added.")
    if draw.mechanism.sliders:
        straight_dyad(draw, slider_crank(draw))
        return
    bar, steady = four_bar(draw), draw.given("speed") == "constant"
    if steady:
        steady_shaft(draw)
    ledger = Ledger(draw)
    if ledger.room.swing(bar.rocker)[1] > _WIDEST:
        raise Unsuited(f"{bar.rocker} swings through more than 160°, so the dyad would come to a dead point.")
    ledger.split(bar.coupler, level=True)
    (_crossed if draw.given("dyad") == "crossed" else _equal_sided)(ledger, bar)
    K = ledger.hang(bar.crank)
    if not steady:
        wheel_on_frame(ledger, bar.crank, bar.A, K)
    ledger.finish("steady" if steady else "full")


def _arm(ledger: Ledger, bar: FourBar) -> tuple[str, str, float, float]:
    """A pin behind the rocker's pivot, and its distance. Also the rocker's mass moment and inertia about the pivot."""
    D, body = quoted(bar.D), ledger.body(bar.rocker)
    length = abs(ledger.mechanism.points[bar.C] - ledger.mechanism.points[bar.D])
    arm = ledger.length("dyad_arm", "Dyad: arm", max(length / 2, 3 * SHAFT))
    pin = ledger.drawn("P", f"counterweight({body}, {D}, {arm}).centre")
    ledger.draw.anchor(pin, bar.rocker)
    whole = ledger.value(body)
    at = ledger.mechanism.points[bar.D]
    return pin, arm, abs(whole.moment_about(at)), whole.inertia_about(at)


def _mass(ledger: Ledger, kilograms: float) -> str:
    """Rounded down, so that what the rocker still needs is on the same side."""
    step = 10 ** math.floor(math.log10(kilograms := max(kilograms, 0.01)) - 2)
    mass = float(f"{math.floor(kilograms / step) * step:.3g}")
    return ledger.draw.free_value("dyad_mass", mass, "Dyad: mass", "kg")


def _crossed(ledger: Ledger, bar: FourBar) -> None:
    """The coupler of a crossed four-bar turns by the sum of its two sides' turns, so K1 = K3 = −K2."""
    draw, D, pivot = ledger.draw, quoted(bar.D), ledger.mechanism.points[bar.D]
    link, side = draw.fresh("dyad_coupler"), draw.fresh("dyad_rocker")
    with draw.step("Draw a crossed four-bar on the rocker", ""):
        P, arm, moment, inertia = _arm(ledger, bar)
        a, reach = ledger.number(arm), ledger.number(ledger.reach)
        mass = _mass(ledger, max(2 * moment / a, inertia / (1.5 * a * a)))
        m = ledger.number(mass)
        # Long enough for the coupler to be a plain bar, whose K is −m b²/6.
        b = max(math.sqrt(6 * (inertia + m * a * a / 2 + abs(moment - m * a / 2) * reach) / m), 2.5 * a)
        middle = math.degrees(ledger.room.swing(bar.rocker)[0])
        heading = math.degrees(cmath.phase(ledger.value(P) - pivot))
        turn = ledger.room.take(pivot, b, a, [heading + middle + 90, heading + middle - 90]) - heading
        span = ledger.length("dyad_span", "Dyad: coupler", b)
        angle = ledger.angle("dyad_angle", "Dyad: direction", turn)
        G = ledger.drawn("G", f"polar({D}, {span}, line({D}, {P}).angle + {angle})")
        R = ledger.drawn("R", f"mirrored({P} + {G} - {D}, line({P}, {G}))")
        draw.anchor(G)
        draw.link(side, [G, R], "", masses="replace")
        ledger.load(bar.rocker, f"point_mass({mass}/2, {P})")
        weight = ledger.balance(bar.rocker, bar.D)
        _, K = ledger.settle(bar.rocker)
        short = "'The coupler of the dyad is too short or too light to cancel the inertia of the rocker. Lengthen it.'"
        own = ledger.named(f"I_{link}", f"require({mass}*{span}^2/4 >= {K}, {mass}*{span}^2/4 - {K}, {short})")
        draw.link(link, [P, R], "", mass=mass, inertia=own, masses="replace")
    draw.tell(
        f"{literal(bar.D)}–{P} and {G}–{R} are both {{{arm}}}; {P}–{R} and {literal(bar.D)}–{G} are both {{{span}}}. "
        f"Half of the new coupler's {{{mass}}} acts at {P}, and with {{{weight}.mass}} more it balances "
        f"{literal(bar.rocker)}, whose K is then {{{K}}}."
    )
    with draw.step("Match the three inertias", ""):
        distance = ledger.named(f"{side}_reach", f"({K} - {mass}*{arm}^2/2)/({mass}*{arm}/2)")
        last = ledger.weigh(side, "counter", f"counterweight(point_mass({mass}/2, {R}), {G}, {distance})")
    draw.tell(
        f"{{{last}.mass}} at {{{distance}}} balances the other side and gives it the same K. The new coupler turns by "
        f"the sum of the two sides' turns, and with an inertia of {{{own}}} it has the opposite K: the three cancel."
    )
    far = max(ledger.number(distance), reach)
    ledger.stock(side, ledger.number(f"{last}.mass"), far / 3, 1.5 * far)
    ledger.stock(link, m, b / 5, reach / 2)


def _equal_sided(ledger: Ledger, bar: FourBar) -> None:
    """The rod of a slider-crank with two equal sides turns just as far as its crank, the other way."""
    draw, D = ledger.draw, quoted(bar.D)
    rod, block = draw.fresh("dyad_rod"), draw.fresh("dyad_block")
    with draw.step("Draw an equal-sided slider-crank on the rocker", ""):
        P, arm, moment, inertia = _arm(ledger, bar)
        a = ledger.number(arm)
        mass = _mass(ledger, max(moment / a, inertia / (3 * a * a)))
        angle = ledger.angle("dyad_angle", "Dyad: direction", math.degrees(ledger.room.swing(bar.rocker)[0]))
        line = ledger.drawn("dyad_line", f"line({D}, line({D}, {P}).angle + {angle})", "", "dashed")
        R = ledger.drawn("R", f"mirrored({D}, perpendicular({line}, {P}))")
        ledger.load(bar.rocker, f"point_mass({mass}, {P})")
        weight = ledger.balance(bar.rocker, bar.D)
        _, K = ledger.settle(bar.rocker)
        draw.link(rod, [P, R], "", mass=mass, centre=[0, 0], inertia=K, masses="replace")
        draw.link(block, [R], "", masses="replace", weights="none")
        draw.element("sliders", draw.fresh("dyad_guide"), link=block, point=R, angle=f"{line}.angle")
    draw.tell(
        f"{literal(bar.D)}–{P} and {P}–{R} are both {{{arm}}}, so the new rod turns as far as {literal(bar.rocker)}, "
        f"the other way. Its {{{mass}}} is centred on {P}, and with {{{weight}.mass}} more it balances "
        f"{literal(bar.rocker)}. Its inertia is that link's K, {{{K}}}."
    )
    ledger.spare(bar.rocker, reach="10 mm")
    gyration = math.sqrt(ledger.number(f"{K}/{mass}"))
    ledger.stock(rod, ledger.number(mass) / 2, gyration / 4, 1.2 * gyration)
