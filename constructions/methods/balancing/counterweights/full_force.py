"""Counterweights that hold the common centre of mass still, in any linkage that allows it."""

import re
from collections.abc import Mapping, Sequence

from constructions.errors import DesignError, suggestion
from constructions.expressions.units import Quantity
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import needs_force
from constructions.methods.balancing.rounding import significant
from constructions.methods.balancing.settings import Setting
from constructions.methods.balancing.sizing import span_of
from constructions.notation import Ref, link_named, point_named, rules
from constructions.values import Assembly
from constructions.wording import literal
from geodesign.balancing.counterweights.force import carriers_for
from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND

CARRIERS = Setting("links", "Links that may carry them", "", blank="all")
REACH = Setting("reach", "Counterweights' reach", unit="length")
_LEAST_REACH = 0.08
"""Nearer in, discs that are heavy enough would cover the pivot."""
_BULK = 3000.0
"""In kg/m². The moving mass times the longest link is at most this times the cube of the reach, or no discs fit."""


def counterweights(draw: Balancing) -> None:
    allowed = named_links(draw)
    needs_force(draw)
    reach = draw.input("reach", usual_reach(draw))
    carriers = force_balance(draw, reach, allowed)
    for link in draw.mechanism.moving_links:
        if link.name not in carriers and link.name not in draw.added:
            draw.style(link.name, weights="none")
    draw.finish("force", reach=reach)


def named_links(draw: Balancing) -> list[str]:
    """The links that `CARRIERS` lists, or all that move if it is empty."""
    moving = [link.name for link in draw.mechanism.moving_links]
    given = draw.given("links")
    names = re.split("[,;]", str(given)) if isinstance(given, str | int | float) else map(str, given or ())
    listed = [name.strip() for name in names if name.strip()]
    for name in listed:
        if name not in moving:
            hint = suggestion(name, moving, f"They are {', '.join(moving)}.")
            raise DesignError(f"There is no moving link named {name!r}.{hint}")
    return listed or moving


def usual_reach(draw: Balancing) -> float:
    """The length of the driven link, or more if that is very short or the machine heavy, in the file's unit."""
    mechanism = draw.mechanism
    lengths = {link.name: span_of(mechanism, link.name) for link in mechanism.moving_links}
    longest, mass = max(lengths.values()), draw.mechanism.moving_mass
    reach = max(lengths[mechanism.drives[0].link], longest / 4, _LEAST_REACH, (mass * longest / _BULK) ** (1 / 3))
    return significant(draw.length(reach), 3)


def force_balance(draw: Balancing, reach: Ref[Quantity], allowed: Sequence[str] = ()) -> list[str]:
    """Adds the steps that cancel the force of all that is drawn so far. Returns the links that carry a weight."""
    design = draw.so_far()
    try:
        mechanism = design.mechanism
        carriers = carriers_for(mechanism, allowed or [link.name for link in mechanism.moving_links])
    except GeoDesignError as reason:
        raise Unsuited(str(reason)) from None
    answer = None
    for number, (link, pivot) in enumerate(reversed(carriers.items()), 1):
        with draw.step(f"Balance {link} about {pivot}"):
            answer = answer or draw.define(
                "counterweights", rules.force_weights(draw.machine(), hinged(carriers), reach)
            )
            own = rules.on(answer, link_named(link))
            draw.weight(link, draw.define(f"{link}_C", own.centre), own.mass)
        where = "its fixed pivot" if GROUND in mechanism.holders[pivot] else "the pin by which it hangs from the ground"
        done = " With that the common centre of mass stands still." * (number == len(carriers))
        draw.tell(
            f"With all that the lever rule counts at its pins, {literal(link)} is out of balance about "
            f"{literal(pivot)}, {where}. Its mass moment, which is mass times distance, is {own.mass * reach}. On the "
            f"other side, {own.mass} at {reach} has the same, and so cancels it.{done}"
        )
    return list(carriers)


def hinged(pivots: Mapping[str, str]) -> list[Ref[Assembly | Point]]:
    """Each link followed by its pivot, as the rules take them."""
    return [ref for link, pivot in pivots.items() for ref in (link_named(link), point_named(pivot))]
