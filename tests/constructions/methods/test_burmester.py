import cmath
import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import geodesign
from constructions import example
from geodesign.geometry.figures import Pose
from geodesign.synthesis.burmester import Chain, burmester_chains, passage, pivot_curves
from tests.mechanisms import apex


def coupler_poses(lengths, positions):
    """Of the four-bar on (0, 0) and (ground, 0), at some (crank angle in degrees, assembly mode)."""
    crank, coupler, rocker, ground = lengths
    pins = [cmath.rect(crank, math.radians(degrees)) for degrees, _ in positions]
    ends = [apex(pin, coupler, ground, rocker, side) for pin, (_, side) in zip(pins, positions, strict=True)]
    poses = [
        Pose(pin + (end - pin) * (0.4 + 0.5j), cmath.phase(end - pin) + 1) for pin, end in zip(pins, ends, strict=True)
    ]
    return poses, Chain(0j, pins[0]), Chain(complex(ground), ends[0])


def spread(poses, fixed, moving):
    """How much the distance between the pivots changes from pose to pose."""
    return np.ptp([np.abs(pose.place(poses[0].local(moving)) - fixed) for pose in poses], axis=0)


def test_all_four_chains_of_the_reference_are_found():
    values = example("burmester").values
    found = [1000 * values[f"{pivot}{letter}"] for letter in "abcd" for pivot in "GW"]
    expected = [
        -4.7435 + 7.1337j,
        8.3811 + 8.7375j,
        0,
        12.9904 + 7.5j,
        9,
        17.3332 + 9.9778j,
        11.3115 + 19.9803j,
        11.9496 + 17.738j,
    ]
    assert found == pytest.approx(expected, abs=7e-5)


@given(st.lists(st.integers(0, 35), min_size=5, max_size=5, unique=True), st.integers(6, 12), st.integers(26, 38))
def test_five_poses_of_a_four_bar_give_back_its_two_chains(angles, crank, coupler):
    poses, *own = coupler_poses((crank / 100, coupler / 100, 0.23, 0.3), [(10 * angle + 3, 1) for angle in angles])
    chains = burmester_chains(poses)
    assert len(chains) in (2, 3, 4)
    assert all(spread(poses, chain.fixed, chain.moving) < 1e-7 * max(abs(chain.fixed), 1) for chain in chains)
    for chain in own:
        assert min(abs(chain.fixed - other.fixed) + abs(chain.moving - other.moving) for other in chains) < 1e-7


@given(st.lists(st.integers(0, 35), min_size=4, max_size=4, unique=True))
def test_the_curves_hold_only_true_chains_and_pass_through_the_known_ones(angles):
    poses, *own = coupler_poses((0.1, 0.35, 0.25, 0.3), [(10 * angle + 3, 1) for angle in angles])
    size = max(abs(pose.origin - poses[0].origin) for pose in poses)
    assume(size > 0.05)
    centres, circles = pivot_curves(poses)
    assert np.nanmax(spread(poses, centres, circles)) < 1e-7
    for chain in own:
        assert np.nanmin(np.abs(circles - chain.moving)) < 0.03 * (size + abs(chain.moving - poses[0].origin))
        assert np.nanmin(np.abs(centres - chain.fixed)) < 0.03 * (size + abs(chain.fixed - poses[0].origin))


@pytest.mark.parametrize("count", [2, 3, 4, 5])
def test_the_four_bar_of_the_picked_chains_carries_the_body_through_its_poses(count):
    design = example("burmester", {"count": str(count), "pick1": (13, 7.4), "pick2": (17.4, 10)})
    poses = design.values["poses"]
    assert (len(poses), design.problems, design.advice) == (count, [], [])
    for number in "12":
        assert spread(poses, design.values[f"G{number}"], design.values[f"W{number}"]) < 1e-12
    motion = geodesign.solve_motion(design.mechanism, 4001)
    assert motion.points["E"].position[-1] == pytest.approx(poses[-1].origin, abs=1e-10)
    assert np.diff(motion.links["coupler"].angle[[0, -1]]) == pytest.approx([poses[-1].angle - poses[0].angle])
    assert all(np.abs(motion.points["E"].position - pose.origin).min() < 1e-5 for pose in poses)


CRANK_ROCKER, TRIPLE_ROCKER, DOUBLE_ROCKER = (0.1, 0.35, 0.25, 0.3), (0.08, 0.06, 0.06, 0.1), (0.25, 0.1, 0.27, 0.3)


@pytest.mark.parametrize(
    ("lengths", "positions", "defect", "sweep"),
    [
        (CRANK_ROCKER, [(10, 1), (150, 1), (300, 1)], "", 290),
        (CRANK_ROCKER, [(10, 1), (300, 1), (150, 1)], "", -220),
        (
            CRANK_ROCKER,
            [(10, 1), (80, 1), (50, 1), (120, 1)],
            "Order defect: the poses come in the order 1, 3, 2, 4",
            110,
        ),
        (
            CRANK_ROCKER,
            [(10, 1), (50, 1), (90, -1)],
            "Circuit defect: the four-bar must be taken apart to reach pose 3",
            40,
        ),
        (TRIPLE_ROCKER, [(40, 1), (0, 1), (-60, 1)], "", -100),
        (
            TRIPLE_ROCKER,
            [(-40, 1), (70, 1), (60, -1), (0, -1)],
            "Branch defect: the crank meets a dead point on the way to poses 3 and 4",
            110,
        ),
        (TRIPLE_ROCKER, [(0, 1), (-20, 1), (60, 1)], "Order defect: the poses come in the order 2, 1, 3", 60),
        (DOUBLE_ROCKER, [(40, 1), (70, 1), (-50, 1)], "Circuit", 30),
        (DOUBLE_ROCKER, [(40, 1), (70, 1), (50, -1)], "Branch", 30),
    ],
)
def test_defects_are_told_apart(lengths, positions, defect, sweep):
    found = passage(*coupler_poses(lengths, positions))
    assert [text[: len(defect)] for text in found.defects] == [defect] * bool(defect)
    assert math.degrees(found.sweep) == pytest.approx(sweep)


def test_a_defect_reaches_the_user_and_the_four_bar_still_runs():
    design = example(
        "burmester",
        {"M2": "7.5,12.9903810567666,-5.3290330727542", "M3": "10.6066017177982,10.6066017177982,7.0257174292357"},
    )
    assert "Order defect: the poses come in the order 1, 3, 2, 4, 5" in design.advice[0].text
    assert math.degrees(geodesign.solve_motion(design.mechanism).inputs[0][-1]) == pytest.approx(60)


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"M2": "0,15,-36.869897645844"}, "poses 2 and 5 are equal"),
        ({"pick2": "13,7"}, "same chain"),
        ({"count": "3", "M1": "0,0,0", "M2": "1,0,0", "M3": "3,0,0"}, "straight line"),
        ({f"M{n}": f"{n},{n**3},0" for n in range(1, 6)}, "no chain of their own"),
    ],
)
def test_poses_or_picks_without_a_four_bar_say_why(inputs, cause):
    assert cause in example("burmester", inputs).values["drive.1"].reason
