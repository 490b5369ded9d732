"""Methods that only add mass to the links."""

from constructions.methods import linkages
from constructions.methods.balancing.counterweights.full_force import CARRIERS, REACH, counterweights
from constructions.methods.balancing.counterweights.optimal import SETTINGS, optimal_counterweights
from constructions.methods.balancing.method import Method

METHODS: tuple[Method, ...] = (
    Method(
        "counterweights",
        "Weights on the links",
        "force",
        counterweights,
        linkages.four_bar,
        (CARRIERS, REACH),
        idea="They hold the common centre of mass still. No joint is added, but the moment usually grows.",
    ),
    Method(
        "optimal-counterweights",
        "The best weights within limits",
        "less",
        optimal_counterweights,
        linkages.four_bar,
        SETTINGS,
        idea="Weights on the links, placed to leave the least moment, or force, for the mass that you allow.",
    ),
)
