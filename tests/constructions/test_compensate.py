"""A balancing body for measured loads."""

import csv
import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

from constructions.compensation import Actuator, Compensation, read_loads
from constructions.compensation.typed import inertia_in
from geodesign import GeoDesignError
from geodesign.balancing.body.harmonics import periodic
from ui.cli import main

RATE = 100.0
PERIOD = math.tau / RATE
SIZES = np.array([[3e-4, 2e-4, 1e-4], [2e-4, 1.1e-4, 5e-5], [3e-5, 1.2e-5, 0.5e-5]])
PHASES = np.array([[0.2356, 1.0016, -0.7398], [-2.5712, -1.1209, 1.9812], [0.2231, 1.7768, -2.0978]])
TRAVEL = {"x": 0.783727e-3, "y": 0.520689e-3, "angle": 12.25074e-3}
BODY = ["--mass", "0.8", "--inertia", "0.005", "--place", "0.1,0.1"]
EVEN = np.linspace(0, 3.4 * PERIOD, 500)


def reference(time, sizes=SIZES, phases=PHASES):
    """The numerical example of the paper on one balancing body."""
    waves = np.sin(np.multiply.outer(np.arange(1, 4) * RATE, time) + phases[:, :, None])
    return RATE**2 * (sizes[:, :, None] * waves).sum(axis=1)


@pytest.fixture
def record(tmp_path):
    def write(first=EVEN, values=None, heading="time,fx,fy,moment"):
        rows = np.vstack([first, reference(first) if values is None else values]).T
        np.savetxt(path := tmp_path / "loads.csv", rows, delimiter=",", header=heading, comments="")
        return str(path)

    return write


def report(capsys, *arguments):
    assert main(["compensate", *arguments, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_the_reference_values(record, capsys, tmp_path):
    found = report(capsys, record(), *BODY, "--csv", str(tmp_path / "out.csv"))
    assert found["travel"] == pytest.approx(TRAVEL, rel=1e-6)
    assert found["peak"] == pytest.approx({"force": 5.16687, "moment": 0.463092}, rel=2e-6)
    assert found["period"] == pytest.approx(PERIOD, rel=1e-9)
    assert [row["fx"]["amplitude"] for row in found["harmonics"]] == pytest.approx(SIZES[0] * RATE**2)
    assert [row["moment"]["phase"] for row in found["harmonics"]] == pytest.approx(PHASES[2])
    assert found["warnings"] == []
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines()))
    first = [float(rows[0][name]) * 1e3 for name in ("x", "y", "angle")]
    assert first == pytest.approx([-0.030818, 0.259577, -1.827216], abs=1e-6)
    assert (len(rows), float(rows[-1]["time"])) == (361, pytest.approx(PERIOD))


def test_noise_offset_drift_and_uneven_samples(record, capsys):
    random = np.random.default_rng(3)
    time = np.sort(random.uniform(5, 5 + 23.6 * PERIOD, 9000))
    values = reference(time) + np.array([[20], [-9], [1]]) + random.normal(size=(3, 9000)) * [[0.3], [0.3], [0.03]]
    values[0] += 2 * (time - time.mean())
    found = report(capsys, record(time, values), *BODY)
    assert found["travel"] == pytest.approx(TRAVEL, rel=0.01)
    assert found["mean"] == pytest.approx({"fx": 20, "fy": -9, "moment": 1}, rel=0.01)
    assert found["misfit"] == pytest.approx({"fx": 0.3, "fy": 0.3, "moment": 0.03}, rel=0.05)
    assert len(found["harmonics"]) == 3
    assert ["drifts" in found["warnings"][0], "mean was removed" in found["warnings"][1]] == [True, True]


@pytest.mark.parametrize("degrees", [np.arange(360.0), np.arange(0, 361.0, 10), np.arange(40, 1000, 7.0) % 360])
def test_a_record_by_angle(record, capsys, degrees):
    path = record(degrees, reference(np.radians(degrees) / RATE), "Angle,Fx,Fy,Mz")
    assert report(capsys, path, *BODY, "--rpm", str(60 / PERIOD))["travel"] == pytest.approx(TRAVEL, rel=1e-6)
    assert main(["compensate", path, *BODY]) == 1
    assert "--rpm" in capsys.readouterr().err


def test_a_cycle_of_two_turns_has_half_orders(record, capsys):
    degrees = np.arange(0, 2000, 3.0)
    path = record(degrees % 720, reference(np.radians(degrees) / 2 / RATE), "angle,fx,fy,moment")
    found = report(capsys, path, *BODY, "--rpm", str(120 / PERIOD))
    assert [row["order"] for row in found["harmonics"]] == [0.5, 1, 1.5]
    assert found["travel"] == pytest.approx(TRAVEL, rel=1e-6)


@pytest.mark.parametrize("end", [True, False])
def test_exactly_one_turn_is_taken_as_such_and_says_so(record, end):
    measured = read_loads(record(np.linspace(0, PERIOD, 200, endpoint=end)))
    assert measured.loads.period == pytest.approx(PERIOD, rel=1e-9)
    assert "one turn" in measured.warnings[0]


def test_the_speed_on_the_nameplate_gives_way_to_the_record(record):
    measured = read_loads(record(np.linspace(0, 60.3 * PERIOD, 3000)), rpm=1000)
    assert measured.loads.period == pytest.approx(PERIOD, rel=1e-9)
    assert "954.93 rpm" in measured.warnings[0]


@pytest.mark.parametrize("turns", [9.3, 40])
def test_a_speed_that_wanders_by_a_hundredth_is_followed(record, capsys, turns):
    time = np.linspace(0, span := turns * PERIOD, 4000)
    found = report(capsys, record(time, reference(time + 0.01 * span / math.pi * np.sin(math.pi * time / span))), *BODY)
    assert found["period"] == pytest.approx(PERIOD, rel=1e-4)
    assert found["travel"] == pytest.approx(TRAVEL, rel=1e-3)
    assert "departs from its mean by up to 1." in found["warnings"][0]


def test_what_does_not_repeat_is_told(record):
    time = np.linspace(0, 40 * PERIOD, 4000)
    measured = read_loads(record(time, reference(time) * (1 + 0.3 * np.sin(3 * time))))
    assert measured.loads.period == pytest.approx(PERIOD, rel=1e-4)
    assert "neither repeats nor is noise" in measured.warnings[0]
    with pytest.raises(GeoDesignError, match="repeat"):
        read_loads(record(time, reference(time + 0.2 * time**2)))


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.floats(1.6, 60), st.sampled_from([0, 0.02, 0.15]), st.sampled_from([0.1, 1]))
def test_the_period_of_any_record(seed, cycles, noise, first):
    """The first order may be far weaker than the second."""
    random = np.random.default_rng(seed)
    time = np.sort(random.uniform(0, cycles * PERIOD, 1500))
    values = reference(time, SIZES * [first, 1, 1], random.uniform(0, 7, (3, 3)))
    values += noise * values.std(axis=1, keepdims=True) * random.normal(size=values.shape)
    assert periodic(time, values).period == pytest.approx(PERIOD, rel=1e-8 + noise * 0.05 / cycles)


@pytest.mark.parametrize(
    ("time", "values", "more", "words"),
    [
        (EVEN, np.random.default_rng(0).normal(size=(3, 500)), [], "No period"),
        (EVEN, np.random.default_rng(0).normal(size=(3, 500)).cumsum(axis=1), [], "No period"),
        (EVEN / 5, None, [], "No period"),
        (EVEN / 5, None, ["--rpm", "955"], "0.68 turns"),
        (EVEN, np.ones((3, 500)), [], "do not vary"),
        (EVEN[:3], None, [], "At least 8"),
        (np.append(EVEN, EVEN), None, [], "row 502: the time jumps back"),
        (EVEN, None, ["--rpm", "0"], "speed must be"),
        (EVEN, None, ["--mass", "0"], "mass must be"),
        (EVEN, None, ["--inertia", "nan"], "inertia must be"),
        (EVEN, None, ["--inertia", "1,1,1"], "fz, mx and my"),
        (EVEN, None, ["--harmonics", "500"], "harmonics"),
        (EVEN, None, ["--actuator", "0,0,0"], "needs 3 actuators"),
        (EVEN, None, [f"--actuator={x},0,90" for x in (-9, 0, 9)], "are parallel"),
        (EVEN, None, ["--actuator", "-9,5,0", "--actuator", "5,-9,90", "--actuator", "0,0,45"], "meet in one point"),
    ],
)
def test_what_cannot_be_done_is_named(record, capsys, time, values, more, words):
    assert main(["compensate", record(time, values), *BODY, *more]) == 1
    assert words in capsys.readouterr().err


def test_three_actuators_by_hand(record):
    """Two upright ones 40 mm on each side of the centre, and a level one through it."""
    lines = [Actuator((-0.04, 0), (0, 1)), Actuator((0.04, 0), (0, 2)), Actuator((-0.1, 0), (1, 0))]
    points = Compensation(read_loads(record()), 0.8, 0.005, actuators=lines).set_points(50)
    fx, fy, moment = reference(points["time"])
    moment = moment - points["x"] * fy + points["y"] * fx
    assert points["stroke2"] == pytest.approx(points["y"] + 0.04 * points["angle"], abs=1e-12)
    assert points["force3"] == pytest.approx(fx, abs=1e-7)
    assert points["force1"] == pytest.approx(fy / 2 - moment / 0.08, abs=1e-6)


def test_a_flywheel_alone(record, capsys):
    found = report(capsys, record(), "--flywheel", "--inertia", "0,005")
    turn = reference(np.linspace(0, PERIOD, 20_000), SIZES / [1, 4, 9])[2] / RATE**2 / 0.005
    assert found["travel"] == pytest.approx({"x": 0, "y": 0, "angle": np.ptp(turn)}, rel=1e-6)


def test_a_body_in_space_follows_its_set_points_under_eulers_equations(record):
    """The turns are large, so that the gyroscopic terms count. Its six actuators' forces are what drives it."""

    def six(time):
        return np.vstack([reference(time, SIZES, PHASES.T), reference(time, SIZES * [[0.2], [0.3], [1]])])

    random, place = np.random.default_rng(1), np.array([0.02, -0.01, 0.03])
    tensor = inertia_in("3e-4,4e-4,5e-4,4e-5,-3e-5,2e-5")
    at, ways = random.normal(size=(6, 3)) * 0.05, Rotation.random(6, random).apply([1, 0, 0])
    measured = read_loads(record(EVEN, six(EVEN), "t,fx,fy,fz,mx,my,mz"))
    result = Compensation(measured, 0.8, tensor, place, list(map(Actuator, map(tuple, at), map(tuple, ways))))
    points = result.set_points(4001)
    centre, turn = (np.array([points[kind + x] for x in "xyz"]).T for kind in ("", "r"))
    turns = Rotation.from_rotvec(turn)
    omega = (turns[1] * turns[-2].inv()).as_rotvec() / (2 * points["time"][1])

    def rates(time, state):
        where, speed, quaternion, spin = np.split(state, [3, 6, 10])
        force, moment = np.split(six(np.array([time]))[:, 0], 2)
        moment = Rotation.from_quat(quaternion).inv().apply(moment - np.cross(where, force))
        vector, scalar = quaternion[:3], quaternion[3]
        turning = np.append(scalar * spin + np.cross(vector, spin), -vector @ spin) / 2
        return [*speed, *force / 0.8, *turning, *np.linalg.solve(tensor, moment - np.cross(spin, tensor @ spin))]

    start = [*centre[0], *(points[f"v{x}"][0] for x in "xyz"), *turns[0].as_quat(), *turns[0].inv().apply(omega)]
    run = solve_ivp(rates, (0, points["time"][-1]), start, "DOP853", points["time"][::400], rtol=1e-9, atol=1e-11).y.T
    assert np.ptp(turn, axis=0).max() > 0.3
    assert run[:, :3] == pytest.approx(centre[::400], abs=1e-8)
    assert (Rotation.from_quat(run[:, 6:10]) * turns[::400].inv()).magnitude().max() < 1e-5
    forces, loads = np.array([points[f"force{n}"] for n in range(1, 7)]).T, six(points["time"]).T
    assert forces @ ways == pytest.approx(loads[:, :3], abs=1e-6)
    assert forces @ np.cross(at, ways) == pytest.approx(loads[:, 3:] - np.cross(centre, loads[:, :3]), abs=1e-6)
    assert "small motions" in result.warnings[-1]
    for inertia, words in ((tensor / 100, "tumble"), (np.diag([1, 1, 3]), "No body has")):
        with pytest.raises(GeoDesignError, match=words):
            Compensation(measured, 0.8, inertia)
    with pytest.raises(GeoDesignError, match="dependent"):
        Compensation(measured, 0.8, tensor, place, [Actuator((0.1, 0, 0), tuple(way)) for way in ways])
