"""Cams, cables, non-circular gears and steered links in the general solver, and what all elements share."""

import cmath
import math
from dataclasses import replace
from typing import get_type_hints

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodesign import analyze, solve_motion
from geodesign.cams.following import following
from geodesign.cams.profiles import CamProfile, Follower
from geodesign.cams.segments import MotionSegment, lift_of
from geodesign.errors import GeoDesignError
from geodesign.geometry.curves import CircularArc, Curve, Spline
from geodesign.geometry.figures import Circle
from geodesign.mechanism.elements.noncircular import pitch_pair
from geodesign.mechanism.laws import CAM_LAWS
from geodesign.mechanism.loads import drive_torques
from geodesign.mechanism.measures import kinetic_energy
from geodesign.mechanism.model import (
    KINDS,
    Cable,
    Cam,
    Drive,
    Link,
    Load,
    Mechanism,
    NonCircular,
    Spring,
    Steered,
    Steering,
)
from geodesign.mechanism.reactions import joint_forces, transmission_warnings
from tests.mechanisms import ALL, TURN, build, slider, slider_crank


def on_cam(profile, point, roller=0.0, face=None, pivot=None, degrees=90, drives=None):
    cams = (Cam("cam", "crank", "O", "follower", "R", profile, roller, face),)
    if pivot is None:
        guide = (slider("follower", "ground", "R", degrees),)
        return build({"O": 0, "R": point}, "ground:O crank:O follower:R", drives, sliders=guide, cams=cams)
    return build({"O": 0, "R": point, "P": pivot}, "ground:OP crank:O follower:PR", drives, cams=cams)


ECCENTRIC = CircularArc(-0.01j, 0.04, 0.0, TURN, closed=True)


def test_an_eccentric_under_a_roller_is_a_slider_crank():
    cam = solve_motion(on_cam(ECCENTRIC, 0.04j, roller=0.01))
    guide = (slider("ram", "ground", "B", 90),)
    linkage = solve_motion(build({"O": 0, "A": -0.01j, "B": 0.04j}, "ground:O crank:OA rod:AB ram:B", sliders=guide))
    for found, wanted in zip(cam.points["R"], linkage.points["B"], strict=True):
        assert found == pytest.approx(wanted, abs=1e-11)


def test_an_eccentric_under_a_flat_face_gives_a_cosine_and_lets_go_where_gravity_is_too_weak():
    speed = 50.0
    mechanism = on_cam(ECCENTRIC, 0.03j, face=0.0, drives=[Drive("crank", TURN, TURN / speed)])
    mechanism = replace(mechanism, gravity=-9.81j)
    motion = solve_motion(mechanism)
    push = 0.01 * speed**2 * np.cos(motion.inputs[0])
    assert motion.points["R"].acceleration == pytest.approx(1j * push, abs=1e-9)
    force = joint_forces(mechanism, motion).guides["cams.cam", "force"]
    assert force == pytest.approx(mechanism.link["follower"].mass * (push + 9.81))
    start = math.ceil(math.degrees(math.acos(-9.81 / 25)))
    [warning] = transmission_warnings(mechanism, motion)
    assert f"from {start}° to {360 - start}°" in warning
    assert "Add a spring" in warning

    def sprung(stiffness):
        links = (Link("ground", ("O", "S")), *mechanism.moving_links)
        spring = Spring("return", ("ground", "follower"), ("S", "R"), stiffness, 0.1)
        changed = replace(mechanism, points={**mechanism.points, "S": 0.1j}, links=links, springs=(spring,))
        return transmission_warnings(changed, solve_motion(changed))

    assert "return is too soft" in sprung(100)[0]
    assert sprung(1000) == ()


@settings(max_examples=30, derandomize=True, deadline=None)
@given(
    law=st.sampled_from(list(CAM_LAWS)),
    tip=st.sampled_from([{"roller": 0.012}, {}, {"face": 0.0}, {"face": 0.15}]),
    pivot=st.sampled_from([None, -0.12 + 0.07j, 0.12 + 0.09j]),
    offset=st.floats(-0.015, 0.015),
    turning=st.sampled_from([1, -1]),
    spin=st.floats(-3, 3),
)
def test_the_solver_finds_from_the_profile_the_lift_that_was_meant(law, tip, pivot, offset, turning, spin):
    lift = lift_of([MotionSegment(2.2, 0.015, law), MotionSegment(1), MotionSegment(TURN - 3.2, -0.015, law)])
    turn = cmath.rect(1, spin)
    point, pivot = complex(offset, 0.08) * turn, pivot and pivot * turn
    tip = {"face": tip["face"] + spin} if "face" in tip else tip
    profile = CamProfile(lift, 0j, Follower(point, 1j * turn, pivot, **tip), turning)
    drives = [Drive("crank", turning * TURN, TURN)]
    mechanism = on_cam(profile, point, pivot=pivot, degrees=90 + math.degrees(spin), drives=drives, **tip)
    loads = analyze(mechanism, 182)
    motion, inner = loads.motion, slice(1, -1)
    if pivot is None:
        position, velocity, acceleration = motion.points["R"]
        found = [(each / (1j * turn)).real for each in (position - point, velocity, acceleration)]
    else:
        _, angle, omega, alpha = motion.links["follower"]
        found = [abs(point - pivot) * each for each in (angle - angle[0], omega, alpha)]
    for values, wanted in zip(found, lift.travel.at(motion.time), strict=False):
        assert values[inner] == pytest.approx(wanted[inner], abs=1e-9)
    assert drive_torques(mechanism, motion)[0] == pytest.approx(loads.torque, abs=1e-9)


def test_one_shaft_carries_a_second_cam_with_a_yoke_on_its_far_side():
    cams = (
        Cam("near", "crank", "O", "follower", "R", ECCENTRIC, face=0.0),
        Cam("far", "crank", "O", "yoke", "Y", CircularArc(0.005, 0.03, 0.0, TURN, closed=True), face=0.0),
    )
    guides = (slider("follower", "ground", "R", 90), slider("yoke", "ground", "S", 90))
    points = {"O": 0, "R": 0.03j, "Y": -0.03j, "S": 0.1j}
    motion = solve_motion(build(points, "ground:O crank:O follower:R yoke:SY", sliders=guides, cams=cams))
    assert motion.points["S"].position == pytest.approx(1j * (0.1 + 0.005 * np.sin(motion.inputs[0])))


FIXED_CAM = build(
    {"O": 0, "R": 0.04j, "P": -0.08 + 0.04j},
    "ground:O crank:OP follower:PR",
    [Drive("crank", TURN, 1.0, "3-4-5")],
    cams=(Cam("cam", "ground", "O", "follower", "R", ECCENTRIC, 0.01),),
)
ON_A_COUPLER = build(
    {"O": 0, "R": 0.04j, "A": -0.15 + 0.03j, "B": -0.06 + 0.06j, "C": -0.16 + 0.12j, "D": -0.07 + 0.1j},
    "ground:OAC crank:O lower:AB upper:CD follower:BDR",
    cams=(Cam("cam", "crank", "O", "follower", "R", ECCENTRIC, 0.01),),
)


@pytest.mark.parametrize("mechanism", [FIXED_CAM, ON_A_COUPLER])
def test_a_follower_may_ride_on_moving_links(mechanism):
    loads = analyze(mechanism, 2001)
    motion, followed = loads.motion, following(mechanism.cams[0], loads.motion.state)
    assert np.abs(followed.pitch + 0.01j) == pytest.approx(0.05)
    assert np.ptp(followed.lift) == pytest.approx(0.02, rel=0.02)
    for values, rates in ((followed.lift, followed.velocity), (followed.velocity, followed.acceleration)):
        assert np.gradient(values, motion.time)[1:-1] == pytest.approx(rates[1:-1], abs=1e-4)
    assert drive_torques(mechanism, motion)[0] == pytest.approx(loads.torque, abs=1e-9)


def test_a_follower_that_does_not_fit_its_cam_is_refused():
    with pytest.raises(GeoDesignError, match="drawn 2 mm off the cam"):
        solve_motion(on_cam(ECCENTRIC, 0.042j, roller=0.01))
    spokes = np.linspace(0, TURN, 25)
    peanut = Spline((0.04 * (1 + 0.4 * np.cos(2 * spokes)) * np.exp(1j * spokes)).tolist())
    with pytest.raises(GeoDesignError, match="not convex"):
        solve_motion(on_cam(peanut, 0.024j, face=0.0))


def with_cable(reach=0.5):
    base = slider_crank(0.1, 0.3)
    points = {**base.points, "P": 0.1 - 0.03j, "Q": reach - 0.03j, "W": 0.21 - 0.06j}
    pulleys = Link("near", ("P",), 0.2, 0j, 0.001), Link("far", ("Q",), 0.2, 0j, 0.003)
    links = (Link("ground", ("O", "P", "Q")), *base.moving_links, *pulleys, Link("mass", ("W",), 2.0))
    cable = Cable("loop", ("ram", "mass"), ("B", "W"), ("near", "far"), ("P", "Q"), 0.03)
    guides = (*base.sliders, slider("mass", "ground", "W", 180))
    return replace(base, points=points, links=links, sliders=guides, cables=(cable,))


def test_a_cable_moves_a_mass_against_the_slider_and_only_ever_pulls():
    mechanism = with_cable()
    motion = solve_motion(mechanism)
    ram, mass = motion.points["B"], motion.points["W"]
    assert mass.position - mass.position[0] == pytest.approx(ram.position[0] - ram.position)
    assert motion.links["far"].alpha == pytest.approx(-ram.acceleration.real / 0.03)
    forces, push = joint_forces(mechanism, motion), ram.acceleration.real
    # Round the loop each pulley and the mass take their share, and the span that the ram pushes is slack.
    near, far = 0.001 / 0.03**2, 0.003 / 0.03**2
    assert forces.guides["cables.loop", "force"] == pytest.approx((near + 2 + far) * np.abs(push))
    assert forces.pins["Q", "far"] == pytest.approx(np.where(push > 0, far, -(2 * (near + 2) + far)) * push)
    assert transmission_warnings(mechanism, motion) == ()
    short = with_cable(reach=0.39)
    assert "runs on to a pulley" in transmission_warnings(short, solve_motion(short))[0]


def test_a_cable_needs_its_links_on_opposite_strands_and_parallel_guides():
    mechanism = with_cable()
    with pytest.raises(GeoDesignError, match="same strand"):
        solve_motion(replace(mechanism, points={**mechanism.points, "W": 0.2 + 0j}))
    with pytest.raises(GeoDesignError, match="parallel"):
        solve_motion(replace(mechanism, sliders=(mechanism.sliders[0], slider("mass", "ground", "W", 5))))


class Ellipse(Curve):
    """About its focus."""

    start, end, closed = 0.0, TURN, True

    def at(self, parameter):
        spoke = 0.05 * np.cos(parameter) + 0.04j * np.sin(parameter)
        return spoke + 0.03, -0.05 * np.sin(parameter) + 0.04j * np.cos(parameter), -spoke


def elliptical(distance=0.1):
    gears = (NonCircular("pair", ("crank", "wheel"), ("O", "P"), Ellipse()),)
    return build({"O": 0, "P": distance}, "ground:OP crank:O wheel:P", noncircular=gears)


def test_elliptical_gears_turn_as_their_closed_form_says():
    mechanism = elliptical()
    loads = analyze(mechanism)
    motion, half = loads.motion, loads.motion.inputs[0] / 2
    wheel, spread = motion.links["wheel"], np.cos(half) ** 2 + 16 * np.sin(half) ** 2
    assert wheel.angle == pytest.approx(-2 * np.unwrap(np.arctan2(4 * np.sin(half), np.cos(half))), abs=1e-10)
    assert wheel.omega == pytest.approx(-4 * TURN / spread)
    assert wheel.alpha == pytest.approx(30 * TURN**2 * np.sin(2 * half) / spread**2, abs=1e-5)
    assert drive_torques(mechanism, motion)[0] == pytest.approx(loads.torque, abs=1e-9)
    mate = pitch_pair(mechanism, mechanism.noncircular[0]).mate
    place, tangent, bend = mate.at(np.linspace(mate.start, mate.end, 50))
    assert np.abs(place - 0.1) + np.abs(place - 0.16) == pytest.approx(0.1)
    focal = np.abs(place - 0.1) * np.abs(place - 0.16)
    assert (tangent.conjugate() * bend).imag / np.abs(tangent) ** 3 == pytest.approx(0.05 * 0.04 / focal**1.5)
    with pytest.raises(GeoDesignError, match=r"would not close.* 100 mm apart"):
        solve_motion(elliptical(0.11))


class Wobble(Steering):
    def at(self, angle):
        place, turn = 0.01 * np.exp(2j * angle), 0.2 * np.exp(1j * angle)
        return (place, 2j * place, -4 * place), (turn.real, -turn.imag, -turn.real)


@pytest.mark.parametrize("law", ["constant", "cycloidal"])
def test_a_steered_body_shakes_the_frame_but_takes_nothing_from_the_motor(law):
    base = slider_crank(0.1, 0.3, drives=[Drive("crank", TURN, 1.0, law)])
    links = (*base.links, Link("body", ("S",), 3.0, 0j, 0.02))
    steered = (Steered("actuators", "body", "S", Wobble()),)
    mechanism = replace(base, points={**base.points, "S": 0.2j}, links=links, steered=steered)
    bare, loads = analyze(base, 2001), analyze(mechanism, 2001)
    motion, body = loads.motion, loads.motion.points["S"]
    assert body.position == pytest.approx(0.2j + 0.01 * (np.exp(2j * motion.inputs[0]) - 1))
    assert np.gradient(body.velocity, motion.time)[1:-1] == pytest.approx(body.acceleration[1:-1], abs=1e-3)
    assert loads.shaking_force == pytest.approx(bare.shaking_force - 3 * body.acceleration)
    assert loads.torque == pytest.approx(bare.torque, abs=1e-9)
    guides = joint_forces(mechanism, motion).guides
    fx, fy, moment = (guides["steered.actuators", axis] for axis in ("fx", "fy", "moment"))
    power = fx * body.velocity.real + fy * body.velocity.imag + moment * motion.links["body"].omega
    energy = kinetic_energy(mechanism, motion) - kinetic_energy(base, bare.motion)
    assert power[1:-1] == pytest.approx(np.gradient(energy, motion.time)[1:-1], abs=1e-3)


def test_each_kind_has_its_own_field_of_a_mechanism():
    tables = get_type_hints(Mechanism)
    del tables["points"], tables["links"], tables["gravity"]
    assert tables == {kind.TABLE: tuple[kind, ...] for kind in KINDS}


def test_a_mechanism_is_made_from_mixed_elements():
    wanted = replace(with_cable(), loads=(Load("work", "crank", "A", 5j),), gravity=-9.81j)
    (first, second), (drive,), (load,), (cable,) = wanted.sliders, wanted.drives, wanted.loads, wanted.cables
    assert Mechanism.of(wanted.points, wanted.links, [load, first, cable, drive, second], -9.81j) == wanted
    assert wanted.elements == (drive, first, second, cable, load)
    with pytest.raises(GeoDesignError, match="takes Element, not Link"):
        Mechanism.of(wanted.points, wanted.links, wanted.links)


@pytest.mark.parametrize(
    ("mechanism", "rims"),
    [
        (ALL["RRP"], []),
        (ALL["geared five-bar"], [("crank", Circle(0, 0.1)), ("wheel", Circle(0.15, 0.05))]),
        (ALL["rack"], [("crank", Circle(0, 0.04))]),
        (on_cam(ECCENTRIC, 0.04j, roller=0.01), [("crank", ECCENTRIC), ("follower", Circle(0.04j, 0.01))]),
        (on_cam(ECCENTRIC, 0.03j, face=0.0), [("crank", ECCENTRIC)]),
    ],
)
def test_elements_give_the_rims_that_their_links_carry(mechanism, rims):
    assert [rim for element in mechanism.elements for rim in element.rims(mechanism)] == rims
