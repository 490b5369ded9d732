"""Methods that use cams or non-circular gears."""

from constructions.methods import linkages
from constructions.methods.balancing import example_machines
from constructions.methods.balancing.cams import cam_counterweight, cam_spring, non_circular, torque_cam
from constructions.methods.balancing.method import Method

METHODS: tuple[Method, ...] = (
    Method(
        "cam-spring",
        "Cam and spring for a slider-crank",
        "force and moment",
        cam_spring.cam_spring,
        example_machines.two_mass_slider_crank,
        cam_spring.SETTINGS,
        cam_spring.HEAVIER_FOLLOWERS,
    ),
    Method(
        "torque-cam",
        "Cam that levels the torque",
        "less",
        torque_cam.torque_cam,
        linkages.four_bar,
        torque_cam.SETTINGS,
        torque_cam.WEIGHED,
    ),
    Method(
        "cam-counterweight",
        "Counterweights moved by cams",
        "force",
        cam_counterweight.cam_counterweight,
        linkages.four_bar,
        cam_counterweight.SETTINGS,
    ),
    Method(
        "non-circular-gears",
        "Flywheel on non-circular gears",
        "force and moment",
        non_circular.non_circular_gears,
        linkages.four_bar,
        non_circular.SETTINGS,
    ),
)
