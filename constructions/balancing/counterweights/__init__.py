"""Methods that only add mass to the links."""

from constructions.balancing.counterweights.full_force import CARRIERS, REACH, counterweights
from constructions.balancing.counterweights.optimal import SETTINGS, optimal_counterweights
from constructions.balancing.method import Method
from constructions.methods import linkages

METHODS: tuple[Method, ...] = (
    Method("counterweights", "Counterweights", "force", counterweights, linkages.four_bar, (CARRIERS, REACH)),
    Method(
        "optimal-counterweights", "Optimal counterweights", "less", optimal_counterweights, linkages.four_bar, SETTINGS
    ),
)
