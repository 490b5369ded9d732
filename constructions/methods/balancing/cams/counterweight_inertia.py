"""A cam or a gear is cut for each link's inertia, and a real disc on its bar has more of that than a point mass."""

from constructions.methods.balancing.cams.followers import built_balance
from constructions.methods.balancing.cams.sizes import bare_mass
from constructions.methods.balancing.recipe import Balancing
from constructions.methods.balancing.rounding import significant
from constructions.methods.balancing.sizing import span_of
from constructions.notation import point_named, with_unit
from geodesign.balancing.counterweights.force import pivots_of
from geodesign.mechanism.model import GROUND

_DISC = 0.4
"""The inertia that is allowed for a disc, over that of its point mass about the link's pivot."""


def allow_for_weights(draw: Balancing, crank: str, matched: bool = False) -> None:
    """Adds inertia, for real parts only, to each link whose counterweights the builder is left to find.

    With `matched` the parts must come to it, which needs `can_be_matched`.
    """
    if built_balance(draw) not in (None, "none", "force"):
        return  # a balance of the moment fixes the inertias already
    mechanism, weights = draw.so_far().mechanism, draw.ideal_weights()
    for link, pivot in _carriers(draw, crank).items():
        at, span = mechanism.points[pivot], span_of(mechanism, link, pivot)
        discs = _DISC * sum(weight.body.inertia_about(at) for weight in weights if weight.link == link)
        more = discs + bare_mass(draw, span * (len(mechanism.link[link].points) - 1)) * span**2
        inertia = draw.by_shape(real=with_unit(significant(more, 2), "kg·m²"), ideal=with_unit(0, "kg·m²"))
        draw.weight(link, point_named(pivot), 0, inertia, "moment and inertia" if matched else None)


def can_be_matched(draw: Balancing, crank: str) -> bool:
    """The builder chooses the counterweights' masses. So each of those links must hang from the ground or the crank,
    and carry no other."""
    mechanism, carriers = draw.so_far().mechanism, _carriers(draw, crank)

    def holds(link: str, pivot: str) -> bool:
        points, holders = mechanism.link[link].points, mechanism.holders[pivot]
        alone = not any(at in points and at != pivot for at in carriers.values())
        return alone and (GROUND in holders or (crank in holders and pivot == points[0]))

    return all(holds(link, pivot) for link, pivot in carriers.items())


def _carriers(draw: Balancing, crank: str) -> dict[str, str]:
    """The links whose counterweights the builder is left to find, and their pivots."""
    weights, pivots = draw.ideal_weights(), pivots_of(draw.so_far().mechanism)
    settled = {crank, *draw.added, *(weight.link for weight in weights if weight.match != "nothing")}
    return {weight.link: pivots[weight.link] for weight in weights if weight.body.mass and weight.link not in settled}
