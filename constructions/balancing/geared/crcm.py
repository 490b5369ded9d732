"""Counter-rotary counter-masses: each counterweight is itself the wheel that turns against its link."""

import math

from constructions.balancing.discs import disc_radius, sheet_for
from constructions.balancing.draft import Balancing
from constructions.balancing.geared.ledger import Ledger
from constructions.balancing.geared.wheels import step_up
from constructions.expressions.syntax import quoted
from constructions.wording import literal
from geodesign.mechanism.model import GROUND

SMALLER_WHEELS: tuple[dict[str, float | str], ...] = ({"reach": "160 mm", "ratio": 6},)
"""For a small machine, on which a wheel would reach over the pins of its link."""
_THINNEST = 0.003
_LEAST_REACH = 0.1
"""Nearer in, the small pulley has no room for its shaft."""
_OWN_SHARE = 0.85
"""Of the ideal mass, that the real disc is to have. Its arm, shaft and pulley are the rest."""


def crcm(draw: Balancing) -> None:
    for name in draw.so_far().document.weights:  # the wheels take the place of an earlier method's counterweights
        draw.entry("weights", name).update(mass=0, inertia=0, match="nothing")
    ledger, free = Ledger(draw), draw.given("reach") is None
    for link in ledger.inwards():
        if len(ledger.holds[link]) > 1:
            ledger.split(link, level=True)
        else:
            _counter_mass(ledger, link, free)
            free = False
    ledger.finish("full")


def _draw_in(ledger: Ledger, mass: str, inertia: str) -> None:
    """Shortens the reach while the wheel would be too light for its inertia to be a disc of sheet."""
    reach = ledger.number(ledger.reach)
    while (
        reach > _LEAST_REACH
        and 2 * (spin := ledger.number(inertia)) > ledger.number(mass) * disc_radius(spin, _THINNEST) ** 2
    ):
        reach = max(round(0.8 * reach, 2), _LEAST_REACH)
        ledger.draw.change(ledger.reach, ledger.draw.length(reach))
        ledger.refresh()


def _counter_mass(ledger: Ledger, link: str, free: bool) -> None:
    """m* r = m c and I + m c² + m* r² = u I*. The wheel turns at (1 + u)·ω of the link before, less u·ω."""
    draw, ratio, [(pin, parent)] = ledger.draw, ledger.draw.input("ratio"), ledger.holds[link].items()
    wheel, centre = draw.fresh(f"{link}_wheel"), draw.fresh("W")
    with draw.step(f"Balance {link} about {pin}", ""):
        weight = ledger.named(f"{link}_counter", f"counterweight({ledger.body(link)}, {quoted(pin)}, {ledger.reach})")
        ledger.load(link, weight)
        whole, K = ledger.settle(link)
        inertia = ledger.named(f"I_{wheel}", f"counter_inertia({K}, {ratio})")
        draw.let(centre, f"{weight}.centre")
        draw.anchor(centre, link)
        if free:
            _draw_in(ledger, f"{weight}.mass", inertia)
        mass, spin = ledger.number(f"{weight}.mass"), ledger.number(inertia)
        radius = min(math.sqrt(2 * spin / mass) if mass else math.inf, disc_radius(spin, _THINNEST)) or 0.03
        sheet = sheet_for(_OWN_SHARE * mass, radius)
        style = {"masses": "replace", "weights": "flywheel", "weight_thickness": sheet}
        draw.link(
            wheel, [centre], "", mass=f"{weight}.mass", inertia=inertia, reach=f"{radius * 1.5e3:.0f} mm", **style
        )
        ledger.drawn(f"{wheel}_rim", f"riding(circle({centre}, {radius * 1e3:.0f} mm), {wheel})", "", "dashed")
    draw.tell(
        f"A wheel of {{{weight}.mass}} at {centre}, {{{ledger.reach}}} from {literal(pin)}, brings the centre of "
        f"{literal(link)} and all that it carries on to that pin. Their inertia about it is then K = {{{K}}}."
    )
    with draw.step(f"Turn that wheel against {link}", ""):
        step_up(ledger, [parent, wheel], [pin, centre], f"(1 + {ratio})", belt=True)
        more = ledger.named(f"K_{wheel}", f"(1 + {ratio})*{inertia}")
    carried = f" {literal(parent)} carries {{{whole}.mass}} at {literal(pin)}, and its K grows by {{{more}}}."
    draw.tell(
        f"A belt from a pulley that is fixed to {literal(parent)} turns the wheel back {{{ratio}}} times as fast as "
        f"{literal(link)} turns, so an inertia of {{{inertia}}} cancels K." + carried * (parent != GROUND)
    )
    ledger.owe(parent, more)
