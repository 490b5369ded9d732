"""The catalogue of quantities, against closed forms and finite differences; and the point that the moment is about."""

import csv
import json
import math
from pathlib import Path

import numpy as np
import pytest

from constructions import Design, Document, balanced, load, save
from constructions.analysis import Analysis, catalogue, plotted
from constructions.analysis.plots import plot, quantities
from constructions.editing import deleted
from constructions.running import simulate
from geodesign import GeoDesignError
from tests.constructions.test_formats import ideal
from ui.cli import main

TESTS = Path(__file__).parents[1]
PRESS = TESTS / "cases" / "faults" / "press.toml"
CRANK, ROD, OMEGA = 0.05, 0.2, 10 * math.pi


def slider_crank(**tables):
    links = {"ground": ["A"], "crank": ["A", "B"], "rod": ["B", "C"], "ram": ["C"]}
    data = {
        "points": {"A": [0, 0], "B": [50, 0], "C": [250, 0]},
        "links": {name: {"points": points, "mass": 4 * (name == "ram")} for name, points in links.items()},
        "sliders": {"guide": {"link": "ram", "point": "C", "angle": 0}},
        "drive": {"link": "crank", "rpm": 300},
    }
    return Design(Document.of(data | tables))


def ram_at(turn):
    return CRANK * np.cos(turn) + np.sqrt(ROD**2 - (CRANK * np.sin(turn)) ** 2)


def slope(function, at, step=1e-4):
    return (function(at + step) - function(at - step)) / (2 * step)


def edited(design, **changes):
    return design.revised(design.document.edited({(key,): value for key, value in changes.items()}))


def test_a_slider_cranks_quantities_are_their_closed_forms():
    design, turn = slider_crank(), np.radians(np.arange(361))
    speed, push = slope(ram_at, turn) * OMEGA, slope(lambda at: slope(ram_at, at), turn) * OMEGA**2
    lean = -np.arcsin(CRANK / ROD * np.sin(turn))
    expected = {
        "position-of-ram": (ram_at(turn) - 0.25) * 1e3,
        "speed-of-ram": speed,
        "acceleration-of-ram": push,
        "angle-of-rod": np.degrees(lean),
        "angular-speed-of-rod": -CRANK / ROD * np.cos(turn) / np.cos(lean) * OMEGA,
        "y-of-B": 50 * np.sin(turn),
        "speed-of-B-in-x": -CRANK * OMEGA * np.sin(turn),
        "acceleration-of-B-in-y": -CRANK * OMEGA**2 * np.sin(turn),
        "power": 4 * push * speed,
        "force-at-A-on-ground-in-x": -4 * push,
        "time": turn / OMEGA,
    }
    for name, values in expected.items():
        assert plot(design, name).y == pytest.approx(values, abs=1e-4), name
    assert plot(design, "position-of-ram").note == "stroke 100 mm"
    assert plot(design, "speed-of-ram", "position-of-ram").x == pytest.approx(expected["position-of-ram"])
    bearing = plot(design, "force-at-A", polar=True)
    assert bearing.title == "Force at A on ground, N"
    assert bearing.y * np.exp(1j * np.radians(bearing.x)) == pytest.approx(
        -4 * push * (1 + 1j * np.tan(lean)), abs=1e-3
    )


@pytest.mark.parametrize("drive", [{"rpm": 300}, {"sweep": 360, "duration": 1, "law": "cycloidal"}])
def test_the_advantage_is_that_of_virtual_work_and_has_gaps_at_the_dead_points(drive):
    found = plot(slider_crank(drive={"link": "crank", **drive}), "mechanical-advantage-at-ram", "input", positions=100)
    known = np.isfinite(found.y)
    assert found.y[known] == pytest.approx(1 / np.abs(slope(ram_at, np.radians(found.x[known]))), rel=1e-4)
    assert set(np.round(found.x[~known] / 10)) == {0, 18, 36}
    assert (found.greatest, found.note) == (None, "no limit at dead points")
    assert not {"nan", "inf"} & set(found.as_csv().replace("\n", ",").split(","))
    json.dumps(found.as_json(), allow_nan=False)


def test_a_block_on_a_turning_lever_is_measured_along_the_lever():
    design = load(TESTS / "cases" / "quick-return.toml")
    analysis, [block, *_] = Analysis(design, 3601), (each for each in design.mechanism.sliders if each.on != "ground")
    position, speed, push = (
        plotted(analysis, f"{rate} of {block.link}") for rate in ("position", "speed", "acceleration")
    )
    reach = np.abs(analysis.motion.points[block.point].position - design.mechanism.frames[block.on].origin)
    assert np.abs(position.y) == pytest.approx(np.abs(reach - reach[0]) * 1e3, abs=1e-6)
    for rate, values in ((speed.y, position.y / 1e3), (push.y, speed.y)):
        assert rate[1:-1] == pytest.approx(np.gradient(values, analysis.motion.time)[1:-1], abs=1e-4 * np.ptp(rate))


@pytest.mark.parametrize("name", ["every-element", "examples/cam", "hoist", "masses-at-heights", "running"])
def test_everything_that_is_listed_has_a_name_of_its_own_and_a_curve(name):
    analysis = Analysis(load(TESTS / "formats" / "1" / f"{name}.toml"), 37)
    known = list(catalogue(analysis))
    assert len({each.name for each in known}) == len(known) > 20
    for each in known:
        curves = [*each.curves(), *(each.vectors() if each.vectors else ())]
        assert not any(np.isinf(curve + analysis.motion.time).any() for curve in curves), each.name
    listed = [each for each in known if " in " in each.label and each.subject.kind in ("Sliders", "Other joints")]
    assert len(listed) + len(analysis.results.followers) == len(analysis.results.forces.guides)


def test_analyze_gives_the_stroke_of_a_press(capsys):
    """The ram is lowest with the knuckle straight, and highest with the crank and the rod folded."""
    leg, folded, pivots = math.hypot(20, 120), math.hypot(220, 40) - 40, 240 + 120j
    knee = np.angle(-pivots) + math.acos((abs(pivots) ** 2 + leg**2 - folded**2) / (2 * abs(pivots) * leg))
    stroke = 2 * leg * (1 - abs(math.sin(knee)))
    assert main(["analyze", str(PRESS), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["sliders"]["guide"]["stroke"] == pytest.approx(stroke / 1e3, rel=1e-4)
    assert main(["analyze", str(PRESS)]) == 0
    assert f"{stroke:.2f} mm" in capsys.readouterr().out


def test_the_command_lists_and_writes_numbers_and_pictures(tmp_path, capsys):
    save(slider_crank(), file := tmp_path / "a.toml")
    assert main(["plot", str(file), "--json"]) == 0
    assert [each["name"] for each in json.loads(capsys.readouterr().out)["quantities"]] == list(quantities(load(file)))
    assert main(["plot", str(file), "--against", "time", "x-of-C", "Y of b", "-o", str(tmp_path / "a.csv")]) == 0
    assert "x of C, mm: least 150 at 0.1 s; greatest 250 at 0 s; travel 100 mm" in capsys.readouterr().out
    titles, *rows = csv.reader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines())
    assert titles == ["Time, s", "x of C, mm", "y of B, mm"]
    assert [*map(float, rows[90])] == pytest.approx([0.05, math.sqrt(200**2 - 50**2), 50])
    assert main(["plot", str(file), "force-at-A", "--polar", "-o", str(tmp_path / "a.svg")]) == 0
    assert f"greatest {4 * CRANK * OMEGA**2 * 1.25:.1f} at" in (tmp_path / "a.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("four-bar torqe", "Did you mean torque?"),
        ("four-bar torque --against nothing", "no plot named 'nothing'"),
        ("four-bar torque --polar", "These have: shaking-force"),
        ("four-bar torque power -o a.png", "one quantity"),
        ("four-bar torque -o a.xlsx", ".csv, .png, .svg or .pdf"),
        ("four-bar torque --positions 1", "Ask for 2 to"),
        ("pole", "no mechanism"),
    ],
)
def test_the_command_names_the_cause_of_a_refusal(arguments, cause, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["plot", *arguments.split()]) == 1
    assert (cause in capsys.readouterr().err, list(tmp_path.glob("a.*"))) == (True, [])


def test_moving_the_moments_point_is_moving_the_machine_the_other_way():
    motor = {"curve": [[0, 60], [330, 0]], "inertia": 0.5}
    about = slider_crank(moment_about=["x(C)", -80], motor=motor)
    moved = slider_crank(points={"A": [-250, 80], "B": [-200, 80], "C": [0, 80]}, motor=motor)
    here, there = (Analysis(each).as_json() for each in (about, moved))
    assert here["shaking_moment"]["peak"] == pytest.approx(0.08 * 4 * CRANK * OMEGA**2 * 1.25)
    assert (here["moment_about"], here["verdict"]) == ([0.25, -0.08], "It shakes")
    assert Analysis(slider_crank()).verdict.headline == "No moment; a force remains"
    assert here["harmonics"][1] == pytest.approx(there["harmonics"][1], abs=1e-9)
    assert Analysis(about).columns()["shaking.moment"] == pytest.approx(plot(moved, "shaking-moment").y)
    assert simulate(about).as_json()["shaking_moment"] == pytest.approx(simulate(moved).as_json()["shaking_moment"])
    assert plot(about, "shaking-moment").title == "Shaking moment about (250, −80), N·m"
    assert "about (250, −80)" in Analysis(about).verdict.note


def test_a_folded_machines_moment_moves_with_the_point_and_a_balanced_one_stays_balanced():
    design = ideal("stacked-sarrus")
    before, after = Analysis(design, 73), Analysis(edited(design, moment_about=[5000, -2000]), 73)
    (fx, fy, fz, mx, my, mz), now = before.bare.space.shaking.values.T, after.bare.space.shaking.moment
    assert pytest.approx(np.array([mx + 2 * fz, my + 5 * fz, mz - 5 * fy - 2 * fx])) == now.T
    assert after.verdict.headline == before.verdict.headline == "Balanced at any speed"


def test_the_best_counterweights_are_the_best_about_the_point_that_is_chosen():
    here = balanced(slider_crank(moment_about=[0, 30]), "optimal-counterweights", {"shape": "ideal"})
    moved = slider_crank(points={"A": [-250, 80], "B": [-200, 80], "C": [0, 80]})
    there, about = balanced(moved, "optimal-counterweights", {"shape": "ideal"}), edited(here, moment_about=[250, -80])
    found, expected = (Analysis(each).as_json() for each in (about, there))
    assert found["shaking_moment"]["rms"] == pytest.approx(expected["shaking_moment"]["rms"], rel=1e-4)
    assert found["shaking_moment"]["rms"] < 0.9 * found["bare"]["shaking_moment"]["rms"]
    assert any("about (250, −80)" in about.text(step) for step in about.steps)


def test_the_moments_point_is_refused_far_away_and_goes_with_what_it_is_placed_by():
    with pytest.raises(GeoDesignError, match=r"moment_about.*Check the units"):
        slider_crank(moment_about=[1e13, 0])
    design = slider_crank(values={"high": 30}, moment_about=[0, "high"])
    document, _ = deleted(design, ["high"])
    assert (document.moment_about, document.links) == ([0, 0], design.document.links)


def test_a_reading_that_is_rounding_beside_its_curve_is_zero():
    """At the dead centre the ram takes no torque."""
    nearly = slider_crank(points={"A": [0, 0], "B": [50, 1e-6], "C": [250, 0]})
    torque = plot(nearly, "torque")
    assert 1e-8 < abs(torque.y[0]) < 1e-6
    assert torque.value_at(0) == "0"
