"""Counterweights for a whole mechanism."""

from dataclasses import dataclass

from constructions.errors import DesignError
from constructions.expressions.kinds import Length
from constructions.rules.registry import rule
from constructions.values import Assembly
from geodesign.balancing import force
from geodesign.errors import GeoDesignError, NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import Mechanism


@dataclass(frozen=True)
class Counterweights:
    """In fixed coordinates as drawn."""

    bodies: dict[str, MassProperties]


@rule("force_weights")
def force_weights(machine: Mechanism, carriers: list[Assembly | Point], reach: Length) -> Counterweights:
    """`carriers` lists a link, its pivot, the next link, and so on."""
    pairs = list(zip(carriers[::2], carriers[1::2], strict=False))
    pivots = {link.link.name: at for link, at in pairs if isinstance(link, Assembly) and isinstance(at, complex)}
    if 2 * len(pivots) != len(carriers) or not pivots.keys() <= {link.name for link in machine.moving_links}:
        raise DesignError("list a moving link of the mechanism, its pivot, the next link, and so on.")
    try:
        return Counterweights(force.force_weights(machine, pivots, reach))
    except GeoDesignError as error:
        raise NoSolution(str(error)) from None


@rule("on")
def weight_on(weights: Counterweights, link: Assembly) -> MassProperties:
    return weights.bodies.get(link.link.name, MassProperties(0.0, next(iter(link.points.values()), 0j)))
