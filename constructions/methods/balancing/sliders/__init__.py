"""Methods for slider-cranks, and those that cancel a force by shafts, pantographs or cables."""

from constructions.methods import engines, linkages
from constructions.methods.balancing import example_machines
from constructions.methods.balancing.counterweights.full_force import REACH
from constructions.methods.balancing.method import Method
from constructions.methods.balancing.sliders.cable import OTHER_PLACES, RADIUS, SIDE, cable
from constructions.methods.balancing.sliders.harmonic import BALANCER, harmonic
from constructions.methods.balancing.sliders.hilpert import REDUCTION, hilpert
from constructions.methods.balancing.sliders.offset_axis import FORCE, offset_axis
from constructions.methods.balancing.sliders.orders import ORDERS
from constructions.methods.balancing.sliders.pantographs import (
    INERTIA,
    RATIO,
    SCALE,
    pantograph_inline,
    pantograph_slider_crank,
)
from constructions.methods.balancing.sliders.two_plane import BORE, FIRST, SECOND, two_plane

METHODS: tuple[Method, ...] = (
    Method("harmonic", "Balance shafts", "less", harmonic, linkages.inline_four, (ORDERS, BALANCER)),
    Method("two-plane", "Weights in two planes", "less", two_plane, engines.rotor, (ORDERS, FIRST, SECOND, BORE)),
    Method(
        "offset-axis",
        "Counterweight on an offset axis",
        "force",
        offset_axis,
        example_machines.offset_press,
        (FORCE, SCALE, INERTIA, REACH),
    ),
    Method(
        "pantograph-slider-crank",
        "Slider-crank with a belt pantograph",
        "force",
        pantograph_slider_crank,
        example_machines.offset_press,
        (SCALE, INERTIA, REACH),
    ),
    Method(
        "pantograph-inline",
        "In-line slider-crank with a gear pantograph",
        "force and moment",
        pantograph_inline,
        example_machines.inline_press,
        (RATIO, INERTIA, REACH),
    ),
    Method("hilpert", "Hilpert's pantograph", "force", hilpert, linkages.four_bar, (REDUCTION,)),
    Method("cable", "A mass on a cable", "force", cable, linkages.slider_crank, (RADIUS, SIDE, REACH), OTHER_PLACES),
)
