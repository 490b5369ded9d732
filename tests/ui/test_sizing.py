"""Sizing, judged by `check` and by what is read back from the exported files."""

import json
import math
import tomllib
from pathlib import Path

import pytest
from PySide6.QtCore import Qt

import geodesign
from constructions import METHODS, check, example, load
from constructions.editing.inputs import with_inputs
from constructions.methods.balancing import comparison
from constructions.sizing import resized
from tests import oracles
from ui.cli import main
from ui.window.dialogs.balance import BalanceDialog

pytestmark = pytest.mark.sizing
CRANK = Path(__file__).parents[1] / "formats" / "1" / "sized.toml"
LOADED = ["--set", "links.crank.mass=2", "--set", "links.crank.centre=50,0"]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: (main([str(argument) for argument in arguments]), *capsys.readouterr())


def written(name):
    return tomllib.loads(Path(name).read_text("utf-8"))


def as_cut(run, name):
    """The residuals of the force and the moment, and what overlaps."""
    assert run("export", name, "-o", "parts")[0] == 0
    motion, folder = geodesign.solve_motion(load(name).mechanism, 19), Path("parts")
    shares = oracles.shares_as_cut(oracles.links_as_cut(folder, 2e-5), motion)
    return [oracles.residual(each) for each in shares], oracles.overlaps(oracles.solids_in(folder), motion)[0]


def test_counterweights_that_would_be_thrown_are_made_to_hold_and_still_balance(run):
    run("new", "counterweights", "--no-sizing", "-o", "weak.toml")
    assert run("check", "weak.toml")[0] == 1
    assert run("build", "weak.toml", "--resize", "-o", "sized.toml") == (0, "Wrote sized.toml\n", "")
    assert run("check", "sized.toml")[0] == 0
    (force, _), overlaps = as_cut(run, "sized.toml")
    assert (force < 1e-3, overlaps) == (True, set())


def test_the_four_bar_is_built_to_hold_at_600_rpm_by_hand_formulas_too(run):
    assert run("build", "four-bar", "-o", "built.toml") == (0, "Wrote built.toml\n", "")
    assert (written("built.toml")["drive"]["rpm"], run("check", "built.toml")[0]) == (600, 0)
    assert as_cut(run, "built.toml")[1] == set()
    cut = json.loads(Path("parts/parts.json").read_text("utf-8"))
    forces = json.loads(run("analyze", "built.toml", "--json")[1])["joint_forces"]
    plates = {part["link"]: (part["z"], part["thickness"]) for part in cut["parts"]}
    pins = {each["joint"]: each["diameter"] for each in cut["hardware"] if "joint" in each}
    for joint, holder in (("B", "crank"), ("C", "rocker")):
        overhang = plates["coupler"][0] + plates["coupler"][1] / 2 - sum(plates[holder])
        assert forces[joint]["peak"] * overhang / (math.pi * pins[joint] ** 3 / 32) < 210 / 2
    assert sum(each["kind"] == "bearing" for each in cut["hardware"]) == 6


def test_removing_a_method_brings_the_sizes_back_and_one_that_was_given_is_kept(run):
    run("new", "four-bar", "-o", "bare.toml", "--set", "drive.rpm=300")
    run("build", "bare.toml", "-o", "built.toml", "--set", "masses=replace", "--set", "links.coupler.thickness=8")
    assert run("balance", "built.toml", "--method", "counterweights", "-o", "quiet.toml")[0] == 0
    assert run("check", "quiet.toml")[0] == 0
    before, after = written("built.toml"), written("quiet.toml")
    assert after["links"]["coupler"]["thickness"] == 8
    assert after["build"]["pins"] != before["build"].get("pins")
    run("balance", "quiet.toml", "--remove", "-o", "again.toml")
    assert [written("again.toml")[table] for table in ("build", "links")] == [before["build"], before["links"]]


def test_an_example_is_sized_for_its_settings_though_its_stored_sizes_would_not_suit_them(run):
    given = ["--set", "build.stack=both sides", "--set", "bar_width=22"]
    assert run("new", "balanced-rr-fixed-pivot", "-o", "arm.toml", *given)[0] == run("check", "arm.toml")[0] == 0
    assert (written("arm.toml")["values"]["bar_width"], written("arm.toml")["build"]["rings"]) == (22, True)


def test_a_design_that_was_never_sized_keeps_its_sizes_when_a_key_is_set(run, cases):
    code, _, warning = run("build", cases / "faults" / "built.toml", "--set", "gap=3", "-o", "out.toml")
    assert (code, "automatic" in written("out.toml")["build"], "speed limit" in warning) == (0, False, True)


def test_the_comparison_gives_what_balance_and_check_then_find(run, monkeypatch):
    monkeypatch.setattr(comparison, "METHODS", {"counterweights": METHODS["counterweights"]})
    run("new", "four-bar", "-o", "slow.toml", "--set", "drive.rpm=60")
    bare, weighted = (row["sized"] for row in json.loads(run("balance", "slow.toml", "--sized", "--json")[1]))
    assert (bare["mass"], bare["speed_limit"]) == (4.5, None)
    run("balance", "slow.toml", "--method", "counterweights", "-o", "quiet.toml")
    assert weighted["speed_limit"] == json.loads(run("check", "quiet.toml", "--json")[1])["speed_limit"] > 60
    assert weighted["mass"] == pytest.approx(load("quiet.toml").mechanism.moving_mass)


def test_the_window_fills_in_the_sized_figures_and_hands_out_that_machine(user, monkeypatch):
    monkeypatch.setattr(comparison, "METHODS", {"counterweights": METHODS["counterweights"]})
    dialog = BalanceDialog(user.window, example("four-bar", {"drive.rpm": 60}), user.workspace.theme)
    user.qtbot.addWidget(dialog)
    dialog.show()
    user.qtbot.waitUntil(
        lambda: "counterweights" in dialog.rows and bool(dialog.rows["counterweights"].sized), timeout=60_000
    )
    shown = [dialog.rows["counterweights"].text(dialog.table.columnCount() - back) for back in (2, 1)]
    user.qtbot.mouseClick(dialog.go, Qt.MouseButton.LeftButton)
    found = [dialog.balanced.mechanism.moving_mass, check(dialog.balanced).speed_limit]
    assert (list(map(float, shown)), dialog.warning) == (pytest.approx(found, rel=0.02), "")


def test_a_chain_is_sized_through_its_inputs(run):
    assert run("build", "balanced-rr-fixed-pivot", "--resize", "-o", "sized.toml", "--set", "duration=0.15")[0] == 0
    assert run("check", "sized.toml")[0] == 0
    file = written("sized.toml")
    assert [file["build"][key] for key in ("width", "thickness", "pin")] == ["bar_width", "bar_thickness", "pin"]
    assert file["values"]["pin"] > 8
    assert "pins" not in file["build"]
    assert all({"width", "thickness"}.isdisjoint(link) for link in file["links"].values())
    residuals, overlaps = as_cut(run, "sized.toml")
    assert (max(residuals) < 1e-3, overlaps) == (True, set())


def test_automatic_sizes_follow_the_load_both_ways_and_one_that_was_typed_over_stays(run):
    assert run("build", CRANK, "--resize", "-o", "fast.toml", *LOADED, "--set", "drive.rpm=1000")[0] == 0
    assert run("check", "fast.toml")[0] == 0
    fast = written("fast.toml")
    assert float(fast["build"]["pins"]["O"].removesuffix(" mm")) > 10
    assert (fast["build"]["bearing"], fast["build"]["rings"], fast["links"]["crank"]["width"]) == ("ball", True, 30)
    run("build", "fast.toml", "--resize", "-o", "slow.toml", "--set", "drive.rpm=30")
    slow = written("slow.toml")
    assert ("pins" in slow["build"], "thickness" in slow["links"]["crank"]) == (False, False)
    assert slow["links"]["crank"]["width"] == 30


def test_where_a_given_size_cannot_hold_it_is_kept_and_a_warning_gives_the_speed(run):
    given = ["--set", "drive.rpm=3000", "--set", "pin=8"]
    code, _, warning = run("build", CRANK, "--resize", "-o", "weak.toml", *LOADED, *given)
    build = written("weak.toml")["build"]
    assert (code, build["pin"], "pins" in build) == (0, 8, False)
    code, printed, _ = run("check", "weak.toml", "--json")
    assert code == 1
    assert f"its speed limit is {int(json.loads(printed)['speed_limit'])} rpm" in warning


def test_a_size_that_is_set_to_what_it_was_becomes_the_users():
    design = load(CRANK)
    document = with_inputs(design.document, {"links.crank.thickness": "10 mm"})
    told = []
    assert resized(design.revised(document), told.append).document.links["crank"].thickness == "10 mm"
    assert (told[0], told[-1], sorted(told)) == (0, 1, told)


def test_ideal_masses_have_nothing_to_size(run):
    code, _, message = run("build", "counterweights", "--resize", "-o", "out.toml", "--set", "shape=ideal")
    assert (code, Path("out.toml").exists()) == (1, False)
    assert "ideal" in message


def test_the_window_sizes_in_one_step_that_can_be_undone(user):
    user.window.show_design(example("balanced-rr-fixed-pivot", sized=False), None)
    before = user.workspace.document
    user.window.commands["resize"].trigger()
    assert user.workspace.document.build.drive_bore == "keyed"
    assert check(user.workspace.design).holds
    user.keys("Ctrl+Z")
    assert user.workspace.document == before
