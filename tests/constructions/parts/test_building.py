import json
import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import geodesign
from constructions import Design, DesignError, Document, built, example, export, load
from constructions.analysis.analysis import Analysis
from constructions.files import design_from_text, design_text
from constructions.manufacture.stack import Stacked
from tests import oracles


def made(name, **keys):
    return built(load(name), {"masses": "replace", **keys})


def crank(**keys):
    links = {"ground": {"points": ["O"]}, "crank": {"points": ["O", "A"], **keys.pop("link", {})}}
    data = {"points": {"O": [10, 20], "A": [70, 100]}, "links": links, "drive": {"link": "crank", "rpm": 60}}
    return Design(Document.of(data | {"build": keys}))


def read_back(design, folder, positions=37):
    """The residuals of force and moment, and what overlaps."""
    export(design, folder, anyway=True)
    motion = geodesign.solve_motion(design.mechanism, positions)
    shares = oracles.shares_as_cut(oracles.links_as_cut(folder, 2e-5), motion)
    return oracles.residual(shares[0]), oracles.overlaps(oracles.solids_in(folder), motion)[0]


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("four-bar", {}),
        ("four-bar", {"weights": "lobes", "material": "steel", "thickness": 5}),
        ("four-bar", {"lightening": "yes", "bearing": "608", "drive_bore": "keyed"}),
        ("quick-return", {}),
        ("jansen", {"lightening": "yes"}),
        ("stephenson", {"material": "oak", "density": 700}),
        ("hypotrochoid", {}),
    ],
)
def test_a_linkage_is_force_balanced_as_cut_and_nothing_collides(name, keys, tmp_path):
    design = made(name, balance="force", **keys)
    force, overlaps = read_back(design, tmp_path)
    assert (design.machine.faults, force < 1e-4, overlaps) == ([], True, set())
    assert geodesign.analyze(made(name, **keys).mechanism).residual.force > 0.5


def test_a_plain_bar_has_the_mass_of_its_outline():
    [bar, *_] = crank(drive_bore="two flats").machine.pieces["crank"]
    flat = 4**2 * (math.acos(7 / 8) - 7 / 8 * math.sqrt(15) / 8)
    area = 100 * 20 + math.pi * 10**2 - 2 * math.pi * 4**2 + 2 * flat
    assert bar.body.mass == pytest.approx(area * 6 * 2700e-9, rel=1e-12)


def test_a_disc_with_lightening_holes_is_lighter():
    solid, holed = (crank(shape="disc", lightening=choice).machine.pieces["crank"][0] for choice in (False, True))
    assert solid.outline.circle.radius == pytest.approx(0.107)
    assert (len(holed.holes) - len(solid.holes), holed.shape.polygon().is_valid) == (6, True)


def test_the_lightest_disc_goes_out_to_the_reach():
    """With a payload on the crank, a disc at r needs a mass of about 1/r."""
    payload = {"mass": 0.5, "centre": [100, 0]}
    for reach in (80, 140):
        design = crank(balance="force", reach=reach, weight_thickness=20, link=payload)
        [(centre, radius, *_)] = design.machine.weights["crank"]
        assert centre == pytest.approx(-reach / 1e3, abs=1e-6)
        assert math.pi * radius**2 * 0.02 * 7850 == pytest.approx(0.05 / (reach / 1e3), rel=0.07)


@settings(max_examples=25)
@given(st.floats(0.15, 0.8), st.floats(50, 110), st.floats(1.0, 5.3), st.floats(0, 1), st.floats(0, 6.2))
def test_a_link_is_given_a_wanted_mass_centre_and_inertia(mass, arm, angle, share, other):
    """The wanted body is the bare crank with two discs, so that it can be made."""
    bare, sheet = crank().mechanism.link["crank"], 0.012 * 7850
    discs = [(mass, arm / 1e3 * np.exp(1j * angle)), (0.12 + 0.3 * share, 0.1 + 0.07 * np.exp(1j * other))]
    radii = [math.sqrt(each / sheet / math.pi) for each, _ in discs]
    assume(abs(discs[0][1] - discs[1][1]) > sum(radii) + 0.005)
    assume(all(abs(at - pin) > radius + 0.01 for (_, at), radius in zip(discs, radii, strict=True) for pin in (0, 0.1)))
    total = bare.mass + sum(each for each, _ in discs)
    centre = (bare.mass * bare.centre + sum(each * at for each, at in discs)) / total
    inertia = bare.inertia + bare.mass * abs(bare.centre - centre) ** 2
    inertia += sum(each * (abs(at - centre) ** 2 + r**2 / 2) for (each, at), r in zip(discs, radii, strict=True))
    typed = {"mass": total, "centre": [float(centre.real) * 1e3, float(centre.imag) * 1e3], "inertia": float(inertia)}
    design = crank(masses="match all", reach=130, link=typed)
    link = design.mechanism.link["crank"]
    assert design.machine.faults == []
    assert (link.mass, link.inertia) == pytest.approx((total, inertia), rel=1e-4)
    assert link.centre == pytest.approx(centre, abs=1e-5)
    assert all(piece.shape.polygon().is_valid for piece in design.machine.pieces["crank"] if piece.shape)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"balance": "force", "reach": 50, "link": {"mass": 1, "centre": [100, 0]}}, "the reach is too short"),
        ({"balance": "force", "link": {"weights": "none"}}, "not allowed on crank"),
        ({"masses": "match all", "link": {"mass": 0.02, "inertia": 1e-5}}, "bare parts have more mass already"),
        ({"masses": "match all", "link": {"mass": 1, "centre": [-90, 0]}}, "no real mass makes up the difference"),
    ],
)
def test_the_limit_that_stops_a_fit_is_named_and_the_nearest_is_built(keys, words, tmp_path):
    design = crank(**keys)
    assert words in design.advice[0].text
    with pytest.raises(geodesign.GeoDesignError, match=words):
        export(design, tmp_path)
    assert export(design, tmp_path, anyway=True)


def test_the_reach_that_is_offered_does():
    keys = {"balance": "force", "link": {"mass": 1, "centre": [100, 0]}}
    reach = int(crank(reach=50, **keys).machine.faults[0].split(" mm would do")[0].split()[-1])
    assert crank(reach=reach, **keys).machine.faults == []
    assert crank(reach=reach - 25, **keys).machine.faults != []


@pytest.mark.parametrize("name", ["four-bar", "slider-crank", "quick-return"])
def test_a_single_loop_cannot_have_its_moment_cancelled_by_weights(name):
    assert "wherever it is put" in made(name, balance="full").machine.faults[0]


def test_the_parts_follow_a_change_upstream():
    design = made("four-bar", balance="force")
    longer = design.revised(design.document.edited({("values", "coupler_length"): 380}))
    assert longer.machine.weights["rocker"][0].radius > design.machine.weights["rocker"][0].radius
    assert geodesign.analyze(longer.mechanism).residual.force < 1e-9
    assert longer.revised(longer.document.edited({("title",): "Other"})).machine is longer.machine


def test_a_collision_that_cannot_be_avoided_is_pointed_at(tmp_path):
    """The crank's weight sweeps over the ram's pins, and the rod over the crank's shaft."""
    design = made("slider-crank", balance="force")
    [hit, *_] = stacked = Stacked.of(design).collisions
    assert ("crank", "rod") in {each.links for each in stacked}
    assert abs(hit.at) < 0.01
    assert ("rod-bar.dxf", "drive shaft at O, with a flat, steel, ⌀8 × 77") in read_back(design, tmp_path, 181)[1]
    assert "the drive shaft at O of crank hits the bar of rod" in design.machine.faults[0]


def test_a_four_bar_on_both_sides_is_balanced_as_cut_but_hides_its_shaft(tmp_path):
    design = made("four-bar", balance="force", stack="both sides")
    force, overlaps = read_back(design, tmp_path)
    assert (design.machine.faults, force < 1e-4, overlaps) == ([], True, set())
    assert ["coupler passes over both its ends" in caution for caution in design.machine.cautions] == [True]


def test_the_layers_are_as_few_as_can_be():
    heights = {name: link.pieces[0].z for name, link in made("four-bar").assemblies.items()}
    assert abs(heights["crank"] - heights["rocker"]) < 0.003 < heights["coupler"] - heights["rocker"]


def test_the_rocking_couple_is_that_of_the_masses_at_their_heights(tmp_path):
    design = crank(balance="force", link={"mass": 0.3, "centre": [100, 0]})
    export(design, tmp_path)
    listing = json.loads((tmp_path / "parts.json").read_text())
    plate = listing["parts"][1]
    total = 0.3 * 0.1 * (plate["z"] + plate["thickness"] / 2)
    for part in listing["parts"][1:]:
        *holes, outline = (oracles.polygon_integrals(ring / 1000) for ring in oracles.rings_in(tmp_path / part["file"]))
        total += (
            (outline - sum(holes))[1] * part["thickness"] / 1e3 * part["density"] * (part["z"] + part["thickness"] / 2)
        )
    for piece in listing["hardware"]:
        if piece["link"] == "crank" and "height" in piece:
            total += piece["mass"] * complex(*piece["at"]) / 1e3 * piece["centre_z"]
    expected = abs(total) / 1e3 * math.tau**2
    assert expected > 0.005
    assert Analysis(design).as_json()["rocking_couple"] == pytest.approx({"peak": expected, "rms": expected}, rel=1e-5)


TRAIN = """
[points]
O = [0, 0]
P = [60, 0]
Q = [60, 70]
R = [{distance}, 0]
K = [100, 95]
[links]
ground.points = ["O", "P", "Q", "R"]
first.points = ["O"]
idler.points = ["P"]
last.points = ["Q"]
pulley.points = ["R"]
bar.points = ["K"]
[gears]
a = {{links = ["first", "idler"], centres = ["O", "P"], teeth = [20, 40]}}
b = {{links = ["idler", "last"], centres = ["P", "Q"], radii = [40, 30]}}
[belts]
belt = {{links = ["first", "pulley"], centres = ["O", "R"], {belt}}}
[racks]
rack = {{link = "last", on = "bar", centre = "Q", radius = 18, angle = 90}}
[sliders]
guide = {{link = "bar", point = "K", angle = 90}}
[drive]
link = "first"
rpm = 60
[build]
"""


def train(distance=-150, belt="radii = [15, 30]"):
    return design_from_text(TRAIN.format(distance=distance, belt=belt))


def test_gears_a_rack_and_a_belt_are_cut_in_phase(tmp_path):
    design = train()
    assert (design.machine.faults, read_back(design, tmp_path, 50)[1]) == ([], set())
    listing = json.loads((tmp_path / "parts.json").read_text())
    files = {part["file"].removesuffix(".dxf") for part in listing["parts"]}
    assert {"first-gear-of-20-teeth", "idler-gear-of-40-teeth", "last-gear-of-30-teeth", "bar-rack"} < files
    [belt] = design.mechanism.belts
    pitch = math.tau * belt.radii[0] / belt.teeth[0]
    length = 2 * 0.15 + math.pi * sum(belt.radii) + (belt.radii[1] - belt.radii[0]) ** 2 / 0.15
    assert belt.teeth[1] == 2 * belt.teeth[0]
    assert abs(math.remainder(length, pitch)) < 2.1e-4
    assert any(piece["name"].endswith(f"{round(length / pitch)} teeth") for piece in listing["hardware"])


def test_a_gear_that_is_out_of_phase_would_be_seen(tmp_path):
    design = train()
    export(design, tmp_path)
    solids = [
        (link, name, oracles.affinity.rotate(shape, 1, (0, 0)) if link == "idler" else shape, *heights)
        for link, name, shape, *heights in oracles.solids_in(tmp_path)
    ]
    assert len(oracles.overlaps(solids, geodesign.solve_motion(design.mechanism, 5))[0]) == 2


def test_a_belt_that_is_not_whole_names_the_distance_at_which_it_is():
    [fault] = train(-151, "teeth = [30, 60]").machine.faults
    assert "would have 146.12 teeth. For 147, put O and R" in fault
    assert train(-float(fault.split()[-3]), "teeth = [30, 60]").machine.faults == []
    assert train('"-belt_distance(30, 60, 150, 3)"', "teeth = [30, 60]").machine.faults == []


def test_a_links_own_part_is_kept_and_sets_the_pins():
    own = "bar([hole(O, 5.05), hole(A, 5.05)], 14, stock('brass', 3))"
    [part, *hardware] = crank(link={"parts": [own]}).machine.pieces["crank"]
    assert (part.stock.material, {piece.diameter for piece in hardware if "shaft" in piece.name}) == ("brass", {0.005})


@pytest.mark.parametrize(
    ("name", "words"),
    [("burmester", "the hole at G1 and the hole at G2 run into each other"), ("inline-four", "slot of bore1")],
)
def test_parts_that_cannot_be_made_leave_the_design_undefined(name, words):
    design = made(name)
    assert words in design.as_json()["objects"]["design.build"]["undefined"]
    with pytest.raises(geodesign.GeoDesignError, match=words):
        Analysis(design)


@pytest.mark.parametrize(
    ("keys", "words"),
    [({"material": "stel"}, "Did you mean steel"), ({"thicknes": 3}, "Did you mean"), ({"bearing": "1"}, "623, 624")],
)
def test_a_wrong_setting_is_named(keys, words):
    with pytest.raises(DesignError, match=words):
        made("four-bar", **keys)


@pytest.mark.parametrize(
    "keys", [{"thickness": 0}, {"width": -1}, {"pin": 1e6}, {"gap": 0}, {"reach": -5}, {"play": 9}]
)
def test_a_size_out_of_range_is_undefined(keys):
    assert made("four-bar", **keys).problems


def test_a_built_design_is_saved_whole():
    design = built(example("watt"))
    assert design_from_text(design_text(design)).mechanism.links == design.mechanism.links


def test_a_balance_is_kept_where_its_typed_masses_cannot_be_made(tmp_path):
    """The reference counterweights as point masses of the links' whole mass, which no plate can be."""
    masses = {"crank": (1, -100), "coupler": (2, 175), "rocker": (1, -250)}
    keys = {
        f"links.{link}.{key}": value
        for link, (mass, at) in masses.items()
        for key, value in (("mass", mass), ("centre", (at, 0)), ("inertia", 0))
    }
    design = built(example("four-bar", keys), {"masses": "match all"})
    assert (design.machine.faults, read_back(design, tmp_path)[0] < 1e-4) == ([], True)
    assert "others keep the balance" in design.advice[0].text


def test_a_thick_weight_is_a_stack_of_sheets(tmp_path):
    design = crank(balance="force", weight_thickness=50, link={"mass": 2, "centre": [100, 0]})
    export(design, tmp_path)
    assert abs(oracles.links_as_cut(tmp_path)["crank"][1]) < 1e-6
    disc = json.loads((tmp_path / "parts.json").read_text())["parts"][-1]
    assert (disc["thickness"], disc["quantity"]) == (10, 5)
