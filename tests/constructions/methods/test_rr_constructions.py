import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import geodesign
from constructions import EXAMPLES, example
from constructions.analysis.run import Run
from constructions.values import Undefined
from tests import oracles

FIXED, MOVING, THREE = "balanced-rr-fixed-pivot", "balanced-rr-moving-pivot", "balanced-rr-three-poses"

places = st.builds(complex, st.integers(-400, 400), st.integers(-400, 400))
headings = st.integers(-180, 180)
turns = st.integers(3, 177).flatmap(lambda size: st.sampled_from([size, -size]))
ratios = st.floats(-2.5, -0.2)


def mm(design, *names):
    return [design.values[name] * 1000 for name in names]


def pose(place, degrees):
    """With its angle as it is usually written, so that some turns cross ±180°."""
    return place.real, place.imag, (degrees + 180) % 360 - 180


@pytest.mark.parametrize("name", [FIXED, MOVING])
def test_two_poses_give_the_reference_chain(name):
    expected = [-56.423048 + 164.689111j, -50.984349 + 85.149398j, -11.943140 + 98.525049j, 0]
    assert mm(example(name), "P12", "W1", "W2", "G") == pytest.approx(expected, abs=1.5e-6)


def test_three_poses_give_the_reference_chain_wherever_the_trial_pivot_is():
    for trial in ((-230, -20), (500, 900)):
        found = mm(example(THREE, {"T": trial}), "G", "W1")
        assert found == pytest.approx([22.217051 + 12.954948j, -39.620862 + 88.246762j], abs=1e-6)


@given(places, places, headings, turns)
def test_the_drawn_pole_is_the_algebraic_one(first, second, heading, turn):
    design = example("pole", {"M1": pose(first, heading), "M2": pose(second, heading + turn)})
    assert mm(design, "P12") == pytest.approx([oracles.pole(first, second, math.radians(turn))], abs=1e-7)


@pytest.mark.parametrize("body_point", [0, 30 * (0.6 - 0.8j), 75 * (0.6 - 0.8j), -40 * (0.6 - 0.8j)])
def test_a_pole_on_or_in_line_with_the_marked_points_is_found_from_another(body_point):
    second = body_point * (1 - np.exp(0.5j))
    design = example("pole", {"M1": (0, 0, 0), "M2": (second.real, second.imag, math.degrees(0.5))})
    assert mm(design, "P12") == pytest.approx([body_point], abs=1e-9)


@given(places, places, places, headings, turns, ratios, st.sampled_from(["short", "long"]))
def test_the_drawn_pivots_satisfy_the_design_equation(first, second, chosen, heading, turn, k, way):
    phi = math.radians(turn - math.copysign(360, turn) * (way == "long"))
    of_fixed, of_moving, right = oracles.design_equation(first, second, phi, k)
    assume(min(abs(of_fixed), abs(of_moving)) > 1e-2 and abs(chosen - oracles.pole(first, second, phi)) > 1)
    inputs = {"M1": pose(first, heading), "M2": pose(second, heading + turn), "k": k, "way": way}
    moving = (right - of_fixed * chosen) / of_moving
    found = mm(example(FIXED, inputs | {"G": (chosen.real, chosen.imag)}), "W1", "W2")
    assert found == pytest.approx([moving, second + np.exp(1j * phi) * (moving - first)], abs=1e-6)
    found = mm(example(MOVING, inputs | {"W1": (chosen.real, chosen.imag)}), "G")
    assert found == pytest.approx([(right - of_moving * chosen) / of_fixed], abs=1e-6)


@given(st.tuples(places, places, places), headings, turns, turns, ratios)
def test_the_drawn_pivots_of_three_poses_solve_both_equations(origins, heading, turn, further, k):
    angles = 0, turn, turn + further
    rows = np.array([oracles.design_equation(origins[0], origins[i], math.radians(angles[i]), k) for i in (1, 2)])
    assume(np.linalg.cond(rows[:, :2]) < 1e3 and np.abs(rows[:, :2]).min() > 1e-2 and (turn + further) % 360)
    poles = [oracles.pole(origins[0], origins[i], math.radians(angles[i])) for i in (1, 2)]
    assume(abs(poles[0] - poles[1]) > 1 and abs(math.sin(k * math.radians(further) / 2)) > 1e-3)
    inputs = {f"M{i + 1}": pose(origins[i], heading + angles[i]) for i in range(3)}
    found = mm(example(THREE, inputs | {"k": k}), "G", "W1")
    assert found == pytest.approx(list(np.linalg.solve(rows[:, :2], rows[:, 2])), abs=1e-5)


def test_three_poses_whose_trial_triangle_is_flat_still_have_their_chain():
    rows = np.array(
        [oracles.design_equation(100, at, math.radians(turn), -0.8) for at, turn in ((120j, 100), (-100 + 30j, 200))]
    )
    design = example(THREE, {"M1": "100,0,0", "M2": "0,120,100", "M3": "-100,30,200"})
    assert mm(design, "G", "W1") == pytest.approx(list(np.linalg.solve(rows[:, :2], rows[:, 2])))


@pytest.mark.parametrize("constraint", ["slot", "belt"])
@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        (FIXED, {}),
        (FIXED, {"k": -0.83}),
        (FIXED, {"M1": (-185, 170, -170), "M2": (-150, 290, 160)}),
        (MOVING, {"law": "4-5-6-7"}),
        (THREE, {"k": -0.9}),
    ],
)
def test_the_end_point_passes_through_each_pose(name, inputs, constraint):
    design = example(name, inputs | {"constraint": constraint})
    poses = [design.values[pose] for pose in design.document.poses]
    swept = [np.angle(np.exp(1j * (each.angle - poses[0].angle))) for each in poses]
    # At a constant speed, 51 positions have one at the reference's middle pose.
    steady = design.revised(design.document.edited({("drive", 0, "law"): "constant"}))
    for mechanism, visited in ((design.mechanism, (0, -1)), (steady.mechanism, range(len(poses)))):
        motion = geodesign.solve_motion(mechanism, 51)
        angles = motion.links["link2"].angle - motion.links["link2"].angle[0]
        for index in visited:
            frame = round(50 * swept[index] / swept[-1])
            assert abs(motion.points["E"].position[frame] - poses[index].origin) < 1e-9
            assert abs(math.degrees(angles[frame] - swept[index])) < 1e-6


@pytest.mark.parametrize(
    ("name", "inputs", "result", "cause"),
    [
        ("pole", {"M2": "185,170,20"}, "P12", "poses are equal"),
        (FIXED, {"M2": "185,170,380"}, "W1", "poses are equal"),
        (FIXED, {"M2": "100,100,20"}, "W1", "pure translation"),
        (MOVING, {"M2": "100,100,20"}, "G", "pure translation"),
        (FIXED, {"G": "-56.423048,164.689111"}, "W1", "G is on the pole"),
        (MOVING, {"W1": "-56.423,164.689"}, "G", "W1 is on the pole"),
        (FIXED, {"k": 0}, "W1", "k must be below zero"),
        (FIXED, {"k": 0.5, "constraint": "belt"}, "W1", "k must be below zero"),
        ("hypotrochoid", {"k": 1}, "path", "k must be below zero"),
        (FIXED, {"k": -11}, "W2", "whole turn"),
        (THREE, {"M3": "0,0,50"}, "G", "no solution"),
        (THREE, {"M3": "150,290,50"}, "G", "equal"),
        (THREE, {"M3": "0,0,20"}, "G", "pure translation"),
        (THREE, {"M1": "100,0,0", "M2": "0,100,90", "M3": "-100,0,180"}, "G", "one pole"),
        (THREE, {"M3": "105,335,40"}, "link1", "order"),
        (FIXED, {"play": -1}, "design.build", "their play from zero"),
        (FIXED, {"constraint": "belt", "pitch": 10}, "link1", "a pitch of 2, 3, 5, 8 or 14 mm"),
        (FIXED, {"constraint": "belt", "pitch": 2}, "link2", "use thinner pins"),
        (MOVING, {"W1": "185,170"}, "link2", "W1 is on the origin of M1"),
        (FIXED, {"bar_width": 9}, "link1", "too narrow"),
        (FIXED, {"payload": -1}, "link2", "cannot be negative"),
        (FIXED, {"payload": 5, "longest_reach": 120}, "link2", "would cover the pivot"),
        (
            FIXED,
            {"constraint": "belt", "pitch": 5, "k": -1.7, "M2": "67,210,52", "G": "87,74"},
            "link1",
            "pulleys need",
        ),
        (FIXED, {"way": "long"}, "link2", "no pin in a slot"),
    ],
)
def test_bad_input_names_its_cause(name, inputs, result, cause):
    design = example(name, inputs)
    assert cause in design.values[result].reason
    with pytest.raises(geodesign.GeoDesignError):
        _ = design.mechanism


def test_without_real_counterweights_the_construction_stands_and_the_range_of_k_is_true():
    design = example(THREE, {"k": -0.3})
    assert isinstance(design.values["G"], complex)
    [problem] = design.problems
    message = design.explain(problem).replace("−", "-")
    assert "no real counterweights" in message
    low, high = map(float, message.split("k from ")[1].split(" can")[0].split(" to "))
    machines = [example(THREE, {"k": k}).machine for k in (low - 0.01, low, (low + high) / 2, high, high + 0.01)]
    assert [machine and machine.faults for machine in machines] == [None, [], [], [], None]


@pytest.mark.parametrize("constraint", ["slot", "belt"])
def test_a_drag_has_the_closed_forms_discs_which_the_builder_only_trims(constraint):
    design = example(FIXED, {"constraint": constraint})
    draft = design.redrafted(design.document.edited({("poses", "M2"): [130, 300, 58]}))
    assert (draft.machine, Run.of(draft, quick=True).analysis.verdict.headline) == (None, "Balanced at any speed")
    machine = draft.settled().machine
    for link, name in (("link1", "weighted1"), ("link2", "weighted2")):
        [(centre, radius, *_)], disc = machine.weights[link], draft.values[name]
        assert (abs(centre), radius) == pytest.approx((disc.reach, disc.radius), rel=0.03)
        assert abs(centre) < 0.12 + 1e-9


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("payload", 0.12),
        ("payload_inertia", 1e-4),
        ("motor_inertia", 1e-4),
        ("bar_width", 22),
        ("bar_thickness", 5),
        ("disc_thickness", 15),
        ("reach", 130),
        ("pin", 6),
        ("play", 0.2),
        ("pitch", 5),
        ("belt_mass", 40),
        ("bar_material", "acetal"),
        ("disc_material", "brass"),
    ],
)
def test_each_input_reaches_the_parts(name, value):
    before, after = (example(FIXED, {"constraint": "belt"} | more).mechanism for more in ({}, {name: value}))
    assert abs(after.link["link1"].mass - before.link["link1"].mass) > 1e-6
    assert max(geodesign.analyze(after).residual) < 1e-9


def test_a_belt_that_runs_too_far_to_be_clamped_is_endless_and_says_that_it_needs_a_tensioner():
    design = example(FIXED, {"constraint": "belt", "way": "long"})
    [belt] = (piece for piece in design.machine.pieces["link1"] if piece.name.startswith("belt"))
    (large, small), distance = design.mechanism.belts[0].radii, abs(design.values["W1"] - design.values["G"])
    length = 2 * distance + math.pi * (large + small) + (large - small) ** 2 / distance
    assert belt.name.endswith(f" {math.ceil(length / 0.003)} teeth")
    assert (design.machine.faults, ["need a tensioner" in advice.text for advice in design.advice]) == ([], [True])


def test_a_belt_uses_and_offers_the_nearest_k_that_whole_teeth_give():
    exact = example(FIXED, {"constraint": "belt"})
    assert (exact.values["teeth"].fixed, exact.values["teeth"].moving, exact.advice) == (45, 20, [])
    rounded = example(FIXED, {"constraint": "belt", "k": -0.83})
    best = min((w / (w - g) for w in range(20, 31) for g in range(w + 1, 200)), key=lambda k: abs(k + 0.83))
    assert [offer.value for offer in rounded.advice] == [pytest.approx(best)]
    assert mm(rounded, "W1") == pytest.approx(mm(example(FIXED, {"k": best}), "W1"))


def test_the_rolling_circle_draws_the_hypotrochoid():
    motion = geodesign.solve_motion(example("hypotrochoid").mechanism, 97)
    turn = np.linspace(0, 4 * math.tau, 97)
    expected = (0.06 + 0.08j) * np.exp(1j * turn) + 0.1 * np.exp(1j * turn / -0.8)
    assert motion.points["E"].position == pytest.approx(expected, abs=1e-13)


def test_with_k_of_minus_one_the_path_is_a_straight_line_through_the_fixed_pivot():
    path = geodesign.solve_motion(example("hypotrochoid", {"k": -1}).mechanism).points["E"].position
    assert oracles.cross(path, path[0]) == pytest.approx(0, abs=1e-15)
    assert np.abs(path).max() == pytest.approx(0.2, rel=1e-4)


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_is_defined_and_explains_each_step(name, gallery_example):
    design = gallery_example(name)
    assert not any(isinstance(value, Undefined) for value in design.values.values())
    assert len(design.steps) >= (7 if "rr" in name else 1)
    for step in design.steps:
        text = design.text(step)
        assert text.endswith(".")
        assert not set(text) & set("{}?")


def test_the_numbers_in_a_step_are_live():
    texts = [design.text(design.steps[4]) for design in (example(FIXED), example(FIXED, {"M2": "150,290,62.5"}))]
    assert ("φ = 30°" in texts[0], "φ = 42.5°" in texts[1]) == (True, True)
