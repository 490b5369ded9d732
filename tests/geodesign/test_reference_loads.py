"""The design files in tests/cases against values that were computed apart from this program."""

import math

import numpy as np
import pytest

import constructions
import geodesign
from geodesign.mechanism.loads import peak, rms
from geodesign.mechanism.solver.travel import OutOfRange


@pytest.fixture
def analyzed(cases):
    return lambda name, positions=3601: geodesign.analyze(
        constructions.load(cases / f"{name}.toml").mechanism, positions
    )


def curves(loads):
    return loads.shaking_force, loads.shaking_moment, loads.torque


def test_the_four_bar(analyzed):
    loads = curves(analyzed("crank-rocker"))
    assert [peak(curve) for curve in loads] == pytest.approx([2222.363, 444.0499, 135.7044], rel=5e-7)
    assert [rms(curve) for curve in loads] == pytest.approx([1171.816, 164.8482, 48.19357], rel=5e-7)
    assert [curve[0] for curve in loads] == pytest.approx([1973.921 + 158.652j, -223.4345, -135.5150], rel=5e-7)
    assert [curve[900] for curve in loads] == pytest.approx([193.5815 + 875.7541j, 69.82457, 15.33420], rel=5e-7)


def test_the_offset_slider_crank(analyzed):
    peaks = [peak(curve) for curve in curves(analyzed("offset-slider-crank"))]
    assert peaks == pytest.approx([151.478, 14.99032, 46.45139], rel=5e-7)


@pytest.mark.parametrize(
    ("name", "at_90", "means"),
    [
        ("quick-return", [-49.86241 - 9.879214j, 1.866994, -0.9079815], [66.53123, 2.711220, 3.676973]),
        ("triad", [-5.163021 - 31.98688j, -5.508993, -0.2329970], [50.46933, 6.496661, 0.6715178]),
    ],
)
def test_a_block_on_a_turning_lever_and_a_triad(analyzed, name, at_90, means):
    assert [rms(curve) for curve in curves(analyzed(name))] == pytest.approx(means, rel=5e-7)
    assert [curve[1] for curve in curves(analyzed(name, 5))] == pytest.approx(at_90, rel=5e-7)


def test_the_stephenson_six_bar_under_load(analyzed):
    torque = analyzed("stephenson", 5).torque[[0, 1, 2, 4]]
    assert torque == pytest.approx([-117.62764, 70.618986, 271.55889, 928.58167], rel=1e-7)


@pytest.mark.parametrize("positions", [2, 5, 361, 10_001])
def test_coupled_cranks_pass_their_change_points_without_turning_the_bar(analyzed, positions):
    loads = analyzed("parallelogram", positions)
    assert np.abs(loads.shaking_force) == pytest.approx(552.6978, rel=1e-7)
    assert loads.motion.links["bar"].angle == pytest.approx(0, abs=1e-11)
    forces = geodesign.joint_forces(loads.mechanism, loads.motion)
    assert np.isnan(forces.pins["Q", "bar"]).all()
    assert "not determined" in forces.warnings[0]


def test_an_input_that_cannot_go_round_names_its_range(analyzed):
    with pytest.raises(OutOfRange, match=r"-82\.82° to 82\.82°") as caught:
        analyzed("triple-rocker")
    limit = math.acos((80**2 + 100**2 - 120**2) / (2 * 80 * 100))
    assert (caught.value.low, caught.value.high) == pytest.approx((-limit, limit), abs=1e-5)
