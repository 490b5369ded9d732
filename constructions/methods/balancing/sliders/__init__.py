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
    Method(
        "harmonic",
        "Balance shafts",
        "less",
        harmonic,
        linkages.inline_four,
        (ORDERS, BALANCER),
        idea="Geared shafts with weights turn at multiples of the drive's speed, as in an engine. The links carry "
        "nothing more.",
    ),
    Method(
        "two-plane",
        "Shaft weights at two heights",
        "less",
        two_plane,
        engines.rotor,
        (ORDERS, FIRST, SECOND, BORE),
        idea="Weights in two planes along the shafts cancel the rocking too, as on a rotor or a crankshaft.",
    ),
    Method(
        "offset-axis",
        "Weights, one on a second shaft",
        "force",
        offset_axis,
        example_machines.offset_press,
        (FORCE, SCALE, INERTIA, REACH),
        idea="Weights cancel the force. The crank's sits on a belt-driven shaft, placed where it lessens the moment.",
    ),
    Method(
        "pantograph-slider-crank",
        "A belt-driven arm against the slider",
        "force",
        pantograph_slider_crank,
        example_machines.offset_press,
        (SCALE, INERTIA, REACH),
        idea="An arm across the crank, which a belt keeps parallel to the rod, moves a weight against the slider.",
    ),
    Method(
        "pantograph-inline",
        "A geared arm against the slider",
        "force and moment",
        pantograph_inline,
        example_machines.inline_press,
        (RATIO, INERTIA, REACH),
        idea="An arm across the crank moves a weight against the slider, and its middle gear cancels the moment.",
    ),
    Method(
        "hilpert",
        "One weight on a copying linkage",
        "force",
        hilpert,
        linkages.four_bar,
        (REDUCTION,),
        idea="Hilpert's pantograph moves one weight against the machine's common centre of mass.",
    ),
    Method(
        "cable",
        "A mass on a cable",
        "force",
        cable,
        linkages.slider_crank,
        (RADIUS, SIDE, REACH),
        OTHER_PLACES,
        idea="A loop over two pulleys moves an equal mass against the slider, and weights cancel what turns.",
    ),
)
