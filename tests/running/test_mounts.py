"""A frame on its mounts, against closed forms, reference values that were computed apart, and Exudyn."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from constructions import DesignError, balanced, example, vibration
from constructions.editing import with_frame, with_motor
from constructions.editing.deleting import deleted
from geodesign import GeoDesignError
from tests.running.machines import design, pushed, rotor
from tests.running.peer import FramePeer

FRAME = {"mass": 50, "centre": [0, 0, 0], "inertia": [2, 3, 4]}


def square(stiffness=(1e4, 1e4, 1e4), damping=(0, 0, 0), count=4):
    """Mounts round the frame's centre, in its plane, so that no two motions are coupled."""
    corners = [(200, 200), (-200, -200), (200, -200), (-200, 200)][:count]
    rates = {"stiffness": list(stiffness), "damping": list(damping)}
    return {f"m{index}": {"at": [x, y, 0]} | rates for index, (x, y) in enumerate(corners)}


def test_the_four_bar_has_its_reference_vibration():
    found = vibration(example("on-mounts")).as_json()
    assert found["frequencies"] == pytest.approx([2.2332, 2.2387, 3.4476, 3.8985, 5.6713, 5.8794], rel=3e-5)
    assert found["velocity"] == pytest.approx({"x": 0.0387963, "y": 0.0215277, "z": 0}, rel=1e-5)


def test_it_is_the_same_in_inches():
    four_bar = example("on-mounts")
    inches = {("frame", "centre"): [size / 25.4 for size in (150, 50, -50)], ("units",): "in"}
    inches |= {("points", name): [f"{size} mm" for size in at] for name, at in four_bar.document.points.items()}
    inches |= {("mounts", name, "at", 2): "-100 mm" for name in four_bar.document.mounts}
    inches |= {("links", link, "z"): "40 mm" for link in ("crank", "coupler", "rocker")}
    found = vibration(four_bar.revised(four_bar.document.edited(inches))).as_json()
    assert found["velocity"]["x"] == pytest.approx(0.0387963, rel=1e-5)


def test_a_lopsided_frame_shakes_as_in_exudyn():
    places = [(-150, -200, -100), (450, -120, -60), (90, 300, -140)]
    mounts = {
        f"m{n}": {"at": list(at), "stiffness": [2e4 * n, 3e4, 5e4 / n], "damping": [500, 300 * n, 600]}
        for n, at in enumerate(places, 1)
    }
    run = vibration(design(rotor(mass=0.001, centre=1, z=40), frame=FRAME | {"centre": [150, 50, -50]}, mounts=mounts))
    peer, speed = FramePeer(run.frame), 20 * math.pi
    assert run.frame.frequencies == pytest.approx(peer.frequencies(), rel=1e-4)
    peer.shake(
        np.array([0, 0, 0.04]), lambda t: 1e-6 * speed**2 * np.array([math.cos(speed * t), math.sin(speed * t), 0])
    )
    peer.run(1.5, 15_000)
    velocity, floor = peer.read(peer.velocity)[-1000:], sum(map(peer.read, peer.mounts))[-1000:]
    assert run.now.velocity == pytest.approx(np.sqrt((velocity**2).mean(axis=0)), rel=1e-4)
    assert run.as_json()["floor_force"]["peak"] == pytest.approx(np.linalg.norm(floor, axis=1).max(), rel=1e-4)


@settings(max_examples=10)
@given(st.floats(3.5, 6), st.floats(0.01, 0.5))
def test_an_unbalance_follows_the_textbook_curve(exponent, ratio):
    stiffness = 10**exponent
    natural, damping = math.sqrt(4 * stiffness / 50), ratio * math.sqrt(4 * stiffness * 50) / 2
    run = vibration(design(rotor(mass=0.1, centre=10), frame=FRAME, mounts=square([stiffness] * 3, [damping] * 3)))
    columns = run.columns()
    speed = columns["rpm"] * math.tau / 60
    gain = 1 / np.abs(1 - (speed / natural) ** 2 + 2j * ratio * speed / natural)
    assert columns["velocity"] == pytest.approx(1e-3 * speed**3 / (4 * stiffness) * gain)
    assert columns["floor_force"] == pytest.approx(1e-3 * speed**2 * gain * np.hypot(1, 2 * ratio * speed / natural))
    assert {round(each["rpm"] * math.tau / 60 / natural, 9) for each in run.as_json()["resonances"]} == {1}


def test_balancing_stills_the_centre_and_the_bare_machine_is_as_it_was():
    found = vibration(balanced(example("on-mounts"), "counterweights", {"shape": "ideal"})).as_json()
    assert found["bare"]["velocity"]["x"] == pytest.approx(0.0387963, rel=1e-5)
    assert found["shaking_force"]["peak"] == 0
    assert found["velocity"]["x"] < 1e-3


@pytest.mark.parametrize(
    ("mounts", "words"),
    [
        ({}, "no mounts to hold it"),
        (square(count=1), "do not hold the frame: it is free to turn about x, turn about y and turn about z"),
        (square(count=2), r"free to turn about x and turn about y\."),
        (square([0, 1e4, 1e4]), r"free to move along x\."),
        (square([50 * (20 * math.pi) ** 2 / 4] * 3), "resonance of 10 Hz that has no damping"),
    ],
)
def test_a_frame_that_is_not_held_is_told_how(mounts, words):
    with pytest.raises(GeoDesignError, match=words):
        vibration(design(rotor(mass=1, centre=10), frame=FRAME, mounts=mounts))


def test_a_resonance_without_damping_has_no_figure_and_a_near_one_is_warned_of():
    found = vibration(design(rotor(mass=0.1, centre=10), frame=FRAME, mounts=square([4e4] * 3))).as_json()
    assert {each["velocity"] for each in found["resonances"]} == {None}
    assert np.isfinite(found["sweep"]["velocity"]).all()
    assert f"close to a resonance at {60 * math.sqrt(16e4 / 50) / math.tau:.0f} rpm" in found["warnings"][0]


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"frame": FRAME | {"mass": 0}}, "frame: the frame needs a mass"),
        ({"mounts": square([-1, 1, 1])}, "mounts.m0: .*negative"),
    ],
)
def test_wrongly_written_tables_are_refused(tables, words):
    with pytest.raises(DesignError, match=words):
        design(rotor(), **tables)


def test_a_stroke_goes_there_and_back():
    """A harmonic stroke of a lone slider is one sine, and on soft mounts the common centre stands still."""
    data = pushed(stroke=100, law="harmonic", masses=0) | {"frame": FRAME, "mounts": square([1e-3] * 3)}
    data["links"]["ram"]["mass"], data["drive"]["stroke"] = 3, -100
    assert vibration(design(data)).as_json()["displacement"]["x"] == pytest.approx(3 * 0.05 / 50, rel=1e-4)
    data["drive"]["law"] = "constant"
    with pytest.raises(GeoDesignError, match="a law from rest to rest"):
        vibration(design(data))


def test_on_a_motor_with_a_great_flywheel_the_force_shakes_it_as_the_drive_does():
    four_bar = example("on-mounts")
    motor = {"curve": [[0, 60], [600, 0]], "inertia": 1e3}
    found = vibration(four_bar.revised(four_bar.document.edited({("motor",): motor})), on_motor=True).as_json()
    assert found["velocity"]["x"] == pytest.approx(0.0387963, rel=1e-3)


@pytest.mark.parametrize("name", ["four-bar", "jansen", "inline-four", "quick-return", "cam"])
def test_the_motor_and_the_mounts_that_are_offered_suit_the_machine(name, shared_example):
    machine = shared_example(name)
    machine = machine.revised(with_frame(machine.revised(with_motor(machine))))
    drive, run = machine.mechanism.drives[0], vibration(machine, on_motor=True)
    assert run.rpm == pytest.approx(abs(drive.sweep) / drive.duration * 60 / math.tau, rel=0.1)
    assert run.frame.frequencies[-1] < run.rpm / 60


def test_a_deleted_point_takes_only_the_mount_that_stands_on_it():
    given = example("on-mounts")
    first, *others = given.document.mounts
    changes = {("points", "foot"): [-150, -200], ("mounts", first, "at"): ["foot.x", "foot.y", -100]}
    assert list(deleted(given.revised(given.document.edited(changes)), ["foot"])[0].mounts) == others
