"""Counterweights for the force, and then a wheel for each link's K·ω."""

from constructions.methods.balancing.geared.reduction import Reduction
from constructions.methods.balancing.geared.transmissions import Transmission, by_wheels, cancel_on_frame
from constructions.methods.balancing.geared.wheels import planetary_wheel
from constructions.methods.balancing.recipe import Balancing
from constructions.methods.balancing.settings import Setting
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.mechanism.model import GROUND

WHEELS = Setting("wheels", "Wheels", "geared", options=("geared", "planetary"))
COUPLERS = Setting("couplers", "A coupler gets", "wheel", options=("wheel", "weight"))


def counter_inertias(draw: Balancing) -> None:
    wheel_for_each(
        Reduction(draw), by_wheels, draw.chosen("wheels") == "planetary", draw.chosen("couplers") == "weight"
    )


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
        if planetary and reduction.hinge(link)[1] != GROUND:
            planetary_wheel(reduction, link, K)
        else:
            cancel_on_frame(reduction, link, K, transmission)
    reduction.finish("full")
