"""A load over a slider's travel. The work in a cycle is the area under its curve, whatever the linkage."""

import math
from pathlib import Path

import numpy as np
import pytest

import geodesign
from constructions import DesignError, load, simulate
from constructions.editing import deleted
from constructions.editing.renaming import renamed
from constructions.files import design_from_text

PRESS = load(Path(__file__).parents[1] / "formats" / "1" / "press.toml")
WORK = 5000 * 0.010 + 5000 * 0.010 / 2
KEY = "loads", "press"


def press(more=None, **keys):
    return PRESS.revised(PRESS.document.edited({(*KEY, key): value for key, value in keys.items()} | (more or {})))


def work_by_input(design):
    """Done by the drive from the start on, at each position."""
    loads = geodesign.analyze(design.mechanism, 3601)
    steps = (loads.torque[1:] + loads.torque[:-1]) / 2 * np.diff(loads.motion.inputs[0])
    return np.append(0, np.cumsum(steps))


@pytest.mark.parametrize("sweep", [360, -360])
@pytest.mark.parametrize(
    ("resists", "down", "up"), [("backward", 1, 0), ("forward", 0, 1), ("both", 1, 1), ("neither", 1, -1)]
)
def test_each_stroke_takes_the_area_under_the_curve(resists, down, up, sweep):
    work = work_by_input(press({("drive", 0, "sweep"): sweep}, resists=resists))
    assert [work[1800], work[-1] - work[1800]] == pytest.approx([down * WORK, up * WORK], abs=0.01)


@pytest.mark.parametrize("crank", [[0, 40], [24, 32], [-40, 0.1]])
@pytest.mark.parametrize("origin", ["back", "front"])
def test_distances_are_from_the_dead_centre_wherever_the_press_is_drawn(crank, origin):
    design = press({("points", "A"): crank, ("points", "B"): [15, -130], ("links", "ram", "mass"): 0}, origin=origin)
    a, b = complex(*crank), 15 - 130j
    end = -math.sqrt((abs(b - a) + abs(a) * (1 if origin == "back" else -1)) ** 2 - 15**2)
    loads = geodesign.analyze(design.mechanism)
    ram, down = loads.motion.points["B"], loads.motion.points["B"].velocity.imag < 0
    force = np.interp(abs(ram.position.imag * 1e3 - end), [0, 10, 20], [5000, 5000, 0]) * down
    assert loads.torque * 10 * math.pi == pytest.approx(-force * ram.velocity.imag, abs=1e-3)


def test_between_two_moving_links_the_work_is_that_of_their_relative_travel():
    """The block of a slotted lever runs 2 × 30 mm along it, and back."""
    design = design_from_text("""
        [points]
        O = [0, 0]
        A = [30, 0]
        P = [0, -100]
        [links]
        ground.points = ["O", "P"]
        crank.points = ["O", "A"]
        block.points = ["A"]
        lever.points = ["P"]
        [sliders]
        guide = {link = "block", on = "lever", point = "A", angle = "line(P, A).angle"}
        [loads]
        drag = {slider = "guide", curve = [[0, 0], [60, 200]], resists = "forward"}
        [drive]
        link = "crank"
        rpm = 60
    """)
    assert work_by_input(design)[-1] == pytest.approx(200 * 0.060 / 2, rel=1e-4)


def test_a_motor_gives_the_work_of_the_stroke_in_each_turn():
    """Its mean torque is 75 J / 2π, and on a heavy flywheel its speed is where its line has that torque."""
    run = simulate(press({("motor",): {"curve": [[0, 60], [600, 0]], "inertia": 20}}))
    assert run.as_json()["speed"]["mean"] == pytest.approx(600 * (1 - WORK / math.tau / 60), rel=1e-3)


def test_it_follows_its_sliders_name_and_goes_with_it():
    assert renamed(PRESS, "sliders.guide", "ways")[0].loads["press"].slider == "ways"
    assert not deleted(PRESS, ["sliders.guide"])[0].loads


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"slider": "gide"}, "Did you mean guide"),
        ({"slider": None, "link": "ram"}, "for a load on a slider"),
        ({"resists": "down"}, "'forward', 'backward'"),
        ({"link": "rod"}, "does not slide in guide"),
        ({"curve": [[5, 1], [5, 2]]}, "by rising distance"),
    ],
)
def test_mistakes_are_named(keys, message):
    with pytest.raises((DesignError, geodesign.GeoDesignError), match=message):
        geodesign.analyze(press(**keys).mechanism)
