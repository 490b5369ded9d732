"""A verdict says what fell, what grew and what it cost, and puts faults first."""

import json
import re
from pathlib import Path

import pytest

from constructions import balanced, built, example, export, load, save
from constructions.analysis import Analysis
from constructions.manufacture import cut_list
from constructions.methods.balancing.applying import METHODS
from constructions.methods.balancing.comparison import outcome_of
from ui.cli import main

FAULTS = Path(__file__).parents[1] / "cases" / "faults"
LEVEL_BAR = "bar([hole(W1, pin), hole(E, pin), hole(S, pin)], bar_width, bar_stock, z1)"
LOOSE_CAM = {"height": 35, "rise_angle": 80, "rise_law": "4-5-6-7", "rpm": 450, "size": "smallest", "preload": 20}


def test_it_says_what_fell_and_what_grew():
    """The figures are those of METHODS: 2222 N and 444.0 N·m bare, and 481.1 N·m with 1.5 + 4.375 kg added."""
    report = Analysis(example("counterweights", {"shape": "ideal"})).as_json()
    assert (report["fell"], report["grew"]) == (["shaking_force"], ["shaking_moment", "torque", "mass"])
    assert report["changes"]["shaking_force"] == {"bare": pytest.approx(2222.36, rel=1e-3), "now": 0, "factor": 0}
    assert report["changes"]["mass"]["factor"] == pytest.approx((4.5 + 5.875) / 4.5)
    assert report["summary"].startswith("The force is gone. The moment grew by 8%")
    assert (report["faults"], report["warnings"]) == ([], [])


def test_a_bare_machine_has_nothing_to_compare():
    report = Analysis(example("four-bar")).as_json()
    assert (report["summary"], report["changes"], report["verdict"]) == ("", {}, "It shakes")


@pytest.mark.parametrize("method", ["hilpert", "harmonic", "counterweights"])
def test_the_comparison_and_the_verdict_give_the_same_numbers(method):
    bare = load(FAULTS / "small-and-fast.toml")
    row = outcome_of(bare, METHODS[method], {}).as_json()
    report = Analysis(balanced(bare, method, {"shape": "ideal"})).as_json()
    loads = ("shaking_force", "shaking_moment", "torque")
    assert [row[load] for load in (*loads, "verdict")] == [
        *(report["changes"][load]["now"] for load in loads),
        report["verdict"],
    ]


def test_a_dear_balance_names_a_method_that_does_cost_less(tmp_path, capsys):
    def balance(file, *arguments):
        assert main(["balance", str(file), *arguments, "-o", str(tmp_path / "a.toml"), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    dear = balance(FAULTS / "small-and-fast.toml", "--method", "hilpert")
    assert dear["changes"]["shaking_moment"]["factor"] == pytest.approx(102, rel=0.05)
    [warning] = dear["warnings"]
    cheap = balance(tmp_path / "a.toml", *re.search(r"--method \S+ --replace", warning)[0].split())
    assert (cheap["mass"] < dear["mass"], cheap["torque"]["peak"] < dear["torque"]["peak"]) == (True, True)
    assert (cheap["residual"]["force"] < 1e-3, cheap["shaking_moment"]["peak"] < dear["shaking_moment"]["peak"]) == (
        True,
        True,
    )


def test_a_missed_goal_comes_first(tmp_path, capsys):
    save(built(example("four-bar"), {"balance": "force", "reach": 5}), tmp_path / "a.toml")
    assert main(["analyze", str(tmp_path / "a.toml")]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert (
        lines[0].startswith("Missed goal: No counterweights"),
        sum("No counterweights" in line for line in lines),
    ) == (True, 1)


def test_a_collision_is_no_good_verdict():
    design = load(Path(__file__).parents[1] / "formats" / "1" / "examples" / "balanced-rr-fixed-pivot.toml")
    verdict = Analysis(design.revised(design.document.edited({("objects", "bar2"): LEVEL_BAR}))).verdict
    assert ({fault.kind for fault in verdict.faults}, verdict.good) == ({"collision"}, False)


def test_nothing_to_cut_is_said_and_its_advice_gives_parts():
    bare = load(FAULTS / "five-bar.toml")
    [fault] = Analysis(balanced(bare, "duplicate", {"copies": "turned"})).verdict.faults
    assert (fault.kind, "Build the bare machine first" in fault.text) == ("no parts", True)
    assert cut_list(balanced(built(bare), "duplicate", {"copies": "turned"}))[0]


def test_lost_contact_goes_with_the_parts(tmp_path):
    design = example("cam", LOOSE_CAM)
    [fault] = Analysis(design).verdict.faults
    export(design, tmp_path)
    assert (fault.kind, json.loads((tmp_path / "parts.json").read_text())["warnings"]) == ("lost contact", [fault.text])
    assert (tmp_path / "warnings.txt").read_text("utf-8") == f"{fault.text}\n"
    export(example("cam"), tmp_path)
    assert not (tmp_path / "warnings.txt").exists()


@pytest.mark.sizing
def test_an_export_of_what_does_not_hold_warns_with_the_speed_limit(tmp_path, capsys):
    save(built(example("four-bar")), tmp_path / "a.toml")
    assert main(["export", str(tmp_path / "a.toml"), "-o", str(tmp_path / "out")]) == 0
    told = capsys.readouterr().err.removeprefix("geodesign: ")
    assert 0 < float(re.findall(r"([\d.]+) rpm", told)[-1]) < 600
    assert (tmp_path / "out" / "warnings.txt").read_text("utf-8") == told
