"""Paths and functions. What is found is measured here by the law of cosines."""

import json
import math

import numpy as np
import pytest

import constructions
import geodesign
from constructions import Box, Limits, MotionTask, read_task, synthesize
from constructions.synthesis import Limit, NothingFound
from geodesign import GeoDesignError
from tests.four_bars import TASKS, least_transmission, moved, passages, random_crank_rocker
from ui.cli import main

TURN = np.linspace(0, math.tau, 721)
SHARES = np.linspace(0, 1, 11)
LOGARITHM = MotionTask(inputs=np.radians(20 + 60 * SHARES), outputs=np.radians(90 * np.log2(1 + SHARES) - 5))


def bare(task, limits=None, **more):
    return synthesize(task, limits, balance="none", **more)[0]


@pytest.mark.parametrize(
    ("name", "degrees", "record"),
    [("line", 30, 1e-6), ("ellipse", 30, 0.01511), ("timed-arc", 0, 0.00223), ("timed-arc", 30, 0.00674),
     ("timed-loop", 0, 90.29), ("timed-loop", 30, 91.09)],
)  # fmt: skip
def test_the_command_meets_the_records(name, degrees, record, tmp_path, capsys):
    """As sums of squared misses in mm², found by another search."""
    file, table = tmp_path / "out.toml", np.loadtxt(TASKS / f"{name}.csv", delimiter=",", skiprows=1)
    flags = ["--balance", "none", "--json", *(["--transmission", "0"] if degrees == 0 else [])]
    assert main(["synthesize", str(TASKS / f"{name}.csv"), "-o", str(file), *flags]) == 0
    told, design = json.loads(capsys.readouterr().out), constructions.load(file)
    points, pins = (table[:, 0] + 1j * table[:, 1]) / 1e3, design.values
    if "timed" in name:
        assert design.mechanism.drives[0].sweep == pytest.approx(math.tau)
        misses = np.abs(moved(pins, np.radians(table[:, 2]))[2] - points)
    else:
        misses, shares = passages(design, points)
        assert (np.diff(shares[1:], prepend=0) > 0).all()
    assert (misses**2).sum() * 1e6 <= record
    assert abs(pins["E"] - points[0]) == pytest.approx(misses[0], abs=1e-7)
    assert told["misses"] == pytest.approx(misses, abs=1e-7)
    assert "E" in design.mechanism.link[told["link"]].points
    assert least_transmission(pins, TURN) >= degrees
    assert max(abs(pins[a] - pins[b]) for a, b in ("AD", "BC", "CD")) < 12.001 * abs(pins["B"] - pins["A"])


@pytest.mark.parametrize(("seed", "count", "span"), [(1, 12, 1), (2, 90, -1), (3, 20, 0.6)])
def test_a_crank_rockers_own_curve_is_found_again(seed, count, span):
    random = np.random.default_rng(seed)
    turns = random.uniform(0, 7) + span * math.tau * (np.arange(count) + random.uniform(-0.4, 0.4, count)) / count
    task = MotionTask(moved(random_crank_rocker(random), turns)[2])
    assert passages(bare(task, Limits(transmission=0)).design, task.points)[0].max() < 1e-3 * task.size


def test_a_timed_path_may_run_against_its_inputs_and_says_so():
    pins, turns = random_crank_rocker(np.random.default_rng(4), 35), TURN[:-1:72]
    found = bare(task := MotionTask(moved(pins, -turns)[2], inputs=turns + 1))
    assert found.design.mechanism.drives[0].sweep == pytest.approx(-math.tau)
    assert moved(found.design.values, -turns)[2] == pytest.approx(task.points, abs=1e-6)
    assert "turns clockwise" in found.notes[0]


def function_misses(found, task):
    pins, turns = found.design.values, np.array(task.inputs) - task.inputs[0]
    rocker = np.unwrap(np.angle(moved(pins, turns)[1] - pins["D"]))
    return np.degrees(rocker - rocker[0] - task.outputs + task.outputs[0])


def test_a_logarithm_is_as_good_as_another_optimiser_makes_it():
    """scipy's SLSQP, from 25 random starts, reaches 0.0379° rms."""
    found = bare(LOGARITHM)
    misses = function_misses(found, LOGARITHM)
    assert np.sqrt(np.mean(misses**2)) < 0.038
    assert math.degrees(found.error) == pytest.approx(np.abs(misses).max(), abs=1e-4)
    assert found.link == "rocker"
    assert found.design.mechanism.drives[0].sweep == pytest.approx(math.radians(60))
    assert least_transmission(found.design.values, np.radians(np.arange(61))) >= 30


@pytest.mark.parametrize(("seed", "span"), [(5, 360), (6, -130)])
def test_a_four_bars_own_function_is_found_again(seed, span):
    pins, turns = random_crank_rocker(np.random.default_rng(seed), 35), np.radians(span * SHARES)
    task = MotionTask(inputs=turns, outputs=np.unwrap(np.angle(moved(pins, turns)[1] - pins["D"])))
    assert np.abs(function_misses(bare(task), task)).max() < 1e-3


def test_the_same_task_gives_the_same_choices_and_they_differ():
    first, second = (synthesize(LOGARITHM, balance="none", count=3) for _ in range(2))
    assert [each.design.document for each in first] == [each.design.document for each in second]
    assert len({round(abs(each.design.values["D"]), 3) for each in first}) == 3


def inside(box, points):
    x, y = np.real(points), np.imag(points)
    return np.all((x > box.left - 1e-6) & (x < box.right + 1e-6) & (y > box.bottom - 1e-6) & (y < box.top + 1e-6))


def test_a_path_keeps_all_three_limits():
    stand, room = Box(-0.1, -0.2, 0.3, -0.05), Box(-0.2, -0.3, 0.45, 0.5)
    found = bare(task := read_task(TASKS / "timed-arc.csv"), Limits([stand], room, math.radians(42)))
    pins = found.design.values
    assert inside(stand, [pins["A"], pins["D"]])
    assert inside(room, moved(pins, TURN))
    assert least_transmission(pins, TURN) >= 42
    turns = np.sign(found.design.mechanism.drives[0].sweep) * np.array(task.inputs)
    assert np.abs(moved(pins, turns)[2] - task.points).max() < 0.02 * task.size


def test_a_function_is_put_on_two_given_pivots_in_its_room():
    room = Box(-0.2, -0.2, 0.3, 0.3)
    found = bare(LOGARITHM, Limits([Box(0, 0, 0, 0), Box(0.05, 0.05, 0.05, 0.05)], room))
    pins = found.design.values
    assert sorted([pins["A"], pins["D"]], key=abs) == pytest.approx([0, 0.05 + 0.05j], abs=1e-9)
    assert inside(room, moved(pins, np.radians(np.arange(61)))[:2])
    assert np.abs(function_misses(found, LOGARITHM)).max() < 0.1


@pytest.mark.parametrize(
    ("task", "limits", "limit", "words"),
    [
        (LOGARITHM, Limits(transmission=math.radians(86)), Limit.TRANSMISSION, "less than 86°"),
        (LOGARITHM, Limits(Box(0, 0, 0, 0)), Limit.PIVOTS, "fixed pivots stood in the way"),
        (MotionTask([0, 0.1, 0.2j]), Limits(room=Box(0, 0, 0.3, 0.1)), Limit.ROOM, "point 3 lies outside"),
        (MotionTask([0, 0.1]), Limits(Box(1, 1, 2, 2), Box(0, 0, 0.3, 0.1)), Limit.PIVOTS, "outside the room"),
    ],
)
def test_the_limit_that_stood_in_the_way_is_named(task, limits, limit, words):
    with pytest.raises(NothingFound, match=words) as caught:
        bare(task, limits)
    assert caught.value.limit is limit


def test_what_no_four_bar_follows_is_said_to_be_missed():
    found = bare(MotionTask(inputs=[0, 0.1, 0.2], outputs=[0, 5, 12]))
    assert found.error > math.tau
    assert "No four-bar" in found.notes[0]


def test_progress_rises_and_can_cancel():
    shares = []
    bare(LOGARITHM, progress=shares.append)
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)

    def cancel(share):
        if share > 0.1:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        bare(MotionTask([0, 0.1, 0.2j]), progress=cancel)


def test_a_setting_changes_the_speed_but_no_pin():
    task = MotionTask(inputs=[0, 1], outputs=[0, 0.5])
    assert bare(task, settings={"duration": 7}).design.mechanism.drives[0].duration == 7
    with pytest.raises(GeoDesignError, match="moves a pin"):
        bare(task, settings={"B": (1, 50)})


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: MotionTask([0, math.nan]), "numbers within"),
        (lambda: MotionTask("ab"), "a list of"),
        (lambda: MotionTask([0, 1], [0]), "equally long"),
        (lambda: MotionTask(outputs=[0, 1]), "cannot have just output"),
        (lambda: Limits(transmission=30), "radians"),
        (lambda: Box(1, 0, 0, 1), "beyond"),
        (lambda: synthesize("task.csv"), "MotionTask"),
        (lambda: synthesize(LOGARITHM, balance="fully"), "Did you mean full"),
        (lambda: synthesize(LOGARITHM, count=0), "from 1 to"),
    ],
)
def test_a_scripts_slip_is_named(call, words):
    with pytest.raises(GeoDesignError, match=words):
        call()


@pytest.mark.parametrize("seed", range(5))
def test_robertss_cognates_draw_the_same_curve(seed):
    pins = random_crank_rocker(np.random.default_rng(seed))
    design = constructions.example("cognates", {name: (at.real * 1e3, at.imag * 1e3) for name, at in pins.items()})
    at, (b, _, curve) = design.values, moved(pins, TURN)
    second = dict(zip("ABCDE", (at[name] for name in ("O", "C2", "B2", "D", "E")), strict=True))
    assert moved(second, TURN)[2] == pytest.approx(curve, abs=1e-9)
    # The first cognate's coupler turns with the crank. Its pins must then keep their distances from its pivots.
    turn = (b - pins["A"]) / (pins["B"] - pins["A"])
    for pin, pivot in (("B1", "A"), ("C1", "O")):
        reach = np.abs(curve + (at[pin] - at["E"]) * turn - at[pivot])
        assert reach == pytest.approx(abs(at[pin] - at[pivot]), abs=1e-9)


def test_the_three_cognates_run_as_one_mechanism():
    design = constructions.example("cognates")
    motion = geodesign.solve_motion(design.mechanism, len(TURN))
    assert len(motion.links) == 9
    assert motion.points["E"].position == pytest.approx(moved(design.values, TURN)[2], abs=1e-8)


def test_the_manuals_script_runs(tmp_path, monkeypatch):
    page = (TASKS.parents[2] / "docs" / "synthesis.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    exec(page.partition("```python\n")[2].partition("```")[0], names := {})
    assert passages(constructions.load("line.toml"), names["task"].points)[0].max() < 1e-6
