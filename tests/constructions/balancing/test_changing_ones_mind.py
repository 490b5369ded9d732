"""A method can be replaced or taken away, and building can come before or after it."""

import json
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import geodesign
from constructions import METHODS, DesignError, balanced, built, example, load, overlay, save, unbalanced
from constructions.editing.inputs import with_inputs
from constructions.editing.removing import without_last_method
from constructions.methods.balancing.comparison import outcome_of
from constructions.methods.balancing.revising import rebalanced
from constructions.methods.recipe import Construction
from constructions.stages.settling import draft
from geodesign.parts.pieces import Part
from ui.cli import main

FAULTS = Path(__file__).parents[2] / "cases" / "faults"
IDEAL = {"shape": "ideal"}


@cache
def press():
    return load(FAULTS / "press.toml")


def tables(design):
    """But for the steps: the one that gathers what is left over gets written down."""
    return design.document.model_dump(exclude={"steps"}), [(step.title, step.objects) for step in design.steps]


@pytest.mark.parametrize("method", METHODS)
def test_taking_a_method_away_gives_the_machine_as_it_was(method):
    METHODS[method].machine(draw := Construction(""))
    bare = example("four-bar").revised(draw.document())
    assert tables(unbalanced(balanced(bare, method, IDEAL))) == tables(bare)


@pytest.mark.parametrize(("first", "second"), [("counterweights", "crcm"), ("harmonic", "cable")])
def test_so_it_does_after_another_method(first, second):
    before = balanced(example("four-bar" if second == "crcm" else "slider-crank"), first, IDEAL)
    assert unbalanced(balanced(before, second, IDEAL)).document.model_dump(exclude={"steps"}) == tables(before)[0]


def test_the_users_parts_and_later_edits_stay():
    made = built(press())
    edits = {"build.thickness": 8, "links.ram.mass": 6}
    quiet = balanced(made, "counterweights")
    again = unbalanced(overlay(quiet.revised(with_inputs(quiet.document, edits)), "wrenches"))
    expected = overlay(made.revised(with_inputs(made.document, edits)), "wrenches")
    assert again.mechanism.links == expected.mechanism.links
    assert [step.title for step in again.steps][-1] == expected.steps[-1].title


def test_what_was_drawn_on_a_method_is_named_when_it_goes():
    quiet = balanced(example("four-bar"), "counterweights", IDEAL)
    marked = quiet.revised(quiet.document.edited({("objects", "mine"): "midpoint(A, crank_C)"}))
    assert without_last_method(marked)[1] == ["mine"]


def test_replacing_is_the_same_as_choosing_the_other_at_first():
    other = balanced(balanced(press(), "counterweights", IDEAL), "cable", IDEAL, replace=True)
    assert tables(other) == tables(balanced(press(), "cable", IDEAL))


def test_there_must_be_a_method_to_take_away():
    with pytest.raises(DesignError, match="No balancing method"):
        unbalanced(press())
    with pytest.raises(DesignError, match="bare machine's file"):
        unbalanced(load(Path(__file__).parents[2] / "formats" / "1" / "examples" / "counterweights.toml"))


def test_the_commands(tmp_path, capsys):
    def run(*arguments):
        assert main([*map(str, arguments), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    first, second, third = (tmp_path / f"{name}.toml" for name in "abc")
    run("balance", FAULTS / "press.toml", "--method", "counterweights", "--set", "shape=ideal", "-o", first)
    run("balance", first, "--method", "harmonic", "--replace", "--set", "shape=ideal", "-o", second)
    assert [method.name for method in load(second).document.methods] == ["harmonic"]
    assert run("balance", second, "--remove", "-o", third) == run("analyze", FAULTS / "press.toml")


def test_building_may_come_after_a_method():
    late = built(balanced(press(), "counterweights"))
    early = balanced(built(press()), "counterweights")
    assert (late.machine.faults, geodesign.analyze(late.mechanism).residual.force < 1e-3) == ([], True)
    for link in press().links:
        assert any(isinstance(piece, Part) for piece in late.assemblies[link].pieces)
        assert late.values[link].link.mass == pytest.approx(early.values[link].link.mass)
    assert unbalanced(late).mechanism.links == built(press()).mechanism.links


def test_a_typed_mass_is_followed_by_a_cable():
    design = balanced(built(press()), "cable", IDEAL)
    assert design.document.links["ram"].mass == 4
    heavier = design.revised(with_inputs(design.document, {"links.ram.mass": 6}))
    assert heavier.mechanism.link["counter_mass"].mass == pytest.approx(design.mechanism.link["counter_mass"].mass + 2)
    assert geodesign.analyze(heavier.mechanism).residual.force < 1e-9


def test_a_mass_typed_over_a_guess_keeps_the_bars_shape():
    link = draft(with_inputs(press().document, {"links.link2.mass": 0.8})).figure.links["link2"].link
    assert link.inertia == pytest.approx(0.8 * (0.22**2 + 0.04**2) / 12)


def test_the_added_mass_is_ideal_against_ideal():
    real = balanced(press(), "counterweights")
    ideal = real.revised(with_inputs(real.document, IDEAL))
    added = [outcome_of(each, METHODS["crcm"], {}).figures.added_mass for each in (real, ideal)]
    assert added[0] == pytest.approx(added[1], abs=1e-9)


def test_a_build_past_the_limit_fails_with_the_limit(tmp_path, capsys):
    assert main(["build", str(FAULTS / "51-links.toml"), "-o", str(tmp_path / "built.toml")]) == 1
    output, message = capsys.readouterr()
    assert (output, "40 moving links" in message) == ("", True)


def test_a_copy_or_a_cam_is_made_for_parts_that_come_later():
    copied = built(balanced(example("four-bar"), "duplicate", {"copies": "turned"}))
    assert geodesign.analyze(copied.mechanism).residual.force < 1e-3
    level = balanced(example("four-bar"), "torque-cam")
    level = built(level.revised(with_inputs(level.document, {"margin": 1.7})))
    swings = [np.ptp(geodesign.analyze(each).torque) for each in (level.mechanism, level.bare_mechanism)]
    assert (swings[0] < 1e-3 * swings[1], level.document.values["margin"]) == (True, 1.7)


def test_wheels_follow_the_thickness_of_the_users_parts():
    quiet = balanced(load(FAULTS / "built.toml"), "counter-inertias")
    thick = quiet.revised(with_inputs(quiet.document, {"build.thickness": "8 mm"}))
    assert (thick.machine.faults, max(geodesign.analyze(thick.mechanism).residual) < 1e-3) == ([], True)
    bare = geodesign.analyze(quiet.bare_mechanism).shaking_force
    assert (abs(bare).max(), sum(link.mass for link in quiet.bare_mechanism.moving_links)) == pytest.approx(
        (19.52, 0.1408), rel=1e-3
    )


def chained(*methods):
    design = example("four-bar")
    for name, settings in methods:
        design = balanced(design, name, IDEAL | settings)
    return design


@cache
def twice_balanced():
    return chained(("counterweights", {}), ("counter-inertias", {"ratio": 3}))


@pytest.mark.parametrize(("which", "first"), [(1, None), ("counterweights", ("counterweights", {"reach": 150}))])
def test_an_earlier_method_is_removed_or_changed_and_the_later_one_follows(which, first):
    name, settings = first or (None, None)
    changed = rebalanced(twice_balanced(), which, name, settings and IDEAL | settings)
    assert tables(changed) == tables(chained(*[first] * bool(first), ("counter-inertias", {"ratio": 3})))
    assert max(geodesign.analyze(changed.mechanism).residual) < 1e-9


def test_the_later_method_keeps_what_was_typed_and_dragged_since():
    design = chained(("torque-cam", {}), ("harmonic", {}))
    shaft = next(name for name in design.document.methods[1].objects if name in design.document.points)
    x, y = design.document.points[shaft]
    alone = rebalanced(design.revised(design.document.edited({("points", shaft): [x + 7, y]})), "torque-cam")
    assert alone.document.points[shaft] == [x + 7, y]
    typed = twice_balanced().revised(with_inputs(twice_balanced().document, {"ratio": 5}))
    assert rebalanced(typed, 1).document.values["ratio"] == 5


def test_a_later_method_that_no_longer_applies_says_why():
    design = balanced(balanced(example("four-bar"), "torque-cam", IDEAL), "optimal-counterweights", IDEAL)
    with pytest.raises(DesignError, match=r"cannot be applied again.*no shaking moment"):
        rebalanced(design, 1, "crcm", IDEAL)
    with pytest.raises(DesignError, match=r"no method 3.*2 \(optimal-counterweights\)"):
        rebalanced(design, 3)


def test_the_command_takes_an_earlier_method_away(tmp_path):
    save(twice_balanced(), file := tmp_path / "twice.toml")
    assert main(["balance", str(file), "--remove", "--which", "counterweights", "-o", str(file)]) == 0
    assert [(each.name, each.settings) for each in load(file).document.methods] == [("counter-inertias", {"ratio": 3})]
