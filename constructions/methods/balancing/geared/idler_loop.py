"""A parallelogram repeats the coupler's angle on a shaft in the frame, which gets the wheel or the counterweight."""

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.geared.counter_inertias import wheel_for_each
from constructions.methods.balancing.geared.ledger import Ledger
from constructions.methods.balancing.geared.relays import by_parallelogram, repeat_on_frame
from constructions.methods.balancing.kinds import four_bar
from constructions.methods.balancing.method import Setting, Unsuited
from constructions.wording import literal
from geodesign.mechanism.model import GROUND

SHAFT_CARRIES = Setting("shaft", "The shaft carries", "wheel", options=("wheel", "counterweight"))
NEARER_WEIGHTS: tuple[dict[str, float | str], ...] = ({"reach": "40 mm"},)
"""For a small machine, on which the usual reach would carry a weight over the other fixed pivots."""


def idler_loop(draw: Balancing) -> None:
    if draw.given("shaft") == "counterweight":
        _counterweight_on_shaft(draw)
        return
    ledger = Ledger(draw)
    if all(GROUND in holds.values() for holds in ledger.holds.values()):
        raise Unsuited("every link is pivoted on the ground, so there is no angle to bring there.")
    wheel_for_each(ledger, by_parallelogram)


def _counterweight_on_shaft(draw: Balancing) -> None:
    """The crank needs α·l1 and the shaft γ·l2. That cancels the force only."""
    bar, ledger = four_bar(draw), Ledger(draw)
    if draw.added:
        raise Unsuited("a counterweight on the shaft is for a four-bar with no links added.")
    A, B, C, D = map(quoted, bar[3:])
    with draw.step(f"Put the mass of {bar.rocker} at its pins", ""):
        text = ledger.align(bar.rocker, f"line({D}, {C})", "its line")
        share = ledger.named(f"{bar.rocker}_at_{bar.C}", f"mass_at({ledger.body(bar.rocker)}, {C}, {D})")
        ledger.load(bar.coupler, share)
        whole = ledger.named(f"{bar.coupler}_whole", ledger.body(bar.coupler))
        ledger.drawn("S", f"riding({whole}.centre, {quoted(bar.coupler)})", "S", "result")
    draw.tell(
        f"{text}{literal(bar.coupler)} carries {{{share}.mass}} of {literal(bar.rocker)} at {literal(bar.C)}. The two "
        f"make {{{whole}.mass}} at S."
    )
    shaft, _ = repeat_on_frame(ledger, bar.coupler, by_parallelogram, (bar.B, bar.crank))
    with draw.step("Put the coupler's counterweight on the shaft", ""):
        moved = f"point_mass({whole}.mass, {whole}.centre - {B} + {A})"
        second = ledger.weigh(shaft, "counter", f"counterweight({moved}, {A}, {ledger.reach})")
    draw.tell(
        f"S turns about {literal(bar.B)} with a mass moment of γ·l2 = {{{second}.mass*{ledger.reach}}}. The shaft gets "
        "the opposite, and the crank need not carry that weight."
    )
    ledger.load(bar.crank, f"point_mass({whole}.mass, {B})")
    with draw.step(f"Balance {bar.crank} about {bar.A}", ""):
        first = ledger.balance(bar.crank, bar.A)
    draw.tell(
        f"With {{{whole}.mass}} at {literal(bar.B)} it needs α·l1 = {{{first}.mass*{ledger.reach}}}. The common centre "
        "of mass then stands still; a moment remains."
    )
    for link in (bar.coupler, bar.rocker)[: 1 if text else 2]:
        ledger.spare(link, weights="none")
    ledger.finish("force")
