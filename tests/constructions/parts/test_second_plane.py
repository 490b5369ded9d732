"""Bodies and slides in two planes, which cancel the couple with no weights on the links. Judged from the files."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import geodesign
from constructions import Design, Document, balanced, built, check, example, load, resized, save, sized
from constructions.analysis import Analysis
from constructions.answers.edits import with_couple_cancelled
from constructions.compensation import set_points
from constructions.editing.removing import unbalanced
from constructions.editing.renaming import renamed
from geodesign.errors import GeoDesignError
from tests.constructions.parts.test_couple import as_cut

BOTH = ["balancing-body", "cam-counterweight"]


def edited(design, changes):
    return design.revised(design.document.edited(changes))


def at_heights(heights):
    """The four-bar, with the masses of its links that many mm up."""
    links = zip(("crank", "coupler", "rocker"), heights, strict=True)
    return edited(load("four-bar"), {("links", link, "z"): z for link, z in links})


def centres(design, motion):
    return {name: motion.state.carried(name, body.centre).position for name, body in design.mechanism.bodies.items()}


@pytest.mark.sizing
@pytest.mark.parametrize("method", BOTH)
def test_jansens_leg_loses_its_couple_and_holds_with_nothing_on_its_floating_links(method, tmp_path):
    bare = load("jansen")
    design = sized(balanced(bare, method, {"couple": "cancel"}), before=bare)
    couple, force, _, overlaps = as_cut(design, tmp_path)
    assert (couple < 0.01, force < 1e-3, overlaps, design.machine.faults) == (True, True, set(), [])
    assert check(design).holds
    for link in bare.mechanism.moving_links[1:]:
        assert design.mechanism.link[link.name].mass == pytest.approx(link.mass)


def test_two_bodies_stop_a_balanced_machine_from_rocking_and_leave_its_parts_alone(tmp_path):
    plain = built(load("four-bar"), {"masses": "replace", "balance": "force"})
    design = balanced(plain, "balancing-body", {"planes": "two"})
    assert as_cut(plain, tmp_path / "plain")[0] > 0.5
    couple, force, moment, overlaps = as_cut(design, tmp_path / "two")
    assert (couple < 0.01, max(force, moment) < 1e-3, overlaps) == (True, True, set())
    for link in plain.mechanism.moving_links:
        assert design.mechanism.link[link.name].mass == pytest.approx(link.mass, rel=1e-3)
    assert {"body.stroke3", "second_body.force1"} <= set_points(design, 13).keys()


def test_two_more_bodies_count_on_how_an_earlier_one_moves_as_cut(tmp_path):
    design = balanced(example("balancing-body"), "balancing-body", {"planes": "two"})
    couple, force, moment, _ = as_cut(design, tmp_path)
    assert max(couple, force, moment) < 1e-3


@settings(max_examples=4, derandomize=True, deadline=None)
@given(st.tuples(*[st.integers(-150, 150)] * 3), st.sampled_from(BOTH))
def test_the_sums_of_m_r_and_of_z_m_r_stand_still_for_ideal_masses_at_any_heights(heights, method):
    design = balanced(at_heights(heights), method, {"planes": "two", "shape": "ideal"})
    motion = geodesign.solve_motion(design.mechanism, 25)
    pieces = [(name, piece) for name, link in design.assemblies.items() if name != "ground" for piece in link.pieces]
    moments = np.array(
        [each.body.mass * motion.state.carried(name, each.body.centre).position for name, each in pieces]
    )
    moments -= moments[:, :1]
    for levers in (np.ones(len(pieces)), np.array([each.centre_z for _, each in pieces]) + 1):
        assert np.abs(levers @ moments).max() < 1e-7 * np.abs(moments).max()


def test_a_second_body_takes_the_share_that_the_law_of_the_lever_gives_it():
    links = {"ground": {"points": ["O"]}, "crank": {"points": ["O", "A"], "mass": 2, "centre": [50, 0]}}
    data = {"points": {"O": [0, 0], "A": [100, 0]}, "links": links, "drive": {"link": "crank", "rpm": 60}}
    data["weights"] = {"extra": {"link": "crank", "place": "A", "mass": 1, "z": 30}}
    keys = {"planes": "two", "shape": "ideal", "lever": 120, "mass": 10, "second_mass": 5}
    design = balanced(Design(Document.of(data)), "balancing-body", keys)
    paths = centres(design, geodesign.solve_motion(design.mechanism, 13))
    # 0.1 kg·m at 30 of 120 mm puts a quarter of it on the second body. The first has the rest, and the crank's 0.1.
    travels = [np.ptp(paths[name].real) for name in ("second_body", "body")]
    assert travels == pytest.approx([2 * 0.025 / 5, 2 * 0.175 / 10])


@pytest.mark.parametrize("method", BOTH)
def test_the_couple_stays_cancelled_after_edits_a_new_name_and_saving(method, tmp_path):
    design = balanced(load("knuckle-press"), method, {"planes": "two"})
    design = edited(design, {("links", "rod", "mass"): 1.2 * design.mechanism.link["rod"].mass})
    design = design.revised(renamed(design, "body" if "body" in design.links else "slide3", "other")[0])
    save(design, tmp_path / "two.toml")
    assert as_cut(load(tmp_path / "two.toml"), tmp_path / "parts")[0] < 0.01
    assert unbalanced(design).document.build is None


@pytest.mark.sizing
def test_the_remedy_for_rocking_adds_the_second_plane_and_sizing_keeps_it():
    one = balanced(load("jansen"), "balancing-body")
    design = resized(one.revised(with_couple_cancelled(one)))
    assert (len(design.mechanism.steered), Analysis(design).rocking.residual < 1e-6) == (2, True)
    assert not any(design.machine.weights.values())


def test_with_one_plane_discs_do_it():
    design = balanced(load("rotor"), "balancing-body", {"couple": "cancel", "planes": "one"})
    assert (len(design.mechanism.steered), Analysis(design).rocking.residual < 0.01) == (1, True)


def test_without_discs_or_a_second_plane_a_fault_says_what_is_left():
    keys = {"masses": "replace", "balance": "force", "couple": "cancel", "couple_discs": "none"}
    [fault] = built(load("four-bar"), keys).machine.faults
    assert "nothing is added against the rocking couple" in fault


@pytest.mark.parametrize(
    ("method", "keys", "words"),
    [
        ("balancing-body", {"planes": "two", "couple": "leave"}, "Set couple=cancel"),
        ("balancing-body", {"planes": "two", "kind": "flywheel"}, "stays on its axle"),
        ("balancing-body", {"planes": "two", "lever": 3}, "lever is from 20 mm to 2 m"),
        ("balancing-body", {"planes": "two", "second_mass": -1}, "above zero"),
        ("balancing-body", {"planes": 3}, "suited or one or two"),
        ("cam-counterweight", {"third_mass": 2}, "third_mass is for a second plane"),
        ("cam-counterweight", {"lever": 100}, "lever is for a second plane"),
    ],
)
def test_settings_that_cannot_be_meant_are_refused(method, keys, words):
    with pytest.raises(GeoDesignError, match=words):
        balanced(load("four-bar"), method, keys)


def test_a_link_keeps_its_distance_from_the_base_and_a_disc_from_its_plate():
    design = built(load("four-bar"), {"masses": "replace", "balance": "force"})
    design = edited(design, {("links", "rocker", "over_base"): 70, ("links", "crank", "weight_spacer"): 15})
    solids = {(each.link, each.piece.kind): each for each in design.machine.solids}
    assert solids["rocker", "plate"].low >= 0.07 - 1e-9
    assert solids["crank", "counterweight"].low - solids["crank", "plate"].high == pytest.approx(0.015)
    assert (design.machine.faults, Analysis(design).loads.residual.force < 1e-3) == ([], True)


def test_a_machine_that_its_discs_overload_is_told_of_two_bodies_which_leave_it_as_strong_as_it_was():
    keys = {"masses": "replace", "balance": "force"}
    plain, with_discs = (built(load("four-bar"), keys | {"couple": couple}) for couple in ("leave", "cancel"))
    told = ["balancing-body" in " ".join(check(each).advice) for each in (plain, with_discs)]
    followed = balanced(with_discs, "balancing-body")
    assert (told, Analysis(followed).rocking.residual < 1e-6) == ([False, True], True)
    assert check(with_discs).safety < 0.9 * check(plain).safety
    assert check(followed).safety == pytest.approx(check(plain).safety, rel=0.02)


@pytest.mark.parametrize("method", BOTH)
def test_a_stack_that_mirrors_itself_gets_no_second_plane(method):
    mirrored = built(load("four-bar"), {"masses": "replace", "stack": "both sides"})
    design = balanced(mirrored, method, {"couple": "cancel"})
    assert ("lever" in design.document.values, Analysis(design).rocking.residual < 0.01) == (False, True)


def test_a_slide_with_no_share_in_ideal_masses_still_has_a_spring():
    design = balanced(load("inline-three"), "cam-counterweight", {"planes": "two", "shape": "ideal"})
    assert min(spring.free_length for spring in design.mechanism.springs) > 0.02
    assert Analysis(design).rocking.residual < 1e-6


def test_discs_take_what_a_later_method_adds_to_the_couple(tmp_path):
    later = balanced(balanced(load("knuckle-press"), "balancing-body", {"planes": "two"}), "torque-cam")
    assert "must be the last" in later.machine.faults[0]
    design = edited(later, {("build", "couple_discs"): "on shafts"})
    assert (design.machine.faults, design.stages.restless, as_cut(design, tmp_path)[0] < 0.01) == ([], "", True)


def test_planes_so_near_that_the_cams_grow_without_end_are_named_as_the_cause():
    design = edited(balanced(load("knuckle-press"), "cam-counterweight", {"planes": "two"}), {("values", "lever"): 20})
    with pytest.raises(GeoDesignError, match="engthen the lever"):
        Analysis(design)
