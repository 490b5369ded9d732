"""Counterweights that hold the common centre of mass still, in any linkage that allows it."""

import re
from collections.abc import Sequence

from constructions.errors import DesignError, suggestion
from constructions.expressions.syntax import quoted
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.kinds import needs_force
from constructions.methods.balancing.method import Setting, Unsuited
from constructions.methods.balancing.sizing import span_of
from constructions.wording import literal
from geodesign.balancing.counterweights.force import carriers_for
from geodesign.errors import GeoDesignError
from geodesign.mechanism.model import GROUND

CARRIERS = Setting("links", "Links that may carry them", "", blank="all")
REACH = Setting("reach", "Counterweights' reach", unit="length")
_LEAST_REACH = 0.08
"""Nearer in, discs that are heavy enough would cover the pivot."""
_BULK = 3000.0
"""In kg/m². The moving mass times the longest link is at most this times the cube of the reach, or no discs fit."""


def counterweights(draw: Balancing) -> None:
    allowed = named_links(draw, draw.given("links"))
    needs_force(draw)
    reach = draw.input("reach", usual_reach(draw))
    carriers = force_balance(draw, reach, allowed)
    for link in draw.mechanism.moving_links:
        if link.name not in carriers and link.name not in draw.added:
            draw.style(link.name, weights="none")
    draw.finish("force", reach=reach)


def named_links(draw: Balancing, names: str | Sequence[str]) -> list[str]:
    """The links that a setting lists, or all that move if it is empty."""
    moving = [link.name for link in draw.mechanism.moving_links]
    listed = [name.strip() for name in (re.split("[,;]", names) if isinstance(names, str) else names) if name.strip()]
    for name in listed:
        if name not in moving:
            hint = suggestion(name, moving, f"They are {', '.join(moving)}.")
            raise DesignError(f"There is no moving link named {name!r}.{hint}")
    return listed or moving


def usual_reach(draw: Balancing) -> float:
    """The length of the driven link, or more if that is very short or the machine heavy, in the file's unit."""
    mechanism = draw.mechanism
    lengths = {link.name: span_of(mechanism, link.name) for link in mechanism.moving_links}
    longest, mass = max(lengths.values()), draw.moving_mass
    reach = max(lengths[mechanism.drives[0].link], longest / 4, _LEAST_REACH, (mass * longest / _BULK) ** (1 / 3))
    return float(f"{draw.length(reach):.3g}")


def force_balance(draw: Balancing, reach: str, allowed: Sequence[str] = ()) -> list[str]:
    """Adds the steps that cancel the force of all that is drawn so far. Returns the links that carry a weight."""
    mechanism = draw.so_far().mechanism
    try:
        carriers = carriers_for(mechanism, allowed or [link.name for link in mechanism.moving_links])
    except GeoDesignError as reason:
        raise Unsuited(str(reason)) from None
    answer = draw.fresh("counterweights")
    pairs = ", ".join(f"{quoted(link)}, {quoted(pivot)}" for link, pivot in carriers.items())
    for index, (link, pivot) in enumerate(reversed(carriers.items())):
        own, place = f"on({answer}, {quoted(link)})", draw.fresh(f"{link}_C")
        where = "its fixed pivot" if GROUND in mechanism.holders[pivot] else "the pin by which it hangs from the ground"
        done = " With that the common centre of mass stands still." * (index == len(carriers) - 1)
        with draw.step(
            f"Balance {link} about {pivot}",
            f"{literal(link)} needs a mass moment of {{{own}.mass*{reach}}} about {literal(pivot)}, {where}: "
            f"{{{own}.mass}} at {{{reach}}}.{done}",
        ):
            if not index:
                draw.compute(**{answer: f"force_weights({draw.machine()}, [{pairs}], {reach})"})
            draw.let(place, f"{own}.centre", style="hidden")
            draw.weight(link, place, f"{own}.mass")
    return list(carriers)
