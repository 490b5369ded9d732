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
        "Weights and geared flywheels",
        _BOTH,
        counter_inertias,
        four_bar,
        (WHEELS, COUPLERS, RATIO, REACH),
        SMALLER_GEARS,
        SMALL_MACHINE,
        idea="Weights cancel the force, and flywheels that are geared to turn against the links cancel the moment.",
    ),
    Method(
        "crcm",
        "Weights that spin backwards",
        _BOTH,
        crcm,
        double_pendulum,
        (RATIO, REACH),
        SMALLER_WHEELS,
        idea="Each weight is also a flywheel, which a belt turns against its link: counter-rotary counter-masses.",
    ),
    Method(
        "idler-loop",
        "Weights and flywheels, by extra links",
        _BOTH,
        idler_loop,
        four_bar,
        (SHAFT_CARRIES, RATIO, REACH),
        NEARER_WEIGHTS,
        SMALL_MACHINE,
        idea="Weights cancel the force. Parallelograms, or idler loops, bring each link's turning to a flywheel "
        "on the frame.",
    ),
    Method(
        "added-dyad",
        "Two more links, with weights",
        _BOTH,
        added_dyad,
        four_bar,
        (DYAD, SPEED, SCALE, RATIO, REACH),
        idea="An added pair of links, a dyad, moves weights against the machine's own masses.",
    ),
    Method(
        "duplicate",
        "Mirrored copies of the machine",
        _BOTH,
        duplicate,
        four_bar,
        (COPIES, DRIVEN, PARTS),
        UNCUT,
        idea="Copies of the whole machine move the opposite way, so that their loads cancel its own.",
    ),
    Method(
        "pantograph-four-bar",
        "A copying linkage and flywheels",
        _BOTH,
        pantograph_four_bar,
        four_bar,
        (BY, SIDE, SCALE, RATIO, REACH),
        SMALLER_GEARS,
        SMALL_MACHINE,
        idea="A pantograph copies the four-bar's motion to a weight, and geared flywheels cancel the moment.",
    ),
)
