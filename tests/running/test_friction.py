"""Friction, against closed forms, the balance of energy, and Exudyn."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from constructions import DesignError, built, example, load, simulate
from constructions.analysis import Analysis
from constructions.editing.renaming import renamed
from geodesign import GeoDesignError
from tests.running.machines import MOTOR, design, pushed, rotor, slider_crank
from tests.running.peer import PlanarPeer

PRESS = {"work": {"link": "ram", "at": "B", "force": [-1000, 0]}}


def rubbing(machine, **friction):
    return machine.revised(machine.document.edited({("friction",): friction}))


@pytest.mark.parametrize("sweep", [360, -360])
def test_an_unbalance_rubs_in_its_bearing(sweep):
    data = rotor(mass=2, centre=50, sweep=sweep) | {"friction": {"pins": 0.3, "joints": {"O": 0.1}, "diameter": 20}}
    analysis, torque = Analysis(design(data)), 0.1 * 0.01 * 2 * 0.05 * (20 * math.pi) ** 2
    assert analysis.loads.torque == pytest.approx(math.copysign(torque, sweep))
    assert analysis.as_json()["friction"]["joints"] == pytest.approx({"O": torque * 20 * math.pi})


@settings(max_examples=12)
@given(st.floats(0.01, 1.0), st.floats(150, 500))
def test_a_sliders_friction_feeds_on_itself(coefficient, rod):
    """The rod's push has the load and the friction to overcome, and its own slant sets the friction."""
    analysis = Analysis(design(slider_crank(rod, 60.5, masses=0), loads=PRESS, friction={"sliders": coefficient}))
    pin, ram = (analysis.motion.points[name] for name in "AB")
    slant, speed = np.abs(np.tan(np.angle(ram.position - pin.position))), ram.velocity.real
    expected = 1000 / (1 - coefficient * slant * np.sign(speed)) * speed / (10 * math.pi)
    assert analysis.loads.torque == pytest.approx(expected, rel=1e-5, abs=1e-6)


def test_it_jams_where_the_rod_is_within_the_angle_of_friction():
    data = slider_crank(110, 0, masses=0) | {"loads": PRESS, "friction": {"sliders": 0.8}}
    edge = math.degrees(math.asin(1.1 * math.cos(math.atan(0.8))))
    [warning] = Analysis(design(data)).warnings
    assert f"jams the mechanism from {math.ceil(180 + edge)}° to {math.floor(360 - edge)}° of input" in warning
    with pytest.raises(GeoDesignError, match="Friction jams"):
        simulate(design(data, motor={"curve": [[0, 900], [700, 0]], "inertia": 1}))


def test_a_short_slider_rubs_at_its_ends():
    """A push of 100 N, 30 mm off the guide, presses on each end with 100 × 30 / 40."""
    data = pushed(law="constant", masses=0) | {"friction": {"sliders": 0.2, "length": 40}}
    data["points"]["C"] = [400, 30]
    data["links"]["ram"]["points"].append("C")
    data["loads"] = {"work": {"link": "ram", "at": "C", "force": [100, 0]}}
    assert Analysis(design(data)).columns()["thrust"] == pytest.approx(-(100 + 0.2 * 2 * 75))


def test_the_torque_with_friction_is_exudyns():
    data = slider_crank(link="crank", duration=0.5, law="cycloidal")
    machine = design(data, friction={"pins": 0.2, "sliders": 0.2, "diameter": 30})
    peer = PlanarPeer(machine.mechanism)
    sensor = peer.move("crank", 2, lambda t: math.tau * 2 * t - math.sin(2 * math.tau * t))
    peer.rub(machine.mechanism, 0.2, 0.015, 0.2)
    peer.run(0.5, 4000, radius=0.3)
    mine, smooth = (Analysis(each, 4001).loads.torque for each in (machine, design(data)))
    assert np.abs(mine + peer.read(sensor)[:, 0]).mean() < 0.01 * np.abs(mine - smooth).mean()


@pytest.mark.parametrize("name", ["friction", "jansen", "quick-return", "counter-inertias"])
def test_the_mean_power_is_what_the_joints_turn_into_heat(name):
    machine = example(name, {"shape": "ideal"} if name == "counter-inertias" else {})
    found = Analysis(rubbing(machine, pins=0.1, sliders=0.1)).as_json()
    assert found["power"]["mean"] == pytest.approx(found["friction"]["power"], rel=1e-3)
    assert found["friction"]["power"] > 0.01


def test_the_motor_gives_the_load_and_the_friction_their_power():
    found = simulate(design(slider_crank(), motor=MOTOR, friction={"pins": 0.1, "sliders": 0.1})).as_json()
    assert found["power"]["mean"] == pytest.approx(found["friction"]["power"], rel=1e-3)
    assert found["speed"]["mean"] < 690


def test_real_pins_rub_at_their_own_diameter():
    machine = rubbing(built(design(rotor(mass=2, centre=50)), {"pin": 12}), pins=0.1, diameter=99)
    crank = machine.mechanism.link["crank"]
    assert Analysis(machine).loads.torque == pytest.approx(
        0.1 * 0.006 * crank.mass * abs(crank.centre) * (20 * math.pi) ** 2
    )


def test_a_change_point_leaves_no_gap_in_the_torque(cases):
    assert np.isfinite(Analysis(rubbing(load(cases / "parallelogram.toml"), pins=0.1)).loads.torque).all()


def test_a_joints_own_friction_follows_its_name_and_a_stray_one_is_told():
    machine = design(slider_crank(), friction={"joints": {"guide": 0.1, "A": 0.2, "Z": 0.1}})
    assert "given for Z is not used" in Analysis(machine).warnings[0]
    assert list(
        renamed(machine.revised(renamed(machine, "A", "pin")[0]), "sliders.guide", "way")[0].friction.joints
    ) == ["way", "pin", "Z"]
    with pytest.raises(DesignError, match="friction: a coefficient of friction is from 0 to 2"):
        design(slider_crank(), friction={"pins": -0.1})
