"""Counterweights for the force, and then a wheel for each link's K·ω."""

from constructions.expressions.units import Quantity
from constructions.methods.balancing.geared.reduction import Reduction
from constructions.methods.balancing.geared.transmissions import Transmission, by_wheels, cancel_on_frame
from constructions.methods.balancing.geared.wheels import planetary_wheel
from constructions.methods.balancing.recipe import Balancing
from constructions.methods.balancing.settings import Setting
from constructions.notation import Ref, as_written
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.mechanism.model import GROUND

WHEELS = Setting("wheels", "Wheels", "geared", options=("geared", "planetary"))
COUPLERS = Setting("couplers", "A coupler gets", "wheel", options=("wheel", "weight"))


def counter_inertias(draw: Balancing) -> None:
    wheel_for_each(
        Reduction(draw), by_wheels, draw.chosen("wheels") == "planetary", draw.chosen("couplers") == "weight"
    )


def _belted_pace(reduction: Reduction, link: str) -> Ref[Quantity] | None:
    """Of a link that a belt from a fixed pulley ties to the link before it: how many times as fast as that it turns.

    One wheel then serves for both.
    """
    draw, (joint, carrier) = reduction.draw, reduction.hinge(link)
    for belt in draw.mechanism.belts if carrier != GROUND else ():
        if (belt.links, belt.centres, belt.crossed) == ((GROUND, link), (reduction.hinge(carrier)[0], joint), False):
            entry = draw.start.document.belts[belt.name]
            fixed, moving = map(as_written, entry.teeth or entry.radii or ())
            pace: Ref[Quantity] = 1 - fixed / moving
            return pace
    return None


def wheel_for_each(
    reduction: Reduction, transmission: Transmission, planetary: bool = False, level: bool = False
) -> None:
    draw = reduction.draw
    for link in reduction.inwards():
        if level and len(reduction.holds[link]) > 1:
            reduction.split(link, level=True)
            continue
        K = reduction.reduce(link)
        if len(reduction.holds[link]) > 1 and abs(draw.number(K)) <= BALANCED_IDEAL * draw.mechanism.link[link].inertia:
            continue
        if (pace := _belted_pace(reduction, link)) is not None:
            reduction.owe(reduction.hinge(link)[1], pace * K)
        elif planetary and reduction.hinge(link)[1] != GROUND:
            planetary_wheel(reduction, link, K)
        else:
            cancel_on_frame(reduction, link, K, transmission)
    reduction.finish("full")
