"""The counterweights that leave the least within limits, for any mechanism."""

from constructions.editing.holds import tidy
from constructions.expressions.units import Quantity
from constructions.graph.mechanism_nodes import MOMENT_POINT
from constructions.methods.balancing.counterweights.full_force import CARRIERS, REACH, hinged, named_links, usual_reach
from constructions.methods.balancing.recipe import Balancing
from constructions.methods.balancing.rounding import significant
from constructions.methods.balancing.settings import Setting
from constructions.notation import Ref, link_named, otherwise, point_named, rules
from geodesign.balancing.counterweights.force import pivots_of
from geodesign.balancing.counterweights.optimum import LIMITS, OBJECTIVES
from geodesign.wording import capitalised

SETTINGS = (
    Setting("minimise", "Minimise", OBJECTIVES[0], options=OBJECTIVES),
    Setting("added_mass", "Added mass at most", unit="kg"),
    REACH,
    Setting("force", "Rms force / bare", blank="1, or none for no limit"),
    *(Setting(name, f"{capitalised(LIMITS[name])} / bare", blank="no limit") for name in ("torque", "joint_force")),
    CARRIERS,
)


def optimal_counterweights(draw: Balancing) -> None:
    allowed = named_links(draw)
    if draw.old_build and not draw.given("links"):
        allowed = [link for link in allowed if link not in _spoken_for(draw)] or allowed
    pivots = {link: pivot for link, pivot in pivots_of(draw.mechanism).items() if link in allowed}
    minimise = draw.choice_input("minimise")
    mass = draw.input("added_mass", significant(draw.mechanism.moving_mass, 3) or 1)
    reach = draw.input("reach", tidy(1.5 * usual_reach(draw)))
    limits = {name: draw.input(name, 1) for name in LIMITS if _is_limited(draw, name)}
    traded = "force" if "force" in limits and draw.is_set("force") else "added_mass"
    about = point_named(MOMENT_POINT)
    with draw.step("Choose on the trade-off curve"):
        responses = draw.define("responses", rules.responses(draw.machine(), hinged(pivots), about))
        pairs: list[Ref[Quantity] | str] = [item for name, limit in limits.items() for item in (name, limit)]
        task = draw.define("task", rules.task(responses, minimise, mass, reach, pairs))
        best = draw.define("best", rules.optimum(task))
        curve = rules.trade_off(task, traded)
        draw.let("trade_off", rules.pick(curve, limits.get(traded, mass), otherwise(best.share, 1)))
    said = "".join(f" The {LIMITS[name]} may be {limit} times the bare machine's." for name, limit in limits.items())
    draw.tell(
        f"Up to {mass} may be added, each weight within {reach} of its link's pivot, along and across.{said} "
        f"The curve is the least {minimise} that any weights can leave: here {best.share} of the bare one. "
        f"Moments are about {about}. Click on the curve to choose another point."
    )
    with draw.step(
        "Place the best weights",
        f"These {best.mass} are the answer of a cone program, so no others do better. A dashed ring is a radius of "
        "gyration: the inertia that a weight needs about its own centre.",
    ):
        for link in pivots:
            own = rules.on(best, link_named(link))
            draw.weight(link, own.centre, own.mass, own.inertia)
    if (draw.old_build or {}).get("balance", "none") != "none":  # the real weights stay those of that balance
        draw.finish()
    else:
        draw.finish(text="Real discs are sized and placed by the same measure, within the same limits.", reach=reach)


def _is_limited(draw: Balancing, name: str) -> bool:
    """Unless that limit is lifted, a smaller moment is not bought with a greater force."""
    if not draw.is_set(name):
        return name == "force" and draw.chosen("minimise").endswith("moment")
    return str(draw.given(name)).strip().lower() not in ("none", "no limit", "inf")


def _spoken_for(draw: Balancing) -> set[str]:
    """The links whose real weights an earlier method has fixed."""
    document = draw.start.document
    matched = {name for name, link in document.links.items() if (link.masses or "").startswith("match")}
    return matched | {weight.link for weight in document.weights.values() if weight.match != "nothing"}
