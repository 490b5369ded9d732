"""Methods that use cams or non-circular gears."""

from constructions.methods import linkages
from constructions.methods.balancing import example_machines
from constructions.methods.balancing.cams import cam_counterweight, cam_spring, non_circular, torque_cam
from constructions.methods.balancing.method import Method
from constructions.methods.balancing.second_plane import ONE_PLANE

METHODS: tuple[Method, ...] = (
    Method(
        "cam-spring",
        "Two cam-driven masses and a spring",
        "force and moment",
        cam_spring.cam_spring,
        example_machines.two_mass_slider_crank,
        cam_spring.SETTINGS,
        cam_spring.HEAVIER_FOLLOWERS,
        idea="Cams move two masses against the slider, and the spring between them levels the motor's torque.",
    ),
    Method(
        "torque-cam",
        "A cam and spring to level the torque",
        "less",
        torque_cam.torque_cam,
        linkages.four_bar,
        torque_cam.SETTINGS,
        torque_cam.WEIGHED,
        idea="A spring on a cam stores energy and gives it back, so that the motor feels no ripple. The shaking stays.",
    ),
    Method(
        "cam-counterweight",
        "Weights moved by cams",
        "force",
        cam_counterweight.cam_counterweight,
        linkages.four_bar,
        cam_counterweight.SETTINGS,
        ONE_PLANE,
        idea="Cams on the drive shaft slide weights against the machine's own masses, so the links carry nothing more.",
    ),
    Method(
        "non-circular-gears",
        "Weights, and a flywheel on oval gears",
        "force and moment",
        non_circular.non_circular_gears,
        linkages.four_bar,
        non_circular.SETTINGS,
        idea="Weights cancel the force. A flywheel that non-circular gears speed up and slow down cancels the moment.",
    ),
)
