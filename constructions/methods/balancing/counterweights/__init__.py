"""Methods that only add mass to the links."""

from constructions.methods import linkages
from constructions.methods.balancing.counterweights.full_force import CARRIERS, REACH, counterweights
from constructions.methods.balancing.counterweights.optimal import SETTINGS, optimal_counterweights
from constructions.methods.balancing.method import Method

METHODS: tuple[Method, ...] = (
    Method("counterweights", "Counterweights", "force", counterweights, linkages.four_bar, (CARRIERS, REACH)),
    Method(
        "optimal-counterweights", "Optimal counterweights", "less", optimal_counterweights, linkages.four_bar, SETTINGS
    ),
)
