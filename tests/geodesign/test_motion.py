import cmath
import math
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from geodesign import GeoDesignError, analyze, joint_forces, solve_motion
from geodesign.geometry.curves import CircularArc
from geodesign.mechanism.laws import LAWS
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import Belt, Drive, Gears, Link, Slot
from geodesign.mechanism.solver.freedoms import FreedomError
from geodesign.mechanism.solver.newton import Group
from geodesign.mechanism.solver.plan import make_plan
from geodesign.mechanism.solver.travel import OutOfRange
from tests.mechanisms import ALL, BY_NEWTON, CRANK, TURN, apex, build, four_bar, in_a_spline, slider_crank
from tests.oracles import cross, derivative


def by_newton(mechanism):
    """The same four-bar with a round slot in place of its rocker, for which there is no closed form."""
    at = mechanism.points
    slot = Slot("rocker", "coupler", "ground", "C", CircularArc(at["D"], abs(at["C"] - at["D"]), 0, TURN, True))
    return replace(mechanism, links=mechanism.links[:3], slots=(slot,))


both_ways = pytest.mark.parametrize("solved", [lambda mechanism: mechanism, by_newton], ids=["closed form", "Newton"])


def assert_rigid(motion):
    for link in motion.mechanism.links:
        for a, b in combinations(link.points, 2):
            length = abs(motion.mechanism.points[a] - motion.mechanism.points[b])
            assert np.abs(motion.points[a].position - motion.points[b].position) == pytest.approx(length, abs=1e-11)


@pytest.mark.parametrize("name", ALL)
def test_it_starts_as_drawn_stays_rigid_and_its_rates_are_derivatives(name):
    mechanism = ALL[name]
    assert any(isinstance(step, Group) for step in make_plan(mechanism).steps) == (name in BY_NEWTON)
    motion = solve_motion(mechanism, 3001)
    assert {name: track.position[0] for name, track in motion.points.items()} == pytest.approx(
        mechanism.points, abs=1e-13
    )
    assert_rigid(motion)
    for values, rates, pushes in (*motion.points.values(), *(link[1:] for link in motion.links.values())):
        assert np.abs(derivative(values, motion.time[1]) - rates[2:-2]).max() < 1e-7
        assert np.abs(derivative(rates, motion.time[1]) - pushes[2:-2]).max() < 1e-6


@pytest.mark.parametrize("name", [name for name, mechanism in ALL.items() if mechanism.sliders])
def test_a_slider_keeps_to_its_line_and_does_not_turn_on_it(name):
    mechanism = ALL[name]
    link_poses = LinkPoses.of(solve_motion(mechanism))
    for slider in mechanism.sliders:
        point = mechanism.points[slider.point]
        seen = (link_poses.path(slider.link, point) - link_poses.shifts[slider.on]) / link_poses.rotors[slider.on]
        assert cross(cmath.rect(1, slider.angle), seen - point) == pytest.approx(0, abs=1e-13)
        assert link_poses.rotors[slider.link] == pytest.approx(link_poses.rotors[slider.on])


@pytest.mark.parametrize(
    ("name", "link", "turns"),
    [
        ("geared five-bar", "wheel", -2),
        ("planet in a ring", "planet", -2),
        ("belts", "arm", -1),
        ("belts", "wheel", -2),
    ],
)
def test_wheels_turn_in_their_ratios(name, link, turns):
    assert np.diff(solve_motion(ALL[name], 2).links[link].angle) == pytest.approx([turns * TURN])


def test_a_rack_on_the_right_of_its_pinion_goes_forward_as_that_turns_counter_clockwise():
    path = solve_motion(ALL["rack"], 2).points["R"].position
    assert path[1] - path[0] == pytest.approx(cmath.rect(0.04 * 0.8, math.radians(20)))


def test_a_pin_follows_a_spline_and_stops_at_its_end():
    path = solve_motion(in_a_spline([0.1 + 0.02j, 0.2 + 0.005j, 0.3, 0.4 + 0.005j, 0.5 + 0.02j])).points["B"].position
    assert path.imag == pytest.approx(0.5 * (path.real - 0.3) ** 2, abs=2e-5)
    with pytest.raises(OutOfRange) as caught:
        solve_motion(in_a_spline([0.28, 0.3, 0.4]))
    rod = abs(0.3 - CRANK["A"])
    assert caught.value.high == pytest.approx(cmath.phase(apex(0j, 0.05, 0.28, rod) / CRANK["A"]), abs=1e-5)


@pytest.mark.parametrize("law", LAWS)
def test_a_law_runs_from_nothing_to_its_whole_travel(law):
    time, step = np.linspace(0, 1, 1001, retstep=True)
    travel, rate, push = LAWS[law](time)
    assert travel[[0, 500, -1]] == pytest.approx([0, 0.5, 1])
    assert (derivative(travel, step), derivative(rate, step)) == (
        pytest.approx(rate[2:-2], abs=1e-7),
        pytest.approx(push[2:-2], abs=1e-7),
    )


@both_ways
@pytest.mark.parametrize("positions", [2, 3, 8, 500, 9000])
@pytest.mark.parametrize("gap", [1e-3, 1e-6, 2e-9])
@pytest.mark.parametrize("side", [1, -1])
def test_it_keeps_its_assembly_mode_however_near_a_toggle_it_passes(solved, positions, gap, side):
    mechanism = four_bar(0.1, 0.25, 0.15 + gap, 0.3, degrees=61.3, side=side)
    motion = solve_motion(solved(mechanism), positions)
    expected = [apex(pin, 0.25, 0.3, 0.15 + gap, side) for pin in motion.points["B"].position]
    assert motion.points["C"].position == pytest.approx(expected, abs=1e-9)
    assert np.diff(motion.links["coupler"].angle[[0, -1]]) == pytest.approx([0], abs=1e-9)


@both_ways
@pytest.mark.parametrize("gap", [1e-3, 1e-8])
def test_a_stop_between_two_positions_is_not_jumped(solved, gap):
    with pytest.raises(OutOfRange) as caught:
        solve_motion(solved(four_bar(0.1, 0.25, 0.15 - gap, 0.3, degrees=61.3)), 2)
    limit = math.acos((0.1**2 + 0.3**2 - (0.4 - gap) ** 2) / (2 * 0.1 * 0.3))
    assert (caught.value.low, caught.value.high) == pytest.approx(
        (-limit - math.radians(61.3), limit - math.radians(61.3)), abs=2e-5
    )


def test_a_dyad_that_turns_as_one_body_is_not_searched_for_dead_points():
    points = {"A": 0, "B": 0.1, "C": 0.3 + 0.01j}
    motion = solve_motion(build(points, "ground:A crank:AB coupler:BC rocker:AC"))
    assert motion.points["C"].position == pytest.approx(points["C"] * np.exp(1j * motion.inputs[0]))
    assert len(motion.sweep.surveyed.time) == 361


def test_links_that_swing_round_very_quickly_keep_count_of_their_turns():
    for ground, turns in ((0.1 + 1e-5, 0), (0.1 - 1e-5, 1)):
        angle = solve_motion(four_bar(0.1, 0.3, 0.3, ground, degrees=61.3), 2).links["rocker"].angle
        assert np.diff(angle) == pytest.approx([turns * TURN], abs=1e-9)


def mirrored(point, first, second):
    return first + (second - first) * np.conj((point - first) / (second - first))


CHANGE_POINTS = {
    # Each with where C must be, given B, by the figure's own symmetry.
    "parallelogram": ((0.1, 0.3, 0.1, 0.3, 60, 1), lambda b: b + 0.3),
    "crossed": ((0.1, 0.3, 0.1, 0.3, 60, -1), lambda b: mirrored(b + 0.3, b, 0.3)),
    "nearly square crossed": ((0.1, 0.12, 0.1, 0.12, 60, -1), lambda b: mirrored(b + 0.12, b, 0.12)),
    "mirrored kite": ((0.1, 0.1, 0.3, 0.3, 60, 1), lambda b: mirrored(0, b, 0.3)),
    "kite": ((0.1, 0.3, 0.3, 0.1, 60, 1), None),
}


def exact_rates(function, angles):
    """The first two derivatives of a smooth periodic function, from its Fourier series."""
    grid = np.arange(1024) * 2 * TURN / 1024
    orders = np.fft.fftfreq(1024, 1 / 1024) / 2
    terms = np.fft.fft(function(grid), norm="forward")
    terms = np.where(np.abs(terms) > 1e-17, terms, 0) * np.exp(1j * np.outer(angles, orders))
    return terms @ (1j * orders), terms @ -(orders**2)


@both_ways
@pytest.mark.parametrize("name", CHANGE_POINTS)
@pytest.mark.parametrize(("sweep", "positions"), [(360, 7), (-360, 721), (120, 2), (300, 3), (720, 5001)])
def test_it_goes_smoothly_through_change_points_with_the_right_rates_at_them(solved, name, sweep, positions):
    lengths, place = CHANGE_POINTS[name]

    def joint(angle):
        if place:
            return place(0.1 * np.exp(1j * angle))
        return np.exp(0.5j * angle) * (0.1 * np.cos(angle / 2) + np.sqrt(0.09 - (0.1 * np.sin(angle / 2)) ** 2))

    sweep = math.radians(sweep)
    motion = solve_motion(solved(four_bar(*lengths, drives=[Drive("crank", sweep, abs(sweep))])), positions)
    angles = math.radians(60) + motion.inputs[0]
    velocity, acceleration = exact_rates(joint, angles)
    assert_rigid(motion)
    assert np.abs(motion.points["C"].position - joint(angles)).max() < 1e-11
    assert np.abs(motion.points["C"].velocity - np.sign(sweep) * velocity).max() < 1e-8
    assert np.abs(motion.points["C"].acceleration - acceleration).max() < 1e-6 * np.abs(acceleration).max()


def test_an_equal_sided_slider_crank_has_the_right_loads_at_its_change_points_and_a_warning():
    mechanism = slider_crank(0.1, 0.1, drives=[Drive("crank", TURN, TURN)])
    links = (
        *mechanism.links[:1],
        Link("crank", ("O", "A")),
        Link("rod", ("A", "B"), 0, 0j, 0.5),
        Link("ram", ("B",), 2.0),
    )
    loads = analyze(replace(mechanism, links=links), 13)
    angle = math.radians(30) + loads.motion.inputs[0]
    assert loads.shaking_force == pytest.approx(2 * 0.2 * np.cos(angle), abs=1e-9)
    assert loads.shaking_moment == pytest.approx(0, abs=1e-8)
    assert loads.torque == pytest.approx(2 * 0.04 * np.sin(angle) * np.cos(angle), abs=1e-8)
    forces = joint_forces(loads.mechanism, loads.motion)
    assert list(np.flatnonzero(np.isnan(forces.guides["sliders.guide", "normal"]))) == [2, 8]
    assert "60.00°, 240.00°" in forces.warnings[0]
    assert "unbounded" in forces.warnings[0]


def rounded(mechanism, digits):
    points = {name: complex(round(at.real, digits), round(at.imag, digits)) for name, at in mechanism.points.items()}
    return replace(mechanism, points=points)


WITH_CHANGE_POINTS = [
    slider_crank(0.1, 0.1),
    *(four_bar(*lengths[:4], 37, lengths[5]) for lengths, _ in CHANGE_POINTS.values()),
]


@pytest.mark.parametrize("exact", [*WITH_CHANGE_POINTS, four_bar(0.1, 0.1, 0.1, 0.1, 37)])
@pytest.mark.parametrize("digits", [11, 12, 13])
def test_coordinates_rounded_to_eleven_digits_still_pass_their_change_points(exact, digits):
    expected = analyze(exact).shaking_force
    assert analyze(rounded(exact, digits)).shaking_force == pytest.approx(expected, abs=1e-3 * np.abs(expected).max())


@pytest.mark.parametrize("exact", WITH_CHANGE_POINTS)
def test_coordinates_rounded_to_few_digits_get_a_word_about_it(exact):
    mechanism = rounded(exact, 7)
    try:
        said = " ".join(joint_forces(mechanism, solve_motion(mechanism)).warnings)
    except OutOfRange as error:
        said = str(error)
    assert "change point" in said


def test_a_third_crank_out_of_line_rules_the_other_mode_out():
    pivots = {"A": 0, "B": 0.1, "C": 0.05 + 0.08j}
    mechanism = build(
        pivots | dict(zip("PQR", np.array([*pivots.values()]) + 0.04j, strict=True)),
        "ground:ABC crank:AP second:BQ third:CR bar:PQR",
    )
    assert ["change point" in warning for warning in joint_forces(mechanism, solve_motion(mechanism)).warnings] == [
        False
    ]


def test_a_doubled_coupler_shares_its_load_in_an_unknown_way_but_the_crank_feels_the_sum():
    single = ALL["RRR"]
    double = replace(single, links=(*single.links, Link("again", ("B", "C"))))
    expected, found = (joint_forces(mechanism, solve_motion(mechanism, 9)).pins for mechanism in (single, double))
    assert found["B", "crank"] == pytest.approx(expected["B", "crank"])
    assert np.isnan(found["B", "again"]).all()


def test_the_torques_of_two_drives_are_right_at_a_change_point_too():
    alone = four_bar(0.1, 0.3, 0.1, 0.3, side=-1)
    wheel, drive = Link("wheel", ("D",), 0, 0j, 0.5), Drive("wheel", 1.0, 1.0, "harmonic")
    together = analyze(replace(alone, links=(*alone.links, wheel), drives=(*alone.drives, drive)), 7)
    assert together.torque == pytest.approx(analyze(alone, 7).torque, rel=1e-6)
    assert together.torques[1] == pytest.approx(0.5 * math.pi**2 / 2 * np.cos(math.pi * together.motion.time), abs=1e-7)


@given(st.tuples(*[st.integers(5, 40)] * 4), st.integers(5, 175), st.sampled_from([1, -1]))
def test_a_four_bar_turns_fully_just_when_grashofs_rule_says_so(lengths, degrees, side):
    crank, coupler, rocker, ground = (length / 100 for length in lengths)
    diagonal = abs(cmath.rect(crank, math.radians(degrees)) - ground)
    excess = 2 * (min(lengths) + max(lengths)) - sum(lengths)
    assume(abs(coupler - rocker) + 1e-3 < diagonal < coupler + rocker - 1e-3 and excess)
    mechanism = four_bar(crank, coupler, rocker, ground, degrees, side)
    if excess < 0 and min(lengths) in (lengths[0], lengths[3]):
        assert_rigid(solve_motion(mechanism, 5))
    else:
        with pytest.raises(OutOfRange):
            solve_motion(mechanism, 5)


def test_a_sweep_that_ends_on_a_dead_point_is_refused_and_one_just_short_of_it_is_not():
    limit = math.acos((0.08**2 + 0.1**2 - 0.12**2) / (2 * 0.08 * 0.1))
    with pytest.raises(OutOfRange):
        solve_motion(four_bar(0.08, 0.06, 0.06, 0.1, 0, drives=[Drive("crank", limit, 1)]))
    assert_rigid(solve_motion(four_bar(0.08, 0.06, 0.06, 0.1, 0, drives=[Drive("crank", limit - 1e-5, 1)])))


def test_an_input_that_cannot_go_round_rocks_between_its_limits():
    link_poses = LinkPoses.rocking(four_bar(0.08, 0.06, 0.06, 0.1, 0))
    assert np.degrees(link_poses.inputs[[0, link_poses.drawn, -1]]) == pytest.approx([-82.82, 0, 82.82], abs=0.005)


FIVE = {"A": 0, "B": 0.1j, "C": 0.2 + 0.2j, "D": 0.3 + 0.1j, "E": 0.3}


@pytest.mark.parametrize(
    ("mechanism", "words", "loose", "locked"),
    [
        (
            build(FIVE, "ground:AE crank:AB left:BC right:CD other:DE"),
            "2 freedoms and 1 drive",
            ("left", "right", "other"),
            (),
        ),
        (build(FIVE, "ground:AE crank:AB strut:BE"), "0 freedoms and 1 drive", (), ("crank", "strut")),
        (build(FIVE, "ground:AE crank:AB strut:BE flap:BC"), "cannot move", ("flap",), ("crank", "strut")),
        (
            four_bar(0.1, 0.35, 0.25, 0.3, drives=[Drive("crank", 1, 1), Drive("rocker", 1, 1)]),
            "1 freedom and 2 drives",
            (),
            ("crank", "rocker"),
        ),
        (
            build({"A": 0, "B": 0.1, "C": 0.4, "D": 0.3}, "ground:AD crank:AB coupler:BC rocker:DC"),
            "in line",
            ("coupler", "rocker"),
            (),
        ),
    ],
)
def test_too_many_or_too_few_freedoms_are_counted_and_the_links_named(mechanism, words, loose, locked):
    with pytest.raises(FreedomError, match=words) as caught:
        solve_motion(mechanism)
    assert (caught.value.loose, caught.value.locked) == (loose, locked)


def test_a_redundant_link_that_agrees_only_where_it_is_drawn_jams():
    points = {"A": 0, "B": 0.1, "C": 0.2 - 0.01j, "P": 0.04j, "Q": 0.1 + 0.04j, "R": 0.2 + 0.04j}
    with pytest.raises(FreedomError, match="jams"):
        solve_motion(build(points, "ground:ABC crank:AP second:BQ third:CR bar:PQR"))


def test_a_redundant_group_without_a_closed_form_is_solved():
    triad = BY_NEWTON["triad"]
    twice = replace(triad, links=(*triad.links, Link("again", ("F", "D"))))
    assert solve_motion(twice, 9).points["C"].acceleration == pytest.approx(
        solve_motion(triad, 9).points["C"].acceleration
    )


@pytest.mark.parametrize("positions", [3601, 9000])
def test_a_long_row_of_parallelograms_moves_as_one(positions):
    points, links = {"G0": 0j, "P0": 0.1j}, [Link("crank", ("G0", "P0"))]
    for n in range(1, 61):
        points |= {f"G{n}": complex(n), f"P{n}": n + 0.1j}
        links += [Link(f"rod{n}", (f"P{n - 1}", f"P{n}")), Link(f"rocker{n}", (f"G{n}", f"P{n}"))]
    ground = Link("ground", tuple(name for name in points if name[0] == "G"))
    mechanism = replace(ALL["RRR"], points=points, links=(ground, *links[::-1]), drives=(Drive("crank", 1.0, 1.0),))
    motion = solve_motion(mechanism, positions)
    assert motion.points["P60"].acceleration == pytest.approx(-0.1j * np.exp(1j * motion.time), abs=1e-10)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"drives": ()}, "no drive"),
        (
            vars(
                build(
                    CRANK, "ground:O arm:OA crank:A", belts=(Belt("b", ("ground", "crank"), ("O", "A"), (0.01, 0.01)),)
                )
            ),
            "crank cannot turn",
        ),
        ({"points": four_bar(0.1, 0.3, 0.1, 0.3, 1e-5).points}, "another position"),
        ({"drives": (Drive("ground", 1, 1),)}, "cannot turn the ground"),
        ({"drives": (Drive("crank", 1e4, 1),)}, "100 turns"),
        ({"drives": (Drive("crank", 1, 1), Drive("rocker", 1, 2))}, "same time"),
        ({"drives": (Drive("crank", 1, 1e-200),)}, "far too fast"),
        ({"points": {"A": 0j, "B": 0j, "C": 1j, "D": 1 + 0j}}, "crank has no length"),
        (
            {"gears": (Gears("g", ("crank", "rocker"), ("A", "D"), (0.1, 0.1)),)},
            "meshes at 200 mm, but its centres are 300",
        ),
        ({"gears": (Gears("g", ("crank", "rocker"), ("A", "C"), (0.1, 0.1)),)}, "holds both A and C"),
        ({"slots": (Slot("s", "crank", "ground", "B", CircularArc(0j, 0.2, 0, 3)),)}, "100 mm off slot"),
        ({"links": tuple(Link(str(n), ("A",)) for n in range(501))}, "limit is 500"),
    ],
)
def test_a_mechanism_that_makes_no_sense_is_refused(change, cause):
    with pytest.raises(GeoDesignError, match=cause):
        analyze(replace(ALL["RRR"], **change))
