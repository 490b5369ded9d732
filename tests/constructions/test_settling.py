"""The parts' masses reach the figure, and are never written into the document."""

import math
from dataclasses import FrozenInstanceError

import numpy as np
import pytest

import geodesign
from constructions import Design, DesignError, Document, balanced, built, example, export, load, save
from constructions.analysis.run import Run
from constructions.design import drafted
from constructions.editing.renaming import renamed
from constructions.stages import parts, settling
from geodesign.mechanism import motion


def edited(design, **keys):
    return design.revised(design.document.edited({tuple(key.split("__")): value for key, value in keys.items()}))


@pytest.fixture(scope="module")
def made():
    return built(example("four-bar"), {"masses": "replace"})


@pytest.fixture(scope="module")
def quiet(made):
    return balanced(made, "counterweights")


def bar_mass(design, link, thickness):
    """An aluminium bar of 20 mm, with round ends and two holes of 8 mm."""
    first, second = (design.values[point] for point in design.document.links[link].points)
    return 2700 * thickness * (abs(second - first) * 0.020 + math.pi * (0.010**2 - 2 * 0.004**2))


def test_a_method_types_no_mass_into_the_links(made, quiet):
    masses = {"mass", "centre", "inertia", "parts", "masses"}
    for name, link in made.document.links.items():
        assert quiet.document.links[name].model_dump(include=masses) == link.model_dump(include=masses)


def test_the_steps_follow_the_thickness(made, quiet):
    thick = edited(quiet, build__thickness=20)
    plates = [bar_mass(made, "coupler", each) for each in (0.006, 0.020)]
    for design, plate in zip((quiet, thick), plates, strict=True):
        assert plate < design.values["coupler"].link.mass < 1.25 * plate, "the rest is its pins"
    afresh = balanced(edited(made, build__thickness=20), "counterweights", {"reach": quiet.document.values["reach"]})
    assert [thick.text(step) for step in thick.steps[:-1]] == [afresh.text(step) for step in afresh.steps[:-1]]
    assert geodesign.analyze(thick.skeleton).residual.force < 1e-9


def test_a_typed_mass_stays_where_it_is_typed_and_counts():
    quiet = balanced(built(example("four-bar")), "counterweights", {"shape": "ideal"})
    heavier = edited(quiet, links__coupler__mass=quiet.document.links["coupler"].mass + 0.5)
    assert heavier.values["coupler"].link.mass == pytest.approx(quiet.values["coupler"].link.mass + 0.5)
    assert geodesign.analyze(heavier.mechanism).residual.force < 1e-9


def test_the_bare_machine_is_the_users_own(made):
    bare = balanced(made, "counter-inertias").bare_mechanism
    own, found = (geodesign.analyze(each) for each in (made.mechanism, bare))
    assert found.shaking_force == pytest.approx(own.shaking_force)
    assert sum(link.mass for link in bare.moving_links) == pytest.approx(
        sum(link.mass for link in own.mechanism.moving_links)
    )


def test_a_saved_design_goes_on_following(quiet, tmp_path):
    save(quiet, tmp_path / "quiet.toml")
    opened = load(tmp_path / "quiet.toml")
    assert edited(opened, build__width=30).as_json() == edited(quiet, build__width=30).as_json() != quiet.as_json()


def test_it_follows_under_other_names(quiet):
    design = quiet
    for old, new in (("coupler", "rod"), ("reach", "arm"), ("weights.crank_weight", "w")):
        design = design.revised(renamed(design, old, new)[0])
    thick, same = (edited(each, build__thickness=10) for each in (design, quiet))
    assert thick.values["rod"].link.mass == same.values["coupler"].link.mass > quiet.values["coupler"].link.mass


def swing(design):
    return np.ptp(geodesign.analyze(design.mechanism).torque)


def test_a_cam_is_cut_anew_for_changed_parts(made):
    level = edited(balanced(made, "torque-cam"), build__thickness=7)
    assert level.advice == []
    assert swing(level) < 1e-3 * swing(edited(made, build__thickness=7))
    assert Design(level.document).as_json() == level.as_json(), "how it was reached makes no difference"


def test_masses_that_do_not_stand_still_are_named(made, monkeypatch):
    document = balanced(made, "torque-cam").document
    monkeypatch.setattr(settling, "_ROUNDS", 1)
    assert "coupler" in next(each.text for each in Design(document).advice if "still change" in each.text)


def test_a_draft_has_the_loads_of_the_last_parts(made, quiet, monkeypatch):
    monkeypatch.setattr(parts, "build", None)
    faster = made.redrafted(made.document.edited({("drive", 0, "rpm"): 2 * made.document.drive[0].rpm}))
    assert faster.machine is None
    assert Run.of(faster).analysis.loads.shaking_force == pytest.approx(
        4 * geodesign.analyze(made.mechanism).shaking_force
    )
    longer = quiet.redrafted(quiet.document.edited({("values", "crank_length"): 90}))
    assert Run.of(longer, quick=True).analysis.verdict.force_balanced
    assert Run.of(drafted(made.document)).analysis is None


def test_an_export_solves_the_motion_once(made, tmp_path, monkeypatch):
    plans = []
    monkeypatch.setattr(motion, "make_plan", lambda each, plan=motion.make_plan: plans.append(each) or plan(each))
    design = Design(made.document)
    export(design, tmp_path)
    assert (Run.of(design).analysis.verdict.headline, len(plans)) == ("It shakes", 1)


def test_a_design_cannot_be_changed(made):
    with pytest.raises(FrozenInstanceError):
        made.caution = "other"


def test_a_record_of_a_method_that_makes_no_sense_is_named(quiet):
    data = quiet.document.data()
    data["methods"][0]["changes"].append({"key": ["build", "thickness"], "was": "nothing_of_the_kind"})
    with pytest.raises(DesignError, match=r"methods.*nothing_of_the_kind"):
        Design(Document.of(data))
