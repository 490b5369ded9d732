"""A disc cam by the classic inversion: the cam is held still, and the follower is carried round it."""

from typing import NamedTuple

import numpy as np

from constructions.expressions.units import Quantity
from constructions.graph.graph import MASSES
from constructions.graph.mechanism_nodes import GRAVITY
from constructions.methods.recipe import Construction
from constructions.methods.requirements import words_if
from constructions.notation import Ref, choose, deg, mm, named, point_named, require, rules, with_unit
from constructions.values import Masses
from geodesign.cams.lifts import Lift
from geodesign.cams.profiles import CamProfile, Follower
from geodesign.geometry.vectors import Point
from geodesign.mechanism.laws import CAM_LAWS
from geodesign.parts.catalogue import DENSITIES

TABLE, SOURCE = "table", "motion"
"""The names of its `[lifts]` entry, and of the choice that uses it."""


class _CamInputs:
    def __init__(self, draw: Construction) -> None:
        def stroke(name: str) -> tuple[Ref[Quantity], Ref[str]]:
            span = draw.value(f"{name}_angle", 120, f"{name.capitalize()} in", "Lift", "°", range=[20, 180])
            return span, draw.choice(f"{name}_law", list(CAM_LAWS), f"Law of the {name}", "Lift")

        self.source = draw.choice(SOURCE, ["segments", TABLE], "Given by", "Lift")
        height = draw.value("height", 20, "Height", "Lift", "mm", range=[1, 60])
        rise, rise_law = stroke("rise")
        top = draw.value("top_dwell", 60, "Dwell at the top", "Lift", "°")
        fall, fall_law = stroke("fall")
        bottom = draw.value("bottom_dwell", 360 - rise - top - fall, "Dwell at the bottom", "Lift", "°")
        self.segments = rules.segments(
            [
                rules.rise(height, rise, rise_law),
                rules.dwell(top),
                rules.fall(height, fall, fall_law),
                rules.dwell(bottom),
            ]
        )
        self.rpm = draw.value("rpm", 300, "Speed", "Cam", "rpm", range=[10, 1500])
        self.stations = draw.value("stations", 12, "Stations drawn", "Cam")
        self.turning = draw.choice("turning", ["counter-clockwise", "clockwise"], "Turns", "Cam")
        self.size = draw.choice("size", ["given", "smallest"], "Size", "Cam")
        self.prime_radius = draw.value("prime_radius", 50, "Prime radius", "Cam", "mm", [15, 150], rescues=["cams.cam"])
        self.pressure_limit = draw.value("pressure_limit", 30, "Pressure limit", "Cam", "°", range=[10, 45])
        self.sharpest = draw.value("sharpest", 20, "Sharpest radius", "Cam", "mm", range=[2, 50])
        self.moves = draw.choice("moves", ["sliding", "swinging"], "Moves by", "Follower")
        self.tip = draw.choice("tip", ["roller", "flat face", "knife edge"], "Tip", "Follower")
        self.roller = draw.value("roller", 10, "Roller's radius", "Follower", "mm", range=[5, 40])
        self.offset = draw.value("offset", 0, "Offset", "Follower", "mm", range=[-30, 30])
        self.arm = draw.value("arm", 110, "Arm", "Follower", "mm", range=[60, 250])


class _PlacedFollower(NamedTuple):
    centre: Ref[Point]
    R: Ref[Point]
    P: Ref[Point]
    """The pivot of one that swings."""
    reach: Ref[Point]
    """From P to R."""
    way: Ref[Quantity]
    shape: Ref[CamProfile]


def cam(draw: Construction) -> None:
    inputs = _CamInputs(draw)
    placed = _follower(draw, inputs, named("lift", Lift))
    lift = _motion(draw, inputs)
    profile = _inversion(draw, inputs, lift, placed.shape)
    with draw.step("Check the pressure angle and the curvature", clears=["tips"]):
        draw.let("pressure", rules.pressure_diagram(profile, inputs.pressure_limit))
        draw.let("curvature", rules.curvature_diagram(profile))
        draw.define("steepness", rules.pressure_advice(profile, inputs.pressure_limit, "prime_radius"))
        draw.tell(
            f"The cam pushes square to the pitch curve, and so up to {profile.pressure_angle} off the follower's "
            "path. That is the pressure angle, which presses the follower into its guide; a larger cam lessens it. "
            f"The sharpest convex radius is {profile.sharpest_radius}. Below the dashed line the tip would cut away "
            "what it has to touch: the cam would be undercut."
        )
    _machine(draw, inputs, placed, profile)


def _follower(draw: Construction, inputs: _CamInputs, lift: Ref[Lift]) -> _PlacedFollower:
    size, moves, tip, offset, radius = inputs.size, inputs.moves, inputs.tip, inputs.offset, inputs.prime_radius

    def guide_by(pivot: Ref[Point]) -> Ref[Quantity | Point]:
        return choose(moves, {"sliding": deg(90), "swinging": pivot})

    def follower(point: Ref[Point], guide: Ref[Quantity | Point]) -> Ref[Follower]:
        tips = {
            "roller": rules.roller_follower(point, guide, roller),
            "flat face": rules.flat_follower(point, guide, 0),
            "knife edge": rules.knife_follower(point, guide),
        }
        return choose(tip, tips)

    with draw.step("Place the follower"):
        centre = draw.point("O", 0, 0, "Centre O", "Cam")
        way = draw.define("way", choose(inputs.turning, {"counter-clockwise": 1, "clockwise": -1}))
        roller = draw.define("roller_size", choose(tip, {"roller": inputs.roller}))
        arm = require(inputs.arm > 0, inputs.arm, "the arm needs a length above zero.")
        reach = draw.define("reach", choose(moves, {"swinging": rules.point(arm, 0)}))
        far = draw.define("far", centre + rules.point(offset, with_unit(1, "m")))
        trial = follower(far, draw.define("far_guide", guide_by(far - reach)))
        least = draw.define("least_radius", choose(size, {"smallest": choose(tip, {"flat face": inputs.sharpest})}))
        steepest = inputs.pressure_limit
        limit = draw.define("limit", choose(tip, {"flat face": least, "roller": steepest, "knife edge": steepest}))
        nearest = draw.define(
            "nearest", choose(size, {"smallest": rules.smallest_cam(lift, centre, trial, limit, way)})
        )
        reason = "the offset must be less than the prime radius. Make it smaller, or the cam larger."
        level = require(rules.abs(offset) < radius, rules.sqrt(rules.abs(radius**2 - offset**2)), reason)
        place = centre + rules.point(offset, level + rules.head_start(lift, trial))
        given = draw.define("given", choose(size, {"given": place}))
        R = draw.let("R", choose(size, {"given": given, "smallest": nearest}))
        P = draw.let("P", choose(moves, {"swinging": R - reach}))
        shape = draw.define(
            "shape", rules.cam_profile(lift, centre, follower(R, draw.define("guide", guide_by(P))), way)
        )
        prime = draw.let("prime", rules.prime_circle(shape), "", "dashed")
        upright = rules.segment(R, R + rules.point(0, 0.8 * prime.radius))
        draw.let("stem", choose(moves, {"sliding": upright, "swinging": rules.segment(P, R)}), "", "result")
        draw.tell(
            f"The cam turns {inputs.turning} about O. Draw the prime circle about that, of radius {prime.radius}: the "
            f"follower's point R is on it when it is lowest.{words_if(P, ' It swings about P.')} Set the size to "
            "“smallest” for the least cam that keeps to the limit among the inputs."
        )
    return _PlacedFollower(centre, R, P, reach, way, shape)


def _motion(draw: Construction, inputs: _CamInputs) -> Ref[Lift]:
    with draw.step("Draw the displacement diagram"):
        angles = np.arange(0, 360, 10)
        lifts = (18 * np.sin(np.radians(angles) / 2) ** 4).round(4)
        table = draw.add_lift(TABLE, rows=np.column_stack([angles, lifts]).tolist())
        pieced = draw.define("pieced", choose(inputs.source, {"segments": inputs.segments}))
        tabled = draw.define("tabled", choose(inputs.source, {TABLE: table}))
        lift = draw.define("lift", choose(inputs.source, {"segments": pieced, TABLE: tabled}))
        diagram = draw.let("diagram", rules.lift_diagram(lift, inputs.stations))
        draw.tell(
            f"It says how far the follower is to be lifted at each angle of the cam, over a stroke of {lift.stroke}. "
            f"Divide the turn into {inputs.stations} equal steps. These are the stations: number them, and read the "
            "lift at each."
        )
    with draw.step(
        "Check its smoothness",
        f"The slope of that diagram gives the velocity at {inputs.rpm}, its slope the acceleration, and that one's "
        "the jerk. The acceleration sets the forces. A step in it, which the harmonic law has beside a dwell, makes "
        "the follower ring.",
        clears=[diagram],
    ):
        for rate in ("velocity", "acceleration", "jerk"):
            draw.let(rate, rules.rate_diagram(lift, rate, inputs.rpm))
    return lift


def _inversion(draw: Construction, inputs: _CamInputs, lift: Ref[Lift], shape: Ref[CamProfile]) -> Ref[CamProfile]:
    with draw.step(
        "Carry the follower round",
        "The cam is to be drawn, so hold it still and turn the frame about O the other way: they still meet just as "
        "they will. Turn it on from station to station, and at each draw the path along which R can move.",
        clears=["stem", "velocity", "acceleration", "jerk"],
    ):
        paths = draw.let("paths", rules.cam_guides(shape, inputs.stations))
    with draw.step(
        "Lay off the lifts",
        "Take each station's lift from the diagram, and lay it off along its path, outwards from the prime circle.",
    ):
        ordinates = draw.let("ordinates", rules.lift_diagram(lift, inputs.stations))
        lifts = draw.let("lifts", rules.cam_lifts(shape, inputs.stations))
    with draw.step(
        "Draw the pitch curve",
        "Join those points smoothly: this is the path of R as the cam sees it.",
        clears=[ordinates],
    ):
        draw.let("pitch", rules.pitch_curve(shape), "pitch curve", "dashed")
    with draw.step(
        "Draw the follower's tip",
        f"Draw the {inputs.tip} at each station's point of the pitch curve, and halfway between them.",
        clears=[lifts],
    ):
        draw.let("tips", rules.cam_tips(shape, rules.min(2 * inputs.stations, 72)))
    with draw.step(
        "Draw the envelope",
        "The cam must touch the follower in each of those places, and cut into none. So its profile is the curve that "
        "touches them all from inside.",
        clears=[paths, "prime"],
    ):
        return draw.let("profile", shape, "profile", "result")


def _machine(draw: Construction, inputs: _CamInputs, placed: _PlacedFollower, profile: Ref[CamProfile]) -> None:
    (centre, R, P, reach, way, shape), moves = placed, inputs.moves
    mass = draw.value("mass", 0.3, "Moving mass", "Follower", "kg", range=[0, 2])
    stiffness = draw.value("stiffness", 1500, "Stiffness", "Spring", "N/m", range=[0, 10000])
    preload = draw.value("preload", 20, "Preload", "Spring", "N", range=[0, 200])
    tolerance = draw.value("tolerance", 0.005, "Arcs within", "Parts", "mm")
    thickness = draw.value("thickness", 8, "Thickness", "Parts", "mm")
    pin = draw.value("pin", 8, "All pins", "Parts", "mm")
    material = draw.choice("material", list(DENSITIES), "Cam", "Parts", "steel")
    with draw.step(
        "Hold the follower on the cam",
        f"A cam can only push, so a spring from S presses the follower on, with {preload} as drawn. The solver now "
        "works from the profile alone: play the motion. The contact force, with the follower as it is made, must stay "
        "above zero.",
        keeping=[centre, R, P],
    ):
        above = R + rules.point(0, mm(40) + shape.travel)
        F = draw.let("F", choose(moves, {"sliding": above, "swinging": R - 0.3 * reach}), "")
        S = draw.let("S", F + rules.point(0, mm(60) + 2 * shape.travel))
        ground = draw.add_link("ground", [centre, P, S])
        shaft = draw.add_link("shaft", [centre], "", material=material, thickness=thickness)
        along = choose(moves, {"sliding": 0, "swinging": reach.x})
        follower = draw.add_link("follower", [P, R, F], mass=mass, centre=[along, 0])
        guide = draw.add_slider("guide", link=follower, point=F, angle=choose(moves, {"sliding": 90}))
        pair = draw.add_cam(
            "cam", link=shaft, centre=centre, follower=follower, point=R, profile=profile, tolerance=tolerance
        )
        rate = require(stiffness > 0, stiffness, "the spring needs a stiffness above zero.")
        free = rules.distance(F, S) + preload / rate
        spring = draw.add_spring("spring", points=[F, S], stiffness=stiffness, free_length=free)
        drive = draw.add_drive(shaft, rpm=inputs.rpm, sweep=360 * way)
        machine = rules.mechanism([ground, shaft, follower, guide, pair, spring, drive], point_named(GRAVITY))
        contact = draw.let(
            "contact", rules.contact_diagram(rules.as_built(machine, [shaft, follower], named(MASSES, Masses)), pair)
        )
    with draw.step(
        "Make the parts",
        f"The cam is cut as tangent arcs within {tolerance}, with a keyed bore. Its small hole points at R as drawn.",
        clears=[contact],
    ):
        draw.add_build(pin=pin, drive_bore="keyed")
