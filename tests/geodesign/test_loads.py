import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import constructions
import geodesign
from constructions.analysis.analysis import Analysis
from geodesign import GeoDesignError, analyze, joint_forces
from geodesign.mechanism.laws import LAWS
from geodesign.mechanism.model import Belt, Drive, Gears, Link, Load, Spring
from geodesign.mechanism.solver.travel import OutOfRange
from tests.mechanisms import ALL, CRANK, TURN, build, four_bar, slider_crank
from tests.oracles import cross, derivative


def centres(loads):
    """Each link with its angle and its centre's path, from positions alone."""
    for link in loads.mechanism.moving_links:
        frame = loads.motion.links[link.name]
        yield link, frame.angle, frame.origin + link.centre * np.exp(1j * frame.angle)


@st.composite
def mechanisms(draw):
    """Any of the kinds, with random masses, gravity, a spring with a damper, a load, and law."""
    mechanism = ALL[draw(st.sampled_from(list(ALL)))]
    random = np.random.default_rng(draw(st.integers(0, 10**6)))

    def vector(size):
        return complex(*random.uniform(-size, size, 2))

    if not (mechanism.slots or mechanism.gears):
        mechanism = replace(mechanism, points={name: at + vector(0.004) for name, at in mechanism.points.items()})
    links = tuple(
        replace(link, mass=random.uniform(0, 3), centre=vector(0.1), inertia=random.uniform(0, 0.01))
        for link in mechanism.links
    )
    last = links[-1]
    ground = replace(links[0], points=(*links[0].points, "Z"))
    return replace(
        mechanism,
        points=mechanism.points | {"Z": 1 + 1j},
        links=(ground, *links[1:]),
        drives=tuple(replace(drive, law=draw(st.sampled_from(list(LAWS)))) for drive in mechanism.drives),
        gravity=vector(10),
        springs=(
            Spring(
                "spring",
                ("ground", last.name),
                ("Z", last.points[-1]),
                random.uniform(0, 50),
                1.2,
                random.uniform(0, 5),
            ),
        ),
        loads=(Load("load", last.name, last.points[0], vector(20), random.uniform(-1, 1)),),
    )


def analyzed(mechanism):
    try:
        return analyze(mechanism, 2001)
    except OutOfRange:
        assume(False)


def assert_close(found, expected):
    assert np.abs(found - expected).max() < 2e-6 * max(np.abs(expected).max(), 1)


@given(mechanisms())
def test_the_shaking_is_the_rate_of_change_of_momentum(mechanism):
    loads = analyzed(mechanism)
    step, linear, angular = loads.motion.time[1], 0, 0
    for link, angle, centre in centres(loads):
        momentum = link.mass * derivative(centre, step)
        linear, angular = (
            linear + momentum,
            angular + cross(centre[2:-2], momentum) + link.inertia * derivative(angle, step),
        )
    assert_close(loads.shaking_force[4:-4], -derivative(linear, step))
    assert_close(loads.shaking_moment[4:-4], -derivative(angular, step))


@given(mechanisms())
def test_the_motors_power_goes_into_energy_the_load_and_the_damper(mechanism):
    loads = analyzed(mechanism)
    motion, step, (spring,), (load,) = loads.motion, loads.motion.time[1], mechanism.springs, mechanism.loads
    length = np.abs(motion.points[spring.points[1]].position - (1 + 1j))
    stored = spring.stiffness / 2 * (length - spring.free_length) ** 2 - load.torque * motion.links[load.link].angle
    stored -= (np.conj(load.force) * motion.points[load.at].position).real
    kinetic = 0
    for link, angle, centre in centres(loads):
        stored -= link.mass * (np.conj(mechanism.gravity) * centre).real
        kinetic += (link.mass * np.abs(derivative(centre, step)) ** 2 + link.inertia * derivative(angle, step) ** 2) / 2
    power = sum(
        torque[2:-2] * derivative(angle, step) for torque, angle in zip(loads.torques, motion.inputs, strict=True)
    )
    assert_close(
        power[2:-2], derivative(stored[2:-2] + kinetic, step) + spring.damping * derivative(length, step)[2:-2] ** 2
    )
    assert_close(geodesign.kinetic_energy(mechanism, motion)[2:-2], kinetic)


@pytest.mark.parametrize("name", [name for name, m in ALL.items() if not (m.slots or m.gears or m.belts or m.racks)])
def test_the_joint_forces_give_each_link_its_acceleration(name):
    mechanism = replace(ALL[name], gravity=-9.81j)
    loads = analyze(mechanism, 2001)
    motion, forces, step = loads.motion, joint_forces(mechanism, loads.motion), loads.motion.time[1]
    for link, angle, centre in centres(loads):
        pushes = [
            (motion.points[point].position, force) for (point, on), force in forces.pins.items() if on == link.name
        ]
        couple = sum(
            torque * ((d.link == link.name) - (d.on == link.name))
            for d, torque in zip(mechanism.drives, loads.torques, strict=True)
        )
        for slider in mechanism.sliders:
            way = (slider.link == link.name) - (slider.on == link.name)
            turned = motion.links[slider.link].angle - motion.links[slider.link].angle[0]
            normal = 1j * np.exp(1j * (slider.angle + turned)) * forces.guides[f"sliders.{slider.name}", "normal"]
            pushes.append((motion.points[slider.point].position, way * normal))
            couple = couple + way * forces.guides[f"sliders.{slider.name}", "moment"]
        total = sum(force for _, force in pushes) + link.mass * mechanism.gravity
        assert_close(total[4:-4], link.mass * derivative(derivative(centre, step), step))
        moment = couple + sum(cross(at - centre, force) for at, force in pushes)
        assert_close(moment[4:-4], link.inertia * derivative(derivative(angle, step), step))


@pytest.mark.parametrize("torque", [3.0, -3.0])
def test_teeth_and_belts_load_their_bearings_as_in_the_textbook(torque):
    def bearing(**transmission):
        mechanism = build(
            CRANK | {"P": 0.15},
            "ground:OP crank:OA wheel:P",
            loads=(Load("brake", "wheel", "P", 0j, torque),),
            **transmission,
        )
        mechanism = replace(mechanism, links=tuple(replace(link, mass=0) for link in mechanism.links))
        return joint_forces(mechanism, geodesign.solve_motion(mechanism, 2)).pins["P", "ground"][0]

    # Teeth push the wheels apart; a belt pulls them together, along its tight strand.
    geared = bearing(gears=(Gears("g", ("crank", "wheel"), ("O", "P"), (0.1, 0.05)),))
    assert geared == pytest.approx(60 * math.tan(math.radians(20)) + 1j * torque / 0.05)
    assert bearing(belts=(Belt("b", ("crank", "wheel"), ("O", "P"), (0.05, 0.05)),)) == pytest.approx(-60)


def test_a_slot_bears_what_the_slider_in_its_place_would():
    slotted = replace(ALL["pin in a fixed slot"], gravity=-9.81j)
    sliding = replace(slotted, slots=(), links=(*slotted.links, Link("ram", ("B",))), sliders=ALL["RRP"].sliders)
    slot, slider = (joint_forces(m, geodesign.solve_motion(m)).guides for m in (slotted, sliding))
    assert slot["slots.s", "normal"] == pytest.approx(slider["sliders.guide", "normal"])


def test_a_tabled_load_is_linear_between_rows_and_repeats_each_turn():
    table = ((0.0, 0j, 0.0), (math.pi / 2, 0j, -4.0), (math.pi, 0j, 2.0))
    mechanism = build(
        CRANK, "ground:O crank:OA", [Drive("crank", 2 * TURN, 1)], loads=(Load("work", "crank", "A", table=table),)
    )
    assert analyze(mechanism, 17).torque == pytest.approx([0, 2, 4, 1, -2, -1.5, -1, -0.5] * 2 + [0], abs=1e-12)


def test_the_in_line_four_has_only_even_harmonics():
    harmonics = geodesign.harmonics(analyze(constructions.load("inline-four").mechanism))
    assert [h.force for h in harmonics[:4]] == pytest.approx([0, 2727.4217, 0, 64.2899], abs=5e-5)
    assert abs(harmonics[1].forward) / (2 * 100 * math.pi) ** 2 == pytest.approx(0.00345432, rel=2e-6)


@pytest.mark.parametrize("turns", [1, -1, 2])
def test_the_harmonics_add_up_to_the_curves(turns):
    loads = analyze(four_bar(0.1, 0.35, 0.25, 0.3, drives=[Drive("crank", turns * TURN, 1)]), 721)
    force = moment = 0
    for h in geodesign.harmonics(loads, highest=60):
        wave = np.exp(1j * h.order * loads.motion.inputs[0])
        force, moment = force + h.forward * wave + h.backward / wave, moment + (h.moment * wave).real
    assert (force, moment) == (
        pytest.approx(loads.shaking_force, abs=1e-8),
        pytest.approx(loads.shaking_moment, abs=1e-8),
    )


def test_a_flywheel_for_a_crank_under_gravity():
    mechanism = replace(
        build(CRANK, "ground:O crank:OA", gravity=-10j),
        links=(Link("ground", ("O",)), Link("crank", ("O", "A"), 2, 0.05)),
    )
    loads = analyze(mechanism, 3601)
    assert geodesign.energy_fluctuation(loads) == pytest.approx(2 * 10 * 0.1, rel=1e-6)
    assert geodesign.flywheel_inertia(loads, 0.02) == pytest.approx(2 / (0.02 * TURN**2), rel=1e-6)
    assert np.abs(geodesign.common_centre(mechanism, loads.motion)) == pytest.approx(0.05)


def test_a_motion_that_does_not_repeat_has_no_harmonics():
    with pytest.raises(GeoDesignError, match="whole turns"):
        geodesign.harmonics(analyze(ALL["PRP"]))


def test_transmission_angles_follow_the_cosine_rule():
    motion = geodesign.solve_motion(ALL["RRR"])
    diagonal = np.abs(motion.points["B"].position - 0.3)
    assert np.cos(geodesign.transmission_angles(motion)["C"]) == pytest.approx(
        (0.35**2 + 0.25**2 - diagonal**2) / (2 * 0.35 * 0.25)
    )
    motion = geodesign.solve_motion(slider_crank(0.1, 0.3))
    assert np.cos(geodesign.transmission_angles(motion)["B"]) == pytest.approx(
        np.abs(motion.points["A"].position.imag) / 0.3
    )


@pytest.mark.parametrize(
    ("name", "inputs", "headline"),
    [
        ("hypotrochoid", {}, "Balanced at any speed"),
        ("hypotrochoid", {"links.link2.inertia": 0.01}, "Balanced at constant speed only"),
        ("hypotrochoid", {"links.link2.inertia": 0.01, "drive.law": "cycloidal"}, "Force balanced; a moment remains"),
        ("hypotrochoid", {"links.link2.mass": 0.202, "drive.law": "cycloidal"}, "It shakes"),
        ("inline-four", {}, "No moment; a force remains"),
    ],
)
def test_the_verdict_says_what_is_left_however_few_positions_are_asked_for(name, inputs, headline):
    assert Analysis(constructions.example(name, inputs), 2).verdict.headline == headline


def test_many_turns_at_few_positions_give_the_harmonics_and_flywheel_of_one_turn():
    report = Analysis(constructions.example("inline-four", {"drive.sweep": 36000})).as_json()
    assert [(h["order"], round(h["force"], 4)) for h in report["harmonics"] if h["force"] > 10] == [
        (2, 2727.4217),
        (4, 64.2899),
    ]
    assert "can miss the peaks" in report["warnings"][0]
