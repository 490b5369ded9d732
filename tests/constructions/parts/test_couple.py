"""`couple = "cancel"`, judged from the exported files."""

import math

import pytest

import geodesign
from constructions import Design, Document, balanced, built, check, example, export, load, resized
from constructions.editing import rows_for
from constructions.methods.examples import drafted_example
from constructions.stages.parts import room_behind
from tests import oracles
from tests.oracles_for_couples import couple_left


def as_cut(design, folder):
    """What is left of the couple, of the force and of the moment, and what overlaps."""
    export(design, folder)
    motion = geodesign.solve_motion(design.mechanism, 37)
    force, moment = map(oracles.residual, oracles.shares_as_cut(oracles.links_as_cut(folder, 2e-5), motion))
    return couple_left(folder, motion), force, moment, oracles.overlaps(oracles.solids_in(folder), motion)[0]


def cancelled(name, way, changes=None):
    usual, keys = drafted_example(name), {("build", "couple"): "cancel", ("build", "couple_discs"): way}
    return usual.revised(usual.document.edited(keys | (changes or {})))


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


def test_discs_on_the_shafts_cancel_it_and_leave_the_stack_as_it_is(tmp_path):
    keys = {"masses": "replace", "balance": "force", "back_plate": 40, "rings": True, "drive_bore": "keyed"}
    plain = built(load("four-bar"), keys)
    design = built(load("four-bar"), keys | {"couple": "cancel", "couple_discs": "on shafts"})
    couple, force, _, overlaps = as_cut(design, tmp_path)
    assert (couple < 0.01, force < 1e-3, overlaps, design.machine.cautions) == (True, True, set(), ())
    before, after = (
        sorted((each.link, each.low) for each in made.machine.solids if each.piece.kind == "plate")
        for made in (plain, design)
    )
    assert before == after
    discs = [each for each in design.machine.solids if "couple disc" in each.piece.name]
    feet = [each for each in design.machine.solids if each.piece.kind == "foot"]
    assert (len(discs), min(disc.low for disc in discs) > feet[0].low) == (4, True)
    assert max(disc.high for disc in discs) < -0.052  # two plates of 6 mm, 40 mm apart


def test_sliding_weights_get_spacers_that_bring_them_to_one_height(tmp_path):
    design = cancelled("cam-counterweight", "on shafts")
    export(design, tmp_path)
    assert couple_left(tmp_path, geodesign.solve_motion(design.mechanism, 37)) < 0.01
    assert geodesign.analyze(design.mechanism, 37).residual.force < 1e-3


@pytest.mark.sizing
def test_sliders_under_a_crank_get_their_discs_beside_it_and_at_the_rams_height(tmp_path):
    design = cancelled("cam-spring", "on shafts", {("links", "follower", "reach"): 200})
    couple, force, moment, overlaps = as_cut(design, tmp_path)
    assert (couple < 0.01, max(force, moment) < 1e-3, overlaps) == (True, True, set())


@pytest.mark.sizing
@pytest.mark.parametrize(
    ("name", "way"), [("idler-loop", "on shafts"), ("crcm", "levelled on shafts"), ("harmonic", "levelled on shafts")]
)
def test_geared_machines_lose_their_couple_with_their_links_where_they_were(name, way, tmp_path):
    design = cancelled(name, way)
    export(design, tmp_path)
    assert couple_left(tmp_path, geodesign.solve_motion(design.mechanism, 73)) < 0.01
    before, after = (
        [piece.z for _, piece in made.machine.assumed if piece.kind == "mass"][1:] for made in (example(name), design)
    )
    assert after == before


def test_a_shaft_is_checked_for_the_couple_that_its_discs_put_on_it():
    """The mass is balanced in the plate's plane, so the discs' couple is m·r·ω² times its height over that."""
    design = crank(
        {"mass": 0.2, "centre": [100, 0], "z": 209}, rpm=300, couple_discs="on shafts", pin=20, weights="lobes"
    )
    assert (design.machine.faults, design.machine.paired) == ([], ("O",))
    [bending] = [each for each in check(design).checks if each.mode == "bending"]
    modulus = math.pi * (0.02 * 15 / 16) ** 3 / 32
    assert bending.demand == pytest.approx(0.2 * 0.1 * (10 * math.pi) ** 2 * 0.2 / modulus, rel=0.03)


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


def test_a_mass_at_a_height_needs_no_second_plane_on_its_link():
    design = crank({"mass": 0.2, "centre": [100, 0], "z": 80}, weights="lobes")
    assert (design.machine.faults, design.machine.paired) == ([], ("O",))


def test_where_it_cannot_be_cancelled_the_fault_says_why_and_what_is_left():
    """Two equal masses slide against each other, 100 mm apart in height, and no link may have weights."""
    points = {"O": [0, 0], "A": [0, 30], "B": [0, -30], "P": [150, 0], "Q": [-150, 0]}
    links = {"ground": {"points": ["O"]}, "crank": {"points": ["O", "A", "B"], "z": 0}}
    for name, pin, end, z in (("1", "A", "P", 50), ("2", "B", "Q", -50)):
        links |= {f"rod{name}": {"points": [pin, end], "z": z / 5}, f"ram{name}": {"points": [end], "mass": 1, "z": z}}
    sliders = {end: {"link": f"ram{n}", "on": "ground", "point": end, "angle": 0} for n, end in enumerate("PQ", 1)}
    data = {"points": points, "links": links, "sliders": sliders, "drive": {"link": "crank", "rpm": 60}}
    design = Design(Document.of(data | {"build": {"shape": "existing", "weights": "none", "couple": "cancel"}}))
    [miss] = design.machine.misses
    fault = miss.told(None)  # without the search for a remedy, which is slow
    assert all(words in fault for words in ("ram1 and ram2, sliding", "200% of its largest piece's", "two-plane"))


def test_levelled_heights_leave_less_for_the_discs_to_do(tmp_path):
    plain, level = (cancelled("counterweights", way) for way in ("on shafts", "levelled on shafts"))
    couple, force, _, overlaps = as_cut(level, tmp_path)
    assert (couple < 0.01, force < 1e-3, overlaps) == (True, True, set())
    before, after = (
        sum(each.piece.body.mass for each in design.machine.solids if "couple disc" in each.piece.name)
        for design in (plain, level)
    )
    assert after < before


def test_ballast_goes_on_what_turns_steadily_and_is_named(tmp_path):
    design = cancelled("torque-cam", "on shafts")
    couple, _, _, overlaps = as_cut(design, tmp_path)
    assert (couple < 0.01, overlaps) == (True, set())
    assert [each.link for each in design.machine.solids if each.piece.name == "ballast"] == ["crank"]
    assert "changes no load on the frame" in room_behind(design.machine)


def with_and_without(name, method, way, changes=None):
    plain = balanced(load(name), method)
    keys = {("build", "couple"): "cancel", ("build", "couple_discs"): way}
    return plain, plain.revised(plain.document.edited(keys | (changes or {})))


def pieces_named(design, words):
    return [each for each in design.machine.solids if words in each.piece.name]


@pytest.mark.parametrize("name", ["slider-crank", "four-bar"])
def test_where_only_gears_pull_the_mean_down_ballast_alone_is_added_on_a_shaft_that_reaches_it(name, tmp_path):
    _, design = with_and_without(name, "two-plane", "on shafts")
    couple, _, _, overlaps = as_cut(design, tmp_path)
    assert (couple < 0.01, overlaps, pieces_named(design, "couple disc")) == (True, set(), [])
    [ballast] = pieces_named(design, "ballast")
    [shaft] = pieces_named(design, f"shaft at {ballast.piece.point}")
    assert shaft.high >= ballast.high
    assert "behind the frame" not in room_behind(design.machine)


def test_ballast_on_a_cranks_pin_leaves_the_force_and_the_moment_as_they_were(tmp_path):
    """The rod passes over the crank's shaft, and there is no other."""
    plain, design = with_and_without("slider-crank", "optimal-counterweights", "on shafts")
    couple, _, _, overlaps = as_cut(design, tmp_path)
    assert (couple < 0.01, overlaps) == (True, set())
    assert [(each.link, each.piece.point) for each in pieces_named(design, "ballast")] == [("crank", "A")]
    before, after = (geodesign.analyze(each.mechanism, 37) for each in (plain, design))
    assert after.shaking_force == pytest.approx(before.shaking_force, abs=1e-3 * abs(before.shaking_force).max())
    assert max(before.residual.moment, after.residual.moment) < 1e-3
    assert {each.where for each in check(design).checks if each.mode == "whirling"} == {"O", "A"}
    [ballast] = pieces_named(design, "ballast")
    [weight] = [each for each in check(design).checks if (each.mode, each.where) == ("own weight", "A")]
    arm = math.hypot(0.292, ballast.middle - 0.009)  # from the crank's pin to its pivot, and down to the crank
    modulus = math.pi * (weight.piece.diameter * 7 / 8) ** 3 / 32
    assert weight.demand == pytest.approx(ballast.piece.body.mass * 9.81 * arm / modulus, rel=0.02)
    assert check(design).speed_limit == 0


def test_a_linkage_with_few_pivots_gets_discs_on_its_links_too_and_is_told_their_price(tmp_path):
    _, design = with_and_without("jansen", "torque-cam", "on both")
    couple, _, _, overlaps = as_cut(design, tmp_path)
    assert (couple < 0.01, overlaps) == (True, set())
    told = " ".join(design.machine.cautions)
    assert all(words in told for words in ("change the shaking force", "weigh=always"))


def test_an_engine_at_its_real_heights_gets_balance_shafts_that_leave_no_couple(tmp_path):
    engine = load("inline-four")
    heights = {("links", f"{kind}{n}", "z"): 90 * (n - 2.5) for kind in ("rod", "piston") for n in range(1, 5)}
    engine = engine.revised(engine.document.edited(heights | {("links", "crank", "z"): 0}))
    design = balanced(engine, "harmonic", {"couple": "cancel"})
    export(design, tmp_path)
    assert couple_left(tmp_path, geodesign.solve_motion(design.mechanism, 73)) < 0.01


@pytest.mark.parametrize("couple", ["leave", "cancel"])
def test_behind_a_frame_that_exists_shafts_are_retained_without_play_and_clear_the_floor(couple):
    keys = {"back_plate": 50, "rings": True, "couple": couple, "couple_discs": "on shafts"}
    usual = drafted_example("torque-cam")
    design = usual.revised(usual.document.edited({("build", key): value for key, value in keys.items()}))
    solids = design.machine.solids
    [back] = [each for each in solids if each.piece.name == "back plate"]
    tops = [each.high for each in solids if each.piece.kind in ("ring", "spacer") and each.link != "ground"]
    assert min(abs(top - back.low) for top in tops) < 1e-6
    floor = min(each.low for each in solids if each.piece.kind == "foot")
    assert floor + 0.002 <= min(each.low for each in solids if each.link != "ground") + 1e-9
