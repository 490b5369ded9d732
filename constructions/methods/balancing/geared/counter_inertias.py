"""Counterweights for the force, and then a wheel for each link's K·ω."""

from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.geared.ledger import Ledger
from constructions.methods.balancing.geared.relays import Relay, by_wheels, cancel_on_frame
from constructions.methods.balancing.geared.wheels import planetary_wheel
from constructions.methods.balancing.method import Setting
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.mechanism.model import GROUND

WHEELS = Setting("wheels", "Wheels", "geared", options=("geared", "planetary"))
COUPLERS = Setting("couplers", "A coupler gets", "wheel", options=("wheel", "weight"))


def counter_inertias(draw: Balancing) -> None:
    wheel_for_each(Ledger(draw), by_wheels, draw.given("wheels") == "planetary", draw.given("couplers") == "weight")


def wheel_for_each(ledger: Ledger, relay: Relay, planetary: bool = False, level: bool = False) -> None:
    for link in ledger.inwards():
        if level and len(ledger.holds[link]) > 1:
            ledger.split(link, level=True)
            continue
        K = ledger.reduce(link)
        if (
            len(ledger.holds[link]) > 1
            and abs(ledger.number(K)) <= BALANCED_IDEAL * ledger.mechanism.link[link].inertia
        ):
            continue
        if planetary and ledger.hinge(link)[1] != GROUND:
            planetary_wheel(ledger, link, K)
        else:
            cancel_on_frame(ledger, link, K, relay)
    ledger.finish("full")
