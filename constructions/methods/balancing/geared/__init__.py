"""Methods that cancel a linkage's moment too, by wheels, added loops or copies."""

from typing import Final

from constructions.methods.balancing.counterweights.full_force import REACH
from constructions.methods.balancing.example_machines import double_pendulum
from constructions.methods.balancing.geared.added_dyad import DYAD, SPEED, added_dyad
from constructions.methods.balancing.geared.counter_inertias import COUPLERS, WHEELS, counter_inertias
from constructions.methods.balancing.geared.crcm import SMALLER_WHEELS, crcm
from constructions.methods.balancing.geared.duplicate import COPIES, DRIVEN, PARTS, UNCUT, duplicate
from constructions.methods.balancing.geared.idler_loop import NEARER_WEIGHTS, SHAFT_CARRIES, idler_loop
from constructions.methods.balancing.geared.pantograph import BY, SIDE, pantograph_four_bar
from constructions.methods.balancing.geared.straight_dyad import SCALE
from constructions.methods.balancing.geared.wheels import RATIO, SMALL_MACHINE, SMALLER_GEARS
from constructions.methods.balancing.method import Method
from constructions.methods.linkages import four_bar

_BOTH: Final = "force and moment"
METHODS: tuple[Method, ...] = (
    Method(
        "counter-inertias",
        "Counter-inertias",
        _BOTH,
        counter_inertias,
        four_bar,
        (WHEELS, COUPLERS, RATIO, REACH),
        SMALLER_GEARS,
        SMALL_MACHINE,
    ),
    Method("crcm", "Counter-rotary counter-masses", _BOTH, crcm, double_pendulum, (RATIO, REACH), SMALLER_WHEELS),
    Method(
        "idler-loop",
        "Idler loop",
        _BOTH,
        idler_loop,
        four_bar,
        (SHAFT_CARRIES, RATIO, REACH),
        NEARER_WEIGHTS,
        SMALL_MACHINE,
    ),
    Method("added-dyad", "Added dyad", _BOTH, added_dyad, four_bar, (DYAD, SPEED, SCALE, RATIO, REACH)),
    Method("duplicate", "Duplicate mechanisms", _BOTH, duplicate, four_bar, (COPIES, DRIVEN, PARTS), UNCUT),
    Method(
        "pantograph-four-bar",
        "Four-bar with a pantograph",
        _BOTH,
        pantograph_four_bar,
        four_bar,
        (BY, SIDE, SCALE, RATIO, REACH),
        SMALLER_GEARS,
        SMALL_MACHINE,
    ),
)
