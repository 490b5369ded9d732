"""A machine on its motor, against closed forms, reference values that were computed apart, and Exudyn."""

import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from constructions import DesignError, built, example, export, load, simulate, with_flywheel
from geodesign import GeoDesignError
from tests.running.machines import MOTOR, design, pushed, rotor, slider_crank
from tests.running.peer import PlanarPeer
from ui.cli import main

RPM = math.tau / 60


@pytest.mark.parametrize(
    ("inertia", "expected"),
    [
        (0.05, (500.3228, 640.8432, 580.5700, 2402.149, 533.3005)),
        (0.5, (569.5788, 590.7251, 583.2734, 2121.686, 480.5157)),
    ],
)
def test_the_four_bar_has_its_reference_cycle(inertia, expected):
    found = simulate(example("on-motor", {"motor.inertia": inertia})).as_json()
    figures = (*found["speed"].values(), found["shaking_force"]["peak"], found["shaking_moment"]["peak"])
    assert figures == pytest.approx(expected, rel=1e-5)
    assert found["power"]["mean"] == pytest.approx(10 * expected[2] * RPM, rel=1e-5)


def test_the_run_up_and_the_cycle_are_exudyns():
    four_bar = example("on-motor")
    crank, found = four_bar.mechanism.link["crank"], simulate(four_bar).simulation
    peer = PlanarPeer(four_bar.mechanism.with_bodies({"crank": crank.body._replace(inertia=crank.inertia + 0.05)}))
    sensor = peer.motor("crank", 60 - 10, 60 / (700 * RPM))
    peer.run(1.6, 16_000)
    time, speeds = np.linspace(0, 1.6, 16_001), peer.read(sensor)[:, 2]
    early = time < 0.5
    assert np.interp(time[early], found.run_up.time, found.run_up.speed) == pytest.approx(speeds[early], abs=0.1)
    last = speeds[time > 1.45]
    assert (found.steady.speed.min(), found.steady.speed.max()) == pytest.approx((last.min(), last.max()), rel=1e-4)


@settings(max_examples=12)
@given(st.floats(-2, 3), st.floats(0, 50), st.sampled_from([360, -360]))
def test_a_rotor_runs_up_exponentially(exponent, load, sweep):
    inertia = 10**exponent
    data = rotor(inertia=inertia, torque=-math.copysign(load, sweep), sweep=sweep)
    found = simulate(design(data, motor=MOTOR | {"inertia": 0})).as_json()
    assert found["speed"] == pytest.approx(dict.fromkeys(("min", "max", "mean"), 700 * (1 - load / 60)), rel=1e-5)
    assert found["run_up"]["time"] == pytest.approx(inertia * 700 * RPM / 60 * math.log(20), rel=5e-3)


def test_a_motor_crawls_where_its_curve_first_dips_below_the_load():
    curve = [[0, 30], [200, 10], [600, 50], [700, 0]]
    means = [
        simulate(design(rotor(torque=-load), motor={"curve": curve})).as_json()["speed"]["mean"] for load in (20, 5)
    ]
    assert means == pytest.approx([100, 690], rel=1e-5)


def test_a_load_that_repeats_after_two_turns_has_a_cycle_of_two():
    data = rotor()
    data["loads"]["work"]["table"] = [[0, 0, 0, 0], [360, 0, 0, 0], [400, 0, 0, -90], [440, 0, 0, 0], [720, 0, 0, 0]]
    cycle = simulate(design(data, motor=MOTOR)).simulation.steady
    assert cycle.angle[-1] == pytest.approx(2 * math.tau)
    assert np.trapezoid(cycle.power, cycle.time) == pytest.approx(90 * math.radians(40), rel=1e-4)


def test_a_weak_motor_stalls_where_its_work_is_spent():
    """It lifts a pendulum from the bottom with a constant torque, until T·θ = m·g·r·(1 − cos θ)."""
    data = rotor(mass=10, centre=100) | {"gravity": [9.81, 0], "motor": {"curve": [[0, 5], [600, 5], [700, 0]]}}
    run = simulate(design(data))
    angle = math.radians(run.as_json()["stall"]["angle"])
    assert angle > 1
    assert 5 * angle == pytest.approx(9.81 * (1 - math.cos(angle)), rel=1e-4)
    assert run.headline == f"The motor stalls at {math.degrees(angle):.0f}° of input"
    assert f"needs {9.81 * math.sin(angle):.3g} N·m" in run.trouble
    assert "Once at speed it keeps going" in run.trouble


def test_a_stall_fails_the_command_and_is_in_its_json(tmp_path, capsys):
    file = tmp_path / "a.toml"
    assert main(["new", "on-motor", "-o", str(file), "--set", "loads.work.torque=-70"]) == 0
    capsys.readouterr()
    assert main(["simulate", str(file), "--json"]) == 1
    out, err = capsys.readouterr()
    assert (json.loads(out)["speed"], json.loads(out)["stall"]["angle"]) == (None, 0)
    assert "stalls at 0° of input, where it is drawn: it gives 60 N·m at rest, and the machine needs 70" in err


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (rotor(), "has no motor"),
        (rotor() | {"motor": {"curve": [[0, 0], [700, -5]]}}, "never drives"),
        (rotor() | {"motor": {"curve": [[0, 5], [700, 5]]}}, "Nothing limits the speed"),
        (rotor(inertia=0) | {"motor": {"curve": MOTOR["curve"]}}, "Give the motor its inertia"),
        (pushed() | {"motor": MOTOR}, "is a linear one"),
        (slider_crank(rod=90, angle=0, link="crank", rpm=60, sweep=30) | {"motor": MOTOR}, "dead point at 64.16°"),
    ],
)
def test_what_cannot_run_is_told_why(data, words):
    with pytest.raises(GeoDesignError, match=words):
        simulate(design(data))


@pytest.mark.parametrize(
    ("motor", "words"),
    [
        ({"curve": [[0, 60]]}, "two or more rows"),
        ({"curve": [[700, 0], [0, 60]]}, "must rise"),
        (MOTOR | {"inertia": -1}, "negative"),
    ],
)
def test_a_wrongly_written_motor_is_refused(motor, words):
    with pytest.raises(DesignError, match=f"motor.*{words}"):
        design(rotor(), motor=motor)


def test_a_flywheel_is_the_smallest_that_gives_the_swing(tmp_path):
    file = tmp_path / "a.toml"
    assert main(["simulate", "on-motor", "--swing", "2%", "-o", str(file)]) == 0
    sized = load(file)
    disc = sized.document.flywheel
    inertia = 7850 * math.pi / 32 * disc.thickness * (disc.diameter**4 - 20**4) * 1e-15
    assert simulate(sized).motor.inertia == pytest.approx(0.05 + inertia)
    assert 0.0197 < simulate(sized).as_json()["swing"] <= 0.02
    assert with_flywheel(sized, 0.5).document.flywheel is None


def test_the_flywheel_is_cut_for_the_drive_shaft_which_reaches_through_it(tmp_path):
    export(with_flywheel(built(example("on-motor")), 0.1), tmp_path)
    listing = json.loads((tmp_path / "parts.json").read_text())
    [disc] = [part for part in listing["parts"] if "flywheel" in part["file"]]
    [shaft] = [piece for piece in listing["hardware"] if piece["kind"] == "drive shaft"]
    others = [
        each["z"] for each in (*listing["parts"], *listing["hardware"]) if "z" in each and each not in (disc, shaft)
    ]
    assert shaft["z"] < disc["z"] < disc["z"] + disc["thickness"] < min(others)
    assert f"× {shaft['height']:g}" in shaft["name"]


def test_a_flywheel_that_would_burst_is_warned_of():
    """The hoop stress of this disc at 6000 rpm is 25.62 MPa."""
    data = rotor() | {"motor": {"curve": [[0, 60], [6000, 0]]}, "flywheel": {"diameter": 200}}
    assert simulate(design(data)).flywheel.hoop_stress(6000 * RPM) == pytest.approx(25.62e6, rel=1e-3)
    assert ["burst" in " ".join(simulate(design(data, strength={"required": n})).warnings) for n in (9, 10)] == [
        False,
        True,
    ]


def test_a_balance_for_constant_speed_is_only_as_good_as_the_motor():
    """A rotor that is balanced shakes on a motor by what speeds it up: the motor's torque less the load."""
    data = rotor()
    data["loads"]["work"]["table"] = [[0, 0, 0, 0], [180, 0, 0, -20]]
    run = simulate(design(data, motor=MOTOR))
    columns, load = run.columns(), np.interp(run.columns()["input"], [0, math.pi, math.tau], [0, 20, 0])
    assert columns["shaking.moment"] == pytest.approx(load - columns["torque"], abs=1e-9)
    assert run.as_json()["at_constant_speed"]["shaking_moment"]["peak"] == 0
