"""`couple = "cancel"`, judged from the exported files."""

import pytest

import geodesign
from constructions import Design, Document, balanced, built, check, example, export, load, resized
from constructions.editing import rows_for
from tests import oracles
from tests.oracles_for_couples import couple_left


def as_cut(design, folder):
    """What is left of the couple, of the force and of the moment, and what overlaps."""
    export(design, folder)
    motion = geodesign.solve_motion(design.mechanism, 37)
    force, moment = map(oracles.residual, oracles.shares_as_cut(oracles.links_as_cut(folder, 2e-5), motion))
    return couple_left(folder, motion), force, moment, oracles.overlaps(oracles.solids_in(folder), motion)[0]


def crank(link, rpm=60, **keys):
    links = {"ground": {"points": ["O"]}, "crank": {"points": ["O", "A"], **link}}
    data = {"points": {"O": [0, 0], "A": [100, 0]}, "links": links, "drive": {"link": "crank", "rpm": rpm}}
    return Design(Document.of(data | {"build": {"balance": "force", "couple": "cancel", **keys}}))


def test_a_four_bar_rocks_unless_its_couple_is_cancelled_and_can_still_be_driven(tmp_path):
    keys = {"masses": "replace", "balance": "force"}
    assert as_cut(built(load("four-bar"), keys), tmp_path / "plain")[0] > 0.5
    design = built(load("four-bar"), keys | {"couple": "cancel", "back_plate": 40, "motor_flange": "nema 23"})
    couple, force, _, overlaps = as_cut(design, tmp_path / "cancelled")
    assert (couple < 0.01, force < 1e-3, overlaps, design.machine.cautions) == (True, True, set(), ())
    assert "Rocking couple" in [row.label for row in rows_for(design, "design.build")]


def test_where_a_force_is_left_it_acts_at_the_mean_height(tmp_path):
    couple, force, _, overlaps = as_cut(built(load("four-bar"), {"masses": "replace", "couple": "cancel"}), tmp_path)
    assert (couple < 0.01, force > 0.1, overlaps) == (True, True, set())


def test_a_chain_keeps_its_full_balance(tmp_path):
    design = example("balanced-rr-fixed-pivot", {"couple": "cancel"}, sized=False)
    couple, force, moment, overlaps = as_cut(design, tmp_path)
    assert (couple < 0.01, max(force, moment) < 1e-3, overlaps) == (True, True, set())


def test_a_method_cancels_it_for_links_that_exist(tmp_path):
    couple, force, _, overlaps = as_cut(balanced(load("four-bar"), "counterweights", {"couple": "cancel"}), tmp_path)
    assert (couple < 0.01, force < 1e-3, overlaps) == (True, True, set())


@pytest.mark.sizing
def test_a_sized_machine_holds_and_does_not_rock(tmp_path):
    design = crank({"mass": 1, "centre": [100, 0], "z": 60}, rpm=600, thickness=2)
    assert not check(design).holds
    design = resized(design)
    export(design, tmp_path)
    assert couple_left(tmp_path, geodesign.solve_motion(design.mechanism, 37)) < 0.01
    assert check(design).holds


def test_lobes_have_no_second_plane_so_the_stack_mirrors_itself(tmp_path):
    design = example("balanced-rr-fixed-pivot", {"couple": "cancel", "build.weights": "lobes"}, sized=False)
    assert as_cut(design, tmp_path)[0] < 0.01
    assert any("both sides" in caution for caution in design.machine.cautions)


def test_where_it_cannot_be_cancelled_the_fault_says_what_would_do():
    design = crank({"mass": 0.2, "centre": [100, 0], "z": 80}, weights="lobes")
    [fault] = design.machine.faults
    assert "No counterweights cancel the rocking couple" in fault
    assert "No discs in a second plane can go on crank" in fault
    assert crank({"mass": 0.2, "centre": [100, 0], "z": 80}).machine.faults == []
