"""A parallelogram repeats the coupler's angle on a shaft in the frame, which gets the wheel or the counterweight."""

from constructions.methods.balancing.geared.counter_inertias import wheel_for_each
from constructions.methods.balancing.geared.reduction import Reduction
from constructions.methods.balancing.geared.transmissions import by_parallelogram, repeat_on_frame
from constructions.methods.balancing.geared.wheels import SMALLER_GEARS
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import four_bar
from constructions.methods.balancing.settings import Setting
from constructions.notation import link_named, rules
from constructions.wording import literal
from geodesign.mechanism.model import GROUND

SHAFT_CARRIES = Setting("shaft", "The shaft carries", "wheel", options=("wheel", "counterweight"))
NEARER_WEIGHTS: tuple[dict[str, float | str], ...] = ({"reach": "40 mm"}, SMALLER_GEARS[0])
"""For a small machine, on which the usual reach would carry a weight over the other fixed pivots."""


def idler_loop(draw: Balancing) -> None:
    if draw.chosen("shaft") == "counterweight":
        _counterweight_on_shaft(draw)
        return
    reduction = Reduction(draw)
    if all(GROUND in holds.values() for holds in reduction.holds.values()):
        raise Unsuited("every link is pivoted on the ground, so there is no angle to bring there.")
    wheel_for_each(reduction, by_parallelogram)


def _counterweight_on_shaft(draw: Balancing) -> None:
    """The crank needs α·l1 and the shaft γ·l2. That cancels the force only."""
    bar, reduction = four_bar(draw), Reduction(draw)
    if draw.added:
        raise Unsuited("a counterweight on the shaft is for a four-bar with no links added.")
    A, B, C, D = bar.pins
    with draw.step(f"Put the mass of {bar.rocker} at its pins"):
        text = reduction.align(bar.rocker, rules.line(D, C), "its line")
        share = draw.define(f"{bar.rocker}_at_{bar.C}", rules.mass_at(reduction.body(bar.rocker), C, D))
        reduction.load(bar.coupler, share)
        whole = draw.define(f"{bar.coupler}_whole", reduction.body(bar.coupler))
        draw.scaffold("S", rules.riding(whole.centre, link_named(bar.coupler)), "S", "result")
    draw.tell(
        f"{text}{literal(bar.coupler)} carries {share.mass} of {literal(bar.rocker)} at {literal(bar.C)}. The two "
        f"make {whole.mass} at S."
    )
    shaft, _ = repeat_on_frame(reduction, bar.coupler, by_parallelogram, (bar.B, bar.crank))
    with draw.step("Put the coupler's counterweight on the shaft"):
        moved = rules.point_mass(whole.mass, whole.centre - B + A)
        second = reduction.weigh(shaft, "counter", rules.counterweight(moved, A, reduction.reach))
    draw.tell(
        f"S turns about {literal(bar.B)} with a mass moment of {second.mass * reduction.reach}. The shaft turns with "
        "it and gets the opposite, so the crank need not carry that weight."
    )
    reduction.load(bar.crank, rules.point_mass(whole.mass, B))
    with draw.step(f"Balance {bar.crank} about {bar.A}"):
        first = reduction.balance(bar.crank, bar.A)
    draw.tell(
        f"With {whole.mass} at {literal(bar.B)} it needs a mass moment of {first.mass * reduction.reach}. The common "
        "centre of mass then stands still; a moment remains."
    )
    for link in (bar.coupler, bar.rocker)[: 1 if text else 2]:
        reduction.spare(link, weights="none")
    reduction.finish("force")
