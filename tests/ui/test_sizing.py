"""Sizing, judged by `check` and by what is read back from the exported files."""

import json
import tomllib
from pathlib import Path

import pytest

import geodesign
from constructions import check, load
from constructions.editing.inputs import with_inputs
from constructions.sizing import resized
from tests import oracles
from ui.cli import main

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
    assert run("check", "counterweights")[0] == 1
    assert run("build", "counterweights", "--resize", "-o", "sized.toml") == (0, "Wrote sized.toml\n", "")
    assert run("check", "sized.toml")[0] == 0
    (force, _), overlaps = as_cut(run, "sized.toml")
    assert (force < 1e-3, overlaps) == (True, set())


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
    user.open("balanced-rr-fixed-pivot")
    before = user.workspace.document
    user.window.commands["resize"].trigger()
    assert user.workspace.document.build.drive_bore == "keyed"
    assert check(user.workspace.design).holds
    user.keys("Ctrl+Z")
    assert user.workspace.document == before
