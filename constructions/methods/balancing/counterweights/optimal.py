"""The counterweights that leave the least within limits, for any mechanism."""

from constructions.editing.holds import tidy
from constructions.errors import capitalised
from constructions.expressions.syntax import quoted
from constructions.methods.balancing.counterweights.full_force import CARRIERS, REACH, named_links, usual_reach
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.method import Setting
from geodesign.balancing.counterweights.force import pivots_of
from geodesign.balancing.counterweights.optimum import LIMITS, OBJECTIVES

SETTINGS = (
    Setting("minimise", "Minimise", OBJECTIVES[0], options=OBJECTIVES),
    Setting("added_mass", "Added mass at most", unit="kg"),
    REACH,
    *(Setting(name, f"{capitalised(words)} / bare", blank="no limit") for name, words in LIMITS.items()),
    CARRIERS,
)


def optimal_counterweights(draw: Balancing) -> None:
    allowed = named_links(draw, draw.given("links"))
    if draw.old_build and not draw.given("links"):
        allowed = [link for link in allowed if link not in _spoken_for(draw)] or allowed
    pivots = {link: pivot for link, pivot in pivots_of(draw.mechanism).items() if link in allowed}
    minimise, mass = draw.input("minimise"), draw.input("added_mass", float(f"{draw.moving_mass:.3g}") or 1)
    reach = draw.input("reach", tidy(1.5 * usual_reach(draw)))
    limits = {name: draw.input(name) for name in LIMITS if draw.given(name) is not None}
    task, best, chart = map(draw.fresh, ("task", "best", "trade_off"))
    traded = "force" if "force" in limits else "added_mass"
    said = "".join(f" The {LIMITS[name]} may be {{{own}}} times the bare machine's." for name, own in limits.items())
    with draw.step(
        "Choose on the trade-off curve",
        f"Up to {{{mass}}} may be added, each weight within {{{reach}}} of its link's pivot, along and across.{said} "
        f"The curve is the least {{{minimise}}} that any weights can leave: here {{{best}.share}} of the bare one. "
        "Click on it to choose another point.",
    ):
        carriers = ", ".join(f"{quoted(link)}, {quoted(pivot)}" for link, pivot in pivots.items())
        listed = ", ".join(f"'{name}', {own}" for name, own in limits.items())
        responses = draw.fresh("responses")
        draw.compute(**{responses: f"responses({draw.machine()}, [{carriers}])"})
        draw.compute(**{task: f"task({responses}, {minimise}, {mass}, {reach}, [{listed}])", best: f"optimum({task})"})
        draw.let(chart, f"pick(trade_off({task}, '{traded}'), {limits.get(traded, mass)}, otherwise({best}.share, 1))")
    with draw.step(
        "Place the best weights",
        f"These {{{best}.mass}} are the answer of a cone program, so no others do better. A dashed ring is a radius of "
        "gyration: the inertia that a weight needs about its own centre.",
    ):
        for link in pivots:
            own = f"on({best}, {quoted(link)})"
            draw.weight(link, f"{own}.centre", f"{own}.mass", f"{own}.inertia")
    draw.finish(text="Real discs are sized and placed by the same measure, within the same limits.", reach=reach)


def _spoken_for(draw: Balancing) -> set[str]:
    """The links whose real weights an earlier method has fixed."""
    document = draw.so_far().document
    matched = {name for name, link in document.links.items() if (link.masses or "").startswith("match")}
    return matched | {weight.link for weight in document.weights.values() if weight.match != "nothing"}
